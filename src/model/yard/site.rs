//! How a terminal names its slots.

use serde::{Deserialize, Serialize};

use super::{AWAY, LANE};

const SLOT_PARTS: [&str; 3] = ["bay", "stack", "tier"];

/// The names that the block's file used, kept so that work orders can use them too.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Site {
    /// A position code with `{bay}`, `{stack}` and `{tier}` where their names go.
    pub position: Option<String>,
    /// What comes before each bay's number, as in `B01`.
    pub bay_prefix: String,
    /// Bay numbers are padded with zeros to this width.
    pub bay_digits: usize,
    /// Whether bays past 99 keep to two characters, with `A0` for 100.
    pub bay_letters: bool,
    /// From stack 1. Further stacks count on from the last name.
    pub stack_names: Vec<String>,
    /// From the ground up. Further tiers count on from the last name.
    pub tier_names: Vec<String>,
}

impl Site {
    /// No site pads a bay number wider than this.
    pub const MOST_BAY_DIGITS: usize = 8;

    pub const LANE_NAME: &str = "lane";
    pub const AWAY_NAME: &str = "away";

    pub fn bay_name(&self, number: u32) -> String {
        match char::from_digit(number / 10, 36) {
            Some(tens) if self.bay_letters => format!("{}{}", tens.to_ascii_uppercase(), number % 10),
            _ => format!("{}{number:0width$}", self.bay_prefix, width = self.bay_digits.min(Self::MOST_BAY_DIGITS)),
        }
    }

    /// Stacks and tiers are indices here, from 0.
    pub fn stack_name(&self, index: usize) -> String {
        match index {
            LANE => Self::LANE_NAME.into(),
            AWAY => Self::AWAY_NAME.into(),
            _ => name_at(&self.stack_names, index),
        }
    }

    /// "stack 3", "the lane" or "a truck".
    pub fn stack_in_words(&self, index: usize) -> String {
        match index {
            LANE => "the lane".into(),
            AWAY => "a truck".into(),
            _ => format!("stack {}", self.stack_name(index)),
        }
    }

    pub fn tier_name(&self, tier: usize) -> String {
        name_at(&self.tier_names, tier)
    }

    /// "bay", "stack" and "tier", in the order in which the site's codes have them.
    pub fn slot_parts(&self) -> [&'static str; 3] {
        self.in_code_order(SLOT_PARTS)
    }

    /// As a driver's sheet has it, with the names apart so that they can be read at a glance: "05 E 02".
    pub fn slot_in_parts(&self, bay: u32, stack: usize, tier: usize) -> String {
        match stack {
            LANE => format!("Lane {}", self.tier_name(tier)),
            AWAY => "Truck".into(),
            _ => self.in_code_order([&self.bay_name(bay), &self.stack_name(stack), &self.tier_name(tier)]).join(" "),
        }
    }

    fn in_code_order<'a>(&self, parts: [&'a str; 3]) -> [&'a str; 3] {
        let mut order = [0, 1, 2];
        order.sort_by_key(|&part| {
            self.position.as_ref().and_then(|code| code.find(&format!("{{{}}}", SLOT_PARTS[part])))
        });
        order.map(|part| parts[part])
    }

    /// The site's own code for a slot, if its file had such codes.
    pub fn position_code(&self, bay: u32, stack_index: usize, tier: usize) -> Option<String> {
        let code = self.position.as_ref()?.replacen("{bay}", &self.bay_name(bay), 1);
        if matches!(stack_index, LANE | AWAY) {
            return Some(self.stack_name(stack_index));
        }
        Some(code.replacen("{stack}", &self.stack_name(stack_index), 1).replacen("{tier}", &self.tier_name(tier), 1))
    }
}

/// A plan may use stacks and tiers that the file did not, and their names should be in the same style.
fn name_at(names: &[String], index: usize) -> String {
    let counted_on = |last: &String| {
        let steps = index + 1 - names.len();
        let (prefix, figure) = last.split_at(last.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        match last.as_bytes() {
            &[letter @ b'A'..=b'Z'] => (letter..=b'Z').nth(steps).map(|letter| char::from(letter).to_string()),
            _ => Some(format!("{prefix}{:01$}", usize::from(figure.parse::<u8>().ok()?) + steps, figure.len().min(8))),
        }
    };
    names.get(index).cloned().or_else(|| counted_on(names.last()?)).unwrap_or_else(|| (index + 1).to_string())
}

#[cfg(test)]
mod tests {
    use super::Site;

    #[test]
    fn slots_that_the_file_never_used_are_named_in_its_style() {
        let site = Site {
            position: Some("1A{bay}{stack}{tier}".into()),
            bay_prefix: String::new(),
            bay_digits: 2,
            bay_letters: true,
            stack_names: vec!["A".into(), "B".into()],
            tier_names: vec!["01".into()],
        };
        assert_eq!(site.position_code(4, 1, 0).unwrap(), "1A04B01");
        assert_eq!(site.position_code(116, 3, 4).unwrap(), "1AB6D05");
        assert_eq!(Site::default().stack_name(9), "10");
    }
}
