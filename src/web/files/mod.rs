//! Opening files, reviewing what was read, and downloads.

mod columns;
mod export;
mod faults;
mod intake;
mod open;
mod picks;
mod preview;
mod review;
mod source;

pub use export::{ExportMenu, ShiftField, download};
pub use intake::{DroppedFile, lines_of, source_names, start};
pub use open::{FileDialogs, OpenFile};
