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

/// The text in runs, each with whether it is a code: a container's number, a slot, or a crane's or a block's name.
/// These are the user's own, in any form, so they are known by their look.
pub fn code_runs(text: &str) -> Vec<(&str, bool)> {
    let (mut runs, mut plain_from, mut at) = (Vec::new(), 0, 0);
    for word in text.split(' ') {
        let core = word.trim_matches(|c: char| !c.is_alphanumeric());
        let opens_sentence = at == 0 || text[..at].ends_with(". ");
        if is_code(core) && !(core == "A" && opens_sentence && text != "A") {
            let start = at + word.find(core).unwrap_or(0);
            runs.extend([(&text[plain_from..start], false), (core, true)]);
            plain_from = start + core.len();
        }
        at += word.len() + 1;
    }
    runs.push((&text[plain_from..], false));
    runs.retain(|(run, _)| !run.is_empty());
    runs
}

fn is_code(word: &str) -> bool {
    let has = |test: fn(char) -> bool| word.chars().any(test);
    let is_plain_number = word.parse::<f64>().is_ok() && word.len() < 6 && !word.starts_with('0') || word == "0";
    let is_figure =
        is_plain_number || word.contains(':') || word.matches('.').count() == 1 && !has(char::is_alphabetic);
    match has(|c| c.is_ascii_digit()) {
        true => !is_figure || has(char::is_alphabetic),
        false => has(char::is_uppercase) && !has(char::is_lowercase),
    }
}

#[cfg(test)]
mod tests {
    use super::code_runs;

    #[test]
    fn codes_are_told_from_words_and_figures() {
        let text = "A crane, RTG7, takes container 4 (MSKU1234567) from 44-03-2 to stack B, 07 or 120305 at 1:12:30, in 2.50 min.";
        let runs = code_runs(text);
        let codes = Vec::from_iter(runs.iter().filter(|run| run.1).map(|run| run.0));
        assert_eq!(codes, ["RTG7", "MSKU1234567", "44-03-2", "B", "07", "120305"]);
        assert_eq!(String::from_iter(runs.iter().map(|run| run.0)), text);
        assert_eq!([code_runs("A"), code_runs("")], [vec![("A", true)], vec![]]);
    }
}
