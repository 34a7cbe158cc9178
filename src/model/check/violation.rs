//! A broken rule.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rule {
    /// The block itself is past a limit.
    Block,
    /// Each bay has one entry.
    BayEntries,
    /// A move names two different stacks of the bay, and the first holds a container.
    Move,
    Locked,
    /// Special cargo and made-up containers stay, and nothing is set on their stacks.
    Special,
    /// A container is set only on the ground or on one of its own length that can bear it.
    Support,
    Height,
    /// The lane holds no more than the block allows, and is empty when the job ends.
    Lane,
    Clearance,
    Sorted,
    /// A plan that stops short of sorted leaves the bay no worse.
    NoWorse,
    Work,
    /// A status or a bound agrees with the rest of the plan.
    Claim,
    /// Each bay with work is one job, as long as the work.
    Jobs,
    /// A crane does one job at a time, in order, once it is ready.
    Sequence,
    Makespan,
    /// A path has points, in time order.
    Path,
    Speed,
    /// A crane stands at its bay while it works.
    AtWork,
    Safety,
    Start,
    Trip,
    Rail,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct Violation {
    pub rule: Rule,
    /// The place and the cause, as a sentence.
    pub message: String,
}
