//! Files on their way in. The open job is not touched until they are clear or the user accepts the review.

use std::sync::Arc;
use std::time::Duration;

use futures::future::{AbortHandle, abortable, try_join_all};
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::profile_shelf::ProfileShelf;
use super::requests::{contents, find_load_list, read_files, read_profile};
use crate::files::{
    Choices, InputError, NamedFile, OrderRow, Profile, Reading, Renewal, SequenceChoice, SourceFiles, TableView,
    profile_json,
};
use crate::model::yard::{Block, limits};
use crate::web::pause::pause;
use crate::web::state::Store;
use crate::web::widgets::{SpecialCounts, count_special};

const TOO_MANY_FILES: &str =
    "Nothing was opened. Give one file, or two: the yard and its load list. A terminal profile may come with them.";

/// A ticked sheet from each driver, and the yard's files.
const MOST_FILES: usize = limits::CRANES + 3;

/// `None` if there is nothing to show yet.
pub(super) type Arrival = Result<Option<Reading>, InputError>;

#[derive(Clone, Copy)]
pub(super) struct Intake {
    pub store: Store,
    /// Of the yard's file or, until that is known, of all that were handed over.
    pub name: RwSignal<String>,
    yard: StoredValue<NamedFile>,
    pub load_list: RwSignal<Option<NamedFile>>,
    /// A load list that came alone. It is in view for as long as it would go with the next inventory.
    pub waiting_list: RwSignal<Option<NamedFile>>,
    /// Tables that came while a night is under way. Only the user knows whether they are news of it.
    pub undecided: RwSignal<Vec<NamedFile>>,
    /// Set while the files being read are newer ones for the open job.
    pub renewal: RwSignal<Option<Renewal>>,
    /// Ticked orders that came with their plan, until that is open.
    pub ticked: StoredValue<Vec<OrderRow>>,
    pub choices: RwSignal<Choices>,
    pub reading: RwSignal<Reading>,
    /// The latest view of the table. It outlasts a choice that fails, so that the choice can be taken back.
    pub table: RwSignal<Option<TableView>>,
    pub list_table: RwSignal<Option<TableView>>,
    /// Those of the latest yard that could be read.
    pub blocks: RwSignal<Vec<Arc<Block>>>,
    pub special: RwSignal<SpecialCounts>,
    pub shelf: ProfileShelf,
    /// The profile that the answers go into when the yard is opened.
    pub remember_as: RwSignal<Option<String>>,
    pub reviewing: RwSignal<bool>,
    pub pasting: RwSignal<bool>,
    task: RwSignal<Option<AbortHandle>>,
}

/// Files that were dropped on the Homework screen, which reads them in its own way.
#[derive(Clone, Copy)]
pub struct DroppedFiles(pub RwSignal<Vec<web_sys::File>, LocalStorage>);

/// Sets up the state that the file components share.
pub fn start(store: Store) {
    let intake = Intake {
        store,
        name: RwSignal::default(),
        yard: StoredValue::default(),
        load_list: RwSignal::default(),
        waiting_list: RwSignal::default(),
        undecided: RwSignal::default(),
        renewal: RwSignal::default(),
        ticked: StoredValue::default(),
        choices: RwSignal::default(),
        reading: RwSignal::default(),
        table: RwSignal::default(),
        list_table: RwSignal::default(),
        blocks: RwSignal::default(),
        shelf: ProfileShelf::new(),
        remember_as: RwSignal::default(),
        special: RwSignal::default(),
        reviewing: RwSignal::default(),
        pasting: RwSignal::default(),
        task: RwSignal::default(),
    };
    provide_context(intake);
    provide_context(DroppedFiles(RwSignal::new_local(Vec::new())));
    // A slow file must not replace a job that was chosen after it.
    store.on_new_job(move || intake.close());
}

pub(super) fn use_intake() -> Intake {
    expect_context()
}

impl Intake {
    pub fn is_busy(self) -> bool {
        self.task.read().is_some()
    }

    /// A part of the table's view that changes only when that part does, so that controls keep the focus.
    pub fn of_table<T: Default + PartialEq + Send + Sync + 'static>(self, part: fn(&TableView) -> T) -> Memo<T> {
        Memo::new(move |_| self.table.read().as_ref().map(part).unwrap_or_default())
    }

    /// A yard, a load list, a terminal profile, or any of them together.
    pub fn take_files(self, files: Vec<web_sys::File>) {
        match files.len() {
            0 => {}
            1..=MOST_FILES => {
                let names = files.iter().map(web_sys::File::name).collect::<Vec<_>>().join(" and ");
                self.take(names, try_join_all(files.into_iter().map(contents)));
            }
            _ => self.store.warn(TOO_MANY_FILES),
        }
    }

    pub fn take_text(self, text: String) {
        let file = NamedFile { name: "Pasted table".into(), bytes: text.into_bytes() };
        self.take(file.name.clone(), async { Ok(vec![file]) });
    }

    fn take(self, name: String, files: impl Future<Output = Result<Vec<NamedFile>, InputError>> + 'static) {
        self.take_as(name, files, true);
    }

    pub fn take_as(
        self,
        name: String,
        files: impl Future<Output = Result<Vec<NamedFile>, InputError>> + 'static,
        may_be_news: bool,
    ) {
        let under_review =
            (self.reviewing.get_untracked() && self.renewal.get_untracked().is_none()).then(|| self.files());
        self.undecided.set(Vec::new());
        self.ticked.set_value(Vec::new());
        self.reviewing.set(false);
        self.pasting.set(false);
        self.begin(SourceFiles::default());
        self.name.set(name);
        self.run(async move {
            let mut files = files.await?;
            if may_be_news && !self.take_news(&mut files).await? {
                return Ok(None);
            }
            let profile = self.take_profile(&mut files).await?;
            let choices = Choices { profile: profile.as_ref().map(profile_json), ..Choices::default() };
            match (files.len(), under_review) {
                (0, None) => Ok(None),
                (0, Some(source)) => {
                    self.begin(SourceFiles {
                        choices: Choices { profile: choices.profile, ..source.choices },
                        ..source
                    });
                    self.reviewing.set(true);
                    self.ask().await
                }
                (1, under_review) => self.read_one(files.remove(0), choices, under_review).await,
                (2, _) => {
                    let load_list = Some(files.remove(find_load_list(files.clone()).await?.unwrap_or(1)));
                    self.waiting_list.set(None);
                    self.begin(SourceFiles { yard: files.remove(0), load_list, choices });
                    self.ask_and_offer_profile().await
                }
                _ => {
                    self.store.warn(TOO_MANY_FILES);
                    Ok(None)
                }
            }
        });
    }

    /// Takes a terminal profile out of the files, and keeps it.
    async fn take_profile(self, files: &mut Vec<NamedFile>) -> Result<Option<Profile>, InputError> {
        for at in 0..files.len() {
            let Some(profile) = read_profile(&files[at]).await? else { continue };
            files.remove(at);
            let (profile, words) = self.shelf.add(profile);
            self.store.notify(words);
            return Ok(Some(profile));
        }
        Ok(None)
    }

    /// A profile that knows the table is tried, in the review: another terminal may have the same system.
    async fn ask_and_offer_profile(self) -> Arrival {
        let reading = self.ask().await?;
        let last = self.open_profile().map(|profile| profile.name);
        let table = reading
            .as_ref()
            .and_then(|reading| reading.table.as_ref())
            .filter(|_| self.choices.read_untracked().profile.is_none());
        let Some(profile) = table.and_then(|table| self.shelf.knowing(table, last.as_deref())) else {
            return Ok(reading);
        };
        self.choices.write().profile = Some(profile_json(&profile));
        let reading = self.ask().await;
        self.reviewing.set(true);
        reading
    }

    /// The one that the open job was read with.
    pub fn open_profile(self) -> Option<Profile> {
        self.store.job.read_untracked().source.as_ref()?.choices.profile()
    }

    /// An inventory goes with the waiting list, and a load list with the inventory `under_review`.
    async fn read_one(self, file: NamedFile, choices: Choices, under_review: Option<SourceFiles>) -> Arrival {
        self.begin(SourceFiles { yard: file, load_list: self.waiting_list.get_untracked(), choices });
        let reading = self.ask_and_offer_profile().await?;
        let is_read = reading.as_ref().is_some_and(|reading| reading.opened.is_some());
        if is_read || self.reviewing.get_untracked() || find_load_list(vec![self.yard.get_value()]).await?.is_none() {
            return Ok(reading);
        }
        let list = self.yard.get_value();
        self.waiting_list.set(Some(list.clone()));
        let Some(under_review) = under_review else {
            window().scroll_to_with_x_and_y(0.0, 0.0);
            return Ok(None);
        };
        self.begin(with_list(&under_review, list));
        // It stays in review, where the user sees which two files have been joined.
        self.reviewing.set(true);
        self.ask().await
    }

    pub fn use_list_with_open_yard(self) {
        let source = self.store.job.read_untracked().source.clone();
        let Some((source, list)) = source.zip(self.waiting_list.write().take()) else { return };
        self.begin(with_list(&source, list));
        self.run(self.ask());
    }

    /// For a table that was taken for a list because its positions were not recognised.
    pub fn review_list_as_yard(self) {
        let Some(yard) = self.waiting_list.write().take() else { return };
        self.begin(SourceFiles { yard, ..SourceFiles::default() });
        self.reviewing.set(true);
        self.run(self.ask());
    }

    /// Reads the yard under review with this load list, whatever it looks like, or with none.
    pub fn set_load_list(self, file: Option<web_sys::File>) {
        self.run(async move {
            let list = match file {
                Some(file) => Some(contents(file).await?),
                None => None,
            };
            self.load_list.set(list);
            self.renewal.update(|renewal| renewal.iter_mut().for_each(|renewal| renewal.keeps_list = false));
            self.waiting_list.set(None);
            self.list_table.set(None);
            self.choices.set(for_another_list(self.choices.get_untracked()));
            self.ask().await
        });
    }

    /// Shows how the open yard was read.
    pub fn review_again(self) {
        let Some(files) = self.store.job.read_untracked().source.clone() else { return };
        self.waiting_list.set(None);
        self.begin(SourceFiles::clone(&files));
        self.reviewing.set(true);
        self.run(self.ask());
    }

    pub fn begin(self, SourceFiles { yard, load_list, choices }: SourceFiles) {
        self.renewal.set(None);
        self.name.set(yard.name.clone());
        self.yard.set_value(yard);
        self.load_list.set(load_list);
        self.choices.set(choices);
        self.reading.set(Reading::default());
        self.table.set(None);
        self.list_table.set(None);
        self.blocks.set(Vec::new());
        self.remember_as.set(None);
        self.special.set(SpecialCounts::default());
    }

    pub fn files(self) -> SourceFiles {
        let (load_list, choices) = (self.load_list.get_untracked(), self.choices.get_untracked());
        SourceFiles { yard: self.yard.get_value(), load_list, choices }
    }

    /// Reads the files again with a changed choice.
    pub fn choose(self, change: impl FnOnce(&mut Choices)) {
        self.choices.update(change);
        self.run(self.ask());
    }

    pub async fn ask(self) -> Arrival {
        let reading = read_files(self.files()).await?;
        // Taking in a large yard, counting its cargo and drawing it are each enough for one turn of the page.
        pause(Duration::ZERO).await;
        if let Some(yard) = reading.opened.as_ref().map(|opened| &opened.yard) {
            self.blocks.set(yard.blocks.clone());
            self.special.set(count_special(yard.blocks.iter().map(|block| &**block)));
        }
        pause(Duration::ZERO).await;
        Ok(Some(reading))
    }

    pub fn run(self, reading: impl Future<Output = Arrival> + 'static) {
        self.cancel();
        let (reading, task) = abortable(reading);
        self.task.set(Some(task));
        spawn_local(async move {
            let Ok(reading) = reading.await else { return };
            self.task.set(None);
            if let Some(reading) = reading.unwrap_or_else(|fault| Some(fault.into())) {
                self.show(reading);
            }
        });
    }

    fn show(self, mut reading: Reading) {
        for (view, latest) in [(self.table, reading.table.take()), (self.list_table, reading.load_list.take())] {
            if latest.is_some() {
                view.set(latest);
            }
        }
        let is_clear =
            reading.is_clear() || self.renewal.get_untracked().is_some() && self.raises_nothing_new(&reading);
        // With no table and no block there is nothing to look over or to change.
        let has_table = self.table.read_untracked().is_some() || self.list_table.read_untracked().is_some();
        let dead_end = reading.faults.first().filter(|_| !has_table).cloned();
        self.reading.set(reading);
        match dead_end {
            _ if self.reviewing.get_untracked() => {}
            Some(fault) => self.store.warn(format!("{} was not opened. {}", self.name.get_untracked(), fault.error)),
            None if is_clear => self.accept(),
            None => self.reviewing.set(true),
        }
    }

    /// Nothing that was on its way in is used again.
    pub fn close(self) {
        self.cancel();
        self.reviewing.set(false);
        self.pasting.set(false);
        self.waiting_list.set(None);
        self.undecided.set(Vec::new());
        self.renewal.set(None);
        self.ticked.set_value(Vec::new());
    }

    fn cancel(self) {
        if let Some(task) = self.task.write().take() {
            task.abort();
        }
    }
}

fn with_list(source: &SourceFiles, list: NamedFile) -> SourceFiles {
    SourceFiles { yard: source.yard.clone(), load_list: Some(list), choices: for_another_list(source.choices.clone()) }
}

fn for_another_list(mut choices: Choices) -> Choices {
    choices.corrections.retain(|correction| !correction.in_load_list);
    choices.set_vessel(None);
    Choices { list_columns: Vec::new(), sequence: SequenceChoice::Unsaid, ..choices }
}
