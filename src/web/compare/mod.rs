//! The Compare screen and the choice of method.

mod card;
mod controls;
mod lab;
mod screen;
mod tuning;

pub use controls::{MethodControls, method_fields};
pub use screen::CompareScreen;
