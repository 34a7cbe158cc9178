//! A memory of visited states, of fixed size. It may forget a state, which only costs effort.

const SLOTS: usize = 1 << 12;

pub struct Seen {
    keys: Vec<u64>,
    salt: u64,
}

impl Default for Seen {
    fn default() -> Self {
        Self { keys: vec![0; SLOTS], salt: 1 }
    }
}

impl Seen {
    /// Forgets everything, at no cost.
    pub fn clear(&mut self) {
        self.salt = mix(self.salt, 1);
    }

    /// Says whether the state is new.
    pub fn insert(&mut self, fingerprint: u64) -> bool {
        let key = mix(self.salt, fingerprint);
        std::mem::replace(&mut self.keys[(key % SLOTS as u64) as usize], key) != key
    }
}

/// Folds a value into a hash.
pub fn mix(hash: u64, value: u64) -> u64 {
    let product = (hash ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 29
}
