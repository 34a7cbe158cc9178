//! A crane that has fallen behind may meet another that its sheet kept clear of. One of them then waits.

use crate::model::yard::Time;
use crate::solve::yard_fleet::problem::{FleetProblem, JobWait};
use crate::solve::yard_fleet::routing::Routing;

/// Each wait that is tried is a move longer than the last, and this share of it.
const GROWTH: f64 = 0.1;

impl FleetProblem<'_> {
    /// Lengthens the jobs' waits until the cranes keep apart, and times the routes.
    pub(super) fn make_way(&mut self, routing: &mut Routing) {
        let cranes = Vec::from_iter(0..routing.spare());
        cranes.iter().for_each(|&crane| _ = routing.retime(self, crane));
        if self.keeps_apart(routing, cranes.iter().copied()) {
            return;
        }
        let unchanged: Vec<JobWait> = self.jobs.iter().map(|job| job.wait).collect();
        let backwards: Vec<usize> = cranes.iter().copied().rev().collect();
        let mut best: Option<(Routing, Vec<JobWait>)> = None;
        // The last way always succeeds, since no two cranes are then ever in one block.
        for (order, may_share) in [(&cranes, true), (&backwards, true), (&cranes, false)] {
            self.jobs.iter_mut().zip(&unchanged).for_each(|(job, &wait)| job.wait = wait);
            let timed = self.add_in_turn(routing, order, may_share);
            if let Some(timed) =
                timed.filter(|timed| best.as_ref().is_none_or(|(best, _)| timed.makespan() < best.makespan()))
            {
                best = Some((timed, self.jobs.iter().map(|job| job.wait).collect()));
            }
        }
        if let Some((timed, waits)) = best {
            self.jobs.iter_mut().zip(waits).for_each(|(job, wait)| job.wait = wait);
            *routing = timed;
        }
    }

    /// Each stay gets the shortest wait that keeps it clear of all those before it.
    fn add_in_turn(&mut self, whole: &Routing, order: &[usize], may_share: bool) -> Option<Routing> {
        let mut added = whole.clone();
        added.picks.fill(0);
        added.finishes.fill(Time::ZERO);
        let mut is_visited = vec![false; self.setup.timings.len()];
        for &crane in order {
            let jobs: Vec<(usize, usize)> = whole.in_turn(crane).map(|(job, _)| (self.jobs[job].block, job)).collect();
            for stay in jobs.chunk_by(|a, b| a.0 == b.0) {
                let (block, first) = stay[0];
                stay.iter().for_each(|&(_, job)| added.picks[job] = whole.picks[job]);
                let mut waits = self.waits_to_try(&added, crane, first);
                if std::mem::replace(&mut is_visited[block], true) && !may_share {
                    waits.drain(..waits.len() - 1);
                }
                waits.into_iter().find(|&wait| {
                    self.jobs[first].wait = wait;
                    added.retime(self, crane);
                    self.keeps_apart(&added, std::iter::once(crane))
                })?;
            }
        }
        Some(added)
    }

    /// From none, to one outside the block until all the others have gone.
    fn waits_to_try(&self, added: &Routing, crane: usize, job: usize) -> Vec<JobWait> {
        let (setup, block, none) = (self.setup, self.jobs[job].block, self.jobs[job].wait);
        let from = added.finishes[crane].max(none.sets_off).max(setup.cranes[crane].start.ready);
        let clearing = setup.trip(block, 0, setup.lengths[block] + setup.timings[block].safety_bays) * 2;
        let all_gone = setup.breaks.end_of_free(setup.breaks.free_until(added.makespan().max(from)) + clearing);
        let longer = |wait: &f64| Some(wait * (1.0 + GROWTH) + setup.move_secs());
        let times = std::iter::successors(longer(&0.0), longer).map(|wait| from + Time::from_secs_f64(wait));
        let times: Vec<Time> = times.take_while(|&time| time < all_gone).chain([all_gone]).collect();
        let waits = |is_outside| times.iter().map(move |&sets_off| JobWait { sets_off, is_outside, ..none });
        std::iter::once(none).chain(waits(false)).chain(waits(true)).collect()
    }
}
