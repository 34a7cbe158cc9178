//! The Homework screen: a teacher sets it, a student does it, and the teacher marks it.

mod answers;
mod class_list;
mod desk;
mod exercises;
mod limits;
mod list;
mod marks;
mod replay;
mod seat;
mod setting;
mod sources;
mod student;

use leptos::prelude::*;

pub use desk::Desk;

use crate::files::links::HomeworkPage;
use crate::web::widgets::Segmented;

#[component]
pub fn HomeworkScreen() -> impl IntoView {
    let desk = expect_context::<Desk>();
    let page = Memo::new(move |_| desk.page.get());
    let pages =
        [(HomeworkPage::Set, "Set homework"), (HomeworkPage::Do, "Do homework"), (HomeworkPage::Mark, "Mark homework")];
    let open = Memo::new(move |_| desk.open_on(page.get()).filter(|homework| !homework.exercises.is_empty()));
    // Setting and marking are not on a student's way.
    let is_students = Memo::new(move |_| {
        page.get() == HomeworkPage::Do && open.read().as_ref().is_some_and(|homework| !desk.is_own(homework))
    });
    let body = move || {
        let (page, homework) = (page.get(), open.get());
        untrack(|| {
            match (page, homework) {
            (HomeworkPage::Set, _) => setting::view(desk),
            (HomeworkPage::Do, Some(homework)) => student::view(desk, homework),
            (HomeworkPage::Mark, Some(homework)) => marks::view(desk, homework),
            (_, None) => view! {
                <p class="notice">"No homework is open. Follow the link that your teacher gave you, or set a homework first."</p>
            }
            .into_any(),
        }
        })
    };
    view! {
        <div class="learn homework">
            <Show when=move || !is_students.get()>
                <div class="row">
                    <Segmented label="Homework" options=pages.map(|(page, name)| (page, name.to_owned())).to_vec()
                        value=move || page.get() on_change=move |page| desk.turn_to(page)
                    />
                </div>
            </Show>
            {move || desk.fault.get().map(|fault| view! { <p class="notice bad" role="alert">{fault}</p> })}
            {body}
        </div>
    }
    .into_any()
}
