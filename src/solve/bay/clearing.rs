//! The least work that clears so many of a bay's blocking containers, by any plan.
//!
//! Call a container *in the way* if it is blocking or in the lane. A move changes only whether its own container is, so
//! it clears at most one. A plan's *waste* is its moves less what it clears, and never falls as the plan goes on. All
//! plans of no waste are tried, then those of up to 1, and so on while the effort lasts.

use std::collections::HashMap;

use super::BayProblem;
use super::exact::scramble;
use super::sending::keeping_in_bay;
use super::skyline::Step;
use super::stacks::Stacks;
use crate::model::yard::{Move, MoveGeometry, Time};
use crate::runtime::Stop;

/// What needs more than this is never worth a crane's time, so the bound loses nothing.
const MOST_WASTE: usize = 16;
const STATES_BETWEEN_LOOKS: usize = 1024;

/// For 1 cleared, 2 and so on, up to all that may move: no plan clears as many in less. It looks at up to `states`.
pub fn least_work_to_clear(problem: &BayProblem, states: usize, stop: Stop) -> Vec<Time> {
    let moves = ClearingSearch::new(&problem.simplified(), states, stop).run();
    let top = problem.max_tiers - 1;
    let nearest = MoveGeometry { trolley_at: 0, from: 0, from_tier: top, to: 1, to_tier: top };
    let quickest = problem.timing.crane.map_or(problem.timing.per_move, |crane| crane.phases(nearest, top + 1).total());
    moves.into_iter().map(|moves| quickest * moves as i64).collect()
}

/// Plans that each clear more than the last, and that no shorter plan matches. They may break a segregation.
pub fn shortest_clearings(problem: &BayProblem, states: usize, stop: Stop) -> Vec<Vec<Move>> {
    let problem = &problem.simplified();
    let mut search = ClearingSearch::new(problem, states, stop);
    search.run();
    search.records.iter().map(|steps| keeping_in_bay(problem, search.stacks.skyline.as_moves(steps))).collect()
}

struct ClearingSearch<'a> {
    stacks: Stacks,
    blocking: usize,
    /// For each state, the most waste that was left on reaching it.
    seen: HashMap<u64, usize>,
    steps: Vec<Step>,
    most_cleared: usize,
    /// Each plan that raised `most_cleared`.
    records: Vec<Vec<Step>>,
    states: usize,
    stop: Stop<'a>,
}

impl<'a> ClearingSearch<'a> {
    fn new(problem: &BayProblem, states: usize, stop: Stop<'a>) -> Self {
        let (stacks, seen) = (Stacks::new(problem), HashMap::new());
        Self {
            blocking: stacks.blocking(),
            stacks,
            seen,
            steps: Vec::new(),
            most_cleared: 0,
            records: Vec::new(),
            states,
            stop,
        }
    }

    /// For 1 cleared, 2 and so on: no plan has fewer moves.
    fn run(&mut self) -> Vec<usize> {
        let (mut moves, mut waste) = (Vec::new(), 0);
        while moves.len() < self.blocking && waste <= MOST_WASTE && self.explore(0, waste) {
            moves.extend(moves.len() + 1 + waste..=self.most_cleared + waste);
            waste += 1;
        }
        moves.extend(moves.len() + 1 + waste..=self.blocking + waste);
        moves
    }

    /// Says whether it tried all that could clear more.
    fn explore(&mut self, cleared: isize, waste_left: usize) -> bool {
        if self.stacks.skyline.is_lane_empty() && cleared > self.most_cleared as isize {
            self.most_cleared = cleared as usize;
            self.records.push(self.steps.clone());
        }
        if self.states == 0 || self.states.is_multiple_of(STATES_BETWEEN_LOOKS) && (self.stop)() {
            return false;
        }
        self.states -= 1;
        let key = self.key();
        if self.most_cleared == self.blocking || self.seen.get(&key).is_some_and(|&left| left >= waste_left) {
            return true;
        }
        self.seen.insert(key, waste_left);
        for from in self.stacks.sources() {
            let (container, was_in_the_way) = (self.stacks.top_container(from), self.is_top_in_the_way(from));
            let ends = self.stacks.destinations(from).into_iter().chain(self.stacks.truck_for(from));
            for step in ends.map(|to| Step::new(from, to)) {
                self.stacks.shift(step);
                self.steps.push(step);
                let gain =
                    isize::from(was_in_the_way) - isize::from(!step.sends_away() && self.is_top_in_the_way(step.to()));
                let is_done =
                    waste_left.checked_sub((1 - gain) as usize).is_none_or(|left| self.explore(cleared + gain, left));
                if !step.sends_away() {
                    self.stacks.pop(step.to());
                }
                self.stacks.push(from, container);
                self.steps.pop();
                if !is_done {
                    return false;
                }
            }
        }
        true
    }

    fn is_top_in_the_way(&self, stack: usize) -> bool {
        let top = self.stacks.top(stack);
        self.stacks.skyline.lane.has(stack) || self.stacks.containers(stack).iter().any(|lower| lower.rank() < top)
    }

    /// With no clearance rule the open stacks can trade places, since segregation is not asked for here.
    fn key(&self) -> u64 {
        let of_stack = |stack: usize| {
            let has_place = self.stacks.has_clearance_rule() || !self.stacks.open().has(stack);
            let place = scramble(if has_place { 2 + stack as u64 } else { 1 });
            self.stacks.containers(stack).iter().fold(place, |key, container| scramble(key ^ container.bits()))
        };
        self.stacks.unlocked().into_iter().map(of_stack).fold(0, u64::wrapping_add)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::bay::plain_search::{fewest_moves_to_clear, small_bays};

    #[test]
    fn no_plan_clears_sooner_than_the_bound_and_a_whole_search_meets_it() {
        let mut with_waste = 0;
        for problem in small_bays(31, 6, 7) {
            let fewest = fewest_moves_to_clear(&problem);
            let bound = |states| {
                let least = least_work_to_clear(&problem, states, &|| false);
                Vec::from_iter(least.iter().map(|work| (work.millis() / problem.timing.per_move.millis()) as usize))
            };
            for cut_short in [0, 5, 50].map(bound) {
                assert!(cut_short.len() >= fewest.len(), "{problem:?}");
                assert!(cut_short.iter().zip(&fewest).all(|(bound, moves)| bound <= moves), "{problem:?}");
            }
            let within_reach = (1..).zip(&fewest).take_while(|&(cleared, moves)| moves - cleared <= MOST_WASTE).count();
            assert_eq!(bound(usize::MAX)[..within_reach], fewest[..within_reach], "{problem:?}");
            for moves in shortest_clearings(&problem, usize::MAX, &|| false) {
                let mut layout = problem.layout.clone();
                for &step in &moves {
                    assert_eq!(layout.allows(step, problem.max_tiers, problem.rules), Ok(()));
                    layout.apply(step);
                }
                assert!(moves.len() <= fewest[problem.layout.blocking() - layout.blocking() - 1], "{problem:?}");
            }
            with_waste += usize::from(fewest.last().is_some_and(|&moves| moves > fewest.len()));
        }
        assert!(with_waste > 10, "{with_waste}");
    }
}
