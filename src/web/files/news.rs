//! Files that bring news of the open job's night: ticked orders, a newer load list and a newer inventory.

use futures::future::try_join_all;
use leptos::prelude::*;

use super::intake::{Arrival, Intake, use_intake};
use super::requests::{contents, find_load_list, read_orders, sources_for};
use crate::files::{InputError, NamedFile, NewerFiles, Reading, SourceFiles};
use crate::web::widgets::file_button;

/// A larger file is an inventory, and is spared a second reading.
const MOST_BYTES_OF_ORDERS: usize = 1_000_000;

#[derive(Clone, Copy)]
pub enum NewsFile {
    TickedOrders,
    LoadList,
    Inventory,
}

impl Intake {
    fn take_news_files(self, kind: NewsFile, files: Vec<web_sys::File>) {
        self.close();
        self.begin(SourceFiles::default());
        self.name.set(files.iter().map(web_sys::File::name).collect::<Vec<_>>().join(" and "));
        self.run(async move {
            let mut files = try_join_all(files.into_iter().map(contents)).await?;
            match kind {
                NewsFile::LoadList => self.read_newer(NewerFiles { inventory: None, load_list: files.pop() }).await,
                NewsFile::Inventory => self.read_newer(NewerFiles { inventory: files.pop(), load_list: None }).await,
                NewsFile::TickedOrders => {
                    let read = try_join_all(files.iter().map(|file| read_orders(file, false))).await?;
                    self.store.take_ticks(&Vec::from_iter(read.into_iter().flatten().flatten()));
                    Ok(None)
                }
            }
        });
    }

    /// For one or two files that are not known apart.
    pub fn plan_again_with(self, mut files: Vec<NamedFile>) {
        self.close();
        self.run(async move {
            let list = find_load_list(files.clone()).await?.or((files.len() > 1).then_some(1));
            let load_list = list.map(|index| files.remove(index));
            self.read_newer(NewerFiles { inventory: files.pop(), load_list }).await
        });
    }

    /// Opens the undecided files as a job of their own.
    pub fn open_undecided(self) {
        let files = self.undecided.get_untracked();
        self.take_as(files[0].name.clone(), async { Ok(files) }, false);
    }

    /// Takes ticked orders out of the files, and holds back tables that may be for the night under way.
    /// Says whether there is still something to open.
    pub async fn take_news(self, files: &mut Vec<NamedFile>) -> Result<bool, InputError> {
        let (mut rows, mut has_orders) = (Vec::new(), false);
        for file in std::mem::take(files) {
            let may_be_orders = file.bytes.len() <= MOST_BYTES_OF_ORDERS && !file.may_be_json();
            match if may_be_orders { read_orders(&file, true).await? } else { None } {
                Some(read) => {
                    has_orders = true;
                    rows.extend(read);
                }
                None => files.push(file),
            }
        }
        if files.iter().any(NamedFile::may_be_json) {
            self.ticked.set_value(rows);
            return Ok(true);
        }
        if has_orders && !self.store.take_ticks(&rows) {
            return Ok(false);
        }
        if (1..=2).contains(&files.len()) && (has_orders || self.store.is_under_way.get_untracked()) {
            self.undecided.set(std::mem::take(files));
        }
        Ok(!files.is_empty())
    }

    /// Whether the user has seen all its doubts in the open job's own files.
    pub fn raises_nothing_new(self, reading: &Reading) -> bool {
        let seen: Vec<String> = self.store.notes.get_untracked().iter().map(ToString::to_string).collect();
        reading.opened.is_some()
            && reading.questions.is_empty()
            && reading.guesses.iter().all(|guess| seen.contains(&guess.note.to_string()))
    }

    async fn read_newer(self, files: NewerFiles) -> Arrival {
        let job = self.store.job.get_untracked();
        let Ok(standing) = job.standing().map_err(|fault| self.store.warn(fault)) else { return Ok(None) };
        let name = files.inventory.as_ref().or(files.load_list.as_ref()).map(|file| file.name.clone());
        let (source, renewal) = sources_for(files, standing.yard, &job).await?;
        self.begin(source);
        self.name.set(name.unwrap_or_default());
        self.renewal.set(Some(renewal));
        self.ask().await
    }
}

#[component]
pub fn NewsPicker(kind: NewsFile) -> impl IntoView {
    let intake = use_intake();
    let (label, multiple) = match kind {
        NewsFile::TickedOrders => ("Ticked orders…", true),
        NewsFile::LoadList => ("Newer load list…", false),
        NewsFile::Inventory => ("Newer inventory…", false),
    };
    file_button(label, multiple, move |files| intake.take_news_files(kind, files))
}

#[component]
pub fn UndecidedFiles() -> impl IntoView {
    let intake = use_intake();
    let names = Memo::new(move |_| {
        intake.undecided.read().iter().map(|file| file.name.clone()).collect::<Vec<_>>().join(" and ")
    });
    let banner = move |names: String| {
        view! {
            <div class="banner notice warning" role="alert">
                <p>{format!("Work on the open plan has begun. What is to be done with {names}?")}</p>
                <button type="button" class="primary" on:click=move |_| intake.plan_again_with(intake.undecided.get())>"Plan the rest of this night"</button>
                <button type="button" on:click=move |_| intake.open_undecided()>"Start another job"</button>
                <button type="button" on:click=move |_| intake.close()>"Cancel"</button>
            </div>
        }
    };
    Effect::new(move || {
        if !names.read().is_empty() {
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    });
    (move || Some(names.get()).filter(|names| !names.is_empty()).map(banner)).into_any()
}
