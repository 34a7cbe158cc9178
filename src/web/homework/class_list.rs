//! The class list, which shows who is missing and gives each student's number.

use futures::FutureExt;
use futures::future::LocalBoxFuture;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::answers::{FileNews, news_view, pasted_file};
use crate::files::links::GivenAnswers;
use crate::files::{InputError, NamedFile};
use crate::model::words::counted;
use crate::present::chart::Table;
use crate::study::homework::{Class, Person, StudentRow};
use crate::web::files::{contents, read_class_list};
use crate::web::storage::{KeptValue, Local};
use crate::web::widgets::{DataTable, Fold, Select, button, confirming_button, file_button};

pub fn class_card(given: KeptValue<GivenAnswers>) -> AnyView {
    let list = Memo::new(move |_| given.value.read().class.list.clone());
    let has_list = Memo::new(move |_| !list.read().is_empty());
    let table = move || {
        let row = |Person { name, number, email }| vec![name, number, email];
        Table::new("Class list", &["Name", "Student number", "Email"], list.get().into_iter().map(row).collect())
    };
    let remove =
        move || _ = given.change(|given| given.class = Class { counts: given.class.counts, ..Class::default() });
    view! {
        <section class="card stack tight" aria-label="Class list">
            <Show when=move || has_list.get() fallback=move || asking(given)>
                <Fold title=Signal::derive(move || format!("Class list: {}", counted(list.read().len(), "student")))>
                    <DataTable table page_rows=10 hide_title=true />
                </Fold>
                <div>{confirming_button("Remove the class list", "Remove it? The answers stay", "", remove)}</div>
            </Show>
        </section>
    }
    .into_any()
}

fn asking(given: KeptValue<GivenAnswers>) -> AnyView {
    let (typed, news) = (RwSignal::new(String::new()), RwSignal::new(None::<FileNews>));
    let read = move |file: LocalBoxFuture<'static, Result<NamedFile, InputError>>| {
        spawn_local(async move {
            match async { read_class_list(file.await?).await }.await {
                _ if news.is_disposed() => {}
                Ok(list) => _ = given.change(|given| given.class.list = list),
                Err(fault) => news.set(Some((format!("The class list: {fault}"), true))),
            }
        });
    };
    let open = move |files: Vec<web_sys::File>| files.into_iter().for_each(|file| read(contents(file).boxed_local()));
    let take_typed = move || read(std::future::ready(Ok(pasted_file(typed.get()))).boxed_local());
    let earlier = GivenAnswers::classes(&Local::new()).into_iter();
    let offer = move |class: Class| {
        let label = format!("Use again: {} and {} more", class.list[0].label(), class.list.len() - 1);
        let take =
            move |_| _ = given.change(|given| given.class = Class { counts: given.class.counts, ..class.clone() });
        view! { <div><button type="button" class="link" on:click=take>{label}</button></div> }
    };
    view! {
        <label class="field">
            "Paste the class list, to see who is missing (optional)"
            <textarea rows="5" spellcheck="false" wrap="off" placeholder="Ana Ruiz, 20231234"
                on:input=move |event| typed.set(event_target_value(&event))
            ></textarea>
        </label>
        <div class="row review-list">
            <span class="urged">{button("Use this list", move || !typed.read().trim().is_empty(), take_typed)}</span>
            {file_button("Open the class list's file", false, open)}
        </div>
        {earlier.map(offer).collect_view()}
        {move || news.get().map(news_view)}
    }
    .into_any()
}

/// For a row that the list does not account for, or that the teacher has assigned.
pub fn assigning(given: KeptValue<GivenAnswers>, row: &StudentRow) -> Option<AnyView> {
    let class = given.value.read_untracked().class.clone();
    let mut labels: Vec<String> = row.attempts.iter().map(|answer| answer.claimant().label()).collect();
    labels.retain(|label| !label.is_empty() && (row.listed.is_none() || class.assigned.contains_key(label)));
    let chosen = class.assigned.get(labels.first().filter(|_| !class.list.is_empty())?).cloned();
    let students = class.list.iter().map(|student| (Some(student.clone()), student.label()));
    let options = Vec::from_iter([(None, "Nobody on the list".to_owned())].into_iter().chain(students));
    let assign = move |student: Option<Person>| {
        given.change(|given| {
            given.class.assigned.retain(|label, _| !labels.contains(label));
            given.class.assigned.extend(labels.iter().filter_map(|label| Some((label.clone(), student.clone()?))));
        });
    };
    Some(
        view! { <Select label="On the class list, this is" options value=move || chosen.clone() on_change=assign /> }
            .into_any(),
    )
}
