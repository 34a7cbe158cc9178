//! What a file as a whole shows of the site: how wide its bays are, and whether it lists the whole yard.

use std::collections::{BTreeMap, HashSet};

use super::code::plain_code;
use super::naming::{Scheme, namings};
use super::pick::is_same;
use super::positions::{Positions, cut_up, slot_names};
use super::site_names::commonest_block;
use super::table::Inventory;
use crate::files::Role;
use crate::files::import::grid::Row;
use crate::model::yard::limits;

/// Blocks past so many add nothing to the evidence.
const MOST_SURVEYED: usize = 200;

/// How much of the yard a file lists, by all signs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ListCoverage {
    Whole,
    /// Containers float.
    Gaps,
    /// Nothing floats, but it holds only the ship's containers and those that lie with them.
    OneShip,
}

#[derive(Default)]
pub(super) struct SiteSurvey<'a> {
    /// The last stack in use in each block, rising.
    widths: Vec<usize>,
    containers: usize,
    floating: usize,
    /// The rows of each stack, from the ground up. Those that stand on another bay's containers are left out.
    stacks: Vec<Vec<Row<'a>>>,
    /// The stacks that the bays in use have room for.
    ground: usize,
    /// Whether some block counts its stacks 1 to 9 and then A.
    pub has_stacks_past_nine: bool,
}

impl<'a> SiteSurvey<'a> {
    pub fn of(table: &Inventory<'a>, blocks: &[Positions<'a>]) -> Self {
        let mut survey = Self::default();
        blocks.iter().take(MOST_SURVEYED).for_each(|block| survey.add(table, block));
        survey.widths.sort_unstable();
        survey
    }

    fn add(&mut self, table: &Inventory<'a>, block: &Positions<'a>) {
        let codes: Vec<_> = block.rows.iter().map(|&row| plain_code(table.cell(row, Role::Position))).collect();
        let mut parts = cut_up(block, &codes);
        // A code that is cut short, and so seems to be in another block, shows no slot.
        let own = commonest_block(&parts);
        parts.iter_mut().for_each(|parts| _ = parts.take_if(|parts| !is_same(parts.block, own)));
        let names = slot_names(table, block, &parts);
        let namings = namings(names.iter().copied(), block.by_code);
        let slot = |(names, &row): (&[&str; 3], &Row<'a>)| {
            let [bay, stack, tier] = [0, 1, 2].map(|part| namings[part].number(names[part]));
            Some(((bay.unwrap_or(0), stack.filter(|&stack| stack as usize <= limits::STACKS)?, tier?), row))
        };
        let slots: Vec<((u32, u32, u32), Row)> =
            Vec::from_iter(names.iter().zip(&block.rows).filter_map(slot).collect::<BTreeMap<_, _>>());
        // A 40 ft container may stand on two of 20 ft, in the bays beside its own.
        let is_borne = |(bay, stack, tier): (u32, u32, u32)| {
            let is_taken = |bay| slots.binary_search_by_key(&(bay, stack, tier - 1), |&(slot, _)| slot).is_ok();
            tier > 1 && (bay.saturating_sub(1)..=bay.saturating_add(1)).any(is_taken)
        };
        let stacks = slots.chunk_by(|(one, _), (next, _)| (one.0, one.1) == (next.0, next.1));
        self.stacks.extend(
            stacks.filter(|stack| !is_borne(stack[0].0)).map(|stack| stack.iter().map(|&(_, row)| row).collect()),
        );
        self.containers += slots.len();
        self.floating += slots.iter().filter(|&&(slot, _)| slot.2 > 1 && !is_borne(slot)).count();
        let width = slots.iter().map(|&((_, stack, _), _)| stack as usize).max();
        self.widths.extend(width);
        // Bays of 20 and 40 ft share their ground, so where there may be both, four numbers count as one bay.
        let has_bay = |remainder| slots.iter().any(|((bay, ..), _)| bay % 2 == remainder);
        let span = if table.has(Role::Size) && has_bay(0) && has_bay(1) { 4 } else { 1 };
        let bays: HashSet<u32> = slots.iter().map(|&((bay, ..), _)| bay / span).collect();
        self.ground += bays.len() * width.unwrap_or(0);
        self.has_stacks_past_nine |= namings[1].scheme == Scheme::PastNine;
    }

    /// A few containers that float may be slips, unless the user has their gaps filled or the file has one ship's shape.
    pub fn coverage(&self, is_target: &dyn Fn(Row<'a>) -> bool, fills_gaps: bool) -> ListCoverage {
        let with_targets = self.stacks.iter().filter(|stack| stack.iter().any(|&row| is_target(row))).count();
        let are_many = self.floating > 1 && self.floating * 50 > self.containers;
        let has_gaps = are_many || self.floating > 0 && (fills_gaps || with_targets * 10 >= self.stacks.len() * 9);
        // A block by itself shows its gaps as it is stacked, where those that a faulty row explains are told apart.
        if has_gaps && self.widths.len() > 1 {
            ListCoverage::Gaps
        } else if self.has_one_ships_shape(is_target, with_targets) {
            ListCoverage::OneShip
        } else {
            ListCoverage::Whole
        }
    }

    /// In a whole yard the bays in use are fairly full, and some stacks have nothing for the ship.
    fn has_one_ships_shape(&self, is_target: &dyn Fn(Row<'a>) -> bool, with_targets: usize) -> bool {
        let stacks = self.stacks.len();
        let is_scattered = stacks * 2 < self.ground;
        // Such a list also holds the ship's containers that have been taken off the load list since.
        if is_scattered && stacks >= 10 && with_targets * 4 >= stacks * 3 {
            return true;
        }
        let is_nearly_all = |count: usize| count * 100 >= stacks * 97;
        if stacks == 0 || !is_nearly_all(with_targets) {
            return false;
        }
        let rows = || self.stacks.iter().flatten();
        let others = rows().filter(|&&row| !is_target(row)).count();
        let share = others as f64 / rows().count() as f64;
        // In a random order, the number of other stacks is about Poisson. These margins leave 1 and 5 chances in 100.
        let are_too_few = |found: usize, expected: f64, margin: f64| expected - found as f64 > margin * expected.sqrt();
        let without_targets = self.stacks.iter().map(|stack| share.powi(stack.len() as i32)).sum();
        let on_targets = self.stacks.iter().filter(|stack| is_target(stack[0])).count();
        are_too_few(stacks - with_targets, without_targets, 2.3)
            || is_nearly_all(on_targets)
                && (is_scattered && others > 1 || are_too_few(stacks - on_targets, share * stacks as f64, 1.65))
    }

    /// The usual width of the other blocks, if this one has so few stacks in use that it may well be as wide.
    pub fn likely_width(&self, width: usize, stacks_in_use: usize) -> Option<usize> {
        let mut others = self.widths.clone();
        others.iter().position(|&other| other == width).map(|own| others.remove(own));
        let usual = *others.get(others.len() / 2).filter(|&&usual| usual > width)?;
        let chance = (width as f64 / usual as f64).powi(stacks_in_use as i32);
        (chance > 0.01).then_some(usual)
    }
}
