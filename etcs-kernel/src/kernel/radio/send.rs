//! Sending what the event has made due.

use etcs_language::to_track::Header;

use super::encode::{Envelope, time_stamp};
use crate::radio::{Letter, Link, Outgoing, SESSIONS};
use crate::reason::reasons;
use crate::{Action, Kernel, Reason, Subject, Validity};

/// Room for the longest message: Train Data with 31 traction systems and 31 National Systems.
const MESSAGE_BYTES: usize = 160;

reasons! {
    TOO_MANY_MESSAGES = "3.16.3.5", "one event gave more messages than are held: the last are lost";
    MESSAGE_NOT_ENCODED = "8.4.4.7", "a message is not sent: a configured value is out of range";
}

impl Kernel {
    #[cfg_attr(for_size, inline(never))]
    pub(super) fn send_letters(&mut self) {
        for index in 0..SESSIONS {
            let Some(session) = self.radio.sessions.get_mut(index) else { break };
            if core::mem::take(&mut session.overflowed) {
                self.out.overflow(Reason::TOO_MANY_MESSAGES);
            }
            while let Some((letter, t_train)) =
                self.radio.sessions.get_mut(index).and_then(|session| session.next_letter(self.now))
            {
                self.send_letter(index, letter, t_train);
            }
        }
    }

    fn send_letter(&mut self, index: usize, letter: Letter, t_train: u32) {
        // 3.6.2.2.2.3
        let unlocated = match self.lrbg() {
            Validity::Unknown => true,
            Validity::Invalid(_) => letter == Letter::StartOfMission,
            Validity::Valid(_) => false,
        };
        let Some(session) = self.radio.sessions.get_mut(index) else { return };
        let with_running_number = matches!(letter, Letter::Report(_) | Letter::StartOfMission)
            && core::mem::take(&mut session.owes_running_number);
        // 3.5.4.5: without a connection it counts as sent.
        let Some(peer) = session.peer.filter(|_| session.link == Link::Up) else { return };
        // 6.6.3.4.5: version 1 has neither packet 5 nor message 158.
        let with_running_number = with_running_number && !session.speaks_version_1();
        if session.speaks_version_1()
            && matches!(letter, Letter::Other(Outgoing::TextAcknowledged { .. }))
        {
            return;
        }
        if letter.has_position() && session.is_with_rbc() {
            session.may_omit_lrbg |= unlocated;
            self.note_position_reported();
        }

        let header =
            Header { t_train: time_stamp(t_train), nid_engine: self.config.radio.nid_engine };
        let version = self.peer_version(peer).min(Self::HIGHEST_VERSION);
        let buffer = &mut [0; MESSAGE_BYTES];
        match self.encode(letter, Envelope { version, header, with_running_number, buffer }) {
            Some(message) => self.out.push(Action::Send { to: peer, message }),
            None => self.out.reject(Subject::Input, Reason::MESSAGE_NOT_ENCODED),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use crate::radio::{Letter, Link, Phase, PhoneNumber, Role};
    use crate::{Action, Kernel, Peer, Reason};

    /// No event is known to give so many, so they are posted directly.
    #[test]
    fn a_thirteenth_message_of_one_event_is_reported_and_not_sent() {
        let (mut kernel, rbc) = (Kernel::default(), Peer::Rbc { nid_c: 1, nid_rbc: 1 });
        let (sessions, out) = (&mut kernel.radio.sessions, &mut kernel.out);
        let session = sessions.open(Some(rbc), PhoneNumber::SHORT, Role::Supervising, out).unwrap();
        (session.phase, session.link) = (Phase::Established, Link::Up);
        (0..13).for_each(|t_train| session.post(Letter::Acknowledgement(t_train)));

        kernel.send_letters();
        let (sent, others): (Vec<_>, Vec<_>) =
            kernel.out.actions().partition(|action| matches!(action, Action::Send { .. }));
        assert_eq!(sent.len(), 12);
        assert!(matches!(others[..], [Action::Overflow(Reason::TOO_MANY_MESSAGES)]));
    }
}
