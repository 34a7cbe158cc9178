//! Shortens a finished plan by simulated annealing: takes a few containers out of it and routes each back in.

mod place;
mod route;
mod ruin;
mod tracked_plan;

use rand::RngExt;

use self::route::Router;
use self::ruin::Ruin;
use self::tracked_plan::{Id, TrackedPlan};
use super::ranked_bay::RankedBay;
use super::record::{Grade, Record, grades};
use crate::model::random::{Rng, below};
use crate::model::yard::Clearance;
use crate::solve::effort::Effort;

/// The chance, in a hundred, that an attempt may lengthen the plan by a move. Cooling it gains nothing.
const HEAT: u32 = 6;
/// The most moves spent on one container of a plan that does not sort the bay.
const LONGEST_RESCUE: usize = 8;

pub struct Repair {
    start: RankedBay,
    current: TrackedPlan,
    blocking: usize,
    trial: TrackedPlan,
    ruin: Ruin,
    router: Router,
    /// The first attempts take one container each, which removes plain detours most cheaply.
    singles_left: usize,
    attempts_left: u64,
    pub best: Record,
}

impl Repair {
    /// A repair with so many `attempts` for each container. The plan must end segregated, in a bay that is not empty.
    pub fn new(start: &RankedBay, plan: Record, attempts: u64) -> Self {
        let (current, ruin) = (TrackedPlan::new(start, &plan.steps), Ruin::new(start));
        Self {
            start: start.clone(),
            trial: current.clone(),
            current,
            blocking: plan.grade.blocking,
            router: Router::default(),
            singles_left: plan.steps.len() * 3 / 2,
            attempts_left: attempts * ruin.containers() as u64,
            ruin,
            best: plan,
        }
    }

    /// Makes one attempt, or returns nothing if all are made.
    pub fn advance(&mut self, rng: &mut Rng) -> Option<Effort> {
        self.attempts_left = self.attempts_left.checked_sub(1)?;
        let moves = self.current.lifts.len();
        let count = if self.singles_left > 0 { 1 } else { 2 + below(rng, 5) };
        self.singles_left = self.singles_left.saturating_sub(1);
        self.ruin.choose(&self.start, &self.current, count, self.blocking == 0, rng);
        self.trial.reset_to(&self.current);
        self.trial.take_out(&self.ruin.chosen);
        let slack = std::iter::repeat_with(|| rng.random_ratio(HEAT, 100)).take_while(|&hot| hot).count();
        let (routed, blocking) = self.put_back(moves + slack, rng);
        if let Some(blocking) = blocking {
            self.accept(blocking);
        }
        let stacks = self.start.skyline.usable.len();
        let per_move = if self.start.skyline.clearance == Clearance::None { 10 } else { 40 + stacks };
        Some((500 + 8 * moves + routed * (200 + 20 * stacks + per_move * moves)) as Effort)
    }

    /// Routes the chosen containers back into the trial. Returns how many were tried, and the blocking containers
    /// at the end if the trial is acceptable: it leaves fewer, or as many within `limit` moves.
    fn put_back(&mut self, limit: usize, rng: &mut Rng) -> (usize, Option<usize>) {
        let Self { start, trial, router, ruin: Ruin { chosen, .. }, .. } = self;
        let sorted = self.blocking == 0;
        let mut blocking = if sorted { 0 } else { place::blocking(start, trial) };
        let least_moves = |container: &Id| if sorted { container.least_moves(start) } else { 0 };
        let mut owed: usize = chosen.iter().map(least_moves).sum();
        for (routed, &container) in (1..).zip(chosen.iter()) {
            owed -= least_moves(&container);
            let most = if sorted { limit - trial.lifts.len() - owed } else { LONGEST_RESCUE };
            router.explore(trial, container, most, routed == chosen.len());
            let find = if sorted { place::in_order } else { place::anywhere };
            let Some(place) = find(start, trial, router, container, rng) else { return (routed, None) };
            blocking += usize::from(place.blocking);
            if (blocking, trial.lifts.len() + usize::from(place.moves) + owed) > (self.blocking, limit) {
                return (routed, None);
            }
            router.insert(trial, container, place.stack.into(), place.tier.into(), rng);
        }
        (chosen.len(), Some(blocking))
    }

    fn accept(&mut self, blocking: usize) {
        std::mem::swap(&mut self.current, &mut self.trial);
        self.blocking = blocking;
        let grade = Grade { unsorted: blocking > 0, blocking, moves: self.current.lifts.len() };
        if grade <= self.best.grade {
            self.best.grade = grade;
            self.best.steps.clear();
            self.best.steps.extend(self.current.lifts.iter().map(|lift| lift.step));
            debug_assert_eq!(grades(&self.start, &self.best.steps).last(), Some(grade));
        }
    }
}
