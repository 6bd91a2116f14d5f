"""What `solve` says of the area, beside an independent judge at random points."""

from dataclasses import dataclass
from pathlib import Path

from harness import TOWN_REGION, Bench, Json, on_each_core, run_json, shared, table, town
from made_networks import write_sectors, write_towns

TARGETS = (100, 99, 95, 90)
SECONDS = 2
SAMPLES = 100_000
SECTORED = ("--model", "hata", "--leakage", "gsm", "--sir", 9)


@dataclass(frozen=True)
class Run:
    sites: Path
    options: tuple[object, ...]
    plan: Path
    said: Json


def solve(bench: Bench, sites: Path, options: tuple[object, ...], *goal: object) -> Run:
    plan = bench.scratch / f"{sites.stem}-{goal[-1]}.csv"
    return Run(sites, options, plan, bench.cli("solve", sites, *options, *goal, "--time-limit", SECONDS, "-o", plan))


def describe(run: Run) -> str:
    """Raises an error if the judge contradicts the verdict."""
    said = run.said
    found = run_json([shared("tools/check-area"), run.sites, run.plan, *run.options, "--samples", SAMPLES])
    errors = 3 * found["standard_error"]
    if (
        (said["certified"] and found["uncovered"] > 0)
        or abs(said["coverage"] - found["coverage"]) > 0.1 + errors
        or (said["meets_target"] and found["coverage"] < said["target"] - errors)
    ):
        raise RuntimeError(f"the judge finds {found} for {run.plan.name}, against {said['coverage']}")
    return f"{said['span']}: {said['coverage']:.2f}, {found['coverage']:.2f}"


def run(bench: Bench) -> str:
    fresh_town, fresh_sectors = bench.scratch / "fresh-town-300.csv", bench.scratch / "fresh-sectors-50.csv"
    write_towns(bench, fresh_town, 300, seed=7)
    side_m = write_sectors(fresh_sectors, 50, seed=7)
    networks: list[tuple[Path, tuple[object, ...]]] = [
        *((sites, (*TOWN_REGION, "--sir", 17)) for sites in (*map(town, (15, 27, 45, 95, 458)), fresh_town)),
        (shared("data/networks/sectors-30.csv"), (*SECTORED, "--region", "0,0,10000,10000")),
        (shared("data/networks/sectors-100.csv"), (*SECTORED, "--region", "0,0,20000,20000")),
        (fresh_sectors, (*SECTORED, "--region", f"0,0,{side_m},{side_m}")),
    ]
    rows = []
    for sites, options in networks:
        runs = [solve(bench, sites, options, "--coverage", target) for target in TARGETS]
        runs.append(solve(bench, sites, options, "--channels", f"1-{runs[0].said['span'] // 2}"))
        rows.append([sites.stem, *on_each_core(describe, runs)])
    return table(["", *(f"{target}%" for target in TARGETS), "Half the band"], rows)
