//! Opens a session's file, to carry it on or to replay it.

use std::path::PathBuf;

use super::live::Live;
use super::loading::Loading;
use super::replay::Replay;
use super::screen::{Flow, Services};
use crate::session::{Record, Session};

pub fn resume(name: &str, path: PathBuf, services: &Services) -> Flow {
    let resume = move |options| Session::resume(&path, options);
    Loading::open(name, services, resume, |session, services| {
        Flow::open(Live::new(session, services))
    })
}

pub fn replay(name: &str, path: PathBuf, services: &Services) -> Flow {
    let read = move |_| Record::open(&path);
    Loading::open(name, services, read, |record, _| {
        Flow::open(Replay::new(record))
    })
}
