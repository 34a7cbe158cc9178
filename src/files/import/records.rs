//! Reads JSON records as a table: a list of them, a list inside an object, or one to a line.

use serde_json::{Map, Value};

use super::grid::Grid;
use super::inventory::MOST_COLUMNS;
use crate::files::InputError;
use crate::present::notes::FileFault;

/// `None` if the text holds no records, or is meant as a block or a plan.
pub(super) fn read(text: &str) -> Option<Result<Grid, InputError>> {
    let text = text.trim_start();
    let is_block = ["\"bays\"", "\"stacks\""].iter().any(|field| names_a_list(text, field));
    if is_block || !text.starts_with(['[', '{']) {
        return None;
    }
    let mut values = Vec::new();
    for value in serde_json::Deserializer::from_str(text).into_iter::<Value>() {
        match value {
            Ok(value) => values.push(value),
            // What opens with one object is taken for a block file, whose reader knows the usual slips.
            Err(_) if values.is_empty() && !text[1..].trim_start().starts_with('{') => return None,
            Err(fault) => {
                return Some(Err(InputError::new(FileFault::DamagedRecords { detail: fault.to_string() })));
            }
        }
    }
    let records = match &values[..] {
        [only] => longest_list(only)?,
        lines => lines,
    };
    Some(table(&records.iter().map(Value::as_object).collect::<Option<Vec<_>>>()?))
}

fn names_a_list(text: &str, field: &str) -> bool {
    text.split(field).skip(1).any(|after| after.trim_start().trim_start_matches(':').trim_start().starts_with('['))
}

fn longest_list(value: &Value) -> Option<&[Value]> {
    match value {
        Value::Array(list) if list.first().is_some_and(Value::is_object) => Some(list),
        Value::Object(fields) => fields.values().filter_map(longest_list).max_by_key(|list| list.len()),
        _ => None,
    }
}

/// Row 1 holds the names, so the first record is row 2.
fn table(records: &[&Map<String, Value>]) -> Result<Grid, InputError> {
    let mut names: Vec<String> = Vec::new();
    for record in records {
        each_field(record, "", &mut |name, _| {
            if names.len() < MOST_COLUMNS && !names.iter().any(|known| known == name) {
                names.push(name.into());
            }
        });
    }
    let mut grid = Grid::default();
    grid.push_line(1, names.iter().map(String::as_str))?;
    for (row, record) in (2..).zip(records) {
        let mut cells = Vec::new();
        each_field(record, "", &mut |name, value| {
            let text = value.as_str().map_or_else(|| value.to_string(), String::from);
            cells.extend(
                names.iter().position(|known| known == name).filter(|_| !value.is_null()).map(|column| (column, text)),
            );
        });
        cells.sort();
        cells.dedup_by_key(|(column, _)| *column);
        cells.iter().try_for_each(|(column, text)| grid.push(row, *column as u32, text))?;
    }
    Ok(grid)
}

/// A field of an inner object is named after both, as in `location bay`.
fn each_field(record: &Map<String, Value>, outer: &str, visit: &mut dyn FnMut(&str, &Value)) {
    for (name, value) in record {
        match value {
            Value::Object(inner) => each_field(inner, &format!("{outer}{name} "), visit),
            Value::Array(list) if list.is_empty() => {}
            _ => visit(&format!("{outer}{name}"), value),
        }
    }
}
