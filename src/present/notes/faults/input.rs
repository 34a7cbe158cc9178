//! What is wrong with a file: its place, cause and remedy.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Cause, FilePlace, OrdersFault};
use crate::model::progress::ImpossibleTick;
use crate::model::ship::ShipPlan;
use crate::present::notes::phrases::Shortlist;

/// Its parts are boxed, so that the results of the readers' inner loops stay small.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct InputError {
    place: Option<Box<FilePlace>>,
    cause: Box<Cause>,
    involved: Option<Box<Involved>>,
}

/// What a planner would look for in the yard.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Involved {
    /// Each with its row.
    containers: Vec<(u32, String)>,
    blocks: Vec<String>,
}

impl fmt::Display for Involved {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let blocks = Shortlist::<String>::of(&self.blocks);
        let containers = Shortlist::<String>::of(self.containers.iter().map(|(_, id)| id));
        match (containers.count(), blocks.count()) {
            (0, 0) => Ok(()),
            (0, _) => write!(f, " This is in {blocks}."),
            (_, 0) => write!(f, " This concerns {containers}."),
            _ => write!(f, " This concerns {containers}, in {blocks}."),
        }
    }
}

impl InputError {
    pub fn new(cause: impl Into<Cause>) -> Self {
        Self { place: None, cause: Box::new(cause.into()), involved: None }
    }

    pub(crate) fn of_tick(ship: &ShipPlan, tick: ImpossibleTick) -> Self {
        Self::new(OrdersFault::of_tick(ship, tick))
    }

    pub fn at(self, place: FilePlace) -> Self {
        Self { place: Some(Box::new(place)), ..self }
    }

    /// Puts its place, if it has one, inside a larger one.
    pub fn within(self, outer: impl FnOnce(Option<Box<FilePlace>>) -> FilePlace) -> Self {
        Self { place: Some(Box::new(outer(self.place))), ..self }
    }

    /// Names the containers that it concerns, each with its row.
    pub fn of_containers(mut self, containers: impl IntoIterator<Item = (u32, String)>) -> Self {
        containers
            .into_iter()
            .for_each(|container| add_new(&mut self.involved.get_or_insert_default().containers, container));
        self
    }

    pub fn name_block(&mut self, block: &str) {
        add_new(&mut self.involved.get_or_insert_default().blocks, block.into());
    }

    /// Also names what the other fault concerns.
    pub fn with_those_of(mut self, other: &Self) -> Self {
        let Some(other) = &other.involved else { return self };
        other.blocks.iter().for_each(|block| self.name_block(block));
        self.of_containers(other.containers.iter().cloned())
    }

    pub fn container_in(&self, row: u32) -> Option<&str> {
        self.involved.as_ref()?.containers.iter().find(|(known, _)| *known == row).map(|(_, id)| id.as_str())
    }

    /// All but its place: the cause, what it concerns, and the remedy.
    pub fn explanation(&self) -> String {
        let involved = self.involved.as_ref().map(ToString::to_string).unwrap_or_default();
        format!("{}{involved}{}", self.cause, self.remedy().map(|remedy| format!(" {remedy}")).unwrap_or_default())
    }

    /// `None` if the fault is the whole file's.
    pub fn place(&self) -> Option<&FilePlace> {
        self.place.as_deref()
    }

    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    /// `None` if the cause already gives it.
    pub fn remedy(&self) -> Option<String> {
        self.cause.remedy()
    }
}

fn add_new<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.place() {
            write!(f, "{place}: ")?;
        }
        f.write_str(&self.explanation())
    }
}

impl std::error::Error for InputError {}
