//! Asks where a driver really set a container.

use leptos::prelude::*;

use crate::files::{InputError, set_down_at};
use crate::model::progress::OrderKey;
use crate::present::notes::OrdersFault;
use crate::present::ship::line_words;
use crate::web::state::{Store, use_store};
use crate::web::widgets::{Dialog, with_codes_kept};

#[component]
pub fn ElsewhereDialog(asking: RwSignal<Option<OrderKey>>) -> impl IntoView {
    let store = use_store();
    // An order's key means nothing in another plan.
    Effect::watch(move || store.report.track(), move |_, _, _| asking.set(None), false);
    view! {
        <Dialog title="Set down elsewhere" open=Signal::derive(move || asking.read().is_some()) on_close=Callback::new(move |()| asking.set(None))>
            {asking.get_untracked().and_then(|key| form(store, key))}
        </Dialog>
    }
    .into_any()
}

fn form(store: Store, key: OrderKey) -> Option<AnyView> {
    let ship = store.ship_plan.get_untracked()?;
    let line = ship.line_of(&ship.drivers().into_iter().flat_map(|own| own.orders).find(|order| order.key == key)?);
    let [container, from, to] = line_words(&ship, &line);
    let (typed, refusal) = (RwSignal::new(to.clone()), RwSignal::new(None));
    let tick = move |event: leptos::ev::SubmitEvent| {
        event.prevent_default();
        let slot = set_down_at(typed.get().trim(), &ship, key)
            .ok_or_else(|| InputError::new(OrdersFault::NoSuchSlot(typed.get())));
        let elsewhere = slot.map(|slot| Some(slot).filter(|slot| !slot.is_at(&ship, &line.lift.to)));
        let ticked =
            elsewhere.and_then(|elsewhere| store.change_report(|report| _ = report.ticks.insert(key, elsewhere)));
        refusal.try_set(ticked.err().map(|fault| fault.to_string()));
    };
    let view = view! {
        <form class="stack" on:submit=tick>
            <p>{with_codes_kept(&format!("{container} was to go from {from} to {to}."))}</p>
            <label class="field">
                "Where it went"
                <input type="text" autofocus autocomplete="off" prop:value=typed on:input=move |event| typed.set(event_target_value(&event)) />
            </label>
            <p class="hint">"Write the slot as on the sheet, its code, or only its stack in the same bay. \"Lane\" and \"away\" work too."</p>
            <div role="alert">{move || refusal.get().map(|refusal| view! { <p class="notice bad">{with_codes_kept(&refusal)}</p> })}</div>
            <div class="row"><button type="submit" class="primary push">"Tick it there"</button></div>
        </form>
    };
    Some(view.into_any())
}
