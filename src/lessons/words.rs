//! The rules, as a learner is told of them.

use crate::yard::{Clearance, Segregation};

pub fn segregation_rule(rule: Segregation) -> &'static str {
    match rule {
        Segregation::OddEven => "At the end, numbered containers stand in odd stacks and other ships' in even stacks.",
        Segregation::ByStack => "At the end, no stack holds both numbered containers and other ships'.",
        Segregation::None => "Other ships' containers may lie beneath numbered ones.",
    }
}

pub fn clearance_rule(rule: Clearance) -> &'static str {
    match rule {
        Clearance::SourceHeight => "A container passes over no stack higher than the one it is lifted from.",
        Clearance::FullStack => "A container cannot pass over a full stack.",
        Clearance::None => "A container can pass over any stack.",
    }
}
