"""Cellspan beside OR-Tools CP-SAT, on the same problems and the same cores."""

import os
import statistics
from pathlib import Path

from harness import CORES, ROOT, TOWN_REGION, Bench, Json, Unavailable, run_json, table, town

PYTHON_VARIABLE = "CELLSPAN_PEER_PYTHON"
SIZES = (45, 95, 458)
SIR_DB = 17
SECONDS = 60
SEEDS = range(1, 6)
PROBLEM = (*TOWN_REGION, "--sir", SIR_DB, "--points", "grid")


def run_peer(bench: Bench, python: str, sites: Path) -> Json:
    """The peer's result, whose plan our evaluator has confirmed."""
    script = ROOT / "tests" / "bench" / "peer" / "cp_sat.py"
    peer = run_json([python, script, sites, "--sir", SIR_DB, "--seconds", SECONDS, "--threads", CORES])
    plan = bench.scratch / "peer.csv"
    plan.write_text("id,channel\n" + "".join(f"{site},{channel}\n" for site, channel in enumerate(peer["channels"], 1)))
    verdict = bench.cli("evaluate", sites, *PROBLEM, "--plan", plan)
    if verdict["uncovered"] > 0 or verdict["span"] != peer["history"][-1]["span"]:
        raise RuntimeError(f"the peer's plan for {sites.name} is not what it claims")
    return peer


def compare(bench: Bench, size: int, peer: Json) -> list[object]:
    first, last = peer["history"][0], peer["history"][-1]
    solve = ("solve", town(size), *PROBLEM, "--time-limit", SECONDS)
    races = [bench.cli(*solve, "--stop-at", last["span"], "--seed", seed) for seed in SEEDS]
    ours = statistics.median(race["wall_seconds"] if race["span"] <= last["span"] else float("inf") for race in races)
    final = bench.cli(*solve)
    return [
        size,
        first["span"],
        f"{last['span']}{' (the first fit)' if last is first else ''}",
        f"{last['seconds']:.1f}",
        f"{ours:.3f}",
        f"{last['seconds'] / ours:,.0f}×",
        f"{final['span']}{' (optimal)' if final['optimal'] else ''}",
    ]


def run(bench: Bench) -> str:
    python = os.environ.get(PYTHON_VARIABLE)
    if python is None:
        raise Unavailable(f"set {PYTHON_VARIABLE} to a Python that has ortools and numpy")
    peers = {size: run_peer(bench, python, town(size)) for size in SIZES}
    header = [
        "Transmitters",
        "First fit's span",
        f"CP-SAT's span at {SECONDS} s",
        "It had that after (s)",
        "Cellspan had it after (s)",
        "Sooner by",
        f"Cellspan's span at {SECONDS} s",
    ]
    rows = [compare(bench, size, peer) for size, peer in peers.items()]
    return f"With OR-Tools {peers[SIZES[0]]['version']}:\n\n" + table(header, rows)
