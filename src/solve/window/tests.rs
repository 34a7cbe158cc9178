//! The searches for a short window against exhaustive search, on small yards of every kind.

use super::choice::RungChoice;
use super::exact::{Exact, Scope};
use super::problem::{Fit, Rung, WindowProblem, worth_of};
use super::search::WindowSearch;
use crate::model::check::check;
use crate::model::plan::{Aim, BayPlan, BayStatus, Plan};
use crate::model::random::{Rng, below, rng};
use crate::model::yard::{Bay, BayContent, Block, CraneStart, Time};
use crate::solve::cranes::{self, CraneProblem, RouteTimer};

const CASES: u64 = 100;

fn seconds(rng: &mut Rng, least: usize, most: usize) -> Time {
    Time::from_secs((least + below(rng, most - least + 1)) as i64)
}

/// Travel and the safety distance are large beside the work, so that they decide what fits.
fn random_case(seed: u64) -> (Block, WindowProblem) {
    let rng = &mut rng(seed);
    loop {
        let grain = [1, 10][below(rng, 2)];
        let ladder = |rng: &mut Rng| {
            let mut rungs = vec![Rung::default()];
            for last in 0..1 + below(rng, 2) {
                let (work, worth) = (seconds(rng, 1, 40 / grain) * grain as i64, worth_of(seconds(rng, 1, 5)));
                rungs.push(Rung { work: rungs[last].work + work, worth: rungs[last].worth + worth });
            }
            rungs
        };
        let ladders: Vec<Vec<Rung>> = (0..3 + below(rng, 3)).map(|_| ladder(rng)).collect();
        let work = || ladders.iter().map(|rungs| rungs[rungs.len() - 1].work);
        let mut number = 0;
        let bays = work().map(|work| {
            number += 1 + below(rng, 2) as u32;
            Bay { number, content: BayContent::Work(work) }
        });
        let mut block = Block::new("Small", bays.collect());
        block.timing.travel = seconds(rng, 1, 6);
        block.timing.safety_bays = 1 + below(rng, 3) as u32;
        let cranes = 1 + below(rng, 3);
        if seed % 2 == 1 {
            block.timing.per_trip = seconds(rng, 0, 4);
            block.rail_ends = below(rng, 2) == 0;
            let start =
                |_| CraneStart { bay: (below(rng, 2) == 0).then(|| below(rng, 9) as u32), ready: seconds(rng, 0, 15) };
            block.crane_starts = (0..cranes).map(start).collect();
        }
        let whole = CraneProblem::new(&block, work(), cranes);
        if cranes::validate(&whole).is_ok() {
            let window = seconds(rng, 10, 10 + work().sum::<Time>().secs() as usize / cranes);
            return (block, WindowProblem { whole, ladders, window });
        }
    }
}

/// Every allowed rung of every job, at every place in every route.
fn exhaustive(
    problem: &WindowProblem,
    scope: Scope,
    timer: &mut RouteTimer,
    choice: &mut RungChoice,
    job: usize,
) -> i64 {
    if job == problem.ladders.len() {
        return if choice.makespan(problem, timer) <= problem.window { problem.worth(&choice.rungs) } else { 0 };
    }
    let mut best = exhaustive(problem, scope, timer, choice, job + 1);
    let top = problem.ladders[job].len() - 1;
    for rung in if scope == Scope::WholeBays { top } else { 1 }..=top {
        choice.rungs[job] = rung;
        for crane in 0..choice.routes.len() {
            for place in 0..=choice.routes[crane].len() {
                choice.routes[crane].insert(place, job);
                let load: Time = choice.routes.iter().flatten().map(|&job| choice.rung(problem, job).work).sum();
                if load <= problem.window * choice.routes.len() as i64 {
                    best = best.max(exhaustive(problem, scope, timer, choice, job + 1));
                }
                choice.routes[crane].remove(place);
            }
        }
    }
    choice.rungs[job] = 0;
    best
}

fn most_worth(problem: &WindowProblem, scope: Scope) -> i64 {
    exhaustive(problem, scope, &mut RouteTimer::new(&problem.whole), &mut RungChoice::idle(problem), 0)
}

fn assert_fits(block: &Block, problem: &WindowProblem, fit: &Fit, seed: u64) {
    let bay = |(job, bay): (usize, &Bay)| {
        let work = problem.ladders[job][fit.rungs[job]].work;
        BayPlan { bay: bay.number, moves: Vec::new(), work, lower_bound: work, status: BayStatus::Partial }
    };
    // These plans stop anywhere, whether or not the window calls for it.
    let bays = block.bays.iter().enumerate().map(bay).collect();
    assert_eq!(
        check(&Plan {
            block: block.clone(),
            bays,
            schedule: fit.schedule.clone(),
            window: None,
            aim: Aim::Ship,
            cut_by_window: false,
            shares_fleet: false
        }),
        [],
        "seed {seed}"
    );
    assert!(fit.schedule.makespan <= problem.window && fit.worth == problem.worth(&fit.rungs), "seed {seed}");
}

#[test]
fn branch_and_bound_alone_matches_exhaustive_search_and_its_bound_holds() {
    for seed in 0..CASES {
        let (block, problem) = random_case(seed);
        for scope in [Scope::WholeBays, Scope::AllRungs] {
            let (exact, mut best) = (Exact::new(&problem, scope), RungChoice::idle(&problem).fit(&problem));
            exact.improve(&mut best, &|| false, &mut |fit| assert_fits(&block, &problem, fit, seed));
            // Routes alone cannot say who waits for whom, so the exact search may fit more.
            let most = most_worth(&problem, scope);
            assert!(exact.upper_bound() >= best.worth && best.worth >= most, "seed {seed}: {best:?} against {most}");
        }
    }
}

#[test]
fn the_whole_search_does_as_well_as_any_choice_of_whole_or_cut_bays() {
    let mut gains_from_cutting = 0;
    for seed in CASES..CASES + 50 {
        let (block, problem) = random_case(seed);
        let search = WindowSearch {
            rehandle_worth: worth_of(Time::from_secs(1)),
            seed,
            stop_annealing: &|| false,
            stop: &|| false,
        };
        let best =
            search.run(std::slice::from_ref(&problem), &mut |fit| assert_fits(&block, &problem, fit, seed)).unwrap();
        assert_fits(&block, &problem, &best, seed);
        assert!(best.worth >= most_worth(&problem, Scope::AllRungs), "seed {seed}");
        gains_from_cutting += u64::from(best.worth > most_worth(&problem, Scope::WholeBays));
    }
    assert!(gains_from_cutting > 10, "{gains_from_cutting}");
}
