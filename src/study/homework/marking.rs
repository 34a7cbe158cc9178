//! Replays what students hand in, scores it against the optimum, and flags what looks damaged or copied.

use super::{Attempt, Homework, Submission, Variant, VariantTask, ask_variants, plain_name};
use crate::model::plan::Plan;
use crate::model::words::counted;
use crate::model::yard::Time;
use crate::present::chart::Table;
use crate::present::refusals::{StudyError, UnreadableCode};
use crate::runtime::Runs;
use crate::study::lessons::{Exercise, Game, bay_plan};

/// A code as it was found in what the teacher gave.
#[derive(Clone, Debug, PartialEq)]
pub struct Handed {
    /// What stands before it in its line, such as the course site's name for the student.
    pub label: String,
    /// Or what is wrong with the code.
    pub submission: Result<Submission, UnreadableCode>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum AttemptResult {
    NotDone,
    /// No page would have let the student do this.
    Illegal,
    Moves {
        made: usize,
        fewest: usize,
    },
    Finish {
        time: Time,
        least: Time,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct MarkedRow {
    pub handed: Handed,
    /// Both are empty if the code cannot be marked.
    pub variants: Vec<Variant>,
    pub outcomes: Vec<AttemptResult>,
    pub flags: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct MarkSheet {
    pub rows: Vec<MarkedRow>,
    problems: usize,
    has_question: bool,
}

impl Variant {
    /// Only a plan that passes the checker gets a figure.
    pub fn judge(&self, attempt: &Attempt) -> AttemptResult {
        match self {
            Self::Bay { problem, fewest } => {
                let game = Game::resumed(problem.clone(), &attempt.moves);
                if game.moves().len() < attempt.moves.len() {
                    return AttemptResult::Illegal;
                }
                match game.is_won().then(|| bay_plan(problem, &problem.solution(attempt.moves.clone(), Time::ZERO))) {
                    None => AttemptResult::NotDone,
                    Some(Ok(plan)) => AttemptResult::Moves { made: plan.move_count(), fewest: *fewest },
                    Some(Err(_)) => AttemptResult::Illegal,
                }
            }
            Self::Routes { .. } if attempt.routes.is_empty() => AttemptResult::NotDone,
            Self::Routes { least, .. } => self.routes_plan(attempt).map_or(AttemptResult::Illegal, |plan| {
                AttemptResult::Finish { time: plan.schedule.makespan, least: *least }
            }),
        }
    }

    pub fn routes_plan(&self, attempt: &Attempt) -> Option<Plan> {
        let Self::Routes { cranes, minutes, .. } = self else { return None };
        let exercise = Exercise::new(*cranes, minutes.clone());
        exercise.time(&exercise.routes(attempt.routes.clone())?).ok()
    }
}

impl AttemptResult {
    /// In percent: the optimum as a share of the student's figure. It is rounded down, so that 100 means optimal.
    pub fn score(&self) -> i64 {
        match *self {
            Self::NotDone | Self::Illegal => 0,
            Self::Moves { made: 0, .. } => 100,
            Self::Moves { made, fewest } => (100 * fewest / made) as i64,
            Self::Finish { time, least } => 100 * least.millis() / time.millis().max(1),
        }
    }

    /// With nothing of the optimum.
    pub fn words(&self) -> String {
        match *self {
            Self::NotDone => "not done".into(),
            Self::Illegal => "breaks a rule".into(),
            Self::Moves { made, .. } => counted(made, "move"),
            Self::Finish { time, .. } => time.to_the_second(),
        }
    }
}

/// `fingerprint` is the homework's. `on_progress` is told how many codes are marked.
pub async fn mark(
    workers: &dyn Runs<VariantTask>,
    homework: &Homework,
    fingerprint: u32,
    handed: Vec<Handed>,
    on_progress: &mut dyn FnMut(usize),
) -> Result<MarkSheet, StudyError> {
    let (mut rows, mut known) = (Vec::new(), Vec::new());
    for (index, own) in handed.iter().enumerate() {
        let mut row = MarkedRow { handed: own.clone(), variants: Vec::new(), outcomes: Vec::new(), flags: Vec::new() };
        match &own.submission {
            Err(fault) => row.flags.push(fault.to_string()),
            Ok(submission)
                if submission.homework != fingerprint || submission.attempts.len() != homework.problems.len() =>
            {
                row.flags.push("For another homework, or another version of this one".into());
            }
            Ok(submission) => {
                row.variants = ask_variants(workers, homework, &submission.student, &known).await?;
                row.outcomes = row
                    .variants
                    .iter()
                    .zip(&submission.attempts)
                    .map(|(variant, attempt)| variant.judge(attempt))
                    .collect();
                row.flags = likenesses(submission, index, &handed);
                row.flags.extend(
                    row.outcomes
                        .contains(&AttemptResult::Illegal)
                        .then(|| "An answer breaks a rule: the code was not made by the page".into()),
                );
                known.clone_from(&row.variants);
            }
        }
        rows.push(row);
        on_progress(rows.len());
    }
    Ok(MarkSheet { rows, problems: homework.problems.len(), has_question: !homework.question.is_empty() })
}

/// Each kind of likeness to other rows, with the first few of those.
fn likenesses(own: &Submission, own_index: usize, all: &[Handed]) -> Vec<String> {
    const MOST_NAMED: usize = 5;
    let name = plain_name(&own.student);
    let kind = |other: &Submission| match () {
        () if other == own => Some("Same code as"),
        () if other.homework != own.homework => None,
        () if plain_name(&other.student) == name => Some("Same name as"),
        () => (other.browser == own.browser).then_some("Made in the same browser as"),
    };
    let others = all.iter().enumerate().filter(|&(index, _)| index != own_index);
    let mut alike: Vec<(&str, usize)> =
        others.filter_map(|(index, other)| Some((kind(other.submission.as_ref().ok()?)?, index + 1))).collect();
    alike.sort_unstable();
    let words = |rows: &[(&str, usize)]| {
        let numbers: Vec<String> = rows.iter().take(MOST_NAMED).map(|(_, number)| number.to_string()).collect();
        format!("{} no. {}", rows[0].0, numbers.join(", "))
    };
    alike.chunk_by(|a, b| a.0 == b.0).map(words).collect()
}

impl MarkSheet {
    pub fn table(&self) -> Table {
        let each = (1..=self.problems).flat_map(|number| [format!("Exercise {number}"), format!("Score {number}")]);
        let first = ["No.", "Name in the code", "Handed in by", "Score (%)", "Hints", "Flags"].map(String::from);
        let head: Vec<String> =
            first.into_iter().chain(each).chain(self.has_question.then(|| "Answer".into())).collect();
        let row = |(index, MarkedRow { handed, outcomes, flags, .. }): (usize, &MarkedRow)| {
            let submission = handed.submission.clone().unwrap_or_default();
            let if_marked = |figure: String| if outcomes.is_empty() { String::new() } else { figure };
            let mut cells = vec![
                (index + 1).to_string(),
                submission.student,
                handed.label.clone(),
                if_marked(
                    (outcomes.iter().map(AttemptResult::score).sum::<i64>() / outcomes.len().max(1) as i64).to_string(),
                ),
                if_marked(submission.attempts.iter().map(|attempt| attempt.hints).sum::<usize>().to_string()),
                flags.join("; "),
            ];
            cells.extend(outcomes.iter().flat_map(|outcome| [outcome.words(), outcome.score().to_string()]));
            cells.extend((self.has_question && !outcomes.is_empty()).then_some(submission.reply));
            cells.resize(head.len(), String::new());
            cells
        };
        Table::new("Marks", &head, self.rows.iter().enumerate().map(row).collect())
    }
}
