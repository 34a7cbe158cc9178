//! All the work in a block, and the ways of doing only part of it.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::problem::{Rung, WHOLE_BONUS, worth_of};
use crate::model::plan::BayPlan;
use crate::model::yard::{Bay, Block, Move, Time};
use crate::runtime::{Deadline, Stop};
use crate::solve::bay::{BayProblem, PackedLayout, blank_problem};
use crate::solve::menu::{BlockingLeft, Menu, MenuDraft, cuts_of_given_work};

const MOST_STEADY_SEARCHES: usize = 60;

#[derive(Serialize, Deserialize)]
pub struct Backlog {
    blank: BayProblem,
    bays: Vec<BayWork>,
}

#[derive(Serialize, Deserialize)]
struct BayWork {
    layout: Option<PackedLayout>,
    whole: BayPlan,
    /// A shorter plan that is already known.
    part: Option<Vec<Move>>,
}

/// A bay's menu in terms of worth: its plans, each longer and worth more than the last. The first does nothing.
#[derive(Default)]
pub(super) struct Ladder {
    pub rungs: Vec<Rung>,
    moves: Vec<Vec<Move>>,
}

impl Backlog {
    /// `planned` may cut bays short, where `whole` does not.
    pub fn new(block: &Block, whole: &[BayPlan], planned: &[BayPlan]) -> Self {
        let work = |((bay, whole), planned): ((&Bay, &BayPlan), &BayPlan)| BayWork {
            layout: bay.layout().map(PackedLayout::new),
            whole: whole.clone(),
            part: (planned.moves != whole.moves).then(|| planned.moves.clone()),
        };
        Self { blank: blank_problem(block), bays: block.bays.iter().zip(whole).zip(planned).map(work).collect() }
    }

    /// One rehandle is worth the time of one move, so that bays given only as work can be set against the others.
    pub(super) fn rehandle_worth(&self) -> i64 {
        worth_of(self.blank.timing.per_move)
    }

    /// One for each bay with work, as the jobs of stage 2 are.
    ///
    /// Half of `limit` goes on searches for part plans. After that a bay's are only the beginnings of its whole plan,
    /// and past `limit` it has none.
    pub(super) fn ladders(&self, limit: Duration, stop: Stop) -> Vec<Ladder> {
        let (searching, deadline) = (Deadline::after(limit / 2), Deadline::after(limit));
        self.ladders_by(|draft, bays_left| {
            let slice = Deadline::after(searching.remaining() / bays_left as u32);
            if !stop() && !deadline.has_passed() {
                draft.search(&|| stop() || slice.has_passed());
            }
        })
    }

    /// The same on any machine and in any run: only so many bays are searched, and those to the end.
    pub(super) fn steady_ladders(&self, stop: Stop) -> Vec<Ladder> {
        self.ladders_by(|draft, bays_left| draft.search(&|| bays_left > MOST_STEADY_SEARCHES || stop()))
    }

    /// `search` adds to a bay's menu, and is told the number of bays still to come.
    fn ladders_by(&self, search: impl Fn(&mut MenuDraft<BlockingLeft>, usize)) -> Vec<Ladder> {
        let jobs: Vec<_> = self.bays.iter().filter(|bay| bay.whole.work > Time::ZERO).collect();
        let ladder = |(done, BayWork { layout, whole, part }): (usize, &BayWork)| {
            let Some(layout) = layout else { return self.ladder_of_work(whole.work) };
            let problem = layout.problem(&self.blank);
            let mut draft = MenuDraft::new(&problem, &whole.moves, &BlockingLeft);
            if let Some(part) = part {
                draft.offer(part);
            }
            search(&mut draft, jobs.len() - done);
            self.ladder_of_menu(draft.finish())
        };
        jobs.iter().copied().enumerate().map(ladder).collect()
    }

    fn ladder_of_work(&self, whole: Time) -> Ladder {
        let cuts = cuts_of_given_work(whole, self.blank.timing.per_move);
        let mut rungs: Vec<Rung> = cuts.map(|work| Rung { work, worth: worth_of(work) }).collect();
        rungs.push(Rung { work: whole, worth: worth_of(whole) + WHOLE_BONUS });
        Ladder { moves: vec![Vec::new(); rungs.len()], rungs }
    }

    fn ladder_of_menu(&self, Menu { plans, whole }: Menu<usize>) -> Ladder {
        let before = plans[0].left as i64;
        // Where the whole plan does not sort its bay, a shorter one may leave fewer blocking.
        let whole_is_beaten = plans[..whole].iter().any(|part| part.left < plans[whole].left);
        let mut ladder = Ladder::default();
        for (index, plan) in plans.into_iter().enumerate().filter(|&(index, _)| index != whole || !whole_is_beaten) {
            let bonus = if index == whole { WHOLE_BONUS } else { 0 };
            let saved = before - plan.left as i64;
            ladder.rungs.push(Rung { work: plan.work, worth: saved * self.rehandle_worth() + bonus });
            ladder.moves.push(plan.moves);
        }
        ladder
    }

    /// Every bay's plan when each job stops at its chosen rung.
    pub(super) fn plans(&self, ladders: &[Ladder], chosen: &[usize]) -> Vec<BayPlan> {
        let mut jobs = ladders.iter().zip(chosen);
        let plan = |BayWork { whole, .. }: &BayWork| {
            let job = if whole.work > Time::ZERO { jobs.next() } else { None };
            match job.map(|(ladder, &rung)| (ladder.rungs[rung].work, &ladder.moves[rung])) {
                Some((work, moves)) if (work, moves) != (whole.work, &whole.moves) => whole.cut_to(moves, work),
                _ => whole.clone(),
            }
        };
        self.bays.iter().map(plan).collect()
    }
}
