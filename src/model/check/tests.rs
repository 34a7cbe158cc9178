//! Each kind of broken plan is rejected, for the right reason and no other.

use super::{PathViolation, Violation, check};
use crate::model::plan::{Aim, BayPlan, BayStatus, CranePlan, PathPoint, Plan, Schedule, ScheduleStatus, TimedJob};
use crate::model::yard::{
    AWAY, Bay, BayContent, Block, Clearance, Container, CraneMotion, CraneStart, LANE, Layout, Length, Move,
    Segregation, Special, Specials, Time,
};

type IsOfKind = fn(&Violation) -> bool;

/// Kinds of violation, whatever their figures: `kinds![Move(SameStack), Bay(BlockingLeft)]`.
macro_rules! kinds {
    ($($subject:ident($kind:ident)),*) => {
        &[$((|violation| matches!(violation, Violation::$subject { cause: causes::$subject::$kind { .. }, .. })) as IsOfKind),*][..]
    };
}

/// Each subject's causes, under the subject's name.
mod causes {
    pub use crate::model::check::{
        BayViolation as Bay, JobViolation as Job, MoveViolation as Move, PathViolation as Path,
        ScheduleViolation as Schedule,
    };
    pub use crate::model::yard::InvalidBlock as Block;
}

const fn secs(seconds: i64) -> Time {
    Time::from_secs(seconds)
}

fn path(points: &[(i64, f64)]) -> Vec<PathPoint> {
    points.iter().map(|&(time, position)| PathPoint { time: secs(time), position }).collect()
}

/// Crane 1 sorts bay 1 and goes on to bay 3, while crane 2 does bay 5.
fn valid() -> Plan {
    let layout = Layout::from_orders(&[&[1, 2][..], &[0, 0], &[], &[0, 0, 0], &[3]]);
    let given = |number| Bay { number, content: BayContent::Work(secs(120)) };
    let bays = vec![Bay { number: 1, content: layout.into() }, given(3), given(5)];
    let entry = |bay, moves, status| BayPlan { bay, moves, work: secs(120), lower_bound: secs(120), status };
    let job = |bay, start| TimedJob { bay, start: secs(start), end: secs(start + 120) };
    Plan {
        block: Block { stacks: 5, max_tiers: 3, ..Block::new("test", bays) },
        bays: vec![
            entry(1, vec![Move { from: 0, to: 2 }], BayStatus::Optimal),
            entry(3, vec![], BayStatus::Given),
            entry(5, vec![], BayStatus::Given),
        ],
        schedule: Schedule {
            makespan: secs(250),
            lower_bound: secs(180),
            status: ScheduleStatus::Feasible,
            cranes: vec![
                CranePlan {
                    stay: None,
                    number: None,
                    jobs: vec![job(1, 0), job(3, 130)],
                    path: path(&[(120, 1.0), (130, 3.0)]),
                },
                CranePlan { stay: None, number: None, jobs: vec![job(5, 0)], path: path(&[(0, 5.0)]) },
            ],
        },
        window: None,
        aim: Aim::Sorted,
        cut_by_window: false,
        shares_fleet: false,
    }
}

#[track_caller]
fn assert_breaks(kinds: &[IsOfKind], change: impl FnOnce(&mut Plan)) {
    let mut plan = valid();
    change(&mut plan);
    let violations = check(&plan);
    assert_eq!(violations.len(), kinds.len(), "{violations:#?}");
    assert!(violations.iter().zip(kinds).all(|(violation, is_of_kind)| is_of_kind(violation)), "{violations:#?}");
}

fn layout(plan: &mut Plan) -> &mut Layout {
    let Some(layout) = plan.block.bays[0].layout_mut() else { unreachable!() };
    layout
}

fn set_move(plan: &mut Plan, from: usize, to: usize) {
    plan.bays[0].moves = vec![Move { from, to }];
}

#[test]
fn accepts_a_valid_plan() {
    assert_breaks(&[], |_| {});
}

#[test]
fn rejects_impossible_moves() {
    assert_breaks(kinds![Move(NoSuchStack), Bay(BlockingLeft)], |plan| set_move(plan, 0, 5));
    assert_breaks(kinds![Move(NoSuchStack), Bay(BlockingLeft)], |plan| set_move(plan, usize::MAX, 2));
    assert_breaks(kinds![Move(SameStack), Bay(BlockingLeft)], |plan| set_move(plan, 0, 0));
    assert_breaks(kinds![Move(EmptyStack), Bay(BlockingLeft)], |plan| set_move(plan, 2, 0));
    assert_breaks(kinds![Bay(MovesWithoutStacks)], |plan| plan.bays[1].moves = vec![Move { from: 0, to: 2 }]);
}

#[test]
fn rejects_moves_onto_a_full_stack() {
    assert_breaks(kinds![Move(StackFull)], |plan| {
        plan.block.rules.segregation = Segregation::None;
        set_move(plan, 0, 3);
    });
}

#[test]
fn a_locked_stack_is_left_alone_and_need_not_be_sorted() {
    assert_breaks(kinds![Move(LockedStack)], |plan| layout(plan).stacks[0].locked = true);
    assert_breaks(kinds![Move(LockedStack)], |plan| layout(plan).stacks[2].locked = true);
    assert_breaks(&[], |plan| {
        layout(plan).stacks[3] = Layout::from_orders(&[[1, 2, 0]]).stacks.remove(0);
        layout(plan).stacks[3].locked = true;
    });
}

#[test]
fn judges_clearance_by_the_blocks_rule() {
    let over_the_full_stack = |clearance, max_tiers| {
        move |plan: &mut Plan| {
            (plan.block.rules.clearance, plan.block.max_tiers) = (clearance, max_tiers);
            layout(plan).stacks[3].locked = true;
            set_move(plan, 0, 4);
        }
    };
    assert_breaks(kinds![Move(StackInTheWay)], over_the_full_stack(Clearance::SourceHeight, 4));
    assert_breaks(kinds![Move(StackInTheWay)], over_the_full_stack(Clearance::FullStack, 3));
    assert_breaks(&[], over_the_full_stack(Clearance::FullStack, 4));
    assert_breaks(&[], over_the_full_stack(Clearance::None, 3));
}

#[test]
fn judges_the_end_by_the_blocks_segregation() {
    let onto_others = |segregation| {
        move |plan: &mut Plan| {
            plan.block.rules.segregation = segregation;
            set_move(plan, 0, 1);
        }
    };
    assert_breaks(kinds![Bay(NotSegregated)], onto_others(Segregation::OddEven));
    assert_breaks(kinds![Bay(NotSegregated)], onto_others(Segregation::ByStack));
    assert_breaks(&[], onto_others(Segregation::None));
}

#[test]
fn tied_orders_do_not_block_each_other() {
    assert_breaks(&[], |plan| layout(plan).stacks[2] = Layout::from_orders(&[[2]]).stacks.remove(0));
    assert_breaks(kinds![Bay(BlockingLeft)], |plan| {
        layout(plan).stacks[2] = Layout::from_orders(&[[1]]).stacks.remove(0)
    });
}

#[test]
fn a_plan_cut_short_may_not_leave_the_bay_worse() {
    assert_breaks(kinds![Bay(SegregationLost)], |plan| {
        plan.bays[0].status = BayStatus::Partial;
        plan.window = Some(secs(250));
        set_move(plan, 0, 1);
    });
    assert_breaks(kinds![Bay(MoreBlocking)], |plan| {
        plan.block.rules.segregation = Segregation::None;
        plan.bays[0].status = BayStatus::Unsolved;
        set_move(plan, 1, 0);
    });
}

#[test]
fn rejects_claims_that_the_plan_itself_refutes() {
    assert_breaks(kinds![Bay(OptimalAboveBound)], |plan| plan.bays[0].lower_bound = secs(60));
    assert_breaks(kinds![Bay(BoundAboveWork)], |plan| plan.bays[0].lower_bound = secs(240));
    assert_breaks(kinds![Bay(SortedAfterAll)], |plan| plan.bays[0].status = BayStatus::Unsortable);
    assert_breaks(kinds![Bay(GivenWithStacks)], |plan| plan.bays[0].status = BayStatus::Given);
    assert_breaks(kinds![Bay(StatusWithoutStacks)], |plan| plan.bays[1].status = BayStatus::Optimal);
    assert_breaks(kinds![Schedule(OptimalAboveBound)], |plan| plan.schedule.status = ScheduleStatus::Optimal);
    assert_breaks(kinds![Schedule(BoundAboveMakespan)], |plan| plan.schedule.lower_bound = secs(251));
    assert_breaks(kinds![Schedule(WrongMakespan)], |plan| plan.schedule.makespan = secs(249));
}

#[test]
fn recomputes_the_work() {
    assert_breaks(kinds![Bay(WorkNotAsMoved)], |plan| plan.block.timing.per_move = secs(121));
    assert_breaks(kinds![Bay(WorkNotAsMoved)], |plan| plan.block.timing.crane = Some(CraneMotion::default()));
    assert_breaks(kinds![Bay(WorkNotAsGiven)], |plan| plan.block.bays[1].content = BayContent::Work(secs(121)));
}

#[test]
fn each_bay_has_one_entry_and_one_job() {
    assert_breaks(kinds![Bay(EntryCount)], |plan| plan.bays.push(plan.bays[1].clone()));
    assert_breaks(kinds![Bay(EntryCount), Job(NoWork)], |plan| drop(plan.bays.pop()));
    assert_breaks(kinds![Bay(NotInBlock)], |plan| drop(plan.block.bays.pop()));
    assert_breaks(kinds![Bay(JobCount)], |plan| plan.schedule.cranes[1].jobs.clear());
    assert_breaks(kinds![Job(WrongLength)], |plan| plan.schedule.cranes[1].jobs[0].end = secs(119));
    assert_breaks(kinds![Bay(JobCount)], |plan| {
        plan.schedule.cranes[1].jobs.push(TimedJob { bay: 5, start: secs(120), end: secs(240) })
    });
    assert_breaks(kinds![Job(CraneNotFree)], |plan| plan.schedule.cranes[0].jobs.reverse());
}

#[test]
fn rejects_paths_that_no_crane_could_walk() {
    assert_breaks(kinds![Path(NotAPath)], |plan| plan.schedule.cranes[1].path.clear());
    assert_breaks(kinds![Path(NotAPath)], |plan| plan.schedule.cranes[0].path.reverse());
    assert_breaks(kinds![Path(TooFast)], |plan| plan.schedule.cranes[0].path[1].time = secs(129));
    assert_breaks(kinds![Path(TooFast)], |plan| plan.schedule.cranes[1].path = path(&[(200, 5.0), (200, 6.0)]));
    assert_breaks(kinds![Path(AwayFromJob)], |plan| plan.schedule.cranes[0].path[0].time = secs(119));
    assert_breaks(kinds![Path(AwayFromJob)], |plan| {
        plan.schedule.cranes[1].path = path(&[(10, 5.0), (20, 6.0), (30, 5.0)])
    });
}

#[test]
fn cranes_keep_their_numbers_in_rail_order() {
    assert_breaks(kinds![Schedule(NumbersOutOfOrder)], |plan| plan.schedule.cranes[0].number = Some(2));
}

#[test]
fn keeps_cranes_apart_while_they_travel_and_wait() {
    assert_breaks(kinds![Path(TooClose)], |plan| plan.block.timing.safety_bays = 3);
    assert_breaks(kinds![Path(TooClose)], |plan| {
        plan.schedule.cranes[1].path = path(&[(140, 5.0), (141, 4.9), (142, 5.0)])
    });
    assert_breaks(kinds![Path(TooClose)], |plan| {
        plan.schedule.cranes.push(CranePlan { stay: None, number: None, jobs: vec![], path: path(&[(0, 6.0)]) })
    });
    assert_breaks(kinds![Path(TooClose)], |plan| plan.schedule.cranes.reverse());
}

#[test]
fn honours_the_yard_as_it_stands() {
    let start =
        |bay, ready| move |plan: &mut Plan| plan.block.crane_starts = vec![CraneStart { bay, ready: secs(ready) }];
    assert_breaks(&[], start(Some(1), 0));
    assert_breaks(kinds![Path(WrongStart)], start(Some(2), 0));
    assert_breaks(kinds![Job(CraneNotFree)], start(None, 1));
    assert_breaks(kinds![Job(CraneNotFree), Path(MovesBeforeReady)], start(None, 121));
    assert_breaks(kinds![Path(TripStartsEarly)], |plan| plan.block.timing.per_trip = secs(1));
    assert_breaks(kinds![Path(OffRail)], |plan| {
        plan.block.rail_ends = true;
        plan.schedule.cranes[1].path = path(&[(120, 5.0), (125, 6.0)]);
    });
}

#[test]
fn a_trip_ends_at_a_pause_or_a_turn() {
    let walk = |points: &'static [(i64, f64)]| {
        move |plan: &mut Plan| {
            plan.block.timing = crate::model::yard::Timing { per_trip: secs(4), travel: secs(3), ..plan.block.timing };
            plan.schedule.cranes[0].path[0].time = secs(124);
            plan.schedule.cranes[1].path = path(points);
        }
    };
    assert_breaks(&[], walk(&[(124, 5.0), (127, 6.0), (130, 7.0), (134, 7.0), (137, 6.0)]));
    assert_breaks(kinds![Path(TripStartsEarly)], walk(&[(124, 5.0), (127, 6.0), (130, 5.0)]));
    assert_breaks(kinds![Path(TripStartsEarly)], walk(&[(124, 5.0), (127, 6.0), (128, 6.0), (131, 7.0)]));
}

#[test]
fn lists_every_violation_with_its_place() {
    let mut plan = valid();
    set_move(&mut plan, 0, 4);
    plan.block.timing.safety_bays = 3;
    let messages: Vec<String> = check(&plan).iter().map(ToString::to_string).collect();
    assert_eq!(
        messages,
        [
            "Bay 1, move 1 (stack 1 to 5): stack 4 is 3 high, too high to pass under source-height clearance.",
            "Crane 2: at 130 s it is 2 bays beyond crane 1, and must be at least 3.",
        ]
    );
}

#[test]
fn rejects_a_block_past_its_own_limits() {
    assert_breaks(kinds![Block(StackTooHigh)], |plan| plan.block.max_tiers = 2);
}

#[test]
fn rejects_a_creep_that_would_carry_a_trip_through_a_job() {
    let with_path = |at_job_end: f64| {
        move |plan: &mut Plan| {
            plan.block.timing.per_trip = secs(20);
            let job = |bay, start| TimedJob { bay, start: secs(start), end: secs(start + 120) };
            let points = [(20, 0.0), (25, 1.0), (145, at_job_end), (155, 3.0)];
            plan.schedule.cranes[0] =
                CranePlan { stay: None, number: None, jobs: vec![job(1, 25), job(3, 155)], path: path(&points) };
            plan.schedule.makespan = secs(275);
        }
    };
    assert_breaks(kinds![Path(TripStartsEarly)], with_path(1.0));
    assert_breaks(kinds![Path(MovesDuringJob)], with_path(1.000_000_1));
}

#[test]
fn rejects_a_leap_made_of_steps_too_small_to_see() {
    let mut plan = valid();
    let leap = (0..=1000).map(|step| PathPoint { time: secs(0), position: 5.0009 - f64::from(step) * 9e-7 });
    plan.schedule.cranes[1].path = leap.collect();
    assert!(
        check(&plan)
            .iter()
            .any(|violation| matches!(violation, Violation::Path { cause: PathViolation::TooFast { .. }, .. }))
    );
}

#[test]
fn work_is_cut_short_only_for_a_window_that_is_too_short() {
    let cut_short = |window: Option<i64>| {
        move |plan: &mut Plan| {
            plan.window = window.map(secs);
            plan.bays[2].status = BayStatus::Partial;
            plan.bays[2].work = secs(60);
            plan.schedule.cranes[1].jobs[0].end = secs(60);
        }
    };
    assert_breaks(&[], cut_short(Some(250)));
    assert_breaks(kinds![Bay(PartialWithoutWindow)], cut_short(None));
    assert_breaks(kinds![Bay(PartialInAmpleWindow)], cut_short(Some(3600)));
}

/// The valid plan sets container 2 on the ground of stack 3. Here it lands on container 3, in stack 5.
fn with_cargo(kinds: &[IsOfKind], change: impl FnOnce(&mut Container, &mut Container, &mut Specials)) {
    assert_breaks(kinds, |plan| {
        plan.block.rules.clearance = Clearance::None;
        set_move(plan, 0, 4);
        let mut movable = Specials::NONE;
        let [from, .., onto] = &mut layout(plan).stacks[..] else { unreachable!() };
        change(&mut from.containers[1], &mut onto.containers[0], &mut movable);
        plan.block.rules.movable = movable;
    });
}

#[test]
fn a_container_is_set_only_on_its_own_length() {
    use Length::*;
    for (upper, lower, kinds) in [
        (Some(Feet45), Some(Feet40), &[][..]),
        (Some(Feet20), Some(Feet40), kinds![Move(OntoOtherLength)]),
        (Some(Feet40), Some(Feet20), kinds![Move(OntoOtherLength)]),
        (None, Some(Feet20), kinds![Move(OntoOtherLength)]),
    ] {
        with_cargo(kinds, |moved, onto, _| (moved.length, onto.length) = (upper, lower));
    }
}

#[test]
fn special_cargo_stays_and_bears_nothing_unless_its_class_is_freed() {
    use Special::*;
    let of = |classes: &[Special]| classes.iter().copied().collect::<Specials>();
    with_cargo(kinds![Move(OntoFixed)], |_, onto, _| onto.special = of(&[Hold]));
    with_cargo(kinds![Move(OntoFixed)], |_, onto, _| onto.made_up = true);
    with_cargo(kinds![Move(LiftsFixed)], |moved, _, _| moved.made_up = true);
    with_cargo(&[], |moved, onto, movable| {
        (moved.special, onto.special, *movable) = (of(&[Reefer]), of(&[Reefer]), of(&[Reefer]))
    });
    with_cargo(kinds![Move(LiftsFixed)], |moved, _, movable| {
        (moved.special, *movable) = (of(&[Reefer, Hazardous]), of(&[Reefer]))
    });
    with_cargo(kinds![Move(OntoOutOfGauge)], |_, onto, movable| {
        (onto.special, *movable) = (of(&[OutOfGauge]), of(&[OutOfGauge]))
    });
    assert_breaks(&[], |plan| layout(plan).stacks[0].containers[0].special = of(&[Reefer]));
}

#[test]
fn a_stack_that_is_not_known_counts_as_full() {
    assert_breaks(kinds![Move(StackInTheWay)], |plan| layout(plan).stacks[1].mark_unknown());
}

/// Bay 1 is sorted by these moves, which share its 120 s.
fn with_lane(kinds: &[IsOfKind], lane: usize, clearance: Clearance, moves: &[(usize, usize)]) {
    assert_breaks(kinds, |plan| {
        plan.block.rules.lane = lane;
        plan.block.rules.clearance = clearance;
        plan.block.timing.per_move = secs(120 / moves.len() as i64);
        plan.bays[0].moves = moves.iter().map(|&(from, to)| Move { from, to }).collect();
    });
}

#[test]
fn the_lane_is_a_stack_before_the_first_that_must_end_empty() {
    let (one_box, two_boxes) = ([(0, LANE), (LANE, 2)], [(0, LANE), (0, LANE), (LANE, 0), (LANE, 2)]);
    with_lane(&[], 1, Clearance::None, &one_box);
    with_lane(&[], 2, Clearance::None, &two_boxes);
    with_lane(kinds![Move(LaneFull)], 1, Clearance::None, &two_boxes);
    with_lane(kinds![Bay(LeftInLane)], 1, Clearance::None, &one_box[..1]);
    with_lane(kinds![Move(NoSuchStack), Bay(BlockingLeft)], 0, Clearance::None, &one_box[..1]);
    with_lane(kinds![Move(StackInTheWay)], 1, Clearance::SourceHeight, &one_box);
    with_lane(kinds![Block(LaneTooHigh)], 17, Clearance::None, &one_box);
    let four_high = [[(3, LANE); 3], [(0, LANE), (LANE, 2), (LANE, 3)]].concat();
    with_lane(kinds![Move(StackFull)], 4, Clearance::None, &[&four_high[..], &[(LANE, 3); 2]].concat());
}

/// Bay 1 is sorted by sending the top container of stack 1 away, unless `change` spoils that.
#[track_caller]
fn with_sending(kinds: &[IsOfKind], change: impl FnOnce(&mut Plan)) {
    assert_breaks(kinds, |plan| {
        plan.block.rules.send_away = true;
        layout(plan).stacks[0].containers[1].order = None;
        set_move(plan, 0, AWAY);
        change(plan);
    });
}

#[test]
fn only_another_ships_ordinary_container_is_sent_away_and_only_where_the_rules_allow_it() {
    fn sent(plan: &mut Plan) -> &mut Container {
        &mut layout(plan).stacks[0].containers[1]
    }
    let reefer = Specials::NONE.with(Special::Reefer, true);
    with_sending(&[], |_| {});
    with_sending(kinds![Move(SendingAwayIsOff)], |plan| plan.block.rules.send_away = false);
    with_sending(kinds![Move(SendsTarget)], |plan| sent(plan).order = Some(2));
    with_sending(kinds![Move(LiftsFixed)], |plan| sent(plan).made_up = true);
    with_sending(kinds![Move(LiftsFixed)], |plan| sent(plan).special = reefer);
    with_sending(kinds![Move(SendsSpecial)], |plan| (sent(plan).special, plan.block.rules.movable) = (reefer, reefer));
    with_sending(kinds![Move(LockedStack)], |plan| layout(plan).stacks[0].locked = true);
}

#[test]
fn the_truck_is_cleared_as_the_lane_is_and_gives_nothing_back() {
    let then = |more: &'static [(usize, usize)]| {
        move |plan: &mut Plan| {
            plan.block.rules.lane = 1;
            plan.block.timing.per_move = secs(120 / (1 + more.len() as i64));
            plan.bays[0].moves.extend(more.iter().map(|&(from, to)| Move { from, to }));
        }
    };
    with_sending(&[], then(&[(1, AWAY), (1, AWAY)]));
    with_sending(&[], then(&[(1, LANE), (3, AWAY), (LANE, 1)]));
    with_sending(kinds![Move(StackInTheWay)], then(&[(3, AWAY), (3, AWAY), (3, AWAY)]));
    with_sending(kinds![Move(BackFromTruck)], then(&[(AWAY, 1)]));
    with_sending(kinds![Move(SentFromLane)], then(&[(1, LANE), (LANE, AWAY), (LANE, 1)]));
}
