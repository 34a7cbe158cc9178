//! Curves against two axes, with horizontal and upright guides.

use super::{Axis, Frame, Ink, Key, Legend, Paint, Point, Rect, Scene, Size, Table};

#[derive(Clone, Debug, PartialEq)]
pub struct LineChart {
    pub title: String,
    pub across: Axis,
    pub up: Axis,
    pub series: Vec<Series>,
    pub guides: Vec<Guide>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub name: String,
    pub ink: Ink,
    pub stroke: Stroke,
    pub points: Vec<Point>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    Line,
    /// Each value holds until the next, as a best-so-far does.
    Steps,
    Dots,
}

/// A dashed line right across the chart, named in the legend: a bound, or a window.
#[derive(Clone, Debug, PartialEq)]
pub struct Guide {
    name: String,
    ink: Ink,
    value: f64,
    upright: bool,
}

impl Guide {
    pub fn horizontal(name: impl Into<String>, value: f64, ink: Ink) -> Self {
        Self { name: name.into(), ink, value, upright: false }
    }

    pub fn upright(name: impl Into<String>, value: f64, ink: Ink) -> Self {
        Self { upright: true, ..Self::horizontal(name, value, ink) }
    }

    fn paint(&self) -> Paint {
        Paint::stroke(self.ink, 1.5).dashed()
    }
}

impl Series {
    pub fn new(name: impl Into<String>, ink: Ink, stroke: Stroke, points: Vec<Point>) -> Self {
        Self { name: name.into(), ink, stroke, points }
    }

    fn paint(&self) -> Paint {
        Paint::stroke(self.ink, 2.0)
    }

    fn key(&self) -> Key {
        if self.stroke == Stroke::Dots { Key::Patch(Paint::fill(self.ink)) } else { Key::Line(self.paint()) }
    }

    fn draw(&self, frame: &Frame, scene: &mut Scene) {
        let places: Vec<Point> = self.points.iter().map(|&point| frame.place(point)).collect();
        match self.stroke {
            Stroke::Dots => {}
            Stroke::Steps => {
                let corners = places.windows(2).flat_map(|pair| [(pair[1].0, pair[0].1), pair[1]]);
                scene.polyline(places.first().copied().into_iter().chain(corners), self.paint());
            }
            Stroke::Line => scene.polyline(places.clone(), self.paint()),
        }
        if self.stroke == Stroke::Dots || places.len() == 1 {
            for place in places {
                scene.circle(place, 4.5, Paint::fill(self.ink).outlined(Ink::Surface, 1.5));
            }
        }
    }
}

impl LineChart {
    pub fn new(title: impl Into<String>, across: Axis, up: Axis) -> Self {
        Self { title: title.into(), across, up, series: Vec::new(), guides: Vec::new() }
    }

    fn legend(&self) -> Legend {
        let series = self.series.iter().map(|series| (series.key(), series.name.clone()));
        let guides = self.guides.iter().map(|guide| (Key::Line(guide.paint()), guide.name.clone()));
        Legend(series.chain(guides).filter(|(_, name)| !name.is_empty()).collect())
    }

    /// Where `scene` puts the data, for drawing more on top.
    pub fn frame(&self, size: Size) -> Frame {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let guides =
            |upright| self.guides.iter().filter(move |guide| guide.upright == upright).map(|guide| guide.value);
        let across = points().map(|point| point.0).chain(guides(true)).fold(self.across.clone(), Axis::reaching);
        let up = points().map(|point| point.1).chain(guides(false)).fold(self.up.clone(), Axis::reaching);
        let outer = Rect::new(0.0, 0.0, size.width, size.height - self.legend().height(size.width));
        Frame::new(outer, across.padded(0.03), up.padded(0.06))
    }

    pub fn scene(&self, size: Size) -> Scene {
        let (frame, mut scene) = (self.frame(size), Scene::new(&self.title, size));
        let plot = frame.plot;
        frame.draw(&mut scene);
        for guide in &self.guides {
            let (x, y) = frame.place((guide.value, guide.value));
            let ends = if guide.upright { [(x, plot.y), (x, plot.bottom())] } else { [(plot.x, y), (plot.right(), y)] };
            scene.polyline(ends, guide.paint());
        }
        self.series.iter().for_each(|series| series.draw(&frame, &mut scene));
        self.legend().draw(&mut scene);
        scene
    }

    /// A row a point, in the axes' own values.
    pub fn table(&self) -> Table {
        let figure = |value: f64| ((value * 100.0).round() / 100.0).to_string();
        let points = self.series.iter().flat_map(|series| {
            series.points.iter().map(move |&(across, up)| vec![series.name.clone(), figure(across), figure(up)])
        });
        let guides = self.guides.iter().map(|guide| {
            let cell = |upright| if guide.upright == upright { figure(guide.value) } else { String::new() };
            vec![guide.name.clone(), cell(true), cell(false)]
        });
        Table::new(&self.title, &["Series", &self.across.title, &self.up.title], points.chain(guides).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chart() -> LineChart {
        let mut chart = LineChart::new("Fleet", Axis::whole("Cranes"), Axis::number("Hours"));
        chart.series.push(Series::new("Finish", Ink::Accent, Stroke::Dots, vec![(1.0, 11.4), (2.0, 5.722)]));
        chart.guides.push(Guide::horizontal("Window", 14.0, Ink::Bad));
        chart
    }

    #[test]
    fn points_and_guides_lie_inside_the_plot() {
        let size = Size::new(340.0, 240.0);
        let frame = chart().frame(size);
        assert!(frame.plot.contains(frame.place((1.0, 14.0))) && frame.plot.contains(frame.place((2.0, 5.722))));
    }

    #[test]
    fn the_table_has_every_point_and_guide() {
        let rows: Vec<String> = chart().table().rows().map(|row| row.join("|")).collect();
        assert_eq!(rows, ["Finish|1|11.4", "Finish|2|5.72", "Window||14"]);
    }
}
