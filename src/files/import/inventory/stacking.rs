//! Stacks the containers up into bays, and finds those that clash or float.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::cargo;
use super::description::DescribingColumns;
use super::ground::Ground;
use super::load_list::LoadList;
use super::names::key;
use super::numbers::is_blank;
use super::slots::{Contents, Doubt, Unit};
use super::survey::{ListCoverage, SiteSurvey};
use super::table::Inventory;
use super::unknown::{self, Listing};
use super::vessel::Vessels;
use super::weights::Weights;
use crate::files::block_as_read::{BlockAsRead, Supplied};
use crate::files::import::grid::Row;
use crate::files::import::log::Log;
use crate::files::{Choices, Fault, Fix, InputError, Role, Setting};
use crate::model::yard::{Bay, BayContent, Container, Layout, ListPlace, Stack, limits};
use crate::present::notes::{RowFault, RowNumbers, SlotNote, TableFault, YardSlot};

/// Which container takes each piece of ground, stack and tier.
type Claims<'u, 'a> = HashMap<(u32, usize, usize), &'u Unit<'a>>;

/// What is known of the whole file as each block is stacked.
pub(super) struct Stacker<'t, 'a> {
    pub table: &'t Inventory<'a>,
    pub load_list: Option<&'t LoadList>,
    pub choices: &'t Choices,
    pub supplied: Supplied<'t>,
    pub survey: &'t SiteSurvey<'a>,
    pub coverage: ListCoverage,
    pub vessels: &'t Vessels<'a>,
    pub weights: Weights,
    pub described: DescribingColumns<'a>,
    /// Whether every row is the vessel's.
    pub is_of_one_vessel: bool,
}

impl<'a> Stacker<'_, 'a> {
    pub fn build(&self, contents: &Contents<'a>, as_read: &mut BlockAsRead, log: &mut Log) -> Result<(), Fault> {
        let table = self.table;
        let mentioned = || {
            contents.units.iter().map(|unit| (unit.row, unit.bay, unit.stack)).chain(contents.vacant.iter().copied())
        };
        let numbers: HashSet<u32> =
            mentioned().map(|(_, bay, _)| bay).chain(contents.work.iter().map(|&(_, bay, _)| bay)).collect();
        if numbers.len() > limits::BAYS {
            return Err(InputError::new(TableFault::TooManyBays(numbers.len())).into());
        }
        let listed: HashSet<(u32, usize)> = mentioned().map(|(_, bay, stack)| (bay, stack)).collect();
        let ground = Ground::of(&contents.units, !table.is_own_export(), log);
        let mut doubts: HashSet<Doubt> = contents.doubts.iter().copied().collect();
        let (mut units, claims) = claim_slots(table, contents, &ground, &mut doubts, log);
        doubts.extend(units.iter().filter(|unit| log.is_left_out(unit.row.number())).map(|unit| unit.as_doubt()));
        units.sort_by_key(|unit| (unit.bay, unit.stack, unit.tier));

        let empty = Layout::of(vec![Stack::default(); self.width(&as_read.name, &listed, log)]);
        let mut layouts: BTreeMap<u32, Layout> = BTreeMap::new();
        for (row, bay, stack) in mentioned() {
            read_lock(table, row, &mut layouts.entry(bay).or_insert_with(|| empty.clone()).stacks[stack - 1], log);
        }
        let doubted: HashSet<(u32, Option<usize>)> = doubts
            .iter()
            .flat_map(|doubt| ground.bays_under(doubt.bay, doubt.length).map(|bay| (bay, doubt.stack)))
            .collect();
        let (mut filled, mut astride) = (Vec::new(), Vec::new());
        for unit in &units {
            let Some(layout) = layouts.get_mut(&unit.bay) else { continue };
            let containers = &mut layout.stacks[unit.stack - 1].containers;
            if containers.len() + 1 < unit.tier {
                // The container of a row at fault may be what fills the gap, so the gap is no further fault.
                let is_explained = [None, Some(unit.stack)].iter().any(|&stack| doubted.contains(&(unit.bay, stack)));
                if ground
                    .under(unit.bay, unit.length)
                    .any(|piece| claims.contains_key(&(piece, unit.stack, unit.tier - 1)))
                {
                    astride.push(unit.row.number());
                } else if self.choices.fill_gaps && !is_explained {
                    filled.push(unit.row.number());
                } else if !is_explained {
                    let fault = table.slot_error(&[unit.row], RowFault::Floating(slot_name(contents, unit)));
                    log.fault(unit.row.number(), fault, Fix::FillGaps);
                }
                containers.resize(unit.tier - 1, Container::gap_filler());
            }
            containers.push(self.container(unit));
        }
        let has_gaps = !filled.is_empty();
        for (mut numbers, note) in [(filled, SlotNote::GapsFilled as fn(_) -> _), (astride, SlotNote::StandIns)] {
            numbers.sort_unstable();
            if !numbers.is_empty() {
                log.warn(note(RowNumbers::of(numbers)));
            }
        }
        if !table.is_own_export() {
            unknown::lock_unknown_lengths(&units, &mut layouts, log);
        }
        ground.share(&units, &mut layouts, as_read, log);
        let listing = Listing {
            listed,
            coverage: if has_gaps { ListCoverage::Gaps } else { self.coverage },
            is_of_one_vessel: self.is_of_one_vessel,
        };
        as_read.guesswork.partial_list |=
            unknown::close_unlisted(&listing, self.choices.unlisted, &mut layouts, log) | has_gaps;
        unknown::close_doubted(&doubted, &mut layouts, log);
        as_read.bays = with_work(table, layouts, contents, log);
        Ok(())
    }

    fn width(&self, block: &str, listed: &HashSet<(u32, usize)>, log: &mut Log) -> usize {
        let widest = listed.iter().map(|&(_, stack)| stack).max().unwrap_or(0);
        if let Some(given) = self.supplied.overrides_for(block).stacks.or(self.supplied.in_profile(block).stacks) {
            return widest.max(given).min(limits::STACKS);
        }
        let usual = self.survey.likely_width(widest, listed.len()).filter(|_| !self.table.is_own_export());
        if let Some(usual) = usual {
            log.guess(Some(Setting::Stacks), SlotNote::UsualWidth { widest, usual });
        }
        usual.unwrap_or(widest)
    }

    fn container(&self, unit: &Unit<'a>) -> Container {
        let (table, row) = (self.table, unit.row);
        let mut container = Container {
            order: unit.order,
            id: Some(table.cell(row, Role::Container)).filter(|id| !id.is_empty()).map(String::from),
            length: unit.length,
            special: unit.special,
            made_up: cargo::is_made_up(table, row),
            weight_kg: self.weights.whole_kilograms(table, row),
            vessel: Some(self.vessels.name(table, row)).filter(|name| !name.is_empty()).map(Box::from),
            quay_crane: unit.quay_crane.clone(),
            planned: unit.planned,
            list_place: unit.list_row.map(ListPlace::at),
            ..Container::default()
        };
        self.described.read(row).for_each(|detail| detail.add_to(&mut container));
        self.load_list.inspect(|list| list.describe(&mut container));
        container
    }
}

/// The first row to claim a slot or an id keeps it. Which row is right is not known, so both stacks are in doubt.
fn claim_slots<'u, 'a>(
    table: &Inventory<'a>,
    contents: &'u Contents<'a>,
    ground: &Ground,
    doubts: &mut HashSet<Doubt>,
    log: &mut Log,
) -> (Vec<&'u Unit<'a>>, Claims<'u, 'a>) {
    let mut claims = Claims::with_capacity(contents.units.len());
    let mut ids: HashMap<&str, &Unit> = HashMap::with_capacity(contents.units.len());
    let mut kept = Vec::with_capacity(contents.units.len());
    // A row that is left out gives way to those that are not.
    let (left_out, taken): (Vec<&Unit>, Vec<&Unit>) =
        contents.units.iter().partition(|unit| log.is_left_out(unit.row.number()));
    for unit in taken.into_iter().chain(left_out) {
        let row = unit.row.number();
        let slots = ground.under(unit.bay, unit.length).map(|piece| (piece, unit.stack, unit.tier));
        let id = table.cell(unit.row, Role::Container);
        let clash = if let Some(holder) = slots.clone().find_map(|slot| claims.get(&slot)) {
            let (first_row, slot) = (holder.row.number(), slot_name(contents, unit));
            let cause = match holder.bay == unit.bay {
                true => RowFault::SlotTaken { slot, first_row, row },
                false => RowFault::GroundTaken { slot, first_row, bay: holder.bay },
            };
            Some((*holder, table.slot_error(&[holder.row, unit.row], cause)))
        } else {
            let first = if is_blank(id) { unit } else { *ids.entry(id).or_insert(unit) };
            (first.row.number() != row).then(|| {
                let cause = RowFault::InTwoSlots { id: id.into(), first_row: first.row.number() };
                (first, table.clash([first.row, unit.row], Role::Container, cause))
            })
        };
        if let Some((rival, fault)) = clash {
            doubts.extend([rival.as_doubt(), unit.as_doubt()]);
            log.faulty_row(row, fault);
        } else {
            claims.extend(slots.map(|slot| (slot, unit)));
            kept.push(unit);
        }
    }
    (kept, claims)
}

fn slot_name(Contents { site, .. }: &Contents, unit: &Unit) -> YardSlot {
    YardSlot {
        bay: site.bay_name(unit.bay),
        stack: site.stack_name(unit.stack - 1),
        tier: site.tier_name(unit.tier - 1),
    }
}

fn read_lock<'a>(table: &Inventory<'a>, row: Row<'a>, stack: &mut Stack, log: &mut Log) {
    let cell = table.cell(row, Role::Locked);
    match key(cell.strip_suffix(".0").unwrap_or(cell)).as_str() {
        "yes" | "y" | "true" | "1" | "x" | "locked" | "si" | "s" | "verdadero" | "是" => stack.locked = true,
        "unknown" => stack.mark_unknown(),
        "no" | "n" | "false" | "0" | "falso" | "否" => {}
        _ if is_blank(cell) => {}
        _ => {
            let error = table.error(row, Role::Locked, RowFault::NotYesOrNo(cell.into()));
            log.fault(row.number(), error, Fix::Choose(Setting::Columns));
        }
    }
}

fn with_work(table: &Inventory, layouts: BTreeMap<u32, Layout>, contents: &Contents, log: &mut Log) -> Vec<Bay> {
    let mut bays: BTreeMap<u32, BayContent> = layouts.into_iter().map(|(bay, layout)| (bay, layout.into())).collect();
    for &(row, bay, work) in &contents.work {
        if bays.contains_key(&bay) {
            log.faulty_row(row.number(), table.error(row, Role::Work, RowFault::BayGivenTwice(bay)));
        }
        bays.entry(bay).or_insert(BayContent::Work(work));
    }
    bays.into_iter().map(|(number, content)| Bay { number, content }).collect()
}
