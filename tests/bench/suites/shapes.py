"""Time and memory to a first certified plan for awkward networks: lines, rings, many sectors and many carriers."""

import math
from collections.abc import Callable

from harness import TOWN_REGION, Bench, table, town
from made_networks import write_sectors
from suites.scale import describe

ANY_SPAN = ("--stop-at", 20_000)
SHAPES: list[tuple[str, tuple[int, ...], Callable[[int, int], tuple[float, float]]]] = [
    ("on a level line", (1_000, 10_000, 100_000), lambda i, n: (1000 * i, 0)),
    ("on a slanting line", (1_000, 10_000), lambda i, n: (700 * i, 700 * i)),
    ("on a circle", (1_000, 10_000), lambda i, n: (160 * n * math.cos(math.tau * i / n), 160 * n * math.sin(math.tau * i / n))),
]


def run(bench: Bench) -> str:
    sites = bench.scratch / "sites.csv"
    lines = []
    for name, sizes, place in SHAPES:
        for size in sizes:
            sites.write_text("x,y\n" + "".join("{:.2f},{:.2f}\n".format(*place(i, size)) for i in range(size)))
            lines.append(describe(f"{size:,} sites {name}", bench.cli("solve", sites, *ANY_SPAN)))
    write_sectors(sites, 3334, 5)
    lines.append(describe("10,002 sectors, Hata", bench.cli("solve", sites, "--model", "hata", "--leakage", "gsm", *ANY_SPAN)))
    lines.append(describe("45 sites with 300 carriers each", bench.cli("solve", town(45), *TOWN_REGION, "--carriers", 300, *ANY_SPAN)))
    return table(["First plan at 9 dB, within the default limit", "Span", "Time", "Peak memory"], lines)
