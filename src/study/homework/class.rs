//! Gathers the marked answers into one row for each student, and chooses the attempt that counts.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::person::{InCommon, PersonKey};
use super::{MarkedAnswer, Person, plain_name};
use crate::present::refusals::UnmarkedCode;

/// What the teacher has said of the class. The browser stores it: add to it, but never rename.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Class {
    pub list: Vec<Person>,
    /// Who on the list a sender is, by the sender's label, where the teacher had to say.
    pub assigned: BTreeMap<String, Person>,
    pub counts: CountedAttempt,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum CountedAttempt {
    #[default]
    Latest,
    Best,
}

#[derive(Clone, Debug, PartialEq)]
pub struct StudentRow {
    /// From the class list, or else from who handed in, or else from the name in the code.
    pub student: Person,
    /// Their place on the class list.
    pub listed: Option<usize>,
    /// The oldest first. An empty answer is here only if there is no other.
    pub attempts: Vec<MarkedAnswer>,
    /// The index of the attempt that counts.
    pub counted: usize,
    /// Senders who are here only by the name in their code, beside another sender.
    pub other_senders: Vec<String>,
}

/// An answer, with what tells whose it is.
struct Claim<'a> {
    arrival: usize,
    answer: &'a MarkedAnswer,
    key: PersonKey,
    name_in_code: Option<String>,
    listed: Option<usize>,
    /// The sender is not on the list, but the name in the code is.
    is_listed_by_code: bool,
}

impl MarkedAnswer {
    /// Who handed it in or, if that is not known, whom the code names.
    pub fn claimant(&self) -> Person {
        if self.handed.sender.is_unknown() { self.named() } else { self.handed.sender.clone() }
    }

    fn named(&self) -> Person {
        self.submission().map(|submission| Person::typed(&submission.student)).unwrap_or_default()
    }
}

impl Class {
    pub const MOST_STUDENTS: usize = 1_000;

    /// `answers` are in the order that they came. With a class list the rows are in its order, and others come last.
    pub fn rows(&self, answers: &[MarkedAnswer]) -> Vec<StudentRow> {
        let list: Vec<PersonKey> = self.list.iter().map(Person::key).collect();
        let mut claims: Vec<Claim> = answers.iter().enumerate().map(|answer| self.claim(answer, &list)).collect();
        // A bare code can join a known sender's row only once that is there.
        claims.sort_by_key(|claim| claim.answer.handed.sender.is_unknown());
        let mut groups: Vec<Vec<Claim>> = Vec::new();
        for claim in claims {
            let on_the_list = |group: &Vec<Claim>| claim.listed.is_some() && group[0].listed == claim.listed;
            let alike = |group: &Vec<Claim>| claim.listed.is_none() && group.iter().any(|other| claim.goes_with(other));
            match groups.iter().position(on_the_list).or_else(|| groups.iter().position(alike)) {
                Some(index) => groups[index].push(claim),
                None => groups.push(vec![claim]),
            }
        }
        groups.sort_by_key(|group| (group[0].listed.unwrap_or(usize::MAX), group[0].arrival));
        groups.into_iter().map(|group| self.row(group)).collect()
    }

    fn claim<'a>(&self, (arrival, answer): (usize, &'a MarkedAnswer), list: &[PersonKey]) -> Claim<'a> {
        let claimant = answer.claimant();
        let key = claimant.key();
        // A name in a chat may be a nickname. A number or an address is surer than what a code says.
        let may_be_nickname = claimant.number.is_empty() && claimant.email.is_empty();
        let by_sender = match self.assigned.get(&claimant.label()) {
            Some(assigned) => assigned.key().place_in(list),
            None => key.place_in(list),
        };
        let listed = by_sender.or_else(|| may_be_nickname.then(|| answer.named().key().place_in(list))?);
        let name_in_code = answer.submission().map(|submission| plain_name(&submission.student));
        Claim { arrival, answer, key, name_in_code, listed, is_listed_by_code: listed != by_sender }
    }

    fn row(&self, mut group: Vec<Claim>) -> StudentRow {
        let listed = group[0].listed;
        let mut student = listed.map_or_else(|| group[0].answer.claimant(), |place| self.list[place].clone());
        group.iter().for_each(|claim| student.complete(&claim.answer.handed.sender));
        group.sort_by_key(|claim| claim.arrival);
        let attempts = attempts_in_order(group.iter().map(|claim| claim.answer));
        let rank = |index: &usize| match self.counts {
            CountedAttempt::Latest => attempts[*index].points().map(|_| Default::default()),
            CountedAttempt::Best => attempts[*index].points(),
        };
        // Of equals this takes the last.
        let counted = (0..attempts.len()).max_by_key(rank).unwrap_or_default();
        let senders = || {
            group.iter().map(|claim| (claim, claim.answer.handed.sender.label())).filter(|(_, label)| !label.is_empty())
        };
        let others =
            senders().filter(|(claim, label)| claim.is_listed_by_code && senders().any(|(_, other)| other != *label));
        let other_senders = Vec::from_iter(BTreeSet::from_iter(others.map(|(_, label)| label)));
        StudentRow { student, listed, attempts, counted, other_senders }
    }
}

impl Claim<'_> {
    fn goes_with(&self, other: &Self) -> bool {
        let is_bare = self.answer.handed.sender.is_unknown();
        let has_same_name_in_code = self.name_in_code.is_some() && self.name_in_code == other.name_in_code;
        match self.key.in_common_with(&other.key) {
            // What was taken for a student's number may be the course's.
            Some(InCommon::NumberOrEmail) if is_bare || !self.key.is_named_unlike(&other.key) => true,
            _ if is_bare && has_same_name_in_code => true,
            // Two students may share a name, and a greeting may have been taken for one.
            Some(InCommon::Name) => {
                is_bare || has_same_name_in_code || self.name_in_code.is_none() || other.name_in_code.is_none()
            }
            _ => false,
        }
    }
}

/// By the course site's times. One with no time is later than all that came before it. The same code counts once.
fn attempts_in_order<'a>(answers: impl Iterator<Item = &'a MarkedAnswer>) -> Vec<MarkedAnswer> {
    let mut latest = None;
    let timed = answers.map(|answer| {
        latest = latest.max(answer.handed.at.as_ref());
        (answer.handed.at.as_ref().or(latest), answer)
    });
    let mut timed: Vec<_> = timed.collect();
    timed.sort_by_key(|&(at, answer)| (answer.marks != Err(UnmarkedCode::Absent), at));
    let mut attempts: Vec<MarkedAnswer> = Vec::new();
    for (_, answer) in timed {
        attempts
            .retain(|old| old.handed.submission != answer.handed.submission && old.marks != Err(UnmarkedCode::Absent));
        attempts.push(answer.clone());
    }
    attempts
}

impl StudentRow {
    pub fn answer(&self) -> &MarkedAnswer {
        &self.attempts[self.counted]
    }
}
