//! Roads from OpenStreetMap, on small maps that are written here.

mod files;
mod tags;
mod turns;

use geographiclib_rs::{Geodesic, InverseGeodesic};

use super::*;
use crate::model::Leg;

/// Nodes 11 to 55, whose digits are their column and row, a thousandth of a degree apart.
struct Town {
    xml: String,
    ways: usize,
    /// Lines for the top of the scenario, and for its terrain.
    top: String,
    terrain: String,
}

fn lonlat(node: u32) -> [f64; 2] {
    [node / 10, node % 10].map(|index| f64::from(index) / 1000.0)
}

fn kilometres([x1, y1]: [f64; 2], [x2, y2]: [f64; 2]) -> f64 {
    let metres: f64 = Geodesic::wgs84().inverse(y1, x1, y2, x2);
    metres / 1000.0
}

/// From "key=value key=value", where `~` stands for a blank.
fn tags(written: &str) -> String {
    let tag = |pair: &str| {
        let (key, value) = pair.split_once('=').unwrap();
        format!("<tag k='{key}' v='{}'/>", value.replace('~', " "))
    };
    written.split_whitespace().map(tag).collect()
}

impl Town {
    fn new(vehicle: &str) -> Self {
        let town = Self {
            xml: String::new(),
            ways: 0,
            top: String::new(),
            terrain: format!("vehicle = '{vehicle}'\n"),
        };
        let nodes = (1..=5).flat_map(|column| (1..=5).map(move |row| 10 * column + row));
        nodes.fold(town, |town, node| town.node(node, ""))
    }

    fn node(mut self, id: u32, written: &str) -> Self {
        let [lon, lat] = lonlat(id);
        self.xml += &format!(
            "<node id='{id}' lon='{lon}' lat='{lat}'>{}</node>\n",
            tags(written)
        );
        self
    }

    /// Ways are numbered from 1. One is residential unless it says otherwise.
    fn way(mut self, nodes: &[u32], written: &str) -> Self {
        self.ways += 1;
        let nodes: String = nodes.iter().map(|id| format!("<nd ref='{id}'/>")).collect();
        let tags = tags(written) + &tags("highway=residential");
        self.xml += &format!("<way id='{}'>{nodes}{tags}</way>\n", self.ways);
        self
    }

    /// `via` is a kind and an id.
    fn restriction(mut self, from: usize, via: (&str, u32), to: usize, written: &str) -> Self {
        self.xml += &format!(
            "<relation id='{}'><member type='way' ref='{from}' role='from'/><member type='{}' ref='{}' role='via'/>\
             <member type='way' ref='{to}' role='to'/>{}</relation>\n",
            self.xml.len(),
            via.0,
            via.1,
            tags(written) + &tags("type=restriction")
        );
        self
    }

    fn with(mut self, top: &str, terrain: &str) -> Self {
        self.top += &format!("{top}\n");
        self.terrain += &format!("{terrain}\n");
        self
    }

    /// The sites are called 0, 1 and so on.
    fn load(&self, sites: &[[f64; 2]]) -> Result<Scenario, InputError> {
        let site = |(name, at)| format!("{{ name = '{name}', at = {at:?} }},");
        let sites: String = sites.iter().enumerate().map(site).collect();
        let Self {
            xml, top, terrain, ..
        } = self;
        let scenario =
            format!("sites = [{sites}]\n{top}[terrain]\nkind = 'roads'\nosm = 'a.osm'\n{terrain}");
        let homes = "lon,lat,people\n0.002,0.001,50\n0.002,0.0011,NA\n";
        load(&[
            ("a.toml", &scenario),
            ("a.osm", &format!("<osm>\n{xml}</osm>")),
            ("a.csv", homes),
        ])
    }

    /// The `via` of each leg of the quickest tour from one node to another and back.
    fn there_and_back(&self, from: u32, to: u32) -> [String; 2] {
        let legs = quickest(&self.load(&[from, to].map(lonlat)).unwrap());
        [0, 1].map(|leg| legs[leg].via.join(" "))
    }
}

fn quickest(scenario: &Scenario) -> Vec<Leg> {
    front(&prepared(scenario))[0].legs().to_vec()
}

fn values(scenario: &Scenario, leg: &Leg) -> [f64; 2] {
    let [first, second] = &scenario.measures;
    [first.value(leg.values.z1), second.value(leg.values.z2)]
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!(
        (found / expected - 1.0).abs() < 1e-3,
        "{found}, not {expected}"
    );
}

/// A short way from 11 to 31 with these tags, and a long one round.
fn bypassed(vehicle: &str, written: &str) -> Town {
    let town = Town::new(vehicle).with("", "cost = 'distance'");
    town.way(&[11, 21, 31], written).way(&[11, 13, 33, 31], "")
}

#[test]
fn a_site_moves_to_the_nearest_place_on_a_road_and_the_user_is_told_how_far() {
    let town = Town::new("car")
        .way(&[11, 31, 51], "")
        .with("", "cost = 'distance'");
    let scenario = town
        .load(&[[0.0015, 0.0012], [0.0045, 0.002], [0.0025, 0.001]])
        .unwrap();
    assert_noted(&scenario, "reached and left: \"1\" 111 m, \"0\" 22 m");
    let legs = quickest(&scenario);
    let total = legs.iter().map(|leg| values(&scenario, leg)[0]).sum();
    assert_near(total, 2.0 * kilometres([0.0015, 0.001], [0.0045, 0.001]));
    let passed: Vec<_> = legs.iter().flat_map(|leg| leg.via.clone()).collect();
    assert_eq!(passed, ["31", "31"]);
}

#[test]
fn a_site_passes_over_roads_that_cannot_be_both_reached_and_left() {
    for (nodes, written) in [
        ([52, 53], ""),
        ([51, 53], "oneway=yes"),
        ([53, 51], "oneway=yes"),
    ] {
        let town = Town::new("car").way(&[11, 31, 51], "").way(&nodes, written);
        assert_eq!(town.there_and_back(11, 53), ["11 31 51", "51 31 11"]);
        let scenario = town.load(&[11, 53].map(lonlat)).unwrap();
        assert_noted(&scenario, "\"1\" 221 m (a road 0 m away is cut off");
    }
}

#[test]
fn the_note_has_the_longest_moves_and_the_summary_has_all() {
    let sites = [1, 2, 3, 4, 5].map(|n| [0.001 * f64::from(n), 0.001 + 0.0001 * f64::from(n)]);
    let scenario = Town::new("car").way(&[11, 51], "").load(&sites).unwrap();
    let longest = r#""4" 55 m, "3" 44 m, "2" 33 m"#;
    assert_noted(&scenario, &format!("{longest}, and 2 more"));
    let all = format!(r#"{longest}, "1" 22 m, "0" 11 m"#);
    assert!(scenario.summary.contains(&("Sites moved", all)));
}

#[test]
fn sites_on_an_island_stay_there() {
    let town = Town::new("car")
        .way(&[11, 51, 52, 12], "")
        .way(&[15, 25], "");
    assert_eq!(town.there_and_back(15, 25), ["15 25", "25 15"]);
}

#[test]
fn a_site_far_from_every_road_is_refused_and_two_may_share_a_place() {
    let town = Town::new("car").way(&[11, 51], "");
    assert_refused(
        town.load(&[lonlat(11), [0.0, 0.2]]),
        "site \"1\" has no road within 10 km",
    );
    let scenario = town
        .load(&[[0.002, 0.001], [0.002, 0.0012], lonlat(51)])
        .unwrap();
    assert_noted(&scenario, "sites \"0\" and \"1\" share a place");
    assert!(
        quickest(&scenario)
            .iter()
            .any(|leg| leg.values == Point::ZERO)
    );
}

#[test]
fn a_zone_closes_the_roads_that_enter_it() {
    let zone = "no_go = [{ at = [0.0015, 0.0009], radius = 0.02 }]";
    let town = bypassed("car", "").with(zone, "");
    assert_eq!(town.there_and_back(11, 31), ["11 13 33 31", "31 33 13 11"]);
    assert_refused(
        town.load(&[[0.0015, 0.0009], lonlat(31)]),
        "site \"0\" is inside",
    );
}

#[test]
fn risk_and_radars_are_integrated_over_length_and_add() {
    let risk = "risk = { points = 'a.csv', weight = 'people', reach = 0.05 }";
    let radar = "radars = [{ at = [0.002, 0.001], outer = 0.08, inner = 0.02 }]";
    // Through the middle of a radar, the integral of its level.
    let (of_risk, of_radar) = (50.0 * 0.1, 2.0 * (0.08 - 0.02) / 4f64.ln());
    for (top, terrain, expected) in [
        ("", risk, of_risk),
        (radar, "", of_radar),
        (radar, risk, of_risk + of_radar),
    ] {
        let scenario = bypassed("car", "")
            .with(top, terrain)
            .load(&[11, 31].map(lonlat))
            .unwrap();
        let tours = front(&prepared(&scenario));
        assert_eq!(tours.len(), 3);
        assert_near(values(&scenario, &tours[0].legs()[0])[1], expected);
        assert_eq!(tours[2].values.z2, 0);
        if !terrain.is_empty() {
            assert_noted(
                &scenario,
                "a missing weight counts as 0, in 1 row from line 3",
            );
        }
    }
}

#[test]
fn roads_for_local_access_serve_their_own_sites_and_take_no_through_traffic() {
    let town = bypassed("car", "access=destination");
    assert_eq!(town.there_and_back(11, 31), ["11 13 33 31", "31 33 13 11"]);
    assert_eq!(town.there_and_back(11, 21), ["11 21", "21 11"]);
    let town = town.way(&[31, 41], "highway=track").way(&[41, 51], "");
    assert_eq!(town.there_and_back(11, 51)[0], "11 13 33 31 41 51");
}

#[test]
fn a_leg_is_rechecked_against_its_nodes_even_where_two_roads_share_them() {
    let town = Town::new("car")
        .way(&[11, 21, 31], "")
        .way(&[11, 21, 31], "highway=primary");
    let problem = prepared(&town.load(&[11, 31].map(lonlat)).unwrap());
    let tour = &front(&problem)[0];
    let forgeries: [fn(&mut Leg); 3] = [
        |leg| leg.via[1] = "22".into(),
        |leg| leg.path[1].y += 0.01,
        |leg| leg.via.push("41".into()),
    ];
    for forge in forgeries {
        let mut legs = tour.legs().to_vec();
        forge(&mut legs[0]);
        let detail = crate::model::Detail::Tour(legs);
        assert!(problem.recheck(&Choice { detail, ..*tour }).is_err());
    }
}
