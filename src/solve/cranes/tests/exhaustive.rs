//! Plain exhaustive search, in bays and seconds as the model is stated. It shares no code with the solver.

use crate::model::yard::Time;
use crate::solve::cranes::CraneProblem;

/// A crane at a bay until a time: at work, or waiting at its start bay.
#[derive(Clone, Copy)]
struct Hold {
    crane: usize,
    bay: i64,
    end: Time,
}

/// The least makespan over every order of the jobs and every crane that `allowed` gives a job.
pub fn optimum(problem: &CraneProblem, allowed: &dyn Fn(usize, usize) -> bool) -> Option<Time> {
    let waiting = |(crane, start): (usize, &crate::model::yard::CraneStart)| {
        Some(Hold { crane, bay: start.bay?.into(), end: start.ready })
    };
    let mut stays = problem.cranes.iter().enumerate().filter_map(waiting).collect();
    let mut best = None;
    let left: Vec<usize> = (0..problem.jobs.len()).collect();
    place(problem, allowed, &left, &mut stays, Time::ZERO, &mut best);
    best
}

fn place(
    problem: &CraneProblem,
    allowed: &dyn Fn(usize, usize) -> bool,
    left: &[usize],
    stays: &mut Vec<Hold>,
    makespan: Time,
    best: &mut Option<Time>,
) {
    if best.is_some_and(|best| makespan >= best) {
        return;
    }
    if left.is_empty() {
        *best = Some(makespan);
    }
    for &job in left {
        let rest: Vec<usize> = left.iter().copied().filter(|&other| other != job).collect();
        let bay = i64::from(problem.jobs[job].bay);
        for crane in (0..problem.cranes.len()).filter(|&crane| allowed(job, crane) && reaches(problem, crane, bay)) {
            let waits = stays.iter().filter_map(|stay| wait_for(problem, stay, crane, bay));
            let end = waits.fold(problem.cranes[crane].ready, Time::max) + problem.jobs[job].work;
            stays.push(Hold { crane, bay, end });
            place(problem, allowed, &rest, stays, makespan.max(end), best);
            stays.pop();
        }
    }
}

fn reaches(problem: &CraneProblem, crane: usize, bay: i64) -> bool {
    let room = |cranes: usize| cranes as i64 * i64::from(problem.safety_bays);
    problem.rail.as_ref().is_none_or(|rail| {
        bay - room(crane) >= i64::from(*rail.start())
            && bay + room(problem.cranes.len() - 1 - crane) <= i64::from(*rail.end())
    })
}

fn wait_for(problem: &CraneProblem, stay: &Hold, crane: usize, bay: i64) -> Option<Time> {
    let (lower, upper) = (crane.min(stay.crane), crane.max(stay.crane));
    let room = (upper - lower) as i64 * i64::from(problem.safety_bays);
    let overlap = match crane.cmp(&stay.crane) {
        std::cmp::Ordering::Less => bay - stay.bay + room,
        std::cmp::Ordering::Equal => (bay - stay.bay).abs(),
        std::cmp::Ordering::Greater => stay.bay - bay + room,
    };
    let all_ready = problem.cranes[lower..=upper].iter().map(|start| start.ready).fold(stay.end, Time::max);
    (overlap > 0).then(|| all_ready + problem.per_trip + problem.travel * overlap)
}
