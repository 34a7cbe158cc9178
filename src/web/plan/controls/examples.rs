//! Blocks that each show one thing. They are solved afresh like any other.

use leptos::prelude::*;

use crate::model::yard::{Block, Clearance, CraneMotion, CraneStart, Recipe, Rules, Segregation, Time, generate};
use crate::solve::paper;
use crate::web::state::use_store;
use crate::web::widgets::Select;

struct Example {
    name: &'static str,
    /// What to look for.
    lesson: &'static str,
    /// `None` lets a window choose, and is 2 without one.
    cranes: Option<usize>,
    window_hours: Option<i64>,
    block: fn() -> Block,
}

const EXAMPLES: [Example; 9] = [
    Example {
        name: "The paper's setting",
        lesson: "A random block of the kind that Duan et al. solve.",
        cranes: None,
        window_hours: None,
        block: || drawn(Recipe::default()),
    },
    Example {
        name: "Duan et al., Table 2",
        lesson: "The paper's best for two cranes is 5 h 46 min.",
        cranes: None,
        window_hours: None,
        block: paper::table_2,
    },
    Example {
        name: "Three small bays",
        lesson: "One crane and a few moves, easy to follow by eye.",
        cranes: Some(1),
        window_hours: None,
        block: || {
            drawn(Recipe { seed: 4, bays: 3, stacks: 4, target_share: 1.0, rules: Rules::CLASSIC, ..Recipe::default() })
        },
    },
    Example {
        name: "How many cranes for 3 hours?",
        lesson: "The window chooses the fleet.",
        cranes: None,
        window_hours: Some(3),
        block: || drawn(Recipe { seed: 2, ..Recipe::default() }),
    },
    Example {
        name: "Not enough time",
        lesson: "Two cranes have 2 hours, and spend them on the moves that save the most.",
        cranes: Some(2),
        window_hours: Some(2),
        block: || drawn(Recipe { seed: 3, ..Recipe::default() }),
    },
    Example {
        name: "Tight bays",
        lesson: "With so little room, some provably cannot be sorted.",
        cranes: Some(2),
        window_hours: None,
        block: || {
            let rules = Rules { segregation: Segregation::None, clearance: Clearance::FullStack, ..Rules::CLASSIC };
            drawn(Recipe { bays: 16, stacks: 4, fill: 0.72, target_share: 1.0, rules, ..Recipe::default() })
        },
    },
    Example {
        name: "Locked stacks",
        lesson: "Reefers stand in the last stack of every third bay and may not be touched.",
        cranes: Some(2),
        window_hours: None,
        block: locked_stacks,
    },
    Example {
        name: "Real cranes on a real rail",
        lesson: "Moves take their true time, crane 2 is an hour late, and the rail ends with the block.",
        cranes: Some(3),
        window_hours: None,
        block: real_cranes,
    },
    Example {
        name: "300 bays, 12 cranes",
        lesson: "Too large to prove: watch the gap to the bound close.",
        cranes: Some(12),
        window_hours: None,
        block: || drawn(Recipe { bays: 300, ..Recipe::default() }),
    },
];

fn drawn(recipe: Recipe) -> Block {
    generate(&recipe).expect("the examples are within the limits")
}

fn locked_stacks() -> Block {
    let rules = Rules { segregation: Segregation::ByStack, clearance: Clearance::FullStack, ..Rules::CLASSIC };
    let mut block = drawn(Recipe { bays: 18, stacks: 7, fill: 0.55, rules, ..Recipe::default() });
    for bay in block.bays.iter_mut().step_by(3) {
        if let Some(layout) = bay.layout_mut() {
            layout.stacks[block.stacks - 1].locked = true;
        }
    }
    block
}

fn real_cranes() -> Block {
    let mut block = drawn(Recipe { seed: 5, bays: 20, ..Recipe::default() });
    let start = |(bay, ready_s)| CraneStart { bay: Some(bay), ready: Time::from_secs(ready_s) };
    block.crane_starts = [(2, 0), (10, 3600), (14, 0)].map(start).to_vec();
    block.timing.crane = Some(CraneMotion::default());
    block.timing.per_trip = Time::from_secs(20);
    block.rail_ends = true;
    block
}

fn index_of(block: &Block) -> Option<usize> {
    EXAMPLES.iter().position(|example| example.name == block.name)
}

/// What to look for, if the block is one of the examples.
pub fn lesson(block: &Block) -> Option<&'static str> {
    index_of(block).map(|index| EXAMPLES[index].lesson)
}

#[component]
pub fn Examples() -> impl IntoView {
    let store = use_store();
    let listed = EXAMPLES.iter().enumerate().map(|(index, example)| (Some(index), example.name.to_owned()));
    let whole_yard = (Some(EXAMPLES.len()), "A whole yard for one ship".to_owned());
    let options: Vec<_> = std::iter::once((None, "Examples".to_owned())).chain(listed).chain([whole_yard]).collect();
    let open = move |index: Option<usize>| {
        if index == Some(EXAMPLES.len()) {
            return store.open_example_yard();
        }
        let Some(example) = index.map(|index| &EXAMPLES[index]) else { return };
        let block = Block { name: example.name.into(), ..(example.block)() };
        let window = example.window_hours.map(|hours| Time::from_secs(hours * 3600));
        let mut job = store.job_for(block);
        (job.settings.cranes, job.settings.window) = (example.cranes, window);
        store.open(job);
    };
    view! { <Select label="Examples" options value=move || index_of(&store.block.read()) on_change=open /> }.into_any()
}
