//! The fragment of the page's address: a place, and in a shared link a job too.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use super::Snapshot;
use super::header::VERSION;
use crate::model::yard::{Block, Recipe, generate};
use crate::present::notes::{LinkError, RecordError};
use crate::solve::paper;
use crate::study::lessons::Lesson;

/// Some mail and chat programs cut a longer link.
pub const EASY_LINK_CHARACTERS: usize = 2_000;
/// Within what every browser takes in an address.
pub(super) const MOST_CHARACTERS: usize = 64_000;
pub(super) const MOST_UNPACKED_BYTES: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Plan,
    Ship,
    Compare,
    Learn(Lesson),
    Homework(HomeworkPage),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum HomeworkPage {
    #[default]
    Set,
    Do,
    Mark,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Address {
    pub place: Place,
    pub snapshot: Option<Snapshot>,
}

impl Place {
    /// With no `#`, as every fragment here.
    pub fn fragment(self) -> String {
        match self {
            Self::Plan => "plan".into(),
            Self::Ship => "ship".into(),
            Self::Compare => "compare".into(),
            Self::Homework(HomeworkPage::Set) => "homework".into(),
            Self::Homework(HomeworkPage::Do) => "homework/do".into(),
            Self::Homework(HomeworkPage::Mark) => "homework/mark".into(),
            Self::Learn(lesson) => format!("learn/{}", lesson.path()),
        }
    }

    /// The place that a fragment leads to, whatever else it carries.
    pub fn of(fragment: &str) -> Option<Self> {
        match fragment.split('?').next()?.trim_end_matches('/') {
            "" | "plan" => Some(Self::Plan),
            "ship" => Some(Self::Ship),
            "compare" => Some(Self::Compare),
            "plan/paper" | "plan/table-2" => Some(Self::Plan),
            "compare/paper" | "compare/table-2" => Some(Self::Compare),
            "homework" => Some(Self::Homework(HomeworkPage::Set)),
            "homework/do" => Some(Self::Homework(HomeworkPage::Do)),
            "homework/mark" => Some(Self::Homework(HomeworkPage::Mark)),
            "learn" => Some(Self::Learn(Lesson::Order)),
            path => Lesson::from_path(path.strip_prefix("learn/")?).map(Self::Learn),
        }
    }

    /// The fragment of a link that opens `snapshot` at this place.
    pub fn link(self, snapshot: &Snapshot) -> Result<String, LinkError> {
        // Writing out a huge yard, only to find it too long, would hold up the page.
        if snapshot.job.container_count() > MOST_CHARACTERS {
            return Err(LinkError::TooLargeToShare);
        }
        let record = snapshot.record();
        let fragment = (record.len() <= MOST_UNPACKED_BYTES).then(|| self.link_to_record(&record));
        fragment.filter(|fragment| fragment.len() <= MOST_CHARACTERS).ok_or(LinkError::TooLargeToShare)
    }

    pub(super) fn link_to_record(self, record: &str) -> String {
        format!("{}?v{VERSION}={}", self.fragment(), pack(record))
    }
}

impl Address {
    pub fn parse(fragment: &str) -> Result<Self, LinkError> {
        if fragment.len() > MOST_CHARACTERS {
            return Err(LinkError::TooLargeToOpen);
        }
        let place = Place::of(fragment);
        let snapshot = match fragment.split_once('?') {
            // A homework's link carries no block, and has a reader of its own.
            _ if matches!(place, Some(Place::Homework(_))) => None,
            Some((_, payload)) => Some(read_snapshot(payload)?),
            None => named_block(fragment).map(Snapshot::of_block),
        };
        Ok(Self { place: place.ok_or(LinkError::UnknownPlace)?, snapshot })
    }

    /// Whether the fragment says which block it opens.
    pub fn names_a_block(fragment: &str) -> bool {
        !fragment.starts_with("homework")
            && (fragment.contains('?')
                || fragment.ends_with("/paper") && !fragment.starts_with("learn")
                || fragment.ends_with("/table-2"))
    }
}

/// A link that is copied out of a sentence often brings what follows it: "。", or a bracket and more words.
pub fn without_sentence(fragment: &str) -> &str {
    let end = fragment.find(|c: char| !c.is_ascii_alphanumeric() && !"-_/?=".contains(c));
    // With nothing after a slash, the strange signs are the place's own name.
    let end = end.filter(|&end| end > 0 && !fragment[..end].ends_with('/'));
    fragment[..end.unwrap_or(fragment.len())].trim_end_matches('?')
}

/// The blocks that have an address of their own, which always opens the same thing.
fn named_block(fragment: &str) -> Option<Block> {
    match fragment.trim_end_matches('/').split_once('/')? {
        ("plan" | "compare", "paper") => generate(&Recipe::default()).ok(),
        ("plan" | "compare", "table-2") => Some(paper::table_2()),
        _ => None,
    }
}

/// The zlib stream ends in a checksum, so a cut or mistyped link cannot open as something else.
pub(super) fn pack(record: &str) -> String {
    URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(record.as_bytes(), 6))
}

/// Reads a payload such as `v1=...`, given its letter and the newest version that this release knows.
pub(super) fn unpack(payload: &str, letter: char, known: u32) -> Result<String, LinkError> {
    if payload.len() > MOST_CHARACTERS {
        return Err(LinkError::TooLargeToOpen);
    }
    let (version, packed) =
        payload.strip_prefix(letter).and_then(|rest| rest.split_once('=')).ok_or(LinkError::Damaged)?;
    match version.parse::<u32>() {
        Ok(version) if (1..=known).contains(&version) => {}
        Ok(1..) => return Err(LinkError::Newer),
        _ => return Err(LinkError::Damaged),
    }
    let packed = URL_SAFE_NO_PAD.decode(without_sentence(packed)).map_err(|_| LinkError::Damaged)?;
    let record =
        decompress_to_vec_zlib_with_limit(&packed, MOST_UNPACKED_BYTES).map_err(|fault| match fault.status {
            TINFLStatus::HasMoreOutput => LinkError::TooLargeToOpen,
            _ => LinkError::Damaged,
        })?;
    String::from_utf8(record).map_err(|_| LinkError::Damaged)
}

fn read_snapshot(payload: &str) -> Result<Snapshot, LinkError> {
    Snapshot::from_record(&unpack(payload, 'v', VERSION)?).map_err(|fault| match fault {
        RecordError::Newer => LinkError::Newer,
        cause => LinkError::Invalid(cause),
    })
}
