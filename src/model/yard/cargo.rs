//! What sets one container apart from another in handling: its length, and special cargo.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{InvalidText, WantedValue};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Length {
    Feet20,
    Feet40,
    Feet45,
}

impl Length {
    pub const ALL: [Self; 3] = [Self::Feet20, Self::Feet40, Self::Feet45];

    pub fn feet(self) -> u32 {
        match self {
            Self::Feet20 => 20,
            Self::Feet40 => 40,
            Self::Feet45 => 45,
        }
    }

    pub fn of_feet(feet: u32) -> Option<Self> {
        Self::ALL.into_iter().find(|length| length.feet() == feet)
    }

    pub fn is_long(self) -> bool {
        self != Self::Feet20
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ft", self.feet())
    }
}

/// Where a container's corners are. It can be set only on one with the same footprint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Footprint {
    /// It matches only another that is not known, since it could be either of the others.
    NotKnown,
    Short,
    /// A 45 ft container has corner castings at 40 ft too.
    Long,
}

impl Footprint {
    pub const ALL: [Self; 3] = [Self::NotKnown, Self::Short, Self::Long];

    pub fn of(length: Option<Length>) -> Self {
        length.map_or(Self::NotKnown, |length| if length.is_long() { Self::Long } else { Self::Short })
    }
}

/// A class of special cargo. The strictest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Special {
    /// Flat racks and open tops too: nothing can be set on any of them.
    OutOfGauge,
    Hazardous,
    Hold,
    Reefer,
}

impl Special {
    pub const ALL: [Self; 4] = [Self::OutOfGauge, Self::Hazardous, Self::Hold, Self::Reefer];

    /// As files and flags spell it.
    pub fn name(self) -> &'static str {
        ["out-of-gauge", "hazardous", "hold", "reefer"][self as usize]
    }

    /// The whole class, in a planner's words.
    pub fn label(self) -> &'static str {
        ["Out of gauge, flat racks and open tops", "Dangerous goods", "On hold", "Reefers (cooled containers)"]
            [self as usize]
    }

    /// In a picture.
    pub fn mark(self) -> &'static str {
        ["OOG", "DG", "HOLD", "RF"][self as usize]
    }
}

impl FromStr for Special {
    type Err = InvalidText;

    fn from_str(text: &str) -> Result<Self, InvalidText> {
        let class = Self::ALL.into_iter().find(|class| class.name() == text);
        class.ok_or_else(|| InvalidText::new(text, WantedValue::Special))
    }
}

/// A set of classes. A reefer may hold dangerous goods, and freeing reefers must not free that one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Specials(u8);

impl Specials {
    pub const NONE: Self = Self(0);

    pub fn is_empty(&self) -> bool {
        *self == Self::NONE
    }

    pub fn has(self, class: Special) -> bool {
        self.0 >> class as u8 & 1 == 1
    }

    pub fn with(self, class: Special, included: bool) -> Self {
        Self(self.0 & !(1 << class as u8) | u8::from(included) << class as u8)
    }

    pub fn without(self, others: Self) -> Self {
        Self(self.0 & !others.0)
    }

    /// The strictest first.
    pub fn iter(self) -> impl Iterator<Item = Special> {
        Special::ALL.into_iter().filter(move |&class| self.has(class))
    }
}

impl FromIterator<Special> for Specials {
    fn from_iter<I: IntoIterator<Item = Special>>(classes: I) -> Self {
        classes.into_iter().fold(Self::NONE, |set, class| set.with(class, true))
    }
}

impl fmt::Display for Specials {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.iter().map(Special::name).collect::<Vec<_>>().join(", "))
    }
}
