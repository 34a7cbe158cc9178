//! What every search is handed: a random generator and a stop rule. Searches read no clock.

use rand::{RngExt, SeedableRng};

/// Portable, unlike `StdRng`: a seed gives the same draws natively and in the browser.
pub type Rng = rand_xoshiro::Xoshiro256PlusPlus;

/// Says whether to give up. It may read a clock, so a search asks about once a millisecond.
pub type Stop<'a> = &'a dyn Fn() -> bool;

pub fn rng(seed: u64) -> Rng {
    Rng::seed_from_u64(seed)
}

/// An index below `bound`, drawn as 32 bits whatever the width of `usize`.
pub fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.random_range(0..bound as u32) as usize
}
