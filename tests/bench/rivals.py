"""What an analyst would use otherwise: an ε-constraint loop on OR-Tools CP-SAT, and the thesis's model.

Either loop takes one solve a point, so a few evenly spaced points are solved and the time is scaled
to the whole front. A solve that is cut off counts as finished then, which flatters the rival.
"""

import csv
import time
from collections import defaultdict
from decimal import Decimal

from common import INSTANCES, heading, row, run, seconds

SAMPLE = 5
CUT_OFF = 20


def compare():
    heading("instance", "Paretour", "CP-SAT loop", "ratio", "`--solver milp`", "ratio")
    for name, (scenario, _) in INSTANCES.items():
        own = run("front", *scenario)
        header, *front = csv.reader(own.output.splitlines())
        arcs = list(csv.reader(run("arcs", *scenario).output.splitlines()))[1:]
        # Each sampled step of the loop: the point before it, and the point that it must find.
        steps = [front[at - 1 : at + 1] for at in ((2 * k + 1) * len(front) // (2 * SAMPLE) for k in range(SAMPLE))]
        cells = []
        for solves in ([cp_sat(arcs, *step) for step in steps], [milp(scenario, header, *step) for step in steps]):
            total = sum(cpu for cpu, _ in solves) / SAMPLE * len(front)
            cut_off = sum(not finished for _, finished in solves)
            over, note = ("over ", f" ({cut_off} of {SAMPLE} cut off)") if cut_off else ("", "")
            cells += [over + seconds(total) + note, f"{over}{total / own.cpu:,.0f}"]
        row(name, seconds(own.cpu), *cells)


def whole(value):
    """A value in units of its last printed digit."""
    return int(value.replace(".", ""))


def cp_sat(arcs, before, wanted):
    """CPU seconds to minimise the first objective with the second below its last value."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    sites = defaultdict(lambda: len(sites))
    pairs = defaultdict(list)
    for a, b, first, second in arcs:
        pairs[sites[a], sites[b]].append((whole(first), whole(second)))
    circuit, used, costs = [], [], []
    for (a, b), choices in pairs.items():
        ways = [model.new_bool_var(""), model.new_bool_var("")]
        circuit += [(a, b, ways[0]), (b, a, ways[1])]
        chosen = [model.new_bool_var("") for _ in choices]
        model.add(sum(chosen) == sum(ways))
        used += chosen
        costs += choices
    model.add_circuit(circuit)
    first, second = (cp_model.LinearExpr.weighted_sum(used, column) for column in zip(*costs))
    model.add(second <= whole(before[1]) - 1)
    model.minimize(first)

    solver = cp_model.CpSolver()
    # One worker with the strongest relaxation spends the fewest CPU seconds.
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    solver.parameters.max_time_in_seconds = CUT_OFF
    started = time.process_time()
    finished = solver.solve(model) == cp_model.OPTIMAL
    assert not finished or solver.value(first) == whole(wanted[0]), (wanted, solver.value(first))
    return time.process_time() - started, finished


def milp(scenario, header, before, wanted):
    """CPU seconds to find the one tour in the box between the last point and the wanted one.

    The front of that box takes two solves, so half the time is counted.
    """
    between = (Decimal(before[1]) + Decimal(wanted[1])) / 2
    limits = ["--at-most", f"{header[0]}={wanted[0]}", "--at-most", f"{header[1]}={between}"]
    result = run("front", *scenario, *limits, "--solver", "milp", "--threads", 1, "--time-limit", CUT_OFF, statuses=(0, 3))
    finished = result.wall < CUT_OFF
    assert not finished or result.output.splitlines()[1].split(",")[:2] == wanted[:2], result.output
    return result.cpu / 2, finished
