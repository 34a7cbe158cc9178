//! A bay under every rule, in fixed arrays. The exact searches use it, and so does the heuristic for restricted bays.

use std::ops::Range;

use super::BayProblem;
use super::skyline::{Skyline, Step, TRUCK};
use super::stack_set::StackSet;
use crate::model::yard::limits::{STACKS, TIERS};
use crate::model::yard::{Clearance, Container, LoadRanks, Rank, Segregation};

/// A container's rank among the bay's distinct load orders, with what it can stand on and bear, and whether it may be sent away.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RankedContainer(u16);

impl RankedContainer {
    const RANK: u16 = 0x0fff;
    const FOOTPRINT_SHIFT: u16 = 12;
    const NO_ROOF: u16 = 1 << 14;
    const SENDABLE: u16 = 1 << 15;

    fn with_shape(rank: Rank, container: &Container) -> Self {
        let roof = if container.has_roof() { 0 } else { Self::NO_ROOF };
        Self(rank | (container.footprint() as u16) << Self::FOOTPRINT_SHIFT | roof)
    }

    pub fn rank(self) -> Rank {
        self.0 & Self::RANK
    }

    pub fn bits(self) -> u64 {
        self.0.into()
    }

    /// Its footprint and its roof.
    pub fn shape(self) -> u16 {
        self.0 & !(Self::RANK | Self::SENDABLE)
    }

    pub fn is_sendable(self) -> bool {
        self.0 & Self::SENDABLE != 0
    }

    pub fn footprint(self) -> u16 {
        self.shape() & !Self::NO_ROOF
    }

    pub fn has_roof(self) -> bool {
        self.0 & Self::NO_ROOF == 0
    }

    pub fn can_stand_on(self, lower: Self) -> bool {
        lower.shape() == self.footprint()
    }
}

#[derive(Clone)]
pub struct Stacks {
    cells: [[RankedContainer; TIERS]; STACKS],
    /// Its usable stacks are the open ones and the lane.
    pub skyline: Skyline,
    /// The stacks that containers may leave but not come to.
    pub closed: StackSet,
    /// For each closed stack, how many containers never move.
    fixed: [u8; STACKS],
    /// If not, any container can stand on any other, and all shapes are zero.
    pub has_misfits: bool,
    pub segregation: Segregation,
    /// The rank of other ships' containers.
    pub other: Rank,
}

impl Stacks {
    pub fn new(problem: &BayProblem) -> Self {
        let all = Vec::from_iter(problem.columns());
        let movable = problem.rules.movable;
        let unlocked: StackSet = (0..all.len()).filter(|&index| !all[index].locked).collect();
        let open: StackSet = unlocked.into_iter().filter(|&index| all[index].is_open(movable)).collect();
        let ranks = LoadRanks::by_orders(unlocked.into_iter().flat_map(|index| &all[index].containers));
        let mut stacks = Self {
            cells: [[RankedContainer::default(); TIERS]; STACKS],
            skyline: Skyline::flat(problem, open),
            closed: unlocked & !open,
            fixed: [0; STACKS],
            has_misfits: problem.has_misfits(),
            segregation: problem.rules.segregation,
            other: ranks.other(),
        };
        for (index, stack) in all.iter().enumerate() {
            let fixed = stack.fixed_height(movable);
            for (tier, container) in stack.containers.iter().enumerate() {
                let rank = ranks.of(container.order);
                let mut ranked = if stacks.has_misfits {
                    RankedContainer::with_shape(rank, container)
                } else {
                    RankedContainer(rank)
                };
                if problem.rules.send_away && tier >= fixed && container.may_be_sent_away() {
                    ranked.0 |= RankedContainer::SENDABLE;
                }
                stacks.push(index, ranked);
            }
        }
        stacks.closed.into_iter().for_each(|index| stacks.fixed[index] = all[index].fixed_height(movable) as u8);
        stacks
    }

    pub fn max_tiers(&self) -> usize {
        self.skyline.tiers
    }

    /// The stacks that containers may end in.
    pub fn open(&self) -> StackSet {
        self.skyline.usable & !self.skyline.lane
    }

    pub fn unlocked(&self) -> StackSet {
        self.skyline.usable | self.closed
    }

    pub fn height(&self, stack: usize) -> usize {
        self.skyline.height(stack)
    }

    pub fn fixed_height(&self, stack: usize) -> usize {
        self.fixed[stack].into()
    }

    /// From the ground up.
    pub fn containers(&self, stack: usize) -> &[RankedContainer] {
        &self.cells[stack][..self.height(stack)]
    }

    pub fn container(&self, stack: usize, tier: usize) -> RankedContainer {
        self.cells[stack][tier]
    }

    pub fn rank(&self, stack: usize, tier: usize) -> Rank {
        self.container(stack, tier).rank()
    }

    pub fn top_container(&self, stack: usize) -> RankedContainer {
        self.container(stack, self.height(stack) - 1)
    }

    pub fn top(&self, stack: usize) -> Rank {
        self.top_container(stack).rank()
    }

    pub fn push(&mut self, stack: usize, container: RankedContainer) {
        self.cells[stack][self.height(stack)] = container;
        self.skyline.raise(stack);
    }

    pub fn pop(&mut self, stack: usize) -> RankedContainer {
        self.skyline.lower(stack);
        self.cells[stack][self.height(stack)]
    }

    pub fn shift(&mut self, step: Step) {
        let container = self.pop(step.from());
        if !step.sends_away() {
            self.push(step.to(), container);
        }
    }

    /// Those of these stacks on which the container could stand, were they as high as in `heights`.
    #[inline]
    pub fn bearing(&self, container: RankedContainer, among: StackSet, heights: &Skyline) -> StackSet {
        if !self.has_misfits {
            return among;
        }
        let bears = |&stack: &usize| {
            heights.height(stack).checked_sub(1).is_none_or(|top| container.can_stand_on(self.container(stack, top)))
        };
        among.into_iter().filter(bears).collect()
    }

    /// Where the top container of `from` may go.
    pub fn destinations(&self, from: usize) -> StackSet {
        self.bearing(self.top_container(from), self.skyline.destinations(from), &self.skyline)
    }

    /// Whether the top container of `from` may go to the truck.
    #[inline]
    pub fn can_send(&self, from: usize) -> bool {
        self.top_container(from).is_sendable()
            && self.skyline.reaches_truck(from, self.skyline.walls(self.height(from)))
    }

    /// The truck, if the top container of `from` may go there.
    pub fn truck_for(&self, from: usize) -> Option<usize> {
        self.can_send(from).then_some(TRUCK)
    }

    /// The stacks whose top container may move.
    pub fn sources(&self) -> StackSet {
        let closed = self.closed.into_iter().filter(|&stack| self.height(stack) > self.fixed_height(stack));
        self.skyline.sources() | closed.collect()
    }

    pub fn allows(&self, step: Step) -> bool {
        let from = step.from();
        self.sources().has(from)
            && if step.sends_away() { self.can_send(from) } else { self.destinations(from).has(step.to()) }
    }

    /// `None` if one of the steps is not legal.
    pub fn after(&self, steps: &[Step]) -> Option<Self> {
        let mut stacks = self.clone();
        for &step in steps {
            stacks.allows(step).then(|| stacks.shift(step))?;
        }
        Some(stacks)
    }

    /// Whether a plan may as well end like this as like the other.
    pub fn is_as_sorted_as(&self, other: &Self) -> bool {
        self.skyline.is_lane_empty()
            && self.blocking() <= other.blocking()
            && (self.is_segregated() || !other.is_segregated())
    }

    pub fn has_clearance_rule(&self) -> bool {
        self.skyline.clearance != Clearance::None
    }

    /// The ranks that may lie directly on this one in an open stack of a sorted bay.
    pub fn ranks_on(&self, rank: Rank) -> Range<Rank> {
        let kept_apart = rank == self.other && self.segregation != Segregation::None;
        (if kept_apart { rank } else { 0 })..rank + 1
    }

    /// The ranks that may lie at `tier` of an open stack in a sorted bay, if what is beneath stays.
    pub fn ranks_at(&self, stack: usize, tier: usize) -> Range<Rank> {
        match (tier, self.segregation) {
            (1.., _) => self.ranks_on(self.rank(stack, tier - 1)),
            (0, _) if self.skyline.lane.has(stack) => 0..0,
            (0, Segregation::OddEven) if self.skyline.is_odd(stack) => 0..self.other,
            (0, Segregation::OddEven) => self.other..self.other + 1,
            (0, _) => 0..self.other + 1,
        }
    }

    /// How many containers from the ground up could stay where they are. This is the bound "must move".
    pub fn sorted_height(&self, stack: usize) -> usize {
        if self.closed.has(stack) {
            return self.blocking_tiers(stack).next().unwrap_or(self.height(stack));
        }
        (0..self.height(stack)).take_while(|&tier| self.ranks_at(stack, tier).contains(&self.rank(stack, tier))).count()
    }

    /// How many containers of each unlocked stack can never move. This is the rule "too few free slots".
    ///
    /// What leaves a stack must fit in the other open stacks and the lane, and their free slots grow only by
    /// one for each container that is uncovered and sent away.
    pub fn frozen_heights(&self) -> [u8; STACKS] {
        let (free, mut sent) = (self.skyline.room(StackSet::ALL), 0);
        loop {
            let frozen = self.frozen_with(free + sent);
            let uncovered = |stack: usize| self.containers(stack).iter().skip(frozen[stack].saturating_sub(1).into());
            let sendable = self.unlocked().into_iter().flat_map(uncovered).filter(|one| one.is_sendable()).count();
            if sendable == std::mem::replace(&mut sent, sendable) {
                return frozen;
            }
        }
    }

    fn frozen_with(&self, free: usize) -> [u8; STACKS] {
        let frozen = |stack| match self.closed.has(stack) {
            true => self.height(stack).saturating_sub(free).max(self.fixed_height(stack)),
            false if self.skyline.lane.has(stack) => 0,
            false => self.max_tiers().saturating_sub(free),
        };
        std::array::from_fn(|stack| frozen(stack) as u8)
    }

    /// The tiers of a stack's blocking containers, but for the fixed ones.
    pub fn blocking_tiers(&self, stack: usize) -> impl Iterator<Item = usize> {
        let mut earliest = Rank::MAX;
        (0..self.height(stack)).filter(move |&tier| {
            earliest = earliest.min(self.rank(stack, tier));
            self.rank(stack, tier) > earliest && tier >= self.fixed_height(stack)
        })
    }

    /// The blocking containers that the rules let move.
    pub fn blocking(&self) -> usize {
        self.unlocked().into_iter().map(|stack| self.blocking_tiers(stack).count()).sum()
    }

    pub fn keeps_segregation(&self, stack: usize) -> bool {
        let containers = self.containers(stack);
        let for_others = match self.segregation {
            Segregation::OddEven => !self.skyline.is_odd(stack),
            Segregation::ByStack => containers.first().is_some_and(|lowest| lowest.rank() == self.other),
            Segregation::None => return true,
        };
        self.closed.has(stack) || containers.iter().all(|container| (container.rank() == self.other) == for_others)
    }

    pub fn is_segregated(&self) -> bool {
        self.open().into_iter().all(|stack| self.keeps_segregation(stack))
    }
}
