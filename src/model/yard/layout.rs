//! The containers of one bay, and what a move does to them.

use serde::{Deserialize, Serialize};

use super::{Clearance, Segregation};

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Container {
    /// The load order of a target, from 1; `None` for another ship's container.
    pub order: Option<u32>,
    pub id: Option<String>,
}

impl Container {
    /// A container with no id. As in block files, 0 stands for another ship.
    pub fn numbered(order: u32) -> Self {
        Self { order: (order > 0).then_some(order), id: None }
    }

    /// In a sentence.
    pub fn name(&self) -> String {
        self.order.map_or_else(|| "another ship's container".into(), |order| format!("container {order}"))
    }

    pub fn is_target(&self) -> bool {
        self.order.is_some()
    }

    /// Smaller loads first. Others load after every target.
    pub fn load_rank(&self) -> u64 {
        self.order.map_or(u64::MAX, u64::from)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Stack {
    /// From the ground up.
    pub containers: Vec<Container>,
    /// Never taken from or put on, and need not be sorted. It still counts for clearance.
    pub locked: bool,
}

impl Stack {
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
    #[error("stack {} is too high to pass over under the {} clearance rule", .0 + 1, .1)]
    InTheWay(usize, Clearance),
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
    /// Unlocked stacks of containers with no ids; 0 stands for another ship.
    pub fn from_orders<S: AsRef<[u32]>>(stacks: &[S]) -> Self {
        let stack = |orders: &S| Stack {
            containers: orders.as_ref().iter().copied().map(Container::numbered).collect(),
            locked: false,
        };
        Self { stacks: stacks.iter().map(stack).collect() }
    }

    pub fn containers(&self) -> impl Iterator<Item = &Container> {
        self.stacks.iter().flat_map(|stack| &stack.containers)
    }

    /// Blocking containers, those in locked stacks included: they too are rehandled at loading.
    pub fn blocking(&self) -> usize {
        self.stacks.iter().map(Stack::blocking).sum()
    }

    pub fn is_segregated(&self, rule: Segregation) -> bool {
        self.stacks.iter().enumerate().all(|(index, stack)| stack.locked || stack.is_segregated(index, rule))
    }

    pub fn is_sorted(&self, rule: Segregation) -> bool {
        self.stacks.iter().all(|stack| stack.locked || stack.blocking() == 0) && self.is_segregated(rule)
    }

    pub fn allows(&self, Move { from, to }: Move, max_tiers: usize, clearance: Clearance) -> Result<(), IllegalMove> {
        for index in [from, to] {
            if self.stacks.get(index).ok_or(IllegalMove::NoSuchStack(index))?.locked {
                return Err(IllegalMove::Locked(index));
            }
        }
        if self.stacks[from].height() == 0 {
            return Err(IllegalMove::Empty(from));
        }
        if from == to {
            return Err(IllegalMove::SameStack(to));
        }
        if self.stacks[to].height() >= max_tiers {
            return Err(IllegalMove::Full(to));
        }
        let passable = clearance.highest_passable(self.stacks[from].height(), max_tiers);
        match (from.min(to) + 1..from.max(to)).find(|&between| self.stacks[between].height() > passable) {
            Some(between) => Err(IllegalMove::InTheWay(between, clearance)),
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
