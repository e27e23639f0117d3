//! The history of a run that has only been recorded.

use etcs_kernel::position::Cab;
use etcs_kernel::units::{Instant, Speed};

use super::log::noteworthy;
use super::{Heading, History, Record, Sample, metres, metres_per_second};
use crate::recording::{Entry, Header, Input, Player};

/// Works out a log and a trace while a [`Player`] plays a recording.
///
/// A recording knows no true position. The place of the front is the odometer's estimate, which
/// counts from 0 m at the first reading, and upwards in the direction of cab A.
#[derive(Clone, Debug)]
pub struct Playback {
    history: History,
    /// From the end of cab A to that of cab B, in metres.
    engine_length: f64,
    /// The odometer's last estimate, in metres, and where cab A then was.
    estimate: Option<f64>,
    cab_a: f64,
    speed: Speed,
}

impl Playback {
    /// For the recording that begins with `header`.
    pub fn new(header: &Header) -> Self {
        let engine = &header.config.position;
        Self {
            history: History::default(),
            engine_length: metres(engine.antenna_to_cab_a) + metres(engine.antenna_to_cab_b),
            estimate: None,
            cab_a: 0.0,
            speed: Speed::ZERO,
        }
    }

    /// Notes an event that `player` has just played, and the `actions` that it gave.
    pub fn note(&mut self, player: &Player, time: Instant, event: &Input, actions: &[Entry]) {
        match event {
            Input::Odometry(odometry) => {
                let estimate = metres(odometry.odometer.estimate);
                self.cab_a += estimate - self.estimate.replace(estimate).unwrap_or(estimate);
                self.speed = odometry.speed;
            }
            // The counters of a computer that has started again may begin anywhere.
            Input::Restart => self.estimate = None,
            _ => {}
        }
        let status = player.kernel().status();
        let (front, facing) = match status.position.front_cab {
            Cab::A => (self.cab_a, Heading::Up),
            Cab::B => (self.cab_a - self.engine_length, Heading::Down),
        };
        let lrbg =
            status.position.distance_from_lrbg.map(|run| front - metres(run) * facing.sign());
        let motion = (front, metres_per_second(self.speed));
        self.history.trace.push(Sample::new(time, &status, motion, facing, lrbg));

        let given = noteworthy(event, player, Entry::new(time, self.speed, "", Vec::new()));
        let given = given.filter(|entry| !only_keeps_contact(entry)).map(|entry| (false, entry));
        let done = actions.iter().filter(|entry| entry.action != "status");
        let entries = given.into_iter().chain(done.map(|entry| (true, entry.clone())));
        let record = |(is_action, entry)| Record { position: front, is_action, entry };
        self.history.log.extend(entries.map(record));
    }

    /// All that has been noted.
    pub fn into_history(self) -> History {
        self.history
    }
}

/// Whether it is a message 24 that carries nothing and asks for nothing.
fn only_keeps_contact(entry: &Entry) -> bool {
    entry.transmission.as_ref().is_some_and(|sent| {
        (sent.raw("NID_MESSAGE"), sent.raw("M_ACK")) == (Some(24), Some(0))
            && sent.packets().next().is_none()
            && sent.fault().is_none()
    })
}
