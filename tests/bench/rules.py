"""Rules: published instances with one cost as both objectives, and sessions on generated terrains."""

import csv
import json
import math
import random
import re
from dataclasses import dataclass, field

from common import DATA, SCRATCH, heading, percentile, row, run, seconds, simulate
from sessions import FEW_PREFERENCES, waits

PUBLISHED = DATA / "rules"


@dataclass
class Instance:
    """Site 0 is the start. A cost of None means that there is no arc."""

    costs: list
    end: int = 0
    visits: dict = field(default_factory=dict)
    rules: dict = field(default_factory=dict)

    def scenario(self, name):
        arcs = [f"{a},{b},{cost},{cost}" for a, line in enumerate(self.costs) for b, cost in enumerate(line)
                if a != b and cost is not None]
        (SCRATCH / f"{name}.csv").write_text("\n".join(["from,to,first,second", *arcs]))
        sites = [inline({"name": str(site), **self.visits.get(site, {})}) for site in range(len(self.costs))]
        path = SCRATCH / f"{name}.toml"
        path.write_text(f'end = "{self.end}"\nsites = [{", ".join(sites)}]\n{table("rules", self.rules)}'
                        + table("terrain", {"kind": "arcs", "arcs": f"{name}.csv", "directed": True}))
        return path


def inline(keys):
    return "{ " + ", ".join(f"{key} = {json.dumps(value)}" for key, value in keys.items()) + " }"


def table(name, keys):
    return f"[{name}]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items())


def square(numbers):
    size = numbers[0]
    return [numbers[1 + at * size:1 + (at + 1) * size] for at in range(size)], numbers[1 + size * size:]


def read(path):
    text = re.sub(r"#.*|EOF", "", path.read_text())
    if path.suffix == ".sop":
        matrix, _ = square([int(word) for word in text.split("EDGE_WEIGHT_SECTION")[1].split()])
        before = [[str(b), str(a)] for a, line in enumerate(matrix) for b, cost in enumerate(line) if cost < 0]
        costs = [[cost if cost >= 0 else None for cost in line] for line in matrix]
        return Instance(costs, end=len(matrix) - 1, rules={"before": before})
    if path.suffix == ".vrp":
        def section(name):
            lines = re.search(name + r"_SECTION([\d\s.-]*)", text)[1].strip().splitlines()
            return [[int(word) for word in line.split()[1:]] for line in lines]

        places = section("NODE_COORD")
        rules = {"vehicles": int(path.stem.split("-k")[1]), "capacity": int(re.search(r"CAPACITY\D*(\d+)", text)[1])}
        return Instance([[int(math.dist(a, b) + 0.5) for b in places] for a in places], rules=rules,
                        visits={site: {"demand": demand} for site, (demand,) in enumerate(section("DEMAND"))})
    matrix, rest = square([int(word) for word in text.split()])
    return Instance(matrix, visits={site: {"window": rest[2 * site:2 * site + 2]} for site in range(len(matrix))})


def pyvrp_value(instance, limit):
    import pyvrp

    model = pyvrp.Model()
    places = [model.add_location(0, 0) for _ in instance.costs]
    model.add_depot(places[0])
    for site, place in enumerate(places[1:], 1):
        model.add_client(place, delivery=instance.visits[site]["demand"])
    model.add_vehicle_type(instance.rules["vehicles"], capacity=instance.rules["capacity"])
    for a, line in zip(places, instance.costs):
        for b, cost in zip(places, line):
            model.add_edge(a, b, distance=cost)
    return model.solve(pyvrp.stop.MaxRuntime(limit), display=False).cost()


def published():
    heading("instance", "published", "found", "proven", "time", "PyVRP in that time")
    for line in csv.DictReader((PUBLISHED / "best.csv").open()):
        name, best = line["instance"], int(line["best"])
        instance = read(PUBLISHED / name)
        result = run("front", instance.scenario(name), "--json", statuses=(0, 3))
        found, is_proven = result.json()["tours"][0]["values"][0], result.json()["proven"]
        assert found >= best and (found == best or not is_proven), (name, found, best)
        rival = pyvrp_value(instance, result.wall) if "vehicles" in instance.rules else ""
        row(name, best, found, "yes" if is_proven else "no", seconds(result.wall), rival)


class Terrain:
    """A generated terrain, on which rules are drawn round a short tour so that they can be met."""

    def __init__(self, kind, sites, seed):
        self.text = run("generate", "--kind", kind, "--sites", sites, "--seed", seed).output
        self.places = [json.loads(at) for at in re.findall(r'name = "\d+", at = (\[.*?\])', self.text)]
        self.random = random.Random(seed)
        self.stops = list(range(1, sites))
        self.order = [0, *self.stops, 0]
        for _ in range(sites):
            for i in self.stops:
                for j in range(i + 1, sites):
                    a, b, c, d = self.order[i - 1], self.order[i], self.order[j], self.order[j + 1]
                    if self.length(a, c) + self.length(b, d) < self.length(a, b) + self.length(c, d):
                        self.order[i:j + 1] = reversed(self.order[i:j + 1])
        self.whole = sum(map(self.length, self.order, self.order[1:]))
        self.farthest = max(self.length(0, site) for site in self.stops)

    def length(self, a, b):
        return math.dist(self.places[a], self.places[b])

    def windows(self, share, width):
        """At 60 km/h, with two minutes of service. `width` is a share of the tour's length."""
        visits, clock = {}, 0
        for a, b in zip(self.order, self.order[1:-1]):
            clock += 1.25 * self.length(a, b)
            opens = max(0, round(clock - self.random.random() * width * self.whole))
            window = [opens, math.ceil(max(clock, opens + width * self.whole))]
            visits[b] = {"service": 2} | ({"window": window} if self.random.random() < share else {})
            clock += 2
        return visits

    def before(self, count):
        order = self.random.sample(self.stops, len(self.stops))
        pairs = [sorted(self.random.sample(range(len(order)), 2)) for _ in range(count)]
        return [[str(order[at] + 1) for at in pair] for pair in pairs]

    def fleet(self, vehicles):
        return {"vehicles": vehicles, "range": math.ceil(max(2.5 * self.farthest, 2 * self.whole / vehicles))}

    def everything(self, vehicles):
        visits = {site: visit | {"demand": 1 + site % 4} for site, visit in self.windows(0.3, 0.9).items()}
        capacity = math.ceil(1.6 * sum(visit["demand"] for visit in visits.values()) / vehicles)
        first, second, third = (str(site + 1) for site in self.order[1:4])
        return visits, self.fleet(vehicles) | {"capacity": capacity, "endurance": math.ceil(2 * self.whole),
                                               "before": [[first, second]], "closed": [[first, third]]}

    def scenario(self, visits, rules):
        def with_visit(match):
            site = int(match[1]) - 1
            return inline({"name": match[1], "at": self.places[site], **visits.get(site, {})})

        path = SCRATCH / "ruled.toml"
        path.write_text("speed = 60\n" + re.sub(r'\{ name = "(\d+)", at.*?\}', with_visit, self.text) + table("rules", rules))
        return path


ONE_VEHICLE = {
    "narrow windows": lambda it: (it.windows(1, 0.15), {}),
    "wide windows": lambda it: (it.windows(1, 0.6), {}),
    "a few windows": lambda it: (it.windows(0.25, 0.2), {}),
    "4 pairs in order": lambda it: ({}, {"before": it.before(4)}),
    "12 pairs in order": lambda it: ({}, {"before": it.before(12)}),
    "priorities": lambda it: ({site: {"priority": site % 3} for site in it.stops if site % 5 < 3}, {}),
}
THREE_VEHICLES = {
    "3 vehicles, range": lambda it: ({}, it.fleet(3)),
    "3 vehicles, windows": lambda it: (it.windows(1, 0.3), {"vehicles": 3}),
    "3 vehicles, all rules": lambda it: it.everything(3),
}
CASES = [
    ("grid", 12, ONE_VEHICLE | THREE_VEHICLES, FEW_PREFERENCES),
    ("plane", 12, THREE_VEHICLES, FEW_PREFERENCES[:2]),
    ("grid", 25, ONE_VEHICLE, FEW_PREFERENCES),
    ("grid", 60, {"5 vehicles, all rules": lambda it: it.everything(5)}, FEW_PREFERENCES[:1]),
]


def sessions():
    heading("terrain", "rules", "sessions", "proven", "first wait, worst", "all waits, 95 %", "worst")
    for kind, sites, mixtures, preferences in CASES:
        for name, draw in mixtures.items():
            firsts, every, proven = [], [], 0
            for seed in (11, 12, 13):
                terrain = Terrain(kind, sites, seed)
                scenario = terrain.scenario(*draw(terrain))
                for preference in preferences:
                    session = simulate([scenario], preference, "--normalize").json()
                    first, later = waits(session)
                    firsts.append(first)
                    every += [first, *later]
                    proven += session["proven"]
            times = map(seconds, (max(firsts), percentile(every, 0.95), max(every)))
            row(f"{kind}, {sites} sites", name, len(firsts), proven if kind == "grid" else "sampled", *times)
