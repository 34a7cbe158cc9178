//! Size and type codes: those of ISO 6346, old and new, and those that lines and terminals make up.

use super::Cargo;
use super::words::named_in;
use crate::files::import::inventory::moments::is_moment;
use crate::files::import::inventory::names::key;
use crate::files::import::inventory::numbers::{Notation, narrow};
use crate::files::import::inventory::values::ColumnValues;
use crate::model::yard::{Length, Special, Specials};

/// The trade's codes are put together from these, in any order, as in `HCRF`, `RFHC` and `HREF`.
const PIECES: [(Option<Special>, &str); 3] = [
    (
        None,
        "GP GE DC DV DR DRY VAN BX BOX HC HQ HG HD HP HW HIGH CUBE ST STD SD STANDARD GENERAL PURPOSE TK TN TD TG TANK \
         BU BK BULK VH VT PW NOR NOM FT FOOT FEET H",
    ),
    (Some(Special::Reefer), "RF RH RE RT RQ RS RC HR REF RFR REEF REEFER"),
    (Some(Special::OutOfGauge), "OT OS OH OW OL OQ UT UP FR FL FB FF FQ PF PL PC PS PT OPEN TOP FLAT RACK"),
];

/// A cell such as `40`, `12.192`, `20GP`, `HC40`, `RF`, `40' HC OT`, `45G1`, `LEGP`, `4310` or `D5`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SizeType {
    pub cargo: Cargo,
    /// False if it has letters that were not understood.
    pub is_known: bool,
}

impl SizeType {
    /// `None` if the cell says nothing of either.
    pub fn of(cell: &str) -> Option<Self> {
        const LONGEST_CODE: usize = 40;
        // A date's year would pass for an old ISO code.
        if cell.len() >= "2030-3-5".len() && is_moment(cell) {
            return None;
        }
        let text = if cell.len() <= LONGEST_CODE { narrow(cell).to_uppercase() } else { String::new() };
        let parts: Vec<&str> =
            text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|part| !part.is_empty()).collect();
        let by_code = by_figure(&text).map(|length| Self::known(Some(length), None));
        let by_code = by_code.or_else(|| iso(&parts)).or_else(|| by_letter_and_digit(&text)).or_else(|| trade(&parts));
        // With its unit, 45 is no ISO size.
        let is_45_ft = ["45'", "45FT", "45 FT"].iter().any(|size| text.starts_with(size));
        let by_code = by_code.map(|code| Self {
            cargo: Cargo { length: is_45_ft.then_some(Length::Feet45), ..code.cargo }.and(code.cargo),
            ..code
        });
        let special = named_in(cell);
        let is_short = text.chars().count() <= 5;
        let special = special.with(
            Special::Reefer,
            special.has(Special::Reefer) || is_short && by_code.is_some() && text.contains('冷'),
        );
        if special.is_empty() {
            return by_code;
        }
        let cargo = by_code.map(|code| code.cargo).unwrap_or_default().and(Cargo { length: None, special });
        Some(Self { cargo, is_known: true })
    }

    fn known(length: Option<Length>, class: Option<Special>) -> Self {
        Self { cargo: Cargo { length, special: class.into_iter().collect() }, is_known: true }
    }
}

/// In feet or, as the container is built, in metres, centimetres or millimetres.
fn by_figure(text: &str) -> Option<Length> {
    const METRES: [(f64, Length); 3] = [(6.058, Length::Feet20), (12.192, Length::Feet40), (13.716, Length::Feet45)];
    let figure = text.trim_end_matches(['M', 'C', ' ']);
    let figure = Notation::decimal(figure).figure(figure)?;
    let is_near = |metres: f64| {
        [1.0, 100.0, 1000.0].iter().any(|scale| (figure / scale - metres).abs() < 0.05)
            || figure == metres.round() && figure < 13.0
    };
    match figure {
        22.0 | 25.0 => Some(Length::Feet20),
        42.0 => Some(Length::Feet40),
        _ => {
            let in_feet = Length::ALL.into_iter().find(|length| f64::from(length.feet()) == figure);
            in_feet.or(METRES.into_iter().find(|&(metres, _)| is_near(metres)).map(|(_, length)| length))
        }
    }
}

/// A code that ends in a digit. It may be parted in the middle, and words may follow it.
fn iso(parts: &[&str]) -> Option<SizeType> {
    let code = match parts {
        [size, kind, ..] if size.len() == 2 && kind.starts_with(|c: char| c.is_ascii_alphabetic()) => {
            [*size, kind].concat()
        }
        [code, ..] => code.to_string(),
        [] => return None,
    };
    let &[size, height, kind, b'0'..=b'9'] = code.as_bytes() else { return None };
    let length = iso_length(size, height).filter(|_| height.is_ascii_digit() || kind.is_ascii_alphabetic())?;
    Some(SizeType::known(Some(length), iso_class(kind)))
}

/// 45 ft is L in the standard. It was 9 before 1995, and some systems write 55.
fn iso_length(size: u8, height: u8) -> Option<Length> {
    match (size, height) {
        (_, b'A' | b'B' | b'G'..=b'K' | b'Q'..) => None,
        (b'2', _) => Some(Length::Feet20),
        (b'4', _) => Some(Length::Feet40),
        (b'L', _) | (b'9', b'2'..=b'6') | (b'5', b'5') => Some(Length::Feet45),
        _ => None,
    }
}

/// By the third character of an ISO code: a letter since 1995, and a digit before.
fn iso_class(kind: u8) -> Option<Special> {
    match kind {
        b'R' | b'H' | b'3' | b'4' => Some(Special::Reefer),
        b'U' | b'P' | b'5' | b'6' => Some(Special::OutOfGauge),
        _ => None,
    }
}

/// The second half of an ISO code, or a line's own code, in which 2 is 20 ft, 4 and 5 are 40 ft, and 7 is 45 ft.
fn by_letter_and_digit(text: &str) -> Option<SizeType> {
    let &[kind, digit @ b'0'..=b'9'] = text.as_bytes() else { return None };
    let length = match digit {
        b'2' => Some(Length::Feet20),
        b'4' | b'5' => Some(Length::Feet40),
        b'7' => Some(Length::Feet45),
        _ => None,
    };
    match kind {
        b'D' if length.is_some() => Some(SizeType::known(length, None)),
        b'F' | b'O' if length.is_some() => Some(SizeType::known(length, Some(Special::OutOfGauge))),
        b'R' => Some(SizeType::known(length, Some(Special::Reefer))),
        b'G' | b'U' | b'P' | b'T' | b'V' | b'B' => Some(SizeType::known(None, iso_class(kind))),
        _ => None,
    }
}

/// A size and letters for the type, either way round. Any figures after the size give the height.
fn trade(parts: &[&str]) -> Option<SizeType> {
    let code = parts.concat();
    let letters = |text: &str| text.chars().filter(char::is_ascii_alphabetic).collect::<String>();
    let in_feet = |feet: &str| feet.parse().ok().and_then(Length::of_feet);
    let with = |length, special| SizeType { cargo: Cargo { length, special }, is_known: true };
    let is_sized = match *parts.first()?.as_bytes() {
        [_, b'0'..=b'9'] | [_, b'0'..=b'9', b'A'..=b'Z', ..] => true,
        [_, _, b'A'..=b'Z', b'A'..=b'Z'] => code.len() == 4 && type_letters(&code[2..], true).is_some(),
        _ => false,
    };
    // 48 ft is no length that a block knows.
    if is_sized
        && !code.starts_with("48")
        && let Some(length) = iso_length(code.as_bytes()[0], code.as_bytes()[1])
    {
        let (size, kind) = (&code[..2], letters(&code[2..]));
        if kind.is_empty() {
            return in_feet(size)
                .or(size.starts_with('L').then_some(length))
                .map(|length| SizeType::known(Some(length), None));
        }
        // In ISO codes 45 is a high 40 ft container. In the trade's codes it is one of 45 ft.
        let is_45_ft = size == "45" && (kind.len() > 2 || ["HC", "HQ", "HW", "PW", "FT"].contains(&kind.as_str()));
        let (length, special) =
            (if is_45_ft { Length::Feet45 } else { length }, type_letters(&kind, in_feet(size).is_none()));
        return Some(SizeType { is_known: special.is_some(), ..with(Some(length), special.unwrap_or_default()) });
    }
    let kind = letters(&code);
    let special = pieces(&kind).filter(|_| kind.len() > 1)?;
    match code.split(|c: char| !c.is_ascii_digit()).find(|figure| !figure.is_empty()) {
        None => Some(with(None, special)),
        Some(size @ ("2" | "4")) if code.starts_with(size) => Some(with(iso_length(size.as_bytes()[0], b'0'), special)),
        Some(feet) => Some(with(Some(in_feet(feet)?), special)),
    }
}

/// ISO's groups go by their first letter. In the trade's codes that may mean anything: H is high there, not insulated.
fn type_letters(kind: &str, is_iso: bool) -> Option<Specials> {
    let by_first = match *kind.as_bytes() {
        [first, _] if !is_iso && !b"RUP".contains(&first) => None,
        [first] | [first, _] if b"GVBSTKNDRHUP".contains(&first) => Some(iso_class(first).into_iter().collect()),
        _ => None,
    };
    pieces(kind).or(by_first)
}

/// The classes of the pieces that the letters are made of. `None` if they are not made of known pieces.
fn pieces(letters: &str) -> Option<Specials> {
    if letters.is_empty() {
        return Some(Specials::NONE);
    }
    let mut all = PIECES.iter().flat_map(|&(class, pieces)| pieces.split(' ').map(move |piece| (class, piece)));
    all.find_map(|(class, piece)| Some(pieces(letters.strip_prefix(piece)?)?.iter().chain(class).collect()))
}

/// Whether the cell would be taken for a type with no name over it. 2300 is more often a tare.
pub fn is_type_anywhere(cell: &str) -> bool {
    const FIGURES: &str =
        "20 40 45 2200 2210 2232 2251 2270 4200 4210 4232 4251 4263 4310 4332 4351 4363 4500 4510 4532 9510";
    let is_in_metres = ["6.058", "6.06", "12.19", "12.192", "13.716"].contains(&cell.trim_end_matches('0'));
    let is_spelt = || {
        cell.contains(|c: char| c.is_alphabetic() || c == '\'') && SizeType::of(cell).is_some_and(|size| size.is_known)
    };
    is_in_metres || FIGURES.split(' ').any(|known| known == cell) || is_spelt()
}

/// A kind of cargo, as CATOS and the systems like it write it. Here DR is no dry container, and FR is only fragile.
pub fn cargo_type(cell: &str) -> Option<Specials> {
    let classes: &[Special] = match cell.to_ascii_uppercase().as_str() {
        "GP" | "MT" | "FR" | "BN" => &[],
        "RF" => &[Special::Reefer],
        "DG" | "ED" => &[Special::Hazardous],
        "DR" => &[Special::Hazardous, Special::Reefer],
        "AK" | "BB" => &[Special::OutOfGauge],
        _ => return None,
    };
    Some(classes.iter().copied().collect())
}

/// Whether the codes are of cargo. Some of them are also codes of equipment, so the column must show which.
pub fn holds_cargo_types(values: &ColumnValues) -> bool {
    let has = |codes: &[&str]| values.cells().any(|cell| codes.iter().any(|code| code.eq_ignore_ascii_case(cell)));
    let is_of_cargo = || has(&["GP"]) && (key(values.name).contains("cargo") || has(&["DR"]) && has(&["DG", "MT"]));
    values.cells().all(|cell| cargo_type(cell).is_some())
        && (has(&["AK", "ED"]) && has(&["GP", "MT", "DG", "RF"]) || is_of_cargo())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn knows_sizes_and_types_as_terminals_write_them() {
        use Special::{OutOfGauge, Reefer};
        for (cells, feet, class) in [
            ("20|20.0|20'|20 ft|22G1|2210|20GP|DC20|25G1|2EG1|22T6|２０|6.058|6,06 m|6058|D2|2DV", Some(20), None),
            ("40|40HC|45G1|4310|4510|4EG1|HC40|40' High Cube|45GP|40尺|4EGP|4CGP|45G1 40' High Cube", Some(40), None),
            ("40DR96|40NOR|4HC|NOM40|40FT|12.192|12m|D4|D5|40 DRY 9'6|40 9'6", Some(40), None),
            ("45|45'|L5G1|LEG1|45HC|9510|LEGP|55G1|13.716|D7", Some(45), None),
            ("22R1|2232|20RF|20 REEF|20REF|22RA|22HI|R2|RF20", Some(20), Some(Reefer)),
            ("45R1|40RH|40HR|40' Reefer|45RT|40REHC|40HREF|40RF96|40 REEF 9'6|40'RFH|40HCRF", Some(40), Some(Reefer)),
            ("40RFHC|40HRF|40R|45 R1|45-R1|45RB|R5|Reefer 40|40冷高", Some(40), Some(Reefer)),
            ("LERT|55R1|45' RH", Some(45), Some(Reefer)),
            ("22 U1|20OS|O2", Some(20), Some(OutOfGauge)),
            ("42P1|42U1|4351|4363|40FR|OT40|40 flat rack|40FR86|40OT86|40 OPEN 8'6|40HCOT", Some(40), Some(OutOfGauge)),
            ("40' HC OT|40OTHC|40FRHC|42 P1|42UB|42PB|42PG|F4|40 FLAT", Some(40), Some(OutOfGauge)),
            ("GP|HC|G1|GE|Dry", None, None),
            ("RF|R1|冷藏箱|Refrigerado", None, Some(Reefer)),
            ("OT|Open top|框架箱", None, Some(OutOfGauge)),
        ] {
            for cell in cells.split('|') {
                assert_eq!(SizeType::of(cell), Some(SizeType::known(feet.and_then(Length::of_feet), class)), "{cell}");
            }
        }
        for cell in ["", "48", "53", "10", "Export", "9.6", "28000", "9999", "Non-reefer", "48HC", "F", "LINE", "QC40"]
        {
            assert_eq!(SizeType::of(cell), None, "{cell}");
        }
    }

    #[test]
    fn a_date_is_no_code() {
        for cell in ["2030-03-05T06:02:00", "2030-03-05T06:02:00Z", "2030-03-05 06:02", "2030-03-05", "20-Mar-2030"] {
            assert_eq!(SizeType::of(cell), None, "{cell}");
        }
    }

    #[test]
    fn letters_that_are_not_known_leave_the_length() {
        let size = SizeType::of("40XY").unwrap();
        assert_eq!((size.cargo.length, size.is_known), (Some(Length::Feet40), false));
    }
}
