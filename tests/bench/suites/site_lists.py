"""Regulators' site lists, solved as they were published."""

from harness import Bench, shared, table

SECONDS = 4
SECONDS_FOR_PARIS = 20


def solve(bench: Bench, name: str, *options: object) -> list[object]:
    result = bench.cli("solve", shared(f"data/sites/{name}"), "--time-limit", SECONDS, *options)
    covered = "whole area, proved" if result["certified"] else f"{result['coverage']:.2f}% of the area"
    return [f"{result['transmitters']:,}", result["span"], result["lower_bound"], covered]


def run(bench: Bench) -> str:
    districts = shared("data/sites/tartu-districts.geojson")
    paris = ("--crs", "EPSG:2154", "--time-limit", SECONDS_FOR_PARIS)
    lists: list[tuple[str, str, tuple[object, ...]]] = [
        ("ANFR, Marseille and Nantes", "anfr-emitters-2020-03.csv", ()),
        ("ACMA, central Melbourne", "melbourne-cbd-optus.csv", ()),
        ("OpenCellID, narrowed to Berlin", "opencellid-first-999.csv", ("--within", "13,52.3,13.8,52.7")),
        ("Sitefinder, Cambridge", "sitefinder-cambridge.csv", ()),
        ("Ofcom DAB, United Kingdom", "ofcom-dab-antennas.csv", ()),
        ("UKE GSM-R, Poland", "uke-gsmr-2024-06.csv", ()),
        ("Tartu, inside its districts", "tartu-cells.geojson", ("--region", districts)),
        ("Arcep, Paris region", "arcep-paris-region-l93.csv", paris),
    ]
    rows = [[label, *solve(bench, name, *options)] for label, name, options in lists]
    return (
        table(["List", "Transmitters", "Span", "Lower bound", "Covered"], rows)
        + f"\nThe power law at 9 dB, with the powers and sectors that each list gives; {SECONDS} s a list, and {SECONDS_FOR_PARIS} s for Paris."
    )
