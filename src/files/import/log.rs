//! Gathers what the readers have to tell the user.

use std::collections::BTreeSet;

use super::faults::FaultList;
use crate::files::error::listed;
use crate::files::{Choices, Fault, Fix, Guess, InputError, Opened, Question, Reading, Setting, TableView};

#[derive(Default)]
pub(super) struct Log {
    leave_out_faulty: bool,
    notes: Vec<String>,
    guesses: Vec<Guess>,
    questions: Vec<Question>,
    faults: FaultList,
    left_out: BTreeSet<u32>,
    pub view: TableView,
    list_view: Option<TableView>,
}

impl Log {
    pub fn new(choices: &Choices) -> Self {
        Self { left_out: choices.leave_out.iter().copied().collect(), ..Self::for_load_list(choices) }
    }

    /// The rows that the user names are the yard's.
    pub fn for_load_list(choices: &Choices) -> Self {
        Self { leave_out_faulty: choices.leave_out_faulty, ..Self::default() }
    }

    /// Something done that the user may want to know, and need not look over.
    pub fn note(&mut self, text: impl Into<String>) {
        self.notes.push(text.into());
    }

    /// Something that the user should look over.
    pub fn guess(&mut self, setting: Option<Setting>, text: impl Into<String>) {
        let text = text.into();
        self.notes.push(text.clone());
        self.guesses.push(Guess { setting, text });
    }

    pub fn ask(&mut self, setting: Setting, text: String, suggestion: String) {
        self.questions.push(Question { setting, text, suggestion });
    }

    pub fn fault(&mut self, row: u32, fault: Fault, fix: Fix) {
        self.faults.add(row, Fault { fix: Some(fix), ..fault });
    }

    /// Reports a fault that leaving its row out would get past, unless the row is left out.
    pub fn faulty_row(&mut self, row: u32, fault: impl Into<Fault>) {
        if self.leave_out_faulty {
            self.left_out.insert(row);
        } else if !self.is_left_out(row) {
            self.fault(row, fault.into(), Fix::LeaveOut(vec![row]));
        }
    }

    pub fn is_left_out(&self, row: u32) -> bool {
        self.left_out.contains(&row)
    }

    pub fn has_faults(&self) -> bool {
        !self.faults.is_empty()
    }

    /// Adds what was found in the load list, and says of each thing that it is there.
    pub fn take_over(&mut self, mut list: Self) {
        list.note_left_out();
        let marked = |text: &str| format!("Load list: {text}");
        self.notes.extend(list.notes.iter().map(|note| marked(note)));
        let guess = |guess: Guess| Guess { setting: guess.setting.and_then(list_setting), text: marked(&guess.text) };
        self.guesses.extend(list.guesses.into_iter().map(guess));
        for Question { setting, text, suggestion } in list.questions {
            match list_setting(setting) {
                Some(setting) => self.ask(setting, marked(&text), suggestion),
                None => self.guess(None, marked(&format!("{text} {suggestion} was taken."))),
            }
        }
        list.faults.finish().0.into_iter().for_each(|fault| self.faults.add_alone(in_load_list(fault)));
        self.view.vessels = list.view.vessels.clone();
        self.view.has_zero_order = list.view.has_zero_order;
        self.list_view = (!list.view.columns.is_empty()).then_some(list.view);
    }

    fn note_left_out(&mut self) {
        if !self.left_out.is_empty() {
            self.note(format!("Left out as asked: {}.", rows(&Vec::from_iter(self.left_out.iter().copied()))));
        }
    }

    pub fn into_reading(mut self, outcome: Result<Option<Opened>, Fault>) -> Reading {
        if !self.view.columns.is_empty() {
            self.note_left_out();
        }
        let mut opened = outcome.unwrap_or_else(|fault| {
            self.faults.add_alone(fault);
            None
        });
        if let Some(opened) = &mut opened {
            opened.assumptions.splice(..0, self.notes);
        }
        let (faults, unlisted_faults) = self.faults.finish();
        Reading {
            opened,
            faults,
            unlisted_faults,
            questions: self.questions,
            guesses: self.guesses,
            table: (!self.view.columns.is_empty()).then_some(self.view),
            load_list: self.list_view,
        }
    }
}

/// The choice that does for the load list what this one does for the yard.
fn list_setting(setting: Setting) -> Option<Setting> {
    match setting {
        Setting::Columns => Some(Setting::ListColumns),
        Setting::Vessel | Setting::ZeroOrder => Some(setting),
        _ => None,
    }
}

pub(super) fn in_load_list(mut fault: Fault) -> Fault {
    let place = fault.error.place.replacen("Row", "row", 1);
    fault.error.place = if place.is_empty() { "Load list".into() } else { format!("Load list, {place}") };
    fault.cells.iter_mut().for_each(|cell| cell.in_load_list = true);
    fault.fix = match fault.fix {
        Some(Fix::Choose(setting)) => list_setting(setting).map(Fix::Choose),
        _ => None,
    };
    fault
}

/// "row 3", or "rows 3, 4".
pub(super) fn rows(numbers: &[u32]) -> String {
    format!("{} {}", if numbers.len() == 1 { "row" } else { "rows" }, listed(numbers))
}

/// A fault that ends the reading until the user makes a choice.
pub(super) fn needs(setting: Setting, cause: impl Into<String>, remedy: impl Into<String>) -> Fault {
    Fault { fix: Some(Fix::Choose(setting)), ..InputError::new(cause, remedy).into() }
}
