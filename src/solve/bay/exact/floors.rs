//! The choice that every search starts with: which containers never move.

use super::state::State;
use super::{StackSet, parkings};
use crate::model::yard::limits::{STACKS, TIERS};
use crate::model::yard::{Clearance, Rank, Stack};
use crate::solve::bay::BayProblem;
use crate::solve::effort::{Effort, Halted, Meter};

/// The height of each stack's floor.
pub type Floors = [u8; STACKS];

/// What is done with each choice of floors.
pub type FloorsVisitor<'a, E> = dyn FnMut(&mut State, &mut Meter) -> Result<(), E> + 'a;

pub fn heights(state: &State) -> Floors {
    state.floors.heights
}

pub fn set(state: &mut State, floors: &Floors) {
    for stack in state.stacks.unlocked() {
        let floor = usize::from(floors[stack]);
        (floor..state.floor(stack)).for_each(|_| state.loosen(stack));
        (state.floor(stack)..floor).for_each(|_| state.settle(stack));
    }
}

/// The start of the bay with every container settled that could be.
pub fn highest(problem: &BayProblem, by_position: bool) -> State {
    let mut state = State::new(problem, by_position);
    let floors = std::array::from_fn(|stack| state.stacks.sorted_height(stack) as u8);
    set(&mut state, &floors);
    state
}

/// Visits every way to lower the floors of `state` that has room, with at most `most_loose` loose containers.
pub fn each<E: From<Halted>>(
    state: &State,
    most_loose: usize,
    meter: &mut Meter,
    visit: &mut FloorsVisitor<E>,
) -> Result<(), E> {
    let mut choices = FloorChoices::new(state, most_loose);
    while let Some(has_room) = choices.advance(&mut meter.spent) {
        meter.try_spend(0)?;
        if has_room {
            visit(&mut choices.state, meter)?;
        }
    }
    Ok(())
}

/// The ways to lower the floors, depth first and a step at a time.
#[derive(Clone)]
pub struct FloorChoices {
    /// With the floors of the present choice.
    pub state: State,
    highest: Floors,
    frozen: Floors,
    most_loose: usize,
    /// Each step lowers the next stack that it can after the last of these, or else that last one again.
    lowered: StackSet,
    /// The stacks that the next step may begin to lower. `None` before the first.
    undecided: Option<StackSet>,
}

impl FloorChoices {
    pub fn new(highest: &State, most_loose: usize) -> Self {
        Self {
            state: highest.clone(),
            highest: heights(highest),
            frozen: highest.stacks.frozen_heights(),
            most_loose,
            lowered: StackSet::EMPTY,
            undecided: None,
        }
    }

    /// Goes to the next choice and says whether it has room, or returns nothing after the last.
    pub fn advance(&mut self, spent: &mut Effort) -> Option<bool> {
        let unlocked = self.state.stacks.unlocked();
        let undecided = match self.undecided {
            None => unlocked,
            Some(undecided) => unlocked & StackSet::after(self.lower_next(undecided)?),
        };
        let state = &self.state;
        *spent += 10 * (10 + undecided.len() + state.surplus().len() / 4) as Effort;
        let least = state.surplus().iter().copied().min();
        let scarcest = state.surplus().iter().position(|&surplus| Some(surplus) == least).unwrap_or(0) as Rank;
        // Bound "digs": whether some lowering of the undecided floors could make room within the threshold.
        let is_open =
            digs(state, scarcest, undecided, &self.frozen).is_some_and(|digs| state.loose + digs <= self.most_loose);
        self.undecided = Some(if is_open { undecided } else { StackSet::EMPTY });
        Some(is_open && state.has_room())
    }

    /// Returns the stack that it lowered.
    fn lower_next(&mut self, mut undecided: StackSet) -> Option<usize> {
        loop {
            let state = &mut self.state;
            let can_sink =
                |&stack: &usize| state.loose < self.most_loose && state.floor(stack) > self.frozen[stack].into();
            let last = self.lowered.highest();
            if let Some(stack) = undecided.into_iter().chain(last).find(can_sink) {
                state.loosen(stack);
                self.lowered |= StackSet::only(stack);
                return Some(stack);
            }
            let last = last?;
            (state.floor(last)..self.highest[last].into()).for_each(|_| state.settle(last));
            self.lowered = self.lowered.without(last);
            undecided = state.stacks.unlocked() & StackSet::after(last);
        }
    }
}

/// Bound "digs": at least this many settled containers of the `undecided` stacks must be dug out to make room for `rank`, after
/// Bortfeldt and Forster (2012). It takes as many stacks as the roomiest would, at the price of the cheapest.
fn digs(state: &State, rank: Rank, undecided: StackSet, frozen: &Floors) -> Option<usize> {
    let mut missing = -isize::from(state.surplus()[usize::from(rank)]);
    if missing <= 0 {
        return Some(0);
    }
    let undecided = undecided & state.stacks.open();
    let floor_of = |stack: usize| &state.stacks.containers(stack)[..state.floor(stack)];
    if undecided.into_iter().flat_map(floor_of).any(|container| container.is_sendable()) {
        return digs_with_sending(state, rank, undecided, frozen, missing.unsigned_abs());
    }
    let mut by_depth = [0u8; TIERS + 1];
    let mut by_room = [0u8; TIERS + 1];
    for stack in undecided {
        let floor = state.floor(stack);
        let takes =
            (frozen[stack].into()..=floor).rev().find(|&tier| state.stacks.ranks_at(stack, tier).contains(&rank));
        if let Some(tier) = takes.filter(|&tier| tier < floor) {
            by_depth[floor - tier] += 1;
            by_room[state.stacks.max_tiers() - tier] += 1;
        }
    }
    let (mut digs, mut depth, mut room) = (0, 0, TIERS);
    while missing > 0 {
        depth = (depth..=TIERS).find(|&depth| by_depth[depth] > 0)?;
        room = (0..=room).rfind(|&room| by_room[room] > 0)?;
        by_depth[depth] -= 1;
        by_room[room] -= 1;
        digs += depth;
        missing -= room as isize;
    }
    Some(digs)
}

/// The same where a floor holds a container that may be sent away. Digging that out frees a slot even in a floor that
/// takes `rank` already, so each depth of each stack has its own gain. This is the cheapest choice that gains enough.
fn digs_with_sending(state: &State, rank: Rank, undecided: StackSet, frozen: &Floors, missing: usize) -> Option<usize> {
    let stacks = &state.stacks;
    // By the slots that are still missing: the fewest digs that gain them.
    let mut fewest = vec![usize::MAX; missing + 1];
    fewest[0] = 0;
    for stack in undecided {
        let floor = state.floor(stack);
        let room =
            |tier: usize| usize::from(stacks.ranks_at(stack, tier).contains(&rank)) * (stacks.max_tiers() - tier);
        for wanted in (1..=missing).rev() {
            let mut lost = room(floor);
            for tier in (frozen[stack].into()..floor).rev() {
                let dug = stacks.container(stack, tier);
                lost += usize::from(!dug.is_sendable() && stacks.ranks_on(dug.rank()).contains(&rank));
                let rest = wanted.saturating_sub(room(tier).saturating_sub(lost));
                fewest[wanted] = fewest[wanted].min(fewest[rest].saturating_add(floor - tier));
            }
        }
    }
    Some(fewest[missing]).filter(|&digs| digs < usize::MAX)
}

/// No plan sorts the bay in fewer moves. `None` if counting shows that none sorts it at all.
pub fn root_bound(problem: &BayProblem) -> Option<usize> {
    let state = highest(problem, false);
    let mut bound = counted_bound(&state)?;
    if sections(problem).any(|section| counted_bound(&highest(&section, false)).is_none()) {
        return None;
    }
    if state.stacks.has_misfits && has_no_floors_with_room(&state) {
        return None;
    }
    let parked = parkings::for_any_floors(&state);
    // Raise it for as long as no choice of floors passes the bound on parkings, within one slice of work.
    let mut meter = Meter::new(|| true);
    while each(&state, bound.saturating_sub(parked), &mut meter, &mut |state, meter| {
        if parkings::may_suffice(state, bound - state.loose, &mut meter.spent) { Err(Halted) } else { Ok(()) }
    })
    .is_ok()
    {
        bound += 1;
    }
    Some(bound)
}

/// Rule "no room at all", by trying every choice of floors. False if that takes more than one slice of effort.
fn has_no_floors_with_room(highest: &State) -> bool {
    each(highest, STACKS * TIERS, &mut Meter::new(|| true), &mut |_, _| Err(Halted)).is_ok()
}

/// The lower bound of Bortfeldt and Forster (2012), under our rules: the containers that must move, the first stack
/// cleared, and the digs.
fn counted_bound(highest: &State) -> Option<usize> {
    let stacks = &highest.stacks;
    let frozen = stacks.frozen_heights();
    // Rule "too few free slots": a container that can never move is out of place.
    if stacks.unlocked().into_iter().any(|stack| highest.floor(stack) < frozen[stack].into()) {
        return None;
    }
    // Rule "no room at all". A lower floor adds room in an open stack, and only demand in a closed one. Footprints are
    // left out, since a lower floor may have another.
    let mut roomiest = highest.clone();
    let mut floors = heights(highest);
    stacks.open().into_iter().for_each(|stack| floors[stack] = frozen[stack]);
    set(&mut roomiest, &floors);
    if !roomiest.has_room_by_rank() {
        return None;
    }
    let digs =
        (0..=stacks.other).try_fold(0, |most, rank| Some(digs(highest, rank, stacks.open(), &frozen)?.max(most)))?;
    // Bound "first stack cleared": with loose containers on every open stack, all those of the first are parked or sent away.
    let parked = stacks.open().into_iter().map(|stack| highest.staying_in(stack).count()).min();
    Some(highest.loose + digs + parked.unwrap_or(0))
}

/// Rule "walls": under full-stack clearance nothing ever passes a full locked stack. These are the bays between such walls.
fn sections(problem: &BayProblem) -> impl Iterator<Item = BayProblem> {
    let stacks = &problem.layout.stacks;
    let is_wall = |stack: &Stack| stack.locked && stack.height() == problem.max_tiers;
    let is_split = problem.rules.clearance == Clearance::FullStack && stacks.iter().any(is_wall);
    let mut start = 0;
    stacks.split(is_wall).filter(move |_| is_split).map(move |part| {
        let mut section = if start == 0 { problem.clone() } else { problem.within_stacks() };
        for (index, stack) in section.layout.stacks.iter_mut().enumerate() {
            stack.locked |= !(start..start + part.len()).contains(&index);
        }
        start += part.len() + 1;
        section
    })
}
