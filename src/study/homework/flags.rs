//! What looks damaged, copied or mixed in a class's answers.

use super::{AttemptResult, MarkedAnswer, StudentRow, Submission, Variant, plain_name};
use crate::present::refusals::MarkFlag;

/// For each row.
pub(super) fn flags(rows: &[StudentRow], has_list: bool) -> Vec<Vec<MarkFlag>> {
    let counted = rows.iter().map(|row| {
        let submission = row.answer().submission().filter(|_| row.answer().marks.is_ok())?;
        Some((submission, plain_name(&submission.student)))
    });
    let counted: Vec<_> = counted.collect();
    let of_row = |(index, row): (usize, &StudentRow)| {
        let mut flags = of_answer(row.answer());
        let last = row.attempts.last().filter(|_| row.answer().marks.is_ok());
        flags.extend(last.and_then(|last| last.marks.as_ref().err()).map(|&fault| MarkFlag::LaterUnmarked(fault)));
        flags.extend(likenesses(index, &counted));
        flags.extend(may_be_several(row).then_some(MarkFlag::MayBeSeveral));
        flags.extend((has_list && row.listed.is_none()).then_some(MarkFlag::NotListed));
        flags.extend(row.other_senders.iter().cloned().map(MarkFlag::AlsoFrom));
        flags.sort();
        flags
    };
    rows.iter().enumerate().map(of_row).collect()
}

fn of_answer(answer: &MarkedAnswer) -> Vec<MarkFlag> {
    let (marks, submission) = match (&answer.marks, &answer.handed.submission) {
        (Ok(marks), Ok(submission)) => (marks, submission),
        (Err(fault), _) | (_, Err(fault)) => return vec![MarkFlag::Unmarked(*fault)],
    };
    let is_forged = marks.iter().any(|mark| mark.result == AttemptResult::Illegal);
    // The pages that wrote no edition had only that hint for routes.
    let saw_routes = (1..)
        .zip(marks)
        .filter(|(_, mark)| {
            submission.edition.is_none() && mark.hints > 0 && matches!(mark.variant, Variant::Routes { .. })
        })
        .map(|(number, _)| MarkFlag::SawAllRoutes(number));
    let first_name = Some(&submission.first_name).filter(|first| !is_spelling_of(first, &submission.student));
    saw_routes
        .chain(is_forged.then_some(MarkFlag::BreaksARule))
        .chain(first_name.cloned().map(MarkFlag::OtherFirstName))
        .collect()
}

/// Whether a name was only mended or made longer.
fn is_spelling_of(first: &str, name: &str) -> bool {
    const MOST_SLIPS: usize = 2;
    let (first, name) = (plain_name(first), plain_name(name));
    let slips = MOST_SLIPS.min(name.chars().count() / 3);
    name.contains(&first) || strsim::osa_distance(&first, &name) <= slips
}

/// `counted` has each row's marked code, with its plain name.
fn likenesses(own_row: usize, counted: &[Option<(&Submission, String)>]) -> Vec<MarkFlag> {
    let Some((own, own_name)) = &counted[own_row] else { return Vec::new() };
    let (mut codes, mut names, mut browsers) = (Vec::new(), Vec::new(), Vec::new());
    for (row, other) in counted.iter().enumerate().filter(|&(row, _)| row != own_row) {
        match other {
            Some((other, _)) if other == own => codes.push(row + 1),
            Some((_, name)) if name == own_name => names.push(row + 1),
            Some((other, _)) if other.browser == own.browser => browsers.push(row + 1),
            _ => {}
        }
    }
    let flag = |rows: Vec<usize>, kind: fn(Vec<usize>) -> MarkFlag| (!rows.is_empty()).then(|| kind(rows));
    [flag(codes, MarkFlag::SameCode), flag(names, MarkFlag::SameName), flag(browsers, MarkFlag::SameBrowser)]
        .into_iter()
        .flatten()
        .collect()
}

/// One student may use two browsers. But where only a name joins the attempts, they may be two students'.
fn may_be_several(row: &StudentRow) -> bool {
    let Some(counted) = row.answer().submission() else { return false };
    let rests_on_name =
        |answer: &MarkedAnswer| answer.handed.sender.number.is_empty() && answer.handed.sender.email.is_empty();
    row.attempts.iter().any(|other| {
        other.submission().is_some_and(|code| {
            let is_doubtful = rests_on_name(other)
                || rests_on_name(row.answer())
                || plain_name(&code.student) != plain_name(&counted.student);
            code.browser != counted.browser && is_doubtful
        })
    })
}
