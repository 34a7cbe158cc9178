//! How a message shows users' text and long lists.

use std::fmt;

/// Users' text as a message shows it: on one line, cut short, and unable to steer a terminal.
pub fn excerpt(text: &str, most: usize) -> String {
    let mut shown: String = text.chars().take(most).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(most).is_some() {
        shown.push('…');
    }
    shown
}

pub fn quoted(text: &str) -> String {
    format!("\"{}\"", excerpt(text, 40))
}

/// The first few of a list, and how many more there are.
pub fn listed<T: fmt::Display>(items: impl IntoIterator<Item = T>) -> String {
    const SHOWN: usize = 12;
    let mut items = items.into_iter();
    let shown: Vec<String> = items.by_ref().take(SHOWN).map(|item| excerpt(&item.to_string(), 60)).collect();
    match items.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
