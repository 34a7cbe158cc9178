//! Reads a yard inventory: a table with a row for each container.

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

use self::stacking::Stacker;
use self::survey::Survey;
use self::table::Inventory;
use self::vessel::Vessels;
use self::weights::Weights;
use super::grid::Grid;
use super::log::Log;
use crate::files::block_as_read::BlockAsRead;
use crate::files::error::{listed, quoted};
use crate::files::{Choices, Fault, InputError, Role, Setting};
use crate::model::words::counted;
use crate::model::yard::{Bay, Special};

/// `Ok(None)` if rows have faults, which are then in the log.
pub(super) fn read(
    name: &str,
    sheets: &[Grid],
    load_list: Option<&LoadList>,
    choices: &Choices,
    log: &mut Log,
) -> Result<Option<BlockAsRead>, Fault> {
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
    let (survey, vessels) = (&Survey::of(table, &blocks.all), &Vessels::of(table));
    let is_of_one_vessel =
        vessels.only().is_some() || load_list.is_some() && table.rows.iter().all(|&row| is_target(row));
    let stacker = Stacker { table, choices, survey, vessels, weights: Weights::of(table), is_of_one_vessel };

    let positions = &blocks.all[blocks.chosen];
    let mut contents = slots::read(table, positions, survey, log);
    let is_order_guessed =
        load_order::assign(table, vessels, contents.units.iter_mut().collect(), load_list, choices, log)?;
    let mut as_read = settings::read(table, positions)?;
    as_read.name = positions.block_name().unwrap_or_else(|| name.into());
    if !table.is_own_export() {
        as_read.guesswork.load_order = is_order_guessed;
        as_read.guesswork.width = !contents.units.is_empty();
        as_read.guesswork.height = !contents.units.is_empty() && as_read.max_tiers.is_none();
    }
    stacker.build(&contents, &mut as_read, log)?;
    as_read.guesswork.partial_list |= positions.rows.iter().any(|row| log.is_left_out(row.number()));
    as_read.site = contents.site;
    count_special_cargo(&as_read.bays, log);
    Ok((!log.has_faults()).then_some(as_read))
}

/// The sheet with the user's corrections, if it has any. Also says if rows are hidden.
fn corrected(sheet: &Grid, choices: &Choices, is_load_list: bool, log: &mut Log) -> Result<Option<Grid>, InputError> {
    if sheet.hidden_rows > 0 {
        let count = counted(sheet.hidden_rows, "row");
        log.note(format!("The workbook has {count} hidden, as by a filter. Hidden rows are read like the rest."));
    }
    let own: Vec<_> = choices.corrections.iter().filter(|correction| correction.in_load_list == is_load_list).collect();
    if own.is_empty() {
        return Ok(None);
    }
    let described = own.iter().map(|correction| format!("row {} to {}", correction.row, quoted(&correction.text)));
    log.note(format!("Cells corrected in the review: {}.", listed(described)));
    sheet.corrected(&own).map(Some)
}

fn count_special_cargo(bays: &[Bay], log: &mut Log) {
    let containers = || bays.iter().filter_map(Bay::layout).flat_map(|layout| layout.containers());
    let count = |class: Special| {
        Some(containers().filter(|container| container.special.has(class)).count()).filter(|&count| count > 0)
    };
    let counts: Vec<String> =
        Special::ALL.into_iter().filter_map(|class| Some(format!("{} {}", count(class)?, class.name()))).collect();
    if !counts.is_empty() {
        log.note(format!(
            "Special cargo: {}. Unless its class is freed it is not moved, and nothing is set on its stack.",
            counts.join(", ")
        ));
    }
}

fn choose_sheet<'a>(sheets: &'a [Grid], choices: &Choices, log: &mut Log) -> Result<&'a Grid, Fault> {
    let filled: Vec<(&Grid, usize)> =
        sheets.iter().filter(|sheet| sheet.rows().len() > 0).map(|sheet| (sheet, header_strength(sheet))).collect();
    let Some(&(likeliest, _)) = filled.iter().rev().max_by_key(|(sheet, strength)| (*strength, sheet.rows().len()))
    else {
        return Err(InputError::new("The file has no cells that hold anything.", "Export it again.").into());
    };
    if sheets.len() == 1 && likeliest.name.is_empty() {
        return Ok(likeliest);
    }
    let all = filled.iter().map(|(sheet, _)| (sheet.name.clone(), sheet.rows().len())).collect();
    let inventories: Vec<&str> = filled
        .iter()
        .filter(|(_, strength)| *strength >= WITH_POSITION)
        .map(|(sheet, _)| sheet.name.as_str())
        .collect();
    // A workbook often has a sheet for each block.
    let by_block = choices.block.as_deref().filter(|block| inventories.iter().any(|name| pick::answers(name, block)));
    let picker = pick::Picker { setting: Setting::Sheet, what: "sheet", all };
    let wanted = choices.sheet.as_deref().or(by_block);
    let wanted = wanted.or((inventories.len() < 2).then_some(likeliest.name.as_str()));
    let options = picker.pick(wanted, &likeliest.name, log)?;
    let sheet = sheets.iter().find(|sheet| sheet.name == options.chosen).unwrap_or(likeliest);
    if filled.len() > 1 {
        log.note(format!("Of {} sheets, {} was read.", filled.len(), quoted(&sheet.name)));
    }
    log.view.sheets = options;
    Ok(sheet)
}
