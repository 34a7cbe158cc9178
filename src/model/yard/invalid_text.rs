//! Why a typed value is refused. `present::refusals` words it.

use serde::{Deserialize, Serialize};

/// Text that does not spell a value of the kind that was wanted.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub struct InvalidText {
    pub text: String,
    pub wanted: WantedValue,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum WantedValue {
    Time,
    /// The text is a time, but past the limit.
    ShorterTime,
    TimeOfDay,
    Date,
    Breaks,
    /// The text gives times of day, but the plan has no start.
    BreaksFromTheStart,
    LoadOrder,
    Special,
    Segregation,
    Clearance,
    Guess,
}

impl InvalidText {
    pub fn new(text: &str, wanted: WantedValue) -> Self {
        Self { text: text.into(), wanted }
    }
}
