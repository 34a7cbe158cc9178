//! `premarshal solve`.

use std::process::ExitCode;
use std::time::Duration;

use futures::executor::block_on;
use indicatif::{ProgressBar, ProgressStyle};

use super::advice::{AdviceArgs, verdict};
use super::input::InputArgs;
use super::method::MethodArgs;
use super::summary::summary;
use super::yard::YardArgs;
use super::{FALLS_SHORT, print};
use crate::files::plan_json;
use crate::model::yard::Time;
use crate::runtime::Threads;
use crate::solve::cranes::CraneProblem;
use crate::solve::planner::{BayCache, Progress, Settings, solve_with_findings};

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
    /// How long to search, for both stages together
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Duration,
    /// How many searches run side by side [default: one for each core]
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
    #[command(flatten, next_help_heading = "Methods")]
    method: MethodArgs,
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
        settings.validate()?;
        let mut opened = self.input.open()?;
        self.yard.apply(&mut opened.block)?;
        for assumption in &opened.assumptions {
            eprintln!("note: {assumption}");
        }

        let workers = Threads::new(self.threads.map(usize::from)).map_err(|failure| failure.to_string())?;
        let cache = BayCache::default();
        let bar = progress_bar(opened.block.bays.len());
        let outcome = block_on(solve_with_findings(&workers, &opened.block, &settings, &cache, &mut |progress| {
            show(&bar, &progress)
        }));
        bar.finish_and_clear();
        let outcome = outcome.map_err(|error| error.to_string())?;

        let set_up = CraneProblem::new(&opened.block, [], outcome.plan.schedule.cranes.len());
        for caveat in [bay_solver.caveat(&opened.block), crane_solver.caveat(&set_up)].into_iter().flatten() {
            eprintln!("note: {caveat}");
        }
        if self.json {
            print(plan_json(&outcome.plan))?;
            verdict(&outcome).inspect(|verdict| eprintln!("{verdict}"));
        } else {
            print(summary(&outcome.plan))?;
            print(block_on(self.advice.summary(&workers, &outcome, &settings))?)?;
        }
        Ok(if outcome.is_cut_short() { ExitCode::from(FALLS_SHORT) } else { ExitCode::SUCCESS })
    }
}

/// Draws on standard error, and only if that is a terminal.
fn progress_bar(bays: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:24} {pos}/{len} bays  {msg}");
    ProgressBar::new(bays as u64).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

fn show(bar: &ProgressBar, progress: &Progress) {
    bar.set_position(progress.finished.iter().filter(|&&finished| finished).count() as u64);
    bar.set_message(format!("{}; best so far {}", progress.stage.label(), progress.plan.schedule.makespan));
}
