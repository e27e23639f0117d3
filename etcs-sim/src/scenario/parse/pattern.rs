//! Actions, conditions and values.

use etcs_kernel::{Level, Mode};
use etcs_language::schema::Variable;
use serde::Deserialize;
use serde_json::{Value, json};

use super::cursor::Cursor;
use super::{level, peer};
use crate::scenario::Fault;
use crate::scenario::pattern::{ANYWHERE, Pattern};
use crate::scenario::value::{Condition, Dimension, Relation};

/// How far from `at` an action may be, in metres and in seconds.
const NEAR: (f64, f64) = (5.0, 0.2);

/// The words that begin a condition, and so are no word of a request or an order.
const CONDITIONS: &[&str] = &["by", "saying", "between", "before", "after", "at"];

/// The keys that a condition may name, but for those within a request or an order.
const KEYS: &[&str] = &[
    "speed",
    "nid_c",
    "nid_bg",
    "nid_ntc",
    "nid_message",
    "nid_packet",
    "mode",
    "level",
    "brake",
    "applied",
    "subject",
    "reason",
    "reason_number",
    "reason_name",
    "clause",
    "hex",
    "peer",
    "terminal",
    "network",
    "nid_xuser",
    "bits",
    "number",
];

/// A number as the kernel has it: whole if it can be.
fn count(number: f64) -> Value {
    if number.fract() == 0.0 { json!(number as i64) } else { json!(number) }
}

/// A value, the end of its range if it is one, and what it measures if it has a unit.
fn value_or_range(line: &mut Cursor) -> Result<(Value, Option<f64>, Option<Dimension>), Fault> {
    let plain = if let Some((nid_c, nid)) = line.full_identity() {
        json!([nid_c, nid])
    } else if let Some(bits) = line.hexadecimal() {
        json!(bits)
    } else if let Some(first) = line.number() {
        let mut unit = line.unit();
        let last = line.sign("..").then(|| line.need(Cursor::number)).transpose()?;
        unit = last.and_then(|_| line.unit()).or(unit);
        let convert =
            |n: f64| unit.map_or(n, |(kind, size)| (n * size * kind.kernel_units()).round());
        return Ok((count(convert(first)), last.map(convert), unit.map(|(kind, _)| kind)));
    } else if let Some(text) = line.string() {
        json!(text)
    } else if let Some(json) = line.json()? {
        json
    } else if line.keyword("none") {
        Value::Null
    } else if let Some(truth) = line.one_of(&[("true", true), ("false", false)]) {
        json!(truth)
    } else {
        json!(line.need(Cursor::word)?)
    };
    Ok((plain, None, None))
}

pub(super) fn value(line: &mut Cursor) -> Result<Value, Fault> {
    let spot = line.spot();
    match value_or_range(line)? {
        (value, None, _) => Ok(value),
        _ => Err(spot.fault("one value is needed here, not a range")),
    }
}

/// What follows the name in a `check` or in `NAME=VALUE`.
pub(super) fn condition(line: &mut Cursor, name: &str) -> Result<Condition, Fault> {
    use Relation::*;
    let signs = [
        ("=", Equal),
        ("!=", Unequal),
        ("<=", AtMost),
        ("<", Below),
        (">=", AtLeast),
        (">", Above),
    ];
    let relation = signs.into_iter().find(|(sign, _)| line.sign(sign)).map_or(Equal, |(_, r)| r);
    let spot = line.spot();
    let (value, last, dimension) = value_or_range(line)?;
    let relation = match (relation, last) {
        (Equal, Some(last)) => UpTo(last),
        (_, Some(_)) => return Err(spot.fault("a range can only follow `=`")),
        (Equal | Unequal, None) => relation,
        _ if value.is_number() => relation,
        _ => return Err(spot.fault("only a number can be greater or less")),
    };
    Ok(Condition { name: name.into(), relation, value, dimension })
}

pub(super) fn pattern(line: &mut Cursor) -> Result<Pattern, Fault> {
    let written = line.ahead();
    let mut pattern = Pattern {
        text: String::new(),
        action: "",
        conditions: Vec::new(),
        words: Vec::new(),
        clause: None,
        for_any_baseline: false,
        saying: None,
        place: ANYWHERE,
        time: ANYWHERE,
    };
    pattern.action = action(line, &mut pattern)?;
    while qualifier(line, &mut pattern)? {}
    pattern.text = written[..written.len() - line.ahead().len()].trim_end().into();
    Ok(pattern)
}

fn action(line: &mut Cursor, pattern: &mut Pattern) -> Result<&'static str, Fault> {
    let mut key = |name, value: Value| pattern.conditions.push(Condition::equal(name, value));
    let named = |names: &[&'static str]| names.iter().map(|&name| (name, name)).collect::<Vec<_>>();
    let brake = line.one_of(&named(&["service", "emergency"]));
    if brake.is_some() || line.keyword("brake") {
        if let Some(brake) = brake {
            line.expect("brake")?;
            key("brake", json!(brake));
        }
        key("applied", json!(!line.keyword("released")));
        return Ok("brake");
    }
    let actions = [
        "mode",
        "level",
        "lrbg",
        "traction",
        "rejected",
        "sent",
        "received",
        "connect",
        "disconnect",
        "register",
        "request",
        "order",
        "inform",
        "overflow",
        "forward",
        "retain",
        "record",
    ];
    let action = line.need(|line| line.one_of(&named(&actions)))?;
    match action {
        "mode" => {
            let modes: Vec<_> = Mode::ALL.iter().map(|mode| mode.abbreviation()).collect();
            line.one_of(&named(&modes)).into_iter().for_each(|mode| key("mode", json!(mode)));
        }
        "level" if line.keyword("ntc") => {
            key("level", json!(Level::Ntc(0).to_string()));
            line.whole::<u8>("NID_NTC").into_iter().for_each(|nid| key("nid_ntc", json!(nid)));
        }
        "level" => level(line).into_iter().for_each(|level| key("level", json!(level.to_string()))),
        "traction" => {
            line.expect("cut-off")?;
            key("applied", json!(!line.keyword("released")));
            return Ok("traction_cut_off");
        }
        _ => {}
    }
    let subjects = named(&["group", "message", "packet", "loop", "driver", "input"]);
    let subject = (action == "rejected").then(|| line.one_of(&subjects)).flatten();
    subject.into_iter().for_each(|subject| key("subject", json!(subject)));
    match subject.unwrap_or(action) {
        "lrbg" | "group" => line.identity().into_iter().for_each(|(nid_c, nid_bg)| {
            key("nid_c", json!(nid_c));
            key("nid_bg", json!(nid_bg));
        }),
        "sent" | "received" | "message" | "record" => {
            line.whole::<u8>("NID_MESSAGE").into_iter().for_each(|n| key("nid_message", json!(n)));
        }
        "packet" => {
            line.whole::<u8>("NID_PACKET").into_iter().for_each(|n| key("nid_packet", json!(n)))
        }
        _ => {}
    }
    if matches!(action, "sent" | "received" | "connect" | "disconnect") {
        let _ = line.keyword("to") || line.keyword("from");
        peer(line)?.into_iter().for_each(|peer| key("peer", json!(peer.to_string())));
    }
    Ok(if action == "sent" { "radio" } else { action })
}

/// A number with the unit of a length or a time, in metres or seconds.
fn bound(line: &mut Cursor) -> Result<(Dimension, f64), Fault> {
    line.need(|line| {
        let mut kinds = [Dimension::Length, Dimension::Time].into_iter();
        kinds.find_map(|kind| Some((kind, line.quantity(kind)?)))
    })
}

fn window(line: &mut Cursor) -> Result<Option<(Dimension, f64, f64)>, Fault> {
    Ok(Some(if line.keyword("between") {
        let (spot, first, unit) = (line.spot(), line.need(Cursor::number)?, line.unit());
        line.expect("and")?;
        let (last, (kind, size)) = (line.need(Cursor::number)?, line.need(Cursor::unit)?);
        let (first_kind, first_size) = unit.unwrap_or((kind, size));
        if first_kind != kind || !matches!(kind, Dimension::Length | Dimension::Time) {
            return Err(spot.fault("a window lies between two positions or between two times"));
        }
        let (first, last) = (first * first_size, last * size);
        (kind, first.min(last), first.max(last))
    } else if let Some((kind, last)) = line.after("before", bound)? {
        (kind, f64::NEG_INFINITY, last)
    } else if let Some((kind, first)) = line.after("after", bound)? {
        (kind, first, f64::INFINITY)
    } else if !line.is_at_speed()
        && let Some((kind, middle)) = line.after("at", bound)?
    {
        let near = if kind == Dimension::Length { NEAR.0 } else { NEAR.1 };
        (kind, middle - near, middle + near)
    } else {
        return Ok(None);
    }))
}

/// Reads one further condition, if one stands here.
fn qualifier(line: &mut Cursor, pattern: &mut Pattern) -> Result<bool, Fault> {
    let spot = line.spot();
    let has_message = matches!(pattern.action, "radio" | "received");
    if line.keyword("by") {
        pattern.clause = Some(match line.string() {
            Some(clause) => clause,
            None => line.clause()?.into(),
        });
    } else if line.keyword("saying") {
        pattern.saying = Some(line.need(Cursor::string)?);
    } else if let Some((kind, first, last)) = window(line)? {
        let range = if kind == Dimension::Length { &mut pattern.place } else { &mut pattern.time };
        *range = range.start().max(first)..=range.end().min(last);
    } else if has_message && line.keyword("packet") {
        let number: u8 = line.need(|line| line.whole("NID_PACKET"))?;
        pattern.conditions.push(Condition::equal("NID_PACKET", number));
    } else if let Some(name) = line.name() {
        if name.starts_with(char::is_uppercase) && !(has_message && Variable::find(name).is_some())
        {
            return Err(spot.fault(format!("this action has no variable {name}")));
        }
        // A misspelt key would let every `expect no` hold.
        let is_open = matches!(pattern.action, "request" | "order" | "forward" | "record")
            || name.starts_with(char::is_uppercase);
        if !is_open && !KEYS.contains(&name) {
            return Err(spot.fault(format!("this action has no key {name}")));
        }
        let mut condition = condition(line, name)?;
        // A variable holds both parts of an identity in one number (7.5.1.90).
        if let (true, Ok([nid_c, nid])) = (has_message, <[u64; 2]>::deserialize(&condition.value)) {
            condition.value = json!(nid_c << 14 | nid);
        }
        pattern.conditions.push(condition);
    } else if matches!(pattern.action, "request" | "order" | "record")
        && !line.ahead().split_whitespace().next().is_some_and(|word| CONDITIONS.contains(&word))
        && let Some(word) = line
            .word()
            .map(String::from)
            .or_else(|| Some(line.whole::<u32>("a number")?.to_string()))
    {
        pattern.words.push(word);
    } else {
        return Ok(false);
    }
    Ok(true)
}
