//! Small line drawings for buttons. They are decoration: the button carries the name.

use leptos::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Icon {
    Play,
    Pause,
    ToStart,
    Previous,
    Next,
    Close,
    Download,
    Table,
}

pub fn icon(icon: Icon) -> AnyView {
    let (data, filled) = match icon {
        Icon::Play => ("M4.5 3v10l8.5-5z", true),
        Icon::Pause => ("M4.5 3.5h1.5v9h-1.5zM10 3.5h1.5v9H10z", true),
        Icon::ToStart => ("M4 3.5v9M12 3.5 7.5 8l4.5 4.5", false),
        Icon::Previous => ("M10 3.5 5.5 8l4.5 4.5", false),
        Icon::Next => ("M6 3.5 10.5 8 6 12.5", false),
        Icon::Close => ("M4 4l8 8M12 4l-8 8", false),
        Icon::Download => ("M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10", false),
        Icon::Table => ("M2.5 3h11v10h-11zM2.5 6.5h11M6.5 3v10", false),
    };
    view! {
        <svg class="icon" viewBox="0 0 16 16" aria-hidden="true" fill=if filled { "currentColor" } else { "none" }>
            <path d=data />
        </svg>
    }
    .into_any()
}
