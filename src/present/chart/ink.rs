//! Colours by meaning. The page takes them from its style sheet, so that they follow light and dark.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Text,
    Muted,
    /// Axes and outlines.
    Edge,
    Grid,
    /// The background, and text on any strong colour.
    Surface,
    Sunken,
    Accent,
    Good,
    Warning,
    Bad,
    /// Another ship's container.
    Other,
    /// A crane or a curve, by index. The colours are told apart with any colour vision, and repeat after eight.
    Series(usize),
    /// A target, from 0 (dark, loads first) to [`Ink::SHADES`] less one.
    Shade(usize),
    /// Text on that shade.
    OnShade(usize),
}

const SERIES: [&str; 8] = ["#0a6cad", "#c2500a", "#00795a", "#a8488a", "#856600", "#5a4fc0", "#7a4b2a", "#4b6470"];
const SHADES: [&str; Ink::SHADES] = ["#0d4a57", "#166271", "#237987", "#6db8bd", "#9bd2d1", "#c9e9e4"];

impl Ink {
    pub const SHADES: usize = 6;

    /// The name of its CSS variable, the number that ends the name, and its colour on paper.
    fn token(self) -> (&'static str, Option<usize>, &'static str) {
        match self {
            Self::Text => ("text", None, "#17212b"),
            Self::Muted => ("muted", None, "#566270"),
            Self::Edge => ("edge", None, "#87929e"),
            Self::Grid => ("grid", None, "#e1e5ea"),
            Self::Surface => ("surface", None, "#ffffff"),
            Self::Sunken => ("sunken", None, "#eef1f4"),
            Self::Accent => ("accent", None, "#14507d"),
            Self::Good => ("good", None, "#1a6f45"),
            Self::Warning => ("warning", None, "#8a5600"),
            Self::Bad => ("bad", None, "#b3261e"),
            Self::Other => ("other", None, "#cdd2d8"),
            Self::Series(index) => ("series", Some(index % SERIES.len()), SERIES[index % SERIES.len()]),
            Self::Shade(shade) => ("shade", Some(shade % Self::SHADES), SHADES[shade % Self::SHADES]),
            Self::OnShade(..3) => ("on-dark", None, "#ffffff"),
            Self::OnShade(_) => ("on-light", None, "#10222a"),
        }
    }

    fn variable(self) -> String {
        match self.token() {
            (name, Some(index), _) => format!("--{name}-{}", index + 1),
            (name, None, _) => format!("--{name}"),
        }
    }

    /// For the page.
    pub fn css(self) -> String {
        format!("var({})", self.variable())
    }

    /// For a file, which is always light.
    pub fn hex(self) -> &'static str {
        self.token().2
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint {
    pub fill: Option<Ink>,
    pub stroke: Option<Ink>,
    pub stroke_width: f64,
    pub dashed: bool,
    pub opacity: f64,
}

impl Paint {
    pub const fn fill(ink: Ink) -> Self {
        Self { fill: Some(ink), stroke: None, stroke_width: 0.0, dashed: false, opacity: 1.0 }
    }

    pub const fn stroke(ink: Ink, width: f64) -> Self {
        Self { fill: None, ..Self::fill(ink).outlined(ink, width) }
    }

    pub const fn outlined(self, ink: Ink, width: f64) -> Self {
        Self { stroke: Some(ink), stroke_width: width, ..self }
    }

    pub const fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }

    pub const fn faded(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    pub fn dash_array(self) -> Option<&'static str> {
        self.dashed.then_some("5 4")
    }
}

#[cfg(test)]
mod tests {
    use super::Ink::{self, *};

    #[test]
    fn files_have_the_colours_of_the_light_page() {
        let sheet = include_str!("../../../style/base.css");
        let (light, _) = sheet.split_once("prefers-color-scheme").unwrap();
        let plain = [Text, Muted, Edge, Grid, Surface, Sunken, Accent, Good, Warning, Bad, Other];
        let shades = (0..Ink::SHADES).flat_map(|shade| [Shade(shade), OnShade(shade)]);
        for ink in plain.into_iter().chain((0..16).map(Series)).chain(shades) {
            assert!(light.contains(&format!("{}: {};", ink.variable(), ink.hex())), "{ink:?}");
        }
    }
}
