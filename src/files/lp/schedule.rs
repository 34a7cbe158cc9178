//! Stage 2, eq. 19 to 39, made linear by ordering each two jobs that cannot be done at once.
//!
//! A crane's level is its position less one safety distance for each crane below it. Two jobs clash if they share a
//! crane, or the lower crane's is at the higher level. The later one then waits for the travel between their levels.
//! That one rule does the work of the paper's routes (eq. 22 to 33 and 35) and of its product in eq. 38.

use std::ops::{Range, RangeInclusive};

use super::text::{LpText, Term, TooLarge};
use crate::present::refusals::NoModel;
use crate::solve::cranes::{self, CraneJob, CraneProblem};

/// The model whose optimum is the least makespan, in seconds.
pub fn schedule_model(problem: &CraneProblem) -> Result<String, NoModel> {
    cranes::validate(problem)?;
    let horizon = cranes::first_schedule(problem).makespan.secs();
    let mut model = ScheduleModel { problem, horizon, text: LpText::default() };
    model
        .write_rows()
        .map_err(|TooLarge| NoModel::ScheduleTooLarge { bays: problem.jobs.len(), cranes: problem.cranes.len() })?;
    let comments = [
        format!("Yard crane schedule: {} bays with work, {} cranes.", problem.jobs.len(), problem.cranes.len()),
        "After Duan, Zheng and Gan (2023), eq. 19 to 39. Times are in seconds.".into(),
        "d_L_K = 1 if crane K does bay L. BT_L = when bay L begins. before_L_M = 1 if bay M waits for bay L.".into(),
        "offset_L = the safety distances of the cranes below the one that does bay L, as travel time.".into(),
    ];
    Ok(model.text.finish(&comments, "makespan_s", [(1.0, MAKESPAN.into())]))
}

const MAKESPAN: &str = "makespan";

fn does(job: CraneJob, crane: usize) -> String {
    format!("d_{}_{}", job.bay, crane + 1)
}

fn begin(job: CraneJob) -> String {
    format!("BT_{}", job.bay)
}

fn before(first: CraneJob, second: CraneJob) -> String {
    format!("before_{}_{}", first.bay, second.bay)
}

fn offset(job: CraneJob) -> String {
    format!("offset_{}", job.bay)
}

struct ScheduleModel<'a> {
    problem: &'a CraneProblem,
    /// The makespan of some schedule, which keeps the paper's M small.
    horizon: f64,
    text: LpText,
}

impl ScheduleModel<'_> {
    fn write_rows(&mut self) -> Result<(), TooLarge> {
        let jobs = &self.problem.jobs;
        self.text.at_most("horizon", [(1.0, MAKESPAN.into())], self.horizon)?;
        for crane in self.cranes() {
            let load = jobs.iter().map(|&job| (-job.work.secs(), does(job, crane)));
            self.text.at_least(&format!("c39_{}", crane + 1), load.chain([(1.0, MAKESPAN.into())]), 0.0)?;
        }
        for (index, &job) in jobs.iter().enumerate() {
            self.write_job(job)?;
            for &lower in &jobs[..index] {
                self.write_clashes(lower, job)?;
                self.write_wait(lower, job)?;
                self.write_wait(job, lower)?;
            }
        }
        Ok(())
    }

    fn write_job(&mut self, job: CraneJob) -> Result<(), TooLarge> {
        let bay = job.bay;
        self.cranes().for_each(|crane| self.text.binary(&does(job, crane)));
        self.text.equal(&format!("c20_{bay}"), self.by_crane(job, |_| 1.0), 1.0)?;
        self.text.at_least(&format!("c19_{bay}"), [(1.0, MAKESPAN.into()), (-1.0, begin(job))], job.work.secs())?;
        let offsets = self.by_crane(job, |crane| self.level(0, crane)).into_iter().chain([(1.0, offset(job))]);
        self.text.equal(&format!("below_{bay}"), offsets, 0.0)?;
        let releases = self.by_crane(job, |crane| -self.release(job, crane)).into_iter().chain([(1.0, begin(job))]);
        self.text.at_least(&format!("ready_{bay}"), releases, 0.0)?;
        for crane in self.cranes() {
            if !self.reaches(job, crane) {
                self.text.equal(&format!("rail_{bay}_{}", crane + 1), [(1.0, does(job, crane))], 0.0)?;
            }
        }
        Ok(())
    }

    /// Eq. 36 and 37: if their cranes make two jobs clash, one goes before the other.
    fn write_clashes(&mut self, low: CraneJob, high: CraneJob) -> Result<(), TooLarge> {
        let either = [(1.0, before(low, high)), (1.0, before(high, low))];
        either.iter().for_each(|(_, name)| self.text.binary(name));
        self.text.at_most(&format!("order_{}_{}", low.bay, high.bay), either.clone(), 1.0)?;
        for crane in self.cranes() {
            let clashing =
                self.by_crane(high, |other| if self.clash((low, crane), (high, other)) { -1.0 } else { 0.0 });
            let terms = either.iter().cloned().chain([(-1.0, does(low, crane))]).chain(clashing);
            self.text.at_least(&format!("c37_{}_{}_{}", low.bay, high.bay, crane + 1), terms, -1.0)?;
        }
        Ok(())
    }

    /// Eq. 34, 35 and 38: a job that goes second waits for the first's work, a trip's start, and the travel.
    fn write_wait(&mut self, first: CraneJob, second: CraneJob) -> Result<(), TooLarge> {
        let (trip, apart) = (self.problem.per_trip.secs(), self.level(second.bay, 0) - self.level(first.bay, 0));
        let widest = -self.level(0, self.problem.cranes.len() - 1);
        let big_m = self.horizon + trip + apart.abs() + widest;
        // The two rows together hold the absolute difference of the levels.
        for (name, sign) in [("up", 1.0), ("down", -1.0)] {
            let terms = [
                (1.0, begin(second)),
                (-1.0, begin(first)),
                (sign, offset(second)),
                (-sign, offset(first)),
                (-big_m, before(first, second)),
            ];
            let bound = first.work.secs() + trip + sign * apart - big_m;
            self.text.at_least(&format!("c38_{}_{}_{name}", first.bay, second.bay), terms, bound)?;
        }
        // A crane that is not ready cannot give way either.
        let cranes = self.cranes();
        for (one, other) in cranes.clone().flat_map(|one| cranes.clone().map(move |other| (one, other))) {
            let mobile = self.all_ready(one, other);
            if mobile > self.all_ready(one, one) && self.clash((first, one), (second, other)) {
                let at = mobile + trip + (self.level(first.bay, one) - self.level(second.bay, other)).abs();
                let cases = [before(first, second), does(first, one), does(second, other)].map(|name| (-at, name));
                let name = format!("late_{}_{}_{}_{}", first.bay, second.bay, one + 1, other + 1);
                self.text.at_least(&name, cases.into_iter().chain([(1.0, begin(second))]), -2.0 * at)?;
            }
        }
        Ok(())
    }

    fn cranes(&self) -> Range<usize> {
        0..self.problem.cranes.len()
    }

    fn by_crane(&self, job: CraneJob, coefficient: impl Fn(usize) -> f64) -> Vec<Term> {
        self.cranes().map(|crane| (coefficient(crane), does(job, crane))).collect()
    }

    /// As travel time.
    fn level(&self, bay: u32, crane: usize) -> f64 {
        (self.problem.travel * (i64::from(bay) - crane as i64 * i64::from(self.problem.safety_bays))).secs()
    }

    fn clash(&self, (job, crane): (CraneJob, usize), (other_job, other): (CraneJob, usize)) -> bool {
        crane == other || self.is_in_the_way((job.bay, crane), (other_job.bay, other))
    }

    /// Whether two cranes cannot stand at these bays at once.
    fn is_in_the_way(&self, (bay, crane): (u32, usize), (other_bay, other): (u32, usize)) -> bool {
        let rise = self.level(other_bay, other) - self.level(bay, crane);
        crane <= other && rise < 0.0 || crane >= other && rise > 0.0
    }

    fn all_ready(&self, one: usize, other: usize) -> f64 {
        let between = &self.problem.cranes[one.min(other)..=one.max(other)];
        between.iter().map(|crane| crane.ready).max().unwrap_or_default().secs()
    }

    /// The earliest that a crane can begin a job: once it is ready, and it and any in its way have left their starts.
    fn release(&self, job: CraneJob, crane: usize) -> f64 {
        let starts = self.problem.cranes.iter().enumerate().filter_map(|(other, start)| Some((start.bay?, other)));
        let cleared = |(bay, other)| {
            let travel = (self.level(bay, other) - self.level(job.bay, crane)).abs();
            self.all_ready(crane, other) + self.problem.per_trip.secs() + travel
        };
        let in_the_way = starts.filter(|&start| self.is_in_the_way(start, (job.bay, crane)));
        in_the_way.map(cleared).fold(self.all_ready(crane, crane), f64::max)
    }

    fn reaches(&self, job: CraneJob, crane: usize) -> bool {
        let last = self.problem.cranes.len() - 1;
        let levels = |rail: &RangeInclusive<u32>| self.level(*rail.start(), 0)..=self.level(*rail.end(), last);
        self.problem.rail.as_ref().is_none_or(|rail| levels(rail).contains(&self.level(job.bay, crane)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::yard::Time;
    use crate::solve::paper;

    #[test]
    fn neighbouring_bays_clash_on_any_two_cranes_and_distant_ones_only_if_crossed() {
        let text = schedule_model(&CraneProblem::new(&paper::table_2(), [Time::from_secs(600); 3], 2)).unwrap();
        assert!(text.contains(" c37_1_2_1: + before_1_2 + before_2_1 - d_1_1 - d_2_1 - d_2_2 >= -1\n"));
        assert!(text.contains(" c37_1_3_1: + before_1_3 + before_3_1 - d_1_1 - d_3_1 >= -1\n"));
        assert!(text.contains(" c37_1_3_2: + before_1_3 + before_3_1 - d_1_2 - d_3_1 - d_3_2 >= -1\n"));
    }

    #[test]
    fn a_model_too_large_for_a_file_is_refused() {
        let mut problem = CraneProblem::new(&paper::table_2(), [], 16);
        problem.jobs = (1..=300).map(|bay| CraneJob { bay, work: Time::from_secs(600) }).collect();
        assert!(matches!(schedule_model(&problem), Err(NoModel::ScheduleTooLarge { .. })));
    }
}
