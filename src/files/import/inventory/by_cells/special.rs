//! Finds lengths and special cargo by their cells. Taking a column wrongly only keeps containers where they are.

use super::{Finding, Unplaced, is_known_otherwise};
use crate::files::Role;
use crate::files::import::inventory::cargo::{
    CargoColumn, CargoColumns, Certainty, SetPoint, SizeType, dangerous_goods, holds_cargo_types, is_flagged,
    is_type_anywhere, is_yes, marks_of, named_in, un_number,
};
use crate::files::import::inventory::names::{hints_at, holds_any, key, words};
use crate::files::import::inventory::values::ColumnValues;
use crate::model::yard::Special;
use crate::present::notes::{ColumnNote, Suspected};

pub(super) fn place(unplaced: &mut Unplaced) {
    let findings: Vec<(usize, Finding)> =
        unplaced.free.iter().filter_map(|values| Some((values.column, finding(values)?))).collect();
    for (column, finding) in findings {
        let (Finding::Is(role) | Finding::SeemsToBe(role)) = finding else {
            unplaced.settle(column, finding);
            continue;
        };
        let Some(values) = unplaced.free.iter_mut().find(|values| values.column == column) else { continue };
        // A UN number beside its class, or a set point beside the reefer's type, says nothing new.
        let (known, cargo) = (&unplaced.cargo, CargoColumn::of(values, role));
        if unplaced.rows.iter().any(|&row| known.read(row).and(cargo.read(row)) != known.read(row)) {
            // A type beside a size is so usual that it needs no look.
            if role == Role::Size
                && hints_at(values.name, role)
                && unplaced.table.has(role)
                && unplaced.table.is_open(role)
            {
                unplaced.table.add(role, column);
                unplaced.free.retain(|values| values.column != column);
            } else {
                // Of many remarks, those that count are the ones to show.
                values.counts.sort_by_key(|(cell, _)| role == Role::Remarks && cargo.meaning(cell).special.is_empty());
                unplaced.settle(column, finding);
            }
            unplaced.cargo = CargoColumns::of(unplaced.table);
        }
    }
    report_unknown_types(unplaced);
}

fn finding(values: &ColumnValues) -> Option<Finding> {
    let marks = marks_of(values);
    if marks.counts.is_empty() {
        return None;
    }
    let by_figures = || dangerous(&marks).or_else(|| set_points(&marks));
    let by_codes = types(values).or_else(|| by_figures().filter(|_| !is_known_otherwise(values.name)));
    by_codes.or_else(|| hinted_flag(&marks)).or_else(|| remarks(&marks))
}

/// Whether enough rows have no mark for the marks to single some out.
fn is_sparse(marks: &ColumnValues) -> bool {
    marks.filled() * 10 <= marks.rows * 7
}

fn dangerous(marks: &ColumnValues) -> Option<Finding> {
    let is_sure = |cell: &&str| dangerous_goods(cell) == Some(Certainty::Sure);
    let are_typed = |percent| marks.mostly(percent, |cell| dangerous_goods(cell).is_some());
    if !is_sparse(marks) {
        // Tares in tonnes, and classes of weight, are written much as classes of goods are.
        let is_telling = |cell: &&str| is_sure(cell) && (cell.contains('.') || cell.len() > 5);
        return (are_typed(100) && marks.cells().filter(is_telling).count() > 2)
            .then_some(Finding::Is(Role::Hazardous));
    }
    if !are_typed(50) {
        return None;
    }
    if marks.cells().any(|cell| is_sure(&cell)) {
        return Some(if are_typed(90) { Finding::Is } else { Finding::SeemsToBe }(Role::Hazardous));
    }
    let numbers: Vec<u32> = marks.cells().filter_map(un_number).collect();
    let span = numbers.iter().max().zip(numbers.iter().min()).map_or(0, |(most, least)| (most - least) as usize);
    let is_a_count = numbers.len() > 2 && span < 2 * numbers.len();
    let are_weights = !numbers.is_empty() && numbers.iter().all(|number| number % 100 == 0);
    let are_years = numbers.len() > 1 && numbers.iter().all(|number| (1990..2050).contains(number));
    let are_likely = marks.mostly(50, |cell| dangerous_goods(cell) == Some(Certainty::Likely));
    (are_typed(100) && are_likely && !is_a_count && !are_weights && !are_years).then_some(Finding::Is(Role::Hazardous))
}

fn set_points(marks: &ColumnValues) -> Option<Finding> {
    let are_typed = |percent| marks.mostly(percent, |cell| SetPoint::of(cell).is_some());
    let any = |fits: fn(SetPoint) -> bool| marks.cells().filter_map(SetPoint::of).any(fits);
    // A small figure with a sign may be any difference.
    let is_cold_or_warm = |point: SetPoint| point.has_unit || point.is_telling() && point.degrees.abs() >= 2.0;
    let is_shown = match is_sparse(marks) {
        true => are_typed(50) && (any(is_cold_or_warm) || holds_any(&key(marks.name), "temp tmp")),
        // Only where every container is a reefer.
        false => {
            are_typed(100)
                && any(|point| (-30.0..=-15.0).contains(&point.degrees))
                && !any(|point| point.degrees > 30.0)
        }
    };
    is_shown.then_some(if are_typed(90) { Finding::Is } else { Finding::SeemsToBe }(Role::Reefer))
}

fn types(values: &ColumnValues) -> Option<Finding> {
    if holds_cargo_types(values) {
        return Some(Finding::Is(Role::Special));
    }
    if hints_at(values.name, Role::Size) {
        return values.mostly(50, |cell| SizeType::of(cell).is_some()).then_some(Finding::Is(Role::Size));
    }
    // By themselves, FR and PL are countries, and D2 and F4 may be blocks.
    let is_telling = |cell: &str| {
        cell.len() > 3 && SizeType::of(cell).is_some_and(|size| size.cargo.length.is_some())
            || ["GP", "DV", "DC", "HC", "GE", "G1", "D5", "20", "40", "OT", "OH", "O/H", "RH"]
                .contains(&cell.to_ascii_uppercase().as_str())
    };
    let is_one_figure = matches!(values.counts[..], [(only, _)] if only.parse::<f64>().is_ok());
    let types = values.only(|cell| is_flagged(cell) || is_type_anywhere(cell));
    (types.mostly(80, is_type_anywhere)
        && types.cells().take(20).any(is_telling)
        && !is_one_figure
        && !is_known_otherwise(values.name))
    .then_some(Finding::Is(Role::Size))
}

/// Yes and no, under a name that has a word for the class in it.
fn hinted_flag(marks: &ColumnValues) -> Option<Finding> {
    let role = match named_in(&marks.name.replace('.', " ")).iter().next() {
        Some(Special::Hazardous) => Role::Hazardous,
        Some(Special::Reefer) => Role::Reefer,
        Some(Special::OutOfGauge) => Role::OutOfGauge,
        Some(Special::Hold) => Role::Hold,
        None => return None,
    };
    (is_sparse(marks) && marks.cells().all(is_yes)).then_some(Finding::Is(role))
}

fn remarks(marks: &ColumnValues) -> Option<Finding> {
    // A ship or a firm may have such a word in its name.
    let holds_names =
        words(marks.name).any(|word| ["vessel", "ship", "carrier", "visit"].contains(&key(word).as_str()));
    if holds_names || is_known_otherwise(marks.name) || marks.cells().all(|cell| named_in(cell).is_empty()) {
        return None;
    }
    let cargo = CargoColumn::of(marks, Role::Remarks);
    let are_codes = marks.cells().all(|cell| cell.len() <= 4);
    let is_unknown = |&(cell, rows): &(&str, usize)| {
        rows * 2 < marks.rows && cargo.meaning(cell).special.is_empty() && SizeType::of(cell).is_none()
    };
    let finding = match are_codes && marks.counts.iter().any(is_unknown) {
        false => Finding::Is(Role::Remarks),
        // With no usual value, they may be anything, such as initials.
        true if !is_sparse(marks) && marks.counts[0].1 * 2 < marks.rows => Finding::May(Suspected::Mark),
        true => Finding::SeemsToBe(Role::Remarks),
    };
    cargo.marks_any().then_some(finding)
}

/// The commonest type is the ordinary one, whatever it is called.
fn report_unknown_types(Unplaced { table, log, rows, .. }: &mut Unplaced) {
    for values in ColumnValues::of_columns(table, rows, table.columns_of(Role::Size)) {
        let has_types = values.cells().any(|cell| cell.contains(char::is_alphabetic) && SizeType::of(cell).is_some());
        let usual = values.cells().next();
        let is_unknown = |cell: &str| Some(cell) != usual && SizeType::of(cell).is_none_or(|size| !size.is_known);
        let unknown = values.only(is_unknown);
        if has_types && !unknown.counts.is_empty() && !holds_cargo_types(&values) {
            log.guess(None, ColumnNote::UnknownTypes(unknown.shown(table)));
        }
    }
}
