"""Simulated sessions: how many questions they take, and how long each is waited for."""

import math
from statistics import mean

from common import CASES, INSTANCES, TSPLIB, heading, percentile, points, row, seconds, simulate
from fronts import generated

KINDS = {"linear": lambda a, b: a + b, "euclidean": math.hypot, "tchebycheff": max}
PREFERENCES = [f"{kind}:{step / 20}" for kind in KINDS for step in range(1, 20)]
FEW_PREFERENCES = ["linear:0.2", "euclidean:0.5", "tchebycheff:0.8", "tchebycheff:0.35"]
TOLERANCE = 0.005


def waits(session):
    """The wait for the first question, and those for each later one and for the result."""
    first, *later = [question["wait_ms"] / 1000 for question in session["questions"]]
    return first, later + [session["result_wait_ms"] / 1000]


def assert_promise(session, preference, front, slack):
    kind, weight = preference.split(":")
    weight = float(weight)
    (left, top), (right, bottom) = front[0], front[-1]

    def worth(z, slack):
        shares = (z[0] - left) / (right - left) + slack, (z[1] - bottom) / (top - bottom) + slack
        return KINDS[kind](weight * shares[0], (1 - weight) * shares[1])

    assert worth(session["best"]["values"], 0) <= min(worth(z, slack) for z in front) + 1e-6, preference


def question_counts():
    heading("instance", "strategy", "questions, mean", "worst", "first wait, worst", "later waits, 95 %", "worst")
    for name, (scenario, front_file) in INSTANCES.items():
        front = points(front_file.read_text())
        for strategy, slack in (("bisect", TOLERANCE), ("adjacent", 0)):
            counts, firsts, laters = [], [], []
            for preference in PREFERENCES:
                session = simulate(scenario, preference, "--normalize", "--strategy", strategy).json()
                assert_promise(session, preference, front, slack)
                first, later = waits(session)
                counts.append(len(session["questions"]))
                firsts.append(first)
                laters += later
            times = map(seconds, (max(firsts), percentile(laters, 0.95), max(laters)))
            row(name, f"`{strategy}`", f"{mean(counts):.1f}", max(counts), *times)


def waits_after_thinking():
    heading("instance", "waits", "95 %", "worst")
    for name in ("grid30", "kroAB100"):
        runs = [simulate(INSTANCES[name][0], preference, "--normalize", "--think", 2) for preference in FEW_PREFERENCES]
        later = [wait for result in runs for wait in waits(result.json())[1]]
        row(name, len(later), seconds(percentile(later, 0.95)), seconds(max(later)))


def two_hundred_sites():
    heading("instance", "sessions", "questions, mean", "first wait, worst", "whole session, mean", "worst")
    scenario = [TSPLIB / "kroA200.tsp", TSPLIB / "kroB200.tsp"]
    runs = [simulate(scenario, preference, "--normalize") for preference in PREFERENCES[::3]]
    walls = [result.wall for result in runs]
    questions = mean(len(result.json()["questions"]) for result in runs)
    first = max(waits(result.json())[0] for result in runs)
    row("kroAB200", len(runs), f"{questions:.1f}", seconds(first), seconds(mean(walls)), seconds(max(walls)))


def appendix_b():
    heading("problem", "weight", "tours found", "questions", "arcs removed by first / second / combined")
    problems = {"the thesis's five sites": ([CASES / "thesis-arcs.csv"], (0.15, 0.25, 0.45))}
    for arcs in (3, 10, 15):
        problems[f"six sites, {arcs} arcs a pair"] = (generated(1, "csv", 6, "--arcs", arcs), (0.25, 0.5, 0.75))
    for name, (scenario, weights) in problems.items():
        for weight in weights:
            options = ["--strategy", "adjacent", "--solver", "milp", "--reduction", "tour"]
            session = simulate(scenario, f"tchebycheff:{weight}", *options).json()
            stats = session["stats"]
            removed = " / ".join(str(stats[f"removed_by_{bound}"]) for bound in ("first", "second", "combined"))
            row(name, weight, stats["tours_found"], len(session["questions"]), removed)
