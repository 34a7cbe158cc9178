//! What was corrected in the review holds for a newer file.

use super::{file, open_both};
use crate::files::{Choices, Correction, NewerFiles, read_files, sources_for};

#[test]
fn a_correction_follows_its_container_until_the_file_mends_it() {
    let correction =
        |in_load_list, row, column, text: &str| Correction { in_load_list, row, column, text: text.into() };
    let choices =
        Choices { corrections: vec![correction(false, 3, 3, "2"), correction(true, 2, 1, "1")], ..Choices::default() };
    let first =
        open_both("container,bay,stack,tier\nA,1,1,1\nB,1,1,two?\nC,1,2,1", "container,order\nA,soon\nB,2", &choices);
    let read_again = |yard: &str, list: &str| {
        let newer = NewerFiles { inventory: Some(file(yard)), load_list: Some(file(list)) };
        let (source, _) = sources_for(newer, &first.yard, &first.handover.answers);
        let reading = read_files(&source.yard, source.load_list.as_ref(), &source.choices);
        (source.choices.corrections, reading.opened.unwrap().block().bays)
    };
    let (corrections, bays) =
        read_again("tier,container,bay,stack\n1,C,1,2\n1,A,1,1\ntwo?,B,1,1", "container,order\nB,2\nA,soon");
    assert_eq!(corrections, [correction(true, 3, 1, "1"), correction(false, 4, 0, "2")]);
    assert_eq!(bays[0].layout().unwrap().blocking(), 1);
    let (corrections, _) =
        read_again("container,bay,stack,tier\nA,1,1,1\nB,1,2,2\nC,1,2,1", "container,order\nA,7\nB,2");
    assert_eq!(corrections, []);
}
