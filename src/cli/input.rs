//! The file that a command opens, and the flags that say how to read it.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::error::{BadValue, CommandError};
use super::unread::{Unread, with_flag};
use crate::files::{
    self, Choices, ColumnChoice, Figures, Form, NamedFile, OpenedYard, Overrides, Profile, Reading, Role,
    SequenceChoice, SizeLimit, Unlisted,
};
use crate::model::ship::ShipPlan;
use crate::model::yard::{Clearance, InvalidText, Segregation, Specials};
use crate::present::notes::{InputError, JsonFault};

#[derive(clap::Args)]
pub struct InputArgs {
    /// A block, yard or plan (JSON), a yard inventory (CSV, text, xlsx, xls) or a benchmark instance; - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    reading: ReadingArgs,
}

#[derive(clap::Args)]
pub struct ReadingArgs {
    /// Where other ships' containers may lie at the end: odd-even, by-stack or none
    #[arg(long, value_name = "RULE", help_heading = HEADING)]
    segregation: Option<Segregation>,
    /// How high the stacks that a container passes over may be: source-height, full-stack or none
    #[arg(long, value_name = "RULE", help_heading = HEADING)]
    clearance: Option<Clearance>,
    /// The height limit
    #[arg(long, value_name = "N", help_heading = HEADING)]
    max_tiers: Option<usize>,
    /// The number of stacks in a bay
    #[arg(long, value_name = "N", help_heading = HEADING)]
    stacks: Option<usize>,
    /// How many containers a crane may set down in the truck lane beside stack 1 while it sorts a bay [default: 0]
    #[arg(long, value_name = "N", help_heading = HEADING)]
    lane: Option<usize>,
    /// Let a crane put another ship's ordinary container on a truck, for the terminal system to place elsewhere
    #[arg(long, help_heading = HEADING)]
    send_away: bool,
    /// A second table that gives the load order, joined by container number
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    pub load_list: Option<PathBuf>,
    /// Which of the load list's columns is which, as in container=Unit,order=3
    #[arg(long, value_name = "ROLE=COLUMN,...", value_delimiter = ',', value_parser = column, requires = "load_list", help_heading = HEADING)]
    load_list_columns: Vec<(Role, ColumnChoice)>,
    /// The classes of special cargo that may be moved: reefer, hazardous, hold, out-of-gauge or none
    #[arg(long, value_name = "CLASS,...", value_delimiter = ',', value_parser = class, help_heading = HEADING)]
    movable: Vec<Specials>,
    /// What stands in a stack that the file does not mention: empty or unknown [default: by the shape of the list]
    #[arg(long, value_name = "WHAT", help_heading = HEADING)]
    unlisted: Option<Unlisted>,
    /// The block to plan, if the file has several
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    block: Option<String>,
    /// Take every block that holds a container for the ship. A yard file implies it
    #[arg(long, conflicts_with = "block", help_heading = HEADING)]
    all_blocks: bool,
    /// The vessel to load, if the file has several
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    vessel: Option<String>,
    /// Take the ship's containers as all equal, and only uncover them. That is right under any order, and gives no ship time
    #[arg(long, conflicts_with_all = ["ports", "row_order"], help_heading = HEADING)]
    no_sequence: bool,
    /// Ports whose containers are not for this ship, if the file has no load order
    #[arg(long, value_name = "PORT,...", value_delimiter = ',', help_heading = HEADING)]
    not_this_ship: Vec<String>,
    /// Load the containers as the load list's rows come, if no column gives the order
    #[arg(long, requires = "load_list", help_heading = HEADING)]
    row_order: bool,
    /// The vessel's ports in order of call, to guess a load order where the file has none
    #[arg(long, value_name = "FIRST,SECOND,...", value_delimiter = ',', help_heading = HEADING)]
    ports: Vec<String>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    sheet: Option<String>,
    /// The row of column names, or 0 for none
    #[arg(long, value_name = "N", help_heading = HEADING)]
    header_row: Option<u32>,
    /// Which column is which, by name or number, as in bay=Row,order=5. Nothing after = uses no column, and ignore=COLUMN settles a doubt
    #[arg(long, value_name = "ROLE=COLUMN,...", value_delimiter = ',', value_parser = column, help_heading = HEADING)]
    columns: Vec<(Role, ColumnChoice)>,
    /// How position codes are cut: K block, B bay, S stack, T tier, X other, as in KBBST or K-B-S-T
    #[arg(long, value_name = "PATTERN", help_heading = HEADING)]
    position_code: Option<String>,
    /// The encoding of a text file, such as gb18030 or windows-1252
    #[arg(long, value_name = "NAME", help_heading = HEADING)]
    encoding: Option<String>,
    /// Read a table's load order 0 as the first to load, not as another ship
    #[arg(long, help_heading = HEADING)]
    zero_loads_first: bool,
    /// Leave out these rows. Their containers are still in the yard, so their stacks are locked
    #[arg(long, value_name = "ROW,...", value_delimiter = ',', help_heading = HEADING)]
    leave_out: Vec<u32>,
    /// Leave out every row that has a fault
    #[arg(long, help_heading = HEADING)]
    leave_out_faulty: bool,
    /// Make up containers, which are never moved, under those that have nothing under them
    #[arg(long, help_heading = HEADING)]
    fill_gaps: bool,
}

const HEADING: &str = "Reading the file";

fn column(text: &str) -> Result<(Role, ColumnChoice), BadValue> {
    let named = text.split_once('=').and_then(|(role, column)| Some((Role::named(role.trim())?, column.trim())));
    let (role, column) = named.ok_or(BadValue::Column)?;
    Ok((role, if column.is_empty() { ColumnChoice::Unused } else { ColumnChoice::Named(column.into()) }))
}

fn class(text: &str) -> Result<Specials, InvalidText> {
    if text == "none" { Ok(Specials::NONE) } else { Ok([text.parse()?].into_iter().collect()) }
}

impl InputArgs {
    pub fn open(&self, profile: Option<&Profile>) -> Result<OpenedYard, CommandError> {
        Ok(self.reading.open(&self.file, &self.reading.choices(profile))?.0)
    }
}

impl ReadingArgs {
    /// It prints the notes, and a guess among them names its flag. A question or a fault is an error that does.
    pub fn open(&self, path: &Path, choices: &Choices) -> Result<(OpenedYard, Reading), CommandError> {
        let load_list = self.load_list.as_deref().map(named_file).transpose()?;
        self.read(path, &named_file(path)?, load_list.as_ref(), choices)
    }

    /// As [`ReadingArgs::open`], for files that are at hand. `path` is for the messages.
    pub fn read(
        &self,
        path: &Path,
        yard: &NamedFile,
        load_list: Option<&NamedFile>,
        choices: &Choices,
    ) -> Result<(OpenedYard, Reading), CommandError> {
        let reading = files::read_files(yard, load_list, choices);
        let Some(mut opened) = reading.opened.clone().filter(|_| reading.questions.is_empty()) else {
            return Err(Unread { path: path.into(), reading: Box::new(reading) }.into());
        };
        for note in &opened.notes {
            let guess = reading.guesses.iter().find(|guess| guess.note == *note);
            eprintln!("note: {}", guess.map_or_else(|| note.to_string(), with_flag).replace(char::is_control, " "));
        }
        if self.all_blocks {
            opened.form = Form::Yard;
        }
        Ok((opened, reading))
    }

    pub fn choices(&self, profile: Option<&Profile>) -> Choices {
        let &Self { segregation, clearance, max_tiers, stacks, lane, .. } = self;
        let movable = (!self.movable.is_empty()).then(|| self.movable.iter().flat_map(|class| class.iter()).collect());
        let send_away = self.send_away.then_some(true);
        Choices {
            overrides: Overrides {
                segregation,
                clearance,
                max_tiers,
                stacks,
                movable,
                lane,
                send_away,
                ..Overrides::default()
            },
            encoding: self.encoding.clone(),
            sheet: self.sheet.clone(),
            header_row: self.header_row,
            columns: self.columns.clone(),
            position_code: self.position_code.clone(),
            block: self.block.clone(),
            all_blocks: self.all_blocks,
            vessel: self.vessel.clone(),
            sequence: match (self.no_sequence, self.row_order) {
                (true, _) => SequenceChoice::NoSequence,
                (_, true) => SequenceChoice::Guess,
                _ => SequenceChoice::Unsaid,
            },
            other_ports: self.not_this_ship.clone(),
            ports: self.ports.clone(),
            zero_loads_first: self.zero_loads_first,
            leave_out: self.leave_out.clone(),
            leave_out_faulty: self.leave_out_faulty,
            fill_gaps: self.fill_gaps,
            unlisted: self.unlisted,
            corrections: Vec::new(),
            list_columns: self.load_list_columns.clone(),
            block_sizes: Vec::new(),
            profile: profile.map(files::profile_json),
        }
    }
}

pub fn named_file(path: &Path) -> Result<NamedFile, CommandError> {
    let name = path.file_name().filter(|_| path != "-").map_or("Block".into(), |name| name.to_string_lossy());
    Ok(NamedFile { name: name.into(), bytes: read(path)? })
}

/// The plan, not yet checked, with the form and the figures of its file.
pub fn open_plan(path: &Path) -> Result<(ShipPlan, Form, Option<Figures>), CommandError> {
    let OpenedYard { plan, form, figures, .. } = open_plan_file(path)?;
    Ok((plan.ok_or(CommandError::NoPlan)?, form, figures))
}

pub fn open_plan_file(path: &Path) -> Result<OpenedYard, CommandError> {
    files::read_plans(&read(path)?).map_err(|cause| CommandError::InFile { path: path.into(), cause: Box::new(cause) })
}

pub fn open_profile(path: &Path) -> Result<Profile, CommandError> {
    let bytes = read(path)?;
    let profile = SizeLimit::Foreign
        .check(bytes.len() as u64)
        .and_then(|()| files::read_profile(&bytes).unwrap_or_else(|| Err(InputError::new(JsonFault::NotAProfile))));
    profile.map_err(|cause| CommandError::InFile { path: path.into(), cause: Box::new(cause) })
}

/// Stops just past the size limit, so that an endless stream is refused too.
fn read(path: &Path) -> Result<Vec<u8>, CommandError> {
    let source: io::Result<Box<dyn Read>> =
        if path == "-" { Ok(Box::new(io::stdin())) } else { File::open(path).map(|file| Box::new(file) as _) };
    let mut bytes = Vec::new();
    source
        .and_then(|mut source| {
            source.by_ref().take(SizeLimit::START_BYTES as u64).read_to_end(&mut bytes)?;
            source.take(SizeLimit::of(&bytes).bytes()).read_to_end(&mut bytes)
        })
        .map_err(|cause| CommandError::Read { path: path.into(), cause })?;
    Ok(bytes)
}
