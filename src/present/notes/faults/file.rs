//! Faults that keep a file from being read as text or as a table at all.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::model::yard::limits;
use crate::present::notes::phrases::{excerpt, quoted};

/// A `detail` is what a library or the browser said.
#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum FileFault {
    #[error("The browser cannot read it.")]
    Unreadable,
    #[error("{detail}")]
    WorkerFailed { detail: String },
    #[error("The file is larger than the limit of {} MB.", limits::FILE_BYTES / 1_000_000)]
    TooLarge,
    #[error("The file is larger than the limit of {} MB for Premarshal's own files.", limits::OWN_FILE_BYTES / 1_000_000)]
    OwnTooLarge,
    #[error("The file unpacks to more than the limit of {} MB.", limits::UNZIPPED_BYTES / 1_000_000)]
    TooLargeUnzipped,
    #[error("The file is empty.")]
    Empty,

    #[error("The file is neither text nor a spreadsheet.")]
    NotText,
    #[error("It holds a zero byte, which is not text.")]
    ZeroByte,
    #[error("{} is not an encoding.", quoted(.0))]
    UnknownEncoding(String),
    #[error("The file is an EDIFACT ship plan. It gives slots on the ship, not in the yard.")]
    EdifactShipPlan,
    #[error("The file is an EDIFACT message, which gives no slots in the yard.")]
    Edifact,
    #[error("The file is an X12 message, which gives no slots in the yard.")]
    X12,
    #[error("It is a block, not a table.")]
    BlockAsLoadList,

    #[error("It is longer than the limit of 1 MB.")]
    LongLine,
    #[error("A quotation mark opens a cell and never closes.")]
    OpenQuote,
    #[error("The table cannot be read: {detail}.")]
    DamagedTable { detail: String },
    #[error("The JSON cannot be read: {detail}.")]
    DamagedRecords { detail: String },
    #[error("The XML cannot be read ({}).", excerpt(.detail, 120))]
    DamagedXml { detail: String },
    #[error("The table is longer than the limit of 200,000 rows.")]
    TooManyRows,

    #[error("The file is an archive, but not an xlsx workbook.")]
    OtherArchive,
    #[error("The workbook cannot be read ({}).", excerpt(.detail, 120))]
    DamagedWorkbook { detail: String },
    #[error("The workbook is protected by a password.")]
    Password,
    #[error("The sheets span more than the limit of 4,000,000 cells for xls.")]
    TooManyXlsCells,
    #[error("Its cells are out of order.")]
    CellsOutOfOrder,
    #[error("The file has no sheets.")]
    NoSheets,
    #[error("The file has no cells that hold anything.")]
    NoCells,
}

impl FileFault {
    pub(super) fn remedy(&self) -> &'static str {
        match self {
            Self::Unreadable => "Check that it is a file, not a folder.",
            Self::WorkerFailed { .. } => "Open it again. If that fails too, save it as CSV.",
            Self::TooLarge | Self::OwnTooLarge | Self::TooLargeUnzipped => "Export one block, or fewer columns.",
            Self::Empty | Self::DamagedTable { .. } | Self::DamagedRecords { .. } | Self::NoSheets | Self::NoCells => {
                "Export it again."
            }
            Self::NotText => "Save it as CSV or xlsx, or open a block or plan file in JSON.",
            Self::ZeroByte => "Remove it, or export the file again.",
            Self::UnknownEncoding(_) => "Use one such as utf-8, gb18030, big5 or windows-1252.",
            Self::EdifactShipPlan | Self::Edifact | Self::X12 => {
                "Export the yard inventory and the load list from the terminal's system, as CSV or Excel."
            }
            Self::BlockAsLoadList => "Give a table of container numbers and their order.",
            Self::LongLine => "Give each container a line of its own.",
            Self::OpenQuote => "Close it, or remove it.",
            Self::DamagedXml { .. } => "Export it again, as xlsx or CSV.",
            Self::TooManyRows => "Export one block at a time.",
            Self::OtherArchive => {
                "If it is a spreadsheet, save it as xlsx or CSV. If it is a zip file, open the file inside it."
            }
            Self::DamagedWorkbook { .. } => "Save it again as xlsx or CSV.",
            Self::Password => "Open it in Excel, and save a copy with no password.",
            Self::TooManyXlsCells => "Delete any stray cell far from the table, or save the file as xlsx.",
            Self::CellsOutOfOrder => "Save the file again.",
        }
    }
}
