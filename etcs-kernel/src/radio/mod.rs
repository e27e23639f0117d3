//! The radio: sessions with RBCs and Radio Infill Units (3.5), and what is said in them.
//!
//! The safe connection stays outside the kernel. The kernel asks for it with a [`RadioRequest`],
//! and the caller answers with a [`LinkEvent`]:
//!
//! | Request | Answer |
//! |---|---|
//! | `Register` | `Registered`, once the terminal has succeeded |
//! | `Connect` | `Connected` or `Failed` |
//! | `Disconnect` | `Released` |
//!
//! Messages go out as [`Action::Send`](crate::Action::Send) and come in as
//! [`RadioEvent::Message`], which [`Kernel::decode_radio`](crate::Kernel::decode_radio) makes from
//! the bytes.

mod address;
mod contact;
mod hole;
mod infill;
mod interface;
mod network;
mod outgoing;
mod reporting;
mod requests;
mod session;
mod sessions;
mod timing;

use etcs_language::Version;

pub use address::{NetworkId, ParseNumberError, PhoneNumber, RbcChoice, RbcContact};
pub(crate) use contact::ContactLimit;
pub(crate) use infill::{Area, InfillOrder};
pub use interface::{
    ConnectionStatus, LinkEvent, Priority, RadioConfig, RadioEvent, RadioRequest, RadioStatus,
    SessionState, Terminal,
};
pub(crate) use outgoing::{Fault, IntegrityNews, Letter, Outgoing, StopOutcome};
pub(crate) use reporting::ReportParameters;
pub(crate) use requests::{Motives, Outlook, RequestParameters};
pub(crate) use session::{
    ATTEMPTS, Awaited, Exit, Link, Phase, Purpose, Role, Session, TrainDataState,
};
pub(crate) use sessions::SESSIONS;
pub(crate) use timing::Stamp;

use crate::position::{Border, Integrity};
use crate::{Peer, Validity};

/// An RBC transition order whose border lies ahead (5.15.1.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Handover {
    pub(crate) to: RbcContact,
    pub(crate) border: Border,
    /// Whether a sleeping engine is to call too.
    pub(crate) when_sleeping: bool,
}

/// What has happened during this event. It is reported at the end, with its outcome (3.6.5.1.4.1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct News {
    pub(crate) report_due: bool,
    pub(crate) mode_changed: bool,
    pub(crate) mission_ended: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Radio {
    /// It survives No Power, to be revalidated (4.10).
    pub(crate) rbc_contact: Validity<RbcContact>,
    /// The driver's choice of the stored RBC or the short number, until an RBC answers or another
    /// is named. Neither gives a valid contact before (3.18.4.3.4, 5.4.3.3).
    pub(crate) chosen: Option<RbcChoice>,
    pub(crate) network: network::Network,
    pub(crate) sessions: sessions::Sessions,
    /// The last RBC that gave its version. It does not give it again when it calls (3.5.3.12).
    pub(crate) known_version: Option<(Peer, Version)>,
    pub(crate) handover: Option<Handover>,
    pub(crate) infill: infill::Infill,
    pub(crate) contact: contact::Contact,
    pub(crate) hole: hole::Hole,
    pub(crate) reporting: reporting::Reporting,
    pub(crate) integrity: Integrity,
    pub(crate) requests: requests::Requests,
    pub(crate) news: News,
}

impl Radio {
    pub(crate) fn store_rbc(&mut self, rbc: RbcContact) {
        (self.rbc_contact, self.chosen) = (Validity::Valid(rbc), None);
    }
}
