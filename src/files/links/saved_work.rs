//! What a learner has done, as the browser keeps it: for the chapters, or for one homework.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::model::yard::Move;
use crate::study::homework::{Attempt, Homework, plain_name};

/// Add to it and to its parts, but never rename.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SavedWork {
    pub student: String,
    /// Under which the work was begun, if the name was changed since.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub first_name: String,
    pub reply: String,
    /// The puzzles that were sorted, each with whether it had hints.
    pub done: BTreeMap<String, bool>,
    attempts: BTreeMap<String, SavedAttempt>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct SavedAttempt {
    #[serde(flatten)]
    now: SavedAnswer,
    hints: usize,
    /// Tells the hints that were counted.
    #[serde(skip_serializing_if = "BTreeSet::is_empty")]
    seen: BTreeSet<u32>,
    /// The best finished answer so far.
    #[serde(skip_serializing_if = "Option::is_none")]
    best: Option<SavedAnswer>,
}

/// Stacks and jobs count from 0.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct SavedAnswer {
    moves: Vec<[usize; 2]>,
    routes: Vec<Vec<usize>>,
}

impl SavedAnswer {
    fn attempt(&self, hints: usize) -> Attempt {
        let moves = self.moves.iter().map(|&[from, to]| Move { from, to }).collect();
        Attempt { moves, routes: self.routes.clone(), hints }
    }
}

impl SavedWork {
    /// A drawn exercise depends on the name, so work on it belongs to one spelling.
    pub fn key_of(homework: &Homework, index: usize, student: &str) -> String {
        let is_drawn = homework.exercises[index].problem.is_drawn();
        if is_drawn { format!("{index}:{}", plain_name(student)) } else { index.to_string() }
    }

    pub fn is_begun(&self) -> bool {
        !self.attempts.is_empty() || !self.reply.is_empty()
    }

    /// As the learner left it.
    pub fn attempt(&self, key: &str) -> Attempt {
        self.attempts.get(key).map(|saved| saved.now.attempt(saved.hints)).unwrap_or_default()
    }

    /// The best finished answer or, if there is none, the unfinished one. It carries every hint that was taken.
    pub fn best(&self, key: &str) -> Attempt {
        let best = |saved: &SavedAttempt| saved.best.as_ref().unwrap_or(&saved.now).attempt(saved.hints);
        self.attempts.get(key).map(best).unwrap_or_default()
    }

    /// Keeps the moves or routes. `cost` gives a finished answer's figure, of which less is better.
    pub fn record(&mut self, key: &str, attempt: &Attempt, cost: impl Fn(&Attempt) -> Option<i64>) {
        let moves = attempt.moves.iter().map(|step| [step.from, step.to]).collect();
        let now = SavedAnswer { moves, routes: attempt.routes.clone() };
        let SavedAttempt { now: before, best, hints, seen } = self.attempts.remove(key).unwrap_or_default();
        let answers = best.into_iter().chain([before, now.clone()]);
        let finished = answers.filter_map(|answer| Some((cost(&answer.attempt(0))?, answer)));
        let best = finished.min_by_key(|&(cost, _)| cost).map(|(_, answer)| answer);
        let saved = SavedAttempt { now, hints, seen, best };
        if saved != SavedAttempt::default() {
            self.attempts.insert(key.into(), saved);
        }
    }

    /// Counts a hint, unless this one was seen before.
    pub fn take_hint(&mut self, key: &str, hint: u32) {
        let saved = self.attempts.entry(key.into()).or_default();
        saved.hints += usize::from(saved.seen.insert(hint));
    }

    /// The same work under another name.
    pub fn renamed(self, student: &str) -> Self {
        let first = if self.first_name.is_empty() { &self.student } else { &self.first_name };
        let is_worth_telling = self.is_begun() && plain_name(first) != plain_name(student);
        Self {
            first_name: if is_worth_telling { first.clone() } else { String::new() },
            student: student.into(),
            ..self
        }
    }

    /// Parts a value that held a whole browser's work. A drawn exercise goes to its name, and the rest to the last name.
    pub(super) fn by_student(mut self) -> Vec<Self> {
        let own = plain_name(&self.student);
        let owner = |key: &str| key.split_once(':').map(|(_, name)| name.to_owned()).filter(|name| *name != own);
        let mut others: BTreeMap<String, Self> = BTreeMap::new();
        for (key, attempt) in self.attempts.extract_if(.., |key, _| owner(key).is_some()) {
            let student = owner(&key).unwrap_or_default();
            others.entry(student.clone()).or_insert(Self { student, ..Self::default() }).attempts.insert(key, attempt);
        }
        others.into_values().chain([self]).collect()
    }

    /// Adds the answers that this work lacks.
    pub fn take_in(&mut self, other: Self) {
        other.attempts.into_iter().for_each(|(key, attempt)| _ = self.attempts.entry(key).or_insert(attempt));
        for (own, others) in [(&mut self.student, other.student), (&mut self.reply, other.reply)] {
            if own.is_empty() {
                *own = others;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn moves(count: usize) -> Attempt {
        Attempt { moves: vec![Move { from: 0, to: 1 }; count], ..Attempt::default() }
    }

    /// Here an answer of three moves or five is finished.
    fn cost(attempt: &Attempt) -> Option<i64> {
        Some(attempt.moves.len() as i64).filter(|count| [3, 5].contains(count))
    }

    #[test]
    fn work_is_kept_in_the_form_that_version_1_gave_it() {
        let text = r#"{"student":"Ana","reply":"So","done":{"walls":true},"attempts":{"walls":{"moves":[[0,2]],"routes":[[1],[0]],"hints":3}}}"#;
        let work: SavedWork = serde_json::from_str(text).unwrap();
        let attempt = Attempt { moves: vec![Move { from: 0, to: 2 }], routes: vec![vec![1], vec![0]], hints: 3 };
        assert_eq!([work.attempt("walls"), work.best("walls")], [attempt.clone(), attempt]);
        assert_eq!(serde_json::to_string(&work).unwrap(), text);
    }

    #[test]
    fn the_best_finished_answer_outlasts_a_stray_move_a_restart_and_a_worse_try() {
        let mut work = SavedWork::default();
        for (now, best) in [(1, 1), (5, 5), (6, 5), (0, 5), (3, 3), (0, 3), (5, 3)] {
            work.record("a", &moves(now), cost);
            work = serde_json::from_str(&serde_json::to_string(&work).unwrap()).unwrap();
            assert_eq!([work.attempt("a"), work.best("a")], [moves(now), moves(best)]);
        }
    }

    #[test]
    fn a_finished_answer_that_version_1_stored_is_kept_as_the_best() {
        let mut work: SavedWork = serde_json::from_str(r#"{"attempts":{"a":{"moves":[[0,1],[0,1],[0,1]]}}}"#).unwrap();
        work.record("a", &moves(0), cost);
        assert_eq!(work.best("a"), moves(3));
    }

    #[test]
    fn the_same_hint_counts_once_and_a_restart_keeps_the_count() {
        let mut work = SavedWork::default();
        [7, 8, 7].into_iter().for_each(|hint| work.take_hint("a", hint));
        work.record("a", &moves(0), cost);
        work.take_hint("a", 8);
        assert_eq!(work.best("a").hints, 2);
    }
}
