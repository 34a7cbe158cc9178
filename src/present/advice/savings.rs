//! What a plan costs and saves, and how each figure is reached.

use crate::model::plan::{CranePlan, Plan};
use crate::model::words::counted;
use crate::model::yard::{BayContent, Guesswork, Time};

/// How a crane spends the time from when it is ready until the plan ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CraneDay {
    pub work: Time,
    /// With the start-and-stop time of each trip.
    pub travel: Time,
    pub waiting: Time,
}

impl CraneDay {
    pub const HOW: &str = "Work is the crane's jobs. Travel is its time on the move, with starting and stopping. \
        Waiting is the rest of the time from when it is ready until the plan ends.";

    /// In rail order.
    pub fn all(plan: &Plan) -> Vec<Self> {
        let day = |(index, crane): (usize, &CranePlan)| {
            let until_the_end = (plan.schedule.makespan - plan.block.crane_start(index).ready).max(Time::ZERO);
            let on_duty = crane.stay().map_or(until_the_end, |stay| stay.during.length());
            let work = crane.jobs.iter().map(|job| crane.work_in(job)).sum();
            let travel = travel_time(crane, plan.block.timing.per_trip, plan.schedule.makespan);
            Self { work, travel, waiting: on_duty - work - travel }
        };
        plan.schedule.cranes.iter().enumerate().map(day).collect()
    }

    pub fn total(&self) -> Time {
        self.work + self.travel + self.waiting
    }

    /// Work, travel and waiting, in per cent.
    pub fn shares(&self) -> [f64; 3] {
        [self.work, self.travel, self.waiting]
            .map(|part| 100.0 * part.secs() / self.total().secs().max(f64::MIN_POSITIVE))
    }
}

fn travel_time(crane: &CranePlan, per_trip: Time, end: Time) -> Time {
    let (mut total, mut last_leg) = (Time::ZERO, None);
    for leg in crane.path.windows(2).filter(|leg| leg[0].position != leg[1].position && leg[0].time < end) {
        let rising = leg[1].position > leg[0].position;
        if last_leg != Some((leg[0].time, rising)) {
            total += per_trip;
        }
        total += leg[1].time.min(end) - leg[0].time;
        last_leg = Some((leg[1].time, rising));
    }
    total
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Saving {
    pub label: &'static str,
    pub value: String,
    /// The guess that the value rests on.
    pub condition: Option<&'static str>,
    pub how: String,
}

pub fn savings(plan: &Plan, rehandle_time: Time) -> Vec<Saving> {
    let given: Vec<(Time, Time)> = (plan.block.bays.iter().zip(&plan.bays))
        .filter_map(|(bay, planned)| match bay.content {
            BayContent::Work(work) => Some((planned.work, work)),
            BayContent::Layout(_) => None,
        })
        .collect();
    let mut savings = Vec::new();
    if given.len() < plan.bays.len() {
        savings.extend(rehandle_savings(plan, rehandle_time));
    }
    if !given.is_empty() {
        let (done, all) = (given.iter().map(|bay| bay.0).sum::<Time>(), given.iter().map(|bay| bay.1).sum::<Time>());
        savings.push(Saving {
            label: "Given work done",
            condition: None,
            value: if done == all { format!("All {all}") } else { format!("{done} of {all}") },
            how: format!(
                "The file gives only the work time of {}. With no containers to count, rehandles and loading time \
                 saved there are not known.",
                counted(given.len(), "bay")
            ),
        });
    }
    savings.extend(sending(plan));
    savings.push(crane_hours(plan));
    savings
}

fn rehandle_savings(plan: &Plan, rehandle_time: Time) -> [Saving; 2] {
    let (before, after) = (plan.block.blocking(), plan.blocking_after());
    let condition = plan.block.guesswork.load_order.then_some(Guesswork::IF_IN_THIS_ORDER);
    let saved = before as i64 - after as i64;
    [
        Saving {
            label: "Blocking containers",
            condition,
            value: format!("{before} → {after}"),
            how: format!(
                "Containers that lie above one that loads sooner, counted before and after the plan's {}.",
                counted(plan.move_count(), "move")
            ),
        },
        Saving {
            label: "Yard-crane time saved at loading",
            condition,
            value: (rehandle_time * saved).to_string(),
            how: format!(
                "{} × {rehandle_time} each. This is not the ship's time. Each blocking container costs at least \
                 one rehandle; the time for one is an assumption.",
                counted(saved.max(0) as usize, "rehandle")
            ),
        },
    ]
}

fn sending(plan: &Plan) -> Option<Saving> {
    (plan.sent_away() > 0).then(|| Saving {
        label: "Containers sent away",
        condition: None,
        value: plan.sent_away().to_string(),
        how: format!(
            "Each takes one truck trip, and a second lift of {} wherever the terminal system places it.",
            plan.block.timing.second_lifts(1).exactly()
        ),
    })
}

fn crane_hours(plan: &Plan) -> Saving {
    let second_lifts = plan.block.timing.second_lifts(plan.sent_away());
    let elsewhere = match plan.sent_away() {
        0 => String::new(),
        sent => format!(", + {second_lifts} for {} elsewhere", counted(sent, "second lift")),
    };
    let days = CraneDay::all(plan);
    let sum = |part: fn(&CraneDay) -> Time| days.iter().map(part).sum::<Time>();
    Saving {
        label: "Crane hours spent",
        condition: None,
        value: (sum(CraneDay::total) + second_lifts).to_string(),
        how: format!(
            "{} of work + {} of travel + {} of waiting, over {}{elsewhere}.",
            sum(|day| day.work),
            sum(|day| day.travel),
            sum(|day| day.waiting),
            counted(days.len(), "crane")
        ),
    }
}
