//! Reads a yard inventory: a table with a row for each container.

mod block_rows;
mod by_cells;
mod cargo;
mod clock;
mod code;
mod code_search;
mod columns;
mod columns_by_content;
mod derived_order;
mod description;
mod ground;
mod header;
mod kept_list;
mod list_likeness;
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
mod remembered;
pub(super) mod sequence;
mod settings;
pub(super) mod settled;
mod sheet;
mod ship_cells;
mod short_codes;
mod site_names;
mod slots;
mod stacking;
mod survey;
mod table;
mod unknown;
mod values;
mod vessel;
mod weights;
mod work_plan;
mod work_times;

pub(super) use header::{WITH_POSITION, header_strength};
pub(super) use list_likeness::ListLikeness;
pub(super) use load_list::LoadList;
pub(super) use names::{is_column_name, key, role_named};
pub(super) use numbers::narrow;

use self::block_rows::{BlockRows, keep_the_ships_blocks};
use self::by_cells::TableUse;
use self::cargo::CargoColumns;
use self::description::DescribingColumns;
use self::sheet::{choose_sheet, corrected};
use self::stacking::Stacker;
use self::survey::{ListCoverage, SiteSurvey};
use self::table::Inventory;
use self::vessel::Vessels;
use self::weights::Weights;
use super::grid::Grid;
use super::log::Log;
use crate::files::block_as_read::{BlockAsRead, FoundBlocks, Supplied, number_repeated_names};
use crate::files::{Choices, Fault, Opened, Role, TableLayout};
use crate::model::yard::{Bay, Special};
use crate::present::notes::{ColumnNote, FilePlace, Pickable, SlotNote};

/// `Ok(None)` if rows have faults, which are then in the log.
pub(super) fn read(
    name: &str,
    sheets: &[Grid],
    load_list: Option<&LoadList>,
    choices: &Choices,
    supplied: Supplied,
    log: &mut Log,
) -> Result<Option<FoundBlocks>, Fault> {
    let sheet = choose_sheet(sheets, choices, log)?;
    let mended = corrected(sheet.grid(), choices, false, log)?;
    let (grid, mut choices) = (mended.as_ref().unwrap_or(sheet.grid()), choices.clone());
    let layout = supplied.profile.and_then(|profile| remembered::layout_of(grid, &profile.inventories, &mut choices));
    log.view.is_in_profile = layout.is_some();
    let choices = &choices;
    let mut table = Inventory::new(grid, choices)?;
    let placed = place_columns(&mut table, choices, layout, load_list.is_some(), log);
    table.show(&mut log.view);
    placed?;
    let table = &table;
    log.settled.extend(settled::record(sheet.grid(), table, choices, false));
    let is_target = |row| match load_list {
        Some(list) => list.has(table.cell(row, Role::Container)),
        None => !numbers::is_blank(table.cell(row, Role::Order)),
    };
    let blocks = positions::read(table, &is_target, choices, log)?;
    let (survey, vessels, cargo) = (&SiteSurvey::of(table, &blocks.all), &Vessels::of(table), &CargoColumns::of(table));

    let is_whole_yard = choices.reads_all_blocks() && blocks.all.len() > 1;
    let wanted = if is_whole_yard { &blocks.all[..] } else { &blocks.all[blocks.chosen..=blocks.chosen] };
    let mut parts: Vec<BlockRows> =
        wanted.iter().map(|positions| BlockRows::read(table, positions, survey, cargo, name, choices)).collect();
    let units = parts.iter_mut().flat_map(|part| &mut part.contents.units).collect();
    let ordered = load_order::assign(table, vessels, units, load_list, choices, log);
    if is_whole_yard && ordered.is_ok() {
        keep_the_ships_blocks(&mut parts, &is_target, log)?;
    }
    // The notes name their blocks, so the names must be final.
    number_repeated_names(parts.iter_mut().map(|part| &mut part.name));
    let vessel = log.view.vessels.chosen.clone();
    let coverage = match table.is_own_export() {
        true => ListCoverage::Whole,
        false => survey.coverage(&load_order::loads(table, vessels, &vessel, load_list, choices), choices.fill_gaps),
    };
    let is_of_one_vessel = vessels.is_only_one() || load_list.is_some() && table.rows.iter().all(|&row| is_target(row));
    let stacker = Stacker {
        table,
        load_list,
        choices,
        supplied,
        survey,
        coverage,
        vessels,
        weights: Weights::of(table),
        described: DescribingColumns::of(table),
        is_of_one_vessel,
    };
    let stacked = ordered.and_then(|(basis, own_list)| {
        Ok((parts.iter_mut().map(|part| part.stack(&stacker, basis, log)).collect::<Result<Vec<_>, _>>()?, own_list))
    });
    log.take_over_blocks(parts.into_iter().map(|part| (part.name, part.log)).collect());
    log.name_blocks_of_faults(blocks.all.iter().filter_map(|block| Some((block.block_name()?, &block.rows[..]))));
    let (stacked, own_list) = stacked?;
    let unused_codes = table
        .column(Role::Position)
        .filter(|_| !table.is_by_code() && stacked.iter().all(|block| block.site.position.is_none()));
    unused_codes.into_iter().for_each(|column| log.note(ColumnNote::CodesDisagree(table.title(column))));
    count_special_cargo(&stacked, log);
    if log.has_faults() {
        return Ok(None);
    }

    let finish = |as_read: BlockAsRead| {
        let name = as_read.name.clone();
        as_read.finish(supplied).map_err(|fault| if is_whole_yard { fault.at(FilePlace::Block(name)) } else { fault })
    };
    let mut blocks = stacked.into_iter().map(finish).collect::<Result<Vec<_>, _>>()?;
    if let Some(list) = load_list.map(|list| &list.kept).or(own_list.as_ref()) {
        list.share_among(&mut blocks);
    }
    Ok(Some(if is_whole_yard { FoundBlocks::of_yard(name, blocks) } else { blocks.remove(0).into() }))
}

fn place_columns(
    table: &mut Inventory,
    choices: &Choices,
    layout: Option<&TableLayout>,
    has_load_list: bool,
    log: &mut Log,
) -> Result<(), Fault> {
    let found = columns::assign(table, choices, layout, has_load_list, log).and_then(|()| remarks::sift(table, log));
    ship_cells::refuse(table, choices).and(found)?;
    by_cells::place_columns(
        table,
        if has_load_list { TableUse::InventoryWithList } else { TableUse::Inventory },
        choices,
        log,
    );
    Ok(())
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
