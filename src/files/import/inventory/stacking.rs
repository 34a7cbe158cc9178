//! Stacks the containers up into bays, and finds those that clash or float.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::ground::Ground;
use super::names::key;
use super::numbers::is_blank;
use super::slots::{Contents, Unit};
use super::table::Inventory;
use crate::files::block_as_read::BlockAsRead;
use crate::files::error::quoted;
use crate::files::import::grid::Row;
use crate::files::import::log::{Log, rows};
use crate::files::{Choices, Fault, Fix, InputError, Role, Setting};
use crate::model::yard::{Bay, BayContent, Container, Layout, Stack, limits};

/// Which container takes each piece of ground, stack and tier.
type Claims<'a> = HashMap<(u32, usize, usize), Unit<'a>>;

pub(super) fn build<'a>(
    table: &Inventory<'a>,
    contents: &Contents<'a>,
    choices: &Choices,
    as_read: &mut BlockAsRead,
    log: &mut Log,
) -> Result<(), Fault> {
    let stacks =
        || contents.units.iter().map(|unit| (unit.row, unit.bay, unit.stack)).chain(contents.vacant.iter().copied());
    let numbers: HashSet<u32> =
        stacks().map(|(_, bay, _)| bay).chain(contents.work.iter().map(|&(_, bay, _)| bay)).collect();
    if numbers.len() > limits::BAYS {
        let cause = format!("The block has {} bays, past the limit of 1,000.", numbers.len());
        return Err(InputError::new(cause, "Split it into blocks.").into());
    }
    let ground = Ground::of(table, &contents.units, log);
    let (mut units, claims) = claim_slots(table, contents, &ground, log);
    units.sort_by_key(|unit| (unit.bay, unit.stack, unit.tier));
    let widest = stacks().map(|(.., stack)| stack).max().unwrap_or(0);
    let empty = Layout {
        stacks: vec![Stack::default(); widest.max(choices.overrides.stacks.unwrap_or(0)).min(limits::STACKS)],
    };
    let mut layouts: BTreeMap<u32, Layout> = BTreeMap::new();
    for (row, bay, stack) in stacks() {
        layouts.entry(bay).or_insert_with(|| empty.clone()).stacks[stack - 1].locked |= is_locked(table, row, log);
    }
    let unsure: HashSet<&(u32, usize)> = contents.unsure.iter().collect();
    let (mut filled, mut astride) = (Vec::new(), Vec::new());
    for unit in &units {
        let Some(layout) = layouts.get_mut(&unit.bay) else { continue };
        let containers = &mut layout.stacks[unit.stack - 1].containers;
        if containers.len() + 1 < unit.tier {
            if ground.under(table, unit).any(|piece| claims.contains_key(&(piece, unit.stack, unit.tier - 1))) {
                astride.push(unit.row.number());
            } else if choices.fill_gaps {
                filled.push(unit.row.number());
            } else if !unsure.contains(&(unit.bay, unit.stack)) {
                log.fault(unit.row.number(), floating(contents, unit), Fix::FillGaps);
            }
            containers.resize(unit.tier - 1, Container::numbered(0));
        }
        let id = Some(table.cell(unit.row, Role::Container)).filter(|id| !id.is_empty());
        containers.push(Container { order: unit.order, id: id.map(str::to_owned), ..Container::default() });
    }
    for (mut numbers, text) in [
        (filled, "Other ships' containers were put in the gaps under"),
        (astride, "Stand-ins fill the tiers that a neighbouring bay's containers take under"),
    ] {
        numbers.sort_unstable();
        if !numbers.is_empty() {
            log.note(format!("{text} {}.", rows(&numbers)));
        }
    }
    ground.share(table, &units, &mut layouts, as_read, log);
    as_read.bays = with_work(table, layouts, contents, log);
    Ok(())
}

/// The first row to claim a slot or an id keeps it.
fn claim_slots<'a>(
    table: &Inventory<'a>,
    contents: &Contents<'a>,
    ground: &Ground,
    log: &mut Log,
) -> (Vec<Unit<'a>>, Claims<'a>) {
    let mut claims = Claims::with_capacity(contents.units.len());
    let mut ids: HashMap<&str, u32> = HashMap::with_capacity(contents.units.len());
    let mut kept = Vec::with_capacity(contents.units.len());
    for &unit in &contents.units {
        let row = unit.row.number();
        let slots = ground.under(table, &unit).map(|piece| (piece, unit.stack, unit.tier));
        if let Some(holder) = slots.clone().find_map(|slot| claims.get(&slot)) {
            let (first, slot) = (holder.row.number(), slot_name(contents, &unit));
            let cause = match holder.bay == unit.bay {
                true => format!("Rows {first} and {row} both claim {slot}."),
                false => {
                    format!("It claims {slot}, where row {first} stands in bay {}, on the same ground.", holder.bay)
                }
            };
            log.faulty_row(
                row,
                InputError::new(cause, "Correct one of them, or leave this row out.").at(format!("Row {row}")),
            );
            continue;
        }
        let id = table.cell(unit.row, Role::Container);
        let first = if is_blank(id) { row } else { *ids.entry(id).or_insert(row) };
        if first != row {
            let cause = format!("{} is also in row {first}, in another slot.", quoted(id));
            if log.faulty_row(
                row,
                table.error(unit.row, Role::Container, cause, "Correct one of them, or leave this row out."),
            ) {
                continue;
            }
        }
        claims.extend(slots.map(|slot| (slot, unit)));
        kept.push(unit);
    }
    (kept, claims)
}

fn slot_name(Contents { site, .. }: &Contents, unit: &Unit) -> String {
    format!(
        "bay {}, stack {}, tier {}",
        site.bay_name(unit.bay),
        site.stack_name(unit.stack - 1),
        site.tier_name(unit.tier - 1)
    )
}

fn floating(contents: &Contents, unit: &Unit) -> InputError {
    let cause = format!("The container at {} has nothing under it.", slot_name(contents, unit));
    let remedy = "Correct its tier or, if the list is of one vessel only, fill the gaps with other ships' containers.";
    InputError::new(cause, remedy).at(format!("Row {}", unit.row.number()))
}

fn is_locked<'a>(table: &Inventory<'a>, row: Row<'a>, log: &mut Log) -> bool {
    let cell = table.cell(row, Role::Locked);
    match key(cell.strip_suffix(".0").unwrap_or(cell)).as_str() {
        "yes" | "y" | "true" | "1" | "x" | "locked" | "si" | "s" | "verdadero" | "是" => true,
        "no" | "n" | "false" | "0" | "falso" | "否" => false,
        _ if is_blank(cell) => false,
        _ => {
            let error =
                table.error(row, Role::Locked, format!("{} is neither yes nor no.", quoted(cell)), "Correct it.");
            log.fault(row.number(), error, Fix::Choose(Setting::Columns));
            false
        }
    }
}

fn with_work(table: &Inventory, layouts: BTreeMap<u32, Layout>, contents: &Contents, log: &mut Log) -> Vec<Bay> {
    let mut bays: BTreeMap<u32, BayContent> =
        layouts.into_iter().map(|(bay, layout)| (bay, BayContent::Layout(layout))).collect();
    for &(row, bay, work) in &contents.work {
        if bays.contains_key(&bay) {
            let cause = format!("Bay {bay} already has containers or a work time.");
            log.faulty_row(row.number(), table.error(row, Role::Work, cause, "Give it once, or leave this row out."));
        }
        bays.entry(bay).or_insert(BayContent::Work(work));
    }
    bays.into_iter().map(|(number, content)| Bay { number, content }).collect()
}
