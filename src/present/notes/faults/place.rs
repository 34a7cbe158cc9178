//! Where in a file a fault is.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::present::notes::columns::ColumnTitle;
use crate::present::notes::phrases::{Shortlist, excerpt};

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum FilePlace {
    #[error("Row {0}")]
    Row(u32),
    #[error("Row {0}, column {1}")]
    Cell(u32, ColumnTitle),
    #[error("Sheet \"{}\", row {}", excerpt(.0, 40), .1)]
    SheetRow(String, u32),
    /// One of several that were given together.
    #[error("{}{}", excerpt(.0, 80), after(.1, |place| format!(", {}", in_mid_sentence(place))))]
    File(String, Option<Box<FilePlace>>),
    #[error("Rows {0}")]
    Rows(Shortlist<u32>),
    #[error("Rows {0}, column {1}")]
    Cells(Shortlist<u32>, ColumnTitle),
    #[error("Column {0}")]
    Column(ColumnTitle),
    #[error("Line {0}")]
    Line(usize),
    /// The path leads to the value, as in `bays[0].stacks`.
    #[error("Line {line}, column {column}{}", after(.path, |path| format!(" ({})", excerpt(path, 80))))]
    Json { line: usize, column: usize, path: Option<String> },
    #[error("{0}")]
    Field(String),
    /// One of a yard file's blocks, or of a ship plan's plans.
    #[error("{list}[{index}]{}", after(.within, |place| format!(" {place}")))]
    Entry { list: String, index: usize, within: Option<Box<FilePlace>> },
    #[error("Bay {0}")]
    Bay(u32),
    #[error("{0}")]
    Block(String),
    #[error("Load list{}", after(.0, |place| format!(", {}", in_mid_sentence(place))))]
    LoadList(Option<Box<FilePlace>>),
}

impl FilePlace {
    pub fn column(&self) -> Option<&ColumnTitle> {
        match self {
            Self::Cell(_, column) | Self::Cells(_, column) | Self::Column(column) => Some(column),
            _ => None,
        }
    }
}

fn after<T>(part: &Option<T>, word: impl Fn(&T) -> String) -> String {
    part.as_ref().map(word).unwrap_or_default()
}

fn in_mid_sentence(place: &FilePlace) -> String {
    let mut text = place.to_string();
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_lowercase();
    }
    text
}
