//! Replays each bay's moves.
//!
//! The rules are spelt out again here, from their definitions, so that a slip in `yard::Layout` cannot hide itself.

use super::{Rule, Violations};
use crate::model::plan::{BayPlan, BayStatus, Plan};
use crate::model::yard::{
    BayContent, Block, Clearance, Container, Layout, Length, Segregation, Special, Stack, Time, stack_number,
};

pub(super) fn check(plan: &Plan, found: &mut Violations) {
    let mut entries = vec![0; plan.block.bays.len()];
    for entry in &plan.bays {
        let Some(index) = plan.block.bay_index(entry.bay) else {
            found.add(Rule::BayEntries, format!("Bay {} is in the plan but not in the block.", entry.bay));
            continue;
        };
        entries[index] += 1;
        match &plan.block.bays[index].content {
            BayContent::Work(work) => check_given(entry, *work, found),
            BayContent::Layout(layout) => check_moves(&plan.block, layout, entry, found),
        }
        check_bound(entry, found);
    }
    for (bay, count) in plan.block.bays.iter().zip(entries).filter(|&(_, count)| count != 1) {
        found.add(Rule::BayEntries, format!("Bay {} has {count} entries in the plan, and must have one.", bay.number));
    }
}

fn check_given(entry: &BayPlan, given: Time, found: &mut Violations) {
    let bay = entry.bay;
    if !entry.moves.is_empty() {
        found.add(Rule::Move, format!("Bay {bay} has moves, but the block gives it no stacks."));
    }
    if !matches!(entry.status, BayStatus::Given | BayStatus::Partial) {
        found.add(
            Rule::Claim,
            format!("Bay {bay} is called {}, but the block gives only its work.", entry.status.name()),
        );
    }
    let cut_short = entry.status == BayStatus::Partial && (Time::ZERO..given).contains(&entry.work);
    if entry.work != given && !cut_short {
        found.add(
            Rule::Work,
            format!("Bay {bay} has {} s of work in the plan and {} s in the block.", entry.work.secs(), given.secs()),
        );
    }
}

fn check_moves(block: &Block, layout: &Layout, entry: &BayPlan, found: &mut Violations) {
    let bay = entry.bay;
    // By stack number, so the lane comes first.
    let mut stacks: Vec<Stack> = [&layout.lane].into_iter().chain(&layout.stacks).cloned().collect();
    let mut replayed = true;
    for (number, &step) in (1..).zip(&entry.moves) {
        let (from, to) = (stack_number(step.from), stack_number(step.to));
        let place = || format!("Bay {bay}, move {number} (stack {from} to {to})");
        replayed &=
            replay(block, &mut stacks, from, to, &mut |rule, cause| found.add(rule, format!("{}: {cause}.", place())));
    }
    if replayed {
        let work = block.timing.work(layout, block.max_tiers, &entry.moves);
        if work != entry.work {
            found.add(
                Rule::Work,
                format!("Bay {bay} claims {} s of work, but its moves take {} s.", entry.work.secs(), work.secs()),
            );
        }
    }
    if let left @ 1.. = stacks[0].containers.len() {
        found.add(Rule::Lane, format!("Bay {bay} ends with {left} in the lane, which must be empty."));
    }
    check_end(block, &layout.stacks, &stacks[1..], entry, found);
}

/// Carries out the move if a crane physically could, and says whether it did.
fn replay(block: &Block, stacks: &mut [Stack], from: usize, to: usize, fault: &mut dyn FnMut(Rule, String)) -> bool {
    if from.max(to) >= stacks.len() || (from.min(to) == 0 && block.rules.lane == 0) {
        let lane = if block.rules.lane == 0 { "no lane" } else { "the lane is stack 0" };
        fault(Rule::Move, format!("the bay has stacks 1 to {}, and {lane}", stacks.len() - 1));
        return false;
    }
    if from == to {
        fault(Rule::Move, "a move needs two different stacks".into());
        return false;
    }
    let source_height = stacks[from].containers.len();
    let Some(container) = stacks[from].containers.pop() else {
        fault(Rule::Move, format!("stack {from} is empty"));
        return false;
    };
    for end in [from, to].into_iter().filter(|&end| stacks[end].locked || stacks[end].unknown) {
        fault(Rule::Locked, format!("stack {end} is locked"));
    }
    check_cargo(block, &container, &stacks[to], to, fault);
    if to == 0 && stacks[to].containers.len() >= block.rules.lane {
        fault(Rule::Lane, format!("the lane already holds its limit of {}", block.rules.lane));
    } else if stacks[to].containers.len() >= block.max_tiers {
        fault(Rule::Height, format!("stack {to} is already at the limit of {} tiers", block.max_tiers));
    }
    for (between, stack) in stacks.iter().enumerate().take(from.max(to)).skip(from.min(to) + 1) {
        let height = if stack.unknown { block.max_tiers } else { stack.containers.len() };
        let in_the_way = match block.rules.clearance {
            Clearance::SourceHeight => height > source_height,
            Clearance::FullStack => height >= block.max_tiers,
            Clearance::None => false,
        };
        if in_the_way {
            let rule = block.rules.clearance;
            let is = if stack.unknown { "may be" } else { "is" };
            fault(
                Rule::Clearance,
                format!("stack {between} {is} {height} high, too high to pass under {rule} clearance"),
            );
        }
    }
    stacks[to].containers.push(container);
    true
}

/// Why the container may never move, if it may not.
fn reason_to_stay(block: &Block, container: &Container) -> Option<String> {
    let held = container.special.iter().find(|&class| !block.rules.movable.has(class));
    let special = held.map(|class| format!("special cargo ({})", class.name()));
    special.or_else(|| container.made_up.then(|| "a container that was made up to fill a gap".into()))
}

fn check_cargo(block: &Block, container: &Container, onto: &Stack, number: usize, fault: &mut dyn FnMut(Rule, String)) {
    if let Some(reason) = reason_to_stay(block, container) {
        fault(Rule::Special, format!("it lifts {reason}"));
    }
    let is_short = |container: &Container| container.length.map(|length| length == Length::Feet20);
    let size =
        |container: &Container| container.length.map_or("of unknown length".into(), |length| format!("of {length}"));
    if let Some(reason) = onto.containers.iter().find_map(|lower| reason_to_stay(block, lower)) {
        fault(Rule::Special, format!("stack {number} holds {reason}, so nothing may be set on it"));
    } else if let Some(top) = onto.containers.last() {
        if top.special.has(Special::OutOfGauge) {
            fault(Rule::Support, format!("nothing can be set on the out-of-gauge load on stack {number}"));
        } else if is_short(top) != is_short(container) {
            fault(Rule::Support, format!("it sets a container {} on one {}", size(container), size(top)));
        }
    }
}

fn check_end(block: &Block, start: &[Stack], end: &[Stack], entry: &BayPlan, found: &mut Violations) {
    let bay = entry.bay;
    let status = entry.status.name();
    let rule = block.rules.segregation;
    let left = blocking(block, end);
    let mixed = mixed_stacks(block, end);
    match entry.status {
        BayStatus::Optimal | BayStatus::Feasible => {
            if left > 0 {
                found.add(Rule::Sorted, format!("Bay {bay} is called {status}, but its moves leave {left} blocking."));
            }
            for stack in mixed {
                found.add(
                    Rule::Sorted,
                    format!("Bay {bay} is called {status}, but stack {stack} breaks {rule} segregation."),
                );
            }
        }
        BayStatus::Given => {
            found.add(Rule::Claim, format!("Bay {bay} is called given, but the block lists its stacks."))
        }
        BayStatus::Unsortable | BayStatus::Unsolved | BayStatus::Partial => {
            if left > blocking(block, start) {
                found.add(
                    Rule::NoWorse,
                    format!("Bay {bay} ends with {left} blocking and started with {}.", blocking(block, start)),
                );
            }
            if let (Some(stack), []) = (mixed.first(), mixed_stacks(block, start).as_slice()) {
                found.add(
                    Rule::NoWorse,
                    format!("Bay {bay} kept {rule} segregation at the start, and stack {stack} breaks it at the end."),
                );
            }
            if entry.status != BayStatus::Partial && left == 0 && mixed.is_empty() {
                found.add(Rule::Claim, format!("Bay {bay} is called {status}, but its moves sort it."));
            }
        }
    }
}

fn check_bound(entry: &BayPlan, found: &mut Violations) {
    let bay = entry.bay;
    let work = entry.work.secs();
    let bound = entry.lower_bound.secs();
    if (entry.status.is_sorted() || entry.status == BayStatus::Given) && bound > work {
        found.add(Rule::Claim, format!("Bay {bay} has a lower bound of {bound} s, above its {work} s of work."));
    }
    if entry.status == BayStatus::Optimal && bound < work {
        found.add(
            Rule::Claim,
            format!("Bay {bay} is called optimal at {work} s, but its lower bound is only {bound} s."),
        );
    }
}

/// Blocking containers that could be moved.
fn blocking(block: &Block, stacks: &[Stack]) -> usize {
    let loads_before = |lower: &Container, upper: &Container| match (lower.order, upper.order) {
        (Some(lower), Some(upper)) => lower < upper,
        (Some(_), None) => true,
        (None, _) => false,
    };
    let in_stack = |stack: &Stack| {
        let all = &stack.containers;
        let highest_to_stay = all.iter().rposition(|container| reason_to_stay(block, container).is_some());
        (highest_to_stay.map_or(0, |tier| tier + 1)..all.len())
            .filter(|&tier| all[..tier].iter().any(|lower| loads_before(lower, &all[tier])))
            .count()
    };
    stacks.iter().filter(|stack| !stack.locked).map(in_stack).sum()
}

/// The numbers of the stacks that break the rule.
fn mixed_stacks(block: &Block, stacks: &[Stack]) -> Vec<usize> {
    let breaks = |number: usize, stack: &Stack| {
        let targets = stack.containers.iter().any(|container| container.order.is_some());
        let others = stack.containers.iter().any(|container| container.order.is_none());
        let is_closed = stack.containers.iter().any(|container| reason_to_stay(block, container).is_some());
        match block.rules.segregation {
            _ if is_closed => false,
            Segregation::OddEven if number % 2 == 1 => others,
            Segregation::OddEven => targets,
            Segregation::ByStack => targets && others,
            Segregation::None => false,
        }
    };
    (1..)
        .zip(stacks)
        .filter(|&(number, stack)| !stack.locked && breaks(number, stack))
        .map(|(number, _)| number)
        .collect()
}
