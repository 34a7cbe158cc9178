//! The two loadings, ship time against crane hours, and the spread if the list changes.

use leptos::prelude::*;

use super::study::{ShipStudy, use_ship};
use crate::files::Figures;
use crate::model::ship::ListChanges;
use crate::model::words::counted;
use crate::model::yard::Time;
use crate::present::chart::{Label, Scene, Size, Table};
use crate::present::ship::{LoadingChart, SpreadChart, TradeChart};
use crate::solve::ship::Tradeoff;
use crate::web::state::{Clock, Store};
use crate::web::widgets::{Figure, FoldedIf, Icon, NumberField, Select, TextField, icon};

const CHART_HEIGHT: f64 = 260.0;
/// The whole loading plays in about so many seconds.
const PLAYING_S: f64 = 12.0;

fn pending_scene(title: &str, width: f64) -> Scene {
    let mut scene = Scene::new(format!("{title}: working it out"), Size::new(width, CHART_HEIGHT));
    scene.label(Label::new((width / 2.0, CHART_HEIGHT / 2.0), "Working it out…"));
    scene
}

fn pending_table(title: &str) -> Table {
    Table::new(title, &["No data yet"], Vec::new())
}

impl ShipStudy {
    pub(super) fn with_loading_chart<T>(self, read: impl FnOnce(&LoadingChart) -> T) -> Option<T> {
        self.loading
            .last
            .get()
            .filter(|loaded| loaded.has_lifts && loaded.has_a_ship_time())
            .map(|loaded| read(&LoadingChart { loadings: &loaded.loadings, terminal: loaded.terminal }))
    }

    pub(super) fn with_spread_chart<T>(self, read: impl FnOnce(&SpreadChart) -> T) -> Option<T> {
        let is_current = |(_, loaded, changes): &(_, _, _)| {
            Some(loaded) == self.loading.current.read().as_ref() && *changes == self.changes.get()
        };
        let (spread, loaded, changes) = self.spread.get().filter(is_current)?;
        Some(read(&SpreadChart { spread: &spread, changes, unchanged: loaded.loadings.saved() }))
    }
}

#[component]
pub fn LoadingCard() -> impl IntoView {
    let study = use_ship();
    let clock = Clock::new(Memo::new(move |_| study.loading.last.get().map_or(Time::ZERO, |loaded| loaded.end())));
    clock.run_while_playing();
    // It opens at the moment when one ship is full and the other is not.
    Effect::new(move || {
        let Some(loaded) = study.loading.last.get() else { return };
        clock.speed.set((loaded.end().secs() / PLAYING_S).ceil() as u32);
        clock.seek(loaded.loadings.with.end);
    });
    let play = move |_| {
        if study.loading.last.get().is_some_and(|loaded| loaded.loadings.with.end == clock.time.get()) {
            clock.rewind();
        }
        clock.toggle();
    };
    let scrub = move |event| {
        clock.playing.set(false);
        event_target_value(&event).parse().into_iter().for_each(|seconds| clock.seek(Time::from_secs_f64(seconds)));
    };
    let now = move || clock.time.get().to_the_minute();
    view! {
        <section class="card stack tight" aria-label="Loading">
            <Figure title=LoadingChart::TITLE
                scene=move |width| study.with_loading_chart(|chart| chart.scene(width, Some(clock.time.get()))).unwrap_or_default()
                table=move || study.with_loading_chart(|chart| chart.table()).unwrap_or_else(|| pending_table(LoadingChart::TITLE))
            />
            <div class="transport">
                <button type="button" class="play" on:click=play>
                    {move || icon(if clock.playing.get() { Icon::Pause } else { Icon::Play })}
                    {move || if clock.playing.get() { "Pause" } else { "Play" }}
                </button>
                <input type="range" class="scrubber" aria-label="Time at the berth" min="0" max=move || clock.end.get().secs().ceil()
                    prop:value=move || (clock.end.track(), clock.time.get().secs().round()).1 aria-valuetext=now on:input=scrub
                />
                <span class="clock"><strong>{now}</strong></span>
            </div>
        </section>
    }
    .into_any()
}

#[component]
pub fn TradeCard() -> impl IntoView {
    let study = use_ship();
    let options = Memo::new(move |_| {
        let Some(offers) = study.offers.get() else { return Vec::new() };
        let Tradeoff { points, full, .. } = &offers.tradeoff;
        let points = points.iter().map(|point| (point.moves, point.end)).chain([(full.1, full.2)]);
        points
            .map(|(moves, end)| format!("{}: loaded in {}", counted(moves, "move"), end.to_the_minute()))
            .enumerate()
            .collect()
    });
    let shown =
        move || study.with_trade_chart(|chart| chart.shown_point()).flatten().filter(|_| !study.store.stale.get());
    let gainful = move || {
        let gainful = study.offers.get()?.tradeoff.most_gainful(study.store.figures.read().prices()?);
        Some(gainful).filter(|&point| Some(point) != shown())
    };
    let gain = move || {
        let words = study.with_trade_chart(|chart| chart.gain_words()).flatten();
        words.unwrap_or_else(|| "Give both prices, in any one currency, to see the net gain.".into())
    };
    view! {
        <section class="card stack tight" aria-label="Ship time and crane hours">
            <Figure title=TradeChart::TITLE on_pick=Callback::new(move |point| study.take(Some(point)))
                scene=move |width| {
                    let scene = study.with_trade_chart(|chart| chart.scene(Size::new(width, CHART_HEIGHT)));
                    scene.unwrap_or_else(|| pending_scene(TradeChart::TITLE, width))
                }
                table=move || study.with_trade_chart(|chart| chart.table()).unwrap_or_else(|| pending_table(TradeChart::TITLE))
            />
            <Select label="Click a point, or choose a plan here" options value=move || shown().unwrap_or(usize::MAX)
                on_change=move |point| study.take(Some(point))
            />
            <div class="fields">
                {price(study.store, "Price of a ship hour", |figures| &mut figures.ship_hour_price)}
                {price(study.store, "Price of a crane hour", |figures| &mut figures.crane_hour_price)}
            </div>
            <p aria-live="polite">
                {gain} " "
                <button type="button" class="link" hidden=move || gainful().is_none() on:click=move |_| study.take(gainful())>
                    "Take the plan with the largest gain"
                </button>
            </p>
        </section>
    }
    .into_any()
}

fn price(store: Store, label: &'static str, field: fn(&mut Figures) -> &mut Option<f64>) -> AnyView {
    let set = move |text: &str| {
        // "1.500" is fifteen hundred in half the world.
        let is_plain = text.split_once('.').is_none_or(|(_, decimals)| decimals.len() != 3);
        let price = text.parse().ok().filter(|&price| is_plain && Figures::allows_price(price));
        if price.is_none() && !text.is_empty() {
            return Err("Give a number with no sign between its thousands, such as 1500.".into());
        }
        store.change_figures(|figures| *field(figures) = price);
        Ok(())
    };
    let value =
        Signal::derive(move || field(&mut store.figures.get()).map(|price| price.to_string()).unwrap_or_default());
    view! { <TextField label value on_change=set /> }.into_any()
}

#[component]
pub fn ChangesCard() -> impl IntoView {
    let study = use_ship();
    let changes = study.changes;
    view! {
        <section class="card stack tight" aria-label="Changes to the list">
            <Figure title=SpreadChart::TITLE
                scene=move |width| {
                    let scene = study.with_spread_chart(|chart| chart.scene(Size::new(width, CHART_HEIGHT)));
                    scene.unwrap_or_else(|| pending_scene(SpreadChart::TITLE, width))
                }
                table=move || study.with_spread_chart(|chart| chart.table()).unwrap_or_else(|| pending_table(SpreadChart::TITLE))
            />
            <div class="fields">
                <NumberField label="Rolled (%)" min=0.0 max=100.0 decimals=true value=move || changes.get().rolled_percent
                    on_change=move |percent| changes.write().rolled_percent = percent
                />
                <NumberField label="Shift (places)" min=0.0 max=10_000.0 value=move || changes.get().jitter.into()
                    on_change=move |places| changes.write().jitter = places as u32
                />
            </div>
            <FoldedIf when=study.store.is_terminals_yard title="For study">
                <div class="fields">
                    <NumberField label="Runs" min=1.0 max={ListChanges::MOST_RUNS as f64} value=move || changes.get().runs as f64
                        on_change=move |runs| changes.write().runs = runs as usize
                    />
                    <NumberField label="Seed" min=0.0 max=1e9 value=move || changes.get().seed as f64
                        on_change=move |seed| changes.write().seed = seed as u64
                    />
                </div>
            </FoldedIf>
            <p aria-live="polite">{move || study.with_spread_chart(|chart| chart.sentence())}</p>
        </section>
    }
    .into_any()
}
