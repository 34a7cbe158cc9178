//! For tests: how hard the seeded property tests try. `PREMARSHAL_TEST_SCALE=100` makes it a hundred times as hard.

fn scale() -> usize {
    std::env::var("PREMARSHAL_TEST_SCALE").map_or(1, |scale| scale.parse().expect("a whole number"))
}

/// How many cases a property is tried on.
pub fn cases(usual: usize) -> usize {
    usual * scale()
}

pub fn seeds(usual: u64) -> u64 {
    cases(usual as usize) as u64
}

/// What a case may add to its usual size: one for each tenfold of the scale.
pub fn extra_size() -> usize {
    scale().max(1).ilog10() as usize
}
