//! What a table's columns may hold.

use serde::{Deserialize, Serialize};

/// The browser keeps these with the last file, so never rename one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    Container,
    Position,
    Block,
    Bay,
    Stack,
    Tier,
    Order,
    Vessel,
    Voyage,
    Port,
    Weight,
    Size,
    Locked,
    Work,
    Reefer,
    Hazardous,
    OutOfGauge,
    Hold,
    /// Names the classes in words.
    Special,
    QuayCrane,
}

impl Role {
    /// Each role, with its name in flags and its name in sentences.
    pub const NAMES: [(Self, &str, &str); 20] = [
        (Self::Container, "container", "container id"),
        (Self::Position, "position", "position code"),
        (Self::Block, "block", "block"),
        (Self::Bay, "bay", "bay"),
        (Self::Stack, "stack", "stack"),
        (Self::Tier, "tier", "tier"),
        (Self::Order, "order", "load order"),
        (Self::Vessel, "vessel", "vessel"),
        (Self::Voyage, "voyage", "voyage"),
        (Self::Port, "port", "discharge port"),
        (Self::Weight, "weight", "weight"),
        (Self::Size, "size", "length or type"),
        (Self::Locked, "locked", "locked stack"),
        (Self::Work, "work", "work time"),
        (Self::Reefer, "reefer", "reefer flag"),
        (Self::Hazardous, "hazardous", "dangerous goods flag"),
        (Self::OutOfGauge, "out-of-gauge", "out-of-gauge flag"),
        (Self::Hold, "hold", "hold flag"),
        (Self::Special, "special", "special cargo"),
        (Self::QuayCrane, "quay-crane", "quay crane"),
    ];

    pub const OF_POSITION: [Self; 3] = [Self::Bay, Self::Stack, Self::Tier];
    pub const IN_LOAD_LIST: [Self; 5] = [Self::Container, Self::Order, Self::QuayCrane, Self::Vessel, Self::Voyage];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].1
    }

    pub fn label(self) -> &'static str {
        Self::NAMES[self as usize].2
    }

    pub fn marks_special_cargo(self) -> bool {
        matches!(self, Self::Reefer | Self::Hazardous | Self::OutOfGauge | Self::Hold | Self::Special)
    }

    /// A class and a UN number may both mark dangerous goods, and a size may stand beside a type.
    pub fn takes_several_columns(self) -> bool {
        self == Self::Size || self.marks_special_cargo()
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|(_, known, _)| known.eq_ignore_ascii_case(name)).map(|&(role, ..)| role)
    }
}
