//! Runs searches side by side: on threads natively, on web workers in the page.
//!
//! Code that coordinates searches is async and sees only [`Workers`], so both fronts share it.

mod deadline;
mod registry;
mod threads;
mod usual;

use futures::stream::LocalBoxStream;
use futures::{StreamExt, TryStreamExt};

pub use deadline::Deadline;
pub use registry::{AnyReport, AnyTask, Registered};
pub use threads::Threads;
pub use usual::UsualTask;

use crate::model::search::Stop;

/// A piece of work that can be sent to a worker. It keeps its own time limit, counted from when it starts.
pub trait Task {
    type Report;

    /// Reports as often as it has news. Natively, `cancelled` turns true once nobody is listening.
    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Self::Report));
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("A worker failed: {0}")]
pub struct WorkerFailure(pub String);

impl WorkerFailure {
    pub fn no_answer() -> Self {
        Self("it ended with no answer.".into())
    }
}

/// A task's reports. The stream ends when the task does, and dropping it cancels the task.
pub type Reports<R> = LocalBoxStream<'static, Result<R, WorkerFailure>>;

pub trait Workers {
    /// How many tasks run at once. Further ones wait their turn.
    fn count(&self) -> usize;

    fn submit(&self, task: AnyTask) -> Reports<AnyReport>;
}

impl dyn Workers + '_ {
    pub fn run<T: Registered>(&self, task: T) -> Reports<T::Report> {
        let typed =
            |report: AnyReport| T::own_report(report).ok_or_else(|| WorkerFailure("it answered another task.".into()));
        self.submit(task.into()).map(move |report| report.and_then(typed)).boxed_local()
    }

    /// Runs a task to its end and returns its last report.
    pub async fn last_report<T: Registered>(&self, task: T) -> Result<T::Report, WorkerFailure> {
        let last = self.run(task).try_fold(None, async |_, report| Ok(Some(report))).await?;
        last.ok_or_else(WorkerFailure::no_answer)
    }
}
