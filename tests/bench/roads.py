"""Sessions on roads from OpenStreetMap, with the reading of the files included."""

import json

from common import DATA, SCRATCH, heading, median_run, row, seconds, simulate
from sessions import waits


def porto_alegre():
    heading("Porto Alegre, 15 places", "`check`", "first question", "longest later wait", "peak memory")
    sites, osm, people = (json.dumps(str(DATA / "maps" / f"poa_{name}")) for name in ("points_of_interest.csv", "osm.pbf", "hexgrid.csv"))
    for vehicle in ("hazmat", "bicycle", "foot"):
        scenario = SCRATCH / "round.toml"
        scenario.write_text(
            f'sites = {sites}\n[terrain]\nkind = "roads"\nosm = {osm}\nvehicle = "{vehicle}"\n'
            f'risk = {{ points = {people}, weight = "population", reach = 0.3 }}\n'
        )
        reading = median_run("check", scenario).wall
        runs = [simulate([scenario], "linear:0.5", "--normalize") for _ in range(3)]
        run = sorted(runs, key=lambda run: waits(run.json())[0])[1]
        first, later = waits(run.json())
        row(vehicle, seconds(reading), seconds(first), seconds(max(later)), f"{run.megabytes:.0f} MB")
