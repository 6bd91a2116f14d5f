"""What each option of `strengthen` does to the span, at 100% of the grid."""

from statistics import mean

from harness import TOWN_REGION, Bench, on_each_core, table, town

STEPS = 700_000
SEEDS = (1, 2)
CASES = [(27, 17), (45, 17), (95, 9), (95, 17), (458, 17)]
VARIANTS = [(), ("weaken=on",), ("non-binary=on",), ("weaken=on", "non-binary=on")]


def mean_span(bench: Bench, case: tuple[int, int], variant: tuple[str, ...]) -> float:
    problem = (town(case[0]), *TOWN_REGION, "--sir", case[1], "--points", "grid")
    method = ("--method", "strengthen", *(word for option in variant for word in ("--set", option)))

    def span(seed: int) -> int:
        result = bench.cli("solve", *problem, *method, "--steps", STEPS, "--threads", 1, "--seed", seed)
        if result["uncovered"] > 0:
            raise RuntimeError(f"no full coverage for {case} with {variant}")
        return int(result["span"])

    return mean(on_each_core(span, SEEDS))


def run(bench: Bench) -> str:
    rows = []
    for variant in VARIANTS:
        spans = [mean_span(bench, case, variant) for case in CASES]
        label = " ".join(f"`{option}`" for option in variant) or "as published"
        rows.append([label, *(f"{span:g}" for span in spans), f"{sum(spans):g}"])
    return (
        f"The span for 100% of the grid after {STEPS:,} steps on one thread, as the mean of {len(SEEDS)} seeds. The "
        "columns give the transmitters of the example network and the required ratio.\n\n"
        + table(["Options", *(f"{n}, {sir} dB" for n, sir in CASES), "Sum"], rows)
    )
