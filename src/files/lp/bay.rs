//! Stage 1, eq. 1 to 18, for one bay. The printed model has no time in its layout, so here everything has a step.
//!
//! A step is one move or none. Containers of equal load order are alike, and share their variables.

use std::collections::BTreeSet;

use super::text::{LpText, Term, TooLarge};
use crate::model::yard::{Clearance, Container, CraneMotion, MoveGeometry, MovePhases, Segregation};
use crate::present::refusals::NoModel;
use crate::solve::bay::BayProblem;

/// The model whose optimum is the least time, in seconds, that sorts the bay in at most `steps` moves.
/// It is infeasible if no plan does.
pub fn bay_model(problem: &BayProblem, steps: usize) -> Result<String, NoModel> {
    let caveat = problem.simplified().is_restricted().then(|| {
        "This model knows only locked stacks. It locks each stack with special cargo, a made-up container or a rarer \
         length, so its plans are legal but may leave more undone."
            .to_owned()
    });
    let lane = (problem.rules.lane > 0)
        .then(|| "This model does not use the lane, so it may have no solution where a plan has.".into());
    let truck = (problem.rules.send_away).then(|| {
        "This model sends no container away, so it may need more moves than a plan, or have no solution.".into()
    });
    let problem = &problem.main_plain_part();
    let stacks = &problem.layout.stacks;
    let open: Vec<usize> = (0..stacks.len()).filter(|&stack| !stacks[stack].locked).collect();
    let kind = |container: &Container| (container.load_rank(), container.order.unwrap_or(0));
    let kinds: BTreeSet<_> = open.iter().flat_map(|&stack| &stacks[stack].containers).map(kind).collect();
    if open.len() < 2 || kinds.is_empty() {
        return Err(NoModel::NothingMoves);
    }
    let orders = kinds.into_iter().map(|(_, order)| order).collect();
    let mut model = BayModel { problem, open, orders, text: LpText::default(), objective: Vec::new() };
    // An objective needs a term, and a spare step changes no optimum of a bay that is sorted already.
    let steps = steps.max(1);
    model.write_rows(steps).map_err(|TooLarge| NoModel::BayTooLarge { steps })?;
    let comments = [
        format!("Pre-marshalling of one bay in at most {steps} moves, after Duan, Zheng and Gan (2023), eq. 1 to 18."),
        format!("Segregation {}, clearance {}.", problem.rules.segregation, problem.rules.clearance),
        "a_T_N_W_H = 1 if, after step T, stack W holds load order N at tier H. Order 0 is another ship.".into(),
        "x_T_V_W = 1 if step T goes from stack V to stack W. lift_T_N_W_H and put_T_N_W_H say what and where.".into(),
    ];
    let comments: Vec<String> = comments.into_iter().chain(caveat).chain(lane).chain(truck).collect();
    Ok(model.text.finish(&comments, "work_s", model.objective))
}

/// The variable for a load order in a slot. The stack is an index, and the tier is its number in the model, from 1.
fn slot(name: &str, step: usize, order: u32, stack: usize, tier: usize) -> String {
    format!("{name}_{step}_{order}_{}_{tier}", stack + 1)
}

fn goes(step: usize, from: usize, to: usize) -> String {
    format!("x_{step}_{}_{}", from + 1, to + 1)
}

fn times(coefficient: f64, names: impl IntoIterator<Item = String>) -> impl Iterator<Item = Term> {
    names.into_iter().map(move |name| (coefficient, name))
}

/// The sum of some variables less the sum of others.
fn less(plus: Vec<String>, minus: Vec<String>) -> impl Iterator<Item = Term> {
    times(1.0, plus).chain(times(-1.0, minus))
}

struct BayModel<'a> {
    problem: &'a BayProblem,
    /// The stacks that are not locked.
    open: Vec<usize>,
    /// In loading order, with 0 last.
    orders: Vec<u32>,
    text: LpText,
    objective: Vec<Term>,
}

impl BayModel<'_> {
    fn write_rows(&mut self, steps: usize) -> Result<(), TooLarge> {
        for (order, stack, tier) in self.slots() {
            let held = self.problem.layout.stacks[stack].containers.get(tier - 1);
            let is_there = held.is_some_and(|container| container.order.unwrap_or(0) == order);
            let name = slot("start", 0, order, stack, tier);
            self.text.equal(&name, [(1.0, slot("a", 0, order, stack, tier))], f64::from(is_there))?;
        }
        for step in 1..=steps {
            self.write_layout(step)?;
            self.write_move(step)?;
            self.write_clearance(step)?;
            match self.problem.timing.crane {
                Some(crane) => self.write_motion(step, crane)?,
                None => {
                    self.objective.extend(times(self.problem.timing.per_move.secs(), self.moves(step, |_, _| true)))
                }
            }
        }
        self.write_sorted(steps)
    }

    /// Eq. 2 to 6: the layout follows from the last one, with nothing overhead and one container to a slot.
    fn write_layout(&mut self, step: usize) -> Result<(), TooLarge> {
        for (order, stack, tier) in self.slots() {
            let [now, lift, put, row] = ["a", "lift", "put", "c5"].map(|name| slot(name, step, order, stack, tier));
            [&now, &lift, &put].into_iter().for_each(|name| self.text.binary(name));
            self.text.equal(&row, less(vec![now, lift], vec![slot("a", step - 1, order, stack, tier), put]), 0.0)?;
        }
        for stack in self.open.clone() {
            let at = |tier| self.orders.iter().map(|&order| slot("a", step, order, stack, tier)).collect::<Vec<_>>();
            self.text.at_most(&format!("c4_{step}_{}", stack + 1), times(1.0, at(1)), 1.0)?;
            for tier in 2..=self.problem.max_tiers {
                self.text.at_most(&format!("c3_{step}_{}_{tier}", stack + 1), less(at(tier), at(tier - 1)), 0.0)?;
            }
        }
        Ok(())
    }

    /// Eq. 7 to 9, 11 and 12: a step lifts one container and puts it on another stack, and idle steps come last.
    fn write_move(&mut self, step: usize) -> Result<(), TooLarge> {
        let all = self.moves(step, |_, _| true);
        all.iter().for_each(|name| self.text.binary(name));
        match step {
            1 => self.text.at_most("c11_1", times(1.0, all), 1.0)?,
            _ => self.text.at_most(&format!("c11_{step}"), less(all, self.moves(step - 1, |_, _| true)), 0.0)?,
        }
        for stack in self.open.clone() {
            let [lifts, puts] = ["lift", "put"].map(|name| self.in_stack(name, step, stack));
            let (away, onto) = (self.moves(step, |from, _| from == stack), self.moves(step, |_, to| to == stack));
            self.text.equal(&format!("c8_{step}_{}", stack + 1), less(lifts, away), 0.0)?;
            self.text.equal(&format!("c9_{step}_{}", stack + 1), less(puts, onto), 0.0)?;
        }
        for order in self.orders.clone() {
            let anywhere = |name| {
                self.open
                    .iter()
                    .flat_map(|&at| self.tiers().map(move |tier| slot(name, step, order, at, tier)))
                    .collect()
            };
            self.text.equal(&format!("c7_{step}_{order}"), less(anywhere("lift"), anywhere("put")), 0.0)?;
        }
        Ok(())
    }

    /// Eq. 10, with the height limit as M: one row for each source and each stack that moves from it may pass over.
    fn write_clearance(&mut self, step: usize) -> Result<(), TooLarge> {
        let (stacks, limit) = (&self.problem.layout.stacks, self.problem.max_tiers as f64);
        for (source, over) in self.open.iter().flat_map(|&source| (0..stacks.len()).map(move |over| (source, over))) {
            let passing =
                self.moves(step, |from, to| from == source && (from.min(to) + 1..from.max(to)).contains(&over));
            if passing.is_empty() {
                continue;
            }
            let (height, fixed) = match stacks[over].locked {
                true => (Vec::new(), stacks[over].height() as f64),
                false => (self.in_stack("a", step - 1, over), 0.0),
            };
            let (source_height, big_m) = match self.problem.rules.clearance {
                Clearance::SourceHeight => (self.in_stack("a", step - 1, source), limit),
                Clearance::FullStack => (Vec::new(), 1.0),
                Clearance::None => continue,
            };
            let terms = less(height, source_height).chain(times(big_m, passing));
            self.text.at_most(&format!("c10_{step}_{}_{}", source + 1, over + 1), terms, limit - fixed)?;
        }
        Ok(())
    }

    /// Eq. 15, 16 and 18, where a move's time depends on its tiers, its distance and where the last one ended.
    fn write_motion(&mut self, step: usize, crane: CraneMotion) -> Result<(), TooLarge> {
        let max_tiers = self.problem.max_tiers;
        let phases = |from: usize, to: usize, tier: usize| -> MovePhases {
            crane.phases(MoveGeometry { trolley_at: to, from, from_tier: tier - 1, to, to_tier: tier - 1 }, max_tiers)
        };
        for (order, stack, tier) in self.slots() {
            let at = phases(stack, stack, tier);
            let (lifting, putting) = (at.lower_empty + at.lock_on + at.lift_loaded, at.lower_loaded + at.lift_empty);
            self.objective.push((lifting.secs(), slot("lift", step, order, stack, tier)));
            self.objective.push((putting.secs(), slot("put", step, order, stack, tier)));
        }
        let pairs = self.pairs();
        self.objective
            .extend(pairs.iter().map(|&(from, to)| (phases(from, to, 1).travel_loaded.secs(), goes(step, from, to))));
        self.objective.push((1.0, format!("trolley_{step}")));
        let longest = phases(0, self.problem.layout.stacks.len() - 1, 1).travel_empty.secs();
        let (ends, big_m) = if step == 1 { (vec![0], 0.0) } else { (self.open.clone(), longest) };
        for end in ends {
            let run = pairs.iter().map(|&(from, to)| (-phases(from, end, 1).travel_empty.secs(), goes(step, from, to)));
            let ended_there = times(-big_m, self.moves(step - 1, |_, to| to == end));
            let terms = run.chain(ended_there).chain([(1.0, format!("trolley_{step}"))]);
            self.text.at_least(&format!("c16_{step}_{}", end + 1), terms, -big_m)?;
        }
        Ok(())
    }

    /// Eq. 13, 14 and 17 at the last step: the kinds lie apart, and nothing lies on a container that loads earlier.
    fn write_sorted(&mut self, step: usize) -> Result<(), TooLarge> {
        for (order, stack, tier) in self.slots() {
            let [here, order_row, zone_row] = ["a", "c17", "c13"].map(|name| slot(name, step, order, stack, tier));
            let from_order = self.orders.iter().skip_while(|&&earlier| earlier != order);
            let later = |tier| from_order.clone().map(|&later| slot("a", step, later, stack, tier)).collect::<Vec<_>>();
            if tier > 1 {
                self.text.at_most(&order_row, less(later(tier), later(tier - 1)), 0.0)?;
            }
            match self.problem.rules.segregation {
                Segregation::OddEven if (order > 0) != stack.is_multiple_of(2) => {
                    self.text.equal(&zone_row, [(1.0, here)], 0.0)?;
                }
                // Others lie lowest in a sorted stack, so one on the ground shuts every target out.
                Segregation::ByStack if order > 0 && tier > 1 && self.orders.contains(&0) => {
                    self.text.at_most(&zone_row, times(1.0, [here, slot("a", step, 0, stack, 1)]), 1.0)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn tiers(&self) -> impl Iterator<Item = usize> + use<> {
        1..=self.problem.max_tiers
    }

    /// Every load order, stack and tier.
    fn slots(&self) -> Vec<(u32, usize, usize)> {
        let of_order =
            |order| self.open.iter().flat_map(move |&stack| self.tiers().map(move |tier| (order, stack, tier)));
        self.orders.iter().copied().flat_map(of_order).collect()
    }

    fn in_stack(&self, name: &str, step: usize, stack: usize) -> Vec<String> {
        self.orders
            .iter()
            .flat_map(|&order| self.tiers().map(move |tier| slot(name, step, order, stack, tier)))
            .collect()
    }

    fn pairs(&self) -> Vec<(usize, usize)> {
        let from_stack = |from| self.open.iter().filter(move |&&to| to != from).map(move |&to| (from, to));
        self.open.iter().copied().flat_map(from_stack).collect()
    }

    fn moves(&self, step: usize, keep: impl Fn(usize, usize) -> bool) -> Vec<String> {
        self.pairs().into_iter().filter(|&(from, to)| keep(from, to)).map(|(from, to)| goes(step, from, to)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::yard::Layout;
    use crate::solve::paper;

    #[test]
    fn a_bay_with_nothing_to_move_or_too_many_steps_is_refused() {
        let problem = |stacks: &[&[u32]]| BayProblem::new(&paper::table_2(), &Layout::from_orders(stacks));
        assert_eq!(bay_model(&problem(&[&[1, 2]]), 3), Err(NoModel::NothingMoves));
        assert!(
            bay_model(&problem(&[&[1, 2], &[0], &[]]), usize::MAX).unwrap_err().to_string().contains("limit of 20 MB")
        );
        assert!(bay_model(&problem(&[&[1, 2], &[0], &[]]), 2).unwrap().contains("+ 120 x_2_3_2"));
    }
}
