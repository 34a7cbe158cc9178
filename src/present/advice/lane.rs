//! The lane that would sort the bays that a plan leaves unsorted.

use std::time::Duration;

use crate::model::plan::Plan;
use crate::model::words::counted;
use crate::present::chart::Table;
use crate::present::playback::obstacle;
use crate::solve::bay::LeastLane;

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
    bays: Vec<StuckBay>,
}

impl LaneAdvice {
    pub const LONGEST_SEARCH: Duration = Duration::from_secs(2);

    /// `None` if the plan has no such bay. Each lane comes with its bay's index.
    pub fn new(plan: &Plan, lanes: Vec<(usize, LeastLane)>) -> Option<Self> {
        let stuck = |index: usize| {
            let obstacle = obstacle(plan, index)?;
            let least = lanes.iter().find(|(bay, _)| *bay == index).map(|&(_, least)| least);
            Some(StuckBay { index, name: plan.block.site.bay_name(plan.bays[index].bay), obstacle, least })
        };
        let bays: Vec<StuckBay> = (0..plan.bays.len()).filter_map(stuck).collect();
        (!bays.is_empty()).then(|| Self { block: plan.block.name.clone(), bays })
    }

    /// The least that sorts every bay that some lane sorts.
    pub fn lane(&self) -> Option<usize> {
        self.bays.iter().filter_map(|bay| bay.least?.lane).max()
    }

    pub fn lane_for(&self, index: usize) -> Option<usize> {
        self.bays.iter().find(|bay| bay.index == index)?.least?.lane
    }

    pub fn sentence(&self) -> String {
        let (first, all) = (&self.bays[0], self.bays.len());
        let others = if self.bays.iter().all(|bay| bay.obstacle == first.obstacle) {
            ", and so do the others"
        } else {
            ", for example"
        };
        let cause = format!("Bay {} has {}{}.", first.name, first.obstacle, if all > 1 { others } else { "" });
        let helped = match self.bays.iter().filter(|bay| bay.least.is_some_and(|least| least.lane.is_some())).count() {
            _ if all == 1 => "it".into(),
            helped if helped == all || helped == 0 => "them".into(),
            helped => format!("{helped} of the {all}"),
        };
        let is_proven = self.bays.iter().all(|bay| bay.least.is_some_and(|least| least.is_proven));
        match self.lane() {
            Some(lane) => format!("{cause} Room for {} in the truck lane sorts {helped}.", counted(lane, "container")),
            None if is_proven => format!("{cause} More room in the truck lane does not sort {helped}."),
            None => format!("{cause} No way was found to sort {helped} with more room in the truck lane."),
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
