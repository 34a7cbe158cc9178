//! Reads a yard inventory: a table with a row for each container.

mod block_rows;
mod cargo;
mod code;
mod code_search;
mod columns;
mod columns_by_content;
mod derived_order;
mod ground;
mod header;
mod load_list;
mod load_order;
mod moments;
mod names;
mod naming;
mod numbers;
mod order_column;
mod pick;
mod positions;
mod remarks;
mod settings;
mod sheet;
mod site_names;
mod slots;
mod stacking;
mod survey;
mod table;
mod unknown;
mod unused;
mod vessel;
mod weights;
mod work_times;

pub(super) use header::{MOST_COLUMNS, WITH_POSITION, header_strength};
pub(super) use load_list::{ListLikeness, LoadList};
pub(super) use names::is_column_name;

use self::block_rows::{BlockRows, keep_the_ships_blocks};
use self::sheet::{choose_sheet, corrected};
use self::stacking::Stacker;
use self::survey::SiteSurvey;
use self::table::Inventory;
use self::vessel::Vessels;
use self::weights::Weights;
use super::grid::Grid;
use super::log::Log;
use crate::files::block_as_read::{BlockAsRead, FoundBlocks, number_repeated_names};
use crate::files::{Choices, Fault, Opened, Role};
use crate::model::yard::{Bay, Special};
use crate::present::notes::{FilePlace, Pickable, SlotNote};

/// `Ok(None)` if rows have faults, which are then in the log.
pub(super) fn read(
    name: &str,
    sheets: &[Grid],
    load_list: Option<&LoadList>,
    choices: &Choices,
    log: &mut Log,
) -> Result<Option<FoundBlocks>, Fault> {
    let sheet = choose_sheet(sheets, choices, log)?;
    let mended = corrected(sheet, choices, false, log)?;
    let mut table = Inventory::new(mended.as_ref().unwrap_or(sheet), choices)?;
    let found = columns::assign(&mut table, choices, load_list.is_some(), log);
    table.show(&mut log.view);
    found?;
    remarks::sift(&mut table, log)?;
    let table = &table;
    let is_target = |row| match load_list {
        Some(list) => list.has(table.cell(row, Role::Container)),
        None => !numbers::is_blank(table.cell(row, Role::Order)),
    };
    let blocks = positions::read(table, &is_target, choices, log)?;
    let (survey, vessels) = (&SiteSurvey::of(table, &blocks.all, &is_target), &Vessels::of(table));
    let is_of_one_vessel =
        vessels.only().is_some() || load_list.is_some() && table.rows.iter().all(|&row| is_target(row));
    let stacker = Stacker { table, choices, survey, vessels, weights: Weights::of(table), is_of_one_vessel };

    let is_whole_yard = choices.reads_all_blocks() && blocks.all.len() > 1;
    let wanted = if is_whole_yard { &blocks.all[..] } else { &blocks.all[blocks.chosen..=blocks.chosen] };
    let mut parts: Vec<BlockRows> = wanted.iter().map(|positions| BlockRows::read(&stacker, positions, name)).collect();
    let units = parts.iter_mut().flat_map(|part| &mut part.contents.units).collect();
    let is_order_guessed = load_order::assign(table, vessels, units, load_list, choices, log);
    if is_whole_yard && is_order_guessed.is_ok() {
        keep_the_ships_blocks(&mut parts, &is_target, log)?;
    }
    // The notes name their blocks, so the names must be final.
    number_repeated_names(parts.iter_mut().map(|part| &mut part.name));
    let stacked = is_order_guessed.and_then(|is_order_guessed| {
        parts.iter_mut().map(|part| part.stack(&stacker, is_order_guessed, log)).collect::<Result<Vec<_>, _>>()
    });
    log.take_over_blocks(parts.into_iter().map(|part| (part.name, part.log)).collect());
    let stacked = stacked?;
    count_special_cargo(&stacked, log);
    if log.has_faults() {
        return Ok(None);
    }

    let finish = |as_read: BlockAsRead| {
        let name = as_read.name.clone();
        as_read
            .finish(choices.overrides)
            .map_err(|fault| if is_whole_yard { fault.at(FilePlace::Block(name)) } else { fault })
    };
    let mut blocks = stacked.into_iter().map(finish).collect::<Result<Vec<_>, _>>()?;
    Ok(Some(if is_whole_yard { FoundBlocks::of_yard(name, blocks) } else { blocks.remove(0).into() }))
}

/// One of a yard file's blocks, by its name.
pub(super) fn pick_block(mut blocks: Vec<Opened>, wanted: &str, log: &mut Log) -> Result<Opened, Fault> {
    let all = blocks.iter().map(|opened| (opened.block.name.clone(), opened.block.containers().count())).collect();
    let chosen = pick::Picker { what: Pickable::Block, all }.pick(Some(wanted), "", log)?.chosen;
    Ok(blocks.swap_remove(blocks.iter().position(|opened| opened.block.name == chosen).unwrap_or_default()))
}

fn count_special_cargo(blocks: &[BlockAsRead], log: &mut Log) {
    let containers =
        || blocks.iter().flat_map(|block| &block.bays).filter_map(Bay::layout).flat_map(|layout| layout.containers());
    let count = |class: Special| {
        Some(containers().filter(|container| container.special.has(class)).count()).filter(|&count| count > 0)
    };
    let counts: Vec<_> = Special::ALL.into_iter().filter_map(|class| Some((class, count(class)?))).collect();
    if !counts.is_empty() {
        log.warn(SlotNote::SpecialCargo(counts));
    }
}
