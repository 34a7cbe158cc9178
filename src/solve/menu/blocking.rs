//! Part plans by the blocking containers that they leave.

use super::{Measure, MenuDraft};
use crate::model::yard::{Layout, Move, Time};
use crate::runtime::Stop;
use crate::solve::bay::heuristic;

const MOST_CUTS: i64 = 64;

/// Where a bay that is given only as work may stop short, from nothing up. It is cut at whole moves.
pub fn cuts_of_given_work(whole: Time, per_move: Time) -> impl Iterator<Item = Time> {
    let stride = per_move * (1 + whole.millis() / per_move.millis() / MOST_CUTS);
    (0..).map(move |count| stride * count).take_while(move |&work| work < whole)
}

pub struct BlockingLeft;

impl Measure for BlockingLeft {
    type Left = usize;
    const COUNTS_SECOND_LIFTS: bool = false;

    fn left_by(&self, _: &[Move], end: &Layout) -> usize {
        end.blocking()
    }

    fn is_no_worse(one: &usize, other: &usize) -> bool {
        one <= other
    }

    /// Stage 1 has a search for just this, for the bays that it cannot sort.
    fn search(&self, draft: &mut MenuDraft<Self>, stop: Stop) {
        for moves in heuristic::partial_plans(draft.problem, &draft.whole.moves, stop) {
            draft.offer(&moves);
        }
    }
}
