//! Terminals, peers and sessions.

use etcs_kernel::radio::{ConnectionStatus, Priority, SessionState, Terminal};

/// A Mobile Terminal: one of `ETCS_TERMINAL_*`.
pub type etcs_terminal = u32;
/// The first of `radio.terminals` in the configuration.
pub const ETCS_TERMINAL_FIRST: etcs_terminal = 1;
/// The second.
pub const ETCS_TERMINAL_SECOND: etcs_terminal = 2;

numbered! {
    Terminal:
    Terminal::First = ETCS_TERMINAL_FIRST,
    Terminal::Second = ETCS_TERMINAL_SECOND,
}

/// What the other end of a session is: one of `ETCS_PEER_*`.
pub type etcs_peer_kind = u32;
/// A Radio Block Centre.
pub const ETCS_PEER_RBC: etcs_peer_kind = 1;
/// A Radio Infill Unit.
pub const ETCS_PEER_RIU: etcs_peer_kind = 2;

/// The priority of a message (3.16.3.1.2): one of `ETCS_PRIORITY_*`.
pub type etcs_priority = u32;
/// Normal priority data.
pub const ETCS_PRIORITY_NORMAL: etcs_priority = 1;
/// High priority data, which only an emergency stop may be.
pub const ETCS_PRIORITY_HIGH: etcs_priority = 2;

numbered! {
    Priority:
    Priority::Normal = ETCS_PRIORITY_NORMAL,
    Priority::High = ETCS_PRIORITY_HIGH,
}

/// The driver's choice of the RBC to call: one of `ETCS_RBC_CHOICE_*`.
pub type etcs_rbc_choice = u32;
/// The RBC whose identity and number are stored.
pub const ETCS_RBC_CHOICE_STORED: etcs_rbc_choice = 1;
/// Whichever RBC the EIRENE short number leads to.
pub const ETCS_RBC_CHOICE_SHORT_NUMBER: etcs_rbc_choice = 2;
/// The RBC in `rbc_contact`.
pub const ETCS_RBC_CHOICE_ENTERED: etcs_rbc_choice = 3;

/// The safe radio connection indication (3.5.7.1): one of `ETCS_CONNECTION_*`.
pub type etcs_connection = u32;
/// "No Connection".
pub const ETCS_CONNECTION_NO_CONNECTION: etcs_connection = 1;
/// "Connection Lost/Set-Up failed".
pub const ETCS_CONNECTION_LOST: etcs_connection = 2;
/// "Connection Up".
pub const ETCS_CONNECTION_UP: etcs_connection = 3;

numbered! {
    ConnectionStatus:
    ConnectionStatus::NoConnection = ETCS_CONNECTION_NO_CONNECTION,
    ConnectionStatus::Lost = ETCS_CONNECTION_LOST,
    ConnectionStatus::Up = ETCS_CONNECTION_UP,
}

/// How far a communication session has come (3.5): one of `ETCS_SESSION_*`.
pub type etcs_session = u32;
/// There is none.
pub const ETCS_SESSION_CLOSED: etcs_session = 1;
/// It is being established.
pub const ETCS_SESSION_OPENING: etcs_session = 2;
/// It is established, though its connection may be lost for now.
pub const ETCS_SESSION_ESTABLISHED: etcs_session = 3;
/// Its termination is not acknowledged yet.
pub const ETCS_SESSION_TERMINATING: etcs_session = 4;

numbered! {
    SessionState:
    SessionState::Closed = ETCS_SESSION_CLOSED,
    SessionState::Opening = ETCS_SESSION_OPENING,
    SessionState::Established = ETCS_SESSION_ESTABLISHED,
    SessionState::Terminating = ETCS_SESSION_TERMINATING,
}
