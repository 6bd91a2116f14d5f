"""The built-in fits on networks that they have not seen, beside the report's linear form."""

import re

from harness import ROOT, Bench, table

STUDIES = ROOT / "data" / "studies"
FRESH_SEED = 2
FRESH_NETWORKS = {"full": 150, "partial": 120}
REPORT_FORM = "span ~ height + width + sir"
LINEAR_FORMS = {
    "The report's form": REPORT_FORM,
    "Linear in all parameters": f"{REPORT_FORM} + transmitters + villages + aspect + evenness + alpha + gamma",
}


def compare(bench: Bench, name: str) -> list[list[object]]:
    study = STUDIES / f"{name}.study"
    fresh, results = bench.scratch / study.name, bench.scratch / f"{name}.csv"
    other_networks = f"samples = {FRESH_NETWORKS[name]}\nseed = {FRESH_SEED}"
    fresh.write_text(re.sub(r"samples = \d+", other_networks, study.read_text()))
    fits: dict[str, object] = {f"Built-in `{name}`": name}
    for number, (label, formula) in enumerate(LINEAR_FORMS.items()):
        fits[label] = bench.scratch / f"{name}-{number}.json"
        terms = formula + " + coverage" * (name == "partial")
        bench.cli("study", study, "--merge", study.with_suffix(".csv"), "--formula", terms, "--save-fit", fits[label])
    scores = {label: bench.cli("study", fresh, "-o", results, "--test", fit)["test"] for label, fit in fits.items()}
    coverage = "100%" if name == "full" else "80 to 99.9%"
    return [
        [coverage, score["runs"], label, f"{score['error_percent']:.1f}%", f"{score['held_percent']:.1f}%"]
        for label, score in scores.items()
    ]


def run(bench: Bench) -> str:
    rows = [row for name in FRESH_NETWORKS for row in compare(bench, name)]
    return table(["Coverage", "Fresh networks", "Fit", "Mean error", "Held by the 95% intervals"], rows)
