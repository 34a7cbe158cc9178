//! Reads the HTML tables and Excel 2003 XML that many systems hand out under the name `.xls`.

use super::grid::{Grid, Merge};
use super::inventory::MOST_COLUMNS;
use crate::files::InputError;

pub(super) fn has_rows(text: &str) -> bool {
    tags(text).any(|(tag, _)| matches!(name_of(tag).as_str(), "tr" | "row"))
}

/// A grid for each table.
pub(super) fn read(text: &str) -> Result<Vec<Grid>, InputError> {
    let (mut tables, mut held) = (Vec::new(), 0);
    let mut grid = Grid::named("Table 1");
    let (mut row, mut next_column) = (0u32, 0u32);
    let mut cell: Option<(u32, String)> = None;
    // For each column, the last row that a cell from above takes. Such rows leave that cell out.
    let (mut merges, mut taken_until) = (Vec::new(), [0; MOST_COLUMNS]);
    for (tag, after) in tags(text) {
        let name = name_of(tag);
        let is_border = matches!(name.trim_start_matches('/'), "td" | "th" | "cell" | "tr" | "row" | "table");
        if let Some((column, content)) = cell.take_if(|_| is_border) {
            grid.push(row, column, &unescape(&content))?;
        }
        match name.as_str() {
            "/table" if grid.rows().len() > 0 => {
                let next = Grid::named(format!("Table {}", tables.len() + 2));
                tables.push(std::mem::replace(&mut grid, next).filled_down(merges.drain(..), &mut held)?);
                (row, taken_until) = (0, [0; MOST_COLUMNS]);
            }
            "tr" | "row" => (row, next_column) = (figure(tag, "ss:Index").unwrap_or(row.saturating_add(1)), 0),
            "td" | "th" | "cell" => {
                while taken_until.get(next_column as usize).is_some_and(|&last_row| last_row >= row.max(1)) {
                    next_column += 1;
                }
                let column = figure(tag, "ss:Index").map_or(next_column, |index| index.saturating_sub(1));
                let merged = figure(tag, "ss:MergeAcross").map(|more| more.saturating_add(1));
                next_column = column.saturating_add(figure(tag, "colspan").or(merged).unwrap_or(1).max(1));
                let below = figure(tag, "rowspan").map(|rows| rows.saturating_sub(1)).or(figure(tag, "ss:MergeDown"));
                if let Some(last_row) = below.map(|rows| row.saturating_add(rows)) {
                    merges.push(Merge { row, column, last_row });
                    let spanned = taken_until.iter_mut().take(next_column as usize).skip(column as usize);
                    spanned.for_each(|until| *until = last_row);
                }
                cell = Some((column, String::new()));
            }
            _ => {}
        }
        if let Some((_, content)) = &mut cell {
            content.push_str(after);
        }
    }
    tables.push(grid.filled_down(merges, &mut held)?);
    Ok(tables)
}

/// Each tag's inside, with the text that follows it.
fn tags(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split('<').filter_map(|piece| piece.split_once('>'))
}

fn name_of(tag: &str) -> String {
    tag.split_whitespace().next().unwrap_or("").trim_end_matches('/').replace("ss:", "").to_ascii_lowercase()
}

fn figure(tag: &str, attribute: &str) -> Option<u32> {
    let pairs = tag.split_whitespace().filter_map(|pair| pair.split_once('='));
    pairs
        .filter(|(name, _)| name.eq_ignore_ascii_case(attribute))
        .find_map(|(_, value)| value.trim_matches(['"', '\'', '/']).parse().ok())
}

fn unescape(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        match piece.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest))) {
            Some((character, rest)) => {
                plain.push(character);
                plain.push_str(rest);
            }
            None => plain.extend(["&", piece]),
        }
    }
    plain
}

fn entity(name: &str) -> Option<char> {
    match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        "nbsp" => Some(' '),
        "iacute" => Some('í'),
        "oacute" => Some('ó'),
        "uacute" => Some('ú'),
        "ntilde" => Some('ñ'),
        _ => char::from_u32(match name.strip_prefix("#x") {
            Some(hex) => u32::from_str_radix(hex, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        }),
    }
}
