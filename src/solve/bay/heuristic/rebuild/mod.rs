//! Sorts a bay that is too crowded or too walled in for the greedy, by finishing its stacks from one end to the other.
//!
//! A finished stack at the end of the bay is in nobody's way, and the free slots travel along with the effort, so each
//! stack is built within a small, roomy window. The plans are long, and are meant to be repaired.

mod fetch;
mod section;

use std::cmp::Reverse;

use rand::RngExt;

use self::fetch::{Fetch, Fetcher};
use self::section::Section;
use super::growing_plan::GrowingPlan;
use crate::model::random::{Rng, below};
use crate::model::yard::limits::STACKS;
use crate::model::yard::{Clearance, Rank, Slot};
use crate::solve::bay::skyline::Step;
use crate::solve::bay::stack_set::StackSet;
use crate::solve::effort::Effort;

/// The fewest stacks in a window.
const WINDOW: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    /// Fills one stack after another to the top.
    Fill,
    /// Places the containers from the latest to the earliest, and leaves what it can where it is.
    /// This makes fewer moves, but can wall itself in.
    Mend,
}

pub struct Rebuild {
    pub growing: GrowingPlan,
    manner: Manner,
    leftwards: bool,
    /// How many stacks are filled side by side at the end: a full stack is no use for parking, and sorting takes three.
    last_stacks: usize,
    /// The locked stacks that are taken to cut the bay into parts.
    dividers: StackSet,
    /// The stacks of the part being sorted, and those of the parts to come.
    part: StackSet,
    later: StackSet,
    /// The stacks of the part that have not had their turn.
    waiting: StackSet,
    /// The stack being filled, and the window that it draws on.
    filling: Option<(usize, StackSet)>,
    floors: [u8; STACKS],
    fetcher: Fetcher,
    pool: Vec<(Rank, Slot)>,
}

impl Rebuild {
    /// Its choices are drawn by lot, so another try may succeed where one fails.
    pub fn new(growing: GrowingPlan, manner: Manner, rng: &mut Rng) -> Self {
        let skyline = &growing.bay.skyline;
        let highest_crossed = match skyline.clearance {
            Clearance::SourceHeight => [1, 1, 1 + below(rng, skyline.tiers), skyline.tiers][below(rng, 4)],
            Clearance::FullStack | Clearance::None => skyline.passable(1),
        };
        Self {
            manner,
            // Stacks that are finished beside the lane would wall it off.
            leftwards: rng.random::<bool>() || (!skyline.lane.is_empty() && skyline.clearance != Clearance::None),
            last_stacks: if manner == Manner::Mend { STACKS } else { 3 + below(rng, 2) },
            dividers: skyline.higher_than(highest_crossed) & !skyline.usable,
            part: StackSet::EMPTY,
            later: skyline.usable,
            waiting: StackSet::EMPTY,
            filling: None,
            floors: [0; STACKS],
            fetcher: Fetcher::default(),
            pool: Vec::new(),
            growing,
        }
    }

    /// Does a little more, or returns nothing if the bay is as sorted as it will get.
    pub fn advance(&mut self, rng: &mut Rng) -> Option<Effort> {
        if self.growing.bay.misplaced == 0 {
            return None;
        }
        if let Some((stack, window)) = self.filling {
            if !self.fill(stack, window, rng) {
                self.filling = None;
            }
        } else if (self.part & self.growing.bay.untidy).is_empty() {
            self.begin_part()?;
        } else if self.waiting.len() > self.last_stacks {
            self.begin_stack()?;
        } else if !self.place_latest(rng) {
            self.begin_part()?;
        }
        Some(std::mem::take(&mut self.fetcher.effort) + 100 * (5 + self.part.len() as Effort))
    }

    fn section(&self) -> Section<'_> {
        Section { bay: &self.growing.bay, stacks: self.part, floors: &self.floors }
    }

    fn first_of(&self, stacks: StackSet) -> Option<usize> {
        if self.leftwards { stacks.highest() } else { stacks.lowest() }
    }

    fn begin_part(&mut self) -> Option<()> {
        let (first, rest) = (self.first_of(self.later)?, self.later);
        self.part = (self.dividers.span_around(first) | StackSet::only(first)) & rest;
        self.waiting = self.part & !self.growing.bay.skyline.lane;
        self.later = rest & !self.part;
        if !(self.part & self.growing.bay.untidy).is_empty() {
            self.clear_room(first, self.part, rest, self.growing.bay.skyline.tiers * 5 / 4);
        }
        Some(())
    }

    fn begin_stack(&mut self) -> Option<()> {
        let (stack, tiers) = (self.first_of(self.waiting)?, self.growing.bay.skyline.tiers);
        self.waiting = self.waiting.without(stack);
        let core = self.section().window(stack, |window| window.len() >= WINDOW);
        self.clear_room(stack, core, self.section().unfinished(), tiers * 7 / 4);
        let section = self.section();
        let enough =
            |window: StackSet| window.len() >= WINDOW && section.candidates(stack, window).count() >= tiers * 5 / 4;
        self.filling = Some((stack, section.window(stack, enough)));
        Some(())
    }

    /// Pushes containers out of `core`, which lies around `stack`, into `stacks` until it has so much `room`.
    fn clear_room(&mut self, stack: usize, core: StackSet, stacks: StackSet, room: usize) {
        while self.growing.bay.skyline.room(core) < room {
            let Some(mut hole) = (stacks & self.growing.bay.skyline.with_room() & !core).nearest(stack) else { return };
            while !core.has(hole) {
                let skyline = &self.growing.bay.skyline;
                let nearer = (StackSet::between(stack, hole) | StackSet::only(stack)) & stacks;
                let gives =
                    |&from: &usize| skyline.heights[from] > self.floors[from] && skyline.destinations(from).has(hole);
                let merit =
                    |&from: &usize| if core.has(from) { STACKS + skyline.height(from) } else { from.abs_diff(hole) };
                let Some(from) = nearer.into_iter().filter(gives).max_by_key(merit) else { return };
                self.growing.shift(Step::new(from, hole));
                hole = from;
            }
        }
    }

    /// Gives `stack` its next final container: one that is easy to fetch, and leaves enough earlier ones to top it up.
    fn fill(&mut self, stack: usize, window: StackSet, rng: &mut Rng) -> bool {
        let mut pool = std::mem::take(&mut self.pool);
        pool.clear();
        pool.extend(self.section().candidates(stack, window));
        pool.sort_by_key(|&(rank, _)| Reverse(rank));
        let (bay, to) = (&self.growing.bay, self.section().next_slot(stack));
        let slots = bay.skyline.tiers - to.tier;
        let priced = |&(rank, from): &(Rank, Slot)| {
            let skipped = pool.partition_point(|&(later, _)| later > rank);
            let depth = bay.height(from.stack) - from.tier + 2 * usize::from(from.stack == stack);
            let fetching = if from == to { 0 } else { 16 * depth + 4 * from.stack.abs_diff(stack) };
            let leaves_enough = skipped <= pool.len().saturating_sub(slots);
            leaves_enough.then(|| (fetching + 12 * skipped * slots / pool.len() + below(rng, 8), from))
        };
        let choice = pool.iter().filter_map(priced).min().filter(|_| slots > 0);
        self.pool = pool;
        choice.is_some_and(|(_, from)| self.finalise(from, to, window))
    }

    /// Gives a final slot to the loose container of either kind that loads last.
    fn place_latest(&mut self, rng: &mut Rng) -> bool {
        let (section, bay) = (self.section(), &self.growing.bay);
        let latest = section.loose(section.stacks).map(|(rank, _)| rank).filter(|&rank| !bay.is_exclusive(rank)).max();
        let mut best = None;
        for rank in latest.into_iter().chain(Some(bay.other).filter(|&other| bay.is_exclusive(other))) {
            let homes = section.homes(rank);
            for (_, from) in section.loose(section.stacks).filter(|&(loose, _)| loose == rank) {
                let moves = homes.into_iter().map(|stack| section.next_slot(stack));
                best = moves.map(|to| (self.placing_cost(from, to), rng.random::<u8>(), from, to)).chain(best).min();
            }
        }
        let Some((_, _, from, to)) = best else { return false };
        let is_roomy = |window| bay.skyline.room(window) >= 2 * bay.skyline.tiers;
        let window =
            section.window(to.stack, |window| window.len() >= WINDOW && window.has(from.stack) && is_roomy(window));
        self.finalise(from, to, window)
    }

    fn placing_cost(&self, from: Slot, to: Slot) -> usize {
        let bay = &self.growing.bay;
        let digging = 1 + bay.height(from.stack) - from.tier + bay.height(to.stack) - to.tier;
        let fetching = if from == to { 0 } else { digging + from.stack.abs_diff(to.stack) / 4 };
        let closing = 20 * usize::from(to.tier + 1 == bay.skyline.tiers);
        match self.manner {
            Manner::Mend if from == to => 0,
            Manner::Mend => fetching + closing,
            // The last stacks rise together, so that each has slots to park in for as long as possible.
            Manner::Fill => fetching + closing + 2 * to.tier,
        }
    }

    /// Fetches a container to its final slot, if need be with the help of the next part's stacks.
    fn finalise(&mut self, from: Slot, to: Slot, window: StackSet) -> bool {
        let widen = |wider: StackSet, _| {
            (self.later & !wider).nearest(to.stack).map_or(wider, |next| wider | StackSet::only(next))
        };
        let wider = (0..3).fold(window, widen);
        let mut fetch =
            |window| self.fetcher.fetch(&mut self.growing, &Fetch { from, to, window, floors: &self.floors });
        let arrived = fetch(window) || (wider != window && fetch(wider));
        self.floors[to.stack] += u8::from(arrived);
        arrived
    }
}
