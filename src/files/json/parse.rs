//! Parses JSON, and gives the parser's errors their kinds.

use serde::de::DeserializeOwned;
use serde_json::error::Category;

use crate::files::InputError;
use crate::present::notes::{FilePlace, FoundValue, JsonFault, excerpt};

pub(super) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, InputError> {
    let mut reader = serde_json::Deserializer::from_str(text);
    let value = serde_path_to_error::deserialize(&mut reader)
        .map_err(|error| explain(error.inner(), error.path().iter().next().map(|_| error.path().to_string())))?;
    reader.end().map_err(|error| explain(&error, None))?;
    Ok(value)
}

fn explain(error: &serde_json::Error, path: Option<String>) -> InputError {
    let (line, column) = (error.line(), error.column());
    let text = error.to_string();
    let message = text.strip_suffix(&format!(" at line {line} column {column}")).unwrap_or(&text);
    let (cause, path) = match error.classify() {
        Category::Eof => (JsonFault::StopsShort, None),
        Category::Syntax | Category::Io => (JsonFault::Syntax { detail: message.into() }, None),
        Category::Data => (content_fault(message), path),
    };
    InputError::new(cause).at(FilePlace::Json { line, column, path })
}

/// serde_json keeps nothing of an error in the content but serde's message, so that is taken apart, here and only here.
fn content_fault(message: &str) -> JsonFault {
    if let Some((name, known)) =
        message.strip_prefix("unknown field `").and_then(|rest| rest.rsplit_once("`, expected "))
    {
        let known: Vec<&str> = known.split('`').skip(1).step_by(2).collect();
        return match nearest(name, &known) {
            Some(meant) => JsonFault::Misspelt { name: name.into(), meant: meant.into() },
            None => JsonFault::UnknownField { name: name.into(), known: known.into_iter().map(String::from).collect() },
        };
    }
    if let Some(name) = message.strip_prefix("missing field ") {
        return JsonFault::MissingField(name.trim_matches('`').into());
    }
    if let Some(name) = message.strip_prefix("duplicate field ") {
        return JsonFault::RepeatedField(name.trim_matches('`').into());
    }
    let mismatch = message.strip_prefix("invalid ").and_then(|rest| rest.rsplit_once(", expected "));
    let Some((found, wanted)) = mismatch else { return JsonFault::Other { detail: message.into() } };
    let found = match found.split_once(": ").map(|(_, value)| value) {
        None => FoundValue::ListOfWrongLength,
        Some("sequence") => FoundValue::List,
        Some("map") => FoundValue::Object,
        Some(value) => FoundValue::Plain(value.split('`').nth(1).unwrap_or(value.trim_start_matches("string ")).into()),
    };
    JsonFault::Mismatch { found, wanted: wanted.into() }
}

fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let name = excerpt(name, 40).to_lowercase();
    let likeness = known.iter().map(|&field| (strsim::jaro_winkler(&name, field), field));
    likeness.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|&(likeness, _)| likeness > 0.75).map(|(_, field)| field)
}
