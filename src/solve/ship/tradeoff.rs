//! Ship time against crane work: the plans that were found, from none of the work to all that helps.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::anneal::{Pick, PickSearch};
use crate::model::plan::BayPlan;
use crate::model::words::hours;
use crate::model::yard::{Move, Time};
use crate::solve::menu::{Digging, Menu};

const MOST_POINTS: usize = 40;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tradeoff {
    /// In rising order of work, each with the ship loaded sooner than the last. The first does nothing.
    pub points: Vec<TradePoint>,
    /// The index of the first that has the ship loaded within [`Tradeoff::GRACE`] of the full plan's time.
    pub enough: usize,
    /// Every bay's work in full: its time, its moves, and when the ship is then loaded.
    pub full: (Time, usize, Time),
    parts: Vec<BayPart>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TradePoint {
    /// With the second lifts of the containers that are sent away.
    pub work: Time,
    pub moves: usize,
    pub end: Time,
    /// Indices into the tradeoff's parts.
    parts: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct BayPart {
    block: usize,
    bay: usize,
    moves: Vec<Move>,
    work: Time,
}

/// For an hour, in any one currency.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Prices {
    pub ship_hour: f64,
    pub crane_hour: f64,
}

impl Prices {
    pub fn net_gain(self, ship_time_saved: Time, crane_work: Time) -> f64 {
        self.ship_hour * hours(ship_time_saved) - self.crane_hour * hours(crane_work)
    }
}

impl Tradeoff {
    pub const GRACE: Time = Time::from_secs(60);

    /// Of a long front it keeps the corners of the convex hull, which are the best at some prices, and evenly spread others.
    pub(super) fn of(search: &PickSearch, menus: &[Menu<Digging>], full: (Time, usize, Time), goal: Time) -> Self {
        let front: Vec<(Time, &Pick)> = search.front.iter().map(|(&work, pick)| (work, pick)).collect();
        let enough = front.iter().position(|(_, pick)| pick.end <= goal).unwrap_or_default();
        let corners = hull(&front.iter().map(|(work, pick)| (work.secs(), pick.end.secs())).collect::<Vec<_>>());
        let stride = front.len().div_ceil(MOST_POINTS / 2);
        let is_kept = |index: &usize| {
            *index == enough
                || corners.contains(index)
                || corners.len() < MOST_POINTS / 2 && index.is_multiple_of(stride)
        };
        let mut tradeoff = Self { points: Vec::new(), enough: 0, full, parts: Vec::new() };
        let mut known = HashMap::new();
        for index in (0..front.len()).filter(is_kept) {
            let (work, pick) = front[index];
            let mut point = TradePoint { work, moves: 0, end: pick.end, parts: Vec::new() };
            for (bay, &plan) in pick.plans.iter().enumerate().filter(|&(_, &plan)| plan > 0) {
                let chosen = &menus[bay].plans[usize::from(plan)];
                point.moves += chosen.moves.len();
                point.parts.push(*known.entry((bay, plan)).or_insert_with(|| {
                    let (block, bay) = (chosen.left.piles.block, chosen.left.piles.index);
                    tradeoff.parts.push(BayPart { block, bay, moves: chosen.moves.clone(), work: chosen.work });
                    tradeoff.parts.len() as u32 - 1
                }));
            }
            tradeoff.enough += usize::from(index < enough);
            tradeoff.points.push(point);
        }
        tradeoff
    }

    /// The index of the point with the largest net gain.
    pub fn most_gainful(&self, prices: Prices) -> usize {
        let gain =
            |&index: &usize| prices.net_gain(self.points[0].end - self.points[index].end, self.points[index].work);
        (0..self.points.len()).rev().max_by(|a, b| gain(a).total_cmp(&gain(b))).unwrap_or_default()
    }

    /// Every block's bays at one point, given their work in full. Work that the file gives is kept: its worth is not known.
    pub fn bays_at(&self, point: usize, whole: &[Vec<BayPlan>]) -> Vec<Vec<BayPlan>> {
        let cut = |whole: &BayPlan, moves: &[Move], work| match whole.moves == moves {
            true => whole.clone(),
            false => whole.cut_to(moves, work),
        };
        let idle = |bays: &Vec<BayPlan>| bays.iter().map(|bay| cut(bay, &[], Time::ZERO)).collect();
        let mut blocks: Vec<Vec<BayPlan>> = whole.iter().map(idle).collect();
        for part in self.points[point].parts.iter().map(|&part| &self.parts[part as usize]) {
            blocks[part.block][part.bay] = cut(&whole[part.block][part.bay], &part.moves, part.work);
        }
        blocks
    }
}

/// The indices of the lower convex hull of points that rise in their first figure.
fn hull(points: &[(f64, f64)]) -> Vec<usize> {
    let mut corners: Vec<usize> = Vec::new();
    for (index, &(x, y)) in points.iter().enumerate() {
        while let [.., a, b] = corners[..]
            && (points[b].1 - points[a].1) * (x - points[a].0) >= (y - points[a].1) * (points[b].0 - points[a].0)
        {
            corners.pop();
        }
        corners.push(index);
    }
    corners
}
