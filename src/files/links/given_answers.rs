//! What a teacher has given to be marked, as the browser keeps it for one homework.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use super::answer_code::read_code;
use super::catalog::Storage;
use super::homework::{edition, fingerprint};
use super::shared_value::SharedValue;
use crate::study::homework::{Class, Handed, Homework, Person};

const KEY_PREFIX: &str = "premarshal.homework.answers.";

/// Add to it and to its parts, but never rename.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct GivenAnswers {
    pub pasted: String,
    files: Vec<AnswerFile>,
    pub class: Class,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct AnswerFile {
    name: String,
    /// So many answers had been pasted when it was opened.
    after_pasted: usize,
    /// Only those that no earlier file had.
    answers: Vec<HandIn>,
}

/// One answer in a course site's file, or in a chat.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub struct HandIn {
    pub sender: Person,
    /// As "2026-03-05 14:30:00".
    pub at: Option<String>,
    /// In one piece and in capitals. It is empty if the answer holds none.
    pub code: String,
}

impl GivenAnswers {
    pub fn key(homework: &Homework) -> String {
        format!("{KEY_PREFIX}{:x}", edition(homework).facts)
    }

    /// Takes over the older form, which was the pasted text alone.
    pub fn migrate(storage: &mut dyn Storage, homework: &Homework) {
        let old_key = format!("premarshal.homework.codes.{:x}", fingerprint(homework));
        let Some(text) = storage.read(&old_key) else { return };
        let join = |given: &mut Self| given.pasted = format!("{text}\n{}", given.pasted).trim_matches('\n').into();
        if SharedValue::new(storage, Self::key(homework)).change(storage, join) {
            storage.remove(&old_key);
        }
    }

    /// Each different class that has a list, in any homework's answers.
    pub fn classes(storage: &dyn Storage) -> Vec<Class> {
        let keys = storage.keys().into_iter().filter(|key| key.starts_with(KEY_PREFIX));
        let mut classes: Vec<Class> =
            keys.map(|key| SharedValue::<Self>::new(storage, key).value().class.clone()).collect();
        let mut lists = HashSet::new();
        classes.retain(|class| !class.list.is_empty() && lists.insert(class.list.clone()));
        classes
    }

    /// Says how many of its answers are new.
    pub fn add_file(&mut self, name: &str, mut answers: Vec<HandIn>, after_pasted: usize) -> usize {
        let mut known: HashSet<HandIn> = self.files.iter().flat_map(|file| file.answers.clone()).collect();
        answers.retain(|answer| known.insert(answer.clone()));
        let count = answers.len();
        self.files.extend((count > 0).then(|| AnswerFile { name: name.into(), after_pasted, answers }));
        count
    }

    pub fn file_names(&self) -> Vec<String> {
        self.files.iter().map(|file| file.name.clone()).collect()
    }

    pub fn has_answers(&self) -> bool {
        !self.pasted.trim().is_empty() || !self.files.is_empty()
    }

    /// The class list stays.
    pub fn clear_answers(&mut self) {
        self.pasted.clear();
        self.files.clear();
    }

    /// In the order that they were given. `pasted` are the answers in the pasted text.
    pub fn handed(&self, pasted: &[HandIn]) -> Vec<Handed> {
        let filed = self.files.iter().flat_map(|file| file.answers.iter().map(|answer| (file.after_pasted, answer)));
        let mut all: Vec<_> = filed.chain(pasted.iter().enumerate()).collect();
        all.sort_by_key(|&(turn, _)| turn);
        let handed = |(_, HandIn { sender, at, code }): (usize, &HandIn)| Handed {
            sender: sender.clone(),
            at: at.clone(),
            submission: read_code(code),
        };
        all.into_iter().map(handed).collect()
    }
}
