//! What a crane is doing at an instant, and the captions that say it.

use super::{BayState, Timeline, obstacle};
use crate::model::plan::{Aim, BayStatus, TimedMove};
use crate::model::yard::Time;
use crate::present::conditions::planned_work;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    NotReady {
        until: Time,
    },
    /// In the bay with this index, after this many of its moves.
    Working {
        bay: usize,
        moves_done: usize,
    },
    Travelling {
        to_bay: u32,
    },
    /// Standing for the start-and-stop time of a trip.
    Starting,
    GivingWay,
    Waiting {
        for_bay: u32,
    },
    Finished,
    Spare,
    /// A crane of the yard's fleet, before its stay.
    Coming {
        at: Time,
    },
    Gone,
    /// In the middle of a job.
    Paused,
}

impl Timeline {
    pub fn activity(&self, crane: usize, time: Time) -> Activity {
        let (route, block) = (&self.cranes()[crane], self.block());
        let ready = block.crane_start(crane).ready;
        if let Some(stay) = route.stay().filter(|_| !route.is_in_block(time)) {
            return if time < stay.during.start { Activity::Coming { at: stay.during.start } } else { Activity::Gone };
        }
        if route.pauses().iter().any(|pause| (pause.start..pause.end).contains(&time)) {
            return Activity::Paused;
        }
        if time < ready {
            return Activity::NotReady { until: ready };
        }
        let job = route.jobs.get(route.jobs.partition_point(|job| job.end <= time));
        if let Some(bay) = job.filter(|job| job.start <= time).and_then(|job| block.bay_index(job.bay)) {
            return Activity::Working { bay, moves_done: self.moves_done(bay, time) };
        }
        let here = route.position_at(time);
        let heading = |after: Time| route.position_at(time + after + Time::from_millis(1)) - here;
        let moving = heading(Time::ZERO);
        match job {
            Some(job) if moving * (f64::from(job.bay) - here) > 0.0 => Activity::Travelling { to_bay: job.bay },
            _ if moving != 0.0 => Activity::GivingWay,
            _ if heading(block.timing.per_trip) != 0.0 => Activity::Starting,
            Some(job) => Activity::Waiting { for_bay: job.bay },
            None if route.jobs.is_empty() => Activity::Spare,
            None => Activity::Finished,
        }
    }

    /// "Crane 1, bay 7: container 4 from stack 3 to stack 5".
    pub fn crane_caption(&self, crane: usize, activity: Activity) -> String {
        let doing = match activity {
            Activity::Working { bay, moves_done } => {
                format!(", bay {}: {}", self.block().bays[bay].number, self.move_in_words(bay, moves_done))
            }
            Activity::NotReady { until } => format!(" is not ready until {}", until.to_the_second()),
            Activity::Travelling { to_bay } => format!(" travels to bay {to_bay}"),
            Activity::Starting => " gets ready to travel".into(),
            Activity::GivingWay => " gives way".into(),
            Activity::Waiting { for_bay } => format!(" waits to start bay {for_bay}"),
            Activity::Finished => " has finished".into(),
            Activity::Spare => " has no work".into(),
            Activity::Coming { at } => format!(" comes to this block at {}", at.to_the_second()),
            Activity::Gone => " has left this block".into(),
            Activity::Paused => " has stopped for a break".into(),
        };
        format!("Crane {}{doing}", self.plan.schedule.crane_name(crane))
    }

    fn move_in_words(&self, bay: usize, index: usize) -> String {
        let described = self.timed_move(bay, index).map(|TimedMove { container, at, .. }| {
            let name = match (self.block().order_to_show(&container), &container.id) {
                (Some(order), Some(id)) => format!("container {order} ({id})"),
                (Some(order), None) => format!("container {order}"),
                (None, Some(id)) if container.is_target() => format!("{id}, of this ship,"),
                (None, None) if container.is_target() => "a container of this ship".into(),
                (None, Some(id)) => format!("{id}, of another ship,"),
                (None, None) => "another ship's container".into(),
            };
            let [from, to] = [at.from, at.to].map(|stack| self.block().site.stack_in_words(stack));
            format!("{name} from {from} to {to}")
        });
        described.unwrap_or_else(|| format!("{} of work", planned_work(&self.plan, bay)))
    }

    /// How far a bay has come, in a state and after `moves_done` moves.
    pub fn bay_caption(&self, bay: usize, state: BayState, moves_done: usize) -> String {
        let (plan, Some(visit)) = (&self.plan.bays[bay], self.visit(bay)) else {
            let is_unsorted = self.plan.bays[bay].is_unsorted();
            return self.outcome(bay, if is_unsorted { "No work is planned" } else { "Nothing to move" });
        };
        let (crane, moves) = (self.plan.schedule.crane_name(visit.crane), plan.moves.len());
        match state {
            BayState::NoWork | BayState::Waiting => {
                format!("Crane {crane} starts here at {}", visit.job.start.to_the_second())
            }
            BayState::InWork { .. } if moves == 0 => format!("In work until {}", visit.job.end.to_the_second()),
            BayState::InWork { .. } => format!("Move {} of {moves}", moves_done + 1),
            BayState::Done { .. } => {
                let ended = if plan.is_unsorted() { "Work stops at" } else { "Done at" };
                self.outcome(bay, &format!("{ended} {}", visit.job.end.to_the_second()))
            }
        }
    }

    /// `opening`, and how the plan leaves the bay.
    pub fn outcome(&self, bay: usize, opening: &str) -> String {
        let ending = match self.plan.bays[bay].status {
            _ if !self.has_a_plan() => return "No plan yet".into(),
            BayStatus::Optimal | BayStatus::Feasible => ": sorted",
            BayStatus::Unsortable => ": this bay cannot be sorted",
            BayStatus::Unsolved => ": no way to sort it has been found",
            BayStatus::Partial if self.plan.aim == Aim::Ship => ": left unsorted, as the plan aims at the ship's time",
            BayStatus::Partial => ": left unsorted to meet the window",
            BayStatus::Given => "",
        };
        let cause = obstacle(&self.plan, bay).map(|obstacle| format!(". It has {obstacle}"));
        format!("{opening}{ending}{}", cause.unwrap_or_default())
    }
}
