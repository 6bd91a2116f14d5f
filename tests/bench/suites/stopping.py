"""How soon Ctrl-C and the window's Stop are obeyed, and whether --time-limit is kept."""

import signal
import subprocess
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from harness import Bench, table
from made_networks import make_project
from suites import window

TARGET_SECONDS = 0.5
PATIENCE_SECONDS = 20
START_UP_SECONDS = 0.05
METHODS = ("auto", "direct", "binary", "strengthen", "anneal", "sequential", "exact")
GOLDEN_RATIO = (5**0.5 - 1) / 2

Words = tuple[object, ...]


@dataclass(frozen=True)
class Case:
    label: str
    model: str
    transmitters: int
    latest_stop_s: float
    stops_per_command: int = 1
    time_limit_s: float | None = None
    in_window: bool = False
    options: Words = ()


CASES = [
    Case("45 sites", "base", 45, 0.3, stops_per_command=2, time_limit_s=0.3),
    Case("10,000 sites", "base", 10_000, 1.2, stops_per_command=2, time_limit_s=1),
    Case("100,000 sites", "base", 100_000, 5, time_limit_s=4, in_window=True),
    Case("240 sites, Hata, noise", "noise", 240, 1.2),
    Case("80 × 3 sectors, Hata", "sectors", 240, 1.2, time_limit_s=1.5, in_window=True),
    Case("240 sites, terrain", "terrain", 240, 2),
    Case("10,000 sites, Hata, noise", "noise", 10_000, 2, options=("--points", "grid", "--grid", 70)),
]


def searches() -> Iterator[Words]:
    yield from (("solve", "--method", method) for method in METHODS)
    yield ("bound",)


def commands(bench: Bench, case: Case) -> Iterator[Words]:
    plan = bench.scratch / "plan.csv"
    plan.write_text("id,channel\n" + "".join(f"{i + 1},{1 + i * 7 % 19}\n" for i in range(case.transmitters)))
    partial = [("solve", "--method", method, "--coverage", 95) for method in METHODS if method != "exact"]
    yield from ((*words, "--time-limit", 600) for words in [*searches(), *partial, ("compare",)])
    yield ("evaluate", "--plan", plan, "--grid", 4000 if case.model == "base" else 100)
    yield ("evaluate", "--plan", plan, "--sir-map", bench.scratch / "map.png", "--size", 2000)


def start(bench: Bench, case: Case, project: Path, words: Words) -> "subprocess.Popen[bytes]":
    command = [str(word) for word in (bench.cli_path, words[0], project, *case.options, *words[1:])]
    return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def has_ended(process: "subprocess.Popen[bytes]", within_seconds: float) -> bool:
    deadline = time.perf_counter() + within_seconds
    while process.poll() is None and time.perf_counter() < deadline:
        time.sleep(0.002)
    if process.returncode not in (None, 0, 1):
        raise RuntimeError(f"failed with {process.returncode}: {process.args!r}")
    return process.returncode is not None


def seconds_to_end(process: "subprocess.Popen[bytes]") -> float:
    since = time.perf_counter()
    if not has_ended(process, PATIENCE_SECONDS):
        process.kill()
        process.wait()
    return time.perf_counter() - since


def measure_stops(bench: Bench, case: Case, project: Path) -> list[tuple[float, Words]]:
    """The moments are spread evenly, and differ from one command to the next."""
    stops = []
    for i, words in enumerate(list(commands(bench, case)) * case.stops_per_command):
        process = start(bench, case, project, words)
        if not has_ended(process, START_UP_SECONDS + case.latest_stop_s * ((i + 1) * GOLDEN_RATIO % 1)):
            process.send_signal(signal.SIGINT)
            stops.append((seconds_to_end(process), words))
    return stops


def measure_limits(bench: Bench, case: Case, project: Path) -> list[tuple[float, Words]]:
    limit = ("--time-limit", case.time_limit_s)
    return [(seconds_to_end(start(bench, case, project, (*words, *limit))), words) for words in searches()]


def describe_slowest(times: list[tuple[float, Words]], allowed_seconds: float) -> str:
    seconds, words = max(times, key=lambda timed: timed[0])
    text = f"{seconds:.2f} s, `{words[2] if words[0] == 'solve' else words[0]}`"
    return f"**{text}**" if seconds > allowed_seconds else text


def measure(bench: Bench, case: Case) -> list[object]:
    project = make_project(bench, case.model, case.transmitters)
    stops = measure_stops(bench, case, project)
    row: list[object] = [case.label, len(stops), describe_slowest(stops, TARGET_SECONDS), "", "", ""]
    if case.in_window:
        figures = window.measure(bench, "stopping", str(project))
        times: list[tuple[float, Words]] = [(max(ms) / 1000, (name[len("stop_") :],)) for name, ms in figures.items()]
        row[3] = describe_slowest(times, TARGET_SECONDS)
    if case.time_limit_s is not None:
        runs = measure_limits(bench, case, project)
        row[4:] = [f"{case.time_limit_s:g} s", describe_slowest(runs, case.time_limit_s + TARGET_SECONDS)]
    return row


def run(bench: Bench) -> str:
    header = ["Network", "Stops", "Slowest Ctrl-C", "Slowest Stop in the window", "`--time-limit`", "Longest run"]
    rows = [measure(bench, case) for case in CASES]
    return table(header, rows) + f"\nA time in bold is more than {TARGET_SECONDS} s late.\n"
