//! A chart with its title, its data as a table, and its downloads.

use leptos::prelude::*;

use super::drawing::chart;
use super::{DataTable, Dialog, Icon, file_stem, icon, save_png, save_svg};
use crate::present::chart::{Scene, Table};

/// Files are laid out at one width, whatever the screen.
const FILE_WIDTH: f64 = 960.0;

/// As a context: whether each chart within has its tools behind one button.
#[derive(Clone, Copy)]
pub struct FoldsChartTools(pub Memo<bool>);

#[component]
pub fn Figure(
    #[prop(into)] title: Signal<String>,
    /// Given the width that there is.
    scene: impl Fn(f64) -> Scene + Send + Sync + 'static,
    /// Runs only while the table is open.
    table: impl Fn() -> Table + Send + Sync + 'static,
    /// Given the id of the scene's target that was clicked. Offer the same choice by keyboard.
    #[prop(optional)]
    on_pick: Option<Callback<usize>>,
) -> impl IntoView {
    figure(title, Callback::new(scene), Callback::new(move |()| table()), on_pick)
}

fn figure(
    title: Signal<String>,
    scene: Callback<f64, Scene>,
    table: Callback<(), Table>,
    on_pick: Option<Callback<usize>>,
) -> AnyView {
    view! {
        <div class="figure" role="figure" aria-label=title>
            <div class="figure-head">
                <span class="figure-title">{title}</span>
                <ChartTools title scene table />
            </div>
            {chart(scene, on_pick)}
        </div>
    }
    .into_any()
}

/// The buttons that show a chart's data and save it as SVG or PNG.
#[component]
pub fn ChartTools(
    #[prop(into)] title: Signal<String>,
    scene: Callback<f64, Scene>,
    table: Callback<(), Table>,
) -> impl IntoView {
    let (open, is_unfolded) = (RwSignal::new(false), RwSignal::new(false));
    let context = use_context::<FoldsChartTools>();
    let folds = move || context.is_some_and(|folds| folds.0.get());
    let is_folded = move || folds() && !is_unfolded.get();
    let download = move |kind: &'static str, save: fn(&str, &Scene)| {
        let on_click = move |_| {
            save(&format!("{}.{}", file_stem(&title.read()), kind.to_lowercase()), &scene.run(FILE_WIDTH));
        };
        view! {
            <button type="button" class="quiet small" title=format!("Save as {kind}") hidden=is_folded
                aria-label=move || format!("{kind} of {}", title.read()) on:click=on_click
            >{kind}</button>
        }
    };
    view! {
        <div class="chart-tools">
            <button type="button" class="quiet small" aria-label=move || format!("Data of {}", title.read()) hidden=is_folded
                on:click=move |_| open.set(true)
            >{icon(Icon::Table)} "Data"</button>
            {download("SVG", save_svg)}
            {download("PNG", save_png)}
            <button type="button" class="quiet small" title="Data and pictures" hidden=move || !folds()
                aria-label=move || format!("More for {}", title.read()) aria-expanded=move || is_unfolded.get().to_string()
                on:click=move |_| is_unfolded.update(|is_unfolded| *is_unfolded = !*is_unfolded)
            >"···"</button>
            <Dialog title open on_close=Callback::new(move |()| open.set(false))>
                <DataTable table=move || table.run(()) hide_title=true />
            </Dialog>
        </div>
    }
    .into_any()
}
