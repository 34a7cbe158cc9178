//! Brings one container to one slot, whatever lies on either and whatever stands between them.
//!
//! Only the heights and that container's place matter, so a best-first search over them stays small. It finds by
//! itself that a wall must be lowered, a step built, or the container set aside.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::yard::Slot;
use crate::model::yard::limits::STACKS;
use crate::solve::bay::heuristic::growing_plan::GrowingPlan;
use crate::solve::bay::heuristic::seen::{Seen, mix};
use crate::solve::bay::skyline::{Skyline, Step};
use crate::solve::bay::stack_set::StackSet;
use crate::solve::effort::Effort;

/// How many moves a search may weigh before it gives up.
const PATIENCE: usize = 15_000;

pub struct Fetch<'a> {
    pub from: Slot,
    pub to: Slot,
    /// The stacks that may be used.
    pub window: StackSet,
    /// How many containers of each stack must stay where they are.
    pub floors: &'a [u8; STACKS],
}

struct FetchNode {
    skyline: Skyline,
    at: Slot,
    moves: u32,
    parent: usize,
    step: Step,
}

#[derive(Default)]
pub struct Fetcher {
    nodes: Vec<FetchNode>,
    /// A priority, and a move from a node. Among equals the latest node comes first.
    queue: BinaryHeap<(Reverse<u32>, u16, Step)>,
    seen: Seen,
    pub effort: Effort,
}

impl Fetcher {
    /// Adds the moves to `growing` and says so, or leaves it as it was.
    pub fn fetch(&mut self, growing: &mut GrowingPlan, wanted: &Fetch) -> bool {
        self.nodes.clear();
        self.queue.clear();
        self.seen.clear();
        let mut node = FetchNode {
            skyline: growing.bay.skyline.clone(),
            at: wanted.from,
            moves: 0,
            parent: 0,
            step: Step::default(),
        };
        let mut weighed = 0;
        while node.at != wanted.to {
            if self.seen.insert(node.fingerprint()) {
                weighed += self.expand(node, wanted);
            }
            let Some((_, parent, step)) = self.queue.pop().filter(|_| weighed < PATIENCE) else {
                self.effort += 120 * weighed as Effort;
                return false;
            };
            let FetchNode { skyline, at, moves, .. } = &self.nodes[usize::from(parent)];
            let mut skyline = skyline.clone();
            let at = follow(&mut skyline, *at, step);
            node = FetchNode { skyline, at, moves: moves + 1, parent: parent.into(), step };
        }
        self.effort += 50 * weighed as Effort;
        self.replay(&node, growing);
        true
    }

    /// Queues every move from a node, and returns how much there was to weigh.
    fn expand(&mut self, mut node: FetchNode, wanted: &Fetch) -> usize {
        let (index, queued) = (self.nodes.len() as u16, self.queue.len());
        for from in wanted.window {
            if node.skyline.heights[from] <= wanted.floors[from] {
                continue;
            }
            for to in node.skyline.destinations(from) & wanted.window {
                let step = Step::new(from, to);
                let at = follow(&mut node.skyline, node.at, step);
                // The moves made count for little: a way found soon is worth more than the shortest.
                let priority = 3 * node.moves + wanted.estimate(&node.skyline, at) as u32;
                self.queue.push((Reverse(priority), index, step));
                node.skyline.shift(step.reversed());
            }
        }
        self.nodes.push(node);
        1 + self.queue.len() - queued
    }

    fn replay(&self, last: &FetchNode, growing: &mut GrowingPlan) {
        let first = growing.steps.len();
        let ancestors = std::iter::successors(Some(last), |node| self.nodes.get(node.parent));
        growing.steps.extend(ancestors.take(last.moves as usize).map(|node| node.step));
        growing.steps[first..].reverse();
        growing.steps[first..].iter().for_each(|&step| growing.bay.apply(step));
    }
}

impl FetchNode {
    fn fingerprint(&self) -> u64 {
        let place = mix(1, (self.at.stack << 8 | self.at.tier) as u64);
        self.skyline.heights.as_chunks().0.iter().fold(place, |hash, &chunk| mix(hash, u64::from_le_bytes(chunk)))
    }
}

/// Makes the move, and says where it leaves the container that was `at` that slot.
fn follow(skyline: &mut Skyline, at: Slot, step: Step) -> Slot {
    let carried = at == Slot { stack: step.from(), tier: skyline.height(step.from()) - 1 };
    let landing = Slot { stack: step.to(), tier: skyline.height(step.to()) };
    skyline.shift(step);
    if carried { landing } else { at }
}

impl Fetch<'_> {
    /// A guess at the moves left, in sixteenths.
    fn estimate(&self, skyline: &Skyline, at: Slot) -> usize {
        if at == self.to {
            return 0;
        }
        let (home, goal) = (at.stack, self.to.stack);
        let above = skyline.height(home) - at.tier - 1;
        let in_the_slot = skyline.height(goal) - self.to.tier;
        if home == goal {
            return 16 * (in_the_slot + above) + 40;
        }
        // Containers that have nowhere to go until this one is lifted onto a higher stack.
        let homeless = (above + in_the_slot).saturating_sub(skyline.room(self.window.without(home).without(goal)));
        let digging = 16 * (1 + above + homeless) + 20 * in_the_slot;
        let walls = StackSet::between(home, goal) & skyline.walls(at.tier + 1);
        if walls.is_empty() {
            return digging;
        }
        // No stop can be made on a wall outside the window, so a step must be built on this side of it.
        let step_to_build = |wall: usize| {
            let side = if home < wall { StackSet::before(wall) } else { StackSet::after(wall) };
            let highest = (side & self.window).into_iter().map(|stack| skyline.height(stack)).max().unwrap_or(0);
            skyline.height(wall).saturating_sub(highest + 1)
        };
        let building: usize = (walls & !self.window).into_iter().map(step_to_build).sum();
        digging + 12 + 2 * home.abs_diff(goal) + 16 * (walls & skyline.full()).len() + 20 * building
    }
}
