//! Native workers.

use std::panic::{AssertUnwindSafe, catch_unwind};

use futures::StreamExt;
use futures::channel::mpsc;

use super::{Reports, Runs, Task, WorkerFailure, Workers};

pub struct Threads(rayon::ThreadPool);

impl Threads {
    /// At most one thread for each core, which is also what no count or 0 gives. Searches never wait, so further
    /// threads would only take time from those that a proof needs.
    pub fn new(count: Option<usize>) -> Result<Self, WorkerFailure> {
        let asked = count.filter(|&count| count > 0);
        let cores = std::thread::available_parallelism().ok().map(usize::from);
        Self::exactly(asked.into_iter().chain(cores).min().unwrap_or(1))
    }

    /// However many cores there are.
    pub fn exactly(count: usize) -> Result<Self, WorkerFailure> {
        // Depth-first searches recurse once for each move or job.
        let builder = rayon::ThreadPoolBuilder::new().num_threads(count).stack_size(16 << 20);
        builder.build().map(Self).map_err(|error| WorkerFailure::Reported(error.to_string()))
    }
}

impl Workers for Threads {
    fn count(&self) -> usize {
        self.0.current_num_threads()
    }
}

impl<T: Task> Runs<T> for Threads {
    fn run(&self, task: T) -> Reports<T::Report> {
        let (sender, reports) = mpsc::unbounded();
        self.0.spawn_fifo(move || {
            if sender.is_closed() {
                return;
            }
            // A send fails only when the task has been cancelled.
            let send = |report| drop(sender.unbounded_send(report));
            let run = || task.run(&|| sender.is_closed(), &mut |report| send(Ok(report)));
            if catch_unwind(AssertUnwindSafe(run)).is_err() {
                send(Err(WorkerFailure::Panicked));
            }
        });
        reports.boxed_local()
    }
}
