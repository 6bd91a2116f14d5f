"""The constraint solver alone, on one thread, on the GEOM graphs."""

from harness import Bench, on_each_core, table
from published_problems import list_problems, solve

SECONDS = 10
QUICK_SECONDS = 1


def run(bench: Bench) -> str:
    problems = [problem for problem in list_problems() if problem.family == "geom"]
    options = ("--method", "binary", "--threads", 1, "--time-limit", SECONDS)
    results = on_each_core(lambda problem: solve(bench, problem, *options), problems)
    excesses = [result["reached"] - problem.optimum for problem, result in zip(problems, results)]
    slow = [
        (problem.name, problem.optimum, result["reached"], f"{result['seconds']:.1f}")
        for problem, result in zip(problems, results)
        if result["seconds"] >= QUICK_SECONDS
    ]
    return (
        f"In {SECONDS} s on one thread, `binary` meets {excesses.count(0)} of the {len(problems)} optima, and its "
        f"largest excess is {max(excesses)}. These take {QUICK_SECONDS} s or more:\n\n"
        + table(["Graph", "Optimum (colours)", "Reached", "Seconds"], slow)
    )
