//! Dates and times as a load order: the earlier loads first.

use std::collections::HashMap;

use super::names::key;
use super::numbers::narrow;
use crate::files::import::grid::DATE_MARK;
use crate::present::notes::OrderNote;

const DAY: i64 = 86_400;
/// From about 2010 to 2090.
const DAY_NUMBERS: std::ops::Range<f64> = 40_000.0..70_000.0;
const MONTHS: [&str; 12] =
    ["jan ene", "feb", "mar", "apr abr", "may", "jun", "jul", "aug ago", "sep set", "oct", "nov", "dec dic"];
const WEEKDAYS: [&str; 7] = ["mo lu", "tu ma", "we mi", "th ju", "fr vi", "sa", "su do"];
/// Where the year, the month and the day stand in a date.
const LAYOUTS: [[usize; 3]; 3] = [[0, 1, 2], [2, 1, 0], [2, 0, 1]];

/// A cell taken apart. Which figure of a date is which is decided for the whole column.
#[derive(Clone, Copy, Debug, PartialEq)]
enum WrittenTime {
    /// The three figures, which of them was a month's name, and the seconds into the day.
    Dated([i64; 3], Option<usize>, i64),
    /// Seconds into a week or a day that is not named, and that period's length.
    Recurring(i64, i64),
    /// Seconds since 1900, from a spreadsheet's day number such as `46095.34`.
    DayNumber(i64),
}

pub(super) fn is_moment(cell: &str) -> bool {
    WrittenTime::of(cell).is_some_and(|moment| match moment {
        // By itself, a whole number is more likely a load order.
        WrittenTime::DayNumber(seconds) => seconds % DAY > 0,
        _ => LAYOUTS.iter().any(|&layout| moment.seconds(layout).is_some()),
    })
}

/// The order of a column's moments.
pub(super) struct Moments<'a> {
    /// From 1. Equal moments have equal orders.
    pub orders: HashMap<&'a str, u32>,
    /// What had to be guessed.
    pub doubt: Option<OrderNote>,
}

impl<'a> Moments<'a> {
    pub fn of(cells: impl Iterator<Item = &'a str>) -> Self {
        let mut moments: Vec<(&str, WrittenTime)> =
            cells.filter_map(|cell| Some((cell, WrittenTime::of(cell)?))).collect();
        // A time of day cannot be set against a date.
        let period = |moment: &WrittenTime| match *moment {
            WrittenTime::Recurring(_, period) => period,
            WrittenTime::DayNumber(_) => -1,
            WrittenTime::Dated(..) => 0,
        };
        let count = |wanted| moments.iter().filter(|(_, moment)| period(moment) == wanted).count();
        let usual = [-1, DAY, 7 * DAY, 0].into_iter().max_by_key(|&wanted| count(wanted)).unwrap_or(0);
        moments.retain(|(_, moment)| period(moment) == usual);

        let timed = |layout| {
            let mut times: Vec<(i64, &str)> =
                moments.iter().filter_map(|&(cell, moment)| Some((moment.seconds(layout)?, cell))).collect();
            times.sort_unstable();
            times
        };
        let mut readings = LAYOUTS.map(timed);
        // A ship loads within days, so the reading that spans the least time is the likeliest.
        let span = |times: &[(i64, &str)]| times.first().zip(times.last()).map_or(0, |(first, last)| last.0 - first.0);
        readings.sort_by_key(|times| (std::cmp::Reverse(times.len()), span(times)));
        let [mut times, second, _] = readings;
        let differs = second.len() == times.len() && second.iter().zip(&times).any(|(one, other)| one.1 != other.1);
        let mut doubt = differs.then_some(OrderNote::DatesClosestTogether);
        if usual > 0 && starts_after_longest_pause(&mut times, usual) {
            doubt = Some(OrderNote::TimesAfterLongestPause);
        }
        let alike = (1..).zip(times.chunk_by(|one, next| one.0 == next.0));
        Self {
            orders: alike.flat_map(|(order, alike)| alike.iter().map(move |&(_, cell)| (cell, order))).collect(),
            doubt,
        }
    }
}

/// Loading may run past midnight, or past the end of a week. Says whether it was taken to.
fn starts_after_longest_pause(times: &mut [(i64, &str)], period: i64) -> bool {
    let Some(longest) = (1..times.len()).max_by_key(|&at| times[at].0 - times[at - 1].0) else { return false };
    let around_the_end = times[0].0 + period - times[times.len() - 1].0;
    let wraps = times[longest].0 - times[longest - 1].0 > 2 * around_the_end;
    if wraps {
        times.rotate_left(longest);
    }
    wraps
}

impl WrittenTime {
    fn of(cell: &str) -> Option<Self> {
        let cell = narrow(cell.strip_suffix(DATE_MARK).unwrap_or(cell));
        if cell.len() > 40 {
            return None;
        }
        if let Some(days) = cell.replace(',', ".").parse().ok().filter(|days| DAY_NUMBERS.contains(days)) {
            return Some(Self::DayNumber((days * DAY as f64).round() as i64));
        }
        let text = cell.replace(['时', '時', '分'], ":").replace('秒', "");
        let (date, clock) = split_off_clock(&text);
        let words: Vec<String> =
            runs(date).filter(|word| !["t", "de", "年", "月", "日"].contains(&word.as_str())).collect();
        let named = |names: &[&str], word: &str| {
            names.iter().position(|names| names.split(' ').any(|name| word.starts_with(name)))
        };
        let seconds = clock.map_or(Some(0), seconds_of_day)?;
        let (words, seconds) = match (&words[..], clock) {
            ([], Some(_)) => return Some(Self::Recurring(seconds, DAY)),
            ([day], Some(_)) => return Some(Self::Recurring(named(&WEEKDAYS, day)? as i64 * DAY + seconds, 7 * DAY)),
            ([day, time], None) => {
                return Some(Self::Recurring(named(&WEEKDAYS, day)? as i64 * DAY + packed_time(time)?, 7 * DAY));
            }
            ([packed], None) if packed.is_ascii() && matches!(packed.len(), 12 | 14) => {
                let figure = |digits: &str| digits.parse().ok();
                return Some(Self::Dated(
                    [figure(&packed[..4])?, figure(&packed[4..6])?, figure(&packed[6..8])?],
                    None,
                    packed_time(&packed[8..])?,
                ));
            }
            ([date @ .., time], None) if date.len() == 3 && time.len() >= 4 => (date, packed_time(time)?),
            ([weekday, date @ ..], _) if date.len() == 3 && named(&WEEKDAYS, weekday).is_some() => (date, seconds),
            (date, _) => (date, seconds),
        };
        let words: &[String; 3] = words.try_into().ok()?;
        let figure = |at: usize| words[at].parse().ok().or_else(|| Some(named(&MONTHS, &words[at])? as i64 + 1));
        let month_at = words.iter().position(|word| word.parse::<i64>().is_err());
        Some(Self::Dated([figure(0)?, figure(1)?, figure(2)?], month_at, seconds))
    }

    /// Every month counts as 31 days, which keeps the order.
    fn seconds(self, layout: [usize; 3]) -> Option<i64> {
        match self {
            Self::Recurring(seconds, _) | Self::DayNumber(seconds) => Some(seconds),
            Self::Dated(figures, month_at, seconds) => {
                let [year, month, day] = layout.map(|at| figures[at]);
                let year = if year < 100 { year + 2000 } else { year };
                let is_date = (1970..2200).contains(&year) && (1..=12).contains(&month) && (1..=31).contains(&day);
                (is_date && month_at.is_none_or(|at| at == layout[1]))
                    .then(|| ((year * 12 + month) * 31 + day) * DAY + seconds)
            }
        }
    }
}

/// The clock starts with the figure before the first colon.
fn split_off_clock(text: &str) -> (&str, Option<&str>) {
    let Some(colon) = text.find(':') else { return (text, None) };
    let date = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let start = date.trim_end().strip_suffix("上午").or(date.trim_end().strip_suffix("下午")).unwrap_or(date).len();
    (&text[..start], Some(&text[start..]))
}

/// Runs of digits and runs of letters, in lower case.
fn runs(text: &str) -> impl Iterator<Item = String> {
    let marks: Vec<char> = text.chars().collect();
    let runs =
        marks.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit() && a.is_alphabetic() == b.is_alphabetic());
    runs.map(|run| key(&String::from_iter(run))).filter(|run| !run.is_empty()).collect::<Vec<_>>().into_iter()
}

/// Such as `8:05`, `08:05:30.5+01:00` or `8:05 p.m.`. One column is in one time zone.
fn seconds_of_day(clock: &str) -> Option<i64> {
    let from_hour = clock.trim_start_matches(|c: char| !c.is_ascii_digit());
    let figures = from_hour.split(|c: char| !c.is_ascii_digit() && c != ':').next()?.trim_end_matches(':');
    let parts: Vec<i64> = figures.split(':').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let (hour, minute, second) = (*parts.first()?, *parts.get(1)?, parts.get(2).copied().unwrap_or(0));
    let says = |words| super::names::holds_any(&key(clock), words);
    let hour = if says("pm 下午") {
        hour % 12 + 12
    } else if says("am 上午") {
        hour % 12
    } else {
        hour
    };
    (hour < 100 && minute < 60 && second < 60).then(|| (hour * 60 + minute) * 60 + second)
}

/// Such as `0805` or `080530`.
fn packed_time(digits: &str) -> Option<i64> {
    let is_packed = matches!(digits.len(), 4 | 6) && digits.bytes().all(|mark| mark.is_ascii_digit());
    seconds_of_day(&format!("{}:{}:{}", digits.get(..2)?, digits.get(2..4)?, digits.get(4..)?)).filter(|_| is_packed)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_usual_spelling_keeps_its_order() {
        for column in [
            "2030-01-05 08:00|2030-01-05 9:30|2030-01-06 00:10",
            "2030-01-31T23:59:10Z|2030-01-31T23:59:11Z|2030-02-01T00:00:00Z",
            "31/01/2030 23:00|01/02/2030 01:00|02/02/2030 00:30",
            "1/31/2030 11:00 AM|1/31/2030 12:30 PM|1/31/2030 1:00 PM|2/1/2030 12:05 AM",
            "30-Jan-31 2300|30-Feb-01 0100|30-Feb-01 0200",
            "31 dic 2029 22:00|1 ene 2030 01:00",
            "2030年1月5日 上午9:00|2030年1月5日 下午1:00|2030年1月6日 8时30分",
            "203001050800|203001050930",
            "46095.3368055556|46095,99|46096|46096.007",
            "2030-01-05 (a date)|2030-01-05 08:00:00 (a date)",
            "+SU2300|+MO0800|+MO1400",
            "8:00|9:30|14:00:00",
            "22:00|23:30|00:15|02:00",
        ] {
            let orders = Moments::of(column.rsplit('|')).orders;
            assert!(
                column
                    .split('|')
                    .map(|cell| orders.get(cell).copied())
                    .eq((1..=column.split('|').count() as u32).map(Some)),
                "{column}: {orders:?}"
            );
        }
    }

    #[test]
    fn figures_and_codes_are_no_moments() {
        for cell in ["12", "46095", "1.5", "soon", "A2-22-05-1", "TSTU0000011", "25:61", "2030-13-45", "Q1"] {
            assert!(!is_moment(cell), "{cell}");
        }
    }
}
