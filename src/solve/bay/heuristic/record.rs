//! What is wrong with a layout, and the best plan so far.

use super::ranked_bay::RankedBay;
use crate::model::yard::Rank;
use crate::solve::bay::skyline::Step;

/// Counts of the containers, outside locked stacks, that keep a bay from being sorted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Faults {
    pub blocking: usize,
    /// Those in a stack of the other kind, or in the lane.
    pub strays: usize,
}

impl Faults {
    pub fn of(bay: &RankedBay) -> Self {
        let tiers = |stack| (0..bay.height(stack)).map(move |tier| (stack, tier));
        let at = |(stack, tier)| Self::of_one(bay, stack, tier, bay.rank(stack, tier));
        bay.untidy.into_iter().flat_map(tiers).map(at).fold(Self::default(), Self::plus)
    }

    /// The faults of a container that stands on the lowest `tier` containers of `stack`.
    fn of_one(bay: &RankedBay, stack: usize, tier: usize, rank: Rank) -> Self {
        let beneath = &bay.containers(stack)[..tier];
        let blocks = beneath.iter().any(|&lower| lower < rank);
        Self { blocking: blocks.into(), strays: (!bay.belongs(rank, stack, beneath.first().copied())).into() }
    }

    fn plus(self, other: Self) -> Self {
        Self { blocking: self.blocking + other.blocking, strays: self.strays + other.strays }
    }

    /// The faults once `step` is made, given that these are the faults of `bay` before it.
    pub fn after(self, bay: &RankedBay, step: Step) -> Self {
        let (from, to, rank) = (step.from(), step.to(), bay.top(step.from()));
        let gone = Self::of_one(bay, from, bay.height(from) - 1, rank);
        let left = Self { blocking: self.blocking - gone.blocking, strays: self.strays - gone.strays };
        left.plus(Self::of_one(bay, to, bay.height(to), rank))
    }
}

/// Smaller is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Grade {
    pub unsorted: bool,
    pub blocking: usize,
    pub moves: usize,
}

/// The grade of each prefix of a plan that leaves the lane empty and keeps a segregation that held at the start, from the empty one on.
pub fn grades<'a>(start: &RankedBay, steps: &'a [Step]) -> impl Iterator<Item = Grade> + 'a {
    let (mut bay, first) = (start.clone(), Faults::of(start));
    let later = steps.iter().scan(first, move |faults, &step| {
        *faults = faults.after(&bay, step);
        bay.apply(step);
        Some((*faults, bay.skyline.is_lane_empty()))
    });
    let all = std::iter::once((first, true)).chain(later).enumerate();
    let all = all.filter_map(|(moves, (faults, is_lane_empty))| is_lane_empty.then_some((moves, faults)));
    all.filter(move |(_, faults)| first.strays > 0 || faults.strays == 0).map(|(moves, faults)| Grade {
        unsorted: faults != Faults::default(),
        blocking: faults.blocking,
        moves,
    })
}

/// The best plan offered. It starts as the empty plan, so it never leaves more blocking containers than there were.
#[derive(Clone)]
pub struct Record {
    pub grade: Grade,
    pub steps: Vec<Step>,
}

impl Record {
    /// The best prefix of these moves.
    pub fn of(start: &RankedBay, steps: &[Step]) -> Self {
        let grade = grades(start, steps).min().expect("the empty prefix has a grade");
        Self { grade, steps: steps[..grade.moves].to_vec() }
    }

    /// Becomes `rival` unless that is worse. Drifting among equal plans keeps a search from going round in circles.
    pub fn adopt(&mut self, rival: &Self) {
        if rival.grade <= self.grade {
            self.grade = rival.grade;
            self.steps.clone_from(&rival.steps);
        }
    }
}
