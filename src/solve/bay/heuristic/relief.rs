//! Beam search for fewer blocking containers, a move at a time, for plans that stop short of sorted.

use super::costs::scaled;
use super::frontier::{Frontier, Offers};
use super::growing_plan::GrowingPlan;
use super::ranked_bay::RankedBay;
use super::record::Faults;
use crate::model::yard::Rank;
use crate::model::yard::limits::STACKS;
use crate::solve::bay::skyline::Step;
use crate::solve::effort::Effort;

pub struct Relief {
    frontier: Frontier,
    pub best: Best,
}

/// The shortest plan found that leaves the fewest blocking containers.
pub struct Best {
    pub steps: Vec<Step>,
    blocking: usize,
}

impl Relief {
    /// `start` must be segregated. The width is cut to keep a depth within a millisecond or two.
    pub fn new(start: GrowingPlan, width: usize) -> Self {
        let widest = 40_000 / start.bay.skyline.usable.len().pow(2).max(64);
        let best = Best { steps: start.steps.clone(), blocking: Faults::of(&start.bay).blocking };
        Self { frontier: Frontier::new(start, width.clamp(1, widest)), best }
    }

    /// Adds a state to the present depth.
    pub fn admit(&mut self, growing: &GrowingPlan) {
        self.frontier.admit(growing.clone());
    }

    /// Whether more depths are unlikely to gain anything.
    pub fn is_spent(&self) -> bool {
        let is_stale = |leader: &GrowingPlan| leader.steps.len() > self.best.steps.len() + 2 * leader.bay.skyline.tiers;
        self.best.blocking == 0 || self.frontier.leader().is_none_or(is_stale)
    }

    /// Goes one move deeper.
    pub fn descend(&mut self) -> Effort {
        self.frontier.descend(|growing, offers| self.best.expand(growing, offers))
    }
}

impl Best {
    /// Offers every move from a state, and keeps any that leaves fewer blocking containers than ever.
    fn expand(&mut self, GrowingPlan { bay, steps }: &GrowingPlan, offers: &mut Offers) -> Effort {
        let (mut whole, mut lifted) = ([StackSummary::default(); STACKS], [StackSummary::default(); STACKS]);
        let (mut score, mut blocking, mut strays, mut effort) = (0, 0, 0, 100);
        for stack in bay.skyline.usable {
            whole[stack] = StackSummary::on_ground(bay, stack);
            for &rank in bay.containers(stack) {
                lifted[stack] = whole[stack];
                whole[stack] = whole[stack].with(bay, stack, rank);
            }
            score += whole[stack].score(bay);
            (blocking, strays) = (blocking + whole[stack].blocking, strays + whole[stack].strays);
            effort += 10 * bay.height(stack) as Effort;
        }
        for from in bay.skyline.sources() {
            let (before, after) = (whole[from], lifted[from]);
            let score = score + after.score(bay) - before.score(bay);
            let (blocking, strays) =
                (blocking + after.blocking - before.blocking, strays + after.strays - before.strays);
            for to in bay.skyline.destinations(from) {
                let (before, after, step) = (whole[to], whole[to].with(bay, to, bay.top(from)), Step::new(from, to));
                let blocking = (blocking + after.blocking - before.blocking) as usize;
                if blocking < self.blocking && strays + after.strays == before.strays {
                    self.blocking = blocking;
                    self.steps.clone_from(steps);
                    self.steps.push(step);
                }
                offers.add(step, score + after.score(bay) - before.score(bay));
            }
        }
        effort
    }
}

/// A summary of one stack.
#[derive(Clone, Copy, Default)]
struct StackSummary {
    height: u8,
    earliest: Rank,
    blocking: i32,
    strays: i32,
    /// Containers that are blocking, stray or both.
    faulty: i32,
}

impl StackSummary {
    fn on_ground(bay: &RankedBay, stack: usize) -> Self {
        Self { earliest: bay.rank_under(stack, 0), ..Self::default() }
    }

    fn with(self, bay: &RankedBay, stack: usize, rank: Rank) -> Self {
        let blocks = self.height > 0 && rank > self.earliest;
        let strays = !bay.belongs(rank, stack, (self.height > 0).then(|| bay.rank(stack, 0)));
        Self {
            height: self.height + 1,
            earliest: if self.height == 0 { rank } else { self.earliest.min(rank) },
            blocking: self.blocking + i32::from(blocks),
            strays: self.strays + i32::from(strays),
            faulty: self.faulty + i32::from(blocks | strays),
        }
    }

    /// Smaller is better. A fault counts most; then free slots count for more, the later the containers they can take.
    fn score(self, bay: &RankedBay) -> i32 {
        let room = bay.skyline.tiers as i32 - i32::from(self.height);
        let latest_taken = if bay.is_exclusive(self.earliest) { 0 } else { i32::from(self.earliest) };
        scaled(bay, 64 * self.faulty + 4 * self.faulty.min(1)) - (14 * room + 8 * room.min(1)) * latest_taken
    }
}
