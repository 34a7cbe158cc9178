//! The states of a beam search that goes one move at a time, and scores moves without making them.

use super::Work;
use super::bay::{Bay, Rank};
use super::draft::Draft;
use super::seen::{Seen, mix};
use super::skyline::Step;

struct State {
    draft: Draft,
    /// The sum of a hash for each container in its slot, so that a move changes it in constant time.
    key: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Child {
    score: i32,
    parent: u16,
    step: Step,
}

/// Where the moves from one state are offered.
pub struct Offers<'a> {
    children: &'a mut Vec<Child>,
    parent: u16,
}

impl Offers<'_> {
    /// A smaller score is better.
    pub fn add(&mut self, step: Step, score: i32) {
        self.children.push(Child { score, parent: self.parent, step });
    }
}

pub struct Frontier {
    width: usize,
    states: Vec<State>,
    /// The level before, kept for its allocations.
    spare: Vec<State>,
    children: Vec<Child>,
    seen: Seen,
}

impl Frontier {
    pub fn new(start: Draft, width: usize) -> Self {
        let mut frontier =
            Self { width, states: Vec::new(), spare: Vec::new(), children: Vec::new(), seen: Seen::default() };
        frontier.admit(start);
        frontier
    }

    /// Adds a state to the present level.
    pub fn admit(&mut self, draft: Draft) {
        let bay = &draft.bay;
        let slots =
            |stack| bay.containers(stack).iter().enumerate().map(move |(level, &rank)| slot_key(stack, level, rank));
        let key = bay.skyline.usable.into_iter().flat_map(slots).fold(0, u64::wrapping_add);
        self.states.push(State { draft, key });
    }

    /// The state with the best score.
    pub fn leader(&self) -> Option<&Draft> {
        self.states.first().map(|state| &state.draft)
    }

    /// Goes one move deeper, by the best of the moves that `expand` offers from each state.
    pub fn descend(&mut self, mut expand: impl FnMut(&Draft, &mut Offers) -> Work) -> Work {
        self.children.clear();
        let offer =
            |(parent, state): (u16, &State)| expand(&state.draft, &mut Offers { children: &mut self.children, parent });
        let work: Work = (0..).zip(&self.states).map(offer).sum();
        // Many of the best are the same layout, reached in another order.
        let shortlist = (6 * self.width).min(self.children.len());
        if shortlist < self.children.len() {
            self.children.select_nth_unstable(shortlist);
        }
        self.children[..shortlist].sort_unstable();
        let mut kept = 0;
        for child in &self.children[..shortlist] {
            let parent = &self.states[usize::from(child.parent)];
            let key = key_after(&parent.draft.bay, parent.key, child.step);
            if kept == self.width || !self.seen.insert(key) {
                continue;
            }
            match self.spare.get_mut(kept) {
                Some(state) => state.draft.reset_to(&parent.draft),
                None => self.spare.push(State { draft: parent.draft.clone(), key }),
            }
            self.spare[kept].key = key;
            self.spare[kept].draft.shift(child.step);
            kept += 1;
        }
        self.spare.truncate(kept);
        std::mem::swap(&mut self.states, &mut self.spare);
        work + (15 * self.children.len() + 50 * shortlist + 100 * kept) as Work
    }
}

fn slot_key(stack: usize, level: usize, rank: Rank) -> u64 {
    mix(mix(1, (stack << 8 | level) as u64), rank.into())
}

fn key_after(bay: &Bay, key: u64, step: Step) -> u64 {
    let (from, to, rank) = (step.from(), step.to(), bay.top(step.from()));
    key.wrapping_sub(slot_key(from, bay.height(from) - 1, rank)).wrapping_add(slot_key(to, bay.height(to), rank))
}
