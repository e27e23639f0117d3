//! The statements of the script.

use etcs_kernel::Mode;
use etcs_kernel::radio::Priority;
use serde_json::{Map, Value, json};

use super::cursor::Cursor;
use super::outline::Block;
use super::packets::{self, Authority};
use super::pattern::{condition, pattern, value};
use super::{group_id, level, named_peer, track};
use crate::input::MAX_NESTING;
use crate::recording::Input;
use crate::scenario::Fault;
use crate::scenario::layout::Layout;
use crate::scenario::message::Message;
use crate::scenario::script::{
    Act, Addressee, Goal, Moment, Point, Statement, StationAct, Step, Times, Trigger, Until,
};
use crate::scenario::value::Dimension;
use crate::sim::{Draft, OdometerSettings, Style, duration};

/// The speed of a train that rolls by itself, in metres a second.
const ROLLING: f64 = 2.0 / 3.6;
/// The highest speed that ETCS has a value for (7.5.1.160).
const FASTEST_KMH: f64 = 600.0;

pub(super) fn statement(
    line: &mut Cursor,
    block: &Block,
    layout: &Layout,
) -> Result<Statement, Fault> {
    let statement = if let Some(follows) = line.one_of(&[("expect", false), ("then", true)]) {
        let count = if line.keyword("no") { Some(0) } else { times(line)? };
        let times = count.map_or(Times::Some, Times::Exactly);
        Statement::Expect { pattern: pattern(line)?, times, follows }
    } else if line.keyword("never") {
        Statement::Never(pattern(line)?)
    } else if line.keyword("impose") {
        return profile(line, block).map(|points| Statement::Step(Step::Impose(points)));
    } else if let Some(step) = lasting_step(line)? {
        Statement::Step(step)
    } else if let Some(moment) = moment(line)? {
        return trigger(line, block, layout, moment).map(Statement::Trigger);
    } else {
        return immediate(line, block, layout);
    };
    line.end().and(block.alone()).map(|()| statement)
}

fn times(line: &mut Cursor) -> Result<Option<usize>, Fault> {
    let Some(count) = line.whole("a number of times") else { return Ok(None) };
    line.need(|line| line.one_of(&[("times", Some(count)), ("time", Some(count))]))
}

fn goal(line: &mut Cursor) -> Result<Goal, Fault> {
    let position = line.length()?;
    Ok(Goal { position, may_stall: line.after("or", |line| line.expect("stall"))?.is_some() })
}

/// `SPEED at POSITION, …`, on the line of the statement and on those of its body.
fn profile(line: &mut Cursor, block: &Block) -> Result<Vec<Point>, Fault> {
    let (mut points, country) = (Vec::new(), line.country);
    let mut read = |line: &mut Cursor| loop {
        let (spot, speed) = (line.spot(), line.speed()?);
        if speed > FASTEST_KMH / 3.6 + 1e-9 {
            return Err(spot.fault(format!("the limit is {FASTEST_KMH} km/h")));
        }
        points.push(Point { spot, speed, position: line.following("at", Cursor::length)? });
        if !line.sign(",") || line.at_end() {
            return line.end();
        }
    };
    if block.body.is_empty() || !line.at_end() {
        read(line)?;
    }
    for row in &block.body {
        read(&mut Cursor::new(row, country)).and(row.alone())?;
    }
    Ok(points)
}

fn lasting_step(line: &mut Cursor) -> Result<Option<Step>, Fault> {
    Ok(Some(if let Some(forward) = line.one_of(&[("drive", true), ("reverse", false)]) {
        let speed = line.after("at", Cursor::speed)?;
        let until = if let Some(goal) = line.after("to", goal)? {
            Until::Position(goal)
        } else if let Some(seconds) = line.after("for", Cursor::time)? {
            Until::Elapsed(seconds)
        } else {
            line.after("until", pattern)?.map_or(Until::EndOfLine, Until::Action)
        };
        Step::Drive { forward, speed: line.after("at", Cursor::speed)?.or(speed), until }
    } else if line.keyword("stop") {
        Step::Stop(line.after("at", goal)?)
    } else if line.keyword("roll") {
        Step::Roll {
            length: line.length()?,
            speed: line.after("at", Cursor::speed)?.unwrap_or(ROLLING),
        }
    } else if line.keyword("wait") {
        Step::Wait(match line.after("until", pattern)? {
            Some(pattern) => Until::Action(pattern),
            None => Until::Elapsed(line.time()?),
        })
    } else if line.keyword("start") {
        line.expect("mission")?;
        Step::StartMission(line.following("level", level)?)
    } else {
        return Ok(None);
    }))
}

fn moment(line: &mut Cursor) -> Result<Option<Moment>, Fault> {
    Ok(Some(if line.keyword("at") {
        match line.quantity(Dimension::Length) {
            Some(position) => Moment::Position(position),
            None => Moment::Time(line.time()?),
        }
    } else if line.keyword("after") {
        Moment::Delay(line.time()?)
    } else if line.keyword("on") {
        Moment::Action { every: line.keyword("every"), pattern: pattern(line)? }
    } else {
        return Ok(None);
    }))
}

/// What follows the colon: one statement, or else the body's.
fn trigger(
    line: &mut Cursor,
    block: &Block,
    layout: &Layout,
    moment: Moment,
) -> Result<Trigger, Fault> {
    let may_not_fire = line.after("or", |line| line.expect("never"))?.is_some();
    line.need(|line| line.sign(":").then_some(()))?;
    let body = if !block.body.is_empty() && line.at_end() {
        let read = |block: &Block| {
            Ok((block.spot, immediate(&mut Cursor::new(block, line.country), block, layout)?))
        };
        block.body.iter().map(read).collect::<Result<_, Fault>>()?
    } else {
        vec![(line.spot(), immediate(line, block, layout)?)]
    };
    Ok(Trigger { moment, may_not_fire, body })
}

/// A check, or a step that takes no time.
fn immediate(line: &mut Cursor, block: &Block, layout: &Layout) -> Result<Statement, Fault> {
    if line.keyword("check") {
        let name = line.need(Cursor::word)?;
        let condition = condition(line, name)?;
        return line.end().and(block.alone()).map(|()| Statement::Check(condition));
    }
    let act = act(line, block, layout)?;
    line.end()?;
    if !matches!(act, Act::ChangeGroup(_) | Act::Station(_, StationAct::Send(_))) {
        block.alone()?;
    }
    Ok(Statement::Step(Step::Act(act)))
}

fn act(line: &mut Cursor, block: &Block, layout: &Layout) -> Result<Act, Fault> {
    Ok(if line.keyword("driver") {
        driver(line)?
    } else if line.keyword("input") {
        input(line, |line| variant(line).map(Input::Train))?
    } else if line.keyword("event") {
        input(line, |line| {
            let spot = line.spot();
            let event = match line.string() {
                Some(name) => name.into(),
                None => line.json()?.ok_or_else(|| line.unexpected())?,
            };
            serde_json::from_value(event).map_err(|error| spot.fault(error))
        })?
    } else if line.keyword("power") {
        let states = [("on", Some(true)), ("off", Some(false)), ("cycle", None)];
        line.need(|line| line.one_of(&states))?.map_or(Act::PowerCycle, Act::Power)
    } else if let Some(open) = line.one_of(&[("open", true), ("close", false)]) {
        line.expect("desk").map(|()| Act::Desk(open))?
    } else if line.keyword("change") {
        if line.keyword("cab") {
            return Ok(Act::ChangeCab);
        }
        let (spot, id) = line.following("group", |line| Ok((line.spot(), line.need(group_id)?)))?;
        let index =
            layout.index(id).ok_or_else(|| spot.fault(format!("no group {id} is laid out")))?;
        Act::ChangeGroup(track::contents(line, block, layout.groups[index].clone())?.into())
    } else if let Some(is_rbc) = line.one_of(&[("rbc", true), ("riu", false)]) {
        let last = if is_rbc { Addressee::LastRbc } else { Addressee::LastRiu };
        let addressee = line.identity().map_or(last, |id| Addressee::Named(named_peer(is_rbc, id)));
        Act::Station(addressee, station(line, block)?)
    } else if line.keyword("network") {
        Act::Network(line.need(|line| line.one_of(&[("up", true), ("down", false)]))?)
    } else if line.keyword("odometry") {
        Act::Odometry(odometry(line)?)
    } else {
        line.expect("nothing").map(|()| Act::Nothing)?
    })
}

fn driver(line: &mut Cursor) -> Result<Act, Fault> {
    if let Some(style) = line.one_of(&[("careful", Style::Careful), ("heedless", Style::Heedless)])
    {
        Ok(Act::Style(style))
    } else if let Some(acknowledges) = line.one_of(&[("acknowledges", true), ("ignores", false)]) {
        Ok(Act::Acknowledging(acknowledges))
    } else if let Some(waits) = line.one_of(&[("waits", true), ("inches", false)]) {
        Ok(Act::Waiting(waits))
    } else if let Some(is_gentle) = line.one_of(&[("gentle", true), ("brisk", false)]) {
        Ok(Act::Gentle(is_gentle))
    } else if line.ahead() == "acknowledge" {
        line.expect("acknowledge").map(|()| Act::Acknowledge)
    } else if let Some(level) = line.after("level", level)? {
        Ok(Act::Input(Input::Driver(json!({ "level": level }))))
    } else {
        input(line, |line| variant(line).map(Input::Driver))
    }
}

/// An input that `read` gives, if the kernel has such a one.
fn input(
    line: &mut Cursor,
    read: impl FnOnce(&mut Cursor) -> Result<Input, Fault>,
) -> Result<Act, Fault> {
    let spot = line.spot();
    let input = read(line)?;
    input.check().map_err(|why| spot.fault(why))?;
    Ok(Act::Input(input))
}

/// The JSON form of an enum's variant: its name, then its fields, its value or another variant.
fn variant(line: &mut Cursor) -> Result<Value, Fault> {
    let mut names = vec![line.need(Cursor::word)?.to_owned()];
    if names[0] == "train_data" && !line.ahead().starts_with('{') {
        let default = etcs_kernel::train::TrainData::default();
        let data = if line.at_end() { default } else { super::settings(line, &default)? };
        return Ok(json!({ "train_data": data }));
    }
    let mut fields = Map::new();
    let mut content = None;
    while !line.at_end() {
        if names.len() >= MAX_NESTING {
            return Err(line.spot().fault(format!("the limit is {MAX_NESTING} names")));
        }
        if let Some(Value::String(name)) = &content {
            names.push(name.clone());
        } else if content.is_some() {
            return Err(line.unexpected());
        }
        content = None;
        if let Some(name) = line.name() {
            line.need(|line| line.sign("=").then_some(()))?;
            fields.insert(name.into(), value(line)?);
        } else {
            let value = value(line)?;
            let mode = Mode::ALL.iter().find(|mode| value == mode.abbreviation());
            content = Some(mode.map_or(value, |mode| json!(mode)));
        }
    }
    let content = content.or((!fields.is_empty()).then(|| fields.into()));
    let content = content.unwrap_or_else(|| names.pop().into());
    Ok(names.into_iter().rev().fold(content, |content, name| json!({ name: content })))
}

fn odometry(line: &mut Cursor) -> Result<OdometerSettings, Fault> {
    let share = |least: f64| {
        move |line: &mut Cursor| {
            let (spot, share) = (line.spot(), line.need(|line| line.quantity(Dimension::Share))?);
            let range = format!("this is from {} % to 100 %", least * 100.0);
            if (least..=1.0).contains(&share) { Ok(share) } else { Err(spot.fault(range)) }
        }
    };
    let mut settings = OdometerSettings::default();
    loop {
        if line.keyword("drift") {
            settings.drift = Some(share(-1.0)(line)?);
        } else if line.keyword("accuracy") {
            settings.accuracy = Some(share(0.0)(line)?);
        } else if line.keyword("late") {
            settings.lateness = Some(duration(line.time()?));
        } else if line.keyword("from") {
            settings.origin = Some(line.length()?);
        } else {
            settings.period = Some(duration(line.following("every", Cursor::time)?));
        }
        if line.at_end() {
            return Ok(settings);
        }
    }
}

fn station(line: &mut Cursor, block: &Block) -> Result<StationAct, Fault> {
    Ok(if line.keyword("sends") {
        match line.after("hex", track::bytes)? {
            Some(bytes) => StationAct::SendBytes(bytes),
            None => StationAct::Send(message(line, block)?),
        }
    } else if let Some(refuses) = line.one_of(&[("refuses", true), ("accepts", false)]) {
        StationAct::Refuse(refuses)
    } else if let Some(silent) = line.one_of(&[("silent", true), ("automatic", false)]) {
        StationAct::Silent(silent)
    } else if line.keyword("drops") {
        StationAct::Drop
    } else {
        line.expect("calls").map(|()| StationAct::Call)?
    })
}

fn message(line: &mut Cursor, block: &Block) -> Result<Message, Fault> {
    let nid_message = line.need(|line| line.whole("NID_MESSAGE"))?;
    let authority = if nid_message == 37 { Authority::Level1 } else { Authority::Radio };
    let mut message = Message {
        nid_message,
        lrbg: None,
        age: 0.0,
        priority: Priority::Normal,
        values: Vec::new(),
        patches: Vec::new(),
        body: packets::body(&block.body, line.country, authority)?,
    };
    while !line.at_end() {
        let spot = line.spot();
        if line.keyword("lrbg") {
            message.lrbg =
                Some(if line.keyword("unknown") { None } else { Some(line.need(group_id)?) });
        } else if line.keyword("aged") {
            message.age = line.time()?;
        } else if line.keyword("urgent") {
            message.priority = Priority::High;
        } else if line.keyword("ack") {
            message.patches.push(track::patch(spot, ("M_ACK".into(), "1"))?);
        } else {
            match line.need(Cursor::variable)? {
                (name, value) if Draft::own_variables(nid_message).contains(&name.as_str()) => {
                    message.values.push((name, value.into()));
                }
                other => message.patches.push(track::patch(spot, other)?),
            }
        }
    }
    Ok(message)
}
