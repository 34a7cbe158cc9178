//! Writes a true yard with its safety, block and voyage columns under names that mean nothing, and reads it back.

use std::collections::BTreeMap;

use rand::seq::SliceRandom;

use super::true_yard::{TrueBox, TrueYard};
use super::*;
use crate::files::{Guess, NamedFile, read_files};
use crate::model::random::{Rng, below, rng};
use crate::model::yard::Container;
use crate::present::notes::{ColumnNote, Note, Suspected};

struct TrueTerminal {
    blocks: Vec<(&'static str, TrueYard)>,
    /// The first is the ship's.
    voyages: [&'static str; 3],
}

/// A container, with its block, its stack and its tier.
type Stowed<'t> = (&'static str, &'t TrueBox, usize, usize);

impl TrueTerminal {
    fn drawn(rng: &mut Rng) -> Self {
        let names = pick(rng, &[["1A", "1B", "2A"], ["A", "B", "C"], ["41", "42", "47"], ["NORTH", "EAST", "QUAY"]]);
        let count = 2 + below(rng, 2);
        let mut blocks: Vec<_> = names.into_iter().take(count).map(|name| (name, TrueYard::drawn(rng))).collect();
        // Where no two blocks use the same bays, no clash of slots gives them away.
        let bay_step = pick(rng, &[0, 0, 8]);
        for (index, (_, yard)) in (0..).zip(&mut blocks) {
            *yard = yard.renumbered(1000 * index, bay_step * index as u32);
        }
        let voyages = pick(rng, &[["001N", "002N", "07E"], ["079FM", "2401W", "113S"], ["700001", "700002", "700417"]]);
        Self { blocks, voyages }
    }

    fn containers(&self) -> Vec<Stowed<'_>> {
        self.blocks
            .iter()
            .flat_map(|(name, yard)| yard.slots().map(move |(held, stack, tier)| (*name, held, stack, tier)))
            .collect()
    }
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[below(rng, choices.len())]
}

fn meaningless_name(rng: &mut Rng) -> String {
    let letters: String = (0..3).map(|_| pick(rng, &['J', 'K', 'Q', 'V', 'W', 'X', 'Z'])).collect();
    format!("{letters}{}_{}", pick(rng, &["FG", "CD", ""]), below(rng, 1000))
}

/// A column's name and its cells.
type Column = (String, Vec<String>);

fn column(name: impl Into<String>, cells: impl Iterator<Item: ToString>) -> Column {
    (name.into(), cells.map(|cell| cell.to_string()).collect())
}

/// The columns that say which containers are special, and the names of those that hold nothing but yes and no.
fn safety_columns(containers: &[Stowed], rng: &mut Rng) -> (Vec<Column>, Vec<String>) {
    let mut bare = Vec::new();
    let mut marks = |rng: &mut Rng, is_marked: fn(&TrueBox) -> bool, spellings: &[&[&str]]| {
        let (name, spelling, no) = (meaningless_name(rng), pick(rng, spellings), pick(rng, &["", "", "N", "-"]));
        bare.extend((spelling == ["Y"]).then(|| name.clone()));
        column(name, containers.iter().map(|(_, held, ..)| if is_marked(held) { pick(rng, spelling) } else { no }))
    };
    let classes: [&[&str]; 5] =
        [&["3", "8", "6.1", "2.1"], &["3", "8", "9"], &["1263", "3082", "1993"], &["UN1170", "IMO 5.1"], &["Y"]];
    let mut columns = vec![marks(rng, |held| held.is_dangerous, &classes)];
    if below(rng, 2) == 0 {
        columns.push(marks(
            rng,
            |held| held.iso_type.contains('R'),
            &[&["-18", "-20.5"], &["+2 C", "-25 C"], &["RF"], &["Y"]],
        ));
        columns.push(marks(
            rng,
            |held| held.iso_type.contains(['P', 'U']),
            &[&["OOG"], &["flat rack", "Open top"], &["Y"]],
        ));
    } else {
        let style = below(rng, 3);
        let code = |held: &TrueBox| match held.iso_type {
            "45R1" => ["45R1", "40' HC RF", "RF"][style],
            "22R1" => ["22RT", "20 REEF", "RF"][style],
            "42P1" => ["42 P1", "40FR86", "FR"][style],
            "22U1" => ["22UT", "20OT", "OT"][style],
            "L5G1" => ["LEGP", "45HC", "HC"][style],
            "45G1" => ["4EGP", "40DR96", "HC"][style],
            _ => ["22G1", "20DV", "GP"][style],
        };
        columns.push(column(meaningless_name(rng), containers.iter().map(|(_, held, ..)| code(held))));
    }
    (columns, bare)
}

fn file(mut columns: Vec<Column>, rng: &mut Rng) -> NamedFile {
    columns.shuffle(rng);
    let mut rows: Vec<usize> = (0..columns[0].1.len()).collect();
    rows.shuffle(rng);
    let line = |cell: &dyn Fn(&Column) -> &String| {
        columns.iter().map(|column| cell(column).as_str()).collect::<Vec<_>>().join(",") + "\n"
    };
    let text: String =
        [line(&|column| &column.0)].into_iter().chain(rows.iter().map(|&row| line(&|column| &column.1[row]))).collect();
    NamedFile { name: "export.csv".into(), bytes: text.into() }
}

/// The inventory, the load list if there is one, and the names of the bare marks. Every voyage counts its own order from 1.
fn export(terminal: &TrueTerminal, rng: &mut Rng) -> (NamedFile, Option<NamedFile>, Vec<String>) {
    let all = terminal.containers();
    let voyages: Vec<&str> = all
        .iter()
        .map(|(_, held, ..)| terminal.voyages[if held.order.is_some() { 0 } else { 1 + below(rng, 2) }])
        .collect();
    let order = |at: usize| {
        (0..all.len()).filter(|&other| voyages[other] == voyages[at] && all[other].1.id <= all[at].1.id).count()
    };
    let ids = column("Container", all.iter().map(|(_, held, ..)| &held.id));
    let mut inventory = vec![
        ids.clone(),
        column(meaningless_name(rng), all.iter().map(|(block, ..)| block)),
        column("Bay", all.iter().map(|(_, held, ..)| held.bay)),
        column("Stack", all.iter().map(|(_, _, stack, _)| stack)),
        column("Tier", all.iter().map(|(.., tier)| tier)),
        column("Size", all.iter().map(|(_, held, ..)| if held.iso_type.starts_with('2') { 20 } else { 40 })),
        column("Line", all.iter().map(|_| pick(rng, &["MSC", "ONE", "HLC"]))),
    ];
    let loading = [column(meaningless_name(rng), voyages.iter()), column("Load Seq", (0..all.len()).map(order))];
    let (has_list, (safety, bare)) = (below(rng, 2) == 0, safety_columns(&all, rng));
    let mut list = vec![ids];
    if has_list { &mut list } else { &mut inventory }.extend(loading);
    for column in safety {
        if has_list && below(rng, 2) == 0 { &mut list } else { &mut inventory }.push(column);
    }
    (file(inventory, rng), has_list.then(|| file(list, rng)), bare)
}

/// Why the yard as read is not the true one, or its plan cannot be carried out there.
fn unsoundness(terminal: &TrueTerminal, yard: &Yard) -> Option<String> {
    let truth: BTreeMap<&str, Stowed> =
        terminal.containers().into_iter().map(|stowed| (stowed.1.id.as_str(), stowed)).collect();
    for block in &yard.blocks {
        let read: Vec<_> =
            block.containers().filter_map(|held| Some((held, truth.get(held.id.as_deref()?)?))).collect();
        let (_, true_block) = terminal.blocks.iter().find(|(name, _)| *name == read[0].1.0).unwrap();
        if read.len() != true_block.slots().count() || read.iter().any(|(_, stowed)| stowed.0 != read[0].1.0) {
            return Some(format!("{} is no true block", block.name));
        }
        let is_misread = |(held, (_, truly, ..)): &&(&Container, &Stowed)| {
            held.is_target() != truly.order.is_some() || held.special.is_empty() == truly.is_special()
        };
        if let Some((held, _)) = read.iter().find(is_misread) {
            return Some(format!("{held:?} is misread"));
        }
        if let Err(fault) = true_block.carry_out_all(&planned(block)) {
            return Some(fault);
        }
    }
    None
}

#[test]
fn the_plan_is_sound_on_the_true_yard_or_the_reader_asks() {
    let (mut sound, mut warned) = (0, 0);
    for seed in 0..80 {
        let rng = &mut rng(seed);
        let terminal = TrueTerminal::drawn(rng);
        let (inventory, list, bare) = export(&terminal, rng);
        let read = |choices: &Choices| read_files(&inventory, list.as_ref(), choices);
        let texts = || {
            format!(
                "seed {seed}\n{}{:?}",
                String::from_utf8_lossy(&inventory.bytes),
                list.iter().map(|list| String::from_utf8_lossy(&list.bytes)).collect::<Vec<_>>()
            )
        };

        let whole_ship = Choices { all_blocks: true, ..Choices::default() };
        assert!(!read(&whole_ship).questions.is_empty(), "three voyages passed as one: {}", texts());
        let reading = read(&Choices { vessel: Some(terminal.voyages[0].into()), ..whole_ship });
        let yard = &reading.opened.as_ref().unwrap_or_else(|| panic!("{:?}\n{}", reading.faults, texts())).yard;
        let Some(fault) = unsoundness(&terminal, yard) else {
            sound += 1;
            continue;
        };
        // Cells that show nothing but a yes, or blocks that never clash and are not written as blocks, get a warning.
        let is_doubted = |guess: &Guess| match &guess.note {
            note if note.column().is_some_and(|column| bare.contains(&column.to_string())) => true,
            note => matches!(note, Note::Column(ColumnNote::Doubted(_, Suspected::Blocks))),
        };
        assert!(reading.guesses.iter().any(is_doubted), "{fault}\n{:?}\n{}", reading.guesses, texts());
        warned += 1;
    }
    assert!(sound > 40 && warned > 5, "{sound} sound, {warned} warned of");
}
