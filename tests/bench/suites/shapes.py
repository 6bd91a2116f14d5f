"""Time and memory to a first certified plan for awkward networks: lines, rings, many sectors and many carriers."""

import math
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from harness import TOWN_REGION, Bench, table, town
from made_networks import write_sectors
from suites.scale import describe

MOST_CHANNELS = 20_000
ANY_SPAN = ("--stop-at", MOST_CHANNELS)
SIZES = (1_000, 10_000, 100_000)
# Each with whether it is dense, and the place of site i among n.
SHAPES: list[tuple[str, bool, Callable[[int, int], tuple[float, float]]]] = [
    ("on a level line", False, lambda i, n: (1000 * i, 0)),
    ("on a slanting line", True, lambda i, n: (700 * i, 700 * i)),
    ("on a circle", True, lambda i, n: (160 * n * math.cos(math.tau * i / n), 160 * n * math.sin(math.tau * i / n))),
]


def describe_refusal(bench: Bench, name: str, sites: Path) -> list[object]:
    start = time.perf_counter()
    said = subprocess.run([bench.cli_path, "solve", sites], capture_output=True, text=True).stderr
    if "past the limit" not in said:
        raise RuntimeError(f"{name} were not refused")
    return [name, "refused", f"{time.perf_counter() - start:.2f} s", ""]


def run(bench: Bench) -> str:
    sites = bench.scratch / "sites.csv"
    lines = []
    for name, is_dense, place in SHAPES:
        for size in SIZES:
            sites.write_text("x,y\n" + "".join("{:.2f},{:.2f}\n".format(*place(i, size)) for i in range(size)))
            label = f"{size:,} sites {name}"
            if is_dense and size > MOST_CHANNELS:
                lines.append(describe_refusal(bench, label, sites))
            else:
                lines.append(describe(label, bench.cli("solve", sites, *ANY_SPAN)))
    write_sectors(sites, 3334, 5)
    lines.append(describe("10,002 sectors, Hata", bench.cli("solve", sites, "--model", "hata", "--leakage", "gsm", *ANY_SPAN)))
    lines.append(describe("45 sites with 300 carriers each", bench.cli("solve", town(45), *TOWN_REGION, "--carriers", 300, *ANY_SPAN)))
    return table(["First plan at 9 dB, within the default limit", "Span", "Time", "Peak memory"], lines)
