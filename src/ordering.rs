//! A sort for places where speed hardly matters.
//!
//! The standard sorts are compiled anew for each element type and key, at several kilobytes a time in the page's
//! download. This one sorts indices through a single shared copy.

use std::cmp::Ordering;

pub trait Arrange<T> {
    /// A stable sort.
    fn arrange(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.arrange(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let sources = swaps(self.len(), &|a, b| compare(&self[a], &self[b]));
        for (place, source) in sources.into_iter().enumerate() {
            self.swap(place, source);
        }
    }
}

/// For each place in turn, the place to swap it with.
#[inline(never)]
fn swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    for place in 0..length {
        // An element that lay in an earlier place has been swapped on from there.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::Arrange;
    use crate::search::{below, rng};

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let rng = &mut rng(0);
        for length in 0..200 {
            let mut ours: Vec<(usize, usize)> = (0..length).map(|place| (below(rng, 20), place)).collect();
            let mut expected = ours.clone();
            expected.sort_by_key(|&(key, _)| key);
            ours.arrange_by_key(|&(key, _)| key);
            assert_eq!(ours, expected);
        }
    }
}
