"""How long the generator takes for a large network."""

from harness import Bench, table
from made_networks import TWO_TOWNS

SITES = 100_000
KINDS = {"Two towns": TWO_TOWNS, "With a spacing": (*TWO_TOWNS, "--spacing", 1.5), "Hexagonal": ("--pattern", "hexagonal")}


def run(bench: Bench) -> str:
    times = [
        bench.cli("generate", "--transmitters", SITES, *options, "-o", bench.scratch / "sites.csv")["wall_seconds"]
        for options in KINDS.values()
    ]
    return table(["", *KINDS], [[f"{SITES:,} sites, written as CSV", *(f"{seconds:.2f} s" for seconds in times)]])
