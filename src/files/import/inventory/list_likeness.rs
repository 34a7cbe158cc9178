//! How much a table looks like a load list, and not like a yard.

use std::cmp::Reverse;

use super::columns::{assign_by_choice_and_name, gives_positions};
use super::columns_by_content::bears_out;
use super::header::header_strength;
use super::order_column;
use super::table::Inventory;
use crate::files::import::grid::Grid;
use crate::files::import::log::Log;
use crate::files::{Choices, Role};

/// More is more like a load list.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::files::import) struct ListLikeness {
    has_ids: bool,
    lacks_positions: bool,
    has_order: bool,
    shortness: Reverse<usize>,
    /// By a column's name or by its cells.
    could_give_order: bool,
}

impl ListLikeness {
    pub fn of(sheets: &[Grid]) -> Self {
        let choices = Choices::default();
        let likeness = |sheet| {
            let mut table = Inventory::new(sheet, &choices).ok()?;
            assign_by_choice_and_name(&mut table, &[], None, &mut Log::default()).ok()?;
            // A ship's own bay, row and tier are no place in the yard.
            let in_yard = |role| table.column(role).is_some_and(|column| bears_out(&table, column, role));
            let has_positions = gives_positions(&table) && (in_yard(Role::Position) || in_yard(Role::Tier));
            let has_order = table.has(Role::Order);
            order_column::find_in_load_list(&mut table, &mut Log::default());
            Some(Self {
                has_ids: table.has(Role::Container),
                lacks_positions: !has_positions,
                has_order,
                shortness: Reverse(table.rows.len()),
                could_give_order: table.has(Role::Order),
            })
        };
        likeliest_sheet(sheets).and_then(likeness).unwrap_or_default()
    }

    /// A crane work plan is such a list, whatever its column of times is called.
    pub fn could_be_a_list(self) -> bool {
        self.has_ids && self.could_give_order && self.lacks_positions
    }

    pub fn is_only_a_list(self) -> bool {
        self.has_ids && self.has_order && self.lacks_positions
    }
}

pub(super) fn likeliest_sheet(sheets: &[Grid]) -> Option<&Grid> {
    sheets.iter().rev().max_by_key(|sheet| (header_strength(sheet), sheet.rows().len()))
}
