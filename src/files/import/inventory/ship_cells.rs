//! Tells a stowage plan from a yard. A ship's tiers go 02, 04 and on in the hold, and 82, 84 and on above the deck.

use super::table::Inventory;
use crate::files::import::log::needs;
use crate::files::{Choices, Fault, Role, Setting};
use crate::present::notes::{Shortlist, TableFault};

/// Looks at the column that gives the position or, if none does, at those that have no role.
pub(super) fn refuse(table: &Inventory, choices: &Choices) -> Result<(), Fault> {
    let aboard = match (table.column(Role::Position).filter(|_| table.is_by_code()), table.column(Role::Tier)) {
        _ if choices.position_code.is_some() || table.has(Role::Work) => None,
        (Some(codes), _) => ships_tiers(table, codes, tier_in_code),
        (None, Some(tiers)) => ships_tiers(table, tiers, |cell| cell.parse().ok()),
        (None, None) => {
            let on_deck = |tiers: &Vec<u32>| tiers.last() >= Some(&DECK);
            table.free_columns().into_iter().find_map(|column| ships_tiers(table, column, tier_in_code).filter(on_deck))
        }
    };
    let Some(tiers) = aboard else { return Ok(()) };
    Err(needs(
        Setting::Columns,
        TableFault::ShipsCells { tiers: Shortlist::of(tiers.iter().map(|tier| format!("{tier:02}"))) },
    ))
}

/// The lowest tier that any ship has on deck.
const DECK: u32 = 70;
/// Between a cell's bay, row and tier.
const SEPARATORS: &str = "-./ ";

fn tier_in_code(cell: &str) -> Option<u32> {
    let digits: String = cell.chars().filter(|c| !SEPARATORS.contains(*c)).collect();
    Some(digits.parse::<u32>().ok()? % 100).filter(|_| (5..=7).contains(&digits.len()))
}

fn is_aboard(tier: u32) -> bool {
    tier.is_multiple_of(2) && matches!(tier, 2..=24 | DECK..=98)
}

/// Whether the column's codes, however few, could be a ship's cells. They may follow a name, as in `V-DAWN-020182`.
pub(super) fn holds_cells(table: &Inventory, column: usize) -> bool {
    are_nearly_all_aboard(table, column, |cell| {
        let name = cell.trim_end_matches(|c: char| c.is_ascii_digit() || SEPARATORS.contains(c));
        tier_in_code(&cell[name.len()..])
    })
}

pub(super) fn holds_tiers(table: &Inventory, column: usize) -> bool {
    are_nearly_all_aboard(table, column, |cell| cell.parse().ok())
}

fn are_nearly_all_aboard(table: &Inventory, column: usize, tier: fn(&str) -> Option<u32>) -> bool {
    let cells = table.sample(column);
    cells.iter().filter(|cell| tier(cell).is_some_and(is_aboard)).count() * 10 > cells.len() * 9
}

/// The column's different tiers, rising, if they are a ship's.
fn ships_tiers(table: &Inventory, column: usize, tier: fn(&str) -> Option<u32>) -> Option<Vec<u32>> {
    let cells = table.sample(column);
    let mut tiers: Vec<u32> = cells.iter().filter_map(|cell| tier(cell)).collect();
    let are_aboard = tiers.iter().all(|&tier| is_aboard(tier));
    let is_nearly_all = tiers.len() * 10 >= cells.len() * 9 && tiers.len() > 3;
    tiers.sort_unstable();
    tiers.dedup();
    (are_aboard && is_nearly_all && (tiers.len() > 2 || tiers.last() >= Some(&DECK))).then_some(tiers)
}
