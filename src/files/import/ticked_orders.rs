//! Reads Premarshal's own work orders back, as a spreadsheet or a person has saved them.

use super::grid::{DATE_MARK, Row};
use super::inventory::key;
use super::log::Log;
use super::order_columns::{OrderColumns, are_own};
use super::{Content, content};
use crate::files::block_as_read::Supplied;
use crate::files::{InputError, NamedFile, OrderRow, SlotCells};
use crate::present::notes::{FilePlace, OrdersFault};

/// With `only_if_sure`, a file that may be something else gives `Ok(None)`, and so does one that cannot be read.
pub fn read_orders(file: &NamedFile, only_if_sure: bool) -> Result<Option<Vec<OrderRow>>, InputError> {
    let sheets = match content(file, None, Supplied::default(), &mut Log::default()) {
        Ok(Content::Tables(sheets)) if !only_if_sure || are_own(&sheets) => sheets,
        _ if only_if_sure => return Ok(None),
        Ok(_) => return Err(InputError::new(OrdersFault::NotOrders)),
        Err(fault) => return Err(fault.error),
    };
    let (mut rows, mut has_header) = (Vec::new(), false);
    for sheet in &sheets {
        let (mut columns, mut issue) = (None, None);
        for row in sheet.rows() {
            let place = match sheets.len() {
                1 => FilePlace::Row(row.number()),
                _ => FilePlace::SheetRow(sheet.name.clone(), row.number()),
            };
            // Several drivers' sheets may be pasted under each other.
            if let Some(header) = OrderColumns::of(row) {
                if !header.has(&["done"]) {
                    return Err(InputError::new(OrdersFault::NoDoneColumn).at(place));
                }
                (columns, has_header) = (Some(header), true);
            } else if let Some(number) = issue_in_title(row) {
                issue = Some(number);
            } else if let Some(columns) = &columns {
                rows.extend(
                    order_in(row, columns, issue, place.clone()).map_err(|fault| InputError::new(fault).at(place))?,
                );
            }
        }
        // The other sheets only sum up, but a driver's may have ticks.
        if columns.is_none() && sheet.name.to_lowercase().contains("crane") && sheet.rows().len() > 0 {
            return Err(InputError::new(OrdersFault::NoHeader).at(FilePlace::SheetRow(sheet.name.clone(), 1)));
        }
    }
    if has_header { Ok(Some(rows)) } else { Err(InputError::new(OrdersFault::NotOrders)) }
}

fn issue_in_title(row: Row) -> Option<u32> {
    row.cell(0).strip_prefix("Crane ")?.rsplit_once(" Issue ")?.1.split(',').next()?.parse().ok()
}

/// `None` for a direction, a withdrawn row or a remark.
fn order_in(
    row: Row,
    columns: &OrderColumns,
    issue: Option<u32>,
    place: FilePlace,
) -> Result<Option<OrderRow>, OrdersFault> {
    let text = |name: &str| columns.cell(row, name).trim_end_matches(DATE_MARK).to_owned();
    let number = |name| {
        text(name)
            .replace(',', ".")
            .parse::<f64>()
            .ok()
            .filter(|number| number.fract() == 0.0)
            .map(|number| number as u32)
    };
    let slot = |end: &str| SlotCells {
        code: text(end),
        stack: text(&format!("{end}stack")),
        tier: text(&format!("{end}tier")),
    };
    let (step, from, bay) = (number("step"), slot("from"), text("bay"));
    if from.code.is_empty() && from.stack.is_empty() && (step.is_none() || bay.is_empty()) {
        return Ok(None);
    }
    let (block, container, is_done) = (text("block"), text("container"), is_tick(columns.cell(row, "done"))?);
    Ok(Some(OrderRow {
        place,
        issue: number("issue").or(issue),
        step,
        block,
        bay,
        container,
        from,
        to: slot("to"),
        is_done,
    }))
}

/// A driver may write the time. Any other word is asked about, since "skipped" is no tick.
fn is_tick(cell: &str) -> Result<bool, OrdersFault> {
    const YES: &str = "x v y yes t true done ok okay d s si sim ja j oui wahr vrai verdadero waar hecho listo feito fait \
        erledigt gedaan klaar complete completed finished 是 完成 已完成 済 х да þ u";
    const NO: &str = "n no not f false falsch faux falso onwaar nein nee non nao não notdone notyet open todo pending skipped \
        na 否 未完成 нет";
    let (word, mark) = (key(cell), cell.trim_end_matches('\u{fe0f}'));
    let figure = cell.replace(',', ".").parse::<f64>().ok();
    let is_a_time = cell.ends_with(DATE_MARK)
        || cell.contains(':') && word.trim_end_matches(['a', 'p', 'm']).parse::<u64>().is_ok();
    if ["", "-", "–", "—", "☐", "□"].contains(&mark)
        || figure == Some(0.0)
        || NO.split_whitespace().any(|no| no == word)
    {
        Ok(false)
    } else if ["✓", "✔", "✅", "☑", "☒", "√", "×", "*", "+"].contains(&mark)
        || figure.is_some_and(|figure| figure > 0.0)
        || is_a_time
        || YES.split_whitespace().any(|yes| yes == word) && !cell.contains('?')
    {
        Ok(true)
    } else {
        Err(OrdersFault::NotATick(cell.into()))
    }
}
