//! What a rule may cause outside its part.
//!
//! An [`Output`] is for the caller, and goes to the outbox at once. An [`Effect`] is for another
//! part, and waits until the turn of the part that causes it is over.

mod change;
mod outbox;

use core::hash::{Hash, Hasher};

use etcs_language::to_train::ExternalData;
use etcs_language::{Version, to_track};
use heapless::Deque;

pub(crate) use change::Change;
pub(crate) use outbox::{Outbox, Output, Span};

use crate::place::Place;
use crate::reason::reasons;
use crate::stored::{Disposal, Situation, Stored};
use crate::words::{
    Act, Brake, Cab, Condition, Fault, IntegrityNews, NetworkId, Outgoing, RbcChoice, Release,
};
use crate::{GroupId, Peer, Reason, Subject};

reasons! {
    EFFECTS_LOST = "4.4.5.1.1", "a rule had more consequences than the kernel holds";
}

/// Effects that can wait at once. A rule that may cause more takes a turn for each of its cases.
const PENDING: usize = 32;

/// What one part causes in another.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(crate) enum Effect {
    /// Every part hears of this.
    Announce(Change),
    /// A.3.4 is applied to every store.
    Situation(Situation),

    /// A cab has become active (3.6.1.5).
    Face(Cab),
    /// The RBC has confirmed an invalid position (5.4.3.2 A35).
    ValidatePosition,
    /// A position report is sent, so the RBC may refer to its LRBG (3.6.2.2.2 c).
    PositionReported,
    /// An RIU has given its version (3.17.2.3).
    RiuVersion(Version),

    /// A message for this peer, if a session is established.
    Tell(Peer, Outgoing),
    /// A message for the supervising RBC, likewise.
    TellRbc(Outgoing),
    /// An error of a balise group, which is recorded and reported (3.16.4).
    GroupFault(Option<GroupId>, Fault),
    /// News of the train's integrity (3.6.5.2).
    Integrity(IntegrityNews),
    /// Every session with an RBC is to end (3.5.5.1 c, d).
    EndRbcSessions,
    /// The driver has chosen an RBC, which `Radio::check_call` has allowed.
    CallRbc(RbcChoice),
    /// The driver has selected a radio network (5.4.3.2 S3).
    SelectNetwork(NetworkId),
    /// The driver or the train has given the running number (3.18.4.5.4).
    RunningNumberEntered,
    /// A position report is due (3.6.5.1.4).
    ReportPosition,

    /// The driver has selected Start, so an authority is requested (3.8.2.7).
    StartSelected,
    /// An authority has come that waits for level 2/3 (3.8.2.4).
    AuthorityWaits,
    /// The Accepting RBC has become the supervising one (3.15.1.3.5).
    RbcTookOver,
    /// An error in the communication with this RBC is recorded.
    RadioFault(Peer, Fault),

    /// The speed of this level crossing replaces its stop, from this place on (5.16.3.2).
    SubstituteCrossing(u8, Place),
    /// This level crossing has become the displayed target (5.16.1.4 a).
    IndicateCrossing(u8),

    /// An order for another level has come, so what waited for the old one goes (4.8.5.4 a).
    ClearLevelBuffer,
    /// What has waited for the level is to be evaluated (4.8.5.5).
    ReleaseLevelBuffer,
    /// The braking curves must be built anew.
    ReviseCurves,
    /// A fault that affects safety is put off in a slave engine (4.4.6.1.6, 4.4.15.1.5).
    ReportSafetyFault,
    /// The first fault that affects safety has been found.
    RecordSafetyFault,

    /// The driver has validated the Train Data. `outdates_track` says that the track description
    /// was meant for other ones (3.18.3.7).
    TrainDataValidated { outdates_track: bool },
    /// The train has changed its Train Data (5.17.2.2 D1), likewise.
    TrainDataChanged { outdates_track: bool },
    /// The train says that the driver must validate a change (5.17.2.2 D2).
    TrainDataOutdated,
    /// The running number has become valid.
    RunningNumberStored { by_rbc: bool },
    /// An authority is received that ends Override (5.8.4.1 e, f).
    AuthorityReceived,

    /// The driver has done what a condition of 4.6.3 asks about.
    Act(Act),
    /// A condition of 4.6.3 holds during this event. Table 4.6.2 decides what follows.
    Raise(Condition, Reason),

    /// A brake is commanded until its release (3.14.1).
    DemandBrake(Brake, Reason, Release),
    /// The brake command with this reason ends.
    WithdrawBrake(Reason),
}

/// The effects that wait, and the outputs of this event.
#[derive(Clone, Debug, Default)]
pub(crate) struct Effects {
    pending: Deque<Effect, PENDING>,
    lost: bool,
    outbox: Outbox,
}

impl PartialEq for Effects {
    fn eq(&self, other: &Self) -> bool {
        let Self { pending, lost, outbox } = self;
        pending.iter().eq(&other.pending) && *lost == other.lost && *outbox == other.outbox
    }
}

impl Hash for Effects {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Self { pending, lost, outbox } = self;
        pending.len().hash(state);
        pending.iter().for_each(|effect| effect.hash(state));
        (lost, outbox).hash(state);
    }
}

/// Effects on other parts.
impl Effects {
    pub(crate) fn cause(&mut self, effect: Effect) {
        // Each packet of a message may raise a condition or demand a brake, and once is enough.
        let lasts = matches!(effect, Effect::Raise(..) | Effect::DemandBrake(..));
        if !(lasts && self.pending.back() == Some(&effect)) {
            self.lost |= self.pending.push_back(effect).is_err();
        }
    }

    pub(crate) fn raise(&mut self, condition: Condition, reason: Reason) {
        self.cause(Effect::Raise(condition, reason));
    }

    pub(crate) fn demand_brake(&mut self, brake: Brake, reason: Reason, release: Release) {
        self.cause(Effect::DemandBrake(brake, reason, release));
    }

    pub(crate) fn withdraw_brake(&mut self, reason: Reason) {
        self.cause(Effect::WithdrawBrake(reason));
    }

    pub(crate) fn enter_situation(&mut self, situation: Situation) {
        self.cause(Effect::Situation(situation));
    }

    pub(crate) fn announce(&mut self, change: Change) {
        self.cause(Effect::Announce(change));
    }

    pub(crate) fn dispose(&mut self, data: Stored, how: Disposal) {
        self.announce(Change::Dispose(data, how));
    }

    pub(crate) fn tell(&mut self, peer: Peer, message: Outgoing) {
        self.cause(Effect::Tell(peer, message));
    }

    /// Refuses an input without which nothing can be supervised.
    pub(crate) fn fail_on_input(&mut self, reason: Reason) {
        self.reject(Subject::Input, reason);
        self.raise(Condition::SafetyFault, reason);
    }
}

/// Outputs for the caller.
impl Effects {
    pub(crate) fn output(&mut self, output: Output) {
        self.outbox.push(output);
    }

    pub(crate) fn reject(&mut self, subject: Subject, reason: Reason) {
        self.output(Output::Rejected(subject, reason));
    }

    /// Reports that a store was full.
    pub(crate) fn overflow(&mut self, reason: Reason) {
        self.output(Output::Overflow(reason));
    }

    /// Tells the driver.
    pub(crate) fn inform(&mut self, reason: Reason) {
        self.output(Output::Inform(reason));
    }

    pub(crate) fn send(&mut self, to: Peer, message: &to_track::Message<'_>) {
        if let Some(span) = self.outbox.keep(message.as_bytes().iter().copied()) {
            self.output(Output::Send(to, message.version(), span));
        }
    }

    /// Passes on packet 44 (3.15.6.5).
    pub(crate) fn forward(&mut self, &ExternalData { q_dir, user, data }: &ExternalData<'_>) {
        if let Some(span) = self.outbox.keep(data.bytes()) {
            self.output(Output::Forward { q_dir, user, data: span, bits: data.0.len() as u16 });
        }
    }
}

/// For the kernel, which applies them.
impl Effects {
    pub(crate) fn begin_event(&mut self) {
        self.outbox.clear();
    }

    /// After most turns none is.
    pub(crate) fn are_pending(&self) -> bool {
        !self.pending.is_empty()
    }

    /// The oldest effect that waits. If any was lost, the last is a System Failure.
    pub(crate) fn take(&mut self) -> Option<Effect> {
        let failure = Effect::Raise(Condition::SafetyFault, Reason::EFFECTS_LOST);
        self.pending.pop_front().or_else(|| core::mem::take(&mut self.lost).then_some(failure))
    }

    pub(crate) fn outbox(&self) -> &Outbox {
        &self.outbox
    }
}
