//! A newer inventory is the truth about the yard. It also tells how far each bay has got.

use std::collections::HashSet;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{DriverOrders, Order, OrderKey, Standing, Ticks};
use crate::model::plan::Plan;
use crate::model::ship::{ShipPlan, Yard};
use crate::model::yard::{Block, Container, Guesswork, LANE, Layout, Stack, limits};

/// The name of a block of the plan that the inventory says nothing of.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub struct MissingBlock(pub String);

impl Standing {
    /// `is_passed_over` tells the blocks that the file has, but with nothing for the ship.
    pub fn by_inventory(
        self,
        ship: &ShipPlan,
        mut newer: Yard,
        is_passed_over: impl Fn(&str) -> bool,
    ) -> Result<Self, MissingBlock> {
        // A block with no name of its own goes by its file's.
        if let ([old], [new]) = (&self.yard.blocks[..], &mut newer.blocks[..])
            && (new.name == newer.name || old.name == self.yard.name)
            && old.containers().any(|held| new.containers().any(|other| is_same_box(held, other)))
        {
            Arc::make_mut(new).name.clone_from(&old.name);
        }
        let listed = newer.blocks.iter().flat_map(|block| block.containers());
        let listed: HashSet<String> = listed.filter_map(|container| container.id.clone()).collect();
        let (mut ticks, mut landed) = (Ticks::new(), self.landed.clone());
        for (index, (plan, old)) in ship.plans.iter().zip(&self.yard.blocks).enumerate() {
            let own = self.ticks.iter().filter(|(key, _)| key.block == index).map(|(&key, &to)| (key, to));
            match newer.index_of(&old.name) {
                Some(at) => {
                    let block = Arc::make_mut(&mut newer.blocks[at]);
                    block.take_settings_of(old);
                    ticks.extend(block.follow(plan, index, &own.collect(), old, &listed));
                }
                None if is_passed_over(&old.name) || !old.is_for_the_ship() => ticks.extend(own),
                None => return Err(MissingBlock(old.name.clone())),
            }
        }
        for block in newer.blocks.iter_mut().filter(|block| self.yard.index_of(&block.name).is_none()) {
            let Block { rules, timing, .. } = *self.yard.blocks[0];
            let block = Arc::make_mut(block);
            (block.rules, block.timing) = (rules, timing);
        }
        self.forget_other_trucks(ship, &mut ticks);
        // The inventory does not know the lane, so it is still to be told where those containers end.
        let is_in_lane = |container: &str| {
            let mut lanes = newer.blocks.iter().flat_map(|block| block.layouts()).map(|layout| &layout.lane);
            lanes.any(|lane| lane.containers.iter().any(|held| held.id.as_deref() == Some(container)))
        };
        let moved = self.moved.into_iter().filter(|moved| moved.to.stack == LANE && is_in_lane(&moved.container));
        let moved = moved.collect();
        landed.retain(|key, _| ticks.contains_key(key));
        Ok(Self { yard: Yard { name: self.yard.name, ..newer }, ticks, moved, landed })
    }

    /// Containers leave a yard all night. Where that is all that shows in a bay whose turn has not come, no crane of ours was there.
    fn forget_other_trucks(&self, ship: &ShipPlan, ticks: &mut Ticks) {
        for DriverOrders { orders, .. } in ship.drivers() {
            let jobs = orders.chunk_by(|a, b| (a.key.block, a.key.bay) == (b.key.block, b.key.bay));
            let turn = jobs.clone().position(|job| job.iter().any(|order| !ticks.contains_key(&order.key)));
            for job in jobs.skip(turn.map_or(usize::MAX, |turn| turn + 1)) {
                let is_only_gone = |order: &Order| {
                    !self.ticks.contains_key(&order.key)
                        && order.lift.as_ref().is_some_and(|(_, at)| at.step().sends_away())
                };
                if job.iter().filter(|order| ticks.contains_key(&order.key)).all(is_only_gone) {
                    job.iter().for_each(|order| _ = ticks.remove(&order.key));
                }
            }
        }
    }
}

impl Block {
    fn layout_of(&self, bay: u32) -> Option<&Layout> {
        self.bays[self.bay_index(bay)?].layout()
    }

    /// All that the planner has set and an inventory does not say.
    fn take_settings_of(&mut self, old: &Self) {
        (self.rules, self.timing, self.rail_ends) = (old.rules, old.timing, old.rail_ends);
        self.crane_starts.clone_from(&old.crane_starts);
        let highest = self.layouts().flat_map(|layout| &layout.stacks).map(Stack::height).max().unwrap_or(0);
        self.max_tiers = old.max_tiers.max(highest);
        self.stacks = self.stacks.max(old.stacks).min(limits::STACKS);
        self.guesswork = Guesswork { width: old.guesswork.width, height: old.guesswork.height, ..self.guesswork };
        for bay in &mut self.bays {
            let before = old.layout_of(bay.number);
            let Some(layout) = bay.layout_mut() else { continue };
            let was = |index: usize| before.and_then(|before| before.stacks.get(index));
            for index in layout.stacks.len()..self.stacks {
                layout.stacks.push(Stack { containers: Vec::new(), ..was(index).cloned().unwrap_or_default() });
            }
            for (index, stack) in layout.stacks.iter_mut().enumerate() {
                stack.locked |= was(index).is_some_and(|was| was.locked && !was.unknown);
            }
        }
    }

    /// The ticks that its stacks show. Containers that they leave in the lane are put there, unless they are `listed`.
    fn follow(&mut self, plan: &Plan, block: usize, said: &Ticks, old: &Self, listed: &HashSet<String>) -> Ticks {
        let mut ticks = Ticks::new();
        for (bay, planned) in plan.bays.iter().enumerate() {
            let key = |turn| OrderKey { block, bay, turn };
            let said: Ticks = said.range(key(0)..key(usize::MAX)).map(|(&key, &to)| (key, to)).collect();
            let now = self.bay_index(planned.bay).filter(|_| !planned.moves.is_empty() || !said.is_empty());
            let (Some(first), Some(now)) =
                (plan.block.bays[bay].layout(), now.and_then(|at| self.bays[at].layout_mut()))
            else {
                ticks.extend(said);
                continue;
            };
            let mut states = vec![first.clone()];
            planned.moves.iter().for_each(|&step| states.push(states[states.len() - 1].after(&[step])));
            let done = (0..states.len()).min_by_key(|&done| differences(&states[done], now)).unwrap_or(0);
            let as_said =
                old.layout_of(planned.bay).filter(|old| differences(old, now) <= differences(&states[done], now));
            let is_unlisted = |held: &&Container| held.id.as_ref().is_some_and(|id| !listed.contains(id));
            let in_lane = as_said.unwrap_or(&states[done]).lane.containers.iter().filter(is_unlisted);
            let as_given = |held: &Container| old.containers().find(|own| own.id == held.id).cloned();
            now.lane.containers.extend(in_lane.filter_map(as_given));
            match as_said {
                Some(_) => ticks.extend(said),
                None => ticks.extend((0..done).map(|turn| (key(turn), None))),
            }
        }
        ticks
    }
}

fn is_same_box(one: &Container, other: &Container) -> bool {
    if one.id.is_some() || other.id.is_some() { one.id == other.id } else { one.order == other.order }
}

/// The slots that do not hold the same.
fn differences(one: &Layout, other: &Layout) -> usize {
    let in_stack = |(one, other): (&Stack, &Stack)| {
        let same = one.containers.iter().zip(&other.containers).filter(|(one, other)| is_same_box(one, other));
        one.height().max(other.height()) - same.count()
    };
    one.stacks.iter().zip(&other.stacks).map(in_stack).sum()
}
