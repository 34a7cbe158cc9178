//! Which plan a set of work orders is for, so that a driver can tell an old sheet from a new one.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::model::yard::{InvalidText, ShiftStart, WantedValue};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PlanIssue {
    /// From 1. Each plan of a job whose orders are given out takes the next.
    pub number: u32,
    pub date: IssueDate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct IssueDate {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

/// What work orders need that the plan does not hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct SheetHeading {
    pub shift: Option<ShiftStart>,
    pub issue: Option<PlanIssue>,
}

impl fmt::Display for PlanIssue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Issue {}, {}", self.number, self.date)
    }
}

impl fmt::Display for IssueDate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

impl FromStr for IssueDate {
    type Err = InvalidText;

    fn from_str(text: &str) -> Result<Self, InvalidText> {
        let read = || {
            let [year, month, day] = text.trim().split('-').collect::<Vec<_>>()[..] else { return None };
            Some(Self { year: year.parse().ok()?, month: month.parse().ok()?, day: day.parse().ok()? })
        };
        let exists = |&Self { year, month, day }: &Self| {
            let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
            let days = [31, 28 + u8::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
            (1000..10_000).contains(&year)
                && days.get(usize::from(month).wrapping_sub(1)).is_some_and(|&last| (1..=last).contains(&day))
        };
        read().filter(exists).ok_or_else(|| InvalidText::new(text, WantedValue::Date))
    }
}

#[cfg(test)]
mod tests {
    use super::IssueDate;

    #[test]
    fn only_a_day_that_exists_is_a_date() {
        assert_eq!("2032-2-29".parse::<IssueDate>().unwrap().to_string(), "2032-02-29");
        for text in ["2030-02-29", "05-03-2030", "2030-00-01", "2030-03", "tonight"] {
            assert!(text.parse::<IssueDate>().is_err(), "{text}");
        }
    }
}
