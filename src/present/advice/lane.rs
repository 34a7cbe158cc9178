//! The lane that would sort the bays that a plan leaves unsorted.

use std::time::Duration;

use crate::model::plan::Plan;
use crate::model::words::counted;
use crate::model::yard::limits;
use crate::present::chart::Table;
use crate::present::playback::obstacle;
use crate::solve::bay::LeastLane;
use crate::solve::method::{BaySolver, Method};

#[derive(Clone, Debug, PartialEq)]
struct StuckBay {
    index: usize,
    name: String,
    obstacle: String,
    /// `None` if the time ran out before it.
    least: Option<LeastLane>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct LaneAdvice {
    block: String,
    own_lane: usize,
    can_grow: bool,
    /// The one that made the plan. The advice is always for the default.
    solver: BaySolver,
    bays: Vec<StuckBay>,
}

/// What to change before solving again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LaneOffer {
    /// Only if it is larger than the block's own.
    pub lane: Option<usize>,
    pub needs_default_solver: bool,
}

impl LaneOffer {
    pub fn label(self) -> String {
        match (self.lane, self.needs_default_solver) {
            (Some(lane), false) => format!("Use a lane of {lane}"),
            (Some(lane), true) => format!("Use Auto and a lane of {lane}"),
            (None, _) => "Use Auto".into(),
        }
    }
}

impl LaneAdvice {
    pub const LONGEST_SEARCH: Duration = Duration::from_secs(2);

    /// `None` if the plan has no such bay. Each lane comes with its bay's index.
    pub fn new(plan: &Plan, solver: BaySolver, lanes: Vec<(usize, LeastLane)>) -> Option<Self> {
        let block = &plan.block;
        let stuck = |index: usize| {
            let obstacle = obstacle(plan, index)?;
            let least = lanes.iter().find(|(bay, _)| *bay == index).map(|&(_, least)| least);
            Some(StuckBay { index, name: block.site.bay_name(plan.bays[index].bay), obstacle, least })
        };
        let bays: Vec<StuckBay> = (0..plan.bays.len()).filter_map(stuck).collect();
        let own_lane = block.rules.lane_slots(block.max_tiers);
        let can_grow = own_lane < block.max_tiers && limits::check_lane(own_lane + 1, block.stacks).is_ok();
        (!bays.is_empty()).then(|| Self { block: block.name.clone(), own_lane, can_grow, solver, bays })
    }

    /// The least that sorts every bay that some lane sorts.
    fn least(&self) -> Option<usize> {
        self.bays.iter().filter_map(|bay| bay.least?.lane).max()
    }

    pub fn offer(&self) -> Option<LaneOffer> {
        self.offer_of(self.least()?)
    }

    pub fn offer_for(&self, index: usize) -> Option<LaneOffer> {
        self.offer_of(self.bays.iter().find(|bay| bay.index == index)?.least?.lane?)
    }

    fn offer_of(&self, least: usize) -> Option<LaneOffer> {
        let (lane, needs_default_solver) = ((least > self.own_lane).then_some(least), self.solver != BaySolver::Auto);
        (lane.is_some() || needs_default_solver).then_some(LaneOffer { lane, needs_default_solver })
    }

    pub fn sentence(&self) -> String {
        format!("{} {}", self.cause(), self.remedy())
    }

    fn cause(&self) -> String {
        let StuckBay { name, obstacle, .. } = &self.bays[0];
        match self.bays.len() {
            _ if self.least() == Some(self.own_lane) => "The search ended before it found a way.".into(),
            1 => format!("Bay {name} has {obstacle}."),
            all if self.bays.iter().all(|bay| bay.obstacle == *obstacle) => {
                format!("Each of these {all} bays has {obstacle}.")
            }
            _ => format!("For example, bay {name} has {obstacle}."),
        }
    }

    fn remedy(&self) -> String {
        let all = self.bays.len();
        let helped = match self.bays.iter().filter(|bay| bay.least.is_some_and(|least| least.lane.is_some())).count() {
            _ if all == 1 => "it".into(),
            helped if helped == all || helped == 0 => "them".into(),
            helped => format!("{helped} of the {all}"),
        };
        let is_proven = self.bays.iter().all(|bay| bay.least.is_some_and(|least| least.is_proven));
        let room = |lane| format!("for {} in the truck lane", counted(lane, "container"));
        match (self.least(), self.solver) {
            (Some(lane), BaySolver::Auto) if lane > self.own_lane => format!("Room {} sorts {helped}.", room(lane)),
            (Some(_), BaySolver::Auto) => format!("A longer time limit sorts {helped}, with no more room."),
            (Some(lane), other) if lane > 0 => {
                let (method, room) = (other.label(), room(lane));
                format!("{method} does not use the lane. The Auto method sorts {helped}, with room {room}.")
            }
            (Some(_), _) => format!("The Auto method sorts {helped}, with no more room."),
            (None, _) if !self.can_grow => "The truck lane can hold no more.".into(),
            (None, _) if is_proven => format!("More room in the truck lane does not sort {helped}."),
            (None, _) => format!("No way was found to sort {helped} with more room in the truck lane."),
        }
    }

    pub fn table(&self) -> Table {
        let row = |bay: &StuckBay| {
            let lane = match bay.least {
                Some(LeastLane { lane: Some(lane), is_proven: true }) => lane.to_string(),
                Some(LeastLane { lane: Some(lane), .. }) => format!("{lane}, perhaps less"),
                Some(LeastLane { is_proven: true, .. }) => "none".into(),
                _ => "none found".into(),
            };
            vec![bay.name.clone(), bay.obstacle.clone(), lane]
        };
        let title = format!("Bays left unsorted in {}", self.block);
        Table::new(title, &["Bay", "It has", "Least lane that sorts it"], self.bays.iter().map(row).collect())
    }
}
