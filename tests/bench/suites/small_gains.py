"""Techniques that are worth less than a channel on one network: how often they win and lose on many."""

import itertools
from dataclasses import dataclass
from pathlib import Path

from harness import TOWN_REGION, Bench, on_each_core, table
from made_networks import write_towns

SEEDS = (311, 312, 313)


@dataclass(frozen=True)
class Trial:
    switch: str
    sizes: tuple[int, ...]
    ratios_db: tuple[int, ...]
    options: tuple[object, ...]
    seconds: int
    figure: str
    sign: int  # 1 if a higher figure is better, and -1 if a lower one is


TRIALS = [
    Trial("cycles", (50, 60, 100), (13, 17, 21), ("--method", "exact"), 3, "lower_bound", 1),
    Trial("rework", (100, 300, 1000), (17, 21), ("--method", "direct", "--coverage", 98), 6, "span", -1),
    Trial("rework", (60, 150, 400), (17, 21), ("--method", "direct", "--channels", "1-15"), 3, "coverage", 1),
]


def generate(bench: Bench, size: int, seed: int) -> Path:
    sites = bench.scratch / f"towns-{size}-{seed}.csv"
    write_towns(bench, sites, size, seed)
    return sites


def measure_gain(bench: Bench, trial: Trial, sites: Path, sir_db: int) -> float:
    command = ("solve", sites, *TOWN_REGION, "--sir", sir_db, "--threads", 1, "--time-limit", trial.seconds)
    on, off = (bench.cli(*command, *trial.options, "--set", f"{trial.switch}={state}") for state in ("on", "off"))
    return trial.sign * float(on[trial.figure] - off[trial.figure])


def make_row(bench: Bench, trial: Trial) -> list[object]:
    networks = [generate(bench, size, seed) for size in trial.sizes for seed in SEEDS]
    gains = on_each_core(lambda case: measure_gain(bench, trial, *case), itertools.product(networks, trial.ratios_db))
    cases = f"{len(gains)} of {trial.sizes[0]} to {trial.sizes[-1]:,} sites, {trial.seconds} s each"
    better, worse = sum(gain > 0 for gain in gains), sum(gain < 0 for gain in gains)
    return [f"`{trial.switch}`", cases, trial.figure.replace("_", " "), better, worse]


def run(bench: Bench) -> str:
    header = ["Option", "Generated cases", "Figure", "Better with it", "Worse with it"]
    return table(header, [make_row(bench, trial) for trial in TRIALS])
