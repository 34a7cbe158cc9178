//! Bays of 20 and 40 ft that share ground.
//!
//! Odd bays are 20 ft long, and an even bay stands on the two beside it. Bays are planned one by one, so each piece
//! of ground is given to one of the bays that cover it, and is a locked stack in the others.

use std::collections::{BTreeMap, BTreeSet};

use super::slots::Unit;
use crate::files::Setting;
use crate::files::block_as_read::BlockAsRead;
use crate::files::import::log::Log;
use crate::model::yard::{Layout, Length, Time, Timing};
use crate::present::notes::{Shortlist, SlotNote};

pub(super) struct Ground {
    /// Whether bay numbers count half bays.
    is_shared: bool,
}

impl Ground {
    pub fn of(units: &[Unit], may_share: bool, log: &mut Log) -> Self {
        let sized = || units.iter().filter_map(|unit| Some((unit.bay, unit.length?.is_long())));
        let in_step = sized().filter(|&(bay, is_long)| is_long == bay.is_multiple_of(2)).count();
        let has_both = sized().any(|(_, is_long)| is_long) && sized().any(|(_, is_long)| !is_long);
        // With both lengths a few strays leave the pattern plain. With one, mostly odd bays may be chance.
        let is_shared = may_share && in_step > 0 && in_step * 10 >= sized().count() * if has_both { 8 } else { 10 };
        if may_share && !is_shared && has_both {
            log.guess(Some(Setting::Columns), SlotNote::NoSharedGround);
        }
        Self { is_shared }
    }

    /// The pieces of ground that a container in this bay stands on. Each has the number of its 20 ft bay, plus one.
    pub fn under(&self, bay: u32, length: Option<Length>) -> impl Iterator<Item = u32> + Clone + use<> {
        let piece = bay + 1;
        let (first, last) = match self.is_shared {
            true if bay.is_multiple_of(2) => (piece - 1, piece + 1),
            true if length.is_some_and(Length::is_long) => (piece, piece + 2),
            _ => (piece, piece),
        };
        (first..=last).step_by(2)
    }

    /// The bays on whose ground a container in this bay stands, its own among them.
    pub fn bays_under(&self, bay: u32, length: Option<Length>) -> impl Iterator<Item = u32> {
        let overlaps =
            move |&other: &u32| self.under(other, None).any(|piece| self.under(bay, length).any(|own| own == piece));
        (bay.saturating_sub(3)..=bay + 3).filter(overlaps)
    }

    pub fn share(
        &self,
        units: &[&Unit],
        layouts: &mut BTreeMap<u32, Layout>,
        as_read: &mut BlockAsRead,
        log: &mut Log,
    ) {
        if !self.is_shared {
            return;
        }
        let mut covers: BTreeMap<u32, BTreeSet<u32>> = BTreeMap::new();
        for &bay in layouts.keys() {
            covers.insert(bay, if bay.is_multiple_of(2) { [bay, bay + 2].into() } else { [bay + 1].into() });
        }
        units.iter().for_each(|unit| covers.entry(unit.bay).or_default().extend(self.under(unit.bay, unit.length)));
        let overlapping = |(&bay, pieces): (&u32, &BTreeSet<u32>)| {
            let near = covers.range(bay.saturating_sub(3)..=bay + 3);
            (
                bay,
                near.filter(|&(&other, theirs)| other != bay && !pieces.is_disjoint(theirs))
                    .map(|(&other, _)| other)
                    .collect(),
            )
        };
        let neighbours: BTreeMap<u32, Vec<u32>> = covers.iter().map(overlapping).collect();
        lock_odd_lengths(units, layouts, log);
        divide(layouts, &neighbours);
        let sharing: Vec<u32> =
            neighbours.iter().filter(|(_, others)| !others.is_empty()).map(|(&bay, _)| bay).collect();
        if !sharing.is_empty() {
            log.note(SlotNote::SharedGround { bays: Shortlist::of(sharing) });
        }
        if as_read.travel.is_none() || as_read.safety_bays.is_none() {
            let whole = Timing::default();
            let travel = *as_read.travel.get_or_insert(Time::from_millis(whole.travel.millis() / 2));
            let safety_bays = *as_read.safety_bays.get_or_insert(whole.safety_bays * 2);
            log.note(SlotNote::HalfBays { travel, safety_bays });
        }
    }
}

/// A container of the wrong length for its bay would stand on other ground than the bay has, wherever it were set.
fn lock_odd_lengths(units: &[&Unit], layouts: &mut BTreeMap<u32, Layout>, log: &mut Log) {
    let mut mixed = Vec::new();
    for bay in units.chunk_by(|a, b| a.bay == b.bay) {
        let number = bay[0].bay;
        let is_odd = |unit: &&&Unit| unit.length.map(Length::is_long) == Some(!number.is_multiple_of(2));
        if let Some(layout) =
            layouts.get_mut(&number).filter(|_| (1..bay.len()).contains(&bay.iter().filter(is_odd).count()))
        {
            bay.iter().filter(is_odd).for_each(|unit| layout.stacks[unit.stack - 1].locked = true);
            mixed.push(number);
        }
    }
    if !mixed.is_empty() {
        log.guess(None, SlotNote::WrongLength { bays: Shortlist::of(mixed) });
    }
}

/// Ground that is taken stays with its bay. Free ground goes, stack by stack, to the bay most in need of room.
fn divide(layouts: &mut BTreeMap<u32, Layout>, neighbours: &BTreeMap<u32, Vec<u32>>) {
    let width = layouts.values().next().map_or(0, |layout| layout.stacks.len());
    let give = |layouts: &mut BTreeMap<u32, Layout>, bay: u32, index: usize| {
        for other in &neighbours[&bay] {
            layouts.entry(*other).and_modify(|layout| layout.stacks[index].locked = true);
        }
    };
    let mut room: BTreeMap<u32, usize> = neighbours.keys().map(|&bay| (bay, 0)).collect();
    for (&bay, owned) in &mut room {
        for index in 0..width {
            if layouts[&bay].stacks[index].height() > 0 {
                give(layouts, bay, index);
                *owned += 1;
            }
        }
    }
    let loads: BTreeMap<u32, (usize, usize)> =
        layouts.iter().map(|(&bay, layout)| (bay, (layout.blocking(), layout.containers().count()))).collect();
    for index in 0..width {
        let mut bays: Vec<u32> = room.keys().copied().collect();
        bays.sort_by_key(|bay| {
            let (blocking, containers) = loads[bay];
            std::cmp::Reverse((blocking > 0, 1000 * (containers + blocking) / room[bay].max(1)))
        });
        for bay in bays {
            let stack = &layouts[&bay].stacks[index];
            if stack.height() == 0 && !stack.locked {
                give(layouts, bay, index);
                room.entry(bay).and_modify(|owned| *owned += 1);
            }
        }
    }
}
