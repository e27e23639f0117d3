//! The conditions of the transitions (4.6.3), by name.

use crate::Mode;

/// What the driver does, or the RBC does for the driver, that a condition asks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Act {
    Isolate,
    SelectShunting,
    GrantShunting,
    ExitShunting,
    SelectNonLeading,
    /// Under the conditions of 5.8.2.1.
    SelectOverride,
    AcknowledgeTrip,
    /// While that mode is proposed.
    Acknowledge(Mode),
}

/// Declares the conditions, each with its number in 4.6.3.
macro_rules! conditions {
    ($($number:literal $name:ident)*) => {
        /// A condition of 4.6.3. Its discriminant is its number there.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Condition {
            $($name = $number),*
        }

        impl Condition {
            /// For the table of 4.6.2, which is written with numbers as on the page.
            pub(crate) const fn numbered(number: u8) -> Option<Self> {
                match number {
                    $($number => Some(Self::$name),)*
                    _ => None,
                }
            }
        }
    };
}

conditions! {
    1  DriverIsolates
    2  DeskOpen
    3  SleepingEnded
    4  Powered
    5  ShuntingSelected
    6  ShuntingGranted
    7  TripAcknowledged
    8  SrAcknowledged
    10 AuthorityAtStart
    12 EoaOverpassedInLevel1
    13 SafetyFault
    14 SleepingRequested
    15 OsAcknowledged
    16 EoaOverpassedInLevel2Or3
    17 LinkingReactionTrip
    18 TripOrder
    19 ShuntingExited
    20 UnconditionalEmergencyStop
    21 Level0Entered
    22 DeskOpenWithStopShunting
    23 DeskOpenWithoutStopShunting
    25 EtcsEnteredWithAuthority
    26 ShuntingContinuedPassively
    27 ShuntingNotContinued
    28 DesksClosed
    29 Unpowered
    30 PassiveShuntingNotPermitted
    31 AuthorityInLevel2Or3
    32 AuthorityInLevel1
    34 EtcsEnteredInOsArea
    35 ShuntingSelectedInNationalTrip
    36 GroupNotInSrList
    37 OverrideSelected
    38 NtcLeftInNationalTrip
    39 EtcsEnteredWithoutAuthority
    40 InOsArea
    41 RadioContactLost
    42 SrDistanceOverpassed
    43 FormerEoaOverpassed
    44 Level1EnteredUnderOverride
    45 Level2Or3EnteredUnderOverride
    46 NonLeadingSelected
    47 NonLeadingEnded
    49 StopIfInShunting
    50 ShAcknowledged
    51 InShArea
    52 GroupNotInShList
    54 StopIfInSr
    56 LevelNtcEntered
    58 SnAcknowledged
    59 RvAcknowledged
    60 UnAcknowledged
    61 EtcsEnteredInShArea
    62 TripAcknowledgedInLevel0
    63 TripAcknowledgedInLevelNtc
    65 BaliseVersionTooHigh
    66 LinkedGroupInWrongDirection
    67 Level1EnteredAtTripOrder
    68 TripAcknowledgedWithoutTrainData
    69 InRearOfTrackDescription
    70 LsAcknowledged
    71 EtcsEnteredInLsArea
    72 InLsArea
    73 InOsAreaAfterLs
    74 InLsAreaAfterOs
}

impl Condition {
    /// Whether it is a trip that an active Override suppresses (5.8.3.6).
    pub(crate) const fn yields_to_override(self) -> bool {
        use Condition::*;
        matches!(
            self,
            TripOrder
                | GroupNotInSrList
                | SrDistanceOverpassed
                | StopIfInShunting
                | GroupNotInShList
                | StopIfInSr
        )
    }

    /// Whether a mode profile brings the mode by it before the driver has acknowledged that.
    pub(crate) const fn precedes_acknowledgement(self) -> bool {
        use Condition::*;
        matches!(
            self,
            EtcsEnteredInOsArea
                | InOsArea
                | InShArea
                | EtcsEnteredInShArea
                | EtcsEnteredInLsArea
                | InLsArea
                | InOsAreaAfterLs
                | InLsAreaAfterOs
        )
    }
}
