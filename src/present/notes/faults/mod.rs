//! Why a file or a link is refused, where, and what to do about it.

mod benchmark;
mod cause;
mod class;
mod export;
mod file;
mod input;
mod json;
mod link;
mod orders;
mod place;
mod row;
mod table;

pub use benchmark::{BenchmarkFault, InstancePart};
pub use cause::Cause;
pub use class::ClassFault;
pub use export::ExportFault;
pub use file::FileFault;
pub use input::InputError;
pub use json::{FoundValue, JsonFault, ValueFault};
pub use link::{LinkError, RecordError};
pub use orders::OrdersFault;
pub use place::FilePlace;
pub use row::{RowFault, SpoiltAs, YardSlot};
pub use table::{NotUnlisted, TableFault};
