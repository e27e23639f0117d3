//! The small structures that events, actions and the status share. They never grow.

use core::ffi::c_char;

use etcs_kernel::balise::CoverId;
use etcs_kernel::braking::SpecialBrakes;
use etcs_kernel::driver::{Acknowledgement, DriverRequest};
use etcs_kernel::radio::RbcContact;
use etcs_kernel::train::TractionSystem;
use etcs_kernel::{Bounded, GroupId, Level, Peer};

use crate::fault::{ETCS_ERROR_RANGE, Outcome, Refusal};
use crate::numbers::*;
use crate::text::{parsed, shown};

/// 0 or 1. Any other value is refused.
pub type etcs_bool = u32;

/// Special brakes (3.13.2.2.6.1): any of `ETCS_SPECIAL_BRAKE_*`, joined by `|`.
pub type etcs_special_brakes = u32;
/// The regenerative brake.
pub const ETCS_SPECIAL_BRAKE_REGENERATIVE: etcs_special_brakes = 1;
/// The eddy current brake.
pub const ETCS_SPECIAL_BRAKE_EDDY_CURRENT: etcs_special_brakes = 2;
/// The magnetic shoe brake.
pub const ETCS_SPECIAL_BRAKE_MAGNETIC_SHOE: etcs_special_brakes = 4;
/// The electro-pneumatic brake.
pub const ETCS_SPECIAL_BRAKE_ELECTRO_PNEUMATIC: etcs_special_brakes = 8;

impl Numbered for SpecialBrakes {
    fn code(self) -> u32 {
        self.bits().into()
    }

    fn of_code(number: u32) -> Option<Self> {
        Self::from_bits(number.try_into().ok()?)
    }
}

/// The first `count` of `items`.
pub(crate) fn first<'a, T>(items: &'a [T], count: u32, name: &'static str) -> Outcome<&'a [T]> {
    items.get(..count as usize).ok_or(Refusal::new(ETCS_ERROR_RANGE, name))
}

/// The caller's `items` as a list of the kernel's.
pub(crate) fn bounded<C, T, const N: usize>(
    items: &[C],
    name: &'static str,
    read: impl Fn(&C) -> Outcome<T>,
) -> Outcome<Bounded<T, N>> {
    let mut list = Bounded::new();
    for item in items {
        list.push(read(item)?).map_err(|_| Refusal::new(ETCS_ERROR_RANGE, name))?;
    }
    Ok(list)
}

/// The number of `items`, and an array that begins with them.
pub(crate) fn counted<C: Copy + Default, const N: usize>(
    items: impl Iterator<Item = C>,
) -> (u32, [C; N]) {
    let (mut count, mut array) = (0, [C::default(); N]);
    for (place, item) in array.iter_mut().zip(items) {
        (count, *place) = (count + 1, item);
    }
    (count, array)
}

/// A level (2.6.2).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_level {
    /// Which one.
    pub kind: etcs_level_kind,
    /// In level NTC, the National System.
    pub nid_ntc: u32,
}

impl From<Level> for etcs_level {
    fn from(level: Level) -> Self {
        let (kind, nid_ntc) = match level {
            Level::Zero => (ETCS_LEVEL_ZERO, 0),
            Level::Ntc(nid_ntc) => (ETCS_LEVEL_NTC, nid_ntc.into()),
            Level::One => (ETCS_LEVEL_ONE, 0),
            Level::Two => (ETCS_LEVEL_TWO, 0),
            Level::Three => (ETCS_LEVEL_THREE, 0),
            _ => (UNNUMBERED, 0),
        };
        Self { kind, nid_ntc }
    }
}

impl etcs_level {
    pub(crate) fn read(&self) -> Outcome<Level> {
        Ok(match self.kind {
            ETCS_LEVEL_ZERO => Level::Zero,
            ETCS_LEVEL_NTC => Level::Ntc(narrow(self.nid_ntc, "level.nid_ntc")?),
            ETCS_LEVEL_ONE => Level::One,
            ETCS_LEVEL_TWO => Level::Two,
            ETCS_LEVEL_THREE => Level::Three,
            _ => return Err(no_variant("level.kind")),
        })
    }
}

/// The identity of a balise group.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_group {
    /// The country or region.
    pub nid_c: u32,
    /// The group within it.
    pub nid_bg: u32,
}

impl From<GroupId> for etcs_group {
    fn from(GroupId { nid_c, nid_bg }: GroupId) -> Self {
        Self { nid_c: nid_c.into(), nid_bg: nid_bg.into() }
    }
}

/// The other end of a communication session (3.5.2.1).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_peer {
    /// An RBC or a radio infill unit.
    pub kind: etcs_peer_kind,
    /// The country or region.
    pub nid_c: u32,
    /// NID_RBC or NID_RIU.
    pub nid: u32,
}

impl From<Peer> for etcs_peer {
    fn from(peer: Peer) -> Self {
        let (kind, nid_c, nid) = match peer {
            Peer::Rbc { nid_c, nid_rbc } => (ETCS_PEER_RBC, nid_c, nid_rbc),
            Peer::Riu { nid_c, nid_riu } => (ETCS_PEER_RIU, nid_c, nid_riu),
            _ => (UNNUMBERED, 0, 0),
        };
        Self { kind, nid_c: nid_c.into(), nid: nid.into() }
    }
}

impl etcs_peer {
    pub(crate) fn read(&self) -> Outcome<Peer> {
        let (nid_c, nid) = (narrow(self.nid_c, "peer.nid_c")?, narrow(self.nid, "peer.nid")?);
        match self.kind {
            ETCS_PEER_RBC => Ok(Peer::Rbc { nid_c, nid_rbc: nid }),
            ETCS_PEER_RIU => Ok(Peer::Riu { nid_c, nid_riu: nid }),
            _ => Err(no_variant("peer.kind")),
        }
    }
}

/// The identity of a radio network, as a text of up to 6 digits (7.5.1.91.1).
pub type etcs_network = [c_char; 8];

/// A telephone number, as a text of up to 16 digits. "F" stands for the EIRENE short number, which
/// the radio equipment knows (7.5.1.95).
pub type etcs_phone_number = [c_char; 24];

/// The identity and telephone number of an RBC (3.18.4.3).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_rbc_contact {
    /// The country or region.
    pub nid_c: u32,
    /// The RBC within it.
    pub nid_rbc: u32,
    /// Its number.
    pub number: etcs_phone_number,
}

impl From<RbcContact> for etcs_rbc_contact {
    fn from(RbcContact { nid_c, nid_rbc, number }: RbcContact) -> Self {
        Self { nid_c: nid_c.into(), nid_rbc: nid_rbc.into(), number: shown(&number) }
    }
}

impl etcs_rbc_contact {
    pub(crate) fn read(&self) -> Outcome<RbcContact> {
        Ok(RbcContact {
            nid_c: narrow(self.nid_c, "rbc_contact.nid_c")?,
            nid_rbc: narrow(self.nid_rbc, "rbc_contact.nid_rbc")?,
            number: parsed(&self.number, "rbc_contact.number")?,
        })
    }
}

/// The identity of a virtual balise cover (3.15.9).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_cover {
    /// The country or region.
    pub nid_c: u32,
    /// The marker that the covered telegrams carry.
    pub nid_vbcmk: u32,
}

impl From<CoverId> for etcs_cover {
    fn from(CoverId { nid_c, nid_vbcmk }: CoverId) -> Self {
        Self { nid_c: nid_c.into(), nid_vbcmk: nid_vbcmk.into() }
    }
}

impl etcs_cover {
    pub(crate) fn read(&self) -> Outcome<CoverId> {
        let nid_c = narrow(self.nid_c, "cover.nid_c")?;
        Ok(CoverId { nid_c, nid_vbcmk: narrow(self.nid_vbcmk, "cover.nid_vbcmk")? })
    }
}

/// A traction system (7.5.1.78).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_traction_system {
    /// Its voltage.
    pub voltage: etcs_voltage,
    /// What else tells it from others of that voltage.
    pub nid_ctraction: u32,
}

impl From<TractionSystem> for etcs_traction_system {
    fn from(TractionSystem { voltage, nid_ctraction }: TractionSystem) -> Self {
        Self { voltage: voltage.code(), nid_ctraction: nid_ctraction.into() }
    }
}

impl etcs_traction_system {
    pub(crate) fn read(&self) -> Outcome<TractionSystem> {
        Ok(TractionSystem {
            voltage: variant(self.voltage, "traction_systems.voltage")?,
            nid_ctraction: narrow(self.nid_ctraction, "traction_systems.nid_ctraction")?,
        })
    }
}

/// What the driver acknowledges. Give back the one of the request.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_acknowledgement {
    /// What it is, and so which other member counts.
    pub kind: etcs_acknowledgement_kind,
    /// The mode.
    pub mode: etcs_mode,
    /// The level.
    pub level: etcs_level,
    /// The `serial` of the `etcs_text`.
    pub text_serial: u32,
}

impl From<Acknowledgement> for etcs_acknowledgement {
    fn from(acknowledgement: Acknowledgement) -> Self {
        let of = |kind| Self { kind, ..Self::default() };
        match acknowledgement {
            Acknowledgement::Mode(mode) => Self { mode: mode.code(), ..of(ETCS_ACKNOWLEDGE_MODE) },
            Acknowledgement::Level(it) => Self { level: it.into(), ..of(ETCS_ACKNOWLEDGE_LEVEL) },
            Acknowledgement::Trip => of(ETCS_ACKNOWLEDGE_TRIP),
            Acknowledgement::Brake => of(ETCS_ACKNOWLEDGE_BRAKE),
            Acknowledgement::Text(it) => {
                Self { text_serial: it.into(), ..of(ETCS_ACKNOWLEDGE_TEXT) }
            }
            _ => of(UNNUMBERED),
        }
    }
}

impl etcs_acknowledgement {
    pub(crate) fn read(&self) -> Outcome<Acknowledgement> {
        let Self { kind, mode, level, text_serial } = *self;
        Ok(match kind {
            ETCS_ACKNOWLEDGE_MODE => Acknowledgement::Mode(variant(mode, "acknowledgement.mode")?),
            ETCS_ACKNOWLEDGE_LEVEL => Acknowledgement::Level(level.read()?),
            ETCS_ACKNOWLEDGE_TRIP => Acknowledgement::Trip,
            ETCS_ACKNOWLEDGE_BRAKE => Acknowledgement::Brake,
            ETCS_ACKNOWLEDGE_TEXT => {
                Acknowledgement::Text(narrow(text_serial, "acknowledgement.text_serial")?)
            }
            _ => return Err(no_variant("acknowledgement.kind")),
        })
    }
}

/// Something that the kernel waits for from the driver.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_request {
    /// What it is.
    pub kind: etcs_request_kind,
    /// With `ETCS_REQUEST_ACKNOWLEDGE`, what to acknowledge.
    pub acknowledgement: etcs_acknowledgement,
}

impl From<DriverRequest> for etcs_request {
    fn from(request: DriverRequest) -> Self {
        let kind = match request {
            DriverRequest::DriverId => ETCS_REQUEST_DRIVER_ID,
            DriverRequest::Level => ETCS_REQUEST_LEVEL,
            DriverRequest::RbcContact => ETCS_REQUEST_RBC_CONTACT,
            DriverRequest::TrainData => ETCS_REQUEST_TRAIN_DATA,
            DriverRequest::RunningNumber => ETCS_REQUEST_RUNNING_NUMBER,
            DriverRequest::Start => ETCS_REQUEST_START,
            DriverRequest::Acknowledge(what) => {
                return Self { kind: ETCS_REQUEST_ACKNOWLEDGE, acknowledgement: what.into() };
            }
            DriverRequest::TrackAheadFree => ETCS_REQUEST_TRACK_AHEAD_FREE,
            _ => UNNUMBERED,
        };
        Self { kind, ..Self::default() }
    }
}
