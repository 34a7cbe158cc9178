//! The flags for one fleet of cranes in the whole yard.

use std::sync::Arc;

use super::error::CommandError;
use crate::model::plan::{Breaks, InvalidFleet, Roster, YardFleet};
use crate::model::ship::Yard;
use crate::model::yard::{InvalidText, Time};
use crate::present::notes::{FileNote, Note};

#[derive(clap::Args)]
pub struct FleetArgs {
    /// The cranes for all blocks: a number, names with the block where each stands (RTG7,RTG9@44), or fewest for the
    /// window [default: each block has its own]
    #[arg(long, value_name = "CRANES", conflicts_with_all = ["cranes", "start_bays", "ready", "rail_ends"])]
    yard_fleet: Option<Roster>,
    /// From one block to another [default: 15m]
    #[arg(long, value_name = "TIME", requires = "yard_fleet", value_parser = transfer)]
    transfer: Option<Time>,
    /// When no crane works or travels, from the start of the plan, such as 3h-3h30m,5h-5h15m
    #[arg(long, value_name = "FROM-TO,...", requires = "yard_fleet", value_parser = breaks)]
    breaks: Option<Breaks>,
}

fn transfer(text: &str) -> Result<Time, InvalidText> {
    if text.trim() == "0" { Ok(Time::ZERO) } else { text.parse() }
}

fn breaks(text: &str) -> Result<Breaks, InvalidText> {
    Breaks::read(text, None)
}

impl FleetArgs {
    /// A crane may stand in a block that the reader passed over, as its `notes` tell.
    pub fn fleet(&self, yard: &Yard, notes: &[Note]) -> Result<Option<Arc<YardFleet>>, CommandError> {
        let Some(roster) = self.yard_fleet.clone() else { return Ok(None) };
        let passed_over = notes.iter().find_map(|note| match note {
            Note::File(FileNote::BlocksPassedOver(blocks)) => Some(blocks),
            _ => None,
        });
        let others = passed_over.map_or(Some(&[][..]), |blocks| blocks.all());
        for (crane, others) in roster.listed().unwrap_or_default().iter().zip(others.into_iter().cycle()) {
            let names = yard.blocks.iter().map(|block| &block.name).chain(others).map(String::as_str);
            if let (Some(block), None) = (&crane.block, crane.block_among(names)?) {
                return Err(InvalidFleet::NoSuchBlock { crane: crane.name.to_string(), block: block.clone() }.into());
            }
        }
        let (transfer, breaks) = (self.transfer.unwrap_or(YardFleet::USUAL_TRANSFER), self.breaks.clone());
        Ok(Some(Arc::new(YardFleet { roster, transfer, breaks: breaks.unwrap_or_default() })))
    }
}
