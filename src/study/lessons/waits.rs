//! The time that cranes lose to each other, and its picture.

use crate::model::plan::Plan;
use crate::model::yard::Time;
use crate::present::chart::{Ink, Label, Paint, PathChart, Rect, Scene, Size};

/// A stretch for which a crane could have been at work in a bay, had no other crane been in its way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wait {
    pub crane: usize,
    pub bay: u32,
    pub from: Time,
    pub until: Time,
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
    let (chart, size) =
        (PathChart { until, ..PathChart::of(plan) }, Size::new(width, if width < 400.0 { 200.0 } else { 290.0 }));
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
