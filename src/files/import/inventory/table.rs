//! A grid with its header found and its columns named.

use std::collections::HashMap;

use super::header;
use super::names::role_of;
use super::numbers::is_blank;
use super::pick::spellings;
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
    /// The roles whose columns were given, each with whether that was as none.
    given: Vec<(Role, bool)>,
    /// The columns that the user is asked to look at.
    pub doubted: Vec<usize>,
    /// Those that the user has looked at in an earlier file, and left unused.
    pub seen_before: Vec<usize>,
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
        let widths = rows.iter().map(|row| row.width()).filter(|&width| width <= limits::COLUMNS);
        let width =
            widths.chain(header.map(|header| header.width().min(limits::COLUMNS))).max().unwrap_or(limits::COLUMNS);
        let name = |column| header.into_iter().chain(above).map(|row| row.cell(column)).find(|name| !name.is_empty());
        let names = (0..width).map(|column| name(column).unwrap_or("")).collect();
        Ok(Self {
            header,
            names,
            rows,
            headings: grid.rows().filter_map(heading).collect(),
            columns: Default::default(),
            given: Vec::new(),
            doubted: Vec::new(),
            seen_before: Vec::new(),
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

    /// Takes the word of the user, or of a profile, on a role.
    pub fn give(&mut self, role: Role, column: Option<usize>) {
        self.given.push((role, column.is_none()));
        match column {
            Some(column) => self.add(role, column),
            None => self.set(role, None),
        }
    }

    /// Whether the role is still the reader's to place.
    pub fn is_open(&self, role: Role) -> bool {
        self.given.iter().all(|&(given, _)| given != role)
    }

    /// Whether a column may get the role for its cells. Naming one column of dangerous goods rules out no other.
    pub fn accepts(&self, role: Role) -> bool {
        match role.takes_several_columns() {
            true => !self.given.contains(&(role, true)),
            false => self.is_open(role) && !self.has(role),
        }
    }

    /// Whether a code gives the position, and not a column for each part.
    pub fn is_by_code(&self) -> bool {
        self.has(Role::Position) && !(self.has(Role::Stack) && self.has(Role::Tier))
    }

    pub fn has_order(&self, row: Row<'a>) -> bool {
        !matches!(self.cell(row, Role::Order), cell if is_blank(cell) || cell == "0")
    }

    /// The quay crane that each spelling in these rows stands for.
    pub fn quay_cranes(&self, rows: &[Row<'a>]) -> HashMap<&'a str, String> {
        spellings(rows.iter().map(|&row| self.cell(row, Role::QuayCrane)).filter(|crane| !is_blank(crane)))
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
        Role::all().find(|&role| self.columns[role as usize].contains(&column))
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
        self.with_cells(InputError::new(cause).at(place), &[row], column.as_slice())
    }

    /// A fault in where these rows put their containers. It is reported at the last, and any of them can mend it.
    pub fn slot_error(&self, rows: &[Row<'a>], cause: RowFault) -> Fault {
        let roles: &[Role] = if self.is_by_code() { &[Role::Position] } else { &Role::OF_POSITION };
        let columns: Vec<usize> = roles.iter().filter_map(|&role| self.column(role)).collect();
        let error =
            rows.last().into_iter().fold(InputError::new(cause), |error, row| error.at(FilePlace::Row(row.number())));
        self.with_cells(error, rows, &columns)
    }

    /// Two rows disagree in the cell that has `role`. It is reported at the second, and either can mend it.
    pub fn clash(&self, rows: [Row; 2], role: Role, cause: RowFault) -> Fault {
        let fault = self.error(rows[1], role, cause);
        Fault { cells: self.with_cells(fault.error.clone(), &rows, self.column(role).as_slice()).cells, ..fault }
    }

    /// Names the rows' containers, and offers these of their cells to be corrected.
    fn with_cells(&self, error: InputError, rows: &[Row], columns: &[usize]) -> Fault {
        let cell = |row: Row, column| Correction {
            in_load_list: false,
            row: row.number(),
            column,
            text: excerpt(row.cell(column), 80),
        };
        let cells = rows.iter().flat_map(|&row| columns.iter().map(move |&column| cell(row, column))).collect();
        let id = |row: &Row| {
            Some((row.number(), excerpt(row.cell(self.column(Role::Container)?), 40))).filter(|(_, id)| !is_blank(id))
        };
        Fault { cells, ..error.of_containers(rows.iter().filter_map(id)).into() }
    }

    /// Whether rows reach past the last column that is looked at.
    pub fn is_too_wide(&self) -> bool {
        self.header.is_some_and(|header| header.width() > limits::COLUMNS)
    }

    pub fn show(&self, view: &mut TableView) {
        const ROWS: usize = 5;
        const COLUMNS: usize = 100;
        let rows = &self.rows[..self.rows.len().min(ROWS)];
        let column = |index| ColumnView {
            index,
            name: excerpt(self.names[index], 40),
            role: self.role_at(index),
            is_doubted: self.doubted.contains(&index)
                || self.seen_before.contains(&index) && self.role_at(index).is_none(),
            cells: rows.iter().map(|row| excerpt(row.cell(index), 40)).collect(),
        };
        let is_shown =
            |&index: &usize| index < COLUMNS || self.role_at(index).is_some() || self.doubted.contains(&index);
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
