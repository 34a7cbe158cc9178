//! Gathers what the readers have to tell the user.

use crate::files::error::listed;
use crate::files::{Choices, Fault, Fix, Guess, InputError, Opened, Question, Reading, Setting, TableView};

const MOST_FAULTS: usize = 1_000;

#[derive(Default)]
pub(super) struct Log {
    leave_out_faulty: bool,
    notes: Vec<String>,
    guesses: Vec<Guess>,
    questions: Vec<Question>,
    /// With their row numbers.
    faults: Vec<(u32, Fault)>,
    unlisted_faults: usize,
    left_out: Vec<u32>,
    pub view: TableView,
}

impl Log {
    pub fn new(choices: &Choices) -> Self {
        Self { leave_out_faulty: choices.leave_out_faulty, ..Self::default() }
    }

    /// Something done that the user may want to know, and need not look over.
    pub fn note(&mut self, text: impl Into<String>) {
        self.notes.push(text.into());
    }

    pub fn guess(&mut self, setting: Option<Setting>, text: impl Into<String>) {
        let text = text.into();
        self.notes.push(text.clone());
        self.guesses.push(Guess { setting, text });
    }

    pub fn ask(&mut self, setting: Setting, text: String, suggestion: String) {
        self.questions.push(Question { setting, text, suggestion });
    }

    pub fn fault(&mut self, row: u32, error: InputError, fix: Fix) {
        if self.faults.len() < MOST_FAULTS {
            self.faults.push((row, Fault { error, fix: Some(fix) }));
        } else {
            self.unlisted_faults += 1;
        }
    }

    /// Reports a fault that leaving its row out would mend. Says whether the row is in fact left out.
    pub fn faulty_row(&mut self, row: u32, error: InputError) -> bool {
        if self.leave_out_faulty {
            self.leave_out(row);
        } else {
            self.fault(row, error, Fix::LeaveOut(row));
        }
        self.leave_out_faulty
    }

    pub fn leave_out(&mut self, row: u32) {
        self.left_out.push(row);
    }

    pub fn has_faults(&self) -> bool {
        !self.faults.is_empty()
    }

    pub fn into_reading(mut self, outcome: Result<Option<Opened>, Fault>) -> Reading {
        self.left_out.sort_unstable();
        self.left_out.dedup();
        if !self.left_out.is_empty() {
            self.note(format!("Left out as asked: {}.", rows(&self.left_out)));
        }
        let mut opened = outcome.unwrap_or_else(|fault| {
            self.faults.push((0, fault));
            None
        });
        if let Some(opened) = &mut opened {
            opened.assumptions.splice(..0, self.notes);
        }
        self.faults.sort_by_key(|&(row, _)| row);
        Reading {
            opened,
            faults: self.faults.into_iter().map(|(_, fault)| fault).collect(),
            unlisted_faults: self.unlisted_faults,
            questions: self.questions,
            guesses: self.guesses,
            table: (!self.view.columns.is_empty()).then_some(self.view),
        }
    }
}

/// "row 3", or "rows 3, 4".
pub(super) fn rows(numbers: &[u32]) -> String {
    format!("{} {}", if numbers.len() == 1 { "row" } else { "rows" }, listed(numbers))
}

/// A fault that ends the reading until the user makes a choice.
pub(super) fn needs(setting: Setting, cause: impl Into<String>, remedy: impl Into<String>) -> Fault {
    Fault { error: InputError::new(cause, remedy), fix: Some(Fix::Choose(setting)) }
}
