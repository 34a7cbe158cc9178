//! The methods' parameters. One table for each gives the command, the page and links their names and ranges.

use serde::{Deserialize, Serialize};

/// One adjustable figure of a method, with its present value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameter {
    /// As flags and links spell it.
    pub name: &'static str,
    pub label: &'static str,
    pub value: f64,
    pub least: f64,
    pub most: f64,
    /// A count, as opposed to a probability.
    pub whole: bool,
}

/// A value that the parameter of this name cannot take.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub struct InvalidParameter {
    pub name: String,
    pub value: f64,
    pub least: f64,
    pub most: f64,
    pub whole: bool,
}

impl Parameter {
    /// Says why the parameter cannot take `value`, if it cannot.
    pub fn admit(&self, value: f64) -> Result<f64, InvalidParameter> {
        let Self { name, least, most, whole, .. } = *self;
        if (least..=most).contains(&value) && (!whole || value.fract() == 0.0) {
            return Ok(value);
        }
        Err(InvalidParameter { name: name.into(), value, least, most, whole })
    }
}

/// A method's parameters, seen as a table.
pub trait Parameters {
    fn list(&self) -> Vec<Parameter>;

    /// Stores a value that [`Parameter::admit`] has passed.
    fn store(&mut self, name: &str, value: f64);
}

macro_rules! parameters {
    ($(#[$doc:meta])* $method:ident {
        $($field:ident: $kind:ty = $default:literal in $least:literal..=$most:literal, $name:literal, $label:literal;)+
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
        pub struct $method {
            $(#[doc = $label] pub $field: $kind),+
        }

        impl Default for $method {
            fn default() -> Self {
                Self { $($field: $default),+ }
            }
        }

        impl $method {
            /// With every figure in its range, so that a search is safe whatever it is handed.
            pub(super) fn clamped(self) -> Self {
                Self { $($field: <$kind>::min(<$kind>::max(self.$field, $least), $most)),+ }
            }
        }

        impl Parameters for $method {
            fn list(&self) -> Vec<Parameter> {
                vec![$(Parameter {
                    name: $name,
                    label: $label,
                    value: self.$field.into(),
                    least: $least.into(),
                    most: $most.into(),
                    whole: stringify!($kind) == "u32",
                }),+]
            }

            fn store(&mut self, name: &str, value: f64) {
                $(if name == $name {
                    self.$field = value as $kind;
                })+
            }
        }
    };
}

parameters! {
    /// The first three defaults are those of Duan et al., section 4.1.
    IabcParameters {
        swarm: u32 = 20 in 2..=1000, "swarm", "Swarm size";
        limit: u32 = 200 in 1..=100_000, "limit", "Trial limit";
        generations: u32 = 1000 in 1..=100_000, "generations", "Generations";
        mutation_rate: f64 = 0.5 in 0.0..=1.0, "mutation", "Mutation rate";
        tie_rate: f64 = 0.5 in 0.0..=1.0, "tie", "Rate of ties taken";
    }
}

parameters! {
    /// The paper gives no values for these.
    IgaParameters {
        population: u32 = 50 in 2..=1000, "population", "Population";
        generations: u32 = 1000 in 1..=100_000, "generations", "Generations";
        crossover_rate: f64 = 0.8 in 0.0..=1.0, "crossover", "Crossover rate";
        crane_mutation_rate: f64 = 0.1 in 0.0..=1.0, "crane-mutation", "Crane mutation r1";
        order_mutation_rate: f64 = 0.2 in 0.0..=1.0, "order-mutation", "Order mutation r2";
    }
}

parameters! {
    /// By default the same budget of evaluations as IGA's.
    GaParameters {
        population: u32 = 50 in 2..=1000, "population", "Population";
        generations: u32 = 1000 in 1..=100_000, "generations", "Generations";
        crossover_rate: f64 = 0.8 in 0.0..=1.0, "crossover", "Crossover rate";
        mutation_rate: f64 = 0.3 in 0.0..=1.0, "mutation", "Mutation rate";
    }
}

parameters! {
    /// By default the same budget of evaluations as IGA's.
    TabuParameters {
        neighbours: u32 = 50 in 2..=1000, "neighbours", "Neighbours";
        iterations: u32 = 1000 in 1..=100_000, "iterations", "Iterations";
        tenure: u32 = 7 in 0..=1000, "tenure", "Tabu tenure";
    }
}
