//! The statements of a script.

use etcs_kernel::{Level, Peer};

use super::Spot;
use super::layout::Group;
use super::message::Message;
use super::pattern::Pattern;
use super::value::Condition;
use crate::recording::Input;
use crate::sim::{OdometerSettings, Style};

/// What is done before the script.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Start {
    Off,
    StandBy,
    Mission(Level),
}

#[derive(Clone, Debug)]
pub(super) enum Statement {
    Step(Step),
    Trigger(Trigger),
    Expect { pattern: Pattern, times: Times, follows: bool },
    Never(Pattern),
    Check(Condition),
}

impl Statement {
    /// The actions that it is about.
    pub(super) fn pattern_mut(&mut self) -> Option<&mut Pattern> {
        match self {
            Self::Expect { pattern, .. }
            | Self::Never(pattern)
            | Self::Trigger(Trigger { moment: Moment::Action { pattern, .. }, .. })
            | Self::Step(Step::Wait(Until::Action(pattern)))
            | Self::Step(Step::Drive { until: Until::Action(pattern), .. }) => Some(pattern),
            _ => None,
        }
    }
}

/// How many actions must match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Times {
    Some,
    Exactly(usize),
}

/// Lengths are in metres, speeds in metres a second and times in seconds.
#[derive(Clone, Debug)]
pub(super) enum Step {
    Drive { forward: bool, speed: Option<f64>, until: Until },
    Stop(Option<Goal>),
    Impose(Vec<Point>),
    Roll { length: f64, speed: f64 },
    Wait(Until),
    StartMission(Level),
    Act(Act),
}

#[derive(Clone, Debug)]
pub(super) enum Until {
    EndOfLine,
    Position(Goal),
    Elapsed(f64),
    Action(Pattern),
}

/// Where the front is sent.
#[derive(Clone, Copy, Debug)]
pub(super) struct Goal {
    pub(super) position: f64,
    /// The script allows for the train not getting there.
    pub(super) may_stall: bool,
}

/// A point of a profile of speed against distance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Point {
    pub(super) spot: Spot,
    pub(super) position: f64,
    pub(super) speed: f64,
}

/// A step that takes no time.
#[derive(Clone, Debug)]
pub(super) enum Act {
    Nothing,
    Style(Style),
    Acknowledging(bool),
    Waiting(bool),
    Gentle(bool),
    Acknowledge,
    Input(Input),
    Power(bool),
    PowerCycle,
    Desk(bool),
    ChangeCab,
    ChangeGroup(Box<Group>),
    Station(Addressee, StationAct),
    Network(bool),
    Odometry(OdometerSettings),
}

/// The RBC or RIU that a step is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Addressee {
    Named(Peer),
    LastRbc,
    LastRiu,
}

#[derive(Clone, Debug)]
pub(super) enum StationAct {
    Send(Message),
    SendBytes(Vec<u8>),
    Drop,
    Refuse(bool),
    Silent(bool),
    Call,
}

#[derive(Clone, Debug)]
pub(super) struct Trigger {
    pub(super) moment: Moment,
    /// The script allows for its moment not coming.
    pub(super) may_not_fire: bool,
    /// Only acts and checks.
    pub(super) body: Vec<(Spot, Statement)>,
}

impl Trigger {
    /// Whether it takes the place of the answer to the message that fires it.
    pub(super) fn answers(&self) -> bool {
        use StationAct::{Send, SendBytes};
        self.body.iter().any(|(_, statement)| {
            matches!(
                statement,
                Statement::Step(Step::Act(Act::Nothing | Act::Station(_, Send(_) | SendBytes(_))))
            )
        })
    }
}

#[derive(Clone, Debug)]
pub(super) enum Moment {
    Position(f64),
    /// Seconds since the start of the run.
    Time(f64),
    /// Seconds since the trigger was set.
    Delay(f64),
    Action {
        pattern: Pattern,
        every: bool,
    },
}
