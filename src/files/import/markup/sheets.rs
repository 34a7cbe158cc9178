//! Puts the rows and cells that markup describes into grids.

use crate::files::InputError;
use crate::files::import::grid::{Grid, Merge};
use crate::model::yard::limits;

/// Tables that lie deeper in each other are read as if they followed each other.
const MOST_NESTED: usize = 32;

/// Where a cell lies, if it says, and how far it reaches.
pub(super) struct CellSpan {
    pub column: Option<u32>,
    pub columns: u32,
    pub rows: u32,
}

#[derive(Default)]
pub(super) struct Sheets {
    done: Vec<Grid>,
    held: usize,
    table: OpenTable,
    /// The tables in whose cells the open one lies.
    outer: Vec<OpenTable>,
}

#[derive(Default)]
struct OpenTable {
    grid: Grid,
    row: u32,
    next_column: u32,
    cell: Option<OpenCell>,
    merges: Vec<Merge>,
    /// For each column, the last row that a cell from above takes. Such rows leave that cell out.
    taken_until: Vec<u32>,
}

#[derive(Default)]
struct OpenCell {
    column: u32,
    text: String,
    /// For a cell that has no text.
    stand_in: String,
}

impl Sheets {
    pub fn name_table(&mut self, name: String) {
        self.table.grid.name = name;
    }

    pub fn count_hidden_rows(&mut self, count: usize) {
        self.table.grid.hidden_rows += count;
    }

    pub fn begin_table(&mut self) -> Result<(), InputError> {
        if self.table.cell.is_some() && self.outer.len() < MOST_NESTED {
            self.outer.push(std::mem::take(&mut self.table));
            return Ok(());
        }
        self.close_table()
    }

    pub fn begin_row(&mut self, number: Option<u32>) -> Result<(), InputError> {
        self.end_cell()?;
        self.table.row = number.unwrap_or(self.table.row.saturating_add(1));
        self.table.next_column = 0;
        Ok(())
    }

    pub fn begin_cell(&mut self, span: CellSpan) -> Result<(), InputError> {
        self.end_cell()?;
        let table = &mut self.table;
        table.row = table.row.max(1);
        while table.taken_until.get(table.next_column as usize).is_some_and(|&last_row| last_row >= table.row) {
            table.next_column += 1;
        }
        let column = span.column.unwrap_or(table.next_column);
        table.next_column = column.saturating_add(span.columns.max(1));
        if span.rows > 1 {
            let last_row = table.row.saturating_add(span.rows - 1);
            table.merges.push(Merge { row: table.row, column, last_row });
            table.taken_until.resize(limits::COLUMNS, 0);
            let spanned = table.taken_until.iter_mut().take(table.next_column as usize).skip(column as usize);
            spanned.for_each(|until| *until = last_row);
        }
        table.cell = Some(OpenCell { column, ..OpenCell::default() });
        Ok(())
    }

    pub fn open_column(&self) -> Option<u32> {
        self.table.cell.as_ref().map(|cell| cell.column)
    }

    pub fn add_text(&mut self, text: &str) {
        self.table.cell.iter_mut().for_each(|cell| cell.text.push_str(text));
    }

    pub fn set_stand_in(&mut self, text: String) {
        if let Some(cell) = &mut self.table.cell {
            cell.stand_in = text;
        }
    }

    /// The text of a table in a cell is that cell's too, as far as a cell could mean anything by it.
    pub fn end_cell(&mut self) -> Result<(), InputError> {
        const LONGEST_CELL: usize = 200;
        let Some(OpenCell { column, text, stand_in }) = self.table.cell.take() else { return Ok(()) };
        let text = if text.trim().is_empty() { stand_in } else { text };
        let outer = self.outer.last_mut().and_then(|table| table.cell.as_mut());
        outer
            .filter(|cell| cell.text.trim().len() < LONGEST_CELL)
            .into_iter()
            .for_each(|cell| cell.text.extend([text.trim(), " "]));
        self.table.grid.push(self.table.row, column, &text)
    }

    pub fn end_table(&mut self) -> Result<(), InputError> {
        self.close_table()?;
        self.table = self.outer.pop().unwrap_or_default();
        Ok(())
    }

    fn close_table(&mut self) -> Result<(), InputError> {
        self.end_cell()?;
        let OpenTable { mut grid, merges, .. } = std::mem::take(&mut self.table);
        // A page may hold its whole report in one cell of its layout.
        if grid.rows().len() > usize::from(!self.outer.is_empty()) {
            if grid.name.is_empty() {
                grid.name = format!("Table {}", self.done.len() + 1);
            }
            self.done.push(grid.filled_down(merges, &mut self.held)?);
        }
        Ok(())
    }

    /// Leaves out the last table, if it has this name.
    pub fn hide(&mut self, name: &str) {
        self.done.pop_if(|grid| grid.name == name);
    }

    pub fn finish(mut self) -> Result<Vec<Grid>, InputError> {
        for _ in 0..=self.outer.len() {
            self.end_table()?;
        }
        Ok(self.done)
    }
}
