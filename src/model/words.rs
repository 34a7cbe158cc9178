//! Small pieces of wording.

use crate::model::yard::Time;

/// "1 crane", "2 cranes".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn hours(time: Time) -> f64 {
    time.minutes() / 60.0
}

/// So that no line breaks between a figure and its unit of time.
pub fn with_units_kept(text: &str) -> String {
    let is_unit = |word: &str| matches!(word.trim_end_matches(['.', ',']), "h" | "min" | "s");
    let mut words = text.split(' ');
    let first = words.next().unwrap_or_default().to_owned();
    words.fold(first, |text, word| text + if is_unit(word) { "\u{a0}" } else { " " } + word)
}

/// `1A` of `Y-MED-1A`.
pub fn last_part(name: &str) -> &str {
    name.rsplit(|c: char| !c.is_alphanumeric()).find(|part| !part.is_empty()).unwrap_or(name)
}
