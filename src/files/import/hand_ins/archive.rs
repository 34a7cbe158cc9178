//! A zip with a page or a folder for each student, whose name says whose it is.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::super::encoding;
use super::super::log::Log;
use super::codes::find_codes;
use super::plain_text::plain_text;
use crate::files::InputError;
use crate::files::links::HandIn;
use crate::present::notes::ClassFault;
use crate::study::homework::{Marker, Person};

/// A larger part is an attachment, and no typed answer.
const MOST_PART_BYTES: u64 = 1_000_000;

/// The archive's unpacked size is known to be within the limit. A part that is not text is an empty answer.
pub(super) fn hand_ins(bytes: &[u8]) -> Result<Vec<HandIn>, InputError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(|_| InputError::new(ClassFault::DamagedArchive))?;
    if archive.len() > 2 * Marker::MOST_ANSWERS {
        return Err(InputError::new(ClassFault::TooManyAnswers));
    }
    let mut hand_ins = Vec::new();
    for index in 0..archive.len() {
        let (mut content, damaged) = (Vec::new(), || InputError::new(ClassFault::DamagedArchive));
        let part = archive.by_index(index).map_err(|_| damaged())?;
        let path = String::from_utf8_lossy(part.name_raw()).into_owned();
        if part.is_dir() || path.split('/').any(|name| name.starts_with('.') || name == "__MACOSX") {
            continue;
        }
        part.take(MOST_PART_BYTES).read_to_end(&mut content).map_err(|_| damaged())?;
        let text = encoding::decode(&content, None, &mut Log::default()).unwrap_or_default();
        let mut codes: Vec<String> = find_codes(&plain_text(&text)).into_iter().map(|found| found.code).collect();
        codes.resize(codes.len().max(1), String::new());
        hand_ins.extend(codes.into_iter().map(|code| HandIn { sender: owner(&path), at: None, code }));
    }
    Ok(hand_ins)
}

/// Canvas writes `ruizana_LATE_7_text.html`, and Moodle `Ana Ruiz_12_assignsubmission_onlinetext/onlinetext.html`.
/// The numbers there are the site's own.
fn owner(path: &str) -> Person {
    let is_site_mark = |part: &str| part == "LATE" || part.parse::<u64>().is_ok();
    let marked = |name: &str| {
        let parts: Vec<&str> = name.split('_').collect();
        let end = parts[..parts.len() - 1].iter().skip(1).position(|part| is_site_mark(part))?;
        Some(parts[..=end].join(" "))
    };
    let file = path.rsplit('/').next().unwrap_or_default();
    let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
    Person::typed(&path.split('/').find_map(marked).unwrap_or_else(|| stem.replace('_', " ")))
}
