//! Zones in a saved session.

use super::*;

#[test]
fn a_zone_keeps_its_name_holes_and_margin() {
    let text = r#"
        sites = [{ name = "A", at = [0, 0] }, { name = "B", at = [9, 0] }]
        no_go = [
          { name = "Fen", polygon = [[2, -3], [7, -3], [4, 4]], holes = [[[4, 0], [5, 0], [4, 1]]], margin = 0.5 },
          { at = [8, 2], radius = 1, margin = 0.25 },
        ]
        terrain = { kind = "plane" }"#;
    let scenario = Scenario::load(&Source::from_text("fen.toml", text)).unwrap();
    let zones = scenario.backdrop.clone().unwrap().no_go;
    assert_eq!((zones[0].corners(), zones[1].reach()), (6, 1.25));

    let session = Session::start(scenario, Settings::default(), Options::default()).unwrap();
    let saved = session
        .finish("linear:0.5")
        .to_text(Path::new("/"))
        .unwrap();
    let record = Record::from_text("saved", &saved).unwrap();
    assert_eq!(record.backdrop.as_ref().unwrap().no_go, zones);
    let damaged = saved.replace("\nmargin = 0.25", "\nmargin = -1.0");
    assert!(Record::from_text("saved", &damaged).is_err());
}
