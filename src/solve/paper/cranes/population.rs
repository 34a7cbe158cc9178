//! What both genetic algorithms do alike: selection, which the paper leaves out, and the choice of crossover points.

use std::ops::Range;

use super::objective::Timed;
use crate::model::random::{Rng, below};
use crate::solve::paper::draw::two_points;

/// Two parents, each the better of two individuals drawn at random.
pub fn parents<'a>(population: &'a [Timed], rng: &mut Rng) -> [&'a Timed; 2] {
    [(); 2].map(|()| {
        let [one, other] = [(); 2].map(|()| &population[below(rng, population.len())]);
        if other.makespan < one.makespan { other } else { one }
    })
}

/// The genes between the two crossover points.
pub fn stretch(rng: &mut Rng, genes: usize) -> Range<usize> {
    let (p1, p2) = two_points(rng, genes + 1);
    p1..p2
}

/// Elitism: the best individual so far takes the place of the worst.
pub fn keep_best(population: &mut [Timed], best: &Timed) {
    if let Some(worst) = population.iter_mut().max_by_key(|individual| individual.makespan) {
        worst.clone_from(best);
    }
}
