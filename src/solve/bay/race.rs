//! The search for a bay's fewest moves: an opening that every worker runs alike, then a race that they can share.

use super::BayProblem;
use super::exact::FewestMoves;
use super::incumbent::Incumbent;
use super::rival::{Rival, RivalNews};
use super::standing::{Headway, Lead, RIVALS, SHARES, Seat, Standing};
use crate::model::yard::Move;
use crate::runtime::Stop;
use crate::solve::effort::{Effort, Halted, SLICE};

/// Most bays are proven within it. In tests it is short, so that bays small enough to check are raced too.
const OPENING: Effort = if cfg!(test) { 1 } else { 100 } * SLICE;
/// While each share spends this much, the exact search as a whole spends one slice.
const TICK: Effort = SLICE / SHARES as Effort;
/// The clock of a runner that has ended, and of a plan that cannot win.
const NEVER: Effort = Effort::MAX;

/// The whole search on one worker, which gives up after about `most_effort`.
pub fn minimise_moves(known: &mut Incumbent, by_moves: &BayProblem, stop: Stop, most_effort: Effort) {
    let Some(mut race) = Race::after_opening(known, by_moves, Seat::ALONE, stop) else { return };
    while !race.is_over(known) && race.effort() <= most_effort && race.take_turn(known, stop) == Ok(true) {}
}

/// One worker's part of it. Says whether it has reached the end of the whole search.
pub fn race_in_seat(known: &mut Incumbent, seat: Seat, stop: Stop, on_turn: &mut dyn FnMut(&Standing)) -> bool {
    let Some(mut race) = Race::after_opening(known, known.problem, seat, stop) else { return known.has_fewest_moves() };
    while !race.is_over(known) && race.take_turn(known, stop) == Ok(true) {
        on_turn(&race.standing);
    }
    race.is_over(known)
}

struct Race<'a> {
    /// This worker's runners, each with its number.
    shares: Vec<(usize, FewestMoves)>,
    rivals: Vec<(usize, Rival<'a>)>,
    standing: Standing,
    /// The bound and the slices of exact search as the opening left them. The rivals are told nothing later.
    bound: usize,
    slices: u64,
    has_two_rivals: bool,
}

impl<'a> Race<'a> {
    /// `None` if the search ends in the opening.
    fn after_opening(known: &mut Incumbent, by_moves: &'a BayProblem, seat: Seat, stop: Stop) -> Option<Self> {
        if known.has_fewest_moves() {
            return None;
        }
        let mut exact = FewestMoves::new(by_moves, known.bound_moves, known.seed);
        let mut rival = Rival::new(by_moves, known.seed, known.fewest_moves);
        let mut slices = 0;
        while exact.effort + rival.effort < OPENING {
            if slices < exact.effort / SLICE {
                slices += 1;
                let effort = rival.pace(known.bound_moves, slices);
                let RivalNews { plans, is_proven } = rival.take_turn(effort, known.bound_moves, stop);
                plans.into_iter().for_each(|plan| known.offer(plan));
                known.polish(effort / 8);
                if is_proven {
                    known.prove_best(rival.fewest_moves);
                }
            } else {
                let plan = exact.take_turn(stop).ok()?;
                known.prove_moves(exact.length);
                plan.into_iter().for_each(|plan| known.offer(plan));
            }
            if known.has_fewest_moves() || stop() {
                return None;
            }
        }
        // Plans that do not sort the bay have no place in the race, so only one rival may find them.
        let second = rival.fewest_moves.map(|moves| Rival::new(by_moves, !known.seed, Some(moves)));
        let mut standing = Standing {
            runners: [Headway { length: known.bound_moves, clock: exact.effort }; SHARES + RIVALS],
            lead: rival.fewest_moves.map(|moves| Lead { moves, clock: 0, runner: 0 }),
            proven: known.bound_moves,
        };
        let has_two_rivals = second.is_some();
        if !has_two_rivals {
            standing.runners[SHARES + 1].clock = NEVER;
        }
        let mut rivals = [Some(rival), second];
        Some(Self {
            shares: seat.takes(SHARES).map(|index| (index, exact.share(index, SHARES))).collect(),
            rivals: seat.takes(RIVALS).filter_map(|index| Some((SHARES + index, rivals[index].take()?))).collect(),
            standing,
            bound: known.bound_moves,
            slices: slices.max(1),
            has_two_rivals,
        })
    }

    fn is_over(&self, known: &Incumbent) -> bool {
        self.standing.is_decided() || known.is_unsortable()
    }

    fn effort(&self) -> Effort {
        let shares: Effort = self.shares.iter().map(|(_, share)| share.effort).sum();
        shares + self.rivals.iter().map(|(_, rival)| rival.effort).sum::<Effort>()
    }

    /// Says whether any runner had something left to do. The order of turns changes the time taken, but not the winner.
    fn take_turn(&mut self, known: &mut Incumbent, stop: Stop) -> Result<bool, Halted> {
        let standing = &self.standing;
        let is_due = |runner: usize| standing.waits_for(runner) && standing.runners[runner].clock < NEVER;
        let shares = self.shares.iter().enumerate().filter(|(_, (runner, _))| is_due(*runner));
        let share = shares.min_by_key(|(_, (runner, _))| standing.runners[*runner]).map(|(place, _)| place);
        let mean_clock =
            self.shares.iter().map(|(_, share)| share.effort).sum::<Effort>() / self.shares.len() as Effort;
        let rivals =
            self.rivals.iter().enumerate().map(|(place, (runner, _))| (standing.runners[*runner].clock, place));
        match (share, rivals.min()) {
            (Some(place), rival) if rival.is_none_or(|(clock, _)| clock >= mean_clock) => {
                self.run_share(place, known, stop)?
            }
            (_, Some((_, place))) => self.run_rival(place, known, stop)?,
            (_, None) => return Ok(false),
        }
        known.prove_moves(self.standing.bound());
        Ok(true)
    }

    fn run_share(&mut self, place: usize, known: &mut Incumbent, stop: Stop) -> Result<(), Halted> {
        let (runner, share) = &mut self.shares[place];
        let (runner, began) = (*runner, share.effort);
        let plan = share.take_turn(stop)?;
        let length = share.length;
        self.standing.runners[runner] = Headway { length, clock: if plan.is_some() { NEVER } else { share.effort } };
        if let Some(plan) = plan {
            // A share that is ahead of the others may meet a shorter plan, which it would not on one worker.
            let clock = if plan.len() == length { began } else { NEVER };
            self.enter(plan, clock, runner, known);
        }
        Ok(())
    }

    fn run_rival(&mut self, place: usize, known: &mut Incumbent, stop: Stop) -> Result<(), Halted> {
        let (runner, rival) = &mut self.rivals[place];
        let (runner, pace) = (*runner, rival.pace(self.bound, self.slices));
        // One long search beats two short ones, so the second rival has half only where a proof is in sight, to even out two workers.
        let second = match pace {
            _ if !self.has_two_rivals => 0,
            _ if pace <= 2 * SLICE => pace / 2,
            _ => SLICE / 2,
        };
        let effort = if runner == SHARES { pace - second } else { second };
        let RivalNews { plans, is_proven } = rival.take_turn(effort, self.bound, stop);
        let (fewest_moves, began) = (rival.fewest_moves, self.standing.runners[runner].clock);
        // A turn that was cut short is not the one that other runs make.
        let is_cut_short = stop();
        for plan in plans {
            match known.problem.is_sorted_by(&plan) {
                true => self.enter(plan, if is_cut_short { NEVER } else { began }, runner, known),
                false => known.offer(plan),
            }
        }
        known.polish(effort / 8);
        if is_proven {
            known.prove_best(fewest_moves);
            self.standing.proven = known.bound_moves;
        }
        if is_cut_short {
            return Err(Halted);
        }
        self.standing.runners[runner].clock += TICK;
        Ok(())
    }

    fn enter(&mut self, plan: Vec<Move>, clock: Effort, runner: usize, known: &mut Incumbent) {
        match self.standing.overtake(Lead { moves: plan.len(), clock, runner }) {
            true => known.prefer(plan),
            false => known.offer(plan),
        }
    }
}
