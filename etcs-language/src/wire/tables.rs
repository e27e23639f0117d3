//! The macros for the lists of packets (7.4.1) and of messages (8.5).

use super::{Form, Reader, Writer};
use crate::Version;

/// Whether a packet is one of those that come most often: an authority and its track description.
///
/// The code that reads them is that of any packet, but it is inlined in the caller's loop, where its
/// `match` and ours become one. Each of the others is a call, so that a loop does not hold the whole
/// language.
pub const fn is_frequent(nid: u8, from_train: bool) -> bool {
    !from_train && matches!(nid, 5 | 12 | 15 | 21 | 27 | 79)
}

/// The discriminant of packet `nid` among `nids`: from 1, and the frequent ones first. The
/// compiler reasons in ranges, and only so does it see that a rare packet is no frequent one.
pub const fn tag(nid: u8, mut nids: &[u8], from_train: bool) -> u8 {
    let (frequent, mut tag) = (is_frequent(nid, from_train), 1);
    while let [other, rest @ ..] = nids {
        let same_kind = is_frequent(*other, from_train) == frequent;
        tag += if same_kind { *other < nid } else { !frequent } as u8;
        nids = rest;
    }
    tag
}

/// The enum of the packets of one direction.
pub trait Packet<'a>: Copy {
    /// Whether they go from the train to the track.
    const FROM_TRAIN: bool;

    /// Reads the valid packet `nid` that begins at `bit`, from where `word` has been loaded.
    fn read(nid: u8, bytes: &'a [u8], bit: usize, word: u64, version: Version) -> Option<Self>;

    /// The same from arbitrary bits; see [`super::Form::read`].
    #[cfg(feature = "arbitrary")]
    fn mend(nid: u8, reader: &mut Reader<'a>) -> Option<Self>;

    /// Appends the packet.
    fn write(&self, writer: &mut Writer<'_>);
}

/// Reads the packet of form `F` that begins at `bit`, from where `word` has been loaded.
#[cfg_attr(for_speed, inline(always))]
pub fn read_packet<'a, T, F: Form<'a, T>>(
    bytes: &'a [u8],
    bit: usize,
    word: u64,
    version: Version,
) -> T {
    F::read::<false>(&mut Reader::after_number(bytes, bit, word, version))
}

/// The enum of the messages of one direction.
pub trait Body<'a>: Copy {
    /// NID_MESSAGE.
    fn nid(&self) -> u8;

    /// Reads what follows the header of message `nid`.
    fn read<const MEND: bool>(nid: u8, reader: &mut Reader<'a>) -> Self;

    /// Appends what follows the header.
    fn write(&self, writer: &mut Writer<'_>);
}

/// `NID => Variant(Type as Form) "clause" "title", MEDIA in VERSIONS, …;` for each packet.
///
/// It makes the enum `Packet` and the tables `PACKET_DEFINITIONS`, `PACKETS` and `STEPS`. The module
/// provides `Framed<Form>`, which adds what the form lacks of the packet's header.
macro_rules! packet_table {
    ($(#[$doc:meta])* from_train: $from_train:literal, $(unknown: $unknown:ty,)?
     $($nid:literal => $variant:ident($type:ty $(as $form:ty)?) $clause:literal $title:literal,
        $($($medium:ident)|+ $(in $versions:ident)?),+;)+) => {
        $crate::wire::macros::data! { ['a]
            $(#[$doc])*
            #[non_exhaustive]
            #[repr(u8)]
            pub enum Packet<'a> {
                $(#[doc = concat!("Packet ", $nid, ": ", $title, " (", $clause, ").")]
                $variant($type) = $crate::wire::tables::tag($nid, NIDS, $from_train),)+
                $(/// A packet that is skipped (3.17.3.11).
                Unknown($unknown) = NIDS.len() as u8 + 1,)?
            }
        }

        const NIDS: &[u8] = &[$($nid),+];

        pub(crate) static PACKET_DEFINITIONS: &[$crate::schema::PacketDefinition] =
            Packet::DEFINITIONS;

        pub(crate) static PACKETS: $crate::schema::Table<$crate::schema::PacketRule> = {
            use $crate::schema::{PacketRule, Table};
            const RULES: [PacketRule; NIDS.len()] = PacketRule::of_each(Packet::DEFINITIONS);
            Table::new(&RULES, NIDS)
        };

        pub(crate) static STEPS: [$crate::wire::run::Step; 256] =
            $crate::wire::run::by_number(Packet::STEPS);

        const _: () = {
            use $crate::schema::{Media, PacketDefinition};
            use $crate::wire::macros::{or_else, versions};
            use $crate::wire::tables::{is_frequent, read_packet};
            use $crate::wire::{Form, Layout, Writer};

            impl<'a> Packet<'a> {
                const DEFINITIONS: &'static [PacketDefinition] = &[$(PacketDefinition {
                    nid: $nid,
                    title: $title,
                    clause: $clause,
                    layout: &[<Framed<or_else!([$($form)?] $type)>>::ITEM],
                    carriers: $(
                        Media::NONE$(.and(Media::$medium))+.in_versions(versions!($($versions)?))
                    )|+,
                },)+];

                const STEPS: &'static [(u8, $crate::wire::run::Step)] = &[$(
                    ($nid, |run, bit, word| {
                        let identity = const { ($nid, PACKETS.place($nid), $from_train) };
                        run.step::<Framed<or_else!([$($form)?] $type)>>(identity, bit, word)
                    }),
                )+];

                /// The packet's number.
                pub const fn nid_packet(&self) -> u8 {
                    match self {
                        $(Self::$variant(_) => $nid,)+
                        $(Self::Unknown(unknown) => <$unknown>::nid_packet(unknown),)?
                    }
                }

                #[inline(never)]
                fn read_rare(
                    bytes: &'a [u8],
                    bit: usize,
                    word: u64,
                    version: $crate::Version,
                ) -> Option<Self> {
                    let nid = (word >> 56) as u8;
                    match nid {
                        $($nid if const { !is_frequent($nid, $from_train) }
                            && ($(versions!($($versions)?).contains(version))||+) =>
                        {
                            // A function each, so that a short packet does not pay for the
                            // registers and the stack of the longest.
                            #[inline(never)]
                            fn read<'a>(
                                bytes: &'a [u8],
                                bit: usize,
                                word: u64,
                                version: $crate::Version,
                            ) -> Option<Packet<'a>> {
                                Some(Packet::$variant(
                                    read_packet::<_, Framed<or_else!([$($form)?] $type)>>(
                                        bytes, bit, word, version)))
                            }
                            read(bytes, bit, word, version)
                        })+
                        _ => or_else!([$(<$unknown>::read(bytes, bit + 8, version, nid))?] None),
                    }
                }
            }

            $crate::wire::tables::directions!([$($unknown)?] $($variant)+);

            impl<'a> $crate::wire::tables::Packet<'a> for Packet<'a> {
                const FROM_TRAIN: bool = $from_train;

                #[cfg_attr(for_speed, inline(always))]
                fn read(
                    nid: u8,
                    bytes: &'a [u8],
                    bit: usize,
                    word: u64,
                    version: $crate::Version,
                ) -> Option<Self> {
                    match nid {
                        $($nid if const { is_frequent($nid, $from_train) } => Some(Self::$variant(
                            read_packet::<_, Framed<or_else!([$($form)?] $type)>>(
                                bytes, bit, word, version))),)+
                        _ => match Self::read_rare(bytes, bit, word, version)? {
                            // Never met: it tells the compiler that these come only from above.
                            $(Self::$variant(_) if const { is_frequent($nid, $from_train) } => {
                                None
                            })+
                            packet => Some(packet),
                        },
                    }
                }

                #[cfg(feature = "arbitrary")]
                fn mend(nid: u8, reader: &mut $crate::wire::Reader<'a>) -> Option<Self> {
                    match nid {
                        $($nid => Some(Self::$variant(
                            <Framed<or_else!([$($form)?] $type)> as Form<'a, $type>>
                                ::read::<true>(reader))),)+
                        _ => None,
                    }
                }

                fn write(&self, writer: &mut Writer<'_>) {
                    $(<$unknown>::refuse_if_skipped(self, writer);)?
                    writer.begin_packet(self.nid_packet());
                    match self {
                        $(Self::$variant(packet) => {
                            <Framed<or_else!([$($form)?] $type)> as Form<'a, $type>>
                                ::write(packet, writer)
                        })+
                        $(Self::Unknown(unknown) => <$unknown>::write(unknown, writer),)?
                    }
                    writer.end_packet();
                }
            }
        };
    };
}

/// Gives the packets to the train, which alone can be unknown, their `q_dir`.
macro_rules! directions {
    ([] $($variant:ident)+) => {};
    ([$unknown:ty] $($variant:ident)+) => {
        impl Packet<'_> {
            /// The direction for which the packet is valid; both for packet 0, which names none.
            pub const fn q_dir(&self) -> $crate::values::QDir {
                match self {
                    $(Self::$variant(packet) => packet.q_dir(),)+
                    Self::Unknown(packet) => packet.q_dir,
                }
            }
        }
    };
}

/// `NID => Variant(name: Type as Form) "clause" "title", MEDIA in VERSIONS, needs [packets],
/// takes [rows];` for each message. It makes the enum `Body` and the tables `MESSAGE_DEFINITIONS`
/// and `MESSAGES`.
macro_rules! message_table {
    ($(#[$doc:meta])* $(unknown: $unknown:ty,)?
     $($nid:literal => $variant:ident $(($field:ident: $type:ty $(as $form:ty)?))?
        $clause:literal $title:literal, $($medium:ident)|+ $(in $versions:ident)?
        $(, needs [$($mandatory:expr),+])? $(, takes [$($optional:expr),+])?;)+) => {
        $crate::wire::macros::data! { ['a]
            $(#[$doc])*
            #[non_exhaustive]
            pub enum Body<'a> {
                $(#[doc = concat!("Message ", $nid, ": ", $title, " (", $clause, ")"
                    $(, ", with `", stringify!($field), "`")?, ".")]
                $variant $(($type))?,)+
                $(/// A message that is to be ignored (3.17.3.11 b).
                Unknown($unknown),)?
            }
        }

        pub(crate) static MESSAGE_DEFINITIONS: &[$crate::schema::MessageDefinition] =
            Body::DEFINITIONS;

        pub(crate) static MESSAGES: $crate::schema::Table<$crate::schema::MessageRule> = {
            use $crate::schema::{MessageRule, Table};
            const RULES: [MessageRule; Body::DEFINITIONS.len()] =
                MessageRule::of_each(Body::DEFINITIONS);
            Table::new(&RULES, &[$($nid),+])
        };

        const _: () = {
            use $crate::schema::{Media, MessageDefinition};
            use $crate::wire::macros::{first_match, or_else, versions};
            use $crate::wire::{Form, Layout, Reader, Writer};

            impl<'a> Body<'a> {
                const DEFINITIONS: &'static [MessageDefinition] = &[$(MessageDefinition {
                    nid: $nid,
                    title: $title,
                    clause: $clause,
                    versions: versions!($($versions)?),
                    media: Media::NONE$(.and(Media::$medium))+,
                    layout: &[<or_else!([$(or_else!([$($form)?] $type))?] ())>::ITEM],
                    mandatory: &[$($(&$mandatory),+)?],
                    optional: &[$($($optional),+)?],
                    carriers: &PACKETS.carriers(&[$($($optional),+)?]),
                    check: $crate::wire::check_at::<or_else!([$(or_else!([$($form)?] $type))?] ())>,
                },)+];

                /// The message's number.
                pub const fn nid_message(&self) -> u8 {
                    match self {
                        $(Self::$variant { .. } => $nid,)+
                        $(Self::Unknown(unknown) => <$unknown>::nid_message(unknown),)?
                    }
                }
            }

            impl<'a> $crate::wire::tables::Body<'a> for Body<'a> {
                fn nid(&self) -> u8 {
                    self.nid_message()
                }

                #[cfg_attr(for_speed, inline(always))]
                fn read<const MEND: bool>(nid: u8, reader: &mut Reader<'a>) -> Self {
                    let version = reader.context.version;
                    first_match!(
                        $((nid == $nid && versions!($($versions)?).contains(version) =>
                            Self::$variant $((
                                <or_else!([$($form)?] $type) as Form<'a, $type>>
                                    ::read::<MEND>(reader)))?))+
                        $((true => Self::Unknown(<$unknown>::read::<MEND>(nid, reader))))?
                    )
                }

                fn write(&self, writer: &mut Writer<'_>) {
                    match self {
                        $(Self::$variant $(($field))? => {
                            if !versions!($($versions)?).contains(writer.context.version) {
                                writer.refuse_message($nid);
                            }
                            $(<or_else!([$($form)?] $type) as Form<'a, $type>>
                                ::write($field, writer);)?
                        })+
                        $(Self::Unknown(unknown) => <$unknown>::write(unknown, writer),)?
                    }
                }
            }
        };
    };
}

pub(crate) use {directions, message_table, packet_table};
