//! Seeded random draws that are the same on every machine.

use rand::{RngExt, SeedableRng};

/// Portable, unlike `StdRng`: a seed gives the same draws natively and in the browser.
pub type Rng = rand_xoshiro::Xoshiro256PlusPlus;

pub fn rng(seed: u64) -> Rng {
    Rng::seed_from_u64(seed)
}

/// An index below `bound`, drawn as 32 bits whatever the width of `usize`.
pub fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.random_range(0..bound as u32) as usize
}
