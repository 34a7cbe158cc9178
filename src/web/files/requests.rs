//! What the page asks the file worker about files on their way in.

use wasm_bindgen_futures::JsFuture;

use crate::files::{Choices, FileReply, FileRequest, InputError, NamedFile, Profile, Reading, SourceFiles};
use crate::present::notes::FileFault;
use crate::web::workers::ask_files;

/// A table or any text, as lines.
pub async fn lines_of(file: web_sys::File) -> Result<String, InputError> {
    match reply_to(FileRequest::Lines(contents(file).await?)).await? {
        FileReply::Lines(lines) => lines,
        _ => Err(no_answer("The reader gave no answer.")),
    }
}

/// `None` if the file is not meant as one.
pub async fn read_profile(file: &NamedFile) -> Result<Option<Profile>, InputError> {
    if !file.may_be_profile() {
        return Ok(None);
    }
    if let FileReply::Profile(read) = reply_to(FileRequest::Profile(file.clone())).await? {
        read.transpose()
    } else {
        Ok(None)
    }
}

/// Every block that holds something for the ship, unless the choices name one.
pub async fn read_files(source: SourceFiles) -> Result<Reading, InputError> {
    let SourceFiles { yard, load_list, choices } = source;
    match reply_to(FileRequest::Read { yard, load_list, choices: Box::new(Choices { all_blocks: true, ..choices }) })
        .await?
    {
        FileReply::Read(reading) => Ok(*reading),
        _ => Err(no_answer("The reader gave no answer.")),
    }
}

pub async fn contents(file: web_sys::File) -> Result<NamedFile, InputError> {
    InputError::check_size(file.size() as u64)?;
    let unreadable = |_| InputError::new(FileFault::Unreadable);
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(unreadable)?;
    Ok(NamedFile { name: file.name(), bytes: js_sys::Uint8Array::new(&buffer).to_vec() })
}

pub async fn find_load_list(files: Vec<NamedFile>) -> Result<Option<usize>, InputError> {
    Ok(if let FileReply::LoadListAt(index) = reply_to(FileRequest::FindLoadList(files)).await? { index } else { None })
}

async fn reply_to(request: FileRequest) -> Result<FileReply, InputError> {
    ask_files(request).await.map_err(no_answer)
}

fn no_answer(cause: impl ToString) -> InputError {
    InputError::new(FileFault::WorkerFailed { detail: cause.to_string() })
}
