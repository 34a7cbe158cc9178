//! An experiment as a list of runs and a way to present them.

use std::ops::RangeInclusive;

use super::findings::Findings;
use super::setup::admit;
use super::task::{ExperimentTask, Trial};
use crate::model::yard::Block;
use crate::present::refusals::StudyError;

/// Given the runs in the order of their tasks, with `None` for those that have not ended.
type Presenter<'a> = Box<dyn Fn(&[Option<Trial>]) -> Findings + 'a>;

pub struct Study<'a> {
    pub tasks: Vec<ExperimentTask>,
    pub present: Presenter<'a>,
}

impl<'a> Study<'a> {
    pub fn new(
        tasks: impl IntoIterator<Item = ExperimentTask>,
        present: impl Fn(&[Option<Trial>]) -> Findings + 'a,
    ) -> Self {
        Self { tasks: tasks.into_iter().collect(), present: Box::new(present) }
    }
}

/// The fleets that can do all the workloads, with a note for each that cannot. It is an error if none can.
pub fn usable_fleets(
    workloads: &[&Block],
    fleets: RangeInclusive<usize>,
) -> Result<(Vec<usize>, Vec<String>), StudyError> {
    let (mut usable, mut left_out) = (Vec::new(), Vec::new());
    for cranes in fleets {
        match workloads.iter().try_for_each(|workload| admit(workload, cranes)) {
            Ok(()) => usable.push(cranes),
            Err(cause) => left_out.push(StudyError::FleetLeftOut { cranes, cause }),
        }
    }
    if usable.is_empty() {
        return Err(left_out.swap_remove(0));
    }
    Ok((usable, left_out.iter().map(ToString::to_string).collect()))
}
