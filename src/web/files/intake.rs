//! Files on their way in. The open job is not touched until they are clear or the user accepts the review.

use std::sync::Arc;
use std::time::Duration;

use futures::future::{AbortHandle, abortable, try_join_all};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;

use crate::files::job::Job;
use crate::files::{Choices, FileReply, FileRequest, InputError, NamedFile, Reading, SourceFiles, TableView};
use crate::model::ship::Terminal;
use crate::present::notes::FileFault;
use crate::web::pause::pause;
use crate::web::state::Store;
use crate::web::widgets::{SpecialCounts, count_special};
use crate::web::workers::ask_files;

/// `None` if there is nothing to show yet.
type Arrival = Result<Option<Reading>, InputError>;

#[derive(Clone, Copy)]
pub(super) struct Intake {
    store: Store,
    /// Of the yard's file or, until that is known, of all that were handed over.
    pub name: RwSignal<String>,
    yard: StoredValue<NamedFile>,
    pub load_list: RwSignal<Option<NamedFile>>,
    /// A load list that came alone. It is in view for as long as it would go with the next inventory.
    pub waiting_list: RwSignal<Option<NamedFile>>,
    pub choices: RwSignal<Choices>,
    pub reading: RwSignal<Reading>,
    /// The latest view of the table. It outlasts a choice that fails, so that the choice can be taken back.
    pub table: RwSignal<Option<TableView>>,
    pub list_table: RwSignal<Option<TableView>>,
    /// The stacks and tiers of the latest block that could be read.
    pub size: RwSignal<Option<(usize, usize)>>,
    pub special: RwSignal<SpecialCounts>,
    pub reviewing: RwSignal<bool>,
    pub pasting: RwSignal<bool>,
    task: RwSignal<Option<AbortHandle>>,
}

/// A file that was dropped on the Homework screen, which reads it in its own way.
#[derive(Clone, Copy)]
pub struct DroppedFile(pub RwSignal<Option<web_sys::File>, LocalStorage>);

/// A table or any text, as lines.
pub async fn lines_of(file: web_sys::File) -> Result<String, InputError> {
    match reply_to(FileRequest::Lines(contents(file).await?)).await? {
        FileReply::Lines(lines) => lines,
        _ => Err(no_answer("The reader gave no answer.")),
    }
}

/// Sets up the state that the file components share.
pub fn start(store: Store) {
    let intake = Intake {
        store,
        name: RwSignal::default(),
        yard: StoredValue::default(),
        load_list: RwSignal::default(),
        waiting_list: RwSignal::default(),
        choices: RwSignal::default(),
        reading: RwSignal::default(),
        table: RwSignal::default(),
        list_table: RwSignal::default(),
        size: RwSignal::default(),
        special: RwSignal::default(),
        reviewing: RwSignal::default(),
        pasting: RwSignal::default(),
        task: RwSignal::default(),
    };
    provide_context(intake);
    provide_context(DroppedFile(RwSignal::new_local(None)));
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

    /// A yard, a load list, or both.
    pub fn take_files(self, list: &web_sys::FileList) {
        let files: Vec<web_sys::File> = (0..list.length()).filter_map(|index| list.get(index)).collect();
        match files.len() {
            0 => {}
            1 | 2 => {
                let names = files.iter().map(web_sys::File::name).collect::<Vec<_>>().join(" and ");
                self.take(names, try_join_all(files.into_iter().map(contents)));
            }
            _ => self.store.warn("Nothing was opened. Give one file, or two: the yard and its load list."),
        }
    }

    pub fn take_text(self, text: String) {
        let file = NamedFile { name: "Pasted table".into(), bytes: text.into_bytes() };
        self.take(file.name.clone(), async { Ok(vec![file]) });
    }

    fn take(self, name: String, files: impl Future<Output = Result<Vec<NamedFile>, InputError>> + 'static) {
        let under_review = self.reviewing.get_untracked().then(|| self.files());
        self.reviewing.set(false);
        self.pasting.set(false);
        self.begin(SourceFiles::default());
        self.name.set(name);
        self.run(async move {
            let mut files = files.await?;
            if files.len() == 1 {
                return self.read_one(files.remove(0), under_review).await;
            }
            let load_list = Some(files.remove(find_load_list(files.clone()).await?.unwrap_or(1)));
            self.waiting_list.set(None);
            self.begin(SourceFiles { yard: files.remove(0), load_list, ..SourceFiles::default() });
            self.ask().await
        });
    }

    /// An inventory goes with the waiting list, and a load list with the inventory `under_review`.
    async fn read_one(self, file: NamedFile, under_review: Option<SourceFiles>) -> Arrival {
        self.begin(SourceFiles { yard: file, load_list: self.waiting_list.get_untracked(), ..SourceFiles::default() });
        let reading = self.ask().await?;
        let is_read = reading.as_ref().is_some_and(|reading| reading.opened.is_some());
        if is_read || find_load_list(vec![self.yard.get_value()]).await?.is_none() {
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

    fn begin(self, SourceFiles { yard, load_list, choices }: SourceFiles) {
        self.name.set(yard.name.clone());
        self.yard.set_value(yard);
        self.load_list.set(load_list);
        self.choices.set(choices);
        self.reading.set(Reading::default());
        self.table.set(None);
        self.list_table.set(None);
        self.size.set(None);
        self.special.set(SpecialCounts::default());
    }

    fn files(self) -> SourceFiles {
        let (load_list, choices) = (self.load_list.get_untracked(), self.choices.get_untracked());
        SourceFiles { yard: self.yard.get_value(), load_list, choices }
    }

    /// Reads the files again with a changed choice.
    pub fn choose(self, change: impl FnOnce(&mut Choices)) {
        self.choices.update(change);
        self.run(self.ask());
    }

    async fn ask(self) -> Arrival {
        let SourceFiles { yard, load_list, choices } = self.files();
        let choices = Box::new(Choices { all_blocks: true, ..choices });
        let reply = reply_to(FileRequest::Read { yard, load_list, choices }).await?;
        let FileReply::Read(reading) = reply else { return Err(no_answer("The reader gave no answer.")) };
        // Taking in a large yard, counting its cargo and drawing it are each enough for one turn of the page.
        pause(Duration::ZERO).await;
        if let Some(yard) = reading.opened.as_ref().map(|opened| &opened.yard) {
            let fullest = &yard.blocks[yard.fullest()];
            self.size.set(Some((fullest.stacks, fullest.max_tiers)));
            self.special.set(count_special(yard.blocks.iter().map(|block| &**block)));
        }
        pause(Duration::ZERO).await;
        Ok(Some(*reading))
    }

    fn run(self, reading: impl Future<Output = Arrival> + 'static) {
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
        let is_clear = reading.is_clear();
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

    /// Opens the yard as it was last read.
    pub fn accept(self) {
        let Some(opened) = self.reading.read_untracked().opened.clone() else { return };
        let (has_own_figures, before) = (opened.figures.is_some(), self.store.terminal.get_untracked());
        let job = Job { source: Some(Arc::new(self.files())), ..self.store.job_for(opened) };
        let terminal = job.figures.terminal;
        self.close();
        window().scroll_to_with_x_and_y(0.0, 0.0);
        if self.store.open_and_show(job) && !has_own_figures {
            carried_over(before, terminal).inspect(|words| self.store.notify(words));
        }
    }

    /// Nothing that was on its way in is used again.
    pub fn close(self) {
        self.cancel();
        self.reviewing.set(false);
        self.pasting.set(false);
        self.waiting_list.set(None);
    }

    fn cancel(self) {
        if let Some(task) = self.task.write().take() {
            task.abort();
        }
    }
}

/// What the new job has of the terminal's figures that were on screen.
fn carried_over(before: Terminal, now: Terminal) -> Option<String> {
    let sentences = [
        (now != Terminal::USUAL).then_some("The terminal's figures that you entered apply to this ship too."),
        before.quay_cranes.map(|_| "The number of quay cranes was the last ship's, and is not carried over."),
    ];
    Some(sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")).filter(|words| !words.is_empty())
}

fn with_list(source: &SourceFiles, list: NamedFile) -> SourceFiles {
    SourceFiles { yard: source.yard.clone(), load_list: Some(list), choices: for_another_list(source.choices.clone()) }
}

fn for_another_list(mut choices: Choices) -> Choices {
    choices.corrections.retain(|correction| !correction.in_load_list);
    Choices { list_columns: Vec::new(), vessel: None, ports: Vec::new(), ..choices }
}

async fn contents(file: web_sys::File) -> Result<NamedFile, InputError> {
    InputError::check_size(file.size() as u64)?;
    let unreadable = |_| InputError::new(FileFault::Unreadable);
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(unreadable)?;
    Ok(NamedFile { name: file.name(), bytes: js_sys::Uint8Array::new(&buffer).to_vec() })
}

async fn find_load_list(files: Vec<NamedFile>) -> Result<Option<usize>, InputError> {
    Ok(if let FileReply::LoadListAt(index) = reply_to(FileRequest::FindLoadList(files)).await? { index } else { None })
}

async fn reply_to(request: FileRequest) -> Result<FileReply, InputError> {
    ask_files(request).await.map_err(no_answer)
}

fn no_answer(cause: impl ToString) -> InputError {
    InputError::new(FileFault::WorkerFailed { detail: cause.to_string() })
}
