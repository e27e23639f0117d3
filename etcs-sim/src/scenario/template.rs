//! Packets whose distances and directions are worked out when their reference is known.

use etcs_kernel::GroupId;
use etcs_language::notation;

use super::{Fault, Spot};
use crate::sim::Heading;

/// The largest count of a distance variable, and those in which it is a special value (7.5.1).
const LARGEST_COUNT: i64 = 32767;
const LARGEST_IS_SPECIAL: [&str; 2] = ["D_LEVELTR", "D_VALIDNV"];
/// The number of the linking packet.
const LINKING: u8 = 5;

/// One end of a distance.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Anchor {
    Reference,
    Position(f64),
    /// So far beyond a position, in the direction that the shorthand is measured in.
    Beyond(f64, f64),
    Group(GroupId),
}

/// The value of a variable.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Term {
    Text(String),
    /// Q_DIR for the direction that the shorthand is measured in.
    Direction,
    /// Q_SCALE: 1 m, or 10 m if a distance of the packet needs that.
    Scale,
    Distance(Anchor, Anchor),
    /// In metres.
    Length(f64),
    /// Q_LINKORIENTATION of a group, or its opposite.
    Orientation {
        group: GroupId,
        opposite: bool,
    },
    /// NID_C, if it is not that of the group before: the reference, or this one (7.5.1.121).
    NewCountry {
        nid_c: u16,
        previous: Option<u16>,
    },
    /// A variable that only this major system version has.
    InVersion(u8, String),
}

/// A part of a message's body.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Part {
    /// A line in the text notation.
    Notation(String),
    Packet(u8, Vec<(&'static str, Term)>),
    /// Distances count from this group from here on.
    Infill(GroupId),
    Downwards,
}

pub(super) type Body = Vec<(Spot, Part)>;

/// Where a group's balise with N_PIG 0 lies, and its nominal direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Site {
    pub(super) id: GroupId,
    pub(super) position: f64,
    pub(super) nominal: Heading,
}

/// What the distances and directions of a message refer to.
#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    pub(super) sites: &'a [Site],
    pub(super) reference: Site,
    /// The direction that the information is for.
    pub(super) heading: Heading,
    pub(super) major_version: u8,
}

/// The unit of a packet's distances.
#[derive(Clone, Copy)]
struct Scale {
    q_scale: u8,
    /// Places are drawn back towards the reference, to a multiple of this many metres.
    grid: i64,
}

impl Frame<'_> {
    /// The site of a group. Of several with one identity, the next in the frame's direction.
    pub(super) fn site(&self, id: GroupId) -> Result<Site, String> {
        let ahead = |site: &Site| (site.position - self.reference.position) * self.heading.sign();
        let rank = |site: &&Site| (ahead(site) < 0.0, ahead(site).abs() as u64);
        let nearest = self.sites.iter().filter(|site| site.id == id).min_by_key(rank);
        nearest.copied().ok_or_else(|| format!("no group {id} is laid out"))
    }

    /// Q_DIR of information for the frame's direction.
    pub(super) fn q_dir(&self) -> u8 {
        (self.heading == self.reference.nominal).into()
    }

    /// Whole metres from the reference, so that no rounding adds up along a list.
    fn offset(&self, anchor: Anchor) -> Result<i64, String> {
        let position = match anchor {
            Anchor::Reference => self.reference.position,
            Anchor::Position(position) => position,
            Anchor::Beyond(position, length) => position + length * self.heading.sign(),
            Anchor::Group(id) => self.site(id)?.position,
        };
        Ok(((position - self.reference.position) * self.heading.sign()).round() as i64)
    }

    fn scale(&self, number: u8, variables: &[(&str, Term)]) -> Scale {
        let is_too_long = |(name, term): &(&str, Term)| {
            let metres = match *term {
                Term::Distance(from, to) => {
                    self.offset(to).and_then(|to| Ok(to - self.offset(from)?)).unwrap_or(0)
                }
                Term::Length(metres) => metres as i64,
                _ => 0,
            };
            metres > LARGEST_COUNT - i64::from(LARGEST_IS_SPECIAL.contains(name))
        };
        let is_free = variables.iter().any(|(_, term)| *term == Term::Scale);
        if !is_free || !variables.iter().any(is_too_long) {
            return Scale { q_scale: 1, grid: 1 };
        }
        // A group that is announced metres from where it lies would be missed, so that is refused.
        Scale { q_scale: 2, grid: if number == LINKING { 1 } else { 10 } }
    }

    fn value(&self, name: &str, term: &Term, scale: Scale) -> Result<Option<String>, String> {
        let on_grid =
            |anchor| self.offset(anchor).map(|metres| metres - metres.rem_euclid(scale.grid));
        Ok(match *term {
            Term::Text(ref text) => Some(text.clone()),
            Term::Direction => Some(self.q_dir().to_string()),
            Term::Scale => Some(scale.q_scale.to_string()),
            Term::Length(metres) if scale.grid == 1 => Some(format!("{metres} m")),
            Term::Length(metres) => Some(format!("{} m", metres as i64 / scale.grid * scale.grid)),
            Term::Distance(from, to) => match on_grid(to)? - on_grid(from)? {
                metres @ 0.. => Some(format!("{metres} m")),
                metres => {
                    let Site { id, position, .. } = self.reference;
                    return Err(format!(
                        "{name} would be {metres} m; distances count from group {id} at {position} m"
                    ));
                }
            },
            Term::Orientation { group, opposite } => {
                let nominal = self.site(group).ok().map(|site| site.nominal);
                let along = nominal.is_none_or(|nominal| nominal == self.heading);
                Some(u8::from(along != opposite).to_string())
            }
            Term::NewCountry { nid_c, previous } => {
                (nid_c != previous.unwrap_or(self.reference.id.nid_c)).then(|| nid_c.to_string())
            }
            Term::InVersion(major, ref text) => (major == self.major_version).then(|| text.clone()),
        })
    }

    /// Encodes `header`, which stands at `spot`, and `body`.
    pub(super) fn encode(
        mut self,
        spot: Spot,
        header: String,
        body: &Body,
    ) -> Result<Vec<u8>, Fault> {
        let mut lines = vec![(spot, false, header)];
        for &(spot, ref part) in body {
            match part {
                Part::Notation(text) => lines.push((spot, true, text.clone())),
                Part::Packet(number, variables) => {
                    let mut text = format!("packet {number}");
                    let scale = self.scale(*number, variables);
                    for (name, term) in variables {
                        if let Some(value) =
                            self.value(name, term, scale).map_err(|why| spot.fault(why))?
                        {
                            text += &format!(" {name}={value}");
                        }
                    }
                    lines.push((spot, false, text));
                }
                Part::Infill(id) => {
                    // 3.6.2.3.1: distances count from the main signal, directions from the device.
                    let signal = self.site(*id).map_err(|why| spot.fault(why))?;
                    self.reference = Site { nominal: self.reference.nominal, ..signal };
                }
                Part::Downwards => self.heading = Heading::Down,
            }
        }
        let text: Vec<&str> = lines.iter().map(|(_, _, text)| text.as_str()).collect();
        notation::parse(&text.join("\n")).map(|encoded| encoded.bytes).map_err(|error| {
            let line = lines.get(error.line.saturating_sub(1));
            let (spot, verbatim) = line.map_or((spot, false), |line| (line.0, line.1));
            let within = if verbatim { error.column.saturating_sub(1) } else { 0 };
            Spot { column: spot.column + within, ..spot }.fault(error.message)
        })
    }
}
