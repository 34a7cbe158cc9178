//! What a plan saves if the load list changes after the moves are made.

use rand::RngExt;
use rand::seq::SliceRandom;
use serde::{Deserialize, Serialize};

use super::piles::STAYS;
use super::{LoadPlace, Loading, Terminal, YardToLoad};
use crate::model::random::{Rng, rng};
use crate::model::yard::Time;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ListChanges {
    /// The share of targets that stays behind.
    pub rolled_percent: f64,
    /// The most places by which a target shifts in the order.
    pub jitter: u32,
    pub runs: usize,
    pub seed: u64,
}

/// The time saved in each run, least first. There is at least one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Spread(Vec<Time>);

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum InvalidListChanges {
    RolledPercent(f64),
    Runs(usize),
}

impl ListChanges {
    pub const USUAL_RUNS: usize = 200;
    pub const MOST_RUNS: usize = 10_000;

    pub fn validate(&self) -> Result<(), InvalidListChanges> {
        if !(0.0..=100.0).contains(&self.rolled_percent) {
            return Err(InvalidListChanges::RolledPercent(self.rolled_percent));
        }
        if !(1..=Self::MOST_RUNS).contains(&self.runs) {
            return Err(InvalidListChanges::Runs(self.runs));
        }
        Ok(())
    }

    /// The time saved in each run. In both loadings of a run, the same containers stay behind or shift.
    pub fn savings(self, yards: &[YardToLoad; 2], terminal: &Terminal) -> impl Iterator<Item = Time> {
        let (mut rng, mut changed) = (rng(self.seed), yards.clone());
        (0..self.runs).map(move |_| {
            changed[0].places = self.changed(&yards[0].places, &mut rng.clone());
            changed[1].places = self.changed(&yards[1].places, &mut rng);
            Loading::of(&changed[0], terminal).end - Loading::of(&changed[1], terminal).end
        })
    }

    pub fn changed(&self, places: &[LoadPlace], rng: &mut Rng) -> Vec<LoadPlace> {
        let mut targets: Vec<u32> = (0..places.len() as u32).collect();
        targets.shuffle(rng);
        let rolled = (places.len() as f64 * self.rolled_percent / 100.0).round() as usize;
        let shifted = |&target: &u32| {
            let shift = f64::from(self.jitter) * (2.0 * rng.random::<f64>() - 1.0);
            (f64::from(places[target as usize]) + shift, target as usize)
        };
        let mut loaded: Vec<(f64, usize)> = targets[rolled..].iter().map(shifted).collect();
        loaded.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut changed = vec![STAYS; places.len()];
        for &(place, target) in &loaded {
            changed[target] = loaded.partition_point(|&(earlier, _)| earlier < place) as LoadPlace;
        }
        changed
    }
}

impl Spread {
    pub fn of(savings: impl IntoIterator<Item = Time>) -> Option<Self> {
        let mut savings = Vec::from_iter(savings);
        savings.sort();
        (!savings.is_empty()).then_some(Self(savings))
    }

    pub fn savings(&self) -> &[Time] {
        &self.0
    }

    /// By nearest rank.
    pub fn percentile(&self, percent: usize) -> Time {
        self.0[(self.0.len() * percent).div_ceil(100).max(1) - 1]
    }
}
