//! Blocks that each show one thing. They are solved afresh like any other.

use crate::model::yard::{Block, Clearance, CraneMotion, CraneStart, Recipe, Rules, Segregation, Time, generate};
use crate::solve::paper;
use crate::solve::planner::Settings;

pub struct Example {
    pub name: &'static str,
    /// What to look for.
    lesson: &'static str,
    /// `None` lets a window choose, and is 2 without one.
    pub cranes: Option<usize>,
    window_hours: Option<i64>,
    make: fn() -> Block,
}

pub const EXAMPLES: [Example; 9] = [
    Example {
        name: "The paper's setting",
        lesson: "A random block of the kind that Duan et al. solve.",
        cranes: None,
        window_hours: None,
        make: || drawn(Recipe::default()),
    },
    Example {
        name: "Duan et al., Table 2",
        lesson: "The paper's best for two cranes is 5 h 46 min.",
        cranes: None,
        window_hours: None,
        make: paper::table_2,
    },
    Example {
        name: "Three small bays",
        lesson: "One crane and a few moves, easy to follow by eye.",
        cranes: Some(1),
        window_hours: None,
        make: || {
            drawn(Recipe { seed: 4, bays: 3, stacks: 4, target_share: 1.0, rules: Rules::CLASSIC, ..Recipe::default() })
        },
    },
    Example {
        name: "How many cranes for 3 hours?",
        lesson: "The window chooses the fleet.",
        cranes: None,
        window_hours: Some(3),
        make: || drawn(Recipe { seed: 2, ..Recipe::default() }),
    },
    Example {
        name: "Not enough time",
        lesson: "Two cranes have 2 hours, and spend them on the moves that save the most.",
        cranes: Some(2),
        window_hours: Some(2),
        make: || drawn(Recipe { seed: 3, ..Recipe::default() }),
    },
    Example {
        name: "Tight bays",
        lesson: "With so little room, some provably cannot be sorted.",
        cranes: Some(2),
        window_hours: None,
        make: || {
            let rules = Rules { segregation: Segregation::None, clearance: Clearance::FullStack, ..Rules::CLASSIC };
            drawn(Recipe { bays: 16, stacks: 4, fill: 0.72, target_share: 1.0, rules, ..Recipe::default() })
        },
    },
    Example {
        name: "Locked stacks",
        lesson: "Reefers stand in the last stack of every third bay and may not be touched.",
        cranes: Some(2),
        window_hours: None,
        make: locked_stacks,
    },
    Example {
        name: "Real cranes on a real rail",
        lesson: "Moves take their true time, crane 2 is an hour late, and the rail ends with the block.",
        cranes: Some(3),
        window_hours: None,
        make: real_cranes,
    },
    Example {
        name: "300 bays, 12 cranes",
        lesson: "Too large to prove: watch the gap to the bound close.",
        cranes: Some(12),
        window_hours: None,
        make: || drawn(Recipe { bays: 300, ..Recipe::default() }),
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

impl Example {
    /// The index of the one that this block is, with nothing changed.
    pub fn index_of(block: &Block) -> Option<usize> {
        EXAMPLES.iter().position(|example| example.name == block.name && example.block() == *block)
    }

    pub fn block(&self) -> Block {
        Block { name: self.name.into(), ..(self.make)() }
    }

    pub fn window(&self) -> Option<Time> {
        self.window_hours.map(|hours| Time::from_secs(hours * 3600))
    }

    /// What to look for. `None` once the cranes or the window that it comes with have been changed.
    pub fn lesson(&self, settings: &Settings) -> Option<&'static str> {
        let own = (self.cranes, self.window());
        (own == (None, None) || own == (settings.cranes, settings.window)).then_some(self.lesson)
    }
}

/// For a block whose containers have been edited. An example's name, or a seed's, promises the block as it was made.
pub fn name_once_edited(name: &str) -> String {
    let is_seed = name.strip_prefix("Seed ").is_some_and(|seed| seed.parse::<u64>().is_ok());
    let is_example = EXAMPLES.iter().any(|example| example.name == name);
    if is_seed || is_example { format!("{name}, edited") } else { name.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_changed_example_is_that_example_no_longer() {
        for (index, example) in EXAMPLES.iter().enumerate() {
            let mut block = example.block();
            assert_eq!(Example::index_of(&block), Some(index));
            block.rules.lane += 1;
            assert_eq!(Example::index_of(&block), None);
            assert_eq!(name_once_edited(&name_once_edited(example.name)), format!("{}, edited", example.name));
        }
        assert_eq!(["Seed 7", "3A"].map(name_once_edited), ["Seed 7, edited", "3A"]);
    }

    #[test]
    fn a_lesson_about_a_window_goes_with_that_window() {
        let short = EXAMPLES.iter().find(|example| example.name == "Not enough time").unwrap();
        let settings = Settings { cranes: short.cranes, window: short.window(), ..Settings::default() };
        assert!(short.lesson(&settings).is_some());
        assert_eq!(short.lesson(&Settings { window: None, ..settings }), None);
    }
}
