//! Puts the rows and cells that markup describes into grids.

use crate::files::InputError;
use crate::files::import::grid::{Grid, Merge};
use crate::files::import::inventory::MOST_COLUMNS;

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
    grid: Grid,
    row: u32,
    next_column: u32,
    /// The column and text of the cell that is open.
    cell: Option<(u32, String)>,
    merges: Vec<Merge>,
    /// For each column, the last row that a cell from above takes. Such rows leave that cell out.
    taken_until: Vec<u32>,
}

impl Sheets {
    pub fn name_table(&mut self, name: String) {
        self.grid.name = name;
    }

    pub fn count_hidden_rows(&mut self, count: usize) {
        self.grid.hidden_rows += count;
    }

    pub fn begin_row(&mut self, number: Option<u32>) -> Result<(), InputError> {
        self.end_cell()?;
        self.row = number.unwrap_or(self.row.saturating_add(1));
        self.next_column = 0;
        Ok(())
    }

    pub fn begin_cell(&mut self, span: CellSpan) -> Result<(), InputError> {
        self.end_cell()?;
        self.row = self.row.max(1);
        while self.taken_until.get(self.next_column as usize).is_some_and(|&last_row| last_row >= self.row) {
            self.next_column += 1;
        }
        let column = span.column.unwrap_or(self.next_column);
        self.next_column = column.saturating_add(span.columns.max(1));
        if span.rows > 1 {
            let last_row = self.row.saturating_add(span.rows - 1);
            self.merges.push(Merge { row: self.row, column, last_row });
            self.taken_until.resize(MOST_COLUMNS, 0);
            let spanned = self.taken_until.iter_mut().take(self.next_column as usize).skip(column as usize);
            spanned.for_each(|until| *until = last_row);
        }
        self.cell = Some((column, String::new()));
        Ok(())
    }

    pub fn add_text(&mut self, text: &str) {
        if let Some((_, content)) = &mut self.cell {
            content.push_str(text);
        }
    }

    pub fn end_cell(&mut self) -> Result<(), InputError> {
        self.cell.take().map_or(Ok(()), |(column, content)| self.grid.push(self.row, column, &content))
    }

    pub fn end_table(&mut self) -> Result<(), InputError> {
        self.end_cell()?;
        let mut grid = std::mem::take(&mut self.grid);
        if grid.rows().len() > 0 {
            if grid.name.is_empty() {
                grid.name = format!("Table {}", self.done.len() + 1);
            }
            self.done.push(grid.filled_down(self.merges.drain(..), &mut self.held)?);
        }
        self.row = 0;
        self.taken_until.clear();
        Ok(())
    }

    pub fn finish(mut self) -> Result<Vec<Grid>, InputError> {
        self.end_table()?;
        Ok(self.done)
    }
}
