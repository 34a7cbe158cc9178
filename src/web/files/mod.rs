//! Opening files, reviewing what was read, and downloads.

mod columns;
mod export;
mod faults;
mod intake;
mod open;
mod picks;
mod preview;
mod review;
mod waiting_list;

pub use export::{ExportMenu, ShiftField, download, save_plan};
pub use intake::{DroppedFile, lines_of, start};
pub use open::{FileDialogs, OpenFile};
pub use waiting_list::WaitingList;
