//! A second model of the core set in versions 1.0 to 2.1, written from the tables of Subset-026
//! and sharing no code with the codec.
//!
//! It has telegrams, messages 3, 9 and 132, packets 5, 12, 15, 21, 27, 57, 58, 79 and 136 to the
//! train, and packets 0 and 1 from it.

mod to_track;
mod to_train;

use std::io::Cursor;

use deku::prelude::*;

/// The highest value of a speed that is not spare or special.
const MAX_SPEED: u8 = 120;
const MAX_TELEGRAM_BITS: usize = 830;
const END_OF_INFORMATION: u8 = 255;
const PACKETS: [u8; 9] = [5, 12, 15, 21, 27, 57, 58, 79, 136];

type Bits<'a> = Reader<Cursor<&'a [u8]>>;

/// Why the model has no values for some bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// They break the language.
    Refused,
    /// They are valid up to a version, message or packet that the model lacks.
    Outside,
}

impl From<DekuError> for Stop {
    fn from(_: DekuError) -> Self {
        Self::Refused
    }
}

/// One variable.
#[derive(Clone, Copy, Debug)]
pub struct Value {
    /// The model's name for it.
    pub name: &'static str,
    /// Its value on the wire.
    pub raw: u64,
    /// The same in millimetres if it is a distance, and in km/h if it is a speed. M_POSITION stays
    /// in metres, and a special value is converted like any other.
    pub physical: u64,
}

/// Takes the variables of valid bits in the order of transmission.
struct Output<F> {
    millimetres: u64,
    take: F,
}

impl<F: FnMut(Value)> Output<F> {
    fn new(take: F) -> Self {
        Self { millimetres: 0, take }
    }

    #[inline]
    fn put(&mut self, name: &'static str, raw: u64) {
        if name == "q_scale" {
            self.millimetres = 100 * 10_u64.pow(raw as u32);
        }
        let step = match name.as_bytes() {
            b"q_locacc" | b"l_trainint" => 1000,
            b"l_packet" | b"l_message" => 1,
            b"distance" | [b'd' | b'l', b'_', ..] => self.millimetres,
            b"speed" | [b'v', b'_', ..] => 5,
            _ => 1,
        };
        (self.take)(Value { name, raw, physical: raw * step });
    }
}

trait InOrder {
    fn list(&self, name: &'static str, output: &mut Output<impl FnMut(Value)>);
}

/// Lists the fields of a struct or the variants of an enum.
macro_rules! in_order {
    (enum $type:ty: $($variant:ident)+) => {
        in_order!($type, |this, name, output| match this {
            $(Self::$variant(content) => content.list(name, output),)+
        });
    };
    ($type:ty: $($field:ident)+) => {
        in_order!($type, |this, _name, output| {
            $(this.$field.list(stringify!($field), output);)+
        });
    };
    ($type:ty, |$this:ident, $name:ident, $output:ident| $body:expr) => {
        impl $crate::model::InOrder for $type {
            #[inline]
            fn list(
                &self,
                $name: &'static str,
                $output: &mut $crate::model::Output<impl FnMut($crate::model::Value)>,
            ) {
                let $this = self;
                $body
            }
        }
    };
}
use in_order;

in_order!(u8, |raw, name, output| output.put(name, u64::from(*raw)));
in_order!(u16, |raw, name, output| output.put(name, u64::from(*raw)));
in_order!(u32, |raw, name, output| output.put(name, u64::from(*raw)));

impl<T: InOrder> InOrder for Option<T> {
    #[inline]
    fn list(&self, name: &'static str, output: &mut Output<impl FnMut(Value)>) {
        self.iter().for_each(|value| value.list(name, output));
    }
}

impl<T: InOrder> InOrder for Vec<T> {
    fn list(&self, name: &'static str, output: &mut Output<impl FnMut(Value)>) {
        self.iter().for_each(|value| value.list(name, output));
    }
}

fn require(condition: bool) -> Result<(), Stop> {
    if condition { Ok(()) } else { Err(Stop::Refused) }
}

/// X of a value of M_VERSION (7.5.1.79).
fn major(m_version: u8) -> Result<u8, Stop> {
    match m_version {
        0x10 | 0x11 | 0x20 | 0x21 => Ok(m_version >> 4),
        ..0x20 => Err(Stop::Refused),
        _ => Err(Stop::Outside),
    }
}

fn nid_packet(bits: &mut Bits<'_>) -> Result<u8, Stop> {
    Ok(u8::from_reader_with_ctx(bits, deku::ctx::Endian::Big)?)
}

/// The packets to the train of one telegram or message.
struct Packets {
    x: u8,
    /// NID_PACKET and Q_DIR.
    seen: Vec<(u8, u8)>,
}

impl Packets {
    /// Reads the rest of packet `nid`, which must be one of `allowed`.
    fn read(
        &mut self,
        nid: u8,
        allowed: &[u8],
        bits: &mut Bits<'_>,
        output: &mut Output<impl FnMut(Value)>,
    ) -> Result<(), Stop> {
        if !PACKETS.contains(&nid) {
            return Err(Stop::Outside);
        }
        require(allowed.contains(&nid))?;
        let start = bits.bits_read - 8;
        let packet = to_train::Packet::from_reader_with_ctx(bits, (self.x, nid))?;
        require(usize::from(packet.l_packet) == bits.bits_read - start)?;
        // 8.4.1.4
        let overlaps = |q_dir| q_dir == packet.q_dir || q_dir == 2 || packet.q_dir == 2;
        require(!self.seen.iter().any(|&(earlier, q_dir)| earlier == nid && overlaps(q_dir)))?;
        self.seen.push((nid, packet.q_dir));
        output.put("nid_packet", u64::from(nid));
        packet.list("", output);
        Ok(())
    }
}

/// Gives `take` the variables of a telegram (8.4.2), up to any fault.
pub fn telegram(bytes: &[u8], take: impl FnMut(Value)) -> Result<(), Stop> {
    let (bits, output) = (&mut Reader::new(Cursor::new(bytes)), &mut Output::new(take));
    let header = to_train::TelegramHeader::from_reader_with_ctx(bits, ())?;
    let mut packets = Packets { x: major(header.m_version)?, seen: Vec::new() };
    header.list("", output);
    loop {
        let nid = nid_packet(bits)?;
        require(bits.bits_read <= MAX_TELEGRAM_BITS)?;
        if nid == END_OF_INFORMATION {
            output.put("nid_packet", u64::from(nid));
            return Ok(());
        }
        packets.read(nid, &[5, 12, 21, 27, 79, 136], bits, output)?;
    }
}

/// Whether more is left of a message than its padding (8.4.4.5).
fn has_packet(bits: &Bits<'_>, bytes: &[u8]) -> bool {
    bits.bits_read.div_ceil(8) < bytes.len()
}

/// The same for a message to the train in a session of version `m_version` (8.7.2, 8.7.5).
pub fn message_to_train(bytes: &[u8], m_version: u8, take: impl FnMut(Value)) -> Result<(), Stop> {
    let mut packets = Packets { x: major(m_version)?, seen: Vec::new() };
    // 8.4.4.4.1, as far as the model has these packets.
    let optional: &[u8] = match bytes.first() {
        Some(3) => &[5, 21, 27, 57, 58, 79],
        Some(9) => &[],
        _ => return Err(Stop::Outside),
    };
    let (bits, output) = (&mut Reader::new(Cursor::new(bytes)), &mut Output::new(take));
    let header = to_train::MessageHeader::from_reader_with_ctx(bits, ())?;
    require(usize::from(header.l_message) == bytes.len())?;
    header.list("", output);
    require(nid_packet(bits)? == 15)?;
    packets.read(15, &[15], bits, output)?;
    while has_packet(bits, bytes) {
        packets.read(nid_packet(bits)?, optional, bits, output)?;
    }
    Ok(())
}

/// The same for a message from the train (8.6.3).
pub fn message_to_track(bytes: &[u8], m_version: u8, take: impl FnMut(Value)) -> Result<(), Stop> {
    let x = major(m_version)?;
    if bytes.first() != Some(&132) {
        return Err(Stop::Outside);
    }
    let (bits, output) = (&mut Reader::new(Cursor::new(bytes)), &mut Output::new(take));
    let request = to_track::AuthorityRequest::from_reader_with_ctx(bits, x)?;
    require(usize::from(request.l_message) == bytes.len())?;
    let start = bits.bits_read;
    let report = to_track::PositionReport::from_reader_with_ctx(bits, x)?;
    require(usize::from(report.l_packet) == bits.bits_read - start)?;
    request.list("", output);
    report.list("", output);
    if has_packet(bits, bytes) {
        // 8.4.4.4.4
        return Err(if nid_packet(bits)? == 9 { Stop::Outside } else { Stop::Refused });
    }
    Ok(())
}
