//! The best that stage 1 has found so far, for each bay.

use std::collections::HashMap;
use std::time::Duration;

use super::Settings;
use super::bare_layout::BareLayout;
use super::bay_queue::{Batch, Demand};
use super::bay_task::{BayMethod, BayNews, BayTask};
use super::cache::{BayCache, Known};
use crate::ordering::Arrange;
use crate::plan::{BayPlan, BayStatus};
use crate::reshuffle::BaySolution;
use crate::yard::{BayContent, Block, Time};

/// Bays that are alike are searched once. Dropping the board leaves its findings in the cache, so a stop loses nothing.
pub struct Board<'a> {
    block: &'a Block,
    cache: &'a BayCache,
    method: BayMethod,
    time_limit: Duration,
    /// For each bay of the block that has stacks, its index in `layouts` and `known`.
    keys: Vec<Option<usize>>,
    layouts: Vec<BareLayout>,
    known: Vec<Option<Known>>,
    /// The keys of the bays that were given more than a first plan.
    searched: Vec<usize>,
}

impl<'a> Board<'a> {
    pub fn new(block: &'a Block, settings: &Settings, cache: &'a BayCache) -> Self {
        let method = BayMethod::new(block, settings);
        let mut distinct = HashMap::new();
        let mut key = |layout| {
            let next = distinct.len();
            *distinct.entry(BareLayout::new(layout)).or_insert(next)
        };
        let keys = block.bays.iter().map(|bay| bay.layout().map(&mut key)).collect();
        let mut layouts: Vec<_> = distinct.into_iter().collect();
        layouts.arrange_by_key(|&(_, key)| key);
        let layouts: Vec<_> = layouts.into_iter().map(|(layout, _)| layout).collect();
        let known = cache.recall(&method, layouts.iter());
        Self { block, cache, method, time_limit: settings.time_limit, keys, layouts, known, searched: Vec::new() }
    }

    pub fn demands(&self) -> Vec<Demand> {
        let gap = |BaySolution { work, lower_bound, status, .. }: &BaySolution| match status.is_sorted() {
            true => *work - *lower_bound,
            false => Time::from_millis(i64::MAX),
        };
        let demand = |(key, layout): (usize, &BareLayout)| Demand {
            has_plan: self.known[key].is_some(),
            settled: self.is_settled(key),
            gap: self.known[key].as_ref().map_or(Time::ZERO, |known| gap(&known.solution)),
            size: layout.size(),
        };
        self.layouts.iter().enumerate().map(demand).collect()
    }

    pub fn task(&mut self, batch: &Batch, limit: Duration) -> BayTask {
        self.searched.extend(batch.bays.iter().filter(|_| batch.slice.is_some()));
        let bays = batch.bays.iter().map(|&key| (key, self.layouts[key].clone())).collect();
        BayTask { method: self.method.clone(), bays, slice: batch.slice, limit }
    }

    /// Returns whether the bay's plan or bound changed.
    pub fn record(&mut self, BayNews { key, solution, settled }: BayNews) -> bool {
        let held = self.known[key].take().map(|known| known.solution);
        let solution = match &held {
            // A search that ran to its end gives the same plan on any machine, so that plan wins a tie.
            Some(held) if settled => merged(solution, held),
            Some(held) => merged(held.clone(), &solution),
            None => solution,
        };
        let changed = held.as_ref() != Some(&solution);
        self.known[key] = Some(Known { solution, good_for: settled.then_some(Duration::MAX) });
        changed
    }

    /// Notes that every bay that was searched has had its share of the time.
    pub fn close(&mut self) {
        for &key in &self.searched {
            if let Some(known) = &mut self.known[key] {
                known.good_for = known.good_for.max(Some(self.time_limit));
            }
        }
    }

    pub fn has_every_plan(&self) -> bool {
        self.known.iter().all(Option::is_some)
    }

    /// For each bay of the block, whether its search is over.
    pub fn settled(&self) -> Vec<bool> {
        self.keys.iter().map(|key| key.is_none_or(|key| self.is_settled(key))).collect()
    }

    pub fn plans(&self) -> Vec<BayPlan> {
        let plan = |(bay, key): (&crate::yard::Bay, &Option<usize>)| {
            let idle = |work, status| BayPlan { bay: bay.number, moves: Vec::new(), work, lower_bound: work, status };
            match (&bay.content, key.and_then(|key| self.known[key].as_ref())) {
                (_, Some(known)) => known.solution.for_bay(bay.number),
                (BayContent::Work(work), None) => idle(*work, BayStatus::Given),
                (BayContent::Layout(layout), None) => match layout.is_sorted(self.block.rules.segregation) {
                    true => idle(Time::ZERO, BayStatus::Optimal),
                    false => idle(Time::ZERO, BayStatus::Unsolved),
                },
            }
        };
        self.block.bays.iter().zip(&self.keys).map(plan).collect()
    }

    fn is_settled(&self, key: usize) -> bool {
        self.known[key].as_ref().is_some_and(|known| known.good_for >= Some(self.time_limit))
    }
}

impl Drop for Board<'_> {
    fn drop(&mut self) {
        let found = self.layouts.drain(..).zip(self.known.drain(..));
        self.cache.keep(self.method.clone(), found.filter_map(|(layout, known)| Some((layout, known?))).collect());
    }
}

/// The better plan, `favoured` in a tie, with all that either has proven.
fn merged(favoured: BaySolution, other: &BaySolution) -> BaySolution {
    let lower_bound = favoured.lower_bound.max(other.lower_bound);
    let unsortable = [favoured.status, other.status].contains(&BayStatus::Unsortable);
    let best = if other.rank() < favoured.rank() { other.clone() } else { favoured };
    let status = match best.status {
        BayStatus::Feasible if best.work == lower_bound => BayStatus::Optimal,
        BayStatus::Unsolved if unsortable => BayStatus::Unsortable,
        status => status,
    };
    BaySolution { lower_bound, status, ..best }
}
