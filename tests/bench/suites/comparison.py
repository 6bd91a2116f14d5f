"""The report's Figures 8 to 20, filled by `compare` on the look-alike networks, beside the report's own spans."""

import math
from pathlib import Path

from harness import CASES, TOWN_REGION, Bench, Json, read_rows, table, town

SECONDS = 1
PUBLISHED = ("binary", "strengthen", "anneal", "sequential")


def spans_of(result: Json, method: str) -> list[int | None]:
    return [row["span"] for row in result["rows"] if row["method"] == method]


def cell(ours: list[int | None], reported: str) -> str:
    spans = " ".join("–" if span is None else str(span) for span in ours)
    return f"{spans}<br>*{reported}*" if reported else spans


def lead_of_auto(result: Json) -> list[float]:
    """By target, how much smaller the span of `auto` is than the best of the published methods."""
    spans = [[math.inf if span is None else span for span in spans_of(result, name)] for name in ("auto", *PUBLISHED)]
    return [min(others) - own for own, *others in zip(*spans)]


def run(bench: Bench) -> str:
    report = read_rows(Path(__file__).with_name("report-1998.csv"))
    rows, leads = [], []
    for (sites, sir), reported in zip(CASES, report):
        result = bench.cli("compare", town(sites), *TOWN_REGION, "--points", "grid", "--sir", sir, "--time-limit", SECONDS)
        bounds = [result["bounds"]["reception"], result["bounds"]["grid"]]
        cells = [cell(spans_of(result, method), reported.get(method, "")) for method in (*PUBLISHED, "auto")]
        rows.append([sites, sir, *cells, cell(bounds, reported["bounds"])])
        leads += lead_of_auto(result)
    header = ["Sites", "dB", *(f"`{method}`" for method in (*PUBLISHED, "auto")), "Bounds: reception, grid"]
    return (
        f"Spans for 95, 96, 97, 98, 99 and 100% of the grid, from runs of only {SECONDS} s on one thread each. The "
        "report's figures for its own networks are in italics; it ran `sequential` at 100% alone.\n\n"
        f"{table(header, rows)}\n"
        f"Against the best of the four published methods, `auto` has a smaller span in {sum(lead > 0 for lead in leads)} "
        f"of these {len(leads)} cells, the same in {leads.count(0)}, and a larger one in "
        f"{sum(lead < 0 for lead in leads)}."
    )
