//! A run as a table for people.

use etcs_kernel::Mode;
use etcs_language::schema::Kind;
use serde_json::Value;

use super::Record;
use crate::input::printable;
use crate::recording::{Entry, Transmission};

/// The heading of the table that [`line()`] gives the rows of.
pub const HEADING: &str = "     Time    Position     Speed  Event";

/// One row.
pub fn line(record: &Record) -> String {
    let entry = &record.entry;
    let (event, details) = describe(entry);
    let why = match (entry.get("reason"), entry.get("clause")) {
        (Some(reason), Some(clause)) if entry.get("applied") == Some(&Value::Bool(false)) => {
            format!("; it was applied because {} ({})", words(reason), words(clause))
        }
        (Some(reason), Some(clause)) => format!(": {} ({})", words(reason), words(clause)),
        _ => String::new(),
    };
    let position = (record.position * 10.0).round() / 10.0 + 0.0;
    let row = format!(
        "{:7.1} s {position:9.1} m {:4.0} km/h  {event:<9} {details}{why}",
        entry.seconds(),
        entry.kmh()
    );
    printable(row.trim_end()).into_owned()
}

/// Whether a record says something that no neighbouring row does.
pub fn is_of_note(record: &Record) -> bool {
    let entry = &record.entry;
    match (entry.action, &entry.transmission) {
        ("balise", Some(telegram)) => {
            telegram.packets().next().is_some() || telegram.fault().is_some()
        }
        ("status" | "retain", _) => false,
        ("link", _) => {
            entry.get("state").is_some_and(|state| state.is_string() && state != "released")
        }
        ("request", _) => entry
            .get("request")
            .is_some_and(|request| !request.is_string() || request == "track_ahead_free"),
        _ => true,
    }
}

/// A short name for what has happened, and the rest but for the reason.
pub fn describe(entry: &Entry) -> (&'static str, String) {
    let key = |name| entry.get(name).map(words).unwrap_or_default();
    let applied =
        if entry.get("applied") == Some(&Value::Bool(true)) { "applied" } else { "released" };
    let group = || {
        entry.get("nid_bg").map_or(String::new(), |_| format!("{}/{}", key("nid_c"), key("nid_bg")))
    };
    let content =
        || entry.transmission.as_ref().map_or("detected, but not readable".into(), content);
    match entry.action {
        "lrbg" => ("LRBG", group()),
        "mode" => {
            let mode = Mode::ALL.iter().find(|mode| mode.abbreviation() == key("mode"));
            (
                "mode",
                format!(
                    "{} {}",
                    key("mode"),
                    mode.map(|mode| spaced(&format!("{mode:?}"))).unwrap_or_default()
                ),
            )
        }
        "level" => ("level", format!("{} {}", key("level"), key("nid_ntc")).trim_end().into()),
        "brake" => ("BRAKE", format!("{} brake {applied}", key("brake"))),
        "traction_cut_off" => ("traction", format!("cut-off {applied}")),
        "rejected" => {
            let which = group() + &key("nid_message") + &key("nid_packet");
            ("REJECTED", format!("{} {which}", key("subject")).trim_end().into())
        }
        "record" if key("nid_message") == "2" => ("record", "2 train data".into()),
        "record" => ("record", format!("{} {}", key("nid_message"), key("message"))),
        "retain" => ("memory", "the retained record is written".into()),
        "overflow" => ("OVERFLOW", "a store is full".into()),
        "inform" => ("display", "the driver is told".into()),
        "request" => ("display", format!("asks: {}", key("request"))),
        "order" => ("order", key("order")),
        "radio" => ("sent", format!("to {}: {}", key("peer"), content())),
        "received" => ("received", format!("from {}: {}", key("peer"), content())),
        "register" => (
            "radio",
            format!("register the {} terminal with network {}", key("terminal"), key("network")),
        ),
        "connect" => (
            "radio",
            format!(
                "call {}",
                Some(key("peer"))
                    .filter(|peer| !peer.is_empty())
                    .unwrap_or("the short number".into())
            ),
        ),
        "disconnect" => ("radio", format!("hang up {}", key("peer"))),
        "link" => ("radio", format!("{} terminal: {}", key("terminal"), key("state"))),
        "balise" | "loop" => (entry.action, content()),
        "driver" | "train" => match entry.get("input").and_then(|input| input.get("train_data")) {
            Some(_) => (entry.action, "train data".into()),
            None => (entry.action, key("input")),
        },
        "end" => match entry.get("geo_position_m").and_then(Value::as_f64) {
            Some(metres) => ("end", format!("at track kilometre {:.3}", metres / 1000.0)),
            None => ("end", String::new()),
        },
        other => {
            (other, entry.keys.iter().map(|(_, value)| words(value)).collect::<Vec<_>>().join(" "))
        }
    }
}

/// What a telegram or message is, and the packets in it.
fn content(sent: &Transmission) -> String {
    let mut parts = Vec::new();
    if let (Kind::Telegram, Some((group, n_pig))) = (sent.kind, sent.balise()) {
        parts.push(format!("{group} N_PIG {n_pig}"));
    } else if let Some(first) = sent.fields().next().filter(|field| field.name() == "NID_MESSAGE") {
        parts.push(format!("{} {}", first.raw, first.meaning()));
        parts.extend(sent.lrbg().map(|lrbg| format!("LRBG {lrbg}")));
    }
    // Nearly every message from the train has a position report.
    let packets = sent.packets().filter(|&number| sent.kind != Kind::ToTrack || number > 1);
    match &packets.map(|number| number.to_string()).collect::<Vec<_>>()[..] {
        [] => {}
        [one] => parts.push(format!("packet {one}")),
        several => parts.push(format!("packets {}", several.join(" "))),
    }
    parts.extend(sent.fault().map(|fault| format!("does not decode: {fault}")));
    parts.join(", ")
}

/// `FullSupervision` as `Full Supervision`.
fn spaced(name: &str) -> String {
    let mut text = String::new();
    for (c, next) in name.chars().zip(name.chars().skip(1).map(Some).chain([None])) {
        text.push(if c == '_' { ' ' } else { c });
        if c.is_lowercase() && next.is_some_and(char::is_uppercase) {
            text.push(' ');
        }
    }
    text
}

/// A JSON value without its punctuation.
fn words(value: &Value) -> String {
    let join = |parts: Vec<String>| {
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
    };
    match value {
        Value::Null => String::new(),
        Value::String(text) if text.contains(' ') => text.clone(),
        Value::String(name) => spaced(name),
        Value::Array(items) => join(items.iter().map(words).collect()),
        Value::Object(fields) => {
            let field = |(name, value): (&String, &Value)| match value {
                // The words of a reason say more to a reader than its number and name.
                _ if fields.contains_key("clause") && matches!(&**name, "number" | "name") => {
                    String::new()
                }
                Value::Null if fields.len() > 1 => String::new(),
                Value::Null => format!("{} none", spaced(name)),
                _ => format!("{} {}", spaced(name), words(value)),
            };
            join(fields.iter().map(field).collect())
        }
        other => other.to_string(),
    }
}
