//! The teacher's list of homeworks, and the way to bring one in from its link.

use leptos::prelude::*;

use super::desk::Desk;
use crate::files::links::{ListedHomework, homework_from_link};
use crate::present::notes::LinkError;
use crate::web::storage::fragment_in;
use crate::web::widgets::{Entered, TextField, button, confirming_button};

pub fn own_homeworks(desk: Desk) -> AnyView {
    let entry = move |listed: ListedHomework| {
        let (id, label, has_exercises) = (listed.id, listed.label(), !listed.homework.exercises.is_empty());
        let homework = listed.homework.clone();
        view! {
            <li aria-current=move || (desk.editing.get() == id).then_some("true")>
                <span>{label}</span>
                <span class="row">
                    {button("Edit", move || desk.editing.get() != id, move || desk.editing.set(id))}
                    {button("Mark", move || has_exercises, move || desk.mark(&homework))}
                    {confirming_button("Delete", "Delete it and its marks?", "quiet", move || desk.remove(&listed))}
                </span>
            </li>
        }
    };
    let followed = move || {
        let homework = desk.marking.get().filter(|homework| !desk.is_own(homework))?;
        let words = format!("\"{}\" was opened from its link.", homework.title);
        Some(view! { <p class="row">{words} {button("Edit it", || true, move || desk.edit_issued(&homework))}</p> })
    };
    let open_link = move |link: &str| -> Entered {
        if !link.is_empty() {
            let fragment = fragment_in(link);
            desk.edit_issued(&homework_from_link(fragment.split_once('?').ok_or(LinkError::Damaged)?.1)?);
        }
        Ok(())
    };
    let field = move || {
        // A new field for each homework, so that a link that was opened does not stay in it.
        desk.editing.track();
        view! { <TextField label="To edit a homework that you gave out, paste its link" value=String::new() on_change=open_link /> }
    };
    view! {
        <section class="card stack tight" aria-label="Your homeworks">
            <h3>"Your homeworks"</h3>
            <ul class="own-homeworks">{move || desk.listed.get().into_iter().map(entry).collect_view()}</ul>
            {followed}
            {field}
        </section>
    }
    .into_any()
}
