//! Parses JSON, and words its errors for the person who wrote the file.

use serde::de::DeserializeOwned;

use crate::files::InputError;
use crate::present::notes::{excerpt, quoted};

pub(super) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, InputError> {
    let mut reader = serde_json::Deserializer::from_str(text);
    let value = serde_path_to_error::deserialize(&mut reader)
        .map_err(|error| explain(error.inner(), &error.path().to_string()))?;
    reader.end().map_err(|error| explain(&error, "."))?;
    Ok(value)
}

fn explain(error: &serde_json::Error, path: &str) -> InputError {
    let (line, column) = (error.line(), error.column());
    let text = error.to_string();
    let message = text.strip_suffix(&format!(" at line {line} column {column}")).unwrap_or(&text);
    let place = format!("Line {line}, column {column}");
    if error.is_eof() {
        return InputError::new("The JSON stops short.", "Close its brackets, or copy the whole file again.").at(place);
    }
    if error.is_syntax() {
        let cause = format!("This is not valid JSON: {message}.");
        return InputError::new(cause, "Check the commas, quotes and brackets there.").at(place);
    }
    explain_content(message).at(if path == "." { place } else { format!("{place} ({})", excerpt(path, 80)) })
}

fn explain_content(message: &str) -> InputError {
    if let Some((name, known)) =
        message.strip_prefix("unknown field `").and_then(|rest| rest.rsplit_once("`, expected "))
    {
        let known: Vec<&str> = known.split('`').skip(1).step_by(2).collect();
        let remedy = match nearest(name, &known) {
            Some(meant) => format!("Did you mean \"{meant}\"?"),
            None => format!("Remove it, or use one of: {}.", known.join(", ")),
        };
        return InputError::new(format!("There is no field {}.", quoted(name)), remedy);
    }
    if let Some(name) = message.strip_prefix("missing field ") {
        return InputError::new(format!("The field {} is missing.", quoted(name.trim_matches('`'))), "Add it.");
    }
    if let Some(name) = message.strip_prefix("duplicate field ") {
        return InputError::new(format!("The field {} is given twice.", quoted(name.trim_matches('`'))), "Keep one.");
    }
    let mismatch = message.strip_prefix("invalid ").and_then(|rest| rest.rsplit_once(", expected "));
    let Some((found, wanted)) = mismatch else { return InputError::new(excerpt(message, 300), "") };
    let found = match found.split_once(": ").map(|(_, value)| value) {
        None => "A list of this length".into(),
        Some("sequence") => "A list".into(),
        Some("map") => "An object".into(),
        Some(value) => {
            format!("The value {}", excerpt(value.split('`').nth(1).unwrap_or(value.trim_start_matches("string ")), 40))
        }
    };
    InputError::new(format!("{found} does not belong here."), format!("Give {wanted}."))
}

fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let name = excerpt(name, 40).to_lowercase();
    let likeness = known.iter().map(|&field| (strsim::jaro_winkler(&name, field), field));
    likeness.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|&(likeness, _)| likeness > 0.75).map(|(_, field)| field)
}
