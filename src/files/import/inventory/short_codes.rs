//! Position codes that have lost their end. Cut from the right, `6142` would pass for a slot in a block with no name.

use std::collections::HashMap;

use super::code::Parts;

/// Each code's block. One that stops short goes to the block that it begins with. `None` where it cannot be told.
pub(super) fn blocks_of(codes: &[&str], parts: &[Option<Parts>]) -> Vec<Option<String>> {
    const FEW: usize = 2;
    let mut rows: HashMap<&str, usize> = HashMap::new();
    parts.iter().flatten().for_each(|parts| *rows.entry(parts.block).or_default() += 1);
    let named = || parts.iter().flatten().filter(|parts| !parts.block.is_empty());
    let blocks: HashMap<&str, &Parts> = named().map(|parts| (parts.before_bay(), parts)).collect();
    let bays: HashMap<&str, &Parts> =
        named().filter(|parts| rows[parts.block] > FEW).map(|parts| (parts.through_bay(), parts)).collect();
    let block = |(&code, parts): (&&str, &Option<Parts>)| {
        let own = parts.as_ref().map(|parts| parts.block).filter(|block| !block.is_empty());
        // A block of very few rows may be real, so its codes must begin as those of a bay that is in use.
        let starts = match own {
            Some(own) if rows[own] > FEW => return Some(own.into()),
            Some(_) => &bays,
            None => &blocks,
        };
        let whole = (1..=code.len().min(60)).rev().find_map(|end| starts.get(code.get(..end)?));
        whole.filter(|whole| whole.lacks(code).next().is_some()).map(|whole| whole.block).or(own).map(String::from)
    };
    codes.iter().zip(parts).map(block).collect()
}
