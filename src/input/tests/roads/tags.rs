//! What the tags of ways and nodes allow each vehicle, and how fast it goes.

use super::*;

const VEHICLES: [&str; 5] = ["car", "truck", "hazmat", "bicycle", "foot"];

/// For each of the vehicles: `=` if it takes the short way in both directions, `>` or `<` if in
/// one, and `x` if in neither.
fn uses(town: impl Fn(&str) -> Town) -> String {
    let of = |vehicle| match town(vehicle)
        .there_and_back(11, 31)
        .map(|via| via.contains("21"))
    {
        [true, true] => '=',
        [true, false] => '>',
        [false, true] => '<',
        [false, false] => 'x',
    };
    VEHICLES.map(of).iter().collect()
}

#[track_caller]
fn assert_uses(cases: &[(&str, &str)]) {
    for (written, expected) in cases {
        assert_eq!(
            uses(|vehicle| bypassed(vehicle, written)),
            *expected,
            "{written}"
        );
    }
}

#[test]
fn one_way_streets_are_travelled_one_way() {
    assert_uses(&[
        ("oneway=no", "====="),
        ("oneway=yes", ">>>>="),
        ("oneway=true", ">>>>="),
        ("oneway=-1", "<<<<="),
        ("oneway=reversible", "xxxx="),
        ("junction=roundabout", ">>>>="),
        ("junction=circular oneway=no", "====="),
        ("highway=motorway", ">>>xx"),
        ("highway=motorway_link oneway=no", "===xx"),
        ("oneway=yes oneway:bicycle=no", ">>>=="),
        ("oneway=yes cycleway=opposite_lane", ">>>=="),
        ("oneway=yes cycleway:left:oneway=-1", ">>>=="),
        ("oneway=yes cycleway:right:oneway=yes", ">>>>="),
        ("oneway:hgv=yes oneway:foot=-1", "=>>=<"),
        ("motor_vehicle:backward=no", ">>>=="),
    ]);
}

#[test]
fn the_narrowest_access_tag_decides() {
    assert_uses(&[
        ("access=private", "xxxxx"),
        ("access=unknown", "====="),
        ("access=no foot=yes", "xxxx="),
        ("vehicle=no bicycle=designated", "xxx=="),
        ("access=no motor_vehicle=yes hgv=no", "=xxxx"),
        ("motor_vehicle=agricultural;forestry", "xxx=="),
        ("motorcar=no", "xxx=="),
        ("motorcar=no hgv=yes", "x===="),
        ("motor_vehicle=no motorcar=yes", "=xx=="),
        ("hazmat=no", "==x=="),
        ("hazmat:water=no", "==x=="),
        ("hazmat=designated hgv=no", "=xx=="),
        ("maxweight=3.5", "=xx=="),
        ("maxweight=3000~kg", "=xx=="),
        ("maxweight=12", "====="),
        ("motorroad=yes", "===xx"),
        ("highway=footway access=yes hazmat=yes", "xxxx="),
        ("highway=footway bicycle=yes", "xxx=="),
        ("highway=pedestrian motor_vehicle=yes", "===x="),
        ("highway=cycleway foot=no", "xxx=x"),
        ("highway=track", "xxx=="),
        ("highway=construction", "xxxxx"),
    ]);
}

#[test]
fn barriers_stop_those_whom_they_are_for() {
    for (written, expected) in [
        ("barrier=gate", "====="),
        ("barrier=gate access=private", "xxxxx"),
        ("barrier=gate locked=yes foot=yes", "xxxx="),
        ("barrier=lift_gate motor_vehicle=destination", "xxx=="),
        ("barrier=bollard", "xxx=="),
        ("barrier=bollard access=yes", "xxx=="),
        ("barrier=bollard motor_vehicle=yes", "====="),
        ("access=private", "xxxxx"),
        ("highway=crossing bicycle=no", "====="),
        ("barrier=stile", "xxxx="),
        ("barrier=toll_booth hazmat=no", "==x=="),
    ] {
        let town = |vehicle: &str| bypassed(vehicle, "").node(21, written);
        assert_eq!(uses(town), expected, "{written}");
    }
}

#[test]
fn time_is_length_over_the_limit_or_the_usual_speed() {
    for (vehicle, written, speeds) in [
        ("car", "", [30.0; 2]),
        ("car", "highway=primary", [60.0; 2]),
        ("car", "maxspeed=70", [70.0; 2]),
        ("car", "maxspeed=25~mph", [40.2336; 2]),
        ("car", "maxspeed=10~knots", [18.52; 2]),
        ("car", "maxspeed=90;40", [40.0; 2]),
        ("car", "maxspeed=DE:zone:20", [20.0; 2]),
        ("car", "maxspeed=FR:urban", [50.0; 2]),
        ("car", "maxspeed=none", [130.0; 2]),
        ("car", "maxspeed=0", [30.0; 2]),
        (
            "car",
            "maxspeed=50 maxspeed:backward=20 maxspeed:hgv=10",
            [50.0, 20.0],
        ),
        ("truck", "maxspeed=120", [80.0; 2]),
        (
            "hazmat",
            "maxspeed=70 maxspeed:hgv=60 maxspeed:hazmat:forward=40",
            [40.0, 60.0],
        ),
        ("bicycle", "maxspeed=50", [15.0; 2]),
        ("bicycle", "bicycle=dismount", [5.0; 2]),
        ("foot", "maxspeed=50", [5.0; 2]),
        ("foot", "highway=steps", [2.5; 2]),
    ] {
        let town = Town::new(vehicle).way(&[11, 23, 55], written);
        let scenario = town.load(&[11, 55].map(lonlat)).unwrap();
        let length = kilometres(lonlat(11), lonlat(23)) + kilometres(lonlat(23), lonlat(55));
        for (leg, speed) in quickest(&scenario).iter().zip(speeds) {
            assert_near(values(&scenario, leg)[0], 60.0 * length / speed);
        }
    }
}

#[test]
fn what_is_not_acted_on_is_told() {
    for (written, expected) in [
        (
            "hgv:conditional=no~@~(22:00-06:00)",
            "1 road has rules of access that hold only at times",
        ),
        ("maxheight=3.8", "not checked against the truck (way 1)"),
        ("maxspeed=fast", "a speed limit that is not understood"),
        (
            "oneway=yes;no",
            "a direction that changes or is not understood",
        ),
    ] {
        let scenario = bypassed("truck", written).load(&[11, 31].map(lonlat));
        assert_noted(&scenario.unwrap(), expected);
    }
    let clipped = Town::new("car")
        .way(&[11, 99, 31], "")
        .way(&[11, 13, 31], "");
    assert_eq!(clipped.there_and_back(11, 31)[0], "11 13 31");
    assert_noted(
        &clipped.load(&[11, 31].map(lonlat)).unwrap(),
        "nodes that are not in the file",
    );
}
