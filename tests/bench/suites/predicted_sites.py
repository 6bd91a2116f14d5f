"""The built-in fit on site lists that no generator of ours has made."""

from pathlib import Path

from harness import TOWN_REGION, Bench, on_each_core, shared, table, town

REAL_LISTS = ("melbourne-cbd-optus.csv", "uke-gsmr-2024-06.csv", "arcep-paris-region-l93.csv")
STEPS, STEPS_PER_TRANSMITTER = 15_000, 250  # as in data/studies/full.study


def run(bench: Bench) -> str:
    def compare(case: tuple[Path, tuple[object, ...], int]) -> list[object]:
        path, region, sir = case
        options = (path, *region, "--sir", sir, "--threads", 1)
        predicted = bench.cli("predict", *options)
        size = predicted["values"]["transmitters"]
        solved = bench.cli("solve", *options, "--method", "direct", "--steps", STEPS + STEPS_PER_TRANSMITTER * size)
        interval = f"{predicted['low']:.1f} to {predicted['high']:.1f}"
        warned = "yes" if predicted["warnings"] else "no"
        return [f"`{path.stem}`", f"{size:,}", sir, f"{predicted['span']:.1f}", interval, solved["span"], warned]

    lists: list[tuple[Path, tuple[object, ...]]] = [(town(size), TOWN_REGION) for size in (45, 95, 458)]
    lists += [(shared(f"data/sites/{name}"), ()) for name in REAL_LISTS]
    rows = on_each_core(compare, [(path, region, sir) for path, region in lists for sir in (9, 17)])
    return table(["Site list", "Sites", "SIR (dB)", "Predicted", "Interval", "Span found", "Warned"], rows)
