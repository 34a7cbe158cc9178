//! The browser's terminal profiles, as something that views can follow.

use leptos::prelude::*;

use crate::files::links::KeptProfiles;
use crate::files::{Answers, Profile, TableLayout, TableView, profile_json};
use crate::web::storage::Local;
use crate::web::widgets::{file_stem, save_file};

#[derive(Clone, Copy)]
pub(super) struct ProfileShelf {
    changed: Trigger,
}

impl ProfileShelf {
    pub fn new() -> Self {
        let changed = Trigger::new();
        // Another tab's changes.
        window_event_listener_untyped("storage", move |_| changed.notify());
        Self { changed }
    }

    pub fn all(self) -> Vec<Profile> {
        self.changed.track();
        KeptProfiles(Local::new()).all()
    }

    /// One that knows the table's columns. Of several, it is the `preferred` one.
    pub fn knowing(self, table: &TableView, preferred: Option<&str>) -> Option<Profile> {
        let names: Vec<&str> = table.columns.iter().map(|column| column.name.as_str()).collect();
        let knowing = untrack(|| self.all())
            .into_iter()
            .filter(|profile| TableLayout::best_for(&profile.inventories, &names).is_some());
        knowing.min_by_key(|profile| Some(profile.name.as_str()) != preferred)
    }

    /// Keeps a profile that came as a file, and replaces none. Gives it as it is kept, and says what became of it.
    pub fn add(self, profile: Profile) -> (Profile, String) {
        let (mut kept, name) = (KeptProfiles(Local::new()), profile.name.clone());
        let profile = kept.with_free_name(profile);
        let words = match kept.keep(&profile) {
            true if profile.name == name => format!("The terminal profile \"{name}\" is now kept in this browser."),
            true => format!("Another profile is called \"{name}\", so this one is kept as \"{}\".", profile.name),
            false => "This browser cannot keep the profile. Open it together with the yard's files each time.".into(),
        };
        self.changed.notify();
        (profile, words)
    }

    /// Adds the answers to the profile of this name, and says what became of it.
    pub fn remember(self, name: &str, answers: &Answers) -> String {
        let mut kept = KeptProfiles(Local::new());
        let earlier = kept.named(name).or_else(|| answers.choices.profile()).unwrap_or_default();
        let profile = answers.added_to(Profile { name: name.into(), ..earlier });
        if !kept.keep(&profile) {
            Self::download(&profile);
            return "This browser cannot keep the profile, so it was downloaded. Open it together with the yard's files.".into();
        }
        self.changed.notify();
        format!("The terminal profile \"{name}\" is saved in this browser.")
    }

    pub fn forget(self, name: &str) {
        KeptProfiles(Local::new()).forget(name);
        self.changed.notify();
    }

    pub fn download(profile: &Profile) {
        save_file(
            &format!("{}-profile.json", file_stem(&profile.name)),
            "application/json",
            profile_json(profile).as_bytes(),
        );
    }
}
