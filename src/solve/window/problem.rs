//! What the search for a short window is asked, and what it answers.

use std::cmp::Reverse;

use crate::model::plan::Schedule;
use crate::model::yard::{Time, limits};
use crate::solve::cranes::{CraneJob, CraneProblem};

/// Breaks ties in favour of finished bays.
pub const WHOLE_BONUS: i64 = 1;
/// The least real difference in worth. All the bonuses of a block together are smaller.
pub const WORTH_STEP: i64 = limits::BAYS as i64 + 1;

pub fn worth_of(work: Time) -> i64 {
    work.millis() * WORTH_STEP
}

/// A point at which a bay's work can stop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rung {
    pub work: Time,
    pub worth: i64,
}

impl Rung {
    fn is_whole(self) -> bool {
        self.worth % WORTH_STEP == WHOLE_BONUS
    }

    /// The worth gained for each millisecond by climbing from `lower`.
    pub fn rate_from(self, lower: Self) -> f64 {
        (self.worth / WORTH_STEP - lower.worth / WORTH_STEP) as f64 / (self.work - lower.work).millis() as f64
    }
}

pub struct WindowProblem {
    /// With every job's work in full.
    pub whole: CraneProblem,
    /// For each job, rising in work and worth from nothing.
    pub ladders: Vec<Vec<Rung>>,
    pub window: Time,
}

pub type ChoiceRank = (i64, Reverse<usize>);

/// A choice of rungs, with the schedule that shows it to fit.
#[derive(Clone, Debug)]
pub struct Fit {
    pub rungs: Vec<usize>,
    pub worth: i64,
    pub schedule: Schedule,
}

/// A climb from one corner of a ladder's concave hull to the next.
#[derive(Clone, Copy, Debug)]
pub struct Climb {
    pub job: usize,
    pub from: usize,
    pub to: usize,
    pub rate: f64,
}

impl WindowProblem {
    pub fn worth(&self, rungs: &[usize]) -> i64 {
        self.ladders.iter().zip(rungs).map(|(ladder, &rung)| ladder[rung].worth).sum()
    }

    /// More is better: the worth, and then the fewer bays that are begun and not finished.
    pub fn rank(&self, rungs: &[usize]) -> ChoiceRank {
        (self.worth(rungs), Reverse(rungs.iter().filter(|&&rung| rung > 0).count()))
    }

    /// The same with `bonus` more for a finished bay. It must be well under one rehandle's worth.
    ///
    /// A small part loses some of it, so that few bays are begun. A large part gains some, which leads on to the whole.
    pub fn favouring_whole_bays(&self, bonus: i64) -> Self {
        let favoured = |ladder: &Vec<Rung>| {
            let longest = ladder[ladder.len() - 1].work;
            let share = |rung: Rung| match rung.work {
                Time::ZERO => 0.0,
                _ if rung.is_whole() => 1.0,
                work => 0.5 * work.secs() / longest.secs() - 0.2,
            };
            ladder
                .iter()
                .map(|&rung| Rung { worth: rung.worth + (share(rung) * bonus as f64) as i64, ..rung })
                .collect()
        };
        Self { whole: self.whole.clone(), ladders: self.ladders.iter().map(favoured).collect(), window: self.window }
    }

    /// How many of a job's rungs fit the window when nothing else is done.
    pub fn reach(&self, job: usize) -> usize {
        self.ladders[job].partition_point(|rung| rung.work <= self.window)
    }

    /// Stage 2 for the chosen work alone.
    pub fn chosen(&self, rungs: &[usize]) -> CraneProblem {
        let jobs = (0..rungs.len()).filter(|&job| rungs[job] > 0);
        let jobs = jobs.map(|job| CraneJob { bay: self.whole.jobs[job].bay, work: self.ladders[job][rungs[job]].work });
        CraneProblem {
            jobs: jobs.collect(),
            cranes: self.whole.cranes.clone(),
            rail: self.whole.rail.clone(),
            ..self.whole
        }
    }
}

/// The most rewarding first. Any prefix of them is the best use of the work that it takes, travel aside.
pub fn climbs<'a>(ladders: impl Iterator<Item = &'a [Rung]>) -> Vec<Climb> {
    let mut climbs = Vec::new();
    for (job, ladder) in ladders.enumerate() {
        let mut from = 0;
        while let Some(steepest) = (from + 1..ladder.len())
            .map(|to| Climb { job, from, to, rate: ladder[to].rate_from(ladder[from]) })
            .max_by(|a, b| a.rate.total_cmp(&b.rate))
        {
            climbs.push(steepest);
            from = steepest.to;
        }
    }
    climbs.sort_by(|a, b| b.rate.total_cmp(&a.rate));
    climbs
}
