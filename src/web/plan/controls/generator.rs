//! What Generate makes.

use leptos::prelude::*;

use super::rules::RuleFields;
use crate::files::OpenedYard;
use crate::model::ship::generate_yard;
use crate::model::yard::{Recipe, Segregation, generate, limits};
use crate::web::state::Store;
use crate::web::widgets::{Fold, NumberField, TextField, focus_invalid_field};
use crate::web::workers::fresh_seed;

#[derive(Clone, Copy)]
pub struct RecipeForm {
    recipe: RwSignal<Recipe>,
    /// `None` draws a new one each time.
    seed: RwSignal<Option<u64>>,
    /// More than one make a yard.
    blocks: RwSignal<usize>,
}

impl RecipeForm {
    /// The form as it was left: it outlives the screen.
    pub fn kept() -> Self {
        thread_local!(static KEPT: (ArcRwSignal<Recipe>, ArcRwSignal<Option<u64>>) = Default::default());
        thread_local!(static BLOCKS: ArcRwSignal<usize> = ArcRwSignal::new(1));
        KEPT.with(|(recipe, seed)| Self {
            recipe: recipe.into(),
            seed: seed.into(),
            blocks: BLOCKS.with(|blocks| blocks.into()),
        })
    }

    pub fn generate(self, store: Store) {
        if focus_invalid_field(".recipe") {
            return;
        }
        let seed = self.seed.get().unwrap_or_else(fresh_seed);
        let recipe = Recipe { seed, ..self.recipe.get() };
        let generated = match self.blocks.get() {
            1 => generate(&recipe).map(OpenedYard::from),
            blocks => generate_yard(&recipe, blocks).map(OpenedYard::from),
        };
        match generated {
            Ok(opened) => _ = store.open_and_show(store.job_for(opened)),
            Err(refusal) => store.warn(refusal),
        }
    }
}

#[component]
pub fn RecipeFold(recipe: RecipeForm) -> impl IntoView {
    let summary = Signal::derive(move || {
        let Recipe { bays, stacks, max_tiers, .. } = recipe.recipe.get();
        format!("{bays} × {stacks} × {max_tiers}")
    });
    view! { <div class="recipe"><Fold title="Size and seed" summary>{recipe_fields()}</Fold></div> }.into_any()
}

fn recipe_fields() -> AnyView {
    let RecipeForm { recipe, seed, blocks } = RecipeForm::kept();
    let count = move |label: &'static str, most: usize, field: fn(&mut Recipe) -> &mut usize| {
        view! {
            <NumberField label min=1.0 max=most as f64 value=move || *field(&mut recipe.get()) as f64
                on_change=move |count| recipe.update(|recipe| *field(recipe) = count as usize)
            />
        }
    };
    let share = move |label: &'static str, field: fn(&mut Recipe) -> &mut f64| {
        view! {
            <NumberField label min=0.0 max=100.0 decimals=true
                value=move || (*field(&mut recipe.get()) * 1e6).round() / 1e4
                on_change=move |percent| recipe.update(|recipe| *field(recipe) = percent / 100.0)
            />
        }
    };
    let seed_text = Signal::derive(move || seed.get().map(|seed| seed.to_string()).unwrap_or_default());
    let set_seed = move |text: &str| {
        let typed = Some(text).filter(|text| !text.is_empty()).map(str::parse).transpose();
        typed.map(|typed| seed.set(typed)).map_err(|_| "Give a whole number from 0, or leave it empty.".into())
    };
    let rules = Signal::derive(move || recipe.read().rules);
    let set_rules = Callback::new(move |rules| recipe.update(|recipe| recipe.rules = rules));
    // Under odd-even the stacks decide the share.
    let has_share = Memo::new(move |_| rules.get().segregation != Segregation::OddEven);
    view! {
        <div class="fields">
            {count("Bays", limits::BAYS, |recipe| &mut recipe.bays)}
            <TextField label="Seed" value=seed_text on_change=set_seed placeholder="random" />
            {count("Stacks", limits::STACKS, |recipe| &mut recipe.stacks)}
            {count("Tiers", limits::TIERS, |recipe| &mut recipe.max_tiers)}
            {share("Fill (%)", |recipe| &mut recipe.fill)}
            <NumberField label="Blocks" min=1.0 max={limits::BLOCKS as f64} value=move || blocks.get() as f64
                on_change=move |count| blocks.set(count as usize)
            />
            {move || has_share.get().then(|| share("For this ship (%)", |recipe| &mut recipe.target_share))}
        </div>
        <RuleFields rules on_change=set_rules names=["New block's segregation", "New block's clearance"] />
        <p class="hint">"These take effect when you press Generate."</p>
    }
    .into_any()
}
