//! The flags for the terminal: its profile, and the equipment that loads the ship.

use std::path::PathBuf;

use super::error::CommandError;
use super::input::open_profile;
use super::yard::seconds;
use crate::files::{Figures, Profile};
use crate::model::ship::Terminal;
use crate::model::yard::Time;

#[derive(clap::Args)]
#[command(next_help_heading = "Loading the ship (a plan file's own figures take the place of the defaults)")]
pub struct TerminalArgs {
    /// A terminal profile: its files' columns, its blocks' sizes, its figures and the cargo that may move. Flags override it
    #[arg(long, value_name = "FILE", help_heading = "Reading the file")]
    profile: Option<PathBuf>,
    /// How many quay cranes load the ship, taking the containers in turn [default: as the load list names them, or 2]
    #[arg(long, value_name = "N")]
    quay_cranes: Option<usize>,
    /// One lift onto the ship [default: 120]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    quay_s: Option<Time>,
    /// Trucks for each quay crane [default: 4]
    #[arg(long, value_name = "N")]
    trucks: Option<usize>,
    /// The drive from a block to the quay [default: 120]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    drive_s: Option<Time>,
    /// Yard cranes in each block during loading [default: 2]
    #[arg(long, value_name = "N")]
    yard_cranes: Option<usize>,
    /// What one rehandle costs during loading, such as 3m or 150s [default: 2 min]
    #[arg(long, value_name = "TIME")]
    rehandle_time: Option<Time>,
}

impl TerminalArgs {
    pub fn profile(&self) -> Result<Option<Profile>, CommandError> {
        self.profile.as_deref().map(open_profile).transpose()
    }

    /// The profile's figures, or a plan file's, or else the usual ones, with each flag in the place of its own.
    pub fn figures(&self, in_file: Option<Figures>, profile: Option<&Profile>) -> Result<Figures, CommandError> {
        let (figures, in_profile) = (in_file.unwrap_or_default(), profile.and_then(|profile| profile.loading));
        let terminal =
            self.over(in_profile.map_or(figures.terminal, |loading| loading.with_quay_cranes_of(figures.terminal)));
        terminal.validate()?;
        if in_profile.is_none() && terminal != self.over(Terminal::USUAL) {
            eprintln!("note: The terminal's figures are those in the plan file, unless a flag gives another.");
        }
        Ok(Figures { terminal, ..figures })
    }

    fn over(&self, base: Terminal) -> Terminal {
        Terminal {
            quay_cranes: self.quay_cranes.or(base.quay_cranes),
            lift: self.quay_s.unwrap_or(base.lift),
            trucks: self.trucks.unwrap_or(base.trucks),
            drive: self.drive_s.unwrap_or(base.drive),
            yard_cranes: self.yard_cranes.unwrap_or(base.yard_cranes),
            rehandle: self.rehandle_time.unwrap_or(base.rehandle),
        }
    }
}
