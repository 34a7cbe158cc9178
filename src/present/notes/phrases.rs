//! How a message shows users' text and long lists.

use std::fmt;

use serde::{Deserialize, Serialize};
use thiserror::Error;

use crate::model::words::counted;

/// Users' text as a message shows it: on one line, cut short, and unable to steer a terminal.
pub fn excerpt(text: &str, most: usize) -> String {
    let mut shown: String = text.chars().take(most).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(most).is_some() {
        shown.push('…');
    }
    shown
}

pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", excerpt(text, 40))
}

/// The first few of a list, and how long it is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shortlist<T> {
    first: Vec<T>,
    count: usize,
}

impl<T> Shortlist<T> {
    pub fn of(items: impl IntoIterator<Item: Into<T>>) -> Self {
        const SHOWN: usize = 12;
        let mut items = items.into_iter();
        let first: Vec<T> = items.by_ref().take(SHOWN).map(Into::into).collect();
        Self { count: first.len() + items.count(), first }
    }

    /// `None` if some were only counted.
    pub fn all(&self) -> Option<&[T]> {
        (self.count == self.first.len()).then_some(&self.first)
    }

    pub fn count(&self) -> usize {
        self.count
    }
}

impl<T: fmt::Display> fmt::Display for Shortlist<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&with_commas(self.first.iter().map(|item| excerpt(&item.to_string(), 60))))?;
        match self.count - self.first.len() {
            0 => Ok(()),
            more => write!(f, " and {more} more"),
        }
    }
}

/// A sheet, a block, a vessel or a cell's value, with its number of rows.
#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
#[error("{name} ({})", counted(*.rows, "row"))]
pub struct Candidate {
    name: String,
    rows: usize,
}

impl Candidate {
    pub fn new(name: &str, rows: usize) -> Self {
        Self { name: excerpt(name, 45), rows }
    }
}

/// "row 3", or "rows 3, 4".
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RowNumbers(Shortlist<u32>);

impl RowNumbers {
    pub fn of(numbers: impl IntoIterator<Item = u32>) -> Self {
        Self(Shortlist::of(numbers))
    }
}

impl fmt::Display for RowNumbers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", if self.0.count == 1 { "row" } else { "rows" }, self.0)
    }
}

pub(super) fn with_commas(items: impl IntoIterator<Item: fmt::Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}
