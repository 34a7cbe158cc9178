//! Keeps the plan away from what the file does not say: unlisted ground, rows at fault, and unknown lengths.

use std::collections::{BTreeMap, HashSet};

use super::slots::Unit;
use super::survey::ListCoverage;
use crate::files::import::log::Log;
use crate::files::{Setting, Unlisted};
use crate::model::yard::Layout;
use crate::present::notes::{Query, RowNumbers, Shortlist, SlotNote};

/// What is known of the ground that a block's rows leave out.
pub(super) struct Listing {
    /// The bays and stack numbers that some row names.
    pub listed: HashSet<(u32, usize)>,
    pub coverage: ListCoverage,
    pub is_of_one_vessel: bool,
}

/// Decides what stands in the stacks that no row names. Returns whether the file is taken for a partial list.
pub(super) fn close_unlisted(
    listing: &Listing,
    chosen: Option<Unlisted>,
    layouts: &mut BTreeMap<u32, Layout>,
    log: &mut Log,
) -> bool {
    let stacks = layouts
        .iter_mut()
        .flat_map(|(&bay, layout)| (1..).zip(&mut layout.stacks).map(move |(number, stack)| (bay, number, stack)));
    let unlisted = stacks.filter(|(bay, number, stack)| !stack.locked && !listing.listed.contains(&(*bay, *number)));
    let unlisted: Vec<_> = unlisted.map(|(.., stack)| stack).collect();
    let reading =
        chosen.unwrap_or(if listing.coverage == ListCoverage::Whole { Unlisted::Empty } else { Unlisted::Unknown });
    if unlisted.is_empty() {
        return reading == Unlisted::Unknown;
    }
    log.view.unlisted = Some(reading);
    let stacks = unlisted.len();
    match (reading, chosen) {
        (_, None) if listing.is_of_one_vessel && listing.coverage != ListCoverage::Gaps => {
            log.ask(Setting::Unlisted, Query::UnlistedGround { stacks }, reading.name().into());
        }
        (Unlisted::Empty, _) => log.warn(SlotNote::FullInventory { stacks }),
        (Unlisted::Unknown, None) => log.guess(Some(Setting::Unlisted), SlotNote::PartialList { stacks }),
        (Unlisted::Unknown, Some(_)) => log.warn(SlotNote::PartialList { stacks }),
    }
    if reading == Unlisted::Unknown {
        unlisted.into_iter().for_each(|stack| stack.mark_unknown());
    }
    reading == Unlisted::Unknown
}

/// A row that is left out is still a container in the yard. `doubted` has stack numbers, or `None` for a whole bay.
pub(super) fn close_doubted(
    doubted: &HashSet<(u32, Option<usize>)>,
    layouts: &mut BTreeMap<u32, Layout>,
    log: &mut Log,
) {
    let mut bays = Vec::new();
    for (&bay, layout) in layouts {
        let is_doubted = |number: usize| [None, Some(number)].iter().any(|&stack| doubted.contains(&(bay, stack)));
        for (_, stack) in (1..).zip(&mut layout.stacks).filter(|&(number, _)| is_doubted(number)) {
            stack.mark_unknown();
            bays.push(bay);
        }
    }
    if !bays.is_empty() {
        let stacks = bays.len();
        bays.dedup();
        log.warn(SlotNote::LeftOutLocks { stacks, bays: Shortlist::of(bays) });
    }
}

/// Where the other containers have lengths, one with none could be set on the wrong length, or bear one.
pub(super) fn lock_unknown_lengths(units: &[&Unit], layouts: &mut BTreeMap<u32, Layout>, log: &mut Log) {
    let has_lengths = units.iter().any(|unit| unit.length.is_some());
    let mut numbers = Vec::new();
    for unit in units.iter().filter(|unit| has_lengths && unit.length.is_none()) {
        layouts.entry(unit.bay).and_modify(|layout| layout.stacks[unit.stack - 1].locked = true);
        numbers.push(unit.row.number());
    }
    if !numbers.is_empty() {
        numbers.sort_unstable();
        log.guess(Some(Setting::Columns), SlotNote::NoLength(RowNumbers::of(numbers)));
    }
}
