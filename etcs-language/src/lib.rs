//! The ERTMS/ETCS language of Subset-026: balise telegrams, loop messages and radio messages in
//! system versions 1.0 to 3.0, to the bit, with no heap and no panic.
//!
//! # Decode
//!
//! Decoding validates everything once and borrows the bytes. Nothing can fail after it, and the
//! fields hold physical values.
//!
//! ```
//! use etcs_language::Telegram;
//! use etcs_language::to_train::Packet;
//!
//! # let bytes = &etcs_language::fields::encode(etcs_language::schema::Kind::Telegram,
//! #     etcs_language::Version::V2_0, &[("Q_UPDOWN", 1), ("M_VERSION", 32), ("Q_MEDIA", 0),
//! #     ("N_PIG", 0), ("N_TOTAL", 0), ("M_DUP", 0), ("M_MCOUNT", 255), ("NID_C", 426),
//! #     ("NID_BG", 7), ("Q_LINK", 1), ("NID_PACKET", 5), ("Q_DIR", 1), ("Q_SCALE", 2),
//! #     ("D_LINK", 120), ("Q_NEWCOUNTRY", 0), ("NID_BG", 8), ("Q_LINKORIENTATION", 1),
//! #     ("Q_LINKREACTION", 0), ("Q_LOCACC", 5)], &mut [0; 104]).unwrap().to_vec();
//! let telegram = Telegram::decode(bytes)?;
//! assert_eq!(telegram.header().nid_bg, 7);
//! for packet in telegram.packets() {
//!     if let Packet::Linking(linking) = packet {
//!         for link in linking.links {
//!             assert_eq!(format!("{} in {}", link.nid_bg, link.d_link), "8 in 1200 m");
//!         }
//!     }
//! }
//! # Ok::<(), etcs_language::Error>(())
//! ```
//!
//! A telegram states its own version. A radio message takes that of its session:
//! [`to_train::Message`] and [`to_track::Message`].
//!
//! # Encode, and change
//!
//! The same types serve for encoding, into the caller's buffer. Lengths and counters are computed.
//! To change a telegram, encode its packets again.
//!
//! ```
//! use etcs_language::to_train::{Authority, Level1MovementAuthority, Packet, TelegramHeader};
//! use etcs_language::values::{Distance, QDir, QScale, Speed};
//! use etcs_language::{ErrorKind, Telegram, Version};
//!
//! let header = TelegramHeader::new(Version::V2_0, 426, 7);
//! let authority = Packet::Level1MovementAuthority(Level1MovementAuthority {
//!     q_dir: QDir::Nominal,
//!     q_scale: QScale::OneMetre,
//!     v_main: Speed::from_kmh(160),
//!     authority: Authority::new(Distance::from_metres(2500)),
//! });
//! let (mut first, mut second) = ([0; 104], [0; 104]);
//! let telegram = Telegram::encode(&header, [authority], &mut first)?;
//! assert_eq!(telegram.as_bits().len(), 50 + 73 + 8);
//!
//! let limited_to = |kmh| telegram.packets().map(move |mut packet| {
//!     if let Packet::Level1MovementAuthority(authority) = &mut packet {
//!         authority.v_main = Speed::from_kmh(kmh);
//!     }
//!     packet
//! });
//! assert_ne!(Telegram::encode(&header, limited_to(80), &mut second)?, telegram);
//!
//! // Nothing is rounded: speeds come in steps of 5 km/h.
//! let error = Telegram::encode(&header, limited_to(82), &mut second).unwrap_err();
//! assert_eq!(error.kind(), ErrorKind::OutOfRange);
//! assert_eq!(error.to_string(), "V_MAIN cannot hold this value (packet 12, bit 75)");
//! # Ok::<(), etcs_language::Error>(())
//! ```
//!
//! # Keep, and edit
//!
//! `to_buf` gives a copy that owns its bytes. `with_header`, `with_body` and `with_packets` give one
//! with a change, and [`Stored::set`] changes any one variable, also inside a list.
//!
//! ```
//! use etcs_language::Version;
//! use etcs_language::to_train::{Message, MessageBuf};
//!
//! let bytes = [0x20, 0x02, 0xC0, 0x00, 0x01, 0x38, 0x80, 0x08, 0x28, 0x28, 0x00];
//! let message = Message::decode(&bytes, Version::V2_0)?;
//! let mut kept: Vec<MessageBuf> = vec![message.to_buf()];
//! kept.push(message.with_header(|header| header.m_ack = true)?);
//!
//! kept[0].set(message.field("M_ACK").unwrap(), 1)?;
//! assert_eq!(kept[0], kept[1]);
//! # Ok::<(), etcs_language::Error>(())
//! ```
//!
//! # Where things are
//!
//! | Module | Has |
//! |---|---|
//! | [`to_train`], [`to_track`] | The packets and messages of each direction |
//! | [`values`] | The types of their fields |
//! | [`variables`] | The variables, with width and clause |
//! | [`fields`] | Decoding and encoding by name |
//! | [`schema`] | The whole language as data |
//! | [`shaping`] | The bits that a Eurobalise transmits (Subset-036) |
//! | [`juridical`] | The messages for the recording device (Subset-027) |
//!
//! Clauses are those of Subset-026 v3.3.0 unless another issue is named.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `serde` | `Serialize` for every type that holds data; `Deserialize` for those that borrow nothing, such as [`TelegramBuf`] |
//! | `arbitrary` | `Arbitrary` for every value, and for whole valid telegrams and messages |
//! | `notation` | A text form that people read and write; needs `std` |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(clippy::indexing_slicing)]

#[cfg(any(feature = "std", test))]
extern crate std;

mod error;
pub mod fields;
#[cfg(feature = "arbitrary")]
mod generate;
pub mod juridical;
#[cfg(feature = "notation")]
pub mod notation;
pub mod schema;
#[cfg(feature = "serde")]
mod serialize;
pub mod shaping;
pub mod to_track;
pub mod to_train;
mod transmission;
pub mod values;
pub mod variables;
mod version;
mod wire;

/// The crate of the bit slices in this interface, in the version that it is built with.
pub use bitvec;
pub use error::{Error, ErrorKind};
pub use to_train::{LoopHeader, TelegramHeader};
pub use transmission::{
    Format, LoopMessage, LoopMessageBuf, Packets, Radio, Stored, Telegram, TelegramBuf,
    Transmission,
};
pub use version::{ParseVersionError, Version, Versions};
pub use wire::list::{Element, Elements, List};
