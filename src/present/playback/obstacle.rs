//! Why a bay is left unsorted, in a planner's words.

use crate::model::plan::Plan;
use crate::model::words::counted;
use crate::model::yard::{Block, Clearance, Container, Layout, Segregation};
use crate::solve::bay::BayProblem;

/// What most plainly stands in the way, for a bay that the search could not sort.
pub fn obstacle(plan: &Plan, index: usize) -> Option<String> {
    let is_stuck = plan.bays[index].status.lacks_sorting();
    let (block, layout) = (&plan.block, plan.block.bays[index].layout().filter(|_| is_stuck)?);
    let open = || layout.stacks.iter().filter(|stack| stack.is_open(block.rules.movable));
    let free: usize = open().map(|stack| block.max_tiers - stack.height()).sum();
    let lane = block.rules.lane_slots(block.max_tiers);
    let slots = match free + lane {
        0 => "no free slot".into(),
        slots => format!("only {}", counted(slots, "free slot")),
    };
    let is_all_open = open().count() == layout.stacks.len();
    let (which, with) =
        (if is_all_open { "" } else { " in open stacks" }, if lane > 0 { " with the lane" } else { "" });
    Some(match open().count() {
        _ if lacks_stacks_to_segregate(block, layout) => "too few stacks to keep the ships apart".into(),
        0 => "no stack that can take a container".into(),
        _ if free + lane < block.max_tiers => format!("{slots}{which}{with}"),
        usable @ ..3 => format!("only {} to work with", counted(usable, "stack")),
        _ if BayProblem::new(block, layout).has_misfits() => "too few stacks for each kind of container".into(),
        _ if block.rules.clearance != Clearance::None => "high stacks in the way".into(),
        _ => format!("{slots}{which}{with}"),
    })
}

fn lacks_stacks_to_segregate(block: &Block, layout: &Layout) -> bool {
    let open = || layout.stacks.iter().enumerate().filter(|(_, stack)| stack.is_open(block.rules.movable));
    let stays = |container: &&Container| !(block.rules.send_away && container.may_be_sent_away());
    let stacks_for = |is_target: bool| {
        let containers = open().flat_map(|(_, stack)| &stack.containers).filter(stays);
        containers.filter(|container| container.is_target() == is_target).count().div_ceil(block.max_tiers)
    };
    let odd = open().filter(|(index, _)| index.is_multiple_of(2)).count();
    match block.rules.segregation {
        Segregation::OddEven => stacks_for(true) > odd || stacks_for(false) > open().count() - odd,
        Segregation::ByStack => stacks_for(true) + stacks_for(false) > open().count(),
        Segregation::None => false,
    }
}
