//! What a worker does when the race waits only for other workers' proofs.
//!
//! It refutes the last length itself, from the other end, and skips what the others say that they have refuted. They
//! learn nothing from it, so their course stays the one that they would run alone.

use crate::model::yard::Move;
use crate::runtime::Stop;
use crate::solve::bay::exact::{FewestMoves, Lemma};
use crate::solve::effort::Halted;

/// How a turn of the sweeper ended.
pub enum Sweep {
    Unfinished,
    Refuted,
    Sorted(Vec<Move>),
}

pub struct Sweeper {
    /// As the opening left it.
    opening: FewestMoves,
    seed: u64,
    /// Shorter lengths are refuted.
    bound: usize,
    /// One for each length that is still open, since a lemma does not hold for plans shorter than its own search's.
    searches: Vec<FewestMoves>,
}

impl Sweeper {
    pub fn new(opening: &FewestMoves, seed: u64) -> Self {
        Self { opening: opening.clone(), seed, bound: opening.length, searches: Vec::new() }
    }

    pub fn learn(&mut self, length: usize, lemma: Lemma) {
        if length >= self.bound {
            self.search_of(length).learn(lemma);
        }
    }

    pub fn forget_below(&mut self, bound: usize) {
        self.bound = bound;
        self.searches.retain(|search| search.length >= bound);
    }

    /// No plan may be shorter than `length`.
    pub fn take_turn(&mut self, length: usize, stop: Stop, on_lemma: &mut dyn FnMut(Lemma)) -> Result<Sweep, Halted> {
        let search = self.search_of(length);
        Ok(match search.take_turn(stop, on_lemma)? {
            Some(plan) => Sweep::Sorted(plan),
            None if search.length > length => Sweep::Refuted,
            None => Sweep::Unfinished,
        })
    }

    fn search_of(&mut self, length: usize) -> &mut FewestMoves {
        let index = self.searches.iter().position(|search| search.length == length).unwrap_or_else(|| {
            self.searches.push(self.opening.backwards(length, self.seed));
            self.searches.len() - 1
        });
        &mut self.searches[index]
    }
}
