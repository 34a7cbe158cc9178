//! Whether a job's blocks share one fleet, and what that fleet is.

use std::sync::Arc;

use crate::model::plan::{FleetCrane, Roster, YardFleet};
use crate::model::ship::Yard;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FleetChoice {
    pub is_shared: bool,
    /// It is kept while each block has its own cranes.
    pub fleet: Arc<YardFleet>,
}

impl Default for FleetChoice {
    fn default() -> Self {
        Self { is_shared: true, fleet: Arc::default() }
    }
}

impl FleetChoice {
    pub fn own_cranes() -> Self {
        Self { is_shared: false, ..Self::default() }
    }

    /// `None` while each block has its own cranes.
    pub fn shared(&self) -> Option<Arc<YardFleet>> {
        self.is_shared.then(|| self.fleet.clone())
    }

    pub(super) fn sharing(&self, fleet: Option<Arc<YardFleet>>) -> Self {
        Self { is_shared: fleet.is_some(), fleet: fleet.unwrap_or_else(|| self.fleet.clone()) }
    }

    /// For a new job. Where each crane stands was the last yard's.
    pub(super) fn for_yard(&self, yard: &Yard) -> Self {
        let mut fleet = YardFleet::clone(&self.fleet);
        if let Roster::Listed(cranes) = &mut fleet.roster {
            cranes.iter_mut().for_each(|crane| *crane = FleetCrane::new(&crane.name, None));
        }
        let can_share = yard.blocks.len() > 1 && !yard.blocks.iter().any(|block| block.has_own_cranes());
        Self { is_shared: self.is_shared && can_share, fleet: Arc::new(fleet) }
    }
}
