//! Tasks, and whatever runs them.

use futures::future::LocalBoxFuture;
use futures::stream::LocalBoxStream;
use futures::{FutureExt, TryStreamExt};
use serde::{Deserialize, Serialize};

use super::Stop;

/// A piece of work that can be sent to a worker. It keeps its own time limit, counted from when it starts.
pub trait Task: Send + 'static {
    type Report: Send + 'static;

    /// Reports as often as it has news. Natively, `cancelled` turns true once nobody is listening.
    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Self::Report));
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum WorkerFailure {
    NotStarted,
    Panicked,
    /// It gave no sign of life for too long.
    Silent,
    NoAnswer,
    /// Its report is of another kind than its task.
    WrongAnswer,
    UnreadableMessage,
    /// In the words of the system or the browser.
    Reported(String),
}

/// A task's reports. The stream ends when the task does, and dropping it cancels the task.
pub type Reports<R> = LocalBoxStream<'static, Result<R, WorkerFailure>>;

pub trait Workers {
    /// How many tasks run at once. Further ones wait their turn.
    fn count(&self) -> usize;
}

/// Workers that can run tasks of one kind.
pub trait Runs<T: Task>: Workers {
    fn run(&self, task: T) -> Reports<T::Report>;

    /// Runs a task to its end and returns its last report.
    fn last_report(&self, task: T) -> LocalBoxFuture<'static, Result<T::Report, WorkerFailure>> {
        let last = self.run(task).try_fold(None, async |_, report| Ok(Some(report)));
        last.map(|last| last?.ok_or(WorkerFailure::NoAnswer)).boxed_local()
    }
}
