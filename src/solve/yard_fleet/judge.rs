//! What makes one night better than another.

use super::problem::FleetJob;
use super::routing::Routing;
use crate::model::yard::Time;
use crate::runtime::Stop;
use crate::solve::menu::{Digging, Menu};
use crate::solve::ship::PickTimer;

/// Less is better in both.
#[derive(Clone, Copy, Debug)]
pub(super) struct NightScore {
    /// What annealing goes by. A change of 1 is about what one move makes.
    pub energy: f64,
    /// The aim itself, then the work that it takes.
    pub rank: (i64, Time),
}

pub(super) trait Judge {
    fn score(&mut self, routing: &Routing) -> NightScore;

    /// For each job and option, what it is worth beside this routing's other picks. Only a short window asks.
    fn worths(&mut self, _: &Routing, _: Stop) -> &[Vec<f64>] {
        &[]
    }
}

fn crane_time(routing: &Routing) -> Time {
    routing.finishes.iter().copied().sum()
}

/// All the work, as soon as possible.
pub(super) struct ByFinish {
    pub move_secs: f64,
}

impl Judge for ByFinish {
    fn score(&mut self, routing: &Routing) -> NightScore {
        let (cranes, makespan) = (routing.finishes.len() as f64, routing.makespan());
        // With the makespan alone, nothing would reward a change that spares only one of two late cranes.
        let mean_power = routing.finishes.iter().map(|finish| finish.secs().powi(8)).sum::<f64>() / cranes;
        let late = f64::midpoint(mean_power.sqrt().sqrt().sqrt(), makespan.secs());
        NightScore { energy: late * cranes / self.move_secs / 2.0, rank: (makespan.millis(), crane_time(routing)) }
    }
}

/// The most blocking containers cleared.
pub(super) struct ByClearing {
    /// For each job and option.
    pub cleared: Vec<Vec<f64>>,
    worths: Vec<Vec<f64>>,
    /// The jobs that are given only as work. All of it clears at one rate, so nothing else would favour a whole bay.
    given: Vec<usize>,
    window: Time,
    move_secs: f64,
}

impl ByClearing {
    /// Time to spare is worth something, since the next change may use it. Each further move of it is worth less, or in
    /// a yard of hard bays the search would rather do nothing.
    const WORTH_OF_A_SPARE_MOVE: f64 = 0.4;
    const WORTH_OF_FINISHING: f64 = 0.25;

    pub fn new(cleared: Vec<Vec<f64>>, window: Time, move_secs: f64) -> Self {
        Self { worths: cleared.clone(), cleared, given: Vec::new(), window, move_secs }
    }

    /// Among equals, it then prefers the night that finishes more of the bays that are given only as work.
    pub fn finishing_given(mut self, jobs: &[FleetJob]) -> Self {
        let is_given = |&job: &usize| jobs[job].options.iter().all(|option| option.moves.is_empty());
        self.given = (0..jobs.len()).filter(is_given).collect();
        for &job in &self.given {
            if let Some(whole) = self.worths[job].last_mut() {
                *whole += Self::WORTH_OF_FINISHING;
            }
        }
        self
    }
}

impl Judge for ByClearing {
    fn score(&mut self, routing: &Routing) -> NightScore {
        let cleared: f64 = self.cleared.iter().zip(&routing.picks).map(|(job, &pick)| job[usize::from(pick)]).sum();
        let spare = |&finish: &Time| ((self.window - finish).secs().max(0.0) / self.move_secs).ln_1p();
        let is_finished = |&&job: &&usize| usize::from(routing.picks[job]) + 1 == self.cleared[job].len();
        let finished = self.given.iter().filter(is_finished).count();
        let energy = -cleared
            - Self::WORTH_OF_FINISHING * finished as f64
            - Self::WORTH_OF_A_SPARE_MOVE * routing.finishes.iter().map(spare).sum::<f64>();
        let aim = cleared as i64 * (self.given.len() as i64 + 1) + finished as i64;
        NightScore { energy, rank: (-aim, crane_time(routing)) }
    }

    fn worths(&mut self, _: &Routing, _: Stop) -> &[Vec<f64>] {
        &self.worths
    }
}

/// The ship loaded soonest.
pub(super) struct ByLoading<'a> {
    timer: PickTimer<'a>,
    /// For each job, its bay's index in the timer, and its menu.
    menus: Vec<(usize, &'a Menu<Digging>)>,
    /// Those that the timer has.
    picks: Vec<u16>,
    worths: Vec<Vec<f64>>,
    move_secs: f64,
}

impl<'a> ByLoading<'a> {
    /// In moves: a quay crane that ends this much before the last counts a third as much.
    const SOFTNESS: f64 = 1.5;
    /// The same for the worths, which must hold for picks that are further off.
    const SOFTNESS_OF_WORTHS: f64 = 4.0;
    const COST_OF_A_MOVE: f64 = 0.1;
    /// A move that pays has the ship loaded sooner by about this share of its own time.
    const GAIN_OF_A_MOVE: f64 = 0.25;

    pub fn new(timer: PickTimer<'a>, menus: Vec<(usize, &'a Menu<Digging>)>, move_secs: f64) -> Self {
        let worths = menus.iter().map(|(_, menu)| vec![0.0; menu.plans.len()]).collect();
        Self { timer, picks: vec![0; menus.len()], menus, worths, move_secs }
    }

    fn take_picks(&mut self, routing: &Routing) {
        for ((own, &pick), &(bay, _)) in self.picks.iter_mut().zip(&routing.picks).zip(&self.menus) {
            if std::mem::replace(own, pick) != pick {
                self.timer.pick(bay, pick.into());
            }
        }
    }

    /// The ship's time, and the same in moves with some weight on the quay cranes that end before the last.
    fn end(&mut self, softness: f64) -> (Time, f64) {
        let finishes = self.timer.finishes();
        let end = finishes.iter().copied().max().unwrap_or_default();
        let weights: f64 =
            finishes.iter().map(|&finish| ((finish - end).secs() / self.move_secs / softness).exp()).sum();
        (end, end.secs() / self.move_secs + softness * weights.ln())
    }
}

impl Judge for ByLoading<'_> {
    fn score(&mut self, routing: &Routing) -> NightScore {
        self.take_picks(routing);
        let (end, soft_end) = self.end(Self::SOFTNESS);
        let work =
            self.menus.iter().zip(&self.picks).map(|((_, menu), &pick)| menu.plans[usize::from(pick)].cost).sum();
        let cost = Self::COST_OF_A_MOVE * crane_time(routing).secs() / self.move_secs;
        NightScore { energy: soft_end / Self::GAIN_OF_A_MOVE + cost, rank: (end.millis(), work) }
    }

    /// Each is averaged with the last, or the search would swing between the quay cranes.
    fn worths(&mut self, routing: &Routing, stop: Stop) -> &[Vec<f64>] {
        self.take_picks(routing);
        for job in (0..self.menus.len()).take_while(|_| !stop()) {
            let (bay, mut untouched) = (self.menus[job].0, None);
            for pick in 0..self.worths[job].len() {
                self.timer.pick(bay, pick);
                let end = self.end(Self::SOFTNESS_OF_WORTHS).1;
                self.worths[job][pick] = f64::midpoint(self.worths[job][pick], *untouched.get_or_insert(end) - end);
            }
            self.timer.pick(bay, self.picks[job].into());
        }
        &self.worths
    }
}
