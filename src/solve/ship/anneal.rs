//! Picks a part plan for each bay, for the least work that has the ship loaded by a goal.
//!
//! Lateness is allowed at a price. The price rises while the pick is late and falls while it is not, which keeps the
//! search on the edge of the goal, where the good picks are.

use std::collections::BTreeMap;
use std::time::Duration;

use rand::RngExt;

use super::pick_timer::PickTimer;
use crate::model::random::{Rng, below, rng};
use crate::model::yard::Time;
use crate::runtime::{Deadline, Stop};
use crate::solve::menu::{Digging, Menu};

/// In moves.
const FIRST_HEAT: f64 = 0.3;
const LAST_HEAT: f64 = 0.08;
/// Seconds of work that a second of lateness costs.
const LATENESS_PRICES: std::ops::RangeInclusive<f64> = 0.02..=50.0;
const PRICE_STEP: f64 = 1.01;
/// Then the search goes back to the last pick that was on time. Where two delays hide each other, no change to one bay
/// lessens the lateness, at any price.
const MOST_LATE_BATCHES: u32 = 30;
/// In containers timed, between looks at the clock.
const WORK_BETWEEN_LOOKS: usize = 50_000;

/// A plan for each bay, by its index on the menu, and when the ship is then loaded.
#[derive(Clone)]
pub(super) struct Pick {
    pub plans: Vec<u16>,
    pub end: Time,
}

pub(super) struct PickSearch<'a> {
    menus: &'a [Menu<Digging>],
    /// The bays that have a choice.
    open: Vec<usize>,
    pick_timer: PickTimer<'a>,
    plans: Vec<u16>,
    /// With the second lifts.
    work: Time,
    /// By work, the picks that no other has beaten on both counts.
    pub front: BTreeMap<Time, Pick>,
    rng: Rng,
}

impl<'a> PickSearch<'a> {
    /// Also returns when the ship is loaded with all the work done.
    pub fn new(menus: &'a [Menu<Digging>], pick_timer: PickTimer<'a>, seed: u64) -> (Self, Time) {
        let open = (0..menus.len()).filter(|&bay| menus[bay].plans.len() > 1).collect();
        let (plans, front) = (vec![0; menus.len()], BTreeMap::new());
        let mut search = Self { menus, open, pick_timer, plans, work: Time::ZERO, front, rng: rng(seed) };
        search.lateness(Time::ZERO);
        (0..menus.len()).for_each(|bay| search.set(bay, menus[bay].whole));
        search.lateness(Time::ZERO);
        let end = search.pick_timer.finishes().iter().copied().max().unwrap_or_default();
        (search, end)
    }

    /// The least work found that meets the goal.
    pub fn best_for(&self, goal: Time) -> Option<(Time, &Pick)> {
        self.front.iter().find(|(_, pick)| pick.end <= goal).map(|(&work, pick)| (work, pick))
    }

    fn set(&mut self, bay: usize, plan: usize) {
        let plans = &self.menus[bay].plans;
        self.work += plans[plan].cost - plans[usize::from(self.plans[bay])].cost;
        self.plans[bay] = plan as u16;
        self.pick_timer.pick(bay, plan);
    }

    fn restore(&mut self, plans: &[u16]) {
        plans.iter().enumerate().for_each(|(bay, &plan)| self.set(bay, plan.into()));
    }

    /// In seconds, over all quay cranes. The pick joins the front if it belongs there.
    fn lateness(&mut self, goal: Time) -> f64 {
        let finishes = self.pick_timer.finishes();
        let end = finishes.iter().copied().max().unwrap_or_default();
        let lateness: Time = finishes.iter().map(|&finish| (finish - goal).max(Time::ZERO)).sum();
        if self.front.range(..=self.work).next_back().is_none_or(|(_, cheaper)| end < cheaper.end) {
            self.front.retain(|&work, pick| work < self.work || pick.end < end);
            self.front.insert(self.work, Pick { plans: self.plans.clone(), end });
        }
        lateness.secs()
    }

    /// Mostly a plan within a move of the present one.
    fn draw(&mut self, bay: usize) -> usize {
        let plans = &self.menus[bay].plans;
        let moves = (plans[usize::from(self.plans[bay])].moves.len() + below(&mut self.rng, 3)).saturating_sub(1);
        let from = plans.iter().position(|plan| plan.moves.len() == moves).filter(|_| below(&mut self.rng, 10) > 0);
        let to = plans.iter().rposition(|plan| plan.moves.len() == moves);
        let (from, to) = from.zip(to).unwrap_or((0, plans.len() - 1));
        from + below(&mut self.rng, to - from + 1)
    }

    /// Leaves whole bays alone wherever the goal still holds, several at a time while that works. It is never late, so
    /// it gains even in a yard too large for annealing to settle.
    pub fn drop_bays(&mut self, goal: Time, limit: Duration, stop: Stop) {
        let (deadline, open) = (Deadline::after(limit), self.open.clone());
        let (mut rest, mut count) = (open.as_slice(), 1);
        while !rest.is_empty() && !stop() && !deadline.has_passed() {
            let (tried, later) = rest.split_at(count.min(rest.len()));
            tried.iter().for_each(|&bay| self.set(bay, 0));
            if self.lateness(goal) == 0.0 {
                (rest, count) = (later, tried.len() + 1);
                continue;
            }
            tried.iter().for_each(|&bay| self.set(bay, self.menus[bay].whole));
            (rest, count) = if tried.len() == 1 { (later, 1) } else { (rest, tried.len() / 2) };
        }
    }

    /// Ends after so many tries for each plan on the menus, or in `limit` if that is sooner.
    pub fn anneal(&mut self, goal: Time, tries_a_plan: usize, limit: Duration, stop: Stop) {
        let Some((_, start)) = self.best_for(goal).filter(|&(work, _)| work > Time::ZERO) else { return };
        let (mut on_time, mut late_batches) = (start.plans.clone(), 0);
        self.restore(&on_time);
        let moves: usize =
            self.menus.iter().zip(&self.plans).map(|(menu, &plan)| menu.plans[usize::from(plan)].moves.len()).sum();
        let move_secs = self.work.secs() / moves as f64;
        let tries = tries_a_plan * self.open.iter().map(|&bay| self.menus[bay].plans.len()).sum::<usize>();
        let batch = (WORK_BETWEEN_LOOKS / self.pick_timer.cost()).clamp(1, 50);
        let (deadline, mut price, mut lateness) = (Deadline::after(limit), 1.0, 0.0);
        for tried in (0..tries).step_by(batch) {
            let progress = (tried as f64 / tries as f64).max(deadline.elapsed().div_duration_f64(limit));
            if stop() || deadline.has_passed() {
                return;
            }
            let heat = move_secs * FIRST_HEAT * (LAST_HEAT / FIRST_HEAT).powf(progress);
            for _ in 0..batch {
                lateness = self.try_a_change(goal, lateness, price, heat);
            }
            price *= if lateness > 0.0 { PRICE_STEP } else { 1.0 / PRICE_STEP };
            price = price.clamp(*LATENESS_PRICES.start(), *LATENESS_PRICES.end());
            late_batches = if lateness > 0.0 { late_batches + 1 } else { 0 };
            if late_batches == 0 {
                on_time.clone_from(&self.plans);
            } else if late_batches > MOST_LATE_BATCHES {
                self.restore(&on_time);
                (lateness, late_batches) = (0.0, 0);
            }
        }
    }

    /// Returns the lateness afterwards.
    fn try_a_change(&mut self, goal: Time, lateness: f64, price: f64, heat: f64) -> f64 {
        let bay = self.open[below(&mut self.rng, self.open.len())];
        let (old, new) = (usize::from(self.plans[bay]), self.draw(bay));
        let plans = &self.menus[bay].plans;
        let tolerance = -heat * (1.0 - self.rng.random::<f64>()).ln();
        let most_late = lateness + (tolerance - (plans[new].cost - plans[old].cost).secs()) / price;
        if old == new || most_late < 0.0 {
            return lateness;
        }
        self.set(bay, new);
        let changed = self.lateness(goal);
        if changed <= most_late {
            return changed;
        }
        self.set(bay, old);
        lateness
    }
}
