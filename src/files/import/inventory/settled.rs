//! Knows the rows that were left out or corrected by their cells, so that a newer file need not be settled again.

use super::header;
use super::list_likeness::likeliest_sheet;
use super::sheet::choose_sheet;
use super::table::Inventory;
use crate::files::import::grid::{Grid, Row};
use crate::files::import::log::Log;
use crate::files::{Choices, Correction, Role, SettledRow};

/// `sheet` is the table's, as the file has it.
pub(super) fn record(sheet: &Grid, table: &Inventory, choices: &Choices, in_load_list: bool) -> Vec<SettledRow> {
    let place = [Role::Container, Role::Block, Role::Position, Role::Bay, Role::Stack, Role::Tier];
    let cells = |row: Row, corrected: Option<usize>| {
        let columns = place.into_iter().filter_map(|role| table.column(role)).chain(corrected);
        columns.map(|column| row.cell(column).to_owned()).filter(|cell| !cell.is_empty()).collect::<Vec<_>>()
    };
    let mut settled = Vec::new();
    for row in sheet.rows().filter(|_| !choices.leave_out.is_empty() || !choices.corrections.is_empty()) {
        if !in_load_list && choices.leave_out.contains(&row.number()) {
            settled.push(SettledRow { in_load_list, cells: cells(row, None), correction: None });
        }
        for own in choices.corrections.iter().filter(|own| (own.in_load_list, own.row) == (in_load_list, row.number()))
        {
            let correction = Some((column_name(table.names.get(own.column).copied(), own.column), own.text.clone()));
            // A container may be moved after its weight was corrected, so its slot counts only if that was at fault.
            let is_of_the_slot = place[1..].iter().any(|&role| table.column(role) == Some(own.column));
            let mut cells = cells(row, Some(own.column));
            if let Some(id) =
                table.column(Role::Container).map(|id| row.cell(id)).filter(|id| !id.is_empty() && !is_of_the_slot)
            {
                cells.retain(|cell| cell == id || cell == row.cell(own.column));
            }
            settled.push(SettledRow { in_load_list, cells, correction });
        }
    }
    settled.retain(|row| !row.cells.is_empty());
    settled
}

/// Adds a choice for each of them that the file still has.
pub(in crate::files::import) fn repeat(
    settled: &[&SettledRow],
    sheets: &[Grid],
    in_load_list: bool,
    choices: &mut Choices,
) {
    let chosen = choose_sheet(sheets, choices, &mut Log::default()).ok();
    let Some(sheet) = (if in_load_list { likeliest_sheet(sheets) } else { chosen.as_ref().map(|sheet| sheet.grid()) })
    else {
        return;
    };
    let own = if in_load_list { &Choices::default() } else { &*choices };
    let header = header::find(sheet, own).ok().and_then(|(header, _)| header);
    for SettledRow { cells, correction, .. } in settled {
        let has_them = |row: &Row| cells.iter().all(|wanted| row.cells().any(|(_, cell)| cell == wanted));
        // Of two equal rows, it is the second that was at fault.
        let Some(row) = sheet
            .rows()
            .filter(has_them)
            .filter(|row| !choices.leave_out.contains(&row.number()) || correction.is_some())
            .last()
        else {
            continue;
        };
        let Some((name, text)) = correction else {
            choices.leave_out.push(row.number());
            continue;
        };
        let is_named = |&column: &usize| column_name(header.map(|header| header.cell(column)), column) == *name;
        let column = (0..header.map_or(0, Row::width).max(row.width())).find(is_named);
        // A blank cell that has since been filled in needs no correction.
        let column =
            column.filter(|&column| row.cell(column).is_empty() || cells.iter().any(|cell| cell == row.cell(column)));
        choices.corrections.extend(column.map(|column| Correction {
            in_load_list,
            row: row.number(),
            column,
            text: text.clone(),
        }));
    }
}

fn column_name(name: Option<&str>, column: usize) -> String {
    name.filter(|name| !name.is_empty()).map_or_else(|| (column + 1).to_string(), String::from)
}
