//! A generation and its operators at work, written down in the numbers that the paper's figures use.

use serde::{Deserialize, Serialize};

use crate::model::yard::Time;

/// A two-row code. In IABC the rows are stack and tier; in IGA, bay and crane.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Genes {
    pub first: Vec<u32>,
    pub second: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Individual {
    pub genes: Genes,
    /// A bay's work or the cranes' makespan. `None` where the decoder did not reach the layout.
    pub cost: Option<Time>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Operator {
    /// Figure 3a: two parents trade the marked genes.
    Exchange,
    /// Figure 3b.
    Replacement,
    /// Figure 4: from the best source and another, to the other with the best's stretch, and then its ends swapped.
    Scouting,
    /// Section 3.1.5.
    Verification,
    /// Figure 7: each child keeps the marked stretch of one parent. Shown before regrouping by crane.
    OrderCrossover,
    /// Figure 8, first step.
    CraneMutation,
    /// Figure 8, second step.
    OrderMutation,
    /// Section 3.2.5.
    Repair,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Operation {
    pub operator: Operator,
    pub before: Vec<Genes>,
    pub after: Vec<Genes>,
    /// The positions that the operator worked on.
    pub marked: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Generation {
    /// 0 for the initial population.
    pub number: u32,
    pub population: Vec<Individual>,
    /// The best of this and all earlier generations.
    pub best: Individual,
    /// The first use of each operator that changed something.
    pub operations: Vec<Operation>,
}

/// Collects one example of each operator. The default one is switched off and costs nothing.
#[derive(Default)]
pub(super) struct Recorder(Option<Vec<Operation>>);

impl Recorder {
    pub fn switched_on() -> Self {
        Self(Some(Vec::new()))
    }

    pub fn wants(&self, operator: Operator) -> bool {
        self.0.as_ref().is_some_and(|seen| seen.iter().all(|operation| operation.operator != operator))
    }

    pub fn add(&mut self, operation: Operation) {
        let is_news = operation.after.last().is_some_and(|result| !operation.before.contains(result));
        if let Some(seen) = self.0.as_mut().filter(|_| is_news) {
            seen.push(operation);
        }
    }

    /// Applies an operator to one individual.
    pub fn watch<T: ?Sized, R>(
        &mut self,
        operator: Operator,
        individual: &mut T,
        genes: impl Fn(&T) -> Genes,
        apply: impl FnOnce(&mut T) -> R,
    ) -> R {
        let before = self.wants(operator).then(|| genes(individual));
        let result = apply(individual);
        if let Some(before) = before {
            let after = genes(individual);
            let marked = (0..after.first.len()).filter(|&at| before.first[at] != after.first[at]).collect();
            self.add(Operation { operator, before: vec![before], after: vec![after], marked });
        }
        result
    }

    pub fn operations(self) -> Vec<Operation> {
        self.0.unwrap_or_default()
    }
}
