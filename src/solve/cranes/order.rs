//! Searches every order of the jobs, once each has its crane.
//!
//! Jobs are placed in order of start, each as early as those before it allow but no earlier than the last. Placing
//! the jobs of any schedule in its own order so delays none of them.

use std::collections::BTreeMap;

use super::model::{CraneModel, FAR};
use super::timeline::{PlacedJob, Placements, Timetable};
use crate::solve::cranes::steps::{part_of, steps};
use crate::solve::effort::{Effort, Meter};

/// Keeps the dead ends to about 15 MB.
const MOST_DEAD_ENDS: usize = 60_000;

pub enum Verdict {
    Within(Timetable),
    Impossible,
    Unknown,
}

/// Rule "one crane's route": it cannot do these jobs, in rising order, any sooner.
///
/// Of the jobs up to any one, or from any one on, it starts some job first, goes from there to one end of them
/// and then to the other, and holds them all.
pub fn least_route_end(model: &CraneModel, jobs: &[usize], release: &[i64]) -> i64 {
    let outward = |jobs: &mut dyn Iterator<Item = &usize>| {
        let mut origin = None;
        let mut load = 0;
        // The earliest arrival at the origin, and the same at the far end less the distance between the two.
        let mut near = FAR;
        let mut far = FAR;
        let mut longest = 0;
        for &job in jobs {
            let distance = (model.position[job] - *origin.get_or_insert(model.position[job])).abs();
            near = near.min(release[job] + distance);
            far = far.min(release[job] - distance);
            load += model.hold[job];
            longest = longest.max(near.min(far + distance) + distance + load);
        }
        longest
    };
    outward(&mut jobs.iter()).max(outward(&mut jobs.iter().rev()))
}

/// Looks for a timetable within the horizon, until the meter reaches the limit.
pub fn order_within(model: &CraneModel, crane_of: &[usize], horizon: i64, meter: &mut Meter, limit: Effort) -> Verdict {
    let mut jobs_of = vec![Vec::new(); model.cranes.len()];
    crane_of.iter().enumerate().for_each(|(job, &crane)| jobs_of[crane].push(job));
    let groups = groups(model, &jobs_of);
    // Two neighbours that cannot be ordered show it far sooner by themselves than among the rest of their group.
    let pairs = groups.iter().filter(|group| group.len() > 2).flat_map(|group| group.windows(2));
    let parts: Vec<&[usize]> = pairs.chain(groups.iter().map(Vec::as_slice)).collect();
    let mut slots = Vec::new();
    for (index, &cranes) in parts.iter().enumerate() {
        let parts_left = parts.len() - index;
        let limit = meter.spent + part_of(limit.saturating_sub(meter.spent), parts_left);
        let mut search = OrderSearch::new(model, horizon, cranes, jobs_of.clone(), limit);
        meter.spend(steps(model.jobs()));
        match search.descend(Some(PlacedSoFar::default()), meter) {
            true if parts_left <= groups.len() => slots.extend_from_slice(search.timeline.slots()),
            false if meter.is_within(limit) => return Verdict::Impossible,
            _ => {}
        }
    }
    slots.sort_by_key(|slot| slot.start);
    let mut timeline = Placements::new(model);
    timeline.place_all(model, slots.iter().map(|slot| (slot.job, slot.crane)));
    let is_within = slots.len() == model.jobs() && timeline.horizon(model) <= horizon;
    if is_within { Verdict::Within(timeline.timetable(model)) } else { Verdict::Unknown }
}

/// Rule "groups": splits the working cranes wherever no job below clashes with a job above.
fn groups(model: &CraneModel, jobs_of: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let working: Vec<usize> = (0..jobs_of.len()).filter(|&crane| !jobs_of[crane].is_empty()).collect();
    let joined = |_: &usize, &upper: &usize| {
        let highest = (0..upper).filter_map(|below| Some(model.level(*jobs_of[below].last()?, below))).max();
        highest > (upper..jobs_of.len()).filter_map(|above| Some(model.level(*jobs_of[above].first()?, above))).min()
    };
    working.chunk_by(joined).map(<[usize]>::to_vec).collect()
}

/// Bit sets of jobs, counted from the group's lowest.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct PlacedSoFar {
    placed: u128,
    /// Each crane's last.
    latest: u128,
}

struct OrderSearch<'a> {
    model: &'a CraneModel,
    horizon: i64,
    cranes: &'a [usize],
    lowest_job: usize,
    /// By crane: the jobs not yet placed, in rising order.
    jobs_of: Vec<Vec<usize>>,
    timeline: Placements,
    release: Vec<i64>,
    /// A stack of the jobs to try at each depth, with the travel that each would add to its crane's route.
    candidates: Vec<(i64, PlacedJob)>,
    /// When each crane was through, one run of times for each failure. No later times can succeed from there, since
    /// the jobs before a crane's last cannot delay what starts after it.
    dead_ends: BTreeMap<PlacedSoFar, Vec<i64>>,
    remembered: usize,
    limit: Effort,
}

impl<'a> OrderSearch<'a> {
    fn new(model: &'a CraneModel, horizon: i64, cranes: &'a [usize], jobs_of: Vec<Vec<usize>>, limit: Effort) -> Self {
        Self {
            model,
            horizon,
            cranes,
            lowest_job: cranes.iter().map(|&crane| jobs_of[crane][0]).min().unwrap_or(0),
            jobs_of,
            timeline: Placements::new(model),
            release: vec![0; model.jobs()],
            candidates: Vec::new(),
            dead_ends: BTreeMap::new(),
            remembered: 0,
            limit,
        }
    }

    /// On success the timeline holds the group's jobs. `progress` is `None` if they do not fit its bit sets.
    fn descend(&mut self, progress: Option<PlacedSoFar>, meter: &mut Meter) -> bool {
        let left: usize = self.cranes.iter().map(|&crane| self.jobs_of[crane].len()).sum();
        #[cfg(debug_assertions)]
        self.audit(progress);
        meter.spend(steps(6));
        if left == 0 || progress.is_some_and(|progress| self.is_dead_end(progress)) {
            return left == 0;
        }
        meter.spend(steps(left * 2));
        let from = self.candidates.len();
        let latest = self.cranes.iter().try_fold(FAR, |latest, &crane| Some(latest.min(self.list_candidates(crane)?)));
        self.candidates[from..].sort_unstable_by_key(|&(detour, slot)| (slot.start + detour, slot.job));
        for index in from..self.candidates.len() {
            let (_, slot) = self.candidates[index];
            if Some(slot.start) <= latest && meter.is_within(self.limit) && self.place(slot, progress, meter) {
                return true;
            }
        }
        self.candidates.truncate(from);
        if let Some(progress) = progress.filter(|_| self.remembered < MOST_DEAD_ENDS) {
            let times = self.cranes.iter().map(|&crane| self.timeline.leave(crane));
            self.dead_ends.entry(progress).or_default().extend(times);
            self.remembered += 1;
        }
        false
    }

    /// Works out from scratch what is kept up to date job by job, and compares.
    #[cfg(debug_assertions)]
    fn audit(&self, progress: Option<PlacedSoFar>) {
        self.timeline.audit(self.model);
        let placed = self.timeline.slots();
        assert!(placed.iter().all(|slot| !self.jobs_of[slot.crane].contains(&slot.job)));
        let Some(progress) = progress else { return };
        let bit = |slot: &PlacedJob| 1 << (slot.job - self.lowest_job);
        let last_of = |&crane: &usize| placed.iter().rfind(|slot| slot.crane == crane);
        assert_eq!(progress.placed, placed.iter().map(bit).sum::<u128>());
        assert_eq!(progress.latest, self.cranes.iter().filter_map(last_of).map(bit).sum::<u128>());
    }

    /// Rule "dead ends".
    fn is_dead_end(&self, progress: PlacedSoFar) -> bool {
        let no_later =
            |times: &[i64]| self.cranes.iter().zip(times).all(|(&crane, &time)| time <= self.timeline.leave(crane));
        self.dead_ends.get(&progress).is_some_and(|failures| failures.chunks(self.cranes.len()).any(no_later))
    }

    fn place(&mut self, slot: PlacedJob, progress: Option<PlacedSoFar>, meter: &mut Meter) -> bool {
        let bit = |slot: &PlacedJob| 1_u128.checked_shl((slot.job - self.lowest_job) as u32);
        let progress = progress.zip(bit(&slot)).map(|(PlacedSoFar { placed, latest }, new)| {
            let previous = self.timeline.slots().iter().rfind(|placed| placed.crane == slot.crane).and_then(bit);
            PlacedSoFar { placed: placed | new, latest: latest & !previous.unwrap_or(0) | new }
        });
        let index = self.jobs_of[slot.crane].partition_point(|&job| job < slot.job);
        self.jobs_of[slot.crane].remove(index);
        self.timeline.push(self.model, slot);
        let found = self.descend(progress, meter);
        if !found {
            self.timeline.pop();
            self.jobs_of[slot.crane].insert(index, slot.job);
        }
        found
    }

    /// Lists the jobs that the crane can start next, and returns how late it can, or `None` if it cannot finish in time.
    fn list_candidates(&mut self, crane: usize) -> Option<i64> {
        let model = self.model;
        let jobs = &self.jobs_of[crane];
        let Some((&first, &last)) = jobs.first().zip(jobs.last()) else { return Some(FAR) };
        let now = self.timeline.slots().last().map_or(0, |slot| slot.start);
        let low = model.position[first];
        let high = model.position[last];
        let latest = self.horizon - jobs.iter().map(|&job| model.hold[job]).sum::<i64>() - (high - low);
        for &job in jobs {
            let start = self.timeline.earliest(model, job, crane).max(now);
            let detour = (model.position[job] - low).min(high - model.position[job]);
            self.release[job] = start;
            if start + detour <= latest {
                self.candidates.push((detour, PlacedJob { job, crane, start }));
            }
        }
        (least_route_end(model, jobs, &self.release) <= self.horizon).then_some(latest)
    }
}
