//! Where each student's work on one homework is stored, apart from the others' in the same browser.

use super::catalog::Storage;
use super::homework::{edition, fingerprint};
use super::saved_work::SavedWork;
use super::shared_value::SharedValue;
use crate::study::homework::{Homework, plain_name};

#[derive(Clone)]
pub struct StudentKeys {
    edition: u32,
    /// Of the older form, which held the work of all who had used the browser.
    joint: String,
}

impl StudentKeys {
    pub fn new(homework: &Homework) -> Self {
        Self {
            edition: edition(homework).facts,
            joint: format!("premarshal.homework.work.{:x}", fingerprint(homework)),
        }
    }

    pub fn work(&self, student: &str) -> String {
        format!("premarshal.homework.work.{:x}.{}", self.edition, plain_name(student))
    }

    /// Holds the name of the student who is at work.
    pub fn present_student(&self) -> String {
        format!("premarshal.homework.student.{:x}", self.edition)
    }

    /// Holds the index of the student's open exercise.
    pub fn open_exercise(&self, student: &str) -> String {
        format!("premarshal.homework.exercise.{:x}.{}", self.edition, plain_name(student))
    }

    /// Gives each student of the older form a value of their own. Work whose name was taken off it has the empty name.
    pub fn migrate(&self, storage: &mut dyn Storage) {
        let Some(joint) = storage.read(&self.joint).and_then(|text| serde_json::from_str::<SavedWork>(&text).ok())
        else {
            return;
        };
        let mut is_stored = joint.student.is_empty() || storage.write(&self.present_student(), &joint.student);
        for work in joint.by_student() {
            let mut own = SharedValue::<SavedWork>::new(storage, self.work(&work.student));
            is_stored &= own.change(storage, |own| own.take_in(work));
        }
        if is_stored {
            storage.remove(&self.joint);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::links::tests::Memory;
    use crate::files::links::{GivenAnswers, homework_from_link};

    #[test]
    fn what_version_1_stored_goes_to_each_student_and_to_the_teacher() {
        let storage = &mut Memory::default();
        *storage.entries.borrow_mut() =
            serde_json::from_str(include_str!("../../../tests/data/links/homework-1.storage.json")).unwrap();
        let homework = homework_from_link(&storage.read("premarshal.homework.open").unwrap()).unwrap();
        let keys = StudentKeys::new(&homework);
        for _ in 0..2 {
            keys.migrate(storage);
            GivenAnswers::migrate(storage, &homework);
        }
        let summary = |student| {
            let work = SharedValue::<SavedWork>::new(storage, keys.work(student)).value().clone();
            let answers = [0, 1].map(|index| work.best(&SavedWork::key_of(&homework, index, student)));
            (answers.map(|answer| (answer.moves.len(), answer.hints)), work.reply)
        };
        assert_eq!(summary("Ana"), ([(2, 0), (0, 0)], "Because.".into()));
        assert_eq!(summary("Ben"), ([(0, 0), (1, 1)], String::new()));
        assert_eq!(storage.read(&keys.present_student()).as_deref(), Some("Ana"));
        let given = SharedValue::<GivenAnswers>::new(storage, GivenAnswers::key(&homework));
        assert_eq!(given.value().pasted.matches("PM1-").count(), 1);
        assert_eq!(storage.read(&keys.joint), None);
    }
}
