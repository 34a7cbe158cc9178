//! For tests: small random bays, and exhaustive searches that know only the rules of `Layout`.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::BayProblem;
use crate::model::random::{Rng, below, rng};
use crate::model::test_scale::{cases, extra_size};
use crate::model::yard::{
    Container, CraneMotion, LANE, Layout, Length, Move, MoveGeometry, Recipe, Rules, Special, Stack, Time, Timing,
    generate,
};

/// Crowded bays with ties, other ships and locked stacks: `count` under each pair of rules, as many again with
/// lengths and special cargo, as many of either kind with a lane, and twice as many with sending away.
/// The test scale raises their number, and the size of some.
pub fn small_bays(seed: u64, count: usize, most_containers: usize) -> impl Iterator<Item = BayProblem> {
    let mut cargo_rng = rng(!seed);
    let with_cargo = alike_bays(seed + 1000, count, most_containers).map(move |bay| with_cargo(bay, &mut cargo_rng));
    let mut lane_rng = rng(seed + 3000);
    let with_lane = alike_bays(seed + 2000, count, most_containers - 1).map(move |bay| {
        let bay = bay.with_lane(1 + below(&mut lane_rng, 3));
        if below(&mut lane_rng, 3) == 0 { self::with_cargo(bay, &mut lane_rng) } else { bay }
    });
    alike_bays(seed, count, most_containers).chain(with_cargo).chain(with_lane).chain(sending_bays(
        seed,
        2 * count,
        most_containers,
    ))
}

/// Bays in which more containers are for other ships, and may be sent away. Some have cargo, and some a lane.
pub fn sending_bays(seed: u64, count: usize, most_containers: usize) -> impl Iterator<Item = BayProblem> {
    let mut rng = rng(seed + 5000);
    alike_bays(seed + 4000, count, most_containers).map(move |mut bay| {
        bay.rules.send_away = true;
        bay.rules.lane = usize::from(below(&mut rng, 5) == 0);
        for container in bay.layout.stacks.iter_mut().flat_map(|stack| &mut stack.containers) {
            container.order = container.order.filter(|_| below(&mut rng, 5) > 0);
        }
        if below(&mut rng, 2) == 0 { with_cargo(bay, &mut rng) } else { bay }
    })
}

pub fn alike_bays(seed: u64, count: usize, most_containers: usize) -> impl Iterator<Item = BayProblem> {
    let mut rng = rng(seed);
    // Exhaustive search takes about ten times as long for each further container, so larger bays are that much rarer.
    let extra =
        |round: usize| (1..=extra_size()).filter(|&step| (round + 1).is_multiple_of(10usize.pow(step as u32))).count();
    let each = (0..cases(count)).flat_map(|round| Rules::all().map(move |rules| (round, rules)));
    each.map(move |(round, rules)| small_bay(&mut rng, rules, most_containers + extra(round)))
}

/// Gives the containers lengths, special cargo or both, frees some classes, and makes some locked stacks unknown.
pub fn with_cargo(mut problem: BayProblem, rng: &mut Rng) -> BayProblem {
    let style = below(rng, 3);
    let class = |rng: &mut Rng| [Special::OutOfGauge, Special::Reefer, Special::Hazardous][below(rng, 3)];
    problem.rules.movable = (0..below(rng, 3)).map(|_| class(rng)).collect();
    let length = |rng: &mut Rng| {
        [Some(Length::Feet20), Some(Length::Feet20), Some(Length::Feet40), Some(Length::Feet45), None][below(rng, 5)]
    };
    for stack in &mut problem.layout.stacks {
        stack.unknown = stack.locked && below(rng, 3) == 0;
        let usual = length(rng);
        for (tier, container) in stack.containers.iter_mut().enumerate() {
            if style != 0 {
                container.length = if below(rng, 6) == 0 { length(rng) } else { usual };
            }
            if style != 1 && below(rng, if tier == 0 { 3 } else { 9 }) == 0 {
                container.special = (0..below(rng, 3)).map(|_| class(rng)).collect();
                container.made_up = container.special.is_empty();
            }
        }
    }
    problem
}

fn small_bay(rng: &mut Rng, rules: Rules, most_containers: usize) -> BayProblem {
    let sizes = [(1, 3), (2, 3), (3, 2), (3, 3), (3, 3), (3, 4), (4, 2), (4, 3), (4, 3), (4, 4), (5, 2), (5, 3)];
    let (width, max_tiers) = sizes[below(rng, sizes.len())];
    let mut stacks = vec![Stack::default(); width];
    let orders = 2 + below(rng, 7);
    let container = |rng: &mut Rng| Container::numbered((below(rng, orders + 2) as u32).saturating_sub(1));
    for _ in 0..(most_containers - below(rng, 2)).min(width * max_tiers - below(rng, 4)) {
        let with_room: Vec<usize> = (0..width).filter(|&index| stacks[index].height() < max_tiers).collect();
        stacks[with_room[below(rng, with_room.len())]].containers.push(container(rng));
    }
    if below(rng, 3) == 0 {
        let containers = (0..below(rng, max_tiers + 1)).map(|_| container(rng)).collect();
        stacks.insert(below(rng, width + 1), Stack { containers, locked: true, unknown: false });
    }
    BayProblem { layout: Layout::of(stacks), max_tiers, rules, timing: Timing::default() }
}

pub fn generated(recipe: Recipe) -> Vec<BayProblem> {
    let block = generate(&recipe).unwrap();
    block.bays.iter().filter_map(|bay| Some(BayProblem::new(&block, bay.layout()?))).collect()
}

/// The bay with the usual crane, one whose travel outweighs its hoisting, or one with no ramps or locking time.
pub fn with_crane(mut problem: BayProblem) -> BayProblem {
    let mut crane = CraneMotion::default();
    match problem.layout.containers().filter_map(|container| container.order).sum::<u32>() % 3 {
        0 => {}
        1 => (crane.stack_pitch_m, crane.hoist.empty_m_per_min, crane.hoist.loaded_m_per_min) = (30.0, 900.0, 600.0),
        _ => (crane.trolley.ramp_m, crane.hoist.ramp_m, crane.lock_s_per_tier) = (0.0, 0.0, 0.0),
    }
    problem.timing.crane = Some(crane);
    problem
}

/// Replays the moves, which must all be legal.
pub fn replay(problem: &BayProblem, moves: &[Move]) -> Layout {
    let mut layout = problem.layout.clone();
    for &step in moves {
        assert_eq!(layout.allows(step, problem.max_tiers, problem.rules), Ok(()), "{problem:?}");
        layout.apply(step);
    }
    assert_eq!(layout.lane.containers, [], "{problem:?}");
    layout
}

/// A bay part of the way through a plan. The containers below each stack's floor are never to move.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub layout: Layout,
    pub floors: Vec<usize>,
    pub trolley: usize,
}

impl Position {
    pub fn start(problem: &BayProblem) -> Self {
        Self {
            layout: problem.layout.clone(),
            floors: problem.layout.stacks.iter().map(|stack| stack.fixed_height(problem.rules.movable)).collect(),
            trolley: 0,
        }
    }

    pub fn after(&self, step: Move, settles: bool) -> Self {
        let mut next = Self { trolley: step.to, ..self.clone() };
        next.layout.apply(step);
        if settles && !step.sends_away() {
            next.floors[step.to] += 1;
        }
        next
    }

    /// Every legal move, with its time.
    fn moves<'a>(&'a self, problem: &'a BayProblem) -> impl Iterator<Item = (Move, Time)> + 'a {
        let layout = &self.layout;
        let is_loose =
            move |step: &Move| step.from == LANE || layout.stacks[step.from].height() > self.floors[step.from];
        layout.legal_moves(problem.max_tiers, problem.rules).filter(is_loose).map(move |step @ Move { from, to }| {
            let from_tier = layout.stack(from).height() - 1;
            let to_tier = if step.sends_away() { 0 } else { layout.stack(to).height() };
            (step, move_time(problem, MoveGeometry { trolley_at: self.trolley, from, from_tier, to, to_tier }))
        })
    }

    /// With their floors. The lane is among them.
    fn unlocked(&self) -> impl Iterator<Item = (&Stack, usize)> {
        let stacks = self.layout.stacks.iter().zip(self.floors.iter().copied());
        stacks.filter(|(stack, _)| !stack.locked).chain([(&self.layout.lane, 0)])
    }

    /// Each stack's floor and containers, and the trolley where it matters.
    fn packed(&self, problem: &BayProblem) -> Vec<u8> {
        let mut bytes = vec![if problem.timing.crane.is_some() { self.trolley as u8 } else { 0 }];
        for (stack, floor) in self.unlocked() {
            let byte = |one: &Container| {
                let is_sendable = problem.rules.send_away && one.may_be_sent_away();
                let order = if is_sendable { 15 } else { one.order.unwrap_or(0) as u8 };
                order | (one.footprint() as u8) << 4 | u8::from(one.has_roof()) << 6
            };
            bytes.extend(stack.containers.iter().map(byte));
            bytes.push(0x80 | floor as u8);
        }
        bytes
    }
}

fn move_time(problem: &BayProblem, at: MoveGeometry) -> Time {
    problem.timing.crane.map_or(problem.timing.per_move, |crane| crane.phases(at, problem.max_tiers).total())
}

/// The best `BaySolution::rank` that any plan has under the no-worse rules, by Dijkstra's algorithm.
pub fn best_rank(problem: &BayProblem) -> (bool, usize, Time) {
    let rules = problem.rules;
    let mut positions = vec![Position::start(problem)];
    let mut least = HashMap::from([(positions[0].packed(problem), Time::ZERO)]);
    let mut queue = BinaryHeap::from([Reverse((Time::ZERO, 0))]);
    let mut best = (true, usize::MAX, Time::ZERO);
    while let Some(Reverse((time, index))) = queue.pop().filter(|_| best.0) {
        let here: Position = positions[index].clone();
        let is_no_worse = here.layout.is_segregated(rules) || !problem.layout.is_segregated(rules);
        if is_no_worse && here.layout.lane.containers.is_empty() {
            best = best.min((!here.layout.is_sorted(rules), here.layout.blocking(), time));
        }
        for (step, taken) in here.moves(problem) {
            let (next, time) = (here.after(step, false), time + taken);
            if least.get(&next.packed(problem)).is_none_or(|&known| time < known) {
                least.insert(next.packed(problem), time);
                queue.push(Reverse((time, positions.len())));
                positions.push(next);
            }
        }
    }
    best
}

/// Whether some plan within `allowance` sorts the bay, and moves just the containers above the floors.
pub fn has_plan(problem: &BayProblem, from: &Position, allowance: Time) -> bool {
    let top = problem.max_tiers - 1;
    let quickest = move_time(problem, MoveGeometry { trolley_at: 0, from: 0, from_tier: top, to: 1, to_tier: top });
    let mut most_left = HashMap::new();
    let mut open = vec![(from.clone(), allowance)];
    while let Some((here, left)) = open.pop() {
        let loose: usize = here.unlocked().map(|(stack, floor)| stack.height() - floor).sum();
        if quickest * loose as i64 > left || most_left.get(&here.packed(problem)).is_some_and(|&known| known >= left) {
            continue;
        }
        if loose == 0 && here.layout.is_sorted(problem.rules) {
            return true;
        }
        most_left.insert(here.packed(problem), left);
        for (step, taken) in here.moves(problem) {
            open.push((here.after(step, false), left - taken));
            if step.to == LANE || step.sends_away() {
                continue;
            }
            let settled = here.after(step, true);
            let onto = &settled.layout.stacks[step.to];
            if onto.height() == settled.floors[step.to] && onto.blocking() == 0 {
                open.push((settled, left - taken));
            }
        }
    }
    false
}

/// For 1 cleared, 2 and so on, as far as any plan gets: the fewest moves that clear at least so many, with the lane empty.
pub fn fewest_moves_to_clear(problem: &BayProblem) -> Vec<usize> {
    let (mut fewest, mut layer) = (Vec::new(), vec![problem.layout.clone()]);
    let mut seen = std::collections::HashSet::from([problem.layout.clone()]);
    for moves in 1.. {
        let after_one = |layout: &Layout| {
            Vec::from_iter(layout.legal_moves(problem.max_tiers, problem.rules).map(|step| layout.after(&[step])))
        };
        layer = layer.iter().flat_map(after_one).filter(|layout| seen.insert(layout.clone())).collect();
        let ends = layer.iter().filter(|layout| layout.lane.containers.is_empty());
        let most = ends.map(|layout| problem.layout.blocking().saturating_sub(layout.blocking())).max();
        fewest.resize(fewest.len().max(most.unwrap_or_default()), moves);
        if layer.is_empty() || fewest.len() == problem.layout.blocking() {
            break;
        }
    }
    fewest
}
