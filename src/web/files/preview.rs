//! The block as it was read, a few bays at a time.

use leptos::prelude::*;

use super::intake::use_intake;
use crate::model::ship::Yard;
use crate::model::words::counted;
use crate::model::yard::{Bay, BayContent, Block, Layout};
use crate::present::chart::{BayGrid, Label, Rect, Scene, Shades, Size, Table, bay_table};
use crate::web::widgets::{Figure, Select};

const TITLE: &str = "The block as read";
/// As many slots as can be drawn without holding up the page.
const SLOTS_AT_ONCE: usize = 200;

#[component]
pub fn Preview() -> impl IntoView {
    let reading = use_intake().reading;
    let block = Memo::new(move |_| {
        let fullest = |yard: &Yard| yard.blocks[yard.fullest()].clone();
        reading.read().opened.as_ref().map_or_else(|| Block::new("", Vec::new()).into(), |opened| fullest(&opened.yard))
    });
    let has_several = move || reading.read().opened.as_ref().is_some_and(|opened| opened.yard.blocks.len() > 1);
    let options = Memo::new(move |_| {
        let span = |bays: &[Bay]| match bays {
            [first, .., last] => format!("{} to {}", first.number, last.number),
            _ => bays.iter().map(|bay| bay.number.to_string()).collect(),
        };
        pages(&block.read()).map(span).enumerate().collect::<Vec<_>>()
    });
    let has_pages = Memo::new(move |_| options.read().len() > 1);
    let chosen = RwSignal::new(0);
    let page = move || chosen.get().min(options.read().len().saturating_sub(1));
    let pager = move || view! { <Select label="Bays shown" options value=page on_change=move |page| chosen.set(page) inline=true /> };
    view! {
        <div class="stack tight">
            <Figure title=TITLE scene=move |width| scene(&block.read(), page(), width) table=move || table(&block.read(), page()) />
            <div class="row">
                <p class="hint">{move || has_several().then(|| format!("{} has the most to load. ", block.read().name))} {move || summary(&block.read())}</p>
                <div class="push">{move || has_pages.get().then(pager)}</div>
            </div>
        </div>
    }
    .into_any()
}

fn pages(block: &Block) -> impl Iterator<Item = &[Bay]> {
    block.bays.chunks((SLOTS_AT_ONCE / (block.stacks * block.max_tiers)).clamp(1, 8))
}

fn summary(block: &Block) -> String {
    let containers = || block.bays.iter().filter_map(Bay::layout).flat_map(Layout::containers);
    format!(
        "{} and {}: {} to load, {} blocking. Numbers are load orders, grey is another ship, and a red corner is blocking.",
        counted(block.bays.len(), "bay"),
        counted(containers().count(), "container"),
        containers().filter(|container| container.is_target()).count(),
        block.blocking(),
    )
}

fn scene(block: &Block, page: usize, width: f64) -> Scene {
    const HEADING: f64 = 22.0;
    let bays = pages(block).nth(page).unwrap_or_default();
    let least = 36.0 * block.stacks as f64 + 50.0;
    let across = ((width / least) as usize).max(1);
    let cell = Size::new(width / across as f64, HEADING + 28.0 * block.max_tiers as f64 + 32.0);
    let mut scene = Scene::new(TITLE, Size::new(width, cell.height * bays.len().div_ceil(across) as f64));
    for (index, bay) in bays.iter().enumerate() {
        let (x, y) = ((index % across) as f64 * cell.width, (index / across) as f64 * cell.height);
        let middle = x + cell.width / 2.0;
        scene.label(Label::new((middle, y + HEADING / 2.0), format!("Bay {}", block.site.bay_name(bay.number))).bold());
        let area = Rect::new(x, y + HEADING, cell.width, cell.height - HEADING - 8.0);
        match &bay.content {
            BayContent::Layout(layout) => {
                BayGrid::fit(area, block.stacks, block.max_tiers, 0.0).draw(
                    &mut scene,
                    layout,
                    &Shades::in_block(layout, block),
                    &block.site,
                );
            }
            BayContent::Work(work) => scene.label(Label::new(area.centre(), format!("{work} of work"))),
        }
    }
    scene
}

fn table(block: &Block, page: usize) -> Table {
    let mut rows = Vec::new();
    for bay in pages(block).nth(page).unwrap_or_default() {
        let row = |stack: String, content: String| vec![block.site.bay_name(bay.number), stack, content];
        match &bay.content {
            BayContent::Layout(layout) => {
                let stacks = bay_table("", layout, Some(block));
                rows.extend(stacks.rows().map(|cells| row(cells[0].clone(), cells[1].clone())));
            }
            BayContent::Work(work) => rows.push(row(String::new(), format!("{work} of work"))),
        }
    }
    Table::new(TITLE, &["Bay", "Stack", "From the ground up"], rows)
}
