//! Visits every layout that the bay can reach, nearest first. If none is sorted, that proves the bay unsortable, and
//! the best one seen is the best that any plan can do.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::hash::{BuildHasherDefault, DefaultHasher};

use super::costs::Costs;
use super::state::{LabelledMove, State};
use super::table::scramble;
use crate::model::yard::Move;
use crate::solve::bay::BayProblem;
use crate::solve::effort::Effort;

/// About 35 MB.
const MOST_VISITS: usize = 900_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Survey {
    Unfinished,
    /// The best plan cannot be bettered.
    Complete,
    /// The layouts do not fit in memory.
    Abandoned,
}

/// Smaller is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Disorder {
    unsorted: bool,
    blocking: usize,
}

pub struct Reachable {
    /// Every container is loose, and every step that stays in the bay parks.
    state: State,
    /// The steps that gave `state`, last first.
    taken: Vec<LabelledMove>,
    costs: Costs,
    minds_trolley: bool,
    keeps_segregation: bool,
    /// The step to each visit from an earlier one. Visits count from 1, and 0 is the start.
    steps: Vec<(u32, LabelledMove)>,
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    least_time: HashMap<u64, u64, BuildHasherDefault<DefaultHasher>>,
    best: Disorder,
    best_visit: u32,
    goal: Disorder,
}

impl Reachable {
    pub fn new(problem: &BayProblem) -> Self {
        let minds_trolley = problem.timing.crane.is_some();
        let state = State::new(problem, minds_trolley);
        let mut reachable = Self {
            taken: Vec::new(),
            costs: Costs::new(problem),
            minds_trolley,
            keeps_segregation: state.stacks.is_segregated(),
            steps: Vec::new(),
            queue: BinaryHeap::from([Reverse((0, 0))]),
            least_time: HashMap::default(),
            best: Disorder { unsorted: true, blocking: usize::MAX },
            best_visit: 0,
            goal: Disorder { unsorted: false, blocking: 0 },
            state,
        };
        reachable.least_time.insert(reachable.key(reachable.state.floors.first_stack()), 0);
        reachable
    }

    /// For a bay known to be unsortable: ends at the first layout with no more blocking containers than this, the
    /// fixed ones aside, or than those that have no room to move.
    pub fn content_with(mut self, blocking: usize) -> Self {
        let stacks = &self.state.stacks;
        let frozen = stacks.frozen_heights();
        let frozen_in = |stack: usize| stacks.blocking_tiers(stack).filter(|&tier| tier < frozen[stack].into()).count();
        let unavoidable: usize = stacks.unlocked().into_iter().map(frozen_in).sum();
        self.goal = Disorder { unsorted: true, blocking: blocking.max(unavoidable) };
        self
    }

    /// The quickest way to the best layout so far that is no worse than the start.
    pub fn best_plan(&self) -> Vec<Move> {
        let mut moves: Vec<Move> =
            steps_back(&self.steps, self.best_visit).map(|step| self.state.as_move(step)).collect();
        moves.reverse();
        moves
    }

    pub fn advance(&mut self, effort: Effort) -> Survey {
        let mut spent = 0;
        while self.best > self.goal {
            if self.steps.len() >= MOST_VISITS {
                return Survey::Abandoned;
            }
            if spent >= effort {
                return Survey::Unfinished;
            }
            let Some(Reverse((time, visit))) = self.queue.pop() else { break };
            spent += self.expand(visit, time);
        }
        Survey::Complete
    }

    fn key(&self, trolley: usize) -> u64 {
        self.state.key() ^ if self.minds_trolley { scramble(trolley as u64) } else { 0 }
    }

    /// Returns the effort that it took.
    fn expand(&mut self, visit: u32, time: u64) -> Effort {
        self.taken.drain(..).for_each(|step| self.state.undo(step));
        self.taken.extend(steps_back(&self.steps, visit));
        self.taken.iter().rev().for_each(|&step| self.state.apply(step));
        let trolley = self.taken.first().map_or(self.state.floors.first_stack(), |step| step.ends().1);
        let mut spent = 200 + 30 * self.taken.len() as Effort;
        if self.least_time[&self.key(trolley)] < time {
            return spent;
        }
        #[cfg(debug_assertions)]
        self.state.audit();
        let blocking = self.state.stacks.blocking();
        let segregated = self.state.stacks.is_segregated();
        let disorder = Disorder { unsorted: blocking > 0 || !segregated, blocking };
        if disorder < self.best && segregated >= self.keeps_segregation && self.state.stacks.skyline.is_lane_empty() {
            self.best = disorder;
            self.best_visit = visit;
        }
        for from in self.state.stacks.sources() {
            for to in self.state.stacks.destinations(from).into_iter().chain(self.state.stacks.truck_for(from)) {
                let step = LabelledMove::new(from, to, true);
                let time = time + self.costs.of(&self.state.stacks, trolley, from, to);
                self.state.apply(step);
                let least = self.least_time.entry(self.key(to)).or_insert(u64::MAX);
                if time < *least {
                    *least = time;
                    self.steps.push((visit, step));
                    self.queue.push(Reverse((time, self.steps.len() as u32)));
                }
                self.state.undo(step);
                spent += 100;
            }
        }
        spent
    }
}

fn steps_back(steps: &[(u32, LabelledMove)], mut visit: u32) -> impl Iterator<Item = LabelledMove> {
    std::iter::from_fn(move || {
        let step;
        (visit, step) = steps[visit.checked_sub(1)? as usize];
        Some(step)
    })
}
