//! Times one crane's route. It waits for the end of a break and for what a job says, but for no other crane.

use super::problem::{FleetJob, FleetProblem, StartPlace};
use crate::model::plan::{Span, TimedJob};
use crate::model::yard::{CraneStart, Time};

pub(super) enum RouteEvent {
    /// `left` is when it leaves its last block.
    Enters {
        block: usize,
        bay: u32,
        left: Time,
        at: Time,
    },
    /// After the time to start and stop.
    Travels {
        from_bay: u32,
        to_bay: u32,
        during: Span,
    },
    Pauses(Span),
    Works(TimedJob),
}

impl FleetProblem<'_> {
    /// Each sweep is a block, with its jobs and their picks. Returns when the crane is done.
    pub fn walk(
        &self,
        crane: usize,
        sweeps: impl Iterator<Item = (usize, impl Iterator<Item = (usize, usize)>)>,
        mut on: impl FnMut(RouteEvent),
    ) -> Time {
        let (setup, breaks) = (self.setup, &self.setup.breaks);
        let CraneStart { bay: start_bay, ready } = setup.cranes[crane].start;
        let (mut now, mut place, mut here) = (ready, setup.starts[crane], None);
        for (block, jobs) in sweeps {
            for (job, pick) in jobs {
                let (FleetJob { bay, wait, .. }, option) = (&self.jobs[job], &self.jobs[job].options[pick]);
                let (bay, stands_there) = (*bay, place == StartPlace::In(block) && !wait.is_outside);
                if let Some(bay) = start_bay.filter(|_| stands_there && here.is_none()) {
                    on(RouteEvent::Enters { block, bay, left: now, at: now });
                    here = Some((block, bay));
                }
                match here.replace((block, bay)).filter(|&(last, _)| last == block) {
                    Some((_, from_bay)) if from_bay == bay => now = now.max(wait.sets_off),
                    Some((_, from_bay)) => {
                        let trip = breaks.first_free(now.max(wait.sets_off), setup.trip(block, from_bay, bay));
                        let during = Span { start: trip.start + setup.timings[block].per_trip, ..trip };
                        on(RouteEvent::Travels { from_bay, to_bay: bay, during });
                        now = trip.end;
                    }
                    None => {
                        let transfer = if place.is_at_hand(block) { Time::ZERO } else { setup.transfer };
                        let left = breaks.first_free(now, transfer).start;
                        now = breaks.first_free(now.max(wait.sets_off), transfer).end;
                        on(RouteEvent::Enters { block, bay, left, at: now });
                    }
                }
                (now, place) = (now.max(wait.not_before), StartPlace::Elsewhere);
                let mut worked = breaks.first_free(now, option.work);
                if worked.start > now {
                    worked = breaks.first_free(now, option.stints[0]);
                    for &stint in &option.stints[1..] {
                        let next = breaks.first_free(worked.end, stint);
                        if next.start > worked.end {
                            on(RouteEvent::Pauses(Span { start: worked.end, end: next.start }));
                        }
                        worked.end = next.end;
                    }
                }
                on(RouteEvent::Works(TimedJob { bay, start: worked.start, end: worked.end }));
                now = worked.end;
            }
        }
        if here.is_some() { now } else { Time::ZERO }
    }
}
