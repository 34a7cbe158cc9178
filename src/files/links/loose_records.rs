//! Makes jobs of what the browser kept before it kept jobs: records of one block, and beside them one yard and one set
//! of source files.
//!
//! Those formats tie a block to its yard and its files by their having the same notes, so that is done here too.

use std::sync::Arc;

use serde::Deserialize;

use super::{Snapshot, Storage};
use crate::files::job::{Job, UserEntries};
use crate::files::{Choices, NamedFile, SourceFiles, read_block_json};
use crate::model::ship::Yard;
use crate::present::notes::{FileNote, Note, RecordError};

const OPEN_KEY: &str = "premarshal.open";
const DRAFT_PREFIX: &str = "premarshal.draft.";
/// A yard's notes begin with its outline, which has these words.
const IN_AN_OUTLINE: &str = " to load, in ";

/// The last yard and the last source files, from the browser's database.
#[derive(Default)]
pub struct LooseShelf {
    pub yard: Option<LooseYard>,
    pub source: Option<LooseSource>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct LooseYard {
    name: String,
    assumptions: Vec<String>,
    /// A block file for each.
    blocks: Vec<String>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct LooseSource {
    yard: NamedFile,
    load_list: Option<NamedFile>,
    choices: Choices,
    assumptions: Vec<String>,
    /// Or the yard's.
    block_name: String,
}

/// A record in local storage.
pub struct LooseRecord {
    pub key: String,
    pub text: String,
    /// For an edited block, in milliseconds since 1970. The other kind of record is the one that was open last.
    pub first_edited: Option<u64>,
}

/// The one that was open comes last.
pub fn loose_records(storage: &impl Storage) -> Vec<LooseRecord> {
    let record = |key: String| {
        let first_edited = if key == OPEN_KEY { None } else { Some(key.strip_prefix(DRAFT_PREFIX)?.parse().ok()?) };
        Some(LooseRecord { text: storage.read(&key)?, key, first_edited })
    };
    let mut records: Vec<LooseRecord> = storage.keys().into_iter().filter_map(record).collect();
    records.sort_by_key(|record| record.first_edited.unwrap_or(u64::MAX));
    records
}

impl LooseShelf {
    pub const YARD_KEY: &str = "yard";
    pub const SOURCE_KEY: &str = "source-files";

    /// The record's block, in its yard and with its files if they are still here.
    pub fn job_of(&self, record: &str) -> Result<Snapshot, RecordError> {
        let Snapshot { mut job, mut open_block } = Snapshot::from_record(record)?;
        let notes: Vec<String> = job.notes.iter().map(Note::to_string).collect();
        let whole = self.yard.as_ref().filter(|yard| yard.assumptions == notes).and_then(LooseYard::read);
        if let Some((index, yard)) = whole.and_then(|yard| Some((yard.index_of(&job.yard.name)?, yard))) {
            open_block = index;
            job.yard = Arc::new(yard.with_blocks([(index, job.yard.blocks[0].clone())]));
            // Whether it was edited is not known.
            job.unedited = None;
            job.notes = job.notes.iter().skip(1).cloned().collect();
        } else if notes.first().is_some_and(|note| note.contains(IN_AN_OUTLINE) && note.ends_with(" blocks.")) {
            job.notes = [FileNote::RestOfYardGone.into()].into_iter().chain(job.notes.iter().cloned()).collect();
        }
        job.source = self.source_of(&job.yard.name, &notes);
        Ok(Snapshot { job, open_block })
    }

    /// The yard by itself, with the usual settings.
    pub fn yard_job(&self) -> Option<Job> {
        let loose = self.yard.as_ref()?;
        Some(Job {
            source: self.source_of(&loose.name, &loose.assumptions),
            unedited: None,
            notes: loose.assumptions.iter().skip(1).cloned().map(Note::Kept).collect(),
            ..Job::new(loose.read()?.into(), UserEntries::default())
        })
    }

    fn source_of(&self, name: &str, notes: &[String]) -> Option<Arc<SourceFiles>> {
        let loose = self.source.as_ref().filter(|loose| loose.block_name == name && loose.assumptions == notes)?;
        let LooseSource { yard, load_list, choices, .. } = loose;
        Some(Arc::new(SourceFiles { yard: yard.clone(), load_list: load_list.clone(), choices: choices.clone() }))
    }
}

impl LooseYard {
    fn read(&self) -> Option<Yard> {
        let blocks = self.blocks.iter().map(|file| Some(Arc::new(read_block_json(file).ok()?.block)));
        let blocks: Vec<_> = blocks.collect::<Option<_>>()?;
        (!blocks.is_empty()).then(|| Yard { name: self.name.clone(), blocks })
    }
}
