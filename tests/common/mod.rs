//! Runs the command on files that a test has written.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

/// The exit status, and all that it printed.
pub fn run(words: &[&str]) -> (Option<i32>, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_premarshal")).args(words).output().unwrap();
    (output.status.code(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

/// Returns the file's path.
pub fn json_file(folder: &Path, name: &str, content: &Value) -> String {
    let path = folder.join(name);
    std::fs::write(&path, content.to_string()).unwrap();
    path.to_str().unwrap().to_owned()
}

/// The JSON that comes before the notes.
pub fn json_in(printed: &str) -> Value {
    serde_json::Deserializer::from_str(printed).into_iter().next().unwrap().unwrap()
}
