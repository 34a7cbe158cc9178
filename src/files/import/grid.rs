//! The cells of a sheet or a text table. Only cells that hold something take memory.

use std::collections::BTreeMap;

use crate::files::csv_text::needs_guard;
use crate::files::{Correction, InputError};
use crate::model::yard::limits;
use crate::present::notes::{FileFault, FilePlace};

/// The rows at the top of a table among which its column names are looked for.
pub(super) const HEAD_ROWS: usize = 60;

/// Stands for a formula that a program wrote and no spreadsheet has worked out, so that it is not read as a blank.
pub(super) const UNCALCULATED: &str = "=? (open and save the file in Excel)";
/// Follows a date cell, so that it is never taken for the number that it is stored as, or for a code.
pub(super) const DATE_MARK: &str = " (a date)";

#[derive(Default)]
pub(super) struct Grid {
    /// The sheet's name, if it has one.
    pub name: String,
    /// Rows that a filter or the user has hidden. They are read like the rest.
    pub hidden_rows: usize,
    text: String,
    cells: Vec<Cell>,
    rows: Vec<RowStart>,
}

struct Cell {
    column: u32,
    /// Where its text ends. It starts where the text of the cell before ends.
    end: u32,
}

struct RowStart {
    number: u32,
    first_cell: u32,
    fields: Option<u32>,
}

/// A row that holds something.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    grid: &'a Grid,
    index: usize,
}

/// A cell that is merged with those below it. Rows and columns count as in [`Grid::push`].
#[derive(Clone, Copy)]
pub(super) struct Merge {
    pub row: u32,
    pub column: u32,
    pub last_row: u32,
}

impl Grid {
    pub fn named(name: impl Into<String>) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    /// Cells come row by row, from left to right. `row` counts from 1 and `column` from 0.
    pub fn push(&mut self, row: u32, column: u32, text: &str) -> Result<(), InputError> {
        let text = tidy(text);
        if text.is_empty() {
            return Ok(());
        }
        if self.rows.last().is_none_or(|last| last.number != row) {
            if self.rows.len() >= limits::ROWS + HEAD_ROWS {
                return Err(InputError::new(FileFault::TooManyRows));
            }
            self.rows.push(RowStart { number: row, first_cell: self.cells.len() as u32, fields: None });
        } else if self.cells.last().is_some_and(|last| last.column >= column) {
            return Err(InputError::new(FileFault::CellsOutOfOrder).at(FilePlace::Row(row)));
        }
        if (self.bytes() + text.len()) as u64 > limits::UNZIPPED_BYTES {
            return Err(InputError::new(FileFault::TooLargeUnzipped));
        }
        self.text.push_str(text);
        self.cells.push(Cell { column, end: self.text.len() as u32 });
        Ok(())
    }

    /// Adds a line of a text table, where a stray separator shows as a wrong number of fields.
    pub fn push_line<'a>(&mut self, row: u32, fields: impl IntoIterator<Item = &'a str>) -> Result<(), InputError> {
        let mut count = 0;
        for field in fields {
            self.push(row, count, field)?;
            count += 1;
        }
        self.set_fields(row, Some(count));
        Ok(())
    }

    /// Repeats each merged cell in the rows that it spans, as whoever looks at the sheet reads it.
    /// `held` counts the bytes of all the file's sheets, this one included on return.
    pub fn filled_down(self, merges: impl IntoIterator<Item = Merge>, held: &mut usize) -> Result<Self, InputError> {
        let tall = merges.into_iter().filter(|merge| merge.last_row > merge.row);
        let last_rows: BTreeMap<_, _> = tall.map(|merge| ((merge.row, merge.column), merge.last_row)).collect();
        if last_rows.is_empty() {
            *held += self.bytes();
            return Ok(self);
        }
        let mut filled = self.emptied();
        let mut cells: BTreeMap<u32, (u32, &str)> = BTreeMap::new();
        for row in self.rows() {
            let number = row.number();
            cells.retain(|_, &mut (last_row, _)| last_row >= number);
            for (column, text) in row.cells().map(|(column, text)| (column as u32, text)) {
                cells.insert(column, (last_rows.get(&(number, column)).copied().unwrap_or(0), text));
            }
            cells.iter().try_for_each(|(&column, &(_, text))| filled.push(number, column, text))?;
            if (*held + filled.bytes()) as u64 > limits::UNZIPPED_BYTES {
                return Err(InputError::new(FileFault::TooLargeUnzipped));
            }
        }
        *held += filled.bytes();
        Ok(filled)
    }

    /// With the user's corrections in the place of the file's cells.
    pub fn corrected(&self, corrections: &[&Correction]) -> Result<Self, InputError> {
        let mut corrected = self.emptied();
        for row in self.rows() {
            let mut cells: BTreeMap<usize, &str> = row.cells().collect();
            let own = corrections.iter().filter(|correction| correction.row == row.number());
            cells.extend(own.map(|correction| (correction.column, correction.text.as_str())));
            cells.iter().try_for_each(|(&column, text)| corrected.push(row.number(), column as u32, text))?;
            corrected.set_fields(row.number(), self.rows[row.index].fields);
        }
        Ok(corrected)
    }

    fn emptied(&self) -> Self {
        Self { hidden_rows: self.hidden_rows, ..Self::named(self.name.as_str()) }
    }

    fn set_fields(&mut self, row: u32, fields: Option<u32>) {
        if let Some(last) = self.rows.last_mut().filter(|last| last.number == row) {
            last.fields = fields;
        }
    }

    pub fn bytes(&self) -> usize {
        self.text.len() + size_of_val(self.cells.as_slice()) + size_of_val(self.rows.as_slice())
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> + Clone {
        (0..self.rows.len()).map(|index| Row { grid: self, index })
    }

    fn text_of(&self, cell: usize) -> &str {
        let start = cell.checked_sub(1).map_or(0, |before| self.cells[before].end);
        &self.text[start as usize..self.cells[cell].end as usize]
    }
}

impl<'a> Row<'a> {
    /// As an editor or a spreadsheet shows it.
    pub fn number(self) -> u32 {
        self.grid.rows[self.index].number
    }

    /// The fields of its line, blank ones included. `None` in a spreadsheet.
    pub fn fields(self) -> Option<usize> {
        self.grid.rows[self.index].fields.map(|fields| fields as usize)
    }

    pub fn cell(self, column: usize) -> &'a str {
        let span = self.span();
        let found = self.grid.cells[span.clone()].binary_search_by_key(&column, |cell| cell.column as usize);
        found.map_or("", |offset| self.grid.text_of(span.start + offset))
    }

    /// The cells that hold something, with their columns.
    pub fn cells(self) -> impl ExactSizeIterator<Item = (usize, &'a str)> + Clone {
        self.span().map(move |cell| (self.grid.cells[cell].column as usize, self.grid.text_of(cell)))
    }

    /// One past the last column that holds something.
    pub fn width(self) -> usize {
        self.grid.cells[self.span().end - 1].column as usize + 1
    }

    fn span(self) -> std::ops::Range<usize> {
        let end = self.grid.rows.get(self.index + 1).map_or(self.grid.cells.len(), |next| next.first_cell as usize);
        self.grid.rows[self.index].first_cell as usize..end
    }
}

/// Takes off padding, and the wrappings that keep a spreadsheet from reinterpreting text.
fn tidy(text: &str) -> &str {
    let text = text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}'));
    let formula = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).filter(|rest| !rest.contains('"'));
    formula.or(text.strip_prefix('\'').filter(|rest| needs_guard(rest))).unwrap_or(text)
}
