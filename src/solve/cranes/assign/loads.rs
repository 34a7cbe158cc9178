//! The loads that can be made of a growing set of jobs.

/// Past this many units nearly every load can be made, and keeping track would cost more than it tells.
const MOST_UNITS: i64 = 2048;

pub struct Loads {
    unit: i64,
    total: i64,
    /// Bit `n` says that some of the jobs add up to `n` units. Empty if no track is kept.
    bits: Vec<u64>,
}

impl Loads {
    pub fn new(unit: i64, limit: i64) -> Self {
        let words = if limit / unit < MOST_UNITS { limit / unit / 64 + 1 } else { 0 };
        Self { unit, total: 0, bits: vec![0; words as usize] }
    }

    /// Starts again from a load that is always part of the sum.
    pub fn reset(&mut self, load: i64) {
        self.total = load;
        self.bits.fill(0);
        let units = load / self.unit;
        if units / 64 < self.bits.len() as i64 {
            self.bits[(units / 64) as usize] = 1 << (units % 64);
        }
    }

    pub fn add(&mut self, hold: i64) {
        self.total += hold;
        let units = hold / self.unit;
        let words = (units / 64).min(self.bits.len() as i64) as usize;
        let shift = units % 64;
        for word in (words..self.bits.len()).rev() {
            let carried = if shift > 0 && word > words { self.bits[word - words - 1] >> (64 - shift) } else { 0 };
            self.bits[word] |= self.bits[word - words] << shift | carried;
        }
    }

    pub fn whole_units(&self, room: i64) -> i64 {
        room - room.rem_euclid(self.unit)
    }

    /// No load that fits in the room is greater. The room is at most the limit.
    pub fn greatest_within(&self, room: i64) -> Option<i64> {
        let units = room.min(self.total).div_euclid(self.unit);
        if units < 0 || self.bits.is_empty() {
            return (units >= 0).then_some(units * self.unit);
        }
        let top = (units / 64) as usize;
        let fitting =
            |word: usize| self.bits[word] & if word == top { u64::MAX >> (63 - units % 64) } else { u64::MAX };
        let word = (0..=top).rev().find(|&word| fitting(word) != 0)?;
        Some((word as i64 * 64 + i64::from(fitting(word).ilog2())) * self.unit)
    }
}
