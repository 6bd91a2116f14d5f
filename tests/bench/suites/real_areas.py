"""Time and memory for the whole area with sectors, below 100% and over terrain."""

from harness import TOWN_REGION, Bench, Json, read_rows, shared, table, town

SECTORED = ("--model", "hata", "--leakage", "gsm")
PARTLY = ("--coverage", 95)


def solve(bench: Bench, seconds: int, *arguments: object) -> list[object]:
    progress = bench.scratch / "progress.csv"
    found: Json = bench.cli("solve", *arguments, "--time-limit", seconds, "--progress", progress)
    if not found["meets_target"]:
        return [f"{seconds} s", "none", "", "", "", ""]

    steps = [row for row in read_rows(progress) if row["best_span"]]
    last = next(row for row in steps if int(row["best_span"]) == found["span"])
    before_s = found["wall_seconds"] - float(steps[-1]["seconds"])
    return [
        f"{seconds} s",
        f"{steps[0]['best_span']} by {before_s + float(steps[0]['seconds']):.1f} s",
        f"{found['span']} by {before_s + float(last['seconds']):.1f} s",
        found["lower_bound"] or "",
        "all" if found["certified"] else f"{found['coverage']:.2f}%",
        f"{found['peak_mb']:.0f} MB",
    ]


def run(bench: Bench) -> str:
    networks = shared("data/networks")
    hills = ("--region=-71.85,44.15,-71.15,44.85", "--terrain", shared("data/terrain/N44W072.hgt"), "--frequency", 450)
    paris = (shared("data/sites/arcep-paris-region-l93.csv"), "--crs", "EPSG:2154")
    cases: list[tuple[str, int, tuple[object, ...]]] = [
        ("`sectors-100`", 10, (networks / "sectors-100.csv", *SECTORED, "--region", "0,0,20000,20000")),
        ("`sectors-1000`", 60, (networks / "sectors-1000.csv", *SECTORED, "--region", "0,0,60000,60000")),
        ("`town-95`, 17 dB, 95%", 10, (town(95), *TOWN_REGION, "--sir", 17, *PARTLY)),
        ("`town-458`, 17 dB, 95%", 10, (town(458), *TOWN_REGION, "--sir", 17, *PARTLY)),
        ("Paris, 10,558 sites, 95%", 20, (*paris, *PARTLY)),
        ("`hills-30`", 10, (networks / "hills-30.csv", *hills)),
        ("`hills-300`, 95%", 30, (networks / "hills-300.csv", *hills, *PARTLY)),
    ]
    rows = [[name, *solve(bench, seconds, *arguments)] for name, seconds, arguments in cases]
    return table(["", "Time limit", "First plan", "Best plan", "Lower bound", "Covered", "Peak memory"], rows)
