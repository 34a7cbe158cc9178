//! One sort for all places but the inner loops of the exact and heuristic searches.

/// A stable sort. Each use of `sort_by_key` adds its own copy of the sorting code to the page's download; these share one.
pub fn sort_by_number<T>(items: &mut [T], key: impl FnMut(&T) -> i64) {
    items.sort_by_cached_key(key);
}

/// The same, in the order of [`f64::total_cmp`].
pub fn sort_by_real<T>(items: &mut [T], mut key: impl FnMut(&T) -> f64) {
    sort_by_number(items, |item| {
        let bits = key(item).to_bits().cast_signed();
        // The bits after the sign rise with a number's size, which is the wrong way below zero.
        if bits < 0 { bits ^ i64::MAX } else { bits }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reals_of_either_sign_are_sorted_and_ties_keep_their_order() {
        let reals = [2.5, -1.0, f64::INFINITY, 0.0, -7.25, 2.5, -1e-300, f64::NEG_INFINITY, 1e-300, -1.0];
        let mut order = Vec::from_iter(0..reals.len());
        sort_by_real(&mut order, |&index| reals[index]);
        assert_eq!(order, [7, 4, 1, 9, 6, 3, 8, 0, 5, 2]);
    }
}
