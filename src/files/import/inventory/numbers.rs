//! Numbers, as people and spreadsheets of any locale spell them.

use std::borrow::Cow;

/// Whether a cell is empty or says that it has no value.
pub(super) fn is_blank(cell: &str) -> bool {
    const MARKS: [&str; 13] =
        ["n/a", "#n/a", "na", "n.a.", "n/d", "#n/d", "null", "(null)", "none", "nan", "<na>", "\\n", "无"];
    cell.chars().all(|c| matches!(c, '-' | '–' | '—' | '－' | '/' | '.'))
        || MARKS.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

pub(super) fn are_digits(text: &str) -> bool {
    text.bytes().all(|mark| mark.is_ascii_digit())
}

/// Turns the full-width letters and digits of East Asian keyboards into plain ones.
pub(in crate::files::import) fn narrow(text: &str) -> Cow<'_, str> {
    let plain = |c: char| match c {
        '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8),
        other => other,
    };
    if text.is_ascii() { text.into() } else { text.chars().map(plain).collect::<String>().into() }
}

/// Which of the point and the comma marks a column's decimals. The other groups its thousands.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Notation {
    decimal: Option<char>,
}

impl Notation {
    /// One cell such as `1,234` could be either, so the whole column is asked.
    pub fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let (mut any_bare, mut round_mark, mut all_round) = (false, None, true);
        let (mut points, mut commas) = (0, 0);
        for cell in
            cells.map(|cell| cell.trim_end_matches(|c: char| !c.is_ascii_digit())).filter(|cell| !cell.is_empty())
        {
            let Some(at) = cell.rfind(['.', ',']) else {
                any_bare = true;
                continue;
            };
            let (head, tail) = (&cell[..at], &cell[at + 1..]);
            let (mark, other) = if cell.as_bytes()[at] == b'.' { ('.', ',') } else { (',', '.') };
            let could_group = tail.len() == 3 && (1..=3).contains(&head.len()) && !head.starts_with('0');
            if could_group {
                all_round &= tail == "000";
                round_mark = Some(mark);
            } else if (if head.contains(mark) { other } else { mark }) == '.' {
                points += 1;
            } else {
                commas += 1;
            }
        }
        let by_evidence = (points + commas > 0).then_some(if points >= commas { '.' } else { ',' });
        Self { decimal: by_evidence.or(round_mark.filter(|_| all_round && !any_bare)) }
    }

    /// For a figure that stands alone and is too small to have thousands.
    pub fn decimal(cell: &str) -> Self {
        Self { decimal: Some(if cell.contains(',') { ',' } else { '.' }) }
    }

    /// Whether the column left its decimal mark in doubt.
    pub fn is_open(self) -> bool {
        self.decimal.is_none()
    }

    pub fn figure(self, cell: &str) -> Option<f64> {
        let cell = narrow(cell);
        let cell = cell.trim_start_matches(['\'', '#']);
        let (whole, fraction) = self.decimal.and_then(|mark| cell.rsplit_once(mark)).unwrap_or((cell, ""));
        let mut groups = whole.split(['.', ',', '\'', '’', '_', ' ', '\u{a0}', '\u{202f}', '\u{2009}']);
        let mut plain = groups.next()?.to_owned();
        for group in groups {
            plain.push_str(Some(group).filter(|group| group.len() == 3)?);
        }
        if !fraction.is_empty() {
            plain.extend([".", fraction]);
        }
        plain.parse().ok().filter(|figure: &f64| figure.is_finite())
    }

    pub fn whole(self, cell: &str) -> Option<u32> {
        let as_figure = || self.figure(cell).filter(|&figure| f64::from(figure as u32) == figure);
        cell.parse().ok().or_else(|| as_figure().map(|figure| figure as u32))
    }

    /// In kilograms. A cell that names no unit is in units of `bare_kg`.
    pub fn weight(self, cell: &str, bare_kg: f64) -> Option<f64> {
        let figure = cell.trim_end_matches(|c: char| c.is_alphabetic() || c == '.');
        let scale = match cell[figure.len()..].trim_end_matches('.') {
            "" => bare_kg,
            unit => kilograms_in(unit)?,
        };
        self.figure(figure.trim_end()).filter(|&figure| figure >= 0.0).map(|figure| figure * scale)
    }
}

pub(super) fn kilograms_in(unit: &str) -> Option<f64> {
    match unit.to_lowercase().as_str() {
        "kg" | "kgs" | "公斤" | "千克" => Some(1.0),
        "t" | "mt" | "tn" | "ton" | "tons" | "吨" => Some(1000.0),
        "lb" | "lbs" => Some(0.453_592_37),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::Notation;

    fn figures(column: &str) -> Vec<Option<f64>> {
        let notation = Notation::of(column.split('|'));
        column.split('|').map(|cell| notation.figure(cell)).collect()
    }

    #[test]
    fn a_column_decides_its_own_decimal_mark() {
        for (column, expected) in [
            ("24,900|950", [24_900.0, 950.0]),
            ("24,900|9,5", [24.9, 9.5]),
            ("1.000|7", [1000.0, 7.0]),
            ("1.000|7.000", [1.0, 7.0]),
            ("1.234,50|2.000", [1234.5, 2000.0]),
            ("1,234,567|1 234", [1_234_567.0, 1234.0]),
            ("１２|1.2E+01", [12.0, 12.0]),
        ] {
            assert_eq!(figures(column), expected.map(Some), "{column}");
        }
    }

    #[test]
    fn refuses_what_is_no_number() {
        assert_eq!(figures("top|1 2|inf|1.2.3|"), [None; 5]);
        assert_eq!(Notation::of(["2.5"].into_iter()).whole("2.5"), None);
    }
}
