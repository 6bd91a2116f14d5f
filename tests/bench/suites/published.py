"""How near the published methods come to the reference spans at 100% of the grid, and whether `auto` keeps up."""

from harness import CASES, TOWN_REGION, Bench, on_each_core, read_rows, shared, table, town

SECONDS = 10
ALLOWED_EXCESS = {"strengthen": 0.25, "sequential": 0.25, "anneal": 0.5}
ALWAYS_ALLOWED = 2


def read_references() -> dict[tuple[int, int], int]:
    return {
        (int(row["network"].removeprefix("town-")), int(row["sir_db"])): int(row["span"])
        for row in read_rows(shared("data/networks/targets.csv"))
        if row["points"] == "grid" and row["coverage"] == "100"
    }


def solve(bench: Bench, case: tuple[int, int], method: str, stop_at: int) -> tuple[int, float]:
    problem = (town(case[0]), *TOWN_REGION, "--sir", case[1], "--points", "grid")
    effort = ("--time-limit", SECONDS, "--threads", 1, "--stop-at", stop_at)
    result = bench.cli("solve", *problem, *effort, "--method", method)
    if result["uncovered"] > 0:
        raise RuntimeError(f"{method} found no full coverage for {case}")
    return result["span"], result["seconds_to_best"]


def run(bench: Bench) -> str:
    references = read_references()
    jobs = [(case, method) for case in CASES for method in ALLOWED_EXCESS]
    found = dict(zip(jobs, on_each_core(lambda job: solve(bench, *job, references[job[0]]), jobs)))
    to_match = {case: min(references[case], *(found[case, method][0] for method in ALLOWED_EXCESS)) for case in CASES}
    auto = dict(zip(CASES, on_each_core(lambda case: solve(bench, case, "auto", to_match[case]), CASES)))

    def is_near(case: tuple[int, int], method: str) -> bool:
        return found[case, method][0] - references[case] <= max(ALLOWED_EXCESS[method] * references[case], ALWAYS_ALLOWED)

    rows = []
    for case in CASES:
        results = [*(found[case, method] for method in ALLOWED_EXCESS), auto[case]]
        rows.append([*case, references[case], *(f"{span} ({seconds:.2f} s)" for span, seconds in results)])
    behind = sum(any(found[case, method][0] < auto[case][0] for method in ALLOWED_EXCESS) for case in CASES)
    return (
        f"The span for 100% of the grid, and when it was found, in at most {SECONDS} s on one thread. A run stops when "
        "it reaches the reference, which is a fixed span that is known to be reachable.\n\n"
        + table(["Sites", "dB", "Reference", *(f"`{method}`" for method in (*ALLOWED_EXCESS, "auto"))], rows)
        + f"\n{sum(is_near(*job) for job in jobs)} of the {len(jobs)} runs of the published methods are within two "
        f"channels or 25% of the reference (`anneal`: 50%). `auto` is behind one of them in {behind} of the {len(CASES)} cases."
    )
