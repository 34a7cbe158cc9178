//! The random draws that the operators share.

use rand::RngExt;

use crate::model::random::{Rng, below};

pub fn chance(rng: &mut Rng, probability: f64) -> bool {
    rng.random::<f64>() < probability
}

/// An index below `bound` other than `not`, where there is one.
pub fn another(rng: &mut Rng, bound: usize, not: usize) -> usize {
    if bound < 2 { not } else { (not + 1 + below(rng, bound - 1)) % bound }
}

/// Two indices below `bound`, the lower first. They differ where they can.
pub fn two_points(rng: &mut Rng, bound: usize) -> (usize, usize) {
    let one = below(rng, bound);
    let other = another(rng, bound, one);
    (one.min(other), one.max(other))
}

/// An index, drawn in proportion to its weight.
pub fn roulette(rng: &mut Rng, weights: &[f64]) -> usize {
    let mut left = rng.random::<f64>() * weights.iter().sum::<f64>();
    let reached = |weight: &f64| {
        left -= weight;
        left < 0.0
    };
    weights.iter().position(reached).unwrap_or(weights.len() - 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::random::rng;

    #[test]
    fn the_wheel_favours_the_heavier_weight_in_proportion() {
        let (rng, mut counts) = (&mut rng(1), [0; 3]);
        (0..4000).for_each(|_| counts[roulette(rng, &[1.0, 0.0, 3.0])] += 1);
        assert!((900..1100).contains(&counts[0]) && counts[1] == 0, "{counts:?}");
    }

    #[test]
    fn two_points_differ_where_they_can() {
        let rng = &mut rng(1);
        assert!((0..100).map(|_| two_points(rng, 3)).all(|(low, high)| low < high && high < 3));
        assert_eq!(two_points(rng, 1), (0, 0));
    }
}
