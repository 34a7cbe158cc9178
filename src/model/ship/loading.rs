//! The loading of the ship, and how much of its time the rehandles cause.

use serde::{Deserialize, Serialize};

use super::equals::Equals;
use super::loader::{Lift, Loader};
use super::piles::STAYS;
use super::{Terminal, YardToLoad};
use crate::model::yard::Time;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Loading {
    /// In the order in which they are called.
    pub lifts: Vec<Lift>,
    pub quay_cranes: Vec<String>,
    /// When the ship is loaded.
    pub end: Time,
    pub rehandles: usize,
}

/// The same ship, loaded without a plan and with it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Loadings {
    pub without: Loading,
    pub with: Loading,
    /// When it is loaded by the list as given, if rehandles take no time.
    pub no_rehandles: Time,
    /// No moves have it loaded sooner by the plan's list. With equal orders that is not known.
    pub soonest: Option<Time>,
    /// When it is loaded by the terminal's own plan, if the loading keeps to one.
    pub planned: Option<Time>,
}

impl Loadings {
    pub fn of([before, after]: &[YardToLoad; 2], terminal: &Terminal) -> Self {
        let blamed = |yard| {
            let mut loading = Loading::of(yard, terminal);
            let unhindered = Loading::of(yard, &Terminal { rehandle: Time::ZERO, ..*terminal });
            loading.blame_rehandles(&unhindered);
            (loading, unhindered.end)
        };
        let ((without, no_rehandles), (with, unhindered)) = (blamed(before), blamed(after));
        let planned = without.lifts.iter().filter_map(|lift| lift.planned).max().map(|last| last + terminal.lift);
        // The calls are then in a fixed order, so less digging never makes a lift later.
        let soonest = (!after.has_equal_orders()).then_some(unhindered);
        Self { without, with, no_rehandles, soonest, planned }
    }

    /// Less than zero if the plan holds the ship up.
    pub fn saved(&self) -> Time {
        self.without.end - self.with.end
    }
}

impl Loading {
    pub fn of(yard: &YardToLoad, terminal: &Terminal) -> Self {
        let mut loader = Loader::new(yard, terminal);
        let mut targets: Vec<usize> = (0..yard.places.len()).filter(|&target| yard.places[target] != STAYS).collect();
        targets.sort_by_key(|&target| yard.places[target]);
        let (mut lifts, mut equals) = (Vec::with_capacity(targets.len()), Equals::default());
        for of_one_order in targets.chunk_by(|&a, &b| yard.places[a] == yard.places[b]) {
            match of_one_order {
                &[only] => lifts.push(loader.load(only)),
                several => equals.load_all(several, &mut loader, &mut lifts),
            }
        }
        let end = lifts.iter().map(|lift| lift.start + terminal.lift).max().unwrap_or_default();
        let rehandles = lifts.iter().map(|lift| usize::from(lift.rehandles)).sum();
        Self { lifts, quay_cranes: loader.quay_crane_names(), end, rehandles }
    }

    pub fn lifts_of(&self, quay_crane: usize) -> impl DoubleEndedIterator<Item = &Lift> {
        self.lifts.iter().filter(move |lift| lift.quay_crane == quay_crane)
    }

    /// The time in which a quay crane is ready for a container and has none at hand, of all of them together.
    pub fn waiting(&self) -> Time {
        self.lifts.iter().map(|lift| lift.start - lift.due).sum()
    }

    /// The part of that time which rehandles cause.
    pub fn lost(&self) -> Time {
        self.lifts.iter().map(|lift| lift.lost).sum()
    }

    /// A quay crane loses as much as it ends later than with no time for rehandles. Each part of that goes to the lift
    /// from which it is never made up.
    fn blame_rehandles(&mut self, unhindered: &Self) {
        for crane in 0..self.quay_cranes.len() {
            let mut own: Vec<&mut Lift> = self.lifts.iter_mut().filter(|lift| lift.quay_crane == crane).collect();
            let behind = |(lift, other): (&&mut Lift, &Lift)| (lift.start - other.start).max(Time::ZERO);
            let mut lasting: Vec<Time> = own.iter().zip(unhindered.lifts_of(crane)).map(behind).collect();
            (1..lasting.len()).rev().for_each(|next| lasting[next - 1] = lasting[next - 1].min(lasting[next]));
            let mut before = Time::ZERO;
            for (lift, lasting) in own.iter_mut().zip(lasting) {
                lift.lost = lasting - std::mem::replace(&mut before, lasting);
            }
        }
    }
}
