//! The chosen container's length and special cargo.

use leptos::prelude::*;

use super::Editing;
use crate::model::edit::Edit;
use crate::model::yard::{Container, Length, Slot, Special};
use crate::web::widgets::{Checkbox, Select};

pub fn view(editing: Editing, chosen: Memo<Slot>, container: Memo<Option<Container>>) -> AnyView {
    let known = Length::ALL.map(|length| (Some(length), length.to_string()));
    let lengths: Vec<_> = [(None, "Not known".to_owned())].into_iter().chain(known).collect();
    let special = move || container.read().as_ref().map(|container| container.special).unwrap_or_default();
    let class = move |class: Special| {
        view! {
            <Checkbox label=class.label() checked=move || special().has(class)
                on_change=move |is_set| editing.apply(Edit::SetSpecial(chosen.get(), special().with(class, is_set)))
            />
        }
    };
    view! {
        <fieldset class="choices" disabled=move || container.read().is_none()>
            <legend class="visually-hidden">"Length and special cargo"</legend>
            <Select label="Length" inline=true options=lengths value=move || container.read().as_ref()?.length
                on_change=move |length| editing.apply(Edit::SetLength(chosen.get(), length))
            />
            {Special::ALL.map(class)}
        </fieldset>
    }
    .into_any()
}
