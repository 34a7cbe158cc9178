//! A bay as the searches see it, in a form that is cheap to send and to compare.

use serde::{Deserialize, Serialize};

use super::BayProblem;
use crate::model::yard::{Block, Container, Layout, Length, Special, Stack};

/// All of a layout that bears on a move. Bays that differ only in ids, weights and the like are one bay.
///
/// A stack is its height, its flags, and five bytes for each container. Bytes cross to a worker in one piece.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct PackedLayout(#[serde(with = "serde_bytes")] Vec<u8>);

const CONTAINER_BYTES: usize = 5;
const IS_LANE: u8 = 1 << 2;
const MADE_UP: u8 = 1 << 4;
const LENGTH_SHIFT: u8 = 5;

impl PackedLayout {
    pub fn new(layout: &Layout) -> Self {
        let mut bytes = Vec::new();
        let lane = layout.uses_lane().then_some((&layout.lane, IS_LANE));
        for (Stack { containers, locked, unknown }, kind) in layout.stacks.iter().map(|stack| (stack, 0)).chain(lane) {
            bytes.extend([containers.len() as u8, u8::from(*locked) | u8::from(*unknown) << 1 | kind]);
            bytes.extend(containers.iter().flat_map(pack));
        }
        Self(bytes)
    }

    /// Roughly the count of containers and stacks.
    pub fn size(&self) -> usize {
        self.0.len() / CONTAINER_BYTES
    }

    pub fn problem(&self, blank: &BayProblem) -> BayProblem {
        let mut layout = Layout::default();
        let mut bytes = self.0.as_slice();
        while let &[height, flags, ref rest @ ..] = bytes {
            let packed;
            (packed, bytes) = rest.split_at(CONTAINER_BYTES * usize::from(height));
            let containers = packed.as_chunks().0.iter().map(unpack).collect();
            let stack = Stack { containers, locked: flags & 1 != 0, unknown: flags & 2 != 0 };
            if flags & IS_LANE == 0 { layout.stacks.push(stack) } else { layout.lane = stack }
        }
        BayProblem { layout, ..blank.clone() }
    }
}

/// Every field is named, so that a new one does not compile until it is packed or set aside here.
fn pack(container: &Container) -> [u8; CONTAINER_BYTES] {
    let Container {
        order,
        length,
        special,
        made_up,
        id: _,
        weight_kg: _,
        vessel: _,
        quay_crane: _,
        planned: _,
        port: _,
        height: _,
        type_code: _,
        is_empty: _,
        list_place: _,
    } = *container;
    let classes: u8 = special.iter().map(|class| 1 << class as u8).sum();
    let length = length.map_or(0, |length| length as u8 + 1);
    let [a, b, c, d] = order.unwrap_or(0).to_le_bytes();
    [a, b, c, d, classes | (u8::from(made_up) * MADE_UP) | length << LENGTH_SHIFT]
}

fn unpack(&[a, b, c, d, flags]: &[u8; CONTAINER_BYTES]) -> Container {
    Container {
        length: usize::from(flags >> LENGTH_SHIFT).checked_sub(1).map(|index| Length::ALL[index]),
        special: Special::ALL.into_iter().filter(|&class| flags >> class as u8 & 1 == 1).collect(),
        made_up: flags & MADE_UP != 0,
        ..Container::numbered(u32::from_le_bytes([a, b, c, d]))
    }
}

/// What all the block's bays share: a problem with no stacks.
pub fn blank_problem(block: &Block) -> BayProblem {
    BayProblem::new(block, &Layout::default())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::bay::plain_search::small_bays;

    #[test]
    fn keeps_all_that_bears_on_a_move() {
        for mut problem in small_bays(9, 10, 7) {
            problem.layout.stacks[0].containers.push(Container::numbered(u32::MAX));
            assert_eq!(PackedLayout::new(&problem.layout).problem(&problem), problem);
        }
    }
}
