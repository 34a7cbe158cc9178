//! From a final layout to legal moves, which the paper leaves out.
//!
//! The decoder is greedy. It settles one container at a time: it clears the container and its slot, setting what is
//! in the way aside, and carries it over. It never revisits a choice, so it can miss the shortest way, or any way.

use super::board::{Board, Rank, StackSet, members};
use super::hops::Hops;
use crate::model::yard::Move;

/// How many containers are tried as the next to settle.
const TRIES: usize = 4;
/// Lowering a full stack can unsettle a container. After this many rounds with no gain, the decoder is going in circles.
const PATIENCE: usize = 4;

/// A container that could be settled next. Errands that look cheaper sort first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Errand {
    estimate: usize,
    from: usize,
    /// How many containers lie beneath it.
    tier: usize,
    to: usize,
}

/// Makes moves towards the layout that the board aims at, and says whether they reach it.
pub fn decode(board: &mut Board) -> bool {
    let (mut errands, mut chosen) = (Vec::new(), Vec::new());
    let (mut fewest_unsettled, mut idle_rounds) = (usize::MAX, 0);
    while board.moves_needed > 0 {
        let unsettled = board.unsettled();
        idle_rounds = if unsettled < fewest_unsettled { 0 } else { idle_rounds + 1 };
        fewest_unsettled = fewest_unsettled.min(unsettled);
        list_errands(board, &mut errands);
        if idle_rounds > PATIENCE || !run_best(board, &errands, &mut chosen) {
            return false;
        }
    }
    true
}

fn list_errands(board: &Board, errands: &mut Vec<Errand>) {
    errands.clear();
    for from in members(board.unlocked) {
        let source = &board.piles[from];
        for tier in source.settled..source.height {
            let rank = source.ranks[tier];
            for to in members(board.homes(rank)).filter(|&to| board.piles[to].wanted() == rank) {
                let on_container = if from == to { 0 } else { source.height - tier - 1 };
                let on_slot = board.piles[to].height - board.piles[to].settled;
                errands.push(Errand { estimate: on_container + on_slot, from, tier, to });
            }
        }
    }
    errands.sort_unstable();
}

/// Runs the errand that wastes fewest moves, of the first few that can be run at all.
fn run_best(board: &mut Board, errands: &[Errand], chosen: &mut Vec<Move>) -> bool {
    let (made, needed) = (board.moves.len(), board.moves_needed);
    let (mut least_waste, mut tried) = (usize::MAX, 0);
    chosen.clear();
    for (index, &errand) in errands.iter().enumerate() {
        if tried == TRIES || index == 4 * TRIES {
            break;
        }
        if run(board, errand).is_some() {
            let waste = board.moves.len() - made + board.moves_needed - needed;
            if waste == 0 {
                return true;
            }
            if waste < least_waste {
                least_waste = waste;
                chosen.clear();
                chosen.extend_from_slice(&board.moves[made..]);
            }
            tried += 1;
        }
        board.rewind(made);
    }
    chosen.iter().for_each(|&step| board.make(step));
    tried > 0
}

fn run(board: &mut Board, errand: Errand) -> Option<()> {
    let Errand { from, tier, to, .. } = errand;
    let (made, ends, slot) = (board.moves.len(), 1 << from | 1 << to, board.piles[to].settled);
    let plainly = |board: &mut Board| {
        clear(board, from, tier + 1, ends)?;
        let rest = if from == to { set_aside(board, from, ends)? } else { from };
        clear(board, to, slot, 1 << rest | 1 << to)?;
        carry(board, rest, to)
    };
    // In a tight bay, the container waits on the fullest stack, and what covered its slot goes where it came from.
    let by_relay = |board: &mut Board| {
        board.rewind(made);
        let relay = members(board.with_room() & !ends).max_by_key(|&stack| board.piles[stack].height)?;
        clear(board, from, tier + 1, 1 << from | 1 << relay)?;
        carry(board, from, relay)?;
        clear(board, to, slot, 1 << relay | 1 << to)?;
        carry(board, relay, to)
    };
    plainly(board).or_else(|| by_relay(board))
}

/// Lowers a stack to `height`, leaving nothing on the stacks to `avoid`.
fn clear(board: &mut Board, stack: usize, height: usize, avoid: StackSet) -> Option<()> {
    while board.piles[stack].height > height {
        set_aside(board, stack, avoid).or_else(|| {
            let way_out = members(board.with_room() & !avoid).min_by_key(|other| other.abs_diff(stack))?;
            open_way(board, stack, way_out, avoid)?;
            set_aside(board, stack, avoid)
        })?;
    }
    Some(())
}

/// Takes the top container of a stack to where it will be least trouble, and says where that is.
fn set_aside(board: &mut Board, from: usize, avoid: StackSet) -> Option<usize> {
    let rank = board.lift(from);
    let hops = Hops::of_lifted(board, from, !avoid);
    let to = members(hops.reached & !avoid)
        .min_by_key(|&to| (4 * hops.count[to] + trouble(board, to, rank), to.abs_diff(from)));
    board.put(from, rank);
    hops.follow(board, to?);
    to
}

/// What leaving a container on a stack is likely to cost later, in quarters of a move.
fn trouble(board: &Board, stack: usize, rank: Rank) -> u8 {
    let (pile, needs) = (&board.piles[stack], board.needs_on(stack, rank));
    if needs == 0 {
        return 0;
    }
    let is_cut_off = board.in_reach(stack) & board.homes(rank) == 0;
    // Later loads lie lower at the end, so they tend to be wanted sooner.
    let covers_sooner = pile.height > pile.settled && pile.top() > rank;
    let takes_a_slot = pile.height == pile.settled && board.is_awaited(stack);
    4 * needs + 3 * u8::from(is_cut_off && needs == 1) + 2 * u8::from(covers_sooner) + 2 * u8::from(takes_a_slot)
}

/// Takes the top container of one stack to another.
fn carry(board: &mut Board, from: usize, to: usize) -> Option<()> {
    loop {
        let rank = board.lift(from);
        let hops = Hops::of_lifted(board, from, 1 << to);
        board.put(from, rank);
        if hops.reached & 1 << to != 0 {
            hops.follow(board, to);
            return Some(());
        }
        open_way(board, from, to, 1 << from | 1 << to)?;
    }
}

/// Takes a container off the nearest full stack between two others, and fills none of those between them.
fn open_way(board: &mut Board, from: usize, to: usize, avoid: StackSet) -> Option<()> {
    let between = || (from.min(to) + 1..from.max(to)).filter(|stack| board.unlocked & !avoid & 1 << stack != 0);
    let room = |stack: usize| board.max_tiers - board.piles[stack].height;
    let wall = between().filter(|&stack| room(stack) == 0).min_by_key(|stack| stack.abs_diff(from))?;
    let avoid = between().filter(|&stack| room(stack) <= 1).fold(avoid, |set, stack| set | 1 << stack);
    set_aside(board, wall, avoid).map(drop)
}
