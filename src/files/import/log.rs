//! Gathers what the readers have to tell the user.

use std::collections::{BTreeSet, HashMap};

use super::alike::gathered;
use super::faults::FaultList;
use super::grid::Row;
use crate::files::block_as_read::FoundBlocks;
use crate::files::{
    Choices, Fault, Fix, Form, Guess, InputError, Opened, Question, Reading, Setting, SettledRow, TableView,
};
use crate::present::notes::{Cause, FileNote, FilePlace, Note, RowNumbers};

/// How much of the user's attention a note needs.
#[derive(Clone, Copy, PartialEq)]
enum Concern {
    Slight,
    /// It bears on whether a plan can be worked, or on what it is worth.
    Weighty,
    /// It is to be looked over. The setting, if there is one, puts it right.
    Guess {
        setting: Option<Setting>,
        is_weighty: bool,
    },
}

#[derive(Default)]
pub(super) struct Log {
    leave_out_faulty: bool,
    notes: Vec<(Note, Concern)>,
    questions: Vec<Question>,
    faults: FaultList,
    left_out: BTreeSet<u32>,
    pub view: TableView,
    pub settled: Vec<SettledRow>,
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
    pub fn note(&mut self, note: impl Into<Note>) {
        self.notes.push((note.into(), Concern::Slight));
    }

    /// A note that is listed before the others.
    pub fn warn(&mut self, note: impl Into<Note>) {
        self.notes.push((note.into(), Concern::Weighty));
    }

    /// Something that the user should look over.
    pub fn guess(&mut self, setting: Option<Setting>, note: impl Into<Note>) {
        let note = note.into();
        let is_weighty = note.column().is_some()
            || !matches!(setting, Some(Setting::Encoding | Setting::Sheet | Setting::Columns | Setting::ListColumns));
        self.notes.push((note, Concern::Guess { setting, is_weighty }));
    }

    pub fn ask(&mut self, setting: Setting, question: impl Into<Note>, suggestion: String) {
        self.questions.push(Question { setting, note: question.into(), suggestion });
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
        let marked = |note| Note::InLoadList(Box::new(note));
        for (note, mut concern) in list.notes {
            if let Concern::Guess { setting, .. } = &mut concern {
                *setting = setting.and_then(list_setting);
            }
            self.notes.push((marked(note), concern));
        }
        for Question { setting, note, suggestion } in list.questions {
            match list_setting(setting) {
                Some(setting) => self.ask(setting, marked(note), suggestion),
                None => self.guess(None, marked(Note::Answered { question: Box::new(note), answer: suggestion })),
            }
        }
        list.faults.finish().0.into_iter().for_each(|fault| self.faults.add_alone(in_load_list(fault)));
        self.settled.extend(list.settled);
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
            let asked = log.questions.into_iter().map(|asked| (asked.note, (asked.setting, asked.suggestion)));
            questions.push((name.as_str(), asked.collect()));
            notes.push((name.as_str(), log.notes));
            self.faults.add_all(log.faults);
            self.left_out.extend(log.left_out);
            self.view.unlisted = self.view.unlisted.or(log.view.unlisted);
        }
        self.notes.extend(gathered(notes));
        for (question, (setting, suggestion)) in gathered(questions) {
            self.ask(setting, question, suggestion);
        }
    }

    /// Takes each block's name and its rows.
    pub fn name_blocks_of_faults<'r>(&mut self, blocks: impl Iterator<Item = (String, &'r [Row<'r>])>) {
        let blocks: Vec<_> = blocks.filter(|_| self.has_faults()).collect();
        let rows = blocks.iter().flat_map(|(name, rows)| rows.iter().map(move |row| (row.number(), name.as_str())));
        let names: HashMap<u32, &str> = rows.collect();
        self.faults.name_blocks(|row| names.get(&row).copied());
    }

    /// Whether the profile knew the columns of either table.
    pub fn has_layout_in_profile(&self) -> bool {
        self.list_view.iter().chain([&self.view]).any(|view| view.is_in_profile)
    }

    fn note_left_out(&mut self) {
        if !self.left_out.is_empty() {
            self.warn(FileNote::LeftOut(RowNumbers::of(self.left_out.iter().copied())));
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
        let (mut first, mut last, mut guesses) = (Vec::new(), Vec::new(), Vec::new());
        for (note, concern) in self.notes {
            if let Concern::Guess { setting, .. } = concern {
                guesses.push(Guess { setting, note: note.clone() });
            }
            match concern {
                Concern::Weighty | Concern::Guess { is_weighty: true, .. } => first.push(note),
                Concern::Slight | Concern::Guess { .. } => last.push(note),
            }
        }
        let mut reading = found.map(|found| reading_of(found, first, last)).unwrap_or_default();
        (reading.faults, reading.unlisted_faults) = self.faults.finish();
        Reading {
            questions: self.questions,
            guesses,
            table: (!self.view.columns.is_empty()).then_some(self.view),
            load_list: self.list_view,
            ..reading
        }
    }
}

/// The blocks' own notes, on sizes, rules and timing, stand between the weighty notes and the slight.
fn reading_of(found: FoundBlocks, mut notes: Vec<Note>, slight: Vec<Note>) -> Reading {
    if found.yard_name.is_none() {
        notes.extend(found.blocks[0].notes.iter().cloned());
    } else {
        let own = |opened: &Opened| opened.notes.iter().map(|note| (note.clone(), ())).collect();
        let of_blocks = found.blocks.iter().map(|opened| (opened.block.name.as_str(), own(opened)));
        notes.extend(gathered(of_blocks.collect()).into_iter().map(|(note, ())| note));
    }
    notes.extend(slight);
    let mut opened = found.into_yard(notes);
    if opened.form == Form::Yard {
        opened.notes.insert(0, Note::outline(&opened.yard));
    }
    Reading { opened: Some(opened), ..Reading::default() }
}

/// The choice that does for the load list what this one does for the yard.
fn list_setting(setting: Setting) -> Option<Setting> {
    match setting {
        Setting::Columns => Some(Setting::ListColumns),
        Setting::Vessel | Setting::ZeroOrder | Setting::RowOrder => Some(setting),
        _ => None,
    }
}

pub(super) fn in_load_list(mut fault: Fault) -> Fault {
    fault.error = fault.error.within(FilePlace::LoadList);
    fault.cells.iter_mut().for_each(|cell| cell.in_load_list = true);
    fault.fix = match fault.fix {
        Some(Fix::Choose(setting)) => list_setting(setting).map(Fix::Choose),
        _ => None,
    };
    fault
}

/// A fault that ends the reading until the user makes a choice.
pub(super) fn needs(setting: Setting, cause: impl Into<Cause>) -> Fault {
    Fault { fix: Some(Fix::Choose(setting)), ..InputError::new(cause).into() }
}
