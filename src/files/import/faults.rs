//! Lists a file's faults, so that a cause behind many of them is named first and once.

use std::cmp::Reverse;

use crate::files::{Fault, Fix, InputError};
use crate::present::notes::{Cause, ColumnTitle, FilePlace, Shortlist};

const MOST_FAULTS: usize = 1_000;
/// Up to so many of a kind are listed one by one.
const FEW: usize = 3;
/// So many are no slips of the hand.
const MANY: usize = 20;

/// Faults of one kind, in one column.
struct Alike {
    rows: Vec<u32>,
    /// At least one.
    first: Vec<Fault>,
}

#[derive(Default)]
pub(super) struct FaultList {
    /// Faults of the whole file, or already gathered.
    alone: Vec<Fault>,
    kinds: Vec<Alike>,
}

impl FaultList {
    pub fn add(&mut self, row: u32, fault: Fault) {
        self.add_alike(Alike { rows: vec![row], first: vec![fault] });
    }

    pub fn add_alone(&mut self, fault: Fault) {
        self.alone.push(fault);
    }

    pub fn add_all(&mut self, other: Self) {
        self.alone.extend(other.alone);
        other.kinds.into_iter().for_each(|alike| self.add_alike(alike));
    }

    fn add_alike(&mut self, more: Alike) {
        let Some(alike) = self.kinds.iter_mut().find(|alike| are_alike(&alike.first[0], &more.first[0])) else {
            return self.kinds.push(more);
        };
        alike.rows.extend(more.rows);
        alike.first.extend(more.first.into_iter().take(MANY - alike.first.len()));
    }

    /// Says of each fault in a row which block that is in.
    pub fn name_blocks<'n>(&mut self, block_of: impl Fn(u32) -> Option<&'n str>) {
        for (&row, fault) in self.kinds.iter_mut().flat_map(|alike| alike.rows.iter().zip(&mut alike.first)) {
            block_of(row).into_iter().for_each(|block| fault.error.name_block(block));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.alone.is_empty() && self.kinds.is_empty()
    }

    /// The faults to list, and how many more there are.
    pub fn finish(self) -> (Vec<Fault>, usize) {
        let mut ranked: Vec<(usize, u32, Fault)> = Vec::new();
        for alike in self.kinds {
            match alike.rows.len() {
                ..=FEW => ranked.extend(alike.rows.into_iter().zip(alike.first).map(|(row, fault)| (1, row, fault))),
                count => ranked.push((count, alike.rows[0], alike.into_one())),
            }
        }
        ranked.sort_by_key(|(count, row, fault)| {
            let column = column(fault).map_or(usize::MAX, ColumnTitle::index);
            (Reverse(*count), *row, column)
        });
        let mut faults: Vec<Fault> =
            self.alone.into_iter().chain(ranked.into_iter().map(|(.., fault)| fault)).collect();
        let unlisted = faults.len().saturating_sub(MOST_FAULTS);
        faults.truncate(MOST_FAULTS);
        (faults, unlisted)
    }
}

impl Alike {
    fn into_one(mut self) -> Fault {
        let first = self.first[0].clone();
        let is_left_out = matches!(first.fix, Some(Fix::LeaveOut(_)));
        let cause = Cause::Repeated {
            rows: self.rows.len(),
            first_row: self.rows[0],
            first: Box::new(first.error.cause().clone()),
            may_be_misread: self.rows.len() >= MANY && is_left_out,
        };
        self.rows.sort_unstable();
        let rows = Shortlist::of(self.rows.iter().copied());
        let place = match column(&first) {
            Some(column) => FilePlace::Cells(rows, column.clone()),
            None => FilePlace::Rows(rows),
        };
        Fault {
            error: self
                .first
                .iter()
                .fold(InputError::new(cause).at(place), |error, fault| error.with_those_of(&fault.error)),
            cells: self.first.into_iter().flat_map(|fault| fault.cells).collect(),
            fix: if is_left_out { Some(Fix::LeaveOut(self.rows)) } else { first.fix },
        }
    }
}

fn are_alike(one: &Fault, other: &Fault) -> bool {
    one.error.cause().is_like(other.error.cause()) && column(one) == column(other)
}

fn column(fault: &Fault) -> Option<&ColumnTitle> {
    fault.error.place()?.column()
}
