//! Position codes of many sites, on generated blocks.

use super::*;
use crate::model::yard::{Recipe, generate};

/// From a bay, a stack and a tier.
type Style = fn(u32, usize, usize) -> String;

fn letter(stack: usize) -> char {
    char::from(b'@' + stack as u8)
}

fn base_36(figure: usize) -> char {
    char::from_digit(figure as u32, 36).unwrap().to_ascii_uppercase()
}

fn inventory(block: &Block, style: Style) -> String {
    let mut text = "position,order\n".to_owned();
    for (bay, stacks) in orders(block) {
        for (stack, containers) in (1..).zip(stacks) {
            text.extend((1..).zip(containers).map(|(tier, order)| format!("{},{order}\n", style(bay, stack, tier))));
        }
    }
    text
}

#[test]
fn the_usual_styles_are_cut_rightly_and_written_back() {
    let styles: [Style; 11] = [
        |bay, stack, tier| format!("A1{bay:02}{}{tier}", base_36(stack)),
        |bay, stack, tier| format!("7C{}{}{}{tier}", base_36(bay as usize / 10), bay % 10, base_36(stack)),
        |bay, stack, tier| format!("*4D{bay:03}{stack:02}{tier:02}"),
        |bay, stack, tier| format!("Y-MED-1A{bay:02}{}{tier:02}", letter(stack)),
        |bay, stack, tier| format!("Y-MED-1A{bay:02}{}.{tier}", letter(stack)),
        |bay, stack, tier| format!("A2-{bay:02}-{stack:02}-{tier}"),
        |bay, stack, tier| format!("B12/{bay}/{stack}/{tier}"),
        |bay, stack, tier| format!("C {bay:03} {} {tier}", letter(stack)),
        |bay, stack, tier| format!("E05{bay:02}{stack:02}{tier}"),
        |bay, stack, tier| format!("{bay:02}{stack:02}{tier:02}"),
        |bay, stack, tier| format!("东A1区{bay:02}贝{stack}排{tier}层"),
    ];
    for (index, style) in styles.into_iter().enumerate() {
        for (seed, (bays, first, stacks)) in (0..).zip([(1, 7, 6), (3, 1, 8), (12, 10, 6), (30, 1, 10), (25, 90, 12)]) {
            let mut block = generate(&Recipe { seed, bays, stacks, ..Recipe::default() }).unwrap();
            block.bays.iter_mut().for_each(|bay| bay.number += first - 1);
            if style(first + bays as u32, 1, 1).len() > style(10, 1, 1).len() {
                continue;
            }
            let read = open_with(inventory(&block, style), &Choices::default()).block();
            assert_eq!(inventory(&read, style), inventory(&block, style), "style {index}, seed {seed}");
            assert_eq!(read.site.position_code(first, 2, 3), Some(style(first, 3, 4)), "style {index}, seed {seed}");
        }
    }
}

#[test]
fn an_unknown_style_is_read_by_the_users_pattern() {
    let text = "position,order\n1A07EAST,2\n2A07EAST,1\n1B07EAST,3";
    assert!(faults(text)[0].contains("cut in no known way"));
    let block = open_with(text, &Choices { position_code: Some("tsbbkkkk".into()), ..Choices::default() }).block();
    assert_eq!(orders(&block), [(7, vec![vec![2, 1], vec![3]])]);
    assert_eq!(block.site.position_code(7, 1, 1).unwrap(), "2B07EAST");
}
