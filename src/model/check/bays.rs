//! Replays each bay's moves.
//!
//! The rules are spelt out again here, from their definitions, so that a slip in `yard::Layout` cannot hide itself.

use super::{BayViolation, MoveViolation, ReasonToStay, Violation};
use crate::model::plan::{BayPlan, BayStatus, Plan};
use crate::model::yard::{
    AWAY, BayContent, Block, Clearance, Container, Layout, Length, Move, Segregation, Special, Stack, Time,
    number_in_moves, stack_number,
};

pub(super) fn check(plan: &Plan, found: &mut Vec<Violation>) {
    let mut entries = vec![0; plan.block.bays.len()];
    for entry in &plan.bays {
        let Some(index) = plan.block.bay_index(entry.bay) else {
            in_bay(entry.bay, found)(BayViolation::NotInBlock);
            continue;
        };
        entries[index] += 1;
        match &plan.block.bays[index].content {
            BayContent::Work(work) => check_given(entry, *work, &mut in_bay(entry.bay, found)),
            BayContent::Layout(layout) => check_moves(&plan.block, layout, entry, found),
        }
        check_bound(entry, &mut in_bay(entry.bay, found));
    }
    for (bay, count) in plan.block.bays.iter().zip(entries).filter(|&(_, count)| count != 1) {
        in_bay(bay.number, found)(BayViolation::EntryCount(count));
    }
}

fn in_bay(bay: u32, found: &mut Vec<Violation>) -> impl FnMut(BayViolation) {
    move |cause| found.push(Violation::Bay { bay, cause })
}

fn check_given(entry: &BayPlan, given: Time, fault: &mut dyn FnMut(BayViolation)) {
    if !entry.moves.is_empty() {
        fault(BayViolation::MovesWithoutStacks);
    }
    if !matches!(entry.status, BayStatus::Given | BayStatus::Partial) {
        fault(BayViolation::StatusWithoutStacks(entry.status));
    }
    let cut_short = entry.status == BayStatus::Partial && (Time::ZERO..given).contains(&entry.work);
    if entry.work != given && !cut_short {
        fault(BayViolation::WorkNotAsGiven { planned: entry.work, given });
    }
}

fn check_moves(block: &Block, layout: &Layout, entry: &BayPlan, found: &mut Vec<Violation>) {
    let bay = entry.bay;
    // By stack number, so the lane comes first.
    let mut stacks: Vec<Stack> = [&layout.lane].into_iter().chain(&layout.stacks).cloned().collect();
    let mut replayed = true;
    for (number, &step) in (1..).zip(&entry.moves) {
        let (from, to) = (number_in_moves(step.from), number_in_moves(step.to));
        let mut fault = |cause| found.push(Violation::Move { bay, number, from, to, cause });
        replayed &= replay(block, &mut stacks, step, &mut fault);
    }
    let mut fault = in_bay(bay, found);
    if replayed {
        let taken = block.timing.work(layout, block.max_tiers, &entry.moves);
        if taken != entry.work {
            fault(BayViolation::WorkNotAsMoved { claimed: entry.work, taken });
        }
    }
    if let left @ 1.. = stacks[0].containers.len() {
        fault(BayViolation::LeftInLane(left));
    }
    check_end(block, layout, &stacks[1..], entry.status, &mut fault);
}

/// Carries out the move if a crane physically could, and says whether it did.
fn replay(block: &Block, stacks: &mut [Stack], step: Move, fault: &mut dyn FnMut(MoveViolation)) -> bool {
    // The truck has the lane's place.
    let (from, to, is_sent) = (stack_number(step.from), stack_number(step.to), step.to == AWAY);
    if step.from == AWAY {
        fault(MoveViolation::BackFromTruck);
        return false;
    }
    if from.max(to) >= stacks.len() || ((from == 0 || to == 0 && !is_sent) && block.rules.lane == 0) {
        fault(MoveViolation::NoSuchStack { stacks: stacks.len() - 1, has_lane: block.rules.lane > 0 });
        return false;
    }
    if from == to {
        fault(if is_sent { MoveViolation::SentFromLane } else { MoveViolation::SameStack });
        return false;
    }
    let source_height = stacks[from].containers.len();
    let Some(container) = stacks[from].containers.pop() else {
        fault(MoveViolation::EmptyStack);
        return false;
    };
    for end in [from, to].into_iter().filter(|&end| stacks[end].locked || stacks[end].unknown) {
        fault(MoveViolation::LockedStack(end));
    }
    if let Some(reason) = reason_to_stay(block, &container) {
        fault(MoveViolation::LiftsFixed(reason));
    }
    if is_sent {
        check_sending(block, &container, fault);
    } else {
        check_cargo(block, &container, &stacks[to], fault);
        if to == 0 && stacks[to].containers.len() >= block.rules.lane {
            fault(MoveViolation::LaneFull { most: block.rules.lane });
        } else if stacks[to].containers.len() >= block.max_tiers {
            fault(MoveViolation::StackFull { max_tiers: block.max_tiers });
        }
    }
    for (between, stack) in stacks.iter().enumerate().take(from.max(to)).skip(from.min(to) + 1) {
        let height = if stack.unknown { block.max_tiers } else { stack.containers.len() };
        let rule = block.rules.clearance;
        let in_the_way = match rule {
            Clearance::SourceHeight => height > source_height,
            Clearance::FullStack => height >= block.max_tiers,
            Clearance::None => false,
        };
        if in_the_way {
            fault(MoveViolation::StackInTheWay { stack: between, height, is_known: !stack.unknown, rule });
        }
    }
    stacks[to].containers.extend((!is_sent).then_some(container));
    true
}

fn check_sending(block: &Block, container: &Container, fault: &mut dyn FnMut(MoveViolation)) {
    if !block.rules.send_away {
        fault(MoveViolation::SendingAwayIsOff);
    }
    if container.order.is_some() {
        fault(MoveViolation::SendsTarget);
    }
    // A class that may not move at all is already at fault for the lift.
    if let Some(class) = container.special.iter().find(|&class| block.rules.movable.has(class)) {
        fault(MoveViolation::SendsSpecial(class));
    }
}

fn reason_to_stay(block: &Block, container: &Container) -> Option<ReasonToStay> {
    let held = container.special.iter().find(|&class| !block.rules.movable.has(class));
    held.map(ReasonToStay::Special).or(container.made_up.then_some(ReasonToStay::MadeUp))
}

fn check_cargo(block: &Block, container: &Container, onto: &Stack, fault: &mut dyn FnMut(MoveViolation)) {
    let is_short = |container: &Container| container.length.map(|length| length == Length::Feet20);
    if let Some(reason) = onto.containers.iter().find_map(|lower| reason_to_stay(block, lower)) {
        fault(MoveViolation::OntoFixed(reason));
    } else if let Some(top) = onto.containers.last() {
        if top.special.has(Special::OutOfGauge) {
            fault(MoveViolation::OntoOutOfGauge);
        } else if is_short(top) != is_short(container) {
            fault(MoveViolation::OntoOtherLength { upper: container.length, lower: top.length });
        }
    }
}

fn check_end(block: &Block, start: &Layout, end: &[Stack], status: BayStatus, fault: &mut dyn FnMut(BayViolation)) {
    let rule = block.rules.segregation;
    let left = blocking(block, end);
    let mixed = mixed_stacks(block, end);
    match status {
        BayStatus::Optimal | BayStatus::Feasible => {
            if left > 0 {
                fault(BayViolation::BlockingLeft { status, left });
            }
            for stack in mixed {
                fault(BayViolation::NotSegregated { status, stack, rule });
            }
        }
        BayStatus::Given => fault(BayViolation::GivenWithStacks),
        BayStatus::Unsortable | BayStatus::Unsolved | BayStatus::Partial => {
            // Containers that start in the lane must go back, even where that makes the bay worse.
            let (could_rest, before) = (start.lane.containers.is_empty(), blocking(block, &start.stacks));
            if could_rest && left > before {
                fault(BayViolation::MoreBlocking { before, after: left });
            }
            if let (true, Some(&stack), []) = (could_rest, mixed.first(), &mixed_stacks(block, &start.stacks)[..]) {
                fault(BayViolation::SegregationLost { stack, rule });
            }
            if status != BayStatus::Partial && left == 0 && mixed.is_empty() {
                fault(BayViolation::SortedAfterAll(status));
            }
        }
    }
}

fn check_bound(entry: &BayPlan, fault: &mut dyn FnMut(BayViolation)) {
    let BayPlan { work, lower_bound: bound, status, .. } = *entry;
    if (status.is_sorted() || status == BayStatus::Given) && bound > work {
        fault(BayViolation::BoundAboveWork { bound, work });
    }
    if status == BayStatus::Optimal && bound < work {
        fault(BayViolation::OptimalAboveBound { bound, work });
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
