//! The chapters, and what each is open at.

use super::puzzles::Puzzle;
use super::{BayChoice, EXERCISES, Exercise, PUZZLES};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lesson {
    Order,
    Sort(BayChoice),
    Bound(BayChoice),
    Cranes(&'static Exercise),
    Search(Search),
    Proof,
    Change,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Search {
    Iabc,
    Iga,
}

impl Search {
    pub const ALL: [Self; 2] = [Self::Iabc, Self::Iga];

    /// A whole class sees the same first run. It is one that gains within the five generations that the lesson asks for.
    pub fn first_seed(self) -> u64 {
        match self {
            Self::Iabc => 1,
            Self::Iga => 4,
        }
    }

    pub fn slug(self) -> &'static str {
        match self {
            Self::Iabc => "iabc",
            Self::Iga => "iga",
        }
    }
}

impl Lesson {
    /// Each chapter, at its opening.
    pub fn chapters() -> [Self; 7] {
        [
            Self::Order,
            Self::Sort(BayChoice::Puzzle(&PUZZLES[0])),
            Self::Bound(BayChoice::Puzzle(Puzzle::named("which-first"))),
            Self::Cranes(&EXERCISES[0]),
            Self::Search(Search::Iabc),
            Self::Proof,
            Self::Change,
        ]
    }

    /// Its index among the chapters.
    pub fn chapter(self) -> usize {
        match self {
            Self::Order => 0,
            Self::Sort(_) => 1,
            Self::Bound(_) => 2,
            Self::Cranes(_) => 3,
            Self::Search(_) => 4,
            Self::Proof => 5,
            Self::Change => 6,
        }
    }

    /// Whether it shows a bay of whatever block is open, so that its address alone does not say what it shows.
    pub fn needs_the_block(self) -> bool {
        matches!(self, Self::Sort(BayChoice::Open(_)) | Self::Bound(BayChoice::Open(_)))
    }

    /// As links write it: "sort/make-room".
    pub fn path(self) -> String {
        match self {
            Self::Order => "order".into(),
            Self::Proof => "proof".into(),
            Self::Change => "change".into(),
            Self::Sort(bay) => format!("sort/{}", bay.slug()),
            Self::Bound(bay) => format!("bound/{}", bay.slug()),
            Self::Cranes(exercise) => format!("cranes/{}", exercise.slug),
            Self::Search(search) => format!("search/{}", search.slug()),
        }
    }

    /// A chapter's name alone stands for its opening.
    pub fn from_path(path: &str) -> Option<Self> {
        match path.split_once('/') {
            None => Self::chapters().into_iter().find(|lesson| lesson.path().split('/').next() == Some(path)),
            Some(("sort", slug)) => BayChoice::from_slug(slug).map(Self::Sort),
            Some(("bound", slug)) => BayChoice::from_slug(slug).map(Self::Bound),
            Some(("cranes", slug)) => EXERCISES.iter().find(|exercise| exercise.slug == slug).map(Self::Cranes),
            Some(("search", slug)) => Search::ALL.into_iter().find(|search| search.slug() == slug).map(Self::Search),
            Some(_) => None,
        }
    }
}
