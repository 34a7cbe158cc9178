//! Notes on which containers are the vessel's, and on their load order.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::columns::ColumnTitle;
use super::phrases::{RowNumbers, Shortlist, excerpt};
use crate::model::words::counted;
use crate::model::yard::{Guesswork, Time};

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum OrderNote {
    #[error("The file names no vessels, so there was none to pick.")]
    NoVessels,
    #[error("The plan is for {}. The rest are other ships' containers.", excerpt(.0, 40))]
    Vessel(String),
    #[error("With a load order but no vessel, these were taken to stay behind: {0}.")]
    OrderWithNoVessel(RowNumbers),
    #[error("The vessel's containers with no load order were taken to stay behind: {0}.")]
    VesselWithNoOrder(RowNumbers),
    #[error("A container with no load order counts as another ship's. There are {count}.")]
    BlankIsAnotherShip { count: usize },
    #[error("Load order 0 was read as another ship's container.")]
    ZeroIsAnotherShip,
    #[error("Load orders count from 0 in the file, so each is one higher in the plan.")]
    ZeroLoadsFirst,
    #[error("Imports, by column {0}, are not loaded.")]
    Imports(ColumnTitle),

    #[error("Column {0} holds times, and the earlier loads first.")]
    Times(ColumnTitle),
    #[error("The dates can be read in two ways, and the one that keeps them closest together was taken.")]
    DatesClosestTogether,
    #[error("The times name no date, so loading was taken to begin after their longest pause.")]
    TimesAfterLongestPause,
    #[error("The times name no date, and were all taken to be of one day.")]
    TimesOfOneDay,
    #[error("The times are in several zones, and those that give no offset from UTC were taken as they stand.")]
    UnknownZones,

    #[error(
        "This is a crane work plan: by column {column}, its lifts span {span}. The estimate of the loading keeps to \
         these times."
    )]
    WorkPlan { column: ColumnTitle, span: Time },
    #[error("The times in column {0} were not taken for a crane work plan, so the loading does not keep to them: {1}.")]
    NoWorkPlan(ColumnTitle, WorkPlanLack),

    #[error("{}", Guesswork::NO_SEQUENCE)]
    NoSequence,
    #[error(
        "Every container was taken for the ship's, so none needs uncovering. Other ships' can be told by their ports."
    )]
    AllAreTheShips,
    #[error("Not this ship, by their port ({ports}): {}.", counted(*.count, "container"))]
    OtherShipsPorts { ports: Shortlist<String>, count: usize },
    #[error("None of the vessel's containers goes to {unknown}, so none was left behind for that.{}", their_ports(.known))]
    NoSuchPorts { unknown: Shortlist<String>, known: Shortlist<String> },
    #[error("The load list or order says which containers are the ship's, so none was left behind for its port.")]
    OtherPortsNotNeeded,

    #[error("The file has a load order, so the ports that were given were not needed.")]
    PortsNotNeeded,
    #[error("The file has no load order, so one was derived: {}.", derivation(.ports, *.by_weight))]
    Derived { ports: Shortlist<String>, by_weight: bool },
    #[error("With no port or no weight, these load last among their like: {0}.")]
    NoPortOrWeight(RowNumbers),
}

/// Why a list's times are no crane work plan.
#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum WorkPlanLack {
    #[error("no column names the quay crane")]
    QuayCranes,
    #[error("they do not give both a date and a time of day")]
    DatesAndTimes,
    #[error("the time or the quay crane is missing in {0}")]
    Rows(RowNumbers),
    #[error("they span more than {days} days, from row {first_row} to row {last_row}")]
    TooLong { days: i64, first_row: u32, last_row: u32 },
    #[error("the column's name says that they are when the containers came")]
    Arrivals,
    #[error("they are all the same")]
    AllTheSame,
    #[error("row {row} loads after row {after_row} on the same quay crane, but has an earlier time")]
    AgainstTheOrder { row: u32, after_row: u32 },
}

fn their_ports(known: &Shortlist<String>) -> String {
    if known.count() == 0 { " The file gives them no port.".into() } else { format!(" They go to {known}.") }
}

fn derivation(ports: &Shortlist<String>, by_weight: bool) -> String {
    let by_port = format!("the last port loads first (calling at {ports})");
    match (ports.count() > 1, by_weight) {
        (true, true) => format!("{by_port}, and heavy before light"),
        (true, false) => by_port,
        (false, true) => "heavy loads before light".into(),
        (false, false) => "the vessel's containers load in any order, before the rest".into(),
    }
}
