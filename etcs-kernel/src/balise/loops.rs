//! What becomes of a loop message (3.9.2, 3.17.3.6).

use etcs_language::{Error, LoopMessage};

use super::Balises;
use super::telegram::Reading;
use crate::context::Context;
use crate::effects::Effects;
use crate::message::{Content, Received, Reference, Source};
use crate::position::Position;
use crate::reason::reasons;
use crate::{Direction, Reason, Subject};

reasons! {
    LOOP_VERSION_TOO_HIGH = "3.17.3.6",
        "the loop's system version is greater than the on-board supports";
    LOOP_INVALID = "3.16.1.1", "the loop message does not respect the ETCS language";
    LOOP_NOT_ANNOUNCED = "3.9.2.6", "no End Of Loop Marker has announced this loop";
}

impl Balises {
    /// Returns the message with its NID_C and X of its system version, unless it is refused.
    pub(crate) fn take_loop<'a>(
        &self,
        message: Result<LoopMessage<'a>, Error>,
        position: &Position,
        now: &Context<'_>,
        effects: &mut Effects,
    ) -> Option<(Received<'a>, u16, u8)> {
        let checked = self.check_loop(message, now);
        let (message, nominal) = checked.map_err(|it| effects.reject(Subject::Loop, it)).ok()?;
        let (nid_c, nid_loop) = (message.header().nid_c, message.header().nid_loop);
        let received = Received {
            content: Content::Loop(message),
            source: Source::Loop { nid_c, nid_loop },
            reference: Reference { nominal, ..position.reference_to_train(now) },
            time: now.time,
        };
        Some((received, nid_c, message.version().x()))
    }

    /// Returns the message and what "nominal" means in it (3.6.2.4.2).
    fn check_loop<'a>(
        &self,
        message: Result<LoopMessage<'a>, Error>,
        now: &Context<'_>,
    ) -> Result<(LoopMessage<'a>, Option<Direction>), Reason> {
        let version =
            message.as_ref().map_or_else(Reading::refused_version, |it| Some(it.version().x()));
        if version.is_some_and(|x| now.rules.position.is_too_high(x)) {
            return Err(Reason::LOOP_VERSION_TOO_HIGH);
        }
        let message = message.map_err(|_| Reason::LOOP_INVALID)?;
        let id = (message.header().nid_c, message.header().nid_loop);
        let eolm = self.eolm.valid().filter(|it| (it.announced.nid_c, it.announced.nid_loop) == id);
        Ok((message, eolm.ok_or(Reason::LOOP_NOT_ANNOUNCED)?.nominal))
    }
}
