//! The time of day in a cell, with its zone.

use jiff::civil::Time;
use jiff::fmt::strtime;

use super::names::key;
use super::numbers::are_digits;

const HOUR: i64 = 3600;
pub(super) const DAY: i64 = 24 * HOUR;

/// Zones whose names change with the season, so that one night may have both. Each has its hours ahead of UTC.
const ZONES: [(&str, i64); 16] = [
    ("z", 0),
    ("utc", 0),
    ("gmt", 0),
    ("wet", 0),
    ("west", 1),
    ("bst", 1),
    ("cet", 1),
    ("cest", 2),
    ("eet", 2),
    ("eest", 3),
    ("aest", 10),
    ("aedt", 11),
    ("est", -5),
    ("edt", -4),
    ("pst", -8),
    ("pdt", -7),
];

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum Zone {
    #[default]
    NotGiven,
    /// Seconds ahead of UTC.
    Offset(i64),
    Named(String),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct ClockTime {
    /// It may pass a day, as in `24:30`.
    seconds: i64,
    pub zone: Zone,
}

impl ClockTime {
    /// Such as `8:05`, `08:05:30.5+01:00`, `8:05 p.m.`, `1:10p`, `下午1:10` or `09:30 Europe/Amsterdam`.
    pub fn of(text: &str) -> Option<Self> {
        let (before, rest) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
        let (figures, after) =
            rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(rest.len()));
        let after = after.to_lowercase().replace('.', "").replace("a m", "am").replace("p m", "pm");
        let (first, others) = after.trim().split_once(' ').unwrap_or((after.trim(), ""));
        let (is_afternoon, zone) = match is_afternoon(first) {
            Some(is_afternoon) => (Some(is_afternoon), others),
            None => (is_afternoon(before.trim()), after.trim()),
        };
        // As in a timetable. An offset from UTC has two digits.
        let (days, zone) = match zone.trim_matches(['(', ')']) {
            "+1" => (1, ""),
            _ => (0, zone),
        };
        // Parts of a second do not count.
        let mut parts = figures.split(['.', ',']).next()?.split(':').filter(|part| !part.is_empty());
        let (hour, minute, second): (u8, _, _) =
            (parts.next()?.parse().ok()?, parts.next()?, parts.next().unwrap_or("0"));
        let hour = match is_afternoon {
            Some(is_afternoon) if hour <= 12 => hour % 12 + if is_afternoon { 12 } else { 0 },
            _ => hour,
        };
        let time = Time::new((hour % 24) as i8, minute.parse().ok()?, second.parse().ok()?, 0).ok()?;
        let seconds = i64::from(hour / 24 + days) * DAY + time.duration_since(Time::midnight()).as_secs();
        Some(Self { seconds, zone: Zone::of(zone) })
    }

    /// Such as `0805` or `080530`.
    pub fn packed(digits: &str) -> Option<Self> {
        let is_packed = matches!(digits.len(), 4 | 6) && are_digits(digits);
        is_packed.then(|| Self::of(&format!("{}:{}:{}", &digits[..2], &digits[2..4], &digits[4..])))?
    }

    /// Seconds from midnight, in UTC if the zone's offset is known.
    pub fn seconds(&self) -> i64 {
        self.seconds - if let Zone::Offset(offset) = self.zone { offset } else { 0 }
    }
}

/// `None` if the word names no half of the day.
pub(super) fn is_afternoon(word: &str) -> Option<bool> {
    const HALVES: [&str; 2] = ["a am sa πμ ص 上午 午前 오전", "p pm ch μμ م 下午 午後 오후"];
    HALVES.iter().position(|half| half.split(' ').any(|known| known == word)).map(|half| half == 1)
}

impl Zone {
    fn of(text: &str) -> Self {
        let name = key(text);
        let by_name = ZONES.iter().find(|(known, _)| *known == name).map(|(_, hours)| hours * HOUR);
        match by_name.or_else(|| offset(text)) {
            Some(offset) => Self::Offset(offset),
            None if ["", "h", "hr", "hrs"].contains(&name.as_str()) => Self::NotGiven,
            None => Self::Named(name),
        }
    }
}

/// Such as `+02:00`, `-0500`, `GMT+1` or `+02:00[Europe/Paris]`.
fn offset(text: &str) -> Option<i64> {
    let signed = text.trim_start_matches(['(', ' ']).trim_start_matches("utc").trim_start_matches("gmt");
    let (sign, rest) = signed.split_at_checked(1)?;
    let digits = rest.split(|c: char| !c.is_ascii_digit() && c != ':').next()?.replace(':', "");
    let digits = if digits.len() <= 2 { format!("{digits:0>2}00") } else { format!("{digits:0>4}") };
    Some(strtime::parse("%z", format!("{sign}{digits}")).ok()?.offset()?.seconds().into())
}
