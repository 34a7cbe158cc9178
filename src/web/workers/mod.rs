//! The page's side of its web workers.

mod link;
mod pool;

use std::rc::Rc;

use futures::StreamExt;

use self::pool::{Needs, Pool};
use crate::files::{FileReply, FileRequest};
use crate::runtime::{AnyReport, AnyTask, Reports, WorkerFailure, Workers};

/// Past this, more workers cost more memory than they save time.
const MOST_SOLVERS: usize = 12;
/// A search gives a sign of life twice a second.
const SOLVER_PATIENCE_S: u32 = 8;
/// A file is read in one go, with no sign of life.
const FILE_PATIENCE_S: u32 = 60;

thread_local! {
    static SOLVERS: Pool<AnyTask, AnyReport> = {
        let cores = leptos::prelude::window().navigator().hardware_concurrency() as usize;
        Pool::new("solver_worker", cores.clamp(1, MOST_SOLVERS), SOLVER_PATIENCE_S)
    };
    static FILES: Pool<FileRequest, FileReply> = Pool::new("file_worker", 1, FILE_PATIENCE_S);
}

struct Solvers;

impl Workers for Solvers {
    fn count(&self) -> usize {
        SOLVERS.with(Pool::size)
    }

    fn submit(&self, task: AnyTask) -> Reports<AnyReport> {
        let needs = if task.is_usual() { Needs::FirstPart } else { Needs::BothParts };
        SOLVERS.with(|pool| pool.submit(task, needs))
    }
}

pub fn solvers() -> Rc<dyn Workers> {
    Rc::new(Solvers)
}

/// The first call downloads the file worker. Dropping the future cancels the request.
pub async fn ask_files(request: FileRequest) -> Result<FileReply, WorkerFailure> {
    let reply = FILES.with(|pool| pool.submit(request, Needs::FirstPart)).next().await;
    reply.unwrap_or_else(|| Err(WorkerFailure::no_answer()))
}

/// A random seed short enough to read out in class.
pub fn fresh_seed() -> u64 {
    getrandom::u64().unwrap_or_else(|_| js_sys::Date::now() as u64) % 100_000
}
