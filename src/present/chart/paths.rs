//! The cranes' walking paths, as Figures 9b and 10 of Duan et al.: time across, bay up, work as thick strokes.

use super::{Anchor, Axis, Frame, Ink, Key, Label, Legend, Paint, Point, Rect, Scene, Size, Table};
use crate::model::plan::{CranePlan, Plan, Schedule};
use crate::model::words::counted;
use crate::model::yard::{Block, Time};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct PathChart<'a> {
    pub block: &'a Block,
    pub schedule: &'a Schedule,
    pub window: Option<Time>,
    /// The time axis runs at least this far, so that charts side by side can share it.
    pub until: Time,
}

pub fn paths_svg(plan: &Plan) -> String {
    PathChart::of(plan).scene(PathChart::FILE_SIZE).to_svg()
}

/// Each plan's chart, one under the other.
pub fn stacked_paths_svg(plans: &[Arc<Plan>]) -> String {
    let Size { width, height } = PathChart::FILE_SIZE;
    let placed = |(index, plan): (usize, &Arc<Plan>)| {
        let mut scene = PathChart::of(plan).scene(PathChart::FILE_SIZE);
        scene.label(Label::new((width / 2.0, 8.0), &plan.block.name).ink(Ink::Text).bold());
        format!("<g transform=\"translate(0 {})\">\n{}</g>\n", height * index as f64, scene.to_svg())
    };
    let (charts, height): (String, _) = (plans.iter().enumerate().map(placed).collect(), height * plans.len() as f64);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n{charts}</svg>\n"
    )
}

const BAND_OPACITY: f64 = 0.14;
const WINDOW: Paint = Paint::stroke(Ink::Bad, 1.5).dashed();
const NOT_READY: Paint = Paint::stroke(Ink::Surface, 2.0).dashed();

impl<'a> PathChart<'a> {
    /// In a file of its own, whatever the screen.
    pub const FILE_SIZE: Size = Size::new(960.0, 540.0);

    pub fn of(plan: &'a Plan) -> Self {
        Self { block: &plan.block, schedule: &plan.schedule, window: plan.window, until: Time::ZERO }
    }

    /// A window far beyond the finish would squeeze the paths into a corner.
    fn shown_window(&self) -> Option<Time> {
        self.window.filter(|&window| window <= self.schedule.makespan.max(self.until) * 2)
    }

    /// Each crane owns half the safety distance on either side, so two bands touch but never overlap.
    fn half_band(&self) -> f64 {
        if self.schedule.cranes.len() > 1 { f64::from(self.block.timing.safety_bays) / 2.0 } else { 0.0 }
    }

    fn legend(&self) -> Legend {
        let cranes = self.schedule.cranes.len();
        let mut keys: Vec<(Key, String)> = match cranes {
            // More are told apart by the numbers on their lines.
            ..=4 => (0..cranes)
                .map(|crane| {
                    (
                        Key::Line(Paint::stroke(self.ink(crane), 5.0)),
                        format!("Crane {}", self.schedule.crane_name(crane)),
                    )
                })
                .collect(),
            _ => vec![(Key::Line(Paint::stroke(Ink::Muted, 5.0)), "At work".into())],
        };
        if cranes > 1 {
            keys.push((Key::Patch(Paint::fill(Ink::Muted).faded(0.2)), "Safety band".into()));
        }
        if self.not_ready().next().is_some() {
            keys.push((Key::Line(Paint::stroke(Ink::Muted, 1.5).dashed()), "Not ready".into()));
        }
        keys.extend(self.shown_window().map(|window| (Key::Line(WINDOW), format!("Window, {}", window.exactly()))));
        Legend(keys)
    }

    fn ink(&self, crane: usize) -> Ink {
        Ink::Series(self.schedule.yard_index(crane))
    }

    fn not_ready(&self) -> impl Iterator<Item = (&CranePlan, Time)> {
        let ready = |(index, crane)| (crane, self.block.crane_start(index).ready.min(self.schedule.makespan));
        self.schedule.cranes.iter().enumerate().map(ready).filter(|&(_, ready)| ready > Time::ZERO)
    }

    /// Seconds across, bay numbers up.
    pub fn frame(&self, size: Size) -> Frame {
        let end = self.schedule.makespan.max(self.until).max(self.shown_window().unwrap_or_default());
        let time = Axis::time("Time").reaching(0.0).reaching(end.secs() * 1.01);
        let margin = self.half_band().max(0.5);
        let bays = self.block.bays.iter().map(|bay| f64::from(bay.number));
        let visited = self.schedule.cranes.iter().flat_map(|crane| &crane.path).map(|point| point.position);
        let up =
            bays.chain(visited).fold(Axis::whole("Bay"), |axis, at| axis.reaching(at - margin).reaching(at + margin));
        // The cranes' numbers stand to the right of the plot.
        let outer = Rect::new(0.0, 0.0, size.width - 6.0, size.height - self.legend().height(size.width));
        Frame::new(outer, time, up)
    }

    /// A crane's path in seconds and bays, for as long as it is in the block.
    fn course(&self, crane: &CranePlan) -> Vec<Point> {
        let (start, end) =
            crane.stay().map_or((Time::ZERO, self.schedule.makespan), |stay| (stay.during.start, stay.during.end));
        let end = end.min(self.schedule.makespan);
        let at = |time: Time| (time.secs(), crane.position_at(time));
        let turns = crane.path.iter().filter(|point| point.time < end).map(|point| (point.time.secs(), point.position));
        std::iter::once(at(start)).chain(turns).chain([at(end)]).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.schedule.makespan.max(self.until) == Time::ZERO
    }

    /// A click on a stroke of work picks its bay's number.
    pub fn scene(&self, size: Size) -> Scene {
        if self.is_empty() {
            return Scene::note(&self.block.name, size, "No crane has work, so there are no paths.");
        }
        let (frame, cranes) = (self.frame(size), &self.schedule.cranes);
        let title = format!(
            "{}: walking paths of {}, over {}",
            self.block.name,
            counted(cranes.len(), "crane"),
            self.schedule.makespan.shown_beside(self.window).exactly()
        );
        let mut scene = Scene::new(title, size);
        frame.draw(&mut scene);
        for (index, crane) in cranes.iter().enumerate() {
            self.draw_crane(&mut scene, &frame, index, crane);
        }
        for (crane, ready) in self.not_ready() {
            let position = crane.position_at(Time::ZERO);
            scene.line(frame.place((0.0, position)), frame.place((ready.secs(), position)), NOT_READY);
        }
        let window = self.shown_window().map(|window| frame.x(window.secs()));
        window.inspect(|&x| scene.line((x, frame.plot.y), (x, frame.plot.bottom()), WINDOW));
        self.draw_numbers(&mut scene, &frame, window);
        self.legend().draw(&mut scene);
        scene
    }

    fn draw_crane(&self, scene: &mut Scene, frame: &Frame, index: usize, crane: &CranePlan) {
        let (ink, course, half) = (self.ink(index), self.course(crane), self.half_band());
        let shifted = |by: f64| course.iter().map(move |&(time, position)| frame.place((time, position + by)));
        if half > 0.0 {
            scene.polygon(shifted(half).chain(shifted(-half).rev()), Paint::fill(ink).faded(BAND_OPACITY));
        }
        scene.polyline(shifted(0.0), Paint::stroke(ink, 1.25));
        let thickness = ((frame.y(0.0) - frame.y(1.0)) * 0.7).clamp(3.0, 7.0);
        for job in &crane.jobs {
            let (left, y) = frame.place((job.start.secs(), f64::from(job.bay)));
            let stroke = Rect::new(left, y - thickness / 2.0, frame.x(job.end.secs()) - left, thickness);
            for busy in crane.busy_in(job) {
                let [from, to] = [busy.start, busy.end].map(|time| frame.x(time.secs()));
                scene.rect(Rect { x: from, width: to - from, ..stroke }, Paint::fill(ink));
            }
            scene.target(Rect::around(stroke.centre(), stroke.width, thickness + 12.0), job.bay as usize);
        }
    }

    /// Numbers each line at its end, pushed apart where cranes finish close together. A number that the window's line,
    /// at `window` across, would strike through goes beyond that line.
    fn draw_numbers(&self, scene: &mut Scene, frame: &Frame, window: Option<f64>) {
        let (end, count) = (self.schedule.makespan, self.schedule.cranes.len());
        let spacing = Label::SIZE.min(frame.plot.height / count as f64);
        let mut below = f64::INFINITY;
        for (index, crane) in self.schedule.cranes.iter().enumerate() {
            let highest = frame.plot.y + spacing * (count - 1 - index) as f64;
            below = frame.y(crane.position_at(end)).min(below - spacing).max(highest);
            let own_end =
                crane.stay().map(|stay| frame.place((stay.during.end.min(end).secs(), crane.position_at(end))));
            let (x, y) = own_end.unwrap_or((frame.x(end.secs()), below));
            let mark = self.schedule.crane_mark(self.schedule.yard_index(index)).to_string();
            let x = window.filter(|line| (x..x + 12.0 + Label::width_of(&mark)).contains(line)).unwrap_or(x);
            let label = Label::new((x + 8.0, y), mark);
            scene.label(label.ink(self.ink(index)).anchor(Anchor::Start).bold());
        }
    }

    /// Each crane's jobs in order, as Table 3 of Duan et al.
    pub fn table(&self) -> Table {
        let jobs: Vec<_> = (0..)
            .zip(&self.schedule.cranes)
            .flat_map(|(index, crane)| {
                (1..).zip(&crane.jobs).map(move |(turn, job)| (index, turn, *job, crane.work_in(job)))
            })
            .collect();
        let head = ["Crane", "Job", "Bay", "Start (min)", "End (min)", "Work (min)"];
        let names = Vec::from_iter((0..self.schedule.cranes.len()).map(|crane| self.schedule.crane_name(crane)));
        Table::lazy("Each crane's jobs", &head, jobs.len(), move |index| {
            let (crane, turn, job, work): (usize, usize, _, _) = jobs[index];
            let times = [job.start, job.end, work].map(|time| format!("{:.2}", time.minutes()));
            [names[crane].clone(), turn.to_string(), job.bay.to_string()].into_iter().chain(times).collect()
        })
    }
}
