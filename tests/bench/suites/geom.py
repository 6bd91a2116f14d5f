"""The constraint solver alone on the GEOM graphs."""

from harness import Bench, table
from published_problems import list_problems, solve

SECONDS = 10
QUICK_SECONDS = 1


def run(bench: Bench) -> str:
    problems = [problem for problem in list_problems() if problem.family == "geom"]
    results = [solve(bench, problem, "--method", "binary", "--time-limit", SECONDS) for problem in problems]
    excesses = [result["reached"] - problem.optimum for problem, result in zip(problems, results)]
    slow = [
        (problem.name, problem.optimum, result["reached"], f"{result['seconds']:.1f}", f"{result['cpu_seconds']:.1f}")
        for problem, result in zip(problems, results)
        if result["seconds"] >= QUICK_SECONDS
    ]
    return (
        f"In {SECONDS} s, `binary` meets {excesses.count(0)} of the {len(problems)} optima, and its "
        f"largest excess is {max(excesses)}. These take {QUICK_SECONDS} s or more:\n\n"
        + table(["Graph", "Optimum (colours)", "Reached", "Seconds", "CPU seconds"], slow)
    )
