//! Chapter 4: a learner shares out the bays among the cranes.

use crate::chart::{Ink, Label, Paint, PathChart, Rect, Scene, Size};
use crate::check::check;
use crate::plan::{BayPlan, BayStatus, Plan, Schedule};
use crate::schedule::{self, CraneProblem};
use crate::yard::{Bay, BayContent, Block, Time};

#[derive(Debug, PartialEq, Eq)]
pub struct Exercise {
    /// Its name in links, which never changes.
    pub slug: &'static str,
    pub title: &'static str,
    pub cranes: usize,
    /// The work in bays 1, 2, 3 and so on.
    pub minutes: &'static [i64],
}

pub static EXERCISES: [Exercise; 4] = [
    Exercise { slug: "head-on", title: "Head on", cranes: 2, minutes: &[10, 8, 12, 14, 6, 10] },
    Exercise { slug: "uneven", title: "Uneven work", cranes: 2, minutes: &[6, 4, 20, 6, 16, 4, 8] },
    Exercise { slug: "paper", title: "The paper's first 7 bays", cranes: 2, minutes: &[24, 30, 22, 26, 18, 24, 24] },
    Exercise { slug: "three", title: "Three cranes", cranes: 3, minutes: &[8, 12, 10, 14, 6, 16, 8, 10, 6] },
];

/// For each crane, its jobs in the order that it does them. Job 0 is bay 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Routes(Vec<Vec<usize>>);

/// A stretch for which a crane could have been at work in a bay, had no other crane been in its way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wait {
    pub crane: usize,
    pub bay: u32,
    pub from: Time,
    pub until: Time,
}

impl Exercise {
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
    pub fn plan(&self, schedule: Schedule) -> Result<Plan, String> {
        let given = |(bay, work)| BayPlan { bay, moves: Vec::new(), work, lower_bound: work, status: BayStatus::Given };
        let bays = (1..).zip(self.work()).map(given).collect();
        checked(Plan { block: self.block(), bays, schedule, window: None })
    }

    pub fn time(&self, routes: &Routes) -> Result<Plan, String> {
        self.plan(schedule::from_routes(&self.problem(), &routes.0))
    }
}

pub(super) fn checked(plan: Plan) -> Result<Plan, String> {
    match check(&plan).first() {
        Some(violation) => Err(format!("The plan failed its check, so it is not shown. {}", violation.message)),
        None => Ok(plan),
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

    /// Gives a job to a crane, at a place in its route or else at the end.
    pub fn give(&mut self, job: usize, crane: usize, place: usize) {
        if crane < self.0.len() {
            self.0.iter_mut().for_each(|route| route.retain(|&other| other != job));
            let route = &mut self.0[crane];
            route.insert(place.min(route.len()), job);
        }
    }
}

pub fn waits(plan: &Plan) -> Vec<Wait> {
    let mut waits = Vec::new();
    for (crane, route) in plan.schedule.cranes.iter().enumerate() {
        let mut last = None;
        for job in &route.jobs {
            let arrival = |(bay, end): (u32, Time)| end + plan.block.timing.travel * i64::from(job.bay.abs_diff(bay));
            let from = last.map_or(Time::ZERO, arrival);
            if job.start > from {
                waits.push(Wait { crane, bay: job.bay, from, until: job.start });
            }
            last = Some((job.bay, job.end));
        }
    }
    waits
}

/// The path chart, with each wait drawn at the bay that the crane is waiting to reach.
pub fn waiting_scene(plan: &Plan, until: Time, width: f64) -> Scene {
    const WAIT: Paint = Paint::fill(Ink::Surface).outlined(Ink::Bad, 1.5).dashed();
    let (chart, size) = (PathChart { until, ..PathChart::of(plan) }, Size::new(width, 290.0));
    let (frame, mut scene) = (chart.frame(size), chart.scene(size));
    for wait in waits(plan) {
        let (left, y) = frame.place((wait.from.secs(), f64::from(wait.bay)));
        let bar = Rect::new(left, y - 8.0, frame.x(wait.until.secs()) - left, 16.0);
        scene.rect(bar, WAIT);
        let names = [format!("crane {} waits", wait.crane + 1), "waits".into()];
        if let Some(name) = names.into_iter().find(|name| Label::width_of(name) <= bar.width) {
            scene.label(Label::new(bar.centre(), name).ink(Ink::Bad));
        }
    }
    scene
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plan::ScheduleStatus;
    use crate::search::{below, rng};

    fn optimum(exercise: &Exercise) -> Schedule {
        let schedule = schedule::solve(&exercise.problem(), 1, None, &|| false, &mut |_| {});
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
    fn the_papers_exercise_has_the_papers_optimum() {
        assert_eq!(EXERCISES[2].block().bays, Block::table_2().bays[..7]);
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
