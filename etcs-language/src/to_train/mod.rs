//! What the track sends to the train: telegrams, loop messages, radio messages and their packets.
//!
//! One type serves a packet in every version. A row that older versions lack is an `Option`, or has
//! the value that 6.6.3 gives it. [`translate`] applies the rest of 6.6.3 to a whole message.

/// `groups!` for packets to the train, which begin with Q_DIR and L_PACKET (7.3.3.2).
macro_rules! packets {
    ($($(#[$attribute:meta])* pub struct $name:ident $(<$lifetime:lifetime>)? {
        $($rows:tt)*
    })*) => {$(
        groups! {
            $(#[$attribute])*
            pub struct $name $(<$lifetime>)? { q_dir: QDir = DirectionAndLength, $($rows)* }
        }

        impl $(<$lifetime>)? $name $(<$lifetime>)? {
            pub(super) const fn q_dir(&self) -> QDir {
                self.q_dir
            }
        }
    )*};
}

mod authority;
mod headers;
mod levels;
mod location;
mod messages;
mod national_values;
mod packet;
mod radio;
mod speed;
mod system;
mod text;
mod track_conditions;
mod translation;

pub use authority::*;
pub use headers::*;
pub use levels::*;
pub use location::*;
pub use messages::*;
pub use national_values::*;
pub use packet::*;
pub use radio::*;
pub use speed::*;
pub use system::*;
pub use text::*;
pub use track_conditions::*;
pub use translation::translate;

/// A radio message from an RBC or a radio infill unit (8.4.4.6).
pub type Message<'a> = crate::Transmission<'a, Header>;

/// A [`Message`] of up to `N` bytes that owns them.
pub type MessageBuf<const N: usize = { crate::schema::MAX_BYTES }> = crate::Stored<Header, N>;

/// The packets of a telegram or message to the train.
pub type Packets<'a> = crate::Packets<'a, Packet<'a>>;
