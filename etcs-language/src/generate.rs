//! Arbitrary values that are valid, for fuzzing and property tests.
//!
//! A value is read from the fuzzer's bytes by the decoder's own code, with each spare value mended.
//! A list stays a view of those bytes, so no heap is needed.

use arbitrary::{Arbitrary, Result, Unstructured};

use crate::juridical::{self, variables as recorded};
use crate::schema::{
    Context, Domain, Kind, MAX_BYTES, MAX_TELEGRAM_BITS, Media, MessageDefinition, NamedValue,
    Variable,
};
use crate::shaping::{self, Deshaped, Shaped};
use crate::to_train::{LoopHeader, TelegramHeader};
use crate::transmission::validate::END_OF_INFORMATION;
use crate::transmission::{Format, Radio};
use crate::values::*;
use crate::variables::*;
use crate::wire::forms::TrackInit;
use crate::wire::iterated::Iterated;
use crate::wire::tables::{Body, Packet};
use crate::wire::{Declared, Form, Reader};
use crate::{Element, Error, List, Stored, Transmission, Version, to_track, to_train};

/// The most bytes that one value is read from; positions in them fit the 16 bits of a list.
const SOURCE_BYTES: usize = 2048;

/// The most optional packets of a telegram or message.
const PACKETS: usize = 12;

/// A value of `variable` that is not spare. One in four is a named value, if it has any, and most
/// counters are small.
pub(crate) fn valid_value(variable: &Variable, reader: &mut Reader<'_>) -> u64 {
    let version = reader.context.version;
    let (choice, bits) = (reader.take(8), reader.take(variable.width));
    let mut named = variable.values.iter().filter(|value| value.versions.contains(version));
    let place = bits.checked_rem(named.clone().count() as u64).unwrap_or(0);
    let special = named.nth(place as usize).map(|value| value.raw);
    let ordinary = match variable.domain {
        Domain::Enumeration => None,
        _ if special.is_some() && choice % 4 == 3 => None,
        Domain::Number if variable == N_ITER::VARIABLE && choice < 240 => Some(bits % 3),
        Domain::Number if variable == L_TEXT::VARIABLE && choice < 240 => Some(bits % 24),
        Domain::Quantity { max, .. } => Some(bits % (max + 1)),
        Domain::Range { min, max } => Some(u64::from(min) + bits % u64::from(max - min + 1)),
        Domain::Flags { .. } => {
            Some(bits & variable.values.iter().fold(0, |all, flag| all | flag.raw))
        }
        Domain::Digits => Some(decimal(bits, variable.width / 4, choice as u32 / 4)),
        _ => Some(bits),
    };
    let valid = ordinary.filter(|raw| variable.admits(*raw, version));
    valid.or(special).unwrap_or(u64::from(version.raw()))
}

/// One to `places` decimal digits, left-adjusted.
fn decimal(bits: u64, places: u32, length: u32) -> u64 {
    let filled = length.checked_rem(places).unwrap_or(0);
    (0..places).fold(0, |raw, place| {
        let digit = if place < filled { 0xF } else { (bits >> (4 * place) & 0xF) % 10 };
        raw | digit << (4 * place)
    })
}

/// One of the named values, and a version that has it.
pub(crate) fn named_value(
    values: &[NamedValue],
    u: &mut Unstructured<'_>,
) -> Result<(u64, Version)> {
    let value = u.choose(values)?;
    let version = Version::KNOWN.iter().copied().rfind(|version| value.versions.contains(*version));
    Ok((value.raw, version.unwrap_or(Version::HIGHEST)))
}

/// Runs `read` on the fuzzer's bytes, and consumes those that it has passed.
pub(crate) fn from_bits<'a, T>(
    u: &mut Unstructured<'a>,
    version: Version,
    read: impl FnOnce(&mut Reader<'a>) -> T,
) -> Result<T> {
    let bytes = u.peek_bytes(u.len().min(SOURCE_BYTES)).unwrap_or_default();
    let mut reader = Reader::new(bytes, 0, version);
    let value = read(&mut reader);
    u.bytes(reader.position.div_ceil(8).min(bytes.len()))?;
    Ok(value)
}

fn in_version<'a, T, F: Form<'a, T>>(u: &mut Unstructured<'a>, version: Version) -> Result<T> {
    from_bits(u, version, F::read::<true>)
}

/// A value that is valid in at least one version.
pub(crate) fn in_any_version<'a, T: Form<'a, T>>(u: &mut Unstructured<'a>) -> Result<T> {
    let version = u.arbitrary()?;
    in_version::<T, T>(u, version)
}

/// `Type = values,` for types that have few.
macro_rules! one_of {
    ($($type:ty = $values:expr,)*) => {$(
        impl Arbitrary<'_> for $type {
            fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
                u.choose(&$values).copied()
            }
        }
    )*};
}

one_of! {
    Version = Self::KNOWN[..],
    Kind = [Self::Telegram, Self::Loop, Self::ToTrain, Self::ToTrack],
    Media = [Self::BALISE, Self::LOOP, Self::RBC, Self::RIU],
    Rounding = [Self::Down, Self::Nearest, Self::Up],
    shaping::Format = [Self::Long, Self::Short],
}

impl Arbitrary<'_> for Context {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        Ok(Self { version: u.arbitrary()?, scale: u.arbitrary()? })
    }
}

/// Any user bits, which need not be a telegram of the language.
impl Arbitrary<'_> for Deshaped {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        let (format, inverted): (shaping::Format, _) = u.arbitrary()?;
        let user: [u8; MAX_TELEGRAM_BITS.div_ceil(8)] = u.arbitrary()?;
        let user = user.get(..format.user_bits().div_ceil(8));
        user.and_then(|user| Self::new(user, inverted)).ok_or(arbitrary::Error::IncorrectFormat)
    }
}

/// The shaping of any user bits.
impl Arbitrary<'_> for Shaped {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        let user: Deshaped = u.arbitrary()?;
        shaping::shape(user.as_bytes(), user.format()).or(Err(arbitrary::Error::IncorrectFormat))
    }
}

/// One whose number no known version has, which is valid with a higher Y (3.17.3.11).
impl<'a> Arbitrary<'a> for to_train::UnknownPacket<'a> {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let is_free = |nid: &u8| Kind::ToTrain.packets().iter().all(|it| it.nid != *nid);
        let nid_packet = pick(u, (0..END_OF_INFORMATION).filter(is_free))?;
        Ok(Self { nid_packet, q_dir: u.arbitrary()?, data: u.arbitrary()? })
    }
}

/// The same for a message.
impl<'a> Arbitrary<'a> for to_train::UnknownMessage<'a> {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let is_free = |nid: &u8| Kind::ToTrain.messages().iter().all(|it| it.nid != *nid);
        Ok(Self { nid_message: pick(u, (0..=u8::MAX).filter(is_free))?, data: u.arbitrary()? })
    }
}

/// `Type = Form,` for types that several variables share: the values of a typical one.
macro_rules! like {
    ($($([$($generics:tt)*])? for $type:ty = $form:ty,)*) => {$(
        impl<'a, $($($generics)*)?> Arbitrary<'a> for $type {
            fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
                in_version::<Self, $form>(u, Version::V2_0)
            }
        }
    )*};
}

like! {
    for Distance = D_LINK,
    for Speed = V_MAIN,
    for Seconds = T_NVOVTRP,
    for Days = T_VBC,
    for Deceleration = A_NVP12,
    for Factor = M_NVKRINT,
    for Gradient = G_TSR,
    for BaliseGroupId = NID_LTRBG,
    for NetworkId = NID_MN,
    for TrainRunningNumberDigits = NID_OPERATIONAL,
    for RadioNumber = NID_RADIO,
    for TrainCategories = NC_TRAIN,
    for TrainCategoriesV1 = NC_TRAIN_V1,
    for LineGauges = M_LINEGAUGE,
    for LineAxleLoadCategories = M_LINEAXLELOADCAT,
    for RequestReasons = Q_MARQSTREASON,
    for ReleaseSpeed = V_RELEASEDP,
    for AdhesionLimit = A_NVMAXREDADH1,
    for MessageCounter = M_MCOUNT,
    for TsrIdentity = NID_TSR,
    for AxleLoad = M_AXLELOAD,
    for Milliseconds = recorded::T_BRAKE_SERVICE,
    for Percent = recorded::M_BRAKE_PERCENTAGE,
    for juridical::LambdaBrakes = recorded::M_BRAKE_LAMBDA_CONF,
    for juridical::GammaBrakes = recorded::M_BRAKE_GAMMA_CONF,
    for juridical::StmStatusMessages = recorded::STM_SYSTEM_STATUS_MESSAGE,
    for juridical::Sounds = recorded::DMI_SOUND_STATUS,
    for juridical::StatusMessages = recorded::SYSTEM_STATUS_MESSAGE,
    for juridical::DriverId = juridical::DriverId,
    for juridical::Symbols = juridical::Symbols,
    for juridical::Payload<'a> = juridical::Payload<'a>,
    for User = User,
    for Text<'a> = Text<'a>,
    for OtherData<'a> = crate::wire::framing::Remainder,
    for to_track::Report = to_track::Report,
    [T: Element<'a>] for List<'a, T> = Iterated<T>,
    [T: Element<'a>] for Profile<'a, T> = TrackInit<T>,
}

/// The same for quantities whose every variable also has a special value.
macro_rules! ordinary {
    ($($type:ty = $special:ty, $variable:ty;)*) => {$(
        impl Arbitrary<'_> for $type {
            fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
                Ok(in_version::<$special, $variable>(u, Version::V2_0)?.value().unwrap_or_default())
            }
        }
    )*};
}

ordinary! {
    TrackKilometre = OrEnd<Self>, M_POSITION;
    Timestamp = OrUnknown<Self>, T_TRAIN;
    Current = OrInfinite<Self>, M_CURRENT;
    Load = AxleLoad, M_AXLELOAD;
}

/// An ordinary value of the type, or now and then the special one.
macro_rules! or_special {
    ($($name:ident::$special:ident,)*) => {$(
        impl<'a, T: Arbitrary<'a>> Arbitrary<'a> for $name<T> {
            fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
                if u.ratio(1_u8, 8)? { Ok(Self::$special) } else { u.arbitrary().map(Self::Value) }
            }
        }
    )*};
}

or_special! {
    OrInfinite::Infinite, OrUnknown::Unknown, OrNow::Now, OrEnd::End, OrNever::Never,
    OrNoCondition::NoCondition, OrNationalValue::NationalValue, OrLastKnown::LastKnown,
    OrShortNumber::ShortNumber, OrStandstill::Standstill, OrNone::None,
}

impl<'a, Old: Arbitrary<'a>, New: Arbitrary<'a>> Arbitrary<'a> for Versioned<Old, New> {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        if u.arbitrary()? {
            u.arbitrary().map(Self::Version1)
        } else {
            u.arbitrary().map(Self::Current)
        }
    }
}

/// One of `items`, if there is any.
fn pick<T>(u: &mut Unstructured<'_>, mut items: impl Iterator<Item = T> + Clone) -> Result<T> {
    let place = u.choose_index(items.clone().count())?;
    items.nth(place).ok_or(arbitrary::Error::EmptyChoose)
}

/// A packet of `version` whose number `allowed` accepts.
fn packet<'a, P: Packet<'a>>(
    u: &mut Unstructured<'a>,
    kind: Kind,
    version: Version,
    allowed: impl Fn(u8, Media) -> bool + Clone,
) -> Result<P> {
    let exists = kind.packets().iter().filter(|packet| packet.exists_in(version));
    let nid = pick(u, exists.filter(move |packet| allowed(packet.nid, packet.media(version))))?.nid;
    from_bits(u, version, |reader| P::mend(nid, reader))?.ok_or(arbitrary::Error::IncorrectFormat)
}

fn body<'a, B: Body<'a>>(
    u: &mut Unstructured<'a>,
    kind: Kind,
    version: Version,
) -> Result<(&'static MessageDefinition, B)> {
    let message = pick(u, kind.messages().iter().filter(|it| it.versions.contains(version)))?;
    Ok((message, from_bits(u, version, |reader| B::read::<true>(message.nid, reader))?))
}

macro_rules! packets_and_bodies {
    ($($direction:ident: $kind:expr;)*) => {$(
        impl<'a> Arbitrary<'a> for $direction::Packet<'a> {
            fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
                let version = u.arbitrary()?;
                packet(u, $kind, version, |_, _| true)
            }
        }

        impl<'a> Arbitrary<'a> for $direction::Body<'a> {
            fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
                let version = u.arbitrary()?;
                body(u, $kind, version).map(|(_, body)| body)
            }
        }

        impl<const N: usize> Arbitrary<'_> for Stored<$direction::Header, N> {
            fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
                let version = u.arbitrary()?;
                Self::arbitrary_in(version, u)
            }
        }
    )*};
}

packets_and_bodies! {
    to_train: Kind::ToTrain;
    to_track: Kind::ToTrack;
}

/// Draws packets, and keeps each with which `encode` still gives a valid whole.
fn fill<'a, H: Format, const N: usize>(
    u: &mut Unstructured<'a>,
    mut draw: impl FnMut(&mut Unstructured<'a>) -> Result<H::Packet<'a>>,
    encode: impl for<'b> Fn(
        &mut dyn Iterator<Item = H::Packet<'a>>,
        &'b mut [u8],
    ) -> core::result::Result<Transmission<'b, H>, Error>,
) -> Result<Stored<H, N>> {
    let mut packets = [None; PACKETS];
    let store = |packets: &[Option<H::Packet<'a>>]| {
        Stored::new(encode(&mut packets.iter().copied().flatten(), &mut [0; MAX_BYTES]).ok()?)
    };
    let mut stored = store(&packets);
    let wanted = u.int_in_range(0..=PACKETS)?;
    for place in 0..PACKETS {
        // Message 159 is not valid until it has its packet.
        if place >= wanted && stored.is_some() {
            break;
        }
        let Ok(packet) = draw(u) else { break };
        let mut more = packets;
        more.iter_mut().skip(place).take(1).for_each(|slot| *slot = Some(packet));
        // The marker of a cover is only valid in front.
        for _last_then_first in 0..2 {
            if let Some(larger) = store(&more) {
                (packets, stored) = (more, Some(larger));
                break;
            }
            more.swap(0, place);
        }
    }
    stored.ok_or(arbitrary::Error::IncorrectFormat)
}

impl<H: Radio, const N: usize> Stored<H, N> {
    /// An arbitrary valid message of a session of `version`, which must be a known one. It needs
    /// the feature `arbitrary`.
    pub fn arbitrary_in(version: Version, u: &mut Unstructured<'_>) -> Result<Self> {
        let (message, body) = body::<H::Body<'_>>(u, H::KIND, version)?;
        let header = in_version::<H, H>(u, version)?.fit_for(message.nid, version);
        let allowed = |nid, _| message.optional_media(nid, version) != Media::NONE;
        fill(
            u,
            |u| packet(u, H::KIND, version, allowed),
            |packets, buffer| Transmission::<H>::encode(version, &header, &body, packets, buffer),
        )
    }
}

macro_rules! spot_transmissions {
    ($($header:ty: $medium:expr;)*) => {$(
        impl<const N: usize> Stored<$header, N> {
            /// An arbitrary valid one of `version`, which must be a known one. It needs the
            /// feature `arbitrary`.
            pub fn arbitrary_in(version: Version, u: &mut Unstructured<'_>) -> Result<Self> {
                let header = in_version::<$header, $header>(u, version)?;
                fill(
                    u,
                    |u| packet(u, <$header>::KIND, version, |_, media| media.contains($medium)),
                    |packets, buffer| Transmission::<$header>::encode(&header, packets, buffer),
                )
            }
        }

        impl<const N: usize> Arbitrary<'_> for Stored<$header, N> {
            fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
                let version = u.arbitrary()?;
                Self::arbitrary_in(version, u)
            }
        }
    )*};
}

spot_transmissions! {
    TelegramHeader: Media::BALISE;
    LoopHeader: Media::LOOP;
}
