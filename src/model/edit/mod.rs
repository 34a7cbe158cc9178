//! Changes to the open block's bays, with undo and redo.

mod history;
mod operation;
mod refusal;
#[cfg(test)]
mod tests;

pub use history::{Done, History};
pub use operation::{Edit, parse_order, parse_work};
pub use refusal::RefusedEdit;
