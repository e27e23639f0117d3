//! What the driver does at the desk: switches, data entry and acknowledgements.

use etcs_kernel::driver::{Acknowledgement, Control, DriverInput, DriverRequest, StartOfMission};
use etcs_kernel::position::Cab;
use etcs_kernel::radio::{RbcChoice, RbcContact};
use etcs_kernel::train::{ColdMovement, Controller, TrainData, TrainInput};
use etcs_kernel::{Level, Mode, Peer, Status};

use super::{Heading, Simulation, Task, metres, phone_number};

const DRIVER_ID: &str = "1";
const RUNNING_NUMBER: &str = "100";

/// What the driver has in mind.
#[derive(Clone, Debug)]
pub(super) struct Desk {
    train: TrainData,
    cab: Cab,
    /// The level of the Start of Mission that the driver is going through.
    mission: Option<Level>,
    /// What has been answered, so that an answer that is refused is not given for ever.
    answered: Vec<DriverRequest>,
}

fn is_acknowledgement(request: &DriverRequest) -> bool {
    matches!(request, DriverRequest::Acknowledge(_) | DriverRequest::TrackAheadFree)
}

impl Desk {
    pub(super) fn new(train: TrainData) -> Self {
        Self { train, cab: Cab::A, mission: None, answered: Vec::new() }
    }

    pub(super) fn train_length(&self) -> f64 {
        metres(self.train.train.length)
    }

    /// The request that the driver answers next.
    fn pending(&self, status: &Status, acknowledges: bool) -> Option<DriverRequest> {
        let (dialogue, starting) = (&status.driver, self.mission.is_some());
        // Where a valid level skips S2, or no session leads past S10, the driver goes on unasked.
        let choosing = starting
            && matches!(
                dialogue.start_of_mission,
                Some(StartOfMission::Choice | StartOfMission::Ready)
            );
        let level = (choosing && status.level != self.mission).then_some(DriverRequest::Level);
        let start = (choosing && dialogue.allowed.contains(&Control::Start))
            .then_some(DriverRequest::Start);
        let mut requests = level.into_iter().chain(dialogue.requests.iter().copied()).chain(start);
        requests.find(|request| {
            !self.answered.contains(request)
                && (starting || acknowledges && is_acknowledgement(request))
                && (*request != DriverRequest::RbcContact || status.radio.registered)
        })
    }

    /// As [`Self::pending`], at the start of a step.
    pub(super) fn answer(&mut self, status: &Status, acknowledges: bool) -> Option<DriverRequest> {
        if self.mission.is_none() {
            self.answered.retain(|request| status.driver.requests.contains(request));
        }
        self.pending(status, acknowledges)
    }

    fn reply(&self, request: DriverRequest, rbc: Peer) -> Option<DriverInput<'_>> {
        Some(match (request, rbc) {
            (DriverRequest::DriverId, _) => DriverInput::DriverId(DRIVER_ID),
            (DriverRequest::Level, _) => DriverInput::Level(self.mission?),
            (DriverRequest::RbcContact, Peer::Rbc { nid_c, nid_rbc }) => {
                DriverInput::Rbc(RbcChoice::Entered(RbcContact {
                    nid_c,
                    nid_rbc,
                    number: phone_number(nid_rbc),
                }))
            }
            (DriverRequest::TrainData, _) => DriverInput::TrainData(&self.train),
            (DriverRequest::RunningNumber, _) => DriverInput::RunningNumber(RUNNING_NUMBER),
            (DriverRequest::Start, _) => DriverInput::Start,
            (DriverRequest::Acknowledge(what), _) => DriverInput::Acknowledge(what),
            (DriverRequest::TrackAheadFree, _) => DriverInput::TrackAheadFree,
            _ => return None,
        })
    }
}

impl Simulation {
    /// Switches the on-board on or off.
    pub fn set_power(&mut self, on: bool) {
        let power_on = TrainInput::power_on(None, ColdMovement::NotAvailable);
        self.driver.task = Task::Stand;
        self.inject(if on { power_on } else { TrainInput::PowerOff }.into());
    }

    /// Opens or closes the desk of the cab that the driver is in.
    pub fn set_desk(&mut self, open: bool) {
        self.driver.task = Task::Stand;
        self.inject(TrainInput::Cab(open.then_some(self.desk.cab)).into());
    }

    /// Closes the desk, and opens that of the other cab.
    pub fn change_cab(&mut self) {
        self.set_desk(false);
        self.desk.cab = if self.desk.cab == Cab::A { Cab::B } else { Cab::A };
        self.set_desk(true);
    }

    /// Sets the driver to go through Start of Mission in the steps that follow.
    pub fn start_mission(&mut self, level: Level) {
        if self.mode() == Mode::NoPower {
            self.set_power(true);
        }
        if self.status().driver.start_of_mission.is_none() {
            self.set_desk(true);
        }
        self.desk.answered.clear();
        self.desk.mission = Some(level);
    }

    /// Whether the driver is going through Start of Mission.
    pub fn is_starting_mission(&self) -> bool {
        self.desk.mission.is_some() && self.mode() == Mode::StandBy
    }

    /// What the driver is about.
    pub fn task(&self) -> Task {
        self.driver.task
    }

    fn run(&mut self, course: Heading, stop: Option<f64>) {
        let controller =
            if course == self.heading() { Controller::Forward } else { Controller::Backward };
        self.play(TrainInput::DirectionController(controller).into());
        self.driver.task = Task::Run { course, stop };
        self.vehicle.imposed = None;
    }

    /// Sets the driver to drive, at `speed` or else at the train's maximum.
    pub fn drive(&mut self, forward: bool, speed: Option<f64>) {
        self.driver.speed =
            speed.unwrap_or(super::metres_per_second(self.desk.train.train.max_speed));
        self.run(if forward { self.heading() } else { self.heading().opposite() }, None);
    }

    /// Sets the driver to stop with the front at a position, or as soon as may be.
    pub fn stop(&mut self, at: Option<f64>) {
        self.vehicle.imposed = None;
        match at {
            Some(position) if self.stands() => {
                self.run(Heading::towards(position - self.front()), at)
            }
            Some(_) => self.driver.task = Task::Run { course: self.vehicle.course, stop: at },
            None => self.driver.task = Task::Stand,
        }
    }

    /// Lets the train roll, the way that it faces if `length` is positive.
    pub fn roll(&mut self, length: f64, speed: f64) {
        self.vehicle.imposed = None;
        let length = length * self.heading().sign();
        self.driver.task =
            Task::Roll { course: Heading::towards(length), speed, stop: self.front() + length };
    }

    /// The true speed, in metres a second.
    pub fn speed(&self) -> f64 {
        self.vehicle.speed
    }

    /// Moves the train with this acceleration, whatever the driver and the brakes do, until it is
    /// told to drive, stop or roll. Only a train at standstill takes a new `course`.
    pub fn impose(&mut self, course: Heading, acceleration: f64) {
        if self.stands() && acceleration > 0.0 {
            self.run(course, None);
            self.vehicle.course = course;
        }
        self.driver.task = Task::Stand;
        self.vehicle.imposed = Some(acceleration);
    }

    /// Gives the first acknowledgement that is asked for, if one is.
    pub fn acknowledge(&mut self) -> bool {
        let request = self.status().driver.requests.iter().copied().find(is_acknowledgement);
        request.inspect(|&request| self.reply(request)).is_some()
    }

    pub(super) fn next_answer(&self) -> Option<DriverRequest> {
        self.desk.pending(&self.status(), self.driver.acknowledges)
    }

    /// Ends the driver's part in Start of Mission once the kernel has left Stand By.
    pub(super) fn follow_mission(&mut self) {
        if !self.is_starting_mission() {
            self.desk.mission = None;
        }
    }

    pub(super) fn give_answer(&mut self) {
        if let Some(request) = self.next_answer() {
            self.desk.answered.push(request);
            self.reply(request);
        }
    }

    fn reply(&mut self, request: DriverRequest) {
        // To drive on would only bring the same brake again.
        if matches!(
            request,
            DriverRequest::Acknowledge(Acknowledgement::Trip | Acknowledgement::Brake)
        ) {
            self.driver.task = Task::Stand;
        }
        if let Some(input) = self.desk.reply(request, self.radio.home()).map(Into::into) {
            self.inject(input);
        }
    }
}
