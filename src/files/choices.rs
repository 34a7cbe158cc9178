//! What the user can say about how a file is to be read.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{BlockSize, Overrides};
use crate::present::notes::{NotUnlisted, Role};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct NamedFile {
    pub name: String,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

impl NamedFile {
    /// A quick look, in any encoding, that spares most files the closer one.
    pub fn may_be_profile(&self) -> bool {
        self.may_be_json() && Vec::from_iter(self.start().take(1_000_000)).windows(9).any(|word| word == b"\"profile\"")
    }

    pub fn may_be_json(&self) -> bool {
        self.start().take(100).any(|byte| byte == b'{')
    }

    fn start(&self) -> impl Iterator<Item = u8> {
        self.bytes.iter().copied().filter(|&byte| byte != 0)
    }
}

/// The files that a yard was read from, and how. The browser keeps them with its job, so that its review can be opened again.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SourceFiles {
    pub yard: NamedFile,
    pub load_list: Option<NamedFile>,
    pub choices: Choices,
}

impl SourceFiles {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        std::iter::once(&self.yard).chain(&self.load_list).map(|file| file.name.as_str())
    }
}

/// Whatever is left unsaid is worked out from the file.
///
/// The browser keeps this with each job, so add to it and to its parts, but never rename.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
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
    /// Whether to read every block, unless `block` names one.
    pub all_blocks: bool,
    pub vessel: Option<String>,
    pub sequence: SequenceChoice,
    /// The containers for these ports are not this ship's.
    pub other_ports: Vec<String>,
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
    pub unlisted: Option<Unlisted>,
    pub corrections: Vec<Correction>,
    /// The load list's own columns.
    pub list_columns: Vec<(Role, ColumnChoice)>,
    /// By the block's name.
    pub block_sizes: Vec<(String, BlockSize)>,
    /// A terminal profile's file, as it was when it was used.
    pub profile: Option<String>,
}

impl Choices {
    pub fn reads_all_blocks(&self) -> bool {
        self.all_blocks && self.block.is_none()
    }

    /// What was said of the last vessel's ports is dropped.
    pub fn set_vessel(&mut self, vessel: Option<String>) {
        (self.vessel, self.ports, self.other_ports) = (vessel, Vec::new(), Vec::new());
    }
}

/// Where the load order is to come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum SequenceChoice {
    /// The file's. Where it has none, one is guessed with a warning.
    #[default]
    Unsaid,
    /// The file's, or else a guess: a list's rows as they come, or an inventory's ports and weights.
    Guess,
    /// The file's, or else none.
    NoGuess,
    /// None, whatever the file says.
    NoSequence,
}

impl SequenceChoice {
    /// Whether the ship's containers are all to be equal.
    pub fn leaves_none(self, file_lacks_order: bool) -> bool {
        self == Self::NoSequence || self == Self::NoGuess && file_lacks_order
    }
}

/// What stands on the ground that a file does not mention.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Unlisted {
    /// The file is a full inventory.
    Empty,
    Unknown,
}

impl Unlisted {
    /// As the flag spells it.
    pub fn name(self) -> &'static str {
        ["empty", "unknown"][self as usize]
    }
}

impl FromStr for Unlisted {
    type Err = NotUnlisted;

    fn from_str(text: &str) -> Result<Self, NotUnlisted> {
        [Self::Empty, Self::Unknown].into_iter().find(|ground| ground.name() == text).ok_or(NotUnlisted)
    }
}

/// A cell, with the text that it holds or is to be read as holding.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Correction {
    pub in_load_list: bool,
    pub row: u32,
    /// An index from 0.
    pub column: usize,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ColumnChoice {
    /// A column's name or, failing that, its number from 1.
    Named(String),
    /// An index from 0.
    At(usize),
    Unused,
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
    Stacks,
    Unlisted,
    ListColumns,
    NoSequence,
    RowOrder,
    OtherPorts,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn files_kept_in_the_browser_still_open() {
        let kept = include_str!("../../tests/data/links/source-files.json");
        let read: SourceFiles = serde_json::from_str(kept).unwrap();
        let (written, kept) =
            (serde_json::to_value(&read).unwrap(), serde_json::from_str::<serde_json::Value>(kept).unwrap());
        for (name, value) in kept["choices"].as_object().unwrap() {
            match value.as_object() {
                Some(fields) => {
                    fields.iter().for_each(|(field, value)| assert_eq!(written["choices"][name][field], *value))
                }
                None => assert_eq!(written["choices"][name], *value, "{name}"),
            }
        }
        assert_eq!(read.yard.bytes, b"a,b");
    }
}
