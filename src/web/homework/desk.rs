//! The homework that is being set, and the one that is being done or marked. The browser keeps both.

use leptos::prelude::*;

use crate::files::links::{HomeworkPage, Place, Storage, homework_from_link, homework_link};
use crate::study::homework::Homework;
use crate::web::state::Store;
use crate::web::storage::Local;

const DRAFT_KEY: &str = "premarshal.homework.draft";
const GIVEN_KEY: &str = "premarshal.homework.open";

#[derive(Clone, Copy)]
pub struct Desk {
    pub page: RwSignal<HomeworkPage>,
    pub(super) draft: RwSignal<Homework>,
    pub(super) given: RwSignal<Option<Homework>>,
    /// What was wrong with the link that was followed.
    pub(super) fault: RwSignal<Option<String>>,
}

/// Drawn from the browser's own source, since codes from different browsers must differ.
pub(super) fn random_number() -> u32 {
    getrandom::u32().unwrap_or_else(|_| js_sys::Date::now() as u64 as u32)
}

pub(super) fn blank_homework() -> Homework {
    Homework {
        title: "Homework".into(),
        shows_hints: true,
        shows_optimum: true,
        seed: random_number(),
        ..Homework::default()
    }
}

impl Desk {
    pub fn new(store: Store) -> Self {
        let stored = |key| homework_from_link(&Local::new().read(key)?).ok();
        let draft = RwSignal::new(stored(DRAFT_KEY).unwrap_or_else(blank_homework));
        let given = RwSignal::new(stored(GIVEN_KEY));
        let keep_draft = move |draft: &Homework, _: Option<&Homework>, _: Option<()>| {
            if !Local::new().write(DRAFT_KEY, &homework_link(draft)) {
                store.notify(
                    "This browser's storage is full or blocked. Keep the students' link: it holds the whole homework.",
                );
            }
        };
        Effect::watch(move || draft.get(), keep_draft, false);
        Self { page: RwSignal::default(), draft, given, fault: RwSignal::default() }
    }

    /// Follows an address. `payload` is what it has after `?`.
    pub fn open(self, page: HomeworkPage, payload: Option<&str>) {
        self.page.set(page);
        self.fault.set(None);
        match payload.map(homework_from_link) {
            Some(Ok(homework)) => self.give(homework),
            Some(Err(fault)) => {
                self.given.set(None);
                self.fault.set(Some(fault.to_string()));
            }
            None => {}
        }
    }

    fn give(self, homework: Homework) {
        // If the browser refuses, the link in the address bar still holds it.
        Local::new().write(GIVEN_KEY, &homework_link(&homework));
        self.given.set(Some(homework));
    }

    /// A teacher who leaves the page for setting homework takes that homework along.
    pub(super) fn turn_to(self, page: HomeworkPage) {
        let draft = self.draft.get_untracked();
        if self.page.get_untracked() == HomeworkPage::Set && !draft.problems.is_empty() {
            self.give(draft);
        }
        self.open(page, None);
    }

    pub fn fragment(self, page: HomeworkPage) -> String {
        let given = self.given.get_untracked().filter(|_| page != HomeworkPage::Set);
        given.map_or_else(|| Place::Homework(page).fragment(), |homework| fragment_of(page, &homework))
    }
}

pub(super) fn fragment_of(page: HomeworkPage, homework: &Homework) -> String {
    format!("{}?{}", Place::Homework(page).fragment(), homework_link(homework))
}
