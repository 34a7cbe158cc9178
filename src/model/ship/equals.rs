//! Among equal orders, finds the container that can be ready soonest without looking at them all.
//!
//! Those of one yard crane and one quay crane wait for the same things, so the quickest to handle stands for them. It
//! changes only when that yard crane works. A tie goes to the lower number.

use std::collections::{BTreeMap, BTreeSet};

use super::loader::{Lift, Loader};
use crate::model::yard::Time;

/// The quay crane that the list names, if any.
type Named = Option<u8>;
/// A time, and the target that it is for.
type TimedTarget = (Time, usize);

#[derive(Default)]
pub(super) struct Equals {
    /// By yard crane and quay crane.
    queues: BTreeMap<(usize, Named), Queue>,
    /// For each quay crane, the quickest of each of its queues.
    quickest: BTreeMap<Named, BTreeSet<TimedTarget>>,
}

#[derive(Default)]
struct Queue {
    /// Their numbers rise with their bays.
    targets: BTreeSet<usize>,
    quickest: Option<TimedTarget>,
}

impl Equals {
    pub fn load_all(&mut self, targets: &[usize], loader: &mut Loader, lifts: &mut Vec<Lift>) {
        let queue_of = |loader: &Loader, target| (loader.yard_crane(target), loader.named_crane(target));
        for &target in targets {
            self.queues.entry(queue_of(loader, target)).or_default().targets.insert(target);
        }
        self.renew(0, usize::MAX, loader);
        while let Some(target) = self.soonest(loader) {
            let (yard_crane, named) = queue_of(loader, target);
            self.queues.entry((yard_crane, named)).or_default().targets.remove(&target);
            lifts.push(loader.load(target));
            self.renew(yard_crane, yard_crane, loader);
        }
        self.queues.clear();
    }

    /// Finds the quickest again in the queues of these yard cranes, from the first to the last.
    fn renew(&mut self, first: usize, last: usize, loader: &Loader) {
        for (&(yard_crane, named), queue) in self.queues.range_mut((first, None)..=(last, Some(u8::MAX))) {
            let of_quay_crane = self.quickest.entry(named).or_default();
            queue.quickest.inspect(|earlier| _ = of_quay_crane.remove(earlier));
            let nearest = loader.first_target_from(yard_crane);
            let (fetching, handling) = (|target| loader.fetching(target), |target| loader.handling(target));
            let beyond = least(None, queue.targets.range(nearest..).copied(), fetching, handling);
            // This way the numbers fall, so one that only ties may still win.
            let mut quickest = beyond;
            for &target in queue.targets.range(..nearest).rev() {
                if quickest.is_some_and(|(least, _)| fetching(target) > least) {
                    break;
                }
                quickest = quickest.into_iter().chain([(handling(target), target)]).min();
            }
            queue.quickest = quickest;
            of_quay_crane.extend(quickest);
        }
    }

    fn soonest(&self, loader: &Loader) -> Option<usize> {
        let if_free = |target| loader.call(target) + loader.handling(target);
        let with_queues = |soonest, queues: &BTreeSet<TimedTarget>| {
            least(soonest, queues.iter().map(|&(_, target)| target), if_free, |target| loader.ready(target))
        };
        self.quickest.values().fold(None, with_queues).map(|(_, target)| target)
    }
}

/// The least `time`, of `found` and the targets. They come in rising order of `bound` and number, and no time is below its bound.
fn least(
    mut found: Option<TimedTarget>,
    targets: impl Iterator<Item = usize>,
    bound: impl Fn(usize) -> Time,
    time: impl Fn(usize) -> Time,
) -> Option<TimedTarget> {
    for target in targets {
        if found.is_some_and(|found| (bound(target), target) > found) {
            break;
        }
        found = found.into_iter().chain([(time(target), target)]).min();
    }
    found
}
