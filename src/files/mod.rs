//! Files in and out. File types stay here; the rest of the crate sees only the yard and the plan.
//!
//! `import` and `export` hold the spreadsheet and encoding code. The page leaves them out and asks its file worker.

mod answers;
mod block_as_read;
mod choices;
mod csv_text;
mod download;
mod driver_sheets;
#[cfg(feature = "files")]
mod export;
mod figures;
mod handover;
#[cfg(feature = "files")]
mod import;
mod issue;
pub mod job;
mod json;
pub mod links;
pub mod lp;
mod messages;
mod new_list;
mod newer_files;
mod opened_yard;
mod overrides;
mod profile;
mod reading;
mod size;
mod slot_text;
mod ticked_rows;
mod work_orders;

pub use crate::model::yard::ShiftStart;
pub use crate::present::notes::{InputError, Role};
pub use answers::{Answers, in_every_block};
pub use block_as_read::Opened;
pub use choices::{Choices, ColumnChoice, Correction, NamedFile, SequenceChoice, Setting, SourceFiles, Unlisted};
pub use csv_text::csv_text;
pub use download::{BlockFormat, Download, Export, PlanFormat};
pub use driver_sheets::{DriverSheet, SheetRow, time_of};
#[cfg(feature = "files")]
pub use export::write;
pub use figures::Figures;
pub use handover::{Handover, KeptAnswers, SettledRow};
#[cfg(all(test, feature = "files"))]
pub use import::{read, read_hand_ins};
#[cfg(feature = "files")]
pub use import::{read_files, read_orders, read_plans, read_profile, sources_for};
pub use issue::{IssueDate, PlanIssue, SheetHeading};
pub use json::{
    block_json, plan_json_as, profile_json, read_block_json, read_judged_plan_json, read_profile_json, read_yard_json,
    ship_plan_json, yard_json,
};
#[cfg(test)]
pub use json::{plan_json, read_plan_json};
#[cfg(feature = "files")]
pub use messages::answer;
pub use messages::{FileReply, FileRequest};
pub use new_list::NewList;
pub use newer_files::{NewerFiles, Renewal};
pub use opened_yard::{Form, OpenedYard};
pub use overrides::Overrides;
pub use profile::{BlockSize, KnownColumn, Profile, TableLayout, YardTimes};
pub use reading::{Alternatives, CodeView, ColumnView, Fault, Fix, Guess, Question, Reading, TableView};
pub use size::{SizeLimit, check_size, readable};
pub use slot_text::set_down_at;
pub use ticked_rows::{OrderRow, SlotCells, TakenTicks, with_ticks_of};
pub use work_orders::{WorkOrder, csv_orders_caveat};
