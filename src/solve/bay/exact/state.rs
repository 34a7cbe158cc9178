//! A bay in which each container is either settled, never to move again, or loose and bound to move.
//!
//! A stack's settled containers are its floor. A move settles its container on a floor, or parks it, still loose.
//! So a plan from here has one move for each loose container, and one more for each parking.
//! A move that sends its container away settles it on the truck, so such a container asks for no room in the bay.

use std::ops::Range;

use super::StackSet;
use super::table::scramble;
use crate::model::yard::limits::STACKS;
use crate::model::yard::{Clearance, Move, Rank, Segregation};
use crate::solve::bay::BayProblem;
use crate::solve::bay::skyline::{Skyline, Step, TRUCK};
use crate::solve::bay::stacks::{RankedContainer, Stacks};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct LabelledMove {
    from: u8,
    to: u8,
    pub parks: bool,
}

impl LabelledMove {
    pub fn new(from: usize, to: usize, parks: bool) -> Self {
        Self { from: from as u8, to: to as u8, parks }
    }

    pub fn sending(from: usize) -> Self {
        Self::new(from, TRUCK, false)
    }

    /// The second may be [`TRUCK`].
    pub fn ends(self) -> (usize, usize) {
        (self.from.into(), self.to.into())
    }
}

#[derive(Clone)]
pub struct State {
    pub stacks: Stacks,
    /// The heights of the floors. A locked stack is all floor.
    pub floors: Skyline,
    /// The stacks that hold a loose container.
    pub unfinished: StackSet,
    pub loose: usize,
    /// How many of the loose containers may be sent away.
    pub sendable: usize,
    /// What has been sent away, so that it can be undone.
    sent: Vec<RankedContainer>,
    pub(super) loose_by_rank: Vec<u16>,
    /// By rank: the open stacks whose floors it may lie on, full ones included.
    pub(super) takers: Vec<StackSet>,
    /// By rank: the slots over those floors, less the loose containers that can go nowhere else.
    surplus: Vec<i16>,
    /// How many entries of `surplus` are negative.
    pub(super) shortages: usize,
    /// The stacks that no other can stand in for.
    distinct: StackSet,
    /// By stack: a hash of its floor's height and top and of its loose containers.
    hashes: [u64; STACKS],
    /// Each of `hashes`, scrambled. The key is their sum.
    key_parts: [u64; STACKS],
    key: u64,
}

impl State {
    /// Every container that can move starts loose. Unless `by_position` is set or a clearance rule tells stacks apart,
    /// states that differ only in the order of their open stacks share a key.
    pub fn new(problem: &BayProblem, by_position: bool) -> Self {
        let stacks = Stacks::new(problem);
        let ranks = usize::from(stacks.other) + 1;
        let mut state = Self {
            floors: stacks.skyline.clone(),
            unfinished: stacks.sources(),
            loose: 0,
            sendable: 0,
            sent: Vec::new(),
            loose_by_rank: vec![0; ranks],
            takers: vec![StackSet::EMPTY; ranks],
            surplus: vec![0; ranks],
            shortages: 0,
            distinct: if by_position || stacks.has_clearance_rule() {
                StackSet::ALL
            } else {
                stacks.closed | stacks.skyline.lane
            },
            hashes: [0; STACKS],
            key_parts: [0; STACKS],
            key: 0,
            stacks,
        };
        for stack in state.stacks.open() {
            for rank in state.stacks.ranks_at(stack, 0).map(usize::from) {
                state.takers[rank] |= StackSet::only(stack);
                state.surplus[rank] += problem.max_tiers as i16;
            }
        }
        for stack in state.stacks.unlocked() {
            for tier in state.stacks.fixed_height(stack)..state.stacks.height(stack) {
                let container = state.stacks.container(stack, tier);
                if !container.is_sendable() {
                    state.stacks.ranks_on(container.rank()).for_each(|rank| state.surplus[usize::from(rank)] -= 1);
                }
                state.floors.lower(stack);
                state.add_loose(container);
            }
            state.rehash(stack, state.hash_of(stack));
        }
        state.shortages = state.surplus.iter().filter(|&&surplus| surplus < 0).count();
        state
    }

    pub fn key(&self) -> u64 {
        self.key
    }

    pub fn as_move(&self, step: LabelledMove) -> Move {
        let (from, to) = step.ends();
        self.floors.as_move(Step::new(from, to))
    }

    pub fn floor(&self, stack: usize) -> usize {
        self.floors.height(stack)
    }

    /// The slots over the floor of an open stack.
    pub fn room(&self, stack: usize) -> usize {
        self.stacks.max_tiers() - self.floor(stack)
    }

    /// The latest rank that may lie on the floor of an open stack, plus one.
    pub fn ceiling(&self, stack: usize) -> Rank {
        self.stacks.ranks_at(stack, self.floor(stack)).end
    }

    /// The stacks on whose floors this container could settle, once their loose containers are gone.
    ///
    /// Whatever settles on a floor has the footprint of its top, so that top speaks for all who come later.
    #[inline]
    pub fn takers(&self, container: RankedContainer) -> StackSet {
        let by_rank = self.takers[usize::from(container.rank())] & !self.floors.full();
        self.stacks.bearing(container, by_rank, &self.floors)
    }

    /// The clear floors that would take the top container of `from`.
    pub fn settling_places(&self, from: usize) -> StackSet {
        self.takers(self.stacks.top_container(from)) & !self.unfinished
    }

    /// Rule "snug fit": the other clear floors that are as high as that of `stack`, and take all that it does but
    /// nothing from `limit` on. Settling there leaves a state that is no better.
    pub fn looser_floors(&self, stack: usize, limit: Rank) -> StackSet {
        if self.distinct.has(stack) || self.stacks.has_misfits {
            return StackSet::EMPTY;
        }
        let as_high = self.floors.of_height(self.floor(stack)) & !self.unfinished;
        let too_loose = self.takers.get(usize::from(limit)).copied().unwrap_or_default();
        (as_high & self.takers[usize::from(self.ceiling(stack)) - 1] & !too_loose).without(stack)
    }

    /// Rule "sent at once": a stack whose top container can go to the truck now, in a plan that is as short as any.
    ///
    /// Leave that container out of the rest of a plan. Stacks are only lower, which hinders no move unless a high stack
    /// is a step to lift from. Whatever was set on it can stand on what it stood on.
    pub fn to_send_at_once(&self) -> Option<usize> {
        if self.sendable == 0 || self.floors.clearance == Clearance::SourceHeight {
            return None;
        }
        self.unfinished.into_iter().find(|&stack| {
            let bears_no_more = match *self.stacks.containers(stack) {
                [.., lower, top] => top.can_stand_on(lower) || self.stacks.closed.has(stack),
                _ => true,
            };
            self.stacks.can_send(stack) && bears_no_more
        })
    }

    /// From the floor up.
    pub fn loose_in(&self, stack: usize) -> &[RankedContainer] {
        &self.stacks.containers(stack)[self.floor(stack)..]
    }

    /// Those of the stack's loose containers that must find a place in the bay.
    pub fn staying_in(&self, stack: usize) -> impl Iterator<Item = &RankedContainer> {
        self.loose_in(stack).iter().filter(|container| !container.is_sendable())
    }

    pub fn loose_of(&self, rank: Rank) -> u32 {
        self.loose_by_rank[usize::from(rank)].into()
    }

    pub fn surplus(&self) -> &[i16] {
        &self.surplus
    }

    /// The bound "room": whether the floors can take all the loose containers, in whatever order they come.
    /// It compares demand with supply, after Bortfeldt and Forster (2012).
    pub fn has_room(&self) -> bool {
        self.has_room_by_rank() && (!self.stacks.has_misfits || self.has_room_by_footprint())
    }

    /// Hall's condition, as if any container could stand on any other.
    pub fn has_room_by_rank(&self) -> bool {
        self.shortages == 0 && (self.stacks.segregation != Segregation::ByStack || self.kinds_fit_apart())
    }

    /// The surplus counts a bare stack for both kinds, but one of the two has to do without it.
    fn kinds_fit_apart(&self) -> bool {
        let bare = (self.stacks.open() & !self.floors.sources()).len();
        let (targets, others) = self.surplus.split_at(self.stacks.other.into());
        let spared = |kind: &[i16]| kind.iter().min().map_or(bare, |&least| least as usize / self.stacks.max_tiers());
        bare == 0 || spared(targets) + spared(others) >= bare
    }

    /// Hall's condition for each footprint by itself. A bare stack counts for every footprint.
    fn has_room_by_footprint(&self) -> bool {
        let loose = || self.unfinished.into_iter().flat_map(|stack| self.staying_in(stack));
        loose().all(|&container| {
            let needs_the_same_floors = |rival: &&RankedContainer| {
                rival.footprint() == container.footprint()
                    && self.stacks.ranks_on(rival.rank()).contains(&container.rank())
            };
            let slots: usize = self.takers(container).into_iter().map(|stack| self.room(stack)).sum();
            loose().filter(needs_the_same_floors).count() <= slots
        })
    }

    pub fn apply(&mut self, step: LabelledMove) {
        let (from, to) = step.ends();
        let container = self.lift(from);
        if to == TRUCK {
            self.remove_loose(container);
            return self.sent.push(container);
        }
        self.put(to, container);
        if !step.parks {
            self.settle(to);
        }
    }

    pub fn undo(&mut self, step: LabelledMove) {
        let (from, to) = step.ends();
        if to == TRUCK {
            let container = self.sent.pop().expect("steps are undone last first");
            self.add_loose(container);
            return self.put(from, container);
        }
        if !step.parks {
            self.loosen(to);
        }
        let container = self.lift(to);
        self.put(from, container);
    }

    /// Looks at the state with the stack's top container, which must be loose, held in the air.
    pub fn without_top<T>(&mut self, stack: usize, look: impl FnOnce(&Self) -> T) -> T {
        let container = self.lift(stack);
        let seen = look(self);
        self.put(stack, container);
        seen
    }

    /// Looks at the state with a container from the air settled on a clear floor that takes it.
    pub fn with_settled<T>(
        &mut self,
        stack: usize,
        container: RankedContainer,
        look: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.put(stack, container);
        self.settle(stack);
        let seen = look(self);
        self.loosen(stack);
        self.lift(stack);
        seen
    }

    /// The container stays loose while it is in the air.
    pub fn lift(&mut self, stack: usize) -> RankedContainer {
        let container = self.stacks.pop(stack);
        let tier = self.stacks.height(stack);
        self.unfinished &= !StackSet::only_if(stack, tier == self.floor(stack));
        self.rehash(stack, loose_hash(tier, container));
        container
    }

    pub fn put(&mut self, stack: usize, container: RankedContainer) {
        self.rehash(stack, loose_hash(self.stacks.height(stack), container));
        self.stacks.push(stack, container);
        self.unfinished |= StackSet::only(stack);
    }

    /// Adds the stack's lowest loose container to its floor, which must take it.
    pub fn settle(&mut self, stack: usize) {
        let tier = self.floor(stack);
        self.shift_floor(stack, tier, false);
        self.floors.raise(stack);
        self.unfinished &= !StackSet::only_if(stack, tier + 1 == self.stacks.height(stack));
        self.remove_loose(self.stacks.container(stack, tier));
    }

    /// Makes the top container of the stack's floor loose.
    pub fn loosen(&mut self, stack: usize) {
        self.floors.lower(stack);
        let tier = self.floor(stack);
        self.shift_floor(stack, tier, true);
        self.unfinished |= StackSet::only(stack);
        self.add_loose(self.stacks.container(stack, tier));
    }

    fn add_loose(&mut self, container: RankedContainer) {
        self.loose += 1;
        self.sendable += usize::from(container.is_sendable());
        self.loose_by_rank[usize::from(container.rank())] += 1;
    }

    fn remove_loose(&mut self, container: RankedContainer) {
        self.loose -= 1;
        self.sendable -= usize::from(container.is_sendable());
        self.loose_by_rank[usize::from(container.rank())] -= 1;
    }

    /// The container at `tier` joins the floor, or with `loosens` leaves it.
    fn shift_floor(&mut self, stack: usize, tier: usize, loosens: bool) {
        let container = self.stacks.container(stack, tier);
        let on = self.stacks.ranks_on(container.rank());
        if container.is_sendable() {
            // It is no part of the demand, which what follows takes it to be.
            self.shift_surplus(on.clone(), if loosens { 1 } else { -1 }, StackSet::EMPTY);
        }
        if self.stacks.closed.has(stack) {
            // The stack has no slots to offer, so only the demand changes.
            self.shift_surplus(on, if loosens { -1 } else { 1 }, StackSet::EMPTY);
        } else {
            // Ranks that fit under the container but not on it lose or regain the whole stack.
            // For ranks that fit on it, a slot and a loose container cancel out.
            let under = self.stacks.ranks_at(stack, tier);
            let room = (self.stacks.max_tiers() - tier) as i16;
            for ranks in [under.start..on.start, on.end..under.end] {
                self.shift_surplus(ranks, if loosens { room } else { -room }, StackSet::only(stack));
            }
        }
        self.rehash(
            stack,
            loose_hash(tier, container) ^ self.floor_hash(stack, tier) ^ self.floor_hash(stack, tier + 1),
        );
    }

    /// Changes the surplus of these ranks. The `toggled` stacks join their takers, or leave them.
    #[inline]
    fn shift_surplus(&mut self, ranks: Range<Rank>, change: i16, toggled: StackSet) {
        let ranks = usize::from(ranks.start)..usize::from(ranks.end);
        for (surplus, takers) in self.surplus[ranks.clone()].iter_mut().zip(&mut self.takers[ranks]) {
            self.shortages = self.shortages + usize::from(*surplus + change < 0) - usize::from(*surplus < 0);
            *surplus += change;
            *takers = *takers ^ toggled;
        }
    }

    /// From scratch.
    pub(super) fn hash_of(&self, stack: usize) -> u64 {
        let position = if self.distinct.has(stack) { stack + 1 } else { 0 };
        let floor = self.floor(stack);
        let loose = (floor..).zip(self.loose_in(stack)).map(|(tier, &container)| loose_hash(tier, container));
        loose.fold(scramble((position as u64) << 48) ^ self.floor_hash(stack, floor), |hash, next| hash ^ next)
    }

    /// What lies deeper in a floor has no bearing on the moves to come, so it is left out.
    #[inline]
    fn floor_hash(&self, stack: usize, floor: usize) -> u64 {
        let has_room = floor < self.stacks.max_tiers();
        let ranks = if has_room { self.stacks.ranks_at(stack, floor) } else { 0..0 };
        let shape = if has_room && floor > 0 { self.stacks.container(stack, floor - 1).shape() } else { 0 };
        scramble(1 << 40 | (floor as u64) << 32 | u64::from(ranks.start) << 16 | u64::from(ranks.end | shape))
    }

    fn rehash(&mut self, stack: usize, change: u64) {
        let hash = &mut self.hashes[stack];
        *hash ^= change;
        let before = std::mem::replace(&mut self.key_parts[stack], scramble(*hash));
        self.key = self.key.wrapping_sub(before).wrapping_add(self.key_parts[stack]);
    }
}

fn loose_hash(tier: usize, container: RankedContainer) -> u64 {
    scramble((tier as u64 + 1) << 16 | container.bits())
}
