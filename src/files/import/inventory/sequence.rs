//! A ship with no sequence yet: its containers are all equal, and ports may tell which they are.

use super::numbers::is_blank;
use super::pick::{self, is_same};
use super::slots::Unit;
use super::table::Inventory;
use crate::files::import::grid::Row;
use crate::files::import::log::Log;
use crate::files::{Choices, Opened, Role, SequenceChoice, Setting};
use crate::model::yard::Guesswork;
use crate::present::notes::{OrderNote, Shortlist};

/// The one load order of a ship with no sequence.
pub(super) const ANY_ORDER: u32 = 1;
pub(super) const MOST_PORTS: usize = 100;

/// What the load orders rest on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OrderBasis {
    Given,
    Guessed,
    NoSequence,
}

impl OrderBasis {
    pub fn mark(self, guesswork: &mut Guesswork) {
        (guesswork.load_order, guesswork.no_sequence) = (self == Self::Guessed, self == Self::NoSequence);
    }
}

/// Unless the user has asked for it, it is to be looked over.
pub(super) fn report_none(choices: &Choices, log: &mut Log) {
    match choices.sequence {
        SequenceChoice::NoSequence => log.warn(OrderNote::NoSequence),
        _ => log.guess(None, OrderNote::NoSequence),
    }
}

/// For the blocks of a JSON file that come with no load list.
pub(in crate::files::import) fn apply_to(blocks: &mut [Opened], choices: &Choices, log: &mut Log) {
    report_ports_not_needed(choices, log);
    if choices.sequence != SequenceChoice::NoSequence {
        return;
    }
    report_none(choices, log);
    for Opened { block, plan, .. } in blocks.iter_mut().filter(|opened| !opened.block.guesswork.no_sequence) {
        *plan = None;
        block.forget_list();
        OrderBasis::NoSequence.mark(&mut block.guesswork);
        for target in block.containers_mut().filter(|held| held.is_target()) {
            (target.order, target.planned) = (Some(ANY_ORDER), None);
        }
    }
}

pub(super) fn is_for_another_port<'a>(table: &Inventory<'a>, row: Row<'a>, choices: &Choices) -> bool {
    let port = table.cell(row, Role::Port);
    !is_blank(port) && choices.other_ports.iter().any(|other| is_same(other, port))
}

/// Drops the containers whose port is marked "not this ship".
pub(super) fn leave_other_ports<'a>(
    table: &Inventory<'a>,
    targets: &mut Vec<&mut Unit<'a>>,
    choices: &Choices,
    log: &mut Log,
) {
    let ports = pick::tally(targets.iter().map(|unit| table.cell(unit.row, Role::Port)).filter(|port| !is_blank(port)));
    let (known, unknown): (Vec<&String>, Vec<&String>) =
        choices.other_ports.iter().partition(|other| ports.iter().any(|(port, _)| is_same(port, other)));
    let count = targets.extract_if(.., |unit| is_for_another_port(table, unit.row, choices)).count();
    if count > 0 {
        log.warn(OrderNote::OtherShipsPorts { ports: Shortlist::of(known.into_iter().cloned()), count });
    }
    if !unknown.is_empty() {
        let (unknown, known) = (Shortlist::of(unknown), Shortlist::of(ports.iter().map(|(port, _)| port)));
        log.guess(Some(Setting::OtherPorts), OrderNote::NoSuchPorts { unknown, known });
    }
    log.view.ports_to_mark = ports.into_iter().take(MOST_PORTS).collect();
}

pub(super) fn report_ports_not_needed(choices: &Choices, log: &mut Log) {
    if !choices.other_ports.is_empty() {
        log.warn(OrderNote::OtherPortsNotNeeded);
    }
}
