//! Communication sessions (3.5, 3.16.3).

mod address;
mod interface;
mod outgoing;

pub use address::{NetworkId, NotDigits, PhoneNumber, RbcChoice, RbcContact};
pub use interface::{
    Indication, LinkEvent, Priority, RadioConfig, RadioEvent, RadioRequest, RadioStatus,
    SessionState, Terminal,
};
#[allow(unused_imports)]
pub(crate) use outgoing::StopOutcome;
pub(crate) use outgoing::{Fault, IntegrityNews, Outgoing};

/// State.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Radio {}
