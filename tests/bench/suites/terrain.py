"""The ray sweep's speed on one thread, and its distance from separate paths."""

from pathlib import Path

from harness import Bench, Json, run_json, shared, table

REGION = "-71.85,44.15,-71.15,44.85"
P1812_AT_10 = ("model=p1812", "time-percent=10")
MODELS = {
    "`terrain`": ("model=terrain",),
    "`p1812`": ("model=p1812",),
    "`p1812`, 50% and 10% of the time": P1812_AT_10,
    "the same with clutter": (*P1812_AT_10, "clutter"),
}


def sweep(bench: Bench, sites: Path, region: str, *settings: str) -> Json:
    program = bench.build / "tests" / "bench" / "core" / "bench-terrain"
    return run_json([program, sites, region, shared("data/terrain/N44W072.hgt"), "frequency=450", *settings])


def run(bench: Bench) -> str:
    results = {name: sweep(bench, shared("data/networks/hills-30.csv"), REGION, *MODELS[name]) for name in MODELS}
    rows = [
        [name, f"{result['sweep_rate'] / 1e6:.0f}", *(f"{result[key]:.2f} dB" for key in ("median_db", "p95_db", "p99_db"))]
        for name, result in results.items()
    ]
    return (
        table(["Model", "Million cells a second", "Median difference", "95th percentile", "99th percentile"], rows)
        + f"\nThe 30 hill-top masts of `hills-30` at 450 MHz, on {results['`terrain`']['cells']:,} cells and one thread."
        " The differences are from separate paths to 20,000 cells. The clutter is made up: trees, grass and buildings"
        " in patches of 240 m."
    )
