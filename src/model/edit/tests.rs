use super::*;
use crate::model::random::{below, rng};
use crate::model::yard::{Bay, BayContent, Block, InvalidBlock, Layout, Recipe, Slot, Time, generate};

fn block() -> Block {
    let layout = Layout::from_orders(&[vec![1, 3, 2], vec![0], vec![]]);
    let bays = vec![
        Bay { number: 1, content: layout.into() },
        Bay { number: 5, content: BayContent::Work(Time::from_secs(600)) },
    ];
    Block { stacks: 3, max_tiers: 3, ..Block::new("Test", bays) }
}

fn slot(stack: usize, tier: usize) -> Slot {
    Slot { stack, tier }
}

#[test]
fn each_edit_does_what_it_says() {
    for (edit, stacks, words) in [
        (Edit::Add { stack: 2, order: 7 }, [vec![1, 3, 2], vec![0], vec![7]], "added container 7 to stack 3"),
        (Edit::Remove(slot(0, 0)), [vec![3, 2], vec![0], vec![]], "removed container 1 from stack 1"),
        (
            Edit::Move { from: slot(0, 1), to: slot(1, 2) },
            [vec![1, 2], vec![0, 3], vec![]],
            "moved container 3 to stack 2, tier 2",
        ),
        (
            Edit::Move { from: slot(0, 0), to: slot(0, 2) },
            [vec![3, 2, 1], vec![0], vec![]],
            "moved container 1 to stack 1, tier 3",
        ),
        (
            Edit::Renumber(slot(0, 1), 0),
            [vec![1, 0, 2], vec![0], vec![]],
            "changed container 3 to another ship's container",
        ),
        (Edit::Empty, [vec![], vec![], vec![]], "gave the bay empty stacks"),
    ] {
        let mut block = block();
        let done = History::default().apply(&mut block, 1, edit).unwrap().unwrap();
        assert_eq!(block.bays[0].layout(), Some(&Layout::from_orders(&stacks)), "{edit:?}");
        assert_eq!(done.words, words);
    }
}

#[test]
fn a_container_keeps_its_id_when_renumbered_and_moved() {
    let (mut block, mut history) = (block(), History::default());
    let Some(layout) = block.bays[0].layout_mut() else { unreachable!() };
    layout.stacks[0].containers[0].id = Some("ABCU1234560".into());
    history.apply(&mut block, 1, Edit::Renumber(slot(0, 0), 9)).unwrap();
    history.apply(&mut block, 1, Edit::Move { from: slot(0, 0), to: slot(2, 0) }).unwrap();
    let moved = &block.bays[0].layout().unwrap().stacks[2].containers[0];
    assert_eq!((moved.order, moved.id.as_deref()), (Some(9), Some("ABCU1234560")));
}

#[test]
fn a_refusal_names_its_cause_and_changes_nothing() {
    for (bay, edit, cause) in [
        (1, Edit::Add { stack: 0, order: 4 }, "height limit of 3"),
        (1, Edit::Move { from: slot(1, 0), to: slot(0, 0) }, "height limit of 3"),
        (1, Edit::Remove(slot(2, 0)), "Stack 3, tier 1 is empty"),
        (1, Edit::Lock { stack: 3, locked: true }, "no stack 4"),
        (2, Edit::Empty, "no bay 2"),
        (5, Edit::Add { stack: 0, order: 1 }, "no stack 1"),
        (5, Edit::SetWork(Time::from_secs(-1)), "Give a time from 0"),
    ] {
        let (mut edited, mut history) = (block(), History::default());
        let refusal = history.apply(&mut edited, bay, edit).unwrap_err();
        assert!(refusal.to_string().contains(cause), "{refusal}");
        assert_eq!((edited, history.can_undo()), (block(), false));
    }
}

#[test]
fn undo_and_redo_retrace_any_run_of_edits() {
    let rng = &mut rng(1);
    let mut block = generate(&Recipe { bays: 3, ..Recipe::default() }).unwrap();
    let (mut history, mut states) = (History::default(), vec![block.clone()]);
    while states.len() < 200 {
        let (from, to) = (slot(below(rng, 8), below(rng, 4)), slot(below(rng, 8), below(rng, 4)));
        let edit = match below(rng, 40) {
            0 => Edit::SetWork(Time::from_secs(60)),
            1..4 => Edit::Empty,
            4..20 => Edit::Add { stack: to.stack, order: below(rng, 9) as u32 },
            20..24 => Edit::Remove(from),
            24..28 => Edit::Renumber(from, 4),
            28..32 => Edit::Lock { stack: to.stack, locked: below(rng, 2) == 0 },
            _ => Edit::Move { from, to },
        };
        if let Ok(Some(_)) = history.apply(&mut block, 1 + below(rng, 3) as u32, edit) {
            assert_ne!(Some(&block), states.last());
            states.push(block.clone());
        }
        assert_eq!(Some(&block), states.last());
    }
    for state in states.iter().rev().skip(1) {
        history.undo(&mut block).unwrap();
        assert_eq!(&block, state);
    }
    assert_eq!(history.undo(&mut block), Ok(None));
    for state in &states[1..] {
        history.redo(&mut block).unwrap();
        assert_eq!(&block, state);
    }
    assert!(!history.can_redo());
}

#[test]
fn a_new_edit_ends_redo() {
    let (mut block, mut history) = (block(), History::default());
    history.apply(&mut block, 1, Edit::Empty).unwrap();
    history.undo(&mut block).unwrap();
    assert!(history.can_redo());
    history.apply(&mut block, 1, Edit::Lock { stack: 0, locked: true }).unwrap();
    assert!(!history.can_redo());
}

#[test]
fn undo_waits_while_the_old_bay_would_break_the_height_limit() {
    let (mut edited, mut history) = (block(), History::default());
    history.apply(&mut edited, 1, Edit::Remove(slot(0, 2))).unwrap();
    edited.max_tiers = 2;
    assert!(matches!(history.undo(&mut edited), Err(RefusedEdit::Block(InvalidBlock::StackTooHigh { .. }))));
    edited.max_tiers = 3;
    history.undo(&mut edited).unwrap();
    assert_eq!(edited, block());
}

#[test]
fn typed_figures_are_read_or_refused() {
    assert_eq!(parse_order(" 12 "), Ok(12));
    for text in ["", "-1", "1.5", "abc", "99999999999"] {
        assert!(parse_order(text).is_err(), "{text}");
    }
    for (text, seconds) in [("24", 1440), ("2,5", 150), ("0", 0), ("1h30m", 5400), ("90 s", 90)] {
        assert_eq!(parse_work(text), Ok(Time::from_secs(seconds)), "{text}");
    }
    for text in ["", "-3", "1,000", "soon"] {
        assert!(parse_work(text).is_err(), "{text}");
    }
}

#[test]
fn cargo_is_edited_and_outlasts_a_new_order() {
    use crate::model::yard::{Bay, Block, Layout, Length, Slot, Special, Specials};
    let mut layout = Layout::from_orders(&[&[1][..], &[]]);
    layout.stacks[1].mark_unknown();
    let mut block = Block { stacks: 2, ..Block::new("", vec![Bay { number: 1, content: layout.into() }]) };
    let (slot, mut history) = (Slot { stack: 0, tier: 0 }, History::default());
    for edit in [
        Edit::SetLength(slot, Some(Length::Feet40)),
        Edit::SetSpecial(slot, Specials::from_iter([Special::Reefer])),
        Edit::Renumber(slot, 7),
        Edit::Add { stack: 0, order: 2 },
        Edit::Lock { stack: 1, locked: false },
    ] {
        history.apply(&mut block, 1, edit).unwrap();
    }
    let described: Vec<_> = block.containers().map(|container| (container.order, container.handling())).collect();
    assert_eq!(described, [(Some(7), "40 ft, reefer".into()), (Some(2), "40 ft".into())]);
    assert_eq!(block.bays[0].layout().unwrap().stacks[1].lock_word(), None);
}
