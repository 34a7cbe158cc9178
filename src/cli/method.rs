//! The flags that choose each stage's solver and set its parameters.

use super::error::{BadValue, CommandError};
use super::name_and_number;
use crate::solve::method::{BaySolver, CraneSolver, Method};

#[derive(clap::Args)]
#[command(next_help_heading = "Method")]
pub struct MethodArgs {
    /// How each bay is sorted: auto, or iabc (the paper's bee colony)
    #[arg(long, value_name = "METHOD", default_value = "auto")]
    bay_solver: BaySolver,
    /// How cranes are scheduled: auto, iga (the paper's genetic search), ga (a plain one) or ts (tabu search)
    #[arg(long, value_name = "METHOD", default_value = "auto")]
    crane_solver: CraneSolver,
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', help = help::<BaySolver>("bay"))]
    bay_param: Vec<String>,
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', help = help::<CraneSolver>("crane"))]
    crane_param: Vec<String>,
}

impl MethodArgs {
    pub fn solvers(&self) -> Result<(BaySolver, CraneSolver), CommandError> {
        Ok((
            adjusted(self.bay_solver, &self.bay_param).map_err(|fault| fault.in_flag("--bay-param"))?,
            adjusted(self.crane_solver, &self.crane_param).map_err(|fault| fault.in_flag("--crane-param"))?,
        ))
    }
}

fn adjusted<M: Method>(method: M, settings: &[String]) -> Result<M, BadValue> {
    settings.iter().try_fold(method, |method, setting| {
        let (name, value) = name_and_number(setting, "generations=500")?;
        Ok(method.with(name, value)?)
    })
}

fn help<M: Method>(stage: &str) -> String {
    let mut text = format!("Sets parameters of the {stage} solver. The defaults are");
    for method in M::all().into_iter().filter(|method| !method.parameters().is_empty()) {
        let defaults: Vec<_> =
            method.parameters().iter().map(|parameter| format!("{}={}", parameter.name, parameter.value)).collect();
        text += &format!("\n  {}: {}", method.name(), defaults.join(","));
    }
    text
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;
    use crate::solve::paper::{IabcParameters, IgaParameters};

    #[derive(Parser)]
    struct MethodFlagsOnly {
        #[command(flatten)]
        method: MethodArgs,
    }

    fn solvers(flags: &str) -> Result<(BaySolver, CraneSolver), Box<dyn std::error::Error>> {
        let words = std::iter::once("solve").chain(flags.split_whitespace());
        Ok(MethodFlagsOnly::try_parse_from(words)?.method.solvers()?)
    }

    #[test]
    fn flags_choose_the_solvers_and_their_parameters() {
        assert_eq!(solvers("").unwrap(), (BaySolver::Auto, CraneSolver::Auto));
        assert_eq!(
            solvers("--bay-solver iabc --bay-param swarm=8,limit=9 --crane-solver iga --crane-param crossover=0.5")
                .unwrap(),
            (
                BaySolver::Iabc(IabcParameters { swarm: 8, limit: 9, ..Default::default() }),
                CraneSolver::Iga(IgaParameters { crossover_rate: 0.5, ..Default::default() })
            )
        );
    }

    #[test]
    fn a_bad_flag_is_refused_with_a_remedy() {
        for (flags, remedy) in [
            ("--crane-solver sa", "Use one of: auto, iga, ga, ts."),
            ("--bay-param swarm=8", "Choose another method"),
            ("--bay-solver iabc --bay-param swarm", "Write it like generations=500."),
            ("--bay-solver iabc --bay-param swarm=0", "from 2 to 1000"),
        ] {
            let refusal = solvers(flags).unwrap_err().to_string();
            assert!(refusal.contains(remedy), "{refusal}");
        }
    }
}
