//! Picks the sheet to read, and puts the user's corrections into it.

use super::header::{WITH_POSITION, header_strength};
use super::pick;
use crate::files::import::grid::Grid;
use crate::files::import::log::Log;
use crate::files::{Choices, Fault, InputError};
use crate::present::notes::{CorrectedCell, FileFault, FileNote, Pickable, Shortlist};

pub(super) fn choose_sheet<'a>(sheets: &'a [Grid], choices: &Choices, log: &mut Log) -> Result<&'a Grid, Fault> {
    let filled: Vec<(&Grid, usize)> =
        sheets.iter().filter(|sheet| sheet.rows().len() > 0).map(|sheet| (sheet, header_strength(sheet))).collect();
    let Some(&(likeliest, _)) = filled.iter().rev().max_by_key(|(sheet, strength)| (*strength, sheet.rows().len()))
    else {
        return Err(InputError::new(FileFault::NoCells).into());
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
    let picker = pick::Picker { what: Pickable::Sheet, all };
    let wanted = choices.sheet.as_deref().or(by_block);
    let wanted = wanted.or((inventories.len() < 2).then_some(likeliest.name.as_str()));
    let options = picker.pick(wanted, &likeliest.name, log)?;
    let sheet = sheets.iter().find(|sheet| sheet.name == options.chosen).unwrap_or(likeliest);
    if filled.len() > 1 {
        log.note(FileNote::SheetRead { sheets: filled.len(), name: sheet.name.clone() });
    }
    log.view.sheets = options;
    Ok(sheet)
}

/// The sheet with the user's corrections, if it has any. Also says if rows are hidden.
pub(super) fn corrected(
    sheet: &Grid,
    choices: &Choices,
    is_load_list: bool,
    log: &mut Log,
) -> Result<Option<Grid>, InputError> {
    if sheet.hidden_rows > 0 {
        log.note(FileNote::HiddenRows(sheet.hidden_rows));
    }
    let own: Vec<_> = choices.corrections.iter().filter(|correction| correction.in_load_list == is_load_list).collect();
    if own.is_empty() {
        return Ok(None);
    }
    let cells = own.iter().map(|correction| CorrectedCell { row: correction.row, text: correction.text.clone() });
    log.note(FileNote::Corrected(Shortlist::of(cells)));
    sheet.corrected(&own).map(Some)
}
