//! The page's side of its web workers.

mod link;
mod pool;

use futures::StreamExt;

use self::pool::Pool;
use crate::files::{FileReply, FileRequest};
use crate::runtime::{Reports, Runs, WorkerFailure, Workers};
use crate::tasks::{AnyReport, AnyTask, Registered};

/// Past this, more workers cost more memory than they save time.
const MOST_SOLVERS: usize = 12;
/// A search gives a sign of life twice a second.
const SOLVER_PATIENCE_S: u32 = 8;
/// A file is read in one go, with no sign of life.
const FILE_PATIENCE_S: u32 = 60;

type SolverPool = Pool<AnyTask, AnyReport>;

fn solver_pool(most: usize) -> SolverPool {
    let cores = leptos::prelude::window().navigator().hardware_concurrency() as usize;
    Pool::new("solver_worker", cores.clamp(1, most), SOLVER_PATIENCE_S)
}

thread_local! {
    static SOLVERS: SolverPool = solver_pool(MOST_SOLVERS);
    static SIDE_SOLVERS: SolverPool = solver_pool(1);
    static FILES: Pool<FileRequest, FileReply> = Pool::new("file_worker", 1, FILE_PATIENCE_S);
}

/// The pool of workers that run searches.
pub struct Solvers;

impl Workers for Solvers {
    fn count(&self) -> usize {
        SOLVERS.with(Pool::size)
    }
}

impl<T: Registered> Runs<T> for Solvers {
    fn run(&self, task: T) -> Reports<T::Report> {
        SOLVERS.with(|pool| submit(pool, task))
    }
}

/// One more worker, for a short study that must not wait for a long search to end.
pub struct SideSolver;

impl Workers for SideSolver {
    fn count(&self) -> usize {
        SIDE_SOLVERS.with(Pool::size)
    }
}

impl<T: Registered> Runs<T> for SideSolver {
    fn run(&self, task: T) -> Reports<T::Report> {
        SIDE_SOLVERS.with(|pool| submit(pool, task))
    }
}

fn submit<T: Registered>(pool: &SolverPool, task: T) -> Reports<T::Report> {
    let typed = |report| T::own_report(report).ok_or(WorkerFailure::WrongAnswer);
    pool.submit(task.into()).map(move |report| report.and_then(typed)).boxed_local()
}

/// The first call downloads the file worker. Dropping the future cancels the request.
pub async fn ask_files(request: FileRequest) -> Result<FileReply, WorkerFailure> {
    let (mut replies, mut blocks) = (FILES.with(|pool| pool.submit(request)), Vec::new());
    loop {
        match replies.next().await.ok_or(WorkerFailure::NoAnswer)?? {
            FileReply::Block(block) => blocks.push(block),
            FileReply::Read(mut reading) => {
                reading.opened.iter_mut().for_each(|opened| opened.yard.blocks.append(&mut blocks));
                return Ok(FileReply::Read(reading));
            }
            reply => return Ok(reply),
        }
    }
}

/// A random seed short enough to read out in class.
pub fn fresh_seed() -> u64 {
    getrandom::u64().unwrap_or_else(|_| js_sys::Date::now() as u64) % 100_000
}
