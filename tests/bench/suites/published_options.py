"""What each option of `anneal` and `sequential` does to the span."""

import math
from dataclasses import dataclass
from statistics import mean

from harness import TOWN_REGION, Bench, on_each_core, table, town

# About a second each. Steps, unlike seconds, give the same figures on any machine.
STEPS = {"sequential": 300_000, "anneal": 600_000, "strengthen": 100_000}
SEEDS = (1, 2)
CASES = [(45, 25), (95, 9), (95, 17), (458, 9), (458, 17)]


@dataclass(frozen=True)
class Variant:
    method: str
    option: str = ""
    coverage: int = 100
    start: str = ""  # the method whose plan it is given

    @property
    def label(self) -> str:
        return f"`{self.option}`" if self.option else f"`--plan` of `{self.start}`" if self.start else "default"


VARIANTS = [
    Variant("sequential"),
    Variant("sequential", "vary-eta=on"),
    Variant("sequential", "screen=on"),
    Variant("sequential", "search-on=reception"),
    Variant("sequential", "reserve=0"),
    Variant("sequential", coverage=95),
    Variant("sequential", "relax=off", coverage=95),
    Variant("anneal"),
    Variant("anneal", "sequential-start=on"),
    Variant("anneal", start="strengthen"),
    Variant("anneal", "search-on=reception"),
]


def solve(bench: Bench, case: tuple[int, int], variant: Variant, seed: int) -> float:
    problem = (town(case[0]), *TOWN_REGION, "--sir", case[1], "--points", "grid", "--coverage", variant.coverage)
    command = ("solve", *problem, "--threads", 1, "--seed", seed)
    extras: list[object] = ["--set", variant.option] if variant.option else []
    if variant.start:
        plan = bench.scratch / f"start-{seed}.csv"
        bench.cli(*command, "--method", variant.start, "--steps", STEPS[variant.start], "-o", plan)
        extras += ["--plan", plan]
    result = bench.cli(*command, "--method", variant.method, "--steps", STEPS[variant.method], *extras)
    return float(result["span"]) if result["meets_target"] else math.inf


def mean_span(bench: Bench, case: tuple[int, int], variant: Variant) -> float:
    return mean(on_each_core(lambda seed: solve(bench, case, variant, seed), SEEDS))


def run(bench: Bench) -> str:
    rows = []
    for variant in VARIANTS:
        spans = [mean_span(bench, case, variant) for case in CASES]
        figures = [f"{span:g}" if math.isfinite(span) else "–" for span in (*spans, sum(spans))]
        rows.append([f"`{variant.method}`", f"{variant.coverage}%", variant.label, *figures])
    return (
        f"The span on the grid after {STEPS['sequential']:,} steps of `sequential` or {STEPS['anneal']:,} of `anneal`, "
        f"about a second, as the mean of {len(SEEDS)} seeds. The columns give the sites of the example network and the "
        "required ratio. A dash means that a run did not meet the target.\n\n"
        + table(["Method", "Target", "Option", *(f"{n}, {sir} dB" for n, sir in CASES), "Sum"], rows)
    )
