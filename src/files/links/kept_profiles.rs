//! The terminal profiles that the browser keeps, each as its file. Nothing is held in memory, so tabs cannot disagree.

use super::Storage;
use crate::files::{Profile, profile_json, read_profile_json};

const PREFIX: &str = "premarshal.profile.";

pub struct KeptProfiles<S>(pub S);

impl<S: Storage> KeptProfiles<S> {
    /// By name. One that a later release wrote is left alone.
    pub fn all(&self) -> Vec<Profile> {
        let mut names: Vec<String> =
            self.0.keys().iter().filter_map(|key| key.strip_prefix(PREFIX)).map(String::from).collect();
        names.sort_unstable();
        names.iter().filter_map(|name| self.named(name)).collect()
    }

    pub fn named(&self, name: &str) -> Option<Profile> {
        read_profile_json(&self.0.read(&key(name))?).ok()
    }

    /// In the place of any that has its name. Says whether it was stored.
    pub fn keep(&mut self, profile: &Profile) -> bool {
        self.0.write(&key(&profile.name), &profile_json(profile))
    }

    /// A profile from a file, under a name that no different one has here.
    pub fn with_free_name(&self, profile: Profile) -> Profile {
        let named = |number: usize| match number {
            1 => profile.clone(),
            _ => Profile {
                name: format!("{} ({number})", profile.name.chars().take(50).collect::<String>()),
                ..profile.clone()
            },
        };
        let is_free =
            |profile: &Profile| self.0.read(&key(&profile.name)).is_none_or(|kept| kept == profile_json(profile));
        (1..).map(named).find(is_free).unwrap_or_default()
    }

    pub fn forget(&mut self, name: &str) {
        self.0.remove(&key(name));
    }
}

fn key(name: &str) -> String {
    format!("{PREFIX}{name}")
}
