//! The containers of one bay, and what a move does to them.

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
        self.containers.iter().scan(u64::MAX, |earliest, container| {
            *earliest = container.load_rank().min(*earliest);
            Some(container.load_rank() > *earliest)
        })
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

/// Takes the top container of one stack to the top of another. Both are indices, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Move {
    pub from: usize,
    pub to: usize,
}

/// The rule that a move breaks. It holds stack indices and shows stack numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum IllegalMove {
    #[error("the bay has no stack {}", .0 + 1)]
    NoSuchStack(usize),
    #[error("the container is already on stack {}", .0 + 1)]
    SameStack(usize),
    #[error("stack {} is locked", .0 + 1)]
    Locked(usize),
    #[error("stack {} is empty", .0 + 1)]
    Empty(usize),
    #[error("stack {} is full", .0 + 1)]
    Full(usize),
    #[error("stack {} is too high to pass over under the clearance rule", .0 + 1)]
    InTheWay(usize, Clearance),
    #[error("the top container of stack {} may not be moved", .0 + 1)]
    Fixed(usize),
    #[error("stack {} holds a container that must stay, so nothing may be set on it", .0 + 1)]
    Closed(usize),
    #[error("nothing can be set on the out-of-gauge load on stack {}", .0 + 1)]
    NoRoof(usize),
    #[error("the top container of stack {} is of another length", .0 + 1)]
    OtherLength(usize),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Layout {
    pub stacks: Vec<Stack>,
}

/// A place in a bay. Both are indices, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
    pub stack: usize,
    pub tier: usize,
}

impl Layout {
    /// Open stacks of containers with no ids; 0 stands for another ship.
    pub fn from_orders<S: AsRef<[u32]>>(stacks: &[S]) -> Self {
        let stack = |orders: &S| Stack::of(orders.as_ref().iter().copied().map(Container::numbered));
        Self { stacks: stacks.iter().map(stack).collect() }
    }

    pub fn containers(&self) -> impl Iterator<Item = &Container> {
        self.stacks.iter().flat_map(|stack| &stack.containers)
    }

    /// Blocking containers, those in locked stacks included: they too are rehandled at loading.
    pub fn blocking(&self) -> usize {
        self.stacks.iter().map(Stack::blocking).sum()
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

    /// No container that could move is blocking, and the segregation rule holds.
    pub fn is_sorted(&self, rules: Rules) -> bool {
        self.stacks.iter().all(|stack| stack.blocking() == stack.fixed_blocking(rules.movable))
            && self.is_segregated(rules)
    }

    pub fn allows(&self, Move { from, to }: Move, max_tiers: usize, rules: Rules) -> Result<(), IllegalMove> {
        for index in [from, to] {
            if self.stacks.get(index).ok_or(IllegalMove::NoSuchStack(index))?.locked {
                return Err(IllegalMove::Locked(index));
            }
        }
        let container = self.stacks[from].containers.last().ok_or(IllegalMove::Empty(from))?;
        if from == to {
            return Err(IllegalMove::SameStack(to));
        }
        if self.stacks[to].height() >= max_tiers {
            return Err(IllegalMove::Full(to));
        }
        if container.is_fixed(rules.movable) {
            return Err(IllegalMove::Fixed(from));
        }
        self.stacks[to].takes(container, rules.movable, to)?;
        let height = |stack: &Stack| if stack.unknown { max_tiers } else { stack.height() };
        let passable = rules.clearance.highest_passable(self.stacks[from].height(), max_tiers);
        match (from.min(to) + 1..from.max(to)).find(|&between| height(&self.stacks[between]) > passable) {
            Some(between) => Err(IllegalMove::InTheWay(between, rules.clearance)),
            None => Ok(()),
        }
    }

    /// Carries out a move between two of the bay's stacks, without asking whether it is allowed.
    pub fn apply(&mut self, Move { from, to }: Move) {
        if let Some(container) = self.stacks[from].containers.pop() {
            self.stacks[to].containers.push(container);
        }
    }

    pub fn after(&self, moves: &[Move]) -> Self {
        let mut layout = self.clone();
        moves.iter().for_each(|&step| layout.apply(step));
        layout
    }
}
