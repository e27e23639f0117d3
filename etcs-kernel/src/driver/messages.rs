//! System status messages, from their start to their end (table 68 of the DMI specification v3.6.0).

use core::fmt;

use heapless::Vec;

use super::DriverInput;
use crate::brake::Brakes;
use crate::context::Context;
use crate::effects::Output;
use crate::track::Track;
use crate::units::{Duration, Instant};
use crate::words::{Condition, Function, Indication};
use crate::{Mode, Reason};

/// How long a message stays that no state keeps on display.
const NOTICE: Duration = Duration::from_secs(30);

macro_rules! messages {
    ($($name:ident = $text:literal,)*) => {
        /// What the on-board tells the driver in the text area. It is displayed as its English text.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
        #[non_exhaustive]
        pub enum SystemMessage {
            $(#[doc = concat!("\"", $text, "\".")] $name,)*
        }

        const KINDS: usize = [$($text,)*].len();

        impl fmt::Display for SystemMessage {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self {
                    $(Self::$name => $text,)*
                })
            }
        }
    };
}

// In the order of the bits of Subset-027 4.2.4.23.2, which lacks the last.
messages! {
    BaliseReadError = "Balise read error",
    TracksideMalfunction = "Trackside malfunction",
    CommunicationError = "Communication error",
    EnteringFs = "Entering FS",
    EnteringOs = "Entering OS",
    RunawayMovement = "Runaway movement",
    ShRefused = "SH refused",
    ShRequestFailed = "SH request failed",
    TracksideNotCompatible = "Trackside not compatible",
    TrainDataChanged = "Train data changed",
    TrainRejected = "Train is rejected",
    UnauthorizedPassing = "Unauthorized passing of EOA / LOA",
    NoMaAtLevelTransition = "No MA received at level transition",
    SrDistanceExceeded = "SR distance exceeded",
    ShStopOrder = "SH stop order",
    SrStopOrder = "SR stop order",
    EmergencyStop = "Emergency stop",
    RvDistanceExceeded = "RV distance exceeded",
    NoTrackDescription = "No track description",
    UnsuitableAxleLoad = "Route unsuitable – axle load category",
    UnsuitableLoadingGauge = "Route unsuitable – loading gauge",
    UnsuitableTractionSystem = "Route unsuitable – traction system",
    RegistrationFailed = "Radio network registration failed",
    NtcBrakeDemand = "NTC brake demand",
}

use SystemMessage::*;

/// A system status message that is on display.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct SystemStatus {
    /// What it says.
    pub message: SystemMessage,
    /// When it appeared.
    pub since: Instant,
    /// When it goes, once nothing but time keeps it. The first event from then on removes it. Only
    /// the juridical records ask for one, so the display has to look at its clock.
    pub until: Option<Instant>,
    #[cfg_attr(feature = "serde", serde(skip))]
    hold: Option<(Hold, Indication)>,
}

/// What keeps a message while its cause does not stand, in the modes that have its indication.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Hold {
    Until(Instant),
    /// The time of a notice, from the release of its brake command.
    AfterRelease,
    /// The time of a notice, from the train's next movement.
    AfterMovement,
    /// Until the driver selects something in the main window.
    ForSelection,
}

/// The system status messages on display, oldest first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct SystemMessages {
    shown: Vec<SystemStatus, KINDS, u8>,
}

/// A set of messages.
#[derive(Clone, Copy, Default)]
struct Causes(u32);

const _: () = assert!(KINDS <= u32::BITS as usize);

impl Causes {
    fn insert(&mut self, message: SystemMessage) {
        self.0 |= 1 << message as u32;
    }

    fn contain(self, message: SystemMessage) -> bool {
        self.0 >> message as u32 & 1 == 1
    }
}

impl SystemMessages {
    pub(crate) fn shown(&self) -> &[SystemStatus] {
        &self.shown
    }

    /// The kernel learns of a button of the main window by the input that it leads to.
    pub(crate) fn take_driver(&mut self, input: &DriverInput<'_>) {
        use DriverInput::*;
        let selects = matches!(
            input,
            Start
                | DriverId(_)
                | BeginTrainData
                | TrainData(_)
                | RevalidateTrainData
                | Level(_)
                | RunningNumber(_)
                | Shunting
                | ExitShunting
                | NonLeading
                | ContinueShunting
                | RadioNetwork(_)
                | NoRadioNetwork
                | Rbc(_)
        );
        self.shown.retain(|it| !(selects && matches!(it.hold, Some((Hold::ForSelection, _)))));
    }

    /// Ends an event that has given these `outputs`. `trip` is the condition of 4.6.3 that has led
    /// to the current Trip or Post Trip.
    pub(crate) fn follow(
        &mut self,
        outputs: &[Output],
        trip: Option<Condition>,
        brakes: &Brakes,
        track: &Track,
        now: &Context,
    ) {
        for output in outputs {
            // A trip for the reason has a message of its own, which ends with it.
            if let Output::Inform(reason) = *output
                && (reason, trip) != (Reason::RADIO_CONTACT_LOST, Some(Condition::RadioContactLost))
                && let Some((message, hold, indication)) = notice(reason, now.time)
            {
                self.show(message, Some((hold, indication)), now.time);
            }
        }

        let mut braking = Causes::default();
        for message in brakes.reasons().filter_map(of_brake) {
            braking.insert(message);
            let hold = (message == BaliseReadError)
                .then_some((Hold::AfterRelease, Indication::BrakeReason));
            self.show(message, hold, now.time);
        }
        let mut standing = braking;
        for message in of_track(track, now).chain(trip.and_then(of_trip)) {
            standing.insert(message);
            self.show(message, None, now.time);
        }

        self.shown.retain_mut(|it| {
            it.hold = it.hold.and_then(|(hold, indication)| {
                let hold = match hold {
                    _ if !now.shows(indication) => return None,
                    Hold::Until(end) if end <= now.time => return None,
                    Hold::AfterRelease if !braking.contain(it.message) => {
                        Hold::Until(now.time + NOTICE)
                    }
                    Hold::AfterMovement if !now.train.at_standstill() => {
                        Hold::Until(now.time + NOTICE)
                    }
                    other => other,
                };
                Some((hold, indication))
            });
            let stands = standing.contain(it.message);
            it.until = match it.hold {
                Some((Hold::Until(end), _)) if !stands => Some(end),
                _ => None,
            };
            stands || it.hold.is_some()
        });
    }

    fn show(&mut self, message: SystemMessage, hold: Option<(Hold, Indication)>, now: Instant) {
        // One whose time has run out since the last event begins anew.
        self.shown.retain(|it| it.message != message || it.until.is_none_or(|end| now < end));
        match self.shown.iter_mut().find(|it| it.message == message) {
            Some(it) => it.hold = hold.or(it.hold),
            // There is room for every kind.
            None => _ = self.shown.push(SystemStatus { message, since: now, until: None, hold }),
        }
    }
}

/// The message that begins when the driver is informed of `reason`.
fn notice(reason: Reason, now: Instant) -> Option<(SystemMessage, Hold, Indication)> {
    let timed = Hold::Until(now + NOTICE);
    Some(match reason {
        Reason::DEFAULT_BALISE_INFORMATION => {
            (TracksideMalfunction, timed, Indication::TracksideMalfunction)
        }
        Reason::RADIO_CONTACT_LOST => (CommunicationError, timed, Indication::BrakeReason),
        Reason::PEER_VERSION_INCOMPATIBLE => {
            (TracksideNotCompatible, timed, Indication::TracksideNotCompatible)
        }
        Reason::TRAIN_DATA_CHANGED => {
            (TrainDataChanged, Hold::AfterMovement, Indication::TrainDataChange)
        }
        Reason::SHUNTING_REFUSED => (ShRefused, Hold::ForSelection, Indication::ShuntingRefused),
        Reason::SHUNTING_REQUEST_UNANSWERED => {
            (ShRequestFailed, Hold::ForSelection, Indication::ShuntingNotAnswered)
        }
        Reason::TRAIN_REJECTED => (TrainRejected, Hold::ForSelection, Indication::TrainRejected),
        Reason::REGISTRATION_FAILED => {
            (RegistrationFailed, Hold::ForSelection, Indication::RegistrationFailed)
        }
        _ => return None,
    })
}

/// By the number of a reason, whether its clause is in 3.16.2. Asking at run time would bring every
/// clause into the program.
#[expect(clippy::indexing_slicing, reason = "it is evaluated by the compiler")]
const OF_BALISE_CONSISTENCY: &[bool] = &{
    let (mut table, mut rest) = ([false; Reason::ALL.len() + 1], Reason::ALL);
    while let [reason, later @ ..] = rest {
        table[reason.number() as usize] =
            matches!(reason.clause().as_bytes().first_chunk(), Some(b"3.16.2."));
        rest = later;
    }
    table
};

/// The message that stands while a brake is commanded for `reason`.
fn of_brake(reason: Reason) -> Option<SystemMessage> {
    Some(match reason {
        Reason::RADIO_CONTACT_LOST => CommunicationError,
        Reason::ROLLED_AWAY
        | Reason::MOVED_IN_REVERSE
        | Reason::MOVED_IN_STAND_BY
        | Reason::MOVED_DURING_TRAIN_DATA_ENTRY
        | Reason::MOVED_DURING_SR_ENTRY
        | Reason::POST_TRIP_DISTANCE_OVERPASSED => RunawayMovement,
        Reason::TRAIN_DATA_CHANGED_WHILE_RUNNING => TrainDataChanged,
        Reason::REVERSING_DISTANCE_OVERPASSED => RvDistanceExceeded,
        _ if OF_BALISE_CONSISTENCY.get(usize::from(reason.number())) == Some(&true) => {
            BaliseReadError
        }
        _ => return None,
    })
}

/// The message that stands through Trip and Post Trip.
fn of_trip(condition: Condition) -> Option<SystemMessage> {
    use Condition::*;
    Some(match condition {
        LinkingReactionTrip | LinkedGroupInWrongDirection => BaliseReadError,
        RadioContactLost => CommunicationError,
        ShuntingSelectedInNationalTrip => ShRefused,
        BaliseVersionTooHigh => TracksideNotCompatible,
        EoaOverpassedInLevel1 | EoaOverpassedInLevel2Or3 | TripOrder | FormerEoaOverpassed => {
            UnauthorizedPassing
        }
        EtcsEnteredWithoutAuthority | Level1EnteredAtTripOrder => NoMaAtLevelTransition,
        SrDistanceOverpassed => SrDistanceExceeded,
        StopIfInShunting | GroupNotInShList => ShStopOrder,
        StopIfInSr | GroupNotInSrList => SrStopOrder,
        UnconditionalEmergencyStop => EmergencyStop,
        InRearOfTrackDescription => NoTrackDescription,
        NtcLeftInNationalTrip => NtcBrakeDemand,
        _ => return None,
    })
}

/// The messages that stand for what is known of the track (3.12.2.3, 4.4.9.1.4, 4.4.12.1.7).
fn of_track(track: &Track, now: &Context) -> impl Iterator<Item = SystemMessage> {
    let supervised = now.runs(Function::MonitorAuthority);
    let unsuitable = if supervised { track.unsuitability() } else { Default::default() };
    let entering = |mode| now.mode == mode && !track.is_known_under(&now.train);
    [
        (EnteringFs, entering(Mode::FullSupervision)),
        (EnteringOs, entering(Mode::OnSight)),
        (UnsuitableAxleLoad, unsuitable.axle_load),
        (UnsuitableLoadingGauge, unsuitable.loading_gauge),
        (UnsuitableTractionSystem, unsuitable.traction_system),
    ]
    .into_iter()
    .filter_map(|(message, stands)| stands.then_some(message))
}
