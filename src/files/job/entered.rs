//! What the user has set by hand. The next job starts from it, and never from what a link, an example or a plan file set.

use std::sync::Arc;

use super::FleetChoice;
use crate::files::Figures;
use crate::model::plan::YardFleet;
use crate::solve::planner::Settings;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct UserEntries {
    pub settings: Settings,
    pub figures: Figures,
    pub fleet: FleetChoice,
}

/// Copies to `$entered` each of the fields that differs between `$old` and `$new`.
macro_rules! take_changed {
    ($entered:expr, $old:expr, $new:expr, $($field:ident),+) => {
        $(if $old.$field != $new.$field {
            $entered.$field = $new.$field;
        })+
    };
}

impl UserEntries {
    pub(super) fn note_settings(&mut self, old: &Settings, new: &Settings) {
        take_changed!(self.settings, old, new, cranes, window, time_limit, seed, bay_solver, crane_solver);
    }

    pub(super) fn note_fleet(&mut self, old: &FleetChoice, new: &FleetChoice) {
        take_changed!(self.fleet, old, new, is_shared);
        let (old, new, entered) = (&old.fleet, YardFleet::clone(&new.fleet), Arc::make_mut(&mut self.fleet.fleet));
        take_changed!(entered, old, new, roster, transfer, breaks);
    }

    /// The number of quay cranes is left out: it is one ship's, and would override those that the next list names.
    pub(super) fn note_figures(&mut self, old: &Figures, new: &Figures) {
        take_changed!(self.figures, old, new, ship_hour_price, crane_hour_price, shift_start);
        take_changed!(self.figures.terminal, old.terminal, new.terminal, lift, trucks, drive, yard_cranes, rehandle);
    }
}
