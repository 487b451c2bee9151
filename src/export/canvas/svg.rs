//! A canvas as SVG. Text stays text, and the font travels with it.

use base64::prelude::{BASE64_STANDARD, Engine};
use plotters::prelude::{DrawingBackend, FontStyle, IntoFont, SVGBackend};
use plotters::style::text_anchor::{Pos, VPos};

use super::font;
use super::image::{Image, png_of};
use super::marks::{Canvas, Mark};
use super::paint::{UNITS_PER_POINT, coordinates, paint, units};

/// Fonts to fall back on follow, for letters that ours lacks and for viewers that ignore it.
pub const FONT_FAMILY: &str = "Paretour, Noto Sans, Arial, sans-serif";

/// plotters writes a font's size divided by this.
const PLOTTERS_LINE_HEIGHT: f64 = 1.24;

/// A file that stands alone.
pub fn document(canvas: &Canvas, title: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" {}>\n\
         <title>{}</title>\n<style>{}</style>\n{}</svg>\n",
        canvas.width,
        canvas.height,
        attributes(canvas),
        crate::export::escape::markup(title),
        font_faces(),
        elements(canvas),
    )
}

/// What the `svg` element around [`elements`] must carry.
pub fn attributes(canvas: &Canvas) -> String {
    format!(
        r#"viewBox="0 0 {} {}" stroke-linejoin="round" stroke-linecap="round""#,
        units(canvas.width),
        units(canvas.height)
    )
}

/// The style rules that embed the font.
pub fn font_faces() -> String {
    let faces = [("normal", font::REGULAR), ("bold", font::BOLD)].map(|(weight, bytes)| {
        format!(
            "@font-face {{ font-family: Paretour; font-weight: {weight}; \
             src: url(data:font/ttf;base64,{}); }}\n",
            BASE64_STANDARD.encode(bytes)
        )
    });
    faces.concat()
}

/// The marks alone, one element each.
pub fn elements(canvas: &Canvas) -> String {
    let runs = canvas
        .marks
        .split_inclusive(|mark| matches!(mark, Mark::Image(_)));
    let of_run = |marks: &[Mark]| match marks.last() {
        Some(Mark::Image(last)) => shapes_and_text(marks) + &image(last),
        _ => shapes_and_text(marks),
    };
    runs.map(of_run).collect()
}

fn image(image: &Image) -> String {
    let file = png_of(
        image.size.map(|side| side as u32),
        image.pixels.as_flattened(),
    );
    let data = BASE64_STANDARD.encode(file.expect("writing to memory cannot fail"));
    let (corner, size) = (image.area.low, image.area.high - image.area.low);
    let [x, y, width, height] = [corner.x, corner.y, size.x, size.y].map(units);
    format!(
        "<image x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" preserveAspectRatio=\"none\" href=\"data:image/png;base64,{data}\"/>\n"
    )
}

fn shapes_and_text(marks: &[Mark]) -> String {
    let mut markup = String::new();
    let mut backend = SVGBackend::with_string(&mut markup, (0, 0));
    for mark in marks {
        let painted = match mark {
            Mark::Image(_) => continue,
            Mark::Shape(shape, colour) => paint(&mut backend, shape, *colour).is_ok(),
            Mark::Text { text, at, style } => {
                let size = (style.size * UNITS_PER_POINT).round() * PLOTTERS_LINE_HEIGHT;
                let weight = if style.bold {
                    FontStyle::Bold
                } else {
                    FontStyle::Normal
                };
                let font = (FONT_FAMILY, size, weight).into_font();
                let style = font
                    .color(&style.colour)
                    .pos(Pos::new(style.align, VPos::Center));
                backend.draw_text(text, &style, coordinates(*at)).is_ok()
            }
        };
        debug_assert!(painted, "writing to a string cannot fail");
    }
    drop(backend);
    // The backend puts its own `svg` tags on the first and last lines.
    let inner = markup.split_once('\n').map_or("", |(_, rest)| rest);
    inner.trim_end_matches("</svg>\n").to_owned()
}
