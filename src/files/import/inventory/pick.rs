//! Picks one of a file's sheets, blocks or vessels, or asks which.

use std::collections::HashMap;

use crate::files::import::log::{Log, needs};
use crate::files::{Alternatives, Fault, Setting};
use crate::model::words::last_part;
use crate::present::notes::{Candidate, Pickable, Query, Shortlist, TableFault};

/// The most that are offered in a list. Any of the rest can still be named.
const MOST_OFFERED: usize = 300;

pub(super) struct Picker {
    pub what: Pickable,
    /// Each name, with its number of rows.
    pub all: Vec<(String, usize)>,
}

impl Picker {
    /// With nothing `wanted` and more than one to pick from, asks, and goes on with `suggestion`.
    pub fn pick(mut self, wanted: Option<&str>, suggestion: &str, log: &mut Log) -> Result<Alternatives, Fault> {
        let what = self.what;
        let setting = match what {
            Pickable::Sheet => Setting::Sheet,
            Pickable::Block => Setting::Block,
            Pickable::Vessel | Pickable::Voyage => Setting::Vessel,
        };
        let found = || Shortlist::of(self.all.iter().map(|(name, rows)| Candidate::new(name, *rows)));
        let chosen = match wanted {
            Some(wanted) => {
                let names = || self.all.iter().map(|(name, _)| name);
                let fitting: Vec<&String> = names().filter(|name| answers(name, wanted)).collect();
                let only_fit = fitting.first().copied().filter(|_| fitting.len() == 1);
                let exact = names().find(|name| is_same(name, wanted.trim()));
                let missing = || needs(setting, TableFault::NoSuch { what, wanted: wanted.into(), all: found() });
                exact.or(only_fit).ok_or_else(missing)?.clone()
            }
            None => {
                if self.all.len() > 1 {
                    log.ask(setting, Query::WhichOne { what, all: found() }, suggestion.into());
                }
                suggestion.into()
            }
        };
        let mut offered = 0..;
        self.all.retain(|(name, _)| offered.next() < Some(MOST_OFFERED) || *name == chosen);
        Ok(Alternatives { all: self.all, chosen })
    }
}

/// Letter case and white space are no difference between two names.
pub(super) fn is_same(a: &str, b: &str) -> bool {
    a == b || folded(a) == folded(b)
}

pub(super) fn folded(name: &str) -> String {
    if name.bytes().all(|mark| mark.is_ascii_graphic()) {
        return name.to_ascii_uppercase();
    }
    name.to_uppercase().replace(|c: char| c.is_whitespace() || matches!(c, '\u{ad}' | '\u{200b}'), "")
}

/// For each of the names, its first spelling, with single spaces.
pub(super) fn spellings<'a>(names: impl Iterator<Item = &'a str>) -> HashMap<&'a str, String> {
    let (mut firsts, mut spellings) = (HashMap::<String, String>::new(), HashMap::new());
    for name in names {
        let tidy = || name.split_whitespace().collect::<Vec<_>>().join(" ");
        spellings.entry(name).or_insert_with(|| firsts.entry(folded(name)).or_insert_with(tidy).clone());
    }
    spellings
}

/// Whether `wanted` is the name or its last part, as `1A` is of `Y-MED-1A`.
pub(super) fn answers(name: &str, wanted: &str) -> bool {
    is_same(name, wanted) || is_same(last_part(name), wanted.trim_matches(|c: char| !c.is_alphanumeric()))
}

/// The different names in order of appearance, each with its count.
pub(super) fn tally<S: AsRef<str>>(names: impl Iterator<Item = S>) -> Vec<(String, usize)> {
    let mut counts: Vec<(String, usize)> = Vec::new();
    let mut places: HashMap<String, usize> = HashMap::new();
    for name in names {
        let place = *places.entry(folded(name.as_ref())).or_insert(counts.len());
        match counts.get_mut(place) {
            Some((_, count)) => *count += 1,
            None => counts.push((name.as_ref().into(), 1)),
        }
    }
    counts
}

/// The first of those with the highest count.
pub(super) fn commonest(counts: &[(String, usize)]) -> String {
    counts.iter().rev().max_by_key(|(_, count)| count).map(|(name, _)| name.clone()).unwrap_or_default()
}
