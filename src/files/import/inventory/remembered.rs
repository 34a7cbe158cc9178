//! Finds a table's layout among those of a terminal's profile.

use crate::files::import::grid::{Grid, HEAD_ROWS, Row};
use crate::files::{Choices, ColumnChoice, TableLayout};
use crate::model::yard::limits;

/// The layout whose column names one of the first rows has. It fills in what `choices` leave open, but for the columns.
pub(super) fn layout_of<'p>(grid: &Grid, layouts: &'p [TableLayout], choices: &mut Choices) -> Option<&'p TableLayout> {
    let names = |row: Row<'_>, is_header: bool| -> Vec<String> {
        let name = |column| if is_header { row.cell(column).to_owned() } else { String::new() };
        (0..row.width().min(limits::COLUMNS)).map(name).collect()
    };
    let head = || grid.rows().take(HEAD_ROWS);
    let headers = head().map(|row| (row.number(), names(row, true)));
    let no_header = head().max_by_key(|row| row.width()).map(|row| (0, names(row, false)));
    let mut allowed =
        headers.chain(no_header).filter(|(number, _)| choices.header_row.is_none_or(|chosen| chosen == *number));
    let (number, layout) =
        allowed.find_map(|(number, names)| Some((number, TableLayout::best_for(layouts, &names)?)))?;
    choices.header_row = Some(number);
    choices.zero_loads_first |= layout.zero_loads_first;
    let gives_parts =
        choices.columns.iter().any(|(role, choice)| role.is_part_of_a_position() && *choice != ColumnChoice::Unused);
    if choices.position_code.is_none() && !gives_parts {
        choices.position_code.clone_from(&layout.position_code);
    }
    Some(layout)
}
