//! A bay as the searches see it.

use serde::{Deserialize, Serialize};

use crate::reshuffle::BayProblem;
use crate::yard::{Block, Container, Layout, Stack};

/// Each stack's lock and load orders. With no ids it is cheap to send, and bays that differ only in ids are one bay.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct BareLayout(Vec<(bool, Vec<u32>)>);

impl BareLayout {
    pub fn new(layout: &Layout) -> Self {
        let orders = |stack: &Stack| stack.containers.iter().map(|container| container.order.unwrap_or(0)).collect();
        Self(layout.stacks.iter().map(|stack| (stack.locked, orders(stack))).collect())
    }

    /// Roughly the count of values in a message that carries it.
    pub fn size(&self) -> usize {
        self.0.iter().map(|(_, orders)| 2 + orders.len()).sum()
    }

    pub fn problem(&self, blank: &BayProblem) -> BayProblem {
        let stack = |(locked, orders): &(bool, Vec<u32>)| Stack {
            containers: orders.iter().copied().map(Container::numbered).collect(),
            locked: *locked,
        };
        BayProblem { layout: Layout { stacks: self.0.iter().map(stack).collect() }, ..blank.clone() }
    }
}

/// What all the block's bays share: a problem with no stacks.
pub fn blank_problem(block: &Block) -> BayProblem {
    BayProblem::new(block, &Layout::default())
}
