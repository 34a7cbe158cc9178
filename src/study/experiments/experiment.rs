//! The list of experiments: what each is called, and what it depends on.

use super::findings::Findings;
use super::schemes;
use super::setup::Setup;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Experiment {
    Convergence,
    Fleets,
    Sizes,
    Methods,
    Bays,
    Schemes,
}

impl Experiment {
    pub const ALL: [Self; 6] = [Self::Convergence, Self::Fleets, Self::Sizes, Self::Methods, Self::Bays, Self::Schemes];

    /// Where it stands in the paper, its name, and what it does.
    pub fn heading(self) -> [&'static str; 3] {
        match self {
            Self::Convergence => [
                "Figure 9a",
                "How the schedule converges",
                "One run each of the paper's genetic algorithm (IGA), a plain one (GA) and tabu search (TS).",
            ],
            Self::Fleets => [
                "Figures 9b and 10, Table 4",
                "Two, three and four cranes",
                "The paths that IGA gives each fleet, and its finish times beside the exact search's.",
            ],
            Self::Sizes => [
                "Table 5",
                "IGA against an exact solver",
                "On the first 7 to 11 bays, and on all of them. Our exact search stands in for CPLEX.",
            ],
            Self::Methods => [
                "Table 6",
                "IGA against GA and tabu search",
                "Twenty seeds each, on the same chromosome and the same budget of evaluations.",
            ],
            Self::Bays => [
                "Table 2",
                "The bee colony against the optimum",
                "One run of the paper's bee colony (IABC) on each bay, and how the block's work converges.",
            ],
            Self::Schemes => [
                "Table 7",
                "Least time against fewest moves",
                "Both plans are timed by the crane's motion: with one time for every move they would be the same.",
            ],
        }
    }

    /// The set-up with all that this experiment ignores at its default, so that results go stale only for a reason.
    pub fn essentials(self, setup: &Setup) -> Setup {
        let plain = Setup::new(setup.block.clone(), setup.seed, setup.time_limit);
        let iga_alone = [setup.iga(), plain.methods[1], plain.methods[2]];
        match self {
            Self::Convergence | Self::Methods => Setup { cranes: setup.cranes, methods: setup.methods, ..plain },
            Self::Fleets => Setup { methods: iga_alone, ..plain },
            Self::Sizes => Setup { cranes: setup.cranes, methods: iga_alone, ..plain },
            Self::Bays => Setup { iabc: setup.iabc, ..plain },
            Self::Schemes => plain,
        }
    }

    /// What is shown in its place if it cannot be run on the block.
    pub fn stand_in(self, setup: &Setup) -> Option<Findings> {
        if let Some(bay) = setup.block.bay_using_lane() {
            let verdict = format!(
                "Bay {bay} has containers in the truck lane, which the paper's methods do not know. Open another block."
            );
            return Some(Findings { verdict: Some(verdict), ..Findings::default() });
        }
        if !matches!(self, Self::Bays | Self::Schemes) || setup.block.has_layouts() {
            return None;
        }
        let (cause, printed) = match setup.is_the_papers() {
            true => ("The paper publishes each bay's work time but not its containers", self == Self::Schemes),
            false => ("This block gives each bay's work time but not its containers", false),
        };
        let verdict =
            Some(format!("{cause}, so there are no moves to plan. Open a block with containers to run this."));
        Some(Findings { verdict, ..if printed { schemes::as_printed() } else { Findings::default() } })
    }
}
