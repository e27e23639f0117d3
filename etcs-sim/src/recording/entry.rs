//! An action as the command contract writes it.

use etcs_kernel::juridical::{MAX_BYTES, Message, Record, Utc};
use etcs_kernel::radio::RadioRequest;
use etcs_kernel::units::{Instant, Speed};
use etcs_kernel::{Action, Baseline, GroupId, Level, Peer, Reason, Subject};
use etcs_language::schema::Kind;
use etcs_language::values::User;
use serde::Deserialize;
use serde_json::{Value, json};

use super::{Header, Transmission};
use crate::input::escape::printable_json;
use crate::input::hex;

type Keys = Vec<(&'static str, Value)>;

/// What the radio equipment has to do about an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duty {
    /// Register, connect or disconnect.
    Request(RadioRequest),
    /// Send the entry's transmission there.
    Send(Peer),
}

/// Something that has happened.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    /// When.
    pub time: Instant,
    /// The speed of the train.
    pub speed: Speed,
    /// The value of the key `action`.
    pub action: &'static str,
    /// The further keys, in the order in which they are printed.
    pub keys: Keys,
    /// The telegram or message that it is about.
    pub transmission: Option<Transmission>,
    /// What the radio equipment has to do about it.
    pub duty: Option<Duty>,
    /// Why the kernel has done it, where it says so.
    pub reason: Option<Reason>,
    /// Of a juridical record: its message of Subset-027.
    pub juridical: Option<Result<Vec<u8>, etcs_language::Error>>,
}

impl Entry {
    /// An entry that is about no transmission.
    pub fn new(time: Instant, speed: Speed, action: &'static str, keys: Keys) -> Self {
        let (transmission, duty, reason, juridical) = (None, None, None, None);
        Self { time, speed, action, keys, transmission, duty, reason, juridical }
    }

    /// The entry of an action of the kernel that `header` describes.
    pub(super) fn of(time: Instant, speed: Speed, action: Action<'_>, header: &Header) -> Self {
        let baseline = header.config.baseline;
        let (name, mut keys) = describe(action);
        keys.iter_mut().for_each(|(_, value)| renumber(value, baseline));
        let reason = reason_of(action);
        if let Some(reason) = reason {
            keys.extend([
                ("reason", json!(reason.text())),
                ("clause", json!(reason.clause_in(baseline))),
                ("reason_number", json!(reason.number())),
                ("reason_name", json!(reason.name())),
            ]);
        }
        let mut entry = Self { reason, ..Self::new(time, speed, name, keys) };
        match action {
            Action::Radio(request) => entry.duty = Some(Duty::Request(request)),
            Action::Send { to, message, .. } => {
                let (kind, version, bytes) =
                    (Kind::ToTrack, message.version(), message.as_bytes().to_vec());
                entry.duty = Some(Duty::Send(to));
                entry.transmission = Some(Transmission { kind, version, bytes });
            }
            Action::Record(record) => {
                let millis = record.header().time.millis();
                let utc = Utc::from_unix_millis(millis.saturating_add(header.utc_ms.unwrap_or(0)));
                entry.juridical = Some(record.encode(utc, &mut [0; MAX_BYTES]).map(<[u8]>::to_vec));
            }
            _ => {}
        }
        entry
    }

    /// The value of a further key.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.keys.iter().find(|(name, _)| *name == key).map(|(_, value)| value)
    }

    /// Whether it is a juridical record, which is printed only on request.
    pub fn is_juridical(&self) -> bool {
        self.action == "record"
    }

    /// The time in seconds.
    pub fn seconds(&self) -> f64 {
        self.time.millis() as f64 / 1000.0
    }

    /// The speed in km/h.
    pub fn kmh(&self) -> f64 {
        f64::from(self.speed.metres_per_hour()) / 1000.0
    }

    /// The JSON line, without its line end. `position` is in metres.
    pub fn json(&self, position: Option<f64>) -> String {
        let position =
            position.map(|metres| ("position_m", json!((metres * 100.0).round() / 100.0 + 0.0)));
        let time = std::iter::once(("time_s", json!(self.seconds())));
        let head = time
            .chain(position)
            .chain([("speed_kmh", json!(self.kmh())), ("action", json!(self.action))]);
        let pairs: Vec<_> = head
            .chain(self.keys.clone())
            .map(|(key, value)| format!("\"{key}\":{value}"))
            .collect();
        printable_json(&format!("{{{}}}", pairs.join(","))).into_owned()
    }
}

fn reason_of(action: Action<'_>) -> Option<Reason> {
    match action {
        Action::Mode { reason, .. }
        | Action::Level { reason, .. }
        | Action::Brake { reason, .. }
        | Action::TractionCutOff { reason, .. }
        | Action::Rejected { reason, .. }
        | Action::Overflow(reason)
        | Action::Inform(reason) => Some(reason),
        _ => None,
    }
}

/// Gives each [`Reason`] within `value` the clause that it has in `baseline`.
pub(super) fn renumber(value: &mut Value, baseline: Baseline) {
    if value.get("clause").is_some()
        && let Ok(reason) = Reason::deserialize(&*value)
    {
        value["clause"] = reason.clause_in(baseline).into();
    }
    match value {
        Value::Object(fields) => fields.values_mut().for_each(|it| renumber(it, baseline)),
        Value::Array(items) => items.iter_mut().for_each(|it| renumber(it, baseline)),
        _ => {}
    }
}

fn group(id: GroupId) -> Keys {
    vec![("nid_c", json!(id.nid_c)), ("nid_bg", json!(id.nid_bg))]
}

fn describe(action: Action<'_>) -> (&'static str, Keys) {
    match action {
        Action::Lrbg(id) => ("lrbg", group(id)),
        Action::Mode { mode, .. } => ("mode", vec![("mode", json!(mode.abbreviation()))]),
        Action::Level { level, .. } => {
            let mut keys = vec![("level", json!(level.to_string()))];
            if let Level::Ntc(nid_ntc) = level {
                keys.push(("nid_ntc", json!(nid_ntc)));
            }
            ("level", keys)
        }
        Action::Brake { brake, applied, .. } => {
            ("brake", vec![("brake", json!(brake)), ("applied", json!(applied))])
        }
        Action::TractionCutOff { applied, .. } => {
            ("traction_cut_off", vec![("applied", json!(applied))])
        }
        Action::Rejected { subject, .. } => ("rejected", rejected(subject)),
        Action::Overflow(_) => ("overflow", Vec::new()),
        Action::Inform(_) => ("inform", Vec::new()),
        Action::Send { to, message, .. } => {
            let (hex, number) =
                (json!(hex::format(message.as_bytes())), json!(message.nid_message()));
            ("radio", vec![("hex", hex), ("nid_message", number), ("peer", json!(to.to_string()))])
        }
        Action::Radio(RadioRequest::Register { terminal, network, .. }) => {
            ("register", vec![("terminal", json!(terminal)), ("network", json!(network))])
        }
        Action::Radio(RadioRequest::Connect { terminal, peer, number, .. }) => {
            let peer = json!(peer.map(|peer| peer.to_string()));
            (
                "connect",
                vec![("terminal", json!(terminal)), ("peer", peer), ("number", json!(number))],
            )
        }
        Action::Radio(RadioRequest::Disconnect { terminal }) => {
            ("disconnect", vec![("terminal", json!(terminal))])
        }
        Action::Request(request) => ("request", vec![("request", json!(request))]),
        Action::Train(order) => ("order", vec![("order", json!(order))]),
        Action::Record(record) => ("record", juridical(record)),
        Action::Retain(record) => ("retain", vec![("hex", json!(hex::format(record)))]),
        Action::Forward(data) => {
            let nid_ntc =
                if let User::NationalSystem(nid_ntc) = data.user { Some(nid_ntc) } else { None };
            let bits: String = data.data.0.iter().map(|bit| if *bit { '1' } else { '0' }).collect();
            (
                "forward",
                vec![
                    ("nid_xuser", json!(data.user.nid_xuser())),
                    ("nid_ntc", json!(nid_ntc)),
                    ("bits", json!(bits)),
                ],
            )
        }
        other => ("other", vec![("text", json!(format!("{other:?}")))]),
    }
}

fn juridical(record: Record<'_>) -> Keys {
    let message = record.message();
    let in_hex = |name: &str, bytes| json!({ name: { "hex": hex::format(bytes) } });
    let by_radio = |name: &str, peer: Peer, bytes| json!({ name: { "peer": peer.to_string(), "hex": hex::format(bytes) } });
    let content = match message {
        Message::Telegram(bytes) => in_hex("telegram", bytes),
        Message::Loop(bytes) => in_hex("loop", bytes),
        Message::Received { from, bytes, .. } => by_radio("received", from, bytes),
        Message::Sent { to, bytes, .. } => by_radio("sent", to, bytes),
        other => json!(other),
    };
    let number = json!(message.nid_message());
    vec![("nid_message", number), ("message", content), ("header", json!(record.header()))]
}

fn rejected(subject: Subject) -> Keys {
    let (name, keys) = match subject {
        Subject::Group(id) => ("group", id.map(group).unwrap_or_default()),
        Subject::Loop => ("loop", Vec::new()),
        Subject::Message(number) => ("message", vec![("nid_message", json!(number))]),
        Subject::Packet(number) => ("packet", vec![("nid_packet", json!(number))]),
        Subject::Driver => ("driver", Vec::new()),
        _ => ("input", Vec::new()),
    };
    [vec![("subject", json!(name))], keys].concat()
}
