use geographiclib_rs::{Geodesic, InverseGeodesic};

use super::*;

/// A code, a position in it, its longitude and latitude by PROJ 9.5.1, and the metres allowed:
/// 2, or the stated accuracy of the datum's shift.
const BY_PROJ: &[(u32, [f64; 2], [f64; 2], f64)] = &[
    (32722, [480716.25, 6677873.55], [-51.2, -30.03], 2.0),
    (3857, [1191118.55, 8377507.56], [10.7, 59.90], 2.0),
    (3035, [1298378.65, 2358662.51], [-25.5, 37.80], 2.0),
    (27700, [434039.46, 289239.28], [-1.5, 52.50], 2.0),
    (28992, [142173.07, 456878.05], [5.2, 52.10], 2.0),
    (2056, [2597056.2, 1194321.88], [7.4, 46.90], 2.0),
    (2263, [1011978.08, 194321.17], [-73.9, 40.70], 2.0),
    (27572, [612431.42, 2222249.76], [2.5, 47.00], 2.0),
    (31467, [3507229.13, 5551534.97], [9.1, 50.10], 3.0),
    (2193, [1750697.52, 5426376.62], [174.8, -41.30], 2.0),
    (3413, [0.0, -1633879.4974708], [-45.0, 75.00], 2.0),
    (4277, [-3.198579, 55.9000517], [-3.2, 55.90], 2.0),
    (4258, [12.5, 55.7], [12.5, 55.70], 2.0),
    (26715, [482944.46, 4427564.64], [-93.2, 40.00], 10.0),
    (27260, [326790.36, 5681052.05], [175.0, -39.00], 4.0),
];

#[test]
fn positions_agree_with_proj_both_ways_and_across_datums() {
    for &(code, own, [longitude, latitude], allowed) in BY_PROJ {
        let crs = Crs::epsg(code).unwrap();
        let mut both = [own, crs.to_own([longitude, latitude]).unwrap()];
        crs.all_to_lonlat(&mut both);
        for ([x, y], allowed) in both.into_iter().zip([allowed, 0.02]) {
            let metres: f64 = Geodesic::wgs84().inverse(y, x, latitude, longitude);
            assert!(metres < allowed, "EPSG:{code} is {metres} m out");
        }
    }
}

#[test]
fn a_system_is_known_by_any_of_its_spellings() {
    for text in [
        " epsg:32722",
        "32722",
        "urn:ogc:def:crs:EPSG::32722",
        "http://www.opengis.net/def/crs/EPSG/0/32722",
        "+proj=utm +zone=22 +south +datum=WGS84",
    ] {
        let crs = Crs::parse(text).unwrap();
        let [longitude, _] = crs.to_lonlat([500_000.0, 6e6]).unwrap();
        assert!((longitude + 51.0).abs() < 1e-9 && !crs.is_in_degrees());
    }
    let degrees = Crs::parse("urn:ogc:def:crs:OGC:1.3:CRS84").unwrap();
    assert_eq!(degrees.to_lonlat([1.0, 2.0]), Some([1.0, 2.0]));
}

#[test]
fn what_cannot_be_converted_is_refused_and_what_is_rough_says_so() {
    for (text, why) in [
        ("EPSG:99999", "EPSG:99999 is not known"),
        ("EPSG:4978", "is not one of a map"),
        ("ESRI:54009", "is not a reference system"),
        ("+proj=banana", "cannot be used"),
    ] {
        assert!(Crs::parse(text).unwrap_err().contains(why), "{text}");
    }
    let caveat = |text| Crs::parse(text).unwrap().caveat().unwrap_or_default();
    assert!(caveat("EPSG:4267").contains("NAD27"));
    assert!(caveat("+proj=utm +zone=30 +ellps=intl").contains("hundreds of metres"));
    assert_eq!(caveat("EPSG:25832"), "");
}
