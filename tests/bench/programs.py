"""Integer programs: whole fronts beside an ε-constraint loop on OR-Tools CP-SAT, and whole sessions.

The published instances are checked against their fronts, and the generated ones against CP-SAT.
"""

import random
import time
from dataclasses import dataclass, field

from common import DATA, SCRATCH, heading, points, row, run, seconds, simulate

PUBLISHED = ("knapsack100", "knapsack200", "knapsack300", "assignment50")
PREFERENCES = [f"{shape}:{weight}" for shape in ("linear", "tchebycheff") for weight in (0.2, 0.5, 0.8)]
CUT_OFF = 60


@dataclass
class Program:
    """Minimises two sums of whole variables from zero. A row is a sense, its terms and a limit."""

    costs: list = field(default_factory=list)
    highs: list = field(default_factory=list)
    rows: list = field(default_factory=list)

    def variable(self, first, second, high=1):
        self.costs.append((first, second))
        self.highs.append(high)
        return len(self.costs) - 1

    def mps(self):
        lines = ["NAME generated", "ROWS", " N first", " N second"]
        lines += [f" {sense} r{at}" for at, (sense, _, _) in enumerate(self.rows)]
        lines.append("COLUMNS")
        for x, (first, second) in enumerate(self.costs):
            lines.append(f" x{x} first {first} second {second}")
            lines += [f" x{x} r{at} {terms[x]}" for at, (_, terms, _) in enumerate(self.rows) if x in terms]
        lines += ["RHS"] + [f" RHS r{at} {limit}" for at, (_, _, limit) in enumerate(self.rows)]
        lines += ["BOUNDS"] + [f" UI BND x{x} {high}" for x, high in enumerate(self.highs)]
        return "\n".join(lines + ["ENDATA", ""])


def read_published(file):
    """A program and the sign of its objectives. The published files have only binary variables."""
    program, rows, columns, section, sign = Program(), {}, {}, None, 1
    for line in file.read_text().splitlines():
        words = line.split()
        if not line.startswith(" "):
            section = words[0]
        elif section == "OBJSENSE":
            sign = -1 if words == ["MAX"] else 1
        elif section == "ROWS":
            rows[words[1]] = [words[0], {}, 0]
        elif section in ("COLUMNS", "RHS"):
            for name, value in zip(words[1::2], map(int, words[2::2])):
                if section == "RHS":
                    rows[name][2] = value
                else:
                    rows[name][1][columns.setdefault(words[0], len(columns))] = value
    first, second, *program.rows = rows.values()
    for x in columns.values():
        program.variable(sign * first[1].get(x, 0), sign * second[1].get(x, 0))
    return program, sign


def several_capacities(program, draw):
    items = [program.variable(-draw(1, 100), -draw(1, 100)) for _ in range(40)]
    for _ in range(4):
        weights = {x: draw(1, 100) for x in items}
        program.rows.append(("L", weights, sum(weights.values()) // 2))


def set_cover(program, draw):
    sets = [program.variable(draw(1, 100), draw(1, 100)) for _ in range(200)]
    program.rows += [("G", {sets[draw(0, 199)]: 1 for _ in range(12)}, 1) for _ in range(50)]


def facilities(program, draw):
    opened = [program.variable(draw(100, 400), draw(100, 400)) for _ in range(10)]
    for _ in range(25):
        served = [program.variable(draw(1, 100), draw(1, 100)) for _ in opened]
        program.rows.append(("E", dict.fromkeys(served, 1), 1))
        program.rows += [("L", {x: 1, y: -1}, 0) for x, y in zip(served, opened)]


def machines(program, draw):
    jobs = [[program.variable(draw(10, 50), draw(10, 50)) for _ in range(4)] for _ in range(20)]
    program.rows += [("E", dict.fromkeys(job, 1), 1) for job in jobs]
    for machine in zip(*jobs):
        loads = {x: draw(5, 25) for x in machine}
        program.rows.append(("L", loads, sum(loads.values()) // 5))


def general_integers(program, draw):
    amounts = [program.variable(draw(10, 99), draw(10, 99), high=50) for _ in range(25)]
    program.rows += [("G", {x: draw(0, 30) for x in amounts}, draw(400, 800)) for _ in range(8)]


GENERATED = {
    "40 items, 4 capacities": several_capacities,
    "200 sets cover 50 elements": set_cover,
    "10 facilities, 25 customers": facilities,
    "20 jobs on 4 machines": machines,
    "25 general integers, 8 rows": general_integers,
}


def generated(build):
    program = Program()
    build(program, random.Random(1).randint)
    return program


def cp_sat_front(program):
    """The points found within the cut-off, whether they are all, and the CPU seconds taken."""
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    variables = [model.new_int_var(0, high, "") for high in program.highs]
    for sense, terms, limit in program.rows:
        total = cp_model.LinearExpr.weighted_sum([variables[x] for x in terms], list(terms.values()))
        model.add({"L": total <= limit, "G": total >= limit, "E": total == limit}[sense])
    first, second = (cp_model.LinearExpr.weighted_sum(variables, costs) for costs in zip(*program.costs))
    # One solve a point: a unit of the first objective outweighs the whole range of the second.
    spread = sum(abs(cost) * high for (_, cost), high in zip(program.costs, program.highs))
    model.minimize((spread + 1) * first + second)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    found, started = [], time.process_time()
    while (spent := time.process_time() - started) < CUT_OFF:
        solver.parameters.max_time_in_seconds = CUT_OFF - spent
        status = solver.solve(model)
        if status == cp_model.INFEASIBLE:
            return found, True, time.process_time() - started
        if status == cp_model.OPTIMAL:
            found.append((solver.value(first), solver.value(second)))
            model.add(second <= found[-1][1] - 1)
    return found, False, spent


def instances():
    """Each one's name, file, program, the sign of its objectives, and its published front or None."""
    for name in PUBLISHED:
        file = DATA / "programs" / f"{name}.mop"
        yield name, file, *read_published(file), points(file.with_suffix(".front.csv").read_text())
    for name, build in GENERATED.items():
        file, program = SCRATCH / f"{build.__name__}.mop", generated(build)
        file.write_text(program.mps())
        yield name, file, program, 1, None


def fronts():
    heading("program", "points", "wall", "CPU", "CP-SAT loop, CPU", "ratio")
    for name, file, program, sign, published in instances():
        own = run("front", file)
        assert published is None or sorted(points(own.output)) == sorted(published), name
        front = sorted((sign * first, sign * second) for first, second in points(own.output))
        found, is_whole, cpu = cp_sat_front(program)
        assert found == (front if is_whole else front[: len(found)]), name
        over, note = ("", "") if is_whole else ("over ", f" ({len(found)} points by then)")
        row(name, len(front), seconds(own.wall), seconds(own.cpu), over + seconds(cpu) + note, f"{over}{cpu / own.cpu:,.0f}")


def sessions():
    heading("program", "median session", "longest", "longest wait")
    for name, file, *_ in instances():
        results = sorted((simulate([file], preference) for preference in PREFERENCES), key=lambda result: result.wall)
        wait = max(question["wait_ms"] for result in results for question in result.json()["questions"])
        row(name, seconds(results[len(results) // 2].wall), seconds(results[-1].wall), seconds(wait / 1000))
