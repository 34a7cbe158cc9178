//! How the portfolio divides its effort.

use crate::solve::effort::{Effort, SLICE};

/// A *pace* is the heuristic's effort for each [`SLICE`] of the exact search. The defaults were chosen on generated
/// and public bays. Workers on one bay must have the same settings, since they decide which plan wins.
#[derive(Clone, Copy, Debug)]
pub struct PortfolioSettings {
    /// The effort before the search is split into runners. Most bays are proven within it.
    pub opening: Effort,
    /// A bay with no higher a bound is mostly proven soon, however poor its first plan.
    pub low_bound: usize,
    /// For so many slices of the exact search, such a bay has the lowest pace.
    pub head_start: u64,
    /// With no more stacks, the bound starts far lower and rises far faster.
    pub narrow_bay: usize,
    /// Rising paces, each after the least estimate of a proof's slices at which it applies.
    pub paces: [(u64, Effort); 5],
    /// The pace while no sorted plan is known.
    pub unsorted_pace: Effort,
    /// Up to this pace a proof is in sight, and the two heuristics have half each, which evens out two workers.
    pub evenly_split_pace: Effort,
    /// The second heuristic's part of any higher pace. It is small because one long search beats two short ones.
    pub second_pace: Effort,
}

impl Default for PortfolioSettings {
    fn default() -> Self {
        Self {
            opening: 100 * SLICE,
            low_bound: 20,
            head_start: 30,
            narrow_bay: 4,
            paces: [
                (0, SLICE / 6),
                (12_000, SLICE / 2),
                (40_000, 2 * SLICE),
                (300_000, 12 * SLICE),
                (1_500_000, 24 * SLICE),
            ],
            unsorted_pace: 4 * SLICE,
            evenly_split_pace: 2 * SLICE,
            second_pace: SLICE / 2,
        }
    }
}
