//! Finds the slot that a driver has written, in any of the ways that the orders write one.

use crate::model::plan::Spot;
use crate::model::progress::{OrderKey, SetDown};
use crate::model::ship::ShipPlan;
use crate::model::yard::site::Site;
use crate::model::yard::{AWAY, Block, LANE};

/// Tiers past the height limit are known too, so that the refusal can say that the stack is full.
const TIERS_TOO_HIGH: usize = 3;

/// Its words and numbers, without case and leading zeros.
fn tokens(text: &str) -> Vec<String> {
    let parts = text.trim_end_matches(".0").split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty());
    parts.map(|part| part.trim_start_matches('0').to_uppercase()).collect()
}

fn letters(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_uppercase).collect()
}

/// Whether a cell that held `own` could read so, once a spreadsheet has taken it for a number or a date.
pub(super) fn reads_as(cell: &str, own: &str) -> bool {
    let (read, written) = (tokens(cell), tokens(own));
    let figures = cell.replace(',', ".").parse::<f64>().ok().zip(own.parse::<f64>().ok());
    let is_rounded = cell.contains("E+") || own.contains('E');
    let as_date = |tokens: &[String]| {
        let mut parts: Vec<u32> =
            tokens.iter().map(|part| Some(format!("0{part}").parse::<u32>().ok()? % 100)).collect::<Option<_>>()?;
        parts.sort_unstable();
        Some(parts)
    };
    let has_a_year = |tokens: &[String]| tokens.len() == 3 && tokens.iter().any(|part| part.len() == 4);
    read == written
        || is_rounded && figures.is_some_and(|(cell, own)| (cell - own).abs() <= own.abs() / 200.0)
        || has_a_year(&read)
            && !has_a_year(&written)
            && as_date(&read).is_some_and(|date| Some(date) == as_date(&written))
}

/// Whether the text names this slot of an order.
pub(super) fn names(text: &str, site: &Site, &Spot { bay, stack, tier, .. }: &Spot) -> bool {
    let off_the_stacks = matches!(stack, LANE | AWAY).then(|| site.stack_name(stack));
    let spellings = [site.position_code(bay, stack, tier), Some(site.slot_in_parts(bay, stack, tier)), off_the_stacks];
    spellings.iter().flatten().any(|own| reads_as(text, own))
}

/// Where the container of this order went: a code, "05 E 02", "3A 05 E 02", a stack of the same bay, the lane or away.
pub fn set_down_at(text: &str, ship: &ShipPlan, order: OrderKey) -> Option<SetDown> {
    let (own, read) = (&ship.plans[order.block].block, tokens(text));
    let in_own_bay = |stack, tier| Some(SetDown { block: order.block, bay: order.bay, stack, tier });
    match read.first()?.as_str() {
        "LANE" => return in_own_bay(LANE, None),
        "AWAY" | "TRUCK" => return in_own_bay(AWAY, None),
        _ => {}
    }
    let stack = (0..own.stacks).find(|&stack| tokens(&own.site.stack_name(stack)) == read[..1]);
    match (stack, &read[1..]) {
        (Some(stack), []) => return in_own_bay(stack, None),
        (Some(stack), [tier]) => return in_own_bay(stack, Some(tier_named(own, tier)?)),
        _ => {}
    }
    let (mut exact, mut run_together, wanted) = (Vec::new(), Vec::new(), letters(text));
    for (index, block) in ship.blocks().enumerate() {
        let may_be_meant = |number| wanted.contains(&tokens(&block.site.bay_name(number)).concat());
        for (bay, number) in
            block.bays.iter().map(|bay| bay.number).enumerate().filter(|&(_, number)| may_be_meant(number))
        {
            for (stack, tier) in
                (0..block.stacks).flat_map(|stack| (0..block.max_tiers + TIERS_TOO_HIGH).map(move |tier| (stack, tier)))
            {
                let parts = block.site.slot_in_parts(number, stack, tier);
                let with_blocks = [block.short_name(), &block.name].map(|name| Some(format!("{name} {parts}")));
                let spellings =
                    [block.site.position_code(number, stack, tier), (index == order.block).then_some(parts)];
                let spellings = Vec::from_iter(spellings.into_iter().chain(with_blocks).flatten());
                let slot = SetDown { block: index, bay, stack, tier: Some(tier) };
                exact.extend(spellings.iter().any(|own| tokens(own) == read).then_some(slot));
                run_together.extend(spellings.iter().any(|own| letters(own) == wanted).then_some(slot));
            }
        }
    }
    // Codes with no block in them are those of the order's own.
    let only = |slots: Vec<SetDown>| {
        let in_own: Vec<SetDown> = slots.iter().copied().filter(|slot| slot.block == order.block).collect();
        if let [only] = (if in_own.is_empty() { &slots } else { &in_own })[..] { Some(only) } else { None }
    };
    only(exact).or_else(|| only(run_together))
}

pub(super) fn tier_named(block: &Block, name: &str) -> Option<usize> {
    (0..block.max_tiers + TIERS_TOO_HIGH).find(|&tier| tokens(&block.site.tier_name(tier)) == tokens(name))
}
