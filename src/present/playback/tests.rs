use std::sync::Arc;

use proptest::prelude::*;

use super::spreader::{Flight, Load, parked_level};
use super::*;
use crate::model::check::check;
use crate::model::plan::{Aim, BayPlan, BayStatus, Plan, ScheduleStatus};
use crate::model::yard::{
    Bay, BayContent, Block, CraneMotion, CraneStart, Layout, Move, MoveGeometry, Recipe, Rules, Time, generate,
};
use crate::present::chart::{Ink, PathChart, Rect, Size};
use crate::solve::bay::{BayProblem, first_solution};
use crate::solve::cranes::{CraneProblem, first_schedule, from_routes};

const PHONE: Size = Size::new(340.0, 240.0);

fn secs(seconds: i64) -> Time {
    Time::from_secs(seconds)
}

fn checked(plan: Plan) -> Timeline {
    assert_eq!(check(&plan), []);
    Timeline::new(Arc::new(plan))
}

fn planned(block: Block, cranes: usize) -> Timeline {
    let plan_bay = |bay: &Bay| first_solution(&BayProblem::new(&block, bay.layout().unwrap())).for_bay(bay.number);
    let bays: Vec<BayPlan> = block.bays.iter().map(plan_bay).collect();
    let schedule = first_schedule(&CraneProblem::new(&block, bays.iter().map(|bay| bay.work), cranes));
    checked(Plan { block, bays, schedule, window: None, aim: Aim::Sorted, cut_by_window: false, shares_fleet: false })
}

/// Bay 1 takes two moves, bay 2 none and bay 5 a given minute. The one crane is ready after 10 s at bay 3.
fn small() -> Timeline {
    let stacks = |orders: &[&[u32]]| BayContent::from(Layout::from_orders(orders));
    let contents =
        [(1, stacks(&[&[1, 2, 0], &[], &[]])), (2, stacks(&[&[1], &[], &[]])), (5, BayContent::Work(secs(60)))];
    let block = Block {
        stacks: 3,
        rules: Rules::CLASSIC,
        crane_starts: vec![CraneStart { bay: Some(3), ready: secs(10) }],
        ..Block::new("Small", contents.map(|(number, content)| Bay { number, content }).to_vec())
    };
    let bay = |bay, moves, work, status| BayPlan { bay, moves, work: secs(work), lower_bound: secs(work), status };
    let bays = vec![
        bay(1, vec![Move { from: 0, to: 2 }, Move { from: 0, to: 1 }], 240, BayStatus::Optimal),
        bay(2, vec![], 0, BayStatus::Optimal),
        bay(5, vec![], 60, BayStatus::Given),
    ];
    let schedule = from_routes(&CraneProblem::new(&block, bays.iter().map(|bay| bay.work), 1), &[vec![0, 1]]);
    checked(Plan { block, bays, schedule, window: None, aim: Aim::Sorted, cut_by_window: false, shares_fleet: false })
}

#[test]
fn captions_tell_a_cranes_day() {
    let timeline = small();
    for (time, expected) in [
        (0, "Crane 1 is not ready until 10 s"),
        (10, "Crane 1 travels to bay 1"),
        (20, "Crane 1, bay 1: another ship's container from stack 1 to stack 3"),
        (140, "Crane 1, bay 1: container 2 from stack 1 to stack 2"),
        (260, "Crane 1 travels to bay 5"),
        (280, "Crane 1, bay 5: 1 min of work"),
        (340, "Crane 1 has finished"),
    ] {
        assert_eq!(timeline.crane_caption(0, timeline.activity(0, secs(time))), expected);
    }
}

#[test]
fn steps_visit_every_move_of_a_crane_or_of_a_bay() {
    let timeline = small();
    let forward = |focus| {
        let next = |&time: &Time| Some(timeline.step_forward(focus, time)).filter(|&next| next > time);
        std::iter::successors(Some(Time::ZERO), next).map(|time| time.millis() / 1000).collect::<Vec<_>>()
    };
    assert_eq!(forward(Focus::Crane(0)), [0, 20, 140, 260, 280, 340]);
    assert_eq!(forward(Focus::Bay(0)), [0, 20, 140, 260, 340]);
    assert_eq!(timeline.step_back(Focus::Crane(0), secs(141)), secs(140));
    assert_eq!(timeline.step_back(Focus::Crane(0), secs(140)), secs(20));
    assert_eq!(timeline.step_back(Focus::Bay(1), secs(140)), Time::ZERO);
}

#[test]
fn a_bay_waits_is_worked_and_is_done() {
    let timeline = small();
    let states = [19, 20, 260].map(|time| timeline.bay_state(0, secs(time)));
    assert_eq!(states, [BayState::Waiting, BayState::InWork { crane: 0 }, BayState::Done { crane: 0 }]);
    assert_eq!(timeline.bay_state(1, secs(20)), BayState::NoWork);
    assert_eq!([0, 270, 280].map(|time| timeline.bay_of(0, secs(time))), [Some(1), Some(1), Some(5)]);
}

#[test]
fn tables_list_bays_and_moves() {
    let timeline = Arc::new(small());
    let text = |table: crate::present::chart::Table| table.rows().map(|row| row.join("|")).collect::<Vec<_>>();
    assert_eq!(
        text(bays_table(timeline.clone())),
        ["1|2|2|0|2|4.00|4.00|1|Optimal", "2|1|0|0|0|0.00|0.00|–|Optimal", "5|–|–|–|–|1.00|–|1|Work given"]
    );
    assert_eq!(
        text(MoveList::new(timeline.clone()).table()),
        ["0:00:20|1|1|1|1|3|Other ship", "0:02:20|1|1|2|1|2|Load order 2"]
    );
    assert_eq!(text(yard_table(timeline, secs(150)))[0], "1|In work by crane 1|1|1");
}

#[test]
fn the_headline_owns_up_to_what_is_left_undone_or_unproven() {
    let mut plan = Plan::clone(&small().plan);
    (plan.schedule.status, plan.schedule.lower_bound) = (ScheduleStatus::Optimal, secs(340));
    let proven = Headline::of(&plan);
    assert_eq!((&*proven.verdict, proven.moves, proven.rehandles), ("Optimal", Some(2), Some((2, 0))));

    assert!(proven.is_whole && proven.sentence.ends_with("all 2 rehandles in 5 min 40 s."), "{}", proven.sentence);

    (plan.schedule.status, plan.schedule.lower_bound) = (ScheduleStatus::Feasible, secs(339));
    (plan.bays[0].status, plan.bays[0].lower_bound) = (BayStatus::Feasible, secs(120));
    let unproven = Headline::of(&plan);
    assert_eq!(unproven.verdict, "Best found");
    assert_eq!(unproven.gaps, "Gap to the bound: work 100%, schedule 0.3%.");
    assert_eq!(
        unproven.proof,
        "1 of 2 sorted bays proven; the work is within 100% of its bound. The schedule is within 0.3% of its bound."
    );

    (plan.bays[0].status, plan.bays[1].status) = (BayStatus::Unsortable, BayStatus::Partial);
    let short = Headline::of(&plan);
    assert_eq!((&*short.verdict, short.tone), ("2 bays unsorted", Tone::Warning));
    assert_eq!(short.shortfalls, ["1 bay cannot be sorted under these rules.", "The window leaves 1 bay unfinished."]);

    plan.window = Some(secs(300));
    assert_eq!(Headline::of(&plan).shortfalls[0], "It overruns the window by 40 s.");
}

#[test]
fn with_crane_motion_each_stretch_takes_its_real_time() {
    let mut block = Block::new("", Vec::new());
    block.timing.crane = Some(CraneMotion::default());
    let layout = Layout::from_orders(&[&[][..], &[1, 2], &[], &[], &[], &[], &[], &[]]);
    let at = MoveGeometry { trolley_at: 0, from: 1, from_tier: 1, to: 7, to_tier: 0 };
    let (flight, phases) = (Flight::new(&block, &layout, at), CraneMotion::default().phases(at, 4));
    let place = |time| {
        let (pose, _) = flight.at(time);
        [pose.stack, pose.tier].map(|coordinate| (coordinate * 1000.0).round() / 1000.0)
    };
    let locked = phases.travel_empty + phases.lower_empty + phases.lock_on;
    let aloft = locked + phases.lift_loaded;
    assert_eq!(place(phases.travel_empty), [1.0, parked_level(&block)]);
    assert_eq!(place(locked), [1.0, 1.0]);
    assert_eq!(place(phases.total() - phases.lift_empty), [7.0, 0.0]);
    // The trolley reaches 70 m/min after 2.5 m, which takes 4.286 s; stacks are 2.738 m apart.
    assert_eq!(place(aloft + Time::from_millis(4286))[0], 1.913);
    assert_eq!(place(aloft + Time::from_millis(7286))[0], 3.191);
}

#[test]
fn a_click_from_above_finds_the_crane_or_the_bay() {
    let timeline = small();
    let view = BlockView::new(&timeline, Size::new(522.0, 120.0));
    assert_eq!(view.pick(&timeline, Time::ZERO, (261.0, 8.0)), Some(Picked::Crane(0)));
    assert_eq!(view.pick(&timeline, Time::ZERO, (200.0, 60.0)), Some(Picked::Bay(2)));
    assert_eq!(view.pick(&timeline, Time::ZERO, (521.0, 8.0)), Some(Picked::Bay(5)));
}

#[test]
fn a_click_on_the_path_chart_finds_the_bay_or_the_crane() {
    let timeline = small();
    let chart = PathChart::of(&timeline.plan);
    let (frame, scene) = (chart.frame(PHONE), chart.scene(PHONE));
    assert_eq!(
        [(100.0, 1.0), (300.0, 5.0), (5.0, 3.0)].map(|at| scene.pick(frame.place(at))),
        [Some(1), Some(5), None]
    );
    assert_eq!([(5.0, 3.0), (100.0, 4.0)].map(|at| crane_at(&timeline, &frame, frame.place(at))), [Some(0), None]);
}

#[test]
fn text_stays_legible_and_inside_the_views_on_a_phone() {
    let quick = Recipe { stacks: 4, max_tiers: 3, fill: 0.5, rules: Rules::CLASSIC, ..Recipe::default() };
    for (bays, cranes) in [(1, 1), (30, 2), (300, 12)] {
        let timeline = planned(generate(&Recipe { bays, ..quick.clone() }).unwrap(), cranes);
        let above = BlockView::new(&timeline, PHONE);
        for scene in [
            above.ground(&timeline).under(above.cranes(&timeline, secs(100))),
            PathChart::of(&timeline.plan).scene(PHONE),
            BayView::new(&timeline, 0, (0, false), PHONE).unwrap().stacks(None),
        ] {
            assert!(scene.labels().count() > 0);
            for label in scene.labels() {
                assert!(label.size >= 11.0 && Rect::new(0.0, 0.0, 340.0, 240.0).contains(label.at), "{label:?}");
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 36, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn the_spreader_never_jumps_or_passes_through_a_stack(seed: u64, rules in 0..9usize, real: bool) {
        let rules = Rules::all().nth(rules).unwrap();
        let mut block = generate(&Recipe { seed, bays: 1, stacks: 6, fill: 0.55, rules, ..Recipe::default() }).unwrap();
        block.timing.crane = real.then(CraneMotion::default);
        let timeline = planned(block, 1);
        let (block, moves) = (timeline.block(), &timeline.plan.bays[0].moves);
        let mut last = (0.0, parked_level(block));
        for (index, at) in MoveGeometry::along(block.bays[0].layout().unwrap(), moves).enumerate() {
            let (visit, layout) = (timeline.visit(0).unwrap(), timeline.plan.layout_after(0, index).unwrap());
            let (start, flight) = (visit.move_start(index), Flight::new(block, &layout, at));
            let view = BayView::new(&timeline, 0, (index, true), PHONE).unwrap();
            for elapsed in (0..(visit.move_ends()[index] - start).millis()).step_by(200).map(Time::from_millis) {
                let (pose, load) = flight.at(elapsed);
                prop_assert!((pose.stack - last.0).abs() < 0.25 && (pose.tier - last.1).abs() < 0.25);
                last = (pose.stack, pose.tier);
                let resting = view.resting(view.load(start + elapsed));
                let aloft = usize::from(load == Load::Held);
                prop_assert_eq!(resting.containers().count() + aloft, layout.containers().count());
                for stack in [pose.stack.floor(), pose.stack.ceil()] {
                    // An empty spreader comes down onto the top container; a carried one stays above it.
                    let floor = (resting.stacks[stack as usize].height() + aloft) as f64 - 1.0;
                    prop_assert!(pose.tier >= floor - 1e-9, "move {index}: {pose:?} is inside stack {stack}");
                }
            }
            prop_assert_eq!(Some(view.resting(Some(Load::Delivered))), timeline.plan.layout_after(0, index + 1));
        }
    }
}

#[test]
fn a_container_that_is_sent_away_is_set_on_a_truck_that_then_leaves_the_picture() {
    for lane in [0, 1] {
        let bays = vec![Bay { number: 1, content: Layout::from_orders(&[[2, 1], [3, 0]]).into() }];
        let rules = Rules { send_away: true, lane, ..Rules::CLASSIC };
        let timeline = planned(Block { stacks: 2, max_tiers: 2, rules, ..Block::new("", bays) }, 1);
        let caption = timeline.crane_caption(0, timeline.activity(0, secs(1)));
        assert_eq!(caption, "Crane 1, bay 1: another ship's container from stack 2 to a truck");
        let view = BayView::new(&timeline, 0, (0, true), PHONE).unwrap();
        assert!(view.stacks(None).labels().any(|label| label.text == "Away"));
        assert_eq!(view.resting(Some(Load::Delivered)).containers().count(), 3);

        let at = timeline.timed_move(0, 0).unwrap().at;
        let flight = Flight::new(timeline.block(), timeline.block().bays[0].layout().unwrap(), at);
        let set_down = (0..120).map(secs).rfind(|&time| flight.at(time).1 == Load::Held).unwrap();
        assert_eq!(flight.at(set_down).0.stack, -1.0 - lane as f64);
        assert_eq!([Time::ZERO, set_down, secs(121)].map(|time| flight.truck_distance(time)), [1.0, 0.0, 1.0]);
        assert!(view.hoist(secs(115)).to_svg().contains(Ink::Other.hex()));
    }
}
