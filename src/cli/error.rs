//! Why a command is refused. These are worded here and not in `present`, since they name flags and paths.

use std::io;
use std::path::PathBuf;

use super::unread::Unread;
use crate::files::{InputError, Role};
use crate::model::plan::InvalidFleet;
use crate::model::progress::MissingBlock;
use crate::model::ship::{InvalidListChanges, InvalidTerminal};
use crate::model::yard::{InvalidBlock, InvalidRecipe, InvalidText};
use crate::present::advice::MOTION_FIGURES;
use crate::runtime::WorkerFailure;
use crate::solve::method::InvalidMethod;
use crate::solve::planner::{InvalidSettings, SolveError};

#[derive(Debug, thiserror::Error)]
pub enum CommandError {
    #[error("{flag}: {cause}")]
    Flag { flag: &'static str, cause: BadValue },
    #[error("--move-s has no effect when moves are timed by crane motion. Use one or the other.")]
    MoveTimeWithMotion,
    #[error(
        "--fleet is for one block, or for --yard-fleet. Pick a block with --block, or give --window for each block's fewest cranes."
    )]
    FleetForAYard,
    #[error("--bay picks a bay's model. Add --format lp.")]
    BayWithoutModel,
    #[error("--name, --move-s and --travel-s go into a profile. Add --format profile.")]
    TimesWithoutProfile,
    #[error("The extension .{0} does not say what to write. Add --format.")]
    UnknownExtension(String),
    #[error("No file is named. Give the plan to export.")]
    NoFile,
    #[error(
        "There is no plan for this block, or a flag has changed the block. Make one with `premarshal solve FILE --json`, \
         and export that."
    )]
    NoPlan,
    #[error("{}: The file cannot be read: {cause}. Check the path.", path.display())]
    Read { path: PathBuf, cause: io::Error },
    #[error("{}: The file cannot be written: {cause}. Check the path.", path.display())]
    Write { path: PathBuf, cause: io::Error },
    #[error("{} is the file being read. Give --output another name.", .0.display())]
    OverwritesInput(PathBuf),
    #[error("Cannot write the output: {0}.")]
    Output(io::Error),
    #[error("A workbook or a picture cannot be shown in a terminal. Add -o FILE.")]
    BinaryToTerminal,
    #[error("The chart cannot be drawn: {0}. Use --format svg.")]
    Picture(Box<dyn std::error::Error>),
    #[error("{}: {cause}", path.display())]
    InFile { path: PathBuf, cause: Box<InputError> },
    #[error("{0}")]
    BrokenPlan(String),
    #[error("{}\nNo tick was taken.", .0.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"))]
    Ticks(Vec<InputError>),
    #[error("--done and --as-ticked pick the rows for --format changes. To plan what is left, use replan.")]
    TicksWithoutChanges,
    #[error("\"{wanted}\" names no one crane of the plan. Give one of: {}.", .known.join(", "))]
    NoSuchCrane { wanted: String, known: Vec<String> },
    #[error("--at: {0}")]
    At(InvalidText),
    #[error("These flags say how a newer file is read. Add --inventory or --load-list.")]
    NothingToRead,
    #[error(transparent)]
    MissingBlock(#[from] MissingBlock),
    #[error(transparent)]
    Unread(#[from] Unread),
    #[error(transparent)]
    Export(Box<InputError>),
    #[error(transparent)]
    Block(#[from] InvalidBlock),
    #[error(transparent)]
    Recipe(#[from] InvalidRecipe),
    #[error(transparent)]
    Settings(#[from] InvalidSettings),
    #[error(transparent)]
    Terminal(#[from] InvalidTerminal),
    #[error(transparent)]
    Changes(#[from] InvalidListChanges),
    #[error(transparent)]
    Fleet(#[from] InvalidFleet),
    #[error(transparent)]
    Solve(#[from] SolveError),
    #[error(transparent)]
    Worker(#[from] WorkerFailure),
}

/// What is wrong with a flag's value.
#[derive(Debug, thiserror::Error)]
pub enum BadValue {
    #[error("give sorted or ship")]
    Aim,
    #[error("Give a number of seconds, such as 10 or 7.5.")]
    Seconds,
    #[error("Give a bay's number, or \"any\".")]
    StartBay,
    #[error("Write ROLE=COLUMN, where ROLE is one of: {}.", Role::NAMES.map(|(_, name, _)| name).join(", "))]
    Column,
    #[error("\"{setting}\" is not a name and a number. Write it like {example}.")]
    NameAndNumber { setting: String, example: &'static str },
    #[error("there is no figure \"{}\". Use one of: {}.", .0, motion_figure_names())]
    MotionFigure(String),
    #[error(transparent)]
    Method(#[from] InvalidMethod),
}

fn motion_figure_names() -> String {
    MOTION_FIGURES.iter().map(|figure| figure.name).collect::<Vec<_>>().join(", ")
}

impl BadValue {
    pub fn in_flag(self, flag: &'static str) -> CommandError {
        CommandError::Flag { flag, cause: self }
    }
}
