//! During the night: the ticks, planning again, what that changed, and the file for the terminal system.

mod card;
mod elsewhere;
mod figures;
mod news;
mod ticks;

pub use card::ProgressCard;
pub use figures::ProgressFigures;
