//! Finds how a site's position codes are cut, by trying the usual ways and seeing which makes a likely yard.

use std::collections::{BTreeSet, HashSet};

use super::code::{Cut, Parts, plain_code};
use super::naming::{Scheme, namings};
use super::numbers::are_digits;
use crate::model::yard::limits;

/// A cost below this is a yard with nothing odd about it.
pub(super) const CONVINCING: f64 = 0.7;
/// A cut that is this much cheaper than any that reads differently is not a guess.
const MARGIN: f64 = 0.45;
const HOPELESS: f64 = 6.0;

pub(super) struct Found {
    pub cut: Cut,
    pub cost: f64,
    pub is_sure: bool,
}

/// A code's bay, stack and tier.
type CutSlot = [u32; 3];

pub(super) fn search<'a>(codes: impl Iterator<Item = &'a str>) -> Option<Found> {
    let codes: Vec<_> = sample(codes).into_iter().map(plain_code).collect();
    let mut tried: Vec<(f64, Cut, Vec<Option<CutSlot>>)> = Vec::new();
    for (pattern, prior) in patterns() {
        let cut = Cut::new(&pattern).ok()?;
        let parts: Vec<Option<Parts>> = codes.iter().map(|code| cut.apply(code)).collect();
        if let Some((cost, slots)) = judge(&parts) {
            tried.push((prior + cost, cut, slots));
        }
    }
    tried.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (cost, cut, slots) = tried.first().filter(|(cost, ..)| *cost < HOPELESS)?;
    let has_rival = tried.iter().any(|(other_cost, _, other)| other != slots && other_cost - cost < MARGIN);
    Some(Found { cut: cut.clone(), cost: *cost, is_sure: !has_rival && *cost < 2.0 * CONVINCING })
}

/// Runs of neighbours in sorted order, so that the stacks in the sample are whole.
fn sample<'a>(codes: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    const RUNS: usize = 6;
    const RUN: usize = 250;
    let mut codes: Vec<&str> = codes.filter(|code| code.len() <= 60 && code.contains(char::is_numeric)).collect();
    codes.sort_unstable();
    codes.dedup();
    codes.chunks(codes.len().div_ceil(RUNS).max(1)).flat_map(|run| run.iter().take(RUN).copied()).collect()
}

/// Each pattern with a head start or handicap. Two digits that make sense are seldom chance, so wider is likelier.
fn patterns() -> Vec<(String, f64)> {
    let mut patterns = Vec::new();
    for (bay, bay_prior) in [("-B", -0.15), ("BB", 0.0), ("BBB", -0.1), ("B", 0.8)] {
        for (stack, stack_prior) in [("-S", -0.5), ("SS", -0.5), ("S", 0.0)] {
            for (tier, tier_prior) in [("-T", -0.5), ("TT", -0.5), ("T", 0.0)] {
                patterns.push((format!("K{bay}{stack}{tier}"), bay_prior + stack_prior + tier_prior));
            }
        }
    }
    patterns.extend([("K-S-B-T".into(), 0.8), ("KSSBBTT".into(), 1.5), ("K-B-S-T-X".into(), 0.3)]);
    patterns
}

/// How unlike a yard the cut codes are, and the slots they give. `None` if too few give one.
fn judge(parts: &[Option<Parts>]) -> Option<(f64, Vec<Option<CutSlot>>)> {
    let namings = namings(parts.iter().flatten().map(Parts::names), true);
    let slot = |parts: &Parts| {
        let [bay, stack, tier] = [0, 1, 2].map(|part| namings[part].number(parts.names()[part]));
        let within =
            |number: Option<u32>, most: usize| number.filter(|&number| (1..=most).contains(&(number as usize)));
        // A figure such as 1E2 is a number to a spreadsheet, but not in a code.
        let is_bay = parts.names()[0].len() == 2 || are_digits(parts.names()[0]);
        Some([
            bay.filter(|&bay| is_bay && bay <= limits::BAY_NUMBER)?,
            within(stack, limits::STACKS)?,
            within(tier, limits::TIERS)?,
        ])
    };
    let slots: Vec<Option<CutSlot>> = parts.iter().map(|parts| slot(parts.as_ref()?)).collect();
    let placed: HashSet<(&str, CutSlot)> =
        parts.iter().zip(&slots).filter_map(|(parts, slot)| Some((parts.as_ref()?.block, (*slot)?))).collect();
    if placed.len() * 2 <= parts.len() {
        return None;
    }
    let share = |count: usize, of: usize| count as f64 / of as f64;
    let floats = |&&(block, [bay, stack, tier]): &&(&str, CutSlot)| {
        tier > 1 && !placed.contains(&(block, [bay, stack, tier - 1]))
    };
    let used = |part: usize| placed.iter().map(|(_, slot)| slot[part]).collect::<BTreeSet<u32>>();
    let (bays, stacks) = (used(0), used(1));
    let width = *stacks.last()? as usize;
    let has_block = placed.iter().any(|(block, _)| !block.is_empty());
    let lettered_bays = namings[0].scheme == Scheme::PastNine;
    let oddities = [
        (namings[1].scheme == Scheme::FromZero, 2.0),
        (namings[2].scheme != Scheme::Plain, 1.5),
        (width > 12, 0.8),
        (bays.contains(&0), 0.5),
        (*bays.first()? >= 100 && !lettered_bays, 0.7),
        (*bays.last()? >= 400, 0.7),
        (lettered_bays, if has_block { 0.1 } else { 1.5 }),
    ];
    let cost = 10.0 * share(parts.len() - placed.len(), parts.len())
        + 3.0 * share(placed.iter().filter(floats).count(), placed.len())
        + 2.0 * share(width - stacks.len(), width)
        + oddities.iter().filter(|(holds, _)| *holds).map(|(_, cost)| cost).sum::<f64>();
    Some((cost, slots))
}
