//! Stage 1 again: a bay keeps its moves while they still do what they were meant to, and the others are searched.

use std::time::Duration;

use super::lane;
use crate::model::plan::{Aim, BayPlan, BayStatus, Plan};
use crate::model::progress::{OrderKey, Ticks};
use crate::model::ship::{ShipPlan, Terminal, Yard};
use crate::model::yard::{BayContent, Block, Container, Layout, LoadRanks, Move, Time};
use crate::runtime::WorkerFailure;
use crate::solve::planner::{BayCache, NoReplan, PlanWorkers, Settings, SolveError, solve_bays};
use crate::solve::ship::TradeoffTask;

/// The drivers are waiting, and few bays have changed.
const FOR_A_SEARCH: Duration = Duration::from_millis(250);
const FOR_EACH_BAY: Duration = Duration::from_millis(2);
/// A bay that is left unsorted is not searched again while it is untouched, so it gets a second try now.
const FOR_UNSORTED_BAYS: Duration = Duration::from_millis(300);

pub(super) struct WorkLeft<'a> {
    yard: &'a Yard,
    /// For each block and each of its bays.
    pub bays: Vec<Vec<BayLeft>>,
}

pub(super) struct BayLeft {
    /// All the work that is wanted. Until the search has run, only what is sure.
    pub whole: BayPlan,
    /// How much of its beginning stands as it was planned, in moves and in time. `None` if the bay has changed.
    pub kept: Option<(usize, Time)>,
    pub is_started: bool,
    /// Whether more moves are to be sought, after those that are sure.
    is_open: bool,
    /// Those of the last plan that have no tick.
    old_moves: Vec<Move>,
}

impl BayLeft {
    pub fn is_as_planned(&self) -> bool {
        self.kept.is_some_and(|(_, work)| work == self.whole.work)
    }
}

impl<'a> WorkLeft<'a> {
    /// With `goes_further`, the bays that the last plan left unfinished are taken on from where it ends.
    pub fn new(old: &ShipPlan, ticks: &Ticks, yard: &'a Yard, goes_further: bool) -> Result<Self, NoReplan> {
        let mut bays = Vec::new();
        for block in &yard.blocks {
            let planned = old.blocks().position(|old| old.name == block.name);
            let of_bay = |index: usize| {
                let earlier = planned.and_then(|at| {
                    let (plan, bay) = (&*old.plans[at], old.plans[at].block.bay_index(block.bays[index].number)?);
                    let is_done = move |turn| ticks.contains_key(&OrderKey { block: at, bay, turn });
                    Some(Earlier { plan, bay, done: (0..plan.bays[bay].moves.len().max(1)).map(is_done).collect() })
                });
                let was_started =
                    old.past.iter().flat_map(|past| &past.sheets).flat_map(|sheet| &sheet.done).any(|line| {
                        line.lift.from.bay == block.bays[index].number && line.lift.from.block == block.name
                    });
                let left = bay_left(block, index, earlier, goes_further)?;
                Ok(BayLeft { is_started: left.is_started || was_started, ..left })
            };
            bays.push((0..block.bays.len()).map(of_bay).collect::<Result<_, _>>()?);
        }
        Ok(Self { yard, bays })
    }

    pub fn wholes(&self) -> Vec<Vec<BayPlan>> {
        self.bays.iter().map(|bays| bays.iter().map(|bay| bay.whole.clone()).collect()).collect()
    }

    /// How many bays that had changed have other moves in the new plan.
    pub fn changed_in(&self, ship: &ShipPlan) -> usize {
        let bays = self.bays.iter().flatten().zip(ship.plans.iter().flat_map(|plan| &plan.bays));
        bays.filter(|(left, planned)| left.kept.is_none() && planned.moves != left.old_moves).count()
    }

    /// Given a terminal to `aim` at, it adds only the moves that pay there.
    pub async fn search(
        &mut self,
        workers: &dyn PlanWorkers,
        seed: u64,
        aim: Option<Terminal>,
        cache: &BayCache,
    ) -> Result<(), SolveError> {
        let open = self.bays.iter().flatten().filter(|bay| bay.is_open).count();
        if open == 0 {
            return Ok(());
        }
        let after = |(block, bays): (&Block, &Vec<BayLeft>)| block.after(|bay| &bays[bay].whole.moves);
        let later: Vec<Block> = self.yard.blocks.iter().map(|block| &**block).zip(&self.bays).map(after).collect();
        let idle = |bay: &BayLeft| BayPlan { status: BayStatus::Partial, ..BayPlan::given(bay.whole.bay, Time::ZERO) };
        let mut found: Vec<Vec<BayPlan>> = self.bays.iter().map(|bays| bays.iter().map(idle).collect()).collect();
        for (time_limit, is_first) in [(FOR_A_SEARCH + FOR_EACH_BAY * open as u32, true), (FOR_UNSORTED_BAYS, false)] {
            let is_due = |block: usize, bay: usize| {
                self.bays[block][bay].is_open && (is_first || found[block][bay].status == BayStatus::Unsolved)
            };
            let due = |(at, block): (usize, &Block)| {
                let bays =
                    block.bays.iter().enumerate().filter(|&(bay, _)| is_due(at, bay)).map(|(_, bay)| bay.clone());
                Some((at, Block { bays: bays.collect(), ..block.clone() })).filter(|(_, part)| !part.bays.is_empty())
            };
            let (places, parts): (Vec<usize>, Vec<Block>) = later.iter().enumerate().filter_map(due).unzip();
            let settings = Settings { time_limit, seed, ..Settings::default() };
            let plans = solve_bays(workers, &Vec::from_iter(&parts), &settings, cache, &mut |_| ()).await?;
            for (block, plan) in places.into_iter().zip(plans).flat_map(|(at, plans)| std::iter::repeat(at).zip(plans))
            {
                later[block].bay_index(plan.bay).into_iter().for_each(|bay| found[block][bay] = plan.clone());
            }
        }
        if let Some(terminal) = aim {
            let task = TradeoffTask::new(&Vec::from_iter(&later), &found, terminal, seed, FOR_A_SEARCH);
            let tradeoff = workers.last_report(task).await?.ok_or(WorkerFailure::NoAnswer)?;
            found = tradeoff.bays_at(tradeoff.enough, &found);
        }
        for ((block, bays), found) in self.yard.blocks.iter().zip(&mut self.bays).zip(found) {
            for ((bay, left), found) in block.bays.iter().zip(bays).zip(found) {
                bay.layout().filter(|_| left.is_open).into_iter().for_each(|layout| left.go_on(block, layout, &found));
            }
        }
        Ok(())
    }
}

impl BayLeft {
    fn go_on(&mut self, block: &Block, layout: &Layout, found: &BayPlan) {
        let moves = [&self.whole.moves[..], &found.moves].concat();
        self.whole = match self.whole.moves.is_empty() {
            true => found.clone(),
            false => unproven(block, layout, found.bay, moves, found.status),
        };
        // The driver knows the old moves, so they stay unless the new ones are better.
        let (end, old) =
            (layout.after(&self.whole.moves), unproven(block, layout, found.bay, self.old_moves.clone(), found.status));
        let is_as_good = |old_end: Layout| {
            layout.may_end_at(&old_end, block.rules)
                && old_end.blocking() <= end.blocking()
                && (old_end.is_sorted(block.rules) || !end.is_sorted(block.rules))
        };
        if self.kept.is_none()
            && layout.try_after(&old.moves, block.max_tiers, block.rules).is_some_and(is_as_good)
            && old.work <= self.whole.work
        {
            self.kept = Some((old.moves.len(), old.work));
            if old.moves != self.whole.moves {
                self.whole = old;
            }
        }
    }
}

/// A bay in the last plan.
struct Earlier<'a> {
    plan: &'a Plan,
    bay: usize,
    /// For each of its orders.
    done: Vec<bool>,
}

fn bay_left(block: &Block, index: usize, earlier: Option<Earlier>, goes_further: bool) -> Result<BayLeft, NoReplan> {
    let (number, is_started) = (block.bays[index].number, earlier.as_ref().is_some_and(|old| old.done.contains(&true)));
    let layout = match &block.bays[index].content {
        BayContent::Layout(layout) => layout,
        &BayContent::Work(work) => return Ok(given_work_left(BayPlan::given(number, work), earlier, goes_further)),
    };
    let undone = |old: &Earlier| {
        let moves = old.plan.bays[old.bay].moves.iter().zip(&old.done);
        moves.filter(|&(_, &is_done)| !is_done).map(|(&step, _)| step).collect()
    };
    let old_moves: Vec<Move> = earlier.as_ref().map(undone).unwrap_or_default();
    if let Some(whole) = earlier.and_then(|old| as_planned(block, layout, &old_moves, &old)) {
        let is_open = goes_further && whole.status == BayStatus::Partial;
        return Ok(BayLeft { kept: Some((whole.moves.len(), whole.work)), whole, is_started, is_open, old_moves });
    }
    let stuck = || NoReplan::StuckInLane { block: block.name.clone(), bay: number };
    let whole = unproven(block, layout, number, lane::emptying(block, layout).ok_or_else(stuck)?, BayStatus::Unsolved);
    Ok(BayLeft { whole, kept: None, is_started, is_open: true, old_moves })
}

fn given_work_left(all: BayPlan, earlier: Option<Earlier>, goes_further: bool) -> BayLeft {
    let kept = earlier.and_then(|Earlier { plan, bay, done }| {
        let BayContent::Work(given) = plan.block.bays[bay].content else { return None };
        let (planned, is_done) = (plan.bays[bay].work, done[0]);
        let (expected, kept) = if is_done { (given - planned, Time::ZERO) } else { (given, planned) };
        (expected == all.work).then_some(kept)
    });
    let whole = kept.filter(|&kept| kept < all.work && !goes_further).map_or(all.clone(), |kept| all.cut_to(&[], kept));
    BayLeft { whole, kept: kept.map(|work| (0, work)), is_started: false, is_open: false, old_moves: Vec::new() }
}

/// The moves that are left, if the bay is as expected once they are made.
fn as_planned(block: &Block, layout: &Layout, moves: &[Move], old: &Earlier) -> Option<BayPlan> {
    let (before, planned) = (&old.plan.block, &old.plan.bays[old.bay]);
    if moves.is_empty() && layout.is_sorted(block.rules) {
        return Some(unproven(block, layout, planned.bay, Vec::new(), planned.status));
    }
    let end =
        layout.try_after(moves, block.max_tiers, block.rules).filter(|end| layout.may_end_at(end, block.rules))?;
    let has_same_rules = (before.rules, before.max_tiers) == (block.rules, block.max_tiers);
    let planned_end = old.plan.final_layout(old.bay).filter(|_| has_same_rules)?;
    if !are_alike(&end, &planned_end) {
        // The window chose a part of the bay's work for what it clears. If it still does, the choice stands.
        let was_chosen = planned.status == BayStatus::Partial && old.plan.aim == Aim::Sorted && !moves.is_empty();
        let expected = before.bays[old.bay].layout()?.blocking().saturating_sub(planned_end.blocking());
        let still_pays = was_chosen && moves == planned.moves && end.blocking() + expected <= layout.blocking();
        return still_pays.then(|| unproven(block, layout, planned.bay, moves.to_vec(), BayStatus::Partial));
    }
    // What was proven of the bay holds only while nothing in it has moved.
    let is_untouched = moves == planned.moves && before.timing == block.timing;
    Some(if is_untouched {
        planned.clone()
    } else {
        unproven(block, layout, planned.bay, moves.to_vec(), planned.status)
    })
}

/// `like` is the status of a plan that ends in the same way.
fn unproven(block: &Block, layout: &Layout, bay: u32, moves: Vec<Move>, like: BayStatus) -> BayPlan {
    let is_legal = layout.try_after(&moves, block.max_tiers, block.rules);
    let status = match is_legal.as_ref().is_some_and(|end| end.is_sorted(block.rules)) {
        true if moves.is_empty() => BayStatus::Optimal,
        true => BayStatus::Feasible,
        false if like == BayStatus::Partial => BayStatus::Partial,
        false => BayStatus::Unsolved,
    };
    let work = is_legal.map_or(Time::ZERO, |_| block.timing.work(layout, block.max_tiers, &moves));
    BayPlan { bay, moves, work, lower_bound: Time::ZERO, status }
}

/// Whether they differ at most in which container is which, and in how the load orders are numbered.
fn are_alike(one: &Layout, other: &Layout) -> bool {
    let outline = |layout: &Layout| {
        let ranks = LoadRanks::by_orders(layout.containers());
        let mut outline = layout.clone();
        for container in outline.containers_mut() {
            let order = container.order.map(|order| ranks.of(Some(order)).into());
            let (length, special, made_up) = (container.length, container.special, container.made_up);
            *container = Container { order, length, special, made_up, ..Default::default() };
        }
        outline
    };
    one == other || outline(one) == outline(other)
}
