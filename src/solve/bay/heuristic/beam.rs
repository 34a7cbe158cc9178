//! Beam search that scores each state by a greedy run to the end, after Araya and Toledo.
//!
//! One depth is one move or one dig, mostly with every container that then fits. So the beam decides which stacks
//! are dug out and in what order, and leaves the details to the repair. Branching on several moves at once is after
//! the compound moves of Bortfeldt and Forster (2012).

use rand::RngExt;

use super::costs::{self, scaled};
use super::demand::{Dig, digs};
use super::growing_plan::GrowingPlan;
use super::ranked_bay::RankedBay;
use super::record::Record;
use super::seen::{Seen, mix};
use super::{Effort, greedy};
use crate::model::random::Rng;
use crate::solve::bay::skyline::Step;
use crate::solve::bay::stack_set::StackSet;

/// How many of the likeliest actions are tried from each state.
const MOVES_PER_STACK: usize = 2;
const MOVES: usize = 10;
const DIGS: usize = 6;

/// Whether a single move is a depth to itself, which suits small bays, or is followed by all that then fits.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pace {
    Step,
    Stride,
}

#[derive(Clone, Copy)]
enum Action {
    Move { cost: i32, step: Step },
    Dig(Dig),
}

impl Action {
    fn apply(self, growing: &mut GrowingPlan, pace: Pace) {
        match self {
            Self::Move { step, .. } => growing.shift(step),
            Self::Dig(dig) => greedy::dig(growing, dig),
        }
        if pace == Pace::Stride || matches!(self, Self::Dig(_)) {
            greedy::place_all_that_fit(growing);
        }
    }
}

struct Child {
    score: usize,
    parent: usize,
    action: Action,
}

pub struct RolloutBeam {
    start: RankedBay,
    width: usize,
    pace: Pace,
    parents: Vec<GrowingPlan>,
    /// How many parents have had their actions listed.
    opened: usize,
    /// What is left to try from the parent opened last.
    actions: Vec<Action>,
    children: Vec<Child>,
    seen: Seen,
    rollout: GrowingPlan,
    /// Blurs the scores by up to a move, so that no two searches take the same course.
    salt: u64,
    pub best: Record,
}

impl RolloutBeam {
    /// A search among the plans that begin with `opening`.
    pub fn new(start: &RankedBay, opening: &[Step], width: usize, rng: &mut Rng) -> Self {
        Self {
            start: start.clone(),
            width,
            pace: if rng.random_ratio(1, 3) { Pace::Step } else { Pace::Stride },
            parents: vec![GrowingPlan::after(start, opening)],
            opened: 0,
            actions: Vec::new(),
            children: Vec::new(),
            seen: Seen::default(),
            rollout: GrowingPlan::new(start),
            salt: rng.random(),
            best: Record::of(start, &[]),
        }
    }

    /// Scores one more state, or returns nothing if the search is over.
    pub fn advance(&mut self) -> Option<Effort> {
        let action = self.next_action()?;
        let (parent, rollout) = (self.opened - 1, &mut self.rollout);
        rollout.reset_to(&self.parents[parent]);
        action.apply(rollout, self.pace);
        let limit = if self.best.grade.unsorted { greedy::longest_plan(&self.start) } else { self.best.grade.moves };
        let fingerprint = rollout.bay.fingerprint();
        if rollout.steps.len() + rollout.bay.misplaced < limit && self.seen.insert(fingerprint) {
            let moves = greedy::finish(rollout, limit + limit / 4);
            if rollout.bay.misplaced == 0 && (moves < limit || self.best.grade.unsorted) {
                self.best = Record::of(&self.start, &rollout.steps);
            }
            let blur = (mix(self.salt, fingerprint) % 16) as usize;
            self.children.push(Child { score: 16 * moves + blur, parent, action });
        }
        Some(greedy::effort(&self.start, rollout.steps.len() - self.parents[parent].steps.len()))
    }

    fn next_action(&mut self) -> Option<Action> {
        while self.actions.is_empty() {
            if self.opened == self.parents.len() {
                self.descend();
            }
            list_actions(&self.parents.get(self.opened)?.bay, &mut self.actions);
            self.opened += 1;
        }
        self.actions.pop()
    }

    fn descend(&mut self) {
        self.children.sort_by_key(|child| child.score);
        let grow = |child: &Child| {
            let mut growing = self.parents[child.parent].clone();
            child.action.apply(&mut growing, self.pace);
            growing
        };
        self.parents = self.children.iter().take(self.width).map(grow).collect();
        self.children.clear();
        self.opened = 0;
    }
}

fn list_actions(bay: &RankedBay, actions: &mut Vec<Action>) {
    for from in bay.skyline.sources() {
        let lifting = costs::source(bay, from) + if bay.untidy.has(from) { 0 } else { scaled(bay, 16) };
        let onto =
            |to| Action::Move { cost: lifting + costs::parking(bay, bay.top(from), to), step: Step::new(from, to) };
        let first = actions.len();
        actions.extend(bay.skyline.destinations(from).into_iter().map(onto));
        keep_cheapest(actions, first, MOVES_PER_STACK);
    }
    keep_cheapest(actions, 0, MOVES);
    let first = actions.len();
    actions.extend(digs(bay, StackSet::ALL).map(Action::Dig));
    keep_cheapest(actions, first, DIGS);
}

/// Of the actions from `first` on, which are all of one kind, keeps the `count` cheapest.
fn keep_cheapest(actions: &mut Vec<Action>, first: usize, count: usize) {
    actions[first..].sort_by_key(|action| match *action {
        Action::Move { cost, .. } | Action::Dig(Dig { cost, .. }) => cost,
    });
    actions.truncate(first + count);
}
