//! Why a file was not opened: its questions and faults, each with the flag that answers it.

use std::fmt;
use std::path::PathBuf;

use crate::files::{Fault, Fix, Guess, Question, Reading, Setting};

#[derive(Debug, thiserror::Error)]
pub struct Unread {
    pub path: PathBuf,
    pub reading: Box<Reading>,
}

fn usage(setting: Setting) -> &'static str {
    match setting {
        Setting::Encoding => "--encoding NAME",
        Setting::Sheet => "--sheet NAME",
        Setting::Columns => "--columns ROLE=COLUMN",
        Setting::PositionCode => "--position-code PATTERN",
        Setting::Block => "--block NAME",
        Setting::Vessel => "--vessel NAME",
        Setting::Ports => "--ports FIRST,SECOND",
        Setting::ZeroOrder => "--zero-loads-first",
        Setting::MaxTiers => "--max-tiers N",
        Setting::Stacks => "--stacks N",
        Setting::Unlisted => "--unlisted empty|unknown",
        Setting::ListColumns => "--load-list-columns ROLE=COLUMN",
    }
}

pub fn with_flag(Guess { setting, note }: &Guess) -> String {
    setting.map_or_else(|| note.to_string(), |setting| format!("{note} If that is wrong, use {}.", usage(setting)))
}

impl fmt::Display for Unread {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = lines(&self.reading);
        write!(f, "{}:{}{}", self.path.display(), if lines.len() > 1 { "\n  " } else { " " }, lines.join("\n  "))
    }
}

fn lines(reading: &Reading) -> Vec<String> {
    // All that follows the choice of a sheet or block is about one that the user may not want.
    let scope =
        reading.questions.iter().position(|question| matches!(question.setting, Setting::Sheet | Setting::Block));
    let mut lines: Vec<String> =
        reading.questions.iter().take(scope.map_or(usize::MAX, |at| at + 1)).map(ask).collect();
    if scope.is_none() {
        lines.extend(reading.faults.iter().map(describe));
        if reading.unlisted_faults > 0 {
            lines.push(format!("There are {} more faults.", reading.unlisted_faults));
        }
        if reading.faults.iter().filter(|fault| matches!(fault.fix, Some(Fix::LeaveOut(_)))).count() > 1 {
            lines.push("To leave out every row that has a fault, use --leave-out-faulty.".into());
        }
    }
    // A wrong guess is often what is behind the faults.
    lines.extend(reading.guesses.iter().filter(|guess| guess.setting.is_some()).map(with_flag));
    lines
}

fn ask(Question { setting, note, suggestion }: &Question) -> String {
    let flag = usage(*setting).split(' ').next().unwrap_or_default();
    let suggestion = suggestion.replace(char::is_control, " ");
    let is_plain = suggestion.chars().all(|c| c.is_alphanumeric() || ",=-_./".contains(c));
    let answer = if is_plain { suggestion } else { format!("'{}'", suggestion.replace('\'', r"'\''")) };
    let all = if *setting == Setting::Block { "Give --all-blocks for the whole ship, or say" } else { "Say" };
    format!("{note} {all} with {flag}, as in {flag} {answer}")
}

fn describe(Fault { error, fix, .. }: &Fault) -> String {
    const MOST_NAMED: usize = 12;
    match fix {
        None => error.to_string(),
        Some(Fix::LeaveOut(rows)) if rows.len() > MOST_NAMED => format!("{error} (--leave-out-faulty)"),
        Some(Fix::LeaveOut(rows)) => {
            format!("{error} (--leave-out {})", rows.iter().map(u32::to_string).collect::<Vec<_>>().join(","))
        }
        Some(Fix::FillGaps) => format!("{error} (--fill-gaps)"),
        Some(Fix::Choose(setting)) => format!("{error} ({})", usage(*setting)),
    }
}
