//! A broken rule: its place, its kind and its figures. `present::refusals` words each.
//!
//! Bays, moves, stacks and cranes go by their numbers, as users see them. The lane is stack 0, and the truck is -1.

use serde::{Deserialize, Serialize};

use crate::model::plan::{BayStatus, InvalidFleet, Likeness, Swap};
use crate::model::yard::{Clearance, InvalidBlock, Length, Segregation, Special, Time};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum Violation {
    /// The block itself is past a limit, so nothing else was checked.
    Block {
        cause: InvalidBlock,
    },
    Bay {
        bay: u32,
        cause: BayViolation,
    },
    Move {
        bay: u32,
        number: usize,
        from: i64,
        to: i64,
        cause: MoveViolation,
    },
    Job {
        crane: usize,
        bay: u32,
        cause: JobViolation,
    },
    Path {
        crane: usize,
        cause: PathViolation,
    },
    Schedule {
        cause: ScheduleViolation,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum ShipViolation {
    InBlock { block: String, violation: Violation },
    Swap { swap: Swap, cause: SwapViolation },
    Fleet(FleetViolation),
    Stay { crane: String, block: String, cause: StayViolation },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FleetViolation {
    Invalid(InvalidFleet),
    NotGiven,
    /// It has cranes or a window of its own.
    BlockApart(String),
    UnknownCrane {
        block: String,
        crane: String,
    },
    PastWindow {
        end: Time,
        window: Time,
    },
    BoundBeaten,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum StayViolation {
    TransferTooShort {
        left_at: Time,
        arrives: Time,
        transfer: Time,
    },
    BeforeReady {
        ready: Time,
    },
    /// It is in its own block from when it is ready, but not at this bay.
    OtherStartBay(u32),
    BusyInBreak {
        at: Time,
    },
    BetweenCranes {
        at: Time,
    },
    /// Another crane arrives at this time, so near that this one cannot have got clear.
    NotGone {
        at: Time,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum SwapViolation {
    /// One of the two is not a target.
    NotInList,
    NumberUsedTwice,
    OwnSlot,
    TakesTwoSlots,
    SlotTakenTwice,
    /// The one whose slot is taken takes none.
    LeftWithoutSlot,
    Unlike(Likeness),
    NoPort,
    NoWeight,
    SpecialCargo,
    Weight {
        apart_kg: u32,
        within_kg: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BayViolation {
    NotInBlock,
    /// Each bay has one entry in the plan.
    EntryCount(usize),
    /// Each bay with work is one job.
    JobCount(usize),
    MovesWithoutStacks,
    /// A bay that is given as work has a status that only stacks can have.
    StatusWithoutStacks(BayStatus),
    GivenWithStacks,
    WorkNotAsGiven {
        planned: Time,
        given: Time,
    },
    WorkNotAsMoved {
        claimed: Time,
        taken: Time,
    },
    LeftInLane(usize),
    BlockingLeft {
        status: BayStatus,
        left: usize,
    },
    NotSegregated {
        status: BayStatus,
        stack: usize,
        rule: Segregation,
    },
    /// A plan that stops short of sorted leaves the bay no worse.
    MoreBlocking {
        before: usize,
        after: usize,
    },
    SegregationLost {
        stack: usize,
        rule: Segregation,
    },
    /// The status says that no sorting is known.
    SortedAfterAll(BayStatus),
    BoundAboveWork {
        bound: Time,
        work: Time,
    },
    OptimalAboveBound {
        bound: Time,
        work: Time,
    },
    PartialWithoutWindow,
    PartialInAmpleWindow(Time),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum MoveViolation {
    NoSuchStack {
        stacks: usize,
        has_lane: bool,
    },
    SameStack,
    EmptyStack,
    LockedStack(usize),
    LiftsFixed(ReasonToStay),
    OntoFixed(ReasonToStay),
    OntoOutOfGauge,
    OntoOtherLength {
        upper: Option<Length>,
        lower: Option<Length>,
    },
    SendingAwayIsOff,
    BackFromTruck,
    SentFromLane,
    SendsTarget,
    /// It may move within the bay.
    SendsSpecial(Special),
    LaneFull {
        most: usize,
    },
    StackFull {
        max_tiers: usize,
    },
    /// A stack that is not known counts as full.
    StackInTheWay {
        stack: usize,
        height: usize,
        is_known: bool,
        rule: Clearance,
    },
}

/// Why a container may never move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ReasonToStay {
    Special(Special),
    MadeUp,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum JobViolation {
    CraneNotFree {
        start: Time,
        free_at: Time,
    },
    NoWork,
    WrongLength {
        length: Time,
        work: Time,
    },
    AfterLeaving {
        leaves: Time,
    },
    /// Or with a container in the lane.
    PauseInAMove {
        at: Time,
    },
}

/// Positions and distances are in bays.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum PathViolation {
    /// It has no points, or they are not in time order.
    NotAPath,
    TooFast {
        from: Time,
        bays: f64,
        taken: Time,
        per_bay: Time,
    },
    OffRail {
        at: Time,
        position: f64,
        first: u32,
        last: u32,
    },
    WrongStart {
        position: f64,
        bay: u32,
    },
    MovesBeforeReady {
        at: Time,
        ready: Time,
    },
    AwayFromJob {
        at: Time,
        bay: u32,
        position: f64,
    },
    MovesDuringJob {
        bay: u32,
    },
    TripStartsEarly {
        at: Time,
        per_trip: Time,
    },
    TooClose {
        at: Time,
        other: usize,
        gap: f64,
        needed: f64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ScheduleViolation {
    TooManyCranes(usize),
    NumbersOutOfOrder,
    /// A fleet's crane has none that is sound, or a block's own crane has one.
    NoStay {
        crane: usize,
    },
    WrongMakespan {
        makespan: Time,
        last_finish: Time,
    },
    BoundAboveMakespan {
        bound: Time,
        makespan: Time,
    },
    OptimalAboveBound {
        bound: Time,
        makespan: Time,
    },
}
