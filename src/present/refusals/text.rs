//! Why typed text is refused.

use std::fmt::{self, Display, Formatter};

use crate::model::plan::Breaks;
use crate::model::yard::{Clearance, Guesswork, InvalidText, Segregation, Special, WantedValue, limits};

impl Display for InvalidText {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let text = &self.text;
        let mut none_of =
            |what: &str, names: &[&str]| write!(f, "\"{text}\" is not {what}. Use one of: {}.", names.join(", "));
        match self.wanted {
            WantedValue::Special => none_of("a class of special cargo", &Special::ALL.map(Special::name)),
            WantedValue::Segregation => none_of("a segregation rule", &Segregation::ALL.map(Segregation::name)),
            WantedValue::Clearance => none_of("a clearance rule", &Clearance::ALL.map(Clearance::name)),
            WantedValue::Time => write!(f, "\"{text}\" is not a length of time. Write it like 6h, 90m or 2h30m."),
            WantedValue::ShorterTime => {
                write!(f, "\"{text}\" is past the limit of {} s. Give a shorter time.", limits::TIME.secs())
            }
            WantedValue::TimeOfDay => {
                write!(f, "\"{text}\" is not a time of day. Use the 24-hour clock, as in 06:00 or 22:30.")
            }
            WantedValue::Date => write!(f, "\"{text}\" is not a date. Write the year first, as in 2030-03-05."),
            WantedValue::Breaks => write!(
                f,
                "\"{text}\" is not a list of up to {} breaks. Give each its start and then its end, as in 3h-3h30m, \
                 with commas between them.",
                Breaks::MOST
            ),
            WantedValue::BreaksFromTheStart => write!(
                f,
                "\"{text}\" gives times of day, but the start of the shift is not known. In the page, give that \
                 first. Or count from the start, as in 3h-3h30m."
            ),
            WantedValue::LoadOrder => write!(
                f,
                "\"{text}\" is not a load order. Give a whole number from 1 to {}, or 0 for another ship.",
                u32::MAX
            ),
            WantedValue::Guess => {
                let known = Guesswork::default().named().map(|(name, _)| name).join(", ");
                write!(f, "It names a guess that is not known. Use only these: {known}.")
            }
        }
    }
}
