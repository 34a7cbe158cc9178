//! Files in and out. File types stay here; the rest of the crate sees only the yard and the plan.
//!
//! `read` and `write` hold the spreadsheet and encoding code. The page leaves them out and asks its file worker.

mod choices;
mod csv_text;
mod draft;
mod error;
mod export;
mod json;
pub mod lp;
mod messages;
#[cfg(feature = "files")]
mod read;
mod reading;
mod work_orders;
#[cfg(feature = "files")]
mod write;

pub use choices::{Choices, ColumnChoice, Role, Setting};
pub use csv_text::csv_text;
pub use draft::{Opened, Overrides};
pub use error::InputError;
pub use export::{BlockFormat, Download, Export, PlanFormat};
pub use json::{block_json, plan_json, read_block_json, read_plan_json};
#[cfg(feature = "files")]
pub use messages::answer;
pub use messages::{FileReply, FileRequest};
#[cfg(feature = "files")]
pub use read::{read, read_plan};
pub use reading::{CodeView, ColumnView, Fault, Fix, Guess, Options, Question, Reading, TableView};
pub use work_orders::{SlotName, WorkOrder, work_orders};
#[cfg(feature = "files")]
pub use write::write;
