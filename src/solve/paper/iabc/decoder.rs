//! From a final layout to legal moves, which the paper leaves out.
//!
//! The decoder is greedy. It places one container at a time: it clears the container and its slot, setting what is
//! in the way aside, and carries it over. It never revisits a choice, so it can miss the shortest way, or any way.

use super::aimed_bay::AimedBay;
use super::hops::Hops;
use crate::model::yard::{Move, Rank};
use crate::solve::bay::stack_set::StackSet;

/// How many containers are tried as the next to place.
const TRIES: usize = 4;
/// Lowering a full stack can displace a container. After this many rounds with no gain, the decoder is going in circles.
const PATIENCE: usize = 4;

/// A container that could be placed next. Errands that look cheaper sort first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Errand {
    estimate: usize,
    from: usize,
    /// How many containers lie beneath it.
    tier: usize,
    to: usize,
}

/// Makes moves towards the layout that the bay aims at, and says whether they reach it.
pub fn decode(bay: &mut AimedBay) -> bool {
    let (mut errands, mut chosen) = (Vec::new(), Vec::new());
    let (mut fewest_left, mut idle_rounds) = (usize::MAX, 0);
    while bay.moves_needed > 0 {
        let out_of_place = bay.out_of_place();
        idle_rounds = if out_of_place < fewest_left { 0 } else { idle_rounds + 1 };
        fewest_left = fewest_left.min(out_of_place);
        list_errands(bay, &mut errands);
        if idle_rounds > PATIENCE || !run_best(bay, &errands, &mut chosen) {
            return false;
        }
    }
    true
}

fn list_errands(bay: &AimedBay, errands: &mut Vec<Errand>) {
    errands.clear();
    for from in bay.unlocked {
        let source = &bay.piles[from];
        for tier in source.in_place..source.height {
            let rank = source.ranks[tier];
            for to in bay.homes(rank).into_iter().filter(|&to| bay.piles[to].wanted() == rank) {
                let on_container = if from == to { 0 } else { source.height - tier - 1 };
                let on_slot = bay.piles[to].height - bay.piles[to].in_place;
                errands.push(Errand { estimate: on_container + on_slot, from, tier, to });
            }
        }
    }
    errands.sort_unstable();
}

/// Runs the errand that wastes fewest moves, of the first few that can be run at all.
fn run_best(bay: &mut AimedBay, errands: &[Errand], chosen: &mut Vec<Move>) -> bool {
    let (made, needed) = (bay.moves.len(), bay.moves_needed);
    let (mut least_waste, mut tried) = (usize::MAX, 0);
    chosen.clear();
    for (index, &errand) in errands.iter().enumerate() {
        if tried == TRIES || index == 4 * TRIES {
            break;
        }
        if run(bay, errand).is_some() {
            let waste = bay.moves.len() - made + bay.moves_needed - needed;
            if waste == 0 {
                return true;
            }
            if waste < least_waste {
                least_waste = waste;
                chosen.clear();
                chosen.extend_from_slice(&bay.moves[made..]);
            }
            tried += 1;
        }
        bay.rewind(made);
    }
    chosen.iter().for_each(|&step| bay.make(step));
    tried > 0
}

fn run(bay: &mut AimedBay, errand: Errand) -> Option<()> {
    let Errand { from, tier, to, .. } = errand;
    let (made, ends, slot) = (bay.moves.len(), StackSet::only(from) | StackSet::only(to), bay.piles[to].in_place);
    let plainly = |bay: &mut AimedBay| {
        clear(bay, from, tier + 1, ends)?;
        let rest = if from == to { set_aside(bay, from, ends)? } else { from };
        clear(bay, to, slot, StackSet::only(rest) | StackSet::only(to))?;
        carry(bay, rest, to)
    };
    // In a tight bay, the container waits on the fullest stack, and what covered its slot goes where it came from.
    let by_relay = |bay: &mut AimedBay| {
        bay.rewind(made);
        let relay = (bay.with_room() & !ends).into_iter().max_by_key(|&stack| bay.piles[stack].height)?;
        clear(bay, from, tier + 1, StackSet::only(from) | StackSet::only(relay))?;
        carry(bay, from, relay)?;
        clear(bay, to, slot, StackSet::only(relay) | StackSet::only(to))?;
        carry(bay, relay, to)
    };
    plainly(bay).or_else(|| by_relay(bay))
}

/// Lowers a stack to `height`, leaving nothing on the stacks to `avoid`.
fn clear(bay: &mut AimedBay, stack: usize, height: usize, avoid: StackSet) -> Option<()> {
    while bay.piles[stack].height > height {
        set_aside(bay, stack, avoid).or_else(|| {
            let way_out = (bay.with_room() & !avoid).into_iter().min_by_key(|other| other.abs_diff(stack))?;
            open_way(bay, stack, way_out, avoid)?;
            set_aside(bay, stack, avoid)
        })?;
    }
    Some(())
}

/// Takes the top container of a stack to where it will be least trouble, and says where that is.
fn set_aside(bay: &mut AimedBay, from: usize, avoid: StackSet) -> Option<usize> {
    let rank = bay.lift(from);
    let hops = Hops::of_lifted(bay, from, !avoid);
    let to = (hops.reached & !avoid)
        .into_iter()
        .min_by_key(|&to| (4 * hops.count[to] + trouble(bay, to, rank), to.abs_diff(from)));
    bay.put(from, rank);
    hops.follow(bay, to?);
    to
}

/// What leaving a container on a stack is likely to cost later, in quarters of a move.
fn trouble(bay: &AimedBay, stack: usize, rank: Rank) -> u8 {
    let (pile, needs) = (&bay.piles[stack], bay.needs_on(stack, rank));
    if needs == 0 {
        return 0;
    }
    let is_cut_off = (bay.in_reach(stack) & bay.homes(rank)).is_empty();
    // Later loads lie lower at the end, so they tend to be wanted sooner.
    let covers_sooner = pile.height > pile.in_place && pile.top() > rank;
    let takes_a_slot = pile.height == pile.in_place && bay.is_awaited(stack);
    4 * needs + 3 * u8::from(is_cut_off && needs == 1) + 2 * u8::from(covers_sooner) + 2 * u8::from(takes_a_slot)
}

/// Takes the top container of one stack to another.
fn carry(bay: &mut AimedBay, from: usize, to: usize) -> Option<()> {
    loop {
        let rank = bay.lift(from);
        let hops = Hops::of_lifted(bay, from, StackSet::only(to));
        bay.put(from, rank);
        if hops.reached.has(to) {
            hops.follow(bay, to);
            return Some(());
        }
        open_way(bay, from, to, StackSet::only(from) | StackSet::only(to))?;
    }
}

/// Takes a container off the nearest full stack between two others, and fills none of those between them.
fn open_way(bay: &mut AimedBay, from: usize, to: usize, avoid: StackSet) -> Option<()> {
    let between = || (from.min(to) + 1..from.max(to)).filter(|&stack| (bay.unlocked & !avoid).has(stack));
    let room = |stack: usize| bay.max_tiers - bay.piles[stack].height;
    let wall = between().filter(|&stack| room(stack) == 0).min_by_key(|stack| stack.abs_diff(from))?;
    let avoid = between().filter(|&stack| room(stack) <= 1).fold(avoid, |set, stack| set | StackSet::only(stack));
    set_aside(bay, wall, avoid).map(drop)
}
