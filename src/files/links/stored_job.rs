//! A job as the browser keeps it. It is written and read in one piece, so no part can belong to another job.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Stamp;
use super::header::Header;
use crate::files::job::Job;
use crate::files::{SourceFiles, block_json, read_block_json};
use crate::model::check::check;
use crate::model::ship::Yard;
use crate::present::notes::RecordError;

/// Add to it, but never rename.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct StoredJob {
    pub stamp: Stamp,
    /// As in a link. It gives the version.
    header: String,
    /// A header with the settings and figures that the next job starts from.
    entered: String,
    name: String,
    /// A block file for each.
    blocks: Vec<String>,
    is_edited: bool,
    pub source: Option<Arc<SourceFiles>>,
}

impl StoredJob {
    /// It awaits `give_way` after each block, so that a large yard need not hold up the page.
    pub async fn of(job: &Job, stamp: Stamp, mut give_way: impl AsyncFnMut()) -> Self {
        let mut blocks = Vec::new();
        for block in &job.yard.blocks {
            blocks.push(block_json(block));
            give_way().await;
        }
        let header = Header::of_job(job, job.plan.as_ref());
        give_way().await;
        let header = header.line();
        give_way().await;
        Self {
            stamp,
            header,
            entered: Header::of_entries(&job.entered).line(),
            name: job.yard.name.clone(),
            blocks,
            is_edited: job.is_edited(),
            source: job.source.clone(),
        }
    }

    /// Its plan is checked again. Claims that were proven in this browser stand.
    pub async fn into_job(self, mut give_way: impl AsyncFnMut()) -> Result<Job, RecordError> {
        let (header, entered) = (Header::from_line(&self.header)?, Header::from_line(&self.entered)?);
        let mut blocks = Vec::new();
        for file in self.blocks {
            blocks.push(Arc::new(read_block_json(&file)?.block));
            give_way().await;
        }
        if blocks.is_empty() {
            return Err(RecordError::NoSuchBlock);
        }
        // An older record does not say what kind of edit it had.
        let has_earlier_edits = header.has_edited_stacks.unwrap_or(self.is_edited);
        let mut job = header.into_job(Yard { name: self.name, blocks })?;
        if job.plan.as_ref().is_some_and(|plan| !plan.ship.swap_violations().is_empty()) {
            return Err(RecordError::BrokenPlan);
        }
        for plan in job.plan.iter().flat_map(|plan| &plan.ship.plans) {
            if !check(plan).is_empty() {
                return Err(RecordError::BrokenPlan);
            }
            give_way().await;
        }
        if job.plan.as_ref().is_some_and(|plan| !plan.ship.fleet_violations().is_empty()) {
            return Err(RecordError::BrokenPlan);
        }
        job.has_earlier_edits = has_earlier_edits;
        job.entered = entered.entries()?;
        job.unedited.take_if(|_| self.is_edited);
        job.source = self.source;
        Ok(job)
    }

    /// With its source files left out.
    pub fn text_bytes(&self) -> usize {
        self.header.len() + self.blocks.iter().map(String::len).sum::<usize>()
    }
}
