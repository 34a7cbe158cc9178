//! Depth-first search for a plan within a limit on crane time, where a move's time depends on its distance.
//!
//! The order of any two moves changes the trolley's travel, so none of the rules in `futile` applies.

use super::costs::{Costs, millis};
use super::floors;
use super::state::{LabelledMove, State};
use super::table::{RefutedStates, scramble};
use super::time_bound::TimeBound;
use crate::model::yard::{Move, Time};
use crate::solve::bay::BayProblem;
use crate::solve::effort::{Effort, Halted, Meter};

/// A state on the current path.
#[derive(Clone, Copy)]
struct TimedNode {
    trolley: usize,
    spent: u64,
    /// As `TimeBound::settling` gives it.
    settling: u64,
    /// No plan through here takes less.
    bound: u64,
}

pub struct LeastTime {
    start: State,
    dive: TimedDive,
}

impl LeastTime {
    pub fn new(problem: &BayProblem) -> Self {
        let bound = TimeBound::new(Costs::new(problem));
        let dive = TimedDive {
            bound,
            table: RefutedStates::new(),
            path: Vec::new(),
            choices: Vec::new(),
            limit: 0,
            found: None,
        };
        Self { start: floors::highest(problem, true), dive }
    }

    /// How far to raise the limit at a time, so that each search takes a few times as long as the last.
    pub fn stride(&self) -> Time {
        Time::from_millis(self.dive.bound.parking.div_ceil(2) as i64)
    }

    /// A plan that takes `limit` or less, or `None` if there is none. What it refutes is kept for the next call.
    pub fn plan_within(&mut self, limit: Time, meter: &mut Meter) -> Result<Option<Vec<Move>>, Halted> {
        let Self { start, dive } = self;
        dive.limit = millis(limit);
        dive.choices.clear();
        let most_moves = (dive.limit / dive.bound.costs.quickest_move()).min(u16::MAX.into());
        let outcome = floors::each(start, most_moves as usize, meter, &mut |state, meter| {
            let settling = dive.bound.settling(state, &mut meter.spent);
            dive.judge(state, state.floors.first_stack(), 0, settling, meter)
                .map_or(Ok(()), |node| dive.search(state, node, meter))
        });
        dive.found.take().map_or(outcome.map(|()| None), |moves| Ok(Some(moves)))
    }
}

struct TimedDive {
    bound: TimeBound,
    /// Its allowances are milliseconds.
    table: RefutedStates,
    path: Vec<LabelledMove>,
    /// The steps still to try at every depth.
    choices: Vec<(LabelledMove, TimedNode)>,
    limit: u64,
    /// The search halts itself once it has a plan.
    found: Option<Vec<Move>>,
}

fn key(state: &State, trolley: usize) -> u64 {
    state.key() ^ scramble(trolley as u64)
}

impl TimedDive {
    /// The state as a node, unless the bounds show that no plan through it is within the limit.
    fn judge(&self, state: &State, trolley: usize, spent: u64, settling: u64, meter: &mut Meter) -> Option<TimedNode> {
        meter.spent += 10 * (4 + state.loose / 4) as Effort;
        let bound = spent + settling + self.bound.carrying(state, trolley);
        // The bound on crane time, its part "parkings", and rule "table".
        let passes = bound <= self.limit
            && self.bound.affords_parkings(state, self.limit - bound, &mut meter.spent)
            && !self.table.refutes(key(state, trolley), self.limit - spent);
        passes.then_some(TimedNode { trolley, spent, settling, bound })
    }

    fn search(&mut self, state: &mut State, node: TimedNode, meter: &mut Meter) -> Result<(), Halted> {
        #[cfg(debug_assertions)]
        self.audit(state, node);
        // Rule "table".
        if self.table.refutes(key(state, node.trolley), self.limit - node.spent) {
            return Ok(());
        }
        if state.loose == 0 {
            self.found = Some(self.path.iter().map(|&step| state.as_move(step)).collect());
            return Err(Halted);
        }
        let first = self.choices.len();
        let began = meter.spent;
        for from in state.unfinished {
            self.list_steps(state, node, from, meter)?;
        }
        self.choices[first..].sort_unstable_by_key(|&(step, node)| (node.bound, step));
        for index in first..self.choices.len() {
            let (step, next) = self.choices[index];
            state.apply(step);
            self.path.push(step);
            let outcome = self.search(state, next, meter);
            self.path.pop();
            state.undo(step);
            outcome?;
        }
        self.choices.truncate(first);
        self.table.record(key(state, node.trolley), self.limit - node.spent, meter.spent - began);
        Ok(())
    }

    /// Works out from scratch what the node was handed down, and compares.
    #[cfg(debug_assertions)]
    fn audit(&mut self, state: &State, node: TimedNode) {
        state.audit();
        let mut earlier = state.clone();
        let mut spent = 0;
        for (index, step) in self.path.iter().enumerate().rev() {
            let (from, to) = step.ends();
            earlier.undo(*step);
            let trolley = self.path[..index].last().map_or(state.floors.first_stack(), |last| last.ends().1);
            spent += self.bound.costs.of(&earlier.stacks, trolley, from, to);
        }
        assert_eq!(node.spent, spent);
        assert_eq!(node.trolley, self.path.last().map_or(state.floors.first_stack(), |step| step.ends().1));
        assert_eq!(node.settling, self.bound.settling(state, &mut 0));
    }

    fn list_steps(&mut self, state: &mut State, node: TimedNode, from: usize, meter: &mut Meter) -> Result<(), Halted> {
        let legal = state.stacks.destinations(from);
        let settling = legal & state.settling_places(from);
        // Rule "in the air": if the rest cannot be sorted in time even with this container out of the way, no stack will do to park it.
        let spare = self.limit.checked_sub(node.bound + self.bound.parking);
        let may_park = spare.is_some_and(|spare| {
            state.without_top(from, |state| self.bound.affords_parkings(state, spare, &mut meter.spent))
        });
        let truck = state.stacks.truck_for(from);
        let parking = if may_park { legal } else { Default::default() };
        for (destinations, truck, parks) in [(settling, truck, false), (parking, None, true)] {
            for to in destinations.into_iter().chain(truck) {
                meter.try_spend(50)?;
                let step = LabelledMove::new(from, to, parks);
                let spent = node.spent + self.bound.costs.of(&state.stacks, node.trolley, from, to);
                state.apply(step);
                if state.has_room() {
                    let settling = if parks { node.settling } else { self.bound.settling(state, &mut meter.spent) };
                    self.choices.extend(self.judge(state, to, spent, settling, meter).map(|next| (step, next)));
                }
                state.undo(step);
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::yard::Recipe;
    use crate::solve::bay::plain_search::{generated, with_crane};

    #[test]
    fn a_state_refuted_with_the_trolley_in_one_place_is_open_with_it_in_another() {
        let problem = with_crane(generated(Recipe::default()).remove(0));
        let state = floors::highest(&problem, true);
        let mut table = RefutedStates::new();
        table.record(key(&state, 7), 1000, 1);
        assert!(table.refutes(key(&state, 7), 1000));
        assert!(!table.refutes(key(&state, 7), 1001) && !table.refutes(key(&state, 0), 1000));
    }
}
