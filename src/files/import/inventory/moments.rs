//! Dates and times as a load order: the earlier loads first.

use std::collections::{HashMap, HashSet};

use jiff::civil::Date;

use super::clock::{ClockTime, DAY, Zone, is_afternoon};
use super::names::{key, words};
use super::numbers::narrow;
use crate::files::import::grid::DATE_MARK;
use crate::present::notes::OrderNote;

/// From about 2010 to 2090.
const DAY_NUMBERS: std::ops::Range<f64> = 40_000.0..70_000.0;
const MONTHS: [&str; 12] = [
    "jan ene gen",
    "feb fev",
    "mar mär mrz mrt",
    "apr abr avr",
    "may mai mei mag",
    "jun juin giu",
    "jul juil lug",
    "aug ago aoû",
    "sep set",
    "oct okt out ott",
    "nov",
    "dec dic dez",
];
const WEEKDAYS: [&str; 7] = ["mo lu", "tu ma", "we mi", "th ju", "fr vi", "sa", "su do"];
/// Where the year, the month and the day stand in a date.
const LAYOUTS: [[usize; 3]; 3] = [[0, 1, 2], [2, 1, 0], [2, 0, 1]];

/// A cell taken apart.
#[derive(Clone, Debug, PartialEq)]
struct WrittenTime {
    day: WrittenDay,
    clock: ClockTime,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum WrittenDay {
    /// Under each of the layouts. Which of them holds is decided for the whole column.
    Dated([Option<Date>; LAYOUTS.len()]),
    /// From 0, for Monday.
    OfWeek(i64),
    NotGiven,
    /// Seconds since 1900, from a spreadsheet's day number such as `46095.34`.
    Numbered(i64),
}

pub(super) fn is_moment(cell: &str) -> bool {
    WrittenTime::of(cell).is_some_and(|moment| match moment.day {
        // By itself, a whole number is more likely a load order.
        WrittenDay::Numbered(seconds) => seconds % DAY > 0,
        _ => moment.is_real(),
    })
}

/// Whether the figure could be a time such as `2330`, or a date such as `31032026`.
pub(super) fn is_bare_moment(cell: &str) -> bool {
    WrittenTime::bare(cell).is_some_and(|moment| moment.is_real())
}

/// The order of a column's moments.
pub(super) struct Moments<'a> {
    /// From 1. Equal moments have equal orders.
    pub orders: HashMap<&'a str, u32>,
    /// From a fixed midnight. Empty if the cells name no dates.
    pub seconds: HashMap<&'a str, i64>,
    /// What had to be guessed.
    pub doubts: Vec<OrderNote>,
}

impl<'a> Moments<'a> {
    pub fn of(cells: impl Iterator<Item = &'a str>) -> Self {
        let mut moments: Vec<(&str, WrittenTime)> =
            cells.filter_map(|cell| Some((cell, WrittenTime::of(cell).or_else(|| WrittenTime::bare(cell))?))).collect();
        // A time of day cannot be set against a date.
        let period = |moment: &WrittenTime| match moment.day {
            WrittenDay::Numbered(_) => -1,
            WrittenDay::Dated(_) => 0,
            WrittenDay::NotGiven => DAY,
            WrittenDay::OfWeek(_) => 7 * DAY,
        };
        let count = |wanted| moments.iter().filter(|(_, moment)| period(moment) == wanted).count();
        let usual = [-1, DAY, 7 * DAY, 0].into_iter().max_by_key(|&wanted| count(wanted)).unwrap_or(0);
        moments.retain(|(_, moment)| period(moment) == usual);

        let timed = |layout| {
            let mut times: Vec<(i64, &str)> =
                moments.iter().filter_map(|(cell, moment)| Some((moment.seconds(layout)?, *cell))).collect();
            times.sort_unstable();
            times
        };
        let mut readings = [0, 1, 2].map(timed);
        // A ship loads within days, so the reading that spans the least time is the likeliest.
        let span = |times: &[(i64, &str)]| times.first().zip(times.last()).map_or(0, |(first, last)| last.0 - first.0);
        readings.sort_by_key(|times| (std::cmp::Reverse(times.len()), span(times)));
        let [mut times, second, _] = readings;
        let differs = second.len() == times.len() && second.iter().zip(&times).any(|(one, other)| one.1 != other.1);
        let wraps = span(&times) < usual && starts_after_longest_pause(&mut times, usual);
        let zones: HashSet<&Zone> = moments.iter().map(|(_, moment)| &moment.clock.zone).collect();
        let has_unknown_zones = zones.len() > 1 && zones.iter().any(|zone| !matches!(zone, Zone::Offset(_)));
        let doubts = [
            differs.then_some(OrderNote::DatesClosestTogether),
            wraps.then_some(OrderNote::TimesAfterLongestPause),
            (!wraps && usual == DAY && (DAY * 2 / 3..DAY).contains(&span(&times))).then_some(OrderNote::TimesOfOneDay),
            has_unknown_zones.then_some(OrderNote::UnknownZones),
        ];
        let alike = (1..).zip(times.chunk_by(|one, next| one.0 == next.0));
        Self {
            orders: alike.flat_map(|(order, alike)| alike.iter().map(move |&(_, cell)| (cell, order))).collect(),
            seconds: times.iter().filter(|_| usual <= 0).map(|&(seconds, cell)| (cell, seconds)).collect(),
            doubts: doubts.into_iter().flatten().collect(),
        }
    }
}

/// Loading may run past midnight, or past the end of a week. Says whether it was taken to.
fn starts_after_longest_pause(times: &mut [(i64, &str)], period: i64) -> bool {
    let Some(longest) = (1..times.len()).max_by_key(|&at| times[at].0 - times[at - 1].0) else { return false };
    let around_the_end = times[0].0 + period - times[times.len() - 1].0;
    let wraps = times[longest].0 - times[longest - 1].0 > around_the_end * 3 / 2;
    if wraps {
        times.rotate_left(longest);
    }
    wraps
}

impl WrittenTime {
    fn of(cell: &str) -> Option<Self> {
        let cell = narrow(cell.strip_suffix(DATE_MARK).unwrap_or(cell));
        if cell.len() > 70 {
            return None;
        }
        if let Some(days) = cell.replace(',', ".").parse().ok().filter(|days| DAY_NUMBERS.contains(days)) {
            return Some(Self {
                day: WrittenDay::Numbered((days * DAY as f64).round() as i64),
                clock: ClockTime::default(),
            });
        }
        let (date, clock) = date_and_clock(&cell);
        let clock = match clock {
            Some(clock) => Some(ClockTime::of(&clock)?),
            None => None,
        };
        let mut words: Vec<String> = words(&date)
            .map(key)
            .filter(|word| !["t", "de", "at", "年", "月", "日", "년", "월", "일"].contains(&word.as_str()))
            .collect();
        let clock = match (clock, &words[..]) {
            (Some(clock), _) => clock,
            (None, [packed]) if packed.is_ascii() && matches!(packed.len(), 12 | 14) => {
                let clock = ClockTime::packed(&packed[8..])?;
                words = vec![packed[..8].into()];
                clock
            }
            (None, [_, time] | [_, _, _, time])
                if time.len() >= 4 && named(&WEEKDAYS, &words[0]).is_some() == (words.len() == 2) =>
            {
                ClockTime::packed(&words.pop()?)?
            }
            (None, [_, _, _, ..]) => ClockTime::default(),
            (None, _) => return None,
        };
        let day = match &words[..] {
            [] => WrittenDay::NotGiven,
            [packed] if packed.len() == 8 && packed.is_ascii() => packed_date(packed),
            [day] => WrittenDay::OfWeek(named(&WEEKDAYS, day)? as i64),
            [first, second, third] => dated([first, second, third]),
            [weekday, first, second, third] if named(&WEEKDAYS, weekday).is_some() => dated([first, second, third]),
            _ => return None,
        };
        Some(Self { day, clock })
    }

    /// A spreadsheet drops the zeros in front.
    fn bare(cell: &str) -> Option<Self> {
        match cell.len() {
            ..=4 => {
                let clock = ClockTime::packed(&format!("{cell:0>4}")).filter(|clock| clock.seconds() <= DAY)?;
                Some(Self { day: WrittenDay::NotGiven, clock })
            }
            7 | 8 if cell.is_ascii() => {
                Some(Self { day: packed_date(&format!("{cell:0>8}")), clock: ClockTime::default() })
            }
            _ => None,
        }
    }

    fn is_real(&self) -> bool {
        (0..LAYOUTS.len()).any(|layout| self.seconds(layout).is_some())
    }

    /// `layout` is an index into [`LAYOUTS`].
    fn seconds(&self, layout: usize) -> Option<i64> {
        let midnight = match self.day {
            WrittenDay::Dated(dates) => dates[layout]?.duration_since(Date::ZERO).as_secs(),
            WrittenDay::OfWeek(day) => day * DAY,
            WrittenDay::NotGiven => 0,
            WrittenDay::Numbered(seconds) => seconds,
        };
        Some(midnight + self.clock.seconds())
    }
}

fn named(names: &[&str], word: &str) -> Option<usize> {
    names.iter().position(|names| names.split(' ').any(|name| word.starts_with(name)))
}

/// Eight digits, with the year in front or at the end.
fn packed_date(digits: &str) -> WrittenDay {
    match dated([&digits[..4], &digits[4..6], &digits[6..]]) {
        WrittenDay::Dated([None, ..]) => dated([&digits[..2], &digits[2..4], &digits[4..]]),
        year_first => year_first,
    }
}

fn dated(words: [&str; 3]) -> WrittenDay {
    let dates = LAYOUTS.map(|layout| {
        let [year, month, day] = layout.map(|at| words[at]);
        let year = year.parse().ok().map(|year: i16| if year < 100 { year + 2000 } else { year })?;
        let month = month.parse().ok().or_else(|| Some(named(&MONTHS, month)? as i8 + 1))?;
        Date::new(year, month, day.parse().ok()?).ok().filter(|_| (1970..2200).contains(&year))
    });
    // A month's name, or the year in front, shows the layout in each cell, so a column may mix them.
    let shows_layout = words[0].len() == 4 || words.iter().any(|word| word.contains(char::is_alphabetic));
    match dates.iter().flatten().collect::<Vec<_>>()[..] {
        [&only] if shows_layout => WrittenDay::Dated([Some(only); LAYOUTS.len()]),
        _ => WrittenDay::Dated(dates),
    }
}

/// The clock starts with the figure before the first colon. After a date it may have points, as in `05-MAR-26 11.50.00`.
fn date_and_clock(cell: &str) -> (String, Option<String>) {
    let mut text = cell.replace(['时', '時', '分'], ":").replace('秒', "");
    let is_digit = |c: char| c.is_ascii_digit();
    let is_pointed = |at: usize| {
        let starts_so = matches!(
            text[at..].trim_start().trim_start_matches(is_digit).as_bytes(),
            [b'.' | b'h', b'0'..=b'9', b'0'..=b'9', ..]
        );
        starts_so && words(&text[..at]).count() >= 3 && !text[..at].contains(':')
    };
    if let Some(at) = text.match_indices(' ').map(|(at, _)| at).find(|&at| is_pointed(at)) {
        text = [&text[..at], &text[at..].replacen(['.', 'h'], ":", 1).replacen('.', ":", 1)].concat();
    }
    let Some(colon) = text.find(':') else { return (text, None) };
    let date = text[..colon].trim_end_matches(is_digit).trim_end();
    let before_half_of_day =
        date.char_indices().nth_back(1).filter(|&(at, _)| !date.is_ascii() && is_afternoon(&date[at..]).is_some());
    let (date, clock) = text.split_at(before_half_of_day.map_or(date.len(), |(at, _)| at));
    // Java and C write the year last, as in `Thu Mar 5 11:50:00 CET 2026`.
    match clock.rsplit_once(' ') {
        Some((clock, year)) if year.len() == 4 && year.chars().all(is_digit) => {
            (format!("{date} {year}"), Some(clock.into()))
        }
        _ => (date.into(), Some(clock.into())),
    }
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
            "23:00:00|24:00:00|24:30:00|47:10:00",
            "2330|2345|0015|30|100",
            "18:00|22:00|02:00|06:00|10:00",
            "11:50|23:30|00:15+1",
            "30032026|31032026|1042026",
            "123120252330|010120260015",
            "5/3/2026 11:50 SA|5/3/2026 1:10 CH",
            "2026. 3. 5. 오전 11:50|2026. 3. 5. 오후 1:10",
            "31. Mai 2026 23:00|1. Juni 2026 01:00",
            "2030-01-05 09:30 Europe/Amsterdam|2030-01-05 12:30 Europe/Amsterdam|2030-01-05 14:30 Europe/Amsterdam",
            "3/5/2026 11:50a|3/5/2026 12:10 p. m.|3/5/2026 1:10p",
            "2026-10-25T02:50:00+02:00|2026-10-25T02:10:00+01:00|2026-10-25T01:20:00.5Z|2026-10-24 20:30 GMT-5",
            "Sun Oct 25 02:50:00 CEST 2026|Sun Oct 25 02:10:00 CET 2026",
            "05-MAR-26 11.50.00.000000 AM|05-MAR-26 01.10.00.000000 PM",
            "28.02.2030 23.50|01.03.2030 0h10",
            "Mar 5 2026 11:50:00:000AM|Thu, 5 Mar 2026 13:10:00 +0000",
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
        for cell in [
            "12",
            "46095",
            "1.5",
            "soon",
            "A2-22-05-1",
            "TSTU0000011",
            "25:61",
            "2030-13-45",
            "2030-02-30",
            "Q1",
            "2330",
        ] {
            assert!(!is_moment(cell), "{cell}");
        }
    }
}
