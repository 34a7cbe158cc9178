//! Makes the files that were read into the open job, with the terminal's figures that apply to it.

use std::sync::Arc;

use leptos::prelude::*;

use super::intake::Intake;
use crate::files::job::Job;
use crate::files::{Answers, Reading};
use crate::model::ship::Terminal;

impl Intake {
    /// Opens the yard as it was last read, or plans the rest of the night by it.
    pub fn accept(self) {
        let Some(opened) = self.reading.read_untracked().opened.clone() else { return };
        if let Some(renewal) = self.renewal.get_untracked() {
            let standing = self.store.job.read_untracked().standing_by(renewal, self.files(), opened);
            self.close();
            return self.store.plan_again_from(standing.map(|(standing, newer)| (standing, Some(newer))));
        }
        let ticked = self.ticked.get_value();
        let (has_own_figures, before) = (opened.figures.is_some(), self.store.terminal.get_untracked());
        let (source, mut job) = (self.files(), self.store.job_for(opened));
        let profile = source.choices.profile().filter(|_| !has_own_figures);
        let in_profile = profile.as_ref().and_then(|profile| profile.loading);
        if let Some(loading) = in_profile {
            // What the user has typed over this same profile stands.
            let typed = Terminal { quay_cranes: loading.quay_cranes, ..before };
            job.figures.terminal = if profile == self.open_profile() { typed } else { loading };
        }
        let carried =
            carried_over(before, job.figures.terminal, in_profile.unwrap_or_default()).filter(|_| !has_own_figures);
        let remembered = self.remember_as.get_untracked().map(|name| {
            let (table, load_list) = (self.table.get_untracked(), self.list_table.get_untracked());
            let reading = Reading { table, load_list, ..self.reading.get_untracked() };
            self.shelf.remember(
                &name,
                &Answers {
                    choices: &source.choices,
                    reading: &reading,
                    yard: &job.yard,
                    terminal: job.figures.terminal,
                },
            )
        });
        self.close();
        window().scroll_to_with_x_and_y(0.0, 0.0);
        let words = remembered.into_iter().chain(carried).collect::<Vec<_>>().join(" ");
        let is_open = self.store.open_and_show(Job { source: Some(Arc::new(source)), ..job });
        if is_open && !ticked.is_empty() {
            self.store.take_ticks(&ticked);
        } else if is_open && !words.is_empty() {
            self.store.notify(words);
        }
    }
}

/// What the new job has of the terminal's figures that were on screen.
fn carried_over(before: Terminal, now: Terminal, usual: Terminal) -> Option<String> {
    let sentences = [
        (now != usual).then_some("The terminal's figures that you entered apply to this ship too."),
        before
            .quay_cranes
            .filter(|_| now.quay_cranes.is_none())
            .map(|_| "The number of quay cranes was the last ship's, and is not carried over."),
    ];
    Some(sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")).filter(|words| !words.is_empty())
}
