//! Reads a bay that is drawn as a grid of load orders, as in a textbook: top tier first, and 0 for an empty slot.

use std::collections::HashSet;

use super::log::Log;
use crate::files::block_as_read::BlockAsRead;
use crate::model::yard::{Bay, BayContent, Clearance, Layout, Segregation, limits};
use crate::present::notes::FileNote;

/// `None` unless the text is such a grid, with nothing floating.
pub(super) fn read(name: &str, text: &str, log: &mut Log) -> Option<BlockAsRead> {
    let slot = |word: &str| if matches!(word, "." | "-" | "_") { Some(0) } else { word.parse::<u32>().ok() };
    let tier = |line: &str| {
        let words = line.split(|c: char| c.is_whitespace() || ",;|".contains(c)).filter(|word| !word.is_empty());
        words.take(limits::STACKS + 1).map(slot).collect::<Option<Vec<u32>>>()
    };
    let lines = text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let tiers: Vec<Vec<u32>> = lines.take(limits::TIERS + 1).map(tier).collect::<Option<_>>()?;
    let width = tiers.first()?.len();
    let is_rectangle = tiers.iter().all(|tier| tier.len() == width);
    if !is_rectangle || !(2..=limits::TIERS).contains(&tiers.len()) || !(2..=limits::STACKS).contains(&width) {
        return None;
    }
    let mut stacks: Vec<Vec<u32>> =
        (0..width).map(|stack| tiers.iter().rev().map(|tier| tier[stack]).collect()).collect();
    for stack in &mut stacks {
        while stack.pop_if(|top| *top == 0).is_some() {}
    }
    // A table of bays, stacks and tiers with no header repeats its figures, and has few zeros in its first row.
    let orders: Vec<u32> = stacks.concat();
    let are_distinct = orders.iter().collect::<HashSet<_>>().len() == orders.len();
    let empty_on_top = tiers[0].iter().filter(|&&order| order == 0).count();
    if orders.contains(&0) || orders.is_empty() || empty_on_top == 0 || !are_distinct && empty_on_top * 2 < width {
        return None;
    }
    log.note(FileNote::DrawnBay { tiers: tiers.len() });
    Some(BlockAsRead {
        name: name.into(),
        bays: vec![Bay { number: 1, content: BayContent::from(Layout::from_orders(&stacks)) }],
        stacks: Some(width),
        max_tiers: Some(tiers.len()),
        segregation: Some(Segregation::None),
        clearance: Some(Clearance::None),
        ..BlockAsRead::default()
    })
}
