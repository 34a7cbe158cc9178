//! Sets of stacks as bits.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, Not};

use crate::model::random::{Rng, below};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StackSet(u32);

impl StackSet {
    pub const EMPTY: Self = Self(0);
    pub const ALL: Self = Self(u32::MAX);

    pub fn only(stack: usize) -> Self {
        Self(1 << stack)
    }

    /// The stack alone if `included`, or else nothing.
    pub fn only_if(stack: usize, included: bool) -> Self {
        Self(u32::from(included) << stack)
    }

    /// The stacks with a lower index.
    pub fn before(stack: usize) -> Self {
        Self((1 << stack) - 1)
    }

    /// The stacks with a higher index.
    pub fn after(stack: usize) -> Self {
        Self(!1 << stack)
    }

    /// The stacks strictly between two, given either way round.
    pub fn between(one: usize, other: usize) -> Self {
        Self::after(one.min(other)) & Self::before(one.max(other))
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn has(self, stack: usize) -> bool {
        self.0 >> stack & 1 == 1
    }

    pub fn without(self, stack: usize) -> Self {
        self & !Self::only(stack)
    }

    pub fn lowest(self) -> Option<usize> {
        (self.0 != 0).then(|| self.0.trailing_zeros() as usize)
    }

    pub fn highest(self) -> Option<usize> {
        self.0.checked_ilog2().map(|stack| stack as usize)
    }

    pub fn nearest(self, stack: usize) -> Option<usize> {
        let sides = [(self & Self::before(stack)).highest(), (self & !Self::before(stack)).lowest()];
        sides.into_iter().flatten().min_by_key(|other| other.abs_diff(stack))
    }

    pub fn random(self, rng: &mut Rng) -> Option<usize> {
        if self.0.is_power_of_two() || self.is_empty() {
            return self.lowest();
        }
        self.into_iter().nth(below(rng, self.len()))
    }

    /// With this set as walls, the other stacks on either side of `stack`, up to and including the first wall.
    pub fn span_around(self, stack: usize) -> Self {
        let after = (self & Self::after(stack)).0;
        let first = (self & Self::before(stack)).highest().unwrap_or(0);
        (Self(after ^ after.wrapping_sub(1)) & !Self::before(first)).without(stack)
    }
}

pub struct Members(u32);

impl Iterator for Members {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let stack = StackSet(self.0).lowest()?;
        self.0 &= self.0 - 1;
        Some(stack)
    }
}

impl IntoIterator for StackSet {
    type Item = usize;
    type IntoIter = Members;

    fn into_iter(self) -> Members {
        Members(self.0)
    }
}

impl FromIterator<usize> for StackSet {
    fn from_iter<I: IntoIterator<Item = usize>>(stacks: I) -> Self {
        stacks.into_iter().fold(Self::EMPTY, |set, stack| set | Self::only(stack))
    }
}

impl BitAnd for StackSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for StackSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitXor for StackSet {
    type Output = Self;

    fn bitxor(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }
}

impl BitAndAssign for StackSet {
    fn bitand_assign(&mut self, other: Self) {
        self.0 &= other.0;
    }
}

impl BitOrAssign for StackSet {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl Not for StackSet {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0)
    }
}
