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
use crate::model::test_scale::seeds;
use cases::Case;

/// Stops a search the given time that it asks.
fn stop_at(ask: u32) -> impl Fn() -> bool {
    let asked = Cell::new(0);
    move || asked.replace(asked.get() + 1) + 1 >= ask
}

fn solved(case: &Case, asks: u32) -> Schedule {
    case.checked(super::solve(&case.problem, 1, None, &stop_at(asks), &mut |_| {}))
}
