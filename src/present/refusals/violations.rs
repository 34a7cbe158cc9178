//! What the checker found wrong with a plan. Times are in seconds, as in the plan file.

use std::fmt::{self, Display, Formatter};

use crate::model::check::{
    BayViolation, JobViolation, MoveViolation, PathViolation, ReasonToStay, ScheduleViolation, Violation,
};
use crate::model::yard::{Length, limits};

impl Display for Violation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Block { cause } => cause.fmt(f),
            Self::Bay { bay, cause } => write!(f, "Bay {bay} {}.", of_bay(cause)),
            Self::Move { bay, number, from, to, cause } => {
                write!(f, "Bay {bay}, move {number} (stack {from} to {to}): {}.", of_move(cause, from, to))
            }
            Self::Job { crane, bay, cause } => write!(f, "Crane {crane}, bay {bay}: {}.", of_job(cause)),
            Self::Path { crane, cause } => write!(f, "Crane {crane}: {}.", of_path(cause)),
            Self::Schedule { cause } => write!(f, "{}.", of_schedule(cause)),
        }
    }
}

fn of_bay(cause: BayViolation) -> String {
    use BayViolation::*;
    match cause {
        NotInBlock => "is in the plan but not in the block".into(),
        EntryCount(count) => format!("has {count} entries in the plan, and must have one"),
        JobCount(jobs) => format!("has work and {jobs} jobs, and must have one"),
        MovesWithoutStacks => "has moves, but the block gives it no stacks".into(),
        StatusWithoutStacks(status) => format!("is called {}, but the block gives only its work", status.name()),
        GivenWithStacks => "is called given, but the block lists its stacks".into(),
        WorkNotAsGiven { planned, given } => {
            format!("has {} s of work in the plan and {} s in the block", planned.secs(), given.secs())
        }
        WorkNotAsMoved { claimed, taken } => {
            format!("claims {} s of work, but its moves take {} s", claimed.secs(), taken.secs())
        }
        LeftInLane(left) => format!("ends with {left} in the lane, which must be empty"),
        BlockingLeft { status, left } => format!("is called {}, but its moves leave {left} blocking", status.name()),
        NotSegregated { status, stack, rule } => {
            format!("is called {}, but stack {stack} breaks {rule} segregation", status.name())
        }
        MoreBlocking { before, after } => format!("ends with {after} blocking and started with {before}"),
        SegregationLost { stack, rule } => {
            format!("kept {rule} segregation at the start, and stack {stack} breaks it at the end")
        }
        SortedAfterAll(status) => format!("is called {}, but its moves sort it", status.name()),
        BoundAboveWork { bound, work } => {
            format!("has a lower bound of {} s, above its {} s of work", bound.secs(), work.secs())
        }
        OptimalAboveBound { bound, work } => {
            format!("is called optimal at {} s, but its lower bound is only {} s", work.secs(), bound.secs())
        }
        PartialWithoutWindow => "is called partial, but the plan has no window".into(),
        PartialInAmpleWindow(window) => {
            format!("is called partial, but all the work fits in the window of {} s", window.secs())
        }
    }
}

fn of_move(cause: MoveViolation, from: i64, to: i64) -> String {
    use MoveViolation::*;
    let size = |length: Option<Length>| length.map_or("of unknown length".into(), |length| format!("of {length}"));
    match cause {
        NoSuchStack { stacks, has_lane: true } => format!("the bay has stacks 1 to {stacks}, and the lane is stack 0"),
        NoSuchStack { stacks, has_lane: false } => format!("the bay has stacks 1 to {stacks}, and no lane"),
        SameStack => "a move needs two different stacks".into(),
        EmptyStack => format!("stack {from} is empty"),
        LockedStack(stack) => format!("stack {stack} is locked"),
        LiftsFixed(reason) => format!("it lifts {}", fixed_container(reason)),
        OntoFixed(reason) => format!("stack {to} holds {}, so nothing may be set on it", fixed_container(reason)),
        OntoOutOfGauge => format!("nothing can be set on the out-of-gauge load on stack {to}"),
        OntoOtherLength { upper, lower } => format!("it sets a container {} on one {}", size(upper), size(lower)),
        SendingAwayIsOff => "it sends a container away, and the block's rules do not have send_away".into(),
        BackFromTruck => "stack -1 is the truck, and nothing comes back from it".into(),
        SentFromLane => "a container goes to the truck from a stack, not from the lane".into(),
        SendsTarget => "it sends away a container that this ship is to load".into(),
        SendsSpecial(class) => format!("it sends away {}", fixed_container(ReasonToStay::Special(class))),
        LaneFull { most } => format!("the lane already holds its limit of {most}"),
        StackFull { max_tiers } => format!("stack {to} is already at the limit of {max_tiers} tiers"),
        StackInTheWay { stack, height, is_known, rule } => {
            let is = if is_known { "is" } else { "may be" };
            format!("stack {stack} {is} {height} high, too high to pass under {rule} clearance")
        }
    }
}

fn fixed_container(reason: ReasonToStay) -> String {
    match reason {
        ReasonToStay::Special(class) => format!("special cargo ({})", class.name()),
        ReasonToStay::MadeUp => "a container that was made up to fill a gap".into(),
    }
}

fn of_job(cause: JobViolation) -> String {
    use JobViolation::*;
    match cause {
        CraneNotFree { start, free_at } => {
            format!("the job starts at {} s, but the crane is not free until {} s", start.secs(), free_at.secs())
        }
        NoWork => "the plan has no work in that bay".into(),
        WrongLength { length, work } => {
            format!("the job lasts {} s, but the work takes {} s", length.secs(), work.secs())
        }
        AfterLeaving { leaves } => format!("the job ends after the crane leaves the block at {} s", leaves.secs()),
        PauseInAMove { at } => {
            format!("it pauses at {} s, which is not between two moves with the lane empty", at.secs())
        }
    }
}

fn of_path(cause: PathViolation) -> String {
    use PathViolation::*;
    match cause {
        NotAPath => "its path needs at least one point, and points in time order from 0 s".into(),
        TooFast { from, bays, taken, per_bay } => format!(
            "from {} s it covers {bays} bays in {} s, and a bay takes {} s",
            from.secs(),
            taken.secs(),
            per_bay.secs()
        ),
        OffRail { at, position, first, last } => {
            format!("at {} s it is at {position}, off the rail from bay {first} to {last}", at.secs())
        }
        WrongStart { position, bay } => format!("its path starts at {position}, but it stands at bay {bay}"),
        MovesBeforeReady { at, ready } => {
            format!("it moves at {} s, and is not ready until {} s", at.secs(), ready.secs())
        }
        AwayFromJob { at, bay, position } => {
            format!("at {} s it works bay {bay}, but its path is at {position}", at.secs())
        }
        MovesDuringJob { bay } => format!("it keeps moving while it works bay {bay}, so its trip never ends"),
        TripStartsEarly { at, per_trip } => {
            format!("it sets off at {} s without the {} s that a trip takes to start", at.secs(), per_trip.secs())
        }
        TooClose { at, other, gap, needed } => {
            let gap = (gap * 1000.0).round() / 1000.0;
            format!("at {} s it is {gap} bays beyond crane {other}, and must be at least {needed}", at.secs())
        }
    }
}

fn of_schedule(cause: ScheduleViolation) -> String {
    use ScheduleViolation::*;
    match cause {
        TooManyCranes(cranes) => format!("The plan has {cranes} cranes and the limit is {}", limits::CRANES),
        NumbersOutOfOrder => "The cranes' numbers do not rise along the rail".into(),
        NoStay { crane } => format!(
            "Crane {crane} must have a stay if the block shares a fleet, and only then. Its times run forward from 0 s, \
             and each pause lies inside a job"
        ),
        WrongMakespan { makespan, last_finish } => {
            format!("The makespan is given as {} s, but the last job ends at {} s", makespan.secs(), last_finish.secs())
        }
        BoundAboveMakespan { bound, makespan } => {
            format!("The schedule's lower bound of {} s is above its makespan of {} s", bound.secs(), makespan.secs())
        }
        OptimalAboveBound { bound, makespan } => format!(
            "The schedule is called optimal at {} s, but its lower bound is only {} s",
            makespan.secs(),
            bound.secs()
        ),
    }
}
