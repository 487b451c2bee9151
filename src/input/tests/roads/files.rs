//! The same map in each format, and files that are broken.

use super::*;

fn town(bytes: &[u8]) -> Result<Scenario, InputError> {
    load_among(&source(&["town.toml"]), &[("town.osm", bytes)])
}

fn edited(from: &str, to: &str) -> Result<Scenario, InputError> {
    assert!(sample("town.osm").contains(from));
    town(sample("town.osm").replacen(from, to, 1).as_bytes())
}

fn usual_arcs() -> Vec<String> {
    arcs(&town(sample("town.osm").as_bytes()).unwrap())
}

#[test]
fn xml_may_come_in_any_order_and_with_what_editors_leave_in_it() {
    let shortcut = "<nd ref='1'/><nd ref='6'/><tag k='highway' v='primary'/></way></osm>";
    let node = "<node id=\"1\" lat=\"46\" lon=\"7\"/>";
    for scenario in [
        edited(
            "</osm>",
            &format!("<way id='-5' action='delete'>{shortcut}"),
        ),
        edited("</osm>", &format!("<way id='5' visible='false'>{shortcut}")),
        edited("</osm>", "<node id='8' lat='46.005' lon='7.005'/></osm>"),
        edited("Rue de", "Rue & "),
        town(
            sample("town.osm")
                .replace(node, "")
                .replace("</osm>", &format!("{node}</osm>"))
                .as_bytes(),
        ),
        town(
            sample("town.osm")
                .replace(node, "")
                .replace("<nd ref=\"1\"", "<nd ref='1' lat='46' lon='7'")
                .as_bytes(),
        ),
    ] {
        assert_eq!(arcs(&scenario.unwrap()), usual_arcs());
    }
    assert_ne!(
        arcs(&edited("</osm>", &format!("<way id='-5'>{shortcut}")).unwrap()),
        usual_arcs()
    );
}

#[test]
fn a_fault_is_told_with_its_file_and_feature() {
    let remark = "<remark>runtime error: Query timed out</remark></osm>";
    for (outcome, expected) in [
        (
            edited("lat=\"46\" lon=\"7.01\"", "lat=\"46\""),
            "town.osm, line 4: node 2 has no `lon`",
        ),
        (
            edited("lat=\"46\"", "lat=\"96\""),
            "town.osm: node 1: [7, 96] is not a [longitude, latitude]",
        ),
        (edited("lat=\"46\"", "lat=\"NaN\""), "town.osm: node 1:"),
        (
            edited("ref=\"7\"", "ref=\"x\""),
            "line 13: way 12 has the `ref` \"x\", which is no number",
        ),
        (edited("</osm>", ""), "the file ends before </osm>"),
        (edited("</osm>", remark), "the download is incomplete"),
        (edited("</way>", "</wax>"), "line 11: this is not valid XML"),
        (
            town(b"<gpx/>"),
            "it begins with \"gpx\", so it is no OpenStreetMap file",
        ),
        (
            town(b"<osm/>"),
            "no road that a truck with dangerous goods may use",
        ),
        (town(b"BZh91AY"), "osmium cat"),
    ] {
        assert_refused(outcome, expected);
    }
}

#[cfg(feature = "maps")]
mod packed {
    use std::io::Write;

    use super::*;

    /// `town.osm` as osmium writes it, without compression.
    const PBF: &[u8] = include_bytes!("../../../../tests/inputs/town.osm.pbf");

    #[test]
    fn pbf_and_gzip_give_what_xml_gives_unless_they_are_cut_short() {
        let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        gzip.write_all(sample("town.osm").as_bytes()).unwrap();
        for bytes in [PBF, &gzip.finish().unwrap()] {
            assert_eq!(arcs(&town(bytes).unwrap()), usual_arcs());
            assert_refused(town(&bytes[..bytes.len() - 9]), "again");
        }
    }

    #[test]
    fn no_damage_to_a_pbf_file_causes_a_panic() {
        let accepted = (0..PBF.len()).filter(|&at| {
            let mut bytes = PBF.to_vec();
            bytes[at] ^= [0x04, 0x80, 0x7f][at % 3];
            crate::samples::try_in_place_of("town.osm", &bytes)
        });
        assert!((1..PBF.len()).contains(&accepted.count()));
    }
}
