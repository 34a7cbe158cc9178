//! Around the searches: the plan that does nothing but send away, and the passes that spare trucks.

use super::BayProblem;
use super::exact::{FewestMoves, root_bound};
use super::skyline::Step;
use super::stacks::Stacks;
use crate::model::yard::{Move, Rules, Time};
use crate::solve::effort::{Effort, SLICE};

/// For the search for a plan that sends nothing away.
const EFFORT_WITHOUT_TRUCKS: Effort = 4 * SLICE;
/// By how many moves a container's move may be put off, to wait for a place in the bay.
const LONGEST_WAIT: usize = 8;

/// Sends away the other ships' containers that lie on a target and can be reached with no other move, whether or not
/// the bay's rules have sending away. Returns the moves and their time.
pub fn uncovering_by_truck(problem: &BayProblem) -> (Vec<Move>, Time) {
    let rules = Rules { send_away: true, ..problem.rules };
    let (mut layout, mut moves) = (problem.layout.clone(), Vec::new());
    // From the lane's side on, since each stack that is lowered may clear the way for the next.
    for step in (0..layout.stacks.len()).map(Move::away) {
        while layout.stack(step.from).blocking_flags().last() == Some(true)
            && layout.allows(step, problem.max_tiers, rules).is_ok()
        {
            layout.apply(step);
            moves.push(step);
        }
    }
    let work = problem.work(&moves);
    (moves, work)
}

/// A plan that ends as well and takes no longer, with as few trucks as a short look finds. It depends on nothing else,
/// so every worker makes the same of one plan.
pub(super) fn sparing_trucks(problem: &BayProblem, moves: Vec<Move>) -> Vec<Move> {
    let moves = keeping_in_bay(problem, moves);
    let has_trucks = Move::count_sent_away(&moves) > 0 && problem.is_sorted_by(&moves);
    let without = has_trucks.then(|| sorting_without_trucks(problem, moves.len())).flatten();
    without.filter(|without| problem.work(without) <= problem.work(&moves)).unwrap_or(moves)
}

fn sorting_without_trucks(problem: &BayProblem, most_moves: usize) -> Option<Vec<Move>> {
    let problem = BayProblem { rules: Rules { send_away: false, ..problem.rules }, ..problem.clone() };
    let mut search = FewestMoves::new(&problem, root_bound(&problem).filter(|&bound| bound <= most_moves)?, 0);
    while search.threshold <= most_moves && search.effort < EFFORT_WITHOUT_TRUCKS {
        if let Some(moves) = search.advance(&|| false).ok()? {
            return Some(moves);
        }
    }
    None
}

/// The plan with a place in the bay for each container that it sends away, where that ends as well and takes no longer.
/// That spares a truck and a second lift.
pub(super) fn keeping_in_bay(problem: &BayProblem, moves: Vec<Move>) -> Vec<Move> {
    if Move::count_sent_away(&moves) == 0 {
        return moves;
    }
    let mut here = Stacks::new(problem);
    let mut steps = here.skyline.as_steps(&moves);
    let Some(end) = here.after(&steps) else { return moves };
    let (mut done, work) = (0, problem.work(&moves));
    while let Some(&step) = steps.get(done) {
        let is_as_good = |rest: &Vec<Step>| {
            here.after(rest).is_some_and(|other| other.is_as_sorted_as(&end))
                && problem.work(&here.skyline.as_moves(&[&steps[..done], rest].concat())) <= work
        };
        match step.sends_away().then(|| with_first_kept(&here, &steps[done..]).find(is_as_good)).flatten() {
            Some(rest) => _ = steps.splice(done.., rest),
            None => {
                here.shift(step);
                done += 1;
            }
        }
    }
    here.skyline.as_moves(&steps)
}

/// The steps with the first one's container set where it blocks nothing, at once or a few moves later.
fn with_first_kept<'a>(start: &Stacks, steps: &'a [Step]) -> impl Iterator<Item = Vec<Step>> + 'a {
    let (from, rest) = (steps[0].from(), &steps[1..]);
    let mut here = start.clone();
    let mut places = Vec::new();
    for wait in 0..=rest.len().min(LONGEST_WAIT) {
        let holds_no_target = |&to: &usize| here.containers(to).iter().all(|lower| lower.rank() == here.other);
        places.extend((here.destinations(from) & here.open()).into_iter().filter(holds_no_target).map(|to| (wait, to)));
        match rest.get(wait) {
            Some(&step) if step.from() != from && step.end() != from && here.allows(step) => here.shift(step),
            _ => break,
        }
    }
    places.into_iter().map(move |(wait, to)| [&rest[..wait], &[Step::new(from, to)], &rest[wait..]].concat())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::yard::{AWAY, Clearance, Layout, Special, Timing};
    use crate::solve::bay::plain_search::{best_rank, replay, sending_bays, with_crane};
    use crate::solve::bay::solve;

    fn bay(stacks: &[&[u32]], rules: Rules) -> BayProblem {
        BayProblem { layout: Layout::from_orders(stacks), max_tiers: 4, rules, timing: Timing::default() }
    }

    #[test]
    fn uncovering_stops_at_a_target_at_special_cargo_and_at_a_stack_in_the_way() {
        let mut problem = bay(&[&[0, 1, 0, 0], &[2, 0, 3, 0], &[0, 0], &[4, 0], &[5, 0, 0]], Rules::CLASSIC);
        problem.layout.stacks[4].containers[1].special = [Special::Reefer].into_iter().collect();
        assert_eq!(uncovering_by_truck(&problem), ([0, 0, 1, 3, 4].map(Move::away).into(), Time::from_secs(600)));
        problem.rules.clearance = Clearance::SourceHeight;
        assert_eq!(uncovering_by_truck(&problem).0, [0, 0, 1, 4].map(Move::away));
    }

    #[test]
    fn a_container_waits_for_a_place_in_the_bay() {
        let problem = bay(&[&[1, 0], &[2], &[3, 0, 0]], Rules { send_away: true, ..Rules::CLASSIC });
        let moves = |pairs: &[(usize, usize)]| Vec::from_iter(pairs.iter().map(|&(from, to)| Move { from, to }));
        let sending = moves(&[(2, AWAY), (2, AWAY), (0, AWAY), (1, 2)]);
        assert_eq!(keeping_in_bay(&problem, sending), moves(&[(2, AWAY), (2, AWAY), (1, 2), (0, 1)]));
    }

    #[test]
    fn containers_are_seldom_sent_away_where_the_bay_is_sorted_as_soon_without() {
        let (mut as_soon, mut sent_all_the_same) = (0, 0);
        for problem in sending_bays(21, 40, 6).flat_map(|problem| [problem.clone(), with_crane(problem)]) {
            let solution = solve(&problem, 1, &|| false, &mut |_| {});
            replay(&problem, &solution.moves);
            let without = BayProblem { rules: Rules { send_away: false, ..problem.rules }, ..problem };
            if !solution.moves.is_empty() && best_rank(&without) == solution.rank() {
                as_soon += 1;
                sent_all_the_same += usize::from(Move::count_sent_away(&solution.moves) > 0);
            }
        }
        assert!(as_soon > 100 && sent_all_the_same * 100 <= as_soon, "{sent_all_the_same} of {as_soon}");
    }
}
