//! Gets a newer inventory or load list ready to be read as the first files were.

use super::inventory::settled;
use super::log::Log;
use super::{Content, content, read_files};
use crate::files::block_as_read::Supplied;
use crate::files::{
    Choices, KeptAnswers, NamedFile, NewList, NewerFiles, Renewal, Role, SequenceChoice, SourceFiles, yard_json,
};
use crate::model::ship::Yard;
use crate::model::yard::{Block, Guesswork};
use crate::present::notes::NewListNote;

/// `yard` is as it stands, with the list as given. It stands in for the file that is not newer.
pub fn sources_for(newer: NewerFiles, yard: &Yard, answers: &KeptAnswers) -> (SourceFiles, Renewal) {
    let (mut choices, guessed) = (answers.choices.clone(), yard.blocks[0].guesswork);
    let (has_inventory, mut load_list) = (newer.inventory.is_some(), newer.load_list);
    let inventory = newer.inventory.unwrap_or_else(|| {
        let Choices { list_columns, vessel, sequence, zero_loads_first, leave_out_faulty, profile, .. } =
            choices.clone();
        choices = Choices {
            list_columns,
            vessel,
            sequence,
            zero_loads_first,
            leave_out_faulty,
            profile,
            ..Choices::default()
        };
        NamedFile { name: format!("{}.json", yard.name), bytes: yard_json(yard).into_bytes() }
    });
    choices.all_blocks = yard.blocks.len() > 1;
    if let Some(list) = &load_list {
        // The list that was awaited may have come.
        choices.sequence = if guessed.no_sequence { SequenceChoice::NoGuess } else { choices.sequence };
        if !answers.has_load_list {
            choices.set_vessel(None);
        }
        settle_rows(list, true, answers, &mut choices);
    }
    let mut keeps_list = load_list.is_none() && answers.has_load_list;
    if has_inventory {
        settle_rows(&inventory, false, answers, &mut choices);
        let needs_a_look = !choices.all_blocks || load_list.is_none() && !keeps_list;
        if let Some(table) = needs_a_look.then(|| read_files(&inventory, None, &choices).table).flatten() {
            let has = |role| table.columns.iter().any(|column| column.role == Some(role));
            keeps_list |= load_list.is_none() && !has(Role::Order) && !(guessed.no_sequence && has(Role::Vessel));
            if !choices.all_blocks && table.blocks.all.len() > 1 {
                choices.block.get_or_insert_with(|| yard.blocks[0].short_name().into());
            }
        }
    }
    if keeps_list {
        load_list = Some(kept_list(yard, guessed, answers, &mut choices));
    } else if guessed.no_sequence && load_list.is_none() && choices.sequence != SequenceChoice::NoSequence {
        choices.sequence = SequenceChoice::NoGuess;
    }
    (SourceFiles { yard: inventory, load_list, choices }, Renewal { has_inventory, keeps_list })
}

fn kept_list(yard: &Yard, guessed: Guesswork, answers: &KeptAnswers, choices: &mut Choices) -> NamedFile {
    let list = NewList::of_blocks(&Vec::from_iter(yard.blocks.iter().map(|block| -> &Block { block })));
    if list.notes.contains(&NewListNote::PlainColumns) || !answers.has_load_list {
        choices.list_columns.clear();
        choices.set_vessel(None);
    }
    choices.sequence = match guessed {
        Guesswork { no_sequence: true, .. } => SequenceChoice::NoSequence,
        Guesswork { load_order: true, .. } => SequenceChoice::Guess,
        _ => choices.sequence,
    };
    NamedFile { name: "The plan's load list".into(), bytes: list.csv().into_bytes() }
}

/// A file that cannot be read is left for the reading to report.
fn settle_rows(file: &NamedFile, in_load_list: bool, answers: &KeptAnswers, choices: &mut Choices) {
    let rows = Vec::from_iter(answers.rows.iter().filter(|row| row.in_load_list == in_load_list));
    let encoding = choices.encoding.as_deref().filter(|_| !in_load_list);
    let read = (!rows.is_empty()).then(|| content(file, encoding, Supplied::default(), &mut Log::default()));
    if let Some(Ok(Content::Tables(sheets))) = read {
        settled::repeat(&rows, &sheets, in_load_list, choices);
    }
}
