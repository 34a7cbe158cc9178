//! Notes on a load list, and on how it was joined to the yard.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::columns::ColumnTitle;
use super::phrases::{Shortlist, excerpt, quoted, with_commas};
use crate::model::words::counted;

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum ListNote {
    #[error("Of its sheets, {} was read.", quoted(.name))]
    SheetRead { name: String },
    #[error("Only its sheet {} was read, though others look like load lists too.", quoted(.name))]
    LikeSheetsUnread { name: String },
    #[error(
        "No column gives the order, so the rows were taken for it, from the top. If that is not the ship's sequence, \
         the plan sorts the yard for an order that nobody will load in."
    )]
    OrderOfRowsGuessed,
    #[error("The containers load as they are listed, from the top.")]
    InOrderOfRows,
    #[error("The load list gives the order of {} in the yard.", containers(*.count))]
    Joined { count: usize },
    #[error("The load list takes the place of the yard file's own load order.")]
    ReplacesOrder,
    #[error("In the load list but not in the yard's file: {} ({ids}).", containers(.ids.count()))]
    NotInYard { ids: Shortlist<String> },
    #[error("The two files give different weights for {} ({ids}). Those of the load list are used.", containers(.ids.count()))]
    OtherWeights { ids: Shortlist<String> },
    #[error("Not in the load list, and so taken to stay behind: {ids}.")]
    TargetsNotListed { ids: Shortlist<String> },
    #[error(
        "Not in the load list, or with no order there, and so taken to stay behind: {} that the yard has for {} \
         ({ids}). They count as another ship's, so a plan that sends containers away may send them.",
        containers(.ids.count()),
        excerpt(.vessel, 40)
    )]
    VesselsNotListed { vessel: String, ids: Shortlist<String> },
    #[error("Not in the load list, and so counted as other ships': {}, such as {examples}.", containers(*.count))]
    OthersNotListed { count: usize, examples: Shortlist<String> },
}

/// What to know of a load list that is written from a plan.
#[derive(Clone, Debug, PartialEq, Error)]
pub enum NewListNote {
    #[error(
        "A swapped container takes the other's row{}. Every other column follows the container.",
        if .0.is_empty() { String::new() } else { format!(", with its {}", with_commas(.0)) }
    )]
    SlotColumns(Vec<ColumnTitle>),
    #[error("The list has {} that the plan does not hold. Their rows are written as they were.", containers(*.0))]
    NotPlanned(usize),
    #[error(
        "The plan does not hold the whole of a list's own rows, or its load orders have been edited since. So this \
         list has Premarshal's columns, and only the plan's containers."
    )]
    PlainColumns,
    #[error("The list cannot name {}, since the yard gives no number. Column \"where\" gives the place.", containers(*.0))]
    NoNumbers(usize),
    #[error("The load order in this list is a guess.")]
    GuessedOrder,
}

fn containers(count: usize) -> String {
    counted(count, "container")
}
