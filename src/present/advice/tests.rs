use super::*;
use crate::model::plan::{Aim, BayPlan, BayStatus, Plan, Schedule};
use crate::model::yard::{Bay, BayContent, Block, CraneStart, Layout, Move, Rules, Time};
use crate::present::chart::{Label, PathChart, Shape, Size};
use crate::solve::bay::LeastLane;
use crate::solve::cranes::ImpossibleSetup;
use crate::solve::cranes::{CraneProblem, from_routes};
use crate::solve::method::{BaySolver, Method};
use crate::solve::planner::{Finish, Fleet, Shortfall};
use crate::solve::window::ReturnPoint;

/// Bays 1, 4 and 9 take one move of 2 min each. Crane 1 does the first two; crane 2, ready after 1 min, the third.
fn plan() -> Plan {
    let bay = |number| Bay { number, content: BayContent::from(Layout::from_orders(&[&[1, 2][..], &[]])) };
    let mut block = Block { stacks: 2, rules: Rules::CLASSIC, ..Block::new("Three", [1, 4, 9].map(bay).to_vec()) };
    block.timing.per_trip = Time::from_secs(10);
    block.crane_starts = vec![CraneStart::default(), CraneStart { bay: Some(9), ready: Time::from_secs(60) }];
    let work = block.timing.per_move;
    let moves = vec![Move { from: 0, to: 1 }];
    let bays =
        [1, 4, 9].map(|bay| BayPlan { bay, moves: moves.clone(), work, lower_bound: work, status: BayStatus::Optimal });
    let schedule = from_routes(&CraneProblem::new(&block, [work; 3], 2), &[vec![0, 1], vec![2]]);
    let plan = Plan {
        block,
        bays: bays.to_vec(),
        schedule,
        window: None,
        aim: Aim::Sorted,
        cut_by_window: false,
        shares_fleet: false,
    };
    assert_eq!(crate::model::check::check(&plan), []);
    plan
}

#[test]
fn a_cranes_day_is_work_travel_and_waiting() {
    let seconds: Vec<_> =
        CraneDay::all(&plan()).iter().map(|day| [day.work, day.travel, day.waiting].map(Time::secs)).collect();
    assert_eq!(seconds, [[240.0, 25.0, 0.0], [120.0, 0.0, 85.0]]);
}

#[test]
fn every_saving_shows_its_arithmetic() {
    let savings = savings(&plan(), Time::from_secs(150));
    let values: Vec<_> = savings.iter().map(|saving| saving.value.as_str()).collect();
    assert_eq!(values, ["3 → 0", "7 min 30 s", "7 min 50 s"]);
    assert!(savings[1].how.starts_with("3 rehandles × 2 min 30 s each"));
    assert_eq!(savings[2].how, "6 min of work + 25 s of travel + 1 min 25 s of waiting, over 2 cranes.");
}

#[test]
fn a_plan_that_overruns_its_window_is_not_called_a_fit() {
    let plan = Plan { window: Some(Time::from_secs(240)), ..plan() };
    let fleets = OtherFleets {
        too_few: vec![(1, Shortfall::Proven), (2, Shortfall::NotFound)],
        enough: Some((3, Time::from_secs(180))),
        all_tried: false,
    };
    let advice = Recommendation::new(&plan, &fleets);
    assert!(advice.falls_short);
    assert_eq!(
        advice.text(),
        "2 cranes take 4 min 25 s, 25 s past the 4 min window. No plan that fits was found, but none is ruled out. \
         3 cranes would do it all in 3 min."
    );
}

#[test]
fn a_bay_left_unsorted_is_a_warning_that_says_whether_it_is_proven() {
    let mut plan = plan();
    assert!(!Recommendation::new(&plan, &OtherFleets::default()).falls_short);
    plan.bays[0].status = BayStatus::Unsortable;
    plan.bays[1].status = BayStatus::Unsolved;
    let Recommendation { headline, reasons, falls_short } = Recommendation::new(&plan, &OtherFleets::default());
    assert_eq!(headline, "2 cranes make the planned moves in 4 min 25 s.");
    assert!(falls_short && reasons[0].starts_with("1 bay cannot be") && reasons[1].contains("longer time limit"));
    assert!(unsorted_bays(&plan).unwrap().starts_with("Bays that cannot be sorted: 1. Bays with no way"));
    plan.window = Some(Time::from_secs(240));
    let fleets = OtherFleets { enough: Some((3, Time::from_secs(180))), ..OtherFleets::default() };
    assert!(!Recommendation::new(&plan, &fleets).text().contains("do it all"));
}

#[test]
fn the_assumptions_give_the_yard_as_it_stands() {
    let text: String = assumptions(&plan()).into_iter().map(|(_, text)| text).collect();
    assert!(
        text.contains("5 s a bay, and 10 s a trip") && text.contains("Crane 2 starts at bay 9 after 1 min."),
        "{text}"
    );
}

#[test]
fn a_given_time_reads_back_as_itself() {
    for millis in [0, 1, 59_999, 3_600_000, 20_600_000, 90_061_500] {
        assert_eq!(Time::exactly(Time::from_millis(millis)).parse(), Ok(Time::from_millis(millis)));
    }
}

#[test]
fn returns_diminish_where_the_rate_falls_below_the_average() {
    let point = |(minutes, saved): (i64, f64)| ReturnPoint { work: Time::from_secs(60 * minutes), saved };
    let curve = [(0, 0.0), (10, 5.0), (30, 11.0), (60, 14.0), (100, 16.0)].map(point);
    let mut crowded = plan();
    crowded.block.bays = vec![crowded.block.bays[0].clone(); 20];
    let caption = ReturnsChart { plan: &crowded, curve: &curve }.caption();
    let opening = "The first 30 min of work saves 11 of the 20 rehandles, and the other 1 h 10 min saves 5 more.";
    assert!(caption.starts_with(opening), "{caption}");
    assert!(ReturnsChart { plan: &crowded, curve: &curve[..1] }.caption().starts_with("No move was found"));
    let straight = [(0, 0.0), (90, 45.0), (100, 49.0)].map(point);
    assert!(ReturnsChart { plan: &plan(), curve: &straight }.caption().starts_with("Every hour"));
}

#[test]
fn only_a_fleet_with_a_schedule_can_be_picked() {
    let fleet = |cranes, finish| Fleet { cranes, finish, shortfall: None };
    let fleets = [
        fleet(2, Finish::Scheduled(plan().schedule)),
        fleet(3, Finish::Impossible(ImpossibleSetup::BayOutOfReach { bay: 1, cranes: 3 })),
    ];
    let scene = FleetChart { fleets: &fleets, window: None, chosen: None }.scene(Size::new(600.0, 300.0));
    let mut picked: Vec<_> = (0..600).filter_map(|x| scene.pick((x.into(), 150.0))).collect();
    picked.dedup();
    assert_eq!(picked, [2]);
}

/// Two full bays that the plan leaves as they are, with this lane in the block, and this finding for each.
fn lane_advice(lane: usize, solver: BaySolver, least: LeastLane) -> LaneAdvice {
    let mut plan = plan();
    (plan.block.max_tiers, plan.block.rules.lane) = (2, lane);
    for index in 0..2 {
        plan.block.bays[index].content = Layout::from_orders(&[&[1, 2][..], &[3, 4]]).into();
        plan.bays[index].status = BayStatus::Unsolved;
    }
    LaneAdvice::new(&plan, solver, vec![(0, least), (1, least)]).unwrap()
}

#[test]
fn the_lane_is_offered_only_where_it_would_help_and_ruled_out_only_with_a_proof() {
    let (auto, iabc) = (BaySolver::Auto, BaySolver::all()[1]);
    let found = |lane, is_proven| LeastLane { lane, is_proven };
    let cases = [
        (0, auto, found(Some(1), true), "Room for 1 container in the truck lane sorts them.", Some("Use a lane of 1")),
        (0, auto, found(None, true), "More room in the truck lane does not sort them.", None),
        (0, auto, found(None, false), "No way was found to sort them with more room in the truck lane.", None),
        (2, auto, found(None, true), "The truck lane can hold no more.", None),
        (2, auto, found(Some(2), true), "A longer time limit sorts them, with no more room.", None),
        (
            0,
            iabc,
            found(Some(2), true),
            "with room for 2 containers in the truck lane.",
            Some("Use Auto and a lane of 2"),
        ),
        (0, iabc, found(Some(0), true), "The Auto method sorts them, with no more room.", Some("Use Auto")),
    ];
    for (lane, solver, least, ending, offer) in cases {
        let advice = lane_advice(lane, solver, least);
        assert!(advice.sentence().ends_with(ending), "{}", advice.sentence());
        assert_eq!(advice.offer().map(LaneOffer::label).as_deref(), offer);
    }
    assert!(lane_advice(0, auto, found(None, true)).sentence().starts_with("Each of these 2 bays has no free slot."));
}

#[test]
fn no_crane_number_stands_on_the_windows_line_and_a_plan_with_no_work_has_no_axes() {
    let (size, finish) = (Size::new(600.0, 300.0), plan().schedule.makespan);
    for seconds in 0..40 {
        let plan = Plan { window: Some(finish + Time::from_secs(seconds)), ..plan() };
        let chart = PathChart::of(&plan);
        let (line, scene) = (chart.frame(size).x(finish.secs() + seconds as f64), chart.scene(size));
        let numbers = Vec::from_iter(scene.shapes.iter().filter_map(|shape| match shape {
            Shape::Label(label) if label.bold => Some(label.at.0 - 2.0..label.at.0 + Label::width_of(&label.text)),
            _ => None,
        }));
        assert!(numbers.len() == 2 && numbers.iter().all(|across| !across.contains(&line) && across.end < size.width));
    }
    let idle = Plan { schedule: Schedule::idle(), ..plan() };
    assert!(matches!(PathChart::of(&idle).scene(size).shapes[..], [Shape::Label(_)]));
}
