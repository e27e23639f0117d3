//! Groups, balises, loops and slopes.

use etcs_language::Version;

use super::cursor::Cursor;
use super::group_id;
use super::outline::Block;
use super::packets::{self, Authority};
use crate::input::hex;
use crate::scenario::layout::{Balise, Group, Loop, Patch};
use crate::scenario::template::Site;
use crate::scenario::{Fault, Spot};
use crate::sim::{Heading, Signal};

/// The steepest gradient that ETCS has a value for, in ‰ (7.5.1.37).
const STEEPEST: f64 = 254.0;

pub(super) fn group(line: &mut Cursor, block: &Block, version: Version) -> Result<Group, Fault> {
    let id = line.need(group_id)?;
    let position = line.following("at", Cursor::length)?;
    let group = Group {
        spot: block.spot,
        site: Site { id, position, nominal: Heading::Up },
        count: 2,
        spacing: 3.0,
        duplicated: false,
        linked: true,
        version,
        common: Balise::default(),
        balises: Default::default(),
    };
    contents(line, block, group)
}

/// `group` with the options that follow and the body of `block`.
pub(super) fn contents(line: &mut Cursor, block: &Block, group: Group) -> Result<Group, Fault> {
    let mut group =
        Group { spot: block.spot, common: Balise::default(), balises: Default::default(), ..group };
    while !line.at_end() {
        if line.keyword("reversed") {
            group.site.nominal = Heading::Down;
        } else if line.keyword("single") {
            group.count = 1;
        } else if line.keyword("balises") {
            let spot = line.spot();
            group.count = line.need(|line| line.whole("the number of balises"))?;
            if !(1..=8).contains(&group.count) {
                return Err(spot.fault("a group has 1 to 8 balises"));
            }
        } else if line.keyword("spacing") {
            group.spacing = line.length()?;
        } else if line.keyword("duplicated") {
            group.duplicated = true;
        } else if line.keyword("unlinked") {
            group.linked = false;
        } else if line.keyword("version") {
            group.version = line.version()?;
        } else {
            fault_or_patch(line, &mut group.common)?;
        }
    }

    let mut own = Vec::new();
    for block in &block.body {
        let line = &mut Cursor::new(block, group.site.id.nid_c);
        if !line.keyword("balise") {
            own.push(block);
            continue;
        }
        let spot = line.spot();
        let n_pig: usize = line.need(|line| line.whole("N_PIG"))?;
        let last = group.count - 1;
        let slot = group.balises[..group.count].get_mut(n_pig);
        balise(
            line,
            block,
            slot.ok_or_else(|| spot.fault(format!("N_PIG is 0 to {last} in this group")))?,
        )?;
    }
    group.common.body = packets::body(own, group.site.id.nid_c, Authority::Level1)?;
    Ok(group)
}

fn balise(line: &mut Cursor, block: &Block, balise: &mut Balise) -> Result<(), Fault> {
    while !line.at_end() {
        if line.keyword("at") {
            balise.position = Some(line.length()?);
        } else if line.keyword("hex") {
            balise.signal = Some(Signal::Telegram(bytes(line)?));
        } else {
            fault_or_patch(line, balise)?;
        }
    }
    balise.body.extend(packets::body(&block.body, line.country, Authority::Level1)?);
    Ok(())
}

fn fault_or_patch(line: &mut Cursor, balise: &mut Balise) -> Result<(), Fault> {
    if line.keyword("missed") {
        balise.signal = Some(Signal::Nothing);
    } else if line.keyword("unreadable") {
        balise.signal = Some(Signal::Unreadable);
    } else {
        balise.patches.push(patch(line.spot(), line.need(Cursor::variable)?)?);
    }
    Ok(())
}

pub(super) fn patch(spot: Spot, (variable, value): (String, &str)) -> Result<Patch, Fault> {
    let value = value
        .parse()
        .map_err(|_| spot.fault(format!("{variable} takes a raw whole number here")))?;
    Ok(Patch { spot, variable, value })
}

/// The rest of the line as hex.
pub(super) fn bytes(line: &mut Cursor) -> Result<Vec<u8>, Fault> {
    let spot = line.spot();
    hex::parse(line.rest()).map_err(|why| spot.fault(why))
}

/// `G from P, …`, which go on from the `slopes` so far.
pub(super) fn slopes(line: &mut Cursor, slopes: &mut Vec<(f64, f64)>) -> Result<(), Fault> {
    loop {
        let (spot, rise) = (line.spot(), line.need(Cursor::number)?);
        let from = line.following("from", Cursor::length)?;
        if rise.abs() > STEEPEST {
            return Err(spot.fault(format!("the limit is {STEEPEST} ‰")));
        } else if let Some((before, _)) = slopes.last().filter(|(before, _)| *before >= from) {
            return Err(spot.fault(format!("this slope must begin above {before} m")));
        }
        slopes.push((from, rise));
        if !line.sign(",") {
            return Ok(());
        }
    }
}

pub(super) fn euroloop(line: &mut Cursor, block: &Block, version: Version) -> Result<Loop, Fault> {
    let id = line.need(group_id)?;
    let (from, to) =
        (line.following("from", Cursor::length)?, line.following("to", Cursor::length)?);
    let version = line.after("version", Cursor::version)?.unwrap_or(version);
    let mut patches = Vec::new();
    while !line.at_end() {
        patches.push(patch(line.spot(), line.need(Cursor::variable)?)?);
    }
    let body = packets::body(&block.body, id.nid_c, Authority::Level1)?;
    Ok(Loop { spot: block.spot, id, from, to, version, patches, body })
}
