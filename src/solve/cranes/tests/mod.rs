mod cases;
mod exhaustive;
mod reference;
mod routes;
mod search;
mod setup;
mod solve;
mod ticks;

use std::cell::Cell;

use crate::model::plan::Schedule;
use cases::Case;

/// Stops a search the given time that it asks.
fn stop_at(ask: u32) -> impl Fn() -> bool {
    let asked = Cell::new(0);
    move || asked.replace(asked.get() + 1) + 1 >= ask
}

fn solved(case: &Case, asks: u32) -> Schedule {
    case.checked(super::solve(&case.problem, 1, None, &stop_at(asks), &mut |_| {}))
}

/// How many seeds a property is tried on. `PREMARSHAL_TEST_SCALE=100` makes it a hundred times as many.
fn seeds(usual: u64) -> u64 {
    usual * std::env::var("PREMARSHAL_TEST_SCALE").map_or(1, |scale| scale.parse().expect("a whole number"))
}
