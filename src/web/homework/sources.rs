//! Where a teacher can take an exercise from.

use leptos::prelude::*;

use crate::model::yard::{BayContent, Block};
use crate::present::refusals::StudyError;
use crate::study::homework::{Level, SetProblem};
use crate::study::lessons::{BayChoice, EXERCISES};
use crate::web::state::Store;

#[derive(Clone, Copy, PartialEq)]
pub enum BaySource {
    Drawn(Level),
    Same(BayChoice),
}

#[derive(Clone, Copy, PartialEq)]
pub enum RoutesSource {
    Drawn(Level),
    Chapter(usize),
    OpenBlock,
}

impl BaySource {
    pub fn all(block: &Block) -> Vec<(Self, String)> {
        let name = |choice| match choice {
            BayChoice::Puzzle(puzzle) => format!("Puzzle: {} ({})", puzzle.title, puzzle.grade),
            BayChoice::Open(number) => format!("Bay {number} of {}", block.name),
        };
        let drawn = Level::ALL.map(|level| (Self::Drawn(level), format!("Each student's own, {}", level.name())));
        drawn.into_iter().chain(BayChoice::all(block).map(|choice| (Self::Same(choice), name(choice)))).collect()
    }

    pub fn problem(self, block: &Block) -> Result<SetProblem, StudyError> {
        let choice = match self {
            Self::Drawn(level) => return Ok(SetProblem::DrawnBay(level)),
            Self::Same(choice) => choice,
        };
        let title = match choice {
            BayChoice::Puzzle(puzzle) => puzzle.title.into(),
            BayChoice::Open(number) => format!("Bay {number}"),
        };
        Ok(SetProblem::Bay { title, problem: choice.problem(block).ok_or(StudyError::SortedAlready)? })
    }
}

impl RoutesSource {
    pub fn all(block: &Block) -> Vec<(Self, String)> {
        let drawn = Level::ALL.map(|level| (Self::Drawn(level), format!("Each student's own, {}", level.name())));
        let chapter = EXERCISES
            .iter()
            .enumerate()
            .map(|(index, exercise)| (Self::Chapter(index), format!("Exercise: {}", exercise.title)));
        drawn
            .into_iter()
            .chain(chapter)
            .chain([(Self::OpenBlock, format!("The first bays of {}", block.name))])
            .collect()
    }

    pub fn problem(self, store: Store) -> Result<SetProblem, StudyError> {
        match self {
            Self::Drawn(level) => Ok(SetProblem::DrawnRoutes(level)),
            Self::Chapter(index) => {
                let exercise = &EXERCISES[index];
                Ok(SetProblem::Routes {
                    title: exercise.title.into(),
                    cranes: exercise.cranes,
                    minutes: exercise.minutes.to_vec(),
                })
            }
            Self::OpenBlock => {
                let (block, plan) = (store.block.get(), store.finished_plan.get());
                let cranes = plan.as_ref().map(|plan| plan.schedule.cranes.len()).or(store.settings.get().cranes);
                let given = block
                    .bays
                    .iter()
                    .filter_map(|bay| if let BayContent::Work(work) = bay.content { Some(work) } else { None });
                let work =
                    plan.map_or_else(|| given.collect(), |plan| Vec::from_iter(plan.bays.iter().map(|bay| bay.work)));
                SetProblem::routes_of(&block, work.into_iter(), cranes.unwrap_or(2)).ok_or(StudyError::NoRoutesToSet)
            }
        }
    }
}
