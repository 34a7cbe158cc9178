//! Notes on a terminal's profile.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::phrases::{quoted, with_commas};
use crate::model::yard::Specials;

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum ProfileNote {
    #[error("The terminal profile {} was used{}.", quoted(.name), uses(.parts))]
    Used { name: String, parts: Vec<ProfilePart> },
    #[error("The profile does not know this table's columns, so they were read without it.")]
    OtherLayout,
    #[error("A container stands in stack {stacks}, and the profile gives {in_profile} stacks. The file was believed.")]
    Wider { stacks: usize, in_profile: usize },
    #[error("A container stands at tier {tiers}, and the profile gives {in_profile} tiers. The file was believed.")]
    Higher { tiers: usize, in_profile: usize },
}

#[derive(Clone, Copy, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum ProfilePart {
    #[error("columns")]
    Columns,
    #[error("block sizes")]
    Sizes,
    #[error("yard crane times")]
    Timing,
    #[error("loading figures")]
    Loading,
    #[error("special cargo that may move ({0})")]
    Movable(Specials),
}

fn uses(parts: &[ProfilePart]) -> String {
    if parts.is_empty() { String::new() } else { format!(", unless set otherwise, for: {}", with_commas(parts)) }
}
