"""One study run whole, under GNU parallel, and killed again and again."""

import filecmp
import os
import shutil
import subprocess
import time
from pathlib import Path

from harness import ROOT, Bench, Unavailable, table

STUDY = "transmitters = 30\nheight = 4, 12, 20\nwidth = 150, 300\nsir = 9, 17\nrepeats = 10\n"
STEPS = ("--steps", "5000")
SHARDS = 7
KILLS, RUNS_BETWEEN_KILLS = 5, 15
POLL_SECONDS = 0.01


def run_with_kills(bench: Bench, study: Path, results: Path) -> None:
    command = [str(word) for word in (bench.cli_path, "study", study, *STEPS, "-o", results)]
    results.touch()
    for kill in range(1, KILLS + 1):
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
            while process.poll() is None and results.read_text().count("\n") <= kill * RUNS_BETWEEN_KILLS:
                time.sleep(POLL_SECONDS)
            process.kill()
    bench.cli("study", study, *STEPS, "-o", results)


def run(bench: Bench) -> str:
    if shutil.which("parallel") is None:
        raise Unavailable("GNU parallel is not installed")
    study = bench.scratch / "my.study"
    whole, sharded, killed = (bench.scratch / f"{name}.csv" for name in ("whole", "sharded", "killed"))
    study.write_text(STUDY)
    runs = bench.cli("study", study, *STEPS, "-o", whole)["finished"]
    subprocess.run(
        [ROOT / "data" / "studies" / "run-parallel", study, sharded, str(SHARDS), *STEPS],
        env={**os.environ, "PATH": f"{bench.cli_path.parent}{os.pathsep}{os.environ['PATH']}"},
        stdout=subprocess.DEVNULL,
        check=True,
    )
    run_with_kills(bench, study, killed)
    ways = {f"In {SHARDS} shards by `run-parallel`": sharded, f"Killed {KILLS} times, and resumed": killed}
    return table(
        [f"A study of {runs} runs", "Its results against those of one whole run"],
        [[way, "the same bytes" if filecmp.cmp(path, whole, False) else "DIFFERENT"] for way, path in ways.items()],
    )
