//! A bay on its way to a given final layout, with moves that can be taken back.

use super::code::{Coding, tiers};
use crate::model::yard::limits::{STACKS, TIERS};
use crate::model::yard::{Clearance, Move};
use crate::solve::bay::BayProblem;

/// Containers of equal load order share a rank, and either may take the other's place.
pub type Rank = u16;

/// One bit for each stack index.
pub type StackSet = u32;

const NOTHING: Rank = Rank::MAX;

pub fn members(mut set: StackSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

#[derive(Clone, Copy, Default)]
pub struct Pile {
    pub ranks: [Rank; TIERS],
    pub height: usize,
    /// How many containers, from the ground up, lie as they will at the end.
    pub settled: usize,
    goal: [Rank; TIERS],
    /// The moves that each container still needs, at least.
    needs: [u8; TIERS],
}

impl Pile {
    /// The rank that belongs on top of the settled containers.
    pub fn wanted(&self) -> Rank {
        self.goal.get(self.settled).copied().unwrap_or(NOTHING)
    }

    pub fn top(&self) -> Rank {
        self.ranks[self.height - 1]
    }
}

pub struct Board {
    pub piles: Vec<Pile>,
    pub moves: Vec<Move>,
    /// No fewer moves than these reach the final layout. It is zero only there.
    pub moves_needed: usize,
    pub unlocked: StackSet,
    pub max_tiers: usize,
    clearance: Clearance,
    start: Vec<Vec<Rank>>,
    gene_ranks: Vec<Rank>,
    /// The stacks left to the containers that have no gene.
    leftover: StackSet,
    /// For each rank, the stacks that hold it at the end. The last rank is the other ships'.
    homes: Vec<StackSet>,
}

impl Board {
    pub fn new(problem: &BayProblem, coding: &Coding) -> Self {
        let targets: Vec<u32> = coding.orders.iter().flatten().copied().collect();
        let rank = |order: Option<u32>| targets.partition_point(|&it| order.is_none_or(|order| it < order)) as Rank;
        let stacks = &problem.layout.stacks;
        let unlocked = (0..stacks.len()).filter(|&index| !stacks[index].locked).fold(0, |set, index| set | 1 << index);
        Self {
            piles: stacks.iter().map(|stack| Pile { height: stack.height(), ..Pile::default() }).collect(),
            moves: Vec::new(),
            moves_needed: 0,
            unlocked,
            max_tiers: problem.max_tiers,
            clearance: problem.rules.clearance,
            start: stacks.iter().map(|stack| stack.containers.iter().map(|it| rank(it.order)).collect()).collect(),
            gene_ranks: coding.orders.iter().copied().map(rank).collect(),
            leftover: coding.stacks.iter().fold(unlocked, |set, &index| set & !(1 << index)),
            homes: vec![0; targets.len() + 1],
        }
    }

    /// Goes back to the bay as it was given, now heading for the layout of `code`.
    pub fn aim_at(&mut self, code: &[u8]) {
        let other = self.homes.len() - 1;
        self.homes.fill(0);
        self.homes[other] = self.leftover;
        for index in members(self.unlocked) {
            self.piles[index] = Pile { goal: [NOTHING; TIERS], ..Pile::default() };
        }
        members(self.leftover).for_each(|index| self.piles[index].goal[..self.max_tiers].fill(other as Rank));
        for ((&stack, tier), &rank) in code.iter().zip(tiers(code)).zip(&self.gene_ranks) {
            self.piles[usize::from(stack)].goal[tier - 1] = rank;
            self.homes[usize::from(rank)] |= 1 << stack;
        }
        self.moves.clear();
        self.moves_needed = 0;
        for index in members(self.unlocked) {
            (0..self.start[index].len()).for_each(|tier| self.put(index, self.start[index][tier]));
        }
    }

    pub fn homes(&self, rank: Rank) -> StackSet {
        self.homes[usize::from(rank)]
    }

    /// Whether a coded container has yet to be settled on the stack.
    pub fn is_awaited(&self, stack: usize) -> bool {
        self.leftover & 1 << stack == 0 && self.piles[stack].wanted() != NOTHING
    }

    pub fn unsettled(&self) -> usize {
        members(self.unlocked).map(|index| self.piles[index].height - self.piles[index].settled).sum()
    }

    /// The moves that a container would still need, at least, if it were put on `stack`.
    ///
    /// Two, if it has to leave that stack and come back, or covers a container that must get to its stack first.
    pub fn needs_on(&self, stack: usize, rank: Rank) -> u8 {
        let (pile, homes) = (&self.piles[stack], self.homes(rank));
        if pile.height == pile.settled && pile.wanted() == rank {
            return 0;
        }
        let goes_beneath = |&lower: &Rank| lower > rank && self.homes(lower) == homes;
        let twice = homes.is_power_of_two()
            && (homes == 1 << stack || pile.ranks[pile.settled..pile.height].iter().any(goes_beneath));
        1 + u8::from(twice)
    }

    pub fn put(&mut self, stack: usize, rank: Rank) {
        let needs = self.needs_on(stack, rank);
        let pile = &mut self.piles[stack];
        (pile.ranks[pile.height], pile.needs[pile.height]) = (rank, needs);
        pile.height += 1;
        pile.settled += usize::from(needs == 0);
        self.moves_needed += usize::from(needs);
    }

    pub fn lift(&mut self, stack: usize) -> Rank {
        let pile = &mut self.piles[stack];
        pile.height -= 1;
        pile.settled = pile.settled.min(pile.height);
        self.moves_needed -= usize::from(pile.needs[pile.height]);
        pile.ranks[pile.height]
    }

    pub fn make(&mut self, step: Move) {
        let rank = self.lift(step.from);
        self.put(step.to, rank);
        self.moves.push(step);
    }

    /// Takes moves back until `count` are left.
    pub fn rewind(&mut self, count: usize) {
        for index in (count..self.moves.len()).rev() {
            let rank = self.lift(self.moves[index].to);
            self.put(self.moves[index].from, rank);
        }
        self.moves.truncate(count);
    }

    /// The unlocked stacks with a free slot.
    pub fn with_room(&self) -> StackSet {
        members(self.unlocked)
            .fold(0, |set, index| set | StackSet::from(self.piles[index].height < self.max_tiers) << index)
    }

    /// The stacks that clearance lets a container get to, were it lying on top of `stack`.
    pub fn in_reach(&self, stack: usize) -> StackSet {
        let passable = self.clearance.highest_passable(self.piles[stack].height + 1, self.max_tiers);
        let is_high = |&index: &usize| self.piles[index].height > passable;
        let first = (0..stack).rev().find(is_high).unwrap_or(0);
        let last = (stack + 1..self.piles.len()).find(is_high).unwrap_or(self.piles.len() - 1);
        (StackSet::MAX << first) & (StackSet::MAX >> (STACKS - 1 - last)) & !(1 << stack)
    }
}
