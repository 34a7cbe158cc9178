//! Pictures as plain data, with no DOM: the page draws them, and the command writes them as SVG files.
//!
//! A scene is laid out for the size at which it is shown, so its text is as legible on a phone as on a wall.

mod axes;
mod bay;
mod geometry;
mod ink;
mod legend;
mod line;
mod paths;
mod scene;
mod svg;
mod table;

pub use axes::{Axis, Frame, round_step};
pub use bay::{BayGrid, Shades, bay_scene, bay_table};
pub use geometry::{Point, Rect, Size};
pub use ink::{Ink, Paint};
pub use legend::{Key, Legend};
pub use line::{Guide, LineChart, Series, Stroke};
pub use paths::{PathChart, paths_svg, stacked_paths_svg};
pub use scene::{Anchor, Label, Scene, Shape};
pub use svg::PNG_SCALE;
pub use table::Table;
