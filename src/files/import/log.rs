//! Gathers what the readers have to tell the user.

use std::collections::BTreeSet;

use super::alike::gathered;
use super::faults::FaultList;
use crate::files::block_as_read::FoundBlocks;
use crate::files::{Choices, Fault, Fix, Guess, InputError, Opened, Question, Reading, Setting, TableView};
use crate::model::yard::Block;
use crate::present::notes::listed;

#[derive(Default)]
pub(super) struct Log {
    leave_out_faulty: bool,
    notes: Vec<String>,
    /// The notes that bear on whether a plan can be worked, or on what it is worth.
    weighty: Vec<String>,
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

    /// A note that is listed before the others.
    pub fn warn(&mut self, text: impl Into<String>) {
        let text = text.into();
        self.notes.push(text.clone());
        self.weighty.push(text);
    }

    /// Something that the user should look over.
    pub fn guess(&mut self, setting: Option<Setting>, text: impl Into<String>) {
        let text = text.into();
        match setting {
            Some(Setting::Encoding | Setting::Sheet | Setting::Columns | Setting::ListColumns) => self.note(&text),
            _ => self.warn(&text),
        }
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
        self.weighty.append(&mut list.weighty);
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

    /// Lets a block's log know the rows that have been left out since it was begun.
    pub fn share_left_out(&self, block: &mut Self) {
        block.left_out.extend(&self.left_out);
    }

    /// Adds what was found in each block, by its name.
    pub fn take_over_blocks(&mut self, blocks: Vec<(String, Self)>) {
        let (names, logs): (Vec<String>, Vec<Self>) = blocks.into_iter().unzip();
        let (mut notes, mut questions) = (Vec::new(), Vec::new());
        for (name, log) in names.iter().zip(logs) {
            let doubt = |text: &str| log.guesses.iter().find(|guess| guess.text == text).map(|guess| guess.setting);
            notes.extend(log.notes.iter().map(|text| (name.as_str(), text.clone(), doubt(text))));
            questions.extend(
                log.questions.into_iter().map(|asked| (name.as_str(), asked.text, (asked.setting, asked.suggestion))),
            );
            self.weighty.extend(log.weighty);
            self.faults.add_all(log.faults);
            self.left_out.extend(log.left_out);
            self.view.unlisted = self.view.unlisted.or(log.view.unlisted);
        }
        for (text, doubt) in gathered(notes, names.len()) {
            match doubt {
                Some(setting) => self.guess(setting, text),
                None => self.note(text),
            }
        }
        for (text, (setting, suggestion)) in gathered(questions, names.len()) {
            self.ask(setting, text, suggestion);
        }
    }

    fn note_left_out(&mut self) {
        if !self.left_out.is_empty() {
            self.warn(format!("Left out as asked: {}.", rows(&Vec::from_iter(self.left_out.iter().copied()))));
        }
    }

    pub fn into_reading(mut self, outcome: Result<Option<FoundBlocks>, Fault>) -> Reading {
        if !self.view.columns.is_empty() {
            self.note_left_out();
        }
        let found = outcome.unwrap_or_else(|fault| {
            self.faults.add_alone(fault);
            None
        });
        // A note may have gained the name of its block or its file.
        let is_weighty = |note: &String| self.weighty.iter().any(|text| note.contains(text));
        let (first, last) = self.notes.into_iter().partition(is_weighty);
        let mut reading = found.map(|found| reading_of(found, first, last)).unwrap_or_default();
        (reading.faults, reading.unlisted_faults) = self.faults.finish();
        Reading {
            questions: self.questions,
            guesses: self.guesses,
            table: (!self.view.columns.is_empty()).then_some(self.view),
            load_list: self.list_view,
            ..reading
        }
    }
}

/// The blocks' own assumptions, on sizes, rules and timing, stand between the two kinds of notes.
fn reading_of(mut found: FoundBlocks, mut notes: Vec<String>, slight: Vec<String>) -> Reading {
    if found.yard_name.is_none() {
        let mut opened = found.blocks.remove(0);
        opened.assumptions.splice(..0, notes);
        opened.assumptions.extend(slight);
        return Reading { opened: Some(opened), ..Reading::default() };
    }
    let of_blocks = found
        .blocks
        .iter()
        .flat_map(|opened| opened.assumptions.iter().map(|text| (opened.block.name.as_str(), text.clone(), ())));
    notes.extend(gathered(of_blocks.collect(), found.blocks.len()).into_iter().map(|(text, ())| text));
    notes.extend(slight);
    let (yard, ship_plan) = found.into_yard();
    notes.insert(0, yard.outline());
    let opened = yard.fullest().map(|block| Opened { block: Block::clone(block), plan: None, assumptions: notes });
    Reading { opened, yard: Some(yard), ship_plan, ..Reading::default() }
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
