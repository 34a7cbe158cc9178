//! Plans cut short: the fewest blocking containers for each number of moves.

use super::growing_plan::GrowingPlan;
use super::ranked_bay::RankedBay;
use super::record::{Faults, Grade, grades};
use super::relief::Relief;
use super::restricted::{Purpose, SingleMoves, prefix_grades};
use crate::model::yard::{Move, Segregation};
use crate::runtime::Stop;
use crate::solve::bay::BayProblem;
use crate::solve::bay::sending::keeping_in_bay;
use crate::solve::bay::skyline::{Skyline, Step};
use crate::solve::bay::stack_set::StackSet;
use crate::solve::bay::stacks::Stacks;

/// The moves that the beam may weigh, over all its depths.
const BUDGET: usize = 150_000;

/// The trade-off of moves against blocking containers left. It begins with the empty plan, and each plan is longer
/// than the last and leaves fewer blocking containers. None is longer than `full`, which must be legal.
pub fn partial_plans(problem: &BayProblem, full: &[Move], stop: Stop) -> Vec<Vec<Move>> {
    let problem = &problem.simplified();
    let skyline = Skyline::flat(problem, StackSet::EMPTY);
    let full = skyline.as_steps(full);
    let mut front = Front { plans: vec![None; full.len() + 1] };
    if problem.suits_plain_heuristic() {
        search_plain(problem, &full, &mut front, stop)
    } else {
        search_restricted(problem, &full, &mut front, stop)
    }
    front.into_plans(&skyline).into_iter().map(|plan| keeping_in_bay(problem, plan)).collect()
}

fn beam_width(moves: usize, stacks: StackSet) -> usize {
    BUDGET / (moves * stacks.len().pow(2)).max(1)
}

fn search_restricted(problem: &BayProblem, full: &[Step], front: &mut Front, stop: Stop) {
    let start = Stacks::new(problem);
    front.offer(full, prefix_grades(&start, full));
    let mut beam = SingleMoves::new(start.clone(), Purpose::Relieve, beam_width(full.len(), start.unlocked()), 0);
    for made in (1..=full.len()).take_while(|_| !stop()) {
        beam.descend();
        if beam.best().len() == made {
            front.offer(beam.best(), prefix_grades(&start, beam.best()));
        }
    }
}

fn search_plain(problem: &BayProblem, full: &[Step], front: &mut Front, stop: Stop) {
    let mut start = RankedBay::new(problem, problem.rules.segregation);
    if Faults::of(&start).strays > 0 {
        // There is no segregation to keep.
        start = RankedBay::new(problem, Segregation::None);
    }
    front.offer(full, grades(&start, full));

    let mut guide = GrowingPlan::new(&start);
    let width = beam_width(full.len(), start.skyline.usable);
    let mut relief = Relief::new(guide.clone(), width);
    for (made, &step) in (1..).zip(full) {
        if stop() {
            break;
        }
        relief.descend();
        if relief.best.steps.len() == made {
            front.offer(&relief.best.steps, grades(&start, &relief.best.steps));
        }
        // The full plan digs deeper than the beam can see, so its states are worth leaving from too.
        guide.shift(step);
        relief.admit(&guide);
    }
}

struct Front {
    /// By number of moves: the blocking containers left, and the plan.
    plans: Vec<Option<(usize, Vec<Step>)>>,
}

impl Front {
    /// Offers each prefix that gains on the shorter ones.
    fn offer(&mut self, steps: &[Step], prefixes: impl Iterator<Item = Grade>) {
        let mut fewest = usize::MAX;
        for Grade { blocking, moves, .. } in prefixes {
            if blocking < fewest && self.plans[moves].as_ref().is_none_or(|&(known, _)| blocking < known) {
                self.plans[moves] = Some((blocking, steps[..moves].to_vec()));
            }
            fewest = fewest.min(blocking);
        }
    }

    fn into_plans(self, skyline: &Skyline) -> Vec<Vec<Move>> {
        let mut plans: Vec<_> = self.plans.into_iter().flatten().collect();
        plans.dedup_by(|longer, shorter| longer.0 >= shorter.0);
        plans.iter().map(|(_, steps)| skyline.as_moves(steps)).collect()
    }
}
