//! The containers of one bay, and what a move does to them.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Clearance, Container, Rules, Segregation, Specials};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Stack {
    /// From the ground up.
    pub containers: Vec<Container>,
    /// Never taken from or put on, and need not be sorted. It still counts for clearance.
    pub locked: bool,
    /// The file does not say all that stands here. Such a stack is locked, and counts as full for clearance.
    pub unknown: bool,
}

impl Stack {
    pub fn of(containers: impl IntoIterator<Item = Container>) -> Self {
        Self { containers: containers.into_iter().collect(), ..Self::default() }
    }

    pub fn mark_unknown(&mut self) {
        (self.locked, self.unknown) = (true, true);
    }

    /// Why no crane works on it, in a word.
    pub fn lock_word(&self) -> Option<&'static str> {
        self.locked.then_some(if self.unknown { "unknown" } else { "locked" })
    }

    /// How many containers, from the ground up, can never move.
    pub fn fixed_height(&self, movable: Specials) -> usize {
        let stays = |container: &Container| self.locked || container.is_fixed(movable);
        self.containers.iter().rposition(stays).map_or(0, |tier| tier + 1)
    }

    /// Whether containers may be set on it. One that is neither open nor locked is *closed*.
    pub fn is_open(&self, movable: Specials) -> bool {
        !self.locked && self.fixed_height(movable) == 0
    }

    /// The blocking containers that no plan can take away.
    pub fn fixed_blocking(&self, movable: Specials) -> usize {
        self.blocking_flags().take(self.fixed_height(movable)).filter(|&blocking| blocking).count()
    }

    pub fn height(&self) -> usize {
        self.containers.len()
    }

    /// For each container from the ground up, whether a target that loads before it lies beneath it.
    pub fn blocking_flags(&self) -> impl Iterator<Item = bool> + '_ {
        blocking_flags(self.containers.iter())
    }

    pub fn blocking(&self) -> usize {
        self.blocking_flags().filter(|&blocking| blocking).count()
    }

    /// `index` is the stack's own.
    fn takes(&self, container: &Container, movable: Specials, index: usize) -> Result<(), IllegalMove> {
        match self.containers.last() {
            _ if !self.is_open(movable) => Err(IllegalMove::Closed(index)),
            Some(top) if !top.has_roof() => Err(IllegalMove::NoRoof(index)),
            Some(top) if top.footprint() != container.footprint() => Err(IllegalMove::OtherLength(index)),
            _ => Ok(()),
        }
    }

    fn is_segregated(&self, index: usize, rule: Segregation) -> bool {
        let all_are = |target: bool| self.containers.iter().all(|container| container.is_target() == target);
        match rule {
            // Index 0 is stack 1, which is odd.
            Segregation::OddEven => all_are(index.is_multiple_of(2)),
            Segregation::ByStack => all_are(true) || all_are(false),
            Segregation::None => true,
        }
    }
}

fn blocking_flags<'a>(from_the_ground: impl Iterator<Item = &'a Container>) -> impl Iterator<Item = bool> {
    from_the_ground.scan(u64::MAX, |earliest, container| {
        *earliest = container.load_rank().min(*earliest);
        Some(container.load_rank() > *earliest)
    })
}

/// The truck lane as a stack index. It lies one place before index 0, so its stack number is 0.
pub const LANE: usize = usize::MAX;
/// The truck that takes a container away, as a stack index. It stands in the lane, and nothing comes back from it.
pub const AWAY: usize = usize::MAX - 1;

/// The number of the stack with this index, which is also its place across the bay. The truck's is the lane's.
pub fn stack_number(index: usize) -> usize {
    if index == AWAY { 0 } else { index.wrapping_add(1) }
}

/// As plans write it, with -1 for the truck.
pub fn number_in_moves(index: usize) -> i64 {
    if index == AWAY { -1 } else { stack_number(index) as i64 }
}

/// Takes the top container of one stack to the top of another. Both are indices, from 0, or [`LANE`] or [`AWAY`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Move {
    pub from: usize,
    pub to: usize,
}

impl Move {
    pub fn away(from: usize) -> Self {
        Self { from, to: AWAY }
    }

    pub fn sends_away(self) -> bool {
        self.to == AWAY
    }

    pub fn count_sent_away(moves: &[Self]) -> usize {
        moves.iter().filter(|step| step.sends_away()).count()
    }

    /// The indices of the stacks between its two.
    pub fn passed_over(self) -> Range<usize> {
        let (from, to) = (stack_number(self.from), stack_number(self.to));
        from.min(to)..from.max(to).saturating_sub(1)
    }
}

/// The rule that a move breaks. It holds stack indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum IllegalMove {
    NoSuchStack(usize),
    SameStack(usize),
    Locked(usize),
    Empty(usize),
    Full(usize),
    InTheWay(usize, Clearance),
    Fixed(usize),
    Closed(usize),
    NoRoof(usize),
    OtherLength(usize),
    NotForTheTruck(usize),
}

impl IllegalMove {
    /// The index of the stack at fault.
    pub fn stack(self) -> usize {
        let (Self::NoSuchStack(stack)
        | Self::SameStack(stack)
        | Self::Locked(stack)
        | Self::Empty(stack)
        | Self::Full(stack)
        | Self::InTheWay(stack, _)
        | Self::Fixed(stack)
        | Self::Closed(stack)
        | Self::NoRoof(stack)
        | Self::OtherLength(stack)
        | Self::NotForTheTruck(stack)) = self;
        stack
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Layout {
    pub stacks: Vec<Stack>,
    /// It is empty but in the middle of a plan, and at the start of one for what is left.
    pub lane: Stack,
}

/// A place in a bay. Both are indices, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
    pub stack: usize,
    pub tier: usize,
}

impl Layout {
    pub fn of(stacks: Vec<Stack>) -> Self {
        Self { stacks, lane: Stack::default() }
    }

    /// Open stacks of containers with no ids; 0 stands for another ship.
    pub fn from_orders<S: AsRef<[u32]>>(stacks: &[S]) -> Self {
        let stack = |orders: &S| Stack::of(orders.as_ref().iter().copied().map(Container::numbered));
        Self::of(stacks.iter().map(stack).collect())
    }

    pub fn stack(&self, index: usize) -> &Stack {
        if index == LANE { &self.lane } else { &self.stacks[index] }
    }

    pub fn stack_mut(&mut self, index: usize) -> &mut Stack {
        if index == LANE { &mut self.lane } else { &mut self.stacks[index] }
    }

    pub fn containers(&self) -> impl Iterator<Item = &Container> {
        self.stacks.iter().chain([&self.lane]).flat_map(|stack| &stack.containers)
    }

    pub fn containers_mut(&mut self) -> impl Iterator<Item = &mut Container> {
        self.stacks.iter_mut().chain([&mut self.lane]).flat_map(|stack| &mut stack.containers)
    }

    pub fn uses_lane(&self) -> bool {
        !self.lane.containers.is_empty()
    }

    /// Blocking containers, those in locked stacks included: they too are rehandled at loading.
    pub fn blocking(&self) -> usize {
        self.stacks.iter().map(Stack::blocking).sum()
    }

    /// As `after(moves).blocking()`. It copies no container, which is felt in a whole yard.
    pub fn blocking_after(&self, moves: &[Move]) -> usize {
        let mut stacks =
            Vec::from_iter([&self.lane].into_iter().chain(&self.stacks).map(|stack| Vec::from_iter(&stack.containers)));
        for step in moves {
            let lifted = stacks[stack_number(step.from)].pop();
            stacks[stack_number(step.to)].extend(lifted.filter(|_| !step.sends_away()));
        }
        stacks
            .into_iter()
            .skip(1)
            .flat_map(|stack| blocking_flags(stack.into_iter()))
            .filter(|&blocking| blocking)
            .count()
    }

    pub fn fixed_blocking(&self, movable: Specials) -> usize {
        self.stacks.iter().map(|stack| stack.fixed_blocking(movable)).sum()
    }

    /// The rule binds only the open stacks.
    pub fn is_segregated(&self, rules: Rules) -> bool {
        let keeps_it = |(index, stack): (usize, &Stack)| {
            stack.is_segregated(index, rules.segregation) || !stack.is_open(rules.movable)
        };
        self.stacks.iter().enumerate().all(keeps_it)
    }

    /// No container that could move is blocking, the segregation rule holds, and the lane is empty.
    pub fn is_sorted(&self, rules: Rules) -> bool {
        self.stacks.iter().all(|stack| stack.blocking() == stack.fixed_blocking(rules.movable))
            && self.is_segregated(rules)
            && !self.uses_lane()
    }

    /// A plan may stop short, but not with containers in the lane, and only emptying the lane may make a bay worse.
    pub fn may_end_at(&self, end: &Self, rules: Rules) -> bool {
        let is_no_worse =
            || end.blocking() <= self.blocking() && (end.is_segregated(rules) || !self.is_segregated(rules));
        !end.uses_lane() && (self.uses_lane() || is_no_worse())
    }

    pub fn allows(&self, step @ Move { from, to }: Move, max_tiers: usize, rules: Rules) -> Result<(), IllegalMove> {
        let sends_away = step.sends_away() && rules.send_away;
        let ends = std::iter::once(from).chain((!sends_away).then_some(to));
        for index in ends.filter(|&index| index != LANE || rules.lane == 0) {
            if self.stacks.get(index).ok_or(IllegalMove::NoSuchStack(index))?.locked {
                return Err(IllegalMove::Locked(index));
            }
        }
        let container = self.stack(from).containers.last().ok_or(IllegalMove::Empty(from))?;
        if from == to {
            return Err(IllegalMove::SameStack(to));
        }
        if !sends_away && self.stack(to).height() >= if to == LANE { rules.lane_slots(max_tiers) } else { max_tiers } {
            return Err(IllegalMove::Full(to));
        }
        if container.is_fixed(rules.movable) {
            return Err(IllegalMove::Fixed(from));
        }
        if !sends_away {
            self.stack(to).takes(container, rules.movable, to)?;
        } else if from == LANE || !container.may_be_sent_away() {
            return Err(IllegalMove::NotForTheTruck(from));
        }
        let height = |stack: &Stack| if stack.unknown { max_tiers } else { stack.height() };
        let passable = rules.clearance.highest_passable(self.stack(from).height(), max_tiers);
        match step.passed_over().find(|&between| height(&self.stacks[between]) > passable) {
            Some(between) => Err(IllegalMove::InTheWay(between, rules.clearance)),
            None => Ok(()),
        }
    }

    /// From each stack, the move to the truck comes last.
    pub fn legal_moves(&self, max_tiers: usize, rules: Rules) -> impl Iterator<Item = Move> {
        let places = move || (0..self.stacks.len()).chain((rules.lane > 0).then_some(LANE));
        let ends = move || places().chain(rules.send_away.then_some(AWAY));
        let all = places().flat_map(move |from| ends().map(move |to| Move { from, to }));
        all.filter(move |&step| self.allows(step, max_tiers, rules).is_ok())
    }

    /// Carries out a move from one of the bay's stacks, without asking whether it is allowed.
    pub fn apply(&mut self, Move { from, to }: Move) {
        if let Some(container) = self.stack_mut(from).containers.pop().filter(|_| to != AWAY) {
            self.stack_mut(to).containers.push(container);
        }
    }

    /// `None` unless every move is allowed.
    pub fn try_after(&self, moves: &[Move], max_tiers: usize, rules: Rules) -> Option<Self> {
        let mut layout = self.clone();
        for &step in moves {
            layout.allows(step, max_tiers, rules).ok()?;
            layout.apply(step);
        }
        Some(layout)
    }

    pub fn after(&self, moves: &[Move]) -> Self {
        let mut layout = self.clone();
        moves.iter().for_each(|&step| layout.apply(step));
        layout
    }
}
