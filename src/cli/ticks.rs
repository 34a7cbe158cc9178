//! The flag for ticked work orders.

use std::path::PathBuf;

use super::error::CommandError;
use super::input::named_file;
use crate::files::{self, InputError, TakenTicks};
use crate::model::progress::Ticks;
use crate::model::ship::ShipPlan;
use crate::present::refusals::BrokenPlan;

/// The `known` ticks and those of the files, with the highest issue that a file names. `issue` is the plan's.
pub fn read_ticks(
    paths: &[PathBuf],
    ship: &ShipPlan,
    known: Ticks,
    issue: Option<u32>,
) -> Result<(TakenTicks, Option<u32>), CommandError> {
    if let Some(broken) = BrokenPlan::of(ship) {
        return Err(CommandError::BrokenPlan(broken.to_string()));
    }
    let mut rows = Vec::new();
    for path in paths {
        let in_file = |cause| CommandError::InFile { path: path.clone(), cause: Box::new(cause) };
        let read = files::read_orders(&named_file(path)?, false).map_err(in_file)?.unwrap_or_default();
        rows.extend(read.into_iter().map(|row| row.in_file(&path.display().to_string())));
    }
    ship.as_ticked(&known).map_err(|tick| CommandError::Ticks(vec![InputError::of_tick(ship, tick)]))?;
    let ticks = files::with_ticks_of(&rows, ship, &known, issue).map_err(CommandError::Ticks)?;
    if !paths.is_empty() && rows.iter().all(|row| !row.is_done) {
        eprintln!("note: No row has a tick in Done.");
    }
    Ok((ticks, rows.iter().filter_map(|row| row.issue).max()))
}
