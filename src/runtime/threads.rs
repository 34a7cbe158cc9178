//! Native workers.

use std::panic::{AssertUnwindSafe, catch_unwind};

use futures::StreamExt;
use futures::channel::mpsc;
use futures::executor::block_on;

use super::{Mailbox, Mission, Reports, Runs, WorkerFailure, Workers};

pub struct Threads(rayon::ThreadPool);

impl Threads {
    /// With no count, one thread for each core.
    pub fn new(count: Option<usize>) -> Result<Self, WorkerFailure> {
        // Depth-first searches recurse once for each move or job.
        let builder = rayon::ThreadPoolBuilder::new().num_threads(count.unwrap_or(0)).stack_size(16 << 20);
        builder.build().map(Self).map_err(|error| WorkerFailure::Reported(error.to_string()))
    }
}

impl Workers for Threads {
    fn count(&self) -> usize {
        self.0.current_num_threads()
    }
}

impl<T: Mission> Runs<T> for Threads {
    fn run_with_mail(&self, task: T, mailbox: Mailbox) -> Reports<T::Report> {
        let (sender, reports) = mpsc::unbounded();
        self.0.spawn_fifo(move || {
            if sender.is_closed() {
                return;
            }
            // A send fails only when the task has been cancelled.
            let send = |report| drop(sender.unbounded_send(report));
            let run = || block_on(task.carry_out(&|| sender.is_closed(), &mut |report| send(Ok(report)), mailbox));
            if catch_unwind(AssertUnwindSafe(run)).is_err() {
                send(Err(WorkerFailure::Panicked));
            }
        });
        reports.boxed_local()
    }
}
