"""The real window under the real pointer, drawn in software: dragging, repairs, the base map and a large network."""

import subprocess
from collections import defaultdict
from statistics import mean, median

from harness import ROOT, Bench, shared, table

HEADLESS = ROOT / "tests" / "ui" / "headless"
LARGE = 100_000


def measure(bench: Bench, *arguments: str) -> dict[str, list[float]]:
    command = [str(HEADLESS), str(bench.build / "tests" / "bench" / "window" / "bench-window"), *arguments]
    figures = defaultdict(list)
    for line in subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines():
        if line.startswith("figure "):
            _, name, value = line.split()
            figures[name].append(float(value))
    return figures


def run(bench: Bench) -> str:
    sites = bench.scratch / "large.csv"
    bench.cli("generate", "--transmitters", LARGE, "-o", sites)
    editing, large = measure(bench, "editing"), measure(bench, "large", str(sites))
    repairs = editing["repair_ms"]
    mapped = measure(bench, "mapped", str(shared("data/sites/uke-gsmr-2024-06.csv")))
    sectors = bench.scratch / "sectors.cellspan"
    hata = ("--model", "hata", "--leakage", "gsm", "--region", "0,0,20000,20000", "--coverage", "97")
    bench.cli("solve", shared("data/networks/sectors-100.csv"), *hata, "-o", sectors)
    mast = measure(bench, "mast", str(sectors))
    rows = [
        ("458 sites, solver running: new heatmaps a second during a drag", f"{editing['drag_maps_per_s'][0]:.0f}", "30"),
        ("The longest stall of the main loop meanwhile", f"{editing['drag_stall_ms'][0]:.0f} ms", "50 ms"),
        ("The most processor time that one turn of it took", f"{editing['drag_work_ms'][0]:.0f} ms", ""),
        ("The longest that it waited for a processor", f"{editing['drag_queue_ms'][0]:.0f} ms", ""),
        ("767 sites across Poland, base map on: frames a second while panning", f"{mapped['pan_frames_per_s'][0]:.0f}", "30"),
        ("New heatmaps a second while one is dragged", f"{mapped['drag_maps_per_s'][0]:.0f}", ""),
        ("The longest stall of the main loop meanwhile", f"{mapped['drag_stall_ms'][0]:.0f} ms", "50 ms"),
        ("`sectors-100` under Hata: new heatmaps a second while a mast is dragged", f"{mast['drag_maps_per_s'][0]:.0f}", "15"),
        ("The longest stall of the main loop meanwhile", f"{mast['drag_stall_ms'][0]:.0f} ms", "50 ms"),
        (
            f"Keep solved, {len(repairs)} moved sites: time to a valid plan, median and longest",
            f"{median(repairs):.0f} ms, {max(repairs):.0f} ms",
            "200 ms",
        ),
        ("The median time until it stops looking for fewer changes", f"{median(editing['repair_settled_ms']):.0f} ms", ""),
        ("Channels changed by such a repair, on average", f"{mean(editing['repair_changes']):.1f}", ""),
        (f"{LARGE:,} sites: frames a second while panning", f"{large['pan_frames_per_s'][0]:.0f}", "30"),
        ("Frames a second while zooming", f"{large['zoom_frames_per_s'][0]:.0f}", "30"),
        ("Opening their table, and sorting it", f"{large['table_open_ms'][0]:.0f} ms, {large['sort_stall_ms'][0]:.0f} ms", ""),
    ]
    return table(["Measure", "Result", "Aim"], rows)
