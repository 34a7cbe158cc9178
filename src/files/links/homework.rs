//! The homework's link. Version 2 adds the points and what a hint costs.

use serde::{Deserialize, Serialize};

use super::address::{pack, unpack};
use crate::files::{block_json, read_block_json};
use crate::model::yard::{Bay, Block, Container, Length, Special, Specials, Stack};
use crate::present::notes::{LinkError, RecordError};
use crate::solve::bay::BayProblem;
use crate::study::homework::{Edition, Homework, Level, SetExercise, SetProblem};
use crate::study::lessons::BayChoice;

const VERSION: u32 = 2;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredHomework {
    title: String,
    question: String,
    hints: bool,
    optimum: bool,
    seed: u32,
    exercises: Vec<StoredProblem>,
    /// For each exercise. With none, all count the same.
    #[serde(default)]
    points: Vec<u32>,
    #[serde(default)]
    hint_percent: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
enum StoredProblem {
    /// A block file with one bay, numbered 1. Its name is the title.
    Bay(String),
    Routes {
        title: String,
        cranes: usize,
        minutes: Vec<i64>,
    },
    /// The level, from 0.
    DrawnBay(usize),
    DrawnRoutes(usize),
}

/// What follows `?` in the link.
pub fn homework_link(homework: &Homework) -> String {
    let stored = StoredHomework {
        title: homework.title.clone(),
        question: homework.question.clone(),
        hints: homework.shows_hints,
        optimum: homework.shows_optimum,
        seed: homework.seed,
        exercises: homework.exercises.iter().map(|exercise| StoredProblem::of(&exercise.problem)).collect(),
        points: homework.exercises.iter().map(|exercise| exercise.points).collect(),
        hint_percent: homework.hint_percent,
    };
    format!("h{VERSION}={}", pack(&serde_json::to_string(&stored).expect("it holds no map")))
}

pub fn homework_from_link(payload: &str) -> Result<Homework, LinkError> {
    let invalid = || LinkError::Invalid(RecordError::Homework);
    let stored: StoredHomework = serde_json::from_str(&unpack(payload, 'h', VERSION)?).map_err(|_| invalid())?;
    let exercise = |(index, problem): (usize, StoredProblem)| {
        let plain = SetExercise::new(problem.problem()?);
        let points = if stored.points.is_empty() { plain.points } else { *stored.points.get(index)? };
        (1..=SetExercise::MOST_POINTS).contains(&points).then_some(SetExercise { points, ..plain })
    };
    let exercises = stored.exercises.into_iter().enumerate().map(exercise).collect::<Option<Vec<_>>>();
    Ok(Homework {
        title: stored.title,
        question: stored.question,
        exercises: exercises.filter(|exercises| exercises.len() <= Homework::MOST_PROBLEMS).ok_or_else(invalid)?,
        hint_percent: Some(stored.hint_percent).filter(|&percent| percent <= 100).ok_or_else(invalid)?,
        shows_hints: stored.hints,
        shows_optimum: stored.optimum,
        seed: stored.seed,
    })
}

/// Ties a code to what was asked. The wording may be mended without spoiling codes that are already made.
///
/// It is part of the stored format, so it is worked out from the facts and not from how a release writes them.
pub fn fingerprint(homework: &Homework) -> u32 {
    let orders = |stack: &Stack| {
        stack.containers.iter().map(|container| format!("{},", container.order.unwrap_or(0))).collect::<String>()
    };
    let facts = homework.exercises.iter().map(|exercise| match &exercise.problem {
        SetProblem::Bay { problem, .. } => problem.layout.stacks.iter().map(|stack| orders(stack) + "/").collect(),
        SetProblem::Routes { cranes, minutes, .. } => {
            minutes.iter().fold(format!("{cranes}:"), |text, work| format!("{text}{work},"))
        }
        SetProblem::DrawnBay(level) => format!("bay {}", *level as u8),
        SetProblem::DrawnRoutes(level) => format!("routes {}", *level as u8),
    });
    let aids = u8::from(homework.shows_hints) + 2 * u8::from(homework.shows_optimum);
    crc32fast::hash(format!("{} {aids} {}", homework.seed, facts.collect::<Vec<String>>().join(";")).as_bytes())
}

/// The fingerprint, and what that leaves out of each bay. It is part of the stored format in the same way.
pub fn edition(homework: &Homework) -> Edition {
    let classes = |specials: Specials| specials.iter().map(Special::name).collect::<Vec<_>>().join("+");
    let cargo = |container: &Container| {
        let feet = container.length.map_or(0, Length::feet);
        format!("{feet} {} {},", classes(container.special), container.made_up)
    };
    let stack = |stack: &Stack| {
        format!("{} {} {}/", stack.locked, stack.unknown, stack.containers.iter().map(cargo).collect::<String>())
    };
    let bays = homework.exercises.iter().filter_map(|exercise| {
        let SetProblem::Bay { problem: BayProblem { layout, max_tiers, rules, .. }, .. } = &exercise.problem else {
            return None;
        };
        let (segregation, clearance, movable) =
            (rules.segregation.name(), rules.clearance.name(), classes(rules.movable));
        Some(format!(
            ";{max_tiers} {segregation} {clearance} {movable} {}",
            layout.stacks.iter().map(stack).collect::<String>()
        ))
    });
    let facts = format!("{}{}", fingerprint(homework), bays.collect::<String>());
    Edition { seed: homework.seed, facts: crc32fast::hash(facts.as_bytes()) }
}

impl StoredProblem {
    fn of(problem: &SetProblem) -> Self {
        match problem {
            SetProblem::Bay { title, problem } => Self::Bay(block_json(&as_block(title, problem))),
            SetProblem::Routes { title, cranes, minutes } => {
                Self::Routes { title: title.clone(), cranes: *cranes, minutes: minutes.clone() }
            }
            SetProblem::DrawnBay(level) => Self::DrawnBay(*level as usize),
            SetProblem::DrawnRoutes(level) => Self::DrawnRoutes(*level as usize),
        }
    }

    fn problem(self) -> Option<SetProblem> {
        match self {
            Self::Bay(file) => {
                let block = read_block_json(&file).ok()?.block;
                Some(SetProblem::Bay { problem: BayChoice::Open(1).problem(&block)?, title: block.name })
            }
            Self::Routes { title, cranes, minutes } => {
                let is_valid = (1..=SetProblem::MOST_CRANES).contains(&cranes)
                    && (cranes..=SetProblem::MOST_JOBS).contains(&minutes.len())
                    && minutes.iter().all(|work| (1..=SetProblem::MOST_MINUTES).contains(work));
                is_valid.then_some(SetProblem::Routes { title, cranes, minutes })
            }
            Self::DrawnBay(level) => Level::ALL.get(level).copied().map(SetProblem::DrawnBay),
            Self::DrawnRoutes(level) => Level::ALL.get(level).copied().map(SetProblem::DrawnRoutes),
        }
    }
}

/// A terminal's container numbers, weights and vessels are no part of a puzzle, and do not go to a class.
fn as_block(title: &str, problem: &BayProblem) -> Block {
    let mut layout = problem.layout.clone();
    for container in layout.stacks.iter_mut().flat_map(|stack| &mut stack.containers) {
        let Container { order, length, special, made_up, .. } = *container;
        *container = Container { order, length, special, made_up, ..Container::default() };
    }
    let (stacks, max_tiers, rules) = (layout.stacks.len(), problem.max_tiers, problem.rules);
    Block { stacks, max_tiers, rules, ..Block::new(title, vec![Bay { number: 1, content: layout.into() }]) }
}
