//! The states of a beam search that goes one move at a time, and scores moves without making them.

use super::growing_plan::GrowingPlan;
use super::ranked_bay::RankedBay;
use super::seen::{Seen, mix};
use crate::model::yard::Rank;
use crate::solve::bay::skyline::Step;
use crate::solve::effort::Effort;

struct BeamState {
    growing: GrowingPlan,
    /// The sum of a hash for each container in its slot, so that a move changes it in constant time.
    key: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    score: i32,
    parent: u16,
    step: Step,
}

/// Where the moves from one state are offered.
pub struct Offers<'a> {
    children: &'a mut Vec<Offer>,
    parent: u16,
}

impl Offers<'_> {
    /// A smaller score is better.
    pub fn add(&mut self, step: Step, score: i32) {
        self.children.push(Offer { score, parent: self.parent, step });
    }
}

pub struct Frontier {
    width: usize,
    states: Vec<BeamState>,
    /// The depth before, kept for its allocations.
    spare: Vec<BeamState>,
    children: Vec<Offer>,
    seen: Seen,
}

impl Frontier {
    pub fn new(start: GrowingPlan, width: usize) -> Self {
        let mut frontier =
            Self { width, states: Vec::new(), spare: Vec::new(), children: Vec::new(), seen: Seen::default() };
        frontier.admit(start);
        frontier
    }

    /// Adds a state to the present depth.
    pub fn admit(&mut self, growing: GrowingPlan) {
        let bay = &growing.bay;
        let slots =
            |stack| bay.containers(stack).iter().enumerate().map(move |(tier, &rank)| slot_key(stack, tier, rank));
        let key = bay.skyline.usable.into_iter().flat_map(slots).fold(0, u64::wrapping_add);
        self.states.push(BeamState { growing, key });
    }

    /// The state with the best score.
    pub fn leader(&self) -> Option<&GrowingPlan> {
        self.states.first().map(|state| &state.growing)
    }

    /// Goes one move deeper, by the best of the moves that `expand` offers from each state.
    pub fn descend(&mut self, mut expand: impl FnMut(&GrowingPlan, &mut Offers) -> Effort) -> Effort {
        self.children.clear();
        let offer = |(parent, state): (u16, &BeamState)| {
            expand(&state.growing, &mut Offers { children: &mut self.children, parent })
        };
        let effort: Effort = (0..).zip(&self.states).map(offer).sum();
        // Many of the best are the same layout, reached in another order.
        let shortlist = (6 * self.width).min(self.children.len());
        if shortlist < self.children.len() {
            self.children.select_nth_unstable(shortlist);
        }
        self.children[..shortlist].sort_unstable();
        let mut kept = 0;
        for child in &self.children[..shortlist] {
            let parent = &self.states[usize::from(child.parent)];
            let key = key_after(&parent.growing.bay, parent.key, child.step);
            if kept == self.width || !self.seen.insert(key) {
                continue;
            }
            match self.spare.get_mut(kept) {
                Some(state) => state.growing.reset_to(&parent.growing),
                None => self.spare.push(BeamState { growing: parent.growing.clone(), key }),
            }
            self.spare[kept].key = key;
            self.spare[kept].growing.shift(child.step);
            kept += 1;
        }
        self.spare.truncate(kept);
        std::mem::swap(&mut self.states, &mut self.spare);
        effort + (15 * self.children.len() + 50 * shortlist + 100 * kept) as Effort
    }
}

fn slot_key(stack: usize, tier: usize, rank: Rank) -> u64 {
    mix(mix(1, (stack << 8 | tier) as u64), rank.into())
}

fn key_after(bay: &RankedBay, key: u64, step: Step) -> u64 {
    let (from, to, rank) = (step.from(), step.to(), bay.top(step.from()));
    key.wrapping_sub(slot_key(from, bay.height(from) - 1, rank)).wrapping_add(slot_key(to, bay.height(to), rank))
}
