//! Plans cut short: the fewest blocking containers for each number of moves.

use super::growing_plan::GrowingPlan;
use super::ranked_bay::RankedBay;
use super::record::{Faults, Grade, grades};
use super::relief::Relief;
use crate::model::yard::{Move, Segregation};
use crate::runtime::Stop;
use crate::solve::bay::BayProblem;
use crate::solve::bay::skyline::{Step, as_moves, as_steps};

/// The moves that the beam may weigh, over all its depths.
const BUDGET: usize = 150_000;

/// The trade-off of moves against blocking containers left. It begins with the empty plan, and each plan is longer
/// than the last and leaves fewer blocking containers. None is longer than `full`, which must be legal.
pub fn partial_plans(problem: &BayProblem, full: &[Move], stop: Stop) -> Vec<Vec<Move>> {
    let mut start = RankedBay::new(problem, problem.rules.segregation);
    if Faults::of(&start).strays > 0 {
        // There is no segregation to keep.
        start = RankedBay::new(problem, Segregation::None);
    }
    let full = as_steps(full);
    let mut front = Front { start: &start, plans: vec![None; full.len() + 1] };
    front.offer(&full);

    let mut guide = GrowingPlan::new(&start);
    let width = BUDGET / (full.len() * start.skyline.usable.len().pow(2)).max(1);
    let mut relief = Relief::new(guide.clone(), width);
    for (made, &step) in (1..).zip(&full) {
        if stop() {
            break;
        }
        relief.descend();
        if relief.best.steps.len() == made {
            front.offer(&relief.best.steps);
        }
        // The full plan digs deeper than the beam can see, so its states are worth leaving from too.
        guide.shift(step);
        relief.admit(&guide);
    }
    front.into_plans()
}

struct Front<'a> {
    start: &'a RankedBay,
    /// By number of moves: the blocking containers left, and the plan.
    plans: Vec<Option<(usize, Vec<Step>)>>,
}

impl Front<'_> {
    /// Offers each prefix that gains on the shorter ones.
    fn offer(&mut self, steps: &[Step]) {
        let mut fewest = usize::MAX;
        for Grade { blocking, moves, .. } in grades(self.start, steps) {
            if blocking < fewest && self.plans[moves].as_ref().is_none_or(|&(known, _)| blocking < known) {
                self.plans[moves] = Some((blocking, steps[..moves].to_vec()));
            }
            fewest = fewest.min(blocking);
        }
    }

    fn into_plans(self) -> Vec<Vec<Move>> {
        let mut plans: Vec<_> = self.plans.into_iter().flatten().collect();
        plans.dedup_by(|longer, shorter| longer.0 >= shorter.0);
        plans.iter().map(|(_, steps)| as_moves(steps)).collect()
    }
}
