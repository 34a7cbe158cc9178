//! The answer code, version 1: `PM1-` and then base 32, whose letters and digits no course site reformats.

use data_encoding::BASE32_NOPAD;
use serde::{Deserialize, Serialize};

use crate::model::yard::Move;
use crate::present::refusals::UnmarkedCode;
use crate::study::homework::{Attempt, Edition, Submission};

pub const CODE_PREFIX: &str = "PM1-";

/// In postcard's stable wire format, followed by its sequel and a CRC-32 of both.
/// Fields go by position, so none may be added or moved.
#[derive(Serialize, Deserialize)]
struct StoredSubmission {
    homework: u32,
    student: String,
    browser: u32,
    reply: String,
    attempts: Vec<StoredAttempt>,
}

/// The earliest codes lack it, and the pages that wrote them read past it.
#[derive(Serialize, Deserialize)]
struct StoredSequel {
    seed: u32,
    facts: u32,
    first_name: String,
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
    let Submission { homework, edition, student, first_name, browser, reply, attempts } = submission.clone();
    let stored =
        StoredSubmission { homework, student, browser, reply, attempts: attempts.iter().map(attempt).collect() };
    let bytes = match edition {
        Some(Edition { seed, facts }) => postcard::to_allocvec(&(stored, StoredSequel { seed, facts, first_name })),
        None => postcard::to_allocvec(&stored),
    };
    let mut bytes = bytes.expect("it holds only numbers, text and lists");
    bytes.extend(crc32fast::hash(&bytes).to_le_bytes());
    format!("{CODE_PREFIX}{}", BASE32_NOPAD.encode(&bytes))
}

/// Reads a code that stands by itself, in capitals.
pub fn read_code(code: &str) -> Result<Submission, UnmarkedCode> {
    match code.strip_prefix(CODE_PREFIX) {
        Some(digits) => decode(digits).ok_or(UnmarkedCode::Damaged),
        None if code.is_empty() => Err(UnmarkedCode::Absent),
        None => Err(UnmarkedCode::Newer),
    }
}

fn decode(digits: &str) -> Option<Submission> {
    let bytes = BASE32_NOPAD.decode(digits.as_bytes()).ok()?;
    let (body, _) =
        bytes.split_last_chunk().filter(|(body, sum)| crc32fast::hash(body) == u32::from_le_bytes(**sum))?;
    let (StoredSubmission { homework, student, browser, reply, attempts }, rest) =
        postcard::take_from_bytes(body).ok()?;
    let (edition, first_name) = match rest {
        [] => (None, String::new()),
        _ => postcard::from_bytes(rest)
            .map(|StoredSequel { seed, facts, first_name }| (Some(Edition { seed, facts }), first_name))
            .ok()?,
    };
    let attempt = |attempt: StoredAttempt| Attempt {
        hints: attempt.hints.into(),
        moves: attempt.moves.into_iter().map(usize::from).map(|step| Move { from: step / 32, to: step % 32 }).collect(),
        routes: attempt.routes.into_iter().map(|route| route.into_iter().map(usize::from).collect()).collect(),
    };
    let attempts = attempts.into_iter().map(attempt).collect();
    Some(Submission { homework, edition, student, first_name, browser, reply, attempts })
}
