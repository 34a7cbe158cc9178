//! The heuristic's fitted weights. `fitting.rs` is the tool that fits them.

macro_rules! weights {
    ($($(#[$meaning:meta])* $name:ident = $value:literal,)+) => {
        #[derive(Clone, Copy, Debug)]
        pub enum Weight {
            $($(#[$meaning])* $name),+
        }

        const FITTED: &[i32] = &[$($value),+];

        #[cfg(test)]
        pub const ALL_WEIGHTS: &[Weight] = &[$(Weight::$name),+];
    };
}

weights! {
    /// In costs.rs: each rank that a placed container skips.
    SkippedRank = 11,
    SkippedRankPerFreeSlot = 7,
    /// The gain from placing a late container first.
    LateRank = 7,
    FillingAStack = 73,
    /// Parking on a tidy stack.
    Spoiling = 23,
    SpoilingALateTop = 12,
    /// The gain from parking where the container is well placed.
    ParkingWell = 11,
    ParkingOnEarlier = 16,
    ParkingOnLater = 16,
    ParkingOnLaterPerRank = 63,
    /// In demand.rs: any dig.
    Dig = 40,
    DigPerMisplaced = 64,
    DigPerWellPlaced = 116,
    /// The gain from bringing late containers to light.
    DigUpLate = 10,
    GainPerBorne = 39,
    GainPerSlot = 7,
    GainOfAnyDig = 6,
    /// In dash.rs: a misplaced container, by its lateness and by the square of that.
    Burden = 112,
    BurdenSquared = 160,
    AnySlot = 28,
    LateSlot = 240,
    FirstSlots = 10,
    EachSlot = 15,
    CoveredSlot = 44,
}

/// What the fitting tool adds to each weight.
#[cfg(test)]
pub static TRIAL_SHIFTS: [std::sync::atomic::AtomicI32; FITTED.len()] =
    [const { std::sync::atomic::AtomicI32::new(0) }; FITTED.len()];

/// Outside tests it is a constant, and costs nothing.
#[inline]
pub fn weight(name: Weight) -> i32 {
    #[cfg(test)]
    return FITTED[name as usize] + TRIAL_SHIFTS[name as usize].load(std::sync::atomic::Ordering::Relaxed);
    #[cfg(not(test))]
    FITTED[name as usize]
}
