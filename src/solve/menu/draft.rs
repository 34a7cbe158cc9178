//! Which part plans get onto a menu.

use crate::model::yard::{Layout, Move, Time};
use crate::runtime::Stop;
use crate::solve::bay::BayProblem;

/// What part plans are judged by.
pub trait Measure: Sized {
    /// What a plan leaves for the loading to do.
    type Left;

    /// Whether a plan also pays for the second lifts, which take none of its own crane's time.
    const COUNTS_SECOND_LIFTS: bool;

    /// `end` is the bay after the moves.
    fn left_by(&self, moves: &[Move], end: &Layout) -> Self::Left;

    fn is_no_worse(one: &Self::Left, other: &Self::Left) -> bool;

    /// Offers plans that do well by this measure. Once stopped, it still offers beginnings of the whole plan.
    fn search(&self, draft: &mut MenuDraft<Self>, stop: Stop);
}

#[derive(Clone, Debug)]
pub struct PartPlan<Left> {
    pub moves: Vec<Move>,
    pub work: Time,
    /// The work, and the second lifts if the measure counts them.
    pub cost: Time,
    pub left: Left,
}

impl<Left> PartPlan<Left> {
    pub(super) fn new<M: Measure<Left = Left>>(problem: &BayProblem, moves: Vec<Move>, left: Left) -> Self {
        let work = problem.work(&moves);
        let second_lifts = if M::COUNTS_SECOND_LIFTS { Move::count_sent_away(&moves) } else { 0 };
        Self { cost: work + problem.timing.second_lifts(second_lifts), moves, work, left }
    }
}

pub struct Menu<Left> {
    /// In rising order of cost. The first does nothing, unless the lane must be emptied.
    pub plans: Vec<PartPlan<Left>>,
    /// The index of the plan that does the bay's work in full. It alone is here even if another beats it.
    pub whole: usize,
}

pub struct MenuDraft<'a, M: Measure> {
    pub(super) problem: &'a BayProblem,
    measure: &'a M,
    pub(super) whole: PartPlan<M::Left>,
    parts: Vec<PartPlan<M::Left>>,
}

impl<'a, M: Measure> MenuDraft<'a, M> {
    /// With the `whole` plan, and the plan that does nothing.
    pub fn new(problem: &'a BayProblem, whole: &[Move], measure: &'a M) -> Self {
        let left = measure.left_by(whole, &problem.layout.after(whole));
        let mut draft =
            Self { problem, measure, whole: PartPlan::new::<M>(problem, whole.to_vec(), left), parts: Vec::new() };
        draft.offer(&[]);
        draft
    }

    pub fn search(&mut self, stop: Stop) {
        self.measure.search(self, stop);
    }

    /// Takes legal moves in place of the parts that they beat, and says whether it did. Of two equals the first stays.
    pub fn offer(&mut self, moves: &[Move]) -> bool {
        let end = self.problem.layout.after(moves);
        let plan = PartPlan::new::<M>(self.problem, moves.to_vec(), self.measure.left_by(moves, &end));
        if self.has_as_good_as(&plan) || !self.problem.layout.may_end_at(&end, self.problem.rules) {
            return false;
        }
        self.parts.retain(|part| !Self::is_as_good(&plan, part));
        self.parts.push(plan);
        true
    }

    pub(super) fn has_as_good_as(&self, plan: &PartPlan<M::Left>) -> bool {
        self.parts.iter().chain([&self.whole]).any(|known| Self::is_as_good(known, plan))
    }

    fn is_as_good(one: &PartPlan<M::Left>, other: &PartPlan<M::Left>) -> bool {
        one.cost <= other.cost && M::is_no_worse(&one.left, &other.left)
    }

    pub fn finish(self) -> Menu<M::Left> {
        let mut plans = self.parts;
        plans.sort_by_key(|plan| plan.cost);
        let whole = plans.partition_point(|plan| plan.cost <= self.whole.cost);
        plans.insert(whole, self.whole);
        Menu { plans, whole }
    }
}
