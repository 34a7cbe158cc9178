//! Chapter 5: a short run of IABC or IGA, recorded so that it can be stepped through in both directions.

use serde::{Deserialize, Serialize};

use super::puzzles::Puzzle;
use super::solving::{SEED, bay_plan};
use super::{EXERCISES, Search};
use crate::model::plan::Plan;
use crate::model::yard::Time;
use crate::present::chart::{Axis, Guide, Ink, LineChart, Series, Stroke};
use crate::present::refusals::StudyError;
use crate::runtime::Stop;
use crate::solve::paper::{Generation, Iabc, IabcParameters, Iga, IgaParameters};
use crate::solve::{bay, cranes};

const GENERATIONS: usize = 40;
/// Few enough to read at a glance, and to leave the search something to find.
const POPULATION: u32 = 8;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Run {
    pub search: Search,
    /// From the initial population on, each with the best plan found up to then.
    pub generations: Vec<(Generation, Plan)>,
    /// What each gene stands for: a load order in IABC, a place in line in IGA.
    pub headings: Vec<u32>,
    /// The exact solver's bound, and whether it has a plan that meets it.
    pub lower_bound: Time,
    pub bound_is_met: bool,
}

impl Run {
    /// The searches work on problems that learners have met in chapters 2 and 4.
    pub(super) fn new(search: Search, seed: u64, stop: Stop) -> Result<Self, StudyError> {
        match search {
            Search::Iabc => Self::of_bees(seed, stop),
            Search::Iga => Self::of_genes(seed, stop),
        }
    }

    pub fn bound_name(&self) -> &'static str {
        if self.bound_is_met { "Optimum" } else { "Lower bound" }
    }

    fn best(&self, generation: usize) -> Time {
        self.generations[generation].1.schedule.makespan
    }

    /// The first generation after this one that finds a better plan.
    pub fn next_improvement(&self, generation: usize) -> Option<usize> {
        (generation..self.generations.len()).find(|&later| self.best(later) < self.best(generation))
    }

    /// The best plan and the population's mean, up to a generation.
    pub fn progress(&self, until: usize) -> LineChart {
        let (unit, size) = self.search.unit();
        let across = Axis::whole("Generation").reaching(0.0).reaching(GENERATIONS as f64);
        let mut chart = LineChart::new("Progress of the search", across, Axis::number(unit));
        let mean = |at: usize| {
            let costs: Vec<Time> = self.generations[at].0.population.iter().filter_map(|it| it.cost).collect();
            let total: Time = costs.iter().copied().sum();
            (!costs.is_empty()).then(|| (at as f64, total.secs() / size / costs.len() as f64))
        };
        let best = (0..=until).map(|at| (at as f64, self.best(at).secs() / size));
        chart.series.push(Series::new("Best", Ink::Accent, Stroke::Steps, best.collect()));
        chart.series.push(Series::new("Mean", Ink::Edge, Stroke::Line, (0..=until).filter_map(mean).collect()));
        chart.guides.push(Guide::horizontal(self.bound_name(), self.lower_bound.secs() / size, Ink::Good));
        chart
    }

    fn of_bees(seed: u64, stop: Stop) -> Result<Self, StudyError> {
        let problem = Puzzle::named("full-size").problem();
        let mut colony = Iabc::new(&problem, IabcParameters { swarm: POPULATION, ..Default::default() }, seed, stop);
        let generations = (0..=GENERATIONS).map(|number| {
            let generation = if number == 0 { colony.generation() } else { colony.recorded_step(stop) };
            Ok((generation, bay_plan(&problem, &colony.solution())?))
        });
        let generations = generations.collect::<Result<_, StudyError>>()?;
        let exact = bay::solve(&problem, SEED, stop, &mut |_| {});
        let (lower_bound, bound_is_met) = (exact.lower_bound, exact.work == exact.lower_bound);
        Ok(Self { search: Search::Iabc, generations, headings: colony.orders(), lower_bound, bound_is_met })
    }

    fn of_genes(seed: u64, stop: Stop) -> Result<Self, StudyError> {
        let (exercise, problem) = (&EXERCISES[3], EXERCISES[3].problem());
        // Above the usual rates, so that nearly every generation has a mutation to show.
        let parameters = IgaParameters {
            population: POPULATION,
            crane_mutation_rate: 0.4,
            order_mutation_rate: 0.4,
            ..Default::default()
        };
        let mut search = Iga::new(&problem, parameters, seed, stop);
        let generations = (0..=GENERATIONS).map(|number| {
            let generation = if number == 0 { search.generation() } else { search.recorded_step(stop) };
            Ok((generation, exercise.plan(search.schedule())?))
        });
        let generations = generations.collect::<Result<_, StudyError>>()?;
        let exact = cranes::solve(&problem, SEED, None, stop, &mut |_| {});
        let (lower_bound, bound_is_met) = (exact.lower_bound, exact.makespan == exact.lower_bound);
        Ok(Self {
            search: Search::Iga,
            generations,
            headings: (1..).take(problem.jobs.len()).collect(),
            lower_bound,
            bound_is_met,
        })
    }
}
