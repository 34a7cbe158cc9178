//! Chapter 3's last word on a bay: what lies between the learner's bound and the optimum.

use super::BayAnswer;
use crate::model::plan::BayStatus;
use crate::model::words::counted;

/// What proves a plan optimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ProvenBy {
    LearnersBound,
    FinerBound,
    Search,
}

impl BayAnswer {
    /// `bound` is the learner's.
    pub(super) fn proven_by(&self, bound: usize) -> Option<ProvenBy> {
        (self.solution.status == BayStatus::Optimal).then_some(match self.solution.moves.len() {
            moves if moves == bound => ProvenBy::LearnersBound,
            moves if moves == self.root_bound => ProvenBy::FinerBound,
            _ => ProvenBy::Search,
        })
    }

    pub fn closing(&self, bound: usize) -> String {
        let Self { solution, root_bound } = self;
        let (moves, known) = (solution.moves.len(), bound.max(*root_bound));
        let finer = match *root_bound > bound {
            true => format!("With finer arguments of this kind the solver starts from a bound of {root_bound}. "),
            false => String::new(),
        };
        match (self.proven_by(bound), solution.status) {
            (Some(ProvenBy::LearnersBound), _) => {
                format!("The solver has a plan of {}. It meets your bound, so it is optimal.", counted(moves, "move"))
            }
            (Some(ProvenBy::FinerBound), _) => format!("{finer}It has a plan that meets it, so that plan is optimal."),
            (Some(ProvenBy::Search), _) => format!(
                "A bound may fall short, but it is never too high. {finer}Search closes the gap: the solver rules out \
                 every plan of fewer than {moves} moves, and finds one of {moves}."
            ),
            (None, BayStatus::Feasible) => {
                format!("{finer}The optimum lies from {known} to {moves} moves. Time ran out before a proof.")
            }
            (None, BayStatus::Unsortable) => "Under these rules the solver proves that no plan sorts this bay.".into(),
            (None, _) => format!("{finer}The solver found no plan in its time, and no proof that there is none."),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::bay::lower_bound_moves;
    use crate::study::lessons::Bound;
    use crate::study::lessons::tests::{puzzle, solved};

    /// A better bound in the solver can change what a page says, and the lesson must then choose another bay.
    #[test]
    fn lesson_2_opens_a_bay_that_a_finer_bound_proves_and_then_one_that_needs_a_search() {
        let page = include_str!("../../../docs/teaching.md");
        let lesson = page.split("\n## ").find(|section| section.starts_with("Lesson 2")).unwrap();
        let proof = |slug| {
            let problem = puzzle(slug);
            let answer = BayAnswer { solution: solved(&problem), root_bound: lower_bound_moves(&problem) };
            answer.proven_by(Bound::new(&problem).total())
        };
        let proofs: Vec<_> =
            lesson.split('`').filter_map(|span| span.strip_prefix("#learn/bound/")).map(proof).collect();
        assert_eq!(proofs, [Some(ProvenBy::FinerBound), Some(ProvenBy::Search)]);
    }
}
