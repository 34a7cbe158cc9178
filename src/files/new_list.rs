//! The load list as a plan has it, after any swaps.

use std::collections::{BTreeMap, HashMap};

use super::csv_text;
use crate::model::ship::ShipPlan;
use crate::model::yard::{Block, Container, ListPlace, ListRow};
use crate::present::notes::{ColumnTitle, NewListNote};

#[derive(Clone, Debug, PartialEq)]
pub struct NewList {
    /// With the header, if it has one.
    rows: Vec<Vec<String>>,
    pub notes: Vec<NewListNote>,
}

impl NewList {
    pub fn of(ship: &ShipPlan) -> Self {
        Self::of_blocks(&Vec::from_iter(ship.plans.iter().map(|plan| &plan.block)))
    }

    pub(super) fn of_blocks(blocks: &[&Block]) -> Self {
        Self::in_own_columns(blocks).unwrap_or_else(|| Self::in_plain_columns(blocks))
    }

    pub fn csv(&self) -> String {
        csv_text(&self.rows)
    }

    /// `None` unless the blocks hold one whole list, and their targets fill just the slots that were read from it.
    fn in_own_columns(blocks: &[&Block]) -> Option<Self> {
        let parts = || blocks.iter().filter_map(|block| block.list.as_deref());
        let head = &parts().next()?.head;
        let rows: BTreeMap<u32, &ListRow> = parts().flat_map(|part| &part.rows).map(|row| (row.number, row)).collect();
        // For the row of each slot, the row of the container that has it now.
        let mut holders: HashMap<u32, &ListRow> = HashMap::new();
        for target in blocks.iter().flat_map(|block| block.containers()).filter(|held| held.is_target()) {
            let ListPlace { own_row, slot_row } = target.list_place?;
            if rows.get(&slot_row)?.order != target.order || holders.insert(slot_row, rows.get(&own_row)?).is_some() {
                return None;
            }
        }
        let is_whole = rows.len() == head.row_count && parts().all(|part| part.head == *head);
        let is_filled = rows.values().filter(|row| row.order.is_some()).count() == holders.len();
        let mut held: Vec<u32> =
            holders.values().map(|row| row.number).filter(|own| holders.contains_key(own)).collect();
        held.sort_unstable();
        held.dedup();
        if !is_whole || !is_filled || held.len() != holders.len() {
            return None;
        }

        let written = |slot: &ListRow| {
            let first = slot.repeats.unwrap_or(slot.number);
            let holder = holders.get(&first).copied().filter(|holder| holder.number != first).unwrap_or(slot);
            let cell = |column| if head.slot_columns.contains(&column) { slot } else { holder }.cells.get(column);
            (0..head.columns.len()).map(|column| cell(column).map(ToString::to_string).unwrap_or_default()).collect()
        };
        let header = Some(head.columns.clone()).filter(|names| names.iter().any(|name| !name.is_empty()));
        let title = |&column: &usize| Some(ColumnTitle::new(column, head.columns.get(column)?));
        let is_swapped = holders.iter().any(|(&slot, holder)| holder.number != slot);
        let notes = [
            is_swapped.then(|| NewListNote::SlotColumns(head.slot_columns.iter().filter_map(title).collect())),
            head.listed.checked_sub(holders.len()).filter(|&count| count > 0).map(NewListNote::NotPlanned),
        ];
        Some(Self {
            rows: header.into_iter().chain(rows.into_values().map(written)).collect(),
            notes: notes.into_iter().flatten().collect(),
        })
    }

    /// The targets in load order. A column that would be blank is left out.
    fn in_plain_columns(blocks: &[&Block]) -> Self {
        const COLUMNS: [&str; 5] = ["container", "load_order", "quay_crane", "planned_s", "where"];
        let mut targets: Vec<_> = blocks.iter().flat_map(|block| plain_rows(block)).collect();
        targets.sort_by_key(|&(order, _)| order);
        let is_needed = |&column: &usize| column == 0 || targets.iter().any(|(_, cells)| !cells[column].is_empty());
        let needed: Vec<usize> = (0..COLUMNS.len()).filter(is_needed).collect();
        let header = COLUMNS.map(String::from);
        let rows = [&header].into_iter().chain(targets.iter().map(|(_, cells)| cells));
        let unnamed = targets.iter().filter(|(_, [id, ..])| id.is_empty()).count();
        let notes = [
            Some(NewListNote::PlainColumns),
            (unnamed > 0).then_some(NewListNote::NoNumbers(unnamed)),
            blocks.iter().any(|block| block.guesswork.load_order).then_some(NewListNote::GuessedOrder),
        ];
        Self {
            rows: rows.map(|cells| needed.iter().map(|&column| cells[column].clone()).collect()).collect(),
            notes: notes.into_iter().flatten().collect(),
        }
    }
}

fn plain_rows(block: &Block) -> Vec<(u32, [String; 5])> {
    let cells = |container: &Container, place: &dyn Fn() -> String| {
        [
            container.id.clone().unwrap_or_default(),
            block.order_to_show(container).map(|order| order.to_string()).unwrap_or_default(),
            container.quay_crane.as_deref().unwrap_or_default().into(),
            container.planned.map(|planned| planned.secs().to_string()).unwrap_or_default(),
            if container.id.is_none() { place() } else { String::new() },
        ]
    };
    let mut rows = Vec::new();
    for (bay, layout) in block.bays.iter().filter_map(|bay| Some((bay.number, bay.layout()?))) {
        for (index, stack) in layout.stacks.iter().enumerate() {
            for (tier, container) in stack.containers.iter().enumerate() {
                let place = || {
                    let (bay, stack, tier) =
                        (block.site.bay_name(bay), block.site.stack_name(index), block.site.tier_name(tier));
                    format!("{}: bay {bay} stack {stack} tier {tier}", block.name)
                };
                rows.extend(container.order.map(|order| (order, cells(container, &place))));
            }
        }
    }
    rows
}
