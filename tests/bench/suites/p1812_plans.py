"""Whole plans under P.1812 with noise, 10% of the time and 95% of locations, confirmed by separate paths."""

import math

from harness import Bench, run_json, shared, table
from suites.terrain import REGION

MODEL = ("--model", "p1812", "--frequency", 450, "--noise", "--time-percent", 10, "--location-percent", 95)

# The network, its target, the time limit in seconds, and the points of the check.
CASES = [("hills-30", 100, 25, 20_000), ("hills-300", 95, 60, 4_000)]


def share(count: int, total: int) -> str:
    part = count / total
    return f"{100 * part:.1f} ± {100 * math.sqrt(part * (1 - part) / total):.1f}%"


def measure(bench: Bench, name: str, target: int, seconds: int, points: int) -> list[object]:
    project = bench.scratch / f"{name}.cellspan"
    area = (f"--region={REGION}", "--terrain", shared("data/terrain/N44W072.hgt"), "--coverage", target)
    result = bench.cli("solve", shared(f"data/networks/{name}.csv"), *area, *MODEL, "--time-limit", seconds, "-o", project)
    check = run_json([bench.build / "tests" / "bench" / "core" / "bench-paths", project, points])
    return [
        f"`{name}` at {target}%",
        result["span"],
        f"{result['wall_seconds']:.0f} s",
        f"{result['peak_mb']:.0f} MB",
        f"{result['within_reach']:.1f}% ({share(check['within_reach'], check['points'])})",
        f"{result['coverage']:.1f}% ({share(check['covered'], check['within_reach'])})",
    ]


def run(bench: Bench) -> str:
    return (
        table(["Network", "Span", "Time", "Memory", "Within reach", "Covered"], [measure(bench, *case) for case in CASES])
        + "\nAt 450 MHz and 9 dB, with noise, 10% of the time and 95% of locations. In brackets is a plain sum over separate"
        " paths to random points, with its standard error."
    )
