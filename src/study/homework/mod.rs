//! Homework: what a teacher sets, each student's own variant of it, and its marking.

mod marking;
#[cfg(test)]
mod tests;
mod variant;

pub use marking::{AttemptResult, Handed, MarkSheet, MarkedRow, mark};
pub use variant::{Level, Variant, VariantTask, ask_variants};

use serde::{Deserialize, Serialize};

use crate::model::yard::{Block, Move, Time};
use crate::solve::bay::BayProblem;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Homework {
    pub title: String,
    /// For the student to answer in words. It may be empty.
    pub question: String,
    pub problems: Vec<SetProblem>,
    pub shows_hints: bool,
    pub shows_optimum: bool,
    /// Drawn when the homework is begun, so that the same student gets new variants in the next.
    pub seed: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum SetProblem {
    Bay {
        title: String,
        problem: BayProblem,
    },
    /// The work is that of bays 1, 2, 3 and so on.
    Routes {
        title: String,
        cranes: usize,
        minutes: Vec<i64>,
    },
    /// Each student gets their own.
    DrawnBay(Level),
    DrawnRoutes(Level),
}

/// What a student hands in.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Submission {
    /// The fingerprint of the homework that it answers.
    pub homework: u32,
    pub student: String,
    /// Drawn once for each browser.
    pub browser: u32,
    pub reply: String,
    pub attempts: Vec<Attempt>,
}

/// The work on one problem, finished or not.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Attempt {
    pub moves: Vec<Move>,
    /// For each crane, its jobs. Empty if they were never changed.
    pub routes: Vec<Vec<usize>>,
    pub hints: usize,
}

impl Homework {
    pub const MOST_PROBLEMS: usize = 12;
    pub const MOST_NAME_CHARACTERS: usize = 60;
    pub const MOST_QUESTION_CHARACTERS: usize = 600;
    pub const MOST_REPLY_CHARACTERS: usize = 300;
}

impl SetProblem {
    pub const MOST_CRANES: usize = 4;
    pub const MOST_JOBS: usize = 10;
    pub const MOST_MINUTES: i64 = 6_000;

    /// The first bays of a block that have work, side by side and in whole minutes. `None` if there are too few.
    pub fn routes_of(block: &Block, work: impl Iterator<Item = Time>, cranes: usize) -> Option<Self> {
        let minutes =
            work.filter(|&work| work > Time::ZERO).map(|work| (work.minutes().ceil() as i64).min(Self::MOST_MINUTES));
        let (minutes, cranes) = (Vec::from_iter(minutes.take(Self::MOST_JOBS)), cranes.clamp(2, Self::MOST_CRANES));
        let title = format!("{} bays of {}", minutes.len(), block.name);
        (minutes.len() > cranes).then_some(Self::Routes { title, cranes, minutes })
    }

    pub fn title(&self) -> String {
        match self {
            Self::Bay { title, .. } => format!("Sort: {title}"),
            Self::Routes { title, .. } => format!("Routes: {title}"),
            Self::DrawnBay(level) => format!("Sort: your own bay ({})", level.name()),
            Self::DrawnRoutes(level) => format!("Routes: your own bays ({})", level.name()),
        }
    }

    pub fn is_drawn(&self) -> bool {
        matches!(self, Self::DrawnBay(_) | Self::DrawnRoutes(_))
    }
}

/// A name with no regard to letter case and spaces.
pub fn plain_name(student: &str) -> String {
    student.to_lowercase().split_whitespace().collect()
}
