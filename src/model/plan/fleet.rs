//! One fleet for the whole yard: its cranes, their transfers and their breaks.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Breaks;
use crate::model::words::last_part;
use crate::model::yard::{Block, CraneStart, Time, limits};

/// What the planner has.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct YardFleet {
    pub roster: Roster,
    /// From the last bay in one block to the first in another.
    pub transfer: Time,
    pub breaks: Breaks,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Roster {
    Listed(Vec<FleetCrane>),
    /// As few as finish in the window.
    Fewest,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FleetCrane {
    pub name: Arc<str>,
    /// Where it stands. `None` lets the plan choose. It may be a block that has no plan.
    pub block: Option<String>,
    /// Its bay in that block, and from when it is free. Only a plan that is made during the night knows them.
    pub start: CraneStart,
}

/// A ship plan's part that no one block holds. Each block's schedule has the cranes' stays in it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FleetPlan {
    /// Each block has the name that the yard gives it.
    pub asked: YardFleet,
    /// Those of the roster, or as many as were found to be the fewest.
    pub cranes: Vec<FleetCrane>,
    pub bound: Option<FleetBound>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FleetBound {
    /// These cranes do the bays' work, as it stands, no sooner.
    Finish(Time),
    /// No plan at all clears more in the window.
    Cleared(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum InvalidFleet {
    Size(usize),
    Name(String),
    /// Such as "3@44" or "2 cranes".
    CountOrName(String),
    NameUsedTwice(String),
    /// Nothing follows this crane's `@`.
    NoBlock(String),
    NoSuchBlock {
        crane: String,
        block: String,
    },
    /// The name fits several blocks.
    WhichBlock {
        crane: String,
        block: String,
    },
    Transfer(Time),
    FewestWithoutWindow,
    /// The block has start bays, ready times or rail ends, which are for cranes that never leave it.
    OwnCranes(String),
}

impl Default for YardFleet {
    fn default() -> Self {
        Self { roster: Roster::numbered(3), transfer: Self::USUAL_TRANSFER, breaks: Breaks::default() }
    }
}

impl YardFleet {
    pub const USUAL_TRANSFER: Time = Time::from_secs(900);
    pub const LONGEST_TRANSFER: Time = Time::from_secs(36_000);

    pub fn validate(&self) -> Result<(), InvalidFleet> {
        if !(Time::ZERO..=Self::LONGEST_TRANSFER).contains(&self.transfer) {
            return Err(InvalidFleet::Transfer(self.transfer));
        }
        self.roster.listed().map_or(Ok(()), FleetCrane::validate_all)
    }
}

impl Roster {
    pub fn numbered(count: usize) -> Self {
        Self::Listed(FleetCrane::numbered(count))
    }

    pub fn listed(&self) -> Option<&[FleetCrane]> {
        match self {
            Self::Listed(cranes) => Some(cranes),
            Self::Fewest => None,
        }
    }

    /// The first so many of `cranes`, and after them new ones that start where the plan likes.
    pub fn resized(cranes: &[FleetCrane], count: usize) -> Self {
        let is_new = |new: &FleetCrane| cranes.iter().all(|crane| crane.name != new.name);
        let spare = FleetCrane::numbered(2 * limits::CRANES).into_iter().skip(cranes.len()).filter(is_new);
        Self::Listed(cranes.iter().cloned().chain(spare).take(count).collect())
    }
}

impl FleetCrane {
    pub const LONGEST_NAME: usize = 24;

    pub fn numbered(count: usize) -> Vec<Self> {
        (1..=count).map(|number| Self::new(&number.to_string(), None)).collect()
    }

    pub fn new(name: &str, block: Option<&str>) -> Self {
        Self { name: name.into(), block: block.map(String::from), start: CraneStart::default() }
    }

    pub fn validate_all(cranes: &[Self]) -> Result<(), InvalidFleet> {
        if !(1..=limits::CRANES).contains(&cranes.len()) {
            return Err(InvalidFleet::Size(cranes.len()));
        }
        for (index, Self { name, block, .. }) in cranes.iter().enumerate() {
            let has_marks = name.contains(|c: char| c.is_control() || ",;@".contains(c));
            if has_marks || name.trim().is_empty() || name.chars().count() > Self::LONGEST_NAME {
                return Err(InvalidFleet::Name(name.to_string()));
            }
            if cranes[..index].iter().any(|other| other.name.to_lowercase() == name.to_lowercase()) {
                return Err(InvalidFleet::NameUsedTwice(name.to_string()));
            }
            if block.as_ref().is_some_and(|block| block.trim().is_empty()) {
                return Err(InvalidFleet::NoBlock(name.to_string()));
            }
        }
        Ok(())
    }

    /// The index of the block where it stands. "44" names "Block 44", and so does "Y-44".
    pub fn block_among<'a>(&self, names: impl Iterator<Item = &'a str> + Clone) -> Result<Option<usize>, InvalidFleet> {
        let Some(wanted) = &self.block else { return Ok(None) };
        let last_part = |name: &str| last_part(name).trim_start_matches('0').to_lowercase();
        if let Some(exact) = names.clone().position(|name| name.to_lowercase() == wanted.to_lowercase()) {
            return Ok(Some(exact));
        }
        let mut fitting = names.enumerate().filter(|(_, name)| last_part(name) == last_part(wanted));
        match (fitting.next(), fitting.next()) {
            (only, None) => Ok(only.map(|(index, _)| index)),
            _ => Err(InvalidFleet::WhichBlock { crane: self.name.to_string(), block: wanted.clone() }),
        }
    }
}

impl Block {
    /// Such a block takes no crane from a fleet.
    pub fn has_own_cranes(&self) -> bool {
        self.rail_ends || self.crane_starts.iter().any(|&start| start != CraneStart::default())
    }
}

/// Reads "3", "fewest" and "RTG7, RTG9@44".
impl FromStr for Roster {
    type Err = InvalidFleet;

    fn from_str(text: &str) -> Result<Self, InvalidFleet> {
        let text = text.trim();
        let crane = |part: &str| {
            let (name, block) = part.split_once('@').map_or((part, None), |(name, block)| (name, Some(block)));
            FleetCrane::new(name.trim(), block.map(str::trim))
        };
        let first_word = text.split(['@', ' ']).next().and_then(|word| word.parse::<usize>().ok());
        let is_a_count_and_more =
            !text.contains([',', ';']) && first_word.is_some_and(|count| (2..=limits::CRANES).contains(&count));
        let cranes = match text.parse::<f64>().ok().filter(|_| !text.contains(char::is_alphabetic)) {
            _ if text.eq_ignore_ascii_case("fewest") => return Ok(Self::Fewest),
            Some(count) if count.fract() != 0.0 || count < 0.0 => return Err(InvalidFleet::Name(text.into())),
            Some(count) if count > limits::CRANES as f64 => return Err(InvalidFleet::Size(count as usize)),
            Some(count) => FleetCrane::numbered(count as usize),
            None if is_a_count_and_more => return Err(InvalidFleet::CountOrName(text.into())),
            None if text.split([',', ';']).any(|part| part.matches('@').count() > 1) => {
                return Err(InvalidFleet::Name(text.into()));
            }
            None => text.split([',', ';']).filter(|part| !part.trim().is_empty()).map(crane).collect(),
        };
        FleetCrane::validate_all(&cranes).map(|()| Self::Listed(cranes))
    }
}

/// As it is read.
impl fmt::Display for Roster {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = |FleetCrane { name, block, .. }: &FleetCrane| {
            block.as_ref().map_or_else(|| name.to_string(), |block| format!("{name}@{block}"))
        };
        match self.listed() {
            None => f.write_str("fewest"),
            Some(cranes) if cranes == FleetCrane::numbered(cranes.len()) => cranes.len().fmt(f),
            Some(cranes) => f.write_str(&cranes.iter().map(entry).collect::<Vec<_>>().join(", ")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_roster_reads_back_as_it_is_written() {
        for text in ["3", "fewest", "RTG7, RTG9@44", "7, 9", "East"] {
            assert_eq!(text.parse::<Roster>().unwrap().to_string(), text);
        }
        for text in
            ["", "0", "17", "-1", "2.5", "A,a", "A@", "@44", "A@1@2", "3@44", "2 cranes", "99999999999999999999"]
        {
            assert!(text.parse::<Roster>().is_err(), "{text}");
        }
        let named: Roster = "A, 3".parse().unwrap();
        assert_eq!(Roster::resized(named.listed().unwrap(), 3).to_string(), "A, 3, 4");
    }

    #[test]
    fn a_block_is_found_by_the_last_part_of_its_name() {
        let names = ["Block 44", "Block 1A", "North 7", "South 07"];
        let found = |block: &str| FleetCrane::new("A", Some(block)).block_among(names.into_iter()).ok();
        assert_eq!(["44", "Y-1a", "north 7", "9"].map(found), [Some(0), Some(1), Some(2), None].map(Some));
        assert_eq!(found("7"), None);
    }
}
