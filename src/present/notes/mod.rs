//! What the file readers say: notes, questions and the causes of faults. Each is a value with a kind, worded here.

mod columns;
mod defaults;
mod faults;
mod file;
mod load_list;
mod note;
mod order;
mod phrases;
mod questions;
mod role;
mod slots;

pub use columns::{ColumnNote, ColumnRoles, ColumnTitle, ColumnTitles};
pub use defaults::{AssumedRules, AssumedTiming, DefaultNote};
pub use faults::{
    BenchmarkFault, Cause, ExportFault, FileFault, FilePlace, FoundValue, InputError, InstancePart, JsonFault,
    LinkError, NotUnlisted, RecordError, RowFault, SpoiltAs, TableFault, ValueFault, YardSlot,
};
pub use file::{CorrectedCell, FileNote};
pub use load_list::ListNote;
pub use note::Note;
pub use order::OrderNote;
pub use phrases::{RowNumbers, Shortlist, excerpt};
pub use questions::{Candidate, Pickable, Query};
pub use role::Role;
pub use slots::SlotNote;
