//! The cranes' stays in each block, and whether those that share one keep out of each other's way.

use super::problem::FleetProblem;
use super::routing::Routing;
use super::timing::RouteEvent;
use crate::model::plan::{BlockStay, CranePlan, PathPoint, Schedule, ScheduleStatus, Span};
use crate::model::yard::Time;

/// The end of a stay whose crane has no way out.
const NEVER: Time = Time::from_millis(i64::MAX / 4);

struct TimedStay {
    block: usize,
    /// It has no `stay` yet.
    route: CranePlan,
    stay: BlockStay,
    /// Whether the crane's night ends here.
    is_last: bool,
}

impl FleetProblem<'_> {
    /// For each block. The routing must keep its cranes apart.
    pub fn schedules(&self, routing: &Routing) -> Vec<Schedule> {
        let mut by_block: Vec<Vec<TimedStay>> = self.setup.timings.iter().map(|_| Vec::new()).collect();
        (0..routing.spare())
            .flat_map(|crane| self.stays(routing, crane))
            .for_each(|stay| by_block[stay.block].push(stay));
        let schedule = |mut stays: Vec<TimedStay>| {
            self.park_those_hemmed_in(&mut stays);
            stays.sort_by_key(|timed| (timed.stay.during.start, timed.route.jobs[0].bay));
            let finished = |TimedStay { route, mut stay, .. }| {
                stay.during.end = stay.during.end.min(routing.makespan());
                CranePlan { stay: Some(stay), ..route }
            };
            let cranes: Vec<CranePlan> = stays.into_iter().map(finished).collect();
            let makespan = cranes.iter().map(CranePlan::finish).max().unwrap_or_default();
            Schedule { makespan, lower_bound: Time::ZERO, status: ScheduleStatus::Feasible, cranes }
        };
        by_block.into_iter().map(schedule).collect()
    }

    /// Whether these cranes can work as they are timed, beside all the others.
    pub fn keeps_apart(&self, routing: &Routing, changed: impl Iterator<Item = usize>) -> bool {
        if self.is_on_one_rail {
            return true;
        }
        let visitors = |block| (0..routing.spare()).filter(move |&crane| routing.visits(crane, block));
        let blocks = changed.flat_map(|crane| routing.all_sweeps(crane).map(|sweep| sweep.block));
        let shared: Vec<usize> = blocks.filter(|&block| visitors(block).nth(1).is_some()).collect();
        let is_concerned = |&crane: &usize| shared.iter().any(|&block| routing.visits(crane, block));
        let all = (0..routing.spare()).filter(is_concerned).flat_map(|crane| self.stays(routing, crane));
        let mut stays: Vec<TimedStay> = all.filter(|stay| shared.contains(&stay.block)).collect();
        stays.sort_by_key(|stay| stay.block);
        stays.chunk_by_mut(|a, b| a.block == b.block).all(|stays| {
            self.park_those_hemmed_in(stays);
            let has_its_way = |timed: &TimedStay| {
                let Span { start, end } = timed.stay.during;
                (self.was_there(timed) || !self.is_hemmed_in(timed, start, stays))
                    && (timed.is_last || !self.is_hemmed_in(timed, end, stays))
            };
            let is_apart = |(index, one)| stays[..index].iter().all(|other| self.are_apart(one, other));
            let could_meet = |one| stays.len() > 2 && stays.iter().any(|other| self.could_meet_head_on(one, other));
            !stays.iter().any(could_meet) && stays.iter().all(has_its_way) && stays.iter().enumerate().all(is_apart)
        })
    }

    fn was_there(&self, TimedStay { block, stay, .. }: &TimedStay) -> bool {
        stay.during.start == self.setup.cranes[stay.crane].start.ready
            && self.setup.starts[stay.crane].is_at_hand(*block)
    }

    fn stays(&self, routing: &Routing, crane: usize) -> Vec<TimedStay> {
        let mut stays: Vec<TimedStay> = Vec::new();
        let point = |time, bay: u32| PathPoint { time, position: bay.into() };
        self.walk(crane, routing.sweeps_of(crane), |event| match (event, stays.last_mut()) {
            (RouteEvent::Enters { block, bay, left, at }, last) => {
                last.into_iter().for_each(|last| (last.stay.during.end, last.is_last) = (left, false));
                let (name, during) = (self.setup.cranes[crane].name.clone(), Span { start: at, end: at });
                let route = CranePlan { jobs: Vec::new(), path: vec![point(at, bay)], stay: None, number: None };
                stays.push(TimedStay {
                    block,
                    route,
                    stay: BlockStay { crane, name, during, pauses: Vec::new() },
                    is_last: true,
                });
            }
            (RouteEvent::Travels { from_bay, to_bay, during }, Some(last)) => {
                last.route.path.extend([point(during.start, from_bay), point(during.end, to_bay)]);
            }
            (RouteEvent::Pauses(pause), Some(last)) => last.stay.pauses.push(pause),
            (RouteEvent::Works(job), Some(last)) => {
                last.route.jobs.push(job);
                last.stay.during.end = job.end;
            }
            (_, None) => unreachable!("a crane enters a block before it does anything there"),
        });
        stays
    }

    /// A crane is in the way a little before it arrives and after it leaves: for as long as the safety distance takes.
    fn presence(&self, TimedStay { block, stay, .. }: &TimedStay) -> Span {
        let margin = self.setup.trip(*block, 0, self.setup.timings[*block].safety_bays);
        Span { start: stay.during.start - margin, end: self.setup.breaks.first_free(stay.during.end, margin).end }
    }

    fn is_hemmed_in(&self, own: &TimedStay, time: Time, stays: &[TimedStay]) -> bool {
        let is_present = |other: &&TimedStay| (self.presence(other).start..self.presence(other).end).contains(&time);
        let places = || stays.iter().filter(is_present).map(|other| other.route.position_at(time));
        let here = own.route.position_at(time);
        stays.len() > 2 && places().any(|place| place < here) && places().any(|place| place > here)
    }

    /// Where a third crane closes one end of the block, one that leaves and one that arrives must use the other in turn.
    fn could_meet_head_on(&self, leaving: &TimedStay, arriving: &TimedStay) -> bool {
        let (left, arrives, breaks) = (leaving.stay.during.end, arriving.stay.during.start, &self.setup.breaks);
        let out_and_in = self.setup.trip(leaving.block, 0, self.setup.lengths[leaving.block]) * 2;
        left <= arrives && breaks.free_until(arrives) - breaks.free_until(left) < out_and_in
    }

    /// A crane that is done leaves the block, unless it has another on each side.
    fn park_those_hemmed_in(&self, stays: &mut [TimedStay]) {
        stays.sort_by_key(|timed| timed.stay.during.end);
        for index in 0..stays.len() {
            if stays[index].is_last && self.is_hemmed_in(&stays[index], stays[index].stay.during.end, stays) {
                stays[index].stay.during.end = NEVER;
            }
        }
    }

    fn are_apart(&self, one: &TimedStay, other: &TimedStay) -> bool {
        let (own, others) = (self.presence(one), self.presence(other));
        let (start, end) = (own.start.max(others.start), own.end.min(others.end));
        let gap = |time| one.route.position_at(time) - other.route.position_at(time);
        let (side, needed) = (gap(start).signum(), f64::from(self.setup.timings[one.block].safety_bays));
        let turns = || one.route.path.iter().chain(&other.route.path).map(|point| point.time.clamp(start, end));
        start >= end || turns().all(|time| gap(time) * side >= needed)
    }
}
