"""The field's benchmark problems, and solving them under an independent check."""

import os
from dataclasses import dataclass
from pathlib import Path

from harness import Bench, Json, check_plan, read_rows, shared

LOWEST_CALMA_FREQUENCY = 16


@dataclass(frozen=True)
class Problem:
    family: str
    name: str
    objective: str
    optimum: int

    @property
    def path(self) -> Path:
        return shared(f"data/benchmarks/{self.family}/{self.name}" + ("" if self.family == "calma" else ".col"))

    @property
    def options(self) -> list[str]:
        return ["--demand"] if self.family == "philadelphia" else []

    @property
    def optimal_span(self) -> int:
        return self.optimum - {"span": 0, "colours": 1, "largest_frequency": LOWEST_CALMA_FREQUENCY}[self.objective]

    def plan_path(self, bench: Bench) -> Path:
        return bench.scratch / f"{self.name}.csv"


def list_problems() -> list[Problem]:
    rows = read_rows(shared("data/benchmarks/best-known.csv"))
    return [Problem(row["set"], row["instance"], row["objective"], int(row["best_known"])) for row in rows]


def is_valid_calma(folder: Path, channels: dict[str, int]) -> bool:
    """check-plan does not read these folders."""

    def lines(name: str) -> list[list[str]]:
        return [line.split() for line in (folder / name).read_text().splitlines() if line.strip()]

    def holds(apart: int, sign: str, distance: int) -> bool:
        return apart == distance if sign == "=" else apart > distance

    domains = {words[0]: set(map(int, words[2:])) for words in lines("dom.txt")}
    return all(channels[link] in domains[domain] for link, domain in lines("var.txt")) and all(
        holds(abs(channels[a] - channels[b]), sign, int(distance)) for a, b, _, sign, distance in lines("ctr.txt")
    )


def children_cpu_seconds() -> float:
    return os.times().children_user + os.times().children_system


def solve(bench: Bench, problem: Problem, *options: object) -> Json:
    """Stops at the known optimum. The result's `reached` is in the terms of the problem's objective."""
    plan = problem.plan_path(bench)
    before = children_cpu_seconds()
    result = bench.cli("solve", problem.path, *problem.options, *options, "--stop-at", problem.optimal_span, "-o", plan)
    cpu_seconds = children_cpu_seconds() - before
    if problem.family == "calma":
        channels = {row["id"]: int(row["channel"]) for row in read_rows(plan)}
        valid, reached = is_valid_calma(problem.path, channels), max(channels.values())
    else:
        verdict = check_plan(problem.path, plan, *problem.options)
        valid, reached = verdict["broken"] == 0, verdict["span"] + problem.optimum - problem.optimal_span
    if not valid:
        raise RuntimeError(f"the plan for {problem.name} breaks a constraint")
    return {**result, "reached": reached, "cpu_seconds": cpu_seconds}
