//! The headers of telegrams, loop messages and radio messages (8.4).

use crate::Version;
use crate::wire::prelude::*;
use crate::wire::{Form, Reader, Writer};

groups! {
    /// The header of a balise telegram (8.4.2.1).
    pub struct TelegramHeader {
        m_version: Version = Preamble<BALISE>,
        /// 0 for the first balise of the group.
        n_pig: u8 = N_PIG,
        /// One less than the number of balises in the group.
        n_total: u8 = N_TOTAL,
        m_dup: MDup = M_DUP,
        m_mcount: MessageCounter = M_MCOUNT,
        nid_c: u16 = NID_C,
        nid_bg: u16 = NID_BG,
        /// Whether the group is marked as linked.
        q_link: bool = Q_LINK,
    }

    /// The header of a loop message (8.4.3.1).
    pub struct LoopHeader {
        m_version: Version = Preamble<LOOP>,
        nid_c: u16 = NID_C,
        nid_loop: u16 = NID_LOOP,
    }

    /// The header of a radio message to the train, after NID_MESSAGE and L_MESSAGE (8.4.4.6.1).
    pub struct Header {
        t_train: OrUnknown<Timestamp> = T_TRAIN,
        /// Whether the train must acknowledge the message.
        m_ack: bool = M_ACK,
        /// Unknown in message 38 from version 2.3 on, which lacks it.
        nid_lrbg: OrUnknown<BaliseGroupId> = NID_LRBG,
    }
}

impl TelegramHeader {
    /// The header of a linked group of one balise, whose telegram fits any message.
    pub const fn new(m_version: Version, nid_c: u16, nid_bg: u16) -> Self {
        Self {
            m_version,
            n_pig: 0,
            n_total: 0,
            m_dup: MDup::NoDuplicate,
            m_mcount: MessageCounter::AlwaysFits,
            nid_c,
            nid_bg,
            q_link: true,
        }
    }

    /// The identity of the group.
    pub const fn group(&self) -> BaliseGroupId {
        BaliseGroupId { nid_c: self.nid_c, nid_bg: self.nid_bg }
    }
}

const BALISE: bool = false;
const LOOP: bool = true;

/// Q_UPDOWN, which is always "up-link", M_VERSION, and Q_MEDIA, which the type implies.
pub(crate) struct Preamble<const Q_MEDIA_VALUE: bool>;

same_layout!([const MEDIUM: bool] Preamble<MEDIUM> => (Q_UPDOWN, (M_VERSION, Q_MEDIA)));

impl<'a, const MEDIUM: bool> Form<'a, Version> for Preamble<MEDIUM> {
    #[cfg_attr(for_speed, inline(always))]
    fn read<const MEND: bool>(reader: &mut Reader<'a>) -> Version {
        reader.take(1);
        let m_version = M_VERSION::read::<false>(reader);
        reader.take(1);
        if MEND { reader.context.version } else { m_version }
    }

    fn write(m_version: &Version, writer: &mut Writer<'_>) {
        Q_UPDOWN::write(&true, writer);
        M_VERSION::write(m_version, writer);
        Q_MEDIA::write(&MEDIUM, writer);
    }
}
