//! Reads a yard inventory: a table with a row for each container.

mod code;
mod code_search;
mod columns;
mod columns_by_content;
mod ground;
mod header;
mod load_order;
mod names;
mod naming;
mod numbers;
mod pick;
mod positions;
mod remarks;
mod settings;
mod site_names;
mod slots;
mod stacking;
mod table;
mod work_times;

pub(super) use header::{MOST_COLUMNS, WITH_POSITION, header_strength};
pub(super) use names::is_column_name;

use self::table::Inventory;
use super::grid::Grid;
use super::log::Log;
use crate::files::block_as_read::BlockAsRead;
use crate::files::error::quoted;
use crate::files::{Choices, Fault, InputError, Setting};

/// `Ok(None)` if rows have faults, which are then in the log.
pub(super) fn read(
    name: &str,
    sheets: &[Grid],
    choices: &Choices,
    log: &mut Log,
) -> Result<Option<BlockAsRead>, Fault> {
    let mut table = Inventory::new(choose_sheet(sheets, choices, log)?, choices)?;
    let found = columns::assign(&mut table, choices, log);
    table.show(&mut log.view);
    found?;
    remarks::sift(&mut table, choices, log)?;
    let positions = positions::read(&table, choices, log)?;
    let mut contents = slots::read(&table, &positions, log);
    load_order::assign(&table, &mut contents.units, choices, log)?;
    let mut as_read = settings::read(&table, &positions)?;
    as_read.name = positions.block_name().unwrap_or_else(|| name.into());
    stacking::build(&table, &contents, choices, &mut as_read, log)?;
    as_read.site = contents.site;
    Ok((!log.has_faults()).then_some(as_read))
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
