//! The search for a bay's fewest moves: an opening that every worker runs alike, then a race that they can share.

use super::heuristic_runner::Rival;
use super::progress::{Headway, Lead, RIVALS, SHARES, Seat, Standing};
use super::sweeper::{Sweep, Sweeper};
use super::team::Bulletin;
use crate::model::yard::Move;
use crate::runtime::Stop;
use crate::solve::bay::BayProblem;
use crate::solve::bay::exact::{FewestMoves, Lemma};
use crate::solve::bay::incumbent::Incumbent;
use crate::solve::effort::{Effort, Halted, SLICE};

/// Most bays are proven within it. In tests it is short, so that bays small enough to check are raced too.
const OPENING: Effort = if cfg!(test) { 1 } else { 100 } * SLICE;
/// While each share spends this much, the exact search as a whole spends one slice.
const TICK: Effort = SLICE / SHARES as Effort;
/// It takes turns as the runners do, but has no clock.
const SWEEPER: usize = SHARES + RIVALS;
/// The clock of a runner that has ended, and of a plan that cannot win.
const NEVER: Effort = Effort::MAX;

/// The whole search on one worker, which gives up after about `most_effort`.
pub fn minimise_moves(known: &mut Incumbent, by_moves: &BayProblem, stop: Stop, most_effort: Effort) {
    let Some(mut race) = Race::after_opening(known, by_moves, Seat::ALONE, stop) else { return };
    while race.effort() <= most_effort && !race.is_over(known) && race.take_turn(known, stop, &|_, _| {}) {}
}

/// Is given each lemma, after the length of plan that was looked for.
type LemmaListener<'a> = &'a dyn Fn(usize, Lemma);

/// Every worker holds all the runners, and runs those of its seat first.
pub struct Race<'a> {
    seat: Seat,
    shares: Vec<FewestMoves>,
    rivals: Vec<Rival<'a>>,
    /// On a worker of a team.
    sweeper: Option<Sweeper>,
    /// The standing of this worker's runners.
    pub own: Standing,
    /// The same, with all that other workers have told.
    team: Standing,
    /// The bound and the slices of exact search as the opening left them. The rivals are told nothing later.
    bound: usize,
    slices: u64,
}

impl<'a> Race<'a> {
    /// `None` if the search ends in the opening.
    pub fn after_opening(known: &mut Incumbent, by_moves: &'a BayProblem, seat: Seat, stop: Stop) -> Option<Self> {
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
                let news = rival.take_turn(effort, known.bound_moves, stop);
                news.plans.into_iter().for_each(|plan| known.offer(plan));
                conclude_turn(known, &rival, effort, news.is_proven);
            } else {
                let plan = exact.take_turn(stop, &mut |_| {}).ok()?;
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
        if second.is_none() {
            standing.runners[SHARES + 1].clock = NEVER;
        }
        Some(Self {
            seat,
            shares: (0..SHARES).map(|index| exact.share(index, SHARES)).collect(),
            rivals: std::iter::once(rival).chain(second).collect(),
            sweeper: (seat.of > 1).then(|| Sweeper::new(&exact, known.seed.wrapping_add(1 + seat.index as u64))),
            own: standing,
            team: standing,
            bound: known.bound_moves,
            slices: slices.max(1),
        })
    }

    pub fn is_over(&self, known: &Incumbent) -> bool {
        self.team.is_decided() || known.is_unsortable()
    }

    pub fn hear(&mut self, Bulletin { standing, lemmas }: Bulletin) {
        self.team.merge(&standing);
        if let Some(sweeper) = &mut self.sweeper {
            sweeper.forget_below(self.team.bound());
            lemmas.into_iter().for_each(|(length, lemma)| sweeper.learn(length, lemma));
        }
    }

    fn effort(&self) -> Effort {
        self.shares.iter().map(|share| share.effort).chain(self.rivals.iter().map(|rival| rival.effort)).sum()
    }

    /// The order of turns changes the time taken, but not the winner.
    fn next_runner(&self) -> Option<usize> {
        let team = &self.team;
        let clock = |runner: &usize| self.own.runners[*runner].clock;
        let running = || (0..SHARES + RIVALS).filter(|runner| clock(runner) < NEVER);
        let own = || running().filter(|&runner| self.seat.has(runner));
        let due_shares = own().filter(|&runner| runner < SHARES && team.waits_for(runner));
        let rival = own().filter(|&runner| runner >= SHARES).min_by_key(clock);
        if let Some(share) = due_shares.min_by_key(|&runner| self.own.runners[runner]) {
            return rival.filter(|rival| clock(rival) < self.rivals_clock()).or(Some(share));
        }
        // Another worker is held up in a proof, so this one brings that worker's other runners up to the lead.
        let behind = running().filter(|&runner| team.could_overtake(runner) && !team.has_more_to_refute(runner));
        let sweeper = self.sweeper.as_ref().filter(|_| team.lacks_one_length()).map(|_| SWEEPER);
        behind.max_by_key(|&runner| (self.seat.has(runner), runner)).or(sweeper).or(rival)
    }

    /// The clock that the rivals keep up with: the mean of the shares', where those of other workers count as the
    /// slowest of this one's.
    fn rivals_clock(&self) -> Effort {
        let own = || (0..SHARES).filter(|&share| self.seat.has(share)).map(|share| self.shares[share].effort);
        let slowest = own().min().unwrap_or(0);
        // With a proof in sight, a worker that is held up in one share leaves the rivals to the others.
        if self.seat.of > 1 && self.rivals[0].pace(self.bound, self.slices) < SLICE {
            return slowest;
        }
        (own().sum::<Effort>() + slowest * (SHARES - own().count()) as Effort) / SHARES as Effort
    }

    /// Says whether the race can go on.
    pub fn take_turn(&mut self, known: &mut Incumbent, stop: Stop, tell: LemmaListener) -> bool {
        let outcome = match self.next_runner() {
            Some(share @ ..SHARES) => self.run_share(share, known, stop, tell),
            Some(SWEEPER) => self.run_sweeper(known, stop, tell),
            Some(rival) => self.run_rival(rival, known, stop),
            None => return false,
        };
        self.team.merge(&self.own);
        known.prove_moves(self.own.bound());
        outcome.is_ok()
    }

    fn run_sweeper(&mut self, known: &mut Incumbent, stop: Stop, tell: LemmaListener) -> Result<(), Halted> {
        let (sweeper, length) = (self.sweeper.as_mut().ok_or(Halted)?, self.team.bound());
        match sweeper.take_turn(length, stop, &mut |lemma| tell(length, lemma))? {
            Sweep::Unfinished => {}
            Sweep::Refuted => self.own.proven = length + 1,
            // One worker would not find this plan, so it leads only until a share finds one as short.
            Sweep::Sorted(plan) => self.enter(plan, NEVER, SWEEPER, known),
        }
        Ok(())
    }

    fn run_share(
        &mut self,
        runner: usize,
        known: &mut Incumbent,
        stop: Stop,
        tell: LemmaListener,
    ) -> Result<(), Halted> {
        let share = &mut self.shares[runner];
        let (began, sought) = (share.effort, share.length);
        let plan = share.take_turn(stop, &mut |lemma| {
            self.sweeper.iter_mut().for_each(|sweeper| sweeper.learn(sought, lemma));
            tell(sought, lemma);
        })?;
        let length = share.length;
        self.own.runners[runner] = Headway { length, clock: if plan.is_some() { NEVER } else { share.effort } };
        if let Some(plan) = plan {
            // A share that is ahead of the others may meet a shorter plan, which it would not on one worker.
            let clock = if plan.len() == length { began } else { NEVER };
            self.enter(plan, clock, runner, known);
        }
        Ok(())
    }

    fn run_rival(&mut self, runner: usize, known: &mut Incumbent, stop: Stop) -> Result<(), Halted> {
        let is_alone = self.rivals.len() == 1;
        let rival = &mut self.rivals[runner - SHARES];
        let pace = rival.pace(self.bound, self.slices);
        // One long search beats two short ones, so the second rival has half only where a proof is in sight, to even out two workers.
        let second = match pace {
            _ if is_alone => 0,
            _ if pace <= 2 * SLICE => pace / 2,
            _ => SLICE / 2,
        };
        let effort = if runner == SHARES { pace - second } else { second };
        let news = rival.take_turn(effort, self.bound, stop);
        // A turn that was cut short is not the one that other runs make.
        let is_cut_short = stop();
        let clock = if is_cut_short { NEVER } else { self.own.runners[runner].clock };
        for plan in news.plans {
            match known.problem.is_sorted_by(&plan) {
                true => self.enter(plan, clock, runner, known),
                false => known.offer(plan),
            }
        }
        conclude_turn(known, &self.rivals[runner - SHARES], effort, news.is_proven);
        if news.is_proven {
            self.own.proven = known.bound_moves;
        }
        if is_cut_short {
            return Err(Halted);
        }
        self.own.runners[runner].clock += TICK;
        Ok(())
    }

    fn enter(&mut self, plan: Vec<Move>, clock: Effort, runner: usize, known: &mut Incumbent) {
        match self.own.overtake(Lead { moves: plan.len(), clock, runner }) {
            true => known.prefer(plan),
            false => known.offer(plan),
        }
    }
}

/// Follows a rival's turn of so much effort, once its plans have been offered.
fn conclude_turn(known: &mut Incumbent, rival: &Rival, effort: Effort, is_proven: bool) {
    known.polish(effort / 8);
    if is_proven {
        known.prove_best(rival.fewest_moves);
    }
}
