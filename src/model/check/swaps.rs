//! Checks that only like containers trade slots, and that every slot of the load list is filled once.

use std::collections::{HashMap, HashSet};

use super::{ShipViolation, SwapViolation};
use crate::model::plan::{Likeness, Swap, Swaps};
use crate::model::yard::{Block, Container};

/// The blocks may have either list, since a swap changes nothing that is compared here.
pub fn check_swaps<'a>(swaps: &Swaps, blocks: impl Iterator<Item = &'a Block>) -> Vec<ShipViolation> {
    let mut targets: HashMap<&str, Vec<&Container>> = HashMap::new();
    for target in blocks.flat_map(Block::containers).filter(|container| container.is_target()) {
        target.id.as_deref().inspect(|id| targets.entry(id).or_default().push(target));
    }
    let moved: HashSet<&str> = swaps.list.iter().map(|swap| &*swap.container).collect();
    let (mut takers, mut taken) = (HashSet::new(), HashSet::new());
    let mut found = Vec::new();
    for swap in &swaps.list {
        let Swap { container, takes_slot_of } = swap;
        let mut report = |cause| found.push(ShipViolation::Swap { swap: swap.clone(), cause });
        if container == takes_slot_of {
            report(SwapViolation::OwnSlot);
        }
        if !takers.insert(container) {
            report(SwapViolation::TakesTwoSlots);
        }
        if !taken.insert(takes_slot_of) {
            report(SwapViolation::SlotTakenTwice);
        }
        if !moved.contains(&**takes_slot_of) {
            report(SwapViolation::LeftWithoutSlot);
        }
        match [container, takes_slot_of].map(|id| targets.get(&**id).map(Vec::as_slice)) {
            [Some([taker]), Some([listed])] => differences(taker, listed, swaps.within_kg).for_each(report),
            [Some(_), Some(_)] => report(SwapViolation::NumberUsedTwice),
            _ => report(SwapViolation::NotInList),
        }
    }
    found
}

fn differences(taker: &Container, listed: &Container, within_kg: u32) -> impl Iterator<Item = SwapViolation> {
    let unlike = [
        (Likeness::Port, taker.port != listed.port),
        (Likeness::Length, taker.length != listed.length),
        (Likeness::Height, taker.height != listed.height),
        (Likeness::Type, taker.type_code != listed.type_code),
        (Likeness::FullOrEmpty, taker.is_empty != listed.is_empty),
    ];
    let either = |is_so: fn(&Container) -> bool| is_so(taker) || is_so(listed);
    let weight = match taker.weight_kg.zip(listed.weight_kg).map(|(own, other)| own.abs_diff(other)) {
        Some(apart_kg) => (apart_kg > within_kg).then_some(SwapViolation::Weight { apart_kg, within_kg }),
        None => Some(SwapViolation::NoWeight),
    };
    let special = either(|container| !container.special.is_empty() || container.made_up);
    let unlike =
        unlike.into_iter().filter_map(|(likeness, differs)| differs.then_some(SwapViolation::Unlike(likeness)));
    unlike
        .chain(either(|container| container.port.is_none()).then_some(SwapViolation::NoPort))
        .chain(special.then_some(SwapViolation::SpecialCargo))
        .chain(weight)
}
