//! A bay of a block file.

use std::fmt;
use std::ops::Not;

use serde::de::value::MapAccessDeserializer;
use serde::de::{Error, IntoDeserializer, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::values::{AtMost, Decimal, Feet, Listed, PlannedTime, SpecialsFile, Whole, Word};
use crate::files::InputError;
use crate::model::yard::limits::{STACKS, TIERS};
use crate::model::yard::{Bay, BayContent, Container, Layout, ListPlace, Special, Stack};
use crate::present::notes::{FilePlace, JsonFault};

type StackFile = AtMost<ContainerFile, TIERS>;

/// Has either `stacks` or `work_s`.
#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Bay"))]
#[serde(deny_unknown_fields, expecting = "a bay such as {\"bay\": 1, \"stacks\": [[1, 2], []]}")]
pub(super) struct BayFile {
    /// Its position along the block. By default, one past the bay before.
    pub bay: Option<Whole>,
    /// From stack 1, each from the ground up.
    #[serde(skip_serializing_if = "Option::is_none")]
    stacks: Option<AtMost<StackFile, STACKS>>,
    /// The numbers of the stacks that are never taken from or put on.
    #[serde(default, skip_serializing_if = "AtMost::is_empty")]
    locked: AtMost<Whole, STACKS>,
    /// The numbers of the stacks of which the yard's list does not say all. They are locked too.
    #[serde(default, skip_serializing_if = "AtMost::is_empty")]
    unknown: AtMost<Whole, STACKS>,
    /// What stands in the truck lane, from the ground up, in a plan for what is left of a night.
    #[serde(default, skip_serializing_if = "AtMost::is_empty")]
    in_lane: StackFile,
    /// The bay's work, where only that is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    work_s: Option<Decimal>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(rename = "Container"))]
#[serde(untagged)]
enum ContainerFile {
    /// The load order, or 0 for another ship's container.
    Order(Whole),
    Named(Box<NamedContainer>),
}

#[derive(Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema), schemars(inline))]
#[serde(deny_unknown_fields)]
struct NamedContainer {
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<String>,
    /// Left out for another ship's container.
    #[serde(skip_serializing_if = "Option::is_none")]
    order: Option<Whole>,
    /// In feet: 20, 40 or 45.
    #[serde(skip_serializing_if = "Option::is_none")]
    length: Option<Feet>,
    /// It is not moved, and nothing is set on its stack, unless the rules make its class movable.
    #[serde(skip_serializing_if = "Option::is_none")]
    special: Option<Word<Special>>,
    /// Further classes, for a container that has several.
    #[serde(default, skip_serializing_if = "AtMost::is_empty")]
    also_special: SpecialsFile,
    /// It fills a gap under a listed container. It is not moved, and nothing is set on its stack.
    #[serde(default, skip_serializing_if = "Not::not")]
    made_up: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    weight_kg: Option<Whole>,
    #[serde(skip_serializing_if = "Option::is_none")]
    vessel: Option<Box<str>>,
    /// The one that loads it.
    #[serde(skip_serializing_if = "Option::is_none")]
    quay_crane: Option<Box<str>>,
    /// When the terminal's crane work plan lifts it, counted from the earliest lift.
    #[serde(skip_serializing_if = "Option::is_none")]
    planned_s: Option<PlannedTime>,
    /// Where it leaves the ship. Containers are alike only if this, the height and the type are the same text.
    #[serde(skip_serializing_if = "Option::is_none")]
    port: Option<Box<str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    height: Option<Box<str>>,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    type_code: Option<Box<str>>,
    /// False if it is full.
    #[serde(skip_serializing_if = "Option::is_none")]
    empty: Option<bool>,
    /// Its own row in the block's load_list.
    #[serde(skip_serializing_if = "Option::is_none")]
    list_row: Option<Whole>,
    /// The row whose slot it has after a swap.
    #[serde(skip_serializing_if = "Option::is_none")]
    takes_row: Option<Whole>,
}

impl Listed for BayFile {
    const PLURAL: &str = "bays";
}

impl Listed for StackFile {
    const PLURAL: &str = "stacks";
}

impl Listed for ContainerFile {
    const PLURAL: &str = "tiers";
}

/// Not derived: an untagged enum would hide a misspelt field behind "no variant matches".
impl<'de> Deserialize<'de> for ContainerFile {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        reader.deserialize_any(ContainerReader)
    }
}

struct ContainerReader;

impl<'de> Visitor<'de> for ContainerReader {
    type Value = ContainerFile;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a load order, 0 for another ship, or an object with an id and an order")
    }

    fn visit_u64<E: Error>(self, order: u64) -> Result<ContainerFile, E> {
        Whole::deserialize(order.into_deserializer()).map(ContainerFile::Order)
    }

    fn visit_f64<E: Error>(self, order: f64) -> Result<ContainerFile, E> {
        Whole::deserialize(order.into_deserializer()).map(ContainerFile::Order)
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<ContainerFile, A::Error> {
        Box::deserialize(MapAccessDeserializer::new(fields)).map(ContainerFile::Named)
    }
}

impl BayFile {
    /// `width` is the block's number of stacks, if it gives one.
    pub fn into_bay(self, number: u32, width: Option<usize>) -> Result<Bay, InputError> {
        let fault = |cause: JsonFault| Err(InputError::new(cause).at(FilePlace::Bay(number)));
        let content = match (self.stacks, self.work_s) {
            (Some(_), Some(_)) => return fault(JsonFault::StacksAndWork),
            (None, None) => return fault(JsonFault::NoStacksOrWork),
            (None, Some(_)) if !self.in_lane.is_empty() => return fault(JsonFault::StacksAndWork),
            (None, Some(_)) if !(self.locked.is_empty() && self.unknown.is_empty()) => {
                return fault(JsonFault::NothingToLock);
            }
            (None, Some(work)) => BayContent::Work(work.time()),
            (Some(stacks), None) => {
                let stack = |stack: StackFile| Stack::of(stack.0.into_iter().map(Container::from));
                let mut stacks: Vec<Stack> = stacks.0.into_iter().map(stack).collect();
                let width = width.unwrap_or(0).min(STACKS).max(stacks.len());
                let unknown = self.unknown.0;
                for number in self.locked.0.iter().chain(&unknown) {
                    let locked = number.count();
                    if !(1..=width).contains(&locked) {
                        return fault(JsonFault::LockOutOfRange { stack: locked, width });
                    }
                    stacks.resize(stacks.len().max(locked), Stack::default());
                    stacks[locked - 1].locked = true;
                    stacks[locked - 1].unknown = unknown.contains(number);
                }
                BayContent::from(Layout { stacks, lane: stack(self.in_lane) })
            }
        };
        Ok(Bay { number, content })
    }
}

impl From<ContainerFile> for Container {
    fn from(file: ContainerFile) -> Self {
        match file {
            ContainerFile::Order(order) => Self::numbered(order.0),
            ContainerFile::Named(named) => Self {
                order: named.order.map(|order| order.0).filter(|&order| order > 0),
                id: named.id,
                length: named.length.map(|feet| feet.0),
                special: named.special.into_iter().chain(named.also_special.0).map(|class| class.0).collect(),
                made_up: named.made_up,
                weight_kg: named.weight_kg.map(|weight| weight.0),
                vessel: named.vessel,
                quay_crane: named.quay_crane,
                planned: named.planned_s.map(|planned| planned.0.time()),
                port: named.port,
                height: named.height,
                type_code: named.type_code,
                is_empty: named.empty,
                list_place: named
                    .list_row
                    .map(|own| ListPlace { own_row: own.0, slot_row: named.takes_row.unwrap_or(own).0 }),
            },
        }
    }
}

impl From<&Container> for ContainerFile {
    fn from(container: &Container) -> Self {
        let number = container.order.unwrap_or(0);
        if *container == Container::numbered(number) {
            return Self::Order(Whole(number));
        }
        let Container {
            order,
            id,
            length,
            special,
            made_up,
            weight_kg,
            vessel,
            quay_crane,
            planned,
            port,
            height,
            type_code,
            is_empty,
            list_place,
        } = container.clone();
        let mut classes = special.iter().map(Word);
        Self::Named(Box::new(NamedContainer {
            id,
            order: order.map(Whole),
            length: length.map(Feet),
            special: classes.next(),
            also_special: classes.collect(),
            made_up,
            weight_kg: weight_kg.map(Whole),
            vessel,
            quay_crane,
            planned_s: planned.map(|planned| PlannedTime(planned.into())),
            port,
            height,
            type_code,
            empty: is_empty,
            list_row: list_place.map(|place| Whole(place.own_row)),
            takes_row: list_place.filter(|place| place.slot_row != place.own_row).map(|place| Whole(place.slot_row)),
        }))
    }
}

fn numbers_of(stacks: &[Stack], is_listed: fn(&Stack) -> bool) -> AtMost<Whole, STACKS> {
    (1..).zip(stacks).filter(|(_, stack)| is_listed(stack)).map(|(number, _)| Whole(number)).collect()
}

impl From<&Bay> for BayFile {
    fn from(Bay { number, content }: &Bay) -> Self {
        let bay = Some(Whole(*number));
        match content {
            BayContent::Work(work) => Self {
                bay,
                stacks: None,
                locked: AtMost::default(),
                unknown: AtMost::default(),
                in_lane: AtMost::default(),
                work_s: Some((*work).into()),
            },
            BayContent::Layout(layout) => Self {
                bay,
                stacks: Some(
                    layout.stacks.iter().map(|stack| stack.containers.iter().map(Into::into).collect()).collect(),
                ),
                locked: numbers_of(&layout.stacks, |stack| stack.locked),
                unknown: numbers_of(&layout.stacks, |stack| stack.unknown),
                in_lane: layout.lane.containers.iter().map(Into::into).collect(),
                work_s: None,
            },
        }
    }
}
