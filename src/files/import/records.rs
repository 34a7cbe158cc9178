//! Reads JSON records as tables: a list of them, lists inside an object or inside each other, or one to a line.

use std::collections::{BTreeMap, HashMap};

use serde_json::{Map, Value};

use super::cell_text::spell_figure;
use super::grid::Grid;
use super::inventory::role_named;
use crate::files::{InputError, Role};
use crate::model::yard::limits;
use crate::present::notes::FileFault;

/// A terminal, its yards, their blocks, bays, stacks and slots.
const MOST_LEVELS: usize = 6;

type Fields = Map<String, Value>;

/// A record, after those that it lies within. Each has the name of its list.
type JsonRecord<'v> = Vec<(&'v str, &'v Fields)>;

/// A table for each list. `None` if the text holds no records, or is meant as a block, a plan or a profile.
pub(super) fn read(text: &str) -> Option<Result<Vec<Grid>, InputError>> {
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
    let mut outermost = BTreeMap::new();
    match &values[..] {
        [Value::Object(fields)] if fields.get("profile").is_some_and(Value::is_string) => return None,
        [Value::Object(fields)] => add_lists(fields, "", &Vec::new(), &mut outermost),
        [Value::Array(list)] => _ = outermost.insert(String::new(), records(list, "", &Vec::new())?),
        lines => _ = outermost.insert(String::new(), records(lines, "", &Vec::new())?),
    }
    let mut lists: Vec<_> = outermost.into_iter().flat_map(|(name, records)| innermost(name, records)).collect();
    lists.sort_by_key(|(_, records)| std::cmp::Reverse(records.len()));
    lists.truncate(limits::BLOCKS);
    let (is_only_one, mut held) = (lists.len() == 1, 0);
    let grid = |(name, records): &(String, Vec<JsonRecord>)| {
        table(if is_only_one { "" } else { name }, records)?.filled_down([], &mut held)
    };
    (!lists.is_empty()).then(|| lists.iter().map(grid).collect())
}

fn names_a_list(text: &str, field: &str) -> bool {
    text.split(field).skip(1).any(|after| after.trim_start().trim_start_matches(':').trim_start().starts_with('['))
}

/// `None` unless the list holds objects and nothing else.
fn records<'v>(list: &'v [Value], name: &'v str, outer: &JsonRecord<'v>) -> Option<Vec<JsonRecord<'v>>> {
    let record = |value: &'v Value| Some([&outer[..], &[(name, value.as_object()?)]].concat());
    list.iter().map(record).collect::<Option<Vec<_>>>().filter(|records| !records.is_empty())
}

/// Adds the lists among an object's fields, each to those that have the same path.
fn add_lists<'v>(
    fields: &'v Fields,
    path: &str,
    outer: &JsonRecord<'v>,
    lists: &mut BTreeMap<String, Vec<JsonRecord<'v>>>,
) {
    for (name, value) in fields {
        let path = || format!("{path} {name}").trim().to_owned();
        match value {
            Value::Object(inner) => add_lists(inner, &path(), outer, lists),
            Value::Array(list) => {
                records(list, name, outer).into_iter().for_each(|found| lists.entry(path()).or_default().extend(found))
            }
            _ => {}
        }
    }
}

/// The list itself, or those within it if they come nearer to a container in a slot. A container's events do not.
fn innermost(name: String, records: Vec<JsonRecord>) -> Vec<(String, Vec<JsonRecord>)> {
    let own = completeness(&records);
    let mut inner = BTreeMap::new();
    for record in records.iter().filter(|record| record.len() < MOST_LEVELS && own < [true; 2]) {
        record.last().into_iter().for_each(|(_, fields)| add_lists(fields, &name, record, &mut inner));
    }
    let mut lists: Vec<_> = inner.into_iter().flat_map(|(name, records)| innermost(name, records)).collect();
    lists.retain(|(_, records)| completeness(records) > own);
    if lists.is_empty() { vec![(name, records)] } else { lists }
}

/// Whether the first records give a position, and whether they name a container.
fn completeness(records: &[JsonRecord]) -> [bool; 2] {
    let mut roles = Vec::new();
    for record in records.iter().take(20) {
        each_field(record, &mut |name, value| roles.extend(role_named(name).filter(|_| !value.is_array())));
    }
    [roles.contains(&Role::Position) || roles.contains(&Role::Tier), roles.contains(&Role::Container)]
}

/// Row 1 holds the names, so the first record is row 2.
fn table(name: &str, records: &[JsonRecord]) -> Result<Grid, InputError> {
    let (mut names, mut columns) = (Vec::<String>::new(), HashMap::<String, u32>::new());
    for record in records {
        each_field(record, &mut |name, _| {
            if names.len() <= limits::COLUMNS && !columns.contains_key(name) {
                columns.insert(name.into(), names.len() as u32);
                names.push(name.into());
            }
        });
    }
    let mut grid = Grid::named(name);
    grid.push_line(1, names.iter().map(String::as_str))?;
    for (row, record) in (2..).zip(records) {
        let mut cells = BTreeMap::new();
        each_field(record, &mut |name, value| {
            let text = match value {
                Value::Null => return,
                Value::String(text) => text.clone(),
                Value::Number(number) if number.is_f64() => number.as_f64().map(spell_figure).unwrap_or_default(),
                other => other.to_string(),
            };
            cells.extend(columns.get(name).map(|&column| (column, text)));
        });
        cells.iter().try_for_each(|(&column, text)| grid.push(row, column, text))?;
    }
    Ok(grid)
}

/// A record has the plain fields of those that it lies within. A block's `name` becomes `block name`.
fn each_field(record: &JsonRecord, visit: &mut dyn FnMut(&str, &Value)) {
    let Some(((_, own), outer)) = record.split_last() else { return };
    for (list, fields) in outer {
        each_own_field(fields, "", &mut |name, value| match name.to_ascii_lowercase().as_str() {
            _ if value.is_array() => {}
            "name" | "id" | "code" | "no" | "number" => visit(&format!("{} {name}", list.trim_end_matches('s')), value),
            _ => visit(name, value),
        });
    }
    each_own_field(own, "", visit);
}

/// A field of an inner object is named after both, as in `location bay`.
fn each_own_field(fields: &Fields, outer: &str, visit: &mut dyn FnMut(&str, &Value)) {
    for (name, value) in fields {
        match value {
            Value::Object(inner) => each_own_field(inner, &format!("{outer}{name} "), visit),
            Value::Array(list) if list.is_empty() => {}
            _ => visit(&format!("{outer}{name}"), value),
        }
    }
}
