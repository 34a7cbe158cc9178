//! What the user can say about how a file is to be read.

use serde::{Deserialize, Serialize};

use super::Overrides;

/// Whatever is left unsaid is worked out from the file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    pub overrides: Overrides,
    pub encoding: Option<String>,
    pub sheet: Option<String>,
    /// The row of column names, or 0 if there is none.
    pub header_row: Option<u32>,
    pub columns: Vec<(Role, ColumnChoice)>,
    /// How the position code is cut, such as `KBBST`.
    pub position_code: Option<String>,
    pub block: Option<String>,
    pub vessel: Option<String>,
    /// In the order that the vessel calls at them.
    pub ports: Vec<String>,
    /// Whether load order 0 is the first to load, and not another ship's container.
    pub zero_loads_first: bool,
    /// Row numbers.
    pub leave_out: Vec<u32>,
    /// Whether to leave out every row that has a fault.
    pub leave_out_faulty: bool,
    /// Whether to put other ships' containers under those that float.
    pub fill_gaps: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ColumnChoice {
    /// A column's name or, failing that, its number from 1.
    Named(String),
    /// An index from 0.
    At(usize),
    Unused,
}

/// What a column holds.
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
}

impl Role {
    /// Each role, with its name in flags and its name in sentences.
    pub const NAMES: [(Self, &str, &str); 14] = [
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
        (Self::Size, "size", "length"),
        (Self::Locked, "locked", "locked stack"),
        (Self::Work, "work", "work time"),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].1
    }

    pub fn label(self) -> &'static str {
        Self::NAMES[self as usize].2
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|(_, known, _)| known.eq_ignore_ascii_case(name)).map(|&(role, ..)| role)
    }
}

/// The choice that answers a doubt. The command has a flag for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Setting {
    Encoding,
    Sheet,
    Columns,
    PositionCode,
    Block,
    Vessel,
    Ports,
    ZeroOrder,
    MaxTiers,
}
