//! Axes with round ticks, and the mapping between data and a scene.

use super::{Anchor, Ink, Label, Paint, Point, Rect, Scene};
use crate::model::yard::{ShiftStart, Time};

#[derive(Clone, Debug, PartialEq)]
pub struct Axis {
    /// With its unit: "Makespan (min)".
    pub title: String,
    kind: Kind,
    /// Values that the axis reaches, whatever the data.
    reach: Option<(f64, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Number,
    Whole,
    Time,
    /// Seconds since this time of day.
    Clock(ShiftStart),
}

impl Axis {
    pub fn number(title: impl Into<String>) -> Self {
        Self { title: title.into(), kind: Kind::Number, reach: None }
    }

    /// For counts: ticks fall on whole numbers.
    pub fn whole(title: impl Into<String>) -> Self {
        Self { kind: Kind::Whole, ..Self::number(title) }
    }

    /// For values in seconds: ticks read "90 s", "30 min" or "1 h 30 min".
    pub fn time(title: impl Into<String>) -> Self {
        Self { kind: Kind::Time, ..Self::number(title) }
    }

    /// For values in seconds since `start`: ticks read "23:30".
    pub fn clock(title: impl Into<String>, start: ShiftStart) -> Self {
        Self { kind: Kind::Clock(start), ..Self::number(title) }
    }

    /// Stretches the axis to `value`: zero, say.
    pub fn reaching(mut self, value: f64) -> Self {
        if value.is_finite() {
            self.reach = Some(self.reach.map_or((value, value), |(low, high)| (low.min(value), high.max(value))));
        }
        self
    }

    /// Leaves a margin beyond the data, but never across zero.
    pub(super) fn padded(self, share: f64) -> Self {
        let (low, high) = self.range();
        let margin = (high - low) * share;
        self.reaching(if low >= 0.0 { (low - margin).max(0.0) } else { low - margin }).reaching(high + margin)
    }

    fn range(&self) -> (f64, f64) {
        match self.reach {
            Some((low, high)) if high - low > 1e-9 * high.abs() => (low, high),
            Some((only, _)) if only != 0.0 => (only - 1.0, only + 1.0),
            _ => (0.0, 1.0),
        }
    }

    /// The least round step that gives no more than `most` intervals.
    fn step(&self, most: f64) -> f64 {
        const CLOCK_STEPS: [f64; 14] =
            [1.0, 2.0, 5.0, 10.0, 15.0, 30.0, 60.0, 120.0, 300.0, 600.0, 900.0, 1800.0, 3600.0, 7200.0];
        let (low, high) = self.range();
        let least = (high - low) / most.max(2.0);
        match self.kind {
            Kind::Number => round_step(least),
            Kind::Whole => round_step(least).max(1.0),
            Kind::Time | Kind::Clock(_) => {
                let least = if self.kind == Kind::Time { least } else { least.max(60.0) };
                CLOCK_STEPS.into_iter().find(|&step| step >= least).unwrap_or(3600.0 * round_step(least / 3600.0))
            }
        }
    }

    fn ticks(&self, most: f64) -> Vec<(f64, String)> {
        let ((low, high), step) = (self.range(), self.step(most));
        let decimals = (-step.log10().floor()).max(0.0) as usize;
        let text = |value: f64| match self.kind {
            Kind::Clock(start) => start.after(Time::from_secs_f64(value)).to_string(),
            Kind::Time if value == 0.0 => "0".into(),
            Kind::Time if step >= 60.0 => Time::from_secs_f64(value).to_string(),
            Kind::Time => format!("{value} s"),
            Kind::Number | Kind::Whole => format!("{value:.decimals$}"),
        };
        let offset = if let Kind::Clock(start) = self.kind { start.since_midnight().secs() } else { 0.0 };
        let multiples = ((low + offset) / step - 1e-9).ceil() as i64..=((high + offset) / step + 1e-9).floor() as i64;
        multiples.map(|multiple| multiple as f64 * step - offset).map(|value| (value, text(value))).collect()
    }

    /// As many as have room for their texts in this width.
    fn ticks_side_by_side(&self, width: f64) -> Vec<(f64, String)> {
        let least_room = if self.kind == Kind::Whole { 48.0 } else { 60.0 };
        let room = |(_, text): &(f64, String)| Label::width_of(text) + 12.0;
        self.ticks(width / self.ticks(width / least_room).iter().map(room).fold(least_room, f64::max))
    }
}

/// The least of 1, 2, 5, 10, 20 and so on that is at least `least`.
pub fn round_step(least: f64) -> f64 {
    let power = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|factor| factor * power).find(|&step| step >= least).unwrap_or(10.0 * power)
}

/// Two axes around a plotting area.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub plot: Rect,
    outer: Rect,
    across: Axis,
    up: Axis,
}

impl Frame {
    const TICK_ROW: f64 = 40.0;

    /// Fits the axes, their ticks and their titles inside `outer`.
    pub fn new(outer: Rect, across: Axis, up: Axis) -> Self {
        let (top, bottom, right) = (24.0, 38.0, 18.0);
        let height = (outer.height - top - bottom).max(1.0);
        let ticks = up.ticks(height / Self::TICK_ROW);
        let left = 12.0 + ticks.iter().map(|(_, text)| Label::width_of(text)).fold(14.0, f64::max);
        let plot = Rect::new(outer.x + left, outer.y + top, (outer.width - left - right).max(1.0), height);
        Self { plot, outer, across, up }
    }

    /// For a chart with one axis, which runs under `plot`.
    pub fn across(plot: Rect, across: Axis) -> Self {
        Self { plot, outer: plot.inset(-10.0), across, up: Axis::number("") }
    }

    pub fn x(&self, value: f64) -> f64 {
        let (low, high) = self.across.range();
        self.plot.x + (value - low) / (high - low) * self.plot.width
    }

    pub fn y(&self, value: f64) -> f64 {
        let (low, high) = self.up.range();
        self.plot.bottom() - (value - low) / (high - low) * self.plot.height
    }

    pub fn place(&self, (across, up): Point) -> Point {
        (self.x(across), self.y(up))
    }

    /// The data at a place in the scene.
    pub fn value_at(&self, (x, y): Point) -> Point {
        let between = |(low, high): (f64, f64), share: f64| low + share * (high - low);
        (
            between(self.across.range(), (x - self.plot.x) / self.plot.width),
            between(self.up.range(), (self.plot.bottom() - y) / self.plot.height),
        )
    }

    pub fn draw(&self, scene: &mut Scene) {
        let (plot, rows) = (self.plot, self.up.ticks(self.plot.height / Self::TICK_ROW));
        for y in rows.iter().map(|&(value, _)| self.y(value)) {
            scene.line((plot.x, y), (plot.right(), y), Paint::stroke(Ink::Grid, 1.0));
        }
        self.draw_across(scene);
        for (value, text) in rows {
            scene.label(Label::new((plot.x - 8.0, self.y(value)), text).anchor(Anchor::End));
        }
        scene.label(Label::new((self.outer.x + 2.0, self.outer.y + 8.0), &self.up.title).anchor(Anchor::Start));
    }

    /// The lower axis alone.
    pub fn draw_across(&self, scene: &mut Scene) {
        let (plot, edge) = (self.plot, Paint::stroke(Ink::Edge, 1.0));
        let columns = self.across.ticks_side_by_side(plot.width);
        scene.line((plot.x, plot.bottom()), (plot.right(), plot.bottom()), edge);
        for x in columns.iter().map(|&(value, _)| self.x(value)) {
            scene.line((x, plot.bottom()), (x, plot.bottom() + 4.0), edge);
        }
        for (value, text) in columns {
            let x = self.x(value).min(self.outer.right() - Label::width_of(&text) / 2.0);
            scene.label(Label::new((x, plot.bottom() + 13.0), text));
        }
        scene.label(Label::new((plot.centre().0, plot.bottom() + 29.0), &self.across.title));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ticks(axis: Axis, low: f64, high: f64, most: f64) -> Vec<String> {
        axis.reaching(low).reaching(high).ticks(most).into_iter().map(|(_, text)| text).collect()
    }

    #[test]
    fn ticks_are_round_and_carry_their_unit() {
        assert_eq!(ticks(Axis::time(""), 0.0, 13_735.0, 4.0), ["0", "1 h", "2 h", "3 h"]);
        assert_eq!(ticks(Axis::time(""), 0.0, 1500.0, 3.0), ["0", "10 min", "20 min"]);
        assert_eq!(ticks(Axis::time(""), 0.0, 5400.0, 3.0), ["0", "30 min", "1 h", "1 h 30 min"]);
        assert_eq!(ticks(Axis::time(""), 0.0, 4e6, 3.0), ["0", "500 h", "1000 h"]);
        assert_eq!(ticks(Axis::number(""), 0.1, 0.3, 2.0), ["0.1", "0.2", "0.3"]);
        assert_eq!(ticks(Axis::whole(""), 1.0, 3.0, 10.0), ["1", "2", "3"]);
    }

    #[test]
    fn long_texts_get_fewer_ticks() {
        let count = |width| Axis::time("").reaching(0.0).reaching(7200.0).ticks_side_by_side(width).len();
        assert_eq!([count(250.0), count(400.0)], [3, 5]);
    }

    #[test]
    fn flat_or_missing_data_still_has_an_axis() {
        assert_eq!(ticks(Axis::whole(""), 7.0, 7.0, 5.0), ["6", "7", "8"]);
        assert_eq!(ticks(Axis::whole(""), f64::NAN, f64::INFINITY, 5.0), ["0", "1"]);
    }

    #[test]
    fn a_place_maps_back_to_its_value() {
        let axis = Axis::number("").reaching(-4.0).reaching(12.0);
        let frame = Frame::new(Rect::new(5.0, 9.0, 400.0, 300.0), axis.clone(), axis);
        assert_eq!(frame.place((-4.0, 12.0)), (frame.plot.x, frame.plot.y));
        assert_eq!(frame.value_at(frame.place((0.0, 8.0))), (0.0, 8.0));
    }
}
