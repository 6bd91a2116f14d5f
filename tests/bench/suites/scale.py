"""Time and memory to a first certified plan as networks grow, and what a long run adds."""

from harness import Bench, Json, shared, table
from made_networks import write_towns

SIZES = (1_000, 10_000, 100_000)
ANY_SPAN = ("--stop-at", 20_000, "--time-limit", 120)
PARIS_SECONDS = (10, 30)
LARGEST_SECONDS = 60


def describe(name: str, found: Json) -> list[object]:
    span = found["span"] if found["certified"] else "not certified"
    return [name, span, f"{found['wall_seconds']:.2f} s", f"{found['peak_mb']:.0f} MB"]


def run(bench: Bench) -> str:
    network = bench.scratch / "sites.csv"
    paris = (shared("data/sites/arcep-paris-region-l93.csv"), "--crs", "EPSG:2154")
    lines = []
    for size in SIZES:
        write_towns(bench, network, size, seed=1)
        lines.append(describe(f"{size:,} generated sites, first plan", bench.cli("solve", network, *ANY_SPAN)))
    lines.append(describe("the last of those, longer", bench.cli("solve", network, "--time-limit", LARGEST_SECONDS)))
    lines.append(describe("Paris region, 10,558 sites, first plan", bench.cli("solve", *paris, *ANY_SPAN)))
    lines += [describe("the same, longer", bench.cli("solve", *paris, "--time-limit", limit)) for limit in PARIS_SECONDS]
    return table(["9 dB, whole area", "Span", "Time", "Peak memory"], lines)
