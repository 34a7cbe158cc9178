//! A bay as the searches see it.

use serde::{Deserialize, Serialize};

use super::BayProblem;
use crate::model::yard::{Block, Container, Layout, Stack};

/// Each stack's lock and load orders. With no ids it is cheap to send, and bays that differ only in ids are one bay.
///
/// A stack is its height, its lock, and four bytes for each order. Bytes cross to a worker in one piece.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct PackedLayout(#[serde(with = "serde_bytes")] Vec<u8>);

impl PackedLayout {
    pub fn new(layout: &Layout) -> Self {
        let mut bytes = Vec::new();
        for stack in &layout.stacks {
            bytes.extend([stack.height() as u8, stack.locked.into()]);
            bytes.extend(stack.containers.iter().flat_map(|container| container.order.unwrap_or(0).to_le_bytes()));
        }
        Self(bytes)
    }

    /// Roughly the count of containers and stacks.
    pub fn size(&self) -> usize {
        self.0.len() / 4
    }

    pub fn problem(&self, blank: &BayProblem) -> BayProblem {
        let (mut stacks, mut bytes) = (Vec::new(), self.0.as_slice());
        while let &[height, locked, ref rest @ ..] = bytes {
            let orders;
            (orders, bytes) = rest.split_at(4 * usize::from(height));
            let containers = orders.as_chunks().0.iter().map(|&order| Container::numbered(u32::from_le_bytes(order)));
            stacks.push(Stack { containers: containers.collect(), locked: locked == 1 });
        }
        BayProblem { layout: Layout { stacks }, ..blank.clone() }
    }
}

/// What all the block's bays share: a problem with no stacks.
pub fn blank_problem(block: &Block) -> BayProblem {
    BayProblem::new(block, &Layout::default())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::paper;

    #[test]
    fn keeps_the_locks_and_the_orders() {
        let mut layout = Layout::from_orders(&[&[u32::MAX, 0, 256][..], &[], &[1]]);
        layout.stacks[1].locked = true;
        assert_eq!(PackedLayout::new(&layout).problem(&blank_problem(&paper::table_2())).layout, layout);
    }
}
