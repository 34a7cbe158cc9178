//! Says once what holds for many of a yard's blocks.

use crate::present::notes::listed;

/// So many words tell one kind of remark from another.
const TELLING_WORDS: usize = 7;

/// Gathers remarks that differ only in their figures. Each has its block's name, its text, and whatever goes with it.
pub(super) fn gathered<T>(remarks: Vec<(&str, String, T)>, blocks: usize) -> Vec<(String, T)> {
    let mut kinds: Vec<(String, Vec<&str>, Vec<String>, T)> = Vec::new();
    for (block, text, rest) in remarks {
        let own = kind(&text);
        match kinds.iter_mut().find(|(known, names, ..)| *known == own && names.last() != Some(&block)) {
            Some((_, names, texts, _)) => {
                names.push(block);
                texts.push(text);
            }
            None => kinds.push((own, vec![block], vec![text], rest)),
        }
    }
    let word = |(_, names, texts, rest): (String, Vec<&str>, Vec<String>, T)| {
        let (first, is_everywhere) = (&texts[0], names.len() == blocks);
        let text = match texts.iter().all(|text| text == first) {
            true if is_everywhere => first.clone(),
            true => format!("{}: {first}", listed(names)),
            false if is_everywhere => {
                format!("{}: {first} Likewise in the other blocks, with their own figures.", names[0])
            }
            false => format!("{}: {first} Likewise, with their own figures: {}.", names[0], listed(&names[1..])),
        };
        (text, rest)
    };
    kinds.into_iter().map(word).collect()
}

fn kind(text: &str) -> String {
    let words =
        text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty() && !word.contains(char::is_numeric));
    words.take(TELLING_WORDS).map(|word| word.trim_end_matches('s')).collect()
}
