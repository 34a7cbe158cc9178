//! Tells from its content what kind of file some bytes are, and reads it.

mod aligned;
mod benchmark;
mod delimited;
mod encoding;
mod grid;
mod inventory;
mod log;
mod markup;
#[cfg(test)]
mod tests;
mod workbook;
mod xls_size;
mod zip_headers;

use self::log::Log;
use super::{Choices, Fault, InputError, Opened, Reading, json};
use crate::model::plan::Plan;

/// Reads a file of any supported kind. `file_name` names a block that has no name of its own.
pub fn read(file_name: &str, bytes: &[u8], choices: &Choices) -> Reading {
    let mut log = Log::new(choices);
    let outcome = open(stem(file_name), bytes, choices, &mut log);
    log.into_reading(outcome)
}

/// Reads a plan file in any encoding. The plan is not yet checked.
pub fn read_plan(bytes: &[u8]) -> Result<Plan, InputError> {
    let choices = Choices::default();
    InputError::check_size(bytes.len() as u64)?;
    let text = encoding::decode(bytes, None, &mut Log::new(&choices)).map_err(|fault| fault.error)?;
    json::read_plan_json(&text)
}

/// `Ok(None)` if the log has faults.
fn open(name: &str, bytes: &[u8], choices: &Choices, log: &mut Log) -> Result<Option<Opened>, Fault> {
    InputError::check_size(bytes.len() as u64)?;
    let sheets = match workbook::read(bytes) {
        Some(sheets) => sheets?,
        None => {
            let text = encoding::decode(bytes, choices.encoding.as_deref(), log)?;
            if let Some(opened) = open_block_text(name, &text, choices, log) {
                if choices.block.is_some() || choices.vessel.is_some() {
                    log.note("The file holds one block and names no vessels, so there was nothing to pick.");
                }
                return Ok(Some(opened?));
            }
            match text.trim_start().starts_with('<') && markup::has_rows(&text) {
                true => markup::read(&text)?,
                false => vec![delimited::read(&text)?],
            }
        }
    };
    let as_read = inventory::read(name, &sheets, choices, log)?;
    Ok(as_read.map(|as_read| as_read.finish(choices.overrides)).transpose()?)
}

/// The formats that describe a whole block, unlike a table of containers. `None` if the text is neither.
fn open_block_text(name: &str, text: &str, choices: &Choices, log: &mut Log) -> Option<Result<Opened, InputError>> {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    let opens_json = matches!((marks.next(), marks.next()), (Some('{'), _) | (Some('['), Some('{' | '[' | ']')));
    if opens_json || text.contains("\"bays\":") {
        return Some(json::read(text, name, choices.overrides));
    }
    let as_read = benchmark::read(name, text, choices.overrides.max_tiers, log)?;
    Some(as_read.and_then(|as_read| as_read.finish(choices.overrides)))
}

fn stem(file_name: &str) -> &str {
    file_name.rsplit_once('.').map(|(stem, _)| stem).filter(|stem| !stem.is_empty()).unwrap_or(file_name)
}

/// The number that `data` starts with.
fn little_endian<const BYTES: usize>(data: &[u8]) -> Option<usize> {
    Some(data.first_chunk::<BYTES>()?.iter().rev().fold(0, |high, &byte| high << 8 | usize::from(byte)))
}
