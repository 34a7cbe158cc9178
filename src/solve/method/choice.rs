//! The choice of solver for each stage.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::solve::paper::{GaParameters, IabcParameters, IgaParameters, Parameter, Parameters, TabuParameters};

/// How the moves within each bay are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum BaySolver {
    /// Exact search, and a heuristic where proof is out of reach.
    #[default]
    Auto,
    /// The improved artificial bee colony of Duan et al., section 3.1.
    Iabc(IabcParameters),
}

/// How the bays are shared among the cranes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum CraneSolver {
    /// Exact search, and local search where proof is out of reach.
    #[default]
    Auto,
    /// The improved genetic algorithm of Duan et al., section 3.2.
    Iga(IgaParameters),
    /// A plain genetic algorithm, a baseline in their Table 6.
    Ga(GaParameters),
    /// Tabu search, a baseline in their Table 6.
    Tabu(TabuParameters),
}

/// What flags, links and forms need of either stage's solver.
pub trait Method: Copy + PartialEq + FromStr<Err = String> {
    /// Every method with its default parameters, `auto` first.
    fn all() -> Vec<Self>;

    /// As flags and links spell it.
    fn name(&self) -> &'static str;

    /// As the paper's tables name it.
    fn label(&self) -> &'static str;

    /// What it is, in a few words.
    fn description(&self) -> &'static str;

    fn table(&mut self) -> Option<&mut dyn Parameters>;

    fn parameters(mut self) -> Vec<Parameter> {
        self.table().map_or(Vec::new(), |table| table.list())
    }

    /// The method with one parameter changed, or why it cannot be.
    fn with(mut self, name: &str, value: f64) -> Result<Self, String> {
        let (method, known) = (self.name(), self.parameters());
        let Some(table) = self.table() else {
            return Err(format!("The method {method} has no parameters. Choose another method, or leave {name} out."));
        };
        let parameter = known.iter().find(|parameter| parameter.name == name).ok_or_else(|| {
            let names: Vec<_> = known.iter().map(|parameter| parameter.name).collect();
            format!("The method {method} has no parameter \"{name}\". Use one of: {}.", names.join(", "))
        })?;
        table.store(name, parameter.admit(value)?);
        Ok(self)
    }

    /// Names the first parameter that is out of range.
    fn validate(&self) -> Result<(), String> {
        self.parameters().iter().try_for_each(|parameter| parameter.admit(parameter.value).map(drop))
    }
}

fn named<M: Method>(text: &str, stage: &str) -> Result<M, String> {
    M::all().into_iter().find(|method| method.name().eq_ignore_ascii_case(text)).ok_or_else(|| {
        let names: Vec<_> = M::all().iter().map(M::name).collect();
        format!("\"{text}\" is not a {stage} solver. Use one of: {}.", names.join(", "))
    })
}

impl FromStr for BaySolver {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        named(text, "bay")
    }
}

impl FromStr for CraneSolver {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        named(text, "crane")
    }
}

impl Method for BaySolver {
    fn all() -> Vec<Self> {
        vec![Self::Auto, Self::Iabc(IabcParameters::default())]
    }

    fn name(&self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Iabc(_) => "iabc",
        }
    }

    fn label(&self) -> &'static str {
        match self {
            Self::Auto => "Auto",
            Self::Iabc(_) => "IABC",
        }
    }

    fn description(&self) -> &'static str {
        match self {
            Self::Auto => "exact search",
            Self::Iabc(_) => "bee colony",
        }
    }

    fn table(&mut self) -> Option<&mut dyn Parameters> {
        match self {
            Self::Auto => None,
            Self::Iabc(parameters) => Some(parameters),
        }
    }
}

impl CraneSolver {
    /// The schedules evaluated in a generation, and the generations after the first. The exact search has no budget.
    pub fn budget(&self) -> (u64, u64) {
        let (size, length) = match *self {
            Self::Auto => (0, 0),
            Self::Iga(IgaParameters { population, generations, .. })
            | Self::Ga(GaParameters { population, generations, .. }) => (population, generations),
            Self::Tabu(TabuParameters { neighbours, iterations, .. }) => (neighbours, iterations),
        };
        (size.into(), length.into())
    }
}

impl Method for CraneSolver {
    fn all() -> Vec<Self> {
        vec![
            Self::Auto,
            Self::Iga(IgaParameters::default()),
            Self::Ga(GaParameters::default()),
            Self::Tabu(TabuParameters::default()),
        ]
    }

    fn name(&self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Iga(_) => "iga",
            Self::Ga(_) => "ga",
            Self::Tabu(_) => "ts",
        }
    }

    fn label(&self) -> &'static str {
        match self {
            Self::Auto => "Auto",
            Self::Iga(_) => "IGA",
            Self::Ga(_) => "GA",
            Self::Tabu(_) => "TS",
        }
    }

    fn description(&self) -> &'static str {
        match self {
            Self::Auto => "exact search",
            Self::Iga(_) => "improved genetic",
            Self::Ga(_) => "plain genetic",
            Self::Tabu(_) => "tabu search",
        }
    }

    fn table(&mut self) -> Option<&mut dyn Parameters> {
        match self {
            Self::Auto => None,
            Self::Iga(parameters) => Some(parameters),
            Self::Ga(parameters) => Some(parameters),
            Self::Tabu(parameters) => Some(parameters),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bee_colony_defaults_to_the_papers_values() {
        let Ok(BaySolver::Iabc(parameters)) = "iabc".parse() else { panic!("iabc is a bay solver") };
        assert_eq!((parameters.swarm, parameters.limit, parameters.generations), (20, 200, 1000));
    }

    #[test]
    fn every_parameter_can_be_set_to_either_end_of_its_range() {
        fn check<M: Method>() {
            for method in M::all() {
                assert_eq!(method.validate(), Ok(()));
                for (index, parameter) in method.parameters().into_iter().enumerate() {
                    for value in [parameter.least, parameter.most] {
                        assert_eq!(method.with(parameter.name, value).unwrap().parameters()[index].value, value);
                    }
                }
            }
        }
        check::<BaySolver>();
        check::<CraneSolver>();
    }

    #[test]
    fn a_bad_parameter_is_refused_with_its_range() {
        let iga: CraneSolver = "iga".parse().unwrap();
        for value in [0.0, 2.5, -3.0, 1e12, f64::NAN] {
            let refusal = iga.with("population", value).unwrap_err();
            assert!(refusal.ends_with("Give a whole number from 2 to 1000."), "{refusal}");
        }
        assert!(iga.with("crossover", 1.5).unwrap_err().contains("a probability from 0 to 1"));
        assert!(iga.with("swarm", 5.0).unwrap_err().contains("Use one of: population, generations"));
        assert!(CraneSolver::Auto.with("population", 5.0).unwrap_err().contains("has no parameters"));
        assert!(CraneSolver::Iga(IgaParameters { population: 0, ..Default::default() }).validate().is_err());
    }
}
