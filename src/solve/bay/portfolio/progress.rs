//! Who is ahead in the race for a bay's fewest moves, and whether it is decided.
//!
//! Each runner has a clock of counted effort, and a course that depends on no other runner. The winner is the shortest
//! plan, and of those the one found at the earliest clock. So it is the same however the runners are shared among workers.

use serde::{Deserialize, Serialize};

use crate::solve::effort::Effort;

/// The shares of the exact search. They are the first runners, and the rivals follow.
pub const SHARES: usize = 4;
pub const RIVALS: usize = 2;

/// One of the workers that search a bay together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Seat {
    pub index: usize,
    /// From 1 to [`Seat::MOST`].
    pub of: usize,
}

impl Seat {
    pub const ALONE: Self = Self { index: 0, of: 1 };
    pub const MOST: usize = SHARES;

    /// Whether the runner falls to it. Shares and rivals are each dealt from the first seat on.
    pub(super) fn has(self, runner: usize) -> bool {
        runner % SHARES % self.of == self.index
    }
}

/// How far a runner has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Headway {
    /// It will find no plan that counts with fewer moves.
    pub length: usize,
    /// Nor any at an earlier clock.
    pub clock: Effort,
}

/// A sorted plan. Smaller is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Lead {
    pub moves: usize,
    pub clock: Effort,
    pub runner: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Standing {
    pub(super) runners: [Headway; SHARES + RIVALS],
    pub(super) lead: Option<Lead>,
    /// A bound that does not rest on the shares.
    pub(super) proven: usize,
}

impl Standing {
    /// No sorted plan is shorter.
    pub fn bound(&self) -> usize {
        self.runners[..SHARES].iter().map(|share| share.length).min().unwrap_or(0).max(self.proven)
    }

    /// Whether the runner could still change the winner, or is needed for the proof.
    pub(super) fn waits_for(&self, runner: usize) -> bool {
        self.lead.is_none() || self.could_overtake(runner) || self.has_more_to_refute(runner)
    }

    /// Whether it is a share that may hold a shorter plan than the lead.
    pub(super) fn has_more_to_refute(&self, runner: usize) -> bool {
        let proven = self.runners[runner].length.max(self.proven);
        runner < SHARES && self.lead.is_some_and(|lead| proven < lead.moves)
    }

    /// Whether the lead is one move longer than the bound.
    pub(super) fn lacks_one_length(&self) -> bool {
        self.lead.is_some_and(|lead| lead.moves == self.bound() + 1)
    }

    /// Whether there is a lead, and the runner may yet find as short a plan no later.
    pub(super) fn could_overtake(&self, runner: usize) -> bool {
        let Headway { length, clock } = self.runners[runner];
        self.lead.is_some_and(|lead| length <= lead.moves && clock <= lead.clock)
    }

    pub fn is_decided(&self) -> bool {
        !(0..SHARES + RIVALS).any(|runner| self.waits_for(runner))
    }

    /// Whether it differs in more than its clocks.
    pub fn is_news_after(&self, earlier: &Self) -> bool {
        self.lead != earlier.lead
            || self.proven != earlier.proven
            || self.runners.map(|runner| runner.length) != earlier.runners.map(|runner| runner.length)
    }

    /// Adds what another worker knows, and says whether that one's plan now leads.
    pub fn merge(&mut self, other: &Self) -> bool {
        self.runners = std::array::from_fn(|runner| self.runners[runner].max(other.runners[runner]));
        self.proven = self.proven.max(other.proven);
        other.lead.is_some_and(|lead| self.overtake(lead))
    }

    /// Takes the plan as the lead if it is better, and says so.
    pub(super) fn overtake(&mut self, plan: Lead) -> bool {
        let leads = self.lead.is_none_or(|lead| plan < lead);
        if leads {
            self.lead = Some(plan);
        }
        leads
    }
}
