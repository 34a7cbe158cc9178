//! Chapter 4: a learner shares out the bays among the cranes.

use super::waits::waits;
use crate::model::plan::{BayPlan, CranePlan, Plan, Schedule, UncheckedPlan};
use crate::model::yard::{Bay, BayContent, Block, Time};
use crate::solve::cranes::{self, CraneProblem};
use crate::solve::planner::{SolveError, checked_plan};
use std::borrow::Cow;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exercise {
    /// Its name in links, which never changes.
    pub slug: &'static str,
    pub title: &'static str,
    pub cranes: usize,
    /// The work in bays 1, 2, 3 and so on.
    pub minutes: Cow<'static, [i64]>,
}

pub static EXERCISES: [Exercise; 4] = [
    Exercise { slug: "head-on", title: "Head on", cranes: 2, minutes: Cow::Borrowed(&[10, 8, 12, 14, 6, 10]) },
    Exercise { slug: "uneven", title: "Uneven work", cranes: 2, minutes: Cow::Borrowed(&[6, 4, 20, 6, 16, 4, 8]) },
    Exercise {
        slug: "paper",
        title: "The paper's first 7 bays",
        cranes: 2,
        minutes: Cow::Borrowed(&[24, 30, 22, 26, 18, 24, 24]),
    },
    Exercise {
        slug: "three",
        title: "Three cranes",
        cranes: 3,
        minutes: Cow::Borrowed(&[8, 12, 10, 14, 6, 16, 8, 10, 6]),
    },
];

/// For each crane, its jobs in the order that it does them. Job 0 is bay 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Routes(Vec<Vec<usize>>);

impl Exercise {
    /// One that is not among the chapter's own.
    pub fn new(cranes: usize, minutes: Vec<i64>) -> Self {
        Self { slug: "", title: "Crane routes", cranes, minutes: minutes.into() }
    }

    /// `None` unless every job is in just one of the cranes' routes.
    pub fn routes(&self, routes: Vec<Vec<usize>>) -> Option<Routes> {
        let mut jobs = routes.concat();
        jobs.sort_unstable();
        (routes.len() == self.cranes && jobs.into_iter().eq(0..self.minutes.len())).then_some(Routes(routes))
    }

    /// What holds a plan back, in a sentence.
    pub fn advice(own: &Plan, best: &Plan) -> String {
        let heaviest = |plan: &Plan| {
            let load = |crane: &CranePlan| crane.jobs.iter().map(|job| job.end - job.start).sum::<Time>();
            plan.schedule.cranes.iter().map(load).max()
        };
        match waits(own).into_iter().max_by_key(|wait| wait.until - wait.from) {
            Some(wait) => {
                format!("Crane {} waits {} for bay\u{a0}{}.", wait.crane + 1, wait.until - wait.from, wait.bay)
            }
            None if heaviest(own) > heaviest(best) => "No crane waits, but the work can be shared more evenly.".into(),
            None => "No crane waits, and the work is shared well. Now shorten the travel.".into(),
        }
    }

    fn work(&self) -> impl Iterator<Item = Time> {
        self.minutes.iter().map(|minutes| Time::from_secs(minutes * 60))
    }

    fn block(&self) -> Block {
        let bay = |(number, work)| Bay { number, content: BayContent::Work(work) };
        Block::new(self.title, (1..).zip(self.work()).map(bay).collect())
    }

    pub fn problem(&self) -> CraneProblem {
        CraneProblem::new(&self.block(), self.work(), self.cranes)
    }

    /// A first thought: as many bays each, with neighbours working towards one another.
    pub fn first_routes(&self) -> Routes {
        let edge = |crane: usize| crane * self.minutes.len() / self.cranes;
        let route = |crane: usize| {
            let jobs = edge(crane)..edge(crane + 1);
            if crane.is_multiple_of(2) { jobs.collect() } else { jobs.rev().collect() }
        };
        Routes((0..self.cranes).map(route).collect())
    }

    /// The schedule as a plan that has passed the checker.
    pub fn plan(&self, schedule: Schedule) -> Result<Plan, SolveError> {
        let bays = (1..).zip(self.work()).map(|(bay, work)| BayPlan::given(bay, work)).collect();
        checked_plan(&self.block(), UncheckedPlan { bays, schedule }, None)
    }

    pub fn time(&self, routes: &Routes) -> Result<Plan, SolveError> {
        self.plan(cranes::from_routes(&self.problem(), &routes.0))
    }
}

impl Routes {
    pub fn of(schedule: &Schedule) -> Self {
        Self(schedule.cranes.iter().map(|crane| crane.jobs.iter().map(|job| job.bay as usize - 1).collect()).collect())
    }

    pub fn cranes(&self) -> &[Vec<usize>] {
        &self.0
    }

    /// A job's crane, and its place in that crane's route.
    pub fn find(&self, job: usize) -> Option<(usize, usize)> {
        self.0.iter().enumerate().find_map(|(crane, route)| Some((crane, route.iter().position(|&it| it == job)?)))
    }

    /// The first job that is not where `best` has it, with its crane and place there.
    /// To follow this never displaces an earlier one, so it leads to `best`.
    pub fn step_towards(&self, best: &Self) -> Option<(usize, (usize, usize))> {
        let places = best
            .0
            .iter()
            .enumerate()
            .flat_map(|(crane, route)| route.iter().enumerate().map(move |(place, &job)| (job, (crane, place))));
        places.into_iter().find(|&(job, place)| self.find(job) != Some(place))
    }

    /// Gives a job to a crane, at a place in its route or else at the end.
    pub fn give(&mut self, job: usize, crane: usize, place: usize) {
        if crane < self.0.len() {
            self.0.iter_mut().for_each(|route| route.retain(|&other| other != job));
            let route = &mut self.0[crane];
            route.insert(place.min(route.len()), job);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::plan::ScheduleStatus;
    use crate::model::random::{below, rng};
    use crate::solve::paper;

    fn optimum(exercise: &Exercise) -> Schedule {
        let schedule = cranes::solve(&exercise.problem(), 1, None, &|| false, &mut |_| {});
        assert_eq!(schedule.status, ScheduleStatus::Optimal);
        schedule
    }

    #[test]
    fn each_exercise_starts_with_waiting_and_its_optimum_can_be_reached_by_hand() {
        for exercise in &EXERCISES {
            let (first, best) = (exercise.time(&exercise.first_routes()).unwrap(), optimum(exercise));
            assert!(!waits(&first).is_empty(), "{}", exercise.slug);
            assert!(first.schedule.makespan > best.makespan, "{}", exercise.slug);
            let by_hand = exercise.time(&Routes::of(&best)).unwrap();
            assert_eq!(by_hand.schedule.makespan, best.makespan, "{}", exercise.slug);
        }
    }

    #[test]
    fn hints_lead_to_the_best_routes_and_name_no_bay_twice() {
        for exercise in &EXERCISES {
            let (mut routes, best, mut named) = (exercise.first_routes(), Routes::of(&optimum(exercise)), Vec::new());
            while let Some((job, (crane, place))) = routes.step_towards(&best) {
                assert!(!named.contains(&job), "{}", exercise.slug);
                named.push(job);
                routes.give(job, crane, place);
            }
            assert_eq!(routes, best);
        }
    }

    #[test]
    fn even_work_is_not_called_uneven() {
        let exercise = &EXERCISES[0];
        let best = exercise.plan(optimum(exercise)).unwrap();
        let advice = |routes: [&[usize]; 2]| {
            Exercise::advice(&exercise.time(&exercise.routes(routes.map(Vec::from).into()).unwrap()).unwrap(), &best)
        };
        assert!(advice([&[1, 0, 2], &[3, 4, 5]]).contains("shorten the travel"));
        assert!(advice([&[0], &[2, 3, 4, 5, 1]]).contains("more evenly"));
    }

    #[test]
    fn the_papers_exercise_has_the_papers_optimum() {
        assert_eq!(EXERCISES[2].block().bays, paper::table_2().bays[..7]);
        assert_eq!(optimum(&EXERCISES[2]).makespan, Time::from_secs(5300));
    }

    #[test]
    fn whatever_a_learner_does_gives_a_valid_plan_whose_time_is_all_accounted_for() {
        let rng = &mut rng(1);
        for exercise in &EXERCISES {
            let (jobs, mut routes) = (exercise.minutes.len(), exercise.first_routes());
            for _ in 0..100 {
                routes.give(below(rng, jobs), below(rng, exercise.cranes), below(rng, jobs));
                let plan = exercise.time(&routes).unwrap();
                assert_eq!(Routes::of(&plan.schedule), routes);
                for (crane, route) in routes.cranes().iter().enumerate() {
                    let work: i64 = route.iter().map(|&job| exercise.minutes[job] * 60).sum();
                    let travel: usize = route.windows(2).map(|pair| pair[0].abs_diff(pair[1]) * 5).sum();
                    let own = waits(&plan).into_iter().filter(|wait| wait.crane == crane);
                    let waiting: Time = own.map(|wait| wait.until - wait.from).sum();
                    assert_eq!(plan.schedule.cranes[crane].finish(), Time::from_secs(work + travel as i64) + waiting);
                }
            }
        }
    }
}
