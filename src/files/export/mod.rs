//! Writes the files that are handed back.

mod block_csv;
mod changes;
mod orders;
#[cfg(test)]
mod tests;
mod workbook;

use self::orders::Orders;
use self::workbook::SummarySheet;
use super::new_list::NewList;
use super::size::{readable, readable_table};
use super::{
    BlockFormat, Download, Export, Form, InputError, PlanFormat, SheetHeading, block_json, csv_text, lp, profile_json,
    yard_json,
};
use crate::model::plan::Plan;
use crate::model::ship::{Loadings, ShipPlan, Terminal, Yard};
use crate::model::yard::{Block, Guesswork};
use crate::present::chart::{PathChart, paths_svg, stacked_paths_svg};
use crate::present::notes::ExportFault;
use crate::present::refusals::NoModel;
use crate::present::ship::{NightChart, NightVerdict, SheetNews, ShipVerdict, blocks_table, swap_words, swaps_table};
use crate::solve::bay::BayProblem;
use crate::solve::cranes::CraneProblem;
use std::sync::Arc;

const CSV: &str = "text/csv";
const XLSX: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/// A plan that breaks a rule is refused.
pub fn write(export: &Export) -> Result<Download, InputError> {
    match export {
        Export::Template => Ok(download("template.csv", CSV, template())),
        Export::Profile(profile) => Ok(download("profile.json", "application/json", profile_json(profile))),
        Export::Yard(yard, Form::Block, format) => write_block("block", &yard.blocks[0], *format),
        Export::Yard(yard, Form::Yard, format) => write_yard("yard", yard, *format),
        Export::Changes(ship, ticks) => {
            refuse_if_broken(ship, Form::Yard)?;
            Ok(download("changes.csv", CSV, changes::changes_csv(ship, ticks.as_ref())?))
        }
        Export::Plan(ship, form, terminal, format) => {
            refuse_if_broken(ship, *form)?;
            if *form == Form::Block && ship.fleet.is_none() {
                write_plan(ship, *format)
            } else {
                write_ship(ship, terminal, *format)
            }
        }
    }
}

fn download(suffix: impl Into<String>, media_type: &str, content: impl Into<Vec<u8>>) -> Download {
    Download { suffix: suffix.into(), media_type: media_type.into(), bytes: content.into() }
}

fn json_to_reopen(what: &str, text: String) -> Result<Download, InputError> {
    Ok(download(format!("{what}.json"), "application/json", readable(text)?))
}

fn table_to_reopen(what: &str, text: String) -> Result<Download, InputError> {
    Ok(download(format!("{what}.csv"), CSV, readable_table(text)?))
}

fn write_load_list(blocks: &[&Block]) -> Result<Download, InputError> {
    table_to_reopen("load-list", NewList::of_blocks(blocks).csv())
}

fn write_block(what: &str, block: &Block, format: BlockFormat) -> Result<Download, InputError> {
    match format {
        BlockFormat::Json => json_to_reopen(what, block_json(block)),
        BlockFormat::Csv => table_to_reopen(what, block_csv::block_csv(&[block])),
    }
}

fn write_yard(what: &str, yard: &Yard, format: BlockFormat) -> Result<Download, InputError> {
    let blocks: Vec<&Block> = yard.blocks.iter().map(|block| &**block).collect();
    match format {
        BlockFormat::Json => json_to_reopen(what, yard_json(yard)),
        BlockFormat::Csv => table_to_reopen(what, block_csv::block_csv(&blocks)),
    }
}

fn refuse_if_broken(ship: &ShipPlan, form: Form) -> Result<(), InputError> {
    let mut violations = ship.violations().into_iter();
    let Some(first) = violations.next().map(Box::new) else { return Ok(()) };
    Err(InputError::new(ExportFault::BrokenPlan { first, names_block: form == Form::Yard, more: violations.len() }))
}

fn write_ship(ship: &ShipPlan, terminal: &Terminal, format: PlanFormat) -> Result<Download, InputError> {
    match (format, &ship.plans[..]) {
        (PlanFormat::WorkOrdersCsv(heading), _) => {
            Ok(download("work-orders.csv", CSV, Orders::new(ship, Form::Yard, heading).csv()))
        }
        (PlanFormat::WorkOrdersXlsx(heading), _) => {
            let sheets = Vec::from_iter([ship_sheet(ship, terminal)].into_iter().chain(further_sheets(ship, heading)));
            Ok(download("work-orders.xlsx", XLSX, Orders::new(ship, Form::Yard, heading).xlsx(&sheets)?))
        }
        (PlanFormat::FinalLayout(format), plans) => {
            let blocks = plans.iter().map(|plan| Arc::new(plan.final_block())).collect();
            write_yard("final-layout", &Yard { name: "Final layout".into(), blocks }, format)
        }
        (PlanFormat::LoadList, plans) => write_load_list(&Vec::from_iter(plans.iter().map(|plan| &plan.block))),
        (PlanFormat::PathsSvg, _) if ship.fleet.is_some() => Ok(download(
            "night.svg",
            "image/svg+xml",
            NightChart::new(ship, None).scene(PathChart::FILE_SIZE.width).to_svg(),
        )),
        (PlanFormat::PathsSvg, plans) => Ok(download("paths.svg", "image/svg+xml", stacked_paths_svg(plans))),
        (PlanFormat::ScheduleLp | PlanFormat::BayLp { .. }, [_]) => write_plan(ship, format),
        _ => Err(InputError::new(ExportFault::ModelOfSeveralBlocks)),
    }
}

/// The workbook's first sheet: the estimate, and a row for each block.
fn ship_sheet(ship: &ShipPlan, terminal: &Terminal) -> SummarySheet {
    let verdict = ShipVerdict::new(ship, &Loadings::of(&ship.before_and_after(), terminal));
    // Its bound is left out: that may be only a file's claim.
    let night = NightVerdict::of(ship, None);
    let sentences =
        verdict.into_iter().flat_map(|verdict| [vec![verdict.headline()], verdict.details(terminal)].concat());
    let warning = ship.guesswork().partial_list.then(|| Guesswork::PARTIAL_LIST.into());
    let sentences = sentences
        .chain(night.into_iter().flat_map(|night| [night.headline, night.routes]))
        .chain(swap_words(ship))
        .chain(warning)
        .collect();
    SummarySheet { name: "Ship", sentences, table: blocks_table(ship) }
}

fn further_sheets(ship: &ShipPlan, heading: SheetHeading) -> Vec<SummarySheet> {
    let swaps = swaps_table(ship).map(|table| SummarySheet {
        name: "Swaps",
        table,
        sentences: Vec::from_iter(swap_words(ship)),
    });
    let news = SheetNews::of(ship, heading.issue.map(|issue| issue.number)).map(|news| {
        let sentences = news.drivers.iter().map(|(driver, words)| format!("{driver}: {words}"));
        let sentences = [news.headline.clone()].into_iter().chain(sentences).collect();
        SummarySheet { name: "What changed", sentences, table: news.withdrawn }
    });
    news.into_iter().chain(swaps).collect()
}

/// For a ship of one block.
fn write_plan(ship: &ShipPlan, format: PlanFormat) -> Result<Download, InputError> {
    let plan = &*ship.plans[0];
    let model = |suffix: String, model: Result<String, NoModel>| {
        model.map(|model| download(suffix, "text/plain", model)).map_err(InputError::new)
    };
    match format {
        PlanFormat::WorkOrdersCsv(heading) => {
            Ok(download("work-orders.csv", CSV, Orders::new(ship, Form::Block, heading).csv()))
        }
        PlanFormat::WorkOrdersXlsx(heading) => Ok(download(
            "work-orders.xlsx",
            XLSX,
            Orders::new(ship, Form::Block, heading).xlsx(&further_sheets(ship, heading))?,
        )),
        PlanFormat::FinalLayout(format) => write_block("final-layout", &plan.final_block(), format),
        PlanFormat::LoadList => write_load_list(&[&plan.block]),
        PlanFormat::PathsSvg => Ok(download("paths.svg", "image/svg+xml", paths_svg(plan))),
        PlanFormat::ScheduleLp if plan.shares_fleet => Err(InputError::new(NoModel::SharedFleet)),
        PlanFormat::ScheduleLp => {
            let problem =
                CraneProblem::new(&plan.block, plan.bays.iter().map(|bay| bay.work), plan.schedule.cranes.len());
            model("schedule.lp".into(), lp::schedule_model(&problem))
        }
        PlanFormat::BayLp { bay, steps } => model(format!("bay-{bay}.lp"), bay_model(plan, bay, steps)),
    }
}

fn bay_model(plan: &Plan, bay: u32, steps: Option<usize>) -> Result<String, NoModel> {
    let found = plan.block.bay_index(bay).and_then(|index| Some((plan.block.bays[index].layout()?, &plan.bays[index])));
    let (layout, planned) = found.ok_or(NoModel::NoSuchBay(bay))?;
    if layout.uses_lane() {
        return Err(NoModel::LeftInLane);
    }
    lp::bay_model(&BayProblem::new(&plan.block, layout), steps.unwrap_or(planned.moves.len().max(1)))
}

/// It opens as it stands, so that the user can see what each column does before replacing the rows.
fn template() -> String {
    csv_text([
        ["container", "bay", "stack", "tier", "order", "max_tiers", "notes"],
        ["BOX-1", "1", "1", "1", "1", "4", "A row for each container. Tier 1 is on the ground."],
        ["BOX-2", "1", "1", "2", "3", "", "Smaller orders load first."],
        ["BOX-3", "1", "2", "1", "2", "", "max_tiers is the height limit. Give it once."],
        ["BOX-4", "1", "2", "2", "", "", "No order: another ship's container."],
        ["", "1", "3", "", "", "", "No container and no tier: an empty stack."],
    ])
}
