//! One sort for all the places that are not hot.

/// A stable sort. Each use of `sort_by_key` adds its own copy of the sorting code to the page's download; these share one.
pub fn sort_by_number<T>(items: &mut [T], key: impl FnMut(&T) -> i64) {
    items.sort_by_cached_key(key);
}
