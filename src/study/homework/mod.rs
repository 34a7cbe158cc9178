//! Homework: what a teacher sets, each student's own variant of it, and its marking.

mod class;
mod flags;
mod marking;
mod person;
mod score;
mod sheet;
#[cfg(test)]
mod tests;
mod variant;

pub use class::{Class, CountedAttempt, StudentRow};
pub use marking::{ExerciseMark, Handed, MarkedAnswer, Marker};
pub use person::{Person, plain_name};
pub use score::{AttemptResult, EarnedPoints};
pub use sheet::MarkSheet;
pub use variant::{Level, Variant, VariantTask, ask_variants};

use serde::{Deserialize, Serialize};

use crate::model::yard::{Block, Move, Time};
use crate::solve::bay::BayProblem;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Homework {
    pub title: String,
    /// For the student to answer in words. It may be empty.
    pub question: String,
    pub exercises: Vec<SetExercise>,
    pub shows_hints: bool,
    /// What each hint takes off its exercise's score.
    pub hint_percent: u32,
    pub shows_optimum: bool,
    /// Drawn when the homework is begun, so that the same student gets new variants in the next.
    pub seed: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SetExercise {
    pub problem: SetProblem,
    pub points: u32,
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

/// One version of one homework. Its wording and its points may be mended without making another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edition {
    /// The same in all versions.
    pub seed: u32,
    /// A checksum of all that students are asked.
    pub facts: u32,
}

/// What a student hands in.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Submission {
    /// The fingerprint of the homework that it answers.
    pub homework: u32,
    /// The earliest codes have none.
    pub edition: Option<Edition>,
    pub student: String,
    /// Under which the work was begun, if the name was changed since.
    pub first_name: String,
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

    pub fn points(&self) -> u32 {
        self.exercises.iter().map(|exercise| exercise.points).sum()
    }
}

impl SetExercise {
    pub const MOST_POINTS: u32 = 100;

    pub fn new(problem: SetProblem) -> Self {
        Self { problem, points: 10 }
    }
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
