//! The search for the moves that pay, on a worker.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::Tradeoff;
use super::anneal::PickSearch;
use super::pick_timer::PickTimer;
use crate::model::plan::BayPlan;
use crate::model::ship::{PiledBay, Terminal, YardToLoad};
use crate::model::yard::{Block, Move, Time};
use crate::runtime::{Deadline, Pacer, Stop, Task};
use crate::solve::bay::{BayProblem, PackedLayout, blank_problem};
use crate::solve::menu::{Digging, Menu, MenuDraft, RehandlesLeft};

/// The goals between the full plan's time and no plan's.
const CURVE_GOALS: u32 = 10;
const TRIES_FOR_THE_CURVE: usize = 100;
const TRIES_FOR_THE_AIM: usize = 4_000;

#[derive(Serialize, Deserialize)]
pub struct TradeoffTask {
    yard: YardToLoad,
    /// For each block.
    blanks: Vec<BayProblem>,
    /// For each of the yard's bays, its stacks and its moves in full.
    bays: Vec<(PackedLayout, Vec<Move>)>,
    /// Of all bays, those with no target too.
    whole_work: Time,
    whole_moves: usize,
    terminal: Terminal,
    seed: u64,
    limit: Duration,
    wants_curve: bool,
    latest: Option<Time>,
}

impl TradeoffTask {
    /// `whole` has each block's work in full. The terminal must be valid.
    pub fn new(blocks: &[&Block], whole: &[Vec<BayPlan>], terminal: Terminal, seed: u64, limit: Duration) -> Self {
        let yard = YardToLoad::of(blocks.iter().copied());
        let bay = |&PiledBay { block, index, .. }: &PiledBay| {
            Some((PackedLayout::new(blocks[block].bays[index].layout()?), whole[block][index].moves.clone()))
        };
        let bays = yard.bays.iter().filter_map(bay).collect();
        let blanks = blocks.iter().map(|block| blank_problem(block)).collect();
        let moved = || whole.iter().flatten().filter(|bay| !bay.moves.is_empty());
        let second_lifts = |(block, bays): (&&Block, &Vec<BayPlan>)| {
            block.timing.second_lifts(bays.iter().map(BayPlan::sent_away).sum())
        };
        let whole_work = moved().map(|bay| bay.work).chain(blocks.iter().zip(whole).map(second_lifts)).sum();
        let whole_moves = moved().map(|bay| bay.moves.len()).sum();
        Self { yard, blanks, bays, whole_work, whole_moves, terminal, seed, limit, wants_curve: false, latest: None }
    }

    /// Spends part of the time on plans that do less than enough.
    pub fn with_curve(self) -> Self {
        Self { wants_curve: true, ..self }
    }

    /// Gives up as much of [`Tradeoff::GRACE`] as would have the ship loaded after this time.
    pub fn no_later_than(self, latest: Option<Time>) -> Self {
        Self { latest, ..self }
    }

    /// `menus` are its own.
    pub fn timer<'a>(&self, menus: &'a [Menu<Digging>]) -> PickTimer<'a> {
        PickTimer::new(&self.yard, menus, self.terminal)
    }

    /// One for each bay with a target, by block and then by bay.
    pub fn menus(&self, limit: Duration, stop: Stop) -> Vec<Menu<Digging>> {
        let deadline = Deadline::after(limit);
        // A plan of one move has no part. Longer ones get time by their moves.
        let need = |moves: &[Move]| moves.len().saturating_sub(1) as u32;
        let mut needs: u32 = self.bays.iter().map(|(_, whole)| need(whole)).sum();
        let menu = |(piles, (layout, whole)): (&PiledBay, &(PackedLayout, Vec<Move>))| {
            let slice = Deadline::after(deadline.remaining() * need(whole) / needs.max(1));
            needs -= need(whole);
            let problem = layout.problem(&self.blanks[piles.block]);
            let measure = RehandlesLeft::new(piles, &self.yard.places);
            let mut draft = MenuDraft::new(&problem, whole, &measure);
            draft.search(&|| stop() || slice.has_passed());
            draft.finish()
        };
        self.yard.bays.iter().zip(&self.bays).map(menu).collect()
    }
}

impl Task for TradeoffTask {
    /// The plans found so far, if there are new ones. The last report always has them.
    type Report = Option<Tradeoff>;

    fn run(self, cancelled: Stop, report: &mut dyn FnMut(Option<Tradeoff>)) {
        let pacer = Pacer::new(self.limit, cancelled, report);
        let stop = &|| pacer.is_over();
        let menus = self.menus(self.limit / 3, stop);
        let (mut search, full_end) = PickSearch::new(&menus, self.timer(&menus), self.seed);
        let with_grace = full_end + Tradeoff::GRACE;
        let goal = self.latest.map_or(with_grace, |latest| latest.clamp(full_end, with_grace));
        let note = |search: &PickSearch| {
            pacer.note(|news| {
                *news = Some(Tradeoff::of(search, &menus, (self.whole_work, self.whole_moves, full_end), goal))
            })
        };
        search.drop_bays(goal, pacer.remaining() / 2, stop);
        if self.wants_curve {
            let idle_end = search.front.values().next().map_or(goal, |idle| idle.end);
            let (step, slice) =
                ((idle_end - goal).millis() / i64::from(CURVE_GOALS), pacer.remaining() / 3 / CURVE_GOALS);
            for steps in 0..CURVE_GOALS {
                search.anneal(goal + Time::from_millis(step) * steps.into(), TRIES_FOR_THE_CURVE, slice, stop);
            }
            note(&search);
        }
        search.anneal(goal, TRIES_FOR_THE_AIM, pacer.remaining(), stop);
        note(&search);
        pacer.send();
    }
}
