//! The two-row code of a final layout: Duan et al., sections 3.1.2 and 3.1.5.
//!
//! The first row gives each container's final stack, in loading order. The second, its tier, follows from the
//! first, so only the first is stored.

use crate::model::random::{Rng, below};
use crate::model::yard::{Segregation, Stack, limits};
use crate::solve::bay::BayProblem;
use crate::solve::paper::record::Genes;

/// A stack index for each coded container.
pub type Code = Vec<u8>;

/// What the codes of one bay range over.
pub struct Coding {
    /// The load order of each coded container, earliest first. `None` stands for another ship, and comes last.
    pub orders: Vec<Option<u32>>,
    /// The stacks that a gene may name: the paper's odd stacks.
    pub stacks: Vec<u8>,
    max_tiers: usize,
}

impl Coding {
    /// Where the rule keeps the kinds apart, only targets are coded, and others may end in any stack left over.
    /// Elsewhere, and where the bay has no room to keep them apart, every container that can move is coded.
    pub fn new(problem: &BayProblem) -> Self {
        let open: Vec<(u8, &Stack)> = (0..).zip(&problem.layout.stacks).filter(|(_, stack)| !stack.locked).collect();
        let mut containers: Vec<_> = open.iter().flat_map(|(_, stack)| &stack.containers).collect();
        containers.sort_by_key(|container| container.load_rank());
        let targets = containers.iter().filter(|container| container.is_target()).count();
        let fewest = targets.div_ceil(problem.max_tiers);
        let most = open.len() - (containers.len() - targets).div_ceil(problem.max_tiers);
        let all = || open.iter().map(|&(index, _)| index);
        let zone = match problem.rules.segregation {
            Segregation::OddEven => Some(all().filter(|index| index.is_multiple_of(2)).collect()),
            Segregation::ByStack if fewest <= most => Some(target_zone(&open, fewest, most)),
            _ => None,
        };
        let zone = zone.filter(|zone: &Vec<u8>| (fewest..=most).contains(&zone.len()));
        containers.truncate(if zone.is_some() { targets } else { containers.len() });
        Self {
            orders: containers.iter().map(|container| container.order).collect(),
            stacks: zone.unwrap_or_else(|| all().collect()),
            max_tiers: problem.max_tiers,
        }
    }

    /// Section 3.1.2, steps 2 to 4.
    pub fn random(&self, rng: &mut Rng) -> Code {
        let mut code: Code = self.orders.iter().map(|_| self.stacks[below(rng, self.stacks.len())]).collect();
        self.verify(&mut code, rng);
        code
    }

    /// Section 3.1.5: sends the excess of an overfull stack, picked at random, to the stacks that hold least.
    pub fn verify(&self, code: &mut [u8], rng: &mut Rng) {
        let mut heights = heights(code);
        for &stack in &self.stacks {
            while heights[usize::from(stack)] > self.max_tiers {
                let pick = below(rng, heights[usize::from(stack)]);
                let gene = code.iter_mut().filter(|gene| **gene == stack).nth(pick);
                let emptiest = self.stacks.iter().min_by_key(|&&other| heights[usize::from(other)]);
                let (Some(gene), Some(&emptiest)) = (gene, emptiest) else { return };
                *gene = emptiest;
                heights[usize::from(stack)] -= 1;
                heights[usize::from(emptiest)] += 1;
            }
        }
    }
}

/// Under by-stack, the stacks that stand in for the odd ones: those with no other ship's container on the ground.
fn target_zone(open: &[(u8, &Stack)], fewest: usize, most: usize) -> Vec<u8> {
    let leaning = |stack: &Stack| {
        let ground_run = |target| stack.containers.iter().take_while(|it| it.is_target() == target).count() as i32;
        ground_run(false) - ground_run(true)
    };
    let mut by_leaning: Vec<(i32, u8)> = open.iter().map(|&(index, stack)| (leaning(stack), index)).collect();
    by_leaning.sort_by_key(|&(leaning, _)| leaning);
    let count = by_leaning.iter().filter(|&&(leaning, _)| leaning <= 0).count().clamp(fewest, most);
    let mut zone: Vec<u8> = by_leaning[..count].iter().map(|&(_, index)| index).collect();
    zone.sort();
    zone
}

fn heights(code: &[u8]) -> [usize; limits::STACKS] {
    let mut heights = [0; limits::STACKS];
    code.iter().for_each(|&stack| heights[usize::from(stack)] += 1);
    heights
}

/// Section 3.1.2, step 5: each stack's tiers count down from its height, so that earlier loads lie on top.
pub fn tiers(code: &[u8]) -> impl Iterator<Item = usize> + '_ {
    code.iter().scan(heights(code), |left, &stack| {
        left[usize::from(stack)] -= 1;
        Some(left[usize::from(stack)] + 1)
    })
}

pub fn genes(code: &[u8]) -> Genes {
    Genes {
        first: code.iter().map(|&stack| u32::from(stack) + 1).collect(),
        second: tiers(code).map(|tier| tier as u32).collect(),
    }
}
