//! Pictures and sentences, with no DOM.

pub mod advice;
pub mod chart;
pub mod conditions;
pub mod notes;
pub mod playback;
pub mod refusals;
pub mod ship;
