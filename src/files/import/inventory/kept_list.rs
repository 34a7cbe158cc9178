//! Keeps a load list's rows with the blocks, and tells the columns of the ship's slot from those of the box.

use std::collections::HashMap;
use std::sync::Arc;

use super::names::{has_word, holds_any, key, role_of};
use super::order_column::holds_times;
use super::ship_cells;
use super::table::Inventory;
use crate::files::import::grid::{DATE_MARK, Row};
use crate::files::{Opened, Role};
use crate::model::yard::{ListHead, ListPart, ListPlace, ListRow};

const SLOT_WORDS: &str = "stow stowage vessel vsl ship cell vloc vlocation vpos vposition vslot hatch deck hold queue \
    wq seq sequence secuencia twin tandem lift crane qc estiba buque bodega cola";
const BOX_WORDS: &str = "yard yd patio from current last gate in arrival arrived cutoff booking";

/// A whole list, before its rows are shared among the blocks.
pub(in crate::files::import) struct KeptList(ListPart);

impl KeptList {
    /// Every row and column. `repeats` gives the first row for each that names the same container again.
    pub(super) fn of_list(table: &Inventory, rows: &[Row], listed: usize, repeats: &HashMap<u32, u32>) -> Self {
        let mut kept = Self::of(table, rows, &Vec::from_iter(0..table.names.len()), listed, true);
        kept.0.rows.iter_mut().for_each(|row| row.repeats = repeats.get(&row.number).copied());
        kept
    }

    /// An inventory may be very wide, so only the columns that were read or that belong to the slot are kept.
    pub(super) fn of_inventory(table: &Inventory, ships_rows: &[Row]) -> Self {
        let is_kept = |&column: &usize| {
            table.role_at(column).is_some_and(|role| role != Role::Ignored) || is_of_the_slot(table, column, false)
        };
        Self::of(table, ships_rows, &Vec::from_iter((0..table.names.len()).filter(is_kept)), ships_rows.len(), false)
    }

    fn of(table: &Inventory, rows: &[Row], columns: &[usize], listed: usize, is_list: bool) -> Self {
        let head = ListHead {
            columns: columns.iter().map(|&column| table.names[column].into()).collect(),
            slot_columns: (0..columns.len()).filter(|&at| is_of_the_slot(table, columns[at], is_list)).collect(),
            row_count: rows.len(),
            listed,
        };
        let row = |row: &Row| {
            let cells = columns.iter().take_while(|&&column| column < row.width()).map(|&column| row.cell(column));
            let cells = cells.map(|cell| cell.strip_suffix(DATE_MARK).unwrap_or(cell).into()).collect();
            ListRow { number: row.number(), order: None, repeats: None, cells }
        };
        Self(ListPart { head, rows: rows.iter().map(row).collect() })
    }

    /// Each block gets its own containers' rows, and the first with a target gets the rest too.
    pub fn share_among(&self, blocks: &mut [Opened]) {
        // Counted from 1, so that title rows and blank lines leave no trace.
        let numbers: HashMap<u32, u32> = self.0.rows.iter().map(|row| row.number).zip(1..).collect();
        let renumbered = |number: u32| numbers.get(&number).copied();
        for held in blocks.iter_mut().flat_map(|opened| opened.block.containers_mut()) {
            held.list_place = held.list_place.and_then(|place| renumbered(place.own_row)).map(ListPlace::at);
        }
        let mut homes: HashMap<u32, (usize, Option<u32>)> = HashMap::new();
        for (index, opened) in blocks.iter().enumerate() {
            homes.extend(
                opened.block.containers().filter_map(|held| Some((held.list_place?.own_row, (index, held.order)))),
            );
        }
        let mut shares = vec![Vec::new(); blocks.len()];
        if let Some(first) = homes.values().map(|&(index, _)| index).min() {
            for (number, row) in (1..).zip(&self.0.rows) {
                let (index, order) = homes.get(&number).copied().unwrap_or((first, None));
                let repeats = row.repeats.and_then(renumbered);
                shares[index].push(ListRow { number, order, repeats, cells: row.cells.clone() });
            }
        }
        for (opened, rows) in blocks.iter_mut().zip(shares) {
            opened.block.list = (!rows.is_empty()).then(|| Arc::new(ListPart { head: self.0.head.clone(), rows }));
        }
    }
}

/// A column that shows no sign of the ship follows the container.
fn is_of_the_slot(table: &Inventory, column: usize, is_list: bool) -> bool {
    if let Some(role) = table.role_at(column).filter(|&role| role != Role::Ignored) {
        return matches!(role, Role::Order | Role::QuayCrane | Role::Planned | Role::Slot);
    }
    let name = table.names[column];
    if has_word(name, BOX_WORDS) || holds_any(&key(name), "场 場") {
        return false;
    }
    let named = role_of(name);
    let is_named_so = has_word(name, SLOT_WORDS)
        || holds_any(&key(name), "船 舱 艙")
        || named.is_some_and(|(role, fit)| matches!(role, Role::Order | Role::QuayCrane) && !fit.is_loose);
    let is_part_of_a_cell = || {
        let is_tier = |&other: &usize| role_of(table.names[other]).is_some_and(|(role, _)| role == Role::Tier);
        named.is_some_and(|(role, _)| role.is_part_of_a_position())
            && (0..table.names.len()).filter(is_tier).any(|tiers| ship_cells::holds_tiers(table, tiers))
    };
    // Rows with no container may be counted too.
    let counts_rows = || {
        let counts: Option<Vec<u32>> = table.rows.iter().map(|row| row.cell(column).parse().ok()).collect();
        let lines = |pair: &[Row]| pair[1].number().saturating_sub(pair[0].number());
        let counts_on =
            |(counts, rows): (&[u32], &[Row])| (1..=lines(rows)).contains(&counts[1].saturating_sub(counts[0]));
        counts.is_some_and(|counts| counts.len() > 2 && counts.windows(2).zip(table.rows.windows(2)).all(counts_on))
    };
    is_named_so
        || ship_cells::holds_cells(table, column)
        || is_part_of_a_cell()
        || is_list && (holds_times(table, column) || counts_rows())
}
