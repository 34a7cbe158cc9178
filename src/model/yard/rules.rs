//! The rules that a bay's moves and its final layout obey.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{InvalidText, Specials, WantedValue};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Rules {
    pub segregation: Segregation,
    pub clearance: Clearance,
    /// The classes of special cargo that may be moved like any other container.
    pub movable: Specials,
    /// How many containers may stand in the truck lane during a bay's job.
    pub lane: usize,
    /// Whether a crane may put another ship's ordinary container on a truck, to be placed elsewhere.
    pub send_away: bool,
}

impl Rules {
    pub const PAPER: Self =
        Self { segregation: Segregation::OddEven, clearance: Clearance::SourceHeight, ..Self::CLASSIC };
    pub const CLASSIC: Self = Self {
        segregation: Segregation::None,
        clearance: Clearance::None,
        movable: Specials::NONE,
        lane: 0,
        send_away: false,
    };

    /// The lane is one stack, so the height limit binds it too.
    pub fn lane_slots(self, max_tiers: usize) -> usize {
        self.lane.min(max_tiers)
    }

    /// For what knows only moves from stack to stack: no lane, and nothing sent away.
    pub fn within_stacks(self) -> Self {
        Self { lane: 0, send_away: false, ..self }
    }

    /// All nine pairs.
    #[cfg(test)]
    pub fn all() -> impl Iterator<Item = Self> {
        Segregation::ALL
            .into_iter()
            .flat_map(|segregation| Clearance::ALL.map(|clearance| Self { segregation, clearance, ..Self::CLASSIC }))
    }
}

/// Where other ships' containers may lie at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Segregation {
    /// Targets in odd stacks, others in even stacks: Duan et al., eq. 13 and 14.
    OddEven,
    /// No stack holds both kinds.
    ByStack,
    /// Others may lie beneath targets.
    None,
}

impl Segregation {
    /// Its name on the page.
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::OddEven => "Odd and even stacks",
            Self::ByStack => "Separate stacks",
            Self::None => "No segregation",
        }
    }

    /// In a sentence, for the page.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::OddEven => "At the end, numbered containers stand in odd stacks and other ships' in even stacks.",
            Self::ByStack => "At the end, no stack holds both numbered containers and other ships'.",
            Self::None => "Other ships' containers may lie beneath numbered ones.",
        }
    }
}

/// How high the stacks that a container passes over may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Clearance {
    /// No higher than the stack it is taken from: Duan et al., eq. 10.
    SourceHeight,
    /// Below the height limit.
    FullStack,
    None,
}

impl Clearance {
    /// Its name on the page.
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::SourceHeight => "Not over higher stacks",
            Self::FullStack => "Not over full stacks",
            Self::None => "Over any stack",
        }
    }

    /// In a sentence, for the page.
    pub fn meaning(self) -> &'static str {
        match self {
            Self::SourceHeight => "A container passes over no stack higher than the one it is lifted from.",
            Self::FullStack => "A container cannot pass over a full stack.",
            Self::None => "A container can pass over any stack.",
        }
    }

    /// The highest stack that a container lifted from a stack of `source_height` may pass over.
    pub fn highest_passable(self, source_height: usize, max_tiers: usize) -> usize {
        match self {
            Self::SourceHeight => source_height,
            Self::FullStack => max_tiers - 1,
            Self::None => max_tiers,
        }
    }
}

/// Gives a rule the names that files and flags use for it.
macro_rules! named {
    ($rule:ident, $($variant:ident = $name:literal),+) => {
        impl $rule {
            pub const ALL: [Self; 3] = [$(Self::$variant),+];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),+
                }
            }
        }

        impl fmt::Display for $rule {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }

        impl FromStr for $rule {
            type Err = InvalidText;

            fn from_str(text: &str) -> Result<Self, InvalidText> {
                let rule = Self::ALL.into_iter().find(|rule| rule.name() == text);
                rule.ok_or_else(|| InvalidText::new(text, WantedValue::$rule))
            }
        }
    };
}

named!(Segregation, OddEven = "odd-even", ByStack = "by-stack", None = "none");
named!(Clearance, SourceHeight = "source-height", FullStack = "full-stack", None = "none");
