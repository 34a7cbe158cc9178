//! Opening files, reviewing what was read, and downloads.

mod accepting;
mod columns;
mod corrections;
mod export;
mod faults;
mod intake;
mod news;
mod open;
mod picks;
mod preview;
mod profile_shelf;
mod profiles;
mod requests;
mod review;
mod sequence;
mod sizes;
mod waiting_list;

pub use export::{ExportMenu, ShiftField, download, save_plan, shift_input};
pub use intake::{DroppedFiles, start};
pub use news::{NewsFile, NewsPicker, UndecidedFiles};
pub use open::{FileDialogs, OpenFile};
pub use requests::{contents, read_class_list, read_hand_ins};
pub use sizes::range_of;
pub use waiting_list::WaitingList;
