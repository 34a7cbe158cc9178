//! Anneals the slots that the targets take. Costs are in crane moves.

use std::time::Duration;

use rand::RngExt;

use super::likes::Likes;
use super::outlook::{Outlook, SwapBay};
use crate::model::random::{Rng, below, rng};
use crate::model::ship::LoadPlace;
use crate::model::yard::Time;
use crate::runtime::{Deadline, Stop};
use crate::solve::ship::sequence::FixedSequence;

/// A container that is left in the way takes several moves to clear, or is rehandled while the ship waits.
const LEFT_BLOCKING: f64 = 3.0;
/// So two containers trade slots to save one move, and five do not.
const SWAPPED: f64 = 0.22;
const SHIP_MINUTE: f64 = 0.5;
/// Past the time of the same plan with no swaps.
const LATE_MINUTE: f64 = 20.0;
/// The quay cranes that end before the last count a little, since they may be the last after the next swap.
const SHARE_OF_OTHER_CRANES: f64 = 0.2;
const TRIALS_BETWEEN_LOOKS: usize = 256;

/// One stretch of cooling.
pub(super) struct Cooling {
    pub heat: (f64, f64),
    pub trials: usize,
    pub limit: Duration,
}

pub(super) struct SwapSearch<'a> {
    bays: &'a [SwapBay],
    likes: &'a Likes,
    /// For each target.
    bay_of: Vec<usize>,
    places: Vec<LoadPlace>,
    pub slot_of: Vec<usize>,
    /// For each slot.
    holder: Vec<usize>,
    /// For each bay.
    outlooks: Vec<Outlook>,
    /// Those that the trial under way has replaced.
    spare: [Outlook; 2],
    /// `None` while the ship's time is not weighed.
    ship: Option<ShipTime>,
    rng: Rng,
}

struct ShipTime {
    sequence: FixedSequence,
    latest: Time,
    cost: f64,
}

impl ShipTime {
    fn measure(&mut self) -> f64 {
        let finishes = self.sequence.finishes();
        let end = finishes.iter().copied().max().unwrap_or_default();
        let mean = finishes.iter().copied().sum::<Time>().minutes() / finishes.len() as f64;
        let late = (end - self.latest).max(Time::ZERO);
        SHIP_MINUTE * (end.minutes() + SHARE_OF_OTHER_CRANES * mean) + LATE_MINUTE * late.minutes()
    }

    fn dig(&mut self, bay: &SwapBay, outlook: &Outlook) {
        for target in bay.targets() {
            let rehandles = outlook.left_on.iter().filter(|&&buried| buried == target).count();
            self.sequence.set_rehandles(target, rehandles as u8);
        }
    }
}

fn cost_of(outlook: &Outlook) -> f64 {
    outlook.moves as f64 + LEFT_BLOCKING * outlook.left_on.len() as f64
}

impl<'a> SwapSearch<'a> {
    /// It starts from the list as given.
    pub fn new(bays: &'a [SwapBay], likes: &'a Likes, places: &[LoadPlace], seed: u64) -> Self {
        let (mut bay_of, mut outlooks) = (vec![0; places.len()], vec![Outlook::default(); bays.len()]);
        for (index, bay) in bays.iter().enumerate() {
            bay.targets().for_each(|target| bay_of[target] = index);
            bay.estimate(places, &mut outlooks[index]);
        }
        let own: Vec<usize> = (0..places.len()).collect();
        let (places, spare, rng) = (places.to_vec(), Default::default(), rng(seed));
        Self { bays, likes, bay_of, places, slot_of: own.clone(), holder: own, outlooks, spare, ship: None, rng }
    }

    /// From now on the ship's time counts too. `sequence` is for the list as given.
    pub fn weigh_ship_time(&mut self, mut sequence: FixedSequence, latest: Time) {
        let (mut holder, mut slot_of): (Vec<usize>, Vec<usize>) = (0..self.places.len()).map(|own| (own, own)).unzip();
        for (target, &slot) in self.slot_of.iter().enumerate() {
            let (other, given_up) = (holder[slot], slot_of[target]);
            sequence.trade(target, other);
            (holder[given_up], slot_of[other]) = (other, given_up);
        }
        let mut ship = ShipTime { sequence, latest, cost: 0.0 };
        self.bays.iter().zip(&self.outlooks).for_each(|(bay, outlook)| ship.dig(bay, outlook));
        ship.cost = ship.measure();
        self.ship = Some(ship);
    }

    /// Ends after its trials, or at its limit if that is sooner.
    pub fn anneal(&mut self, Cooling { heat: (first, last), trials, limit }: Cooling, stop: Stop) {
        let deadline = Deadline::after(limit);
        for tried in (0..trials).step_by(TRIALS_BETWEEN_LOOKS) {
            if stop() || deadline.has_passed() {
                return;
            }
            let progress = (tried as f64 / trials as f64).max(deadline.elapsed().div_duration_f64(limit));
            let heat = first * (last / first).powf(progress);
            (0..TRIALS_BETWEEN_LOOKS).for_each(|_| self.try_a_swap(heat));
        }
    }

    fn try_a_swap(&mut self, heat: f64) {
        let target = self.likes.with_a_choice[below(&mut self.rng, self.likes.with_a_choice.len())];
        let goes_back = self.slot_of[target] != target && below(&mut self.rng, 8) == 0;
        let other = self.holder[if goes_back { target } else { self.likes.draw_slot(target, &mut self.rng) }];
        if other == target || !self.likes.may_take(other, self.slot_of[target]) {
            return;
        }
        let tolerance = -heat * (1.0 - self.rng.random::<f64>()).ln();
        let pair = [target, other];
        let bays = pair.map(|target| self.bay_of[target]);
        let bays = &bays[..if bays[0] == bays[1] { 1 } else { 2 }];

        let before = self.cost_around(pair, bays);
        self.trade(pair);
        for (&bay, spare) in bays.iter().zip(&mut self.spare) {
            self.bays[bay].estimate(&self.places, spare);
        }
        self.exchange_outlooks(bays);
        if !self.accepts(pair, bays, tolerance + before - self.cost_around(pair, bays)) {
            self.trade(pair);
            self.exchange_outlooks(bays);
        }
    }

    /// Whether the ship's time costs no more than `allowance` on top of what it did. If not, it is put back.
    fn accepts(&mut self, [target, other]: [usize; 2], bays: &[usize], allowance: f64) -> bool {
        let Some(ship) = &mut self.ship else { return allowance >= 0.0 };
        // Timing the ship is the dear part of a trial, and one swap seldom gains it more than this.
        if allowance < -2.0 * SHIP_MINUTE {
            return false;
        }
        ship.sequence.trade(target, other);
        bays.iter().for_each(|&bay| ship.dig(&self.bays[bay], &self.outlooks[bay]));
        let cost = ship.measure();
        if cost - ship.cost <= allowance {
            ship.cost = cost;
            return true;
        }
        ship.sequence.trade(target, other);
        bays.iter().zip(&self.spare).for_each(|(&bay, earlier)| ship.dig(&self.bays[bay], earlier));
        false
    }

    fn cost_around(&self, pair: [usize; 2], bays: &[usize]) -> f64 {
        let swapped = pair.into_iter().filter(|&target| self.slot_of[target] != target).count();
        SWAPPED * swapped as f64 + bays.iter().map(|&bay| cost_of(&self.outlooks[bay])).sum::<f64>()
    }

    fn trade(&mut self, [target, other]: [usize; 2]) {
        self.holder.swap(self.slot_of[target], self.slot_of[other]);
        self.slot_of.swap(target, other);
        self.places.swap(target, other);
    }

    fn exchange_outlooks(&mut self, bays: &[usize]) {
        bays.iter().zip(&mut self.spare).for_each(|(&bay, spare)| std::mem::swap(&mut self.outlooks[bay], spare));
    }
}
