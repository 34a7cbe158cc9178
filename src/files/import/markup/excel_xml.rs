//! The sheets of an Excel 2003 XML workbook.

use std::collections::HashMap;
use std::fmt::Display;

use calamine::{Data, ExcelDateTime, ExcelDateTimeType};
use jiff::civil::{DateTime, date};
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::sheets::{CellSpan, Sheets};
use crate::files::InputError;
use crate::files::import::cell_text::{DigitMask, spell};
use crate::files::import::grid::{Grid, UNCALCULATED};
use crate::model::yard::limits;
use crate::present::notes::{FileFault, FilePlace};

pub(super) fn read(text: &str) -> Result<Vec<Grid>, InputError> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let mut sheets = Sheets::default();
    let mut masks: HashMap<String, DigitMask> = HashMap::new();
    // The style that is being defined or is the open cell's, and that of each column.
    let (mut style, mut column_styles, mut next_column) = (None::<String>, HashMap::<u32, String>::new(), 0u32);
    let (mut sheet, mut kind) = (String::new(), String::new());
    let mut content: Option<String> = None;
    let (mut awaits_result, mut scratch) = (false, String::new());
    loop {
        let event = reader.read_event().map_err(|fault| damaged(text, reader.error_position(), fault))?;
        match event {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "Style" => style = attribute(&tag, "ID"),
                "NumberFormat" => {
                    masks.extend(style.take().zip(attribute(&tag, "Format").and_then(|format| DigitMask::new(&format))))
                }
                "Worksheet" => {
                    (sheet, column_styles, next_column) =
                        (attribute(&tag, "Name").unwrap_or_default(), HashMap::new(), 0);
                    sheets.name_table(sheet.clone());
                }
                "Column" => {
                    let first = figure(&tag, "Index").map_or(next_column, |index| index.saturating_sub(1));
                    next_column = first.saturating_add(figure(&tag, "Span").unwrap_or(0)).saturating_add(1);
                    let columns = first..next_column.min(limits::COLUMNS as u32);
                    column_styles.extend(columns.filter_map(|column| Some((column, attribute(&tag, "StyleID")?))));
                }
                "Visible" => content = Some(String::new()),
                "Row" => {
                    sheets.begin_row(figure(&tag, "Index"))?;
                    sheets.count_hidden_rows(usize::from(figure(&tag, "Hidden") == Some(1)));
                }
                "Cell" => {
                    let reach = |name| figure(&tag, name).unwrap_or(0).saturating_add(1);
                    let column = figure(&tag, "Index").map(|index| index.saturating_sub(1));
                    sheets.begin_cell(CellSpan { column, columns: reach("MergeAcross"), rows: reach("MergeDown") })?;
                    awaits_result = attribute(&tag, "Formula").is_some();
                    style = attribute(&tag, "StyleID").or_else(|| column_styles.get(&sheets.open_column()?).cloned());
                }
                // A comment has data of its own, which is no part of its cell's.
                "Comment" => {
                    _ = reader.read_to_end(tag.name()).map_err(|fault| damaged(text, reader.error_position(), fault))?
                }
                "Data" => {
                    (content, kind) = (Some(String::new()), attribute(&tag, "Type").unwrap_or_default());
                    awaits_result = false;
                }
                _ => {}
            },
            Event::End(tag) => match tag.local_name().as_ref() {
                "Data" => {
                    let (text, mask) =
                        (content.take().unwrap_or_default(), style.as_ref().and_then(|style| masks.get(style)));
                    sheets
                        .add_text(value(&kind, &text).map_or(text.as_str(), |value| spell(&value, mask, &mut scratch)));
                }
                // Hidden sheets hold look-up lists and old copies, as in any workbook.
                "Visible" if content.take().is_some_and(|state| state.contains("Hidden")) => sheets.hide(&sheet),
                "Cell" if awaits_result => sheets.add_text(UNCALCULATED),
                "Table" => sheets.end_table()?,
                _ => {}
            },
            Event::Text(text) => content.iter_mut().for_each(|content| content.push_str(&text.xml10_content())),
            Event::CData(text) => content.iter_mut().for_each(|content| content.push_str(&text.xml10_content())),
            Event::GeneralRef(name) if let Some(content) = &mut content => {
                let by_number = name.resolve_char_ref().ok().flatten().map(String::from);
                let name = name.xml10_content();
                let by_name = || resolve_predefined_entity(&name).map_or_else(|| format!("&{name};"), String::from);
                content.push_str(&by_number.unwrap_or_else(by_name));
            }
            Event::Eof => return sheets.finish(),
            _ => {}
        }
    }
}

/// A number or a date, as the other kinds of workbook hold it. Their days count from the end of 1899.
fn value(kind: &str, text: &str) -> Option<Data> {
    match kind {
        "Number" => text.trim().parse().ok().map(Data::Float),
        "DateTime" => {
            let since = text.trim().parse::<DateTime>().ok()?.duration_since(date(1899, 12, 31).at(0, 0, 0, 0));
            let days = since.as_secs_f64() / 86_400.0;
            // Spreadsheets count a 29 February 1900.
            let days = if days >= 60.0 { days + 1.0 } else { days };
            (days >= 0.0).then(|| Data::DateTime(ExcelDateTime::new(days, ExcelDateTimeType::DateTime, false)))
        }
        _ => None,
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let found =
        attributes.with_checks(false).flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

fn figure(tag: &BytesStart, name: &str) -> Option<u32> {
    attribute(tag, name)?.trim().parse().ok()
}

fn damaged(text: &str, at: u64, fault: impl Display) -> InputError {
    let line = 1 + text.bytes().take(at as usize).filter(|&byte| byte == b'\n').count();
    InputError::new(FileFault::DamagedXml { detail: fault.to_string() }).at(FilePlace::Line(line))
}
