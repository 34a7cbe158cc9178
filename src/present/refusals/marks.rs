//! Why a student's answer gets no marks, and what a teacher should look at.

/// Rows count from 1, as the table shows them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum MarkFlag {
    #[error(transparent)]
    Unmarked(UnmarkedCode),
    #[error("A later answer was not marked ({0})")]
    LaterUnmarked(UnmarkedCode),
    #[error("An answer breaks a rule: the code was not made by the page")]
    BreaksARule,
    #[error("Same code as no. {}", first_few(.0))]
    SameCode(Vec<usize>),
    #[error("Same name as no. {}", first_few(.0))]
    SameName(Vec<usize>),
    #[error("Made in the same browser as no. {}", first_few(.0))]
    SameBrowser(Vec<usize>),
    #[error("Its attempts come from different browsers: check that they are one student's")]
    MayBeSeveral,
    #[error("A code with this name also came from {0}")]
    AlsoFrom(String),
    #[error("Begun under the name {0}")]
    OtherFirstName(String),
    #[error("One hint showed all the routes of exercise {0}")]
    SawAllRoutes(usize),
    #[error("Not found on the class list")]
    NotListed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum UnmarkedCode {
    #[error("No code in the answer")]
    Absent,
    #[error("Damaged: part of the code is missing or was changed")]
    Damaged,
    #[error("Made by a newer version of Premarshal")]
    Newer,
    #[error("For another homework")]
    OtherHomework,
    #[error("For another version of this homework: mark it with the link that this student had")]
    OtherVersion,
    /// A code with no edition cannot tell which.
    #[error("For another homework, or another version of this one")]
    OtherHomeworkOrVersion,
}

fn first_few(rows: &[usize]) -> String {
    const MOST_NAMED: usize = 5;
    let named = rows.iter().take(MOST_NAMED).map(usize::to_string).collect::<Vec<_>>().join(", ");
    match rows.len().saturating_sub(MOST_NAMED) {
        0 => named,
        more => format!("{named} and {more} more"),
    }
}
