//! Picks the sheet to read, or joins those of one yard, and puts the user's corrections into it.

use std::collections::{HashMap, HashSet};

use super::columns_by_content::is_container_id;
use super::header::{self, WITH_POSITION, header_strength, named_roles};
use super::names::{key, role_of};
use super::pick;
use crate::files::import::grid::Grid;
use crate::files::import::log::Log;
use crate::files::{Choices, Fault, InputError, Role, Setting};
use crate::model::yard::limits;
use crate::present::notes::{CorrectedCell, FileFault, FileNote, Pickable, Shortlist};

/// The name of the column that is added to joined sheets. Its cells then show whether each sheet is a block.
pub(super) const SHEET_COLUMN: &str = "Sheet";

pub(super) enum ChosenSheet<'a> {
    One(&'a Grid),
    Joined(Grid),
}

impl ChosenSheet<'_> {
    pub fn grid(&self) -> &Grid {
        match self {
            Self::One(grid) => grid,
            Self::Joined(grid) => grid,
        }
    }
}

pub(super) fn choose_sheet<'a>(sheets: &'a [Grid], choices: &Choices, log: &mut Log) -> Result<ChosenSheet<'a>, Fault> {
    let filled: Vec<(&Grid, usize)> =
        sheets.iter().filter(|sheet| sheet.rows().len() > 0).map(|sheet| (sheet, header_strength(sheet))).collect();
    let with_positions = || filled.iter().filter(|(_, strength)| *strength >= WITH_POSITION).map(|&(sheet, _)| sheet);
    // A list of the ship's cells has positions too, but no containers.
    let names_containers = |sheet: &&Grid| named_roles(sheet).contains(&Role::Container);
    let mut inventories: Vec<&Grid> = with_positions().filter(names_containers).collect();
    if inventories.is_empty() {
        inventories.extend(with_positions());
    }
    let likeliest = filled.iter().rev().max_by_key(|(sheet, strength)| {
        (*strength >= WITH_POSITION && names_containers(sheet), *strength, sheet.rows().len())
    });
    let Some(&(likeliest, _)) = likeliest else { return Err(InputError::new(FileFault::NoCells).into()) };
    if sheets.len() == 1 && likeliest.name.is_empty() {
        return Ok(ChosenSheet::One(likeliest));
    }
    let all: Vec<_> = filled.iter().map(|(sheet, _)| (sheet.name.clone(), sheet.rows().len())).collect();
    let can_be_joined = (2..=limits::BLOCKS).contains(&inventories.len()) && hold_different_containers(&inventories);
    log.view.can_join_sheets = can_be_joined;
    if can_be_joined && choices.all_blocks && choices.sheet.is_none() {
        log.view.sheets.all = all;
        return joined(&inventories, choices, log).map(ChosenSheet::Joined);
    }
    // A workbook often has a sheet for each block.
    let by_block =
        choices.block.as_deref().filter(|block| with_positions().any(|sheet| pick::answers(&sheet.name, block)));
    let picker = pick::Picker { what: Pickable::Sheet, all };
    let wanted = choices.sheet.as_deref().or(by_block);
    let wanted = wanted.or((inventories.len() < 2).then_some(likeliest.name.as_str()));
    let options = picker.pick(wanted, &likeliest.name, log)?;
    let sheet = sheets.iter().find(|sheet| sheet.name == options.chosen).unwrap_or(likeliest);
    if filled.len() > 1 {
        log.note(FileNote::SheetRead { sheets: filled.len(), name: sheet.name.clone() });
    }
    log.view.sheets = options;
    Ok(ChosenSheet::One(sheet))
}

/// Not so where each sheet is the same yard on another day.
fn hold_different_containers(sheets: &[&Grid]) -> bool {
    let mut seen: HashSet<&str> = HashSet::new();
    let mut repeats = 0;
    for sheet in sheets {
        let Ok((header, first)) = header::find(sheet, &Choices::default()) else { return false };
        let is_named_so = |&(_, name): &(usize, &str)| {
            role_of(name).is_some_and(|(role, fit)| role == Role::Container && !fit.is_loose)
        };
        let named = header.and_then(|header| header.cells().find(is_named_so)).map(|(column, _)| column);
        let cells = sheet.rows().skip(first).flat_map(|row| row.cells());
        let own: HashSet<&str> = cells
            .filter(|&(column, cell)| Some(column) == named || is_container_id(cell))
            .map(|(_, cell)| cell)
            .collect();
        repeats += own.into_iter().filter(|id| !seen.insert(id)).count();
    }
    repeats * 10 <= seen.len()
}

/// Columns are matched by name. Row 2005 of the result is row 5 of the second sheet.
fn joined(sheets: &[&Grid], choices: &Choices, log: &mut Log) -> Result<Grid, Fault> {
    let last_row = sheets.iter().filter_map(|sheet| sheet.rows().last()).map(|row| row.number()).max().unwrap_or(0);
    let step = 10u32.saturating_pow(last_row.max(100).ilog10() + 1);
    if step.checked_mul(sheets.len() as u32 + 1).is_none() {
        return Err(InputError::new(FileFault::TooManyRows).into());
    }
    // By a name, and by how many columns before it in its sheet have that name.
    let (mut names, mut known) = (Vec::<&str>::new(), HashMap::<(String, usize), usize>::new());
    let mut tables = Vec::new();
    for sheet in sheets {
        let (header, first) = header::find(sheet, choices)?;
        let width = sheet.rows().map(|row| row.width()).max().unwrap_or(0).min(limits::COLUMNS);
        let mut repeats: HashMap<String, usize> = HashMap::new();
        let place = |name| {
            let repeat = *repeats.entry(key(name)).and_modify(|count| *count += 1).or_default();
            *known.entry((key(name), repeat)).or_insert_with(|| {
                names.push(name);
                names.len() - 1
            })
        };
        let places: Vec<usize> =
            (0..width).map(|column| header.map_or("", |header| header.cell(column))).map(place).collect();
        tables.push((sheet, first, places));
    }
    let mut grid = Grid::default();
    grid.hidden_rows = sheets[0].hidden_rows;
    if let (Some(header), _) = header::find(sheets[0], choices)? {
        let names = names.iter().copied().chain([SHEET_COLUMN]);
        (0..).zip(names).try_for_each(|(column, name)| grid.push(header.number(), column, name))?;
    }
    for (number, (sheet, first, places)) in (1..).zip(tables) {
        for row in sheet.rows().skip(first) {
            let mut cells: Vec<_> =
                row.cells().filter_map(|(column, cell)| Some((*places.get(column)?, cell))).collect();
            // A footer would not pass for one with the sheet's name beside it.
            cells.extend((cells.len() > 2).then_some((names.len(), sheet.name.as_str())));
            cells.sort_unstable();
            cells
                .iter()
                .try_for_each(|&(column, cell)| grid.push(number * step + row.number(), column as u32, cell))?;
        }
    }
    let names = Shortlist::of(sheets.iter().map(|sheet| &sheet.name));
    log.guess(Some(Setting::Sheet), FileNote::SheetsJoined { names, step });
    Ok(grid)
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
