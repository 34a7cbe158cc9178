//! The teacher's homeworks, and which one is being set, done and marked. The browser keeps them.

use leptos::prelude::*;

use crate::files::links::{
    GivenAnswers, HomeworkList, HomeworkPage, ListedHomework, Place, Storage, edition, homework_from_link,
    homework_link,
};
use crate::study::homework::Homework;
use crate::web::state::Store;
use crate::web::storage::{KeptValue, Local, address_with};

const LIST_KEY: &str = "premarshal.homework.list";
/// The older form of the list: one homework.
const DRAFT_KEY: &str = "premarshal.homework.draft";
const DOING_KEY: &str = "premarshal.homework.open";
const MARKING_KEY: &str = "premarshal.homework.marking";
/// In the tab's own storage.
const EDITING_KEY: &str = "premarshal.homework.editing";

#[derive(Clone, Copy)]
pub struct Desk {
    pub page: RwSignal<HomeworkPage>,
    list: KeptValue<HomeworkList>,
    pub(super) listed: Memo<Vec<ListedHomework>>,
    /// The id of the homework that is being set. It is listed from its first change.
    pub(super) editing: RwSignal<u32>,
    pub(super) draft: Memo<Homework>,
    doing: RwSignal<Option<Homework>>,
    pub(super) marking: RwSignal<Option<Homework>>,
    /// What was wrong with the link that was followed.
    pub(super) fault: RwSignal<Option<String>>,
}

/// Drawn from the browser's own source, since codes from different browsers must differ.
pub(super) fn random_number() -> u32 {
    getrandom::u32().unwrap_or_else(|_| js_sys::Date::now() as u64 as u32)
}

/// `id` is a random number, and serves as the seed.
fn blank_homework(id: u32) -> Homework {
    Homework {
        title: "Homework".into(),
        shows_hints: true,
        hint_percent: 20,
        shows_optimum: true,
        seed: id,
        ..Homework::default()
    }
}

impl Desk {
    pub fn new(store: Store) -> Self {
        let on_refusal = move || {
            store.notify(
                "This browser's storage is full or blocked. Keep the students' link: it holds the whole homework.",
            )
        };
        let list = KeptValue::<HomeworkList>::new(LIST_KEY.into(), on_refusal);
        let stored = |key| homework_from_link(&Local::new().read(key)?).ok();
        if stored(DRAFT_KEY).is_some_and(|draft| list.change(|list| _ = list.take_in(&draft, random_number()))) {
            Local::new().remove(DRAFT_KEY);
        }
        let listed = Memo::new(move |_| Vec::from_iter(list.value.read().all()));
        let in_this_tab = Local::of_this_tab().read(EDITING_KEY).and_then(|id| id.parse().ok());
        let newest = || list.value.read_untracked().all().next().map(|newest| newest.id);
        let editing = RwSignal::new(in_this_tab.or_else(newest).unwrap_or_else(random_number));
        Effect::new(move || _ = Local::of_this_tab().write(EDITING_KEY, &editing.get().to_string()));
        Self {
            page: RwSignal::default(),
            list,
            listed,
            editing,
            draft: Memo::new(move |_| {
                list.value.read().get(editing.get()).unwrap_or_else(|| blank_homework(editing.get()))
            }),
            doing: RwSignal::new(stored(DOING_KEY)),
            marking: RwSignal::new(stored(MARKING_KEY).or_else(|| stored(DOING_KEY))),
            fault: RwSignal::default(),
        }
    }

    /// Follows an address. `payload` is what it has after `?`.
    pub fn open(self, page: HomeworkPage, payload: Option<&str>) {
        self.page.set(page);
        self.fault.set(None);
        match (page, payload.map(homework_from_link)) {
            (_, None) => {}
            (HomeworkPage::Set, Some(Ok(homework))) => {
                self.edit_issued(&homework);
                // Or a reload would bring back the homework as it was before the edits.
                let address = address_with(&Place::Homework(page).fragment());
                _ = window()
                    .history()
                    .and_then(|history| history.replace_state_with_url(&history.state()?, "", Some(&address)));
            }
            // A step back to one's own trial of a homework is no wish to mark that one.
            (HomeworkPage::Do, Some(Ok(homework))) if self.doing.get_untracked().as_ref() == Some(&homework) => {}
            (_, Some(Ok(homework))) => {
                self.give(HomeworkPage::Do, &homework);
                self.give(HomeworkPage::Mark, &homework);
            }
            (_, Some(Err(fault))) => {
                self.slot(page).inspect(|(open, _)| open.set(None));
                self.fault.set(Some(fault.to_string()));
            }
        }
    }

    /// The homework that is open on a page, and the key that it is stored under.
    fn slot(self, page: HomeworkPage) -> Option<(RwSignal<Option<Homework>>, &'static str)> {
        match page {
            HomeworkPage::Set => None,
            HomeworkPage::Do => Some((self.doing, DOING_KEY)),
            HomeworkPage::Mark => Some((self.marking, MARKING_KEY)),
        }
    }

    pub(super) fn open_on(self, page: HomeworkPage) -> Option<Homework> {
        self.slot(page)?.0.get()
    }

    fn give(self, page: HomeworkPage, homework: &Homework) {
        let Some((open, key)) = self.slot(page) else { return };
        // If the browser refuses, the link in the address bar still holds it.
        Local::new().write(key, &homework_link(homework));
        open.set(Some(homework.clone()));
    }

    /// A teacher tries the homework that is being set. But Mark takes it only if it has no other.
    pub(super) fn turn_to(self, page: HomeworkPage) {
        let draft = self.draft.get_untracked();
        let is_tried = page == HomeworkPage::Do && self.page.get_untracked() == HomeworkPage::Set;
        if !draft.exercises.is_empty() && (is_tried || untrack(|| self.open_on(page)).is_none()) {
            self.give(page, &draft);
        }
        self.open(page, None);
    }

    /// By way of the address, so that Back leads to the homework before.
    pub(super) fn mark(self, homework: &Homework) {
        _ = window().location().set_hash(&fragment_of(HomeworkPage::Mark, homework));
    }

    /// Whether it, or another version of it, was set in this browser.
    pub(super) fn is_own(self, homework: &Homework) -> bool {
        self.listed.read().iter().any(|listed| listed.homework.seed == homework.seed)
    }

    pub(super) fn edit(self, change: impl FnOnce(&mut Homework)) {
        let (id, before) = (self.editing.get_untracked(), self.draft.get_untracked());
        self.list.change(|list| {
            let mut homework = list.get(id).unwrap_or_else(|| blank_homework(id));
            change(&mut homework);
            list.set(id, &homework, random_number());
        });
        // The other pages follow an edit, unless the version that they show stays listed.
        let is_replaced = self.listed.read_untracked().iter().all(|listed| listed.homework != before);
        for page in [HomeworkPage::Do, HomeworkPage::Mark] {
            if is_replaced && untrack(|| self.open_on(page)).as_ref() == Some(&before) {
                self.give(page, &self.draft.get_untracked());
            }
        }
    }

    pub(super) fn edit_issued(self, homework: &Homework) {
        self.list.change(|list| self.editing.set(list.take_in(homework, random_number())));
    }

    pub(super) fn start_new(self) {
        self.editing.set(random_number());
    }

    /// Its link may now be with students.
    pub(super) fn issue(self, homework: &Homework) {
        let id =
            self.listed.read_untracked().iter().find(|listed| listed.homework == *homework).map(|listed| listed.id);
        id.inspect(|&id| _ = self.list.change(|list| list.issue(id)));
    }

    /// The answers that were given for it go too.
    pub(super) fn remove(self, ListedHomework { id, homework, .. }: &ListedHomework) {
        self.list.change(|list| list.remove(*id));
        if self.listed.read_untracked().iter().all(|other| edition(&other.homework) != edition(homework)) {
            GivenAnswers::migrate(&mut Local::new(), homework);
            Local::new().remove(&GivenAnswers::key(homework));
        }
        for (open, key) in [HomeworkPage::Do, HomeworkPage::Mark].into_iter().filter_map(|page| self.slot(page)) {
            if open.get_untracked().as_ref() == Some(homework) {
                Local::new().remove(key);
                open.set(None);
            }
        }
        if self.editing.get_untracked() == *id {
            self.start_new();
        }
    }

    pub fn fragment(self, page: HomeworkPage) -> String {
        untrack(|| self.open_on(page))
            .map_or_else(|| Place::Homework(page).fragment(), |homework| fragment_of(page, &homework))
    }
}

pub(super) fn fragment_of(page: HomeworkPage, homework: &Homework) -> String {
    format!("{}?{}", Place::Homework(page).fragment(), homework_link(homework))
}
