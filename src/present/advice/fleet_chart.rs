//! Finish time against the number of cranes.

use crate::model::plan::ScheduleStatus;
use crate::model::yard::Time;
use crate::present::chart::{Axis, Frame, Ink, Key, Label, Legend, Paint, Rect, Scene, Size, Table};
use crate::solve::planner::{CHARTED_FLEETS, Finish, Fleet, Shortfall};

const CHOSEN: Paint = Paint::fill(Ink::Accent);
const OTHER: Paint = Paint::fill(Ink::Other).outlined(Ink::Edge, 1.0);
const WINDOW: Paint = Paint::stroke(Ink::Bad, 1.5).dashed();

pub struct FleetChart<'a> {
    pub fleets: &'a [Fleet],
    pub window: Option<Time>,
    /// The fleet whose plan for all the work is on show.
    pub chosen: Option<usize>,
}

impl FleetChart<'_> {
    pub const TITLE: &'static str = "Finish time by number of cranes";

    /// A click on a bar picks its number of cranes.
    pub fn scene(&self, size: Size) -> Scene {
        let bars: Vec<(usize, Time)> =
            self.fleets.iter().filter_map(|fleet| Some((fleet.cranes, fleet.schedule()?.makespan))).collect();
        let most = bars.iter().map(|bar| bar.0).fold(CHARTED_FLEETS, usize::max);
        let longest = bars.iter().map(|bar| bar.1).chain(self.window).fold(Time::from_secs(1), Time::max);
        let legend = self.legend();
        let frame = Frame::new(
            Rect::new(0.0, 0.0, size.width, size.height - legend.height(size.width)),
            Axis::whole("Cranes").reaching(0.5).reaching(most as f64 + 0.5),
            Axis::time("Finish time").reaching(0.0).reaching(longest.secs() * 1.12),
        );
        let (plot, mut scene) = (frame.plot, Scene::new(Self::TITLE, size));
        let slot = plot.width / most as f64;
        frame.draw(&mut scene);
        for &(cranes, time) in &bars {
            let (x, top) = frame.place((cranes as f64, time.secs()));
            let paint = if self.chosen == Some(cranes) { CHOSEN } else { OTHER };
            scene.rect(Rect::new(x - 0.3 * slot, top, 0.6 * slot, plot.bottom() - top), paint);
            scene.target(Rect::new(x - 0.5 * slot, plot.y, slot, plot.height + 20.0), cranes);
        }
        let line = self.window.map(|window| frame.y(window.secs()));
        line.inspect(|&y| scene.line((plot.x, y), (plot.right(), y), WINDOW));
        // Rounded up, like every finish, and left out where it would then seem to miss the window.
        let brief = |time: Time| {
            let (minutes, tenths) = (time.minutes().ceil(), (time.minutes() / 6.0).ceil());
            let (minutes, words) = match minutes {
                ..60.0 => (minutes, format!("{minutes} min")),
                _ => (6.0 * tenths, format!("{:.1} h", tenths / 10.0)),
            };
            let misleads = self.window.is_some_and(|window| time <= window && minutes > window.minutes());
            if misleads { String::new() } else { words }
        };
        let full = |time: Time| time.shown_beside(self.window).exactly();
        let writers: [&dyn Fn(Time) -> String; 2] = [&full, &brief];
        if let Some(write) =
            writers.iter().find(|write| bars.iter().all(|bar| Label::width_of(&write(bar.1)) < slot + 6.0))
        {
            for &(cranes, time) in &bars {
                let (x, top) = frame.place((cranes as f64, time.secs()));
                // A figure that the window's line would strike through goes above the line.
                let y = line.filter(|&y| (top - 18.0..top).contains(&y)).unwrap_or(top) - 9.0;
                let label = Label::new((x, y), write(time)).ink(Ink::Text);
                scene.label(if self.chosen == Some(cranes) { label.bold() } else { label });
            }
        }
        for fleet in
            self.fleets.iter().filter(|fleet| fleet.cranes <= most && matches!(fleet.finish, Finish::Impossible(_)))
        {
            scene.label(Label::new((frame.x(fleet.cranes as f64), plot.bottom() - 10.0), "×"));
        }
        legend.draw(&mut scene);
        scene
    }

    fn legend(&self) -> Legend {
        let chosen = self.chosen.map(|_| (Key::Patch(CHOSEN), "This plan".into()));
        let others = (Key::Patch(OTHER), if chosen.is_some() { "Other fleets" } else { "All the work" }.into());
        let window = self.window.map(|window| (Key::Line(WINDOW), format!("Window, {}", window.exactly())));
        Legend(chosen.into_iter().chain([others]).chain(window).collect())
    }

    pub fn table(&self) -> Table {
        let row = |fleet: &Fleet| {
            let (finish, bound, status) = match &fleet.finish {
                Finish::Scheduled(schedule) => (
                    schedule.makespan.exactly(),
                    schedule.lower_bound.exactly(),
                    if schedule.status == ScheduleStatus::Optimal { "Optimal" } else { "Best found" }.into(),
                ),
                Finish::RuledOut => (String::new(), String::new(), "Not scheduled".into()),
                Finish::Impossible(why) => (String::new(), String::new(), why.to_string()),
            };
            let fits = match fleet.shortfall {
                None if fleet.schedule().is_some() => "Yes",
                None => "No",
                Some(Shortfall::Proven) => "No, proven",
                Some(Shortfall::ForTheseMoves) => "No, proven for these moves",
                Some(Shortfall::NotFound) => "None found",
            };
            let fits = self.window.map(|_| fits.into());
            [fleet.cranes.to_string(), finish, bound].into_iter().chain(fits).chain([status]).collect()
        };
        let fits = self.window.map(|_| "In the window");
        let head: Vec<_> = ["Cranes", "Finish", "Lower bound"].into_iter().chain(fits).chain(["Schedule"]).collect();
        Table::new(Self::TITLE, &head, self.fleets.iter().map(row).collect())
    }
}
