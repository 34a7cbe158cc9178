//! What the page asks the file worker about files on their way in.

use wasm_bindgen_futures::JsFuture;

use crate::files::job::Job;
use crate::files::links::HandIn;
use crate::files::{
    Choices, FileReply, FileRequest, InputError, KeptAnswers, NamedFile, NewerFiles, OrderRow, Profile, Reading,
    Renewal, SequenceChoice, SizeLimit, SourceFiles,
};
use crate::model::ship::Yard;
use crate::present::notes::FileFault;
use crate::study::homework::Person;
use crate::web::workers::ask_files;

pub async fn read_hand_ins(file: NamedFile) -> Result<Vec<HandIn>, InputError> {
    match reply_to(FileRequest::HandIns(file)).await? {
        FileReply::HandIns(hand_ins) => hand_ins,
        _ => Err(no_answer("The reader gave no answer.")),
    }
}

pub async fn read_class_list(file: NamedFile) -> Result<Vec<Person>, InputError> {
    match reply_to(FileRequest::ClassList(file)).await? {
        FileReply::ClassList(list) => list,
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
    let choices = Box::new(Choices { all_blocks: true, sequence: sequence_in_page(&choices), ..choices });
    match reply_to(FileRequest::Read { yard, load_list, choices }).await? {
        FileReply::Read(reading) => Ok(*reading),
        _ => Err(no_answer("The reader gave no answer.")),
    }
}

/// The page guesses no load order until it is asked to.
pub fn sequence_in_page(choices: &Choices) -> SequenceChoice {
    match choices.sequence {
        SequenceChoice::Unsaid if choices.ports.is_empty() => SequenceChoice::NoGuess,
        chosen => chosen,
    }
}

pub async fn contents(file: web_sys::File) -> Result<NamedFile, InputError> {
    let size = file.size() as u64;
    if size > SizeLimit::Foreign.bytes() {
        let start = file.slice_with_i32_and_i32(0, SizeLimit::START_BYTES as i32).map_err(unreadable)?;
        SizeLimit::of(&bytes_of(&start).await?).check(size)?;
    }
    Ok(NamedFile { name: file.name(), bytes: bytes_of(&file).await? })
}

async fn bytes_of(blob: &web_sys::Blob) -> Result<Vec<u8>, InputError> {
    Ok(js_sys::Uint8Array::new(&JsFuture::from(blob.array_buffer()).await.map_err(unreadable)?).to_vec())
}

fn unreadable(_: wasm_bindgen::JsValue) -> InputError {
    InputError::new(FileFault::Unreadable)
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

/// With `only_if_sure`, a file that may be something else gives `None`. Each row's place names the file.
pub async fn read_orders(file: &NamedFile, only_if_sure: bool) -> Result<Option<Vec<OrderRow>>, InputError> {
    let FileReply::Orders(rows) = reply_to(FileRequest::Orders(file.clone(), only_if_sure)).await? else {
        return Err(no_answer("The reader gave no answer."));
    };
    Ok(rows?.map(|rows| rows.into_iter().map(|row| row.in_file(&file.name)).collect()))
}

/// How newer files are to be read for this job, whose `yard` stands so.
pub async fn sources_for(files: NewerFiles, yard: Yard, job: &Job) -> Result<(SourceFiles, Renewal), InputError> {
    let lacks_answers = |first: &&SourceFiles| {
        *job.answers == KeptAnswers::default() && (first.load_list.is_some() || first.choices != Choices::default())
    };
    let first_files = job.source.as_deref().filter(lacks_answers).cloned().map(Box::new);
    match reply_to(FileRequest::Newer { files, yard, answers: Box::new(KeptAnswers::clone(&job.answers)), first_files })
        .await?
    {
        FileReply::Newer(source, renewal) => Ok((*source, renewal)),
        _ => Err(no_answer("The reader gave no answer.")),
    }
}
