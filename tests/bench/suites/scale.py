"""Time and memory to a first certified plan as networks grow, and how soon Ctrl-C is obeyed."""

import signal
import subprocess
import time
from pathlib import Path

from harness import Bench, Json, shared, table

SIZES = (1_000, 10_000, 100_000)
TOWNS = ("--town", "300,600,20,250", "--town", "750,300,8,150")
ANY_SPAN = ("--stop-at", 20_000, "--time-limit", 120)
STOP_AFTER_SECONDS = (0.3, 1, 2, 4, 8)


def seconds_to_stop(bench: Bench, network: Path, after_seconds: float) -> float:
    command = [str(bench.cli_path), "solve", str(network), "--time-limit", "600"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        time.sleep(after_seconds)
        start = time.perf_counter()
        process.send_signal(signal.SIGINT)
    return time.perf_counter() - start


def describe(name: str, found: Json) -> list[object]:
    span = found["span"] if found["certified"] else "not certified"
    return [name, span, f"{found['wall_seconds']:.2f} s", f"{found['peak_mb']:.0f} MB"]


def run(bench: Bench) -> str:
    network = bench.scratch / "sites.csv"
    paris = (shared("data/sites/arcep-paris-region-l93.csv"), "--crs", "EPSG:2154")
    lines = []
    for size in SIZES:
        bench.cli("generate", "--transmitters", size, *TOWNS, "-o", network)
        lines.append(describe(f"{size:,} generated sites, first plan", bench.cli("solve", network, *ANY_SPAN)))
    lines.append(describe("Paris region, 10,558 sites, first plan", bench.cli("solve", *paris, *ANY_SPAN)))
    lines.append(describe("Paris region, 30 s", bench.cli("solve", *paris, "--time-limit", 30)))
    slowest = max(seconds_to_stop(bench, network, seconds) for seconds in STOP_AFTER_SECONDS)
    return (
        table(["9 dB, whole area", "Span", "Time", "Peak memory"], lines)
        + f"\nOn {SIZES[-1]:,} sites, Ctrl-C at {len(STOP_AFTER_SECONDS)} moments of the first "
        f"{STOP_AFTER_SECONDS[-1]} s ended the program within {slowest:.2f} s.\n"
    )
