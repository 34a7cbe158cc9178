//! The `premarshal` command: a thin native front for batches and benchmarks.

mod advice;
mod check;
mod error;
mod export;
mod fleet;
mod generate;
mod input;
mod method;
mod png;
mod replan;
mod simulate;
mod solve;
mod summary;
mod terminal;
mod ticks;
mod unread;
mod yard;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;

use self::error::{BadValue, CommandError};
use crate::files::readable;

/// A plan breaks a rule, or the block does not fit the window.
const FALLS_SHORT: u8 = 1;
const BAD_INPUT: u8 = 2;

/// Plans container pre-marshalling: the moves in each bay, and the yard cranes' schedule.
#[derive(Parser)]
#[command(name = "premarshal", version)]
#[command(after_help = "Exit status: 0 with a valid plan; 1 for a broken rule or a window too short; 2 for bad input.")]
enum Command {
    /// Print a random block file, by default in the setting of Duan, Zheng and Gan (2023)
    Generate(generate::GenerateArgs),
    /// Plan a block or a whole yard, and print a summary or the plan file
    Solve(Box<solve::SolveArgs>),
    /// Plan what is left of a night, from ticked orders, newer files or a crane that is down
    Replan(Box<replan::ReplanArgs>),
    /// Replay a plan and list every broken rule
    Check(check::CheckArgs),
    /// Estimate when the ship is loaded, with a plan and without
    Simulate(simulate::SimulateArgs),
    /// Write a plan as work orders, a chart or a model
    Export(Box<export::ExportArgs>),
}

/// Runs the command with the process's arguments.
pub fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Generate(args) => args.run(),
        Command::Solve(args) => args.run(),
        Command::Replan(args) => args.run(),
        Command::Check(args) => args.run(),
        Command::Simulate(args) => args.run(),
        Command::Export(args) => args.run(),
    };
    outcome.unwrap_or_else(|message| {
        eprintln!("error: {message}");
        ExitCode::from(BAD_INPUT)
    })
}

/// Writes to standard output. A reader that leaves early, as `head` does, is no fault.
fn print(output: impl AsRef<[u8]>) -> Result<(), CommandError> {
    let mut stdout = std::io::stdout().lock();
    match stdout.write_all(output.as_ref()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(CommandError::Output(error)),
        _ => Ok(()),
    }
}

/// Prints a block, a yard or a plan, unless it could not be read again.
fn print_file(text: String) -> Result<(), CommandError> {
    print(readable(text).map_err(|fault| CommandError::Export(Box::new(fault)))?)
}

fn name_and_number<'a>(setting: &'a str, example: &'static str) -> Result<(&'a str, f64), BadValue> {
    setting
        .split_once('=')
        .and_then(|(name, value)| Some((name.trim(), value.trim().parse().ok()?)))
        .ok_or_else(|| BadValue::NameAndNumber { setting: setting.into(), example })
}
