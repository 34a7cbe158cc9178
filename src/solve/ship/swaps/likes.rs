//! Which targets may take which slots. A slot goes by the target that the list has in it.

use std::collections::HashMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::model::random::{Rng, below};
use crate::model::yard::{Container, Length};

/// Containers of one class differ, for the ship, only in their weight.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct StowClass<'a> {
    port: &'a str,
    feet: Option<u32>,
    height: Option<&'a str>,
    type_code: Option<&'a str>,
    is_empty: Option<bool>,
}

impl<'a> StowClass<'a> {
    /// With the container's weight. `None` for one that keeps its slot.
    fn of(container: &'a Container) -> Option<(Self, u32)> {
        let class = Self {
            port: container.port.as_deref()?,
            feet: container.length.map(Length::feet),
            height: container.height.as_deref(),
            type_code: container.type_code.as_deref(),
            is_empty: container.is_empty,
        };
        Some((class, container.weight_kg?)).filter(|_| container.special.is_empty() && !container.made_up)
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Likes {
    /// The targets that can be swapped, by class and then by weight.
    in_line: Vec<usize>,
    /// For each target, its index in `in_line`.
    index_of: Vec<usize>,
    /// For each target, the stretch of `in_line` whose slots it may take. Its own is among them.
    reach: Vec<Range<usize>>,
    /// Those that may take a slot other than their own.
    pub with_a_choice: Vec<usize>,
}

impl Likes {
    pub fn new(targets: &[&Container], within_kg: u32) -> Self {
        let mut uses: HashMap<&str, usize> = HashMap::new();
        targets.iter().filter_map(|target| target.id.as_deref()).for_each(|id| *uses.entry(id).or_default() += 1);
        // A swap names its containers by their numbers.
        let is_named = |target: &Container| target.id.as_deref().is_some_and(|id| uses[id] == 1);
        let classed = |(index, &target)| Some((StowClass::of(target).filter(|_| is_named(target))?, index));
        let mut line: Vec<((StowClass, u32), usize)> = targets.iter().enumerate().filter_map(classed).collect();
        line.sort();

        let (mut index_of, mut reach) = (vec![0; targets.len()], vec![0..0; targets.len()]);
        for (index, ((class, weight), target)) in line.iter().enumerate() {
            let (lightest, heaviest) = (weight.saturating_sub(within_kg), weight.saturating_add(within_kg));
            index_of[*target] = index;
            reach[*target] = line.partition_point(|((other, weight), _)| (other, *weight) < (class, lightest))
                ..line.partition_point(|((other, weight), _)| (other, *weight) <= (class, heaviest));
        }
        let with_a_choice = (0..targets.len()).filter(|&target| reach[target].len() > 1).collect();
        Self { in_line: line.into_iter().map(|(_, target)| target).collect(), index_of, reach, with_a_choice }
    }

    /// The target must have a choice.
    pub fn draw_slot(&self, target: usize, rng: &mut Rng) -> usize {
        let reach = &self.reach[target];
        self.in_line[reach.start + below(rng, reach.len())]
    }

    /// Both must have a choice.
    pub fn may_take(&self, target: usize, slot: usize) -> bool {
        self.reach[target].contains(&self.index_of[slot])
    }
}
