//! Takes off what editors and course sites put around and into an answer.

use html5gum::{DefaultEmitter, Token, Tokenizer};

use super::super::inventory::narrow;

/// The text with no markup, no invisible marks, no full-width letters, and one kind of dash.
pub(super) fn plain_text(text: &str) -> String {
    let plain = |mark: char| match mark {
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}' => None,
        '\u{2010}'..='\u{2015}' | '\u{2212}' => Some('-'),
        _ => Some(mark),
    };
    let is_markup = ["</", "<br", "<BR", "<wbr", "&#", "&nbsp;", "&shy;"].iter().any(|sign| text.contains(sign));
    let shown = if is_markup { shown_text(text) } else { text.into() };
    narrow(&shown).chars().filter_map(plain).collect()
}

fn shown_text(markup: &str) -> String {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let (mut shown, mut is_hidden) = (String::new(), false);
    for token in Tokenizer::new_with_emitter(markup, emitter).flatten() {
        let (name, opens) = match token {
            Token::StartTag(tag) => (tag.name, true),
            Token::EndTag(tag) => (tag.name, false),
            Token::String(text) if !is_hidden => {
                shown += &String::from_utf8_lossy(&text);
                continue;
            }
            _ => continue,
        };
        match name.as_slice() {
            b"script" | b"style" | b"title" => is_hidden = opens,
            b"a" | b"b" | b"code" | b"em" | b"font" | b"i" | b"span" | b"strong" | b"u" | b"wbr" => {}
            b"td" | b"th" => shown.push('\t'),
            // An address in angle brackets.
            address if address.contains(&b'@') => shown += &String::from_utf8_lossy(address),
            _ => shown.push('\n'),
        }
    }
    shown
}
