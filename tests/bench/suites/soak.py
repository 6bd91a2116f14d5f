"""Memory over an hour of mixed use of the real window. CSP_SOAK_SECONDS sets another duration."""

import os
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from statistics import median

from harness import ROOT, Bench, table
from made_networks import make_project

HEADLESS = ROOT / "tests" / "ui" / "headless"
LOAD = 0.25
MB = 2**20


@dataclass(frozen=True)
class Round:
    seconds: float
    cpu_seconds: float
    resident: float
    heap: float
    descriptors: float
    threads: float


# What may be added from the second quarter of the rounds to the last. The first one fills the caches.
MEASURES: list[tuple[str, Callable[[Round], float], float]] = [
    ("Allocated memory (MB)", lambda sample: sample.heap / MB, 1),
    ("Resident memory (MB)", lambda sample: sample.resident / MB, 10),
    ("Open files", lambda sample: sample.descriptors, 1),
    ("Threads", lambda sample: sample.threads, 2),
]


def use_window(bench: Bench, seconds: float) -> list[Round]:
    files = [make_project(bench, "sectors", 12), make_project(bench, "terrain", 4).with_suffix(".csv")]
    files.append(make_project(bench, "terrain", 3))
    command = [HEADLESS, bench.build / "tests" / "bench" / "window" / "bench-soak", seconds, LOAD, *files]
    rounds = []
    # GLib's own allocator would hide what is freed from malloc's figures.
    environment = {**os.environ, "G_SLICE": "always-malloc"}
    with subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE, text=True, env=environment) as window:
        assert window.stdout is not None
        for line in window.stdout:
            print(line, end="", file=sys.stderr, flush=True)
            if line.startswith("round "):
                rounds.append(Round(*map(float, line.split()[1:])))
    if window.returncode != 0:
        raise RuntimeError("the window failed")
    return rounds


def judge(rounds: list[Round]) -> str:
    if len(rounds) < 4:
        raise RuntimeError("too few rounds to judge; raise CSP_SOAK_SECONDS")
    quarters = [rounds[len(rounds) * i // 4 : len(rounds) * (i + 1) // 4] for i in range(4)]
    rows, grown = [], []
    for name, read, allowed in MEASURES:
        medians = [median(map(read, quarter)) for quarter in quarters]
        rows.append([name, *(f"{round(value, 1):g}" for value in medians), allowed])
        if medians[3] - medians[1] > allowed:
            grown.append(name)
    figures = (
        table(["Median of the rounds", "First quarter", "Second", "Third", "Last", "Allowed after the second"], rows)
        + f"\n{len(rounds)} rounds in {rounds[-1].seconds / 60:.0f} minutes, "
        f"with {rounds[-1].cpu_seconds:.0f} s of processor time.\n"
    )
    if grown:
        raise RuntimeError(f"growth in: {', '.join(grown)}\n\n{figures}")
    return figures


def run(bench: Bench) -> str:
    return judge(use_window(bench, float(os.environ.get("CSP_SOAK_SECONDS", 3600))))
