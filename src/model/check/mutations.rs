//! Tries to fool the checker: valid plans are changed at random, and whatever it still accepts is carried out again by
//! plainer means. Moves are replayed by the rules of `Layout`, and cranes are watched every quarter of a second.

use super::check;
use crate::model::plan::{Aim, BayStatus, CranePlan, Plan};
use crate::model::random::{Rng, below, rng};
use crate::model::test_scale::cases;
use crate::model::yard::{AWAY, Block, Length, Move, Recipe, Rules, Special, Time, generate};
use crate::solve::bay::{BayProblem, first_solution};
use crate::solve::cranes::{CraneProblem, first_schedule};

const GLANCE: Time = Time::from_millis(250);

fn valid_plan(seed: u64, rules: Rules) -> Plan {
    let mut block = generate(&Recipe { seed, bays: 6, stacks: 5, rules, ..Recipe::default() }).unwrap();
    block.timing.per_move = Time::from_secs(3);
    block.timing.travel = Time::from_secs(1);
    block.timing.per_trip = Time::from_secs((seed % 2 * 2) as i64);
    let solved = |bay: &crate::model::yard::Bay| {
        first_solution(&BayProblem::new(&block, bay.layout().unwrap())).for_bay(bay.number)
    };
    let bays: Vec<_> = block.bays.iter().map(solved).collect();
    let schedule = first_schedule(&CraneProblem::new(&block, bays.iter().map(|bay| bay.work), 2));
    Plan { block, bays, schedule, window: None, aim: Aim::Sorted, cut_by_window: false, shares_fleet: false }
}

fn any<'a, T>(items: &'a mut [T], rng: &mut Rng) -> Option<&'a mut T> {
    let index = below(rng, items.len().max(1));
    items.get_mut(index)
}

fn mutate(plan: &mut Plan, rng: &mut Rng) -> Option<()> {
    let nudge = Time::from_secs([-2, -1, 1, 2][below(rng, 4)]);
    let bay = any(&mut plan.bays, rng)?;
    let crane = any(&mut plan.schedule.cranes, rng)?;
    let layout = any(&mut plan.block.bays, rng)?.layout_mut()?;
    let stack = any(&mut layout.stacks, rng)?;
    match below(rng, 17) {
        0 => any(&mut bay.moves, rng)?.to = below(rng, 6),
        1 => *any(&mut bay.moves, rng)? = Move { from: below(rng, 5), to: below(rng, 5) },
        2 => bay.moves.get_mut(..2)?.reverse(),
        3 => bay.status = BayStatus::ALL[below(rng, BayStatus::ALL.len())],
        4 => stack.locked = true,
        5 => any(&mut stack.containers, rng)?.special = [Special::ALL[below(rng, 4)]].into_iter().collect(),
        6 => any(&mut stack.containers, rng)?.length = Some(Length::ALL[below(rng, 3)]),
        7 => any(&mut stack.containers, rng)?.order = Some(1 + below(rng, 60) as u32),
        8 => any(&mut crane.path, rng)?.time += nudge,
        9 => any(&mut crane.path, rng)?.position += [1e-7, -1e-7, 0.5, -1.0][below(rng, 4)],
        10 => _ = crane.path.remove(below(rng, crane.path.len())),
        11 => {
            let job = any(&mut crane.jobs, rng)?;
            job.start += nudge;
            job.end += nudge;
        }
        12 => plan.block.timing.per_trip += Time::from_secs(1),
        13 => any(&mut bay.moves, rng)?.to = AWAY,
        14 => any(&mut bay.moves, rng)?.from = AWAY,
        15 => plan.block.rules.send_away ^= true,
        _ => plan.block.timing.safety_bays += 1,
    }
    Some(())
}

fn assert_moves_work(plan: &Plan) {
    let block = &plan.block;
    for (bay, entry) in block.bays.iter().zip(&plan.bays) {
        let mut layout = bay.layout().unwrap().clone();
        for &step in &entry.moves {
            assert_eq!(layout.allows(step, block.max_tiers, block.rules), Ok(()), "{plan:?}");
            layout.apply(step);
        }
        assert_eq!(entry.status.is_sorted(), layout.is_sorted(block.rules), "{plan:?}");
        assert!(!matches!(entry.status, BayStatus::Partial | BayStatus::Given), "{plan:?}");
    }
}

fn assert_crane_works(block: &Block, crane: &CranePlan, lower: Option<&CranePlan>, end: Time) {
    let mut idle_for = Time::ZERO;
    let mut was_moving = false;
    for now in (0..end.millis() / GLANCE.millis()).map(|glance| GLANCE * glance) {
        let position = crane.position_at(now);
        let covered = (crane.position_at(now + GLANCE) - position).abs();
        assert!(covered <= GLANCE.secs() / block.timing.travel.secs() + 1e-5, "too fast at {now}: {crane:?}");
        let gap = lower.map_or(f64::MAX, |lower| position - lower.position_at(now));
        assert!(gap >= f64::from(block.timing.safety_bays) - 1e-5, "too close at {now}: {crane:?}");
        let job = crane.jobs.iter().find(|job| (job.start..job.end).contains(&now));
        assert!(job.is_none_or(|job| (position - f64::from(job.bay)).abs() < 1e-5), "away at {now}: {crane:?}");
        let is_moving = covered > 0.0 && job.is_none();
        assert!(!is_moving || was_moving || idle_for >= block.timing.per_trip, "no trip time at {now}: {crane:?}");
        idle_for = if is_moving || job.is_some() { Time::ZERO } else { idle_for + GLANCE };
        was_moving = is_moving;
    }
}

#[test]
fn whatever_the_checker_accepts_can_be_carried_out() {
    let rng = &mut rng(12);
    let mut accepted = 0;
    let mut refused = 0;
    for (seed, rules) in (0..).zip(Rules::all()) {
        let valid = valid_plan(seed, Rules { send_away: seed % 2 == 0, ..rules });
        assert_eq!(check(&valid), []);
        for _ in 0..cases(400) {
            let mut plan = valid.clone();
            for _ in 0..=below(rng, 3) {
                if plan.schedule.cranes.iter().all(|crane| !crane.path.is_empty()) {
                    mutate(&mut plan, rng);
                }
            }
            if !check(&plan).is_empty() {
                refused += 1;
                continue;
            }
            accepted += usize::from(plan != valid);
            assert_moves_work(&plan);
            let cranes = &plan.schedule.cranes;
            for (index, crane) in cranes.iter().enumerate() {
                assert_crane_works(&plan.block, crane, cranes[..index].last(), plan.schedule.makespan);
            }
        }
    }
    assert!(accepted > 100 && refused > 1000, "{accepted} accepted, {refused} refused");
}
