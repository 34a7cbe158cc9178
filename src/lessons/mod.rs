//! What the Learn chapters compute.

mod bound;
mod game;
mod lesson;
mod loading;
mod puzzles;
mod routes;
mod searches;
mod task;
#[cfg(test)]
mod tests;

pub use bound::{Bound, Reason};
pub use game::{Game, Hint};
pub use lesson::{Lesson, Search};
pub use loading::{Lift, Loading, unsorted_bay};
pub use puzzles::{BayChoice, PUZZLES};
pub use routes::{EXERCISES, Exercise, Routes, waiting_scene, waits};
pub use searches::{FIRST_SEED, Run, operator_text};
pub use task::{BayAnswer, LessonTask, PATIENCE, ask_bay, ask_cranes, ask_run};
