//! The cranes' timing, and the yard as it stands.

use leptos::prelude::*;

use crate::model::yard::{Block, CraneMotion, CraneStart, Time, Timing, limits};
use crate::present::advice::{MOTION_FIGURES, MotionFigure};
use crate::web::state::{Store, use_store};
use crate::web::widgets::{Checkbox, Entered, Fold, NumberField, TextField};

#[component]
pub fn YardControls() -> impl IntoView {
    let store = use_store();
    let summary = Signal::derive(move || summary(&store.block.read()));
    view! { <Fold title="Yard" summary>{yard_fields()}</Fold> }.into_any()
}

fn yard_fields() -> AnyView {
    let store = use_store();
    (move_timing(store), gantry(store), starts(store)).into_any()
}

fn summary(block: &Block) -> String {
    let moves =
        block.timing.crane.map_or(format!("{} a move", block.timing.per_move.exactly()), |_| "real motion".into());
    let extras = [
        (!block.crane_starts.is_empty(), ", starts"),
        (block.timing.per_trip > Time::ZERO, ", trip time"),
        (block.rail_ends, ", rail ends"),
    ];
    extras.into_iter().filter(|extra| extra.0).fold(moves, |text, extra| text + extra.1)
}

fn seconds_field(store: Store, label: &'static str, min: f64, field: fn(&mut Timing) -> &mut Time) -> AnyView {
    view! {
        <NumberField label min max=36_000.0 decimals=true
            value=move || field(&mut { store.block.read().timing }).secs()
            on_change=move |seconds| store.edit_block(|block| *field(&mut block.timing) = Time::from_secs_f64(seconds))
        />
    }
    .into_any()
}

fn move_timing(store: Store) -> AnyView {
    let by_motion = Memo::new(move |_| store.block.read().timing.crane.is_some());
    // Switching the motion off and on again keeps the user's figures.
    let set_aside = StoredValue::new(CraneMotion::default());
    let switch = move |on: bool| {
        store.edit_block(|block| {
            block.timing.crane.inspect(|&motion| set_aside.set_value(motion));
            block.timing.crane = on.then(|| set_aside.get_value());
        });
    };
    let fields = move || match by_motion.get() {
        true => MOTION_FIGURES.iter().map(|&figure| motion_field(store, figure)).collect(),
        false => vec![seconds_field(store, "Each move (s)", 0.001, |timing| &mut timing.per_move)],
    };
    view! {
        <Checkbox label="Time moves by real crane motion" checked=move || by_motion.get() on_change=switch />
        <div class="fields yard-fields">{fields}</div>
    }
    .into_any()
}

fn motion_field(store: Store, figure: MotionFigure) -> AnyView {
    let motion = move || store.block.read().timing.crane.unwrap_or_default();
    let set = move |text: &str| -> Entered {
        let mut motion = untrack(motion);
        figure.set(&mut motion, text.parse().map_err(|_| "Give a number, such as 2.5.")?);
        motion.validate()?;
        store.edit_block(|block| block.timing.crane = Some(motion));
        Ok(())
    };
    let value = Signal::derive(move || figure.of(motion()).to_string());
    view! { <TextField label=format!("{} ({})", figure.label, figure.unit) value on_change=set /> }.into_any()
}

fn gantry(store: Store) -> AnyView {
    view! {
        <div class="fields yard-fields">
            {seconds_field(store, "Travel a bay (s)", 0.001, |timing| &mut timing.travel)}
            {seconds_field(store, "Start and stop (s)", 0.0, |timing| &mut timing.per_trip)}
            <NumberField label="Safety gap (bays)" min=1.0 max=limits::BAY_NUMBER.into()
                value=move || store.block.read().timing.safety_bays.into()
                on_change=move |bays| store.edit_block(|block| block.timing.safety_bays = bays as u32)
            />
        </div>
        <Checkbox label="The rail ends with the block" checked=move || store.block.read().rail_ends
            on_change=move |ends| store.edit_block(|block| block.rail_ends = ends)
        />
    }
    .into_any()
}

fn starts(store: Store) -> AnyView {
    let rows = Memo::new(move |_| {
        let planned = || store.plan.read().as_ref().map_or(2, |plan| plan.schedule.cranes.len());
        store.settings.read().fixed_cranes().unwrap_or_else(planned).max(store.block.read().crane_starts.len())
    });
    view! {
        <div class="fields yard-fields">
            <For each=move || 0..rows.get() key=|&crane| crane children=move |crane| start_fields(store, crane) />
        </div>
        <p class="hint">"Cranes count from the low end. Until one is ready it stands in the others' way."</p>
    }
    .into_any()
}

fn start_fields(store: Store, crane: usize) -> AnyView {
    let start = move || store.block.read().crane_start(crane);
    let set = move |start: CraneStart| {
        store.edit_block(|block| {
            let starts = &mut block.crane_starts;
            starts.resize(starts.len().max(crane + 1), CraneStart::default());
            starts[crane] = start;
            while starts.pop_if(|last| *last == CraneStart::default()).is_some() {}
        });
    };
    let set_bay = move |text: &str| {
        let number = text.parse().ok().filter(|&bay| bay <= limits::BAY_NUMBER);
        if number.is_none() && !matches!(text, "" | "any") {
            return Err(format!("Give a bay's number, up to {}, or leave it empty.", limits::BAY_NUMBER).into());
        }
        set(CraneStart { bay: number, ..untrack(start) });
        Ok(())
    };
    let set_ready = move |text: &str| -> Entered {
        let ready = if matches!(text, "" | "0") { Time::ZERO } else { text.parse()? };
        set(CraneStart { ready, ..untrack(start) });
        Ok(())
    };
    let bay = Signal::derive(move || start().bay.map(|bay| bay.to_string()).unwrap_or_default());
    let ready = Signal::derive(move || {
        Some(start().ready).filter(|&ready| ready > Time::ZERO).map(Time::exactly).unwrap_or_default()
    });
    view! {
        <TextField label=format!("Crane {} at bay", crane + 1) value=bay on_change=set_bay placeholder="any" />
        <TextField label=format!("Crane {} ready in", crane + 1) value=ready on_change=set_ready placeholder="now" />
    }
    .into_any()
}
