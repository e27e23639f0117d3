//! `etcs-tape RECORDING` writes a recording of `etcs run --record` as a tape.

use std::error::Error;
use std::io::{self, Write};
use std::{env, fs};

use etcs_kernel::driver::DriverInput;
use etcs_kernel::train::TrainInput;
use etcs_language::shaping::{self, Format};
use etcs_player::tape::{Input, Step};
use etcs_sim::recording::{self, Header, Hex, Timed};
use serde::{Deserialize, Serialize};
use serde_json::Value;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn driver(value: &Value) -> Result<Input<'_>> {
    Ok(match value.get("train_data") {
        Some(data) => Input::DriversTrainData(Deserialize::deserialize(data)?),
        None => Input::Driver(DriverInput::deserialize(value)?),
    })
}

/// `record` holds the bytes that the input borrows.
fn train<'a>(value: &'a Value, record: &'a mut Option<Hex>) -> Result<Input<'a>> {
    Ok(if let Some(data) = value.get("train_data") {
        Input::TrainsTrainData(Deserialize::deserialize(data)?)
    } else if let Some(systems) = value.get("traction_systems") {
        Input::TractionSystems(Deserialize::deserialize(systems)?)
    } else if let Some(fields) = value.get("power_on") {
        *record = Deserialize::deserialize(&fields["retained"])?;
        let moved = Option::deserialize(&fields["cold_movement"])?.unwrap_or_default();
        Input::Train(TrainInput::power_on(record.as_ref().map(|hex| &hex.0[..]), moved))
    } else {
        Input::Train(TrainInput::deserialize(value)?)
    })
}

/// The user bits in a long telegram, filled with ones as a balise is.
fn shaped(user: &[u8]) -> Result<Vec<u8>> {
    let mut filled = user.to_vec();
    filled.resize(104, 0xFF);
    Ok(shaping::shape(&filled, Format::Long)?.as_bytes().to_vec())
}

fn put(item: &impl Serialize, tape: &mut Vec<u8>) -> Result<()> {
    tape.extend(postcard::to_allocvec(item)?);
    Ok(())
}

fn put_event(Timed { time, event }: &Timed, tape: &mut Vec<u8>) -> Result<()> {
    use recording::Input as Recorded;
    let mut record = None;
    let input = match *event {
        Recorded::Tick => Input::Tick,
        Recorded::Odometry(odometry) => Input::Odometry(odometry),
        Recorded::Telegram { ref hex, stamp } => {
            put(&Step::Shaped(&shaped(&hex.0)?), tape)?;
            Input::Telegram(&hex.0, stamp)
        }
        Recorded::Unreadable { stamp } => Input::Unreadable(stamp),
        Recorded::Loop { ref hex } => Input::Loop(&hex.0),
        Recorded::Alarm(raised) => Input::Alarm(raised),
        Recorded::Link { terminal, state } => Input::Link(terminal, state),
        Recorded::Message { from, priority, ref hex } => Input::Message(from, priority, &hex.0),
        Recorded::Driver(ref value) => driver(value)?,
        Recorded::Train(ref value) => train(value, &mut record)?,
        // Unlike `etcs replay`, this does not give the new kernel the vehicle's signals again.
        Recorded::Restart => return put(&Step::Reset, tape),
        // The player asks these after every event.
        Recorded::Status | Recorded::Digest | Recorded::End => return Ok(()),
    };
    put(&Step::Event(*time, input), tape)
}

fn put_line(index: usize, line: &str, tape: &mut Vec<u8>) -> Result<()> {
    match index {
        0 => put(&Header::parse(line)?.config, tape),
        _ => put_event(&Timed::parse(line)?, tape),
    }
}

fn main() -> Result<()> {
    let path = env::args().nth(1).ok_or("usage: etcs-tape RECORDING")?;
    let text = fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
    let mut tape = Vec::new();
    for (index, line) in text.lines().enumerate() {
        put_line(index, line, &mut tape)
            .map_err(|error| format!("{path}:{}: {error}", index + 1))?;
    }
    put(&Step::End, &mut tape)?;
    Ok(io::stdout().write_all(&tape)?)
}
