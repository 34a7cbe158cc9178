//! The file for the terminal system: each container that has changed its slot since the last inventory.

use crate::files::{InputError, csv_text};
use crate::model::plan::{Relocation, Spot};
use crate::model::progress::Ticks;
use crate::model::ship::ShipPlan;
use crate::model::yard::{AWAY, LANE};

const HEAD: [&str; 11] = [
    "Container",
    "From",
    "To",
    "From block",
    "From bay",
    "From stack",
    "From tier",
    "To block",
    "To bay",
    "To stack",
    "To tier",
];

/// With no `ticks`, the whole plan is taken as done. A yard with no position codes also gets a column for each part.
pub(super) fn changes_csv(ship: &ShipPlan, ticks: Option<&Ticks>) -> Result<String, InputError> {
    let ticked = ticks.map_or_else(|| ship.as_ticked(&ship.all_ticks()), |ticks| ship.as_ticked(ticks));
    let mut moved = ticked.map_err(|tick| InputError::of_tick(ship, tick))?.moved;
    // From the ground up, so that a system which takes the rows in turn never sets a container on nothing.
    moved.sort_by_key(|Relocation { to, .. }| (to.stack == AWAY, to.block.clone(), to.bay, to.stack, to.tier));
    let width = if ship.blocks().all(|block| block.site.position.is_some()) { 3 } else { HEAD.len() };
    let row = |Relocation { container, from, to }: &Relocation| {
        let cells = [container.clone(), code(ship, from), code(ship, to)].into_iter();
        cells.chain(parts(ship, from)).chain(parts(ship, to)).take(width).collect()
    };
    let head: Vec<String> = HEAD[..width].iter().map(ToString::to_string).collect();
    Ok(csv_text(std::iter::once(head).chain(moved.iter().map(row))))
}

fn code(ship: &ShipPlan, &Spot { ref block, bay, stack, tier }: &Spot) -> String {
    let site = ship.site_of(block);
    site.position_code(bay, stack, tier).unwrap_or_else(|| match stack {
        LANE | AWAY => site.stack_name(stack),
        _ if ship.plans.len() == 1 => site.slot_in_parts(bay, stack, tier),
        _ => format!("{block} {}", site.slot_in_parts(bay, stack, tier)),
    })
}

fn parts(ship: &ShipPlan, &Spot { ref block, bay, stack, tier }: &Spot) -> [String; 4] {
    let site = ship.site_of(block);
    match stack {
        AWAY => [String::new(), String::new(), site.stack_name(stack), String::new()],
        _ => [block.clone(), site.bay_name(bay), site.stack_name(stack), site.tier_name(tier)],
    }
}
