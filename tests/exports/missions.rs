//! `.plan`, `.waypoints`, `.kml` and the route of a `.gpx`.

use geo::{Contains, Distance, Euclidean, Point, Polygon};
use serde_json::Value;

use crate::desk::{Desk, pair};
use crate::flight::{Item, Place, kilometres, metres, of_plan, of_waypoints, printed, samples};
use crate::{exported, session};

const SITES: [Place; 4] = [
    [10.0042, 50.0051],
    [10.0553, 50.0062],
    [10.0541, 50.0344],
    [10.0058, 50.0337],
];
/// An L across the first leg, with a margin of 40 m, and a circle of 300 m across the third.
const WALL: [Place; 6] = [
    [10.027, 49.99],
    [10.031, 49.99],
    [10.031, 50.009],
    [10.038, 50.009],
    [10.038, 50.012],
    [10.027, 50.012],
];
const HELIPAD: Place = [10.03, 50.034];
/// The rasters have 60 × 40 cells of this many degrees, from [10, 50].
const CELL: f64 = 0.001;

fn job(terrain: &str) -> String {
    let site = |(at, name): (&Place, char)| format!("{{ name = \"{name}\", at = {at:?} }}");
    let sites: Vec<_> = SITES.iter().zip('A'..).map(site).collect();
    format!(
        "coordinates = \"lonlat\"\nsites = [{}]\nno_go = [{{ name = \"Wall\", polygon = {WALL:?}, margin = 0.04 }},
         {{ name = \"Helipad\", at = {HELIPAD:?}, radius = 0.3 }}]\n{terrain}\n",
        sites.join(", ")
    )
}

const PLANE: &str =
    "radars = [{ at = [10.056, 50.02], outer = 1.2, inner = 0.2 }]\n[terrain]\nkind = \"plane\"";
const HILLS: &str =
    "[terrain]\nkind = \"grid\"\nrisk = \"risk.asc\"\nelevation = \"hills.asc\"\nheight = 80";

fn raster(value: fn(f64, f64) -> f64) -> String {
    let row = |y: u8| {
        (0..60u8)
            .map(|x| format!("{} ", value(x.into(), y.into())))
            .collect::<String>()
            + "\n"
    };
    let rows: String = (0..40).rev().map(row).collect();
    format!(
        "ncols 60\nnrows 40\nxllcorner 10\nyllcorner 50\ncellsize {CELL}\nNODATA_value -9\n{rows}"
    )
}

fn hill(column: f64, row: f64) -> f64 {
    (400.0 + 90.0 * (column / 3.0).sin() * (row / 4.0).cos() + 4.0 * row).round()
}

/// Closed on a diagonal band across the last leg.
fn risk(column: f64, row: f64) -> f64 {
    let is_closed = column < 12.0 && (0.0..3.0).contains(&(row - column - 12.0));
    if is_closed {
        -9.0
    } else {
        (column * 7.0 + row * 3.0) % 5.0 + 20.0 / (1.0 + (column - 54.0).hypot(row - 20.0)).round()
    }
}

/// The column and row, which are whole at a cell's centre.
fn index([longitude, latitude]: Place) -> [f64; 2] {
    [longitude - 10.0, latitude - 50.0].map(|degrees| degrees / CELL - 0.5)
}

fn ground(place: Place) -> f64 {
    let [x, y] = index(place);
    let along =
        |row| hill(x.floor(), row) * (1.0 - x.fract()) + hill(x.floor() + 1.0, row) * x.fract();
    along(y.floor()) * (1.0 - y.fract()) + along(y.floor() + 1.0) * y.fract()
}

/// In metres east and north of [10, 50], true to a thousandth.
fn flat([longitude, latitude]: Place) -> Point {
    Point::new((longitude - 10.0) * 71_680.0, (latitude - 50.0) * 111_230.0)
}

fn polygon(corners: impl IntoIterator<Item = Place>) -> Polygon {
    Polygon::new(corners.into_iter().map(flat).collect(), Vec::new())
}

fn desk_with(terrain: &str) -> (Desk, Value) {
    let desk = Desk::new();
    desk.write("hills.asc", &raster(hill));
    desk.write("risk.asc", &raster(risk));
    desk.write("job.toml", &job(terrain));
    let best = session(&desk, "job.toml");
    (desk, best)
}

/// Home, a take-off, every site in the tour's order, no zone, and a landing at home.
fn assert_flies_the_tour(items: &[Item], best: &Value) {
    let commands: Vec<_> = items.iter().map(|item| item.command).collect();
    assert_eq!(
        commands,
        [vec![16, 22], vec![16; items.len() - 3], vec![21]].concat()
    );
    assert_eq!(
        (items[0].frame, items[0].at, items[items.len() - 1].at),
        (0, SITES[0], SITES[0])
    );
    let mut onward = items[1..].iter();
    for name in best["order"].as_array().unwrap() {
        let site = SITES[usize::from(name.as_str().unwrap().as_bytes()[0] - b'A')];
        assert!(onward.any(|item| item.at == site), "{name}");
    }
    let wall = polygon(WALL);
    for (place, _) in samples(items) {
        assert!(Euclidean.distance(&flat(place), &wall) > 40.0, "{place:?}");
        assert!(
            Euclidean.distance(flat(place), flat(HELIPAD)) > 300.0,
            "{place:?}"
        );
    }
}

/// The fewest waypoints that the refusal of a limit of five names.
fn fewest(desk: &Desk, options: &str) -> usize {
    let run = desk.run(&format!(
        "export run.toml -o none.plan --max-waypoints 5 {options}"
    ));
    assert!(
        run.status == Some(2) && !desk.path("none.plan").exists(),
        "{run:?}"
    );
    let (_, rest) = run.err.split_once("the fewest found are ").unwrap();
    rest.split(',').next().unwrap().parse().unwrap()
}

#[test]
fn a_level_flight_is_above_home_keeps_out_of_zones_and_is_fenced_from_them() {
    let (desk, best) = desk_with(PLANE);
    desk.refuses("export run.toml -o a.plan", &["--height"]);
    for limit in [500, fewest(&desk, "--height 60")] {
        let export = |file| {
            desk.output(&format!(
                "export run.toml -o {file} --height 60 --max-waypoints {limit} --force"
            ))
        };
        let (out, _) = (export("a.plan"), export("a.waypoints"));
        let plan: Value = serde_json::from_str(&desk.read("a.plan")).unwrap();
        let items = of_plan(&plan);
        assert_eq!(items, of_waypoints(&desk.read("a.waypoints")));
        assert!(items.len() <= limit && out.contains("ground station before flight"));
        assert_flies_the_tour(&items, &best);
        assert!(
            items[1..items.len() - 1]
                .iter()
                .all(|item| (item.frame, item.altitude) == (3, 60.0))
        );

        let places: Vec<_> = samples(&items).into_iter().map(|sample| sample.0).collect();
        let level =
            |place| ((1200.0 / metres(place, [10.056, 50.02])).ln() / 6f64.ln()).clamp(0.0, 1.0);
        let exposure: f64 = places
            .array_windows()
            .map(|&[from, to]| level(from) * metres(from, to))
            .sum();
        assert!(
            (printed(&out, "exposure") - exposure / 1000.0).abs() < 0.003,
            "{exposure} {out}"
        );
        assert!(
            (printed(&out, "distance") - kilometres(&items)).abs() < 0.01,
            "{out}"
        );

        let (circle, fence) = (
            &plan["geoFence"]["circles"][0],
            &plan["geoFence"]["polygons"][0],
        );
        assert!(circle["inclusion"] == false && fence["inclusion"] == false);
        assert_eq!(pair(&circle["circle"]["center"]), [HELIPAD[1], HELIPAD[0]]);
        assert!((300.0..301.0).contains(&circle["circle"]["radius"].as_f64().unwrap()));
        let corners = fence["polygon"].as_array().unwrap().iter().map(pair);
        let fence = polygon(corners.map(|[latitude, longitude]| [longitude, latitude]));
        let has_room = |corner| {
            fence.contains(&corner) && Euclidean.distance(&corner, fence.exterior()) > 39.9
        };
        assert!(WALL.map(flat).into_iter().all(has_room));
        assert!(!places.iter().any(|&place| fence.contains(&flat(place))));
    }
}

#[test]
fn a_flight_over_hills_keeps_nine_tenths_of_its_height_however_it_is_thinned() {
    let (desk, best) = desk_with(HILLS);
    let fewest = fewest(&desk, "");
    let mut counts = Vec::new();
    for limit in [500, fewest + 8, fewest] {
        let out = desk.output(&format!(
            "export run.toml -o a.waypoints --max-waypoints {limit} --force"
        ));
        let items = of_waypoints(&desk.read("a.waypoints"));
        assert_flies_the_tour(&items, &best);
        assert!(items.len() <= limit && items.iter().all(|item| item.frame == 0));
        counts.push(items.len());
        for (number, item) in items.iter().enumerate() {
            let height = if number % (items.len() - 1) == 0 {
                0.0
            } else {
                80.0
            };
            assert!(
                (item.altitude - ground(item.at) - height).abs() < 0.05,
                "{item:?}"
            );
        }
        let mut exposure = 0.0;
        for &[(place, altitude), (next, higher)] in samples(&items).array_windows() {
            assert!(altitude - ground(place) > 71.95, "{place:?}");
            let [x, y] = index(place);
            let beside = [[-1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [1.0, -1.0]];
            let risks = beside
                .map(|[east, north]| risk((x + 0.03 * east).round(), (y + 0.03 * north).round()));
            assert!(risks.iter().any(|&risk| risk >= 0.0), "{place:?} is closed");
            exposure += risk(x.round(), y.round()).max(0.0)
                * metres(place, next).hypot(higher - altitude)
                / 1000.0;
        }
        assert!(
            (printed(&out, "exposure") / exposure - 1.0).abs() < 0.01,
            "{exposure} {out}"
        );
        assert!(
            (printed(&out, "distance") - kilometres(&items)).abs() < 0.01,
            "{out}"
        );
    }
    assert!(counts[0] > counts[1] && counts[1] > counts[2], "{counts:?}");
    let run = desk.run("export run.toml -o b.plan --height 30");
    assert!(run.status == Some(0) && run.err.contains("80 m"), "{run:?}");
}

#[test]
fn only_the_two_mission_formats_need_the_data_files_as_they_were() {
    let (desk, _) = desk_with(HILLS);
    desk.write("hills.asc", &raster(|_, _| 0.0));
    desk.refuses("export run.toml -o a.plan", &["hills.asc", "changed"]);
    for file in ["hills.asc", "risk.asc", "job.toml"] {
        std::fs::remove_file(desk.path(file)).unwrap();
    }
    desk.refuses("export run.toml -o a.waypoints", &[".asc", "missing"]);
    assert!(!desk.path("a.plan").exists() && !desk.path("a.waypoints").exists());
    assert!(exported(&desk, "a.gpx").contains("<rte>"));
    let kml = exported(&desk, "a.kml");
    assert!(
        kml.contains("relativeToGround")
            && kml.contains(",80 ")
            && kml.contains("<name>Helipad</name>")
    );
}

#[test]
fn a_job_that_is_not_on_the_earth_makes_no_mission() {
    let desk = Desk::new();
    for file in ["a.plan", "a.waypoints", "a.kml"] {
        desk.refuses(
            &format!("export briefing -o {file} --height 50"),
            &["longitude and latitude"],
        );
    }
    desk.refuses("export briefing -o a.plan --height 0", &["metres"]);
    desk.refuses(
        "export briefing -o a.plan --max-waypoints 0",
        &["whole number"],
    );
}

#[test]
fn kml_holds_each_leg_and_site_with_names_as_text() {
    let desk = Desk::new();
    let best = session(&desk, "awkward.toml");
    let text = exported(&desk, "tour.kml");
    let document = roxmltree::Document::parse(&text).unwrap();
    assert!(
        document
            .root_element()
            .has_tag_name(("http://www.opengis.net/kml/2.2", "kml"))
    );
    let all = |tag| {
        document
            .descendants()
            .filter(move |node| node.has_tag_name(tag))
    };
    assert_eq!((all("LineString").count(), all("Point").count()), (4, 4));
    for (line, leg) in all("coordinates").zip(best["legs"].as_array().unwrap()) {
        let place =
            |tuple: &str| [0, 1].map(|axis| tuple.split(',').nth(axis).unwrap().parse().unwrap());
        let places: Vec<Place> = line.text().unwrap().split(' ').map(place).collect();
        assert_eq!(
            places,
            Vec::from_iter(leg["path"].as_array().unwrap().iter().map(pair))
        );
    }
    assert!(all("altitudeMode").all(|mode| mode.text() == Some("clampToGround")));
    assert!(all("name").any(|name| name.text() == Some("<b>&amp;]]>")));
    assert!(all("description").all(|words| !words.text().unwrap().contains('<')));
}

#[test]
fn the_route_of_a_gpx_names_its_sites_and_keeps_to_the_limit_and_out_of_the_zones() {
    let (desk, best) = desk_with(HILLS);
    let mut counts = Vec::new();
    for limit in [500, 16] {
        let run = desk.run(&format!(
            "export run.toml -o a.gpx --max-waypoints {limit} --force"
        ));
        assert_eq!(run.err.contains("cuts corners"), limit == 16, "{run:?}");
        let text = desk.read("a.gpx");
        let document = roxmltree::Document::parse(&text).unwrap();
        let points: Vec<_> = document
            .descendants()
            .filter(|node| node.has_tag_name("rtept"))
            .collect();
        let names = points
            .iter()
            .filter_map(|point| point.first_element_child()?.text());
        let mut order = best["order"].as_array().unwrap().clone();
        order.push("A".into());
        assert_eq!(names.collect::<Vec<_>>(), order);
        let place = |point: &roxmltree::Node| {
            ["lon", "lat"].map(|key| point.attribute(key).unwrap().parse().unwrap())
        };
        let line: geo::LineString = points.iter().map(place).map(flat).collect();
        assert!(Euclidean.distance(&line, &polygon(WALL)) > 39.9);
        assert!(Euclidean.distance(&flat(HELIPAD), &line) > 299.5);
        counts.push(points.len());
    }
    assert!(counts[0] > 16 && counts[1] <= 16, "{counts:?}");
}

#[test]
fn each_vehicle_has_a_numbered_mission_that_holds_for_its_service() {
    let desk = Desk::new();
    desk.write(
        "fleet.toml",
        "coordinates = \"lonlat\"\nspeed = 36\nradars = [{ at = [10.01, 50], outer = 0.4, inner = 0.1 }]
        sites = [{ name = \"Base\", at = [10, 50] }, { name = \"East\", at = [10.02, 50], service = 1.5, demand = 1 },
          { name = \"West\", at = [9.98, 50], service = 2, demand = 1 }]
        terrain = { kind = \"grid\", size = [4, 2], step = 0.25 }\nrules = { vehicles = 2, capacity = 1 }",
    );
    session(&desk, "fleet.toml");
    desk.write("day-2.plan", "mine");
    desk.refuses(
        "export run.toml -o day.plan --height 50",
        &["day-2.plan", "--force"],
    );
    assert!(!desk.path("day-1.plan").exists());
    desk.output("export run.toml -o day.plan --height 50 --force");
    let mut holds = ["day-1.plan", "day-2.plan"].map(|file| {
        let plan: Value = serde_json::from_str(&desk.read(file)).unwrap();
        let items = plan["mission"]["items"].as_array().unwrap().iter();
        let holds = items.map(|item| [5, 0].map(|field| item["params"][field].as_f64().unwrap()));
        Vec::from_iter(holds.filter(|[_, seconds]| *seconds > 0.0))
    });
    holds.sort_by(|a, b| a[0][0].total_cmp(&b[0][0]));
    assert_eq!(holds, [[[9.98, 120.0]], [[10.02, 90.0]]]);
    assert_eq!(exported(&desk, "day.gpx").matches("<rte>").count(), 2);
}
