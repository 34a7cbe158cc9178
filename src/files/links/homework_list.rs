//! The homeworks that were set in this browser. A version that students may have is never changed away.

use serde::{Deserialize, Serialize};

use super::homework::{edition, homework_from_link, homework_link};
use crate::study::homework::Homework;

/// The newest first. Add to it and to its parts, but never rename.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct HomeworkList {
    entries: Vec<ListEntry>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct ListEntry {
    id: u32,
    link: String,
    is_issued: bool,
    is_earlier: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ListedHomework {
    pub id: u32,
    pub homework: Homework,
    /// Its link may be with students.
    pub is_issued: bool,
    /// It was issued, and its exercises were changed afterwards.
    pub is_earlier: bool,
}

impl HomeworkList {
    /// Each link is unpacked only when it is reached.
    pub fn all(&self) -> impl Iterator<Item = ListedHomework> {
        let listed = |&ListEntry { id, ref link, is_issued, is_earlier }| {
            Some(ListedHomework { id, homework: homework_from_link(link).ok()?, is_issued, is_earlier })
        };
        self.entries.iter().filter_map(listed)
    }

    pub fn get(&self, id: u32) -> Option<Homework> {
        homework_from_link(&self.entries.iter().find(|entry| entry.id == id)?.link).ok()
    }

    /// Lists a homework that came from its link, under `new_id` unless it is listed already. Gives its id.
    pub fn take_in(&mut self, homework: &Homework, new_id: u32) -> u32 {
        let id = self.all().find(|listed| listed.homework == *homework).map_or(new_id, |listed| listed.id);
        self.set(id, homework, new_id);
        self.issue(id);
        id
    }

    /// If that changes an issued homework's exercises, it stays listed as it was, under `spare_id`.
    pub fn set(&mut self, id: u32, homework: &Homework, spare_id: u32) {
        let link = homework_link(homework);
        let Some(index) = self.entries.iter().position(|entry| entry.id == id) else {
            return self.entries.insert(0, ListEntry { id, link, ..ListEntry::default() });
        };
        let is_of =
            |entry: &ListEntry| homework_from_link(&entry.link).is_ok_and(|old| edition(&old) == edition(homework));
        let before = self.entries[index].clone();
        if is_of(&before) {
            self.entries[index].link = link;
            return;
        }
        // A change that is taken back leaves the issued version, and no earlier one.
        let restored = self.entries.extract_if(.., |entry| entry.is_earlier && is_of(entry)).count() > 0;
        let index = self.entries.iter().position(|entry| entry.id == id).unwrap_or_default();
        self.entries[index] = ListEntry { id, link, is_issued: restored, is_earlier: false };
        if before.is_issued {
            self.entries.insert(index + 1, ListEntry { id: spare_id, is_earlier: true, ..before });
        }
    }

    pub fn issue(&mut self, id: u32) {
        self.entries.iter_mut().filter(|entry| entry.id == id).for_each(|entry| entry.is_issued = true);
    }

    pub fn remove(&mut self, id: u32) {
        self.entries.retain(|entry| entry.id != id);
    }
}

impl ListedHomework {
    pub fn label(&self) -> String {
        let version = if self.is_earlier { ", earlier version" } else { "" };
        format!(
            "{} ({}{version})",
            self.homework.title,
            crate::model::words::counted(self.homework.exercises.len(), "exercise")
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::homework::{Level, SetExercise, SetProblem};

    fn homework(exercises: usize, points: u32) -> Homework {
        let exercise = SetExercise { problem: SetProblem::DrawnBay(Level::Easy), points };
        Homework { title: "W".into(), exercises: vec![exercise; exercises], ..Homework::default() }
    }

    fn labels(list: &HomeworkList) -> Vec<String> {
        list.all().map(|listed| listed.label()).collect()
    }

    #[test]
    fn only_a_change_of_issued_exercises_leaves_an_earlier_version() {
        let mut list = HomeworkList::default();
        list.set(1, &homework(1, 10), 2);
        list.set(1, &homework(2, 10), 3);
        list.issue(1);
        list.set(1, &homework(2, 5), 4);
        assert_eq!(labels(&list), ["W (2 exercises)"]);
        list.set(1, &homework(3, 5), 5);
        list.set(1, &homework(4, 5), 6);
        assert_eq!(labels(&list), ["W (4 exercises)", "W (2 exercises, earlier version)"]);
        assert_eq!(list.take_in(&homework(2, 5), 7), 5);
        list.set(1, &homework(2, 5), 8);
        assert_eq!(labels(&list), ["W (2 exercises)"]);
        assert!(list.all().next().unwrap().is_issued);
    }
}
