//! Remembers stage 1, so that a second solve redoes only the bays that changed.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::bay_task::BayMethod;
use crate::solve::bay::{BaySolution, PackedLayout};

/// Enough to switch a rule or the crane's motion back and forth, and to compare methods.
const METHODS_KEPT: usize = 4;

/// What earlier solves found for each bay. Clones share their contents.
///
/// It holds one solve for each of the last few methods, so it does not grow with use.
#[derive(Clone, Debug, Default)]
pub struct BayCache(Arc<Mutex<Vec<Shelf>>>);

type Shelf = (BayMethod, HashMap<PackedLayout, Known>);

#[derive(Clone, Debug)]
pub(super) struct Known {
    pub solution: BaySolution,
    /// A solve with no longer a time limit than this need not search again. `Duration::MAX` once the bay is finished.
    pub good_for: Option<Duration>,
}

impl BayCache {
    pub(super) fn recall<'a>(
        &self,
        bays: impl Iterator<Item = (&'a BayMethod, &'a PackedLayout)>,
    ) -> Vec<Option<Known>> {
        let shelves = self.shelves();
        bays.map(|(method, layout)| shelves.iter().find(|(kept, _)| kept == method)?.1.get(layout).cloned()).collect()
    }

    pub(super) fn keep(&self, fresh: Vec<Shelf>) {
        let (mut shelves, most) = (self.shelves(), METHODS_KEPT.max(fresh.len()));
        shelves.retain(|(kept, _)| fresh.iter().all(|(method, _)| method != kept));
        shelves.splice(..0, fresh);
        shelves.truncate(most);
    }

    fn shelves(&self) -> MutexGuard<'_, Vec<Shelf>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
