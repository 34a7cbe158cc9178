//! Finds the column that parts the rows into blocks, by the stacks that it would make.

use std::collections::{HashMap, HashSet};

use super::calls::is_voyage;
use super::details::holds_ports;
use super::{Finding, Unplaced, holds_a_state, is_known_otherwise};
use crate::files::Role;
use crate::files::import::grid::Row;
use crate::files::import::inventory::cargo::{is_flagged, is_type_anywhere};
use crate::files::import::inventory::code::plain_code;
use crate::files::import::inventory::code_search;
use crate::files::import::inventory::names::{hints_at, role_of};
use crate::files::import::inventory::naming::{Counted, Naming};
use crate::files::import::inventory::sheet::SHEET_COLUMN;
use crate::files::import::inventory::table::Inventory;
use crate::files::import::inventory::values::ColumnValues;
use crate::model::yard::limits;
use crate::present::notes::Suspected;

/// Bays and stacks have numbers that serve only to tell them apart.
struct Placed<'a> {
    row: Row<'a>,
    bay: usize,
    stack: usize,
    tier: u32,
}

pub(super) fn place(unplaced: &mut Unplaced) {
    let table = &*unplaced.table;
    if table.has(Role::Block) || table.headings.len() > 1 {
        return;
    }
    let candidates: Vec<&ColumnValues> = unplaced.free.iter().filter(|values| could_name_blocks(values)).collect();
    if candidates.is_empty() {
        return;
    }
    let Some(placed) = stacks(table, &unplaced.rows) else { return };
    let as_one = SlotTrouble::of(&placed, None);
    let judged = candidates.into_iter().filter_map(|values| {
        let parted = SlotTrouble::of(&placed, Some(values.column));
        Some((parted.total(), values.column, finding(values, &placed, as_one, parted)?))
    });
    let rank = |finding| {
        [Finding::Is(Role::Block), Finding::SeemsToBe(Role::Block)].iter().take_while(|&&sure| sure != finding).count()
    };
    if let Some((_, column, finding)) = judged.min_by_key(|&(trouble, _, finding)| (rank(finding), trouble)) {
        unplaced.settle(column, finding);
    }
}

fn could_name_blocks(values: &ColumnValues) -> bool {
    (2..=limits::BLOCKS).contains(&values.counts.len())
        && (values.filled() * 10 >= values.rows * 9 || hints_at(values.name, Role::Block))
        && values.cells().all(|cell| cell.len() <= 31)
        && (names_a_place(values.name) || !is_known_otherwise(values.name))
}

fn names_a_place(name: &str) -> bool {
    name == SHEET_COLUMN || role_of(name).is_some_and(|(role, _)| matches!(role, Role::Position | Role::Block))
}

/// Parting one block in two is no safer than joining two, since each half would see the other's ground as empty.
/// So a column is taken unasked only where its name or a clash of slots bears it out.
fn finding(values: &ColumnValues, placed: &[Placed], as_one: SlotTrouble, parted: SlotTrouble) -> Option<Finding> {
    /// Two blocks with more stacks than this in the same bays would hardly miss each other every time.
    const MOST_INTERLEAVED: usize = 12;
    let (sure, likely) = (Some(Finding::Is(Role::Block)), Some(Finding::SeemsToBe(Role::Block)));
    let are_short = values.cells().all(|cell| cell.len() <= 12);
    if hints_at(values.name, Role::Block) && are_short {
        return sure;
    }
    if parted.total() > as_one.total() {
        return None;
    }
    let is_block_like = values.cells().all(is_block_name) || is_start_of_alphabet(values);
    let (settled, floats_more) = (as_one.clashes - parted.clashes, parted.floating > as_one.floating);
    let is_something_else = holds_ports(values, false) || holds_a_state(values) || !values.cells().all(is_flagged);
    let clashes_show_it = settled > 1 && parted.total() * 2 < as_one.total() && !(is_something_else && floats_more);
    if clashes_show_it || is_block_like && (settled > 0 || names_a_place(values.name)) {
        return sure;
    }
    if names_a_place(values.name) {
        return likely;
    }
    let high = placed.iter().filter(|slot| slot.tier > 1).count();
    if is_something_else || floats_more || high == 0 || interleaved_stacks(placed, values.column) > MOST_INTERLEAVED {
        return None;
    }
    let may_be = are_short && high > 1 && !values.cells().all(is_voyage);
    if is_block_like { likely } else { may_be.then_some(Finding::May(Suspected::Blocks)) }
}

/// The stacks in those bays in which the column has more than one value.
fn interleaved_stacks(placed: &[Placed], column: usize) -> usize {
    let mut bays: HashMap<usize, (HashSet<&str>, HashSet<usize>)> = HashMap::new();
    for slot in placed {
        let (values, stacks) = bays.entry(slot.bay).or_default();
        values.insert(slot.row.cell(column));
        stacks.insert(slot.stack);
    }
    bays.values().filter(|(values, _)| values.len() > 1).map(|(_, stacks)| stacks.len()).sum()
}

/// Such as `1A`, `A01`, `42` or `BLK3`.
fn is_block_name(cell: &str) -> bool {
    let count = |is: fn(&u8) -> bool| cell.bytes().filter(is).count();
    let (letters, digits) = (count(u8::is_ascii_alphabetic), count(u8::is_ascii_digit));
    let is_short_code = matches!((letters, digits), (1..=2, 1..=2) | (0, 2)) && cell.len() <= 4 && !cell.contains('.');
    let says_so =
        ["BLK", "BLOCK", "YARD", "ZONE", "AREA"].iter().any(|word| cell.to_ascii_uppercase().starts_with(word));
    let is_type = (cell.len() > 2 || letters == 0) && is_type_anywhere(cell);
    says_so || is_short_code && !is_type && !is_voyage_or_crane(cell)
}

fn is_voyage_or_crane(cell: &str) -> bool {
    cell.starts_with("QC") || cell.len() == 3 && cell.starts_with('0') && cell.ends_with(['N', 'S', 'E', 'W'])
}

fn is_start_of_alphabet(values: &ColumnValues) -> bool {
    let is_early = |cell: &str| matches!(*cell.as_bytes(), [letter @ b'A'..=b'Z'] if usize::from(letter - b'A') <= values.counts.len());
    values.cells().all(is_early)
}

/// `None` if the position codes name the blocks themselves.
fn stacks<'a>(table: &Inventory<'a>, rows: &[Row<'a>]) -> Option<Vec<Placed<'a>>> {
    let codes: Vec<_> = rows.iter().map(|&row| plain_code(table.cell(row, Role::Position))).collect();
    let names: Vec<[&str; 3]> = match table.is_by_code() {
        true => {
            let cut = code_search::search(codes.iter().map(AsRef::as_ref))?.cut;
            let parts = || codes.iter().map(|code| cut.apply(code));
            if parts().flatten().filter(|parts| !parts.block.is_empty()).count() * 2 > rows.len() {
                return None;
            }
            parts().map(|parts| parts.map_or([""; 3], |parts| parts.names())).collect()
        }
        false => rows.iter().map(|&row| Role::OF_POSITION.map(|role| table.cell(row, role))).collect(),
    };
    let tiers = Naming::of(names.iter().map(|names| names[2]), Counted::Tiers, table.is_by_code());
    let mut numbers: HashMap<(&str, &str), usize> = HashMap::new();
    let placed = rows.iter().zip(&names).filter_map(|(&row, &[bay, stack, tier])| {
        let mut number = |names| {
            let next = numbers.len();
            *numbers.entry(names).or_insert(next)
        };
        Some(Placed { row, bay: number((bay, "")), stack: number((bay, stack)), tier: tiers.number(tier)? })
    });
    Some(placed.collect())
}

#[derive(Clone, Copy)]
struct SlotTrouble {
    /// Rows whose slot another row has.
    clashes: usize,
    floating: usize,
}

impl SlotTrouble {
    /// With each value in the column as a block, or with all rows in one.
    fn of<'a>(placed: &[Placed<'a>], column: Option<usize>) -> Self {
        let block = |row: Row<'a>| column.map_or("", |column| row.cell(column));
        let slots: HashSet<_> = placed.iter().map(|slot| (block(slot.row), slot.stack, slot.tier)).collect();
        let floats =
            |&&(block, stack, tier): &&(&str, usize, u32)| tier > 1 && !slots.contains(&(block, stack, tier - 1));
        Self { clashes: placed.len() - slots.len(), floating: slots.iter().filter(floats).count() }
    }

    fn total(self) -> usize {
        self.clashes + self.floating
    }
}
