//! The sheets of an Excel 2003 XML workbook.

use std::fmt::Display;

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::sheets::{CellSpan, Sheets};
use crate::files::InputError;
use crate::files::import::grid::{Grid, UNCALCULATED};
use crate::present::notes::{FileFault, FilePlace};

pub(super) fn read(text: &str) -> Result<Vec<Grid>, InputError> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let mut sheets = Sheets::default();
    let mut is_in_data = false;
    let mut awaits_result = false;
    loop {
        let event = reader.read_event().map_err(|fault| damaged(text, reader.error_position(), fault))?;
        match event {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "Worksheet" => sheets.name_table(attribute(&tag, "Name").unwrap_or_default()),
                "Row" => {
                    sheets.begin_row(figure(&tag, "Index"))?;
                    sheets.count_hidden_rows(usize::from(figure(&tag, "Hidden") == Some(1)));
                }
                "Cell" => {
                    let reach = |name| figure(&tag, name).unwrap_or(0).saturating_add(1);
                    let column = figure(&tag, "Index").map(|index| index.saturating_sub(1));
                    sheets.begin_cell(CellSpan { column, columns: reach("MergeAcross"), rows: reach("MergeDown") })?;
                    awaits_result = attribute(&tag, "Formula").is_some();
                }
                // A comment has data of its own, which is no part of its cell's.
                "Comment" => {
                    _ = reader.read_to_end(tag.name()).map_err(|fault| damaged(text, reader.error_position(), fault))?
                }
                "Data" => {
                    is_in_data = true;
                    awaits_result = false;
                }
                _ => {}
            },
            Event::End(tag) => match tag.local_name().as_ref() {
                "Data" => is_in_data = false,
                "Cell" if awaits_result => sheets.add_text(UNCALCULATED),
                "Table" => sheets.end_table()?,
                _ => {}
            },
            Event::Text(text) if is_in_data => sheets.add_text(&text.xml10_content()),
            Event::CData(text) if is_in_data => sheets.add_text(&text.xml10_content()),
            Event::GeneralRef(name) if is_in_data => {
                let by_number = name.resolve_char_ref().ok().flatten().map(String::from);
                let name = name.xml10_content();
                let by_name = || resolve_predefined_entity(&name).map_or_else(|| format!("&{name};"), String::from);
                sheets.add_text(&by_number.unwrap_or_else(by_name));
            }
            Event::Eof => return sheets.finish(),
            _ => {}
        }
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
