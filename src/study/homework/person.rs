//! A student as a course site, a chat or a class list names them, and whether two such are one.

use serde::{Deserialize, Serialize};

/// Any part may be empty. The browser stores it: add to it, but never rename.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub struct Person {
    pub name: String,
    pub number: String,
    pub email: String,
}

/// What two people share. The surer comes last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum InCommon {
    /// But their addresses differ, as a private one differs from the school's.
    NameOnly,
    Name,
    NumberOrEmail,
}

/// A person, spelt so that equal parts are equal text.
pub(super) struct PersonKey {
    /// Starting from each of its words in turn, since some lists put the family name first.
    names: Vec<String>,
    number: String,
    email: String,
}

/// A name with no regard to letter case and spaces.
pub fn plain_name(student: &str) -> String {
    student.to_lowercase().split_whitespace().collect()
}

impl Person {
    /// Fewer digits are a course, a group or a row's number.
    const LEAST_DIGITS: usize = 4;

    /// From text such as "Ana Ruiz 20231234".
    pub fn typed(text: &str) -> Self {
        let is_email =
            |run: &&str| run.split_once('@').is_some_and(|(user, host)| !user.is_empty() && host.contains('.'));
        let email =
            text.split(|c: char| !c.is_ascii_alphanumeric() && !"@._-+'".contains(c)).find(is_email).unwrap_or("");
        let rest = text.replacen(email, "", 1);
        let number = rest.split(|c: char| !c.is_ascii_alphanumeric()).find(|run| Self::is_number(run)).unwrap_or("");
        let name = rest.replacen(number, "", 1);
        let name = name.trim_matches(|c: char| c.is_whitespace() || "()<>[]\"-,;:".contains(c));
        Self { name: name.into(), number: number.into(), email: email.into() }
    }

    pub fn is_number(text: &str) -> bool {
        text.chars().filter(char::is_ascii_digit).count() >= Self::LEAST_DIGITS
    }

    pub fn is_unknown(&self) -> bool {
        *self == Self::default()
    }

    /// All that is known: "Ana Ruiz, 20231234".
    pub fn label(&self) -> String {
        let parts = [&self.name, &self.number, &self.email].map(String::as_str);
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
    }

    /// Takes from `other` what is not yet known.
    pub fn complete(&mut self, other: &Self) {
        for (own, others) in
            [(&mut self.name, &other.name), (&mut self.number, &other.number), (&mut self.email, &other.email)]
        {
            if own.is_empty() {
                own.clone_from(others);
            }
        }
    }

    pub(super) fn key(&self) -> PersonKey {
        let lower: String = self.name.to_lowercase().chars().filter_map(without_accent).collect();
        let words: Vec<&str> = lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        PersonKey {
            names: (0..words.len()).map(|first| words[first..].concat() + &words[..first].concat()).collect(),
            // A spreadsheet drops the zeros in front of a number.
            number: plain_name(&self.number).replace('-', "").trim_start_matches('0').into(),
            email: self.email.to_lowercase(),
        }
    }
}

/// Students often type their names without the accents that the class list has.
fn without_accent(letter: char) -> Option<char> {
    const FAMILIES: &str = "aàáâãäåāăąạảấầậắằặ cçćč dďđ eèéêëēėęěẹẻẽếềểễệ gğ iìíîïīıị lł nñńň oòóôõöøōőơọốồộớờợ rř sśşšș tťţț \
                            uùúûüūůűưụứừự yýÿỳ zźżž";
    let plain = || FAMILIES.split(' ').find(|family| family.contains(letter)).and_then(|family| family.chars().next());
    match letter {
        '\u{300}'..='\u{36f}' => None,
        _ if letter.is_ascii() => Some(letter),
        _ => plain().or(Some(letter)),
    }
}

impl PersonKey {
    /// Whether both have a name, and it is not the same.
    pub fn is_named_unlike(&self, other: &Self) -> bool {
        !self.names.is_empty() && !other.names.is_empty() && !self.names.iter().any(|name| other.names.contains(name))
    }

    pub fn in_common_with(&self, other: &Self) -> Option<InCommon> {
        let agree = |own: &String, others: &String| (!own.is_empty() && !others.is_empty()).then(|| own == others);
        // A short number, typed for a name, is read as a name.
        let is_typed = |one: &Self, other: &Self| one.number.is_empty() && one.names.contains(&other.number);
        match (agree(&self.number, &other.number), agree(&self.email, &other.email)) {
            (Some(true), _) | (_, Some(true)) => Some(InCommon::NumberOrEmail),
            _ if is_typed(self, other) || is_typed(other, self) => Some(InCommon::NumberOrEmail),
            (Some(false), _) => None,
            _ if !self.names.iter().any(|name| other.names.contains(name)) => None,
            (None, Some(false)) => Some(InCommon::NameOnly),
            (None, None) => Some(InCommon::Name),
        }
    }

    /// The one on the list who is surely this person. `None` if nobody fits, or two fit equally well.
    pub fn place_in(&self, list: &[Self]) -> Option<usize> {
        let mut fits: Vec<_> =
            list.iter().enumerate().filter_map(|(place, listed)| Some((self.in_common_with(listed)?, place))).collect();
        fits.sort_unstable();
        let (surest, place) = fits.pop()?;
        fits.last().is_none_or(|&(next, _)| next < surest).then_some(place)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typed_text_is_parted_into_name_number_and_address() {
        for (text, parts) in [
            ("Ana Ruiz", ["Ana Ruiz", "", ""]),
            ("张三20231234", ["张三", "20231234", ""]),
            ("s1234567 - Bo", ["Bo", "s1234567", ""]),
            ("Bo Li <b2023001@example.org>", ["Bo Li", "", "b2023001@example.org"]),
        ] {
            let Person { name, number, email } = Person::typed(text);
            assert_eq!([name, number, email], parts);
        }
    }

    #[test]
    fn a_student_is_found_on_the_list_only_if_one_fits() {
        let list = ["Ruiz, Ana 00451", "Li Wei 2001", "Li Wei 2002", "Example, Bo 7001 bo@example.org", "张三 8001"];
        let list = list.map(|text| Person::typed(text).key());
        for (text, place) in [
            ("ana RUIZ", Some(0)),
            ("Ána Ru\u{301}iz", Some(0)),
            ("451", Some(0)),
            ("Ana Ruiz 9999", None),
            ("Li Wei", None),
            ("Wei 2002", Some(2)),
            ("examplebo", Some(3)),
            ("BO@example.org", Some(3)),
            ("Bo Example bo@home.example", Some(3)),
            ("张 三", Some(4)),
            ("", None),
        ] {
            assert_eq!(Person::typed(text).key().place_in(&list), place, "{text}");
        }
    }
}
