"""What each technique is worth: spans and bounds on generated networks, with it and without it."""

import math
import random
from dataclasses import dataclass
from pathlib import Path

from harness import TOWN_REGION, Bench, on_each_core, table
from made_networks import write_sectors, write_towns

SECONDS = (1, 10, 60)
SEED = 301


@dataclass(frozen=True)
class Case:
    """A network on which the options named in `switches` are active."""

    label: str
    kind: str
    size: int
    options: tuple[object, ...]
    switches: tuple[str, ...]
    figure: str = "span"


DIRECT = ("--method", "direct")
PROVING = ("--method", "exact", "--set", "search=5")
CASES = [
    Case("100 sites, 17 dB", "towns", 100, (*DIRECT, "--sir", 17), ("reversals",)),
    Case("120 sectors, Hata", "sectors", 40, (*DIRECT, "--cosite", 1), ("reversals",)),
    Case("300 sites, 17 dB, 99%", "towns", 300, (*DIRECT, "--sir", 17, "--coverage", 99), ("reversals", "rework")),
    Case("graph of 120", "graph", 120, ("--method", "binary"), ("critical-sets",)),
    Case("graph of 25 with demands", "demands", 25, ("--method", "binary", "--demand"), ("critical-sets",)),
    Case("graph of 400 with demands", "demands", 400, ("--method", "binary", "--demand"), ("channel-fill",)),
    Case("50 sites, 17 dB", "towns", 50, (*PROVING, "--sir", 17), ("formula", "cycles"), "lower_bound"),
    Case("60 sites, 17 dB", "towns", 60, (*PROVING, "--sir", 17), ("formula", "cycles"), "lower_bound"),
    Case("300 sites, 17 dB", "towns", 300, (*PROVING, "--sir", 17), ("squares",), "lower_bound"),
]


def write_graph(path: Path, size: int, most_demand: int) -> None:
    """Points in a unit square. The nearer two are, the wider their separation."""
    draw = random.Random(SEED)
    places = [(draw.random(), draw.random()) for _ in range(size)]
    reach, widest = (2.5 / math.sqrt(size), 2) if most_demand > 1 else (0.32, 9)
    pairs = ((a, b, math.dist(places[a], places[b]) / reach) for a in range(size) for b in range(a))
    edges = [f"e {a + 1} {b + 1} {1 + int(widest * (1 - far * far))}" for a, b, far in pairs if far < 1]
    edges += [f"e {a + 1} {a + 1} 5" for a in range(size)]
    demands = [f"n {a + 1} {draw.randint(1, most_demand)}" for a in range(size)]
    path.write_text("\n".join([f"p band {size} {len(edges)}", *edges, *demands, ""]))


def make_input(bench: Bench, case: Case) -> list[object]:
    if case.kind == "sectors":
        write_sectors(bench.scratch / "sectors.csv", case.size, SEED)
        return [bench.scratch / "sectors.csv", "--model", "hata"]
    if case.kind == "towns":
        sites = bench.scratch / f"towns-{case.size}.csv"
        write_towns(bench, sites, case.size, SEED)
        return [sites, *TOWN_REGION]
    graph = bench.scratch / f"{case.kind}-{case.size}.col"
    write_graph(graph, case.size, 40 if case.kind == "demands" else 1)
    return [graph]


def measure(bench: Bench, case: Case, problem: list[object], switch: str | None) -> str:
    options = [*case.options, "--threads", 1]
    if switch is not None:
        options += ["--set", f"{switch}=off"]
    runs = (bench.cli("solve", *problem, *options, "--time-limit", seconds) for seconds in SECONDS)
    return ", ".join(str(run[case.figure]) if run["meets_target"] or case.figure != "span" else "none" for run in runs)


def run(bench: Bench) -> str:
    problems = {case: make_input(bench, case) for case in CASES}
    jobs = [(case, switch) for case in CASES for switch in (None, *case.switches)]
    figures = dict(zip(jobs, on_each_core(lambda job: measure(bench, job[0], problems[job[0]], job[1]), jobs)))
    rows = [
        (f"`{switch}`", case.label, case.figure.replace("_", " "), figures[case, None], figures[case, switch])
        for case, switch in jobs
        if switch is not None
    ]
    budgets = ", ".join(map(str, SECONDS))
    return f"Each cell gives the results of runs of {budgets} s on one thread, from one seed.\n\n" + table(
        ["Option", "Generated network", "Figure", "With it", "Without it"], rows
    )
