//! Notes on the sizes, rules and timing that a block's file left out.

use std::fmt;
use std::mem::discriminant;

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::phrases::{Shortlist, with_commas};
use crate::model::yard::{Clearance, Segregation, Time};

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum DefaultNote {
    #[error("A bay with no number follows the bay listed before it.")]
    BayNumbers,
    #[error("The number of stacks is not given: {stacks}, as in the widest bay.")]
    WidestBay { stacks: usize },
    #[error("Empty stacks were added to make {stacks} in bay {bays}.")]
    StacksAdded { stacks: usize, bays: Shortlist<u32> },
    #[error("The height limit is not given: {tiers} tiers, the highest stack.")]
    HighestStack { tiers: usize },
    #[error("The height limit is not given: {tiers} tiers, the least that is assumed.")]
    LeastHeight { tiers: usize },
    #[error("The lane is one stack, so it holds {max_tiers}, the height limit, and not {lane}.")]
    LaneLowered { max_tiers: usize, lane: usize },
    #[error("Rules not given, so these are used: {0}.")]
    Rules(AssumedRules),
    #[error("Timing not given, so the paper's: {0}.")]
    Timing(AssumedTiming),
    #[error("Crane figures that timing.crane does not give are those of Parreño-Torres et al. (2020).")]
    CraneFigures,
}

impl DefaultNote {
    pub(super) fn is_like(&self, other: &Self) -> bool {
        match self {
            Self::WidestBay { .. }
            | Self::StacksAdded { .. }
            | Self::HighestStack { .. }
            | Self::LaneLowered { .. } => discriminant(self) == discriminant(other),
            _ => self == other,
        }
    }
}

/// A rule that was given is `None`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct AssumedRules {
    pub segregation: Option<Segregation>,
    pub clearance: Option<Clearance>,
    pub are_the_papers: bool,
}

impl fmt::Display for AssumedRules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let labels = [self.segregation.map(Segregation::label), self.clearance.map(Clearance::label)];
        let reason =
            if self.are_the_papers { ", as in the paper, since the containers already lie that way" } else { "" };
        write!(f, "{}{reason}", with_commas(labels.into_iter().flatten()).to_lowercase())
    }
}

/// A figure that was given, or is not needed, is `None`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct AssumedTiming {
    pub per_move: Option<Time>,
    pub travel: Option<Time>,
    pub safety_bays: Option<u32>,
}

impl fmt::Display for AssumedTiming {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let figures = [
            self.per_move.map(|time| format!("{} s a move", time.secs())),
            self.travel.map(|time| format!("{} s a bay", time.secs())),
            self.safety_bays.map(|bays| format!("cranes {bays} bays apart")),
        ];
        f.write_str(&with_commas(figures.into_iter().flatten()))
    }
}
