//! Lists a file's faults, so that a cause behind many of them is named first and once.

use std::collections::HashMap;

use crate::files::{Fault, Fix, InputError};
use crate::present::notes::Shortlist;

const MOST_FAULTS: usize = 1_000;
/// Up to so many of a kind are listed one by one.
const FEW: usize = 3;
/// So many are no slips of the hand.
const MANY: usize = 20;

/// Faults that differ only in their row, their figures and the text that they quote.
#[derive(Default)]
struct Alike {
    rows: Vec<u32>,
    first: Vec<Fault>,
}

#[derive(Default)]
pub(super) struct FaultList {
    /// Faults of the whole file, or already gathered.
    alone: Vec<Fault>,
    kinds: HashMap<String, Alike>,
}

impl FaultList {
    pub fn add(&mut self, row: u32, fault: Fault) {
        let alike = self.kinds.entry(kind(&fault.error)).or_default();
        alike.rows.push(row);
        if alike.first.len() < MANY {
            alike.first.push(fault);
        }
    }

    pub fn add_alone(&mut self, fault: Fault) {
        self.alone.push(fault);
    }

    pub fn add_all(&mut self, other: Self) {
        self.alone.extend(other.alone);
        for (kind, Alike { rows, first }) in other.kinds {
            let alike = self.kinds.entry(kind).or_default();
            alike.rows.extend(rows);
            alike.first.extend(first.into_iter().take(MANY - alike.first.len()));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.alone.is_empty() && self.kinds.is_empty()
    }

    /// The faults to list, and how many more there are.
    pub fn finish(self) -> (Vec<Fault>, usize) {
        let mut ranked: Vec<(usize, u32, Fault)> = Vec::new();
        for alike in self.kinds.into_values() {
            match alike.rows.len() {
                ..=FEW => ranked.extend(alike.rows.into_iter().zip(alike.first).map(|(row, fault)| (1, row, fault))),
                count => ranked.push((count, alike.rows[0], alike.into_one())),
            }
        }
        ranked.sort_by_cached_key(|(count, row, fault)| (std::cmp::Reverse(*count), *row, fault.error.to_string()));
        let mut faults: Vec<Fault> =
            self.alone.into_iter().chain(ranked.into_iter().map(|(.., fault)| fault)).collect();
        let unlisted = faults.len().saturating_sub(MOST_FAULTS);
        faults.truncate(MOST_FAULTS);
        (faults, unlisted)
    }
}

impl Alike {
    fn into_one(mut self) -> Fault {
        let Fault { error, fix, .. } = self.first[0].clone();
        let (count, first_row) = (self.rows.len(), self.rows[0]);
        self.rows.sort_unstable();
        let is_left_out = matches!(fix, Some(Fix::LeaveOut(_)));
        let suspicion = if count >= MANY && is_left_out { " So many may mean that a column was misread." } else { "" };
        let column = error.place.split_once(", ").map(|(_, column)| format!(", {column}")).unwrap_or_default();
        Fault {
            error: InputError {
                place: format!("Rows {}{column}", Shortlist::<u32>::of(self.rows.iter().copied())),
                cause: format!("{count} rows have the same fault. In row {first_row}: {}{suspicion}", error.cause),
                remedy: error.remedy,
            },
            cells: self.first.into_iter().flat_map(|fault| fault.cells).collect(),
            fix: if is_left_out { Some(Fix::LeaveOut(self.rows)) } else { fix },
        }
    }
}

/// The column, and the words of the cause that are neither quoted nor the name of a slot.
fn kind(error: &InputError) -> String {
    let column = error.place.split_once(", ").map_or("", |(_, column)| column);
    let unquoted = error.cause.split('"').step_by(2).flat_map(|text| text.split([' ', ',', '.']));
    let words = unquoted.filter(|word| word.len() > 1 && !word.contains(char::is_numeric));
    std::iter::once(column).chain(words).collect()
}
