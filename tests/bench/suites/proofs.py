"""How far `auto` closes the gap between span and lower bound on the eleven cases."""

from harness import CASES, TOWN_REGION, Bench, table, town

SECONDS = 10
BINARY_SECONDS = 2
NEAR = 2


def run(bench: Bench) -> str:
    rows, gaps, above = [], [], 0
    for size, sir in CASES:
        case = (town(size), *TOWN_REGION, "--points", "grid", "--sir", sir)
        binary = bench.cli("bound", *case, "--no-sat", "--time-limit", BINARY_SECONDS)["bounds"]
        result = bench.cli("solve", *case, "--time-limit", SECONDS)
        gaps.append(result["span"] - result["lower_bound"])
        above += not result["optimal"] and result["lower_bound"] > max(binary.values())
        verdict = f"optimal in {result['seconds']:.1f} s" if result["optimal"] else f"gap {gaps[-1]}"
        simple = f"{binary['clique']}, {binary['spanning_tree']}, {binary['tsp']}"
        rows.append((size, sir, simple, result["lower_bound"], result["span"], verdict))
    proved = gaps.count(0)
    return (
        table(["Transmitters", "SIR dB", "Clique, tree, path", "Lower bound", "Span", f"After {SECONDS} s"], rows)
        + f"\n{proved} of the {len(CASES)} cases are proved optimal, and {sum(gap <= NEAR for gap in gaps)} are within "
        f"{NEAR} channels. The bound is above the best binary bound in {above} of the {len(CASES) - proved} open cases."
    )
