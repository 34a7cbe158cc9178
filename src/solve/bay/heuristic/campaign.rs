//! The order in which the searches take their turns on one bay.
//!
//! Each round builds a fresh plan, repairs it, and then repairs the best plan so far. The rounds grow longer, so the
//! effort is well spent whenever it is cut off.

use rand::RngExt;

use super::bay::Bay;
use super::beam::Beam;
use super::dash::Dash;
use super::draft::Draft;
use super::record::{Faults, Grade, Record};
use super::relief::Relief;
use super::repair::Repair;
use super::sweep::{Manner, Sweep};
use super::{Work, greedy};
use crate::model::random::{Rng, below};

/// A repair's attempts for each container, in the first round and at the most.
const FIRST_ATTEMPTS: u64 = 8;
const MOST_ATTEMPTS: u64 = 1000;
const WIDEST_BEAM: usize = 64;

enum Stage {
    Greedy,
    Beam { beam: Box<Beam>, work_left: Work },
    Dash(Box<Dash>),
    Sweep { sweep: Box<Sweep>, tries: u32 },
    Relief(Box<Relief>),
    Repair { repair: Box<Repair>, is_fresh: bool },
}

pub struct Campaign {
    start: Bay,
    stage: Stage,
    round: u32,
    /// The attempts for each container of a repair in this round.
    attempts: u64,
    beam_width: usize,
    /// The work of this round so far.
    work: Work,
    /// Where the greedy came nearest to sorting the bay.
    near_miss: Draft,
    /// The best plan built in this round.
    fresh: Record,
    pub best: Record,
}

impl Campaign {
    pub fn new(start: Bay) -> Self {
        let idle = Record::of(&start, &[]);
        Self {
            stage: Stage::Greedy,
            round: 0,
            attempts: FIRST_ATTEMPTS,
            beam_width: 1,
            work: 0,
            near_miss: Draft::new(&start),
            fresh: idle.clone(),
            best: idle,
            start,
        }
    }

    /// Whether the best plan sorts the bay in so few moves that there is no more to gain.
    pub fn meets(&self, lower_bound: usize) -> bool {
        !self.best.grade.unsorted && self.best.grade.moves <= lower_bound.max(self.start.misplaced)
    }

    /// Does a small piece of work: a few milliseconds at the very most. The bay must not be sorted at the start.
    pub fn advance(&mut self, rng: &mut Rng) -> Work {
        let work = match &mut self.stage {
            Stage::Greedy | Stage::Beam { work_left: 0, .. } => None,
            Stage::Beam { beam, work_left } => beam.advance().inspect(|&work| {
                *work_left = work_left.saturating_sub(work);
                self.best.adopt(&beam.best);
            }),
            Stage::Dash(dash) => dash.advance(),
            Stage::Sweep { sweep, .. } => sweep.advance(rng),
            Stage::Relief(relief) => (!relief.is_spent()).then(|| relief.descend()),
            Stage::Repair { repair, .. } => repair.advance(rng).inspect(|_| self.best.adopt(&repair.best)),
        };
        let work = work.unwrap_or_else(|| self.change_stage(rng));
        self.work += work;
        work
    }

    fn change_stage(&mut self, rng: &mut Rng) -> Work {
        let mut work = 2000;
        self.stage = match std::mem::replace(&mut self.stage, Stage::Greedy) {
            Stage::Greedy => {
                let mut draft = Draft::new(&self.start);
                greedy::finish(&mut draft, greedy::longest_plan(&self.start));
                work += greedy::work(&self.start, draft.steps.len());
                self.near_miss = Draft::nearest_to_sorted(&self.start, &draft.steps);
                self.fresh = Record::of(&self.start, &draft.steps);
                self.after_building(0, rng)
            }
            Stage::Beam { beam, work_left } => {
                if work_left > 0 {
                    self.beam_width = (2 * self.beam_width).min(WIDEST_BEAM);
                }
                self.fresh = beam.best;
                self.after_building(0, rng)
            }
            Stage::Dash(dash) => {
                self.fresh = dash.finish(&self.start);
                self.after_building(0, rng)
            }
            Stage::Sweep { sweep, tries } => {
                self.fresh.adopt(&Record::of(&self.start, &sweep.draft.steps));
                self.best.adopt(&self.fresh);
                self.after_building(tries, rng)
            }
            Stage::Relief(relief) => {
                self.fresh = Record::of(&self.start, &relief.best.steps);
                self.repair(true)
            }
            Stage::Repair { is_fresh: true, .. } if self.round > 0 => self.repair(false),
            Stage::Repair { .. } => self.next_round(rng),
        };
        self.best.adopt(&self.fresh);
        work + 50 * self.fresh.steps.len() as Work
    }

    /// What follows a try at building a plan, after so many sweeps in this round.
    fn after_building(&mut self, sweeps: u32, rng: &mut Rng) -> Stage {
        if !self.fresh.grade.unsorted {
            self.repair(true)
        } else if sweeps < 4 + 4 * self.round.min(8) {
            Stage::Sweep { sweep: Box::new(self.sweep(sweeps, rng)), tries: sweeps + 1 }
        } else if !self.best.grade.unsorted {
            self.repair(false)
        } else if Faults::of(&self.start).strays == 0 {
            let opening = if self.round.is_multiple_of(2) { &self.fresh.steps[..] } else { &[] };
            Stage::Relief(Box::new(Relief::new(Draft::after(&self.start, opening), 8 << self.round.min(8))))
        } else {
            self.next_round(rng)
        }
    }

    fn sweep(&self, tries: u32, rng: &mut Rng) -> Sweep {
        let nearly_sorted = 4 * self.near_miss.bay.misplaced <= self.start.misplaced;
        let (mends, resumes) = match self.round {
            0 => (tries == 0 && nearly_sorted, tries == 0 && nearly_sorted),
            _ => (rng.random_ratio(1, 5), rng.random_ratio(1, 4)),
        };
        let draft = if resumes { self.near_miss.clone() } else { Draft::new(&self.start) };
        Sweep::new(draft, if mends { Manner::Mend } else { Manner::Rebuild }, rng)
    }

    fn repair(&self, is_fresh: bool) -> Stage {
        let (plan, attempts) =
            if is_fresh { (&self.fresh, self.attempts) } else { (&self.best, self.attempts * 3 / 2) };
        Stage::Repair { repair: Box::new(Repair::new(&self.start, plan.clone(), attempts)), is_fresh }
    }

    fn next_round(&mut self, rng: &mut Rng) -> Stage {
        self.round = self.round.saturating_add(1);
        self.attempts = (self.attempts * 3 / 2).min(MOST_ATTEMPTS);
        // Often a well repaired opening is kept, and only the rest is planned anew.
        let kept = if rng.random_ratio(3, 5) { below(rng, self.best.steps.len() * 2 / 3 + 1) } else { 0 };
        let (opening, work_left) = (&self.best.steps[..kept], std::mem::take(&mut self.work) * 2 / 5);
        let Grade { unsorted, moves, .. } = self.best.grade;
        let few_are_spare = moves <= self.start.misplaced * 5 / 4 + 2;
        if !unsorted && rng.random_ratio(if few_are_spare { 5 } else { 1 }, 8) {
            let dash = Dash::new(Draft::after(&self.start, opening), moves - 1, work_left, rng);
            return Stage::Dash(Box::new(dash));
        }
        Stage::Beam { beam: Box::new(Beam::new(&self.start, opening, self.beam_width, rng)), work_left }
    }
}
