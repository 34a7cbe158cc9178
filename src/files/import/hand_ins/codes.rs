//! Finds answer codes in plain text, whole, wrapped or damaged.

use std::ops::Range;

use crate::files::links::{CODE_PREFIX, read_code};

/// A code that a program has wrapped is joined again from up to so many pieces.
const MOST_PIECES: usize = 80;
/// After a prefix. A course may well be called PM2-A.
const LEAST_DIGITS: usize = 13;
/// With no prefix. No word is so long.
const LEAST_BARE_DIGITS: usize = 32;
/// No homework makes a longer code.
const MOST_DIGITS: usize = 20_000;

pub(super) struct FoundCode {
    pub span: Range<usize>,
    /// As [`read_code`] takes it.
    pub code: String,
}

/// In order.
pub(super) fn find_codes(text: &str) -> Vec<FoundCode> {
    let (mut found, mut from) = (Vec::<FoundCode>::new(), 0);
    while let Some(offset) = text[from..].find(|c: char| c.is_ascii_alphanumeric()) {
        let start = from + offset;
        let code = prefixed(text, start).or_else(|| bare(text, start));
        from = code.as_ref().map_or(start + word_at(text, start).len(), |code| code.span.end);
        found.extend(code);
    }
    found
}

fn word_at(text: &str, start: usize) -> &str {
    text[start..].split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default()
}

/// The word at `start` may end in the prefix, with a name run into it.
fn prefixed(text: &str, start: usize) -> Option<FoundCode> {
    let word = word_at(text, start).to_ascii_uppercase();
    let at = word.rfind("PM")?;
    let is_version = word[at + 2..].parse::<u8>().is_ok();
    let rest = text[start + word.len()..].strip_prefix('-').filter(|_| is_version)?.trim_start();
    let FoundCode { span, code } = joined(text, text.len() - rest.len(), &format!("{}-", &word[at..]));
    (span.len() >= LEAST_DIGITS).then_some(FoundCode { span: start + at..span.end, code })
}

/// A code that has lost its start. If only the prefix is gone, its checksum still vouches for it.
fn bare(text: &str, start: usize) -> Option<FoundCode> {
    let word = word_at(text, start);
    // What is left of a prefix that has lost its dash.
    let digits = word.split_once('1').filter(|(before, _)| before.len() <= 2).map_or(word, |(_, digits)| digits);
    let is_one_case = digits == digits.to_ascii_uppercase() || digits == digits.to_ascii_lowercase();
    let is_code = digits.len() >= LEAST_BARE_DIGITS && is_one_case && is_base_32(digits);
    let FoundCode { span, code } = is_code.then(|| joined(text, start + word.len() - digits.len(), CODE_PREFIX))?;
    let stump =
        text[..start].strip_suffix("1-").map_or(start, |before| before.trim_end_matches(['P', 'M', 'p', 'm']).len());
    Some(FoundCode { span: stump..span.end, code })
}

fn is_base_32(word: &str) -> bool {
    word.bytes().all(|digit| digit.is_ascii_alphabetic() || (b'2'..=b'7').contains(&digit))
}

/// Adds the pieces that follow until the checksum holds. If it never does, the code ends with its last long piece.
fn joined(text: &str, start: usize, prefix: &str) -> FoundCode {
    let (mut code, mut from) = (prefix.to_owned(), start);
    let (mut damaged, mut is_unbroken) = (FoundCode { span: start..start, code: code.clone() }, true);
    for index in 0..MOST_PIECES {
        let piece = word_at(text, from);
        let end = from + piece.len();
        code += &piece[..piece.len().min(MOST_DIGITS)].to_ascii_uppercase();
        if read_code(&code).is_ok() {
            return FoundCode { span: start..end, code };
        }
        is_unbroken &= index == 0 || piece.len() >= LEAST_DIGITS && !is_code_itself(piece);
        if is_unbroken {
            damaged = FoundCode { span: start..end, code: code.clone() };
        }
        // A mail program that quotes a message marks each of its lines.
        from = text.len() - text[end..].trim_start_matches(|c: char| c.is_whitespace() || c == '>').len();
        if from == end || code.len() > MOST_DIGITS {
            break;
        }
    }
    damaged
}

fn is_code_itself(piece: &str) -> bool {
    read_code(&format!("{CODE_PREFIX}{}", piece.to_ascii_uppercase())).is_ok()
}
