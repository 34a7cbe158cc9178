//! The page and the inside of its workers. Only this folder knows of the browser.

#[cfg(feature = "app")]
mod advice;
#[cfg(feature = "app")]
mod compare;
#[cfg(feature = "app")]
mod editor;
#[cfg(feature = "app")]
mod files;
#[cfg(feature = "app")]
mod homework;
#[cfg(feature = "app")]
mod host;
mod in_worker;
#[cfg(feature = "app")]
mod learn;
#[cfg(feature = "app")]
mod offline;
#[cfg(feature = "app")]
mod pause;
#[cfg(feature = "app")]
mod persist;
#[cfg(feature = "app")]
mod plan;
#[cfg(feature = "app")]
mod progress;
#[cfg(feature = "app")]
mod shell;
#[cfg(feature = "app")]
mod ship;
#[cfg(feature = "app")]
mod state;
#[cfg(feature = "app")]
mod storage;
#[cfg(feature = "app")]
mod widgets;
#[cfg(feature = "app")]
mod workers;

#[cfg(feature = "file-worker")]
pub use in_worker::serve_files;
#[cfg(feature = "solver-worker")]
pub use in_worker::serve_tasks;
#[cfg(feature = "app")]
pub use shell::start;
