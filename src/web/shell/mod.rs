//! The page's shell, its state, its shared widgets and the Plan screen.

mod notices;
mod plan;
mod shell;
mod store;
pub mod widgets;

pub use plan::{recipe_fields, rule_fields};
pub use shell::App;
pub use store::{Screen, SolveState, Store, use_store};
