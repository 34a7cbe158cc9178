//! Takes the ticks from work orders that have come back. A row is known by what it says, never by its issue alone.

use std::collections::{BTreeMap, HashMap, HashSet};

use serde::{Deserialize, Serialize};

use super::InputError;
use super::slot_text::{names, reads_as, set_down_at, tier_named};
use crate::model::plan::{SheetLine, Spot};
use crate::model::progress::{DriverOrders, OrderKey, SetDown, Ticks};
use crate::model::ship::ShipPlan;
use crate::model::words::last_part;
use crate::model::yard::AWAY;
use crate::present::notes::{Cause, FilePlace, OrdersFault};
use crate::present::ship::spot_words;

const MOST_FAULTS: usize = 5;

/// A cell that the file lacks is blank.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OrderRow {
    pub place: FilePlace,
    pub issue: Option<u32>,
    pub step: Option<u32>,
    pub block: String,
    pub bay: String,
    pub container: String,
    pub from: SlotCells,
    pub to: SlotCells,
    pub is_done: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SlotCells {
    pub code: String,
    pub stack: String,
    pub tier: String,
}

pub struct TakenTicks {
    /// Those that were known too.
    pub ticks: Ticks,
    /// Says so if the rows have ticks, but only for orders of earlier plans.
    pub old_news: Option<InputError>,
}

/// An order of the plan, or with no key one that was done before it.
type KnownOrder = (SheetLine, Option<OrderKey>);

/// Adds the rows' ticks to those that are `known`, or else none of them. `issue` is the plan's, if it has one.
pub fn with_ticks_of(
    rows: &[OrderRow],
    ship: &ShipPlan,
    known: &Ticks,
    issue: Option<u32>,
) -> Result<TakenTicks, Vec<InputError>> {
    let (orders, is_given_out) = (orders_by_step(ship), issue.is_some());
    let issue = issue.or(ship.past.as_ref().map(|_| ship.next_issue()));
    let (mut ticks, mut places, mut faults, mut taken_in) = (known.clone(), HashMap::new(), Vec::new(), None);
    let reissued = ship.drivers().into_iter().filter(DriverOrders::is_reissued).flat_map(|own| own.orders);
    let reissued: HashSet<OrderKey> = reissued.map(|order| order.key).collect();
    for row in rows {
        let same_step = orders.range(row.step.map_or(0..=u32::MAX, |step| step..=step)).flat_map(|(_, orders)| orders);
        let mut fitting: Vec<&KnownOrder> = same_step.filter(|(line, _)| row.is_order(ship, line)).collect();
        if fitting.len() > 1 {
            fitting.retain(|(line, _)| row.to.name(ship, &line.lift.to));
        }
        // Beside the sheet that its driver kept, an old workbook has those that were replaced.
        let may_be_replaced = ship.past.is_some() && Some(row.issue.unwrap_or(1)) < issue;
        let outcome = match fitting[..] {
            _ if !row.is_done && may_be_replaced => Ok(()),
            // Until the new sheet is given out, the old one serves where the two agree.
            [(line, Some(key))]
                if may_be_replaced
                    && reissued.contains(key)
                    && (is_given_out && row.issue.is_some() || !row.to.name(ship, &line.lift.to)) =>
            {
                Err(OrdersFault::Replaced { order: row.title(), by: issue.unwrap_or_default() })
            }
            [(line, Some(key))] if row.is_done => row.set_down(ship, line, *key).map(|elsewhere| {
                let tick = ticks.entry(*key).or_default();
                *tick = elsewhere.or(*tick);
                places.insert(*key, row.place.clone());
            }),
            [(line, Some(_))] if !row.to.name(ship, &line.lift.to) && !line.lift.container.is_empty() => {
                Err(OrdersFault::ToWithoutTick)
            }
            [(line, None)] if row.is_done => {
                taken_in.get_or_insert(&row.place);
                row.agrees_with(ship, line)
            }
            [_] => Ok(()),
            _ => Err(OrdersFault::NotInPlan {
                order: row.title(),
                issues: row.issue.zip(issue).filter(|(own, plans)| own != plans),
            }),
        };
        faults.extend(outcome.err().map(|fault| InputError::new(fault).at(row.place.clone())));
        if faults.len() == MOST_FAULTS {
            break;
        }
    }
    let old_news =
        taken_in.filter(|_| places.is_empty()).map(|place| InputError::new(OrdersFault::AllTakenIn).at(place.clone()));
    if let Some(tick) = faults.is_empty().then(|| ship.as_ticked(&ticks).err()).flatten() {
        let place = places.remove(&tick.key);
        faults.push(place.into_iter().fold(InputError::of_tick(ship, tick), InputError::at));
    }
    // The rows of another plan are all wrong in the same way.
    faults.dedup_by(|later, first| {
        [later, first].iter().all(|fault| matches!(fault.cause(), Cause::Orders(OrdersFault::NotInPlan { .. })))
    });
    if faults.is_empty() { Ok(TakenTicks { ticks, old_news }) } else { Err(faults) }
}

fn orders_by_step(ship: &ShipPlan) -> BTreeMap<u32, Vec<KnownOrder>> {
    let own =
        ship.drivers().into_iter().flat_map(|own| own.orders).map(|order| (ship.line_of(&order), Some(order.key)));
    let done =
        ship.past.iter().flat_map(|past| &past.sheets).flat_map(|sheet| &sheet.done).map(|line| (line.clone(), None));
    let mut orders: BTreeMap<u32, Vec<KnownOrder>> = BTreeMap::new();
    own.chain(done).for_each(|order| orders.entry(order.0.step).or_default().push(order));
    orders
}

impl OrderRow {
    /// For one of several files.
    pub fn in_file(self, name: &str) -> Self {
        Self { place: FilePlace::File(name.into(), Some(Box::new(self.place))), ..self }
    }

    fn title(&self) -> String {
        let step = self.step.map_or("The order".into(), |step| format!("Step {step}"));
        if self.container.is_empty() { step } else { format!("{step} ({})", self.container) }
    }

    /// Whether it lifts the same container from the same slot.
    fn is_order(&self, ship: &ShipPlan, SheetLine { lift, .. }: &SheetLine) -> bool {
        let (site, from) = (ship.site_of(&lift.from.block), &lift.from);
        let says = |cell: &str, own: &str| cell.is_empty() || reads_as(cell, own);
        let bay = site.bay_name(from.bay);
        let is_same_lift = match lift.container.is_empty() {
            true => self.from.stack.is_empty() && says(&self.from.code, &format!("Bay {bay}")),
            false => says(&self.container, &lift.container) && self.from.name(ship, from),
        };
        is_same_lift && says(&self.bay, &bay) && says(last_part(&self.block), last_part(&from.block))
    }

    /// `None` if the container went where it was to go.
    fn set_down(&self, ship: &ShipPlan, line: &SheetLine, key: OrderKey) -> Result<Option<SetDown>, OrdersFault> {
        let (SlotCells { code, stack, tier }, planned) = (&self.to, &line.lift.to);
        let block = &ship.plans[key.block].block;
        if line.lift.container.is_empty() {
            return Ok(None);
        }
        let found = |text: &String| set_down_at(text, ship, key).ok_or_else(|| OrdersFault::NoSuchSlot(text.clone()));
        let by_code = (!code.is_empty() && !names(code, &block.site, planned)).then(|| found(code)).transpose()?;
        let has_new_stack = !stack.is_empty() && !reads_as(stack, &block.site.stack_name(planned.stack));
        let has_new_tier =
            !tier.is_empty() && (planned.stack == AWAY || !reads_as(tier, &block.site.tier_name(planned.tier)));
        let mut by_parts = (!stack.is_empty() && (has_new_stack || has_new_tier)).then(|| found(stack)).transpose()?;
        if let Some(slot) = by_parts.as_mut().filter(|slot| has_new_tier && slot.stack != AWAY) {
            slot.tier =
                Some(tier_named(block, tier).ok_or_else(|| OrdersFault::NoSuchSlot(format!("{stack} {tier}")))?);
        }
        match (by_code, by_parts) {
            (Some(one), Some(other))
                if one.stack != other.stack || one.tier.zip(other.tier).is_some_and(|(a, b)| a != b) =>
            {
                Err(OrdersFault::TwoSlots)
            }
            _ => Ok(by_code.or(by_parts).filter(|slot| !slot.is_at(ship, planned))),
        }
    }

    /// For an order that was taken in before. An old copy may still say where it was to go, but not a third place.
    fn agrees_with(&self, ship: &ShipPlan, SheetLine { lift, planned_to, .. }: &SheetLine) -> Result<(), OrdersFault> {
        let is_known = |spot: &Spot| {
            let written = |text: &String| {
                let block = ship.blocks().position(|block| block.name == lift.from.block)?;
                let order = OrderKey { block, bay: ship.plans[block].block.bay_index(lift.from.bay)?, turn: 0 };
                set_down_at(text, ship, order)
            };
            let is_there = |text| written(text).is_some_and(|slot| slot.is_at(ship, spot));
            self.to.name(ship, spot) || planned_to.is_some() && (is_there(&self.to.code) || is_there(&self.to.stack))
        };
        match lift.container.is_empty() || std::iter::once(&lift.to).chain(planned_to).any(is_known) {
            true => Ok(()),
            false => Err(OrdersFault::TakenInOtherwise { order: self.title(), slot: spot_words(ship, &lift.to) }),
        }
    }
}

impl SlotCells {
    /// Whether every cell that is filled names this slot.
    fn name(&self, ship: &ShipPlan, spot: &Spot) -> bool {
        let site = ship.site_of(&spot.block);
        (self.code.is_empty() || names(&self.code, site, spot))
            && (self.stack.is_empty() || reads_as(&self.stack, &site.stack_name(spot.stack)))
            && (self.tier.is_empty() || reads_as(&self.tier, &site.tier_name(spot.tier)))
    }
}
