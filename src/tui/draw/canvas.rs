//! Braille lines, marks and labels over shaded cells.
//!
//! Coordinates are in dots from the top left, two across a cell and four down, so that a dot is
//! about as wide as it is tall.

use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::style::Style;

use super::geometry::{self, Dot};
use super::page::Page;
use super::palette::{Ink, Wash};
use super::text;

/// A cell has one colour, that of its highest layer. From `Line` up, layers pool their dots so that
/// a route has no gaps. Dots below that are hidden.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    #[default]
    Empty,
    Ground,
    Outline,
    Line,
    Highlight,
    /// The leg that has been picked.
    Picked,
    /// Sites, points and labels, which nothing may cover.
    Mark,
}

#[derive(Clone, Copy, Debug)]
pub struct Pen {
    pub ink: Ink,
    pub layer: Layer,
    /// 1 for a solid line, 2 for every other dot, and so on.
    pub spacing: usize,
    /// Two dots wide, which stands out with no colour.
    pub is_thick: bool,
}

impl Pen {
    pub const fn solid(ink: Ink, layer: Layer) -> Self {
        Self {
            ink,
            layer,
            spacing: 1,
            is_thick: false,
        }
    }

    pub const fn dotted(self, spacing: usize) -> Self {
        Self { spacing, ..self }
    }

    pub const fn thick(self) -> Self {
        Self {
            is_thick: true,
            ..self
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Cell {
    layer: Layer,
    dots: u8,
    /// What stands for the dots in ASCII, or the mark if there are none.
    symbol: Option<char>,
    style: Style,
    /// Whether labels must keep off, though nothing may be drawn here.
    reserved: bool,
}

pub struct Canvas<'a> {
    pub page: &'a mut Page,
    area: Rect,
    cells: Vec<Cell>,
    labels: Vec<(Rect, String, Style)>,
}

/// The bit of each dot of a braille pattern, by row and column.
const BRAILLE: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

impl<'a> Canvas<'a> {
    pub fn new(page: &'a mut Page, area: Rect) -> Self {
        let area = area.intersection(page.area());
        let cells = vec![Cell::default(); area.area() as usize];
        Self {
            page,
            area,
            cells,
            labels: Vec::new(),
        }
    }

    /// The width and height in dots.
    pub fn size(&self) -> Dot {
        [
            f64::from(self.area.width) * 2.0,
            f64::from(self.area.height) * 4.0,
        ]
    }

    /// Shades each cell by the mean of `strength`, from 0 to 1, over its dots.
    pub fn shade(&mut self, wash: Wash, strength: impl Fn(Dot) -> f64) {
        self.shade_with(wash, strength, |colour, _| colour);
    }

    /// The same, with the shade that a cell has already showing through.
    pub fn shade_over(&mut self, wash: Wash, strength: impl Fn(Dot) -> f64) {
        let look = self.page.look;
        self.shade_with(wash, strength, |colour, under| look.overlaid(colour, under));
    }

    fn shade_with(
        &mut self,
        wash: Wash,
        strength: impl Fn(Dot) -> f64,
        mix: impl Fn(Color, Color) -> Color,
    ) {
        const SAMPLES: [Dot; 4] = [[0.5, 0.5], [1.5, 1.5], [0.5, 2.5], [1.5, 3.5]];
        let (look, area) = (self.page.look, self.area);
        for (cell, at) in self.cells.iter_mut().zip(area.positions()) {
            let (x, y) = (
                f64::from(at.x - area.x) * 2.0,
                f64::from(at.y - area.y) * 4.0,
            );
            let total: f64 = SAMPLES
                .iter()
                .map(|[dx, dy]| strength([x + dx, y + dy]))
                .sum();
            let mean = total / SAMPLES.len() as f64;
            if let Some(colour) = look.wash(wash, mean) {
                let under = self.page.buffer[at].bg;
                self.page.buffer[at].set_bg(mix(colour, under));
            } else if let Some((symbol, ink)) =
                stipple(wash, mean, look.ascii).filter(|_| !look.shades())
                && cell.layer == Layer::Empty
            {
                (cell.symbol, cell.style) = (Some(symbol), look.ink(ink).dim());
            }
        }
    }

    /// Fills with `symbol` the cells whose centres are `inside`.
    pub fn hatch(&mut self, symbol: char, ink: Ink, inside: impl Fn(Dot) -> bool) {
        let [width, height] = self.size().map(|side| side as usize);
        for y in (2..height).step_by(4) {
            for x in (1..width).step_by(2) {
                let centre = [x as f64, y as f64];
                if inside(centre) {
                    self.put(centre, symbol, self.page.look.ink(ink), Layer::Ground);
                }
            }
        }
    }

    /// Joins the points with straight lines.
    pub fn path(&mut self, points: impl IntoIterator<Item = Dot>, pen: Pen) {
        let mut points = points.into_iter();
        let Some(mut from) = points.next() else {
            return;
        };
        let (mut drawn, mut last) = (0, None);
        for to in points {
            let stroke = stroke(from, to, pen);
            for dot in geometry::dots_along(from, to, self.size()) {
                if last.replace(dot) != Some(dot) {
                    if drawn % pen.spacing == 0 {
                        self.plot(dot, pen, stroke);
                    }
                    if pen.is_thick {
                        self.blot(dot, pen, stroke);
                    }
                    drawn += 1;
                }
            }
            from = to;
        }
    }

    /// Keeps labels off a path.
    pub fn reserve(&mut self, points: &[Dot]) {
        let size = self.size();
        for dot in points
            .windows(2)
            .flat_map(|ends| geometry::dots_along(ends[0], ends[1], size))
        {
            if let Some(index) = self.index(dot) {
                self.cells[index].reserved = true;
            }
        }
    }

    pub fn dot(&mut self, at: Dot, pen: Pen) {
        self.plot(at, pen, '.');
    }

    /// The square of four dots, within one cell, that holds `at`.
    pub fn blot(&mut self, at: Dot, pen: Pen, stand_in: char) {
        let [x, y] = at.map(|side| (side / 2.0).floor() * 2.0);
        for dot in [[x, y], [x + 1.0, y], [x, y + 1.0], [x + 1.0, y + 1.0]] {
            self.plot(dot, pen, stand_in);
        }
    }

    /// Puts a one-column symbol in the cell that holds `at`, unless something higher is there.
    pub fn put(&mut self, at: Dot, symbol: char, style: Style, layer: Layer) {
        if let Some(index) = self
            .index(at)
            .filter(|&index| self.cells[index].layer <= layer)
        {
            self.cells[index] = Cell {
                layer,
                dots: 0,
                symbol: Some(symbol),
                style,
                ..self.cells[index]
            };
        }
    }

    /// The layer of the cell that holds `at`, if that is on the canvas.
    pub fn layer(&self, at: Dot) -> Option<Layer> {
        self.index(at).map(|index| self.cells[index].layer)
    }

    /// Writes `label` beside `at`, clear of marks and reserved cells, and says whether there was room.
    pub fn label(&mut self, at: Dot, label: &str, style: Style) -> bool {
        let width = text::width(label) as f64;
        let (before, centred) = (-width, -((width - 1.0) / 2.0).floor());
        // In ASCII a mark that touches a name reads as a letter of it.
        let gap = f64::from(u8::from(self.page.look.ascii));
        let offsets = [
            [1.0 + gap, 0.0],
            [before - gap, 0.0],
            [centred, -1.0],
            [centred, 1.0],
            [1.0, -1.0],
            [before, -1.0],
            [1.0, 1.0],
            [before, 1.0],
            [0.0, -1.0],
            [0.0, 1.0],
            [before + 1.0, -1.0],
            [before + 1.0, 1.0],
            [2.0, 0.0],
            [before - 1.0, 0.0],
        ];
        let places = offsets.map(|[across, down]| [at[0] + across * 2.0, at[1] + down * 4.0]);
        let priced = places
            .into_iter()
            .filter_map(|start| Some((self.cost(start, width as usize, at)?, start)));
        let Some((_, start)) = priced.min_by_key(|&(cost, _)| cost) else {
            return false;
        };
        self.caption(start, label, style);
        for end in [start[0] - 2.0, start[0] + width * 2.0].map(|x| [x, start[1]]) {
            if self.page.look.ascii {
                self.put(end, ' ', Style::new(), Layer::Ground);
            }
        }
        true
    }

    /// Writes `label` from the cell that holds `start`, over whatever is there.
    pub fn caption(&mut self, start: Dot, label: &str, style: Style) {
        let Some(index) = self.index(start) else {
            return;
        };
        let columns = usize::from(self.area.width);
        let width = text::width(label).min(columns - index % columns);
        self.cells[index..index + width].fill(Cell {
            layer: Layer::Mark,
            ..Cell::default()
        });
        let (x, y) = ((index % columns) as u16, (index / columns) as u16);
        let place = Rect::new(self.area.x + x, self.area.y + y, width as u16, 1);
        self.labels.push((place, label.to_owned(), style));
    }

    /// Copies the drawing to the page.
    pub fn finish(self) {
        for (cell, at) in self.cells.iter().zip(self.area.positions()) {
            let braille = char::from_u32(0x2800 + u32::from(cell.dots));
            let braille = braille.filter(|_| cell.dots != 0 && !self.page.look.ascii);
            if let Some(symbol) = braille.or(cell.symbol) {
                self.page.buffer[at].set_char(symbol).set_style(cell.style);
            }
        }
        for (place, label, style) in self.labels {
            self.page
                .write(place, ratatui::text::Span::styled(label, style));
        }
    }

    /// The outlines that a label would hide or, in ASCII, the strokes that it would touch. `None` if
    /// it would cover a reserved cell, or run into another mark.
    fn cost(&self, start: Dot, width: usize, owner: Dot) -> Option<usize> {
        let cell = |column: f64| [start[0] + column * 2.0, start[1]];
        let mut cost = 0;
        for end in [cell(-1.0), cell(width as f64)] {
            let layer = self.layer(end);
            if layer == Some(Layer::Mark) && self.index(end) != self.index(owner) {
                return None;
            }
            cost += usize::from(self.page.look.ascii && layer > Some(Layer::Ground));
        }
        for column in 0..width {
            let under = self.cells[self.index(cell(column as f64))?];
            if under.reserved || under.layer == Layer::Mark {
                return None;
            }
            cost += usize::from(under.layer == Layer::Outline);
        }
        Some(cost)
    }

    fn plot(&mut self, at: Dot, pen: Pen, stroke: char) {
        let Some(index) = self.index(at) else { return };
        let cell = &mut self.cells[index];
        let bit = BRAILLE[at[1] as usize % 4][at[0] as usize % 2];
        if pen.layer > cell.layer && cell.layer < Layer::Line {
            cell.dots = 0;
        }
        if pen.layer >= cell.layer {
            cell.dots |= bit;
            (cell.layer, cell.symbol) = (pen.layer, Some(stroke));
            cell.style = self.page.look.ink(pen.ink);
        } else if pen.layer >= Layer::Line && cell.dots != 0 {
            cell.dots |= bit;
        }
    }

    fn index(&self, [x, y]: Dot) -> Option<usize> {
        let [width, height] = self.size();
        ((0.0..width).contains(&x) && (0.0..height).contains(&y))
            .then(|| y as usize / 4 * usize::from(self.area.width) + x as usize / 2)
    }
}

/// The ASCII character that runs the way a line does.
fn stroke(from: Dot, to: Dot, pen: Pen) -> char {
    if pen.layer < Layer::Outline {
        '.'
    } else if pen.layer == Layer::Outline {
        ':'
    } else if pen.is_thick {
        '#'
    } else if pen.spacing > 1 {
        '+'
    } else {
        ['-', '\\', '|', '/'][geometry::octant(from, to) % 4]
    }
}

/// The pattern that stands for a shade where there are too few colours.
fn stipple(wash: Wash, strength: f64, ascii: bool) -> Option<(char, Ink)> {
    match wash {
        // Punctuation competes with a route more than a pattern does, so there is less of it.
        Wash::Exposure if ascii => (strength >= 0.6).then_some(('.', Ink::Hazard)),
        Wash::Exposure if strength >= 0.9 => Some(('▒', Ink::Hazard)),
        Wash::Exposure if strength >= 0.25 => Some(('░', Ink::Hazard)),
        Wash::Admissible if strength >= 0.25 => Some(('▒', Ink::Best)),
        Wash::RuledOut if strength >= 0.5 => Some(('░', Ink::Hazard)),
        _ => None,
    }
}
