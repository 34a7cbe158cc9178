//! Marks each code that was handed in, by itself.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::{
    AttemptResult, EarnedPoints, Edition, Homework, Person, SetProblem, Submission, Variant, VariantTask, ask_variants,
    plain_name,
};
use crate::present::refusals::{StudyError, UnmarkedCode};
use crate::runtime::Runs;

/// An answer as it was found in what the teacher gave.
#[derive(Clone, Debug, PartialEq)]
pub struct Handed {
    pub sender: Person,
    /// When the course site took it, as "2026-03-05 14:30:00".
    pub at: Option<String>,
    pub submission: Result<Submission, UnmarkedCode>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct MarkedAnswer {
    pub handed: Handed,
    /// One for each exercise.
    pub marks: Result<Vec<ExerciseMark>, UnmarkedCode>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ExerciseMark {
    pub variant: Variant,
    pub result: AttemptResult,
    pub hints: usize,
    pub points: EarnedPoints,
}

/// Marks one homework. It remembers each name's exercises, which take far longer to draw than to mark.
pub struct Marker {
    homework: Homework,
    fingerprint: u32,
    edition: Edition,
    drawn: RefCell<BTreeMap<String, Vec<Variant>>>,
}

impl Marker {
    pub const MOST_ANSWERS: usize = 3_000;

    pub fn new(homework: Homework, fingerprint: u32, edition: Edition) -> Self {
        Self { homework, fingerprint, edition, drawn: RefCell::default() }
    }

    /// `on_progress` is told how many are marked.
    pub async fn mark(
        &self,
        workers: &dyn Runs<VariantTask>,
        all: Vec<Handed>,
        on_progress: &mut dyn FnMut(usize),
    ) -> Result<Vec<MarkedAnswer>, StudyError> {
        if all.len() > Self::MOST_ANSWERS {
            return Err(StudyError::TooManyAnswers);
        }
        let mut marked = Vec::new();
        for handed in all {
            let marks = match handed.submission.as_ref().map_err(|&fault| fault).and_then(|it| self.own(it)) {
                Ok(submission) => {
                    Ok(self.homework.marks(&self.variants(workers, &submission.student).await?, &submission.attempts))
                }
                Err(fault) => Err(fault),
            };
            marked.push(MarkedAnswer { handed, marks });
            on_progress(marked.len());
        }
        Ok(marked)
    }

    /// The submission, if it answers just these exercises.
    fn own<'a>(&self, submission: &'a Submission) -> Result<&'a Submission, UnmarkedCode> {
        let fits =
            submission.homework == self.fingerprint && submission.attempts.len() == self.homework.exercises.len();
        match submission.edition {
            Some(edition) if edition.seed != self.edition.seed => Err(UnmarkedCode::OtherHomework),
            Some(edition) if edition != self.edition || !fits => Err(UnmarkedCode::OtherVersion),
            None if !fits => Err(UnmarkedCode::OtherHomeworkOrVersion),
            None if self.needs_other_rules(submission) => Err(UnmarkedCode::OtherVersion),
            _ => Ok(submission),
        }
    }

    /// The fingerprint leaves out a bay's height and rules. So with no edition, moves that only these forbid are honest.
    fn needs_other_rules(&self, submission: &Submission) -> bool {
        self.homework.exercises.iter().zip(&submission.attempts).any(|(exercise, attempt)| {
            let SetProblem::Bay { problem, .. } = &exercise.problem else { return false };
            let (mut layout, mut is_forbidden) = (problem.layout.clone(), false);
            for &step in &attempt.moves {
                let height = |stack: usize| layout.stacks.get(stack).map(|stack| stack.height());
                if step.from == step.to || height(step.from).unwrap_or(0) == 0 || height(step.to).is_none() {
                    return false;
                }
                is_forbidden |= layout.allows(step, problem.max_tiers, problem.rules).is_err();
                layout.apply(step);
            }
            is_forbidden
        })
    }

    async fn variants(&self, workers: &dyn Runs<VariantTask>, student: &str) -> Result<Vec<Variant>, StudyError> {
        if let Some(own) = self.drawn.borrow().get(&plain_name(student)) {
            return Ok(own.clone());
        }
        let others = self.drawn.borrow().values().next().cloned().unwrap_or_default();
        let own = ask_variants(workers, &self.homework, student, &others).await?;
        self.drawn.borrow_mut().insert(plain_name(student), own.clone());
        Ok(own)
    }
}

impl Homework {
    /// The student's page and the teacher's both use this, so they agree.
    pub fn marks(&self, variants: &[Variant], attempts: &[super::Attempt]) -> Vec<ExerciseMark> {
        let each = self.exercises.iter().zip(variants).zip(attempts).map(|((exercise, variant), attempt)| {
            let (result, hints) = (variant.judge(attempt), attempt.hints);
            let points = EarnedPoints::earned(&result, hints, self.hint_percent, exercise.points);
            ExerciseMark { variant: variant.clone(), result, hints, points }
        });
        each.collect()
    }
}

impl MarkedAnswer {
    pub fn submission(&self) -> Option<&Submission> {
        self.handed.submission.as_ref().ok()
    }

    pub fn points(&self) -> Option<EarnedPoints> {
        Some(self.marks.as_ref().ok()?.iter().map(|mark| mark.points).sum())
    }
}
