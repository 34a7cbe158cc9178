//! What was swapped with what, and what the likeness rests on.

use crate::model::plan::Likeness;
use crate::model::ship::ShipPlan;
use crate::model::words::counted;
use crate::model::yard::Container;
use crate::present::chart::Table;

/// `None` unless swaps were allowed.
pub fn swap_words(ship: &ShipPlan) -> Option<String> {
    let swaps = ship.swaps.as_ref()?;
    let within = format!("within {} kg", swaps.within_kg);
    if swaps.list.is_empty() {
        return Some(format!("No swap of like containers {within} was found that helps."));
    }
    let pairs = swaps.containers(ship.blocks());
    let lacking = |likeness: Likeness| pairs.iter().filter(|[own, _]| !likeness.is_known_of(own)).count();
    let known: Vec<String> =
        Likeness::ALL.into_iter().filter(|&likeness| lacking(likeness) == 0).map(|known| known.to_string()).collect();
    let lack = |likeness| match lacking(likeness) {
        0 => None,
        count if count == pairs.len() => Some(format!(" The files give no {likeness} for them, so check that.")),
        count => Some(format!(" The files give no {likeness} for {count} of them, so check that.")),
    };
    Some(format!(
        "{} trade places in the load list. Each has the same {} as the one whose place it takes, and a weight {within} \
         of it.{} The ship's planner must accept the new list.",
        counted(swaps.list.len(), "container"),
        listed(&known),
        String::from_iter(Likeness::ALL.into_iter().filter_map(lack)),
    ))
}

fn listed(words: &[String]) -> String {
    match words {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => words.concat(),
    }
}

/// `None` if nothing is swapped.
pub fn swaps_table(ship: &ShipPlan) -> Option<Table> {
    let pairs = ship.swaps.as_ref().filter(|swaps| !swaps.list.is_empty())?.containers(ship.blocks());
    let head =
        ["Container", "Takes the place of", "New load order", "Port", "Length", "Weight (kg)", "In place of (kg)"];
    let figure = |figure: Option<u32>| figure.map(|figure| figure.to_string()).unwrap_or_default();
    let row = |[own, other]: [&Container; 2]| {
        vec![
            own.id.clone().unwrap_or_default(),
            other.id.clone().unwrap_or_default(),
            figure(own.order),
            own.port.as_deref().unwrap_or_default().into(),
            own.length.map(|length| length.to_string()).unwrap_or_default(),
            figure(own.weight_kg),
            figure(other.weight_kg),
        ]
    };
    Some(Table::new("Swaps", &head, pairs.into_iter().map(row).collect()))
}
