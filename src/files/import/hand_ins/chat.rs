//! Answers in running text, such as a chat or mail. The sender stands before the code, or on a line above it.

use super::codes::find_codes;
use super::plain_text::plain_text;
use crate::files::links::HandIn;
use crate::study::homework::Person;

const MOST_LINES_ABOVE: usize = 12;
const MOST_NAME_WORDS: usize = 5;
/// Chats write these beside a time.
const TIME_WORDS: &str = "am pm a.m. p.m. at today yesterday utc gmt edited monday tuesday wednesday thursday friday \
                          saturday sunday 今天 昨天 上午 下午";
/// Text with any of these is a message, and no name.
const MESSAGE_WORDS: &str = "answer answers attached code codes date dear hello here here's hey hi homework is it's \
                             mine please prof professor regards sent sorry subject thank thanks this cc";
const MESSAGE_SIGNS: [&str; 7] = ["?", "!", "。", "作业", "答案", "老师", "谢谢"];

pub(super) fn hand_ins(text: &str) -> Vec<HandIn> {
    let text = plain_text(text);
    let (mut hand_ins, mut from) = (Vec::new(), 0);
    for found in find_codes(&text) {
        let before = &text[from..found.span.start];
        // What follows a code on its line is that code's.
        let (above, beside) = match before.rsplit_once('\n') {
            Some((above, beside)) if from > 0 => (above.split_once('\n').map_or("", |(_, above)| above), beside),
            Some(parts) => parts,
            None => ("", before),
        };
        from = found.span.end;
        let after = text[from..].lines().next().unwrap_or_default();
        let on_its_line = sender_in(beside).or_else(|| in_next_cell(after));
        hand_ins.extend(empty_answers(above).filter(|_| on_its_line.is_some()));
        let sender = on_its_line.or_else(|| sender_above(above)).unwrap_or_default();
        hand_ins.push(HandIn { sender, at: None, code: found.code });
    }
    hand_ins.extend(empty_answers(&text[from..]).filter(|_| from > 0));
    hand_ins
}

/// Lines such as "Ana:", with nothing after the name.
fn empty_answers(text: &str) -> impl Iterator<Item = HandIn> {
    let senders = text.lines().filter(|line| line.trim_end().ends_with(':')).filter_map(sender_in);
    senders.map(|sender| HandIn { sender, ..HandIn::default() })
}

fn in_next_cell(after: &str) -> Option<Person> {
    sender_in(after.strip_prefix('\t')?)
}

/// A message's heading has a time or an address, and is surer than a short line of the message itself.
fn sender_above(above: &str) -> Option<Person> {
    let lines: Vec<&str> = above.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let near = (0..lines.len()).rev().take(MOST_LINES_ABOVE).filter(|&index| !lines[index].starts_with("To:"));
    let heading = |index: usize| {
        let own = sender_in(lines[index]);
        match lines[index].split_whitespace().any(is_clock) {
            true => own.or_else(|| sender_in(lines[index.checked_sub(1)?]).filter(|_| !lines[index].contains(": "))),
            false => own.filter(|sender| !sender.email.is_empty()),
        }
    };
    near.clone().find_map(heading).or_else(|| near.clone().find_map(|index| sender_in(lines[index])))
}

/// Who a line or a row names, if anyone. Its times and dates are passed over, and so is what follows a colon.
pub(super) fn sender_in(line: &str) -> Option<Person> {
    let line = line.trim().trim_start_matches("From:");
    let mut sender = Person::default();
    let mut takes_other_half = false;
    let cells = line.split(['\t', ',', ';', '[', ']', '"']).map(without_times).collect::<Vec<_>>().join("\t");
    let named: Vec<&str> =
        cells.split(':').next().unwrap_or_default().split('\t').filter(|cell| !cell.is_empty()).collect();
    for cell in &named {
        let found = Person::typed(cell);
        let name = Some(found.name.clone()).filter(|name| is_name(name)).unwrap_or_default();
        // "Ruiz, Ana" is one name, but "Ana Ruiz, Logistics, 2" is a name and a course.
        let may_be_half = !name.is_empty() && (!name.contains(' ') || named.len() == 2);
        if takes_other_half && may_be_half {
            sender.name = format!("{} {name}", sender.name);
        }
        takes_other_half = may_be_half && sender.name.is_empty();
        sender.complete(&Person { name, ..found });
    }
    // A number in a sentence is nobody's.
    let is_sentence = sender.name.is_empty() && sender.email.is_empty() && cells.split(' ').count() > 2;
    (!sender.is_unknown() && !is_sentence).then_some(sender)
}

fn without_times(cell: &str) -> String {
    let has_clock = cell.split_whitespace().any(is_clock);
    let is_date = |word: &str| {
        let parts: Vec<&str> = word.trim_matches(['(', ')']).split(['/', '-', '.']).collect();
        parts.len() > 1 && parts.iter().all(|part| (1..=4).contains(&part.len()) && part.parse::<u16>().is_ok())
    };
    let is_year = |word: &str| word.parse::<u16>().is_ok_and(|year| (2000..2100).contains(&year));
    let is_time =
        |word: &&str| is_clock(word) || is_date(word) || has_clock && (is_among(TIME_WORDS, word) || is_year(word));
    cell.split_whitespace().filter(|word| !is_time(word)).collect::<Vec<_>>().join(" ")
}

fn is_clock(word: &str) -> bool {
    word.split_once(':').is_some_and(|(hours, rest)| {
        hours.ends_with(|c: char| c.is_ascii_digit()) && rest.starts_with(|c: char| c.is_ascii_digit())
    })
}

fn is_name(text: &str) -> bool {
    let words: Vec<&str> = text.split_whitespace().collect();
    text.chars().any(char::is_alphabetic)
        && words.len() <= MOST_NAME_WORDS
        && !words.iter().any(|word| is_among(MESSAGE_WORDS, word.trim_end_matches('.')))
        && !MESSAGE_SIGNS.iter().any(|sign| text.contains(sign))
}

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed.eq_ignore_ascii_case(word))
}
