//! The heights of a bay's stacks, which in a plain bay decide alone what moves are legal.

use crate::model::yard::limits::{STACKS, TIERS};
use crate::model::yard::{AWAY, Clearance, LANE, Move};
use crate::solve::bay::BayProblem;
use crate::solve::bay::stack_set::StackSet;

/// Where a move ends that sends its container away. It is no column, so it is in no set of stacks.
pub const TRUCK: usize = u8::MAX as usize;

/// A move in two bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step {
    from: u8,
    to: u8,
}

impl Step {
    pub fn new(from: usize, to: usize) -> Self {
        Self { from: from as u8, to: to as u8 }
    }

    // The remainder changes nothing, and spares a bounds check wherever the stack is an index.
    pub fn from(self) -> usize {
        usize::from(self.from) % STACKS
    }

    /// For a move that stays in the bay.
    pub fn to(self) -> usize {
        debug_assert!(!self.sends_away());
        usize::from(self.to) % STACKS
    }

    /// A stack, or [`TRUCK`].
    pub fn end(self) -> usize {
        self.to.into()
    }

    pub fn sends_away(self) -> bool {
        self.end() == TRUCK
    }

    pub fn reversed(self) -> Self {
        Self { from: self.to, to: self.from }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Skyline {
    pub heights: [u8; STACKS],
    /// For each height, the stacks that are higher.
    higher: [StackSet; TIERS + 1],
    /// The stacks that may be both taken from and put on.
    pub usable: StackSet,
    /// Stack 0 alone if that is the lane, and otherwise nothing. The lane is usable.
    pub lane: StackSet,
    lane_slots: usize,
    pub tiers: usize,
    pub clearance: Clearance,
}

impl Skyline {
    pub fn flat(problem: &BayProblem, usable: StackSet) -> Self {
        let lane_slots = problem.rules.lane_slots(problem.max_tiers);
        Self {
            heights: [0; STACKS],
            higher: [StackSet::EMPTY; TIERS + 1],
            usable,
            lane: StackSet::only_if(0, lane_slots > 0),
            lane_slots: lane_slots.max(1),
            tiers: problem.max_tiers,
            clearance: problem.rules.clearance,
        }
    }

    /// Where the bay's stack 1 is.
    pub fn first_stack(&self) -> usize {
        self.lane.len()
    }

    /// Whether the stack's number in the bay is odd.
    pub fn is_odd(&self, stack: usize) -> bool {
        (stack + self.first_stack()).is_multiple_of(2)
    }

    pub fn as_move(&self, step: Step) -> Move {
        let index = |stack: usize| stack.checked_sub(self.first_stack()).unwrap_or(LANE);
        Move { from: index(step.from()), to: if step.sends_away() { AWAY } else { index(step.to()) } }
    }

    pub fn as_moves(&self, steps: &[Step]) -> Vec<Move> {
        steps.iter().map(|&step| self.as_move(step)).collect()
    }

    /// Where the bay's stack of this index is, or its lane or the truck.
    pub fn column(&self, index: usize) -> usize {
        match index {
            LANE => 0,
            AWAY => TRUCK,
            _ => index + self.first_stack(),
        }
    }

    /// How many stacks apart two columns are. The truck stands in the lane's place.
    #[inline]
    pub fn distance(&self, one: usize, other: usize) -> usize {
        let place = |column: usize| if column == TRUCK { self.first_stack() } else { column + 1 };
        place(one).abs_diff(place(other))
    }

    /// Whether a container from `stack` gets to the truck, if it cannot pass these stacks.
    pub fn reaches_truck(&self, stack: usize, walls: StackSet) -> bool {
        !self.lane.has(stack) && (walls & StackSet::before(stack) & !self.lane).is_empty()
    }

    pub fn as_steps(&self, moves: &[Move]) -> Vec<Step> {
        moves.iter().map(|step| Step::new(self.column(step.from), self.column(step.to))).collect()
    }

    /// No plan may end otherwise.
    pub fn is_lane_empty(&self) -> bool {
        (self.lane & self.higher[0]).is_empty()
    }

    /// The most that a stack may hold.
    pub fn slots(&self, stack: usize) -> usize {
        if self.lane.has(stack) { self.lane_slots } else { self.tiers }
    }

    pub fn height(&self, stack: usize) -> usize {
        self.heights[stack].into()
    }

    pub fn raise(&mut self, stack: usize) {
        self.higher[self.height(stack)] |= StackSet::only(stack);
        self.heights[stack] += 1;
    }

    pub fn lower(&mut self, stack: usize) {
        self.heights[stack] -= 1;
        self.higher[self.height(stack)] &= !StackSet::only(stack);
    }

    /// In debug builds, works out the sets from the heights, and compares.
    #[cfg(debug_assertions)]
    pub fn audit(&self) {
        let higher_than = |height| (0..STACKS).filter(|&stack| self.height(stack) > height).collect::<StackSet>();
        assert_eq!(self.higher, std::array::from_fn(higher_than));
    }

    pub fn shift(&mut self, step: Step) {
        self.lower(step.from());
        self.raise(step.to());
    }

    pub fn higher_than(&self, height: usize) -> StackSet {
        self.higher[height]
    }

    pub fn of_height(&self, height: usize) -> StackSet {
        height.checked_sub(1).map_or(StackSet::ALL, |below| self.higher[below]) & !self.higher[height]
    }

    /// The stacks that a container can be taken from.
    pub fn sources(&self) -> StackSet {
        self.usable & self.higher[0]
    }

    /// The stacks at the height limit, locked or not.
    pub fn full(&self) -> StackSet {
        self.higher[self.tiers - 1]
    }

    /// The stacks that can take another container.
    pub fn with_room(&self) -> StackSet {
        self.usable & !(self.full() | self.lane & self.higher[self.lane_slots - 1])
    }

    /// The free slots of these stacks.
    pub fn room(&self, stacks: StackSet) -> usize {
        (stacks & self.usable).into_iter().map(|stack| self.slots(stack) - self.height(stack)).sum()
    }

    /// The highest stack that a container lifted from a stack of this height can pass over.
    pub fn passable(&self, source_height: usize) -> usize {
        self.clearance.highest_passable(source_height, self.tiers)
    }

    /// The stacks that a container lifted from a stack of this height could not pass if they were one higher.
    pub fn nearly_walls(&self, source_height: usize) -> StackSet {
        self.passable(source_height).checked_sub(1).map_or(StackSet::ALL, |below| self.higher[below])
    }

    /// The stacks that a container lifted from a stack of this height cannot pass over.
    pub fn walls(&self, source_height: usize) -> StackSet {
        self.higher[self.passable(source_height)]
    }

    /// Where the top container of `stack` could go in one move if the stack had this height.
    pub fn reach(&self, stack: usize, source_height: usize) -> StackSet {
        match self.clearance {
            Clearance::None => self.with_room().without(stack),
            _ => self.with_room() & self.walls(source_height).span_around(stack),
        }
    }

    /// Where the top container of `stack` can go in one move.
    pub fn destinations(&self, stack: usize) -> StackSet {
        self.reach(stack, self.height(stack))
    }

    /// Where a container set down on any of `stacks` can go next. It may include some of them.
    #[inline]
    pub fn onward(&self, mut stacks: StackSet) -> StackSet {
        let mut reached = StackSet::EMPTY;
        while let Some(stack) = stacks.lowest() {
            let passable = self.passable(self.height(stack) + 1);
            let span = self.higher[passable].span_around(stack);
            reached |= span;
            // A stack in the span that is no higher sees no further.
            let sees_further = if self.clearance == Clearance::SourceHeight {
                self.higher[self.height(stack)]
            } else {
                StackSet::EMPTY
            };
            stacks = stacks.without(stack) & (sees_further | !span);
        }
        reached & self.with_room()
    }

    /// Where the top container of `stack` can go, by the number of moves it takes if nothing else moves.
    pub fn rings(&self, stack: usize) -> impl Iterator<Item = StackSet> + '_ {
        let (mut seen, mut ring) = (StackSet::only(stack), StackSet::EMPTY);
        std::iter::from_fn(move || {
            ring = match (ring.is_empty(), self.clearance) {
                (true, _) => self.destinations(stack),
                (false, Clearance::SourceHeight) => self.onward(ring),
                // Under the other rules a stop on the way opens nothing new.
                (false, _) => StackSet::EMPTY,
            } & !seen;
            seen |= ring;
            (!ring.is_empty()).then_some(ring)
        })
    }
}
