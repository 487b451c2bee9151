//! What a session says of cropped and resampled rasters, and its map of hills.

use crate::desk::Desk;

#[test]
fn a_route_along_the_crop_is_warned_of_there_and_in_a_report_made_without_the_raster() {
    let desk = Desk::new();
    let header = "ncols 3\nnrows 3\nxllcenter 0\nyllcenter 0\ncellsize 1\n";
    desk.write("peak.asc", &format!("{header}0 0 0\n0 0 0\n0 900 0"));
    let job = "sites = [{ name = 'A', at = [0, 0] }, { name = 'B', at = [2, 0] }]\n\
               [terrain]\nkind = 'grid'\nelevation = 'peak.asc'\nheight = 50\nceiling = 500\n";
    desk.write("whole.toml", job);
    desk.write("cropped.toml", &format!("{job}extent = [0, 0, 2, 1]"));
    let said = [
        "peak.asc was cropped to the 3 × 2 of its 3 × 3 cells",
        "From A to B, the route touches the edge of the cropped map",
    ];

    let whole = desk.run("simulate whole.toml --prefer linear:0.5");
    assert_eq!(whole.status, Some(0));
    assert!(!whole.err.contains("cropped"), "{}", whole.err);
    let cropped = desk.run("simulate cropped.toml --prefer linear:0.5 --save run.toml");
    assert!(
        said.iter().all(|words| cropped.err.contains(words)),
        "{}",
        cropped.err
    );
    desk.output("replay run.toml --check");

    std::fs::remove_file(desk.path("peak.asc")).unwrap();
    desk.output("export run.toml -o report.html");
    let report = desk.read("report.html");
    assert!(said.iter().all(|words| report.contains(words)));
    assert!(report.contains("<image ") && report.contains("0 to 900 m"));
}
