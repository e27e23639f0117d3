//! What `decode`, `encode`, `shape` and `deshape` share: a bad line does not stop the rest.

use std::io::{BufWriter, StdoutLock, Write};
use std::path::PathBuf;

use crate::input::{Capture, Captures, Form, JuridicalFile, hex};
use crate::{Error, Outcome, output, terminal};

/// The input of `decode`, `shape` and `deshape`.
#[derive(Debug, clap::Args)]
pub(super) struct Source {
    /// The bits themselves, or a list, log, table, dump or raw file of them
    #[arg(value_name = "HEX|FILE|-")]
    input: PathBuf,
    /// How the bits are written [default: recognised]
    #[arg(long, ignore_case = true)]
    format: Option<Form>,
}

impl Source {
    pub fn open(&self) -> Result<Captures, Error> {
        output::check_input(&self.input)?;
        Captures::open(&self.input, self.format)
    }

    pub fn open_juridical(&self) -> Result<JuridicalFile, Error> {
        output::check_input(&self.input)?;
        JuridicalFile::open(&self.input, self.format)
    }
}

/// Results on standard output, and faults on standard error in the same order.
pub(super) struct Batch {
    pub out: BufWriter<StdoutLock<'static>>,
    outcome: Outcome,
    is_empty: bool,
}

impl Batch {
    pub fn new() -> Self {
        Self { out: terminal::output(), outcome: Outcome::Done, is_empty: true }
    }

    /// Prints a result as a line of hex, or reports why there is none.
    pub fn hex(&mut self, result: Result<Vec<u8>, Error>) -> Result<(), Error> {
        match result {
            Ok(bytes) => Ok(writeln!(self.out, "{}", hex::format(&bytes))?),
            Err(fault) => self.fault(&fault),
        }
    }

    pub fn fault(&mut self, fault: &Error) -> Result<(), Error> {
        self.outcome = Outcome::Failed;
        self.out.flush()?;
        terminal::error(fault);
        Ok(())
    }

    /// Ends one telegram or message. Whoever feeds the input through a pipe may be waiting for it.
    pub fn end_item(&mut self, input_is_drained: bool) -> Result<(), Error> {
        self.is_empty = false;
        if input_is_drained {
            self.out.flush()?;
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Outcome, Error> {
        self.out.flush()?;
        if self.is_empty {
            terminal::warning("the input has no telegram or message");
        }
        Ok(self.outcome)
    }
}

/// Prints a line of hex for each telegram. `convert` is also given a way to warn.
pub(super) fn convert(
    source: &Source,
    mut convert: impl FnMut(&Capture, &dyn Fn(&str)) -> Result<Vec<u8>, String>,
) -> Result<Outcome, Error> {
    let mut input = source.open()?;
    let mut batch = Batch::new();
    while let Some(capture) = input.next_capture()? {
        let warn = |message: &str| terminal::warning(input.error(capture.number, message));
        batch.hex(convert(&capture, &warn).map_err(|fault| input.error(capture.number, fault)))?;
        batch.end_item(input.is_drained())?;
    }
    batch.finish()
}
