//! The Homework screen: a teacher sets it, a student does it, and the teacher marks it.

mod desk;
mod marks;
mod replay;
mod setting;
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
    let given = Memo::new(move |_| desk.given.get().filter(|homework| !homework.problems.is_empty()));
    let body = move || {
        let page = page.get();
        let homework = if page == HomeworkPage::Set { None } else { given.get() };
        untrack(|| {
            match (page, homework) {
            (HomeworkPage::Set, _) => setting::view(desk),
            (HomeworkPage::Do, Some(homework)) => student::view(homework),
            (HomeworkPage::Mark, Some(homework)) => marks::view(homework),
            (_, None) => view! {
                <p class="notice">"No homework is open. Follow the link that your teacher gave you, or set a homework first."</p>
            }
            .into_any(),
        }
        })
    };
    view! {
        <div class="learn homework">
            <div class="row">
                <Segmented label="Homework" options=pages.map(|(page, name)| (page, name.to_owned())).to_vec()
                    value=move || page.get() on_change=move |page| desk.turn_to(page)
                />
            </div>
            {move || desk.fault.get().map(|fault| view! { <p class="notice bad" role="alert">{fault}</p> })}
            {body}
        </div>
    }
    .into_any()
}
