"""Cellspan beside OR-Tools CP-SAT, on the same problems and the same cores."""

import math
import os
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from harness import CORES, ROOT, Bench, Json, Unavailable, read_rows, run_json, table, town
from made_networks import write_sectors

PYTHON_VARIABLE = "CELLSPAN_PEER_PYTHON"
SECONDS = 60
PEER_SEEDS = range(1, 4)
OUR_SEEDS = range(1, 10)


@dataclass(frozen=True)
class Case:
    label: str
    sites: Path
    side: int
    sir_db: int
    model: str = "power-law"

    @property
    def problem(self) -> tuple[object, ...]:
        region = f"0,0,{self.side},{self.side}"
        return (self.sites, "--region", region, "--sir", self.sir_db, "--model", self.model, "--points", "grid")


def run_peer(bench: Bench, python: str, case: Case, seed: int) -> Json:
    """The peer's result, whose plan our evaluator has confirmed."""
    script = ROOT / "tests" / "bench" / "peer" / "cp_sat.py"
    effort = ("--seconds", SECONDS, "--threads", CORES, "--seed", seed)
    peer = run_json([python, script, case.sites, "--side", case.side, "--sir", case.sir_db, *effort])
    ids = [row["id"] for row in read_rows(case.sites) for _ in range(int(row.get("carriers", 1)))]
    plan = bench.scratch / "peer.csv"
    plan.write_text("id,channel\n" + "".join(f"{name},{channel}\n" for name, channel in zip(ids, peer["channels"])))
    verdict = bench.cli("evaluate", *case.problem, "--plan", plan)
    if not verdict["meets_target"] or verdict["span"] != peer["history"][-1]["span"]:
        raise RuntimeError(f"the peer's plan for {case.label} is not what it claims")
    return peer


def seconds_to_reach(bench: Bench, case: Case, span: int) -> float:
    solve = ("solve", *case.problem, "--time-limit", SECONDS, "--stop-at", span)
    races = [bench.cli(*solve, "--seed", seed) for seed in OUR_SEEDS]
    return float(median(race["wall_seconds"] if race["span"] <= span else math.inf for race in races))


def compare(bench: Bench, case: Case, peers: list[Json]) -> list[list[object]]:
    final = bench.cli("solve", *case.problem, "--time-limit", SECONDS)
    rows: list[list[object]] = []
    factors = []
    for seed, peer in zip(PEER_SEEDS, peers):
        last = peer["history"][-1]
        theirs = last["seconds"] + peer["wall_seconds"] - peer["seconds"]
        ours = seconds_to_reach(bench, case, last["span"])
        factors.append(theirs / ours)
        rows.append([case.label, seed, last["span"], f"{theirs:.1f}", f"{ours:.3f}", f"{factors[-1]:,.0f}×", final["span"]])
    return [*rows, [case.label, "median", "", "", "", f"**{median(factors):,.0f}×**", ""]]


def run(bench: Bench) -> str:
    python = os.environ.get(PYTHON_VARIABLE)
    if python is None:
        raise Unavailable(f"set {PYTHON_VARIABLE} to a Python that has ortools and numpy")
    sectors = bench.scratch / "sectors.csv"
    cases = [Case(f"{size} sites", town(size), 1000, 17) for size in (45, 95, 458)]
    cases.append(Case("102 sectors", sectors, write_sectors(sectors, 34, 7), 9, "hata"))
    peers = {case: [run_peer(bench, python, case, seed) for seed in PEER_SEEDS] for case in cases}
    header = [
        "Network",
        "CP-SAT's seed",
        f"Its span at {SECONDS} s",
        "It had that after (s)",
        "Cellspan had it after (s)",
        "Sooner by",
        f"Cellspan's span at {SECONDS} s",
    ]
    rows = [row for case in cases for row in compare(bench, case, peers[case])]
    overhead = max(peer["wall_seconds"] - peer["seconds"] for peer in peers[cases[0]])
    first_fits = ", ".join(str(peers[case][0]["history"][0]["span"]) for case in cases)
    return (
        table(header, rows)
        + f"\nOR-Tools {peers[cases[0]][0]['version']} starts from first fits of {first_fits}. On {cases[0].label}, "
        f"up to {overhead:.1f} s of its time go into starting and computing the loads."
    )
