//! The yard: blocks, bays, rules and timing. Knows nothing of plans or searches.

mod block;
mod cargo;
mod container;
mod generate;
mod guesswork;
mod invalid;
mod invalid_text;
mod layout;
pub mod limits;
mod list_part;
mod motion;
mod ranks;
mod rules;
mod shift;
pub mod site;
mod time;
mod timing;

pub use block::{Bay, BayContent, Block, CraneStart};
pub use cargo::{Footprint, Length, Special, Specials};
pub use container::Container;
pub use generate::{Recipe, first_block, generate};
pub use guesswork::Guesswork;
pub use invalid::{CraneFigure, Dimension, InvalidBlock, InvalidRecipe, TimingFigure};
pub use invalid_text::{InvalidText, WantedValue};
pub use layout::{AWAY, IllegalMove, LANE, Layout, Move, Slot, Stack, number_in_moves, stack_number};
pub use list_part::{ListHead, ListPart, ListPlace, ListRow};
pub use motion::{CraneMotion, Drive, MoveGeometry, MovePhases};
pub use ranks::{LoadRanks, Rank};
pub use rules::{Clearance, Rules, Segregation};
pub use shift::ShiftStart;
pub use time::Time;
pub use timing::Timing;
