//! Accepted swaps under a newer load list. That list may have them already, or still be as it was given.

use std::collections::{HashMap, HashSet};

use crate::model::check::{ShipViolation, check_swaps};
use crate::model::plan::{Swap, Swaps};
use crate::model::ship::{ShipPlan, Yard};
use crate::model::yard::Block;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CarriedSwaps {
    /// Those that are still to be made in the newer list.
    pub swaps: Swaps,
    /// The containers that it already has in their new slots.
    pub in_the_list: usize,
    /// Those that are back in their own slots, or no longer for the ship.
    pub lapsed: usize,
}

impl ShipPlan {
    /// `None` unless swaps were allowed.
    pub fn swaps_in(&self, newer: &Yard) -> Option<CarriedSwaps> {
        let accepted = self.swaps.as_deref()?;
        let blocks = || newer.blocks.iter().map(|block| &**block);
        let (swapped, now) = (orders_by_number(self.blocks()), orders_by_number(blocks()));
        let as_given: HashMap<&str, u32> = accepted
            .list
            .iter()
            .filter_map(|swap| Some((&*swap.takes_slot_of, *swapped.get(&*swap.container)?)))
            .collect();

        let mut rings = rings(accepted);
        rings.iter_mut().for_each(|ring| ring.retain(|id| now.contains_key(id)));
        // A list may be numbered afresh, so only the order among a ring's containers tells.
        let follows = |ring: &[&str], orders: &HashMap<&str, u32>| {
            ring.iter().all(|a| ring.iter().all(|b| now[a].cmp(&now[b]) == orders.get(a).cmp(&orders.get(b))))
        };
        let sign = |ring: &[&str]| i32::from(follows(ring, &swapped)) - i32::from(follows(ring, &as_given));
        let on_the_whole: i32 = rings.iter().map(|ring| sign(ring)).sum();
        let is_made = |ring: &mut Vec<&str>| if sign(ring) == 0 { on_the_whole > 0 } else { sign(ring) > 0 };
        let in_the_list = rings.extract_if(.., is_made).map(|ring| ring.len()).sum();

        // A ring closes over each container that leaves it, as long as the two that then meet are alike.
        loop {
            let mut takes: HashMap<&str, &str> = HashMap::new();
            for ring in rings.iter().filter(|ring| ring.len() > 1) {
                takes.extend(ring.iter().copied().zip(ring.iter().copied().cycle().skip(1)));
            }
            let swap =
                |swap: &Swap| Some(Swap { takes_slot_of: (*takes.get(&*swap.container)?).into(), ..swap.clone() });
            let swaps = Swaps { list: accepted.list.iter().filter_map(swap).collect(), ..*accepted };
            let unlike =
                |broken| if let ShipViolation::Swap { swap, .. } = broken { Some(swap.takes_slot_of) } else { None };
            let leaving: HashSet<String> = check_swaps(&swaps, blocks()).into_iter().filter_map(unlike).collect();
            if leaving.is_empty() {
                return Some(CarriedSwaps {
                    lapsed: accepted.list.len() - in_the_list - swaps.list.len(),
                    in_the_list,
                    swaps,
                });
            }
            rings.iter_mut().for_each(|ring| ring.retain(|&id| !leaving.contains(id)));
        }
    }
}

fn orders_by_number<'a>(blocks: impl Iterator<Item = &'a Block>) -> HashMap<&'a str, u32> {
    blocks.flat_map(Block::containers).filter_map(|container| container.id.as_deref().zip(container.order)).collect()
}

/// In each, a container takes the slot of the next, and the last that of the first.
fn rings(swaps: &Swaps) -> Vec<Vec<&str>> {
    let mut takes: HashMap<&str, &str> =
        swaps.list.iter().map(|swap| (&*swap.container, &*swap.takes_slot_of)).collect();
    let mut rings = Vec::new();
    for swap in &swaps.list {
        let (mut ring, mut container) = (Vec::new(), &*swap.container);
        while let Some(next) = takes.remove(container) {
            ring.push(std::mem::replace(&mut container, next));
        }
        rings.extend((!ring.is_empty()).then_some(ring));
    }
    rings
}
