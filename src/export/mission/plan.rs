//! A mission as QGroundControl's `.plan`, with its fences. Latitude comes before longitude.

use serde_json::{Value, json};

use super::mavlink;
use crate::mission::{Datum, Fence, Item, Mission};

/// `MAV_AUTOPILOT_GENERIC`: every command used is common to PX4 and ArduPilot.
const ANY_FIRMWARE: u8 = 0;
/// `MAV_TYPE_QUADROTOR`: take-off and landing are vertical.
const MULTIROTOR: u8 = 2;

pub fn write(mission: &Mission) -> String {
    let (home, flight) = (mission.items[0], &mission.items[1..]);
    let items = (flight.iter().zip(1..)).map(|(each, number)| item(each, number, mission.datum));
    let (mut circles, mut polygons) = (Vec::new(), Vec::new());
    for fence in &mission.fencing.fences {
        match fence {
            Fence::Circle { centre, metres } => {
                let circle = json!({ "center": latitude_first(centre), "radius": metres });
                circles.push(json!({ "circle": circle, "inclusion": false, "version": 1 }));
            }
            Fence::Polygon(corners) => {
                let polygon = Vec::from_iter(corners.iter().map(latitude_first));
                polygons.push(json!({ "polygon": polygon, "inclusion": false, "version": 1 }));
            }
        }
    }
    let plan = json!({
        "fileType": "Plan",
        "version": 1,
        "groundStation": "QGroundControl",
        "mission": {
            "version": 2,
            "firmwareType": ANY_FIRMWARE,
            "vehicleType": MULTIROTOR,
            // In metres a second. They serve only the ground station's estimate of the time.
            "cruiseSpeed": 15,
            "hoverSpeed": 5,
            "globalPlanAltitudeMode": altitude_mode(mission.datum),
            "plannedHomePosition": [home.at[1], home.at[0], home.altitude],
            "items": items.collect::<Vec<_>>(),
        },
        "geoFence": { "version": 2, "circles": circles, "polygons": polygons },
        "rallyPoints": { "version": 2, "points": [] },
    });
    format!("{plan:#}\n")
}

fn item(item: &Item, number: usize, datum: Datum) -> Value {
    let [longitude, latitude] = item.at;
    json!({
        "type": "SimpleItem",
        "doJumpId": number,
        "command": mavlink::command(item.command),
        "frame": mavlink::frame(datum),
        // The heading is left to the aircraft.
        "params": [item.hold, 0, 0, null, latitude, longitude, item.altitude],
        "autoContinue": true,
        "Altitude": item.altitude,
        "AltitudeMode": altitude_mode(datum),
        "AMSLAltAboveTerrain": null,
    })
}

/// QGroundControl's own number for a frame.
fn altitude_mode(datum: Datum) -> u8 {
    match datum {
        Datum::Home => 1,
        Datum::SeaLevel => 2,
    }
}

fn latitude_first(&[longitude, latitude]: &[f64; 2]) -> [f64; 2] {
    [latitude, longitude]
}
