"""What a certificate for the whole area costs in span, and whether certified plans survive dense sampling."""

from pathlib import Path

from harness import TOWN_REGION, Bench, check_plan, on_each_core, read_rows, shared, table, town

DENSE_GRID = 2000


def uncovered_on_borders(case: tuple[Path, Path, str]) -> int:
    network, plan, sir_db = case
    return int(check_plan(network, plan, "--sir", sir_db, "--points", "edges")["uncovered"])


def run(bench: Bench) -> str:
    rows = [row for row in read_rows(shared("data/networks/targets.csv")) if row["points"] == "reception"]
    lines = []
    plans: list[tuple[Path, Path, str]] = []
    for row in rows:
        network, plan = town(int(row["network"].removeprefix("town-"))), bench.scratch / f"plan-{len(plans)}.csv"
        problem = (network, *TOWN_REGION, "--sir", row["sir_db"])
        found = bench.cli("solve", *problem, "--points", "area", "--stop-at", row["span"], "-o", plan)
        dense = bench.cli("evaluate", *problem, "--plan", plan, "--points", "grid", "--grid", DENSE_GRID)
        span = f"{found['span']} in {found['wall_seconds']:.2f} s" if found["certified"] else "not certified"
        lines.append([f"{row['network']}, {row['sir_db']} dB", row["span"], span, dense["uncovered"]])
        plans.append((network, plan, row["sir_db"]))
    borders = on_each_core(uncovered_on_borders, plans)
    return table(
        ["", "Target on reception points", "Certified span", f"Uncovered of {DENSE_GRID}²", "Uncovered on borders"],
        [[*line, uncovered] for line, uncovered in zip(lines, borders)],
    )
