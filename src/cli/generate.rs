//! `premarshal generate`.

use std::process::ExitCode;

use super::error::CommandError;
use crate::files::{block_json, yard_json};
use crate::model::ship::{generate_stowed_yard, generate_yard};
use crate::model::yard::{Clearance, Recipe, Rules, Segregation, generate, limits};

#[derive(clap::Args)]
pub struct GenerateArgs {
    /// The same seed gives the same block, here and in the page
    #[arg(long, value_name = "N", default_value_t = Recipe::default().seed)]
    seed: u64,
    /// Print a yard file of so many blocks, with one load order across them
    #[arg(long, value_name = "N")]
    blocks: Option<usize>,
    /// Stack a yard by ship, port and size, with weights and a crane work plan, and with no segregation or clearance
    #[arg(long, requires = "blocks", conflicts_with_all = ["segregation", "clearance"])]
    by_port: bool,
    /// Bays in the block
    #[arg(long, value_name = "N", default_value_t = Recipe::default().bays)]
    bays: usize,
    /// Stacks in a bay
    #[arg(long, value_name = "N", default_value_t = Recipe::default().stacks)]
    stacks: usize,
    /// The height limit of a stack
    #[arg(long, value_name = "N", default_value_t = Recipe::default().max_tiers)]
    max_tiers: usize,
    /// The share of slots that hold a container, from 0 to 1
    #[arg(long, value_name = "SHARE", default_value_t = Recipe::default().fill)]
    fill: f64,
    /// The share of containers that are for the ship, from 0 to 1; under odd-even the stacks decide it
    #[arg(long, value_name = "SHARE", default_value_t = Recipe::default().target_share)]
    target_share: f64,
    /// odd-even, by-stack or none
    #[arg(long, value_name = "RULE", default_value_t = Rules::PAPER.segregation)]
    segregation: Segregation,
    /// source-height, full-stack or none
    #[arg(long, value_name = "RULE", default_value_t = Rules::PAPER.clearance)]
    clearance: Clearance,
    /// How many containers may be set down in the truck lane
    #[arg(long, value_name = "N", default_value_t = 0)]
    lane: usize,
    /// Let other ships' containers be sent away on a truck
    #[arg(long)]
    send_away: bool,
}

impl GenerateArgs {
    pub fn run(&self) -> Result<ExitCode, CommandError> {
        let Self { seed, bays, stacks, max_tiers, fill, target_share, segregation, clearance, lane, send_away, .. } =
            *self;
        limits::check_lane(lane, stacks)?;
        let rules = Rules { lane, send_away, ..Rules::CLASSIC };
        let rules = if self.by_port { rules } else { Rules { segregation, clearance, ..rules } };
        let recipe = Recipe { seed, bays, stacks, max_tiers, fill, target_share, rules };
        super::print_file(match self.blocks {
            Some(count) if self.by_port => yard_json(&generate_stowed_yard(&recipe, count)?),
            Some(count) => yard_json(&generate_yard(&recipe, count)?),
            None => block_json(&generate(&recipe)?),
        })?;
        Ok(ExitCode::SUCCESS)
    }
}
