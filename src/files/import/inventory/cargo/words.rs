//! Special cargo as people say it, and as they deny it.

use super::figures::un_number;
use crate::files::import::inventory::names::{key, words};
use crate::files::import::inventory::numbers::is_blank;
use crate::model::yard::{Special, Specials};

/// For each class: whole words, the starts of words or of phrases, and East Asian words, which have no spaces around them.
const CLASSES: [(Special, &str, &str, &str); 4] = [
    (
        Special::OutOfGauge,
        "oog odc",
        "outofgauge flatrack opentop platform plataforma techoabierto sobredim overheight overwidth overlength \
         overdim oversize awkward",
        "框架 开顶 開頂 平板箱 平板柜 超限 超高 超宽 超寬",
    ),
    (
        Special::Hazardous,
        "dg dgr imo haz danger",
        "hazard hazmat dangerous imdg flammable corrosive explosive peligr perigos pericolos dangereu gefahrgut gevaarlijk berbahaya опасн nguyhi",
        "危险 危險 危険 危品 위험",
    ),
    (Special::Hold, "hold holds held hld onhold customshold blocked", "retenid donotmove", "扣留 扣箱 扣货 扣关 扣關"),
    (
        Special::Reefer,
        "rf reef rfr frozen chilled",
        "reefer refrigerated refrigerad frigorif",
        "冷藏 冷冻 冷凍 冷箱 冷柜 冷櫃",
    ),
];
const DENIALS: [&str; 7] = ["no", "non", "not", "sin", "without", "nil", "kein"];
/// These may stand between a denial and what it denies, as in "non-operating reefer".
const FILLERS: [&str; 7] = ["a", "on", "es", "carga", "operating", "operative", "active"];

/// The classes that a text names in words, and does not deny.
pub fn named_in(text: &str) -> Specials {
    let is_reference = || !text.contains(' ') && text.bytes().filter(u8::is_ascii_digit).count() > 4;
    if !text.contains(char::is_alphabetic) || is_reference() {
        return Specials::NONE;
    }
    let in_chinese = CLASSES.iter().filter(|(.., chinese)| !text.is_ascii() && says_in_chinese(text, chinese));
    let in_clauses = text.split([',', ';', '|', '(', ')', '.', '\n']).flat_map(|clause| in_clause(clause).iter());
    in_chinese.map(|&(class, ..)| class).chain(in_clauses).collect()
}

fn says_in_chinese(text: &str, words: &str) -> bool {
    let is_denied = |at: usize| ["非", "无", "無", "不是"].iter().any(|no| text[..at].ends_with(no));
    words.split(' ').any(|word| text.match_indices(word).any(|(at, _)| !is_denied(at)))
}

fn in_clause(clause: &str) -> Specials {
    const MOST_WORDS: usize = 100;
    let words: Vec<String> = words(clause).take(MOST_WORDS).map(key).collect();
    let is_denied = |at: usize| {
        let before = words[..at].iter().rev().find(|word| !FILLERS.contains(&word.as_str()));
        let is_answered_no = matches!(&words[at + 1..], [answer] if ["no", "n", "false", "released", "cleared"].contains(&answer.as_str()));
        before.is_some_and(|word| DENIALS.contains(&word.as_str())) || is_answered_no
    };
    (0..words.len()).filter_map(|at| class_at(&words[at..]).filter(|_| !is_denied(at))).collect()
}

/// The class that these words begin with.
fn class_at(words: &[String]) -> Option<Special> {
    match words {
        // A ship has an IMO number of seven digits.
        [imo, number, ..] if imo == "imo" && number.len() == 7 && number.parse::<u32>().is_ok() => return None,
        [un, number, ..] if un == "un" && un_number(number).is_some() => return Some(Special::Hazardous),
        _ => {}
    }
    let phrase = words[..words.len().min(3)].concat();
    let fits = |(_, whole, starts, _): &&(Special, &str, &str, &str)| {
        whole.split(' ').any(|word| word == words[0]) || starts.split(' ').any(|start| phrase.starts_with(start))
    };
    CLASSES.iter().find(fits).map(|&(class, ..)| class)
}

/// A flag is set by anything but a plain no: a class, a temperature, a reason.
pub fn is_flagged(cell: &str) -> bool {
    const NO: &str = "n no non not false f falso off nil nein nee nej nao não ninguno ninguna nothing negative không нет \
        gen general generalcargo drycargo nh notregulated nonregulated tidak hayır normal standard dry seco gp nor ambient ig ingauge released cleared liberado \
        否 不 不是 非 無 普 普通 普货 普貨 放行 なし";
    // A denial has no figure in it. Most cells of most columns do, and are spared the rest.
    if cell.bytes().any(|mark| matches!(mark, b'1'..=b'9')) {
        return true;
    }
    if is_blank(cell) || cell == "☐" {
        return false;
    }
    let word = key(cell);
    let is_zero = !word.is_empty() && word.bytes().all(|mark| mark == b'0');
    !is_zero && !NO.split(' ').any(|no| no == word) && !is_denial(cell)
}

/// Such as "Non-DG" or "No aplica". "Not released" denies no class, and so is a flag.
fn is_denial(cell: &str) -> bool {
    let mut words = words(cell).map(key);
    let first = words.next().unwrap_or_default();
    let denied = match ["non", "非", "无", "無"].iter().find_map(|no| first.strip_prefix(no)) {
        Some(rest) => rest,
        None if DENIALS.contains(&first.as_str()) => "",
        None => return false,
    };
    let rest = words.fold(denied.to_owned(), |rest, word| format!("{rest} {word}"));
    let is_general = ["aplica", "applicable", "required"].contains(&rest.trim());
    is_general || named_in(cell).is_empty() && !named_in(&rest).is_empty()
}

pub fn is_yes(cell: &str) -> bool {
    let is_tick = ["☑", "☒", "✓", "✔", "√", "*"].contains(&cell);
    is_tick
        || ["y", "yes", "true", "t", "1", "x", "s", "si", "ja", "oui", "是"]
            .contains(&key(cell.trim_end_matches(".0")).as_str())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flag_is_set_by_anything_but_a_no() {
        for cell in "Y|true|3|1263|-18|CUSTOMS|Sí|是|?|Not released|No move|Note: hazardous|No. 1263|☑".split('|') {
            assert!(is_flagged(cell), "{cell}");
        }
        let noes =
            "|N|false|0|0.0|-|No|否|0/0/0|Non Hazardous|NONHAZ|Not DG|No aplica|Non-operating reefer|非危险品|無|☐";
        for cell in noes.split('|') {
            assert!(!is_flagged(cell), "{cell}");
        }
    }

    #[test]
    fn a_denial_reaches_only_the_word_after_it() {
        use Special::{Hazardous, Hold, OutOfGauge, Reefer};
        for (texts, classes) in [
            (
                "Note: hazardous|Noxious hazardous liquid|No damage, DG|UN1263|not a reefer, IMO 3|危险品",
                &[Hazardous][..],
            ),
            ("Single reefer|non-DG reefer|冷藏箱", &[Reefer]),
            ("CustomsHold; out of gauge", &[OutOfGauge, Hold]),
            ("Not hazardous|Hazardous: no|hold released|非危险品|IMO 9321483|DG123456", &[]),
            ("Household goods|ABC Holdings|Flat screens|Refrigerators|纽扣", &[]),
        ] {
            for text in texts.split('|') {
                assert_eq!(named_in(text), classes.iter().copied().collect(), "{text}");
            }
        }
    }
}
