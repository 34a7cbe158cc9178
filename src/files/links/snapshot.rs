//! A job as a link carries it: the header's line, then the block file or the yard file.

use std::sync::Arc;

use super::header::Header;
use crate::files::job::{Job, JobPlan, Origin, UserEntries};
use crate::files::{block_json, read_block_json, read_yard_json, yard_json};
use crate::model::ship::Yard;
use crate::model::yard::Block;
use crate::present::notes::{Note, RecordError};

#[derive(Clone, Debug, PartialEq)]
pub struct Snapshot {
    pub job: Job,
    /// An index into the yard.
    pub open_block: usize,
}

impl Snapshot {
    /// With every setting at its default.
    pub fn of_block(block: Block) -> Self {
        Self { job: Job::new(block.into(), UserEntries::default()), open_block: 0 }
    }

    /// It leaves out the job's files and what was said about them, its load list's own rows, and a plan that solving would give again.
    pub fn record(&self) -> String {
        let (mut yard, mut header) = (Yard::clone(&self.job.yard), Header::of_job(&self.job, self.job.own_plan()));
        // A list's rows would make the link much longer, and may hold what was never meant to be passed on.
        header.reading = None;
        yard.blocks
            .iter_mut()
            .filter(|block| block.list.is_some())
            .for_each(|block| Arc::make_mut(block).forget_list());
        let yard = &yard;
        if let [block] = &yard.blocks[..]
            && block.name == yard.name
        {
            return format!("{}\n{}", header.line(), block_json(block));
        }
        header.open_block = Some(yard.blocks[self.open_block].name.clone());
        header.assumptions.insert(0, Note::outline(yard).to_string());
        format!("{}\n{}", header.line(), yard_json(yard))
    }

    /// The job's plan has yet to be checked, and its claims to be proven.
    pub fn from_record(record: &str) -> Result<Self, RecordError> {
        let (line, file) = record.split_once('\n').unwrap_or((record, ""));
        let mut header = Header::from_line(line)?;
        let (yard, open_block) = match &header.open_block {
            None => {
                let opened = read_block_json(file)?;
                header.assumptions.extend(opened.notes.iter().map(Note::to_string));
                (Yard::of_block(Arc::new(opened.block)), 0)
            }
            Some(name) => {
                let yard = read_yard_json(file)?.yard;
                let open_block = yard.index_of(name).ok_or(RecordError::NoSuchBlock)?;
                // A yard's notes begin with its outline.
                header.assumptions.drain(..header.assumptions.len().min(1));
                (yard, open_block)
            }
        };
        let mut job = header.into_job(yard)?;
        job.plan = job.plan.map(|plan| Arc::new(JobPlan { origin: Origin::Opened, ..Arc::unwrap_or_clone(plan) }));
        Ok(Self { job, open_block })
    }
}
