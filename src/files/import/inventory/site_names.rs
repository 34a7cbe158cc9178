//! Learns how the site names its slots, so that work orders can name them in the same way.

use super::code::Parts;
use super::naming::{Naming, Scheme, namings};
use super::pick::is_same;
use crate::model::yard::site::Site;

/// By Boyer and Moore's majority vote.
pub(super) fn commonest_block<'a>(parts: &[Option<Parts<'a>>]) -> &'a str {
    let vote = |(leader, lead): (&'a str, usize), parts: &Parts<'a>| match lead {
        0 => (parts.block, 1),
        _ if is_same(leader, parts.block) => (leader, lead + 1),
        _ => (leader, lead - 1),
    };
    parts.iter().flatten().fold(("", 0), vote).0
}

/// Names stacks up to `widest` and tiers up to `highest`.
///
/// Codes that stand beside columns for bay, stack and tier are kept only if they say the same.
pub(super) fn site(
    own: &[Naming; 3],
    [widest, highest]: [usize; 2],
    parts: &[Option<Parts>],
    names: &[[&str; 3]],
    by_code: bool,
) -> Site {
    let coded = || parts.iter().zip(names).filter_map(|(parts, names)| Some((parts.as_ref()?.names(), names)));
    let of_codes = (!by_code).then(|| namings(coded().map(|(cut, _)| cut), true)).filter(|of_codes| {
        let agrees = |(cut, names): ([&str; 3], &[&str; 3])| {
            (0..3).all(|part| of_codes[part].number(cut[part]) == own[part].number(names[part]))
        };
        coded().next().is_some() && coded().all(agrees)
    });
    let [bays, stacks, tiers] = of_codes.as_ref().unwrap_or(own);
    let block = commonest_block(parts);
    let example = parts.iter().flatten().find(|parts| parts.block == block).filter(|_| by_code || of_codes.is_some());

    Site {
        position: example.map(Parts::template),
        bay_prefix: bays.prefix.clone(),
        bay_digits: bays.digits.min(Site::MOST_BAY_DIGITS),
        bay_letters: bays.scheme == Scheme::PastNine,
        stack_names: stacks.names(widest),
        tier_names: tiers.names(highest),
    }
}
