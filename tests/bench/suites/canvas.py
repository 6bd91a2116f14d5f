"""How fluidly the map zooms and pans, up to 100,000 sites."""

from harness import ROOT, Bench, run_json, table

SITES = (458, 10_000, 100_000)
FIGURES = ("frames", "cpu_ms", "pictures", "stall_ms", "sharp_ms")


def run(bench: Bench) -> str:
    program = bench.build / "tests" / "bench" / "window" / "bench-canvas"
    rows = []
    for sites in SITES:
        result = run_json([ROOT / "tests" / "ui" / "headless", program, sites])
        rows += [[f"{sites:,}", move, *(result[move][name] for name in FIGURES)] for move in ("zoom", "pan")]
    header = ["Sites", "Move", "Frames a second", "Main thread's work a frame (ms)", "New heatmaps a second"]
    header += ["Longest stall (ms)", "Sharp after (ms)"]
    return (
        "A map of 1000 × 750 pixels with the SIR heatmap, drawn without a graphics card. Between two heatmaps, the "
        "frames show the last one, moved and magnified.\n\n" + table(header, rows)
    )
