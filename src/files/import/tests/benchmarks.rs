//! The literature's formats, on instances made up for these tests.

use super::*;
use crate::model::yard::Rules;

fn open_named(name: &str, text: &str) -> Block {
    let reading = read(name, text.as_bytes(), &Choices::default());
    assert!(reading.is_clear(), "{reading:?}");
    reading.opened.unwrap().block()
}

#[test]
fn counted_stacks_take_their_height_limit_from_custom_or_from_the_name() {
    let even = open_named("data3-2-1.dat", "2 6\n3 2 6 1\n3 5 4 3\n");
    assert_eq!(
        (orders(&even), even.max_tiers, even.rules),
        (vec![(1, vec![vec![2, 6, 1], vec![5, 4, 3]])], 5, Rules::CLASSIC)
    );
    let uneven = "3 3\r\n0 \r\n2 1 2\r\n1 2";
    assert_eq!(open_named("cpmp_3_3_3_2_1_1.bay", uneven).max_tiers, 3);
    assert!(reading(uneven).guesses[0].note.to_string().contains("4 tiers"));
}

#[test]
fn in_labelled_stacks_zero_is_a_real_priority() {
    for text in [
        "Label : one (small)\nWidth : 3\nHeight : 3\nContainers : 3\nStack 1 : 0 2\nStack 2 :\nStack 3 : 1\n",
        "Name: ../one\n\nTiers: 3\nStacks: 3\nContainers: 3\nStack 0: 0    2    \nStack 1: \nStack 2: 1    \n",
    ] {
        let block = open_named("one.bay", text);
        assert_eq!((orders(&block), block.max_tiers), (vec![(1, vec![vec![1, 3], vec![], vec![2]])], 3));
    }
}

#[test]
fn a_whole_block_lists_each_order_twice() {
    let block = open_named(
        "r.txt",
        "R020203_0003_001 2 2 3 3 3\n  1   1   2   3   3   1   1\n  1   2   0\n  2   2   1   2   2\n",
    );
    assert_eq!((orders(&block), block.max_tiers), (vec![(1, vec![vec![3, 1], vec![]]), (2, vec![vec![], vec![2]])], 3));
}

#[test]
fn a_damaged_instance_is_refused() {
    for (text, part) in [
        ("2 4\n2 1 2\n2 3", "Line 3: The stack is said to be 2 high"),
        ("3 4\n2 1 2\n2 3 4", "announces 3 stacks and lists 2"),
        ("2 5\n2 1 2\n2 3 4", "announces 5 containers and lists 4"),
        ("2 4\n2 1 x\n2 3 4", "Line 2: \"x\" is not a whole number"),
        ("Tiers: 3\nStack 1: 1\nStack 3: 2", "Line 3: Stack 3 is out of turn"),
    ] {
        assert!(faults(text)[0].contains(part), "{:?}", faults(text));
    }
}
