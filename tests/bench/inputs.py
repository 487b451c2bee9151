"""The plane, other people's data, and how reading grows with a network's size."""

import csv
import json
import math
import random
import re

from common import CASES, DATA, SCRATCH, TSPLIB, assert_front, heading, median_run, points, row, run, seconds, simulate
from sessions import waits


def first_question(scenario):
    return seconds(sorted(waits(simulate([scenario], "linear:0.5", "--normalize").json())[0] for _ in range(3))[1])


def plane():
    heading("on a plane", "time")
    leg = median_run("arcs", CASES / "one-radar.toml", "--legs", "circular", "--threads", 1)
    # The header and the two extreme routes take no search.
    row("one `circular` point", seconds(leg.cpu / (len(leg.output.splitlines()) - 3)))
    row("first question, thesis-plane", first_question(CASES / "thesis-plane.toml"))
    grid15 = SCRATCH / "grid15-plane.toml"
    grid15.write_text((CASES / "grid15.toml").read_text().split("[terrain]")[0] + '[terrain]\nkind = "plane"\n')
    row("first question, grid15's sites and radars", first_question(grid15))


def public_scenarios():
    heading("scenario", "tours", "whole front", "first question")
    for name in ("albany.toml", "albany-open.toml", "washington.toml", "volcano.toml", "knapsack50.mop"):
        scenario = DATA / name
        result = run("front", scenario)
        tours = assert_front(result.output, scenario.with_suffix(".front.csv"))
        row(scenario.stem, tours, seconds(result.wall), first_question(scenario))


def tsplib_optima():
    heading("file", "optimum", "time")
    for name, optimum in list(csv.reader((TSPLIB / "optima.csv").read_text().splitlines()))[1:]:
        result = run("front", TSPLIB / name, TSPLIB / name)
        assert points(result.output) == [(float(optimum), float(optimum))], name
        row(name, optimum, seconds(result.wall))


def network_scaling():
    heading("links", "`check`", "peak memory")
    rng = random.Random(1)
    for links in (200_000, 2_000_000):
        nodes = links // 4
        with (SCRATCH / "links.csv").open("w") as file:
            file.write("from,to,first,second\n")
            for link in range(links):
                file.write(f"n{link % nodes},n{(link + 1 + link // nodes) % nodes},{rng.random():.4f},{rng.randrange(999)}\n")
        scenario = SCRATCH / "network.toml"
        sites = 'sites = [{ name = "n0" }, { name = "n5" }, { name = "n9" }]'
        scenario.write_text(f'format = 1\nname = "Ring"\n{sites}\n[terrain]\nkind = "network"\nlinks = "links.csv"\n')
        result = median_run("check", scenario)
        row(f"{links:,}", seconds(result.wall), f"{result.megabytes:.0f} MB")


def zones():
    heading("zones", "`check` on a plane", "on a grid of 501 × 501")
    rng = random.Random(1)
    circles = [f"{{ at = [{6 + i % 32 * 2.8}, {5 + i // 32 * 2.8}], radius = 1 }}" for i in range(1000)]
    polar = [(35 + 5 * math.sin(i / 40) + rng.random(), i * math.tau / 4000) for i in range(4000)]
    corners = [[50 + radius * math.cos(angle), 50 + radius * math.sin(angle)] for radius, angle in polar]
    sites = 'sites = [{ name = "A", at = [0, 50] }, { name = "B", at = [100, 50] }]'
    for name, listed in [("1,000 circles", circles), ("a polygon of 4,000 corners", [f"{{ polygon = {corners} }}"])]:
        times = []
        for terrain in ('kind = "plane"', 'kind = "grid"\nsize = [100, 100]\nstep = 0.2'):
            scenario = SCRATCH / "zones.toml"
            scenario.write_text(f"{sites}\nno_go = [{', '.join(listed)}]\n[terrain]\n{terrain}\n")
            times.append(seconds(median_run("check", scenario).wall))
        row(name, *times)


def national_layers():
    heading("layer", "zones", "`check` on a plane", "on a grid of 301 × 301", "peak memory")
    square = lambda x, y: [[[x, y], [x + 0.01, y], [x + 0.01, y + 0.01], [x, y + 0.01], [x, y]]]
    cells = [square(i % 400 / 20, 40 + i // 400 / 20) for i in range(100_000)]
    features = [{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": cell}} for cell in cells]
    (SCRATCH / "cells.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    for name, layer, ends in [
        ("Portugal", DATA / "maps/UASZoneVersion_30072024165413.kmz", ([-8.365, 39.785], [-8.135, 39.761])),
        ("South Africa", DATA / "maps/SouthAfricaNoRPASOutlined.kmz", ([27.75, -28.8], [27.95, -28.7])),
        ("generated squares", SCRATCH / "cells.geojson", ([10.02, 45.02], [10.23, 45.18])),
    ]:
        sites = ", ".join(f'{{ name = "{site}", at = {at} }}' for site, at in zip("AB", ends))
        results = []
        for terrain in ('kind = "plane"', 'kind = "grid"\nsize = [30, 30]\nstep = 0.1'):
            scenario = SCRATCH / "layer.toml"
            scenario.write_text(f"sites = [{sites}]\nno_go = [{{ file = '{layer}', margin = 0.05 }}]\n[terrain]\n{terrain}\n")
            results.append(median_run("check", scenario))
        count = int(re.search(r"(\d+) zones from", results[0].output)[1])
        row(name, f"{count:,}", *(seconds(result.wall) for result in results), f"{results[0].megabytes:.0f} MB")
