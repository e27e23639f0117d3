//! What the kernel asks for and reports.

use etcs_kernel::brake::Commands;
use etcs_kernel::radio::RadioRequest;
use etcs_kernel::{Action, Level, Reason, Subject};
use etcs_language::values::User;

use crate::condition::etcs_train_order;
use crate::numbers::*;
use crate::pointers::growing;
use crate::reason::etcs_reason;
use crate::text::shown;
use crate::words::*;

/// An output of the kernel. Its kind says which members are set, and the others are zero.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_action {
    /// The size of this structure.
    pub size: u32,
    /// What it is.
    pub kind: etcs_action_kind,
    /// Why.
    pub reason: etcs_reason,
    /// A brake.
    pub brake: etcs_brake,
    /// Whether a command holds from now on.
    pub applied: etcs_bool,
    /// A mode.
    pub mode: etcs_mode,
    /// A level.
    pub level: etcs_level,
    /// What is rejected.
    pub subject: etcs_subject,
    /// Whether the identity of that could be read.
    pub has_identity: etcs_bool,
    /// A balise group.
    pub group: etcs_group,
    /// NID_MESSAGE, NID_PACKET or NID_XUSER.
    pub nid: u32,
    /// A Mobile Terminal.
    pub terminal: etcs_terminal,
    /// A radio network.
    pub network: etcs_network,
    /// A telephone number.
    pub number: etcs_phone_number,
    /// An RBC or a radio infill unit.
    pub peer: etcs_peer,
    /// A system version, as M_VERSION: 0x21 is 2.1.
    pub m_version: u32,
    /// What the driver is asked for.
    pub request: etcs_request,
    /// An order to the train.
    pub order: etcs_train_order,
    /// Q_DIR, as it was received.
    pub q_dir: u32,
    /// How many bits of forwarded `bytes` count, from the most significant of the first.
    pub bit_count: u32,
    /// Bytes inside the kernel, which stay there until its next event.
    pub bytes: *const u8,
    /// How many.
    pub byte_count: usize,
}
growing!(etcs_action up to byte_count: usize);

impl etcs_action {
    fn of(kind: etcs_action_kind) -> Self {
        Self { kind, ..Self::default() }
    }

    fn because(kind: etcs_action_kind, reason: Reason) -> Self {
        Self { reason: reason.code(), ..Self::of(kind) }
    }

    fn carrying(kind: etcs_action_kind, bytes: &[u8]) -> Self {
        Self { bytes: bytes.as_ptr(), byte_count: bytes.len(), ..Self::of(kind) }
    }

    fn rejected(subject: Subject, reason: Reason) -> Self {
        let (subject, group, nid) = match subject {
            Subject::Group(group) => (ETCS_SUBJECT_GROUP, group, None),
            Subject::Loop => (ETCS_SUBJECT_LOOP, None, None),
            Subject::Message(nid) => (ETCS_SUBJECT_MESSAGE, None, nid),
            Subject::Packet(nid) => (ETCS_SUBJECT_PACKET, None, Some(nid)),
            Subject::Driver => (ETCS_SUBJECT_DRIVER, None, None),
            Subject::Input => (ETCS_SUBJECT_INPUT, None, None),
            _ => (UNNUMBERED, None, None),
        };
        Self {
            subject,
            has_identity: (group.is_some() || nid.is_some()).into(),
            group: group.map(Into::into).unwrap_or_default(),
            nid: nid.map_or(0, u32::from),
            ..Self::because(ETCS_ACTION_REJECTED, reason)
        }
    }

    fn to_radio(request: RadioRequest) -> Self {
        match request {
            RadioRequest::Register { terminal, network, .. } => Self {
                terminal: terminal.code(),
                network: shown(&network),
                ..Self::of(ETCS_ACTION_REGISTER)
            },
            RadioRequest::Connect { terminal, peer, number, .. } => Self {
                terminal: terminal.code(),
                peer: peer.map(Into::into).unwrap_or_default(),
                number: shown(&number),
                ..Self::of(ETCS_ACTION_CONNECT)
            },
            RadioRequest::Disconnect { terminal } => {
                Self { terminal: terminal.code(), ..Self::of(ETCS_ACTION_DISCONNECT) }
            }
            _ => Self::of(UNNUMBERED),
        }
    }
}

impl From<Action<'_>> for etcs_action {
    fn from(action: Action<'_>) -> Self {
        match action {
            Action::Brake { brake, applied, reason } => Self {
                brake: brake.code(),
                applied: applied.into(),
                ..Self::because(ETCS_ACTION_BRAKE, reason)
            },
            Action::TractionCutOff { applied, reason } => Self {
                applied: applied.into(),
                ..Self::because(ETCS_ACTION_TRACTION_CUT_OFF, reason)
            },
            Action::Mode { mode, reason, .. } => {
                Self { mode: mode.code(), ..Self::because(ETCS_ACTION_MODE, reason) }
            }
            Action::Level { level, reason, .. } => {
                Self { level: level.into(), ..Self::because(ETCS_ACTION_LEVEL, reason) }
            }
            Action::Lrbg(group) => Self { group: group.into(), ..Self::of(ETCS_ACTION_LRBG) },
            Action::Rejected { subject, reason, .. } => Self::rejected(subject, reason),
            Action::Overflow(reason) => Self::because(ETCS_ACTION_OVERFLOW, reason),
            Action::Radio(request) => Self::to_radio(request),
            Action::Send { to, message, .. } => Self {
                peer: to.into(),
                m_version: message.version().raw().into(),
                nid: message.as_bytes().first().map_or(0, |&nid| nid.into()),
                ..Self::carrying(ETCS_ACTION_SEND, message.as_bytes())
            },
            Action::Request(it) => Self { request: it.into(), ..Self::of(ETCS_ACTION_REQUEST) },
            Action::Inform(reason) => Self::because(ETCS_ACTION_INFORM, reason),
            Action::Train(order) => Self { order: order.into(), ..Self::of(ETCS_ACTION_TRAIN) },
            Action::Forward(packet) => Self {
                q_dir: packet.q_dir as u32,
                nid: packet.user.nid_xuser().into(),
                level: match packet.user {
                    User::NationalSystem(nid_ntc) => Level::Ntc(nid_ntc).into(),
                    User::Application(_) => etcs_level::default(),
                    _ => etcs_level { kind: UNNUMBERED, nid_ntc: 0 },
                },
                // The kernel keeps these bits from the start of a byte.
                bytes: packet.data.0.as_bitptr().pointer(),
                byte_count: packet.data.0.len().div_ceil(8),
                bit_count: packet.data.0.len() as u32,
                ..Self::of(ETCS_ACTION_FORWARD)
            },
            Action::Retain(record) => Self::carrying(ETCS_ACTION_RETAIN, record),
            Action::Record(record) => {
                Self { nid: record.message().nid_message().into(), ..Self::of(ETCS_ACTION_RECORD) }
            }
            _ => Self::of(UNNUMBERED),
        }
    }
}

/// What the kernel commands now. Each member is the reason for a command, or 0 if there is none.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_commands {
    /// The size of this structure.
    pub size: u32,
    /// The emergency brake.
    pub emergency_brake: etcs_reason,
    /// The service brake.
    pub service_brake: etcs_reason,
    /// The traction cut-off.
    pub traction_cut_off: etcs_reason,
}
growing!(etcs_commands up to traction_cut_off: etcs_reason);

impl From<Commands> for etcs_commands {
    fn from(Commands { emergency_brake, service_brake, traction_cut_off }: Commands) -> Self {
        Self {
            size: 0,
            emergency_brake: emergency_brake.code(),
            service_brake: service_brake.code(),
            traction_cut_off: traction_cut_off.code(),
        }
    }
}
