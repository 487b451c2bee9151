"""Simulated people who are exact, who slip and who cannot tell, on fronts of every shape.

Each front is given as a table whose tours are its rows, so that a session takes milliseconds.
`PARETOUR_SEEDS` sets the number of seeds for the erring person.
"""

import math
import os
from statistics import mean

from common import CASES, DATA, SCRATCH, heading, points, row, simulate
from sessions import KINDS, PREFERENCES

SEEDS = int(os.environ.get("PARETOUR_SEEDS", 10))
MISLED = 0.02

# Each person's options and seeds, and the targets: mean questions, most questions, share misled.
PEOPLE = {
    "exact": ([], 1, (10, 16, 0)),
    "erring": (["--slips", 0.05, "--blur", 0.005], SEEDS, (12, math.inf, 0.02)),
    "vague": (["--vague", 0.005], 1, (8, 13, 0.01)),
}


def curve(position, count=300):
    """Whole-numbered points of a curve that falls from (0, 1) to (1, 0)."""
    spots = [[round(100_000 * share) for share in position(step / count)] for step in range(count + 1)]
    return [spot for spot, after in zip(spots, spots[1:] + [[math.inf, -1]]) if spot[0] < after[0] and spot[1] > after[1]]


def listed(name, front):
    path = SCRATCH / f"listed-{name}.csv"
    rows = [f"C,A,{first},{second}" for first, second in front]
    path.write_text("\n".join(["from,to,first,second", "A,B,0,0", "B,C,0,0", *rows]) + "\n")
    return [path]


def cost(preference, front, values, gap=(0, 0)):
    kind, weight = preference.split(":")
    (left, top), (right, bottom) = front[0], front[-1]
    first, second = (values[0] + gap[0] - left) / (right - left), (values[1] + gap[1] - bottom) / (top - bottom)
    return KINDS[kind](float(weight) * first, (1 - float(weight)) * second)


def measure(fronts):
    heading("front", "person", "sessions", "questions, mean", "worst", "misled", "proven", "count off by", "targets")
    for name, front in fronts.items():
        scenario = listed(name, front)
        least = {preference: min(cost(preference, front, z) for z in front) for preference in PREFERENCES}
        for person, (options, seeds, targets) in PEOPLE.items():
            counts, misled, proven, errors = [], [], [], []
            for preference in PREFERENCES:
                for seed in range(seeds):
                    session = simulate(scenario, preference, "--normalize", *options, "--seed", seed).json()
                    paid = cost(preference, front, session["best"]["values"])
                    if person == "exact" and session["gap"]:
                        assert paid <= min(cost(preference, front, z, session["gap"]) for z in front) + 1e-9, preference
                    counts.append(len(session["questions"]))
                    misled.append(paid > least[preference] + MISLED)
                    proven.append(session["proven"])
                    backwards = enumerate(reversed(session["questions"]), start=1)
                    errors += [abs(question["questions_left"] - left) for left, question in backwards]
            figures = mean(counts), max(counts), mean(misled)
            verdict = "met" if all(figure <= target for figure, target in zip(figures, targets)) else "missed"
            shares = (f"{100 * mean(flags):.1f} %" for flags in (misled, proven))
            row(name, person, len(counts), f"{mean(counts):.1f}", max(counts), *shares, f"{mean(errors):.1f}", verdict)


def on_real_fronts():
    files = {"kroAB100": DATA / "kroAB100.front.csv", "grid30": CASES / "grid30.front.csv"}
    measure({name: points(file.read_text()) for name, file in files.items()})


def on_shapes():
    def waves(count, height):
        return lambda at: [share + height * math.sin(at * count * math.tau) for share in (at, 1 - at)]

    shapes = {
        "parabola": lambda at: (at**2, (1 - at) ** 2),
        "knee": lambda at: (at**4, (1 - at) ** 4),
        "straight": lambda at: (at, 1 - at),
        "dome": lambda at: (at, 1 - at**2),
        "ogee": waves(1, 0.1),
    }
    measure({name: curve(position) for name, position in shapes.items()})
