"""What the tables of who suffers add to judging a plan for 3000 sectors."""

from harness import Bench, shared, table

TABLES = ("cells", "holes", "matrix")
OPTIONS = ("--model", "hata", "--leakage", "gsm", "--region", "0,0,60000,60000", "--coverage", 95)
SOLVE_SECONDS = 30


def run(bench: Bench) -> str:
    sites, plan = shared("data/networks/sectors-1000.csv"), bench.scratch / "plan.csv"
    bench.cli("solve", sites, *OPTIONS, "--time-limit", SOLVE_SECONDS, "-o", plan)

    def measure(label: str, names: tuple[str, ...], extension: str) -> list[object]:
        outputs = [word for name in names for word in (f"--{name}", bench.scratch / f"{name}{extension}")]
        found = bench.cli("evaluate", sites, *OPTIONS, "--plan", plan, *outputs)
        return [label, f"{found['wall_seconds']:.1f} s", f"{found['peak_mb']:.0f} MB"]

    lines = [
        measure("the verdict alone", (), ""),
        measure("with cells, holes and matrix as CSV", TABLES, ".csv"),
        measure("the same as GeoPackage", TABLES, ".gpkg"),
        measure("with the report", ("report",), ".pdf"),
    ]
    return table(["`evaluate` on `sectors-1000` at 95%", "Time", "Peak memory"], lines)
