//! What the page asks of the file worker, and what it answers.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::links::HandIn;
use super::{
    Choices, Download, Export, InputError, KeptAnswers, NamedFile, NewerFiles, OrderRow, Profile, Reading, Renewal,
    SourceFiles,
};
use crate::model::ship::Yard;
use crate::model::yard::Block;
use crate::study::homework::Person;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum FileRequest {
    /// Which of these, if any, is a load list?
    FindLoadList(Vec<NamedFile>),
    Read {
        yard: NamedFile,
        load_list: Option<NamedFile>,
        choices: Box<Choices>,
    },
    /// Is this a terminal profile?
    Profile(NamedFile),
    /// Students' answers to a homework.
    HandIns(NamedFile),
    ClassList(NamedFile),
    /// Ticked work orders. With the flag, only if the file surely holds them.
    Orders(NamedFile, bool),
    /// How are these to be read, for this yard as it stands? An older job has its files in place of their answers.
    Newer {
        files: NewerFiles,
        yard: Yard,
        answers: Box<KeptAnswers>,
        first_files: Option<Box<SourceFiles>>,
    },
    Write(Export),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum FileReply {
    LoadListAt(Option<usize>),
    /// One of the yard's blocks. They come before their reading, one by one, so that none holds up the page for long.
    Block(Arc<Block>),
    Read(Box<Reading>),
    Profile(Option<Result<Profile, InputError>>),
    HandIns(Result<Vec<HandIn>, InputError>),
    ClassList(Result<Vec<Person>, InputError>),
    Orders(Result<Option<Vec<OrderRow>>, InputError>),
    Newer(Box<SourceFiles>, Renewal),
    Written(Result<Download, InputError>),
}

#[cfg(feature = "files")]
pub fn answer(request: FileRequest, reply: &dyn Fn(FileReply)) {
    match request {
        FileRequest::FindLoadList(files) => reply(FileReply::LoadListAt(super::import::find_load_list(&files))),
        FileRequest::Read { yard, load_list, choices } => {
            let mut reading = super::read_files(&yard, load_list.as_ref(), &choices);
            reading
                .opened
                .iter_mut()
                .flat_map(|opened| opened.yard.blocks.drain(..))
                .map(FileReply::Block)
                .for_each(reply);
            reply(FileReply::Read(Box::new(reading)));
        }
        FileRequest::Profile(file) => reply(FileReply::Profile(super::read_profile(&file.bytes))),
        FileRequest::HandIns(file) => reply(FileReply::HandIns(super::import::read_hand_ins(&file))),
        FileRequest::ClassList(file) => reply(FileReply::ClassList(super::import::read_class_list(&file))),
        FileRequest::Orders(file, only_if_sure) => reply(FileReply::Orders(super::read_orders(&file, only_if_sure))),
        FileRequest::Newer { files, yard, answers, first_files } => {
            let read_again = first_files.and_then(|first| {
                let choices = Choices { all_blocks: true, ..first.choices };
                Some(super::read_files(&first.yard, first.load_list.as_ref(), &choices).opened?.handover.answers)
            });
            let (source, renewal) = super::sources_for(files, &yard, &read_again.unwrap_or(*answers));
            reply(FileReply::Newer(Box::new(source), renewal));
        }
        FileRequest::Write(export) => reply(FileReply::Written(super::write(&export))),
    }
}
