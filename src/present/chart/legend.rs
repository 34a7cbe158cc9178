//! A row of keys that wraps to the width it is given.

use super::{Anchor, Ink, Label, Paint, Point, Rect, Scene};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Key {
    Line(Paint),
    Patch(Paint),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Legend(pub Vec<(Key, String)>);

const ROW: f64 = 18.0;
const KEY: f64 = 16.0;

impl Legend {
    fn places(&self, width: f64) -> impl Iterator<Item = Point> {
        self.0.iter().scan((0.0, ROW / 2.0), move |(x, y), (_, name)| {
            let length = KEY + 5.0 + Label::width_of(name);
            if *x > 0.0 && *x + length > width {
                (*x, *y) = (0.0, *y + ROW);
            }
            let place = (*x, *y);
            *x += length + 12.0;
            Some(place)
        })
    }

    pub fn height(&self, width: f64) -> f64 {
        self.places(width).last().map_or(0.0, |(_, y)| y + ROW / 2.0 + 2.0)
    }

    /// Draws it along the bottom of the scene.
    pub fn draw(&self, scene: &mut Scene) {
        let width = scene.size.width;
        let top = scene.size.height - self.height(width) + 2.0;
        for ((key, name), (x, y)) in self.0.iter().zip(self.places(width)) {
            let (x, y) = (x + 2.0, top + y);
            match *key {
                Key::Line(paint) => scene.line((x, y), (x + KEY, y), paint),
                Key::Patch(paint) => scene.rounded(Rect::new(x, y - 5.0, KEY, 10.0), 2.0, paint),
            }
            scene.label(Label::new((x + KEY + 5.0, y), name).anchor(Anchor::Start).ink(Ink::Muted));
        }
    }
}
