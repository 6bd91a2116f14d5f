"""`auto` on the GEOM, Philadelphia and CALMA problems, and which of their optima it proves."""

from harness import Bench, Json, table
from published_problems import Problem, list_problems, solve

SECONDS = 60
PROOF_SECONDS = 3
FAMILIES = {"geom": "GEOM", "philadelphia": "Philadelphia", "calma": "CALMA"}


def measure(bench: Bench, problem: Problem) -> Json:
    """The search stops at the known optimum, so the proof gets a run of its own, from that plan."""
    result = solve(bench, problem, "--time-limit", SECONDS)
    if result["optimal"] or result["reached"] != problem.optimum:
        return result
    start = ("--plan", problem.plan_path(bench))
    proof = bench.cli("solve", problem.path, *problem.options, *start, "--time-limit", PROOF_SECONDS)
    return {**result, "optimal": proof["optimal"], "lower_bound": max(result["lower_bound"] or 0, proof["lower_bound"])}


def run(bench: Bench) -> str:
    results = {problem: measure(bench, problem) for problem in list_problems()}
    summary = []
    for family, label in FAMILIES.items():
        members = {problem: result for problem, result in results.items() if problem.family == family}
        excesses = [result["reached"] - problem.optimum for problem, result in members.items()]
        proved = sum(result["optimal"] for result in members.values())
        summary.append((label, len(members), excesses.count(0), max(excesses), proved))
    rows = [
        (
            problem.name,
            problem.optimum,
            result["reached"],
            f"{result['seconds']:.1f}",
            f"{result['cpu_seconds']:.1f}",
            "proved" if result["optimal"] else result["lower_bound"] + problem.optimum - problem.optimal_span,
        )
        for problem, result in results.items()
    ]
    return (
        f"Each search has {SECONDS} s and stops at the known optimum. If it has not proved it by then, a second run "
        f"from its plan has {PROOF_SECONDS} s to do so.\n\n"
        + table(["Set", "Problems", "Optima met", "Largest excess", "Proved"], summary)
        + "\n"
        + table(["Problem", "Optimum", "Reached", "Seconds", "CPU seconds", "Lower bound"], rows)
    )
