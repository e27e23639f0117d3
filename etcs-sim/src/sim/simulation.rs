//! One step after another.

use std::collections::HashMap;

use etcs_kernel::braking::Invalid;
use etcs_kernel::position::Cab;
use etcs_kernel::units::{Duration, Instant};
use etcs_kernel::{GroupId, Mode, Status};

use super::desk::Desk;
use super::log::noteworthy;
use super::radio::LATENCY;
use super::train::Vehicle;
use super::{
    Driver, Heading, History, Odometer, Radio, Record, STEP, Sample, Setup, Signal, Task, Track,
    metres, metres_per_second, seconds,
};
use crate::recording::{Duty, Entry, Header, Hex, Input, Player, Timed, Transmission};

/// The longest step of a train that stays at rest.
const STEP_AT_REST: Duration = Duration::from_secs(1);
/// How often a loop's message is received.
const LOOP_PERIOD: Duration = Duration::from_secs(1);

/// Where a step has to end at the latest.
#[derive(Clone, Copy, Debug)]
pub struct Horizon<'a> {
    /// At this time.
    pub time: Instant,
    /// Where the front reaches one of these.
    pub places: &'a [f64],
}

impl Horizon<'_> {
    /// No horizon.
    pub const OPEN: Self = Self { time: Instant::MAX, places: &[] };
}

/// A kernel in its world.
#[derive(Clone, Debug)]
pub struct Simulation {
    /// The line.
    pub track: Track,
    /// The radio.
    pub radio: Radio,
    /// The driver.
    pub driver: Driver,
    /// The odometer.
    pub odometer: Odometer,
    pub(super) desk: Desk,
    pub(super) vehicle: Vehicle,
    header: Header,
    player: Player,
    now: Instant,
    /// The kernel's mode and front cab, which every step reads several times.
    mode: Mode,
    front_cab: Cab,
    last_moved: Instant,
    next_loop_message: Instant,
    /// Where each group that has been read has its location reference, by NID_C and NID_BG.
    references: HashMap<(u16, u16), f64>,
    /// The last group that has been read, and its lowest N_PIG so far.
    last_group: Option<(GroupId, u64)>,
    /// Whether the kernel commanded a brake when the last step began.
    pub(super) was_braked: bool,
    history: History,
    /// How many records have been taken out of the history.
    taken: usize,
    traces: bool,
    records: bool,
}

impl Simulation {
    /// A train without power, whose front stands at 0 m. It fails if no such train can exist.
    pub fn new(setup: &Setup) -> Result<Self, Invalid> {
        let header = setup.header();
        let antenna = -metres(setup.config.position.antenna_to_cab_a);
        let mut odometer = Odometer::default();
        odometer.adjust(setup.odometer);
        Ok(Self {
            track: setup.track.clone(),
            radio: Radio::new(setup),
            driver: Driver::new(metres_per_second(setup.train.train.max_speed)),
            odometer,
            desk: Desk::new(setup.train),
            vehicle: Vehicle::new(
                &setup.train.train,
                &setup.config.train.braking,
                setup.braking,
                antenna,
            )?,
            player: Player::new(&header),
            header,
            now: Instant::ZERO,
            mode: Mode::NoPower,
            front_cab: Cab::A,
            last_moved: Instant::ZERO,
            next_loop_message: Instant::ZERO,
            references: HashMap::new(),
            last_group: None,
            was_braked: false,
            history: History::default(),
            taken: 0,
            traces: setup.traces,
            records: setup.records,
        })
    }

    /// The time since the start.
    pub fn now(&self) -> Instant {
        self.now
    }

    /// The kernel's status.
    pub fn status(&self) -> Status<'_> {
        self.player.kernel().status()
    }

    /// The kernel's mode.
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// The way that the train faces.
    pub fn heading(&self) -> Heading {
        if self.front_cab == Cab::A { Heading::Up } else { Heading::Down }
    }

    /// The way that the train moves, or is about to.
    pub fn course(&self) -> Heading {
        match self.driver.task {
            Task::Run { course, .. } | Task::Roll { course, .. } => course,
            Task::Stand => self.vehicle.course,
        }
    }

    /// The true position of the front.
    pub fn front(&self) -> f64 {
        let engine = &self.header.config.position;
        match self.front_cab {
            Cab::A => self.vehicle.antenna + metres(engine.antenna_to_cab_a),
            Cab::B => self.vehicle.antenna - metres(engine.antenna_to_cab_b),
        }
    }

    /// Whether the train is at standstill.
    pub fn stands(&self) -> bool {
        self.vehicle.speed == 0.0
    }

    /// How long it has been so.
    pub fn standing_for(&self) -> Duration {
        self.now - self.last_moved
    }

    /// Whether the radio or the driver is about to answer something.
    pub fn is_busy(&self) -> bool {
        self.radio.is_busy() || self.next_answer().is_some()
    }

    /// All that has happened and has not been [taken](Self::take_history), in order.
    pub fn log(&self) -> &[Record] {
        &self.history.log
    }

    /// Likewise, a sample for each step.
    pub fn trace(&self) -> &[Sample] {
        &self.history.trace
    }

    /// Each end of authority in the trace, in order.
    pub fn ends_of_authority(&self) -> Vec<f64> {
        self.history.ends_of_authority()
    }

    /// The first line and the events of the recording. There are none unless [`Setup::records`].
    pub fn recording(&self) -> (&Header, &[Timed]) {
        (&self.header, &self.history.events)
    }

    /// Hands over what has happened since the last call. A simulation keeps nothing else that grows.
    pub fn take_history(&mut self) -> History {
        self.taken += self.history.log.len();
        std::mem::take(&mut self.history)
    }

    /// The number of the next record, counted from the start of the run.
    pub(crate) fn next_record(&self) -> usize {
        self.taken + self.history.log.len()
    }

    /// The records from this number on that have not been taken.
    pub(crate) fn log_from(&self, number: usize) -> &[Record] {
        &self.history.log[number.saturating_sub(self.taken)..]
    }

    /// The train and the kernel's view of it now.
    pub fn sample(&self) -> Sample {
        self.sample_of(&self.status())
    }

    fn sample_of(&self, status: &Status) -> Sample {
        let lrbg = status.position.lrbg.stored();
        let reference = lrbg.and_then(|id| self.references.get(&(id.nid_c, id.nid_bg))).copied();
        Sample::new(self.now, status, (self.front(), self.vehicle.speed), self.heading(), reference)
    }

    /// Logs the last line of a run.
    pub fn end(&mut self) {
        if self.traces {
            self.history.trace.push(self.sample());
        }
        self.play(Input::End);
    }

    /// Gives the kernel an event that has passed [`Input::check`], and logs it if it is of note.
    pub fn inject(&mut self, input: Input) {
        let at = Entry::new(self.now, self.vehicle.kernel_speed(), "", Vec::new());
        if let Some(entry) = noteworthy(&input, &self.player, at) {
            self.history.log.push(Record { position: self.front(), is_action: false, entry });
        }
        let was_powered = self.is_powered();
        let input = self.restart_for(input);
        self.play(input);
        match (was_powered, self.is_powered()) {
            (false, true) => {
                let reading = self.odometer.first(&self.vehicle, self.now);
                self.play(Input::Odometry(reading));
            }
            (true, false) => self.radio.power_off(),
            _ => {}
        }
    }

    /// Power comes back to a new kernel, which knows only what the last one has retained.
    fn restart_for(&mut self, mut input: Input) -> Input {
        if let Input::Train(value) = &mut input
            && let Some(power_on) = value.get_mut("power_on").filter(|it| it.is_object())
            && let Some(record) = self.player.kernel().retained().filter(|_| !self.is_powered())
        {
            if power_on["retained"].is_null() {
                power_on["retained"] = serde_json::json!(Hex(record.to_vec()));
            }
            self.play(Input::Restart);
        }
        input
    }

    fn is_powered(&self) -> bool {
        self.mode != Mode::NoPower
    }

    pub(super) fn play(&mut self, input: Input) {
        let entries = self.player.play(self.now, &input);
        debug_assert!(entries.is_ok(), "{input:?}: {entries:?}");
        let entries = entries.unwrap_or_default();
        if !entries.is_empty() || matches!(input, Input::Train(_)) {
            let status = self.status();
            (self.mode, self.front_cab) = (status.mode, status.position.front_cab);
        }
        self.follow_mission();
        self.vehicle.obey(self.player.kernel().commands(), self.now);
        for entry in entries {
            match (entry.duty, &entry.transmission) {
                (Some(Duty::Request(request)), _) => self.radio.request(request),
                (Some(Duty::Send(to)), Some(message)) => {
                    self.radio.carry(to, message, self.next_record())
                }
                _ => {}
            }
            self.history.log.push(Record { position: self.front(), is_action: true, entry });
        }
        if self.records {
            self.history.events.push(Timed { time: self.now, event: input });
        }
    }

    /// Takes one step, of at least 1 ms.
    pub fn step(&mut self, horizon: Horizon) {
        let status = self.player.kernel().status();
        let (front, facing) = (self.front(), self.heading());
        if self.traces {
            self.history.trace.push(self.sample_of(&status));
        }
        self.was_braked =
            status.commands.service_brake.or(status.commands.emergency_brake).is_some();
        let supervising = status.radio.supervising_rbc;
        let answer = self.desk.answer(&status, self.driver.acknowledges);
        let (course, wanted) =
            self.driver.decide(&status, &self.vehicle, (front, facing), self.odometer.scale());
        drop(status);

        if self.stands() {
            self.vehicle.course = course;
        }
        let rear = front - self.desk.train_length() * facing.sign();
        let gradient = self.track.gradient(front, rear) * self.vehicle.course.sign();
        let acceleration = self.vehicle.respond(wanted, gradient, self.now);
        let horizon = Horizon {
            time: horizon.time.min(answer.map_or(Instant::MAX, |_| self.now + LATENCY)),
            ..horizon
        };
        let span = self.span(horizon, acceleration);
        let deadline = self.player.kernel().deadline();

        let (from, was_moving) = (self.vehicle.antenna, !self.stands());
        let length = self.vehicle.advance(acceleration, seconds(span));
        self.now += span;
        self.radio.advance(self.now);
        if length != 0.0 {
            self.last_moved = self.now;
        }
        let stopped = was_moving && self.stands();
        if matches!(self.driver.task, Task::Roll { .. }) && self.stands() {
            self.driver.task = Task::Stand;
        }

        let before = self.odometer.clone();
        self.odometer.advance(length);
        if self.is_powered() {
            if stopped || self.odometer.due().is_none_or(|due| due <= self.now) {
                self.odometer.send(&self.vehicle, self.now);
            }
            let mut is_told = false;
            while let Some(reading) = self.odometer.arrival(self.now) {
                self.play(Input::Odometry(reading));
                is_told = true;
            }
            if !is_told && deadline.is_some_and(|deadline| deadline <= self.now) {
                self.play(Input::Tick);
            }
            self.read_track(from, &before);
            self.listen(supervising);
            if answer.is_some() {
                self.give_answer();
            }
        }
    }

    /// How long the step takes.
    fn span(&self, horizon: Horizon, acceleration: f64) -> Duration {
        let at_rest = self.stands() && acceleration == 0.0 && !self.odometer.is_behind();
        let longest = self.now + if at_rest { STEP_AT_REST } else { STEP };
        let deadline = self.player.kernel().deadline();
        let times = [
            Some(horizon.time),
            deadline,
            self.radio.due(),
            self.odometer.due(),
            self.vehicle.next_change(self.now),
        ];
        let end =
            times.into_iter().flatten().filter(|&time| time > self.now).fold(longest, Instant::min);

        let (course, antenna, front) = (self.vehicle.course, self.vehicle.antenna, self.front());
        let balise =
            self.track.ahead(antenna, course).next().map(|balise| balise.position - antenna);
        let places =
            horizon.places.iter().copied().chain(self.radio.timetable().next_position(front));
        let lengths =
            places.map(|place| place - front).chain(balise).map(|length| length * course.sign());
        let nearest = lengths.filter(|&length| length > 0.0).reduce(f64::min);
        let arrival = nearest.and_then(|length| self.vehicle.time_to_run(length, acceleration));
        let arrival =
            arrival.map(|time| Duration::from_millis(((time * 1000.0) as u64).saturating_add(1)));
        (end - self.now).min(arrival.unwrap_or(Duration::MAX))
    }

    /// Reads what the antenna has passed since it was at `from`, where the odometer was `before`.
    fn read_track(&mut self, from: f64, before: &Odometer) {
        let antenna = self.vehicle.antenna;
        for balise in self.track.between(from, antenna) {
            let stamp = before.stamp(balise.position - from);
            match balise.signal {
                Signal::Telegram(bytes) => {
                    let telegram = Transmission::telegram(bytes);
                    self.note_reference(&telegram, balise.position);
                    self.inject(Input::Telegram { hex: Hex(telegram.bytes), stamp });
                }
                Signal::Unreadable => self.inject(Input::Unreadable { stamp }),
                Signal::Nothing => {}
            }
        }
        let euroloop = self.track.loops.iter().find(|euroloop| euroloop.extent.contains(&antenna));
        if let Some(euroloop) = euroloop.filter(|_| self.now >= self.next_loop_message) {
            self.next_loop_message = self.now + LOOP_PERIOD;
            self.inject(Input::Loop { hex: Hex(euroloop.message.clone()) });
        }
    }

    /// The location reference of a group is its balise with the lowest N_PIG (3.4.2.2.1).
    fn note_reference(&mut self, telegram: &Transmission, position: f64) {
        let Some((id, n_pig)) = telegram.balise() else { return };
        if self.last_group.is_none_or(|(last, lowest)| last != id || n_pig <= lowest) {
            self.last_group = Some((id, n_pig));
            self.references.insert((id.nid_c, id.nid_bg), position);
        }
    }

    fn listen(&mut self, supervising: Option<etcs_kernel::Peer>) {
        if !self.is_starting_mission() {
            self.radio.pass(self.front(), supervising);
        }
        while let Some((input, keeps_contact)) = self.radio.next_arrival() {
            if keeps_contact { self.play(input) } else { self.inject(input) }
        }
    }
}
