//! `premarshal solve`.

use std::process::ExitCode;
use std::time::Duration;

use futures::executor::block_on;
use indicatif::{ProgressBar, ProgressStyle};

use super::advice::{AdviceArgs, lane_lines, verdict};
use super::input::{Input, InputArgs};
use super::method::MethodArgs;
use super::summary::{estimate_lines, ship_summary, summary};
use super::terminal::TerminalArgs;
use super::yard::YardArgs;
use super::{FALLS_SHORT, print};
use crate::files::{plan_json, ship_plan_json};
use crate::model::plan::Aim;
use crate::model::ship::{Loadings, ShipPlan, Terminal, Yard};
use crate::model::yard::Time;
use crate::runtime::Threads;
use crate::solve::cranes::CraneProblem;
use crate::solve::planner::{BayCache, Outcome, Progress, Settings, ShipProgress, solve_ship, solve_with_findings};
use std::collections::BTreeSet;
use std::sync::Arc;

#[derive(clap::Args)]
pub struct SolveArgs {
    /// Print the plan file in place of the summary
    #[arg(long)]
    json: bool,
    /// How many cranes work the block [default: 2, or with --window the fewest that finish in it]
    #[arg(long, value_name = "N")]
    cranes: Option<usize>,
    /// The time available before loading, such as 6h, 90m or 2h30m
    #[arg(long, value_name = "TIME")]
    window: Option<Time>,
    /// sorted: every bay. ship: only the moves that have the ship loaded within a minute of that plan's time
    #[arg(long, value_name = "AIM", default_value = "sorted", value_parser = aim)]
    aim: Aim,
    /// How long to search, for both stages together
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Duration,
    /// How many searches run side by side, at most one for each core [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// The same seed gives the same search
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed)]
    seed: u64,
    #[command(flatten, next_help_heading = "Reading the file")]
    input: InputArgs,
    #[command(flatten, next_help_heading = "The yard")]
    yard: YardArgs,
    #[command(flatten, next_help_heading = "Fleet and savings")]
    advice: AdviceArgs,
    #[command(flatten)]
    terminal: TerminalArgs,
    #[command(flatten, next_help_heading = "Methods")]
    method: MethodArgs,
}

fn aim(text: &str) -> Result<Aim, String> {
    Aim::ALL.into_iter().find(|aim| aim.name() == text).ok_or_else(|| "give sorted or ship".into())
}

fn seconds(text: &str) -> Result<Duration, String> {
    let limit = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit.ok_or_else(|| "give a number of seconds, such as 10 or 0.5".into())
}

impl SolveArgs {
    pub fn run(&self) -> Result<ExitCode, String> {
        let (bay_solver, crane_solver) = self.method.solvers()?;
        let Self { cranes, window, time_limit, seed, .. } = *self;
        let settings = Settings { cranes, window, time_limit, seed, bay_solver, crane_solver };
        settings.validate().map_err(|fault| fault.to_string())?;
        let terminal = self.terminal.terminal()?;
        let input = self.input.open()?;
        input.print_assumptions();
        let (mut yard, is_yard) = match input {
            Input::Block(opened) => (Yard { name: String::new(), blocks: vec![Arc::new(opened.block)] }, false),
            Input::Yard { yard, .. } => (yard, true),
        };
        if self.advice.fleet && is_yard {
            return Err(
                "--fleet is for one block. Pick one with --block, or give --window for each block's fewest cranes."
                    .into(),
            );
        }
        yard.blocks.iter_mut().try_for_each(|block| self.yard.apply(Arc::make_mut(block)))?;

        let workers = Threads::new(self.threads.map(usize::from)).map_err(|failure| failure.to_string())?;
        let outcomes = self.search(&workers, &yard, is_yard, &settings, terminal)?;
        let caveats = |Outcome { plan, .. }: &Outcome| {
            let set_up = CraneProblem::new(&plan.block, [], plan.schedule.cranes.len());
            [bay_solver.caveat(&plan.block), crane_solver.caveat(&set_up)]
        };
        for caveat in outcomes.iter().flat_map(caveats).flatten().collect::<BTreeSet<_>>() {
            eprintln!("note: {caveat}");
        }
        let status =
            if outcomes.iter().any(Outcome::is_cut_short) { ExitCode::from(FALLS_SHORT) } else { ExitCode::SUCCESS };
        let alone = (!is_yard).then(|| outcomes[0].clone());
        let ship = ShipPlan::from_iter(outcomes);
        match (&alone, self.json) {
            (None, true) => print(ship_plan_json(&ship))?,
            (None, false) => print(ship_summary(&ship))?,
            (Some(outcome), true) => {
                print(plan_json(&outcome.plan))?;
                verdict(outcome).inspect(|verdict| eprintln!("{verdict}"));
            }
            (Some(outcome), false) => print(summary(&outcome.plan))?,
        }
        if !self.json {
            print(block_on(lane_lines(&workers, &ship, time_limit))?)?;
            let estimate = estimate_lines(&ship, &Loadings::of(&ship.before_and_after(), &terminal), &terminal);
            estimate.map_or(Ok(()), |lines| print(format!("\n{lines}")))?;
            if let Some(outcome) = &alone {
                print(block_on(self.advice.summary(&workers, outcome, &settings, terminal.rehandle))?)?;
            }
        }
        Ok(status)
    }

    fn search(
        &self,
        workers: &Threads,
        yard: &Yard,
        is_yard: bool,
        settings: &Settings,
        terminal: Terminal,
    ) -> Result<Vec<Outcome>, String> {
        let (cache, bar) = (BayCache::default(), progress_bar(yard.blocks[0].bays.len()));
        let outcomes = if is_yard || self.aim == Aim::Ship {
            let mut show = |ShipProgress { stage, done, all }| {
                bar.update(|state| (state.set_len(all as u64), state.set_pos(done as u64)).1);
                bar.set_message(stage.label());
            };
            block_on(solve_ship(
                workers,
                yard,
                settings,
                (self.aim == Aim::Ship).then_some(terminal),
                &cache,
                &mut show,
            ))
        } else {
            let mut show = |progress| show(&bar, &progress);
            block_on(solve_with_findings(workers, &yard.blocks[0], settings, &cache, &mut show))
                .map(|outcome| vec![outcome])
        };
        bar.finish_and_clear();
        outcomes.map_err(|error| error.to_string())
    }
}

/// Draws on standard error, and only if that is a terminal.
fn progress_bar(bays: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:24} {pos}/{len}  {msg}");
    ProgressBar::new(bays as u64).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

fn show(bar: &ProgressBar, progress: &Progress) {
    bar.set_position(progress.finished.iter().filter(|&&finished| finished).count() as u64);
    bar.set_message(format!("{}; best so far {}", progress.stage.label(), progress.plan.schedule.makespan));
}
