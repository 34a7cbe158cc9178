//! Reads the sheets of an xlsx or xls workbook, within the limits on memory.

use std::fmt::{Display, Write};
use std::io::{Cursor, Read};

use calamine::{Data, DataRef, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx};
use zip::ZipArchive;

use super::grid::{Grid, too_large_unzipped};
use super::xls_size::unpacks_past;
use super::zip_headers::with_agreeing_headers;
use crate::formats::InputError;
use crate::formats::error::excerpt;
use crate::yard::limits;

/// An xls sheet is held as a full rectangle, at 32 bytes a cell.
const MOST_XLS_CELLS: usize = 4_000_000;
/// Shared strings and styles are held whole, at many times the size of their tags.
const MOST_SHARED_TAGS: usize = 12_000_000;

/// `None` if the bytes are no workbook.
pub(super) fn read(bytes: &[u8]) -> Option<Result<Vec<Grid>, InputError>> {
    match bytes.first_chunk()? {
        b"PK\x03\x04" => {
            let bytes = with_agreeing_headers(bytes);
            Some(check_archive(&bytes).and_then(|()| read_xlsx(&bytes)))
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
fn check_archive(bytes: &[u8]) -> Result<(), InputError> {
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
    let mut shared_tags = 0;
    let mut buffer = vec![0; 1 << 16];
    for index in (0..is_sheet.len()).filter(|&index| !is_sheet[index]) {
        let mut part = archive.by_index(index).map_err(damaged)?;
        while let length @ 1.. = part.read(&mut buffer).map_err(damaged)? {
            shared_tags += buffer[..length].iter().filter(|&&byte| byte == b'<').count();
            if shared_tags > MOST_SHARED_TAGS {
                return Err(too_large_unzipped());
            }
        }
    }
    Ok(())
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
fn read_xlsx(bytes: &[u8]) -> Result<Vec<Grid>, InputError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut grids = Vec::new();
    let (mut held, mut scratch) = (0, String::new());
    for name in sheet_names(workbook.sheets_metadata()) {
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        let mut grid = Grid::named(name.as_str());
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let text = match cell.get_value() {
                DataRef::SharedString(text) => text,
                DataRef::String(text) => text.as_str(),
                other => spell(&other.clone().into(), &mut scratch),
            };
            grid.push(row.saturating_add(1), column, text)?;
            if (held + grid.bytes()) as u64 > limits::UNZIPPED_BYTES {
                return Err(too_large_unzipped());
            }
        }
        held += grid.bytes();
        grids.push(grid);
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
    let mut scratch = String::new();
    let read_sheet = |name: String| {
        let range = workbook.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let mut grid = Grid::named(name);
        for (row, column, value) in range.used_cells() {
            grid.push(top + row as u32 + 1, left + column as u32, spell(value, &mut scratch))?;
        }
        Ok(grid)
    };
    names.into_iter().map(read_sheet).collect()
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
