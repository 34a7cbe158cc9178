//! Which student is at work in this tab. Each has work of their own, so that a class can share a computer.

use leptos::prelude::*;

use crate::files::links::{SavedWork, SharedValue, Storage, StudentKeys};
use crate::study::homework::{Homework, plain_name};
use crate::web::state::use_store;
use crate::web::storage::{KeptValue, Local};

#[derive(Clone, Copy)]
pub struct Seat {
    /// With no name in it, nobody is at work.
    pub work: KeptValue<SavedWork>,
    keys: StoredValue<StudentKeys>,
}

impl Seat {
    /// A new tab goes on with the student who began last and has not left.
    pub fn new(homework: &Homework) -> Self {
        let (store, keys) = (use_store(), StudentKeys::new(homework));
        keys.migrate(&mut Local::new());
        let student =
            [Local::of_this_tab(), Local::new()].iter().find_map(|storage| storage.read(&keys.present_student()));
        let student = student.unwrap_or_default();
        Local::of_this_tab().write(&keys.present_student(), &student);
        let on_refusal = move || {
            store.warn("This browser's storage is full or blocked, so a reload will lose your work. Copy your code before you leave.")
        };
        Self { work: KeptValue::new(keys.work(&student), on_refusal), keys: StoredValue::new(keys) }
    }

    fn student(self) -> String {
        self.work.value.read_untracked().student.clone()
    }

    /// `takes_unnamed` is for work that was left with no name.
    pub fn start(self, student: &str, takes_unnamed: bool) {
        let unnamed = takes_unnamed.then(|| self.work.value.get_untracked());
        self.turn_to(student);
        let is_stored = self.work.change(|work| {
            work.student = student.into();
            work.take_in(unnamed.unwrap_or_default());
        });
        if takes_unnamed && is_stored {
            Local::new().remove(&self.keys.read_value().work(""));
        }
    }

    /// Whether the name is another student's, who has work here.
    pub fn is_taken(self, student: &str) -> bool {
        let theirs = SharedValue::<SavedWork>::new(&Local::new(), self.keys.read_value().work(student));
        plain_name(student) != plain_name(&self.student()) && theirs.value().is_begun()
    }

    pub fn mend_name(self, student: &str) {
        let (before, exercise) = (self.work.value.get_untracked(), self.open_exercise());
        let [old_key, new_key] = [&before.student, student].map(|name| self.keys.read_value().work(name));
        self.turn_to(student);
        if self.work.change(|work| *work = before.renamed(student)) && old_key != new_key {
            Local::new().remove(&old_key);
        }
        self.set_open_exercise(exercise);
    }

    pub fn leave(self) {
        self.turn_to("");
    }

    pub fn clear_and_leave(self) {
        Local::of_this_tab().remove(&self.keys.read_value().open_exercise(&self.student()));
        self.work.change(|work| *work = SavedWork::default());
        self.leave();
    }

    fn turn_to(self, student: &str) {
        let keys = self.keys.read_value();
        for mut storage in [Local::of_this_tab(), Local::new()] {
            storage.write(&keys.present_student(), student);
        }
        self.work.turn_to(keys.work(student));
    }

    pub fn open_exercise(self) -> usize {
        let stored = Local::of_this_tab().read(&self.keys.read_value().open_exercise(&self.student()));
        stored.and_then(|index| index.parse().ok()).unwrap_or(0)
    }

    pub fn set_open_exercise(self, index: usize) {
        Local::of_this_tab().write(&self.keys.read_value().open_exercise(&self.student()), &index.to_string());
    }
}
