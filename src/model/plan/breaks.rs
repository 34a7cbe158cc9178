//! Stretches of time, and the breaks in which no crane moves.

use serde::{Deserialize, Serialize};

use crate::model::yard::{InvalidText, ShiftStart, Time, WantedValue};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Span {
    pub start: Time,
    pub end: Time,
}

/// In time order, and apart from each other.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Breaks(Vec<Span>);

impl Span {
    pub fn length(self) -> Time {
        self.end - self.start
    }

    /// Whether they have more than an instant in common.
    pub fn overlaps(self, other: Self) -> bool {
        self.start.max(other.start) < self.end.min(other.end)
    }
}

impl Breaks {
    pub const MOST: usize = 50;

    /// Those that overlap or touch become one. `None` if one starts before the plan, or does not end after it starts.
    pub fn new(mut spans: Vec<Span>) -> Option<Self> {
        if spans.len() > Self::MOST || spans.iter().any(|span| span.start < Time::ZERO || span.end <= span.start) {
            return None;
        }
        spans.sort();
        spans.dedup_by(|later, earlier| {
            let is_joined = later.start <= earlier.end;
            earlier.end = if is_joined { earlier.end.max(later.end) } else { earlier.end };
            is_joined
        });
        Some(Self(spans))
    }

    /// Reads "3h-3h30m, 5h-5h15m". Given when the plan starts, it also reads "01:00-01:30".
    pub fn read(text: &str, shift: Option<ShiftStart>) -> Result<Self, InvalidText> {
        let span = |part: &str| {
            let (from, to) = part.split_once(['-', '–', '—']).ok_or(WantedValue::Breaks)?;
            if let (Ok(from), Ok(to)) = (from.parse::<ShiftStart>(), to.parse::<ShiftStart>()) {
                return Ok(Self::by_the_clock(shift.ok_or(WantedValue::BreaksFromTheStart)?, from, to));
            }
            let time = |text: &str| if text.trim() == "0" { Some(Time::ZERO) } else { text.parse().ok() };
            time(from).zip(time(to)).map(|(start, end)| Span { start, end }).ok_or(WantedValue::Breaks)
        };
        let parts = text.split([',', ';']).filter(|part| !part.trim().is_empty());
        let spans = parts.map(span).collect::<Result<_, _>>();
        spans
            .and_then(|spans| Self::new(spans).ok_or(WantedValue::Breaks))
            .map_err(|wanted| InvalidText::new(text, wanted))
    }

    /// A break that is under way when the plan starts counts from then.
    fn by_the_clock(shift: ShiftStart, from: ShiftStart, to: ShiftStart) -> Span {
        let (start, length) = (shift.until(from), from.until(to));
        match from.until(shift) {
            // Longer than half a day, its ends were more likely typed the wrong way round.
            _ if length > Time::from_secs(43_200) => Span::default(),
            gone if gone < length => Span { start: Time::ZERO, end: length - gone },
            _ => Span { start, end: start + length },
        }
    }

    /// As [`Breaks::read`] takes them.
    pub fn words(&self, shift: Option<ShiftStart>) -> String {
        let is_on_the_clock = |span: &Span| {
            span.end <= ShiftStart::DAY && [span.start, span.end].iter().all(|time| time.millis() % 60_000 == 0)
        };
        let shift = shift.filter(|_| self.0.iter().all(is_on_the_clock));
        let time = |time: Time| shift.map_or_else(|| time.exactly(), |shift| shift.after(time).to_string());
        self.0.iter().map(|span| format!("{}–{}", time(span.start), time(span.end))).collect::<Vec<_>>().join(", ")
    }

    /// The same times of day, for a plan that starts at another time.
    pub fn for_another_start(&self, old: ShiftStart, new: ShiftStart) -> Self {
        Self::read(&self.words(Some(old)), Some(new)).unwrap_or_else(|_| self.clone())
    }

    pub fn spans(&self) -> &[Span] {
        &self.0
    }

    /// The first stretch of this length, from `earliest` on, that no break cuts into.
    pub fn first_free(&self, earliest: Time, length: Time) -> Span {
        let from = |start| Span { start, end: start + length };
        self.0.iter().fold(from(earliest), |free, &pause| if free.overlaps(pause) { from(pause.end) } else { free })
    }

    /// How much of the time until `end` lies outside them.
    pub fn free_until(&self, end: Time) -> Time {
        end - self.0.iter().map(|span| span.end.min(end) - span.start.min(end)).sum()
    }

    /// The instant by which so much time outside them has passed.
    pub fn end_of_free(&self, length: Time) -> Time {
        self.0.iter().fold(length, |end, span| if span.start < end { end + span.length() } else { end })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn minutes(text: &str, shift: &str) -> Option<Vec<(f64, f64)>> {
        let breaks = Breaks::read(text, shift.parse().ok()).ok()?;
        Some(breaks.0.iter().map(|span| (span.start.minutes(), span.end.minutes())).collect())
    }

    #[test]
    fn are_read_from_the_start_or_by_the_clock() {
        assert_eq!(minutes("5h-5h15m, 0-10m; 3h–3h30m", ""), Some(vec![(0.0, 10.0), (180.0, 210.0), (300.0, 315.0)]));
        assert_eq!(minutes("1h-2h,90m-3h", ""), Some(vec![(60.0, 180.0)]));
        assert_eq!(minutes("23:45 - 00:15, 21:50-22:20", "22:00"), Some(vec![(0.0, 20.0), (105.0, 135.0)]));
        for (text, shift) in [("3h", ""), ("2h-1h", ""), ("01:00-01:30", ""), ("01:30-01:00", "22:00"), ("3-4", "")] {
            assert_eq!(minutes(text, shift), None, "{text}");
        }
    }

    #[test]
    fn keep_their_time_of_day_when_the_start_moves() {
        let [old, new] = ["22:00", "23:00"].map(|start| start.parse().unwrap());
        let moved = Breaks::read("01:00-01:30", Some(old)).unwrap().for_another_start(old, new);
        assert_eq!([moved.words(Some(new)), moved.words(None)], ["01:00–01:30", "2 h–2 h 30 min"]);
        assert_eq!(Breaks::read(&moved.words(None), None), Ok(moved));
    }

    #[test]
    fn work_waits_for_a_stretch_that_holds_it() {
        let (breaks, time) = (Breaks::read("10s-20s,25s-30s", None).unwrap(), Time::from_secs);
        assert_eq!([4, 5, 6].map(|length| breaks.first_free(time(6), time(length)).start), [6, 20, 30].map(time));
        assert_eq!([10, 11, 16].map(|length| breaks.end_of_free(time(length))), [10, 21, 31].map(time));
        assert_eq!([15, 21, 31].map(|end| breaks.free_until(time(end))), [10, 11, 16].map(time));
    }
}
