//! The teacher gives the students' answers: pasted, or in the course site's files.

use std::time::Duration;

use futures::FutureExt;
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::files::links::{GivenAnswers, HandIn};
use crate::files::{InputError, NamedFile};
use crate::model::words::counted;
use crate::web::files::{DroppedFiles, contents, read_hand_ins};
use crate::web::learn::Answer;
use crate::web::pause::pause;
use crate::web::storage::KeptValue;
use crate::web::widgets::{confirming_button, file_button};

/// More would hold up the page in the box for pasting.
const MOST_BYTES: usize = 2_000_000;
const TYPING_PAUSE: Duration = Duration::from_millis(200);

/// What the pasted text holds. `None` while it is being read.
pub type Pasted = Signal<Option<Result<Vec<HandIn>, InputError>>>;

/// What became of a file, and whether that is a fault.
pub type FileNews = (String, bool);

pub fn pasted_file(text: String) -> NamedFile {
    NamedFile { name: String::new(), bytes: text.into() }
}

pub fn read_pasted(given: KeptValue<GivenAnswers>) -> Pasted {
    let text = Memo::new(move |_| given.value.read().pasted.clone());
    let is_blank = move || text.read().trim().is_empty();
    let read = Answer::to(move || {
        let file = pasted_file(text.get());
        let reading = async move {
            pause(TYPING_PAUSE).await;
            Ok(read_hand_ins(file).await)
        };
        (!is_blank()).then(|| reading.boxed_local())
    });
    Signal::derive(move || if is_blank() { Some(Ok(Vec::new())) } else { read.value.get() })
}

pub fn answers_card(given: KeptValue<GivenAnswers>, pasted: Pasted, progress: AnyView) -> AnyView {
    let (text, news) = (Memo::new(move |_| given.value.read().pasted.clone()), RwSignal::new(Vec::<FileNews>::new()));
    let open = move |files: Vec<web_sys::File>| {
        news.set(Vec::new());
        spawn_local(async move {
            for file in files {
                let name = file.name();
                let read = async { read_hand_ins(contents(file).await?).await }.await;
                // The teacher has gone on to another homework.
                if news.is_disposed() {
                    return;
                }
                let said = read.map(|answers| add_file(given, pasted, &name, answers));
                news.write().push(said.map_or_else(|fault| (format!("{name}: {fault}"), true), |words| (words, false)));
            }
        });
    };
    let DroppedFiles(dropped) = expect_context();
    Effect::watch(move || dropped.get(), move |files, _, _| open(files.clone()), false);
    let paste = move |event: web_sys::Event| {
        let typed = event_target_value(&event);
        if typed.len() <= MOST_BYTES {
            given.change(|given| given.pasted = typed);
        } else {
            event_target::<web_sys::HtmlTextAreaElement>(&event).set_value(&text.get_untracked());
            news.set(vec![("That text is over the limit of 2 MB. Save it as a file, and open that.".into(), true)]);
        }
    };
    let clear = move || {
        given.change(GivenAnswers::clear_answers);
        news.set(Vec::new());
    };
    let has_answers = Memo::new(move |_| given.value.read().has_answers());
    let sources = move || {
        let names = given.value.read().file_names();
        if names.is_empty() {
            "CSV, Excel or zip. You can also drop it here.".into()
        } else {
            format!("Taken in: {}.", names.join(", "))
        }
    };
    view! {
        <section class="card stack tight" aria-label="The codes">
            <label class="field">
                "Paste the students' codes, with any text around them"
                <textarea rows="5" spellcheck="false" wrap="off" prop:value=text on:input=paste></textarea>
            </label>
            {move || pasted.get().and_then(Result::err).map(|fault| view! { <p class="notice warning">"The pasted text: " {fault.to_string()}</p> })}
            <div class="row review-list">
                {file_button("Open the course site's file", true, open)}
                <p class="hint">{sources}</p>
                <Show when=move || has_answers.get()>{confirming_button("Clear", "Clear all the answers?", "push", clear)}</Show>
            </div>
            {move || news.get().into_iter().map(news_view).collect_view()}
            {progress}
        </section>
    }
    .into_any()
}

/// Says what was new in it.
fn add_file(given: KeptValue<GivenAnswers>, pasted: Pasted, name: &str, answers: Vec<HandIn>) -> String {
    let after_pasted = pasted.get_untracked().map_or(usize::MAX, |read| read.map_or(0, |pasted| pasted.len()));
    let (all, mut new) = (answers.len(), 0);
    given.change(|given| new = given.add_file(name, answers, after_pasted));
    format!("{name}: {}, {new} of them new.", counted(all, "answer"))
}

pub fn news_view((words, is_fault): FileNews) -> AnyView {
    let (class, role) = if is_fault { ("notice bad", "alert") } else { ("muted", "status") };
    view! { <p class=class role=role>{words}</p> }.into_any()
}
