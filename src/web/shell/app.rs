//! The header, the screens and the footer.

use leptos::prelude::*;

use super::notices::Notices;
use crate::model::yard::first_block;
use crate::web::advice::PrintedReport;
use crate::web::compare::CompareScreen;
use crate::web::editor::Editing;
use crate::web::files::{self, FileDialogs, UndecidedFiles, WaitingList};
use crate::web::homework::{Desk, HomeworkScreen};
use crate::web::host::remove_splash;
use crate::web::learn::{Classroom, LearnScreen};
use crate::web::offline::OfflineCopy;
use crate::web::persist::{self, Persistence, ShareButton};
use crate::web::plan::PlanScreen;
use crate::web::ship::{self, ShipReport, ShipScreen};
use crate::web::state::{Screen, Store, use_store};
use crate::web::widgets::end_entries_on_release;

const SCREENS: [(Screen, &str); 5] = [
    (Screen::Plan, "Plan"),
    (Screen::Ship, "Ship"),
    (Screen::Compare, "Compare"),
    (Screen::Learn, "Learn"),
    (Screen::Homework, "Homework"),
];

#[component]
pub fn App() -> impl IntoView {
    let store = Store::new(first_block().clone());
    provide_context(store);
    crate::web::advice::start(store);
    end_entries_on_release();
    files::start(store);
    ship::start(store);
    let classroom = Classroom::new(store);
    let desk = Desk::new(store);
    provide_context(desk);
    provide_context(classroom);
    provide_context(Editing::new(store));
    let is_ready = persist::start(store, classroom, desk);
    // The splash stays until the job is known, so that no other is seen for a moment.
    move || {
        is_ready.get().then(|| {
            remove_splash();
            untrack(|| page(store))
        })
    }
}

fn page(store: Store) -> AnyView {
    let screen = Memo::new(move |_| store.screen.get());
    Effect::new(move || {
        let name = SCREENS.iter().find(|(listed, _)| *listed == screen.get()).map_or("", |(_, name)| name);
        let subject =
            if screen.get() == Screen::Ship { store.yard.read().name.clone() } else { store.block.read().name.clone() };
        document().set_title(&format!("{name}: {subject} · Premarshal"));
    });
    Effect::watch(move || screen.track(), |_, _, _| window().scroll_to_with_x_and_y(0.0, 0.0), false);
    let current = move || match screen.get() {
        Screen::Plan => view! { <PlanScreen /> }.into_any(),
        Screen::Ship => view! { <ShipScreen /> }.into_any(),
        Screen::Compare => view! { <CompareScreen /> }.into_any(),
        Screen::Homework => view! { <HomeworkScreen /> }.into_any(),
        Screen::Learn => view! { <LearnScreen /> }.into_any(),
    };
    view! {
        <Header />
        <main class="screen">
            <Persistence />
            <WaitingList />
            <UndecidedFiles />
            {current}
            <FileDialogs />
            <Notices />
        </main>
        <Footer />
        <PrintedReport />
        <ShipReport />
    }
    .into_any()
}

#[component]
fn Header() -> impl IntoView {
    let current = use_store().screen;
    let tab = move |(screen, name): (Screen, &'static str)| {
        view! {
            <button type="button" aria-current=move || (current.get() == screen).then_some("page")
                on:click=move |_| current.set(screen)
            >{name}</button>
        }
    };
    view! {
        <header class="masthead">
            <h1 translate="no">
                <svg class="logo" viewBox="0 0 16 16" aria-hidden="true">
                    <path fill="var(--series-1)" d="M1 11h6v4H1zM1 6h6v4H1zM9 11h6v4H9z" />
                    <path fill="var(--series-2)" d="M9 2h6v4H9z" />
                </svg>
                "Premarshal"
            </h1>
            <p class="tagline">"Re-stack the export block before the ship loads, so that nothing has to be dug out."</p>
            <nav aria-label="Screens">{SCREENS.map(tab)}</nav>
            <div class="masthead-share"><ShareButton /></div>
        </header>
    }
    .into_any()
}

#[component]
fn Footer() -> impl IntoView {
    view! {
        <footer class="colophon">
            <span>"Everything is worked out in this browser; your files never leave it."</span>
            <span>"After Duan, Zheng and Gan, Processes 11(2):311, 2023."</span>
            <OfflineCopy />
        </footer>
    }
    .into_any()
}
