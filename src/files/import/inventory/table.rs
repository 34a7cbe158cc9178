//! A grid with its header found and its columns named.

use super::header::{self, MOST_COLUMNS};
use super::names::role_of;
use super::numbers::is_blank;
use crate::files::import::grid::{Grid, Row};
use crate::files::{Choices, ColumnView, Correction, Fault, InputError, Role, TableView};
use crate::model::yard::limits;
use crate::present::notes::{
    ColumnTitle, ColumnTitles, FileFault, FilePlace, RowFault, Shortlist, TableFault, excerpt,
};

/// The rows by which a column's content is judged.
const SAMPLE_ROWS: usize = 400;

pub(super) struct Inventory<'a> {
    pub header: Option<Row<'a>>,
    /// One for each column; empty where it has none.
    pub names: Vec<&'a str>,
    pub rows: Vec<Row<'a>>,
    /// The rows that start a block, such as "Block: A1", each with its name.
    pub headings: Vec<(u32, &'a str)>,
    /// By role. Only some roles take more than one.
    columns: [Vec<usize>; Role::NAMES.len()],
}

impl<'a> Inventory<'a> {
    pub fn new(grid: &'a Grid, choices: &Choices) -> Result<Self, Fault> {
        let (header, first) = header::find(grid, choices)?;
        let rows: Vec<Row> = grid.rows().skip(first).collect();
        if rows.len() > limits::ROWS {
            return Err(InputError::new(FileFault::TooManyRows).into());
        }
        if rows.is_empty() {
            return Err(no_rows());
        }
        // Where a header takes two rows, a name that spans both is in the upper one.
        let above = header.and_then(|header| {
            let above = grid.rows().nth(first.checked_sub(2)?)?;
            (above.number() + 1 == header.number() && above.cells().len() > 1).then_some(above)
        });
        let widths = header.iter().chain(rows.iter().take(SAMPLE_ROWS)).map(|row| row.width());
        let width = widths.filter(|&width| width <= MOST_COLUMNS).max().unwrap_or(MOST_COLUMNS);
        let name = |column| header.into_iter().chain(above).map(|row| row.cell(column)).find(|name| !name.is_empty());
        let names = (0..width).map(|column| name(column).unwrap_or("")).collect();
        Ok(Self {
            header,
            names,
            rows,
            headings: grid.rows().filter_map(heading).collect(),
            columns: Default::default(),
        })
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns[role as usize].first().copied()
    }

    pub fn has(&self, role: Role) -> bool {
        self.column(role).is_some()
    }

    pub fn set(&mut self, role: Role, column: Option<usize>) {
        self.columns[role as usize] = Vec::from_iter(column);
    }

    /// Gives the role to one more column if it takes several, and otherwise to this one alone.
    pub fn add(&mut self, role: Role, column: usize) {
        let columns = &mut self.columns[role as usize];
        columns.retain(|&other| other != column && role.takes_several_columns());
        columns.push(column);
    }

    pub fn columns_of(&self, role: Role) -> impl Iterator<Item = usize> + Clone {
        self.columns[role as usize].iter().copied()
    }

    pub fn cells(&self, row: Row<'a>, role: Role) -> impl Iterator<Item = &'a str> {
        self.columns_of(role).map(move |column| row.cell(column))
    }

    /// How many rows have something in a column.
    pub fn filled(&self, column: usize) -> usize {
        self.rows.iter().filter(|row| !is_blank(row.cell(column))).count()
    }

    /// Whether the table is a block that Premarshal wrote. It lists every stack, and its guesses are made.
    pub fn is_own_export(&self) -> bool {
        ["segregation", "guessed"].iter().all(|name| self.names.contains(name))
    }

    /// The first columns that have no role.
    pub fn free_columns(&self) -> Vec<usize> {
        const MOST_TRIED: usize = 60;
        (0..self.names.len()).filter(|&column| self.role_at(column).is_none()).take(MOST_TRIED).collect()
    }

    pub fn role_at(&self, column: usize) -> Option<Role> {
        Role::NAMES.iter().map(|&(role, ..)| role).find(|&role| self.columns[role as usize].contains(&column))
    }

    /// Empty if no column has the role.
    pub fn cell(&self, row: Row<'a>, role: Role) -> &'a str {
        self.column(role).map_or("", |column| row.cell(column))
    }

    /// What the first rows hold in a column.
    pub fn sample(&self, column: usize) -> Vec<&'a str> {
        let cells = self.rows.iter().take(SAMPLE_ROWS).map(|row| row.cell(column));
        cells.filter(|cell| !is_blank(cell)).collect()
    }

    pub fn title(&self, column: usize) -> ColumnTitle {
        ColumnTitle::new(column, self.names[column])
    }

    pub fn titles(&self) -> ColumnTitles {
        match self.header {
            Some(_) => ColumnTitles::Named(Shortlist::of((0..self.names.len()).map(|column| self.title(column)))),
            None => ColumnTitles::NoHeader,
        }
    }

    /// A fault in the cell that has `role`, or in the row if none has.
    pub fn error(&self, row: Row, role: Role, cause: RowFault) -> Fault {
        self.error_at(row, self.column(role), cause)
    }

    pub fn error_at(&self, row: Row, column: Option<usize>, cause: RowFault) -> Fault {
        let place =
            column.map_or(FilePlace::Row(row.number()), |column| FilePlace::Cell(row.number(), self.title(column)));
        let cell =
            |column| Correction { in_load_list: false, row: row.number(), column, text: excerpt(row.cell(column), 80) };
        let error = InputError::new(cause).at(place);
        Fault { cells: Vec::from_iter(column.map(cell)), ..error.into() }
    }

    /// A fault in where the row puts its container, which its tier or its code can mend.
    pub fn slot_error(&self, row: Row, cause: RowFault) -> Fault {
        let fault = self.error_at(row, self.column(Role::Tier).or(self.column(Role::Position)), cause);
        Fault { error: fault.error.at(FilePlace::Row(row.number())), ..fault }
    }

    pub fn show(&self, view: &mut TableView) {
        const ROWS: usize = 5;
        const COLUMNS: usize = 100;
        let rows = &self.rows[..self.rows.len().min(ROWS)];
        let column = |index| ColumnView {
            index,
            name: excerpt(self.names[index], 40),
            role: self.role_at(index),
            cells: rows.iter().map(|row| excerpt(row.cell(index), 40)).collect(),
        };
        let is_shown = |&index: &usize| index < COLUMNS || self.role_at(index).is_some();
        view.header_row = self.header.map_or(0, Row::number);
        view.rows = rows.iter().map(|row| row.number()).collect();
        view.columns = (0..self.names.len()).filter(is_shown).map(column).collect();
    }
}

fn heading(row: Row<'_>) -> Option<(u32, &str)> {
    let mut cells = Some(row.cells()).filter(|cells| cells.len() <= 2)?.map(|(_, cell)| cell);
    let first = cells.next()?;
    let (label, name) = match cells.next() {
        Some(name) => (first, name),
        None => first.split_once([':', '：', ' '])?,
    };
    let name =
        Some(name.trim_start_matches([':', '：', ' '])).filter(|name| !name.is_empty() && !name.contains(' '))?;
    role_of(label).is_some_and(|(role, fit)| role == Role::Block && !fit.is_loose).then_some((row.number(), name))
}

pub(super) fn no_rows() -> Fault {
    InputError::new(TableFault::NoRows).into()
}
