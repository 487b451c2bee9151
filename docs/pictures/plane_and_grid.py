#!/usr/bin/env python3
"""Draws the fronts of one scene as a plane and as a grid, as plane-and-grid.png in this folder.

    pip install pillow
    cargo build --release
    docs/pictures/plane_and_grid.py target/release/paretour

Needs the DejaVu Sans font.
"""

import json
import math
import subprocess
import sys
import tomllib
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

HERE = Path(__file__).resolve().parent
CASES = HERE.parent.parent / "tests" / "cases"
OUTER, INNER = ((2270 / 10 ** (db / 10)) ** 0.25 for db in (15, 30))
PLANE, GRID, INK, RULE = "#0b63b0", "#c8550a", "#222222", "#e2e2e2"
FONT = ImageFont.truetype("DejaVuSans.ttf", 30)


def tours(program, case):
    command = [program, "front", CASES / case, "--json"]
    return json.loads(subprocess.check_output(command))["tours"]


def integrals(tour, radars, steps=200):
    """A tour's distance and exposure by the midpoint rule, so that both fronts are measured alike."""
    distance = exposure = 0
    for leg in tour["legs"]:
        for a, b in zip(leg["path"], leg["path"][1:]):
            distance += math.dist(a, b)
            for step in range(steps):
                place = [p + (q - p) * (step + 0.5) / steps for p, q in zip(a, b)]
                nearest = min(math.dist(place, radar) for radar in radars)
                level = math.log(OUTER / max(nearest, INNER)) / math.log(OUTER / INNER)
                exposure += max(level, 0) * math.dist(a, b) / steps
    return distance, exposure


def draw_fronts(draw, plane, grid):
    left, right = math.floor(plane[0][0]), math.ceil(grid[-1][0])
    low, high = math.floor(plane[-1][1]), math.ceil(max(plane[0][1], grid[0][1]))

    def at(x, y):
        return 100 + 900 * (x - left) / (right - left), 780 - 700 * (y - low) / (high - low)

    for x in range(left, right + 1):
        draw.line([at(x, low), at(x, high)], RULE, 2)
        draw.text((at(x, low)[0], 795), str(x), INK, FONT, "ma")
    for y in range(low, high + 1):
        draw.line([at(left, y), at(right, y)], RULE, 2)
        draw.text((80, at(left, y)[1]), str(y), INK, FONT, "rm")
    draw.text((550, 845), "distance, km", INK, FONT, "ma")
    draw.text((40, 20), "exposure, km", INK, FONT)
    for point in plane:
        draw.circle(at(*point), 4, PLANE)
    for point in grid:
        draw.regular_polygon((at(*point), 11), 4, fill=GRID)
    draw.text((760, 110), "■ grid tours", GRID, FONT)
    draw.text((760, 155), "● plane tours", PLANE, FONT)


def draw_map(draw, scene, routes):
    def at(place):
        return 1090 + 38 * place[0], 860 - 38 * place[1]

    draw.text((1150, 20), "The least exposed tour of each", INK, FONT)
    for radius, shade in (OUTER, "#ececec"), (INNER, "#c9c9c9"):
        for radar in scene["radars"]:
            draw.circle(at(radar["at"]), 38 * radius, shade)
    for tour, colour in routes:
        for leg in tour["legs"]:
            draw.line([at(place) for place in leg["path"]], colour, 5, "curve")
    for site in scene["sites"]:
        draw.circle(at(site["at"]), 22, "white", INK, 3)
        draw.text(at(site["at"]), site["name"], INK, FONT, "mm")


def main(program):
    scene = tomllib.loads((CASES / "thesis-plane.toml").read_text())
    radars = [radar["at"] for radar in scene["radars"]]
    plane, grid = tours(program, "thesis-plane.toml"), tours(program, "thesis-plane-as-grid.toml")
    picture = Image.new("RGB", (1880, 900), "white")
    draw = ImageDraw.Draw(picture)
    draw_fronts(draw, [t["values"] for t in plane], [integrals(t, radars) for t in grid])
    draw_map(draw, scene, [(grid[-1], GRID), (plane[-1], PLANE)])
    picture.reduce(2).save(HERE / "plane-and-grid.png", optimize=True)


if __name__ == "__main__":
    main(sys.argv[1])
