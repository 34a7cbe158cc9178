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
    Height,
    /// A type that is only compared with others. It says nothing of length or cargo.
    Type,
    FullOrEmpty,
    /// When the quay crane lifts it, where another column gives the order.
    Planned,
    /// Such as the ship's cell. In a new load list it stays in its row, and does not follow the container.
    Slot,
    /// Free text, in which only the words for special cargo count.
    Remarks,
    /// The user has said that it means nothing for the plan.
    Ignored,
}

impl Role {
    /// Each role, with its name in flags and its name in sentences.
    pub const NAMES: [(Self, &str, &str); 27] = [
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
        (Self::Height, "height", "container height"),
        (Self::Type, "type", "container type"),
        (Self::FullOrEmpty, "empty", "full or empty state"),
        (Self::Planned, "planned", "planned time"),
        (Self::Slot, "slot", "slot on the ship"),
        (Self::Remarks, "remarks", "remarks on cargo"),
        (Self::Ignored, "ignore", "column to ignore"),
    ];

    pub const ALL: [Self; Self::NAMES.len()] = {
        let (mut all, mut at) = ([Self::Container; Self::NAMES.len()], 0);
        while at < all.len() {
            all[at] = Self::NAMES[at].0;
            at += 1;
        }
        all
    };

    pub const OF_POSITION: [Self; 3] = [Self::Bay, Self::Stack, Self::Tier];

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::ALL.into_iter()
    }

    pub fn is_part_of_a_position(self) -> bool {
        Self::OF_POSITION.contains(&self)
    }

    pub fn is_in_load_lists(self) -> bool {
        !self.is_part_of_a_position() && !matches!(self, Self::Position | Self::Block | Self::Locked | Self::Work)
    }

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].1
    }

    pub fn label(self) -> &'static str {
        Self::NAMES[self as usize].2
    }

    pub fn marks_special_cargo(self) -> bool {
        matches!(self, Self::Reefer | Self::Hazardous | Self::OutOfGauge | Self::Hold | Self::Special | Self::Remarks)
    }

    /// A class and a UN number may both mark dangerous goods, and a size may stand beside a type.
    pub fn takes_several_columns(self) -> bool {
        matches!(self, Self::Size | Self::Type | Self::Slot | Self::Ignored) || self.marks_special_cargo()
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|(_, known, _)| known.eq_ignore_ascii_case(name)).map(|&(role, ..)| role)
    }
}
