//! The order in which the searches take their turns on one bay.
//!
//! Each round builds a fresh plan, repairs it, and then repairs the best plan so far. The rounds grow longer, so the
//! effort is well spent whenever it is cut off.

use rand::RngExt;

use super::beam::RolloutBeam;
use super::dash::Dash;
use super::growing_plan::GrowingPlan;
use super::ranked_bay::RankedBay;
use super::rebuild::{Manner, Rebuild};
use super::record::{Faults, Grade, Record};
use super::relief::Relief;
use super::repair::Repair;
use super::{Effort, greedy};
use crate::model::random::{Rng, below};

/// A repair's attempts for each container, in the first round and at the most.
const FIRST_ATTEMPTS: u64 = 8;
const MOST_ATTEMPTS: u64 = 1000;
/// A short plan needs fewer: no more than this for each of its moves.
const MOST_ATTEMPTS_A_MOVE: u64 = 14;
/// Past this, a dash goes astray unless few moves are spare.
const LONGEST_DASH: usize = 64;
const WIDEST_BEAM: usize = 64;

enum Phase {
    Greedy,
    Beam { beam: Box<RolloutBeam>, effort_left: Effort },
    Dash(Box<Dash>),
    Rebuild { rebuild: Box<Rebuild>, tries: u32 },
    Relief(Box<Relief>),
    Repair { repair: Box<Repair>, is_fresh: bool },
}

pub struct Campaign {
    pub start: RankedBay,
    phase: Phase,
    round: u32,
    /// The attempts for each container of a repair in this round.
    attempts: u64,
    beam_width: usize,
    /// The effort of this round so far.
    effort: Effort,
    /// Where the greedy came nearest to sorting the bay.
    near_miss: GrowingPlan,
    /// The best plan built in this round.
    fresh: Record,
    pub best: Record,
}

impl Campaign {
    pub fn new(start: RankedBay) -> Self {
        let idle = Record::of(&start, &[]);
        Self {
            phase: Phase::Greedy,
            round: 0,
            attempts: FIRST_ATTEMPTS,
            beam_width: 1,
            effort: 0,
            near_miss: GrowingPlan::new(&start),
            fresh: idle.clone(),
            best: idle,
            start,
        }
    }

    /// Whether the best plan sorts the bay in so few moves that there is no more to gain.
    pub fn meets(&self, lower_bound: usize) -> bool {
        !self.best.grade.unsorted && self.best.grade.moves <= lower_bound.max(self.start.misplaced)
    }

    /// Does a small piece of effort: a few milliseconds at the very most. The bay must not be sorted at the start.
    pub fn advance(&mut self, rng: &mut Rng) -> Effort {
        let effort = match &mut self.phase {
            Phase::Greedy | Phase::Beam { effort_left: 0, .. } => None,
            Phase::Beam { beam, effort_left } => beam.advance().inspect(|&effort| {
                *effort_left = effort_left.saturating_sub(effort);
                self.best.adopt(&beam.best);
            }),
            Phase::Dash(dash) => dash.advance(),
            Phase::Rebuild { rebuild, .. } => rebuild.advance(rng),
            Phase::Relief(relief) => (!relief.is_spent()).then(|| relief.descend()),
            Phase::Repair { repair, .. } => repair.advance(rng).inspect(|_| self.best.adopt(&repair.best)),
        };
        let effort = effort.unwrap_or_else(|| self.change_phase(rng));
        self.effort += effort;
        effort
    }

    fn change_phase(&mut self, rng: &mut Rng) -> Effort {
        let mut effort = 2000;
        self.phase = match std::mem::replace(&mut self.phase, Phase::Greedy) {
            Phase::Greedy => {
                let mut growing = GrowingPlan::new(&self.start);
                greedy::finish(&mut growing, greedy::longest_plan(&self.start));
                effort += greedy::effort(&self.start, growing.steps.len());
                self.near_miss = GrowingPlan::nearest_to_sorted(&self.start, &growing.steps);
                self.fresh = Record::of(&self.start, &growing.steps);
                self.after_building(0, rng)
            }
            Phase::Beam { beam, effort_left } => {
                if effort_left > 0 {
                    self.beam_width = (2 * self.beam_width).min(WIDEST_BEAM);
                }
                self.fresh = beam.best;
                self.after_building(0, rng)
            }
            Phase::Dash(dash) => {
                self.fresh = dash.finish(&self.start);
                self.after_building(0, rng)
            }
            Phase::Rebuild { rebuild, tries } => {
                self.fresh.adopt(&Record::of(&self.start, &rebuild.growing.steps));
                self.best.adopt(&self.fresh);
                self.after_building(tries, rng)
            }
            Phase::Relief(relief) => {
                self.fresh = Record::of(&self.start, &relief.best.steps);
                self.repair(true)
            }
            Phase::Repair { is_fresh: true, .. } if self.round > 0 => self.repair(false),
            Phase::Repair { .. } => self.next_round(rng),
        };
        self.best.adopt(&self.fresh);
        effort + 50 * self.fresh.steps.len() as Effort
    }

    /// What follows a try at building a plan, after so many rebuilds in this round.
    fn after_building(&mut self, rebuilds: u32, rng: &mut Rng) -> Phase {
        if !self.fresh.grade.unsorted {
            self.repair(true)
        } else if rebuilds < 4 + 4 * self.round.min(8) {
            Phase::Rebuild { rebuild: Box::new(self.rebuild(rebuilds, rng)), tries: rebuilds + 1 }
        } else if !self.best.grade.unsorted {
            self.repair(false)
        } else if Faults::of(&self.start).strays == 0 {
            let opening = if self.round.is_multiple_of(2) { &self.fresh.steps[..] } else { &[] };
            Phase::Relief(Box::new(Relief::new(GrowingPlan::after(&self.start, opening), 8 << self.round.min(8))))
        } else {
            self.next_round(rng)
        }
    }

    fn rebuild(&self, tries: u32, rng: &mut Rng) -> Rebuild {
        let nearly_sorted = 4 * self.near_miss.bay.misplaced <= self.start.misplaced;
        let (mends, resumes) = match self.round {
            0 => (tries == 0 && nearly_sorted, tries == 0 && nearly_sorted),
            _ => (rng.random_ratio(1, 5), rng.random_ratio(1, 4)),
        };
        let growing = if resumes { self.near_miss.clone() } else { GrowingPlan::new(&self.start) };
        Rebuild::new(growing, if mends { Manner::Mend } else { Manner::Fill }, rng)
    }

    fn repair(&self, is_fresh: bool) -> Phase {
        let (plan, attempts) =
            if is_fresh { (&self.fresh, self.attempts) } else { (&self.best, self.attempts * 3 / 2) };
        Phase::Repair { repair: Box::new(Repair::new(&self.start, plan.clone(), attempts)), is_fresh }
    }

    fn next_round(&mut self, rng: &mut Rng) -> Phase {
        self.round = self.round.saturating_add(1);
        self.attempts =
            (self.attempts * 3 / 2).min(MOST_ATTEMPTS).min(MOST_ATTEMPTS_A_MOVE * self.best.steps.len().max(20) as u64);
        // Often a well repaired opening is kept, and only the rest is planned anew.
        let kept = if rng.random_ratio(3, 5) { below(rng, self.best.steps.len() * 2 / 3 + 1) } else { 0 };
        let (opening, effort_left) = (&self.best.steps[..kept], std::mem::take(&mut self.effort) * 2 / 5);
        let Grade { unsorted, moves, .. } = self.best.grade;
        let few_are_spare = moves <= self.start.misplaced * 5 / 4 + 2;
        let dashes_in_eight = match moves {
            _ if few_are_spare => 5,
            ..=LONGEST_DASH => 3,
            _ => 1,
        };
        if !unsorted && rng.random_ratio(dashes_in_eight, 8) {
            // Where many moves are spare, the repair can shorten a plan that is a little too long.
            let most_moves = if few_are_spare { moves - 1 } else { moves + 1 };
            let dash = Dash::new(GrowingPlan::after(&self.start, opening), most_moves, effort_left, rng);
            return Phase::Dash(Box::new(dash));
        }
        Phase::Beam { beam: Box::new(RolloutBeam::new(&self.start, opening, self.beam_width, rng)), effort_left }
    }
}
