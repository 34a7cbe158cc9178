//! Why a file was not opened: its questions and faults, each with the flag that answers it.

use std::fmt;
use std::path::PathBuf;

use crate::files::{Fault, Fix, Guess, Question, Reading, Role, Setting};
use crate::present::notes::ColumnTitle;

#[derive(Debug, thiserror::Error)]
pub struct Unread {
    pub path: PathBuf,
    pub reading: Box<Reading>,
}

const NO_SEQUENCE: &str = "--no-sequence";

fn usage(setting: Setting) -> &'static str {
    match setting {
        Setting::Encoding => "--encoding NAME",
        Setting::Sheet => "--sheet NAME",
        Setting::Columns => "--columns ROLE=COLUMN",
        Setting::PositionCode => "--position-code PATTERN",
        Setting::Block => "--block NAME",
        Setting::Vessel => "--vessel NAME",
        Setting::Ports => "--ports FIRST,SECOND",
        Setting::NoSequence => NO_SEQUENCE,
        Setting::RowOrder => "--row-order",
        Setting::OtherPorts => "--not-this-ship PORT",
        Setting::ZeroOrder => "--zero-loads-first",
        Setting::MaxTiers => "--max-tiers N",
        Setting::Stacks => "--stacks N",
        Setting::Unlisted => "--unlisted empty|unknown",
        Setting::ListColumns => "--load-list-columns ROLE=COLUMN",
    }
}

pub fn with_flag(Guess { setting, note }: &Guess) -> String {
    match (setting, note.column()) {
        (None, _) => note.to_string(),
        (Some(setting @ Setting::RowOrder), _) => format!(
            "{note} Use {NO_SEQUENCE} if there is none yet, {} if the rows are in it, or {} to name its column.",
            usage(*setting),
            answer(Setting::ListColumns, "order=COLUMN")
        ),
        (Some(setting @ (Setting::NoSequence | Setting::OtherPorts)), _) => {
            let aim = if *setting == Setting::NoSequence { "plan with no guess" } else { "name the ports" };
            format!("{note} To {aim}, use {}.", usage(*setting))
        }
        (Some(setting), None) => format!("{note} If that is wrong, use {}.", usage(*setting)),
        (Some(setting), Some(column)) => {
            let (named, ignored) =
                (answer(*setting, &format!("ROLE={}", column.in_flags())), to_ignore(*setting, column));
            format!("{note} To settle it, use {named} or {ignored}.")
        }
    }
}

fn flag(setting: Setting) -> &'static str {
    usage(setting).split(' ').next().unwrap_or_default()
}

/// The flag with its value, as a shell takes it.
fn answer(setting: Setting, value: &str) -> String {
    let value = value.replace(char::is_control, " ");
    let is_plain = value.chars().all(|c| c.is_alphanumeric() || ",=-_./".contains(c));
    format!("{} {}", flag(setting), if is_plain { value } else { format!("'{}'", value.replace('\'', r"'\''")) })
}

fn to_ignore(setting: Setting, column: &ColumnTitle) -> String {
    answer(setting, &format!("{}={}", Role::Ignored.name(), column.in_flags()))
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
    let mut lines: Vec<String> = reading
        .questions
        .iter()
        .take(scope.map_or(usize::MAX, |at| at + 1))
        .map(|question| ask(question, reading))
        .collect();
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

fn ask(Question { setting, note, suggestion }: &Question, reading: &Reading) -> String {
    let has_parts = *setting == Setting::Block
        || *setting == Setting::Sheet && reading.table.iter().any(|table| table.can_join_sheets);
    let or_else =
        note.column().map(|column| format!("If it is not, use {}. ", to_ignore(*setting, column))).unwrap_or_default();
    let say = match setting {
        Setting::Ports => format!("Give {NO_SEQUENCE} to only uncover the ship's containers, with no guess, or say"),
        _ if has_parts => "Give --all-blocks for the whole ship, or say".into(),
        _ => "Say".into(),
    };
    format!("{note} {or_else}{say} with {}, as in {}", flag(*setting), answer(*setting, suggestion))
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
