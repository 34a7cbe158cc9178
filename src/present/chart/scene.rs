//! A picture: outlines and labels in drawing order, and the places in it that can be picked.

use std::fmt::{self, Write};

use super::{Ink, Paint, Point, Rect, Size};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    /// What it shows, for those who cannot see it.
    pub title: String,
    pub size: Size,
    pub shapes: Vec<Shape>,
    targets: Vec<(Rect, usize)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// SVG path data.
    Outline(String, Paint),
    Label(Label),
}

/// A line of text, centred on `at` from top to bottom.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub at: Point,
    pub text: String,
    pub ink: Ink,
    pub size: f64,
    pub anchor: Anchor,
    pub bold: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

impl Anchor {
    pub fn name(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Middle => "middle",
            Self::End => "end",
        }
    }
}

impl Label {
    pub const SIZE: f64 = 12.0;

    /// Muted and centred.
    pub fn new(at: Point, text: impl ToString) -> Self {
        Self { at, text: text.to_string(), ink: Ink::Muted, size: Self::SIZE, anchor: Anchor::Middle, bold: false }
    }

    pub fn ink(self, ink: Ink) -> Self {
        Self { ink, ..self }
    }

    pub fn size(self, size: f64) -> Self {
        Self { size, ..self }
    }

    pub fn anchor(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }

    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    /// A generous guess at the width of text of the usual size, since fonts differ.
    pub fn width_of(text: &str) -> f64 {
        text.chars().count() as f64 * Self::SIZE * 0.58
    }

    /// SVG's own centring is not honoured by every program that opens a file.
    pub fn baseline(&self) -> f64 {
        self.at.1 + 0.35 * self.size
    }

    pub fn weight(&self) -> &'static str {
        if self.bold { "600" } else { "400" }
    }
}

/// A length to two decimals. It is written as integers, several times faster than a float.
pub(super) struct Points(pub f64);

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hundredths = (self.0 * 100.0).round() as i32;
        let (sign, size) = (if hundredths < 0 { "-" } else { "" }, hundredths.unsigned_abs());
        match size % 100 {
            0 => write!(f, "{sign}{}", size / 100),
            rest => write!(f, "{sign}{}.{rest:02}", size / 100),
        }
    }
}

impl Scene {
    pub fn new(title: impl Into<String>, size: Size) -> Self {
        Self { title: title.into(), size, ..Self::default() }
    }

    /// A few words in place of a picture that would show nothing.
    pub fn note(title: &str, size: Size, words: &str) -> Self {
        let mut scene = Self::new(format!("{title}: {words}"), size);
        scene.label(Label::new((size.width / 2.0, size.height / 2.0), words));
        scene
    }

    /// Shapes drawn one after another in the same paint become one element, so a thousand bays cost no more than one.
    fn outline(&mut self, paint: Paint, data: fmt::Arguments) {
        match self.shapes.last_mut() {
            Some(Shape::Outline(path, last)) if *last == paint => {
                path.write_fmt(data).expect("a string takes any text");
            }
            _ => self.shapes.push(Shape::Outline(data.to_string(), paint)),
        }
    }

    pub fn rect(&mut self, rect: Rect, paint: Paint) {
        let [left, top, right, bottom] = [rect.x, rect.y, rect.right(), rect.bottom()].map(Points);
        self.outline(paint, format_args!("M{left} {top}H{right}V{bottom}H{left}Z"));
    }

    pub fn rounded(&mut self, rect: Rect, radius: f64, paint: Paint) {
        let radius = radius.min(rect.width / 2.0).min(rect.height / 2.0);
        let [x, y, r, across, down] =
            [rect.x + radius, rect.y, radius, rect.width - 2.0 * radius, rect.height - 2.0 * radius].map(Points);
        let arc = format!("a{r} {r} 0 0 1");
        self.outline(
            paint,
            format_args!(
                "M{x} {y}h{across}{arc} {r} {r}v{down}{arc} -{r} {r}h-{across}{arc} -{r} -{r}v-{down}{arc} {r} -{r}Z"
            ),
        );
    }

    pub fn circle(&mut self, centre: Point, radius: f64, paint: Paint) {
        self.rounded(Rect::around(centre, 2.0 * radius, 2.0 * radius), radius, paint);
    }

    pub fn line(&mut self, from: Point, to: Point, paint: Paint) {
        self.polyline([from, to], paint);
    }

    pub fn polyline(&mut self, points: impl IntoIterator<Item = Point>, paint: Paint) {
        for (index, (x, y)) in points.into_iter().enumerate() {
            self.outline(paint, format_args!("{}{} {}", if index == 0 { 'M' } else { 'L' }, Points(x), Points(y)));
        }
    }

    pub fn polygon(&mut self, points: impl IntoIterator<Item = Point>, paint: Paint) {
        let mut points = points.into_iter().peekable();
        if points.peek().is_some() {
            self.polyline(points, paint);
            self.outline(paint, format_args!("Z"));
        }
    }

    pub fn label(&mut self, label: Label) {
        self.shapes.push(Shape::Label(label));
    }

    /// Draws another scene of the same size on top.
    pub fn under(mut self, layer: Self) -> Self {
        self.shapes.extend(layer.shapes);
        self
    }

    /// Lets a click in `area` pick `id`. Where targets overlap, the last one wins.
    pub fn target(&mut self, area: Rect, id: usize) {
        self.targets.push((area, id));
    }

    pub fn pick(&self, point: Point) -> Option<usize> {
        self.targets.iter().rev().find(|(area, _)| area.contains(point)).map(|&(_, id)| id)
    }

    #[cfg(test)]
    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        self.shapes.iter().filter_map(|shape| match shape {
            Shape::Label(label) => Some(label),
            Shape::Outline(..) => None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shapes_in_one_paint_share_an_element() {
        let mut scene = Scene::default();
        scene.rect(Rect::new(0.0, -0.5, 2.0, 1.554), Paint::fill(Ink::Text));
        scene.polygon([(0.0, 0.0), (1.0, 1.0), (0.0, 1.0)], Paint::fill(Ink::Text));
        scene.line((0.0, 0.0), (3.0, 4.0), Paint::stroke(Ink::Text, 1.0));
        assert_eq!(
            scene.shapes,
            [
                Shape::Outline("M0 -0.50H2V1.05H0ZM0 0L1 1L0 1Z".into(), Paint::fill(Ink::Text)),
                Shape::Outline("M0 0L3 4".into(), Paint::stroke(Ink::Text, 1.0))
            ]
        );
    }

    #[test]
    fn the_topmost_target_is_picked() {
        let mut scene = Scene::default();
        scene.target(Rect::new(0.0, 0.0, 10.0, 10.0), 1);
        scene.target(Rect::new(5.0, 5.0, 10.0, 10.0), 2);
        assert_eq!([(1.0, 1.0), (7.0, 7.0), (20.0, 1.0)].map(|point| scene.pick(point)), [Some(1), Some(2), None]);
    }
}
