//! Balise groups and loops as they are written, and the telegrams that they give.

use etcs_kernel::GroupId;
use etcs_language::Version;
use etcs_language::schema::Kind;

use super::template::{Body, Frame, Site};
use super::{Fault, Spot};
use crate::recording::Transmission;
use crate::sim::{self, Heading, Signal};

/// A raw value that is written over a variable after encoding, so that it may be a wrong one.
#[derive(Clone, Debug)]
pub(super) struct Patch {
    pub(super) spot: Spot,
    pub(super) variable: String,
    pub(super) value: u64,
}

/// The bytes of `sent` with all `patches`. Each finds its variable before any is applied.
pub(super) fn patched<'a>(
    sent: &Transmission,
    patches: impl IntoIterator<Item = &'a Patch>,
) -> Result<Vec<u8>, Fault> {
    let mut bytes = sent.bytes.clone();
    for Patch { spot, variable, value } in patches {
        let field = sent.fields().find(|field| field.variable.is_named(variable));
        let field = field.ok_or_else(|| spot.fault(format!("there is no {variable} to set")))?;
        let width = field.width();
        if width < 64 && value >> width != 0 {
            return Err(spot.fault(format!("{value} does not fit the {width} bits of {variable}")));
        }
        sim::overwrite(&mut bytes, field.bit, width, *value);
    }
    Ok(bytes)
}

/// What sets a balise apart from the others of its group, or what holds for them all.
#[derive(Clone, Debug, Default)]
pub(super) struct Balise {
    pub(super) position: Option<f64>,
    /// What is read instead of the generated telegram.
    pub(super) signal: Option<Signal>,
    pub(super) patches: Vec<Patch>,
    pub(super) body: Body,
}

#[derive(Clone, Debug)]
pub(super) struct Group {
    pub(super) spot: Spot,
    pub(super) site: Site,
    pub(super) count: usize,
    pub(super) spacing: f64,
    pub(super) duplicated: bool,
    pub(super) linked: bool,
    pub(super) version: Version,
    /// Its packets are those of the first balise.
    pub(super) common: Balise,
    /// By N_PIG.
    pub(super) balises: [Balise; 8],
}

impl Group {
    fn packets(&self, n_pig: usize) -> Body {
        let common = if n_pig == 0 { &self.common.body[..] } else { &[] };
        [common, &self.balises[n_pig].body].concat()
    }

    /// The balises of the group that is number `index` of the layout.
    pub(super) fn build(&self, index: usize, sites: &[Site]) -> Result<Vec<sim::Balise>, Fault> {
        let GroupId { nid_c, nid_bg } = self.site.id;
        let version = self.version;
        let frame =
            Frame { sites, reference: self.site, heading: Heading::Up, major_version: version.x() };
        let build = |(n_pig, own): (usize, &Balise)| {
            let (m_dup, original) = match n_pig % 2 {
                0 if self.duplicated && n_pig + 1 < self.count => (1, n_pig),
                1 if self.duplicated => (2, n_pig - 1),
                _ => (0, n_pig),
            };
            let header = format!(
                "telegram {version} N_PIG={n_pig} N_TOTAL={} M_DUP={m_dup} NID_C={nid_c} \
                 NID_BG={nid_bg} Q_LINK={}",
                self.count - 1,
                u8::from(self.linked),
            );
            let body =
                if own.body.is_empty() { self.packets(original) } else { self.packets(n_pig) };
            let bytes = frame.encode(self.spot, header, &body)?;
            let patches = self.common.patches.iter().chain(&own.patches);
            let bytes = patched(&Transmission { kind: Kind::Telegram, version, bytes }, patches)?;
            let offset = n_pig as f64 * self.spacing * self.site.nominal.sign();
            let signal = own.signal.as_ref().or(self.common.signal.as_ref());
            Ok(sim::Balise {
                position: own.position.unwrap_or(self.site.position + offset),
                signal: signal.cloned().unwrap_or(Signal::Telegram(bytes)),
                group: index,
            })
        };
        self.balises.iter().enumerate().take(self.count).map(build).collect()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Loop {
    pub(super) spot: Spot,
    pub(super) id: GroupId,
    pub(super) from: f64,
    pub(super) to: f64,
    pub(super) version: Version,
    pub(super) patches: Vec<Patch>,
    pub(super) body: Body,
}

impl Loop {
    pub(super) fn build(&self, sites: &[Site]) -> Result<sim::Loop, Fault> {
        let Self { id, version, from, to, .. } = *self;
        let reference = Site { id, position: from, nominal: Heading::towards(to - from) };
        let frame = Frame { sites, reference, heading: Heading::Up, major_version: version.x() };
        let header = format!("loop {version} NID_C={} NID_LOOP={}", id.nid_c, id.nid_bg);
        let bytes = frame.encode(self.spot, header, &self.body)?;
        let message = patched(&Transmission { kind: Kind::Loop, version, bytes }, &self.patches)?;
        Ok(sim::Loop { extent: from.min(to)..=from.max(to), message })
    }
}

/// All that lies in the track.
#[derive(Clone, Debug, Default)]
pub(super) struct Layout {
    pub(super) groups: Vec<Group>,
    pub(super) loops: Vec<Loop>,
    /// As [`sim::Track::slopes`].
    pub(super) slopes: Vec<(f64, f64)>,
}

impl Layout {
    pub(super) fn sites(&self) -> Vec<Site> {
        self.groups.iter().map(|group| group.site).collect()
    }

    /// The number of the first group with this identity.
    pub(super) fn index(&self, id: GroupId) -> Option<usize> {
        self.groups.iter().position(|group| group.site.id == id)
    }

    pub(super) fn build(&self) -> Result<sim::Track, Fault> {
        let (sites, mut track) = (self.sites(), sim::Track::default());
        for (index, group) in self.groups.iter().enumerate() {
            track.lay(group.build(index, &sites)?);
        }
        track.loops = self.loops.iter().map(|one| one.build(&sites)).collect::<Result<_, _>>()?;
        track.slopes.clone_from(&self.slopes);
        Ok(track)
    }
}
