//! The inside of a web worker, and the messages that it shares with the page.

pub(crate) mod message;
#[cfg(any(feature = "solver-worker", feature = "file-worker"))]
mod serve;
#[cfg(feature = "solver-worker")]
mod solver;

#[cfg(feature = "file-worker")]
pub use serve::serve_files;
#[cfg(feature = "solver-worker")]
pub use solver::serve_tasks;
