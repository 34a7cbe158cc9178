//! What the file readers say: notes, questions and the causes of faults. Each is a value with a kind, worded here.

mod columns;
mod defaults;
mod faults;
mod file;
mod load_list;
mod note;
mod order;
mod phrases;
mod profile;
mod questions;
mod role;
mod slots;

pub use columns::{ColumnCells, ColumnNote, ColumnRoles, ColumnTitle, ColumnTitles, Suspected};
pub use defaults::{AssumedRules, AssumedTiming, DefaultNote};
pub use faults::{
    BenchmarkFault, Cause, ClassFault, ExportFault, FileFault, FilePlace, FoundValue, InputError, InstancePart,
    JsonFault, LinkError, NotUnlisted, OrdersFault, RecordError, RowFault, SpoiltAs, TableFault, ValueFault, YardSlot,
};
pub use file::{CorrectedCell, FileNote};
pub use load_list::{ListNote, NewListNote};
pub use note::Note;
pub use order::{OrderNote, WorkPlanLack};
pub use phrases::{Candidate, RowNumbers, Shortlist, excerpt};
pub use profile::{ProfileNote, ProfilePart};
pub use questions::{Pickable, Query};
pub use role::Role;
pub use slots::SlotNote;
