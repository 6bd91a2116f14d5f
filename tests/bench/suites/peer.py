"""Cellspan beside OR-Tools CP-SAT, on the same problems and the same cores."""

import math
import os
from pathlib import Path
from statistics import median

from harness import CORES, ROOT, TOWN_REGION, Bench, Json, Unavailable, run_json, table, town

PYTHON_VARIABLE = "CELLSPAN_PEER_PYTHON"
SIZES = (45, 95, 458)
SIR_DB = 17
SECONDS = 60
PEER_SEEDS = range(1, 6)
OUR_SEEDS = range(1, 10)
PROBLEM = (*TOWN_REGION, "--sir", SIR_DB, "--points", "grid")


def run_peer(bench: Bench, python: str, sites: Path, seed: int) -> Json:
    """The peer's result, whose plan our evaluator has confirmed."""
    script = ROOT / "tests" / "bench" / "peer" / "cp_sat.py"
    peer = run_json([python, script, sites, "--sir", SIR_DB, "--seconds", SECONDS, "--threads", CORES, "--seed", seed])
    plan = bench.scratch / "peer.csv"
    plan.write_text("id,channel\n" + "".join(f"{site},{channel}\n" for site, channel in enumerate(peer["channels"], 1)))
    verdict = bench.cli("evaluate", sites, *PROBLEM, "--plan", plan)
    if verdict["uncovered"] > 0 or verdict["span"] != peer["history"][-1]["span"]:
        raise RuntimeError(f"the peer's plan for {sites.name} is not what it claims")
    return peer


def seconds_to_reach(bench: Bench, size: int, span: int) -> float:
    solve = ("solve", town(size), *PROBLEM, "--time-limit", SECONDS, "--stop-at", span)
    races = [bench.cli(*solve, "--seed", seed) for seed in OUR_SEEDS]
    return float(median(race["wall_seconds"] if race["span"] <= span else math.inf for race in races))


def compare(bench: Bench, size: int, peers: list[Json]) -> list[list[object]]:
    final = bench.cli("solve", town(size), *PROBLEM, "--time-limit", SECONDS)
    rows: list[list[object]] = []
    factors = []
    for seed, peer in zip(PEER_SEEDS, peers):
        last = peer["history"][-1]
        theirs = last["seconds"] + peer["wall_seconds"] - peer["seconds"]
        ours = seconds_to_reach(bench, size, last["span"])
        factors.append(theirs / ours)
        rows.append([size, seed, last["span"], f"{theirs:.1f}", f"{ours:.3f}", f"{factors[-1]:,.0f}×", final["span"]])
    return [*rows, [size, "median", "", "", "", f"**{median(factors):,.0f}×**", ""]]


def run(bench: Bench) -> str:
    python = os.environ.get(PYTHON_VARIABLE)
    if python is None:
        raise Unavailable(f"set {PYTHON_VARIABLE} to a Python that has ortools and numpy")
    peers = {size: [run_peer(bench, python, town(size), seed) for seed in PEER_SEEDS] for size in SIZES}
    header = [
        "Transmitters",
        "CP-SAT's seed",
        f"Its span at {SECONDS} s",
        "It had that after (s)",
        "Cellspan had it after (s)",
        "Sooner by",
        f"Cellspan's span at {SECONDS} s",
    ]
    rows = [row for size in SIZES for row in compare(bench, size, peers[size])]
    overhead = max(peer["wall_seconds"] - peer["seconds"] for peer in peers[SIZES[0]])
    first_fits = ", ".join(str(peers[size][0]["history"][0]["span"]) for size in SIZES)
    return (
        table(header, rows)
        + f"\nOR-Tools {peers[SIZES[0]][0]['version']} starts from first fits of {first_fits}. On {SIZES[0]} transmitters, "
        f"up to {overhead:.1f} s of its time go into starting and computing the loads."
    )
