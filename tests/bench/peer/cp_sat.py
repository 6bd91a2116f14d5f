"""The least span for full coverage of the test grid, by OR-Tools CP-SAT. docs/peer.md describes the model.

Prints one JSON object: each improvement's time and span, and the best plan. The times start once the loads are
computed; the caller adds what came before.
"""

# mypy: ignore-missing-imports, disable-error-code="import"

import argparse
import csv
import json
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import ortools
from numpy.typing import NDArray
from ortools.sat.python import cp_model

GRID, GAMMA, ALPHA_DB, COSITE = 100, 4, 15, 2
MHZ, RECEIVER_M = 900, 1.5
MOST_CHANNELS = 500
COVERED = 1 + 1e-9
LEAST_TERM = 0.03  # smaller loads get no variable
FIRST_FIT_LOAD, SLIGHT_LOAD = 0.9, 1e-3  # the first fit keeps room for the slight loads of sites yet to come
WHOLE_LOAD = 10_000  # CP-SAT takes whole coefficients

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]


def read_columns(path: Path) -> dict[str, Floats]:
    with path.open(newline="") as file:
        rows = list(csv.DictReader(file))
    return {name: np.array([float(row[name]) for row in rows]) for name in rows[0] if name != "id"}


def sector_levels_db(sites: dict[str, Floats], east: Floats, north: Floats) -> Floats:
    """Okumura-Hata for a medium city, never below free space, with the sector of 3GPP TR 38.901."""
    metres, height_m, log_mhz = np.hypot(east, north), sites["height_m"], np.log10(MHZ)
    receiver_db = (1.1 * log_mhz - 0.7) * RECEIVER_M - (1.56 * log_mhz - 0.8)
    hata_db = 69.55 + 26.16 * log_mhz - 13.82 * np.log10(height_m) - receiver_db
    hata_db = hata_db + (44.9 - 6.55 * np.log10(height_m)) * np.log10(metres / 1000)
    free_db = 20 * np.log10(np.hypot(metres, height_m - RECEIVER_M)) + 20 * log_mhz - 27.55
    aside = (np.degrees(np.arctan2(east, north)) - sites["azimuth"] + 180) % 360 - 180
    below = np.degrees(np.arctan2(height_m - RECEIVER_M, metres)) - sites["tilt"]
    levels: Floats = -np.minimum(12 * (aside / 65) ** 2 + 12 * (below / 10) ** 2, 30) - np.maximum(hata_db, free_db)
    return levels


class Network:
    """A row of co-channel loads for each point of the grid on each of its server's carriers. A list with azimuths is
    under Hata, and any other in the base model. Below, a "site" is a carrier."""

    def __init__(self, path: Path, side: float, sir_db: float) -> None:
        sites = read_columns(path)
        axis = (np.arange(GRID) + 0.5) * side / GRID
        east, north = (grid.reshape(-1, 1) - sites[name] for grid, name in zip(np.meshgrid(axis, axis), "xy"))
        levels = sector_levels_db(sites, east, north) if "azimuth" in sites else -5 * GAMMA * np.log10(east**2 + north**2)
        self.owners = np.repeat(np.arange(len(sites["x"])), sites.get("carriers", np.ones(1)).astype(int))
        self.size = len(self.owners)
        is_own = levels.argmax(1)[:, None] == self.owners
        points, self.servers = np.nonzero(is_own)
        self.loads = (10 ** ((sir_db + levels - levels.max(1, keepdims=True))[:, self.owners] / 10) * ~is_own)[points]
        self.leakage = np.append(1, 10 ** (-ALPHA_DB * (1 + np.log2(np.arange(1, MOST_CHANNELS))) / 10))
        self.cells = [np.flatnonzero(self.servers == site) for site in range(self.size)]
        worst = np.array([self.loads[cell].max(0, initial=0) for cell in self.cells])
        self.separations = np.searchsorted(-self.leakage, -COVERED / np.maximum(np.maximum(worst, worst.T), 1e-300))
        self.separations[(self.owners[:, None] == self.owners) & ~np.eye(self.size, dtype=bool)] = COSITE

    def violations(self, plan: Integers) -> Iterator[int]:
        """The worst uncovered point of each cell."""
        for site, cell in enumerate(self.cells):
            totals = self.loads[cell] @ self.leakage[abs(plan - plan[site])]
            if totals.max(initial=0) > COVERED:
                yield int(cell[totals.argmax()])

    def first_fit(self) -> Integers:
        """A first plan, for a hint and a bound: the most constrained site first, each on its lowest free channel."""
        plan = np.full(self.size, -1)
        totals = np.zeros(len(self.loads))
        for site in np.argsort(-self.separations.sum(1), kind="stable"):
            placed, heard = plan >= 0, np.flatnonzero(plan[self.servers] >= 0)
            for channel in range(MOST_CHANNELS):
                gaps = abs(plan - channel)
                if (gaps < self.separations[site])[placed].any():
                    continue
                own = self.loads[self.cells[site]] @ (self.leakage[gaps] * placed)
                others = totals[heard] + self.loads[heard, site] * self.leakage[gaps[self.servers[heard]]]
                crowded = np.append(own, others[others > totals[heard] + SLIGHT_LOAD])
                if crowded.max(initial=0) <= FIRST_FIT_LOAD and others.max(initial=0) <= 1:
                    break
            plan[site], totals[heard], totals[self.cells[site]] = channel, others, own
        return plan


class Model:
    """A channel for each site, the binary constraints, and the summed interference of the points added so far."""

    def __init__(self, network: Network, span: int) -> None:
        self.network = network
        self.model = cp_model.CpModel()
        self.channels = [self.model.NewIntVar(0, span, "") for _ in range(network.size)]
        self.span = self.model.NewIntVar(0, span, "")
        self.near: dict[tuple[int, int, int], cp_model.IntVar] = {}
        for channel in self.channels:
            self.model.Add(channel <= self.span)
        for a, b in zip(*np.nonzero(np.triu(network.separations))):
            self.keep_apart(a, b, int(network.separations[a, b]))
        # A plan's mirror image is a plan too.
        self.ordered = np.unravel_index(network.separations.argmax(), network.separations.shape)
        self.model.Add(self.channels[self.ordered[0]] <= self.channels[self.ordered[1]])

    def keep_apart(self, a: int, b: int, separation: int) -> cp_model.Constraint:
        apart = cp_model.Domain(1 - separation, separation - 1).Complement()
        return self.model.AddLinearExpressionInDomain(self.channels[a] - self.channels[b], apart)

    def within(self, a: int, b: int, gap: int) -> cp_model.IntVar:
        """True if the two channels are at most so far apart."""
        key = (min(a, b), max(a, b), gap)
        if key not in self.near:
            self.near[key] = self.model.NewBoolVar("")
            self.keep_apart(a, b, gap + 1).OnlyEnforceIf(self.near[key].Not())
        return self.near[key]

    def add_point(self, point: int, plan: Integers) -> None:
        """Each interferer's load is a staircase in its separation. Small loads are held at their sum in the plan."""
        network, server = self.network, int(self.network.servers[point])
        loads, leakage = network.loads[point], network.leakage
        present = loads * leakage[abs(plan - plan[server])]
        literals, weights = [], []
        for other in np.flatnonzero(loads >= LEAST_TERM).tolist():
            gap = int(network.separations[server, other])
            while loads[other] * leakage[gap] >= LEAST_TERM:
                below = loads[other] * leakage[gap + 1]
                literals.append(self.within(server, other, gap))
                weights.append(int(np.ceil(WHOLE_LOAD * (loads[other] * leakage[gap] - below * (below >= LEAST_TERM)))))
                gap += 1
        room = int(WHOLE_LOAD * (1 - present[present < LEAST_TERM].sum()))
        self.model.Add(cp_model.LinearExpr.WeightedSum(literals, weights) <= max(room, 0))

    def solve(self, span: int, hint: Integers, seconds: float, threads: int, seed: int) -> Integers | None:
        """A plan within the span that obeys the model so far, starting from the hint."""
        if hint[self.ordered[0]] > hint[self.ordered[1]]:
            hint = hint.max() - hint
        self.model.Add(self.span <= span)
        self.model.ClearHints()
        for channel, value in zip(self.channels, hint.tolist()):
            if value <= span:
                self.model.AddHint(channel, value)
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = seconds
        solver.parameters.num_workers = threads
        solver.parameters.random_seed = seed
        # Most solves are short repairs of the hint, for which presolving and linear programs cost more than they gain.
        solver.parameters.cp_model_presolve = False
        solver.parameters.cp_model_probing_level = 0
        solver.parameters.symmetry_level = 0
        solver.parameters.linearization_level = 0
        solver.parameters.subsolvers.extend(["no_lp", "quick_restart_no_lp"])
        if solver.Solve(self.model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return None
        plan: Integers = np.array([solver.Value(channel) for channel in self.channels])
        plan -= plan.min()
        return plan


def improve(network: Network, deadline: float, threads: int, seed: int) -> Iterator[Integers]:
    """Plans with full coverage, each of a smaller span than the last."""
    best = network.first_fit()
    if next(network.violations(best), None) is None:
        yield best
    model, span = Model(network, int(best.max())), int(best.max()) - 1
    plan = best
    while (left := deadline - time.perf_counter()) > 0:
        found = model.solve(span, plan, left, threads, seed)
        if found is None:
            return
        plan = found
        violated = list(network.violations(plan))
        for point in violated:
            model.add_point(point, plan)
        if not violated:
            yield plan
            span = int(plan.max()) - 1


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sites", type=Path)
    parser.add_argument("--side", type=float, required=True, help="of the region, a square at the origin")
    parser.add_argument("--sir", type=float, required=True)
    parser.add_argument("--seconds", type=float, required=True)
    parser.add_argument("--threads", type=int, required=True)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    network = Network(args.sites, args.side, args.sir)
    start = time.perf_counter()
    history, best = [], []
    for plan in improve(network, start + args.seconds, args.threads, args.seed):
        history.append({"seconds": time.perf_counter() - start, "span": int(plan.max())})
        best = (plan + 1).tolist()
    seconds = time.perf_counter() - start
    print(json.dumps({"version": ortools.__version__, "seconds": seconds, "history": history, "channels": best}))


if __name__ == "__main__":
    main()
