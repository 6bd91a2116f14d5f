"""The evaluator against the plain reference; the heatmap; the certificate."""

from harness import Bench, run_json, table, town


def run(bench: Bench) -> str:
    timed = run_json([bench.build / "tests" / "bench" / "core" / "bench-kernel", town(458)])
    return table(
        ["Measure", "Result", "Target"],
        [
            ["plain reference", f"{timed['plain']:.2f} s", ""],
            ["evaluator at every point, one thread", f"{timed['one_thread']:.3f} s", ""],
            ["against the plain reference", f"{timed['plain'] / timed['one_thread']:.1f}×", "8×"],
            ["two threads against one", f"{timed['one_thread'] / timed['two_threads']:.2f}×", "1.8×"],
            ["the verdict from each cell's outermost points, one thread", f"{timed['outermost']:.4f} s", ""],
            ["1920 × 1080 heatmap, two threads", f"{timed['heatmap']:.3f} s", "0.15 s"],
            ["certifying the area, two threads", f"{timed['certificate']:.4f} s", "0.2 s"],
        ],
    )
