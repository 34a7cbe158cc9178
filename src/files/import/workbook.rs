//! Reads the sheets of an xlsx or xls workbook, within the limits on memory.

use std::fmt::{Display, Write};
use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Dimensions, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx};
use zip::ZipArchive;

use super::grid::{Grid, Merge, too_large_unzipped};
use super::xls_size::unpacks_past;
use super::zip_headers::with_agreeing_headers;
use crate::files::InputError;
use crate::files::error::excerpt;
use crate::model::yard::limits;

/// An xls sheet is held as a full rectangle, at 32 bytes a cell.
const MOST_XLS_CELLS: usize = 4_000_000;
/// Shared strings and styles are held whole, at many times the size of their tags.
const MOST_SHARED_TAGS: usize = 12_000_000;

/// Stands for a formula that a program wrote and no spreadsheet has worked out, so that it is not read as a blank.
const UNCALCULATED: &str = "=? (open and save the file in Excel)";

/// `None` if the bytes are no workbook.
pub(super) fn read(bytes: &[u8]) -> Option<Result<Vec<Grid>, InputError>> {
    match bytes.first_chunk()? {
        b"PK\x03\x04" => {
            let bytes = with_agreeing_headers(bytes);
            Some(check_archive(&bytes).and_then(|has_merges| read_xlsx(&bytes, has_merges)))
        }
        b"\xd0\xcf\x11\xe0" => Some(read_xls(bytes)),
        _ => None,
    }
}

fn damaged(fault: impl Display) -> InputError {
    let cause = format!("The workbook cannot be read ({}).", excerpt(&fault.to_string(), 120));
    InputError::new(cause, "Save it again as xlsx or CSV, with no password.")
}

/// The stated sizes can be relied on, since `zip` stops reading a part that outgrows its own.
///
/// Says whether any sheet has merged cells. Only then is it worth parsing the sheets a second time to list them.
fn check_archive(bytes: &[u8]) -> Result<bool, InputError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if stated_size(&mut archive)? > limits::UNZIPPED_BYTES {
        return Err(too_large_unzipped());
    }
    let holds = |end: &[u8]| archive.file_names_raw().any(|name| name.to_ascii_lowercase().ends_with(end));
    if !holds(b".rels") || holds(b"workbook.bin") {
        let remedy = "If it is a spreadsheet, save it as xlsx or CSV. If it is a zip file, open the file inside it.";
        return Err(InputError::new("The file is an archive, but not an xlsx workbook.", remedy));
    }
    let is_sheet: Vec<bool> = archive.file_names_raw().map(|name| name.starts_with(b"xl/worksheets/")).collect();
    let (mut shared_tags, mut has_merges) = (0, false);
    let mut buffer = vec![0; 1 << 16];
    for (index, is_sheet) in is_sheet.into_iter().enumerate() {
        let mut part = archive.by_index(index).map_err(damaged)?;
        while let length @ 1.. = part.read(&mut buffer).map_err(damaged)? {
            // The word comes at least three times in a row, so the end of a buffer cannot hide it.
            has_merges |= buffer[..length].split(|&byte| byte == b'm').any(|rest| rest.starts_with(b"ergeCell"));
            shared_tags += if is_sheet { 0 } else { buffer[..length].iter().filter(|&&byte| byte == b'<').count() };
            if shared_tags > MOST_SHARED_TAGS {
                return Err(too_large_unzipped());
            }
        }
    }
    Ok(has_merges)
}

/// From the archive's directory, which has the sizes even of parts that were written as a stream.
fn stated_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<u64, InputError> {
    let mut total = 0u64;
    for index in 0..archive.len() {
        total = total.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    Ok(total)
}

/// Hidden sheets hold look-up lists and old copies, not what the sender meant to be read.
fn sheet_names(sheets: &[calamine::Sheet]) -> Vec<String> {
    let is_shown =
        |sheet: &&calamine::Sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible;
    sheets.iter().filter(is_shown).map(|sheet| sheet.name.clone()).collect()
}

/// Cell by cell, so that a far-off cell costs no more than any other.
fn read_xlsx(bytes: &[u8], has_merges: bool) -> Result<Vec<Grid>, InputError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut grids = Vec::new();
    let (mut held, mut scratch) = (0, String::new());
    for name in sheet_names(workbook.sheets_metadata()) {
        let merged = if has_merges { workbook.merge_cells_by_sheet_name(&name).map_err(damaged)? } else { Vec::new() };
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        let mut grid = Grid::named(name.as_str());
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let (row, column) = cell.pos;
            let text = match &cell.value {
                DataRef::Empty if cell.formula.is_some() => UNCALCULATED,
                DataRef::SharedString(text) => text,
                DataRef::String(text) => text.as_str(),
                other => spell(&other.clone().into(), &mut scratch),
            };
            grid.push(row.saturating_add(1), column, text)?;
            if (held + grid.bytes()) as u64 > limits::UNZIPPED_BYTES {
                return Err(too_large_unzipped());
            }
        }
        grids.push(grid.filled_down(merged.iter().map(merge), &mut held)?);
    }
    Ok(grids)
}

fn read_xls(bytes: &[u8]) -> Result<Vec<Grid>, InputError> {
    if unpacks_past(bytes, limits::UNZIPPED_BYTES).map_err(damaged)? {
        return Err(too_large_unzipped());
    }
    let mut options = XlsOptions::default();
    options.max_cells = MOST_XLS_CELLS;
    let mut workbook = Xls::new_with_options(Cursor::new(bytes), options).map_err(|fault| match fault {
        XlsError::CellLimitExceeded { .. } => InputError::new(
            "The sheets span more than the limit of 4,000,000 cells for xls.",
            "Delete any stray cell far from the table, or save the file as xlsx.",
        ),
        other => damaged(other),
    })?;
    let names = sheet_names(workbook.sheets_metadata());
    let (mut held, mut scratch) = (0, String::new());
    let read_sheet = |name: String| {
        let range = workbook.worksheet_range(&name).map_err(damaged)?;
        let merged = workbook.merge_cells_by_sheet_name(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let mut grid = Grid::named(name);
        for (row, column, value) in range.used_cells() {
            grid.push(top + row as u32 + 1, left + column as u32, spell(value, &mut scratch))?;
        }
        grid.filled_down(merged.iter().map(merge), &mut held)
    };
    names.into_iter().map(read_sheet).collect()
}

fn merge(&Dimensions { start: (top, column), end: (bottom, _) }: &Dimensions) -> Merge {
    Merge { row: top.saturating_add(1), column, last_row: bottom.saturating_add(1) }
}

/// A date is spelt as one, so that it is never taken for the number that it is stored as.
fn spell<'a>(value: &Data, scratch: &'a mut String) -> &'a str {
    scratch.clear();
    let written = match value {
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            write!(scratch, "{year}-{month:02}-{day:02} (a date)")
        }
        // Spreadsheets show 15 digits, which hides the dust that formulas leave.
        Data::Float(figure) if (figure - figure.round()).abs() < 1e-9 && figure.abs() < 1e15 => {
            write!(scratch, "{}", figure.round() as i64)
        }
        other => write!(scratch, "{other}"),
    };
    written.map_or("", |()| scratch)
}
