//! The best that stage 1 has found so far, for each bay.

use std::collections::HashMap;
use std::time::Duration;

use super::Settings;
use super::bay_queue::{Batch, Demand, Duty};
use super::bay_task::{BayMethod, BayNews, BayTask};
use super::cache::{BayCache, Known};
use super::portfolio_task::PortfolioTask;
use crate::model::plan::{BayPlan, BayStatus};
use crate::model::yard::{BayContent, Block, Time};
use crate::solve::bay::{BaySolution, PackedLayout, PortfolioResult, WorkerId, WorkerReport};

/// Bays that are alike are searched once, whatever their block. Dropping the results leaves its findings in the cache,
/// so a stop loses nothing.
pub struct BayResults<'a> {
    blocks: Vec<&'a Block>,
    cache: &'a BayCache,
    /// Each once.
    methods: Vec<BayMethod>,
    time_limit: Duration,
    /// For each block and each of its bays that has stacks and an empty lane, an index into `layouts` and `known`.
    keys: Vec<Vec<Option<usize>>>,
    /// Each with the index of its method.
    layouts: Vec<(usize, PackedLayout)>,
    known: Vec<Option<Known>>,
    /// Whether each was given more than a first plan.
    searched: Vec<bool>,
    /// Kept up to date with `known`.
    demands: Vec<Demand>,
    /// For each that several workers have searched together.
    portfolios: HashMap<usize, PortfolioResult>,
}

impl<'a> BayResults<'a> {
    pub fn new(blocks: &[&'a Block], settings: &Settings, cache: &'a BayCache) -> Self {
        let (mut methods, mut distinct, mut keys) = (Vec::new(), HashMap::new(), Vec::new());
        let mut layouts: Vec<(usize, PackedLayout)> = Vec::new();
        for block in blocks {
            let own = BayMethod::new(block, settings);
            let method = methods.iter().position(|known| *known == own).unwrap_or(methods.len());
            methods.extend((method == methods.len()).then_some(own));
            let mut key = |layout| {
                *distinct.entry((method, PackedLayout::new(layout))).or_insert_with_key(|new| {
                    layouts.push(new.clone());
                    layouts.len() - 1
                })
            };
            keys.push(
                block.bays.iter().map(|bay| bay.layout().filter(|layout| !layout.uses_lane()).map(&mut key)).collect(),
            );
        }
        let known = cache.recall(layouts.iter().map(|(method, layout)| (&methods[*method], layout)));
        let searched = vec![false; known.len()];
        let mut results = Self {
            blocks: blocks.to_vec(),
            cache,
            methods,
            time_limit: settings.time_limit,
            keys,
            layouts,
            known,
            searched,
            demands: Vec::new(),
            portfolios: HashMap::new(),
        };
        results.demands = (0..results.known.len()).map(|key| results.demand(key)).collect();
        results
    }

    pub fn demands(&self) -> &[Demand] {
        &self.demands
    }

    fn demand(&self, key: usize) -> Demand {
        let gap = |BaySolution { work, lower_bound, status, .. }: &BaySolution| match status.is_sorted() {
            true => *work - *lower_bound,
            false => Time::from_millis(i64::MAX),
        };
        let (method, layout) = &self.layouts[key];
        Demand {
            has_plan: self.known[key].is_some(),
            finished: self.is_finished(key),
            gap: self.known[key].as_ref().map_or(Time::ZERO, |known| gap(&known.solution)),
            size: layout.size(),
            is_parallel: self.methods[*method].parallel_move_time().is_some(),
        }
    }

    pub fn task(&self, batch: &Batch, limit: Duration) -> BayTask {
        let bays = batch.bays.iter().map(|&key| (key, self.layouts[key].0, self.layouts[key].1.clone())).collect();
        let seed_offset = if let Duty::OtherSeed(offset) = batch.duty { Some(offset) } else { None };
        BayTask { methods: self.methods.clone(), bays, slice: batch.slice, seed_offset, limit }
    }

    pub fn portfolio_task(&self, key: usize, worker: WorkerId, limit: Duration) -> PortfolioTask {
        let (method, layout) = self.layouts[key].clone();
        PortfolioTask { method: self.methods[method].clone(), layout, worker, limit }
    }

    pub fn record(&mut self, BayNews { key, solution, searched, finished }: BayNews) {
        if self.known[key].as_ref().is_some_and(|known| known.good_for == Some(Duration::MAX)) {
            return;
        }
        self.searched[key] |= searched;
        let held = self.known[key].take().map(|known| known.solution);
        let solution = match held {
            // A search that ran to its end gives the same plan on any machine, so that plan wins a tie.
            Some(held) if finished => solution.merged(&held),
            Some(held) => held.merged(&solution),
            None => solution,
        };
        self.known[key] = Some(Known { solution, good_for: finished.then_some(Duration::MAX) });
        self.demands[key] = self.demand(key);
    }

    /// As `record`, for one of several workers on the bay.
    pub fn record_report(&mut self, key: usize, report: WorkerReport) {
        let per_move = self.methods[self.layouts[key].0].parallel_move_time().unwrap_or_default();
        let (solution, finished) = self.portfolios.entry(key).or_default().add(report, per_move);
        self.record(BayNews { key, solution, searched: true, finished });
    }

    /// Notes that every bay that was searched has had its slice of the time.
    pub fn close(&mut self) {
        for key in 0..self.known.len() {
            if self.searched[key]
                && let Some(known) = &mut self.known[key]
            {
                known.good_for = known.good_for.max(Some(self.time_limit));
                self.demands[key] = self.demand(key);
            }
        }
    }

    pub fn has_every_plan(&self) -> bool {
        self.known.iter().all(Option::is_some)
    }

    pub fn is_all_finished(&self) -> bool {
        (0..self.known.len()).all(|key| self.is_finished(key))
    }

    /// For each bay of each block, whether its search is over.
    pub fn finished(&self) -> Vec<bool> {
        self.keys.iter().flatten().map(|key| key.is_none_or(|key| self.is_finished(key))).collect()
    }

    pub fn plans(&self, block_index: usize) -> Vec<BayPlan> {
        let block = self.blocks[block_index];
        let plan = |(bay, key): (&crate::model::yard::Bay, &Option<usize>)| {
            let idle = |status| BayPlan { status, ..BayPlan::given(bay.number, Time::ZERO) };
            match (&bay.content, key.and_then(|key| self.known[key].as_ref())) {
                (_, Some(known)) => known.solution.for_bay(bay.number),
                (BayContent::Work(work), None) => BayPlan::given(bay.number, *work),
                (BayContent::Layout(layout), None) => match layout.is_sorted(block.rules) {
                    true => idle(BayStatus::Optimal),
                    false => idle(BayStatus::Unsolved),
                },
            }
        };
        block.bays.iter().zip(&self.keys[block_index]).map(plan).collect()
    }

    fn is_finished(&self, key: usize) -> bool {
        self.known[key].as_ref().is_some_and(|known| known.good_for >= Some(self.time_limit))
    }
}

impl Drop for BayResults<'_> {
    fn drop(&mut self) {
        let mut shelves = vec![HashMap::new(); self.methods.len()];
        for ((method, layout), known) in self.layouts.drain(..).zip(self.known.drain(..)) {
            shelves[method].extend(known.map(|known| (layout, known)));
        }
        self.cache.keep(self.methods.drain(..).zip(shelves).collect());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::yard::{Recipe, generate};
    use crate::solve::bay::{BayProblem, first_solution};

    fn unproven(block: &Block) -> BaySolution {
        let first = first_solution(&BayProblem::new(block, block.bays[0].layout().unwrap()));
        BaySolution { status: BayStatus::Unsolved, lower_bound: Time::from_secs(120), ..first }
    }

    #[test]
    fn an_unsortable_bay_keeps_no_bound_from_before_the_proof() {
        let earlier = unproven(&generate(&Recipe::default()).unwrap());
        let proven = earlier.clone().unsortable();
        assert_eq!([proven.clone().merged(&earlier), earlier.merged(&proven)], [proven.clone(), proven]);
    }

    #[test]
    fn a_bay_that_its_batch_never_reached_is_left_to_the_next_solve() {
        let (block, cache) = (generate(&Recipe { bays: 2, ..Recipe::default() }).unwrap(), BayCache::default());
        let mut results = BayResults::new(&[&block], &Settings::default(), &cache);
        results.task(&Batch { id: 0, duty: Duty::Alone, bays: vec![0, 1], slice: Some(Duration::MAX) }, Duration::ZERO);
        for (key, searched) in [(0, false), (1, false), (0, true)] {
            results.record(BayNews { key, solution: unproven(&block), searched, finished: false });
        }
        results.close();
        assert_eq!(results.finished(), [true, false]);
    }
}
