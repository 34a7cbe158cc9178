//! Writes a minimising model as LP text. Variables are continuous and at least 0 unless declared binary.

use crate::model::yard::limits;

/// CPLEX reads no line past 560 characters.
const LINE: usize = 120;

/// A coefficient and a variable's name.
pub type Term = (f64, String);

/// The model has passed the limit on a file's size.
pub struct TooLarge;

#[derive(Default)]
pub struct LpText {
    rows: String,
    binaries: String,
}

impl LpText {
    pub fn at_most(&mut self, name: &str, terms: impl IntoIterator<Item = Term>, bound: f64) -> Result<(), TooLarge> {
        self.row(name, terms, "<=", bound)
    }

    pub fn at_least(&mut self, name: &str, terms: impl IntoIterator<Item = Term>, bound: f64) -> Result<(), TooLarge> {
        self.row(name, terms, ">=", bound)
    }

    pub fn equal(&mut self, name: &str, terms: impl IntoIterator<Item = Term>, value: f64) -> Result<(), TooLarge> {
        self.row(name, terms, "=", value)
    }

    pub fn binary(&mut self, name: &str) {
        append(&mut self.binaries, name);
    }

    pub fn finish(self, comments: &[String], objective: &str, terms: impl IntoIterator<Item = Term>) -> String {
        let mut text: String = comments.iter().map(|line| format!("\\ {line}\n")).collect();
        text += "Minimize\n";
        append_sum(&mut text, objective, terms);
        text += &format!("\nSubject To\n{}", self.rows);
        if !self.binaries.is_empty() {
            text += &format!("Binaries\n{}\n", self.binaries);
        }
        text + "End\n"
    }

    /// No variable may appear in `terms` twice, and one at least must have a coefficient.
    fn row(
        &mut self,
        name: &str,
        terms: impl IntoIterator<Item = Term>,
        relation: &str,
        bound: f64,
    ) -> Result<(), TooLarge> {
        append_sum(&mut self.rows, name, terms);
        append(&mut self.rows, &format!("{relation} {}", number(bound)));
        self.rows.push('\n');
        if self.rows.len() + self.binaries.len() > limits::FILE_BYTES { Err(TooLarge) } else { Ok(()) }
    }
}

fn append_sum(text: &mut String, name: &str, terms: impl IntoIterator<Item = Term>) {
    append(text, &format!("{name}:"));
    for (coefficient, variable) in terms.into_iter().filter(|&(coefficient, _)| coefficient != 0.0) {
        let sign = if coefficient < 0.0 { '-' } else { '+' };
        match coefficient.abs() {
            1.0 => append(text, &format!("{sign} {variable}")),
            size => append(text, &format!("{sign} {} {variable}", number(size))),
        }
    }
}

fn append(text: &mut String, words: &str) {
    let line_length = text.len() - text.rfind('\n').map_or(0, |end| end + 1);
    text.push_str(if line_length + words.len() >= LINE { "\n   " } else { " " });
    text.push_str(words);
}

/// Every figure is a whole number of milliseconds. Adding zero turns -0 into 0.
fn number(value: f64) -> f64 {
    (value * 1000.0).round() / 1000.0 + 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_model_is_written_section_by_section() {
        let mut model = LpText::default();
        let terms = [(1.0, "x".into()), (-0.1 - 0.2, "y".into()), (0.0, "z".into())];
        assert!(model.at_least("row", terms, -0.0).is_ok());
        model.binary("y");
        assert_eq!(
            model.finish(&["Note".into()], "cost", [(2.0, "x".into())]),
            "\\ Note\nMinimize\n cost: + 2 x\nSubject To\n row: + x - 0.3 y >= 0\nBinaries\n y\nEnd\n"
        );
    }

    #[test]
    fn long_rows_are_wrapped() {
        let text = LpText::default().finish(&[], "cost", (0..500).map(|index| (1.0, format!("x{index}"))));
        assert!(text.lines().count() > 20 && text.lines().all(|line| line.len() <= LINE));
    }
}
