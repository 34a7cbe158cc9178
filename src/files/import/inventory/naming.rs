//! How a site counts its bays, stacks or tiers: from 1 or 0, padded, or by letter.

use super::numbers::{Notation, are_digits, narrow};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Counted {
    Bays,
    Stacks,
    Tiers,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Scheme {
    Plain,
    FromZero,
    /// These letters stand for 1, 2 and so on.
    Letters(Vec<u8>),
    /// 1 to 9, and then A for 10. In a bay's two characters, A0 for 100.
    PastNine,
}

pub(super) struct Naming {
    pub scheme: Scheme,
    /// The width to which figures are padded with zeros, or 0.
    pub digits: usize,
    /// What comes before every figure, as in "R01".
    pub prefix: String,
    notation: Notation,
}

impl Naming {
    /// `in_code` says that the names were cut from position codes, where a letter saves a character.
    pub fn of<'a>(names: impl Iterator<Item = &'a str> + Clone, counted: Counted, in_code: bool) -> Self {
        let names = names.filter(|name| !name.is_empty());
        let prefix = if in_code && counted == Counted::Bays { "" } else { common_prefix(names.clone()) };
        let names = names.map(|name| without_prefix(name, prefix));
        let notation = Notation::of(names.clone());
        let (mut small, mut letters) = ([0usize; 10], [0usize; 26]);
        let (mut figures, mut digits, mut lettered_tens) = (0, 0, false);
        for name in names {
            if let Some(figure) = notation.whole(name) {
                figures += 1;
                small.get_mut(figure as usize).into_iter().for_each(|count| *count += 1);
                if name.len() > 1 && name.starts_with('0') && are_digits(name) {
                    digits = digits.max(name.len());
                }
            } else if let Some(letter) = letter(name) {
                letters[usize::from(letter - b'A')] += 1;
            } else {
                lettered_tens |= past_99(name).is_some();
            }
        }
        let lettered: usize = letters.iter().sum();
        let scheme = match counted {
            Counted::Bays if in_code && lettered_tens => Scheme::PastNine,
            Counted::Bays => Scheme::Plain,
            _ if lettered > figures => Scheme::Letters(alphabet(&letters)),
            _ if lettered > 0 && (in_code || small[9] > 0 && letters[0] > 0) => Scheme::PastNine,
            // The ground tier is never rarer than the one above it. A rare 0 is a slip.
            Counted::Tiers if small[0] >= small[1].max(1) => Scheme::FromZero,
            Counted::Stacks if small[0] > 0 && small[0] * 4 >= small[1] => Scheme::FromZero,
            _ => Scheme::Plain,
        };
        Self { scheme, digits, prefix: prefix.into(), notation }
    }

    /// Stacks and tiers come out counted from 1.
    pub fn number(&self, name: &str) -> Option<u32> {
        let name = without_prefix(name, &self.prefix);
        let figure = self.notation.whole(name);
        match &self.scheme {
            Scheme::Plain => figure,
            Scheme::FromZero => figure?.checked_add(1),
            Scheme::Letters(alphabet) => {
                let letter = letter(name)?;
                (1..).zip(alphabet).find(|&(_, &known)| known == letter).map(|(number, _)| number)
            }
            Scheme::PastNine => {
                figure.or_else(|| letter(name).map(|letter| u32::from(letter - b'A') + 10)).or_else(|| past_99(name))
            }
        }
    }

    /// The names of the first `count` stacks or tiers. Empty if they are just their numbers.
    pub fn names(&self, count: usize) -> Vec<String> {
        if self.scheme == Scheme::Plain && self.digits == 0 && self.prefix.is_empty() {
            return Vec::new();
        }
        let figure = |figure: usize| format!("{}{figure:0width$}", self.prefix, width = self.digits.min(8));
        let name = |number: usize| match &self.scheme {
            Scheme::FromZero => figure(number - 1),
            Scheme::Letters(alphabet) if number <= alphabet.len() => char::from(alphabet[number - 1]).into(),
            Scheme::PastNine if number > 9 => char::from(b'A' + (number - 10) as u8).into(),
            _ => figure(number),
        };
        (1..=count).map(name).collect()
    }
}

/// Of bays, stacks and tiers.
pub(super) fn namings<'a>(names: impl Iterator<Item = [&'a str; 3]> + Clone, in_code: bool) -> [Naming; 3] {
    let parts = [(0, Counted::Bays), (1, Counted::Stacks), (2, Counted::Tiers)];
    parts.map(|(part, counted)| Naming::of(names.clone().map(move |names| names[part]), counted, in_code))
}

fn without_prefix<'a>(name: &'a str, prefix: &str) -> &'a str {
    name.split_at_checked(prefix.len())
        .filter(|(start, _)| start.eq_ignore_ascii_case(prefix))
        .map_or(name, |(_, rest)| rest)
}

fn letter(name: &str) -> Option<u8> {
    match narrow(name).as_bytes() {
        [letter] if letter.is_ascii_alphabetic() => Some(letter.to_ascii_uppercase()),
        _ => None,
    }
}

fn past_99(name: &str) -> Option<u32> {
    let &[tens, units] = name.as_bytes() else { return None };
    Some(char::from(tens).to_digit(36)? * 10 + char::from(units).to_digit(10)?)
}

/// Many sites skip I and O, which look like digits. Planning onto a stack that is not there would be the worse error.
fn alphabet(seen: &[usize; 26]) -> Vec<u8> {
    let is_skipped = |letter: u8| {
        let at = usize::from(letter - b'A');
        b"IO".contains(&letter) && seen[at] == 0 && seen[at..].iter().any(|&count| count > 0)
    };
    (b'A'..=b'Z').filter(|&letter| !is_skipped(letter)).collect()
}

fn common_prefix<'a>(names: impl Iterator<Item = &'a str> + Clone) -> &'a str {
    let prefix = |name: &'a str| name.find(|c: char| c.is_numeric()).map_or("", |at| &name[..at]);
    let first = names.clone().next().map(prefix).filter(|first| first.starts_with(char::is_alphabetic));
    let is_common = |first: &&str| {
        names.clone().filter(|name| prefix(name).eq_ignore_ascii_case(first)).count() * 2 > names.clone().count()
    };
    first.filter(is_common).unwrap_or("")
}
