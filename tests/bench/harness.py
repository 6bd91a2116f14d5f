"""What the benchmark suites share: running the programs, finding data and laying out tables."""

import csv
import json
import os
import platform
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
CORES = len(os.sched_getaffinity(0))
TOWN_REGION = ("--region", "0,0,1000,1000")
CASES = [(15, 9), (15, 17), (27, 9), (27, 17), (45, 9), (45, 17), (45, 25), (95, 9), (95, 17), (458, 9), (458, 17)]

Json = dict[str, Any]
Item = TypeVar("Item")
Outcome = TypeVar("Outcome")


class Unavailable(Exception):
    """A suite's data or peer is not installed."""


@dataclass(frozen=True)
class Bench:
    build: Path
    scratch: Path

    @property
    def cli_path(self) -> Path:
        return self.build / "src" / "cli" / "cellspan-cli"

    def cli(self, *arguments: object) -> Json:
        """The command's JSON, and its `wall_seconds` and `peak_mb` as seen from outside. A missed target is no error."""
        return run_json([self.cli_path, *arguments, "--json"])


def run_json(command: Sequence[object]) -> Json:
    start = time.perf_counter()
    with subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        raise RuntimeError(f"failed: {process.args!r}")
    return {**json.loads(output), "wall_seconds": time.perf_counter() - start, "peak_mb": usage.ru_maxrss / 1024}


def town(transmitters: int) -> Path:
    return ROOT / "data" / "examples" / f"town-{transmitters}.csv"


def shared(name: str) -> Path:
    if not (SHARED / name).exists():
        raise Unavailable(f"../shared/{name} is absent")
    return SHARED / name


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def check_plan(problem: Path, plan: Path, *options: object) -> Json:
    """The verdict of the independent judge."""
    return run_json([sys.executable, shared("tools/check-plan"), problem, plan, *options])


def on_each_core(work: Callable[[Item], Outcome], items: Iterable[Item]) -> list[Outcome]:
    """For work that uses one thread."""
    with ThreadPoolExecutor(CORES) as pool:
        return list(pool.map(work, items))


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "".join("| " + " | ".join(str(cell) for cell in line) + " |\n" for line in lines)


def describe_machine() -> str:
    """With the family, since a virtual machine gives one name to processors of very different speed."""
    model = re.search(r"cpu family\s*: (\d+)\n.*\nmodel name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"{CORES} cores of " + (f"{model[2]} (family {model[1]})" if model else platform.machine())
