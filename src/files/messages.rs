//! What the page asks of the file worker, and what it answers.

use serde::{Deserialize, Serialize};

use super::{Choices, Download, Export, InputError, Reading};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum FileRequest {
    Read {
        name: String,
        #[serde(with = "serde_bytes")]
        bytes: Vec<u8>,
        choices: Box<Choices>,
    },
    Write(Export),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum FileReply {
    Read(Box<Reading>),
    Written(Result<Download, InputError>),
}

#[cfg(feature = "files")]
pub fn answer(request: FileRequest) -> FileReply {
    match request {
        FileRequest::Read { name, bytes, choices } => FileReply::Read(Box::new(super::read(&name, &bytes, &choices))),
        FileRequest::Write(export) => FileReply::Written(super::write(&export)),
    }
}
