"""A study of the report's size: how long it takes, its fit and its charts."""

import os
import sys

from harness import ROOT, Bench, table

STUDY = ROOT / "data" / "studies" / "report.study"


def run(bench: Bench) -> str:
    pictures = ROOT / "docs" / "images" if "--write" in sys.argv else bench.scratch
    pictures.mkdir(exist_ok=True)
    charts = [f"--{name}-chart={pictures}/study-{name}.png" for name in ("spans", "means", "fit")]
    cpu_before = os.times().children_user
    study = bench.cli("study", STUDY, "--test", "full", "--at", "height=12", "--size", "900x540", *charts)
    fit, built_in = study["fit"], study["test"]
    terms = [[f"`{row['term']}`", f"{row['coefficient']:.4g}", f"{row['standard_error']:.2g}"] for row in fit["terms"]]
    return (
        f"Its {study['finished']:,} runs took {study['wall_seconds']:.0f} s, with "
        f"{os.times().children_user - cpu_before:.0f} s of processor time; {study['unmet']} missed their target.\n\n"
        + table(["Term", "Coefficient", "Standard error"], terms)
        + f"\nR² is {fit['r_squared']:.3f} over single networks. A network that is left out of this fit is missed by "
        f"{fit['left_out_percent']:.1f}% on average. The built-in fit, which has seen none of them, misses by "
        f"{built_in['error_percent']:.1f}%, and its intervals hold {built_in['held_percent']:.1f}%."
    )
