//! Knows the messages that terminals exchange, whole or in part. None of them gives slots in the yard.

use crate::files::InputError;
use crate::present::notes::FileFault;

pub(super) fn refuse(text: &str) -> Result<(), InputError> {
    let starts_with = |tags: &[&str]| tags.iter().any(|tag| text.trim_start().starts_with(tag));
    // LOC+147 is a cell on the ship.
    let is_ship_plan = || ["BAPLIE", "MOVINS", "LOC+147"].iter().any(|kind| text.contains(kind));
    let cause = match starts_with(&["UNA:", "UNB+", "UNH+"]) || holds_segments(text, '\'', b'+') {
        true if is_ship_plan() => FileFault::EdifactShipPlan,
        true => FileFault::Edifact,
        false if starts_with(&["ISA*"]) || holds_segments(text, '~', b'*') => FileFault::X12,
        false => return Ok(()),
    };
    Err(InputError::new(cause))
}

/// Whether most of the text's first pieces begin with a segment's tag.
fn holds_segments(text: &str, end: char, separator: u8) -> bool {
    let pieces = || text.split([end, '\n']).map(str::trim).filter(|piece| !piece.is_empty()).take(100);
    let is_segment = |piece: &&str| {
        let tag = piece.bytes().take_while(|mark| mark.is_ascii_uppercase() || mark.is_ascii_digit()).count();
        (2..=3).contains(&tag)
            && piece.starts_with(char::is_alphabetic)
            && piece.as_bytes().get(tag) == Some(&separator)
    };
    let segments = pieces().filter(is_segment).count();
    segments > 2 && segments * 3 > pieces().count() * 2
}
