//! The shorthand for what holds `from P to P`: restrictions, crossings and mode profiles.

use super::cursor::Cursor;
use super::packets::{Variables, kmh, place, raw, scaled};
use crate::scenario::Fault;
use crate::scenario::template::{Anchor, Part, Term};

/// `from P to P`, as the distance from `previous` to its start, which replaces that, and its length.
fn stretch(line: &mut Cursor, previous: &mut Anchor) -> Result<(Term, Term), Fault> {
    let (from, to) = (line.following("from", place)?, line.following("to", place)?);
    Ok((Term::Distance(std::mem::replace(previous, from), from), Term::Distance(from, to)))
}

/// The elements of a profile, with commas between them.
fn list(
    line: &mut Cursor,
    element: impl Fn(&mut Cursor, &mut Anchor) -> Result<Variables, Fault>,
) -> Result<Variables, Fault> {
    let mut previous = Anchor::Reference;
    let mut all = element(line, &mut previous)?;
    while line.sign(",") {
        all.extend(element(line, &mut previous)?);
    }
    Ok(all)
}

pub(super) fn tsr(line: &mut Cursor) -> Result<Part, Fault> {
    let nid_tsr: u8 = line.need(|line| line.whole("NID_TSR"))?;
    let (distance, length) = stretch(line, &mut Anchor::Reference)?;
    let speed = kmh(line.following("at", Cursor::speed)?);
    let place = vec![("NID_TSR", raw(nid_tsr)), ("D_TSR", distance), ("L_TSR", length)];
    Ok(scaled(65, [place, vec![("Q_FRONT", raw(0)), ("V_TSR", speed)]].concat()))
}

pub(super) fn axle_load(line: &mut Cursor) -> Result<Part, Fault> {
    let areas = list(line, |line, previous| {
        let (distance, length) = stretch(line, previous)?;
        let speed = kmh(line.following("at", Cursor::speed)?);
        let category: u8 =
            line.following("category", |line| line.need(|line| line.whole("M_AXLELOADCAT")))?;
        Ok(vec![
            ("D_AXLELOAD", distance),
            ("L_AXLELOAD", length),
            ("Q_FRONT", raw(0)),
            ("M_AXLELOADCAT", raw(category)),
            ("V_AXLELOAD", speed),
        ])
    })?;
    Ok(scaled(51, [vec![("Q_TRACKINIT", raw(0))], areas].concat()))
}

pub(super) fn crossing(line: &mut Cursor) -> Result<Part, Fault> {
    let nid_lx: u8 = line.need(|line| line.whole("NID_LX"))?;
    let (distance, length) = stretch(line, &mut Anchor::Reference)?;
    let mut all = vec![("NID_LX", raw(nid_lx)), ("D_LX", distance), ("L_LX", length)];
    let speed = line.after("at", Cursor::speed)?;
    all.push(("Q_LXSTATUS", raw(u8::from(speed.is_some()))));
    if let Some(speed) = speed {
        let stop = line.after("stop", Cursor::length)?;
        all.extend([("V_LX", kmh(speed)), ("Q_STOPLX", raw(u8::from(stop.is_some())))]);
        all.extend(stop.map(|length| ("L_STOPLX", Term::Length(length))));
    }
    Ok(scaled(88, all))
}

pub(super) fn mode_profile(line: &mut Cursor) -> Result<Part, Fault> {
    let areas = list(line, |line, previous| {
        let mode = line.need(|line| line.one_of(&[("OS", 0), ("SH", 1), ("LS", 2)]))?;
        let (distance, length) = stretch(line, previous)?;
        let speed = line.after("at", Cursor::speed)?.map_or(raw(127), kmh);
        let acknowledgement = Term::Length(line.after("ack", Cursor::length)?.unwrap_or(0.0));
        Ok(vec![
            ("D_MAMODE", distance),
            ("M_MAMODE", raw(mode)),
            ("V_MAMODE", speed),
            ("L_MAMODE", length),
            ("L_ACKMAMODE", acknowledgement),
            ("Q_MAMODE", Term::InVersion(2, "0".into())),
        ])
    })?;
    Ok(scaled(80, areas))
}
