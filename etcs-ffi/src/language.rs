//! Telegrams and messages as named variables: decoding, the walk and encoding.

use core::ffi::c_char;
use core::fmt::Display;
use core::mem::MaybeUninit;

use etcs_language::fields::{self, Field, FieldErrorKind, Fields, Input};
use etcs_language::schema::{self, Context, Kind, Variable};
use etcs_language::{Error, Version};

use crate::fault::*;
use crate::numbers::{etcs_kind, variant};
use crate::pointers::{self, Buffer, Out, Storage, growing};
use crate::text::{shown, str_of};
use crate::words::etcs_bool;

/// The most bytes of a telegram or message.
pub const ETCS_MAX_MESSAGE_BYTES: usize = 1023;
/// The bytes of a walk's storage, on every target.
pub const ETCS_WALK_SIZE: usize = 512;
/// Its alignment.
pub const ETCS_WALK_ALIGNMENT: usize = 8;

const _: () = assert!(align_of::<etcs_walk>() == ETCS_WALK_ALIGNMENT);
const _: () = assert!(ETCS_MAX_MESSAGE_BYTES == schema::MAX_BYTES);

/// The kind, and the version of the session. M_VERSION has 7 bits.
fn format_of(kind: etcs_kind, m_version: u32) -> Outcome<(Kind, Version)> {
    require(m_version < 1 << 7, ETCS_ERROR_RANGE, "m_version")?;
    Ok((variant(kind, "kind")?, Version::from_raw(m_version as u8)))
}

fn fault_in_bits(error: &Error, text: &dyn Display) -> etcs_fault {
    let variable = error.variable().map_or("", |variable| variable.name);
    etcs_fault {
        bit: error.bit() as u32,
        has_packet: error.packet().is_some().into(),
        nid_packet: error.packet().map_or(0, u32::from),
        ..etcs_fault::new(ETCS_ERROR_LANGUAGE, variable, text)
    }
}

/// What decoding has found out.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_decoded {
    /// The size of this structure.
    pub size: u32,
    /// The system version that it states, or that of the session.
    pub m_version: u32,
    /// Its length up to the end of its last variable.
    pub bit_count: u32,
}
growing!(etcs_decoded up to bit_count: u32);

/// Makes every check of decoding. `m_version` is the version of a radio message's session, such as
/// 0x20 for 2.0; a telegram or loop message states its own, and takes 0. The kernel needs no call
/// of this, since it is given the bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_decode(
    kind: etcs_kind,
    m_version: u32,
    bytes: *const u8,
    byte_count: usize,
    decoded: *mut etcs_decoded,
    fault: *mut etcs_fault,
) -> etcs_result {
    let call = |report: &mut Report| {
        // SAFETY: the contract.
        let (bytes, out) =
            unsafe { (pointers::items(bytes, byte_count, "bytes")?, Out::at(decoded, "decoded")?) };
        let (kind, session) = format_of(kind, m_version)?;
        let version = fields::validate(kind, session, bytes)
            .map_err(|error| report.tell(fault_in_bits(&error, &error)))?;
        let last = Fields::new(kind, session, bytes).last();
        let bit_count = last.map_or(0, |field| field.bit + field.width()) as u32;
        out.fill(etcs_decoded { size: 0, m_version: version.raw().into(), bit_count });
        Ok(())
    };
    // SAFETY: the contract.
    unsafe { Report::run(fault, call) }
}

/// The storage of a walk over the variables of some bytes. It needs no release.
#[repr(C, align(8))]
#[derive(Clone, Debug)]
pub struct etcs_walk {
    opaque: [MaybeUninit<u8>; ETCS_WALK_SIZE],
}

/// Storage in which no walk was begun.
impl Default for etcs_walk {
    fn default() -> Self {
        Self { opaque: [MaybeUninit::new(0); _] }
    }
}

impl Storage for etcs_walk {
    /// The caller keeps the bytes for as long as it walks.
    type Value = Fields<'static>;
    const MARK: u64 = u64::from_le_bytes(*b"ETCSwalk");
    const NAME: &'static str = "walk";
}

/// The name of a variable.
pub type etcs_name = [c_char; 32];

/// One variable of a telegram or message.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct etcs_field {
    /// The size of this structure.
    pub size: u32,
    /// The offset of its first bit.
    pub bit: u32,
    /// Its value on the wire.
    pub raw: u64,
    /// Its physical value, in thousandths of `unit`.
    pub thousandths: i64,
    /// Whether it has one: it is a quantity, and neither special nor spare.
    pub is_physical: etcs_bool,
    /// Whether its value is spare.
    pub is_spare: etcs_bool,
    /// Its length.
    pub width_bits: u32,
    /// Whether it is in a packet.
    pub has_packet: etcs_bool,
    /// NID_PACKET of that.
    pub nid_packet: u32,
    /// How many conditions and repetitions it is inside.
    pub depth: u32,
    /// The indices of V_DIFF(k,m): its element in each list, from 1, and then zeros.
    pub iteration: [u32; 4],
    /// Its name in Subset-026 v3.6.0.
    pub name: etcs_name,
    /// The symbol of its unit in UTF-8, or an empty text.
    pub unit: [c_char; 8],
    /// What its value means in UTF-8, such as "160 km/h", or an empty text. A long one is cut.
    pub meaning: [c_char; 128],
}
growing!(etcs_field up to meaning: [c_char; 128]);

impl Default for etcs_field {
    fn default() -> Self {
        Self {
            size: 0,
            bit: 0,
            raw: 0,
            thousandths: 0,
            is_physical: 0,
            is_spare: 0,
            width_bits: 0,
            has_packet: 0,
            nid_packet: 0,
            depth: 0,
            iteration: [0; _],
            name: [0; _],
            unit: [0; _],
            meaning: [0; _],
        }
    }
}

impl From<Field> for etcs_field {
    fn from(field: Field) -> Self {
        let physical = field.variable.physical(field.raw, field.context);
        Self {
            size: 0,
            bit: field.bit as u32,
            raw: field.raw,
            thousandths: physical.unwrap_or(0),
            is_physical: physical.is_some().into(),
            is_spare: field.is_spare().into(),
            width_bits: field.variable.width,
            has_packet: field.packet.is_some().into(),
            nid_packet: field.packet.map_or(0, u32::from),
            depth: field.depth.into(),
            iteration: crate::words::counted(field.iteration().iter().map(|&it| it.into())).1,
            name: shown(&field.name()),
            unit: shown(&field.variable.unit().map_or("", |unit| unit.symbol())),
            meaning: shown(&field.meaning()),
        }
    }
}

/// Begins a walk in `walk`, which has `size` bytes. The `bytes` must stay as they are while it is
/// used. They need not be valid: the walk ends where they do, and after a spare value or a number
/// that has no layout. `kind` and `m_version` are as for `etcs_decode`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_walk_begin(
    walk: *mut etcs_walk,
    size: usize,
    kind: etcs_kind,
    m_version: u32,
    bytes: *const u8,
    byte_count: usize,
) -> etcs_result {
    run(|| {
        let (kind, session) = format_of(kind, m_version)?;
        // SAFETY: the contract.
        unsafe {
            let fields = Fields::new(kind, session, pointers::items(bytes, byte_count, "bytes")?);
            pointers::make(walk, size, |place| place.write(fields))
        }
    })
}

/// Gives the next variable in the order of transmission, or `ETCS_END`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_walk_next(
    walk: *mut etcs_walk,
    field: *mut etcs_field,
) -> etcs_result {
    run(|| {
        // SAFETY: the contract.
        let (fields, out) = unsafe { (pointers::made_mut(walk)?, Out::at(field, "field")?) };
        fields.next().map(|field| out.fill(field.into())).ok_or(Refusal::END)
    })
}

/// A variable to encode: `{"NID_BG", 7}`.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_value {
    /// Its name or an alias, in any letter case.
    pub name: etcs_name,
    /// Its value on the wire.
    pub raw: u64,
}

struct Values<'a>(&'a [etcs_value]);

impl Input for Values<'_> {
    fn name(&self, index: usize) -> Option<&str> {
        // A malformed name is that of no variable, and so is refused with its index.
        self.0.get(index).map(|value| str_of(&value.name, "").unwrap_or("?"))
    }

    fn value(&mut self, index: usize, _: &'static Variable, _: Context) -> Option<u64> {
        self.0.get(index).map(|value| value.raw)
    }
}

/// Encodes `values` in the order of transmission, and refuses all that decoding would. Lengths,
/// counters and packet 255 are computed where they are left out. `kind` and `m_version` are as for
/// `etcs_decode`. `ETCS_MAX_MESSAGE_BYTES` suffice.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_encode(
    kind: etcs_kind,
    m_version: u32,
    values: *const etcs_value,
    value_count: usize,
    buffer: *mut u8,
    capacity: usize,
    length: *mut usize,
    fault: *mut etcs_fault,
) -> etcs_result {
    let call = |report: &mut Report| {
        // SAFETY: the contract.
        let (values, out) = unsafe {
            (pointers::items(values, value_count, "values")?, Buffer::at(buffer, capacity, length)?)
        };
        let (kind, session) = format_of(kind, m_version)?;
        // The caller's buffer stays as it is if a value is refused.
        let mut room = [0; ETCS_MAX_MESSAGE_BYTES];
        let encoded = fields::encode_with(kind, session, &mut Values(values), &mut room);
        out.fill(encoded.map_err(|error| {
            let values = Values(values);
            let fault = match &error.kind {
                FieldErrorKind::Invalid(invalid) => fault_in_bits(invalid, &error),
                _ => etcs_fault::new(
                    ETCS_ERROR_LANGUAGE,
                    values.name(error.index).unwrap_or(""),
                    &error,
                ),
            };
            report.tell(etcs_fault { index: error.index as u32, ..fault })
        })?)
    };
    // SAFETY: the contract.
    unsafe { Report::run(fault, call) }
}
