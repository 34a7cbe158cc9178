//! What the Learn chapters compute.

mod bound;
mod game;
mod lesson;
mod loading;
mod puzzles;
mod routes;
mod search_text;
mod searches;
mod task;
#[cfg(test)]
mod tests;
mod waits;

pub use bound::{Bound, Reason};
pub use game::{Game, Hint};
pub use lesson::{Lesson, Search};
pub use loading::{Lift, Loading, unsorted_bay};
pub use puzzles::{BayChoice, PUZZLES};
pub use routes::{EXERCISES, Exercise, Routes};
pub use search_text::operator_text;
pub use searches::{FIRST_SEED, Run};
pub use task::{BayAnswer, LessonTask, PATIENCE, ask_bay, ask_cranes, ask_run};
pub use waits::{waiting_scene, waits};
