//! Notes on a file as a whole: its kind, its encoding, and which of its sheets, blocks and rows were read.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::phrases::{RowNumbers, Shortlist, excerpt, quoted};
use crate::model::words::counted;

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum FileNote {
    #[error("The text was read as {encoding}.")]
    Encoding { encoding: String },
    #[error("Some bytes are not {encoding} text, and show as \u{fffd}.")]
    DamagedText { encoding: String },
    #[error("The records were read as a table, in which the first is row 2.")]
    Records,
    #[error("Each list of records was read as a sheet, in which the first record is row 2.")]
    ListsOfRecords,
    #[error(
        "Sheets {names} were read together. Their rows are numbered by sheet: row {} is row 5 of the second.",
        2 * u64::from(*.step) + 5
    )]
    SheetsJoined { names: Shortlist<String>, step: u32 },
    #[error("Of {sheets} sheets, {} was read.", quoted(.name))]
    SheetRead { sheets: usize, name: String },
    #[error("The workbook has {} hidden, as by a filter. Hidden rows are read like the rest.", counted(*.0, "row"))]
    HiddenRows(usize),
    #[error("Cells corrected in the review: {0}.")]
    Corrected(Shortlist<CorrectedCell>),
    #[error("Left out as asked: {0}.")]
    LeftOut(RowNumbers),
    #[error("Passed over as totals, headings or remarks: {0}.")]
    Remarks(RowNumbers),

    #[error(
        "The plan's file does not give the terminal's figures, so the ship's time may differ from when it was saved."
    )]
    PlanWithoutFigures,
    #[error("This is only one block of a yard. The other blocks are no longer in this browser: open the files again.")]
    RestOfYardGone,

    #[error("The file holds one block and names no vessels, so there was nothing to pick.")]
    NothingToPick,
    #[error("The file names no blocks, so all of it was read.")]
    NoBlocks,
    #[error("Rows that name no block were put in the block named above them: {0}.")]
    BlockFromAbove(RowNumbers),
    #[error("Block {} was read. Rows of other blocks were passed over: {other_rows}.", excerpt(.name, 40))]
    BlockRead { name: String, other_rows: usize },
    #[error("Passed over, with nothing for this ship: {0}.")]
    BlocksPassedOver(Shortlist<String>),

    #[error("The file was read as a picture of one bay, top tier first, with {tiers} tiers as its height limit.")]
    DrawnBay { tiers: usize },
    #[error("A benchmark instance is the classic problem: no segregation and no clearance rule, unless set.")]
    Benchmark,
    #[error("Priorities count from 0 in the file, so each load order is one higher.")]
    PrioritiesFromZero,
    #[error("The height limit is {tiers} tiers, from the file's name.")]
    HeightFromName { tiers: usize },
    #[error("The height limit is not in the file: {tiers} tiers, from the highest stack and two more.")]
    HeightByCustom { tiers: usize },
}

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
#[error("row {row} to {}", quoted(.text))]
pub struct CorrectedCell {
    pub row: u32,
    pub text: String,
}
