//! The Compare screen and the choice of method.

mod card;
mod controls;
mod lab;
mod screen;
mod tuning;

pub use controls::MethodControls;
pub use screen::CompareScreen;
