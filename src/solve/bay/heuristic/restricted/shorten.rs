//! Grades a plan for a restricted bay, and takes out the detours that its legs leave between them.

use crate::solve::bay::heuristic::record::{Grade, Record};
use crate::solve::bay::skyline::{Step, TRUCK};
use crate::solve::bay::stacks::Stacks;
use crate::solve::effort::{Effort, MICROSECOND};

const MOST_EFFORT: Effort = 2000 * MICROSECOND;

/// The grade of each prefix of a plan that leaves the lane empty and keeps a segregation that held at the start, from the empty one on.
pub fn prefix_grades<'a>(start: &Stacks, steps: &'a [Step]) -> impl Iterator<Item = Grade> + 'a {
    let was_segregated = start.is_segregated();
    let mut stacks = start.clone();
    (0..=steps.len()).filter_map(move |moves| {
        steps[..moves].last().inspect(|&&step| stacks.shift(step));
        let blocking = stacks.blocking();
        let is_segregated = stacks.is_segregated();
        ((is_segregated || !was_segregated) && stacks.skyline.is_lane_empty()).then_some(Grade {
            unsorted: blocking > 0 || !is_segregated,
            blocking,
            moves,
        })
    })
}

pub fn best_prefix(start: &Stacks, steps: &[Step]) -> Record {
    let grade = prefix_grades(start, steps).min().expect("the empty prefix has a grade");
    Record { grade, steps: steps[..grade.moves].to_vec() }
}

/// Joins two moves of one container wherever the plan stays legal and ends the same. Also returns the effort.
pub fn shortened(start: &Stacks, mut steps: Vec<Step>) -> (Vec<Step>, Effort) {
    let Some(end) = start.after(&steps) else { return (steps, 0) };
    let ends_the_same = |trial: &Vec<Step>| {
        start.after(trial).is_some_and(|other| {
            end.unlocked().into_iter().all(|stack| other.containers(stack) == end.containers(stack))
        })
    };
    let mut effort = 0;
    let mut first = 0;
    while first < steps.len() && effort < MOST_EFFORT {
        let shorter = next_move_of(&steps, first)
            .and_then(|second| joined(&steps, first, second).into_iter().find(ends_the_same));
        effort += 40 * steps.len() as Effort;
        match shorter {
            Some(shorter) => steps = shorter,
            None => first += 1,
        }
    }
    (steps, effort)
}

/// Sends a container away at its first move where it moved again, and leaves one where it lay if it was sent for nothing.
/// The plan stays legal and ends no worse. Also returns the effort.
pub fn shortened_by_truck(start: &Stacks, mut steps: Vec<Step>) -> (Vec<Step>, Effort) {
    let Some(end) = start.after(&steps) else { return (steps, 0) };
    let (mut here, mut effort, mut first) = (start.clone(), 0, 0);
    while first < steps.len() && effort < MOST_EFFORT {
        let (step, mut rest) = (steps[first], steps[first..].to_vec());
        if step.sends_away() {
            rest.remove(0);
        } else if here.can_send(step.from()) {
            let later = Vec::from_iter(std::iter::successors(next_move_of(&rest, 0), |&at| next_move_of(&rest, at)));
            later.into_iter().rev().for_each(|at| _ = rest.remove(at));
            rest[0] = Step::new(step.from(), TRUCK);
        }
        effort += 40 * rest.len() as Effort;
        if first + rest.len() < steps.len() && here.after(&rest).is_some_and(|other| other.is_as_sorted_as(&end)) {
            steps.splice(first.., rest);
        } else {
            here.shift(step);
            first += 1;
        }
    }
    (steps, effort)
}

fn next_move_of(steps: &[Step], index: usize) -> Option<usize> {
    let stack = steps[index].end();
    let mut buried = 0;
    (index + 1..steps.len()).find(|&later| {
        buried += i32::from(steps[later].end() == stack) - i32::from(steps[later].from() == stack);
        buried < 0
    })
}

/// The plan with both moves made as one, at the time of either. A container that came back does not move at all.
fn joined(steps: &[Step], first: usize, second: usize) -> [Vec<Step>; 2] {
    let direct = Step::new(steps[first].from(), steps[second].end());
    [(first, second), (second, first)].map(|(kept, dropped)| {
        let mut shorter = steps.to_vec();
        shorter[kept] = direct;
        shorter.remove(dropped);
        shorter.retain(|step| step.from() != step.end());
        shorter
    })
}
