"""How the span falls with time on generated networks, on which nothing was tuned."""

from harness import Bench, Json, table
from made_networks import write_towns

SIZES = (30, 100, 300, 1000)
SIRS_DB = (9, 17)
SEEDS = (101, 102, 103)
SECONDS = (0.1, 1, 5)


def solve_in_turn(bench: Bench, size: int, sir_db: int, seed: int) -> list[object]:
    network = bench.scratch / "sites.csv"
    write_towns(bench, network, size, seed)
    solve = ("solve", network, "--sir", sir_db, "--seed", seed)
    greedy = bench.cli(*solve, "--method", "sequential", "--points", "reception", "--time-limit", SECONDS[-1])
    runs = [bench.cli(*solve, "--time-limit", seconds) for seconds in SECONDS]
    return [*map(span_of, [greedy, *runs]), runs[-1]["lower_bound"]]


def span_of(result: Json) -> object:
    return result["span"] if result["meets_target"] else "none"


def run(bench: Bench) -> str:
    rows = []
    for size in SIZES:
        for sir_db in SIRS_DB:
            columns = zip(*(solve_in_turn(bench, size, sir_db, seed) for seed in SEEDS))
            rows.append([f"{size:,} sites, {sir_db} dB", *(", ".join(map(str, column)) for column in columns)])
    return table(["", "`sequential`", *(f"`auto`, {seconds} s" for seconds in SECONDS), "Its lower bound"], rows)
