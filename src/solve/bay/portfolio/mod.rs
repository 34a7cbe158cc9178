//! The search for a bay's fewest moves.

mod heuristic_runner;
mod progress;
mod sweeper;
mod team;
#[cfg(test)]
mod tests;
mod worker;

pub use progress::{Seat, Standing};
pub use team::{Bulletin, Mates, race_in_seat};
pub use worker::minimise_moves;
