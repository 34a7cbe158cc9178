//! The clock's line across the path chart.

use super::Timeline;
use crate::model::yard::Time;
use crate::present::chart::{Frame, Ink, Paint, PathChart, Point, Rect, Scene};

/// The line at `time`, with a dot where each crane then is. The followed crane's dot is larger.
pub fn playhead(timeline: &Timeline, frame: &Frame, time: Time, followed: Option<usize>) -> Scene {
    let (mut scene, x) = (Scene::default(), frame.x(time.secs()));
    if PathChart::of(&timeline.plan).is_empty() {
        return scene;
    }
    scene.rect(Rect::new(x - 0.6, frame.plot.y - 4.0, 1.2, frame.plot.height + 4.0), Paint::fill(Ink::Text));
    for (index, crane) in timeline.cranes_at(time) {
        let radius = if followed == Some(index) { 6.5 } else { 4.5 };
        let paint = Paint::fill(Ink::Series(timeline.plan.schedule.yard_index(index))).outlined(Ink::Surface, 1.5);
        scene.circle((x, frame.y(crane.position_at(time))), radius, paint);
    }
    scene
}

/// A line across the chart at the chosen bay.
pub fn bay_line(frame: &Frame, bay: u32) -> Scene {
    let (mut scene, y) = (Scene::default(), frame.y(f64::from(bay)));
    scene.line((frame.plot.x, y), (frame.plot.right(), y), Paint::stroke(Ink::Text, 1.0).dashed().faded(0.4));
    scene
}

/// The crane whose line, or whose number at the end of it, lies under a place in the chart.
pub fn crane_at(timeline: &Timeline, frame: &Frame, place: Point) -> Option<usize> {
    const REACH: f64 = 14.0;
    let time = Time::from_secs_f64(frame.value_at(place).0);
    let distances =
        timeline.cranes_at(time).map(|(index, crane)| (index, (frame.y(crane.position_at(time)) - place.1).abs()));
    let near = distances.filter(|&(_, distance)| distance <= REACH);
    near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(crane, _)| crane)
}
