//! A line's rows, decoded and put into groups. Positions and distances are in metres.

use std::collections::HashMap;

use etcs_kernel::GroupId;
use etcs_language::fields::Field;
use etcs_language::to_train::{Message, TelegramHeader};
use etcs_language::values::MDup;
use etcs_language::{Telegram, Version};

use super::finding::Source;
use crate::recording::Transmission;
use crate::sim::{Heading, Line};

/// The greatest distance between two balises of a group (Subset-040 4.1.1.2).
pub(super) const WIDEST_SPACING: f64 = 12.0;
/// What the arithmetic of positions may add to a distance.
pub(super) const ROUNDING: f64 = 1e-6;
/// Values of Q_DIR (7.5.1.103).
pub(super) const REVERSE: usize = 0;
pub(super) const NOMINAL: usize = 1;

/// The distance that a variable gives, unless its value is a special one.
pub(super) fn metres(field: &Field) -> Option<f64> {
    field.variable.physical(field.raw, field.context).map(|millimetres| millimetres as f64 / 1e3)
}

/// A packet, or the variables of a radio message that precede its packets.
#[derive(Clone)]
pub(super) struct Packet<'a> {
    pub(super) source: Source<'a>,
    pub(super) nid: u8,
    pub(super) fields: Vec<Field>,
    /// For each direction, the group that a packet 136 before it names (8.4.1.3.1).
    pub(super) infill: [Option<GroupId>; 2],
}

impl Packet<'_> {
    pub(super) fn named(&self, name: &str) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(move |field| field.variable.is_named(name))
    }

    pub(super) fn raw(&self, name: &str) -> Option<u64> {
        self.named(name).next().map(|field| field.raw)
    }

    pub(super) fn distance(&self, name: &str) -> Option<f64> {
        self.named(name).next().and_then(metres)
    }

    /// The variables of each element of a list whose elements begin with `first`.
    pub(super) fn elements(&self, first: &str) -> Vec<Self> {
        let parts = self.fields.chunk_by(|_, next| !next.variable.is_named(first));
        let elements = parts.filter(|fields| fields[0].variable.is_named(first));
        elements.map(|fields| Self { fields: fields.to_vec(), ..*self }).collect()
    }

    /// Those of [`REVERSE`] and [`NOMINAL`] that it is valid for.
    pub(super) fn directions(&self) -> impl Iterator<Item = usize> + use<> {
        let q_dir = self.raw("Q_DIR").map_or(2, |raw| raw as usize);
        [REVERSE, NOMINAL].into_iter().filter(move |&direction| q_dir == 2 || q_dir == direction)
    }

    pub(super) fn is_infill(&self) -> bool {
        self.directions().any(|direction| self.infill[direction].is_some())
    }

    /// The group that it names, in the country `nid_c` unless it names another (7.5.1.121).
    pub(super) fn group(&self, nid_c: u16) -> Option<GroupId> {
        let nid_c = self.raw("NID_C").map_or(nid_c, |raw| raw as u16);
        Some(GroupId { nid_c, nid_bg: self.raw("NID_BG")? as u16 })
    }
}

/// The packets of a telegram or message that decodes, and whose reference is in the country `nid_c`.
fn packets<'a>(source: Source<'a>, fields: &[Field], nid_c: u16) -> Vec<Packet<'a>> {
    let mut infill = [None; 2];
    let parts = fields.chunk_by(|_, next| next.name() != "NID_PACKET");
    let parts = parts.filter(|fields| fields[0].name() == "NID_PACKET" && fields.len() > 1);
    let packet = |fields: &[Field]| {
        let packet = Packet { source, nid: fields[0].raw as u8, fields: fields.to_vec(), infill };
        if packet.nid == 136 {
            packet.directions().for_each(|direction| infill[direction] = packet.group(nid_c));
        }
        packet
    };
    parts.map(packet).collect()
}

pub(super) struct Balise<'a> {
    pub(super) source: Source<'a>,
    pub(super) header: TelegramHeader,
    /// `None` if only the header can be read.
    pub(super) telegram: Option<Telegram<'a>>,
    pub(super) packets: Vec<Packet<'a>>,
}

impl<'a> Balise<'a> {
    fn new(source: Source<'a>, bytes: &'a [u8]) -> Option<Self> {
        let (header, telegram) = match Telegram::decode(bytes) {
            Ok(telegram) => (telegram.header(), Some(telegram)),
            Err(error) => (error.telegram_header()?, None),
        };
        let fields: Vec<Field> = telegram.iter().flat_map(|telegram| telegram.fields()).collect();
        Some(Self { source, header, telegram, packets: packets(source, &fields, header.nid_c) })
    }

    fn id(&self) -> GroupId {
        GroupId { nid_c: self.header.nid_c, nid_bg: self.header.nid_bg }
    }

    pub(super) fn says_the_same_as(&self, other: &Self) -> bool {
        let values = |balise: &Self| -> Vec<u64> {
            balise.packets.iter().flat_map(|packet| &packet.fields).map(|field| field.raw).collect()
        };
        values(self) == values(other)
    }
}

pub(super) struct Group<'a> {
    pub(super) id: GroupId,
    /// At least one, in ascending order of position.
    pub(super) balises: Vec<Balise<'a>>,
    /// Some balise of it is marked as linked.
    pub(super) linked: bool,
    /// Where its balise with N_PIG 0 is (3.4.2.2.1), if it has just one.
    pub(super) reference: Option<f64>,
    /// Its nominal direction, if its balises show one (3.4.2.2.2) or it has been assigned one.
    pub(super) nominal: Option<Heading>,
    /// The greatest Q_LOCACC that it is announced with.
    pub(super) accuracy: Option<f64>,
}

impl<'a> Group<'a> {
    fn new(balises: Vec<Balise<'a>>) -> Self {
        let numbers = || balises.iter().map(|balise| balise.header.n_pig);
        let nominal =
            match (numbers().is_sorted_by(|a, b| a < b), numbers().is_sorted_by(|a, b| a > b)) {
                (true, false) => Some(Heading::Up),
                (false, true) => Some(Heading::Down),
                _ => None,
            };
        let mut first = balises.iter().filter(|balise| balise.header.n_pig == 0);
        let reference =
            first.next().filter(|_| first.next().is_none()).map(|it| it.source.position);
        let linked = balises.iter().any(|balise| balise.header.q_link);
        Self { id: balises[0].id(), balises, linked, reference, nominal, accuracy: None }
    }

    /// The row of its lowest balise.
    pub(super) fn source(&self) -> Source<'a> {
        self.balises[0].source
    }

    pub(super) fn position(&self) -> f64 {
        self.reference.unwrap_or(self.source().position)
    }

    /// Where a train has read all of it.
    pub(super) fn end(&self, heading: Heading) -> f64 {
        let last = if heading == Heading::Up { self.balises.len() - 1 } else { 0 };
        self.balises[last].source.position
    }

    /// The packets of its message, which has those of a duplicated pair once (3.16.2.4.8.2).
    fn packets(&self) -> Vec<Packet<'a>> {
        let is_copy = |balise: &Balise<'a>| {
            balise.header.m_dup == MDup::DuplicateOfPrevious
                && self.balises.iter().any(|other| {
                    other.header.n_pig + 1 == balise.header.n_pig && other.says_the_same_as(balise)
                })
        };
        self.balises
            .iter()
            .filter(|balise| !is_copy(balise))
            .flat_map(|it| it.packets.clone())
            .collect()
    }
}

/// Whether these balises are all that the first of them says its group has, each with its own N_PIG.
fn is_complete(balises: &[Balise]) -> bool {
    let numbers = balises.iter().fold(0u32, |numbers, balise| numbers | 1 << balise.header.n_pig);
    balises.len() == usize::from(balises[0].header.n_total) + 1 && numbers + 1 == 1 << balises.len()
}

/// Cuts the balises of one identity into groups. Those within reach of each other are one, unless
/// they make two complete groups. Those that are further apart are one if they complete each other.
fn cut(balises: Vec<Balise>) -> Vec<Vec<Balise>> {
    /// A group that is taken for one may have twice the 8 balises of 3.4.1.1.
    const LARGEST: usize = 16;
    let is_near =
        |a: &Balise, b: &Balise| b.source.position - a.source.position <= WIDEST_SPACING + ROUNDING;
    let mut sizes: Vec<usize> = Vec::new();
    let mut start = 0;
    for mut run in balises.chunk_by(is_near) {
        while let Some(first) = run.first() {
            let own = usize::from(first.header.n_total) + 1;
            let is_two = run.get(own).is_some_and(|next| {
                let second = run.get(own..own + usize::from(next.header.n_total) + 1);
                is_complete(&run[..own]) && second.is_some_and(is_complete)
            });
            let (part, rest) = run.split_at(if is_two { own } else { run.len().min(LARGEST) });
            let before = &balises[start - sizes.last().unwrap_or(&0)..start];
            let completes = before.len() + part.len() <= own
                && part
                    .iter()
                    .all(|new| before.iter().all(|old| old.header.n_pig != new.header.n_pig));
            match sizes.last_mut() {
                Some(size) if completes => *size += part.len(),
                _ => sizes.push(part.len()),
            }
            (start, run) = (start + part.len(), rest);
        }
    }
    let mut balises = balises.into_iter();
    sizes.into_iter().map(|size| balises.by_ref().take(size).collect()).collect()
}

/// What a radio message has beside its packets.
pub(super) struct Radio<'a> {
    /// Its `nid` is NID_MESSAGE.
    pub(super) header: Packet<'a>,
    pub(super) message: Message<'a>,
    pub(super) lrbg: Option<GroupId>,
}

/// The message of a balise group, or a radio message.
pub(super) struct Bundle<'a> {
    /// The number of the group, or of the LRBG if that is on the line.
    pub(super) group: Option<usize>,
    pub(super) packets: Vec<Packet<'a>>,
    pub(super) radio: Option<Radio<'a>>,
}

/// What the distances of a packet mean for a train that runs one way.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) heading: Heading,
    /// The number of the group that they refer to, and where they count from.
    pub(super) group: usize,
    pub(super) origin: f64,
    pub(super) is_infill: bool,
}

pub(super) struct Survey<'a> {
    /// In ascending order of position.
    pub(super) groups: Vec<Group<'a>>,
    /// One for each group, in the same order, and then one for each radio message that decodes.
    pub(super) bundles: Vec<Bundle<'a>>,
    /// Every balise, in ascending order of position.
    pub(super) balises: Vec<Source<'a>>,
    /// The numbers of the groups that have an identity, ascending: if any are linked, only those.
    identities: HashMap<(u16, u16), Vec<usize>>,
}

impl<'a> Survey<'a> {
    pub(super) fn new(line: &'a Line) -> Self {
        let sheet = line.balises();
        let (mut balises, mut alike) = (Vec::new(), HashMap::<_, Vec<_>>::new());
        for row in &sheet.rows {
            let source = Source { file: &sheet.name, line: row.line, position: row.position };
            balises.push(source);
            if let Some(balise) = Balise::new(source, &row.bytes) {
                alike.entry((balise.header.nid_c, balise.header.nid_bg)).or_default().push(balise);
            }
        }
        let mut groups: Vec<_> = alike.into_values().flat_map(cut).map(Group::new).collect();
        groups.sort_by(|a, b| {
            a.position().total_cmp(&b.position()).then(a.source().line.cmp(&b.source().line))
        });

        let mut identities = HashMap::<_, Vec<_>>::new();
        for (number, group) in groups.iter().enumerate() {
            identities.entry((group.id.nid_c, group.id.nid_bg)).or_default().push(number);
        }
        for numbers in identities.values_mut() {
            if numbers.iter().any(|&number| groups[number].linked) {
                numbers.retain(|&number| groups[number].linked);
            }
        }
        let bundle = |(number, group): (usize, &Group<'a>)| Bundle {
            group: Some(number),
            packets: group.packets(),
            radio: None,
        };
        let bundles = groups.iter().enumerate().map(bundle).collect();
        let mut survey = Self { groups, bundles, balises, identities };
        for (row, version) in line.messages() {
            let source =
                Source { file: &line.radio().name, line: row.line, position: row.position };
            survey.bundles.extend(survey.radio_bundle(source, &row.bytes, version));
        }
        survey
    }

    fn radio_bundle(
        &self,
        source: Source<'a>,
        bytes: &'a [u8],
        version: Version,
    ) -> Option<Bundle<'a>> {
        let message = Message::decode(bytes, version).ok()?;
        let fields: Vec<Field> = message.fields().collect();
        let own = fields.iter().copied().take_while(|field| field.name() != "NID_PACKET");
        let header =
            Packet { source, nid: message.nid_message(), fields: own.collect(), infill: [None; 2] };
        let lrbg = header.raw("NID_LRBG").and_then(Transmission::group_of);
        Some(Bundle {
            group: lrbg.and_then(|id| self.find(id, source.position)),
            packets: packets(source, &fields, lrbg.map_or(0, |id| id.nid_c)),
            radio: Some(Radio { header, message, lrbg }),
        })
    }

    /// The numbers of the groups that `id` can mean.
    pub(super) fn all_named(&self, id: GroupId) -> &[usize] {
        self.identities.get(&(id.nid_c, id.nid_bg)).map_or(&[], Vec::as_slice)
    }

    /// The one of them that is nearest to `position`.
    pub(super) fn find(&self, id: GroupId, position: f64) -> Option<usize> {
        let (all, offset) =
            (self.all_named(id), |&number: &usize| self.groups[number].position() - position);
        let above = all.partition_point(|number| offset(number) < 0.0);
        let nearest = all[above.saturating_sub(1)..].iter().take(2).copied();
        nearest.min_by(|a, b| offset(a).abs().total_cmp(&offset(b).abs()))
    }

    /// A frame for each way in which a train can use `packet`, as far as the line shows it. The
    /// radio messages of a line are for a train that runs upwards.
    pub(super) fn frames(&self, bundle: &Bundle, packet: &Packet) -> Vec<Frame> {
        let frame = |direction: usize| {
            let carrier = &self.groups[bundle.group?];
            let nominal = carrier.nominal?;
            let heading = if direction == NOMINAL { nominal } else { nominal.opposite() };
            let infill = packet.infill[direction];
            let group = infill.map_or(bundle.group, |id| self.find(id, carrier.position()))?;
            let shift = bundle.radio.as_ref().and_then(|radio| radio.header.distance("D_REF"));
            let origin = self.groups[group].reference? + shift.unwrap_or(0.0) * nominal.sign();
            let frame = Frame { heading, group, origin, is_infill: infill.is_some() };
            (bundle.radio.is_none() || heading == Heading::Up).then_some(frame)
        };
        packet.directions().filter_map(frame).collect()
    }
}
