//! What is kept of a run.

use etcs_kernel::units::Instant;
use etcs_kernel::{Level, Mode, Status};
use etcs_language::Version;
use etcs_language::schema::Kind;
use serde_json::json;

use super::{Heading, metres, metres_per_second};
use crate::recording::{Entry, Input, Player, Timed, Transmission};

/// How far linking may move an end of authority that stays the same, in metres.
const SAME_END: f64 = 15.0;

/// What has happened in a run, or in a part of one.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct History {
    /// The kernel's actions, and the events of note that have reached it, in order.
    pub log: Vec<Record>,
    /// A sample for each step, if [`Setup::traces`](super::Setup::traces).
    pub trace: Vec<Sample>,
    /// All that the kernel has been given, if [`Setup::records`](super::Setup::records).
    pub events: Vec<Timed>,
}

impl History {
    /// Adds what has happened next.
    pub fn append(&mut self, later: Self) {
        self.log.extend(later.log);
        self.trace.extend(later.trace);
        self.events.extend(later.events);
    }

    /// Each end of authority that the kernel has held, in order.
    pub fn ends_of_authority(&self) -> Vec<f64> {
        let mut ends: Vec<f64> =
            self.trace.iter().filter_map(|sample| sample.end_of_authority).collect();
        ends.dedup_by(|later, earlier| (*later - *earlier).abs() < SAME_END);
        ends
    }

    pub(super) fn size(&self) -> usize {
        self.log.len() + self.trace.len() + self.events.len()
    }
}

/// Something that has happened, and where.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    /// The true position of the front.
    pub position: f64,
    /// Whether it is an action of the kernel, rather than an event that has reached it.
    pub is_action: bool,
    /// What has happened.
    pub entry: Entry,
}

/// The entry for an event that a reader of the run wants to see, with the time and speed of `at`.
pub(super) fn noteworthy(input: &Input, player: &Player, at: Entry) -> Option<Entry> {
    let with =
        |kind, version, bytes: &Vec<u8>| Some(Transmission { kind, version, bytes: bytes.clone() });
    let (action, keys, transmission) = match input {
        Input::Telegram { hex, .. } => {
            ("balise", vec![], Some(Transmission::telegram(hex.0.clone())))
        }
        Input::Unreadable { .. } => ("balise", vec![], None),
        Input::Loop { hex } => ("loop", vec![], with(Kind::Loop, Version::V2_0, &hex.0)),
        Input::Message { from, hex, .. } => {
            let keys =
                vec![("nid_message", json!(hex.0.first())), ("peer", json!(from.to_string()))];
            ("received", keys, with(Kind::ToTrain, player.version_of(*from), &hex.0))
        }
        Input::Link { terminal, state } => {
            ("link", vec![("terminal", json!(terminal)), ("state", json!(state))], None)
        }
        Input::Driver(input) => ("driver", vec![("input", input.clone())], None),
        Input::Train(input) => ("train", vec![("input", input.clone())], None),
        _ => return None,
    };
    Some(Entry { action, keys, transmission, ..at })
}

/// The train and the kernel's view of it at one moment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    /// When.
    pub time: Instant,
    /// The true position of the front.
    pub front: f64,
    /// The true speed.
    pub speed: f64,
    /// The mode.
    pub mode: Mode,
    /// The level.
    pub level: Option<Level>,
    /// The permitted speed, while speed is monitored.
    pub permitted: Option<f64>,
    /// The speed of the first line of intervention.
    pub intervention: Option<f64>,
    /// Where the kernel has the EOA or LOA.
    pub end_of_authority: Option<f64>,
    /// Where it has the SvL.
    pub supervised_location: Option<f64>,
    /// Where it has the min safe and the max safe front end, once there is an LRBG.
    pub safe_front_ends: Option<(f64, f64)>,
    /// Whether it commands a brake.
    pub braked: bool,
}

impl Sample {
    /// `lrbg` is the LRBG's true position. The kernel's distances count from there, so that an
    /// error of its estimate does not move what it has stored.
    pub(super) fn new(
        time: Instant,
        status: &Status,
        (front, speed): (f64, f64),
        facing: Heading,
        lrbg: Option<f64>,
    ) -> Self {
        let from = |origin: f64, distance| origin + metres(distance) * facing.sign();
        let position = &status.position;
        let estimate =
            lrbg.zip(position.distance_from_lrbg).map(|(lrbg, distance)| from(lrbg, distance));
        let place = |distance| from(estimate.unwrap_or(front), distance);
        let authority = status.track.authority;
        Self {
            time,
            front,
            speed,
            mode: status.mode,
            level: status.level,
            permitted: status.speed.map(|shown| metres_per_second(shown.permitted_speed)),
            intervention: status.speed.map(|shown| metres_per_second(shown.intervention_speed)),
            end_of_authority: authority.map(|authority| place(authority.end)),
            supervised_location: authority
                .and_then(|authority| authority.supervised_location)
                .map(place),
            safe_front_ends: estimate
                .map(|_| (place(-position.doubt_over), place(position.doubt_under))),
            braked: status.commands.service_brake.or(status.commands.emergency_brake).is_some(),
        }
    }
}
