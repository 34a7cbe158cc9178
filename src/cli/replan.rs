//! `premarshal replan`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use futures::executor::block_on;

use super::error::CommandError;
use super::export::today;
use super::input::{ReadingArgs, named_file, open_plan_file};
use super::summary::{as_text, estimate_lines, ship_summary, summary};
use super::ticks::read_ticks;
use super::{FALLS_SHORT, print, print_file};
use crate::files::{
    self, Choices, Figures, Form, Handover, InputError, KeptAnswers, NewerFiles, OpenedYard, Overrides, PlanIssue,
    ShiftStart, TakenTicks, plan_json_as,
};
use crate::model::plan::Driver;
use crate::model::progress::{ShiftReport, Standing, Ticks};
use crate::model::ship::{Loading, Loadings, ShipPlan, Terminal, YardToLoad};
use crate::model::words::last_part;
use crate::model::yard::{Guesswork, Time};
use crate::present::ship::{NightCount, SheetNews};
use crate::runtime::Threads;
use crate::solve::planner::{BayCache, Replan, Replanned, Settings, without_claims};

#[derive(clap::Args)]
pub struct ReplanArgs {
    /// The plan file or ship plan that the drivers are working to
    plan: PathBuf,
    /// Its work orders, as CSV or workbook, with ticks in Done. A changed To says where a container really went. Repeat it for several files
    #[arg(long, value_name = "ORDERS")]
    done: Vec<PathBuf>,
    /// A newer inventory, which is then the truth about the yard. It is read as the first was
    #[arg(long, value_name = "FILE")]
    inventory: Option<PathBuf>,
    /// How far the night has gone, such as 2h30m, or 00:30 if the plan has a shift start [default: the last tick]
    #[arg(long, value_name = "TIME")]
    at: Option<String>,
    /// A crane that is out: its name, or 2@44 for crane 2 of block 44's own
    #[arg(long, value_name = "CRANE", value_delimiter = ',')]
    down: Vec<String>,
    /// A crane that was down and is at work again
    #[arg(long, value_name = "CRANE", value_delimiter = ',')]
    back: Vec<String>,
    /// The time from the start of the night until loading, if that has moved [default: as in the plan]
    #[arg(long, value_name = "TIME")]
    window: Option<Time>,
    /// Print the plan for what is left in place of the summary
    #[arg(long)]
    json: bool,
    /// How many searches run side by side, at most one for each core [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// The seed of the search
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed)]
    seed: u64,
    #[command(flatten)]
    reading: ReadingArgs,
}

impl ReplanArgs {
    pub fn run(&self) -> Result<ExitCode, CommandError> {
        let OpenedYard { yard, form, plan, figures, handover, .. } = open_plan_file(&self.plan)?;
        let (claimed, figures) = (plan.ok_or(CommandError::NoPlan)?, figures.unwrap_or_default());
        let mut report = handover.report.unwrap_or_else(|| ShiftReport::blank(&claimed));
        let own_issue = figures.issue.map(|issue| issue.number);
        let (TakenTicks { ticks, old_news }, issue_of_rows) =
            read_ticks(&self.done, &claimed, std::mem::take(&mut report.ticks), own_issue)?;
        match old_news {
            Some(fault) if !self.has_other_news() => return Err(CommandError::Ticks(vec![fault])),
            Some(fault) => eprintln!("note: {}", fault.cause()),
            None => {}
        }
        // The command cannot know what was printed, so it takes the plan to be in the cabs.
        let issue = own_issue.max(issue_of_rows).unwrap_or_else(|| claimed.next_issue());
        let old = without_claims(&claimed);
        for (names, is_down) in [(&self.back, false), (&self.down, true)] {
            names
                .iter()
                .try_for_each(|name| driver_named(&old, name).map(|driver| report.set_down(&driver, is_down)))?;
        }
        let at = self.at.as_deref().map(|at| ShiftStart::read_elapsed(at, figures.shift_start));
        let (at, window) = (at.transpose().map_err(CommandError::At)?.or(report.at), self.window.or(old.window()));
        Settings { window, ..Settings::default() }.validate()?;

        let name = if form == Form::Block { yard.name } else { "The yard as it stands".into() };
        let (standing, answers) = self.standing(&old, &ticks, &name, handover.answers)?;
        let (terminal, down, seed) = (figures.terminal, &report.down, self.seed);
        let replan = Replan {
            old: &old,
            issue: Some(issue),
            standing,
            at,
            down,
            window,
            fleet: None,
            cranes: None,
            terminal,
            seed,
        };
        let workers = Threads::new(self.threads.map(usize::from))?;
        let replanned = block_on(replan.run(&workers, &BayCache::default()))?;

        let ship = &replanned.ship;
        let issue = match ship.changes_a_sheet() {
            true => PlanIssue { number: issue.saturating_add(1), date: today() },
            false => PlanIssue { number: issue, date: figures.issue.map_or_else(today, |issue| issue.date) },
        };
        let form = if ship.plans.len() > 1 { Form::Yard } else { form };
        let news = SheetNews::of(ship, Some(issue.number));
        let opening = opening(&replanned, &terminal, news.as_ref());
        if self.json {
            let (figures, handover) = (Figures { issue: Some(issue), ..figures }, Handover { report: None, answers });
            print_file(plan_json_as(form, ship, Some(&figures), &handover))?;
            eprint!("{opening}");
        } else {
            let withdrawn =
                news.filter(|news| news.withdrawn.row_count > 0).map(|news| as_text(&news.withdrawn) + "\n");
            let loadings = Loadings::of(&ship.before_and_after(), &terminal);
            let rest = match form {
                Form::Block => summary(&ship.plans[0]),
                Form::Yard => ship_summary(ship, &loadings, estimate_lines(ship, &loadings, &terminal).as_deref()),
            };
            print(format!("{opening}\n{}What is left\n{rest}", withdrawn.unwrap_or_default()))?;
        }
        Ok(if ship.is_cut_short() { ExitCode::from(FALLS_SHORT) } else { ExitCode::SUCCESS })
    }

    fn has_other_news(&self) -> bool {
        let has_files = self.inventory.is_some() || self.reading.load_list.is_some();
        has_files || self.at.is_some() || self.window.is_some() || !self.down.is_empty() || !self.back.is_empty()
    }

    fn standing(
        &self,
        old: &ShipPlan,
        ticks: &Ticks,
        name: &str,
        answers: KeptAnswers,
    ) -> Result<(Standing, KeptAnswers), CommandError> {
        let impossible = |tick| CommandError::Ticks(vec![InputError::of_tick(old, tick)]);
        let (standing, flags) = (Standing::by_ticks(old, ticks, name).map_err(impossible)?, self.reading.choices(None));
        let (mut standing, answers) = match self.inventory.as_ref().or(self.reading.load_list.as_ref()) {
            None if flags
                != (Choices { overrides: Overrides { stacks: None, ..flags.overrides }, ..Choices::default() }) =>
            {
                return Err(CommandError::NothingToRead);
            }
            None => (standing, answers),
            Some(path) => {
                let [inventory, load_list] =
                    [&self.inventory, &self.reading.load_list].map(|path| path.as_deref().map(named_file).transpose());
                let said = KeptAnswers { choices: flags.over(&answers.choices), ..answers };
                let newer = NewerFiles { inventory: inventory?, load_list: load_list? };
                let (source, renewal) = files::sources_for(newer, &standing.yard, &said);
                let (read, _) = self.reading.read(path, &source.yard, source.load_list.as_ref(), &source.choices)?;
                renewal.apply(old, standing, &said, read)?
            }
        };
        if flags.overrides != Overrides::default() {
            standing.yard.blocks.iter_mut().for_each(|block| flags.overrides.apply_to(Arc::make_mut(block)));
        }
        let unseen = ticks.keys().filter(|key| !standing.ticks.contains_key(key)).count();
        if unseen > 0 {
            eprintln!("note: {}", NightCount::unseen_words(unseen));
        }
        Ok((standing, answers))
    }
}

fn driver_named(ship: &ShipPlan, wanted: &str) -> Result<Driver, CommandError> {
    let (crane, block) = wanted.split_once('@').map_or((wanted, None), |(crane, block)| (crane, Some(block)));
    let is_named = |driver: &&Driver| {
        let is_there = |own: &str| block.is_none_or(|block| last_part(own).eq_ignore_ascii_case(last_part(block)));
        driver.crane.to_lowercase() == crane.trim().to_lowercase() && driver.block.as_deref().is_none_or(is_there)
    };
    let drivers = Vec::from_iter(ship.drivers().into_iter().map(|own| own.driver));
    let spelt = |Driver { crane, block }: &Driver| match block.as_deref().filter(|_| ship.plans.len() > 1) {
        Some(block) => format!("{crane}@{}", last_part(block)),
        None => crane.clone(),
    };
    match drivers.iter().filter(is_named).collect::<Vec<_>>()[..] {
        [only] => Ok(only.clone()),
        _ => Err(CommandError::NoSuchCrane { wanted: wanted.into(), known: drivers.iter().map(spelt).collect() }),
    }
}

/// How far the night has got, and a line for each driver.
fn opening(replanned: &Replanned, terminal: &Terminal, news: Option<&SheetNews>) -> String {
    let ship = &replanned.ship;
    let at = ship.past.as_ref().map_or(Time::ZERO, |past| past.at);
    let mut lines = vec![format!("After {}: {}", at.to_the_minute(), NightCount::new(ship, &Ticks::new()).sentence())];
    let now = YardToLoad::of(ship.blocks());
    let after = now.after(|block, bay| &ship.plans[block].bays[bay].moves);
    if ship.has_sequence() && !now.bays.is_empty() {
        let [now, after] = [now, after].map(|yard| Loading::of(&yard, terminal).end.to_the_minute());
        let condition =
            if ship.guesswork().load_order { format!(", {}", Guesswork::IF_IN_THIS_ORDER) } else { String::new() };
        lines.push(format!(
            "If work stopped now, the ship would load in about {now}. With the rest, in about {after}{condition}."
        ));
    }
    lines.extend(replanned.remarks());
    if let Some(news) = news {
        lines.push(news.headline.clone());
        lines.extend(news.drivers.iter().map(|(driver, words)| format!("  {driver}: {words}")));
    }
    lines.iter().map(|line| line.replace(char::is_control, " ") + "\n").collect()
}
