//! Times one crane's route. It waits for nothing but the end of a break.

use super::problem::{FleetProblem, StartPlace};
use crate::model::plan::{Span, TimedJob};
use crate::model::yard::Time;

pub(super) enum RouteEvent {
    /// The transfer is empty where none is needed.
    Enters {
        block: usize,
        bay: u32,
        transfer: Span,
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
        let (mut now, mut place) = (Time::ZERO, setup.starts[crane]);
        for (block, jobs) in sweeps {
            let mut last_bay = None;
            for (job, pick) in jobs {
                let (bay, option) = (self.jobs[job].bay, &self.jobs[job].options[pick]);
                if let Some(from_bay) = last_bay.replace(bay) {
                    let trip = breaks.first_free(now, setup.trip(block, from_bay, bay));
                    let during = Span { start: trip.start + setup.timings[block].per_trip, ..trip };
                    on(RouteEvent::Travels { from_bay, to_bay: bay, during });
                    now = trip.end;
                } else {
                    let transfer =
                        breaks.first_free(now, if place.is_at_hand(block) { Time::ZERO } else { setup.transfer });
                    on(RouteEvent::Enters { block, bay, transfer });
                    (now, place) = (transfer.end, StartPlace::Elsewhere);
                }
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
        now
    }
}
