"""Whole fronts: of the reference instances, and of generated ones of the same kinds."""

import random

from common import INSTANCES, SCRATCH, assert_front, heading, median_run, points, row, run, seconds


def whole_fronts():
    heading("instance", "tours", "wall", "CPU", "peak memory")
    for name, (scenario, front_file) in INSTANCES.items():
        result = median_run("front", *scenario)
        report(name, assert_front(result.output, front_file), result)


def generated_fronts():
    heading("instance", "tours", "wall", "CPU", "peak memory")
    terrain = ["--kind", "grid", "--size", 50, "--step", 0.5, "--radars", 60]
    instances = {f"30 sites, 60 radars, seed {seed}": generated(seed, "toml", 30, *terrain) for seed in (1, 2, 3)}
    instances["20 sites, 15 random arcs a pair"] = generated(1, "csv", 20, "--arcs", 15)
    instances["100 random points, twice"] = [random_points(100, seed) for seed in (1, 2)]
    instances["100 sites, random matrices"] = [random_matrix(100, seed, "TSP") for seed in (1, 2)]
    instances["50 sites, random one-way matrices"] = [random_matrix(50, seed, "ATSP") for seed in (1, 2)]
    for name, scenario in instances.items():
        result = run("front", *scenario)
        report(name, len(points(result.output)), result)


def report(name, tours, result):
    row(name, f"{tours:,}", seconds(result.wall), seconds(result.cpu), f"{result.megabytes:.0f} MB")


def generated(seed, extension, sites, *options):
    path = SCRATCH / f"generated-{seed}-{sites}-{'-'.join(map(str, options))}.{extension}"
    run("generate", "--seed", seed, "--sites", sites, *options, "-o", path, "--force")
    return [path]


def random_points(sites, seed):
    rng = random.Random(seed)
    nodes = [f"{site + 1} {rng.randrange(3163)} {rng.randrange(3163)}" for site in range(sites)]
    return tsplib(f"points{seed}", "TSP", sites, ["EDGE_WEIGHT_TYPE: EUC_2D", "NODE_COORD_SECTION", *nodes])


def random_matrix(sites, seed, kind):
    rng = random.Random(seed)
    layout, count = ("UPPER_ROW", sites * (sites - 1) // 2) if kind == "TSP" else ("FULL_MATRIX", sites * sites)
    header = ["EDGE_WEIGHT_TYPE: EXPLICIT", f"EDGE_WEIGHT_FORMAT: {layout}", "EDGE_WEIGHT_SECTION"]
    return tsplib(f"matrix{seed}{kind}", kind, sites, header + [str(rng.randrange(4474)) for _ in range(count)])


def tsplib(name, kind, sites, lines):
    path = SCRATCH / f"{name}.{kind.lower()}"
    path.write_text("\n".join([f"NAME: {name}", f"TYPE: {kind}", f"DIMENSION: {sites}", *lines, "EOF", ""]))
    return path
