//! Notes on a load list, and on how it was joined to the yard.

use serde::{Deserialize, Serialize};
use thiserror::Error;

use super::phrases::{Shortlist, excerpt, quoted};
use crate::model::words::counted;

#[derive(Clone, Debug, PartialEq, Error, Serialize, Deserialize)]
pub enum ListNote {
    #[error("Of its sheets, {} was read.", quoted(.name))]
    SheetRead { name: String },
    #[error("Only its sheet {} was read, though others look like load lists too.", quoted(.name))]
    LikeSheetsUnread { name: String },
    #[error("No column gives the order, so the containers load as they are listed.")]
    InOrderOfRows,
    #[error("The load list gives the order of {} in the yard.", containers(*.count))]
    Joined { count: usize },
    #[error("The load list takes the place of the yard file's own load order.")]
    ReplacesOrder,
    #[error("In the load list but not in the yard's file: {} ({ids}).", containers(.ids.count()))]
    NotInYard { ids: Shortlist<String> },
    #[error("Not in the load list, and so taken to stay behind: {ids}.")]
    TargetsNotListed { ids: Shortlist<String> },
    #[error(
        "Not in the load list, and so taken to stay behind: {} that the yard has for {} ({ids}).",
        containers(.ids.count()),
        excerpt(.vessel, 40)
    )]
    VesselsNotListed { vessel: String, ids: Shortlist<String> },
    #[error("Not in the load list, and so counted as other ships': {}, such as {examples}.", containers(*.count))]
    OthersNotListed { count: usize, examples: Shortlist<String> },
}

fn containers(count: usize) -> String {
    counted(count, "container")
}
