//! What a file's other blocks show of the site: how wide its bays are, and whether it lists the whole yard.

use std::collections::HashSet;

use super::naming::{Scheme, namings};
use super::numbers::narrow;
use super::positions::{Positions, cut_up, slot_names};
use super::table::Inventory;
use crate::files::Role;
use crate::files::import::grid::Row;
use crate::model::yard::limits;

/// Blocks past so many add nothing to the evidence.
const MOST_SURVEYED: usize = 200;

#[derive(Default)]
pub(super) struct SiteSurvey {
    /// The last stack in use in each block, rising.
    widths: Vec<usize>,
    containers: usize,
    floating: usize,
    /// Stacks in use, and those of them that hold a target.
    stacks: usize,
    stacks_with_targets: usize,
    /// Whether some block counts its stacks 1 to 9 and then A.
    pub has_stacks_past_nine: bool,
}

impl SiteSurvey {
    /// A file of one block has no other evidence than its own rows.
    pub fn of<'a>(table: &Inventory<'a>, blocks: &[Positions<'a>], is_target: &dyn Fn(Row<'a>) -> bool) -> Self {
        let mut survey = Self::default();
        for block in blocks.iter().take(MOST_SURVEYED).filter(|_| blocks.len() > 1) {
            let codes: Vec<_> = block.rows.iter().map(|&row| narrow(table.cell(row, Role::Position))).collect();
            let names = slot_names(table, block, &cut_up(block, &codes));
            let namings = namings(names.iter().copied(), block.by_code);
            let slot = |names: &[&str; 3]| {
                let [bay, stack, tier] = [0, 1, 2].map(|part| namings[part].number(names[part]));
                Some((bay.unwrap_or(0), stack.filter(|&stack| stack as usize <= limits::STACKS)?, tier?))
            };
            let slots: HashSet<(u32, u32, u32)> = names.iter().filter_map(slot).collect();
            // A 40 ft container may stand on two of 20 ft, in the bays beside its own.
            let is_borne = |&(bay, stack, tier): &(u32, u32, u32)| {
                tier <= 1
                    || (bay.saturating_sub(1)..=bay.saturating_add(1))
                        .any(|bay| slots.contains(&(bay, stack, tier - 1)))
            };
            let stacks = |only_targets: bool| {
                let rows = block.rows.iter().zip(&names).filter(|&(&row, _)| !only_targets || is_target(row));
                rows.map(|(_, names)| (names[0], names[1])).collect::<HashSet<_>>().len()
            };
            survey.stacks += stacks(false);
            survey.stacks_with_targets += stacks(true);
            survey.containers += slots.len();
            survey.floating += slots.iter().filter(|slot| !is_borne(slot)).count();
            survey.widths.extend(slots.iter().map(|&(_, stack, _)| stack as usize).max());
            survey.has_stacks_past_nine |= namings[1].scheme == Scheme::PastNine;
        }
        survey.widths.sort_unstable();
        survey
    }

    /// Whether the file as a whole leaves containers out. A few that float may be slips, unless the user has their gaps
    /// filled, or nearly every listed stack holds a target, as in a list of one ship's containers and those on them.
    pub fn shows_a_partial_list(&self, fills_gaps: bool) -> bool {
        let are_many = self.floating > 1 && self.floating * 50 > self.containers;
        are_many || self.floating > 0 && (fills_gaps || self.stacks_with_targets * 10 >= self.stacks * 9)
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
