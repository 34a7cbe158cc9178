//! The sentence for each refusal and violation. The layers below raise them as values with a kind, and hold no words.

mod block;
mod fleet;
mod marks;
mod models;
mod planning;
mod saved_plan;
mod study;
mod swaps;
mod text;
mod violations;

pub use marks::{MarkFlag, UnmarkedCode};
pub use models::NoModel;
pub use saved_plan::{BrokenPlan, InvalidFigures};
pub use study::StudyError;
