"""Sessions on hundreds and thousands of sites, where replies have a proven gap."""

import random

from common import SCRATCH, TSPLIB, heading, percentile, row, run, seconds, simulate
from sessions import FEW_PREFERENCES, waits

# TSPLIB's published optimum, with distances rounded up.
DSJ1000 = 18_660_188


def scattered(sites, seed):
    """A TSPLIB file of sites at random places in a square."""
    rng = random.Random(seed)
    places = "".join(f"{site} {rng.randrange(100_000)} {rng.randrange(100_000)}\n" for site in range(1, sites + 1))
    path = SCRATCH / f"random{sites}-{seed}.tsp"
    path.write_text(f"TYPE: TSP\nDIMENSION: {sites}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{places}EOF\n")
    return path


def ranges(scenario):
    """Each objective's range, from the results of two people who each mind only one."""
    left, right = (simulate(scenario, f"linear:{weight}").json()["best"]["values"] for weight in (1, 0))
    return [abs(a - b) for a, b in zip(left, right)]


def random_sites():
    heading("sites", "sessions", "first wait, worst", "later waits, 95 %", "whole session, worst", "memory", "proven, worst")
    for sites, preferences in ((500, FEW_PREFERENCES), (2_000, FEW_PREFERENCES), (10_000, FEW_PREFERENCES[1:2])):
        scenario = [scattered(sites, seed) for seed in (1, 2)]
        runs = [simulate(scenario, preference, "--normalize") for preference in preferences]
        sessions = [result.json() for result in runs]
        firsts, laters = zip(*map(waits, sessions))
        extent = ranges(scenario)
        widest = max(gap / whole for session in sessions for gap, whole in zip(session["gap"], extent))
        times = max(firsts), percentile(sum(laters, []), 0.95), max(result.wall for result in runs)
        memory = max(result.megabytes for result in runs)
        row(f"{sites:,}", len(runs), *map(seconds, times), f"{memory:.0f} MB", f"{100 * widest:.2f} %")


def published_optimum():
    heading("instance", "tour over the optimum", "bound under it", "time")
    saved = SCRATCH / "dsj1000.toml"
    result = simulate([TSPLIB / "dsj1000.tsp"] * 2, "linear:0.5", "--save", saved)
    session = result.json()
    tour = session["best"]["values"][0]
    bound = tour - session["gap"][0]
    assert bound <= DSJ1000 <= tour, (bound, tour)
    run("replay", saved, "--check")
    row("dsj1000", f"{100 * (tour / DSJ1000 - 1):.2f} %", f"{100 * (1 - bound / DSJ1000):.2f} %", seconds(result.wall))


def measure():
    random_sites()
    published_optimum()
