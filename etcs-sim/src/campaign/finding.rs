//! The events that break an invariant: made few, and written as a recording.

use std::path::Path;
use std::{fmt, fs, io};

use etcs_kernel::Event;
use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::driver::DriverInput;
use etcs_kernel::generate::{OwnedEvent, Sequence};
use etcs_kernel::radio::RadioEvent;
use etcs_kernel::train::TrainInput;
use serde::ser::Error;
use serde_json::json;

use crate::invariants::Violation;
use crate::recording::{Header, Hex, Input, Timed};

/// Events that break an invariant.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// What the last event breaks.
    pub violation: Violation,
    /// The events. If the finding repeats, none of them can be left out.
    pub sequence: Sequence,
    /// Whether the events break the invariant again. If not, something besides the events has a say
    /// in what the on-board does.
    pub repeats: bool,
}

impl Finding {
    /// Leaves out ever shorter runs of events, for as long as `replay` breaks the same invariant.
    pub(super) fn minimised(
        violation: Violation,
        sequence: Sequence,
        replay: impl Fn(&Sequence) -> Result<(), Violation>,
    ) -> Self {
        let Err(violation) = replay(&sequence) else {
            return Self { violation, sequence, repeats: false };
        };
        let mut finding = Self { violation, sequence, repeats: true };
        let mut run = finding.sequence.events.len().div_ceil(2);
        while run > 0 {
            let before = finding.sequence.events.len();
            for start in (0..before).step_by(run).rev() {
                finding.try_change(&replay, |Sequence { events, .. }| {
                    events.drain(start..events.len().min(start + run));
                });
            }
            if run > 1 || finding.sequence.events.len() == before {
                run /= 2;
            }
        }
        finding.try_change(&replay, |Sequence { config, .. }| {
            let baseline = std::mem::take(config).baseline;
            config.baseline = baseline;
        });
        finding
    }

    fn try_change(
        &mut self,
        replay: impl Fn(&Sequence) -> Result<(), Violation>,
        change: impl FnOnce(&mut Sequence),
    ) {
        let mut sequence = self.sequence.clone();
        change(&mut sequence);
        if let Err(violation) = replay(&sequence)
            && violation.invariant == self.violation.invariant
        {
            (self.violation, self.sequence) = (violation, sequence);
        }
    }

    /// Writes the events as a [`recording`].
    ///
    /// # Errors
    ///
    /// The file cannot be written. The error names it.
    pub fn save(&self, path: impl AsRef<Path>) -> io::Result<()> {
        let path = path.as_ref();
        fs::write(path, recording(&self.sequence)?).map_err(|error| {
            io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
        })
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (count, violation) = (self.sequence.events.len(), &self.violation);
        let caveat = if self.repeats { "" } else { "; the same events do not break it again" };
        write!(f, "by event {count}, {violation}{caveat}")
    }
}

impl std::error::Error for Finding {}

/// `sequence` as the text of a recording, which `etcs replay` gives to a kernel without a wrapper.
///
/// # Errors
///
/// It has an event that the generator does not make, and that a recording cannot hold.
pub fn recording(sequence: &Sequence) -> Result<String, serde_json::Error> {
    let mut text = serde_json::to_string(&Header::new(sequence.config.clone(), false))? + "\n";
    for (time, event) in &sequence.events {
        let unknown = || Error::custom(format_args!("{event:?} cannot be recorded"));
        let timed = Timed { time: *time, event: input(event).ok_or_else(unknown)? };
        text.extend([&serde_json::to_string(&timed)?, "\n"]);
    }
    Ok(text)
}

fn input(event: &OwnedEvent) -> Option<Input> {
    let hex = |bytes: &[u8]| Hex(bytes.to_vec());
    Some(match *event {
        OwnedEvent::Plain(Event::Tick) => Input::Tick,
        OwnedEvent::Plain(Event::Odometry(odometry)) => Input::Odometry(odometry),
        OwnedEvent::Plain(Event::Balise(BaliseEvent::Unreadable { stamp, .. })) => {
            Input::Unreadable { stamp }
        }
        OwnedEvent::Plain(Event::Balise(BaliseEvent::Alarm(raised))) => Input::Alarm(raised),
        OwnedEvent::Plain(Event::Radio(RadioEvent::Link(terminal, state))) => {
            Input::Link { terminal, state }
        }
        OwnedEvent::Plain(Event::Driver(input)) => input.into(),
        OwnedEvent::Plain(Event::Train(TrainInput::PowerOn { retained: Some(_), .. })) => {
            return None;
        }
        OwnedEvent::Plain(Event::Train(input)) => input.into(),
        OwnedEvent::Telegram(ref bytes, stamp) => Input::Telegram { hex: hex(bytes), stamp },
        OwnedEvent::Loop(ref bytes) => Input::Loop { hex: hex(bytes) },
        OwnedEvent::Message(from, priority, ref bytes) => {
            Input::Message { from, priority, hex: hex(bytes) }
        }
        OwnedEvent::EnteredTrainData(ref data) => DriverInput::TrainData(data).into(),
        OwnedEvent::ChangedTrainData(ref data) => TrainInput::TrainData(data).into(),
        OwnedEvent::PowerOn(ref record, cold_movement) => {
            let retained = record.as_deref().map(hex);
            Input::Train(
                json!({"power_on": {"retained": retained, "cold_movement": cold_movement}}),
            )
        }
        OwnedEvent::Restart => Input::Restart,
        _ => return None,
    })
}
