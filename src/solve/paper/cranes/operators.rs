//! Crossover and mutation (Duan et al., sections 3.2.3 and 3.2.4), and the plain steps that the baselines take.

use std::ops::Range;

use super::chromosome::{Chromosome, Gene, routes, span};
use crate::model::random::{Rng, below};
use crate::solve::paper::draw::two_points;

/// Figure 7: the child keeps a stretch of one parent in place, and takes the other bays in the other's order.
///
/// Each bay brings its crane with it, so the child has yet to be regrouped.
pub fn order_crossover(keeper: &[Gene], donor: &[Gene], kept: Range<usize>) -> Chromosome {
    let mut is_kept = vec![false; keeper.len()];
    keeper[kept.clone()].iter().for_each(|gene| is_kept[usize::from(gene.job)] = true);
    let mut rest = donor.iter().filter(|gene| !is_kept[usize::from(gene.job)]);
    let mut child = Chromosome::with_capacity(keeper.len());
    child.extend(rest.by_ref().take(kept.start));
    child.extend(&keeper[kept]);
    child.extend(rest);
    child
}

/// Figure 8, first step: each crane hands one bay to the next, and the last to the first.
///
/// `pick` is given the number of jobs in each crane's route in turn, and chooses a place in it.
pub fn mutate_cranes(chromosome: &mut [Gene], mut pick: impl FnMut(usize) -> usize) {
    let mut picked = routes(chromosome).map(|route| &mut route[pick(route.len())].job);
    if let Some(first) = picked.next() {
        picked.for_each(|job| std::mem::swap(first, job));
    }
}

/// Figure 8, second step: in each crane's route, two bays change places. `pick` chooses them as above.
pub fn mutate_order(chromosome: &mut [Gene], mut pick: impl FnMut(usize) -> (usize, usize)) {
    for route in routes(chromosome) {
        let (one, other) = pick(route.len());
        route.swap(one, other);
    }
}

pub fn swap_jobs(chromosome: &mut [Gene], one: usize, other: usize) {
    (chromosome[one].job, chromosome[other].job) = (chromosome[other].job, chromosome[one].job);
}

/// Swaps any two bays, or moves one bay to any place in any crane's route. Returns the jobs moved, the lower first.
pub fn random_step(chromosome: &mut Chromosome, cranes: usize, rng: &mut Rng) -> (u16, u16) {
    if below(rng, 2) == 0 {
        let (one, other) = two_points(rng, chromosome.len());
        swap_jobs(chromosome, one, other);
        let (one, other) = (chromosome[one].job, chromosome[other].job);
        return (one.min(other), one.max(other));
    }
    let Gene { job, .. } = chromosome.remove(below(rng, chromosome.len()));
    let crane = below(rng, cranes);
    let route = span(chromosome, crane);
    chromosome.insert(route.start + below(rng, route.len() + 1), Gene { job, crane: crane as u16 });
    (job, job)
}
