use std::sync::Arc;
use std::time::Duration;

use futures::executor::block_on;

use super::*;
use crate::files::links::Snapshot;
use crate::files::{read_yard_json, ship_plan_json};
use crate::model::plan::{Aim, Breaks, Plan, YardFleet};
use crate::model::progress::ShiftReport;
use crate::model::ship::{Terminal, generate_yard};
use crate::model::yard::{Recipe, Rules, Time};
use crate::runtime::Threads;
use crate::solve::planner::{BayCache, ShipGoal, solve, solve_ship};
use crate::solve::ship::swappable_yard;

fn small_yard(seed: u64) -> OpenedYard {
    generate_yard(&Recipe { seed, bays: 3, stacks: 4, rules: Rules::CLASSIC, ..Recipe::default() }, 3).unwrap().into()
}

fn found(job: &Job) -> JobPlan {
    let (workers, cache) = (Threads::new(Some(1)).unwrap(), BayCache::default());
    let outcomes = block_on(solve(&workers, &job.yard, &job.settings, None, &cache, &mut |_| ())).unwrap();
    JobPlan::found(ShipPlan::from_iter(outcomes), job.inputs())
}

pub fn solved_job() -> Job {
    let mut job = Job::new(small_yard(1), UserEntries::default());
    job.set_fleet(FleetChoice::own_cranes());
    job.set_settings(Settings { time_limit: Duration::from_secs(600), ..job.settings });
    job.set_plan(found(&job));
    job
}

fn chosen(job: &Job) -> JobPlan {
    let aimed = |plan: &Arc<Plan>| Arc::new(Plan { aim: Aim::Ship, ..Plan::clone(plan) });
    let ship = ShipPlan::of_plans(found(job).ship.plans.iter().map(aimed).collect());
    JobPlan { origin: Origin::Chosen, ..JobPlan::found(ship, job.inputs()) }
}

pub fn slow_down(job: &mut Job, block: usize) {
    let mut edited = Block::clone(&job.yard.blocks[block]);
    edited.timing.per_move = Time::from_secs(200);
    job.set_block(block, edited);
}

fn with_terminal(job: &mut Job, terminal: Terminal) {
    job.set_figures(Figures { terminal, ..job.figures });
}

#[test]
fn an_edit_in_any_block_outdates_the_plan_until_it_is_undone() {
    let mut job = solved_job();
    let before = Block::clone(&job.yard.blocks[2]);
    slow_down(&mut job, 2);
    assert!(job.is_out_of_date() && job.is_edited() && job.wants_solving());
    job.set_block(2, before);
    assert!(!job.is_out_of_date() && !job.is_edited() && !job.wants_solving());
}

#[test]
fn the_terminals_figures_outdate_only_the_moves_that_pay() {
    let mut job = solved_job();
    with_terminal(&mut job, Terminal { trucks: 9, ..Terminal::USUAL });
    assert!(!job.is_out_of_date());
    job.set_plan(chosen(&job));
    with_terminal(&mut job, Terminal::USUAL);
    assert!(job.is_out_of_date() && !job.wants_solving());
}

#[test]
fn an_issued_plan_is_not_solved_again_unasked_and_is_handed_back_when_it_is_replaced() {
    let mut job = solved_job();
    job.issue_plan();
    let issued = job.clone();
    assert_eq!(job.set_plan(found(&job)), None, "the same work again");
    slow_down(&mut job, 0);
    assert!(job.is_out_of_date() && !job.wants_solving());
    assert_eq!(job.set_plan(found(&job)), Some(issued));
}

#[test]
fn a_saved_plan_brings_its_cranes_and_figures_and_the_next_job_has_none_of_them() {
    let mut job = solved_job();
    job.set_settings(Settings { cranes: Some(1), ..job.settings });
    let figures =
        Figures { ship_hour_price: Some(1500.0), ..Figures::of_terminal(Terminal { trucks: 2, ..Terminal::USUAL }) };
    let file = ship_plan_json(&found(&job).ship, Some(&figures), &Default::default());

    let mut reopened = Job::new(read_yard_json(&file).unwrap(), UserEntries::default());
    assert_eq!((reopened.settings.cranes, reopened.figures, reopened.is_out_of_date()), (Some(1), figures, false));
    let next = Job::new(small_yard(2), reopened.entered.clone());
    assert_eq!((next.settings, next.figures), Default::default());
    reopened.set_settings(Settings { cranes: Some(2), ..reopened.settings });
    assert!(reopened.is_out_of_date() && !reopened.wants_solving());
}

#[test]
fn a_plan_file_with_no_figures_says_so() {
    let file = ship_plan_json(&solved_job().plan.unwrap().ship, None, &Default::default());
    assert_eq!(
        Job::new(read_yard_json(&file).unwrap(), UserEntries::default()).notes[0],
        FileNote::PlanWithoutFigures.into()
    );
}

#[test]
fn what_was_entered_carries_on_but_for_the_quay_cranes() {
    let mut job = solved_job();
    job.figures.terminal.rehandle = Time::from_secs(600);
    let linked = job.figures.terminal;
    with_terminal(&mut job, Terminal { quay_cranes: Some(3), trucks: 6, ..linked });
    let next = Job::new(small_yard(2), job.entered);
    assert_eq!((next.figures.terminal, next.settings), (Terminal { trucks: 6, ..Terminal::USUAL }, job.settings));
}

#[test]
fn an_edit_a_price_and_a_chosen_plan_are_each_a_change_by_hand() {
    let changes: [fn(&mut Job); 3] = [
        |job| slow_down(job, 0),
        |job| job.set_figures(Figures { ship_hour_price: Some(1500.0), ..job.figures }),
        |job| _ = job.set_plan(chosen(job)),
    ];
    let solved = solved_job();
    assert!(!solved.has_changes_by_hand());
    for change in changes {
        let mut job = solved.clone();
        change(&mut job);
        assert!(job.has_changes_by_hand());
    }
}

#[test]
fn solving_again_keeps_the_better_plan_of_each_unchanged_block() {
    let mut job = solved_job();
    let earlier = job.plan.clone().unwrap();
    slow_down(&mut job, 1);
    let mut worse = found(&job);
    for plan in &mut Arc::make_mut(&mut worse.ship).plans {
        Arc::make_mut(plan).schedule.makespan = Time::from_secs(1_000_000);
    }
    let merged = worse.with_best_of(&earlier);
    assert_eq!([0, 1, 2].map(|block| merged.part(block) == earlier.part(block)), [true, false, true]);
}

/// With swaps and sending away, chosen as a rung of the ladder is.
pub fn job_with_remedies() -> Job {
    let mut job = Job::new(swappable_yard(1).into(), UserEntries::default());
    job.set_fleet(FleetChoice::own_cranes());
    job.set_settings(Settings { time_limit: Duration::from_secs(600), ..job.settings });
    let (workers, cache) = (Threads::new(Some(1)).unwrap(), BayCache::default());
    let (yard, goal) = (job.yard.sending_away(true), ShipGoal { swap_within_kg: Some(800), ..ShipGoal::default() });
    let ship = block_on(solve_ship(&workers, &yard, &job.settings, goal, &cache, &mut |_| ())).unwrap().ship;
    assert!(!ship.swapped().is_empty());
    job.allow_remedies_of(&ship);
    job.set_plan(JobPlan { origin: Origin::Chosen, ..JobPlan::found(ship, job.inputs()) });
    job
}

#[test]
fn swaps_leave_the_jobs_own_list_alone_and_are_for_one_terminal_and_one_weight() {
    let job = job_with_remedies();
    assert_eq!((&*job.yard, job.is_out_of_date()), (&swappable_yard(1).sending_away(true), false));
    let changes: [fn(&mut Job); 4] = [
        |job| job.swapping.is_allowed = false,
        |job| job.swapping.within_kg = 900,
        |job| job.allow_sending_away(false),
        |job| with_terminal(job, Terminal { trucks: 2, ..Terminal::USUAL }),
    ];
    for change in changes {
        let mut changed = job.clone();
        change(&mut changed);
        assert!(changed.is_out_of_date() && !changed.is_unchanged_since(&job));
    }
}

#[test]
fn a_plan_file_with_swaps_opens_with_the_list_as_given() {
    let job = job_with_remedies();
    let ship = &job.plan.as_ref().unwrap().ship;
    let opened = Job::new(
        read_yard_json(&ship_plan_json(ship, Some(&job.figures), &Default::default())).unwrap(),
        UserEntries::default(),
    );
    assert_eq!((&opened.yard.blocks, opened.swapping), (&job.yard.blocks, job.swapping));
    assert_eq!((&opened.plan.as_ref().unwrap().ship, opened.is_out_of_date()), (ship, false));
}

#[test]
fn an_issued_plan_with_swaps_is_kept_when_one_with_other_swaps_replaces_it() {
    let mut job = job_with_remedies();
    job.issue_plan();
    let (issued, mut other) = (job.clone(), JobPlan::clone(job.plan.as_ref().unwrap()));
    Arc::make_mut(&mut other.ship).swaps = None;
    job.swapping.is_allowed = false;
    assert_eq!(job.set_plan(other), Some(issued));
}

const TONIGHT: IssueDate = IssueDate { year: 2030, month: 3, day: 5 };

fn with_fleet(job: &mut Job, roster: &str) {
    let breaks = Breaks::read("22:05-22:10", job.figures.shift_start).unwrap();
    let fleet = YardFleet { roster: roster.parse().unwrap(), transfer: Time::from_secs(200), breaks };
    job.set_fleet(FleetChoice { is_shared: true, fleet: Arc::new(fleet) });
    let (workers, cache) = (Threads::new(Some(1)).unwrap(), BayCache::default());
    let outcome = block_on(solve_ship(&workers, &job.yard, &job.settings, job.inputs().goal(), &cache, &mut |_| ()));
    job.set_plan(JobPlan::found(outcome.unwrap().ship, job.inputs()));
}

/// With a window that cuts the work short, and its orders given out.
pub fn job_with_a_fleet() -> Job {
    let mut job = Job::new(small_yard(1), UserEntries::default());
    job.set_settings(Settings {
        time_limit: Duration::from_secs(600),
        window: Some(Time::from_secs(900)),
        ..job.settings
    });
    job.set_figures(Figures { shift_start: "22:00".parse().ok(), ..job.figures });
    with_fleet(&mut job, "East@2,West");
    job.issue_orders(TONIGHT);
    job
}

#[test]
fn several_blocks_start_with_one_fleet_and_the_next_yard_keeps_all_but_its_places() {
    let is_shared = |opened: OpenedYard| Job::new(opened, UserEntries::default()).fleet.is_shared;
    let mut on_rails = small_yard(1);
    Arc::make_mut(&mut on_rails.yard.blocks[0]).rail_ends = true;
    assert_eq!([small_yard(1), small_yard(1).block().into(), on_rails].map(is_shared), [true, false, false]);
    let job = job_with_a_fleet();
    let next = Job::new(small_yard(2), job.entered.clone());
    assert_eq!(
        (next.fleet.fleet.roster.to_string(), &next.fleet.fleet.breaks),
        ("East, West".into(), &job.fleet.fleet.breaks)
    );
    assert_eq!(next.figures.issue, None);
}

#[test]
fn only_other_sheets_take_the_next_issue_number() {
    let mut job = job_with_a_fleet();
    let issue = |job: &mut Job| {
        let before = job.plan_figures().issue.is_some();
        job.issue_orders(TONIGHT);
        (before, job.plan_figures().issue.unwrap().number)
    };
    with_fleet(&mut job, "East@2,West");
    assert_eq!(issue(&mut job), (true, 1));
    with_fleet(&mut job, "East@2");
    assert_eq!(issue(&mut job), (false, 2));
    job.set_figures(Figures { shift_start: "21:00".parse().ok(), ..job.figures });
    assert_eq!(
        (job.is_out_of_date(), job.fleet.fleet.breaks.words(job.figures.shift_start)),
        (true, "22:05–22:10".into())
    );
    assert_eq!(issue(&mut job), (false, 3));
}

#[test]
fn a_fleets_plan_file_opens_with_its_fleet_and_its_issue() {
    let job = job_with_a_fleet();
    let ship = &job.plan.as_ref().unwrap().ship;
    let opened = Job::new(
        read_yard_json(&ship_plan_json(ship, Some(&job.plan_figures()), &Default::default())).unwrap(),
        UserEntries::default(),
    );
    assert_eq!(
        (opened.fleet.shared().unwrap().roster.to_string(), opened.plan_figures()),
        ("East@Block 2, West".into(), job.figures)
    );
    let reopened = &opened.plan.as_ref().unwrap().ship;
    assert_eq!((reopened, opened.is_out_of_date()), (ship, false));
}

#[test]
fn only_containers_and_sizes_count_as_an_edited_yard() {
    let mut job = solved_job();
    slow_down(&mut job, 0);
    job.allow_sending_away(true);
    assert!(!job.has_edited_stacks());
    for unedited in [job.unedited.clone(), None] {
        let mut job = Job { unedited, ..job.clone() };
        job.set_block(1, Block { max_tiers: 5, ..Block::clone(&job.yard.blocks[1]) });
        assert!(job.has_edited_stacks());
    }
}

fn ticked_job() -> Job {
    let mut job = solved_job();
    let ticks = job.plan.as_ref().unwrap().ship.all_ticks().into_iter().take(1).collect();
    job.set_report(ShiftReport { ticks, ..ShiftReport::default() }, "2030-03-05".parse().unwrap());
    job
}

fn planned_again(job: &Job) -> Job {
    let (workers, cache, plan) = (Threads::new(Some(1)).unwrap(), BayCache::default(), job.plan.as_ref().unwrap());
    job.planned_again(block_on(job.replan(plan, job.standing().unwrap()).run(&workers, &cache)).unwrap(), None)
}

#[test]
fn a_night_under_way_comes_back_from_a_link() {
    for job in [ticked_job(), planned_again(&ticked_job())] {
        let back = Snapshot::from_record(&Snapshot { job: job.clone(), open_block: 0 }.record()).unwrap().job;
        let (own, read) = (job.plan.as_ref().unwrap(), back.plan.as_ref().unwrap());
        assert_eq!((&read.ship, &read.report, read.issue), (&own.ship, &own.report, own.issue));
        assert!(back.is_under_way() && !back.is_out_of_date() && !back.wants_solving());
    }
}

#[test]
fn an_edit_is_planned_for_unless_its_bay_has_ticks() {
    let job = ticked_job();
    let ticked = *job.plan.as_ref().unwrap().report.ticks.keys().next().unwrap();
    let emptied = |bay: usize| {
        let (mut job, mut block) = (job.clone(), Block::clone(&job.yard.blocks[ticked.block]));
        block.bays[bay].layout_mut().unwrap().stacks.iter_mut().for_each(|stack| stack.containers.clear());
        job.set_block(ticked.block, block);
        job
    };
    assert!(matches!(emptied(ticked.bay).standing(), Err(NoStanding::Edited { .. })));
    let other = (ticked.bay + 1) % 3;
    let next = planned_again(&emptied(other));
    let plan = &next.plan.as_ref().unwrap().ship.plans[ticked.block];
    assert_eq!((plan.block.bays[other].layout().unwrap().containers().count(), plan.bays[other].moves.len()), (0, 0));
    assert!(next.has_edited_stacks());
}
