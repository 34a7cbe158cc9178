//! What a learner has done, as the browser keeps it: for the chapters, or for one homework.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::model::yard::Move;
use crate::study::homework::Attempt;

/// Add to it and to its parts, but never rename.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SavedWork {
    pub student: String,
    pub reply: String,
    /// The puzzles that were sorted, each with whether it had hints.
    pub done: BTreeMap<String, bool>,
    attempts: BTreeMap<String, SavedAttempt>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct SavedAttempt {
    /// Stacks and jobs count from 0.
    moves: Vec<[usize; 2]>,
    routes: Vec<Vec<usize>>,
    hints: usize,
}

impl SavedWork {
    /// What cannot be read counts as no work.
    pub fn from_text(text: &str) -> Self {
        serde_json::from_str(text).unwrap_or_default()
    }

    pub fn text(&self) -> String {
        serde_json::to_string(self).expect("its maps have text keys")
    }

    pub fn attempt(&self, key: &str) -> Attempt {
        let SavedAttempt { moves, routes, hints } = self.attempts.get(key).cloned().unwrap_or_default();
        Attempt { moves: moves.into_iter().map(|[from, to]| Move { from, to }).collect(), routes, hints }
    }

    pub fn set_attempt(&mut self, key: &str, Attempt { moves, routes, hints }: Attempt) {
        let saved = SavedAttempt { moves: moves.into_iter().map(|step| [step.from, step.to]).collect(), routes, hints };
        if saved == SavedAttempt::default() {
            self.attempts.remove(key);
        } else {
            self.attempts.insert(key.into(), saved);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_is_kept_in_the_form_that_version_1_gave_it() {
        let text = r#"{"student":"Ana","reply":"So","done":{"walls":true},"attempts":{"walls":{"moves":[[0,2]],"routes":[[1],[0]],"hints":3}}}"#;
        let work = SavedWork::from_text(text);
        assert_eq!(
            work.attempt("walls"),
            Attempt { moves: vec![Move { from: 0, to: 2 }], routes: vec![vec![1], vec![0]], hints: 3 }
        );
        assert_eq!(work.text(), text);
    }
}
