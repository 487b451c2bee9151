"""Large rasters, checked against SciPy's Dijkstra, and all efficient paths beside BOA*."""

import csv
import itertools
import math
import resource
import subprocess
from pathlib import Path

import numpy as np
from scipy.ndimage import gaussian_filter
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import dijkstra

from common import DATA, SCRATCH, heading, points, row, run, seconds, simulate
from sessions import FEW_PREFERENCES, waits

SEEDS = 1, 2, 3
STEP = 0.1


class Town:
    """Ten sites on a raster whose risk is log-normal, and rough at three scales."""

    def __init__(self, side, seed):
        chance = np.random.default_rng(seed)
        layers = (gaussian_filter(chance.normal(size=(side, side)), blur) * blur for blur in (1, side / 50, side / 12))
        field = sum(layers)
        self.risk = np.round(40 * np.exp(1.2 * (field - field.mean()) / field.std()))
        self.cells = chance.integers(side // 20, side - side // 20, (10, 2))
        self.scenario = SCRATCH / f"town-{side}-{seed}.toml"
        raster = self.scenario.with_suffix(".asc")
        header = f"ncols {side}\nnrows {side}\nxllcorner 0\nyllcorner 0\ncellsize {STEP}"
        np.savetxt(raster, self.risk, fmt="%d", header=header, comments="")
        write_scenario(self.scenario, (self.cells + 0.5) * STEP, raster)

    def least_sum(self, first, second):
        """The least weighted sum of a tour, by Dijkstra's algorithm and a listing of every order."""
        risk, side = self.risk[::-1], len(self.risk)
        nodes = np.arange(side * side).reshape(side, side)
        whole, head, tail = slice(None), slice(None, -1), slice(1, None)
        ways = [((whole, head), (whole, tail), 1), ((head, whole), (tail, whole), 1)]
        ways += [((head, head), (tail, tail), math.sqrt(2)), ((head, tail), (tail, head), math.sqrt(2))]
        costs, starts, ends = [], [], []
        for here, there, steps in ways:
            length = steps * STEP
            exposure = length * (risk[here] + risk[there]) / 2
            costs.append((first * round(length, 6) + second * np.round(exposure, 6)).ravel())
            starts.append(nodes[here].ravel())
            ends.append(nodes[there].ravel())
        costs, starts, ends = map(np.concatenate, (costs, starts, ends))
        moves = coo_matrix((costs, (starts, ends)), shape=(nodes.size, nodes.size)).tocsr()
        stops = [nodes[y, x] for x, y in self.cells]
        apart = dijkstra(moves, directed=False, indices=stops)[:, stops]
        orders = np.array([(0, *order, 0) for order in itertools.permutations(range(1, len(stops)))])
        return apart[orders[:, :-1], orders[:, 1:]].sum(axis=1).min()

    def assert_exact(self):
        """A linear person's exact best is the tour of least weighted sum."""
        for weight in (0.9, 0.99):
            session = simulate([self.scenario], f"linear:{weight}", "--strategy", "adjacent", "--linear").json()
            first, second = session["best"]["values"]
            found, least = weight * first + (1 - weight) * second, self.least_sum(weight, 1 - weight)
            assert math.isclose(found, least, rel_tol=1e-9), (self.scenario, weight, found, least)


def write_scenario(path, places, raster, more=""):
    sites = "".join(f'  {{ name = "s{k}", at = [{x:.4f}, {y:.4f}] }},\n' for k, (x, y) in enumerate(places))
    path.write_text(f'sites = [\n{sites}]\n\n[terrain]\nkind = "grid"\nrisk = "{raster}"\n{more}')


def sessions_heading():
    heading("terrain", "sessions", "proven", "first question, worst", "whole session, worst", "CPU, mean", "peak memory")


def report_sessions(name, scenarios):
    runs = [simulate([scenario], person, "--normalize") for scenario in scenarios for person in FEW_PREFERENCES]
    first = max(waits(result.json())[0] for result in runs)
    times = first, max(result.wall for result in runs), sum(result.cpu for result in runs) / len(runs)
    proven = sum(result.json()["proven"] for result in runs)
    row(name, len(runs), proven, *map(seconds, times), f"{max(result.megabytes for result in runs):.0f} MB")


def large_rasters():
    sessions_heading()
    for side, seeds in ((316, SEEDS), (1000, SEEDS), (3162, SEEDS[:1])):
        report_sessions(f"{side:,} × {side:,}", [Town(side, seed).scenario for seed in seeds])


def against_dijkstra():
    for seed in SEEDS:
        Town(1000, seed).assert_exact()
    print(f"The exact results on {len(SEEDS)} rasters of 1,000 × 1,000 are those of SciPy's Dijkstra.")


# Ten towns and villages round São Miguel.
ISLAND = [
    (-25.668, 37.745), (-25.521, 37.818), (-25.433, 37.720), (-25.312, 37.773), (-25.246, 37.752),
    (-25.148, 37.830), (-25.792, 37.860), (-25.573, 37.748), (-25.687, 37.830), (-25.385, 37.828),
]  # fmt: skip


def land_cover():
    scenario = SCRATCH / "island.toml"
    write_scenario(scenario, ISLAND, (DATA / "maps/clc2018_v2020_20u1.tif").resolve(), 'extent = "all"\n')
    sessions_heading()
    report_sessions("São Miguel's land cover", [scenario])


def cpu_of_children():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def efficient_paths(side=200):
    """From corner to corner of a square network with random costs from 1 to 10."""
    boa, links, scenario = (SCRATCH / name for name in ("boa", "square.csv", "square.toml"))
    subprocess.run(["rustc", "--edition=2024", "-O", "-o", boa, Path(__file__).with_name("boa.rs")], check=True)
    last = side * side - 1
    scenario.write_text(f'sites = [0, {last}]\n[terrain]\nkind = "network"\nlinks = "{links.name}"\n')
    pairs = [(node, node + 1) for node in range(last) if (node + 1) % side]
    pairs += [(node, node + side) for node in range(last + 1 - side)]
    heading("seed", "paths", "`paretour arcs`, wall", "CPU", "BOA*, CPU", "ratio of CPU")
    for seed in SEEDS:
        costs = np.random.default_rng(seed).integers(1, 11, (len(pairs), 2))
        np.savetxt(links, np.hstack([pairs, costs]), fmt="%d", delimiter=",", header="from,to,a,b", comments="")
        ours = run("arcs", scenario)
        before = cpu_of_children()
        theirs = subprocess.run([boa, links, "0", str(last)], check=True, capture_output=True, text=True).stdout
        rival = cpu_of_children() - before
        found = [(float(arc[2]), float(arc[3])) for arc in list(csv.reader(ours.output.splitlines()))[1:]]
        assert found == points("heading\n" + theirs), seed
        row(seed, f"{len(found):,}", *map(seconds, (ours.wall, ours.cpu, rival)), f"{ours.cpu / rival:.2f}")
