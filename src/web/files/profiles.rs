//! Terminal profiles: the one that a review uses, and the list of those that the browser keeps.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::intake::{Intake, use_intake};
use super::profile_shelf::ProfileShelf;
use super::requests::read_files;
use crate::files::{Answers, Profile, SourceFiles, profile_json};
use crate::model::words::counted;
use crate::present::notes::excerpt;
use crate::web::state::{Store, use_store};
use crate::web::widgets::{Checkbox, Dialog, Entered, Select, TextField, confirming_button, focus_invalid_field};

const TITLE: &str = "Terminal profiles";
const USUAL_NAME: &str = "My terminal";
const CONTENT: &str = "A profile holds which column is which, the block sizes that you set, the crane times, the loading \
    figures and the cargo that may move. It holds no containers.";

/// At the top of the review, once there is any profile.
#[component]
pub fn ProfilePick() -> impl IntoView {
    let intake = use_intake();
    let in_use = Memo::new(move |_| intake.choices.read().profile());
    let options = Memo::new(move |_| {
        let kept = intake.shelf.all();
        // A job keeps the profile as it was when its files were read.
        let earlier = in_use.get().filter(|profile| !kept.contains(profile));
        let earlier = earlier.map(|profile| (format!("{} (as used before)", profile.name), profile));
        let all = kept.into_iter().map(|profile| (profile.name.clone(), profile)).chain(earlier);
        [(None, "None".to_owned())]
            .into_iter()
            .chain(all.map(|(name, profile)| (Some(profile), name)))
            .collect::<Vec<_>>()
    });
    let is_known = intake.of_table(|table| table.is_in_profile);
    let words = move || match (in_use.read().is_some(), is_known.get()) {
        (true, true) => "It knows this file's columns. If the file is from another terminal, choose None.",
        (true, false) => "Its sizes and figures are used. It does not know this file's columns.",
        (false, _) => "Choose one to use the answers that it holds.",
    };
    let set =
        move |profile: Option<Profile>| intake.choose(|choices| choices.profile = profile.as_ref().map(profile_json));
    view! {
        <div class="review-profile" class:notice=move || in_use.read().is_some() hidden=move || options.read().len() == 1>
            <Select label="Terminal profile" options value=move || in_use.get() on_change=set />
            <p class="hint">{words}</p>
        </div>
    }
    .into_any()
}

/// At the end of the review.
#[component]
pub fn Remember() -> impl IntoView {
    let intake = use_intake();
    let name = intake.remember_as;
    let is_ticked = Memo::new(move |_| name.read().is_some());
    let tick = move |is_on: bool| name.set(is_on.then(|| usual_name(intake.choices.read_untracked().profile())));
    let fields = move || {
        name_field(intake.shelf, Signal::derive(move || name.get().unwrap_or_default()), move |text| {
            name.set(Some(text))
        })
    };
    view! {
        <div class="stack tight">
            <Checkbox label="Remember these answers for this terminal's next files" checked=move || is_ticked.get() on_change=tick />
            {move || is_ticked.get().then(fields)}
        </div>
    }
    .into_any()
}

fn usual_name(in_use: Option<Profile>) -> String {
    in_use.map_or_else(|| USUAL_NAME.into(), |profile| profile.name)
}

fn name_field(shelf: ProfileShelf, name: Signal<String>, set: impl Fn(String) + Send + Sync + 'static) -> AnyView {
    let enter = move |text: &str| -> Entered {
        if !(1..=50).contains(&text.chars().count()) {
            return Err("Give a name of up to 50 letters.".into());
        }
        set(excerpt(text, 50));
        Ok(())
    };
    let is_kept = move || shelf.all().iter().any(|profile| profile.name == *name.read());
    view! {
        <div class="review-profile">
            <TextField label="Name of the profile" value=name on_change=enter />
            <p class="hint">{move || is_kept().then_some("This changes the profile that has this name. ")} {CONTENT}</p>
        </div>
    }
    .into_any()
}

/// A link to the list, once there is a profile or a terminal's file to make one from.
#[component]
pub fn Profiles() -> impl IntoView {
    let (store, intake, open) = (use_store(), use_intake(), RwSignal::new(false));
    let source = Memo::new(move |_| store.job.read().source.as_ref().map(|source| source.choices.profile.clone()));
    let in_use = Memo::new(move |_| source.with(|_| store.job.read_untracked().source.as_ref()?.choices.profile()));
    let title = move || in_use.get().map_or_else(|| TITLE.into(), |profile| format!("Profile: {}", profile.name));
    view! {
        <button type="button" class="link" aria-haspopup="dialog" on:click=move |_| open.set(true)
            hidden=move || source.read().is_none() && intake.shelf.all().is_empty()
        >{title}</button>
        <Dialog title=TITLE open on_close=Callback::new(move |()| open.set(false))>
            {move || source.read().is_some().then(|| saving(store, intake, usual_name(in_use.get_untracked())))}
            {list(intake.shelf)}
        </Dialog>
    }
    .into_any()
}

fn saving(store: Store, intake: Intake, name: String) -> AnyView {
    let (name, status) = (RwSignal::new(name), RwSignal::new(String::new()));
    let save = move |_| {
        let (job, name) = (store.job.get_untracked(), name.get_untracked());
        let Some(source) = job.source else { return };
        if focus_invalid_field("dialog[open]") {
            return;
        }
        status.set("Saving…".into());
        spawn_local(async move {
            let outcome = read_files(SourceFiles::clone(&source)).await.map(|reading| {
                let answers = Answers {
                    choices: &source.choices,
                    reading: &reading,
                    yard: &job.yard,
                    terminal: job.figures.terminal,
                };
                intake.shelf.remember(&name, &answers)
            });
            status.try_set(outcome.unwrap_or_else(|fault| fault.to_string()));
        });
    };
    view! {
        {name_field(intake.shelf, name.into(), move |text| name.set(text))}
        <div class="row">
            <button type="button" class="primary" on:click=save>"Save this yard's answers"</button>
            <p class="hint" role="status">{status}</p>
        </div>
    }
    .into_any()
}

fn list(shelf: ProfileShelf) -> AnyView {
    let row = move |profile: Profile| {
        let (name, facts) = (StoredValue::new(profile.name.clone()), facts(&profile));
        view! {
            <li>
                <div><strong>{name.get_value()}</strong> <p class="hint">{facts}</p></div>
                <button type="button" class="small" on:click=move |_| ProfileShelf::download(&profile)>"Download"</button>
                {confirming_button("Forget", "Forget for good?", "small", move || shelf.forget(&name.get_value()))}
            </li>
        }
    };
    view! {
        <ul class="earlier-jobs" aria-label="Profiles in this browser">{move || shelf.all().into_iter().map(row).collect_view()}</ul>
        <p class="hint">
            "A profile is offered when you open a file whose columns it knows. To use a colleague's, open its file with \"Open file\"."
        </p>
    }
    .into_any()
}

fn facts(profile: &Profile) -> String {
    let layouts = counted(profile.inventories.len() + profile.load_lists.len(), "file layout");
    [layouts].into_iter().chain(profile.parts().map(|part| part.to_string())).collect::<Vec<_>>().join(" · ")
}
