//! A spreadsheet's value as the text that its reader sees.

use std::fmt::Write;

use calamine::{Data, ExcelDateTime};

use super::grid::DATE_MARK;

/// A number format that shows a whole number as a code, such as `000000` or `00-00-0`. A zero stands for a digit.
#[derive(Clone)]
pub(super) struct DigitMask(Vec<Option<char>>);

impl DigitMask {
    pub fn new(format: &str) -> Option<Self> {
        let mut mask = Vec::new();
        let mut marks = format.chars().take(60);
        while let Some(mark) = marks.next() {
            match mark {
                '0' => mask.push(None),
                '-' | ' ' => mask.push(Some(mark)),
                '\\' => mask.push(Some(marks.next()?)),
                '"' => mask.extend(marks.by_ref().take_while(|&mark| mark != '"').map(Some)),
                _ => return None,
            }
        }
        (mask.iter().filter(|mark| mark.is_none()).count() > 1).then_some(Self(mask))
    }

    /// From the right. The first place takes any digits that are left over.
    fn fill(&self, number: u64, text: &mut String) {
        let places = self.0.iter().filter(|mark| mark.is_none()).count();
        let digits = format!("{number:0places$}");
        let (mut extra, mut digits) = (digits.len() - places, digits.chars());
        for &mark in &self.0 {
            match mark {
                Some(literal) => text.push(literal),
                None => text.extend(digits.by_ref().take(1 + std::mem::take(&mut extra))),
            }
        }
    }
}

pub(super) fn spell<'a>(value: &Data, mask: Option<&DigitMask>, scratch: &'a mut String) -> &'a str {
    scratch.clear();
    let whole = match *value {
        Data::Int(whole) => Some(whole),
        // Spreadsheets show 15 digits, which hides the dust that formulas leave.
        Data::Float(figure) if (figure - figure.round()).abs() < 1e-9 && figure.abs() < 1e15 => {
            Some(figure.round() as i64)
        }
        _ => None,
    };
    // Writing to a string cannot fail.
    match (value, whole, mask) {
        (Data::DateTime(date), ..) => _ = spell_date(date, scratch),
        (_, Some(whole @ 0..), Some(mask)) => mask.fill(whole as u64, scratch),
        (_, Some(whole), _) => _ = write!(scratch, "{whole}"),
        (Data::Float(figure), ..) => scratch.push_str(&spell_figure(*figure)),
        (other, ..) => _ = write!(scratch, "{other}"),
    }
    scratch
}

/// A stored number has no thousands mark. A fourth decimal keeps `24.915` from being read as if it had one.
pub(super) fn spell_figure(figure: f64) -> String {
    let text = figure.to_string();
    if text.rsplit_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) { text + "0" } else { text }
}

fn spell_date(date: &ExcelDateTime, text: &mut String) -> std::fmt::Result {
    // A time of day that has run past midnight is stored as one of the first days of 1900.
    if date.is_duration() || date.as_f64() < 10.0 {
        let seconds = (date.as_f64() * 86_400.0).round() as i64;
        return write!(text, "{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
    write!(text, "{year}-{month:02}-{day:02}")?;
    if (hour, minute, second) != (0, 0, 0) {
        write!(text, " {hour:02}:{minute:02}:{second:02}")?;
    }
    text.write_str(DATE_MARK)
}
