//! The bees' searches: Duan et al., sections 3.1.3 and 3.1.4. They work on the first row of the code.

use crate::model::random::{Rng, below};
use crate::solve::paper::draw::another;

/// Figure 3a, the RPX crossover: two codes trade their genes at `positions`.
pub fn exchange(one: &mut [u8], other: &mut [u8], positions: &[usize]) {
    positions.iter().for_each(|&at| std::mem::swap(&mut one[at], &mut other[at]));
}

/// Figure 3b: one gene is replaced by another of `stacks`.
pub fn replace(code: &mut [u8], stacks: &[u8], rng: &mut Rng) {
    let gene = &mut code[below(rng, code.len())];
    *gene = stacks[another(rng, stacks.len(), stacks.partition_point(|stack| stack < gene))];
}

/// Figure 4: the genes between two points are copied from the best source, and those at the points change places.
pub fn scout(code: &mut [u8], best: &[u8], (p1, p2): (usize, usize)) {
    if p1 < p2 {
        code[p1 + 1..p2].copy_from_slice(&best[p1 + 1..p2]);
        code.swap(p1, p2);
    }
}
