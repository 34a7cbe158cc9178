//! A block as a table that opens again as the same block, but for what `BlockFormat::caveat` names.

use crate::files::csv_text;
use crate::model::yard::site::Site;
use crate::model::yard::{BayContent, Block, Container, Length, Special, Stack};

const COLUMNS: [&str; 18] = [
    "container",
    "position",
    "bay",
    "stack",
    "tier",
    "order",
    "locked",
    "work_s",
    "size",
    "special",
    "weight_kg",
    "vessel",
    "quay_crane",
    "planned_s",
    "discharge_port",
    "height_class",
    "type_class",
    "empty",
];

type BlockRow = [String; COLUMNS.len()];

/// The cells that are not given are blank.
fn row_of(cells: &[&str]) -> BlockRow {
    std::array::from_fn(|column| cells.get(column).copied().unwrap_or_default().into())
}

/// A row for each container, empty stack and work time. Every row repeats the block's figures, so any may be deleted.
pub(super) fn block_csv(blocks: &[&Block]) -> String {
    let has_lane = blocks.iter().any(|block| block.rules.lane > 0);
    let sends_away = blocks.iter().any(|block| block.rules.send_away);
    let figures = |block: &Block| {
        // Not "lane", which is what some terminals call a stack.
        let lane = has_lane.then(|| ("lane_slots", block.rules.lane.to_string()));
        let send_away = sends_away.then(|| ("send_away", if block.rules.send_away { "yes" } else { "no" }.into()));
        Vec::from_iter(figures(block).into_iter().chain(lane).chain(send_away))
    };
    let parts: Vec<_> = blocks.iter().map(|block| (block_rows(block), figures(block))).collect();
    let is_needed = |&column: &usize| {
        ["bay", "stack", "tier", "order"].contains(&COLUMNS[column])
            || parts.iter().flat_map(|(rows, _)| rows).any(|row| !row[column].is_empty())
    };
    let needed: &Vec<usize> = &(0..COLUMNS.len()).filter(is_needed).collect();
    let names = parts.iter().take(1).flat_map(|(_, figures)| figures).map(|(name, _)| *name);
    let header: Vec<&str> = needed.iter().map(|&column| COLUMNS[column]).chain(names).collect();
    let body = parts.iter().flat_map(|(rows, figures)| {
        let values = figures.iter().map(|(_, value)| value.as_str());
        rows.iter().map(move |row| needed.iter().map(|&column| row[column].as_str()).chain(values.clone()).collect())
    });
    csv_text([header].into_iter().chain(body))
}

fn block_rows(block: &Block) -> Vec<BlockRow> {
    let site = legible_site(block);
    let mut rows: Vec<BlockRow> = Vec::new();
    for bay in &block.bays {
        match &bay.content {
            BayContent::Layout(layout) => {
                rows.extend(
                    layout
                        .stacks
                        .iter()
                        .enumerate()
                        .flat_map(|(index, stack)| stack_rows(block, &site, bay.number, index, stack)),
                );
            }
            BayContent::Work(work) => {
                let (name, work) = (site.bay_name(bay.number), work.secs().to_string());
                rows.push(row_of(&["", "", &name, "", "", "", "", &work]));
            }
        }
    }
    rows
}

fn figures(block: &Block) -> [(&'static str, String); 9] {
    [
        ("block", block.name.clone()),
        ("max_tiers", block.max_tiers.to_string()),
        ("segregation", block.rules.segregation.to_string()),
        ("clearance", block.rules.clearance.to_string()),
        ("move_s", block.timing.per_move.secs().to_string()),
        ("travel_s", block.timing.travel.secs().to_string()),
        ("safety_bays", block.timing.safety_bays.to_string()),
        ("movable", words(block.rules.movable.iter().map(Special::name).collect())),
        ("guessed", words(block.guesswork.names())),
    ]
}

fn words(words: Vec<&str>) -> String {
    if words.is_empty() { "none".into() } else { words.join(" ") }
}

/// The site's names where the reader would understand them, and numbers where it would not.
fn legible_site(block: &Block) -> Site {
    let stacks: Vec<String> = (0..block.stacks).map(|index| block.site.stack_name(index)).collect();
    let tiers: Vec<String> = (0..block.max_tiers).map(|tier| block.site.tier_name(tier)).collect();
    let legible = |names: Vec<String>| if counts_plainly(&names) { names } else { Vec::new() };
    let prefix = Some(&block.site.bay_prefix).filter(|prefix| prefix.chars().all(char::is_alphabetic));
    Site {
        bay_prefix: prefix.cloned().unwrap_or_default(),
        bay_digits: block.site.bay_digits,
        stack_names: legible(stacks),
        tier_names: legible(tiers),
        ..Site::default()
    }
}

/// Whether the names are the numbers from 1, padded or with one prefix, or the letters from A.
fn counts_plainly(names: &[String]) -> bool {
    let prefix = names.first().map_or("", |first| first.trim_end_matches(|c: char| c.is_ascii_digit()));
    let is_number =
        |(number, name): (u32, &String)| name.strip_prefix(prefix).is_some_and(|figure| figure.parse() == Ok(number));
    let are_numbers = prefix.chars().all(char::is_alphabetic) && (1..).zip(names).all(is_number);
    let are_from_zero = prefix.is_empty() && (0..).zip(names).all(is_number);
    let is_letter = |(letter, name): (char, &String)| *name == letter.to_string();
    are_numbers || are_from_zero || names.len() <= 26 && ('A'..).zip(names).all(is_letter)
}

fn stack_rows(block: &Block, site: &Site, bay: u32, index: usize, stack: &Stack) -> Vec<BlockRow> {
    let (bay_name, name, locked) = (
        site.bay_name(bay),
        site.stack_name(index),
        if stack.unknown {
            "unknown"
        } else if stack.locked {
            "yes"
        } else {
            ""
        },
    );
    if stack.containers.is_empty() {
        return vec![row_of(&["", "", &bay_name, &name, "", "", locked])];
    }
    let row = |(tier, container): (usize, &Container)| {
        let code = block.site.position_code(bay, index, tier).unwrap_or_default();
        let (id, order) = (container.id.as_deref().unwrap_or(""), container.order.unwrap_or(0).to_string());
        let figure = |figure: Option<u32>| figure.map(|figure| figure.to_string()).unwrap_or_default();
        let special = container.special.iter().map(Special::name).chain(container.made_up.then_some("made-up"));
        row_of(&[
            id,
            &code,
            &bay_name,
            &name,
            &site.tier_name(tier),
            &order,
            locked,
            "",
            &figure(container.length.map(Length::feet)),
            &special.collect::<Vec<_>>().join(" "),
            &figure(container.weight_kg),
            container.vessel.as_deref().unwrap_or(""),
            container.quay_crane.as_deref().unwrap_or(""),
            &container.planned.map(|planned| planned.secs().to_string()).unwrap_or_default(),
            container.port.as_deref().unwrap_or(""),
            container.height.as_deref().unwrap_or(""),
            container.type_code.as_deref().unwrap_or(""),
            container.is_empty.map_or("", |is_empty| if is_empty { "yes" } else { "no" }),
        ])
    };
    (0..).zip(&stack.containers).map(row).collect()
}
