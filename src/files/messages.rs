//! What the page asks of the file worker, and what it answers.

use serde::{Deserialize, Serialize};

use super::{Choices, Download, Export, InputError, NamedFile, Reading};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum FileRequest {
    /// Which of these, if any, is a load list?
    FindLoadList(Vec<NamedFile>),
    Read {
        yard: NamedFile,
        load_list: Option<NamedFile>,
        choices: Box<Choices>,
    },
    Write(Export),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum FileReply {
    LoadListAt(Option<usize>),
    Read(Box<Reading>),
    Written(Result<Download, InputError>),
}

#[cfg(feature = "files")]
pub fn answer(request: FileRequest) -> FileReply {
    match request {
        FileRequest::FindLoadList(files) => FileReply::LoadListAt(super::import::find_load_list(&files)),
        FileRequest::Read { yard, load_list, choices } => {
            FileReply::Read(Box::new(super::read_files(&yard, load_list.as_ref(), &choices)))
        }
        FileRequest::Write(export) => FileReply::Written(super::write(&export)),
    }
}
