//! Finds ports and weights by their cells, for a file that has no load order but what they give.

use super::{Finding, Unplaced, holds_a_state, is_known_otherwise};
use crate::files::Role;
use crate::files::import::inventory::names::{hints_at, rules_out};
use crate::files::import::inventory::numbers::Notation;
use crate::files::import::inventory::values::ColumnValues;

pub(super) fn place(unplaced: &mut Unplaced) {
    type Test = fn(&ColumnValues, bool) -> bool;
    for (role, holds_it) in [(Role::Port, holds_ports as Test), (Role::Weight, holds_weights)] {
        for is_hinted in [true, false] {
            unplaced.settle_first(|unplaced, values| {
                let is_named_so = match is_hinted {
                    true => hints_at(values.name, role),
                    false => !rules_out(values.name, role) && !is_known_otherwise(values.name),
                };
                (unplaced.table.accepts(role) && is_named_so && holds_it(values, is_hinted))
                    .then_some(Finding::Is(role))
            });
        }
    }
}

/// UN/LOCODEs. Under a name that suggests ports, their last three letters will do.
pub(super) fn holds_ports(values: &ColumnValues, is_hinted: bool) -> bool {
    let is_code = |cell: &str| {
        let (letters, digits) = (cell.bytes().filter(u8::is_ascii_uppercase), cell.bytes().filter(u8::is_ascii_digit));
        match is_hinted {
            true => {
                matches!(cell.len(), 3 | 5)
                    && letters.count() + digits.count() == cell.len()
                    && cell.starts_with(char::is_alphabetic)
            }
            false => cell.len() == 5 && letters.count() == 5,
        }
    };
    values.mostly(if is_hinted { 80 } else { 95 }, is_code)
        && (is_hinted || values.counts.len() > 1 && !holds_a_state(values))
}

/// With no name to go by, they must vary as gross weights do, in kilograms or in tonnes with decimals.
pub(super) fn holds_weights(values: &ColumnValues, is_hinted: bool) -> bool {
    let notation = Notation::of(values.cells());
    if is_hinted {
        return values.mostly(50, |cell| notation.weight(cell, 1.0).is_some());
    }
    let are_in = |bare_kg: f64| {
        let weights = || values.cells().map(move |cell| notation.weight(cell, bare_kg));
        weights().all(|weight| weight.is_some_and(|kg| (1_500.0..=45_000.0).contains(&kg)))
            && weights().any(|kg| kg > Some(10_000.0))
    };
    let varies = values.counts.len() > 2 && (values.counts.len() >= 10 || values.counts.len() * 2 > values.rows);
    varies && values.filled() * 2 > values.rows && (are_in(1.0) || are_in(1000.0) && !notation.is_open())
}
