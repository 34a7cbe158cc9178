//! A bay on its way to a given final layout, with moves that can be taken back.

use super::code::{Coding, tiers};
use crate::model::yard::limits::TIERS;
use crate::model::yard::{Clearance, LoadRanks, Move, Rank};
use crate::solve::bay::BayProblem;
use crate::solve::bay::stack_set::StackSet;

const NOTHING: Rank = Rank::MAX;

#[derive(Clone, Copy, Default)]
pub struct Pile {
    pub ranks: [Rank; TIERS],
    pub height: usize,
    /// How many containers, from the ground up, lie as they will at the end.
    pub in_place: usize,
    goal: [Rank; TIERS],
    /// The moves that each container still needs, at least.
    needs: [u8; TIERS],
}

impl Pile {
    /// The rank that belongs on top of the containers in place.
    pub fn wanted(&self) -> Rank {
        self.goal.get(self.in_place).copied().unwrap_or(NOTHING)
    }

    pub fn top(&self) -> Rank {
        self.ranks[self.height - 1]
    }
}

pub struct AimedBay {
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

impl AimedBay {
    pub fn new(problem: &BayProblem, coding: &Coding) -> Self {
        let stacks = &problem.layout.stacks;
        let unlocked: StackSet = (0..stacks.len()).filter(|&index| !stacks[index].locked).collect();
        let ranks = LoadRanks::by_containers(unlocked.into_iter().flat_map(|index| &stacks[index].containers));
        let rank = |order| ranks.of(order);
        Self {
            piles: stacks.iter().map(|stack| Pile { height: stack.height(), ..Pile::default() }).collect(),
            moves: Vec::new(),
            moves_needed: 0,
            unlocked,
            max_tiers: problem.max_tiers,
            clearance: problem.rules.clearance,
            start: stacks.iter().map(|stack| stack.containers.iter().map(|it| rank(it.order)).collect()).collect(),
            gene_ranks: coding.orders.iter().copied().map(rank).collect(),
            leftover: coding.stacks.iter().fold(unlocked, |set, &index| set.without(index.into())),
            homes: vec![StackSet::EMPTY; usize::from(ranks.other()) + 1],
        }
    }

    /// Goes back to the bay as it was given, now heading for the layout of `code`.
    pub fn aim_at(&mut self, code: &[u8]) {
        let other = self.homes.len() - 1;
        self.homes.fill(StackSet::EMPTY);
        self.homes[other] = self.leftover;
        for index in self.unlocked {
            self.piles[index] = Pile { goal: [NOTHING; TIERS], ..Pile::default() };
        }
        self.leftover.into_iter().for_each(|index| self.piles[index].goal[..self.max_tiers].fill(other as Rank));
        for ((&stack, tier), &rank) in code.iter().zip(tiers(code)).zip(&self.gene_ranks) {
            self.piles[usize::from(stack)].goal[tier - 1] = rank;
            self.homes[usize::from(rank)] |= StackSet::only(stack.into());
        }
        self.moves.clear();
        self.moves_needed = 0;
        for index in self.unlocked {
            (0..self.start[index].len()).for_each(|tier| self.put(index, self.start[index][tier]));
        }
    }

    pub fn homes(&self, rank: Rank) -> StackSet {
        self.homes[usize::from(rank)]
    }

    /// Whether a coded container has yet to be placed on the stack.
    pub fn is_awaited(&self, stack: usize) -> bool {
        !self.leftover.has(stack) && self.piles[stack].wanted() != NOTHING
    }

    pub fn out_of_place(&self) -> usize {
        self.unlocked.into_iter().map(|index| self.piles[index].height - self.piles[index].in_place).sum()
    }

    /// The moves that a container would still need, at least, if it were put on `stack`.
    ///
    /// Two, if it has to leave that stack and come back, or covers a container that must get to its stack first.
    pub fn needs_on(&self, stack: usize, rank: Rank) -> u8 {
        let (pile, homes) = (&self.piles[stack], self.homes(rank));
        if pile.height == pile.in_place && pile.wanted() == rank {
            return 0;
        }
        let goes_beneath = |&lower: &Rank| lower > rank && self.homes(lower) == homes;
        let twice =
            homes.len() == 1 && (homes.has(stack) || pile.ranks[pile.in_place..pile.height].iter().any(goes_beneath));
        1 + u8::from(twice)
    }

    pub fn put(&mut self, stack: usize, rank: Rank) {
        let needs = self.needs_on(stack, rank);
        let pile = &mut self.piles[stack];
        (pile.ranks[pile.height], pile.needs[pile.height]) = (rank, needs);
        pile.height += 1;
        pile.in_place += usize::from(needs == 0);
        self.moves_needed += usize::from(needs);
    }

    pub fn lift(&mut self, stack: usize) -> Rank {
        let pile = &mut self.piles[stack];
        pile.height -= 1;
        pile.in_place = pile.in_place.min(pile.height);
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
        self.unlocked.into_iter().fold(StackSet::EMPTY, |set, index| {
            set | StackSet::only_if(index, self.piles[index].height < self.max_tiers)
        })
    }

    /// The stacks that clearance lets a container get to, were it lying on top of `stack`.
    pub fn in_reach(&self, stack: usize) -> StackSet {
        let passable = self.clearance.highest_passable(self.piles[stack].height + 1, self.max_tiers);
        let is_high = |&index: &usize| self.piles[index].height > passable;
        let first = (0..stack).rev().find(is_high).unwrap_or(0);
        let last = (stack + 1..self.piles.len()).find(is_high).unwrap_or(self.piles.len() - 1);
        (!StackSet::before(first) & !StackSet::after(last)).without(stack)
    }
}
