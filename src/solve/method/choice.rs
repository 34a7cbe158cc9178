//! The choice of solver for each stage.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::solve::paper::{
    GaParameters, IabcParameters, IgaParameters, InvalidParameter, Parameter, Parameters, TabuParameters,
};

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

/// A method or a parameter that cannot be used. Names are as flags and links spell them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum InvalidMethod {
    NoSuchBaySolver(String),
    NoSuchCraneSolver(String),
    /// `known` is empty for a method that has none.
    NoSuchParameter {
        method: String,
        name: String,
        known: Vec<String>,
    },
    Parameter(#[from] InvalidParameter),
}

/// What flags, links and forms need of either stage's solver.
pub trait Method: Copy + PartialEq + FromStr<Err = InvalidMethod> {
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
    fn with(mut self, name: &str, value: f64) -> Result<Self, InvalidMethod> {
        let (method, known) = (self.name(), self.parameters());
        let parameter = known.iter().find(|parameter| parameter.name == name);
        let Some((table, parameter)) = self.table().zip(parameter) else {
            let known = known.iter().map(|parameter| parameter.name.into()).collect();
            return Err(InvalidMethod::NoSuchParameter { method: method.into(), name: name.into(), known });
        };
        table.store(name, parameter.admit(value)?);
        Ok(self)
    }

    /// Names the first parameter that is out of range.
    fn validate(&self) -> Result<(), InvalidMethod> {
        Ok(self.parameters().iter().try_for_each(|parameter| parameter.admit(parameter.value).map(drop))?)
    }
}

fn named<M: Method>(text: &str) -> Option<M> {
    M::all().into_iter().find(|method| method.name().eq_ignore_ascii_case(text))
}

impl FromStr for BaySolver {
    type Err = InvalidMethod;

    fn from_str(text: &str) -> Result<Self, InvalidMethod> {
        named(text).ok_or_else(|| InvalidMethod::NoSuchBaySolver(text.into()))
    }
}

impl FromStr for CraneSolver {
    type Err = InvalidMethod;

    fn from_str(text: &str) -> Result<Self, InvalidMethod> {
        named(text).ok_or_else(|| InvalidMethod::NoSuchCraneSolver(text.into()))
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
        let (size, iterations) = match *self {
            Self::Auto => (0, 0),
            Self::Iga(IgaParameters { population, generations, .. })
            | Self::Ga(GaParameters { population, generations, .. }) => (population, generations),
            Self::Tabu(TabuParameters { neighbours, iterations, .. }) => (neighbours, iterations),
        };
        (size.into(), iterations.into())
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
            let refusal = iga.with("population", value).unwrap_err().to_string();
            assert!(refusal.ends_with("Give a whole number from 2 to 1000."), "{refusal}");
        }
        assert!(iga.with("crossover", 1.5).unwrap_err().to_string().contains("a probability from 0 to 1"));
        assert!(iga.with("swarm", 5.0).unwrap_err().to_string().contains("Use one of: population, generations"));
        assert!(CraneSolver::Auto.with("population", 5.0).unwrap_err().to_string().contains("has no parameters"));
        assert!(CraneSolver::Iga(IgaParameters { population: 0, ..Default::default() }).validate().is_err());
    }
}
