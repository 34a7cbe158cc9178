//! The yard at any instant of a plan, and the pictures of it that the page animates.

mod activity;
mod bay_view;
mod block_view;
mod headline;
mod obstacle;
mod playhead;
mod spreader;
mod tables;
#[cfg(test)]
mod tests;
mod timeline;
mod truck;

pub use bay_view::{BayView, Showing, work_gauge};
pub use block_view::{BlockView, Picked};
pub use headline::{Headline, Tone};
pub use obstacle::obstacle;
pub use playhead::{bay_line, crane_at, playhead};
pub use tables::{MoveList, bays_table, yard_table};
pub use timeline::{BayState, Focus, Timeline};
