//! Times of day.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{InvalidText, Time, WantedValue};

/// The time of day at which the plan starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ShiftStart {
    minutes: u16,
}

impl ShiftStart {
    pub const DAY: Time = Time::from_secs(86_400);

    pub fn since_midnight(self) -> Time {
        Time::from_secs(60 * i64::from(self.minutes))
    }

    /// The time of day, so long into the plan: "23:58:00", and after midnight "00:02:00 day 2".
    pub fn clock(self, since_start: Time) -> String {
        let seconds = ((self.since_midnight() + since_start).millis() + 500) / 1000;
        let time = format!("{:02}:{:02}:{:02}", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
        if seconds < 86_400 { time } else { format!("{time} day {}", 1 + seconds / 86_400) }
    }

    /// The minute that a clock shows so long into the plan.
    pub fn after(self, since_start: Time) -> Self {
        Self { minutes: ((self.since_midnight() + since_start).millis() / 60_000).rem_euclid(1440) as u16 }
    }

    /// Reads how far a plan has got: "1h30m" from its start or, given when that was, "23:30".
    pub fn read_elapsed(text: &str, shift: Option<Self>) -> Result<Time, InvalidText> {
        match shift.filter(|_| text.contains(':')) {
            _ if text.trim() == "0" => Ok(Time::ZERO),
            Some(shift) => Ok(shift.until(text.parse()?)),
            None => text.parse(),
        }
    }

    /// How long it is until the clock next shows `later`.
    pub fn until(self, later: Self) -> Time {
        Time::from_millis((later.since_midnight() - self.since_midnight()).millis().rem_euclid(Self::DAY.millis()))
    }
}

impl fmt::Display for ShiftStart {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}", self.minutes / 60, self.minutes % 60)
    }
}

impl FromStr for ShiftStart {
    type Err = InvalidText;

    fn from_str(text: &str) -> Result<Self, InvalidText> {
        let parts = text.trim().split_once([':', '.']).or_else(|| text.trim().split_at_checked(2));
        let figure = |digits: &str, below: u16| digits.parse::<u16>().ok().filter(|&figure| figure < below);
        let minutes = parts
            .filter(|(_, minutes)| minutes.len() == 2)
            .and_then(|(hours, minutes)| Some(figure(hours, 24)? * 60 + figure(minutes, 60)?));
        minutes.map(|minutes| Self { minutes }).ok_or_else(|| InvalidText::new(text, WantedValue::TimeOfDay))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shift_starts_at_a_time_of_day_and_may_run_past_midnight() {
        let clock =
            |start: &str, seconds| start.parse::<ShiftStart>().map(|start| start.clock(Time::from_secs(seconds)));
        assert_eq!(clock("6:00", 150).unwrap(), "06:02:30");
        assert_eq!(clock("2330", 3600).unwrap(), "00:30:00 day 2");
        assert!(["", "6", "24:00", "6:60", "6:5", "6 pm", "六点"].iter().all(|start| clock(start, 0).is_err()));
    }
}
