"""The heuristic methods under the physical radio models."""

from dataclasses import dataclass
from pathlib import Path

from harness import Bench, on_each_core, read_rows, shared, table, town

METHODS = ["direct", "anneal", "sequential", "strengthen", "binary"]
TARGETS = [100, 95]
STEPS = 300_000
NOISE = ("--noise", "--noise-margin", 3)


@dataclass(frozen=True)
class Case:
    label: str
    sites: Path
    options: tuple[object, ...]


def write_sites(bench: Bench, name: str, header: str, rows: list[str]) -> Path:
    path = bench.scratch / f"{name}.csv"
    path.write_text("\n".join([header, *rows, ""]))
    return path


def positions(transmitters: int, scale: float) -> list[tuple[float, float]]:
    """An example network, whose side of 1000 is stretched by `scale`."""
    return [(float(row["x"]) * scale, float(row["y"]) * scale) for row in read_rows(town(transmitters))]


def omnidirectional(bench: Bench, transmitters: int, side_km: float) -> Path:
    rows = [f"{i},{x:.1f},{y:.1f}" for i, (x, y) in enumerate(positions(transmitters, side_km))]
    return write_sites(bench, f"omni-{transmitters}-{side_km}", "id,x,y", rows)


def sectored(bench: Bench) -> Path:
    """Three sectors a site and two carriers a sector. Every ninth sector has a locked channel."""
    rows = [
        f"{i}{'ABC'[k]},{x:.1f},{y:.1f},{(120 * k + 37 * i) % 360},3,sector,2,{1 + i if k == 0 and i % 3 == 0 else ''}"
        for i, (x, y) in enumerate(positions(15, 20))
        for k in range(3)
    ]
    return write_sites(bench, "sectors", "id,x,y,azimuth,tilt,antenna,carriers,locked", rows)


def in_the_mountains(bench: Bench) -> Path:
    """Some 30 km square around Mount Washington."""
    rows = [f"{i},{44.15 + 0.27 * y:.5f},{-71.55 + 0.38 * x:.5f}" for i, (x, y) in enumerate(positions(45, 0.001))]
    return write_sites(bench, "mountains", "id,lat,lon", rows)


def solve(bench: Bench, case: Case, target: int, method: str) -> str:
    goal = ("--points", "grid", "--coverage", target)
    effort = ("--method", method, "--steps", STEPS, "--threads", 1)
    result = bench.cli("solve", case.sites, *case.options, *goal, *effort)
    return str(result["span"]) if result["coverage"] >= target else "none"


def run(bench: Bench) -> str:
    town_45 = omnidirectional(bench, 45, 30)
    terrain = ("--terrain", shared("data/terrain/N44W072.hgt"))
    cases = [
        Case("45 sites, power law", town_45, ()),
        Case("45 sites, Hata, noise", town_45, ("--model", "hata", *NOISE)),
        Case("45 sites, UMa", omnidirectional(bench, 45, 4), ("--model", "uma", "--frequency", 2100)),
        Case("45 sites, terrain, noise", in_the_mountains(bench), (*terrain, *NOISE)),
        Case("15 × 3 sectors × 2 carriers, locks, Hata, noise", sectored(bench), ("--model", "hata", *NOISE)),
        Case("458 sites, Hata", omnidirectional(bench, 458, 60), ("--model", "hata")),
    ]
    lines = [(case, target) for case in cases for target in TARGETS]
    runs = [(case, target, method) for case, target in lines for method in METHODS]
    spans = iter(on_each_core(lambda job: solve(bench, *job), runs))
    rows = [[case.label, f"{target}%", *(next(spans) for _ in METHODS)] for case, target in lines]
    return (
        table(["Network and model", "Target", *(f"`{method}`" for method in METHODS)], rows)
        + f"\nSpans at 9 dB on the 100 × 100 grid, from one run of {STEPS:,} steps; “none” missed the target."
    )
