//! The tables of an HTML page.

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

use super::sheets::{CellSpan, Sheets};
use crate::files::InputError;
use crate::files::import::grid::Grid;

pub(super) fn read(text: &str) -> Result<Vec<Grid>, InputError> {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let mut sheets = Sheets::default();
    let mut is_code = false;
    for token in Tokenizer::new_with_emitter(text, emitter).flatten() {
        match token {
            Token::StartTag(tag) => match tag.name.as_slice() {
                b"table" => sheets.begin_table()?,
                b"tr" => sheets.begin_row(None)?,
                b"td" | b"th" => sheets.begin_cell(CellSpan {
                    column: None,
                    columns: span(&tag, "colspan"),
                    rows: span(&tag, "rowspan"),
                })?,
                b"br" => sheets.add_text(" "),
                b"input" | b"img" => shown_by(&tag).into_iter().for_each(|text| sheets.set_stand_in(text)),
                name => is_code = matches!(name, b"script" | b"style"),
            },
            Token::EndTag(tag) => match tag.name.as_slice() {
                b"td" | b"th" | b"tr" => sheets.end_cell()?,
                b"table" => sheets.end_table()?,
                _ => is_code = false,
            },
            Token::String(text) if !is_code => sheets.add_text(&String::from_utf8_lossy(&text)),
            _ => {}
        }
    }
    sheets.finish()
}

/// What a box to tick, a field or an icon says.
fn shown_by(tag: &StartTag<()>) -> Option<String> {
    match attribute(tag, "type").unwrap_or_default().to_ascii_lowercase().as_str() {
        "checkbox" | "radio" => Some(if attribute(tag, "checked").is_some() { "yes" } else { "no" }.into()),
        "" | "text" | "number" => {
            ["value", "alt", "title"].iter().find_map(|name| attribute(tag, name).filter(|text| !text.is_empty()))
        }
        _ => None,
    }
}

fn attribute(tag: &StartTag<()>, name: &str) -> Option<String> {
    tag.attributes.get(name.as_bytes()).map(|value| String::from_utf8_lossy(value).trim().into())
}

fn span(tag: &StartTag<()>, name: &str) -> u32 {
    attribute(tag, name).and_then(|value| value.parse().ok()).unwrap_or(1)
}
