//! The manager's questions, answered in words and charts: how many cranes, how long, and what it saves.

mod assumptions;
mod fleet_chart;
mod lane;
mod motion_figures;
mod recommendation;
mod returns_chart;
mod savings;
mod shares_chart;
#[cfg(test)]
mod tests;

pub use assumptions::assumptions;
pub use fleet_chart::FleetChart;
pub use lane::{LaneAdvice, LaneOffer};
pub use motion_figures::{MOTION_FIGURES, MotionFigure};
pub use recommendation::{OtherFleets, Recommendation, unsorted_bays};
pub use returns_chart::ReturnsChart;
pub use savings::{CraneDay, Saving, savings};
pub use shares_chart::SharesChart;
