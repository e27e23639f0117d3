//! Packets with texts for the driver.

use super::Rbc;
use crate::wire::macros::choices;
use crate::wire::prelude::*;

packets! {
    /// Packet 72, which is packet 73 from version 2.2 on (7.4.2.23, 6.5.1.5.15).
    pub struct PlainText<'a> {
        q_scale: QScale = Q_SCALE,
        /// When and how to show the text.
        display: TextDisplay,
        /// [`L_TEXT`] and as many [`X_TEXT`].
        text: Text<'a>,
    }

    /// Packet 76, which is packet 74 from version 2.2 on (7.4.2.24).
    pub struct FixedText {
        q_scale: QScale = Q_SCALE,
        /// When and how to show the text.
        display: TextDisplay,
        q_text: QText = Q_TEXT,
    }
}

groups! {
    /// The rows that plain and fixed texts share.
    pub struct TextDisplay {
        q_textclass: QTextClass = Q_TEXTCLASS,
        q_textdisplay: QTextDisplay = Q_TEXTDISPLAY,
        d_textdisplay: OrNoCondition<Distance> = D_TEXTDISPLAY,
        start_mode: TextMode = M_MODETEXTDISPLAY,
        start_level: TextLevel = Choice<M_LEVELTEXTDISPLAY, TextLevel>,
        l_textdisplay: OrNoCondition<Distance> = L_TEXTDISPLAY,
        t_textdisplay: OrNoCondition<Seconds> = T_TEXTDISPLAY,
        end_mode: TextMode = M_MODETEXTDISPLAY,
        end_level: TextLevel = Choice<M_LEVELTEXTDISPLAY, TextLevel>,
        q_textconfirm: TextConfirmation = Choice<Q_TEXTCONFIRM, TextConfirmation>,
    }

    /// What the acknowledgement of a text does. In version 1 it ends the display and is not
    /// reported (6.6.3.2.3 \[6\]).
    pub struct TextAcknowledgement {
        q_conftextdisplay: QConfTextDisplay = InVersion1Always<ZERO, Q_CONFTEXTDISPLAY>,
        report: Option<TextReport> =
            ByVersion<V2_0, Absent<Q_TEXTREPORT>, If<Q_TEXTREPORT, TextReport>>,
    }

    /// To whom, and under which identity, to report the acknowledgement of a text.
    pub struct TextReport {
        nid_textmessage: u8 = NID_TEXTMESSAGE,
        /// The RBC to report to.
        rbc: Rbc,
    }
}

choices! {
    /// Q_TEXTCONFIRM: whether the driver must acknowledge a text, and the brake to apply if the
    /// display would end first (7.5.1.138, 6.5.1.5.35).
    pub enum TextConfirmation {
        NotRequired "no confirmation" = 0,
        Required(acknowledgement: TextAcknowledgement = TextAcknowledgement) "confirmation" = 1,
        OrServiceBrake(acknowledgement: TextAcknowledgement = TextAcknowledgement)
            "confirmation or service brake" = 2,
        OrEmergencyBrake(acknowledgement: TextAcknowledgement = TextAcknowledgement)
            "confirmation or emergency brake" = 3 in FROM_2_0,
    }
}

impl TextConfirmation {
    /// What the acknowledgement does, if one is required.
    pub const fn acknowledgement(self) -> Option<TextAcknowledgement> {
        match self {
            Self::NotRequired => None,
            Self::Required(it) | Self::OrServiceBrake(it) | Self::OrEmergencyBrake(it) => Some(it),
        }
    }
}
