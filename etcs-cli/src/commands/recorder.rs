//! The juridical data of `run` and `replay`: what is printed, and the file of Subset-027 messages.

use std::io::Write;
use std::path::PathBuf;

use etcs_kernel::Reason;

use crate::output::OutputFile;
use crate::recording::Entry;
use crate::{Error, terminal};

/// The options for juridical data.
#[derive(Debug, Default, clap::Args)]
pub(super) struct Juridical {
    /// Also print the juridical records of Subset-027
    #[arg(long = "juridical", id = "juridical")]
    pub printed: bool,
    /// Write the messages of Subset-027, for etcs decode --kind juridical
    #[arg(long = "juridical-file", id = "juridical_file", value_name = "FILE")]
    pub file: Option<PathBuf>,
    /// What time 0 is in that file, such as 2027-03-01T08:30:00Z [default: the start of 1970]
    #[arg(long = "utc", value_name = "TIME", value_parser = unix_millis, requires = "juridical_file")]
    pub utc_ms: Option<u64>,
}

fn unix_millis(text: &str) -> Result<u64, String> {
    let time = chrono::DateTime::parse_from_rfc3339(text).map_err(|error| {
        format!("{error}; expected a date, a time and its zone, such as 2027-03-01T08:30:00Z")
    })?;
    time.timestamp_millis().try_into().map_err(|_| "expected a time from 1970 on".to_owned())
}

impl Juridical {
    /// Whether the kernel has to give records.
    pub fn is_wanted(&self) -> bool {
        self.printed || self.file.is_some()
    }

    /// Whether `entry` is printed with the other actions.
    pub fn prints(&self, entry: &Entry) -> bool {
        self.printed || !entry.is_juridical()
    }

    /// Begins the file, if one is asked for.
    pub fn recorder(&self) -> Result<Option<Recorder>, Error> {
        let file = self.file.as_ref().map(OutputFile::create).transpose()?;
        Ok(file.map(|file| Recorder { file, result: Ok(()) }))
    }
}

/// A file of messages. It takes nothing more after a failure, so that other outputs are completed.
pub(super) struct Recorder {
    file: OutputFile,
    result: Result<(), Error>,
}

impl Recorder {
    /// Adds the message of `entry`, if it is a record.
    pub fn take(&mut self, entry: &Entry) {
        let seconds = entry.seconds();
        if entry.reason == Some(Reason::RECORDS_LOST) {
            let cause = Reason::RECORDS_LOST.text();
            terminal::warning(format_args!("the juridical file has a gap at {seconds} s: {cause}"));
        }
        self.result = match &entry.juridical {
            Some(Ok(bytes)) if self.result.is_ok() => {
                self.file.write_all(bytes).map_err(|error| self.file.error(&error))
            }
            Some(Err(fault)) => {
                Err(Error::input(format_args!("cannot encode the record at {seconds} s: {fault}")))
            }
            _ => return,
        };
    }

    /// Puts the file in its place, if it is complete.
    pub fn finish(self) -> Result<(), Error> {
        self.result.and_then(|()| self.file.finish())
    }
}
