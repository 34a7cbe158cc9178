//! Sorts a bay that is too crowded or too walled in for the greedy, by finishing its stacks from one end to the other.
//!
//! A finished stack at the end of the bay is in nobody's way, and the free slots travel along with the work, so each
//! stack is built within a small, roomy window. The plans are long, and are meant to be repaired.

mod fetch;
mod site;

use std::cmp::Reverse;

use rand::RngExt;

use self::fetch::{Errand, Fetcher, Slot};
use self::site::Site;
use super::Work;
use super::bay::Rank;
use super::draft::Draft;
use super::skyline::Step;
use crate::model::random::{Rng, below};
use crate::model::yard::Clearance;
use crate::model::yard::limits::STACKS;
use crate::solve::bay::stack_set::StackSet;

/// The fewest stacks in a window.
const WINDOW: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    /// Fills one stack after another to the top.
    Rebuild,
    /// Places the containers from the latest to the earliest, and leaves what it can where it is.
    /// This makes fewer moves, but can wall itself in.
    Mend,
}

pub struct Sweep {
    pub draft: Draft,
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

impl Sweep {
    /// Its choices are drawn by lot, so another try may succeed where one fails.
    pub fn new(draft: Draft, manner: Manner, rng: &mut Rng) -> Self {
        let skyline = &draft.bay.skyline;
        let highest_crossed = match skyline.clearance {
            Clearance::SourceHeight => [1, 1, 1 + below(rng, skyline.tiers), skyline.tiers][below(rng, 4)],
            Clearance::FullStack | Clearance::None => skyline.passable(1),
        };
        Self {
            manner,
            leftwards: rng.random(),
            last_stacks: if manner == Manner::Mend { STACKS } else { 3 + below(rng, 2) },
            dividers: skyline.higher_than(highest_crossed) & !skyline.usable,
            part: StackSet::EMPTY,
            later: skyline.usable,
            waiting: StackSet::EMPTY,
            filling: None,
            floors: [0; STACKS],
            fetcher: Fetcher::default(),
            pool: Vec::new(),
            draft,
        }
    }

    /// Does a little more, or returns nothing if the bay is as sorted as it will get.
    pub fn advance(&mut self, rng: &mut Rng) -> Option<Work> {
        if self.draft.bay.misplaced == 0 {
            return None;
        }
        if let Some((stack, window)) = self.filling {
            if !self.fill(stack, window, rng) {
                self.filling = None;
            }
        } else if (self.part & self.draft.bay.untidy).is_empty() {
            self.begin_part()?;
        } else if self.waiting.len() > self.last_stacks {
            self.begin_stack()?;
        } else if !self.place_latest(rng) {
            self.begin_part()?;
        }
        Some(std::mem::take(&mut self.fetcher.work) + 100 * (5 + self.part.len() as Work))
    }

    fn site(&self) -> Site<'_> {
        Site { bay: &self.draft.bay, stacks: self.part, floors: &self.floors }
    }

    fn first_of(&self, stacks: StackSet) -> Option<usize> {
        if self.leftwards { stacks.highest() } else { stacks.lowest() }
    }

    fn begin_part(&mut self) -> Option<()> {
        let (first, rest) = (self.first_of(self.later)?, self.later);
        self.part = (self.dividers.span_around(first) | StackSet::only(first)) & rest;
        (self.waiting, self.later) = (self.part, rest & !self.part);
        if !(self.part & self.draft.bay.untidy).is_empty() {
            self.clear_room(first, self.part, rest, self.draft.bay.skyline.tiers * 5 / 4);
        }
        Some(())
    }

    fn begin_stack(&mut self) -> Option<()> {
        let (stack, tiers) = (self.first_of(self.waiting)?, self.draft.bay.skyline.tiers);
        self.waiting = self.waiting.without(stack);
        let core = self.site().window(stack, |window| window.len() >= WINDOW);
        self.clear_room(stack, core, self.site().unfinished(), tiers * 7 / 4);
        let site = self.site();
        let enough =
            |window: StackSet| window.len() >= WINDOW && site.candidates(stack, window).count() >= tiers * 5 / 4;
        self.filling = Some((stack, site.window(stack, enough)));
        Some(())
    }

    /// Pushes containers out of `core`, which lies around `stack`, into `stacks` until it has so much `room`.
    fn clear_room(&mut self, stack: usize, core: StackSet, stacks: StackSet, room: usize) {
        while self.draft.bay.skyline.room(core) < room {
            let Some(mut hole) = (stacks & self.draft.bay.skyline.open() & !core).nearest(stack) else { return };
            while !core.has(hole) {
                let skyline = &self.draft.bay.skyline;
                let nearer = (StackSet::between(stack, hole) | StackSet::only(stack)) & stacks;
                let gives =
                    |&from: &usize| skyline.heights[from] > self.floors[from] && skyline.destinations(from).has(hole);
                let merit =
                    |&from: &usize| if core.has(from) { STACKS + skyline.height(from) } else { from.abs_diff(hole) };
                let Some(from) = nearer.into_iter().filter(gives).max_by_key(merit) else { return };
                self.draft.shift(Step::new(from, hole));
                hole = from;
            }
        }
    }

    /// Gives `stack` its next final container: one that is easy to fetch, and leaves enough earlier ones to top it up.
    fn fill(&mut self, stack: usize, window: StackSet, rng: &mut Rng) -> bool {
        let mut pool = std::mem::take(&mut self.pool);
        pool.clear();
        pool.extend(self.site().candidates(stack, window));
        pool.sort_by_key(|&(rank, _)| Reverse(rank));
        let (bay, to) = (&self.draft.bay, self.site().next_slot(stack));
        let slots = bay.skyline.tiers - to.level;
        let priced = |&(rank, from): &(Rank, Slot)| {
            let skipped = pool.partition_point(|&(later, _)| later > rank);
            let depth = bay.height(from.stack) - from.level + 2 * usize::from(from.stack == stack);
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
        let (site, bay) = (self.site(), &self.draft.bay);
        let latest = site.loose(site.stacks).map(|(rank, _)| rank).filter(|&rank| !bay.is_exclusive(rank)).max();
        let mut best = None;
        for rank in latest.into_iter().chain(Some(bay.other).filter(|&other| bay.is_exclusive(other))) {
            let homes = site.homes(rank);
            for (_, from) in site.loose(site.stacks).filter(|&(loose, _)| loose == rank) {
                let moves = homes.into_iter().map(|stack| site.next_slot(stack));
                best = moves.map(|to| (self.placing_cost(from, to), rng.random::<u8>(), from, to)).chain(best).min();
            }
        }
        let Some((_, _, from, to)) = best else { return false };
        let is_roomy = |window| bay.skyline.room(window) >= 2 * bay.skyline.tiers;
        let window =
            site.window(to.stack, |window| window.len() >= WINDOW && window.has(from.stack) && is_roomy(window));
        self.finalise(from, to, window)
    }

    fn placing_cost(&self, from: Slot, to: Slot) -> usize {
        let bay = &self.draft.bay;
        let digging = 1 + bay.height(from.stack) - from.level + bay.height(to.stack) - to.level;
        let fetching = if from == to { 0 } else { digging + from.stack.abs_diff(to.stack) / 4 };
        let closing = 20 * usize::from(to.level + 1 == bay.skyline.tiers);
        match self.manner {
            Manner::Mend if from == to => 0,
            Manner::Mend => fetching + closing,
            // The last stacks rise together, so that each has slots to park in for as long as possible.
            Manner::Rebuild => fetching + closing + 2 * to.level,
        }
    }

    /// Fetches a container to its final slot, if need be with the help of the next part's stacks.
    fn finalise(&mut self, from: Slot, to: Slot, window: StackSet) -> bool {
        let widen = |wider: StackSet, _| {
            (self.later & !wider).nearest(to.stack).map_or(wider, |next| wider | StackSet::only(next))
        };
        let wider = (0..3).fold(window, widen);
        let mut fetch =
            |window| self.fetcher.fetch(&mut self.draft, &Errand { from, to, window, floors: &self.floors });
        let arrived = fetch(window) || (wider != window && fetch(wider));
        self.floors[to.stack] += u8::from(arrived);
        arrived
    }
}
