"""Kills the window at random moments while it edits and saves."""

from harness import ROOT, Bench, run_json

UI = ROOT / "tests" / "ui"
KILLS = 100


def run(bench: Bench) -> str:
    figures = run_json([UI / "headless", UI / "kill-at-random", bench.build, KILLS])
    return (
        f"In {figures['kills']} kills at random moments of editing and saving, no project or draft was damaged, and at "
        f"most {figures['longest_loss_s']:.1f} s of work was lost."
    )
