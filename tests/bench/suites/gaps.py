"""The gap between span and lower bound on large networks, for the whole area."""

from harness import TOWN_REGION, Bench, table, town
from made_networks import write_sectors, write_towns

SECONDS = (10, 60)
SEED = 501


def run(bench: Bench) -> str:
    cases: dict[str, tuple[object, ...]] = {"`town-458`, 17 dB": (town(458), *TOWN_REGION, "--sir", 17)}
    for size in (300, 1000):
        sites = bench.scratch / f"towns-{size}.csv"
        write_towns(bench, sites, size, SEED)
        cases[f"{size:,} generated sites, 17 dB"] = (sites, *TOWN_REGION, "--sir", 17)
    sectors = bench.scratch / "sectors.csv"
    write_sectors(sectors, 100, SEED)
    cases["300 generated sectors, Hata, 9 dB"] = (sectors, "--model", "hata", "--leakage", "gsm")

    rows = []
    for name, case in cases.items():
        runs = [bench.cli("solve", *case, "--time-limit", seconds) for seconds in SECONDS]
        rows.append([name, *(found[key] for found in runs for key in ("span", "lower_bound"))])
    return table(["Network", *(f"{figure} at {seconds} s" for seconds in SECONDS for figure in ("Span", "Bound"))], rows)
