//! Reads a container's length and its special cargo, from size and type codes and from flag columns.

use super::names::{holds_any, key};
use super::numbers::{Notation, is_blank, narrow};
use super::table::Inventory;
use crate::files::Role;
use crate::files::import::grid::Row;
use crate::model::yard::{Length, Special, Specials};

/// For each class: its flag column, its two-letter type codes, and parts of the words for it.
const CLASSES: [(Special, Role, &str, &str); 4] = [
    (
        Special::OutOfGauge,
        Role::OutOfGauge,
        "OT OS OH OQ UT UP FR FL FB FF FQ PF PL PC PS PT",
        "oog outofgauge flat opentop platform plataforma techoabierto sobredim overheight 框架 开顶 開頂 平板 超限",
    ),
    (Special::Hazardous, Role::Hazardous, "DG", "hazard hazmat danger imdg peligr 危"),
    (Special::Hold, Role::Hold, "", "hold retenid 扣"),
    (Special::Reefer, Role::Reefer, "RF RH RE RT RQ RS RC HR", "reefer refriger frigor 冷"),
];
const PLAIN_TYPES: &str = "GP DC DV DR HC HQ HG ST SD TK TN TD TG BU BK VH PW";
const MADE_UP: &str = "madeup";

/// A cell such as `40`, `20GP`, `HC40`, `RF`, `45G1`, `L5G1` or `4310`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct SizeType {
    pub length: Option<Length>,
    pub special: Option<Special>,
}

impl SizeType {
    /// `None` if the cell says nothing of either.
    pub fn of(cell: &str) -> Option<Self> {
        let code: String =
            narrow(cell).chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_ascii_uppercase();
        let in_feet = |feet: &str| feet.parse().ok().and_then(Length::of_feet);
        if let Some(length) = Notation::decimal(cell)
            .whole(cell)
            .and_then(Length::of_feet)
            .or_else(|| in_feet(&code).filter(|_| !cell.contains(['.', ','])))
        {
            return Some(Self { length: Some(length), special: None });
        }
        let by_words = named_in(cell).iter().next();
        let (length, special) = match *code.as_bytes() {
            [size @ (b'2' | b'4' | b'L' | b'9'), height, kind, b'0'..=b'9']
                if (height.is_ascii_digit() || kind.is_ascii_alphabetic()) && cell.chars().count() == 4 =>
            {
                (iso_length(size), iso_class(kind))
            }
            [b'2' | b'4' | b'L', b'0'..=b'9'] | [b'2' | b'4' | b'L', b'0'..=b'9', b'A'..=b'Z', ..] => {
                let kind = code[2..].trim_start_matches("FT");
                // In ISO codes 45 is a high 40 ft box. In the trade's codes it is one of 45 ft.
                let is_45_ft =
                    code.starts_with("45") && (kind.is_empty() || ["HC", "HQ", "PW"].contains(&kind) || kind.len() > 2);
                (
                    if is_45_ft { Some(Length::Feet45) } else { iso_length(code.as_bytes()[0]) },
                    type_class(kind).or(by_words),
                )
            }
            [b'A'..=b'Z', b'A'..=b'Z', _, _] if in_feet(&code[2..]).is_some() => {
                (in_feet(&code[2..]), type_class(&code[..2]))
            }
            [b'G' | b'R' | b'U' | b'P' | b'T' | b'V' | b'B', b'0'..=b'9'] => (None, iso_class(code.as_bytes()[0])),
            _ if PLAIN_TYPES.split(' ').any(|plain| plain == code) => (None, None),
            _ => (None, Some(type_class(&code).or(by_words)?)),
        };
        // 48 ft is no length that a block knows.
        let is_a_figure = code.len() == 2 && code.bytes().all(|mark| mark.is_ascii_digit());
        (!is_a_figure || ["22", "25", "42"].contains(&code.as_str())).then_some(Self { length, special })
    }
}

fn iso_length(size: u8) -> Option<Length> {
    match size {
        b'2' => Some(Length::Feet20),
        b'4' => Some(Length::Feet40),
        _ => Some(Length::Feet45),
    }
}

/// By the third character of an ISO 6346 code: a letter since 1995, and a digit before.
fn iso_class(kind: u8) -> Option<Special> {
    match kind {
        b'R' | b'H' | b'3' | b'4' => Some(Special::Reefer),
        b'U' | b'P' | b'5' | b'6' => Some(Special::OutOfGauge),
        _ => None,
    }
}

fn type_class(code: &str) -> Option<Special> {
    CLASSES
        .iter()
        .find(|(_, _, codes, _)| codes.split_whitespace().any(|known| known == code))
        .map(|&(class, ..)| class)
}

/// The classes that a cell names in words.
pub(super) fn named_in(cell: &str) -> Specials {
    let (whole, mut words) = (key(cell), cell.split(|c: char| !c.is_alphabetic()));
    let is_denied = ["non", "no", "not", "sin", "非"].iter().any(|no| whole.starts_with(no));
    let says_imo = words.any(|word| word == "IMO" || word == "DG");
    let is_named = |&&(class, _, _, stems): &&(Special, Role, &str, &str)| {
        !is_denied
            && !whole.contains("household")
            && (holds_any(&whole, stems) || says_imo && class == Special::Hazardous)
    };
    CLASSES.iter().filter(is_named).map(|&(class, ..)| class).collect()
}

/// A flag is set by anything but a plain no: a class, a temperature, a reason.
pub(super) fn is_flagged(cell: &str) -> bool {
    const NO: [&str; 20] = [
        "n", "no", "non", "not", "false", "f", "falso", "off", "nil", "ig", "ingauge", "nondg", "nonhaz", "released",
        "liberado", "ninguno", "否", "不是", "放行", "非",
    ];
    if is_blank(cell) {
        return false;
    }
    let word = key(cell);
    let is_zero = !word.is_empty() && word.bytes().all(|mark| mark == b'0');
    !is_zero && !NO.contains(&word.as_str())
}

pub(super) fn length<'a>(table: &Inventory<'a>, row: Row<'a>) -> Option<Length> {
    table.cells(row, Role::Size).find_map(|cell| SizeType::of(cell)?.length)
}

pub(super) fn special<'a>(table: &Inventory<'a>, row: Row<'a>) -> Specials {
    let by_type = table.cells(row, Role::Size).filter_map(|cell| SizeType::of(cell)?.special);
    let by_flag =
        CLASSES.iter().filter(|&&(_, role, ..)| table.cells(row, role).any(is_flagged)).map(|&(class, ..)| class);
    let in_words = |cell: &str| {
        let named: Specials = named_in(cell).iter().chain(type_class(&cell.to_ascii_uppercase())).collect();
        // Special in some way that is not known: it stays, as if on hold.
        let is_unknown = named.is_empty() && is_flagged(cell) && SizeType::of(cell).is_none() && !is_ordinary(cell);
        named.with(Special::Hold, named.has(Special::Hold) || is_unknown).iter()
    };
    by_type.chain(by_flag).chain(table.cells(row, Role::Special).flat_map(in_words)).collect()
}

fn is_ordinary(cell: &str) -> bool {
    holds_any(&key(cell), "general normal dry standard seco 普") || key(cell) == MADE_UP
}

pub(super) fn is_made_up<'a>(table: &Inventory<'a>, row: Row<'a>) -> bool {
    table.cells(row, Role::Special).any(|cell| key(cell).contains(MADE_UP))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn knows_sizes_and_types_as_terminals_write_them() {
        use Special::{OutOfGauge, Reefer};
        for (cells, feet, special) in [
            ("20|20.0|20'|20 ft|22G1|2210|20GP|DC20|25G1|2EG1|22T6|２０", Some(20), None),
            ("40|40HC|45G1|4310|4510|4EG1|HC40|40' High Cube|45GP|40尺", Some(40), None),
            ("45|45'|L5G1|LEG1|45HC|9510", Some(45), None),
            ("22R1|2232|20RF", Some(20), Some(Reefer)),
            ("45R1|40RH|40HR|40' Reefer|45RT", Some(40), Some(Reefer)),
            ("42P1|42U1|4351|4363|40FR|OT40|40 flat rack", Some(40), Some(OutOfGauge)),
            ("GP|HC|G1", None, None),
            ("RF|R1|冷藏箱|Refrigerado", None, Some(Reefer)),
            ("OT|Open top|框架箱", None, Some(OutOfGauge)),
        ] {
            for cell in cells.split('|') {
                let expected = SizeType { length: feet.and_then(Length::of_feet), special };
                assert_eq!(SizeType::of(cell), Some(expected), "{cell}");
            }
        }
        for cell in ["", "48", "53", "10", "Export", "9.6", "28000", "Non-reefer"] {
            assert_eq!(SizeType::of(cell), None, "{cell}");
        }
    }

    #[test]
    fn a_flag_is_set_by_anything_but_a_no() {
        assert!(["Y", "true", "3", "1263", "-18", "CUSTOMS", "Sí", "是", "?"].into_iter().all(is_flagged));
        assert!(!["", "N", "false", "0", "0.0", "-", "No", "否", "0/0/0"].into_iter().any(is_flagged));
    }
}
