//! What the Learn chapters compute.

mod bound;
mod change;
mod closing;
mod game;
mod lesson;
mod loading;
mod puzzles;
mod routes;
mod search_text;
mod searches;
mod solving;
mod swapping;
mod task;
#[cfg(test)]
mod tests;
mod tree;
mod tree_picture;
mod tree_text;
mod waits;

pub use bound::{Bound, Reason};
pub use change::{ChangeLesson, LIST_CHANGES};
pub use game::{Game, Hint};
pub use lesson::{Lesson, Search};
pub use loading::{BayLift, BayLoading, unsorted_bay};
pub use puzzles::{BayChoice, PUZZLES};
pub use routes::{EXERCISES, Exercise, Routes};
pub use search_text::operator_text;
pub use searches::Run;
pub use solving::{PATIENCE, bay_plan};
pub use swapping::SwapGame;
pub use task::{BayAnswer, LessonTask, ask_bay, ask_change, ask_cranes, ask_run, ask_states};
pub use tree::{Fate, SearchTree, tree_bay};
pub use tree_text::TURN_RULES;
pub use waits::{waiting_scene, waits};
