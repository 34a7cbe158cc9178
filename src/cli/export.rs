//! `premarshal export`.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::ValueEnum;

use super::error::CommandError;
use super::input::ReadingArgs;
use super::png::png;
use super::print;
use super::terminal::TerminalArgs;
use super::ticks::read_ticks;
use super::yard::seconds;
use crate::files::{
    self, Answers, BlockFormat, Export, IssueDate, NewList, OpenedYard, PlanFormat, PlanIssue, Profile, SheetHeading,
    ShiftStart,
};
use crate::model::progress::Ticks;
use crate::model::ship::ShipPlan;
use crate::model::yard::Time;

#[derive(clap::Args)]
pub struct ExportArgs {
    /// A plan file or a ship plan. For block-json, block-csv and profile, any file that solve reads; for template, none
    #[arg(value_name = "PLAN")]
    file: Option<PathBuf>,
    /// What to write [default: by the extension of --output, or else csv]
    #[arg(long)]
    format: Option<Format>,
    /// Where to write it [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// With lp: write this bay's stage-1 model in place of the stage-2 model
    #[arg(long, value_name = "N")]
    bay: Option<u32>,
    /// The most moves that the bay's model allows [default: as many as the plan makes]
    #[arg(long, value_name = "N", requires = "bay")]
    steps: Option<usize>,
    /// With csv and xlsx: add clock times, for a plan that starts at this time of day [default: as in the plan file]
    #[arg(long, value_name = "HH:MM")]
    shift_start: Option<ShiftStart>,
    /// With csv and xlsx: the issue number that heads the sheets [default: as in the plan file, or 1]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    issue: Option<u32>,
    /// With xlsx: the date that heads the sheets [default: as in the plan file, or today]
    #[arg(long, value_name = "YYYY-MM-DD")]
    date: Option<IssueDate>,
    /// With changes: only the rows that have a tick in these work orders, or in the plan file. Repeat it for several files
    #[arg(long, value_name = "ORDERS")]
    done: Vec<PathBuf>,
    /// With changes: only the rows that have a tick in the plan file
    #[arg(long)]
    as_ticked: bool,
    /// With profile: the time of every move
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    move_s: Option<Time>,
    /// With profile: the gantry's time for one bay
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    travel_s: Option<Time>,
    /// With profile: the terminal's name [default: as in --profile, or else the name of --output]
    #[arg(long, value_name = "NAME")]
    name: Option<String>,
    #[command(flatten)]
    reading: ReadingArgs,
    #[command(flatten)]
    terminal: TerminalArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// Work orders for all cranes
    Csv,
    /// Work orders, a sheet for each crane
    Xlsx,
    /// For the terminal system: each container that has changed its slot since the last inventory
    Changes,
    /// The load list after any swaps, in its file's own columns
    LoadList,
    /// The chart of the cranes' paths, or of a fleet's night
    Svg,
    /// The same chart as a picture
    Png,
    /// The stage-2 model, for CPLEX, Gurobi or HiGHS
    Lp,
    /// The layout that the plan leaves, as a block file
    FinalJson,
    /// The layout that the plan leaves, as a table
    FinalCsv,
    /// The block as a block file
    BlockJson,
    /// The block as a table
    BlockCsv,
    /// A table to fill in
    Template,
    /// A terminal profile, with how the file was read and what the flags set
    Profile,
}

impl ExportArgs {
    pub fn run(&self) -> Result<ExitCode, CommandError> {
        let format = self.format()?;
        if self.bay.is_some() && format != Format::Lp {
            return Err(CommandError::BayWithoutModel);
        }
        if (self.move_s.is_some() || self.travel_s.is_some() || self.name.is_some()) && format != Format::Profile {
            return Err(CommandError::TimesWithoutProfile);
        }
        if (self.as_ticked || !self.done.is_empty()) && format != Format::Changes {
            return Err(CommandError::TicksWithoutChanges);
        }
        let export = self.export(format)?;
        let bytes = files::write(&export).map_err(|fault| CommandError::Export(Box::new(fault)))?.bytes;
        let caveat = match &export {
            Export::Plan(ship, .., PlanFormat::WorkOrdersCsv(_)) => {
                ship.plans.iter().find_map(|plan| files::csv_orders_caveat(plan))
            }
            Export::Plan(ship, .., PlanFormat::FinalLayout(format)) => {
                ship.plans.iter().find_map(|plan| format.caveat(&plan.block))
            }
            Export::Plan(ship, .., PlanFormat::LoadList) => {
                NewList::of(ship).notes.iter().map(ToString::to_string).reduce(|all, note| format!("{all} {note}"))
            }
            Export::Yard(yard, _, format) => yard.blocks.iter().find_map(|block| format.caveat(block)),
            _ => None,
        };
        caveat.inspect(|caveat| eprintln!("note: {}", caveat.replace(char::is_control, " ")));
        let bytes = if format == Format::Png { png(&bytes)? } else { bytes };
        match self.output.as_deref().filter(|&path| path != "-") {
            Some(path) if self.file.iter().chain(&self.done).any(|file| is_same_file(file, path)) => {
                return Err(CommandError::OverwritesInput(path.into()));
            }
            Some(path) => {
                std::fs::write(path, bytes).map_err(|cause| CommandError::Write { path: path.into(), cause })?
            }
            None if matches!(format, Format::Xlsx | Format::Png) && std::io::stdout().is_terminal() => {
                return Err(CommandError::BinaryToTerminal);
            }
            None => print(bytes)?,
        }
        Ok(ExitCode::SUCCESS)
    }

    fn format(&self) -> Result<Format, CommandError> {
        let extension = self.output.as_deref().and_then(Path::extension).map(|extension| extension.to_string_lossy());
        match (self.format, extension) {
            (Some(format), _) => Ok(format),
            (None, None) => Ok(Format::Csv),
            (None, Some(extension)) => {
                Format::from_str(&extension, true).map_err(|_| CommandError::UnknownExtension(extension.into()))
            }
        }
    }

    fn export(&self, format: Format) -> Result<Export, CommandError> {
        if format == Format::Template {
            return Ok(Export::Template);
        }
        let profile = self.terminal.profile()?;
        let mut choices = self.reading.choices(profile.as_ref());
        (choices.overrides.per_move, choices.overrides.travel) = (self.move_s, self.travel_s);
        let (OpenedYard { yard, form, plan, figures, handover, .. }, reading) =
            self.reading.open(self.file.as_deref().ok_or(CommandError::NoFile)?, &choices)?;
        let figures = self.terminal.figures(figures, profile.as_ref())?;
        let issue = PlanIssue {
            number: self
                .issue
                .or(figures.issue.map(|issue| issue.number))
                .unwrap_or(plan.as_ref().map_or(1, ShipPlan::next_issue)),
            date: self.date.or(figures.issue.map(|issue| issue.date)).unwrap_or_else(today),
        };
        let heading = SheetHeading { shift: self.shift_start.or(figures.shift_start), issue: Some(issue) };
        let answers = Answers { choices: &choices, reading: &reading, yard: &yard, terminal: figures.terminal };
        let of_block = |format| Ok(Export::Yard(yard.clone(), form, format));
        let ship = plan.ok_or(CommandError::NoPlan);
        if format == Format::Changes {
            return self.changes(ship?, handover.report.unwrap_or_default().ticks, figures.issue);
        }
        let of_plan = |format| Ok(Export::Plan(ship?, form, figures.terminal, format));
        match format {
            Format::Csv => of_plan(PlanFormat::WorkOrdersCsv(heading)),
            Format::Xlsx => of_plan(PlanFormat::WorkOrdersXlsx(heading)),
            Format::LoadList => of_plan(PlanFormat::LoadList),
            Format::Svg | Format::Png => of_plan(PlanFormat::PathsSvg),
            Format::Lp => {
                of_plan(self.bay.map_or(PlanFormat::ScheduleLp, |bay| PlanFormat::BayLp { bay, steps: self.steps }))
            }
            Format::FinalJson => of_plan(PlanFormat::FinalLayout(BlockFormat::Json)),
            Format::FinalCsv => of_plan(PlanFormat::FinalLayout(BlockFormat::Csv)),
            Format::BlockJson => of_block(BlockFormat::Json),
            Format::BlockCsv => of_block(BlockFormat::Csv),
            Format::Profile => Ok(Export::Profile(Box::new(answers.added_to(self.named(profile))))),
            Format::Template | Format::Changes => unreachable!("both have returned"),
        }
    }

    fn changes(&self, ship: ShipPlan, known: Ticks, issue: Option<PlanIssue>) -> Result<Export, CommandError> {
        if !self.as_ticked && self.done.is_empty() {
            if !known.is_empty() {
                eprintln!("note: This is the whole plan, as planned. For the ticks in its file, add --as-ticked.");
            }
            return Ok(Export::Changes(ship, None));
        }
        let (taken, _) = read_ticks(&self.done, &ship, known, issue.map(|issue| issue.number))?;
        Ok(Export::Changes(ship, Some(taken.ticks)))
    }

    fn named(&self, profile: Option<Profile>) -> Profile {
        let of_output = self
            .output
            .as_deref()
            .filter(|&path| path != "-")
            .and_then(Path::file_stem)
            .map(|stem| stem.to_string_lossy().into());
        let name = self
            .name
            .clone()
            .filter(|name| !name.trim().is_empty())
            .or(profile.as_ref().map(|profile| profile.name.clone()));
        Profile { name: name.or(of_output).unwrap_or_else(|| "Terminal".into()), ..profile.unwrap_or_default() }
    }
}

pub fn today() -> IssueDate {
    let date = jiff::ZonedDateTime::now().date();
    IssueDate { year: date.year() as u16, month: date.month() as u8, day: date.day() as u8 }
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}
