#!/usr/bin/env python3
"""Measures the figures of docs/performance.md, and prints them as Markdown tables.

    cargo build --release
    pip install -r tests/bench/requirements.txt
    PARETOUR_DATA=/path/to/data tests/bench/bench.py [SECTION ...]

Run it on an idle machine. A wrong answer stops it.
"""

import sys

import dense
import fronts
import inputs
import many_sites
import people
import programs
import rivals
import roads
import rules
import screen
import sessions
import terrains

SECTIONS = {
    "fronts": fronts.whole_fronts,
    "other-fronts": fronts.generated_fronts,
    "rivals": rivals.compare,
    "questions": sessions.question_counts,
    "people": people.on_real_fronts,
    "people-shapes": people.on_shapes,
    "thinking": sessions.waits_after_thinking,
    "large": sessions.two_hundred_sites,
    "rasters": terrains.large_rasters,
    "rasters-exact": terrains.against_dijkstra,
    "land-cover": terrains.land_cover,
    "paths": terrains.efficient_paths,
    "many-sites": many_sites.measure,
    "appendix-b": sessions.appendix_b,
    "plane": inputs.plane,
    "dense": dense.dense_sessions,
    "plane-fronts": dense.plane_fronts,
    "public": inputs.public_scenarios,
    "tsplib": inputs.tsplib_optima,
    "scaling": inputs.network_scaling,
    "zones": inputs.zones,
    "layers": inputs.national_layers,
    "roads": roads.porto_alegre,
    "programs": programs.fronts,
    "program-sessions": programs.sessions,
    "rules": rules.published,
    "rule-sessions": rules.sessions,
    "screen": screen.responsiveness,
}

if __name__ == "__main__":
    chosen = sys.argv[1:] or list(SECTIONS)
    if unknown := [name for name in chosen if name not in SECTIONS]:
        sys.exit(f"no section {unknown[0]}; there are: {', '.join(SECTIONS)}")
    for name in chosen:
        print(f"\n## {name}", flush=True)
        SECTIONS[name]()
