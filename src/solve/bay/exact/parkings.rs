//! The bound "parkings": how many a state still needs, at least.
//!
//! A container can settle only on a stack that has been cleared down to its floor, so take the stacks in the order in
//! which they are first cleared. One that leaves a stack without being parked lands on a stack earlier in that order,
//! in reach, and on nothing that loads before it. Each stack is judged as if it had those floors to itself, and the
//! bound is the least total over all orders. A container that could go straight to the truck is left out.
//!
//! This carries on to every stack what Bortfeldt and Forster (2012) argue for the first stack that is cleared.

use super::StackSet;
use super::state::State;
use crate::model::yard::Rank;
use crate::model::yard::limits::{STACKS, TIERS};
use crate::solve::effort::Effort;

/// Past this much work on one state, every open question is answered in the state's favour.
const MOST_EFFORT: Effort = 30_000;

/// False only if every plan from `state` parks more than `allowed` times. Adds its work to `spent`.
pub fn may_suffice(state: &State, allowed: usize, spent: &mut Effort) -> bool {
    if allowed >= u8::MAX.into() {
        return true;
    }
    // Most bays have few ranks, and clearing a table for the most there can be would be felt.
    let (mut small, mut large) = ([StackSet::EMPTY; 64], Vec::new());
    let homes = small.get_mut(..state.surplus().len()).unwrap_or_else(|| {
        large.resize(state.surplus().len(), StackSet::EMPTY);
        &mut large
    });
    list_homes(state, homes);
    let mut clearing = Clearing::new(state, Some(homes));
    let verdict = clearing.judge(allowed);
    *spent += clearing.spent;
    verdict
}

/// Rule "spoken for": where later containers need every slot of the floors that take them, no earlier one goes there.
fn list_homes(state: &State, homes: &mut [StackSet]) {
    let mut spoken_for = state.floors.full();
    for ((home, &takers), &surplus) in homes.iter_mut().zip(&state.takers).zip(state.surplus()).rev() {
        *home = takers & !spoken_for;
        spoken_for |= if surplus <= 0 { takers } else { StackSet::EMPTY };
    }
}

/// Bound "any floors": no plan parks fewer times, however the floors of `state` are lowered.
pub fn for_any_floors(state: &State) -> usize {
    let suffices = |&allowed: &usize| Clearing::new(state, None).judge(allowed);
    (0..u8::MAX.into()).find(suffices).unwrap_or(0)
}

#[derive(Clone, Copy)]
struct Leaving {
    rank: Rank,
    /// Those that it could go straight to.
    floors: StackSet,
}

/// The containers of the stack being judged that have landed on one floor.
#[derive(Clone, Copy)]
struct Landed {
    top: Rank,
    count: u8,
}

struct Clearing<'a> {
    state: &'a State,
    /// By rank: the floors that it can settle on. `None` takes every floor to be bare ground in reach.
    homes: Option<&'a [StackSet]>,
    /// By stack: its parkings even if it is cleared last.
    unavoidable: [u8; STACKS],
    /// The containers of the stack being judged, bottom first.
    leaving: [Leaving; TIERS],
    /// By stack.
    landed: [Landed; STACKS],
    spent: Effort,
}

impl<'a> Clearing<'a> {
    fn new(state: &'a State, homes: Option<&'a [StackSet]>) -> Self {
        let leaving = [Leaving { rank: 0, floors: StackSet::EMPTY }; TIERS];
        let landed = [Landed { top: Rank::MAX, count: 0 }; STACKS];
        Self { state, homes, unavoidable: [0; STACKS], leaving, landed, spent: 0 }
    }

    fn judge(&mut self, mut allowed: usize) -> bool {
        for stack in self.state.unfinished {
            let parkings = self.parkings(stack, StackSet::only(stack), allowed);
            if parkings > allowed {
                return false;
            }
            allowed -= parkings;
            self.unavoidable[stack] = parkings as u8;
        }
        self.can_order(self.state.unfinished, allowed, [u8::MAX; STACKS])
    }

    /// Whether the `waiting` stacks can be cleared with `allowed` parkings beyond the unavoidable ones.
    /// `failed_at` holds the price at which clearing each stack sooner has already failed.
    fn can_order(&mut self, mut waiting: StackSet, allowed: usize, mut failed_at: [u8; STACKS]) -> bool {
        let mut prices = [0; STACKS];
        // Clearing a stack only helps the rest, so one that costs nothing goes at once.
        let mut unpriced = waiting;
        while !unpriced.is_empty() {
            for stack in unpriced {
                let unavoidable = usize::from(self.unavoidable[stack]);
                prices[stack] = self.parkings(stack, waiting, unavoidable + allowed).saturating_sub(unavoidable) as u8;
                unpriced = unpriced.without(stack);
                if prices[stack] == 0 {
                    waiting = waiting.without(stack);
                    unpriced = waiting;
                }
            }
        }
        if waiting.into_iter().map(|stack| usize::from(prices[stack])).sum::<usize>() <= allowed {
            return true;
        }
        for stack in waiting {
            let price = prices[stack];
            if usize::from(price) <= allowed && price < failed_at[stack] {
                if self.spent > MOST_EFFORT
                    || self.can_order(waiting.without(stack), allowed - usize::from(price), failed_at)
                {
                    return true;
                }
                failed_at[stack] = price;
            }
        }
        false
    }

    /// The fewest parkings that clear `stack` before the other `waiting` stacks, or some number above `most`.
    fn parkings(&mut self, stack: usize, waiting: StackSet, most: usize) -> usize {
        let state = self.state;
        let mut stranded = 0;
        let mut count = 0;
        self.spent += 20;
        for (tier, &container) in (state.floor(stack)..).zip(state.loose_in(stack)) {
            // It lands on a stack earlier in the order, whose floor takes it.
            let homes = |homes: &[StackSet]| {
                state.stacks.bearing(container, homes[usize::from(container.rank())], &state.floors)
            };
            let mut floors = self.homes.map_or(state.stacks.open(), homes) & !waiting;
            let mut walls = StackSet::EMPTY;
            if state.stacks.has_clearance_rule() && self.homes.is_some() {
                // It lands within reach. No stack is ever lower than its floor, and one still waiting is higher.
                walls = state.floors.walls(tier + 1) | state.floors.nearly_walls(tier + 1) & waiting;
                floors &= walls.span_around(stack);
            }
            if container.is_sendable() && state.floors.reaches_truck(stack, walls) {
                continue;
            }
            self.leaving[count] = Leaving { rank: container.rank(), floors };
            count += usize::from(!floors.is_empty());
            stranded += usize::from(floors.is_empty());
        }
        if count < 2 || stranded > most {
            return stranded;
        }
        let count = self.drop_uncontested(count);
        let enough = (count.max(1) - 1).min(most + 1 - stranded);
        stranded + (0..enough).find(|&parked| self.can_land(count, parked)).unwrap_or(enough)
    }

    /// A container with a floor to choose for each container leaving can always have one to itself.
    fn drop_uncontested(&mut self, count: usize) -> usize {
        let mut kept = 0;
        for index in 0..count {
            self.leaving[kept] = self.leaving[index];
            kept += usize::from(self.leaving[index].floors.len() < count - (index - kept));
        }
        kept
    }

    /// Whether the lowest `count` leaving containers can all land, top first, but for `parked` of them.
    fn can_land(&mut self, count: usize, parked: usize) -> bool {
        self.spent += 10;
        if count <= parked || self.spent > MOST_EFFORT {
            return true;
        }
        let Leaving { rank, floors } = self.leaving[count - 1];
        for floor in floors {
            let before = self.landed[floor];
            // It lands on nothing from its own stack that loads before it, and within the height limit.
            if rank <= before.top && (usize::from(before.count) < self.state.room(floor) || self.homes.is_none()) {
                self.landed[floor] = Landed { top: rank, count: before.count + 1 };
                let lands = self.can_land(count - 1, parked);
                self.landed[floor] = before;
                if lands {
                    return true;
                }
            }
        }
        parked > 0 && self.can_land(count - 1, parked - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::yard::{Recipe, Rules};
    use crate::solve::bay::exact::floors;
    use crate::solve::bay::plain_search::generated;

    fn least_over_all_orders(state: &State, waiting: StackSet) -> usize {
        let mut homes = vec![StackSet::EMPTY; state.surplus().len()];
        list_homes(state, &mut homes);
        let starting_with = |stack| {
            let parkings = Clearing::new(state, Some(&homes)).parkings(stack, waiting, TIERS);
            parkings + least_over_all_orders(state, waiting.without(stack))
        };
        waiting.into_iter().map(starting_with).min().unwrap_or(0)
    }

    #[test]
    fn the_orders_that_are_skipped_are_never_better() {
        for rules in Rules::all() {
            for problem in generated(Recipe { bays: 100, stacks: 5, max_tiers: 9, rules, ..Recipe::default() }) {
                let state = floors::highest(&problem, false);
                let least = least_over_all_orders(&state, state.unfinished);
                assert!(may_suffice(&state, least, &mut 0), "{problem:?}");
                let mut spent = 0;
                assert!(
                    least == 0 || !may_suffice(&state, least - 1, &mut spent) || spent > MOST_EFFORT,
                    "{problem:?}"
                );
            }
        }
    }
}
