//! Small pieces of wording.

use crate::model::yard::Time;

/// "1 crane", "2 cranes".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn hours(time: Time) -> f64 {
    time.minutes() / 60.0
}

/// With nothing rounded away, for a time that the user gave: "5 h 43 min 20 s".
pub fn exactly(time: Time) -> String {
    let millis = time.millis();
    let parts = [
        ((millis / 3_600_000) as f64, "h"),
        ((millis / 60_000 % 60) as f64, "min"),
        ((millis % 60_000) as f64 / 1000.0, "s"),
    ];
    let named: Vec<_> =
        parts.iter().filter(|part| part.0 > 0.0).map(|(count, unit)| format!("{count} {unit}")).collect();
    if named.is_empty() { "0 s".into() } else { named.join(" ") }
}
