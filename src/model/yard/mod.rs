//! The yard: blocks, bays, rules and timing. Knows nothing of plans or searches.

mod block;
mod generate;
mod layout;
pub mod limits;
mod motion;
mod ranks;
mod rules;
pub mod site;
mod time;
mod timing;

pub use block::{Bay, BayContent, Block, CraneStart};
pub use generate::{Recipe, generate};
pub use layout::{Container, IllegalMove, Layout, Move, Slot, Stack};
pub use motion::{CraneMotion, Drive, MoveGeometry, MovePhases};
pub use ranks::{LoadRanks, Rank};
pub use rules::{Clearance, Rules, Segregation};
pub use time::Time;
pub use timing::Timing;
