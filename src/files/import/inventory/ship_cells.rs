//! Tells a stowage plan from a yard. A ship's tiers go 02, 04 and on in the hold, and 82, 84 and on above the deck.

use super::table::Inventory;
use crate::files::import::log::needs;
use crate::files::{Choices, Fault, Role, Setting};
use crate::present::notes::{Shortlist, TableFault};

pub(super) fn refuse(table: &Inventory, choices: &Choices) -> Result<(), Fault> {
    let is_by_code = table.is_by_code();
    let column = table.column(if is_by_code { Role::Position } else { Role::Tier });
    let Some(column) = column.filter(|_| choices.position_code.is_none()) else { return Ok(()) };
    let cells = table.sample(column);
    let tier = |cell: &&str| {
        let digits: String = cell.chars().filter(|c| !"-./ ".contains(*c)).collect();
        let figure: u32 = digits.parse().ok()?;
        if is_by_code { (5..=7).contains(&digits.len()).then_some(figure % 100) } else { Some(figure) }
    };
    let mut tiers: Vec<u32> = cells.iter().filter_map(tier).collect();
    let are_aboard = tiers.iter().all(|tier| tier % 2 == 0 && matches!(tier, 2..=24 | 70..=98));
    let is_nearly_all = tiers.len() * 10 >= cells.len() * 9 && tiers.len() > 3;
    tiers.sort_unstable();
    tiers.dedup();
    if !are_aboard || !is_nearly_all || tiers.len() < 3 && tiers.last() < Some(&70) {
        return Ok(());
    }
    Err(needs(
        Setting::Columns,
        TableFault::ShipsCells { tiers: Shortlist::of(tiers.iter().map(|tier| format!("{tier:02}"))) },
    ))
}
