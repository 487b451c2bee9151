//! Colours by role, for each theme and each depth of colour.
//!
//! The hues follow Okabe and Ito's palette, which colour-blind viewers can tell apart.

use ratatui::style::{Color, Modifier, Style};

use crate::tui::look::{Colours, Look, Theme};

/// What a character stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Text,
    Muted,
    /// Frames, axes and roads.
    Faint,
    A,
    B,
    /// The preferred tour, and where a better one may lie.
    Best,
    /// Radars, risk, and what has been ruled out.
    Hazard,
    Warning,
}

/// What the shading of an area stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wash {
    Exposure,
    Admissible,
    RuledOut,
    /// Closed ground, built-up areas and selected rows.
    Neutral,
}

type Rgb = [u8; 3];

impl Look {
    /// The page. With shades it is painted, so that they are right on any terminal's background.
    pub(in crate::tui) fn page(self) -> Style {
        match self.colours {
            Colours::Full => self.ink(Ink::Text).bg(rgb(self.paper())),
            Colours::Indexed => self.ink(Ink::Text).bg(Color::Indexed(self.pick(233, 231))),
            Colours::Sixteen | Colours::None => Style::new().fg(Color::Reset).bg(Color::Reset),
        }
    }

    pub(in crate::tui) fn ink(self, ink: Ink) -> Style {
        let style = Style::new();
        match (self.colours, ink) {
            (Colours::Full, _) => style.fg(rgb(self.full(ink))),
            (Colours::Indexed, _) => style.fg(Color::Indexed(self.indexed(ink))),
            (_, Ink::Faint) => style.fg(Color::Reset).add_modifier(Modifier::DIM),
            (Colours::Sixteen, _) => style.fg(self.named(ink)),
            (Colours::None, _) => style,
        }
    }

    pub(in crate::tui) fn bold(self, ink: Ink) -> Style {
        self.ink(ink).add_modifier(Modifier::BOLD)
    }

    /// The page's colour on a block of ink.
    pub(in crate::tui) fn badge(self, ink: Ink) -> Style {
        self.page().patch(self.bold(ink)).not_dim().reversed()
    }

    /// The row that the cursor is on.
    pub(in crate::tui) fn selected(self) -> Style {
        match self.wash(Wash::Neutral, 0.7) {
            Some(colour) => Style::new().bg(colour),
            None => Style::new().add_modifier(Modifier::BOLD),
        }
    }

    /// A background for a strength from 0 to 1, or `None` where it would not show.
    pub(in crate::tui) fn wash(self, wash: Wash, strength: f64) -> Option<Color> {
        let strength = strength.clamp(0.0, 1.0);
        match self.colours {
            Colours::Full if strength > 0.0 => {
                let (from, to) = (self.paper(), self.deepest(wash));
                let mix =
                    |i: usize| f64::from(from[i]) * (1.0 - strength) + f64::from(to[i]) * strength;
                Some(rgb([0, 1, 2].map(|i| mix(i).round() as u8)))
            }
            Colours::Indexed => {
                let ramp = self.ramp(wash);
                let step = (strength * ramp.len() as f64).round() as usize;
                Some(Color::Indexed(ramp[step.checked_sub(1)?]))
            }
            _ => None,
        }
    }

    /// A wash with a third of the one `under` it added, where colours can be mixed.
    pub(in crate::tui) fn overlaid(self, wash: Color, under: Color) -> Color {
        let (Color::Rgb(r, g, b), Color::Rgb(red, green, blue)) = (wash, under) else {
            return wash;
        };
        let (wash, under, paper) = ([r, g, b], [red, green, blue], self.paper());
        let mix = |i: usize| f64::from(wash[i]) + (f64::from(under[i]) - f64::from(paper[i])) / 3.0;
        rgb([0, 1, 2].map(|i| mix(i) as u8))
    }

    fn pick<T>(self, dark: T, light: T) -> T {
        match self.theme {
            Theme::Dark => dark,
            Theme::Light => light,
        }
    }

    fn paper(self) -> Rgb {
        self.pick([16, 20, 27], [252, 251, 248])
    }

    fn full(self, ink: Ink) -> Rgb {
        match ink {
            Ink::Text => self.pick([226, 231, 238], [28, 34, 44]),
            Ink::Muted => self.pick([146, 157, 174], [92, 101, 115]),
            Ink::Faint => self.pick([72, 83, 101], [176, 182, 191]),
            Ink::A => self.pick([104, 192, 255], [0, 100, 176]),
            Ink::B => self.pick([255, 180, 72], [184, 84, 0]),
            Ink::Best => self.pick([92, 224, 176], [0, 120, 86]),
            Ink::Hazard => self.pick([214, 132, 176], [160, 66, 120]),
            Ink::Warning => self.pick([244, 226, 96], [140, 96, 0]),
        }
    }

    fn deepest(self, wash: Wash) -> Rgb {
        match wash {
            Wash::Exposure => self.pick([96, 42, 74], [236, 178, 204]),
            Wash::Admissible => self.pick([20, 72, 64], [180, 230, 212]),
            Wash::RuledOut => self.pick([62, 34, 56], [246, 220, 232]),
            Wash::Neutral => self.pick([50, 59, 74], [214, 217, 222]),
        }
    }

    fn indexed(self, ink: Ink) -> u8 {
        match ink {
            Ink::Text => self.pick(254, 234),
            Ink::Muted => self.pick(247, 241),
            Ink::Faint => self.pick(240, 249),
            Ink::A => self.pick(81, 25),
            Ink::B => self.pick(215, 130),
            Ink::Best => self.pick(79, 29),
            Ink::Hazard => self.pick(175, 132),
            Ink::Warning => self.pick(227, 94),
        }
    }

    /// The 256 colours have no faint tints, so weak shades are greys.
    fn ramp(self, wash: Wash) -> &'static [u8] {
        match (wash, self.theme) {
            (Wash::Exposure, Theme::Dark) => &[234, 235, 236, 237, 238, 239, 240],
            (Wash::Exposure, Theme::Light) => &[255, 255, 254, 253, 252, 251],
            (Wash::Admissible, Theme::Dark) => &[235, 23, 23],
            (Wash::Admissible, Theme::Light) => &[194, 158],
            (Wash::RuledOut, Theme::Dark) => &[234, 235],
            (Wash::RuledOut, Theme::Light) => &[255],
            (Wash::Neutral, Theme::Dark) => &[234, 235, 236, 237, 238],
            (Wash::Neutral, Theme::Light) => &[255, 254, 253, 252],
        }
    }

    /// Few terminals say that their background is white, so the dark theme's colours must be legible
    /// on white too. Cyan and yellow are not.
    fn named(self, ink: Ink) -> Color {
        match ink {
            Ink::Text | Ink::Muted | Ink::Faint => Color::Reset,
            Ink::A => self.pick(Color::LightBlue, Color::Blue),
            Ink::B => self.pick(Color::LightRed, Color::Red),
            Ink::Best => Color::Green,
            Ink::Hazard => Color::Magenta,
            Ink::Warning => self.pick(Color::LightRed, Color::Red),
        }
    }
}

fn rgb([red, green, blue]: Rgb) -> Color {
    Color::Rgb(red, green, blue)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The contrast ratio of the Web Content Accessibility Guidelines.
    fn contrast(a: Rgb, b: Rgb) -> f64 {
        let luminance = |colour: Rgb| {
            let [red, green, blue] = colour.map(|part| match f64::from(part) / 255.0 {
                low @ ..0.04045 => low / 12.92,
                high => ((high + 0.055) / 1.055).powf(2.4),
            });
            0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05
        };
        luminance(a).max(luminance(b)) / luminance(a).min(luminance(b))
    }

    #[test]
    fn text_is_legible_on_the_page_and_routes_over_the_deepest_shading() {
        for theme in [Theme::Dark, Theme::Light] {
            let look = Look {
                theme,
                ..Look::default()
            };
            for ink in [
                Ink::Text,
                Ink::Muted,
                Ink::A,
                Ink::B,
                Ink::Best,
                Ink::Hazard,
                Ink::Warning,
            ] {
                assert!(
                    contrast(look.full(ink), look.paper()) >= 4.5,
                    "{theme:?} {ink:?}"
                );
            }
            for ink in [Ink::A, Ink::B, Ink::Best] {
                let ratio = contrast(look.full(ink), look.deepest(Wash::Exposure));
                assert!(ratio >= 2.7, "{theme:?} {ink:?} {ratio}");
            }
        }
    }
}
