//! Each block's part in a ship's plan.

use std::cmp::Reverse;
use std::sync::Arc;

use crate::model::plan::{Aim, BayStatus, Plan};
use crate::model::ship::ShipPlan;
use crate::model::words::counted;
use crate::model::yard::Time;
use crate::present::chart::Table;

#[derive(Clone, Debug, PartialEq)]
pub struct BlockFigures {
    pub name: String,
    pub to_load: usize,
    /// By the list as given, and after the swaps and the moves.
    pub blocking: (usize, usize),
    pub moves: usize,
    /// 0 if there is no work.
    pub cranes: usize,
    /// From the start of the night. See [`Plan::shown_finish`].
    pub finish: Time,
    pub advice: String,
    /// The plan set out to do more than it does.
    pub falls_short: bool,
}

impl BlockFigures {
    /// The block with the most blocking containers comes first.
    pub fn worst_first(ship: &ShipPlan) -> Vec<Self> {
        let undone = ship.swaps.as_ref().map(|swaps| swaps.undone_in(ship.blocks())).unwrap_or_default();
        let as_given = |index: usize| undone.get(index).and_then(Option::as_ref).unwrap_or(&ship.plans[index].block);
        let figures = |(index, plan): (usize, &Arc<Plan>)| Self::of(plan, as_given(index).blocking());
        let mut blocks: Vec<Self> = ship.plans.iter().enumerate().map(figures).collect();
        blocks.sort_by_key(|block| Reverse((block.blocking.0, block.to_load)));
        blocks
    }

    fn of(plan: &Plan, before: usize) -> Self {
        let bays = |status| plan.bays_that_are(status);
        let (unsortable, unsolved, partial) =
            (bays(BayStatus::Unsortable), bays(BayStatus::Unsolved), bays(BayStatus::Partial));
        let (is_idle, after) = (plan.work() == Time::ZERO, plan.blocking_after());
        let is_size_guessed = plan.block.guesswork.width || plan.block.guesswork.height;
        let (advice, falls_short) = match plan.aim {
            _ if is_idle && unsortable + unsolved + partial + after == 0 => {
                (if before == 0 { "Nothing is in the way" } else { "The swaps clear it" }.into(), false)
            }
            _ if is_idle && plan.shares_fleet && plan.is_cut_short() => {
                ("Not worth the trip in this window".into(), true)
            }
            Aim::Ship if is_idle && plan.is_cut_short() => ("No move that pays fits the window".into(), true),
            Aim::Ship if plan.is_cut_short() => ("The window cuts the work short".into(), true),
            Aim::Ship if is_idle => ("Leave this block alone".into(), false),
            Aim::Ship => ("Only the moves that pay".into(), false),
            Aim::Sorted if partial > 0 => (format!("The window leaves {} unfinished", counted(partial, "bay")), true),
            Aim::Sorted if unsolved > 0 => {
                (format!("No way found to sort {}", counted(unsolved + unsortable, "bay")), true)
            }
            Aim::Sorted if unsortable > 0 => {
                let condition = match (plan.block.guesswork.partial_list, is_size_guessed) {
                    (true, _) => " on the listed ground",
                    (false, true) => " at the guessed size",
                    (false, false) => "",
                };
                (format!("{} cannot be sorted{condition}", counted(unsortable, "bay")), true)
            }
            Aim::Sorted if after > 0 => ("What is left may not be moved".into(), false),
            Aim::Sorted => ("Every bay is sorted".into(), false),
        };
        Self {
            name: plan.block.name.clone(),
            to_load: plan.block.target_count(),
            blocking: (before, after),
            moves: plan.move_count(),
            cranes: if is_idle { 0 } else { plan.schedule.cranes.len() },
            finish: plan.shown_finish(),
            advice,
            falls_short,
        }
    }
}

pub fn blocks_table(ship: &ShipPlan) -> Table {
    let head = ["Block", "To load", "Blocking before", "Blocking after", "Moves", "Cranes", "Done in", "Advice"];
    let row = |block: BlockFigures| {
        let figures = [block.to_load, block.blocking.0, block.blocking.1, block.moves, block.cranes];
        let finish = if block.cranes == 0 { "–".into() } else { block.finish.exactly() };
        [block.name].into_iter().chain(figures.map(|figure| figure.to_string())).chain([finish, block.advice]).collect()
    };
    Table::new("The blocks", &head, BlockFigures::worst_first(ship).into_iter().map(row).collect())
}
