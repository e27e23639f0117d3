//! Plays a [tape] to a kernel, and writes a line for each call. The host, the Cortex-M and the
//! big-endian processor all run this code, so their transcripts must be the same.
//!
//! A line is `CALL ANSWER STACK INSTRUCTIONS`. The answer is in hex, in the format of `postcard`,
//! which depends on neither word size nor byte order.

#![no_std]

pub mod on_board;
pub mod tape;
mod transcript;

use core::fmt;
use core::mem::MaybeUninit;

use etcs_kernel::juridical::MAX_BYTES;
use etcs_kernel::{Action, Config, InvalidConfig, Kernel};

use tape::Step;
use transcript::Transcript;

/// The UTC of the kernel's time 0. Any that needs more than 32 bits will do.
const EPOCH_UNIX_MILLIS: u64 = 1_800_000_000_000;

/// What a call has taken, where a machine can tell.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cost {
    /// The depth of the stack.
    pub stack_bytes: u32,
    /// How many were executed.
    pub instructions: u32,
}

/// What differs between the processors.
pub trait Machine {
    /// Makes a call.
    fn measure<T>(&mut self, call: impl FnOnce() -> T) -> (T, Cost);

    /// Adds to the transcript.
    fn write(&mut self, text: &[u8]);
}

/// Why a tape was not played to its end.
#[derive(Debug)]
pub enum Error {
    /// It is damaged, or an answer cannot be written down.
    Format(postcard::Error),
    /// The configuration is not valid.
    Config(InvalidConfig),
    /// A record has no message of Subset-027.
    Record(etcs_language::Error),
}

impl From<postcard::Error> for Error {
    fn from(error: postcard::Error) -> Self {
        Self::Format(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Format(error) => write!(f, "the tape or an answer: {error}"),
            Self::Config(invalid) => write!(f, "config.{invalid}"),
            Self::Record(error) => write!(f, "a record: {error}"),
        }
    }
}

impl core::error::Error for Error {}

fn next<'a>(tape: &mut &'a [u8]) -> Result<Step<'a>, Error> {
    let step;
    (step, *tape) = postcard::take_from_bytes(tape)?;
    Ok(step)
}

/// Plays `tape` to a new kernel in `place`.
pub fn play(
    tape: &[u8],
    place: &mut MaybeUninit<Kernel>,
    machine: &mut impl Machine,
) -> Result<(), Error> {
    let mut out = Transcript(machine);
    let (config, mut tape): (Config, _) = postcard::take_from_bytes(tape)?;
    let (kernel, cost) = out.0.measure(|| on_board::new(place, &config));
    let kernel = kernel.map_err(Error::Config)?;
    out.line("new", &(), cost)?;
    let mut buffer = [0; MAX_BYTES];
    loop {
        match next(&mut tape)? {
            Step::End => return Ok(out.line("end", &(), Cost::default())?),
            Step::Reset => {
                let ((), cost) = out.0.measure(|| kernel.reset(config.clone()));
                out.line("reset", &(), cost)?;
            }
            Step::Shaped(bytes) => {
                let (user, cost) = out.0.measure(|| on_board::deshape(bytes));
                out.line("deshape", &user.as_ref().ok().map(|it| it.as_bytes()), cost)?;
            }
            Step::Event(now, ref input) => {
                let (actions, cost) = out.0.measure(|| on_board::handle(kernel, now, input));
                out.each(input.name(), actions.clone(), cost)?;
                for action in actions {
                    let Action::Record(record) = action else { continue };
                    let (bytes, cost) =
                        out.0.measure(|| on_board::record(record, EPOCH_UNIX_MILLIS, &mut buffer));
                    out.line("record", &bytes.map_err(Error::Record)?, cost)?;
                }
                let ((), cost) = out.0.measure(|| on_board::status(kernel));
                out.line("status", &(kernel.status(), kernel.commands(), kernel.deadline()), cost)?;
                let (digest, cost) = out.0.measure(|| on_board::digest(kernel));
                out.line("digest", &digest.to_be_bytes(), cost)?;
            }
        }
    }
}
