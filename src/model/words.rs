//! Small pieces of wording.

use crate::model::yard::Time;

/// "1 crane", "2 cranes".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn hours(time: Time) -> f64 {
    time.minutes() / 60.0
}
