//! A planner's folder, and the command as it is run on the files in it.

use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

use crate::table::Csv;

pub struct Desk(tempfile::TempDir);

pub struct Printed {
    pub status: i32,
    pub out: String,
    pub notes: String,
}

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::Builder::new().disable_cleanup(std::env::var_os("KEEP_FILES").is_some()).tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn copy(&self, name: &str, from_test_data: &str) {
        std::fs::copy(format!("tests/data/{from_test_data}"), self.path(name)).unwrap();
    }

    pub fn run(&self, line: &str) -> Printed {
        let mut command = Command::new(env!("CARGO_BIN_EXE_premarshal"));
        let output = command.current_dir(self.0.path()).args(line.split_whitespace()).output().unwrap();
        let [out, notes] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Printed { status: output.status.code().unwrap(), out, notes }
    }

    /// Saves the plan that the line prints, once the checker has passed it. Returns it, and the notes.
    pub fn plan(&self, name: &str, line: &str) -> (Value, String) {
        let Printed { status, out, notes } = self.run(&format!("{line} --json"));
        assert!(status <= 1, "{line} in {:?}\n{notes}", self.0.path());
        self.write(name, &out);
        assert_eq!(self.run(&format!("check {name}")).status, 0, "{line}");
        (serde_json::from_str(&out).unwrap(), notes)
    }

    pub fn table(&self, line: &str) -> Csv {
        let Printed { status, out, notes } = self.run(line);
        assert_eq!(status, 0, "{line} in {:?}\n{notes}", self.0.path());
        Csv::read(&out)
    }

    pub fn refusal(&self, line: &str) -> String {
        let Printed { status, out, notes } = self.run(line);
        assert_eq!((status, &*out), (2, ""), "{line}\n{notes}");
        notes
    }
}
