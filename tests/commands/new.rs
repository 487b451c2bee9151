//! `paretour new`.

use crate::desk::Desk;
use crate::values;

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write(
        "sites.csv",
        "name,lat,lon\nA,50.001,10.001\nB,50.001,10.019\nC,50.009,10.01\n",
    );
    desk.write(
        "homes.csv",
        "id,lon,lat,jobs,Population\na,10.01,50.001,1,70\nb,10.006,50.005,2,30\n",
    );
    desk.write("radars.csv", "lon,lat,outer,inner\n10.01,50.001,0.4,0.1\n");
    let zone = "[[10.014,50.003],[10.016,50.003],[10.016,50.006],[10.014,50.003]]";
    desk.write(
        "zone.geojson",
        &format!("{{ \"type\": \"Polygon\", \"coordinates\": [{zone}] }}"),
    );
    let rows = "1 2 3 9 9 3 2 1\n".repeat(4);
    let raster = format!("ncols 8\nnrows 4\nxllcorner 10\nyllcorner 50\ncellsize 0.0025\n{rows}");
    desk.write("risk.asc", &raster);
    desk.write("hills.asc", &raster);
    desk
}

#[test]
fn each_mix_of_layers_gives_a_short_scenario_that_runs_and_prints_its_check() {
    let desk = desk();
    for (layers, line) in [
        (
            "--radars radars.csv --no-go zone.geojson --margin 0.02",
            "margin = 0.02",
        ),
        (
            "--risk homes.csv --step 0.1",
            "weight = \"Population\", reach = 0.3",
        ),
        (
            "--risk homes.csv --weight jobs --reach 0.2",
            "weight = \"jobs\", reach = 0.2",
        ),
        (
            "--risk risk.asc --radars radars.csv --no-data 0",
            "\nno_data = 0",
        ),
        (
            "--risk risk.asc --elevation hills.asc --no-go zone.geojson",
            "height = 120",
        ),
        (
            "--radars radars.csv --elevation hills.asc --height 40",
            "height = 40",
        ),
        (
            "--risk homes.csv --elevation hills.asc",
            "coordinates = \"lonlat\"",
        ),
    ] {
        let printed = desk.output(&format!(
            "new --sites sites.csv {layers} -o job.toml --force"
        ));
        assert_eq!(printed, desk.output("check job.toml"));
        let text = desk.read("job.toml");
        assert!(text.contains(line) && text.lines().count() < 20, "{text}");
        let front = values(&desk.output("front job.toml --supported"));
        assert!(
            front[0][1] > 0.0 && !printed.contains("no second objective"),
            "{layers}"
        );
    }
}

#[test]
fn a_job_with_no_second_objective_runs_and_says_what_to_add() {
    let desk = desk();
    for layers in ["", "--no-go zone.geojson", "--elevation hills.asc"] {
        let printed = desk.output(&format!(
            "new --sites sites.csv {layers} -o job.toml --force"
        ));
        assert!(
            ["no second objective", "--radars", "--risk"]
                .iter()
                .all(|it| printed.contains(it))
        );
        assert_eq!(values(&desk.output("front job.toml")).len(), 1);
    }
}

#[test]
fn paths_start_from_the_scenario_and_plain_coordinates_stay_plain() {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("jobs")).unwrap();
    desk.write(
        "o'clock\"é.csv",
        "name,x,y\nA,5000,7000\nB,5900,7000\nC,5400,7800\n",
    );
    desk.write("jobs/homes.csv", "x,y,weight\n5450,7000,10\n");
    desk.output("new --sites o'clock\"é.csv --risk jobs/homes.csv -o jobs/job.toml");
    let text = desk.read("jobs/job.toml");
    assert!(
        text.contains("../o'clock") && text.contains("\"homes.csv\"") && !text.contains("lonlat"),
        "{text}"
    );
    assert!(values(&desk.output("front jobs/job.toml --supported")).len() > 1);
}

#[test]
fn nothing_is_overwritten_unasked_and_nothing_is_written_that_would_not_run() {
    let desk = desk();
    desk.write("mine.toml", "mine");
    desk.write("one.csv", "name,x,y\nA,1,2\n");
    desk.refuses(
        "new --sites sites.csv -o mine.toml",
        &["mine.toml", "--force"],
    );
    desk.refuses(
        "new --sites one.csv -o mine.toml --force",
        &["two sites", "Nothing was written"],
    );
    assert_eq!(desk.read("mine.toml"), "mine");
    desk.refuses("new --sites sites.csv -o sites.csv --force", &[".toml"]);
    for (layers, word) in [
        ("--risk absent.tif", "absent.tif"),
        ("--risk risk.asc --reach 1", "raster"),
        ("--risk homes.csv --weight cats", "cats"),
        ("--roads sites.csv --elevation hills.asc", "--elevation"),
    ] {
        desk.refuses(
            &format!("new --sites sites.csv {layers} -o job.toml"),
            &[word],
        );
        assert!(!desk.path("job.toml").exists());
    }
    desk.refuses("check zone.geojson", &["paretour new"]);
}
