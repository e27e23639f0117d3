//! The packet shorthand. Each function lists the variables of its packet in chapter 7.

use etcs_kernel::{GroupId, Level};

use super::cursor::Cursor;
use super::outline::Block;
use super::{group_id, level, stretches};
use crate::scenario::Fault;
use crate::scenario::template::{Anchor, Body, Part, Term};

pub(super) type Variables = Vec<(&'static str, Term)>;

/// How far the profiles of a `route` reach beyond its end, in metres.
const ROUTE_MARGIN: f64 = 500.0;

/// The values of A.3.2, and the only major version that has the variable, if not both do.
const NATIONAL_VALUES: &[(&str, &str, Option<u8>)] = &[
    ("V_NVSHUNT", "30 km/h", None),
    ("V_NVSTFF", "40 km/h", None),
    ("V_NVONSIGHT", "30 km/h", None),
    ("V_NVLIMSUPERV", "100 km/h", Some(2)),
    ("V_NVUNFIT", "100 km/h", None),
    ("V_NVREL", "40 km/h", None),
    ("D_NVROLL", "2 m", None),
    ("Q_NVSBTSMPERM", "1", None),
    ("Q_NVEMRRLS", "0", None),
    ("Q_NVGUIPERM", "0", Some(2)),
    ("Q_NVSBFBPERM", "0", Some(2)),
    ("Q_NVINHSMICPERM", "0", Some(2)),
    ("V_NVALLOWOVTRP", "0", None),
    ("V_NVSUPOVTRP", "30 km/h", None),
    ("D_NVOVTRP", "200 m", None),
    ("T_NVOVTRP", "60", None),
    ("D_NVPOTRP", "200 m", None),
    ("M_NVCONTACT", "2", None),
    ("T_NVCONTACT", "255", None),
    ("M_NVDERUN", "1", None),
    ("D_NVSTFF", "32767", None),
    ("Q_NVDRIVER_ADHES", "0", None),
    ("A_NVMAXREDADH1", "20", Some(2)),
    ("A_NVMAXREDADH2", "14", Some(2)),
    ("A_NVMAXREDADH3", "14", Some(2)),
    ("Q_NVLOCACC", "12", Some(2)),
    ("M_NVAVADH", "0", Some(2)),
    ("M_NVEBCL", "9", Some(2)),
    ("Q_NVKINT", "0", Some(2)),
];

/// The packet that carries a movement authority.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Authority {
    Level1 = 12,
    Radio = 15,
}

pub(super) fn raw(value: impl ToString) -> Term {
    Term::Text(value.to_string())
}

pub(super) fn kmh(speed: f64) -> Term {
    raw(format!("{} km/h", (speed * 3600.0).round() / 1000.0))
}

pub(super) fn place(line: &mut Cursor) -> Result<Anchor, Fault> {
    line.length().map(Anchor::Position)
}

/// A packet with a scale.
pub(super) fn scaled(number: u8, variables: Variables) -> Part {
    Part::Packet(
        number,
        [vec![("Q_DIR", Term::Direction), ("Q_SCALE", Term::Scale)], variables].concat(),
    )
}

/// Reads the packets under a group, a balise, a loop or a message.
pub(super) fn body<'a>(
    blocks: impl IntoIterator<Item = &'a Block<'a>>,
    country: u16,
    authority: Authority,
) -> Result<Body, Fault> {
    let mut body = Body::new();
    for block in blocks {
        let mut line = Cursor::new(block, country);
        let continued = matches!(body.last(), Some((_, Part::Notation(_))));
        if line.keyword("packet") || continued && line.variable().is_some() {
            body.extend(block.lines().into_iter().map(|(at, text)| (at, Part::Notation(text))));
        } else {
            block.alone()?;
            body.extend(
                shorthand(&mut line, authority)?.into_iter().map(|part| (block.spot, part)),
            );
        }
    }
    Ok(body)
}

fn shorthand(line: &mut Cursor, carrier: Authority) -> Result<Vec<Part>, Fault> {
    let mut parts = if line.keyword("route") {
        route(line, carrier)?
    } else if line.keyword("authority") {
        let end = line.following("to", place)?;
        let v_main = line.after("at", Cursor::speed)?;
        vec![authority(line, carrier, end, v_main)?]
    } else if line.keyword("stop") {
        vec![authority(line, Authority::Level1, Anchor::Reference, Some(0.0))?]
    } else if line.keyword("speeds") {
        let (steps, end) = profile(line, Cursor::speed)?;
        vec![speeds(&steps, end)]
    } else if line.keyword("gradients") {
        let (steps, end) = profile(line, |line| line.need(|line| line.number()))?;
        vec![gradients(&steps, end)]
    } else if line.keyword("linking") {
        vec![linking(line)?]
    } else if line.keyword("tsr") {
        vec![stretches::tsr(line)?]
    } else if line.keyword("axle") {
        vec![stretches::axle_load(line)?]
    } else if line.keyword("crossing") {
        vec![stretches::crossing(line)?]
    } else if line.keyword("mode") {
        vec![stretches::mode_profile(line)?]
    } else if line.keyword("level") {
        vec![level_order(line)?]
    } else if let Some(q_rbc) = line.one_of(&[("session", 1), ("terminate", 0)]) {
        let order = vec![("Q_DIR", Term::Direction), ("Q_RBC", raw(q_rbc))];
        vec![Part::Packet(42, [order, rbc(line)?].concat())]
    } else if line.keyword("handover") {
        let rbc = rbc(line)?;
        let border = line.after("at", place)?.unwrap_or(Anchor::Reference);
        vec![scaled(
            131,
            [vec![("D_RBCTR", Term::Distance(Anchor::Reference, border))], rbc].concat(),
        )]
    } else if line.keyword("infill") {
        let id = line.need(group_id)?;
        let country = Term::NewCountry { nid_c: id.nid_c, previous: None };
        let variables =
            vec![("Q_DIR", Term::Direction), ("NID_C", country), ("NID_BG", raw(id.nid_bg))];
        vec![Part::Packet(136, variables), Part::Infill(id)]
    } else if line.keyword("national") {
        vec![national(line)?]
    } else if line.keyword("downwards") {
        vec![Part::Downwards]
    } else {
        return Err(line.unexpected());
    };
    overrides(line, &mut parts)?;
    Ok(parts)
}

/// Applies each `VARIABLE=N` up to the end of the line.
pub(super) fn overrides(line: &mut Cursor, parts: &mut [Part]) -> Result<(), Fault> {
    while !line.at_end() {
        let spot = line.spot();
        let (name, value) = line.need(Cursor::variable)?;
        let mut found = false;
        for part in &mut *parts {
            let Part::Packet(_, variables) = part else { continue };
            for (_, term) in variables.iter_mut().filter(|(known, _)| *known == name) {
                found = true;
                *term = raw(value);
            }
        }
        if !found {
            return Err(
                spot.fault(format!("this shorthand writes no {name}; write out the packet"))
            );
        }
    }
    Ok(())
}

fn route(line: &mut Cursor, carrier: Authority) -> Result<Vec<Part>, Fault> {
    let end = line.following("to", Cursor::length)?;
    let speed = line.following("at", Cursor::speed)?;
    let beyond = Anchor::Beyond(end, ROUTE_MARGIN);
    Ok(vec![
        authority(line, carrier, Anchor::Position(end), None)?,
        speeds(&[(Anchor::Reference, speed)], Some(beyond)),
        gradients(&[(Anchor::Reference, 0.0)], Some(beyond)),
    ])
}

fn section_timer(line: &mut Cursor) -> Result<Option<(f64, Anchor)>, Fault> {
    line.after("timer", |line| Ok((line.time()?, line.following("stop", place)?)))
}

fn starting_timer(line: &mut Cursor) -> Result<(f64, Anchor), Fault> {
    Ok((line.time()?, line.following("from", place)?))
}

fn authority(
    line: &mut Cursor,
    carrier: Authority,
    end: Anchor,
    v_main: Option<f64>,
) -> Result<Part, Fault> {
    let (mut sections, mut timer, mut end_timer) = (Vec::new(), None, None);
    let (mut limit, mut danger_point, mut overlap, mut release) = (0.0, None, None, None);
    loop {
        if line.keyword("limit") {
            limit = line.speed()?;
        } else if line.keyword("section") {
            sections.push(("L_SECTION", line.following("to", place)?, section_timer(line)?));
        } else if let Some(found) = section_timer(line)? {
            timer = Some(found);
        } else if line.keyword("end") {
            end_timer = Some(line.following("timer", starting_timer)?);
        } else if line.keyword("danger") {
            danger_point = Some(line.following("point", place)?);
        } else if line.keyword("overlap") {
            overlap = Some((place(line)?, line.after("timer", starting_timer)?));
        } else if line.keyword("release") {
            release = Some(match line.one_of(&[("onboard", 126), ("national", 127)]) {
                Some(special) => raw(special),
                None => kmh(line.speed()?),
            });
        } else if !line.sign(",") {
            break;
        }
    }
    sections.push(("L_ENDSECTION", end, timer));

    let mut all = Variables::new();
    if carrier == Authority::Level1 {
        all.push(("V_MAIN", v_main.map_or(raw("600 km/h"), kmh)));
    }
    all.extend([("V_LOA", kmh(limit)), ("T_LOA", raw(1023))]);
    let mut start = Anchor::Reference;
    for (name, end, timer) in sections {
        all.push((name, Term::Distance(start, end)));
        if let Some((time, stop)) = timer {
            all.push(("T_SECTIONTIMER", raw(time)));
            all.push(("D_SECTIONTIMERSTOPLOC", Term::Distance(start, stop)));
        }
        start = end;
    }
    if let Some((time, from)) = end_timer {
        all.extend([("T_ENDTIMER", raw(time)), ("D_ENDTIMERSTARTLOC", Term::Distance(from, end))]);
    }
    // Only a danger point or an overlap can carry a release speed.
    let danger_point = danger_point.or((release.is_some() && overlap.is_none()).then_some(end));
    let release = release.unwrap_or(raw(126));
    if let Some(point) = danger_point {
        all.extend([("D_DP", Term::Distance(end, point)), ("V_RELEASEDP", release.clone())]);
    }
    if let Some((overlap, timer)) = overlap {
        let (time, from) = timer.unwrap_or((1023.0, end));
        all.extend([("D_STARTOL", Term::Distance(from, end)), ("T_OL", raw(time))]);
        all.extend([("D_OL", Term::Distance(end, overlap)), ("V_RELEASEOL", release)]);
    }
    Ok(scaled(carrier as u8, all))
}

/// The value from each place on, and where the last one ends.
type Profile = (Vec<(Anchor, f64)>, Option<Anchor>);

fn profile<'a>(
    line: &mut Cursor<'a>,
    value: impl Fn(&mut Cursor<'a>) -> Result<f64, Fault>,
) -> Result<Profile, Fault> {
    let first = value(line)?;
    let mut steps = vec![(line.after("from", place)?.unwrap_or(Anchor::Reference), first)];
    loop {
        let more = line.sign(",");
        if let Some(end) = line.after("end", place)? {
            return Ok((steps, Some(end)));
        } else if !more {
            return Ok((steps, None));
        }
        let next = value(line)?;
        steps.push((line.following("from", place)?, next));
    }
}

/// Each step as the distance from the one before and its value, which is `None` at the end.
fn increments(steps: &[(Anchor, f64)], end: Option<Anchor>) -> Vec<(Term, Option<f64>)> {
    let all = steps.iter().map(|&(at, value)| (at, Some(value))).chain(end.map(|at| (at, None)));
    let mut previous = Anchor::Reference;
    all.map(|(at, value)| (Term::Distance(std::mem::replace(&mut previous, at), at), value))
        .collect()
}

fn speeds(steps: &[(Anchor, f64)], end: Option<Anchor>) -> Part {
    let elements = increments(steps, end).into_iter().flat_map(|(distance, speed)| {
        [("D_STATIC", distance), ("V_STATIC", speed.map_or(raw(127), kmh)), ("Q_FRONT", raw(0))]
    });
    scaled(27, elements.collect())
}

fn gradients(steps: &[(Anchor, f64)], end: Option<Anchor>) -> Part {
    let elements = increments(steps, end).into_iter().flat_map(|(distance, gradient)| {
        let gradient = gradient.unwrap_or(255.0);
        let uphill = u8::from(gradient >= 0.0);
        [("D_GRADIENT", distance), ("Q_GDIR", raw(uphill)), ("G_A", raw(gradient.abs()))]
    });
    scaled(21, elements.collect())
}

fn linking(line: &mut Cursor) -> Result<Part, Fault> {
    let (mut all, mut from, mut previous) = (Variables::new(), Anchor::Reference, None);
    loop {
        let GroupId { nid_c, mut nid_bg } = line.need(group_id)?;
        let id = GroupId { nid_c, nid_bg };
        let (mut at, mut opposite, mut reaction, mut accuracy) = (Anchor::Group(id), false, 0, 2.0);
        loop {
            if line.keyword("reversed") {
                opposite = true;
            } else if line.keyword("at") {
                at = place(line)?;
            } else if line.keyword("unknown") {
                nid_bg = 16383;
            } else if let Some(code) = line.one_of(&[("trip", 0), ("brake", 1), ("ignore", 2)]) {
                reaction = code;
            } else if line.keyword("within") {
                accuracy = line.length()?;
            } else {
                break;
            }
        }
        all.extend([
            ("D_LINK", Term::Distance(from, at)),
            ("NID_C", Term::NewCountry { nid_c, previous }),
            ("NID_BG", raw(nid_bg)),
            ("Q_LINKORIENTATION", Term::Orientation { group: id, opposite }),
            ("Q_LINKREACTION", raw(reaction)),
            ("Q_LOCACC", raw(accuracy)),
        ]);
        (from, previous) = (at, Some(nid_c));
        if !line.sign(",") {
            return Ok(scaled(5, all));
        }
    }
}

fn level_order(line: &mut Cursor) -> Result<Part, Fault> {
    let mut levels = vec![level(line)?];
    while line.sign(",") {
        levels.push(level(line)?);
    }
    let border = line.after("at", place)?;
    let acknowledgement = line.after("ack", Cursor::length)?.unwrap_or(0.0);
    let distance = border.map_or(raw(32767), |at| Term::Distance(Anchor::Reference, at));
    let mut all = vec![("D_LEVELTR", distance)];
    for level in levels {
        all.extend(match level {
            Level::Zero => vec![("M_LEVELTR", raw(0))],
            Level::Ntc(nid_ntc) => vec![("M_LEVELTR", raw(1)), ("NID_NTC", raw(nid_ntc))],
            Level::One => vec![("M_LEVELTR", raw(2))],
            Level::Two => vec![("M_LEVELTR", raw(3))],
            _ => vec![("M_LEVELTR", raw(4))],
        });
        all.push(("L_ACKLEVELTR", Term::Length(acknowledgement)));
    }
    Ok(scaled(41, all))
}

fn rbc(line: &mut Cursor) -> Result<Variables, Fault> {
    let (nid_c, nid_rbc) = line.need(Cursor::identity)?;
    let number = crate::sim::phone_number(nid_rbc).bits();
    Ok(vec![
        ("NID_C", raw(nid_c)),
        ("NID_RBC", raw(nid_rbc)),
        ("NID_RADIO", raw(number)),
        ("Q_SLEEPSESSION", raw(0)),
    ])
}

pub(super) fn national(line: &mut Cursor) -> Result<Part, Fault> {
    let from = line.after("from", place)?.unwrap_or(Anchor::Reference);
    let start =
        [("D_VALIDNV", Term::Distance(Anchor::Reference, from)), ("NID_C", raw(line.country))];
    let values = NATIONAL_VALUES.iter().map(|&(name, value, only)| {
        (name, only.map_or(raw(value), |major| Term::InVersion(major, value.into())))
    });
    Ok(scaled(3, start.into_iter().chain(values).collect()))
}
