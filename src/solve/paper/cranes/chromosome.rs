//! The two-row chromosome: Duan et al., sections 3.2.1 and 3.2.2.

use std::ops::Range;

use rand::RngExt;
use rand::seq::SliceRandom;

use crate::model::random::{Rng, below};
use crate::solve::cranes::CraneProblem;
use crate::solve::paper::record::Genes;

/// A job, by index, and the crane that does it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gene {
    pub job: u16,
    pub crane: u16,
}

/// Every job once. The genes of one crane lie together, cranes in rail order, and each works from left to right.
pub type Chromosome = Vec<Gene>;

/// Puts each crane's genes together, keeping their order.
pub fn regroup(chromosome: &mut [Gene]) {
    chromosome.sort_by_key(|gene| gene.crane);
}

/// The genes of each crane that has any.
pub fn routes(chromosome: &mut [Gene]) -> impl Iterator<Item = &mut [Gene]> {
    chromosome.chunk_by_mut(|one, next| one.crane == next.crane)
}

/// Where a crane's genes lie.
pub fn span(chromosome: &[Gene], crane: usize) -> Range<usize> {
    let start_of = |crane: usize| chromosome.partition_point(|gene| usize::from(gene.crane) < crane);
    start_of(crane)..start_of(crane + 1)
}

pub fn cranes_used(chromosome: &[Gene]) -> u32 {
    chromosome.iter().fold(0_u32, |set, gene| set | 1 << gene.crane).count_ones()
}

/// Section 3.2.2: the first bays go to the first crane and the last to the last, each crane's in random order.
///
/// The cuts fall where the work divides evenly, give or take a job.
pub fn by_bay_order(problem: &CraneProblem, rng: &mut Rng) -> Chromosome {
    let total: f64 = problem.jobs.iter().map(|job| job.work.secs()).sum();
    let (share, mean_job) = (total / problem.cranes.len() as f64, total / problem.jobs.len() as f64);
    let cuts: Vec<f64> =
        (1..problem.cranes.len()).map(|cut| cut as f64 * share + rng.random_range(-1.0..1.0) * mean_job).collect();
    let mut done = 0.0;
    let mut chromosome = Chromosome::new();
    for (job, work) in (0..).zip(problem.jobs.iter().map(|job| job.work.secs())) {
        chromosome.push(Gene { job, crane: cuts.iter().filter(|&&cut| cut < done + work / 2.0).count() as u16 });
        done += work;
    }
    routes(&mut chromosome).for_each(|route| route.shuffle(rng));
    chromosome
}

/// Any crane for each job, in any order.
pub fn at_random(problem: &CraneProblem, rng: &mut Rng) -> Chromosome {
    let gene = |job| Gene { job: job as u16, crane: below(rng, problem.cranes.len()) as u16 };
    let mut chromosome: Chromosome = (0..problem.jobs.len()).map(gene).collect();
    chromosome.shuffle(rng);
    regroup(&mut chromosome);
    chromosome
}

pub fn genes(problem: &CraneProblem, chromosome: &[Gene]) -> Genes {
    Genes {
        first: chromosome.iter().map(|gene| problem.jobs[usize::from(gene.job)].bay).collect(),
        second: chromosome.iter().map(|gene| u32::from(gene.crane) + 1).collect(),
    }
}
