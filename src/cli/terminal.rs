//! The flags for the equipment that loads the ship.

use super::yard::seconds;
use crate::model::ship::Terminal;
use crate::model::yard::Time;

#[derive(clap::Args)]
#[command(next_help_heading = "Loading the ship")]
pub struct TerminalArgs {
    /// How many quay cranes load the ship, taking the containers in turn [default: as the load list names them, or 2]
    #[arg(long, value_name = "N")]
    quay_cranes: Option<usize>,
    /// One lift onto the ship [default: 120]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    quay_s: Option<Time>,
    /// Trucks for each quay crane
    #[arg(long, value_name = "N", default_value_t = Terminal::USUAL.trucks)]
    trucks: usize,
    /// The drive from a block to the quay [default: 120]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    drive_s: Option<Time>,
    /// Yard cranes in each block during loading
    #[arg(long, value_name = "N", default_value_t = Terminal::USUAL.yard_cranes)]
    yard_cranes: usize,
    /// What one rehandle costs during loading, such as 3m or 150s
    #[arg(long, value_name = "TIME", default_value_t = Terminal::USUAL.rehandle)]
    rehandle_time: Time,
}

impl TerminalArgs {
    pub fn terminal(&self) -> Result<Terminal, String> {
        let terminal = Terminal {
            quay_cranes: self.quay_cranes,
            lift: self.quay_s.unwrap_or(Terminal::USUAL.lift),
            trucks: self.trucks,
            drive: self.drive_s.unwrap_or(Terminal::USUAL.drive),
            yard_cranes: self.yard_cranes,
            rehandle: self.rehandle_time,
        };
        terminal.validate().map(|()| terminal).map_err(|fault| fault.to_string())
    }
}
