//! The rule "table": remembers the states that a search has shown to have no plan within some allowance.

use crate::solve::effort::Effort;

/// 32 MB.
const MOST_BUCKETS: usize = 1 << 19;
const FIRST_BUCKETS: usize = 16;
const WAYS: usize = 4;

/// Spreads every bit of its input over the whole output (the finaliser of SplitMix64).
pub fn scramble(bits: u64) -> u64 {
    let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

#[derive(Clone, Copy, Default)]
struct Refutation {
    key: u64,
    /// The least allowance that may be enough. Zero in an unused entry.
    needs: u32,
    /// A tenth of the effort that it took to find out: the cheapest entry of a bucket is forgotten first.
    work: u32,
}

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Bucket([Refutation; WAYS]);

#[derive(Clone)]
pub struct RefutedStates {
    most_buckets: usize,
    buckets: Vec<Bucket>,
    added: usize,
}

impl RefutedStates {
    pub fn new() -> Self {
        Self { most_buckets: MOST_BUCKETS, buckets: vec![Bucket::default(); FIRST_BUCKETS], added: 0 }
    }

    /// A copy for one of so many searches, which together grow no larger than one would.
    pub fn split_among(&self, searches: usize) -> Self {
        Self { most_buckets: self.most_buckets / searches, ..self.clone() }
    }

    fn index(&self, key: u64) -> usize {
        key as usize & (self.buckets.len() - 1)
    }

    pub fn refutes(&self, key: u64, allowance: u64) -> bool {
        self.buckets[self.index(key)].0.iter().any(|entry| entry.key == key && u64::from(entry.needs) > allowance)
    }

    pub fn record(&mut self, key: u64, allowance: u64, effort: Effort) {
        if self.added >= self.buckets.len() * WAYS / 2 && self.buckets.len() < self.most_buckets {
            self.grow();
        }
        let narrow = |number: u64| u32::try_from(number).unwrap_or(u32::MAX);
        self.insert(Refutation { key, needs: narrow(allowance + 1), work: narrow(effort / 10 + 1) });
    }

    fn insert(&mut self, new: Refutation) {
        let index = self.index(new.key);
        let entries = &mut self.buckets[index].0;
        if let Some(known) = entries.iter_mut().find(|entry| entry.key == new.key) {
            known.needs = known.needs.max(new.needs);
            known.work = known.work.max(new.work);
        } else if let Some(cheapest) = entries.iter_mut().min_by_key(|entry| entry.work) {
            self.added += usize::from(cheapest.needs == 0);
            *cheapest = new;
        }
    }

    fn grow(&mut self) {
        let larger = Self { buckets: vec![Bucket::default(); self.buckets.len() * 2], added: 0, ..*self };
        let old = std::mem::replace(self, larger);
        old.buckets
            .iter()
            .flat_map(|bucket| bucket.0)
            .filter(|entry| entry.needs > 0)
            .for_each(|entry| self.insert(entry));
    }
}
