//! Carries out the ticked orders, and refuses those that cannot be true.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use serde::{Deserialize, Serialize};

use super::{Order, OrderKey, SetDown, Ticks};
use crate::model::plan::{Relocation, Spot};
use crate::model::ship::ShipPlan;
use crate::model::yard::{AWAY, BayContent, Block, Container, LANE, Layout, MoveGeometry, stack_number};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ImpossibleTick {
    pub key: OrderKey,
    pub cause: TickFault,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TickFault {
    NoSuchOrder,
    /// It needs a move before it that has no tick.
    NeedsEarlierMove,
    /// Under the container of this name.
    Buried(String),
    SentAwayBefore,
    /// The name of the stack's lowest free tier.
    OtherTier(String),
    StackFull,
    /// The lane has no room, or the rules give none.
    LaneFull,
    UnknownStack,
    OtherLength,
    TargetSentAway,
}

/// The yard as the ticks leave it.
pub struct AsTicked {
    pub blocks: Vec<Block>,
    /// Since the last inventory.
    pub moved: Vec<Relocation>,
    /// For each tick that is not as planned.
    pub landed: BTreeMap<OrderKey, Spot>,
}

/// A container, by the slot where the plan starts with it. Not every container has a number.
#[derive(Clone, Copy, PartialEq, Eq)]
struct FirstSlot {
    bay: BayIndex,
    stack: usize,
    tier: usize,
}

/// A block's and its bay's.
type BayIndex = (usize, usize);
/// By stack number, so the lane comes first.
type Piles = Vec<Vec<FirstSlot>>;

struct Replay<'a> {
    ship: &'a ShipPlan,
    /// Those that a tick has touched.
    bays: BTreeMap<BayIndex, Piles>,
    /// Those in which the orders' slots no longer hold, since a container was set down elsewhere.
    disturbed: BTreeSet<BayIndex>,
    away: Vec<(FirstSlot, Spot)>,
}

impl ShipPlan {
    /// The ticks are taken in the plan's order of time. The plan must have passed the checker.
    pub fn as_ticked(&self, ticks: &Ticks) -> Result<AsTicked, ImpossibleTick> {
        let orders = self.drivers().into_iter().flat_map(|driver| driver.orders);
        let mut done: Vec<Order> = orders.filter(|order| ticks.contains_key(&order.key)).collect();
        done.sort_by_key(|order| order.key);
        if let Some(&key) = ticks.keys().find(|&key| done.binary_search_by_key(key, |order| order.key).is_err()) {
            return Err(ImpossibleTick { key, cause: TickFault::NoSuchOrder });
        }
        done.sort_by_key(|order| order.start);

        let mut replay = Replay { ship: self, bays: BTreeMap::new(), disturbed: BTreeSet::new(), away: Vec::new() };
        let (mut blocks, mut landed) = (Vec::from_iter(self.blocks().cloned()), BTreeMap::new());
        let mut lifted: HashMap<BayIndex, Vec<FirstSlot>> = HashMap::new();
        for Order { key, lift, .. } in done {
            let Some((_, at)) = lift else {
                if let BayContent::Work(work) = &mut blocks[key.block].bays[key.bay].content {
                    *work = *work - self.plans[key.block].bays[key.bay].work;
                }
                continue;
            };
            let bay = (key.block, key.bay);
            let container = lifted.entry(bay).or_insert_with(|| replay.lifted_in_turn(bay))[key.turn];
            let spot = replay.carry(container, bay, at, ticks[&key]).map_err(|cause| ImpossibleTick { key, cause })?;
            landed.extend(ticks[&key].map(|_| (key, spot)));
        }
        for (&(block, bay), piles) in &replay.bays {
            let Some(layout) = blocks[block].bays[bay].layout_mut() else { continue };
            for (number, pile) in piles.iter().enumerate() {
                let containers = pile.iter().map(|&first| replay.container(first).clone());
                layout.stack_mut(number.wrapping_sub(1)).containers = containers.collect();
            }
        }
        Ok(AsTicked { blocks, moved: replay.moved(), landed })
    }

    /// Every order, done as planned.
    pub fn all_ticks(&self) -> Ticks {
        self.drivers().into_iter().flat_map(|driver| driver.orders).map(|order| (order.key, None)).collect()
    }
}

impl<'a> Replay<'a> {
    fn block(&self, (block, _): BayIndex) -> &'a Block {
        &self.ship.plans[block].block
    }

    fn layout(&self, bay: BayIndex) -> Option<&'a Layout> {
        self.ship.plans.get(bay.0)?.block.bays.get(bay.1)?.layout()
    }

    fn container(&self, FirstSlot { bay, stack, tier }: FirstSlot) -> &'a Container {
        &self.layout(bay).expect("a slot is in a bay with stacks").stack(stack).containers[tier]
    }

    fn at_first(&self, bay: BayIndex) -> Piles {
        let Some(layout) = self.layout(bay) else { return Vec::new() };
        let pile = |stack| (0..layout.stack(stack).height()).map(|tier| FirstSlot { bay, stack, tier }).collect();
        std::iter::once(LANE).chain(0..layout.stacks.len()).map(pile).collect()
    }

    fn piles(&mut self, bay: BayIndex) -> &mut Piles {
        let fresh = if self.bays.contains_key(&bay) { Vec::new() } else { self.at_first(bay) };
        self.bays.entry(bay).or_insert(fresh)
    }

    /// The container of each of the bay's planned moves.
    fn lifted_in_turn(&self, bay: BayIndex) -> Vec<FirstSlot> {
        let (mut piles, mut lifted) = (self.at_first(bay), Vec::new());
        for step in &self.ship.plans[bay.0].bays[bay.1].moves {
            let container = piles[stack_number(step.from)].pop();
            piles[stack_number(step.to)].extend(container.filter(|_| !step.sends_away()));
            lifted.extend(container);
        }
        lifted
    }

    /// Returns where the container lands.
    fn carry(
        &mut self,
        container: FirstSlot,
        bay: BayIndex,
        at: MoveGeometry,
        elsewhere: Option<SetDown>,
    ) -> Result<Spot, TickFault> {
        let is_as_planned = !self.disturbed.contains(&bay);
        if is_as_planned && self.piles(bay)[stack_number(at.from)].last() != Some(&container) {
            return Err(TickFault::NeedsEarlierMove);
        }
        self.lift(container, bay)?;
        let planned = SetDown { block: bay.0, bay: bay.1, stack: at.to, tier: None };
        let spot = self.set_down(container, elsewhere.unwrap_or(planned))?;
        match elsewhere {
            Some(to) => self.disturbed.extend([bay, (to.block, to.bay)]),
            None if is_as_planned && spot.tier != at.to_tier => return Err(TickFault::NeedsEarlierMove),
            None => {}
        }
        Ok(spot)
    }

    /// It is most likely still in the bay of its order.
    fn lift(&mut self, container: FirstSlot, bay: BayIndex) -> Result<(), TickFault> {
        let holds = |piles: &Piles| piles.iter().position(|pile| pile.contains(&container));
        let own = holds(self.piles(bay)).map(|number| (bay, number));
        let found = own.or_else(|| self.bays.iter().find_map(|(&bay, piles)| Some((bay, holds(piles)?))));
        let (bay, number) = found.ok_or(TickFault::SentAwayBefore)?;
        match self.piles(bay)[number].pop().filter(|&top| top != container) {
            Some(top) => Err(TickFault::Buried(self.block(top.bay).label_of(self.container(top)))),
            None => Ok(()),
        }
    }

    fn set_down(&mut self, container: FirstSlot, to: SetDown) -> Result<Spot, TickFault> {
        let (bay, held) = ((to.block, to.bay), self.container(container));
        let has_stack = |layout: &&Layout| matches!(to.stack, LANE | AWAY) || to.stack < layout.stacks.len();
        let layout = self.layout(bay).filter(has_stack).ok_or(TickFault::UnknownStack)?;
        let block = self.block(bay);
        if to.stack == AWAY {
            self.away.push((container, block.spot(to.bay, AWAY, 0)));
            return if held.is_target() { Err(TickFault::TargetSentAway) } else { Ok(block.spot(to.bay, AWAY, 0)) };
        }
        let pile = &mut self.piles(bay)[stack_number(to.stack)];
        let (tier, below) = (pile.len(), pile.last().copied());
        pile.push(container);
        let lengths = below.and_then(|below| self.container(below).length.zip(held.length).map(|_| below));
        if layout.stack(to.stack).unknown {
            Err(TickFault::UnknownStack)
        } else if to.stack == LANE && tier >= block.rules.lane_slots(block.max_tiers) {
            Err(TickFault::LaneFull)
        } else if tier >= block.max_tiers {
            Err(TickFault::StackFull)
        } else if to.tier.is_some_and(|said| said != tier) {
            Err(TickFault::OtherTier(block.site.tier_name(tier)))
        } else if lengths.is_some_and(|below| self.container(below).footprint() != held.footprint()) {
            Err(TickFault::OtherLength)
        } else {
            Ok(block.spot(to.bay, to.stack, tier))
        }
    }

    /// A container that an earlier plan moved keeps the slot that the inventory has for it.
    fn moved(&self) -> Vec<Relocation> {
        let mut ends = self.away.clone();
        for (&bay, piles) in &self.bays {
            for (number, pile) in piles.iter().enumerate() {
                let spot = |tier| self.block(bay).spot(bay.1, number.wrapping_sub(1), tier);
                ends.extend(pile.iter().enumerate().map(|(tier, &container)| (container, spot(tier))));
            }
        }
        let earlier = self.ship.past.as_ref().map_or(&[][..], |past| &past.moved);
        let known: HashMap<&Spot, usize> =
            earlier.iter().enumerate().map(|(index, moved)| (&moved.to, index)).collect();
        let mut moved = earlier.to_vec();
        for (first, to) in ends {
            let block = self.block(first.bay);
            let from = block.spot(first.bay.1, first.stack, first.tier);
            match known.get(&from) {
                Some(&index) => moved[index].to = to,
                None => moved.push(Relocation { container: block.label_of(self.container(first)), from, to }),
            }
        }
        moved.retain(|moved| moved.from != moved.to);
        moved
    }
}
