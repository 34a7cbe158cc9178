//! `premarshal simulate`.

use std::path::PathBuf;
use std::process::ExitCode;

use serde_json::{Value, json};

use super::error::CommandError;
use super::summary::{as_text, estimate_lines};
use super::terminal::TerminalArgs;
use super::{FALLS_SHORT, input, print};
use crate::model::ship::{ListChanges, Loadings, ShipPlan, Spread};
use crate::model::yard::Time;
use crate::present::ship::{LoadingChart, SpreadChart};

#[derive(clap::Args)]
pub struct SimulateArgs {
    /// A plan file or a ship plan
    plan: PathBuf,
    /// Print JSON in place of the summary
    #[arg(long)]
    json: bool,
    /// Also try lists in which this share of the containers stays behind
    #[arg(long, value_name = "PERCENT", allow_negative_numbers = true)]
    rolled: Option<f64>,
    /// Also try lists in which each container shifts by up to so many places
    #[arg(long, value_name = "PLACES")]
    jitter: Option<u32>,
    /// How many changed lists to try [default: 200]
    #[arg(long, value_name = "N")]
    runs: Option<usize>,
    /// The same seed gives the same lists
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    terminal: TerminalArgs,
}

impl SimulateArgs {
    pub fn run(&self) -> Result<ExitCode, CommandError> {
        let changes = self.changes();
        changes.map_or(Ok(()), |changes| changes.validate())?;
        let (ship, _, figures_in_file) = input::open_plan(&self.plan)?;
        let profile = self.terminal.profile()?;
        let terminal = self.terminal.figures(figures_in_file, profile.as_ref())?.terminal;
        profile.inspect(|profile| eprintln!("note: {}", profile.note_for_plan()));
        if let Some(first) = ship.violations().first() {
            eprintln!(
                "error: The plan breaks a rule, so it cannot be carried out. {first} `premarshal check` lists them all."
            );
            return Ok(ExitCode::from(FALLS_SHORT));
        }
        let yards = ship.before_and_after();
        let loadings = Loadings::of(&yards, &terminal);
        if changes.is_some() && !ship.has_sequence() {
            eprintln!("note: The ship has no sequence yet, so no changed list is tried.");
        }
        let changes = changes.filter(|_| ship.has_sequence());
        let spread = changes.and_then(|changes| Spread::of(changes.savings(&yards, &terminal)));
        if self.json {
            let mut report = report(&ship, &loadings);
            if let Some(spread) = spread {
                let [p10, p50, p90] = [10, 50, 90].map(|percent| seconds(spread.percentile(percent)));
                report["saved_s"] = json!({ "p10": p10, "p50": p50, "p90": p90 });
            }
            return print(format!("{report}\n")).map(|()| ExitCode::SUCCESS);
        }
        let estimate =
            estimate_lines(&ship, &loadings, &terminal).unwrap_or("The plan has no container to load.\n".into());
        print(estimate)?;
        if ship.has_sequence() {
            print(format!("\n{}", as_text(&LoadingChart { loadings: &loadings, terminal }.table())))?;
        }
        if let Some((spread, changes)) = spread.as_ref().zip(changes) {
            print(format!("\n{}\n", SpreadChart { spread, changes, unchanged: loadings.saved() }.sentence()))?;
        }
        Ok(ExitCode::SUCCESS)
    }

    fn changes(&self) -> Option<ListChanges> {
        (self.rolled.is_some() || self.jitter.is_some() || self.runs.is_some()).then(|| ListChanges {
            rolled_percent: self.rolled.unwrap_or(0.0),
            jitter: self.jitter.unwrap_or(0),
            runs: self.runs.unwrap_or(ListChanges::USUAL_RUNS),
            seed: self.seed,
        })
    }
}

/// With no sequence it has no times.
fn report(ship: &ShipPlan, loadings: &Loadings) -> Value {
    let mut report = json!({ "estimate": true, "guessed": ship.guesswork().names() });
    for (name, loading) in [("without", &loadings.without), ("with", &loadings.with)] {
        report[name]["rehandles"] = loading.rehandles.into();
        let times = [("ship_s", loading.end), ("waiting_s", loading.waiting()), ("rehandle_delay_s", loading.lost())];
        for (field, time) in times.into_iter().filter(|_| ship.has_sequence()) {
            report[name][field] = seconds(time);
        }
    }
    if ship.has_sequence() {
        report["no_rehandles"]["ship_s"] = seconds(loadings.no_rehandles);
        loadings.planned.inspect(|&planned| report["planned_s"] = seconds(planned));
    }
    report
}

/// With no decimals where it needs none, as in plan files.
fn seconds(time: Time) -> Value {
    if time.millis() % 1000 == 0 { json!(time.millis() / 1000) } else { json!(time.secs()) }
}
