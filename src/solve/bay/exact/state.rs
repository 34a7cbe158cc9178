//! A bay in which each container is either settled, never to move again, or loose and bound to move.
//!
//! A stack's settled containers are its floor. A move settles its container on a floor, or parks it, still loose.
//! So a plan from here has one move for each loose container, and one more for each parking.

use super::StackSet;
use super::stacks::{Skyline, Stacks};
use super::table::scramble;
use crate::model::yard::limits::STACKS;
use crate::model::yard::{Move, Rank, Segregation};
use crate::solve::bay::BayProblem;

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

    pub fn ends(self) -> (usize, usize) {
        (self.from.into(), self.to.into())
    }
}

impl From<LabelledMove> for Move {
    fn from(step: LabelledMove) -> Self {
        let (from, to) = step.ends();
        Self { from, to }
    }
}

#[derive(Clone)]
pub struct State {
    pub stacks: Stacks,
    floors: [u8; STACKS],
    pub floors_above: Skyline,
    /// The stacks that hold a loose container.
    pub unfinished: StackSet,
    pub loose: usize,
    loose_by_rank: Vec<u16>,
    /// By rank: the stacks whose floors it may lie on, full ones included.
    takers: Vec<StackSet>,
    /// By rank: the slots over those floors, less the loose containers that can go nowhere else.
    surplus: Vec<i16>,
    /// How many entries of `surplus` are negative.
    shortages: usize,
    /// By stack: a hash of its floor's height and top and of its loose containers.
    hashes: [u64; STACKS],
    key: u64,
}

impl State {
    /// Every container outside the locked stacks starts loose. Unless `by_position` is set or a clearance rule
    /// tells stacks apart, states that differ only in the order of their stacks share a key.
    pub fn new(problem: &BayProblem, by_position: bool) -> Self {
        let stacks = Stacks::new(problem);
        let ranks = usize::from(stacks.other) + 1;
        let mut state = Self {
            floors: [0; STACKS],
            floors_above: Skyline(stacks.above.0.map(|tier| tier & !stacks.unlocked)),
            unfinished: stacks.sources(),
            loose: 0,
            loose_by_rank: vec![0; ranks],
            takers: vec![StackSet::EMPTY; ranks],
            surplus: vec![0; ranks],
            shortages: 0,
            hashes: [0; STACKS],
            key: 0,
            stacks,
        };
        for stack in state.stacks.unlocked {
            for rank in state.stacks.ranks_at(stack, 0).map(usize::from) {
                state.takers[rank] |= StackSet::only(stack);
                state.surplus[rank] += problem.max_tiers as i16;
            }
            let position = if by_position || state.stacks.has_clearance_rule() { stack + 1 } else { 0 };
            state.hashes[stack] = scramble((position as u64) << 48) ^ state.floor_hash(stack, 0);
            for tier in 0..state.stacks.height(stack) {
                let rank = state.stacks.at(stack, tier);
                state.stacks.ranks_on(rank).for_each(|rank| state.surplus[usize::from(rank)] -= 1);
                state.hashes[stack] ^= loose_hash(tier, rank);
                state.loose += 1;
                state.loose_by_rank[usize::from(rank)] += 1;
            }
            state.key = state.key.wrapping_add(scramble(state.hashes[stack]));
        }
        state.shortages = state.surplus.iter().filter(|&&surplus| surplus < 0).count();
        state
    }

    pub fn key(&self) -> u64 {
        self.key
    }

    pub fn floor(&self, stack: usize) -> usize {
        self.floors[stack].into()
    }

    /// The slots over the stack's floor.
    pub fn room(&self, stack: usize) -> usize {
        self.stacks.max_tiers - self.floor(stack)
    }

    /// The latest rank that may lie on the stack's floor, plus one.
    pub fn ceiling(&self, stack: usize) -> Rank {
        self.stacks.ranks_at(stack, self.floor(stack)).end
    }

    /// The stacks on whose floors this rank could settle, once their loose containers are gone.
    pub fn takers(&self, rank: Rank) -> StackSet {
        self.takers[usize::from(rank)] & !self.floors_above.0[self.stacks.max_tiers - 1]
    }

    /// The clear floors that would take the top container of `from`.
    pub fn settling_places(&self, from: usize) -> StackSet {
        self.takers(self.stacks.top(from)) & !self.unfinished
    }

    pub fn loose_of(&self, rank: Rank) -> u32 {
        self.loose_by_rank[usize::from(rank)].into()
    }

    pub fn surplus(&self) -> &[i16] {
        &self.surplus
    }

    /// Whether the floors can take all the loose containers, in whatever order they come (Hall's condition).
    pub fn has_room(&self) -> bool {
        self.shortages == 0 && (self.stacks.rules.segregation != Segregation::ByStack || self.kinds_fit_apart())
    }

    /// The surplus counts a bare stack for both kinds, but one of the two has to do without it.
    fn kinds_fit_apart(&self) -> bool {
        let bare = (self.stacks.unlocked & !self.floors_above.0[0]).len();
        let (targets, others) = self.surplus.split_at(self.stacks.other.into());
        let spared = |kind: &[i16]| kind.iter().min().map_or(bare, |&least| least as usize / self.stacks.max_tiers);
        bare == 0 || spared(targets) + spared(others) >= bare
    }

    pub fn apply(&mut self, step: LabelledMove) {
        let (from, to) = step.ends();
        let rank = self.lift(from);
        self.put(to, rank);
        if !step.parks {
            self.settle(to);
        }
    }

    pub fn undo(&mut self, step: LabelledMove) {
        let (from, to) = step.ends();
        if !step.parks {
            self.loosen(to);
        }
        let rank = self.lift(to);
        self.put(from, rank);
    }

    /// Looks at the state with the stack's top container, which must be loose, held in the air.
    pub fn without_top<T>(&mut self, stack: usize, look: impl FnOnce(&Self) -> T) -> T {
        let rank = self.lift(stack);
        let seen = look(self);
        self.put(stack, rank);
        seen
    }

    fn lift(&mut self, stack: usize) -> Rank {
        let rank = self.stacks.pop(stack);
        let tier = self.stacks.height(stack);
        self.unfinished &= !StackSet::only_if(stack, tier == self.floor(stack));
        self.rehash(stack, loose_hash(tier, rank));
        rank
    }

    fn put(&mut self, stack: usize, rank: Rank) {
        self.rehash(stack, loose_hash(self.stacks.height(stack), rank));
        self.stacks.push(stack, rank);
        self.unfinished |= StackSet::only(stack);
    }

    /// Adds the stack's lowest loose container to its floor, which must take it.
    pub fn settle(&mut self, stack: usize) {
        let tier = self.floor(stack);
        self.shift_floor(stack, tier, false);
        self.floors[stack] += 1;
        self.floors_above.0[tier] |= StackSet::only(stack);
        self.unfinished &= !StackSet::only_if(stack, tier + 1 == self.stacks.height(stack));
        self.loose -= 1;
        self.loose_by_rank[usize::from(self.stacks.at(stack, tier))] -= 1;
    }

    /// Makes the top container of the stack's floor loose.
    pub fn loosen(&mut self, stack: usize) {
        self.floors[stack] -= 1;
        let tier = self.floor(stack);
        self.shift_floor(stack, tier, true);
        self.floors_above.0[tier] &= !StackSet::only(stack);
        self.unfinished |= StackSet::only(stack);
        self.loose += 1;
        self.loose_by_rank[usize::from(self.stacks.at(stack, tier))] += 1;
    }

    /// Ranks that fit under the container at `tier` but not on it lose or regain the whole stack.
    /// For ranks that fit on it, a slot and a loose container cancel out.
    fn shift_floor(&mut self, stack: usize, tier: usize, regain: bool) {
        let rank = self.stacks.at(stack, tier);
        let (under, on) = (self.stacks.ranks_at(stack, tier), self.stacks.ranks_on(rank));
        let room = (self.stacks.max_tiers - tier) as i16;
        let (change, only) = (if regain { room } else { -room }, StackSet::only(stack));
        for ranks in [under.start..on.start, on.end..under.end] {
            let ranks = usize::from(ranks.start)..usize::from(ranks.end);
            for (surplus, takers) in self.surplus[ranks.clone()].iter_mut().zip(&mut self.takers[ranks]) {
                self.shortages = self.shortages + usize::from(*surplus + change < 0) - usize::from(*surplus < 0);
                *surplus += change;
                *takers = if regain { *takers | only } else { *takers & !only };
            }
        }
        self.rehash(stack, loose_hash(tier, rank) ^ self.floor_hash(stack, tier) ^ self.floor_hash(stack, tier + 1));
    }

    /// What lies deeper in a floor has no bearing on the moves to come, so it is left out.
    fn floor_hash(&self, stack: usize, floor: usize) -> u64 {
        let ranks = if floor < self.stacks.max_tiers { self.stacks.ranks_at(stack, floor) } else { 0..0 };
        scramble(1 << 40 | (floor as u64) << 32 | u64::from(ranks.start) << 16 | u64::from(ranks.end))
    }

    fn rehash(&mut self, stack: usize, change: u64) {
        let hash = &mut self.hashes[stack];
        self.key = self.key.wrapping_sub(scramble(*hash)).wrapping_add(scramble(*hash ^ change));
        *hash ^= change;
    }
}

fn loose_hash(tier: usize, rank: Rank) -> u64 {
    scramble((tier as u64 + 1) << 16 | u64::from(rank))
}
