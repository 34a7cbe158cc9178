//! The rules of the open block.

use leptos::prelude::*;

use crate::model::yard::{Bay, Block, Clearance, Rules, Segregation, limits};
use crate::web::state::use_store;
use crate::web::widgets::{Checkbox, Entered, Fold, Select, TextField, count_special, movable_classes};

#[component]
pub fn RulesFold() -> impl IntoView {
    let store = use_store();
    let summary = Signal::derive(move || match store.block.read().rules {
        Rules::PAPER => "as in the paper".into(),
        Rules::CLASSIC => "load order only".into(),
        Rules { send_away: true, .. } => "sending away".into(),
        Rules { lane: lane @ 1.., .. } => format!("a lane of {lane}"),
        Rules { movable, .. } if !movable.is_empty() => format!("may move: {movable}"),
        Rules { .. } => "your own choice".into(),
    });
    view! { <Fold title="Rules" summary>{rule_fields()}</Fold> }.into_any()
}

fn rule_fields() -> AnyView {
    let store = use_store();
    let rules = Signal::derive(move || store.block.read().rules);
    let set_rules = Callback::new(move |rules| store.edit_block(|block| block.rules = rules));
    let height = Signal::derive(move || store.block.read().max_tiers.to_string());
    let set_height = move |text: &str| {
        let (highest, most) = (highest_stack(&store.block.read()), limits::TIERS);
        let tiers = text.parse().ok().filter(|tiers| (highest..=most).contains(tiers));
        let refusal = || format!("Give a whole number from {highest}, the highest stack, to {most}.").into();
        tiers
            .map(|tiers| store.edit_block(|block| (block.max_tiers, block.guesswork.height) = (tiers, false)))
            .ok_or_else(refusal)
    };
    let lane = Signal::derive(move || rules.get().lane.to_string());
    let set_lane = move |text: &str| -> Entered {
        let (stacks, most) = (store.block.read().stacks, store.block.read().max_tiers);
        let lane = text.parse().ok().filter(|&lane| lane <= most);
        let lane = lane.ok_or_else(|| format!("Give a whole number from 0 to {most}, the height limit."))?;
        limits::check_lane(lane, stacks)?;
        store.edit_block(|block| block.rules.lane = lane);
        Ok(())
    };
    let special = Memo::new(move |_| count_special([&*store.block.get()].into_iter()));
    let set_movable = Callback::new(move |movable| store.edit_block(|block| block.rules.movable = movable));
    view! {
        <RuleFields rules on_change=set_rules names=["Segregation", "Clearance"] />
        <TextField label="Height limit (tiers)" value=height on_change=set_height />
        <div>
            <TextField label="Truck lane (containers)" value=lane on_change=set_lane />
            <p class="hint">"So many may wait in the lane beside the first stack, while their bay is sorted."</p>
        </div>
        <div>
            <Checkbox label="Send other ships' containers away" checked=move || rules.get().send_away
                on_change=move |is_on| store.edit_block(|block| block.rules.send_away = is_on)
            />
            <p class="hint">"A crane may put one on a truck, for the terminal system to place elsewhere. Special cargo stays."</p>
        </div>
        {movable_classes(special, Signal::derive(move || rules.get().movable), set_movable)}
    }
    .into_any()
}

fn highest_stack(block: &Block) -> usize {
    let stacks = block.bays.iter().filter_map(Bay::layout).flat_map(|layout| &layout.stacks);
    stacks.map(|stack| stack.height()).fold(1, usize::max)
}

/// The two rules, each with a sentence on what the chosen one means.
#[component]
pub fn RuleFields(rules: Signal<Rules>, on_change: Callback<Rules>, names: [&'static str; 2]) -> impl IntoView {
    let segregation = move || rules.get().segregation.meaning();
    let clearance = move || rules.get().clearance.meaning();
    view! {
        <div>
            <Select label=names[0] options=Segregation::ALL.map(|rule| (rule, rule.label().to_owned())).to_vec()
                value=move || rules.get().segregation
                on_change=move |segregation| on_change.run(Rules { segregation, ..rules.get() })
            />
            <p class="hint">{segregation}</p>
        </div>
        <div>
            <Select label=names[1] options=Clearance::ALL.map(|rule| (rule, rule.label().to_owned())).to_vec()
                value=move || rules.get().clearance
                on_change=move |clearance| on_change.run(Rules { clearance, ..rules.get() })
            />
            <p class="hint">{clearance}</p>
        </div>
    }
    .into_any()
}
