//! Replays one answer through the checker, and says what it earns.

use std::fmt;

use super::{Attempt, Variant};
use crate::model::plan::Plan;
use crate::model::words::counted;
use crate::model::yard::Time;
use crate::study::lessons::{Exercise, Game, bay_plan};

#[derive(Clone, Debug, PartialEq)]
pub enum AttemptResult {
    NotDone,
    /// No page would have let the student do this.
    Illegal,
    Moves {
        made: usize,
        fewest: usize,
    },
    Finish {
        time: Time,
        /// Of the routes that the student started from.
        given: Time,
        least: Time,
    },
}

/// In hundredths, so that a whole percentage of whole points is exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct EarnedPoints(u32);

impl Variant {
    /// Only a plan that passes the checker gets a figure.
    pub fn judge(&self, attempt: &Attempt) -> AttemptResult {
        match *self {
            Self::Bay { ref problem, fewest } => {
                let game = Game::resumed(problem.clone(), &attempt.moves);
                if game.moves().len() < attempt.moves.len() {
                    return AttemptResult::Illegal;
                }
                match game.is_won().then(|| bay_plan(problem, &problem.solution(attempt.moves.clone(), Time::ZERO))) {
                    None => AttemptResult::NotDone,
                    Some(Ok(plan)) => AttemptResult::Moves { made: plan.move_count(), fewest },
                    Some(Err(_)) => AttemptResult::Illegal,
                }
            }
            // Such an exercise can no longer be set, but a link may hold one.
            Self::Routes { given, least, .. } if given == least && attempt.routes.is_empty() => {
                AttemptResult::Finish { time: given, given, least }
            }
            Self::Routes { .. } if attempt.routes.is_empty() => AttemptResult::NotDone,
            Self::Routes { given, least, .. } => self.routes_plan(attempt).map_or(AttemptResult::Illegal, |plan| {
                AttemptResult::Finish { time: plan.schedule.makespan, given, least }
            }),
        }
    }

    pub fn routes_plan(&self, attempt: &Attempt) -> Option<Plan> {
        let Self::Routes { cranes, minutes, .. } = self else { return None };
        let exercise = Exercise::new(*cranes, minutes.clone());
        exercise.time(&exercise.routes(attempt.routes.clone())?).ok()
    }
}

impl AttemptResult {
    /// In percent, rounded down, so that 100 means optimal.
    pub fn score(&self) -> u32 {
        match *self {
            Self::NotDone | Self::Illegal => 0,
            Self::Moves { made: 0, .. } => 100,
            Self::Moves { made, fewest } => (100 * fewest / made) as u32,
            Self::Finish { time, least, .. } if time <= least => 100,
            Self::Finish { time, given, .. } if time >= given => 0,
            Self::Finish { time, given, least } => (100 * (given - time).millis() / (given - least).millis()) as u32,
        }
    }

    /// Whether the student has got anywhere.
    pub fn is_done(&self) -> bool {
        match *self {
            Self::NotDone | Self::Illegal => false,
            Self::Moves { .. } => true,
            Self::Finish { time, given, least } => time < given || time <= least,
        }
    }

    /// With nothing of the optimum.
    pub fn words(&self) -> String {
        match *self {
            Self::NotDone => "not done".into(),
            Self::Illegal => "breaks a rule".into(),
            Self::Moves { made, .. } => counted(made, "move"),
            Self::Finish { time, .. } if self.is_done() => time.to_the_second(),
            Self::Finish { .. } => "no better than given".into(),
        }
    }
}

impl EarnedPoints {
    /// Each hint takes `hint_percent` off the score, down to none.
    pub fn earned(result: &AttemptResult, hints: usize, hint_percent: u32, out_of: u32) -> Self {
        Self(out_of * result.score().saturating_sub(hint_percent.saturating_mul(hints as u32)))
    }

    /// Rounded down.
    pub fn percent_of(self, out_of: u32) -> u32 {
        self.0 / out_of.max(1)
    }
}

impl std::iter::Sum for EarnedPoints {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        Self(parts.map(|part| part.0).sum())
    }
}

impl fmt::Display for EarnedPoints {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        (f64::from(self.0) / 100.0).fmt(out)
    }
}
