//! SVG, PNG and the HTML page.

use std::fs::File;
use std::io::BufReader;

use crate::desk::{Desk, PROGRAM};
use crate::{exported, session};

/// The texts of an SVG document, which must be well formed and have only finite numbers.
fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let attributes = document.descendants().flat_map(|node| node.attributes());
    let mut values = attributes.map(|attribute| attribute.value());
    assert!(values.all(|value| !value.contains("NaN") && !value.contains("214748364")));
    let texts = document
        .descendants()
        .filter(|node| node.has_tag_name("text"));
    texts
        .map(|node| node.text().unwrap().trim().to_owned())
        .collect()
}

#[track_caller]
fn assert_shows(svg: &str, expected: &[&str]) {
    let texts = texts(svg);
    for expected in expected {
        assert!(
            texts.iter().any(|text| text.contains(expected)),
            "no {expected:?} in {texts:?}"
        );
    }
}

#[test]
fn a_slide_has_axes_units_sites_and_a_legend() {
    let desk = Desk::new();
    session(&desk, "thesis-grid");
    let expected = [
        "Five sites",
        "Recommended tour",
        "distance (km)",
        "exposure (km)",
        "longer than the shortest tour, with",
        "Shortest",
        "Least exposure",
        "Against the tour with the least exposure",
        "start",
    ];
    assert_shows(&exported(&desk, "slide.svg"), &expected);
}

#[test]
fn names_stay_text_in_a_picture_and_in_the_page() {
    let desk = Desk::new();
    session(&desk, "awkward.toml");
    let names = [
        "<script>alert('&')</script>",
        "<b>&amp;]]>",
        "東京",
        "Ωμέγα, Юг",
        "<i>far</i> (\"km\")",
    ];
    assert_shows(&exported(&desk, "slide.svg"), &names);
    let page = exported(&desk, "report.html");
    assert!(page.contains("&lt;script&gt;") && page.contains("&lt;b&gt;&amp;amp;"));
    for markup in ["<script", "<b>", "<i>", "\u{1b}"] {
        assert!(!page.contains(markup), "{markup}");
    }
}

#[test]
fn a_png_is_drawn_with_the_built_in_font_and_says_what_it_respelt() {
    let desk = Desk::new();
    session(&desk, "awkward.toml");
    let run = desk.run("export run.toml -o slide.png");
    assert!(
        run.status == Some(0) && run.err.contains("Latin letters"),
        "{run:?}"
    );

    let file = BufReader::new(File::open(desk.path("slide.png")).unwrap());
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    assert_eq!(reader.info().size(), (1920, 1080));
    let mut pixels = vec![0; 1920 * 1080 * 3];
    reader.next_frame(&mut pixels).unwrap();
    let (title, body) = pixels.as_chunks::<3>().0.split_at(1920 * 90);
    let count =
        |pixels: &[[u8; 3]], colour| pixels.iter().filter(|&&pixel| pixel == colour).count();
    let (ink, route) = ([0x1b, 0x24, 0x30], [0x0b, 0x5c, 0xad]);
    assert!(count(title, ink) > 2000 && count(body, route) > 2000);
}

#[test]
fn the_page_has_the_promise_the_legs_and_every_question_and_loads_nothing() {
    let desk = Desk::new();
    desk.output("simulate thesis-grid --prefer tchebycheff:0.33 --save run.toml");
    let page = exported(&desk, "report.html");
    for expected in [
        "Recommended tour",
        "29.31",
        "no other tour is better",
        "<h2>Legs",
        "Question 4",
    ] {
        assert!(page.contains(expected), "{expected}");
    }
    assert_eq!(page.matches("A, chosen").count(), 4);
    assert!(!page.contains("http:") && !page.contains("https:") && !page.contains("src="));
    assert_eq!(
        page.matches("url(").count(),
        page.matches("url(data:").count()
    );
    assert_eq!(
        page.matches("href=").count(),
        page.matches("href=\"#").count()
    );
}

#[test]
fn the_page_of_a_released_session_leads_with_its_message_and_its_legs_add_up() {
    let desk = Desk::new();
    desk.output("export briefing -o report.html");
    let page = desk.read("report.html");
    // 151.7 km and 8.21 km, against the shortest tour's 137.6 km and 29.34 km.
    let message = "<h1>10 % longer than the shortest tour, with 72 % less exposure</h1>";
    for expected in [
        message,
        "<time ",
        "radar-field",
        "Assumptions",
        "Exposure along the route",
    ] {
        assert!(page.contains(expected), "{expected}");
    }
    assert!(!page.contains("You ") && !page.contains(" your "));

    let mut totals = [0, 0];
    for row in page.lines().filter(|line| line.starts_with("<tr><td>")) {
        let cells = row.split("class=\"number\">").skip(1);
        let read = |cell: &str| cell.split('<').next()?.replace(['.', ','], "").parse().ok();
        let figures: Vec<i64> = cells.map(|cell| read(cell).unwrap()).collect();
        totals = [totals[0] + figures[0], totals[1] + figures[2]];
        assert_eq!(totals, [figures[1], figures[3]], "{row}");
    }
    assert_eq!(totals, [1517, 821]);
}

#[test]
fn sessions_without_a_map_show_their_legs_or_variables() {
    let desk = Desk::new();
    session(&desk, "thesis-arcs.csv");
    assert_shows(&exported(&desk, "slide.svg"), &["leg", "1 › "]);
    desk.write("picks.mop", PROGRAM);
    session(&desk, "picks.mop --at-least profit=12");
    assert_shows(
        &exported(&desk, "slide.svg"),
        &["Recommended solution", "a = 1", "profit at least 12"],
    );
    assert!(exported(&desk, "report.html").contains("Variables"));
}

#[test]
fn a_session_that_was_cut_short_is_marked_as_not_proven() {
    let desk = Desk::new();
    // The pause outlasts the limit, so the session stops long before its ninth question.
    let line = "simulate thesis-grid --prefer tchebycheff:0.15 --think 60 --time-limit 1.5 --save run.toml";
    assert_eq!(desk.run(line).status, Some(3));
    assert_shows(&exported(&desk, "slide.svg"), &["Not proven"]);
    let page = exported(&desk, "report.html");
    assert!(page.contains("Not proven") && !page.contains("Recommended"));
}

#[test]
fn a_front_of_one_tour_plots() {
    let desk = Desk::new();
    desk.write("one.csv", "from,to,time,risk\nP,Q,2,0\nQ,R,2,0\nR,P,2,0\n");
    desk.output("front one.csv --plot front.svg");
    assert_shows(&desk.read("front.svg"), &["1 efficient tour", "6.0", "0.0"]);
    session(&desk, "one.csv");
    assert_shows(&exported(&desk, "slide.svg"), &["time 6, risk 0", "6.0"]);
}

#[test]
fn a_plot_of_the_front_counts_its_tours_as_the_table_does() {
    let desk = Desk::new();
    let table = desk.output("front thesis-grid --plot front.svg");
    let [on, off] = [",true,", ",false,"].map(|mark| table.matches(mark).count());
    let expected = [
        "13 efficient tours",
        &format!("{on} supported"),
        &format!("{off} unsupported"),
    ];
    assert_shows(&desk.read("front.svg"), &expected);
}

#[test]
fn an_unfinished_session_shows_its_open_question_and_its_best_so_far() {
    let desk = Desk::new();
    desk.write(
        "run.toml",
        include_str!("../fixtures/format-1/network.session.toml"),
    );
    assert_shows(
        &exported(&desk, "slide.svg"),
        &["Best so far", "not finished"],
    );
    assert!(exported(&desk, "report.html").contains("not answered"));
    let run = desk.run("export run.toml -o legs.csv");
    assert!(
        run.status == Some(0) && run.err.contains("Not proven"),
        "{run:?}"
    );
}
