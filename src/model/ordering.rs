//! Sorts that compile small.
//!
//! The standard ones are compiled anew for each element type and key, at several kilobytes a time in the page's download.

use std::cmp::Ordering;

pub trait Arrange<T> {
    /// A stable sort, for places where speed hardly matters. It sorts indices through a single shared copy.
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

/// Shell's sort with Ciura's gaps, for the short lists of a search's inner loop. It allocates nothing, and is not stable.
pub fn sort_short<T: Copy, K: Ord>(list: &mut [T], key: impl Fn(&T) -> K) {
    const GAPS: [usize; 8] = [1, 4, 10, 23, 57, 132, 301, 701];
    let useful = 1 + GAPS[1..].iter().take_while(|&&gap| 4 * gap < list.len()).count();
    for &gap in GAPS[..useful].iter().rev() {
        for next in gap..list.len() {
            let (item, mut place) = (list[next], next);
            while place >= gap && key(&item) < key(&list[place - gap]) {
                list[place] = list[place - gap];
                place -= gap;
            }
            list[place] = item;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Arrange, sort_short};
    use crate::model::search::{below, rng};

    #[test]
    fn both_agree_with_the_standard_stable_sort() {
        let rng = &mut rng(0);
        for length in (0..200).chain([3000]) {
            let mut ours: Vec<(usize, usize)> = (0..length).map(|place| (below(rng, 20), place)).collect();
            let (mut short, mut expected) = (ours.clone(), ours.clone());
            sort_short(&mut short, |&pair| pair);
            expected.sort_by_key(|&(key, _)| key);
            ours.arrange_by_key(|&(key, _)| key);
            assert_eq!([ours, short], [expected.clone(), expected]);
        }
    }
}
