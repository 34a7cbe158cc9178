//! Shares stage 1's time among the bays.
//!
//! A search that is run again starts from scratch, so there are few passes: a first plan for every bay, a short probe
//! that finishes the easy ones, and then equal shares of what is left.

use std::collections::VecDeque;
use std::time::Duration;

use crate::model::yard::Time;

/// A probe is lost work if it does not finish its bay, so it gets this part of a fair share at most.
const PROBE_PART: u32 = 10;
const LONGEST_PROBE: Duration = Duration::from_millis(50);
/// Searches look at the clock about this often.
const SHORTEST_SLICE: Duration = Duration::from_millis(1);
/// Shares are reckoned anew for each batch. One this long still makes the cost of its messages small.
const BATCH_TIME: Duration = Duration::from_millis(200);
/// In containers. It keeps the coordinator's pauses short.
const BATCH_SIZE: usize = 20_000;

/// What the queue needs to know of a bay.
#[derive(Clone, Copy, Debug, Default)]
pub struct Demand {
    pub has_plan: bool,
    pub finished: bool,
    /// Between its plan and its bound: the wider, the longer a proof is likely to take.
    pub gap: Time,
    pub size: usize,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Batch {
    pub bays: Vec<usize>,
    /// For each bay; `None` asks for first plans.
    pub slice: Option<Duration>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    First,
    Probe(Duration),
    Share,
}

pub struct BayQueue {
    workers: usize,
    pass: Pass,
    /// Whether the method has a quick first plan and proofs. A method of fixed length goes straight to its share.
    proves: bool,
    waiting: VecDeque<usize>,
    running: Vec<bool>,
    /// For each batch under way, its first bay and the time that will be left if it uses all of its own.
    promised: Vec<(usize, Duration)>,
    longest_slice: Vec<Duration>,
}

impl BayQueue {
    pub fn new(bays: &[Demand], workers: usize, proves: bool) -> Self {
        Self {
            workers,
            pass: Pass::First,
            proves,
            waiting: (0..bays.len()).filter(|&bay| proves && !bays[bay].has_plan).collect(),
            running: vec![false; bays.len()],
            promised: Vec::new(),
            longest_slice: vec![Duration::ZERO; bays.len()],
        }
    }

    /// Work for an idle worker, given the time left for searching. `None` may change once a batch has ended.
    pub fn next(&mut self, bays: &[Demand], remaining: Duration) -> Option<Batch> {
        if self.pass != Pass::First && remaining.is_zero() {
            return None;
        }
        if self.waiting.is_empty() {
            self.start_pass(bays, remaining);
        }
        let slice = match self.pass {
            Pass::First => None,
            Pass::Probe(slice) => Some(slice),
            Pass::Share => Some(self.share(remaining, self.waiting.len())),
        };
        // Batches shrink towards the end of a pass, so that the workers finish together.
        let most = self.waiting.len().div_ceil(4 * self.workers);
        let most = match (self.pass, slice) {
            (Pass::Share, Some(slice)) => most.min(1 + BATCH_TIME.div_duration_f64(slice) as usize),
            _ => most,
        };
        let mut batch = Batch { bays: Vec::new(), slice };
        let mut size = 0;
        while let Some(bay) = self.waiting.pop_front_if(|_| batch.bays.len() < most && size < BATCH_SIZE) {
            size += bays[bay].size;
            self.running[bay] = true;
            self.longest_slice[bay] = self.longest_slice[bay].max(slice.unwrap_or_default());
            batch.bays.push(bay);
        }
        let length = slice.unwrap_or_default() * batch.bays.len() as u32;
        self.promised.push((*batch.bays.first()?, remaining.saturating_sub(length)));
        Some(batch)
    }

    pub fn end(&mut self, batch: &Batch) {
        batch.bays.iter().for_each(|&bay| self.running[bay] = false);
        self.promised.retain(|(first, _)| batch.bays.first() != Some(first));
    }

    fn start_pass(&mut self, bays: &[Demand], remaining: Duration) {
        // Shares can be reckoned only when it is known how many bays need one.
        if remaining.is_zero() || (self.pass != Pass::Share && !self.promised.is_empty()) {
            return;
        }
        let mut open: Vec<usize> = (0..bays.len()).filter(|&bay| !bays[bay].finished && !self.running[bay]).collect();
        // The likeliest proofs go first, so that the time they free goes to the rest.
        open.sort_by_key(|&bay| bays[bay].gap);
        let probe = (self.share(remaining, open.len()) / PROBE_PART).min(LONGEST_PROBE);
        if self.pass == Pass::First && self.proves && open.len() > self.workers && probe >= SHORTEST_SLICE {
            // The probe's slices are all alike, and the longest searches are best begun first.
            open.reverse();
            self.pass = Pass::Probe(probe);
        } else {
            // A second run repeats the first, so it pays only if it is much longer. Dropping a bay lengthens the others'.
            let worth_it = |bay: usize, among| self.share(remaining, among) > self.longest_slice[bay].mul_f64(1.5);
            let mut by_need = open.clone();
            by_need.sort_by_key(|&bay| self.longest_slice[bay]);
            let kept = (1..=by_need.len()).rev().find(|&count| worth_it(by_need[count - 1], count)).unwrap_or(0);
            open.retain(|bay| by_need[..kept].contains(bay));
            self.pass = Pass::Share;
        }
        self.waiting = open.into();
    }

    /// The time for the next of `among` bays, if each worker divides what it has left into slices as even as can be.
    fn share(&self, remaining: Duration, among: usize) -> Duration {
        let idle = std::iter::repeat_n(remaining, self.workers.saturating_sub(self.promised.len() + 1));
        let others = self.promised.iter().map(|&(_, left)| left.min(remaining)).chain(idle);
        let others: Vec<u128> = others.map(|left| left.as_micros()).collect();
        let own = remaining.as_micros();
        let taken_by_others = |slice: u128| others.iter().map(|left| left / slice).sum::<u128>();
        let (mut fits, mut too_long) = (1, own + 1);
        while fits + 1 < too_long {
            let slice = u128::midpoint(fits, too_long);
            if own / slice + taken_by_others(slice) >= among as u128 { fits = slice } else { too_long = slice }
        }
        let own_bays = (among as u128).saturating_sub(taken_by_others(fits)).max(1);
        (remaining / own_bays as u32).max(SHORTEST_SLICE)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SECOND: Duration = Duration::from_secs(1);

    /// Plays the queue on a made-up clock. Returns the slices that each bay got, the end time and the count of batches.
    fn play(
        needs: &[Duration],
        workers: usize,
        limit: Duration,
        proves: bool,
    ) -> (Vec<Vec<Duration>>, Duration, usize) {
        let mut bays = vec![Demand { size: 40, ..Demand::default() }; needs.len()];
        let mut queue = BayQueue::new(&bays, workers, proves);
        let (mut slices, mut now, mut batches) = (vec![Vec::new(); needs.len()], Duration::ZERO, 0);
        let mut running: Vec<(Duration, Batch)> = Vec::new();
        loop {
            while running.len() < workers
                && let Some(batch) = queue.next(&bays, limit.saturating_sub(now))
            {
                let spent: Duration =
                    batch.bays.iter().map(|&bay| needs[bay].min(batch.slice.unwrap_or_default())).sum();
                running.push(((now + spent).min(limit), batch));
                batches += 1;
            }
            running.sort_by_key(|(end, _)| std::cmp::Reverse(*end));
            let Some((end, batch)) = running.pop() else { return (slices, now, batches) };
            now = end;
            for &bay in &batch.bays {
                slices[bay].extend(batch.slice);
                bays[bay].has_plan = true;
                bays[bay].finished = batch.slice >= Some(needs[bay]);
            }
            queue.end(&batch);
        }
    }

    #[test]
    fn no_more_bays_than_workers_get_all_the_time_in_one_go() {
        assert_eq!(play(&[Duration::MAX], 1, 2 * SECOND, true).0, [[2 * SECOND]]);
        assert_eq!(play(&[Duration::MAX; 3], 4, 2 * SECOND, true).0, [[2 * SECOND]; 3]);
    }

    #[test]
    fn time_freed_by_proofs_goes_to_the_hard_bays() {
        let mut needs = vec![Duration::from_millis(2); 30];
        needs[0] = 7 * SECOND;
        needs[17] = 6 * SECOND;
        let (slices, end, _) = play(&needs, 2, 8 * SECOND, true);
        assert!(slices.iter().zip(&needs).all(|(slices, need)| slices.len() <= 2 && slices.last() >= Some(need)));
        assert!(end < Duration::from_millis(7200), "{end:?}");
    }

    #[test]
    fn a_bay_that_was_cut_off_is_run_again_when_much_time_is_left() {
        let mut needs = vec![Duration::from_millis(100); 10];
        needs[0] = 5 * SECOND;
        needs[9] = 5 * SECOND;
        let (slices, ..) = play(&needs, 1, 14 * SECOND, true);
        assert!(slices.iter().zip(&needs).all(|(slices, need)| slices.last() >= Some(need)), "{slices:?}");
    }

    #[test]
    fn a_thousand_hard_bays_share_evenly_in_few_messages() {
        let (slices, end, batches) = play(&[Duration::MAX; 1000], 4, 8 * SECOND, true);
        let fair = 8 * SECOND * 4 / 1000;
        assert!(slices.iter().all(|slices| slices.iter().max() > Some(&(fair / 2))));
        assert!(end <= 8 * SECOND && batches < 400, "{end:?}, {batches} batches");
    }

    #[test]
    fn a_method_of_fixed_length_runs_once_for_each_bay() {
        let (slices, ..) = play(&[Duration::from_millis(150); 30], 2, 8 * SECOND, false);
        assert!(slices.iter().all(|slices| slices.len() == 1));
    }
}
