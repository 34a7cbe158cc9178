//! The bounds and searches against exhaustive search.

use std::ops::ControlFlow::Continue;

use super::cases::{Case, block, pick};
use super::exhaustive::optimum;
use super::{seeds, solved};
use crate::model::plan::ScheduleStatus;
use crate::model::random::{below, rng};
use crate::model::yard::Time;
use crate::solve::cranes::assign::{AssignmentBeam, Capacities, Coverage};
use crate::solve::cranes::model::CraneModel;
use crate::solve::cranes::order::{Verdict, order_within};
use crate::solve::cranes::sweep::best_sweep;
use crate::solve::cranes::{bounds, lower_bound, paths};
use crate::solve::effort::Meter;

const AMPLE: u64 = 20 * (1 << 30);

/// Small cases with work to do, each with its optimum.
fn small_cases(count: u64) -> impl Iterator<Item = (u64, Case, Time)> {
    (0..seeds(count)).filter_map(|seed| {
        let case = if seed % 3 == 0 { Case::random(seed, 5, 6) } else { Case::random(seed, 6, 3) };
        let least = optimum(&case.problem, &|_, _| true).expect("every job is in reach");
        (least > Time::ZERO).then_some((seed, case, least))
    })
}

fn horizon(model: &CraneModel, makespan: Time) -> i64 {
    makespan.millis() + model.trip
}

/// Only then can the timeline start a job later than the pairwise rule does.
fn may_pin(model: &CraneModel) -> bool {
    model.trip > 0 && model.cranes.len() > 2
}

#[test]
fn the_search_proves_the_optimum() {
    let (mut all, mut proven) = (0, 0);
    for (seed, case, least) in small_cases(1000) {
        let may_stay_open = may_pin(&CraneModel::new(&case.problem));
        let schedule = solved(&case, if may_stay_open { 30 } else { 3000 });
        assert!(schedule.lower_bound <= least && least <= schedule.makespan, "seed {seed}");
        let is_proven = schedule.status == ScheduleStatus::Optimal;
        assert!(is_proven || may_stay_open, "seed {seed}: {:?}", case.problem);
        (all, proven) = (all + 1, proven + u64::from(is_proven));
    }
    assert!(proven * 1000 >= all * 995, "{proven} of {all}");
}

#[test]
fn each_bound_is_at_most_the_optimum_and_often_meets_it() {
    let each = [bounds::longest_job, bounds::shared_load, bounds::heaviest_crane, bounds::crowding];
    let mut met = [0; 4];
    for (seed, case, least) in small_cases(500) {
        let model = CraneModel::new(&case.problem);
        let (values, horizon) = (each.map(|bound| bound(&model)), horizon(&model, least));
        assert!(values.iter().all(|&value| value <= horizon), "seed {seed}: {values:?} against {horizon}");
        assert!(lower_bound(&case.problem) <= least, "seed {seed}");
        for model in [&model, &model.mirrored()] {
            assert!(Capacities::new(model, horizon, &mut Meter::new(|| false)).is_some(), "seed {seed}");
        }
        met.iter_mut().zip(values).for_each(|(met, value)| *met += u32::from(value == horizon));
    }
    assert!(met.iter().all(|&count| count >= 10), "{met:?}");
}

/// Random cranes for the jobs, with the optimum over all their orders.
fn assigned_cases(count: u64) -> impl Iterator<Item = (u64, Case, CraneModel, Vec<usize>, i64)> {
    (0..seeds(count)).filter_map(|seed| {
        let (case, rng) = (Case::random(seed, 7, 4), &mut rng(seed));
        let model = CraneModel::new(&case.problem);
        let crane_of: Vec<usize> =
            (0..model.jobs()).map(|job| model.nearest_able(below(rng, model.cranes.len()), job)).collect();
        let least = horizon(&model, optimum(&case.problem, &|job, crane| crane_of[job] == crane)?);
        (model.jobs() > 0).then_some((seed, case, model, crane_of, least))
    })
}

#[test]
fn no_order_beats_a_sweep_when_cranes_start_freely() {
    for (seed, _, model, crane_of, least) in assigned_cases(600) {
        if model.starts_freely() && !may_pin(&model) {
            assert_eq!(best_sweep(&model, &crane_of).horizon, least, "seed {seed}");
        }
    }
}

#[test]
fn the_order_search_finds_the_best_order_and_refutes_any_shorter() {
    for (seed, case, model, crane_of, least) in assigned_cases(1000) {
        let within = |horizon| order_within(&model, &crane_of, horizon, &mut Meter::new(|| false), AMPLE);
        assert!(matches!(within(least - 1), Verdict::Impossible), "seed {seed}");
        match within(least) {
            Verdict::Within(timetable) => {
                assert_eq!(case.checked(paths::schedule(&model, &timetable, 0)).makespan, model.makespan(least));
            }
            Verdict::Unknown => assert!(may_pin(&model), "seed {seed}"),
            Verdict::Impossible => panic!("seed {seed}"),
        }
    }
}

fn visited(model: &CraneModel, beam: AssignmentBeam) -> (Vec<Vec<usize>>, bool) {
    let mut all = Vec::new();
    let exhaustive = beam.search(model, &mut Meter::new(|| false), &mut |crane_of, _| {
        all.push(crane_of.to_vec());
        Continue(())
    });
    (all, exhaustive)
}

fn skips_a_crane(crane_of: &[usize]) -> bool {
    crane_of.iter().any(|&crane| crane > 0 && !crane_of.contains(&(crane - 1)))
}

fn assignments(model: &CraneModel) -> impl Iterator<Item = Vec<usize>> {
    let (jobs, cranes) = (model.jobs() as u32, model.cranes.len());
    (0..cranes.pow(jobs)).map(move |code| (0..jobs).map(|job| code / cranes.pow(job) % cranes).collect())
}

fn best_of_all_sweeps(model: &CraneModel) -> i64 {
    assignments(model).map(|crane_of| best_sweep(model, &crane_of).horizon).min().expect("there is a crane")
}

/// Every pruning rule at once: a rule that cut a single assignment too many would fail here.
#[test]
fn no_assignment_within_the_horizon_is_pruned() {
    for (seed, _, model, crane_of, horizon) in assigned_cases(300) {
        let mirrored = crane_of.iter().rev().map(|crane| model.cranes.len() - 1 - crane).collect();
        for (model, crane_of) in [(model.mirrored(), mirrored), (model, crane_of)] {
            let (all, exhaustive) =
                visited(&model, AssignmentBeam { horizon, effort: AMPLE, scope: Coverage::All, salt: 0 });
            assert!(exhaustive, "seed {seed}");
            let (some, _) = visited(&model, AssignmentBeam { horizon, effort: AMPLE, scope: Coverage::Any, salt: 0 });
            assert!(!some.is_empty(), "seed {seed}");
            assert!(all.contains(&crane_of) || (model.is_free() && skips_a_crane(&crane_of)), "seed {seed}");
        }
    }
}

/// Sweeps being best, these cases can be larger: only assignments are tried.
#[test]
fn merging_and_narrow_beams_never_refute_the_optimum() {
    for seed in (0..seeds(200)).map(|half| half * 2) {
        let case = if seed % 4 == 0 { Case::random(seed, 9, 3) } else { Case::random(seed, 6, 5) };
        let model = CraneModel::new(&case.problem);
        let Some(horizon) = (model.jobs() > 0).then(|| best_of_all_sweeps(&model)) else { continue };
        for effort in [200, 2000, 8000, AMPLE] {
            let (all, exhaustive) = visited(&model, AssignmentBeam { horizon, effort, scope: Coverage::Any, salt: 0 });
            assert!(all.iter().all(|crane_of| best_sweep(&model, crane_of).horizon == horizon), "seed {seed}");
            assert!(!(all.is_empty() && exhaustive) && (exhaustive || effort < AMPLE), "seed {seed}");
        }
        assert_eq!(solved(&case, 100).makespan, model.makespan(horizon), "seed {seed}");
    }
}

/// Paper-style work in units far longer than a bay's travel, where the capacities and full sets decide.
#[test]
fn dense_blocks_match_the_best_of_all_assignments() {
    for seed in 0..seeds(6) {
        let rng = &mut rng(seed);
        let (bays, cranes) = pick(rng, &[(13, 2), (9, 3), (9, 3), (8, 4)]);
        let mut block = block((1..=bays).map(|bay| (bay, 120 * (1 + below(rng, 5) as i64))));
        block.timing.safety_bays = pick(rng, &[1, 2]);
        block.timing.travel = Time::from_secs(pick(rng, &[5, 30]));
        let case = Case::new(block, cranes);
        let (model, schedule) = (CraneModel::new(&case.problem), solved(&case, 1000));
        let horizon = best_of_all_sweeps(&model);
        assert_eq!([schedule.lower_bound, schedule.makespan], [model.makespan(horizon); 2], "seed {seed}");
        let (all, _) = visited(&model, AssignmentBeam { horizon, effort: AMPLE, scope: Coverage::All, salt: 0 });
        let within = assignments(&model).filter(|crane_of| best_sweep(&model, crane_of).horizon == horizon);
        assert_eq!(all.len(), within.filter(|crane_of| !skips_a_crane(crane_of)).count(), "seed {seed}");
    }
}
