//! The answer code, version 1: `PM1-` and then base 32, whose letters and digits no course site reformats.

use data_encoding::BASE32_NOPAD;
use serde::{Deserialize, Serialize};

use crate::model::yard::Move;
use crate::present::notes::excerpt;
use crate::present::refusals::UnreadableCode;
use crate::study::homework::{Attempt, Handed, Submission};

const PREFIX: &str = "PM1-";
/// A code that a program has wrapped is joined again from up to so many pieces.
const MOST_PIECES: usize = 60;

/// In postcard's stable wire format, followed by its CRC-32. Fields go by position, so none may be added or moved.
#[derive(Serialize, Deserialize)]
struct StoredSubmission {
    homework: u32,
    student: String,
    browser: u32,
    reply: String,
    attempts: Vec<StoredAttempt>,
}

#[derive(Serialize, Deserialize)]
struct StoredAttempt {
    hints: u16,
    /// Each is 32 x its first stack + its second, from 0.
    moves: Vec<u16>,
    routes: Vec<Vec<u8>>,
}

pub fn answer_code(submission: &Submission) -> String {
    let attempt = |attempt: &Attempt| StoredAttempt {
        hints: attempt.hints.try_into().unwrap_or(u16::MAX),
        moves: attempt.moves.iter().map(|step| (32 * step.from + step.to) as u16).collect(),
        routes: attempt.routes.iter().map(|route| route.iter().map(|&job| job as u8).collect()).collect(),
    };
    let Submission { homework, student, browser, reply, attempts } = submission.clone();
    let stored =
        StoredSubmission { homework, student, browser, reply, attempts: attempts.iter().map(attempt).collect() };
    let mut bytes = postcard::to_allocvec(&stored).expect("it holds only numbers, text and lists");
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    format!("{PREFIX}{}", BASE32_NOPAD.encode(&bytes))
}

/// `digits` follow the prefix.
fn decode(digits: &str) -> Option<Submission> {
    let bytes = BASE32_NOPAD.decode(digits.to_ascii_uppercase().as_bytes()).ok()?;
    let (body, _) =
        bytes.split_last_chunk().filter(|(body, sum)| crc32fast::hash(body) == u32::from_le_bytes(**sum))?;
    let StoredSubmission { homework, student, browser, reply, attempts } = postcard::from_bytes(body).ok()?;
    let attempt = |attempt: StoredAttempt| Attempt {
        hints: attempt.hints.into(),
        moves: attempt.moves.into_iter().map(usize::from).map(|step| Move { from: step / 32, to: step % 32 }).collect(),
        routes: attempt.routes.into_iter().map(|route| route.into_iter().map(usize::from).collect()).collect(),
    };
    Some(Submission { homework, student, browser, reply, attempts: attempts.into_iter().map(attempt).collect() })
}

/// Every code in any text, in order.
pub fn find_codes(text: &str) -> Vec<Handed> {
    let (upper, mut handed, mut label_from) = (text.to_ascii_uppercase(), Vec::new(), 0);
    for (start, _) in upper.match_indices("PM") {
        let rest = &upper[start + 2..];
        let version = &rest[..rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len())];
        let Some(rest) = rest[version.len()..].strip_prefix('-').filter(|_| !version.is_empty()) else { continue };
        let first = &rest[..rest.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.len())];
        let submission =
            if version == "1" { joined(rest).ok_or(UnreadableCode::Damaged) } else { Err(UnreadableCode::Newer) };
        // A course may well be called PM2-A.
        if submission.is_ok() || first.len() > 12 {
            let before = text.get(label_from..start).unwrap_or_default();
            handed.push(Handed { label: label(before.rsplit(['\n', '\r']).next().unwrap_or_default()), submission });
            label_from = upper.len() - rest.len() + first.len();
        }
    }
    handed
}

fn joined(text: &str) -> Option<Submission> {
    let mut digits = String::new();
    for piece in text.split_whitespace().take(MOST_PIECES) {
        let length = piece.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(piece.len());
        digits += &piece[..length];
        let submission = decode(&digits);
        if submission.is_some() || length < piece.len() {
            return submission;
        }
    }
    None
}

/// The first few cells before a code, without the markup that course sites put around an answer.
fn label(before: &str) -> String {
    let cells = before
        .split('<')
        .next()
        .unwrap_or_default()
        .split(['\t', ',', ';'])
        .map(|cell| cell.trim_matches([' ', '"', ':']));
    excerpt(&cells.filter(|cell| !cell.is_empty()).take(3).collect::<Vec<_>>().join(", "), 60)
}
