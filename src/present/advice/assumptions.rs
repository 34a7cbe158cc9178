//! What a plan takes for granted, in words.

use super::MOTION_FIGURES;
use crate::model::plan::{BayStatus, Plan, ScheduleStatus};
use crate::model::words::counted;
use crate::model::yard::{Block, Clearance, CraneStart, Segregation, Specials, Time};

/// Each with its heading.
pub fn assumptions(plan: &Plan) -> Vec<(&'static str, String)> {
    let block = &plan.block;
    let mut listed = Vec::new();
    if block.has_layouts() {
        listed.extend([("Stacking", stacking(block)), ("Moves", moves(block))]);
        listed.extend(lane(block).map(|words| ("Lane", words)));
        listed.extend(block.rules.send_away.then(|| ("Trucks", trucks(block))));
        listed.extend(cargo(block).map(|words| ("Cargo", words)));
    }
    listed.extend([("Gantry", gantry(block)), ("Starts", starts(plan)), ("Proof", proof(plan))]);
    listed
}

fn stacking(block: &Block) -> String {
    let segregation = match block.rules.segregation {
        Segregation::OddEven => "This ship's containers end in odd stacks and others in even ones.",
        Segregation::ByStack => "No stack ends with containers of both this ship and others.",
        Segregation::None => "Other ships' containers may lie beneath this one's.",
    };
    let clearance = match block.rules.clearance {
        Clearance::SourceHeight => "no stack higher than the one it left",
        Clearance::FullStack => "no full stack",
        Clearance::None => "any stack",
    };
    format!(
        "{} a bay, up to {} high. {segregation} A container stays in its bay{unless}, and passes over {clearance}.",
        counted(block.stacks, "stack"),
        block.max_tiers,
        unless = if block.rules.send_away { " unless it is sent away" } else { "" }
    )
}

fn lane(block: &Block) -> Option<String> {
    let slots = Some(block.rules.lane_slots(block.max_tiers)).filter(|&slots| slots > 0)?;
    let (containers, first) = (counted(slots, "container"), block.site.stack_name(0));
    Some(format!(
        "Up to {containers} may stand in the truck lane beside stack {first}, so no truck passes during that bay's job."
    ))
}

fn trucks(block: &Block) -> String {
    let beside = if block.rules.lane > 0 { ", even while containers stand in the lane" } else { "" };
    format!(
        "Another ship's ordinary container may be put on a truck beside stack {}. A truck is always ready there{beside}, \
         and the terminal system finds the container a place.",
        block.site.stack_name(0)
    )
}

fn cargo(block: &Block) -> Option<String> {
    let classes: Specials = block.containers().flat_map(|container| container.special.iter()).collect();
    let held = classes.without(block.rules.movable);
    let freed = classes.without(held);
    let has_lengths = block.containers().any(|container| container.length.is_some());
    let sentences = [
        has_lengths.then(|| "A container is set only on the ground or on one of its own length.".into()),
        (!held.is_empty()).then(|| format!("Not moved, and nothing is set on its stack: {held}.")),
        (!freed.is_empty()).then(|| format!("Freed to be moved: {freed}.")),
    ];
    Some(sentences.into_iter().flatten().collect::<Vec<String>>().join(" ")).filter(|words| !words.is_empty())
}

fn moves(block: &Block) -> String {
    let Some(motion) = block.timing.crane else {
        return format!("Every move takes {}.", block.timing.per_move.exactly());
    };
    let figures = MOTION_FIGURES
        .iter()
        .map(|figure| format!("{} {} {}", figure.label.to_lowercase(), figure.of(motion), figure.unit));
    format!("Timed by the spreader's motion: {}.", figures.collect::<Vec<_>>().join("; "))
}

fn gantry(block: &Block) -> String {
    let timing = &block.timing;
    let trip = match timing.per_trip {
        Time::ZERO => String::new(),
        time => format!(", and {} a trip to start and stop", time.exactly()),
    };
    format!(
        "{} a bay{trip}. Cranes keep {} apart and never pass. The rail {}.",
        timing.travel.exactly(),
        counted(timing.safety_bays as usize, "bay"),
        if block.rail_ends { "ends with the block" } else { "runs on past the block's ends" }
    )
}

fn starts(plan: &Plan) -> String {
    let starts: Vec<_> = (0..plan.schedule.cranes.len()).map(|crane| plan.block.crane_start(crane)).collect();
    if starts.iter().all(|&start| start == CraneStart::default()) {
        return "Every crane is ready at once, and starts wherever suits the plan.".into();
    }
    let start = |(number, start): (usize, CraneStart)| {
        let place = start.bay.map_or("anywhere".into(), |bay| format!("at bay {}", plan.block.site.bay_name(bay)));
        let time = if start.ready > Time::ZERO { format!(" after {}", start.ready.exactly()) } else { String::new() };
        format!("Crane {number} starts {place}{time}.")
    };
    (1..).zip(starts).map(start).collect::<Vec<_>>().join(" ")
}

fn proof(plan: &Plan) -> String {
    let count = |status| plan.bays_that_are(status);
    let bays = match plan.bays.len() - count(BayStatus::Given) {
        0 => String::new(),
        all => {
            format!(" {} of {} sorted in the least time, with proof.", count(BayStatus::Optimal), counted(all, "bay"))
        }
    };
    let schedule = match plan.schedule.status {
        ScheduleStatus::Optimal => "No schedule does this work sooner.".into(),
        ScheduleStatus::Feasible => {
            format!(
                "No schedule does this work more than {} sooner.",
                (plan.schedule.makespan - plan.schedule.lower_bound).rounded_up()
            )
        }
    };
    format!("Every move and every crane's path was replayed and checked.{bays} {schedule}")
}
