"""The spans of the shared target list: which are met and beaten in 10 s, and how soon."""

from statistics import median

from harness import TOWN_REGION, Bench, Json, check_plan, read_rows, shared, table, town

SEEDS = range(1, 6)
MAJORITY = 3
BEATING_SECONDS = 2


def solve(bench: Bench, row: dict[str, str], goal: int, seed: int, seconds: int = 10) -> Json:
    return bench.cli(
        "solve", town(int(row["network"].removeprefix("town-"))), *TOWN_REGION, "--sir", row["sir_db"],
        "--points", row["points"], "--coverage", row["coverage"], "--stop-at", goal, "--seed", seed,
        "--time-limit", seconds, "-o", bench.scratch / "plan.csv",
    )  # fmt: skip


def median_run(bench: Bench, row: dict[str, str]) -> Json:
    """Seeds are run only until the majority of the five is known to meet the target, or to miss it."""
    target = int(row["span"])
    met: list[Json] = []
    missed: list[Json] = []
    for seed in SEEDS:
        run = solve(bench, row, target, seed)
        (met if run["meets_target"] and run["span"] <= target else missed).append(run)
        if MAJORITY in (len(met), len(missed)):
            break
    return max(met if len(met) == MAJORITY else missed, key=lambda run: (run["span"], run["wall_seconds"]))


def is_beaten(bench: Bench, row: dict[str, str]) -> bool:
    goal = int(row["span"]) - 1
    runs = (solve(bench, row, goal, seed, BEATING_SECONDS) for seed in SEEDS[:MAJORITY])
    return all(run["meets_target"] and run["span"] <= goal for run in runs)


def seconds_to_within_one(bench: Bench, row: dict[str, str]) -> float:
    return float(median(solve(bench, row, int(row["span"]) + 1, seed)["wall_seconds"] for seed in SEEDS))


def confirm(bench: Bench, row: dict[str, str]) -> None:
    network = town(int(row["network"].removeprefix("town-")))
    verdict = check_plan(network, bench.scratch / "plan.csv", "--sir", row["sir_db"], "--points", row["points"])
    if verdict["coverage"] < float(row["coverage"]) - 1e-9:
        raise RuntimeError(f"the independent judge rejects the plan for {row}")


def run(bench: Bench) -> str:
    rows = read_rows(shared("data/networks/targets.csv"))
    cases: dict[str, list[str]] = {}
    excesses, quick, beaten = [], [], 0
    for row in rows:
        found, target, is_full = median_run(bench, row), int(row["span"]), row["coverage"] == "100"
        if row["points"] == "reception":
            confirm(bench, row)
        better = is_full and found["span"] <= target and not (found["optimal"] and found["span"] == target)
        better = better and is_beaten(bench, row)
        if is_full and row["network"] != "town-458":
            quick.append(seconds_to_within_one(bench, row))
        beaten += better
        excesses.append(found["span"] - target)
        cell = f"{target} in {found['wall_seconds']:.2f} s" if excesses[-1] <= 0 else f"{found['span']}, not {target}"
        cases.setdefault(f"{row['network']}, {row['sir_db']} dB", []).append(f"**{cell}**" if better else cell)
    return (
        table(["", "Grid", "Reception points", "99%", "97%", "95%"], [[name, *cells] for name, cells in cases.items()])
        + f"\n{sum(excess <= 0 for excess in excesses)} of {len(rows)} targets are met. "
        f"The {beaten} in bold are beaten within {BEATING_SECONDS} s; only the 100% rows are tried. "
        f"Up to 95 transmitters, each 100% row is within one channel after at most {max(quick):.2f} s.\n"
    )
