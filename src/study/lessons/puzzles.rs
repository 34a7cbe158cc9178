//! The graded bays. Their optima are not written down: the solver proves them when they are opened.

use std::time::Duration;

use super::solving::PATIENCE;
use crate::model::yard::{Block, Clearance, Layout, Rules, Segregation, Timing};
use crate::solve::bay::BayProblem;

#[derive(Debug, PartialEq, Eq)]
pub struct Puzzle {
    /// Its name in links, which never changes.
    pub slug: &'static str,
    pub title: &'static str,
    pub grade: &'static str,
    pub idea: &'static str,
    stacks: &'static [&'static [u32]],
    locked: Option<usize>,
    max_tiers: usize,
    rules: Rules,
}

/// In rising order of the fewest moves that sort them.
pub static PUZZLES: [Puzzle; 10] = [
    Puzzle {
        slug: "first-moves",
        title: "First moves",
        grade: "easy",
        idea: "Two containers lie on one that loads before them.",
        stacks: &[&[1, 3, 2], &[5, 4], &[]],
        locked: None,
        max_tiers: 3,
        rules: Rules::CLASSIC,
    },
    Puzzle {
        slug: "which-first",
        title: "Which first?",
        grade: "easy",
        idea: "Each blocking container can move just once, if you choose its place well.",
        stacks: &[&[], &[7, 1, 5], &[2, 4, 3], &[6]],
        locked: None,
        max_tiers: 3,
        rules: Rules::CLASSIC,
    },
    Puzzle {
        slug: "make-room",
        title: "Make room",
        grade: "easy",
        idea: "Container 8 loads last, so it must end on the ground.",
        stacks: &[&[6], &[5, 4], &[7, 1, 2], &[3, 8]],
        locked: None,
        max_tiers: 3,
        rules: Rules::CLASSIC,
    },
    Puzzle {
        slug: "two-ships",
        title: "Two ships",
        grade: "medium",
        idea: "Grey containers wait for another ship, and need stacks of their own.",
        stacks: &[&[3, 5], &[0, 1, 4], &[0, 0], &[2]],
        locked: None,
        max_tiers: 3,
        rules: Rules { segregation: Segregation::ByStack, clearance: Clearance::None, ..Rules::CLASSIC },
    },
    Puzzle {
        slug: "reefers",
        title: "Reefers",
        grade: "medium",
        idea: "A reefer is a cooled container that needs power. Stack 3 holds reefers, so it is locked. Nothing passes over a full stack.",
        stacks: &[&[5], &[3, 1, 7], &[8, 2], &[4, 9, 6], &[]],
        locked: Some(2),
        max_tiers: 3,
        rules: Rules { segregation: Segregation::None, clearance: Clearance::FullStack, ..Rules::CLASSIC },
    },
    Puzzle {
        slug: "walls",
        title: "Walls",
        grade: "medium",
        idea: "The paper's rules: a low container cannot pass a high stack.",
        stacks: &[&[3, 7, 1], &[0, 0, 0], &[5, 4, 6], &[0, 0, 0], &[2]],
        locked: None,
        max_tiers: 4,
        rules: Rules::PAPER,
    },
    Puzzle {
        slug: "boxed-in",
        title: "Boxed in",
        grade: "medium",
        idea: "Only two containers are blocking, but the rules make other containers move too.",
        stacks: &[&[], &[0, 0, 0, 0], &[5, 4, 1, 2], &[7, 6], &[3, 0]],
        locked: None,
        max_tiers: 4,
        rules: Rules::PAPER,
    },
    Puzzle {
        slug: "tight",
        title: "Tight",
        grade: "hard",
        idea: "With so little room, some containers must move twice.",
        stacks: &[&[2, 9, 8], &[3, 10, 7], &[1, 5, 6], &[4]],
        locked: None,
        max_tiers: 4,
        rules: Rules::CLASSIC,
    },
    Puzzle {
        slug: "full-size",
        title: "Full size",
        grade: "hard",
        idea: "A bay of the paper's size, under the paper's rules.",
        stacks: &[&[2, 9, 5], &[0, 0, 0], &[4, 10], &[0, 0], &[1, 7, 8], &[0, 0, 0], &[3, 6], &[0, 0]],
        locked: None,
        max_tiers: 4,
        rules: Rules::PAPER,
    },
    Puzzle {
        slug: "upside-down",
        title: "Upside down",
        grade: "hard",
        idea: "The first containers to load are all on the ground.",
        stacks: &[&[1, 12, 7], &[4, 9, 14], &[2, 15, 6], &[5, 8, 11], &[3, 13, 10]],
        locked: None,
        max_tiers: 5,
        rules: Rules::CLASSIC,
    },
];

/// The bay that a chapter works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BayChoice {
    Puzzle(&'static Puzzle),
    /// A bay of the open block, by its number.
    Open(u32),
}

impl Puzzle {
    pub(super) fn named(slug: &'static str) -> &'static Self {
        PUZZLES.iter().find(|puzzle| puzzle.slug == slug).expect("the chapters name only puzzles that exist")
    }

    pub fn problem(&self) -> BayProblem {
        let mut layout = Layout::from_orders(self.stacks);
        if let Some(stack) = self.locked {
            layout.stacks[stack].locked = true;
        }
        BayProblem { layout, max_tiers: self.max_tiers, rules: self.rules, timing: Timing::default() }
    }
}

impl BayChoice {
    /// `None` if the block has no such bay, or knows only its work.
    pub fn problem(self, block: &Block) -> Option<BayProblem> {
        match self {
            Self::Puzzle(puzzle) => Some(puzzle.problem()),
            Self::Open(number) => {
                let layout = block.bays[block.bay_index(number)?].layout()?;
                // Learners count moves, so the solver must too, whatever the block's crane. Their board has only stacks.
                Some(BayProblem { timing: Timing::default(), ..BayProblem::new(block, layout).within_stacks() })
            }
        }
    }

    /// The puzzles, then the bays of the block that list their containers.
    pub fn all(block: &Block) -> impl Iterator<Item = Self> {
        let bays = block.bays.iter().filter(|bay| bay.layout().is_some());
        PUZZLES.iter().map(Self::Puzzle).chain(bays.map(|bay| Self::Open(bay.number)))
    }

    pub fn next(self, block: &Block) -> Option<Self> {
        Self::all(block).skip_while(|&choice| choice != self).nth(1)
    }

    /// How long the solver may take. A bay of the open block can be too large to prove.
    pub fn time_limit(self) -> Duration {
        match self {
            Self::Puzzle(_) => PATIENCE,
            Self::Open(_) => Duration::from_secs(3),
        }
    }

    pub fn slug(self) -> String {
        match self {
            Self::Puzzle(puzzle) => puzzle.slug.into(),
            Self::Open(number) => format!("bay-{number}"),
        }
    }

    pub fn from_slug(slug: &str) -> Option<Self> {
        match slug.strip_prefix("bay-") {
            Some(number) => number.parse().ok().map(Self::Open),
            None => PUZZLES.iter().find(|puzzle| puzzle.slug == slug).map(Self::Puzzle),
        }
    }
}
