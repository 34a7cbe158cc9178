//! Reads the sheets of an xlsx or xls workbook, within the limits on memory.

use std::collections::HashSet;
use std::fmt::Display;
use std::io::{BufRead, BufReader, Cursor};

use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx};
use zip::ZipArchive;

use super::cell_text::{DigitMask, spell};
use super::grid::{Grid, Merge, UNCALCULATED};
use super::xls_marks::XlsMarks;
use super::xls_size::{unpacks_past, workbook_stream};
use super::zip_headers::with_agreeing_headers;
use crate::files::InputError;
use crate::model::yard::limits;
use crate::present::notes::FileFault;

/// An xls sheet is held as a full rectangle, at 32 bytes a cell.
const MOST_XLS_CELLS: usize = 4_000_000;
/// Shared strings and styles are held whole, at many times the size of their tags.
const MOST_SHARED_TAGS: usize = 12_000_000;

/// `None` if the bytes are no workbook.
pub(super) fn read(bytes: &[u8]) -> Option<Result<Vec<Grid>, InputError>> {
    match bytes.first_chunk()? {
        b"PK\x03\x04" => {
            let bytes = with_agreeing_headers(bytes);
            Some(check_archive(&bytes).and_then(|features| read_xlsx(&bytes, features)))
        }
        b"\xd0\xcf\x11\xe0" => Some(read_xls(bytes)),
        _ => None,
    }
}

fn damaged(fault: impl Display) -> InputError {
    InputError::new(FileFault::DamagedWorkbook { detail: fault.to_string() })
}

/// What the workbook has anywhere. Only for these is it worth parsing a sheet a second time.
#[derive(Clone, Copy, Default)]
struct Features {
    merges: bool,
    formulas: bool,
    /// The program that wrote it left the formulas to be worked out, with 0 in the place of each result.
    is_uncalculated: bool,
    hidden_rows: usize,
}

impl Features {
    /// `tag` is the text from one `<` to the next.
    fn note(&mut self, tag: &[u8]) {
        let is_set = |name: &[u8]| {
            let values = tag.split(u8::is_ascii_whitespace).filter_map(|pair| pair.strip_prefix(name));
            values.filter_map(|value| value.get(2)).any(|mark| b"1t".contains(mark))
        };
        match tag
            .split(|mark| !mark.is_ascii_alphabetic() && *mark != b':')
            .next()
            .and_then(|name| name.rsplit(|&mark| mark == b':').next())
        {
            Some(b"mergeCell") => self.merges = true,
            Some(b"f") => self.formulas = true,
            Some(b"row") => self.hidden_rows += usize::from(is_set(b"hidden")),
            Some(b"calcPr") => self.is_uncalculated = is_set(b"fullCalcOnLoad"),
            _ => {}
        }
    }
}

/// The stated sizes can be relied on, since `zip` stops reading a part that outgrows its own.
fn check_archive(bytes: &[u8]) -> Result<Features, InputError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if stated_size(&mut archive)? > limits::UNZIPPED_BYTES {
        return Err(InputError::new(FileFault::TooLargeUnzipped));
    }
    let holds = |end: &[u8]| archive.file_names_raw().any(|name| name.to_ascii_lowercase().ends_with(end));
    if !holds(b".rels") || holds(b"workbook.bin") {
        return Err(InputError::new(FileFault::OtherArchive));
    }
    let is_sheet: Vec<bool> = archive.file_names_raw().map(|name| name.starts_with(b"xl/worksheets/")).collect();
    let mut shared_tags = 0;
    let mut features = Features::default();
    let mut tag = Vec::new();
    for (index, is_sheet) in is_sheet.into_iter().enumerate() {
        let mut part = BufReader::with_capacity(1 << 16, archive.by_index(index).map_err(damaged)?);
        while part.read_until(b'<', &mut tag).map_err(damaged)? > 0 {
            features.note(&tag);
            tag.clear();
            shared_tags += usize::from(!is_sheet);
            if shared_tags > MOST_SHARED_TAGS {
                return Err(InputError::new(FileFault::TooLargeUnzipped));
            }
        }
    }
    Ok(features)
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
fn read_xlsx(bytes: &[u8], features: Features) -> Result<Vec<Grid>, InputError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut grids = Vec::new();
    let (mut held, mut scratch) = (0, String::new());
    for name in sheet_names(workbook.sheets_metadata()) {
        let merged =
            if features.merges { workbook.merge_cells_by_sheet_name(&name).map_err(damaged)? } else { Vec::new() };
        let uncalculated = uncalculated_cells(&mut workbook, &name, features)?;
        let mut cells = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        let mask_of = |style: &calamine::Style| DigitMask::new(&style.number_format.as_ref()?.format_code);
        let masks: Vec<Option<DigitMask>> = cells.styles().iter().map(mask_of).collect();
        let mut grid = Grid::named(name.as_str());
        grid.hidden_rows = features.hidden_rows;
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let (row, column) = cell.get_position();
            let text = match cell.get_value() {
                _ if uncalculated.contains(&(row, column)) => UNCALCULATED,
                DataRef::SharedString(text) => text,
                DataRef::String(text) => text.as_str(),
                other => spell(&other.clone().into(), masks.get(style).and_then(Option::as_ref), &mut scratch),
            };
            grid.push(row.saturating_add(1), column, text)?;
            if (held + grid.bytes()) as u64 > limits::UNZIPPED_BYTES {
                return Err(InputError::new(FileFault::TooLargeUnzipped));
            }
        }
        grids.push(grid.filled_down(merged.iter().map(merge), &mut held)?);
    }
    Ok(grids)
}

fn uncalculated_cells(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    sheet: &str,
    features: Features,
) -> Result<HashSet<(u32, u32)>, InputError> {
    let mut found = HashSet::new();
    if features.formulas {
        let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let is_stand_in = features.is_uncalculated && matches!(cell.value, DataRef::Float(0.0) | DataRef::Int(0));
            found.extend((cell.formula.is_some() && (cell.value == DataRef::Empty || is_stand_in)).then_some(cell.pos));
        }
    }
    Ok(found)
}

fn read_xls(bytes: &[u8]) -> Result<Vec<Grid>, InputError> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if file.exists("EncryptedPackage") {
        return Err(InputError::new(FileFault::Password));
    }
    let stream = workbook_stream(&mut file).map_err(damaged)?;
    if unpacks_past(&stream, limits::UNZIPPED_BYTES) {
        return Err(InputError::new(FileFault::TooLargeUnzipped));
    }
    let mut options = XlsOptions::default();
    options.max_cells = MOST_XLS_CELLS;
    let mut workbook = Xls::new_with_options(Cursor::new(bytes), options).map_err(|fault| match fault {
        XlsError::CellLimitExceeded { .. } => InputError::new(FileFault::TooManyXlsCells),
        XlsError::Password => InputError::new(FileFault::Password),
        other => damaged(other),
    })?;
    let names = sheet_names(workbook.sheets_metadata());
    let all_names = workbook.sheet_names();
    let (mut held, mut scratch) = (0, String::new());
    let read_sheet = |name: String| {
        let range = workbook.worksheet_range(&name).map_err(damaged)?;
        let merged = workbook.merge_cells_by_sheet_name(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let marks = XlsMarks::of_sheet(&stream, all_names.iter().position(|known| *known == name).unwrap_or(0));
        let mut grid = Grid::named(name);
        grid.hidden_rows = marks.hidden_rows;
        for (row, column, value) in range.used_cells() {
            let place = (top + row as u32, left + column as u32);
            let text = if marks.uncalculated.contains(&place) {
                UNCALCULATED
            } else {
                spell(value, marks.mask_at(place), &mut scratch)
            };
            grid.push(place.0 + 1, place.1, text)?;
        }
        grid.filled_down(merged.iter().map(merge), &mut held)
    };
    names.into_iter().map(read_sheet).collect()
}

fn merge(&Dimensions { start: (top, column), end: (bottom, _) }: &Dimensions) -> Merge {
    Merge { row: top.saturating_add(1), column, last_row: bottom.saturating_add(1) }
}
