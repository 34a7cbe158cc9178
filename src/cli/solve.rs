//! `premarshal solve`.

use std::collections::BTreeSet;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use futures::executor::block_on;
use indicatif::{ProgressBar, ProgressStyle};

use super::advice::{AdviceArgs, lane_lines, other_fleet_lines, remedy_line, window_lines};
use super::error::{BadValue, CommandError};
use super::fleet::FleetArgs;
use super::input::InputArgs;
use super::method::MethodArgs;
use super::summary::{estimate_lines, night_lines, ship_summary, summary, swap_lines};
use super::terminal::TerminalArgs;
use super::yard::YardArgs;
use super::{FALLS_SHORT, print, print_file};
use crate::files::{Figures, Form, Handover, OpenedYard, plan_json_as};
use crate::model::plan::{Aim, Swaps};
use crate::model::ship::{Loadings, Yard};
use crate::model::yard::Time;
use crate::present::ship::swap_words;
use crate::runtime::Threads;
use crate::solve::cranes::CraneProblem;
use crate::solve::method::CraneSolver;
use crate::solve::planner::{BayCache, Outcome, Progress, Settings, ShipGoal, ShipOutcome, solve_ship};

#[derive(clap::Args)]
pub struct SolveArgs {
    /// Print the plan file in place of the summary
    #[arg(long)]
    json: bool,
    /// How many cranes work each block [default: 2, or with --window the fewest that finish in it]
    #[arg(long, value_name = "N")]
    cranes: Option<usize>,
    /// The time available before loading, such as 6h, 90m or 2h30m
    #[arg(long, value_name = "TIME")]
    window: Option<Time>,
    /// sorted: every bay. ship: only the moves that have the ship loaded within a minute of that plan's time
    #[arg(long, value_name = "AIM", default_value = "sorted", value_parser = aim)]
    aim: Aim,
    /// Let like containers trade their places in the load list, if their weights are within so many kg
    #[arg(long, value_name = "KG", value_parser = clap::value_parser!(u32).range(..=i64::from(Swaps::MOST_WITHIN_KG)))]
    swap_within: Option<u32>,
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
    #[command(flatten, next_help_heading = "One fleet for the yard")]
    fleet: FleetArgs,
    #[command(flatten, next_help_heading = "Fleet and savings")]
    advice: AdviceArgs,
    #[command(flatten)]
    terminal: TerminalArgs,
    #[command(flatten, next_help_heading = "Methods")]
    method: MethodArgs,
}

fn aim(text: &str) -> Result<Aim, BadValue> {
    Aim::ALL.into_iter().find(|aim| aim.name() == text).ok_or(BadValue::Aim)
}

fn seconds(text: &str) -> Result<Duration, BadValue> {
    let limit = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit.ok_or(BadValue::Seconds)
}

impl SolveArgs {
    pub fn run(&self) -> Result<ExitCode, CommandError> {
        let (bay_solver, crane_solver) = self.method.solvers()?;
        let Self { cranes, window, time_limit, seed, .. } = *self;
        let settings = Settings { cranes, window, time_limit, seed, bay_solver, crane_solver };
        settings.validate()?;
        let profile = self.terminal.profile()?;
        let OpenedYard { mut yard, form, figures, notes, plan, handover } = self.input.open(profile.as_ref())?;
        if handover.report.is_some() || plan.as_ref().is_some_and(|saved| saved.past.is_some()) {
            eprintln!(
                "note: The file's night is under way. This plan leaves out its ticks and its sheets; replan keeps them."
            );
        }
        // The new plan has not been given out yet.
        let figures = Figures { issue: None, ..self.terminal.figures(figures, profile.as_ref())? };
        let fleet = self.fleet.fleet(&yard, &notes)?;
        if fleet.is_none() && plan.is_some_and(|saved| saved.fleet.is_some()) {
            eprintln!(
                "note: The file's plan is for one fleet, but each block now gets its own cranes. To keep it, give --yard-fleet, --transfer and --breaks."
            );
        }
        let form = if fleet.is_some() { Form::Yard } else { form };
        if self.advice.fleet && form == Form::Yard && fleet.is_none() {
            return Err(CommandError::FleetForAYard);
        }
        yard.blocks.iter_mut().try_for_each(|block| self.yard.apply(Arc::make_mut(block)))?;

        let workers = Threads::new(self.threads.map(usize::from))?;
        if fleet.is_some() && crane_solver != CraneSolver::Auto {
            eprintln!("note: The paper's methods schedule one block's cranes. A fleet has a search of its own.");
        }
        let (terminal, cache) = (figures.terminal, BayCache::default());
        let goal = ShipGoal { terminal, aim: self.aim, swap_within_kg: self.swap_within, fleet };
        let ShipOutcome { ship, blocks: outcomes } = search(&workers, &yard, &settings, goal, &cache)?;
        let caveats = |Outcome { plan, .. }: &Outcome| {
            let set_up = CraneProblem::new(&plan.block, [], plan.schedule.cranes.len());
            [bay_solver.caveat(&plan.block), crane_solver.caveat(&set_up)]
        };
        for caveat in outcomes.iter().flat_map(caveats).flatten().collect::<BTreeSet<_>>() {
            eprintln!("note: {caveat}");
        }
        let window_lines = window_lines(&outcomes, form);
        if self.json {
            print_file(plan_json_as(form, &ship, Some(&figures), &Handover { report: None, ..handover }))?;
            swap_words(&ship).inspect(|words| eprintln!("note: {words}"));
            eprint!("{window_lines}{}", night_lines(&ship, None));
        } else {
            let loadings = Loadings::of(&ship.before_and_after(), &terminal);
            let estimate = estimate_lines(&ship, &loadings, &terminal);
            print(match form {
                Form::Block => summary(&ship.plans[0]),
                Form::Yard => ship_summary(&ship, &loadings, estimate.as_deref()),
            })?;
            if self.advice.fleet && form == Form::Yard {
                print(block_on(other_fleet_lines(&workers, &ship, &loadings, (settings, terminal), &cache))?)?;
            }
            print(block_on(lane_lines(&workers, &ship, time_limit, settings.bay_solver))?)?;
            remedy_line(&yard, &ship).filter(|_| form == Form::Yard).map_or(Ok(()), print)?;
            print(swap_lines(&ship))?;
            if form == Form::Block {
                estimate.map_or(Ok(()), |lines| print(format!("\n{lines}")))?;
                print(block_on(self.advice.summary(&workers, &outcomes[0], &settings, terminal.rehandle))?)?;
            }
            if !window_lines.is_empty() {
                print(format!("\n{window_lines}"))?;
            }
            profile.map_or(Ok(()), |profile| {
                print(format!("\nPlanned with the terminal profile \"{}\".\n", profile.name))
            })?;
        }
        Ok(if ship.is_cut_short() { ExitCode::from(FALLS_SHORT) } else { ExitCode::SUCCESS })
    }
}

fn search(
    workers: &Threads,
    yard: &Yard,
    settings: &Settings,
    goal: ShipGoal,
    cache: &BayCache,
) -> Result<ShipOutcome, CommandError> {
    let bar = progress_bar();
    let outcome = block_on(solve_ship(workers, yard, settings, goal, cache, &mut |progress| show(&bar, &progress)));
    bar.finish_and_clear();
    Ok(outcome?)
}

/// Draws on standard error, and only if that is a terminal.
fn progress_bar() -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:24} {pos}/{len}  {msg}");
    ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

fn show(bar: &ProgressBar, Progress { plan, stage, finished, .. }: &Progress) {
    bar.set_length(finished.len() as u64);
    bar.set_position(finished.iter().filter(|&&finished| finished).count() as u64);
    let best = plan.as_ref().map(|ship| format!("; best so far {}", ship.makespan())).unwrap_or_default();
    bar.set_message(format!("{}{best}", stage.label()));
}
