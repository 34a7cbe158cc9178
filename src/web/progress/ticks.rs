//! One driver's sheet on the screen, with a box to tick on each row.

use std::sync::Arc;

use leptos::prelude::*;

use super::elsewhere::ElsewhereDialog;
use crate::files::time_of;
use crate::model::plan::Spot;
use crate::model::progress::{DriverOrders, OrderKey, SetDown, ShiftReport, Ticks};
use crate::model::ship::ShipPlan;
use crate::model::yard::Time;
use crate::present::ship::line_words;
use crate::web::files::{NewsFile, NewsPicker};
use crate::web::state::{Same, Store, use_store};
use crate::web::widgets::{Checkbox, Select, with_codes_kept};

/// The rows are built once, and then only filled.
const ROWS_IN_VIEW: usize = 10;

#[derive(Clone, PartialEq)]
struct TickRow {
    /// Among the driver's orders.
    index: usize,
    key: OrderKey,
    step: u32,
    time: String,
    block: String,
    /// The container and its two slots.
    words: [String; 3],
    is_new: bool,
    is_done: bool,
    went_to: Option<String>,
    is_a_move: bool,
}

#[derive(Clone, Copy)]
struct TickDesk {
    store: Store,
    own: Memo<Option<Same<DriverOrders>>>,
    refusal: RwSignal<Option<String>>,
    /// The order whose container's slot is being asked for.
    asking: RwSignal<Option<OrderKey>>,
}

impl TickDesk {
    fn change(self, change: impl FnOnce(&mut ShiftReport)) {
        self.refusal.set(self.store.change_report(change).err().map(|fault| fault.to_string()));
    }

    /// Ticks every row up to this one, or takes the ticks from this one on.
    fn change_run(self, index: usize, is_done: bool) {
        let Some(own) = self.own.get_untracked() else { return };
        self.change(|report| match is_done {
            true => own.orders[..=index].iter().for_each(|order| _ = report.ticks.entry(order.key).or_default()),
            false => own.orders[index..].iter().for_each(|order| _ = report.ticks.remove(&order.key)),
        });
    }
}

#[component]
pub fn TickList() -> impl IntoView {
    let store = use_store();
    let drivers = Memo::new(move |_| {
        let mut drivers = store.ship_plan.get().map(|ship| ship.drivers()).unwrap_or_default();
        drivers.sort_by_key(|own| own.driver.rank());
        Vec::from_iter(drivers.into_iter().map(|own| Same(Arc::new(own))))
    });
    let chosen = RwSignal::new(None);
    let own = Memo::new(move |_| {
        let drivers = drivers.read();
        let by_name = drivers.iter().find(|own| Some(&own.driver) == chosen.read().as_ref());
        by_name.or(drivers.iter().find(|own| !own.orders.is_empty())).or(drivers.first()).cloned()
    });
    let desk = TickDesk { store, own, refusal: RwSignal::default(), asking: RwSignal::default() };
    let count = move || own.get().map_or(0, |own| own.orders.len());
    let first = RwSignal::new(0);
    Effect::new(move || {
        let (own, report) = (own.get(), store.report.get_untracked());
        let next = own
            .zip(report)
            .and_then(|(own, report)| own.orders.iter().position(|order| !report.ticks.contains_key(&order.key)));
        first.set(next.unwrap_or(0) / ROWS_IN_VIEW * ROWS_IN_VIEW);
        desk.refusal.set(None);
    });
    let rows = Memo::new(move |_| {
        let ((own, ship), report) = own.get().zip(store.ship_plan.get()).zip(store.report.get())?;
        let (shift, shown) =
            (store.figures.read().shift_start, first.get()..own.orders.len().min(first.get() + ROWS_IN_VIEW));
        Some(Vec::from_iter(
            shown.map(|index| tick_row(&ship, &own, index, &report.ticks, |start| time_of(start, shift))),
        ))
    });
    let options = move || {
        let report = store.report.get().unwrap_or_default();
        let option = |own: &Same<DriverOrders>| {
            let done = own.orders.iter().filter(|order| report.ticks.contains_key(&order.key)).count();
            let state = if report.down.contains(&own.driver) { ", down" } else { "" };
            (Some(own.driver.clone()), format!("{}: {done} of {}{state}", own.driver.title(), own.orders.len()))
        };
        Vec::from_iter(drivers.read().iter().map(option))
    };
    let driver = move || own.get().map(|own| own.driver.clone());
    let is_down =
        move || driver().zip(store.report.get()).is_some_and(|(driver, report)| report.down.contains(&driver));
    let set_down =
        move |is_down| driver().into_iter().for_each(|driver| desk.change(|report| report.set_down(&driver, is_down)));
    let row = move |at: usize| row(desk, Memo::new(move |_| rows.read().as_ref()?.get(at).cloned()));
    let head =
        ["Done", "Step", "Time", "Block", "Container", "From", "To"].map(|name| view! { <th scope="col">{name}</th> });
    view! {
        <div class="stack tight progress-step">
            <h3>"1. Tick what is done"</h3>
            <div class="row">
                <Select label="Sheet" inline=true options=Signal::derive(options) value=driver on_change=move |driver| chosen.set(driver) />
                <Checkbox label="This crane is down" checked=is_down on_change=set_down />
                <div class="push"><NewsPicker kind=NewsFile::TickedOrders /></div>
            </div>
            <p class="hint" hidden=move || { count() > 0 }>"This crane has no orders in the plan."</p>
            <table class="ticks" aria-label="Orders to tick" hidden=move || count() == 0>
                <thead><tr>{head}<td /></tr></thead>
                <tbody>{(0..ROWS_IN_VIEW).map(row).collect_view()}</tbody>
            </table>
            <div role="alert">{move || desk.refusal.get().map(|refusal| view! { <p class="notice bad">{with_codes_kept(&refusal)}</p> })}</div>
            <div class="row" hidden=move || { count() <= ROWS_IN_VIEW }>
                <button type="button" class="small" disabled=move || first.get() == 0 on:click=move |_| *first.write() -= ROWS_IN_VIEW>"Earlier rows"</button>
                <button type="button" class="small" disabled=move || { first.get() + ROWS_IN_VIEW >= count() } on:click=move |_| *first.write() += ROWS_IN_VIEW>"Later rows"</button>
                <span class="hint">{move || format!("Rows {} to {} of {}", first.get() + 1, count().min(first.get() + ROWS_IN_VIEW), count())}</span>
            </div>
            <ElsewhereDialog asking=desk.asking />
        </div>
    }
    .into_any()
}

fn tick_row(
    ship: &ShipPlan,
    own: &DriverOrders,
    index: usize,
    ticks: &Ticks,
    time: impl Fn(Time) -> String,
) -> TickRow {
    let order = &own.orders[index];
    let slot = |to: SetDown| {
        let (block, planned) = (&ship.plans[to.block].block, to.block == order.key.block);
        let Spot { bay, stack, tier, .. } = block.spot(to.bay, to.stack, to.tier.unwrap_or_default());
        let slot = if to.tier.is_some() {
            block.site.slot_in_parts(bay, stack, tier)
        } else {
            block.site.stack_in_words(stack)
        };
        if planned { slot } else { format!("{} {slot}", block.short_name()) }
    };
    TickRow {
        index,
        key: order.key,
        step: order.step,
        time: time(order.start),
        block: ship.plans[order.key.block].block.short_name().into(),
        words: line_words(ship, &ship.line_of(order)),
        is_new: order.is_new,
        is_done: ticks.contains_key(&order.key),
        went_to: ticks.get(&order.key).copied().flatten().map(slot),
        is_a_move: order.lift.is_some(),
    }
}

fn row(desk: TickDesk, row: Memo<Option<TickRow>>) -> AnyView {
    let text = move |part: fn(TickRow) -> String| move || row.get().map(part);
    let is = move |test: fn(&TickRow) -> bool| move || row.read().as_ref().is_some_and(test);
    let is_done = is(|row| row.is_done);
    let toggle = move |event| {
        let Some(TickRow { key, is_done: was_done, .. }) = row.get_untracked() else { return };
        desk.change(|report| _ = if was_done { report.ticks.remove(&key) } else { report.ticks.insert(key, None) });
        // A refused tick must not stay in its box.
        event_target::<web_sys::HtmlInputElement>(&event).set_checked(is_done());
    };
    let run = move || if is_done() { "None from here" } else { "All up to here" };
    let named = move |what: &str| format!("{what}: step {}", row.get().map_or(0, |row| row.step));
    view! {
        <tr hidden=move || row.read().is_none() class:done=is_done>
            <td><label class="check"><input type="checkbox" aria-label=move || named("Done") prop:checked=is_done on:change=toggle /></label></td>
            <th scope="row">{text(|row| row.step.to_string())}</th>
            <td>{text(|row| row.time)}</td>
            <td translate="no">{text(|row| row.block)}</td>
            <td translate="no">{text(|row| row.words[0].clone())} " " <span class="badge" hidden=is(|row| !row.is_new)>"New"</span></td>
            <td translate="no">{text(|row| row.words[1].clone())}</td>
            <td translate="no">
                <span class:replaced=is(|row| row.went_to.is_some())>{text(|row| row.words[2].clone())}</span> " "
                <strong>{text(|row| row.went_to.unwrap_or_default())}</strong>
            </td>
            <td>
                <button type="button" class="link" aria-label=move || named(run())
                    on:click=move |_| row.get().into_iter().for_each(|row| desk.change_run(row.index, !row.is_done))
                >{run}</button>
                <button type="button" class="link" aria-label=move || named("Set down elsewhere") hidden=is(|row| !row.is_a_move)
                    on:click=move |_| desk.asking.set(row.get().map(|row| row.key))
                >"Elsewhere…"</button>
            </td>
        </tr>
    }
    .into_any()
}
