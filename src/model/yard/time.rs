//! Time in whole milliseconds, so that sums and comparisons are exact.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul, Sub};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{InvalidText, WantedValue};

/// A duration, or an instant counted from the start of the plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Time(i64);

impl Time {
    pub const ZERO: Self = Self(0);
    /// Of the times that a user can give. It keeps every sum of them exact.
    pub(super) const LONGEST: Self = Self::from_secs(10_000_000);

    pub const fn from_millis(millis: i64) -> Self {
        Self(millis)
    }

    pub const fn from_secs(seconds: i64) -> Self {
        Self(seconds * 1000)
    }

    /// Rounds to the nearest millisecond.
    pub fn from_secs_f64(seconds: f64) -> Self {
        Self((seconds * 1000.0).round() as i64)
    }

    pub const fn millis(self) -> i64 {
        self.0
    }

    pub fn secs(self) -> f64 {
        self.0 as f64 / 1000.0
    }

    pub fn minutes(self) -> f64 {
        self.0 as f64 / 60_000.0
    }

    /// The difference between two times as they are shown, to the minute, so that the figures add up.
    pub fn minutes_after(self, earlier: Self) -> Self {
        Self::from_secs(60 * (self.minutes().round() - earlier.minutes().round()) as i64)
    }

    /// For an estimate, which seconds would make look exact.
    pub fn to_the_minute(self) -> String {
        match self.minutes_after(Self::ZERO) {
            Self::ZERO if self == Self::ZERO => "0 min".into(),
            Self::ZERO => "under 1 min".into(),
            rounded => rounded.to_string(),
        }
    }

    /// For the time that work needs, so that a window of that length holds it.
    pub fn up_to_the_minute(self) -> Self {
        Self((self.0 + 59_999) / 60_000 * 60_000)
    }

    /// The same, to the second under an hour, as [`fmt::Display`] has it.
    pub fn rounded_up(self) -> Self {
        if self.0 < 3_600_000 { Self((self.0 + 999) / 1000 * 1000) } else { self.up_to_the_minute() }
    }

    /// A finish as it is shown, through [`Time::exactly`]. A window of that length holds the work, and the figure lies on
    /// the same side of `window` as the finish does.
    pub fn shown_beside(self, window: Option<Self>) -> Self {
        window.filter(|&window| self <= window).map_or(self.rounded_up(), |window| self.rounded_up().min(window))
    }

    /// For figures that differ by seconds: "1 h 12 min 30 s".
    pub fn to_the_second(self) -> String {
        Self::from_secs((self.0 + 500) / 1000).exactly()
    }

    /// With nothing rounded away, for a time that the user gave: "5 h 43 min 20 s".
    pub fn exactly(self) -> String {
        let millis = self.0;
        let parts = [
            ((millis / 3_600_000) as f64, "h"),
            ((millis / 60_000 % 60) as f64, "min"),
            ((millis % 60_000) as f64 / 1000.0, "s"),
        ];
        let named: Vec<_> =
            parts.iter().filter(|part| part.0 > 0.0).map(|(count, unit)| format!("{count} {unit}")).collect();
        if named.is_empty() { "0 s".into() } else { named.join(" ") }
    }

    /// Only for a running clock and a list of moves: "1:12:30".
    pub fn clock(self) -> String {
        let seconds = (self.0 + 500) / 1000;
        format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
    }
}

/// As people say it: "3 h 52 min", "4 min 10 s", "3 s".
impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let seconds = (self.0 + 500) / 1000;
        let minutes = (self.0 + 30_000) / 60_000;
        let text = match seconds {
            ..60 => format!("{} s", if self.0 > 0 { seconds.max(1) } else { seconds }),
            60..3600 if seconds % 60 == 0 => format!("{minutes} min"),
            60..3600 => format!("{} min {} s", seconds / 60, seconds % 60),
            _ if minutes % 60 == 0 => format!("{} h", minutes / 60),
            _ => format!("{} h {} min", minutes / 60, minutes % 60),
        };
        f.pad(&text)
    }
}

/// Reads "6h", "90m", "2h30m", "3 h 52 min" and "2,5 h". A bare number has no unit and is refused.
impl FromStr for Time {
    type Err = InvalidText;

    fn from_str(text: &str) -> Result<Self, InvalidText> {
        let refusal = || InvalidText::new(text, WantedValue::Time);
        let lower = text.to_lowercase().replace(',', ".");
        let mut rest = lower.trim();
        let mut seconds = 0.0;
        let mut last_unit = f64::INFINITY;
        loop {
            let (number, after) = split_while(rest, |c| c.is_ascii_digit() || c == '.');
            let (unit, after) = split_while(after, char::is_alphabetic);
            let unit = match unit {
                "h" | "hr" | "hrs" | "hour" | "hours" => 3600.0,
                "m" | "min" | "mins" | "minute" | "minutes" => 60.0,
                "s" | "sec" | "secs" | "second" | "seconds" => 1.0,
                _ => return Err(refusal()),
            };
            // "1,000m" could be one minute or a thousand.
            let ambiguous = text.contains(',') && number.split_once('.').is_some_and(|(_, tail)| tail.len() == 3);
            if unit >= last_unit || ambiguous {
                return Err(refusal());
            }
            seconds += number.parse::<f64>().map_err(|_| refusal())? * unit;
            (rest, last_unit) = (after, unit);
            if rest.is_empty() {
                break;
            }
        }
        if seconds > Self::LONGEST.secs() {
            return Err(InvalidText::new(text, WantedValue::ShorterTime));
        }
        Ok(Self::from_secs_f64(seconds))
    }
}

fn split_while(text: &str, keep: impl Fn(char) -> bool) -> (&str, &str) {
    let (head, tail) = text.split_at(text.find(|c| !keep(c)).unwrap_or(text.len()));
    (head, tail.trim_start())
}

impl Add for Time {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for Time {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl Sub for Time {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Mul<i64> for Time {
    type Output = Self;
    fn mul(self, factor: i64) -> Self {
        Self(self.0 * factor)
    }
}

impl Sum for Time {
    fn sum<I: Iterator<Item = Self>>(times: I) -> Self {
        times.fold(Self::ZERO, Add::add)
    }
}

#[cfg(test)]
mod tests {
    use super::Time;

    #[test]
    fn is_written_as_people_say_it() {
        let said = |seconds| Time::from_secs_f64(seconds).to_string();
        assert_eq!([said(0.2), said(2.5)], ["1 s", "3 s"]);
        assert_eq!(said(250.0), "4 min 10 s");
        assert_eq!(said(1440.0), "24 min");
        assert_eq!(said(13_935.0), "3 h 52 min");
        assert_eq!(said(7_190.0), "2 h");
        assert_eq!(Time::from_secs(4350).clock(), "1:12:30");
    }

    #[test]
    fn a_finish_as_shown_is_a_window_that_holds_it_and_never_contradicts_one() {
        let times =
            [1, 59_400, 250_300, 3_599_001, 3_600_001, 14_940_000, 14_960_000, 14_970_000].map(Time::from_millis);
        for finish in times {
            assert_eq!(finish.rounded_up().to_string().parse(), Ok(finish.shown_beside(None)));
            for window in times {
                let shown: Time = finish.shown_beside(Some(window)).exactly().parse().unwrap();
                assert!(shown >= finish && (shown <= window) == (finish <= window), "{finish:?} in {window:?}");
            }
        }
    }

    #[test]
    fn reads_the_usual_spellings() {
        for (text, seconds) in
            [("6h", 21_600), ("90m", 5400), ("2h30m", 9000), (" 3 H 52 min", 13_920), ("2,5 h", 9000)]
        {
            assert_eq!(text.parse(), Ok(Time::from_secs(seconds)), "{text}");
        }
    }

    #[test]
    fn refuses_what_it_would_have_to_guess() {
        for text in ["", "6", "h", "-1h", "2h30", "1m2h", "1,000m", "1.2.3h", "99999999999h"] {
            assert!(text.parse::<Time>().is_err(), "{text}");
        }
    }
}
