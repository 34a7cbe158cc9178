//! Reads text whose cells are parted by a separator, and finds out which.

use std::borrow::Cow;

use super::grid::{Grid, HEAD_ROWS};
use super::inventory::{WITH_POSITION, header_strength};
use super::{aligned, order_columns};
use crate::files::InputError;
use crate::model::yard::limits;
use crate::present::notes::{FileFault, FilePlace};

/// The likelier come first, and win a tie.
const SEPARATORS: &[u8] = b"\t;|,~^";
/// These also part the words of a title and the figures of a time, so they are a last resort.
const PLAIN_SEPARATORS: &[u8] = b" :";

pub(super) fn read(text: &str) -> Result<Grid, InputError> {
    if let Some(index) = text.lines().position(|line| line.len() > limits::LINE_BYTES) {
        return Err(InputError::new(FileFault::LongLine).at(FilePlace::Row(index as u32 + 1)));
    }
    // A Chinese keyboard types commas of its own.
    let is_typed_in_chinese = text.contains('，') && !text.contains([',', '\t', ';']);
    let text = if is_typed_in_chinese { Cow::from(text.replace('，', ",")) } else { text.into() };
    let head: String =
        text.split_inclusive('\n').filter(|line| (2..20_000).contains(&line.len())).take(3 * HEAD_ROWS).collect();
    let (marked, plain) = (likeliest(&head, SEPARATORS), likeliest(&head, PLAIN_SEPARATORS));
    // In a table that spaces part, commas may still run through every row, inside its numbers.
    let parts_words = head.split(',').skip(1).any(|rest| rest.starts_with(char::is_alphabetic));
    let only_in_numbers = marked.separator == b',' && plain.strength >= WITH_POSITION && !parts_words;
    let is_marked =
        marked.strength >= WITH_POSITION || marked.split_rows * 2 > head.lines().count() && !only_in_numbers;
    let separator = if is_marked { marked.separator } else { plain.separator };
    if separator == b' '
        && let Some(cuts) = aligned::cuts(&head)
        && header_strength(&aligned::read(&head, &cuts)?) >= plain.strength.min(WITH_POSITION)
    {
        return aligned::read(&text, &cuts);
    }
    parted_by(&text, separator)
}

pub(super) fn parted_by(text: &str, separator: u8) -> Result<Grid, InputError> {
    let mut grid = Grid::default();
    let (unpadded, open_quote) = unpad(text, separator);
    if let Some(line) = open_quote {
        return Err(InputError::new(FileFault::OpenQuote).at(FilePlace::Row(line)));
    }
    split(&unpadded, separator, &mut grid)?;
    Ok(grid)
}

/// How much a split looks like a table: by its column names, and then by its rows of several cells.
#[derive(Default)]
struct SeparatorTrial {
    separator: u8,
    strength: usize,
    split_rows: usize,
}

fn likeliest(head: &str, separators: &[u8]) -> SeparatorTrial {
    let trial = |&separator: &u8| {
        let mut grid = Grid::default();
        split(&unpad(head, separator).0, separator, &mut grid).ok()?;
        let split_rows = grid.rows().filter(|row| row.fields() > Some(1)).count();
        let strength = match split_rows {
            0 => 0,
            // The words above a driver's sheet name a bay, a stack and a tier, with commas.
            _ if order_columns::are_own(std::slice::from_ref(&grid)) => usize::MAX,
            _ => header_strength(&grid),
        };
        Some(SeparatorTrial { separator, strength, split_rows })
    };
    separators.iter().rev().filter_map(trial).max_by_key(|trial| (trial.strength, trial.split_rows)).unwrap_or_default()
}

fn split(text: &[u8], separator: u8, grid: &mut Grid) -> Result<(), InputError> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text);
    let mut record = csv::StringRecord::new();
    let (mut line, mut counted) = (1, 0);
    let damaged = |fault: csv::Error| InputError::new(FileFault::DamagedTable { detail: fault.to_string() });
    while reader.read_record(&mut record).map_err(damaged)? {
        // The reader's position is before the blank lines that it skips.
        let after_last = record.position().map_or(counted, |position| position.byte() as usize);
        let start = after_last + text[after_last..].iter().take_while(|&&byte| byte == b'\n').count();
        line += text[counted..start].iter().filter(|&&byte| byte == b'\n').count() as u32;
        counted = start;
        grid.push_line(line, &record)?;
    }
    Ok(())
}

/// Drops the padding before each cell, which would hide an opening quote.
/// Also gives the line of a quote that never closes, which would swallow the rest of the file.
fn unpad(text: &str, separator: u8) -> (Vec<u8>, Option<u32>) {
    let mut kept = Vec::with_capacity(text.len());
    let (mut line, mut quoted_since) = (1, None);
    let (mut at_start, mut just_closed) = (true, false);
    for byte in text.bytes() {
        let byte = if separator == b' ' && byte == b'\t' { b' ' } else { byte };
        if at_start && byte == b' ' {
            continue;
        }
        let closes = byte == b'"' && quoted_since.is_some();
        if byte == b'"' {
            quoted_since = (!closes && (at_start || just_closed)).then_some(line);
        }
        just_closed = closes;
        at_start = quoted_since.is_none() && (byte == separator || byte == b'\n');
        line += u32::from(byte == b'\n');
        kept.push(byte);
    }
    (kept, quoted_since)
}
