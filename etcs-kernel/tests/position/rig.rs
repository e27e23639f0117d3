//! A train whose antenna is put over single balises. Positions are the antenna's, in metres.

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::brake::Brake;
use etcs_kernel::driver::{Acknowledgement, DriverInput};
use etcs_kernel::position::{Cab, Odometer, Odometry, PositionStatus, Stamp};
use etcs_kernel::train::{ColdMovement, Controller, TrainData, TrainInput};
use etcs_kernel::units::{Distance, Duration, Instant, Speed};
use etcs_kernel::{Action, Config, Event, Kernel, Level, Mode, Reason};
use etcs_language::{LoopMessage, Telegram, notation};

/// An authority of 9 km at 100 km/h, with its profiles.
pub const AUTHORITY: &str = "
    packet 12 Q_DIR = nominal V_MAIN = 100 km/h V_EMA = 0 T_EMA = 1023 L_ENDSECTION = 9000 m
    packet 21 Q_DIR = nominal D_GRADIENT = 0 Q_GDIR = 1 G_A = 0
        D_GRADIENT = 9500 Q_GDIR = 0 G_A = 255
    packet 27 Q_DIR = nominal D_STATIC = 0 V_STATIC = 100 km/h Q_FRONT = 1
        D_STATIC = 9500 V_STATIC = 127 Q_FRONT = 1";

const STEP: Duration = Duration::from_millis(10);

pub const TRIP: u8 = 0;
pub const BRAKE: u8 = 1;
pub const IGNORE: u8 = 2;

pub fn m(metres: i64) -> Distance {
    Distance::from_metres(metres)
}

/// Packet 5 for groups that face the nominal way, within 2 m: D_LINK, NID_BG and Q_LINKREACTION.
pub fn linking(links: &[(i64, u16, u8)]) -> String {
    links.iter().fold("packet 5 Q_DIR = nominal".into(), |text, (distance, group, reaction)| {
        format!(
            "{text} D_LINK = {distance} NID_BG = {group} Q_LINKORIENTATION = 1 \
             Q_LINKREACTION = {reaction} Q_LOCACC = 2"
        )
    })
}

/// A packet that every mode and level accepts, and whose use [`Rig::marks`] shows.
pub fn mark(number: u8, q_dir: &str) -> String {
    format!("packet 6 Q_DIR = {q_dir} Q_VBCO = 1 NID_VBCMK = {number} NID_C = 1 T_VBC = 1")
}

pub fn encode(text: &str) -> Vec<u8> {
    notation::parse(text).unwrap_or_else(|error| panic!("{error} in {text}")).bytes.to_vec()
}

pub fn stamp(at: i64) -> Stamp {
    Stamp::new(Odometer::new(m(at), Distance::ZERO), m(1))
}

/// What the kernel has done since the start.
#[derive(Debug, Default)]
pub struct Log {
    pub lrbgs: Vec<u16>,
    pub service_brakes: Vec<Reason>,
    pub rejections: Vec<Reason>,
    pub information: Vec<Reason>,
    pub overflows: Vec<Reason>,
    pub mode_reason: Option<Reason>,
    pub retained: Vec<Vec<u8>>,
}

pub struct Rig {
    /// Boxed, since a debug build keeps every copy of a rig on the stack.
    pub kernel: Box<Kernel>,
    pub log: Log,
    pub now: Instant,
    /// What the next event adds to `now`.
    step: Duration,
    at: i64,
}

impl Rig {
    /// In Stand By, with the desk open.
    pub fn standby(config: Config) -> Self {
        let kernel = Box::new(Kernel::new(config));
        let mut rig = Self { kernel, log: Log::default(), now: Instant::ZERO, step: STEP, at: 0 };
        rig.power_on(ColdMovement::NotAvailable);
        rig
    }

    pub fn power_on(&mut self, cold_movement: ColdMovement) {
        self.input(TrainInput::power_on(None, cold_movement));
        self.stop();
        self.input(TrainInput::Cab(Some(Cab::A)));
        self.input(TrainInput::DirectionController(Controller::Forward));
    }

    pub fn sign_on(&mut self, level: Level) {
        self.driver(DriverInput::DriverId("1"));
        self.driver(DriverInput::Level(level));
    }

    pub fn start_mission(mut self, level: Level) -> Self {
        let mode = if level == Level::Zero { Mode::Unfitted } else { Mode::StaffResponsible };
        self.sign_on(level);
        self.driver(DriverInput::TrainData(&TrainData::default()));
        self.driver(DriverInput::RunningNumber("1"));
        self.driver(DriverInput::Start);
        self.driver(DriverInput::Acknowledge(Acknowledgement::Mode(mode)));
        assert_eq!(self.mode(), mode, "{:?}", self.log);
        self
    }

    /// In level 1 and Staff Responsible, with the position unknown.
    pub fn new() -> Self {
        Self::standby(Config::default()).start_mission(Level::One)
    }

    /// In Full Supervision from group 1 at 100 m, which also holds `packets`. It is located within
    /// 13 m: 12 m by the default National Value, and 1 m by the reader.
    pub fn supervised(packets: &str) -> Self {
        Self::new().supervise(packets)
    }

    pub fn supervise(mut self, packets: &str) -> Self {
        self.balise(100, "NID_BG = 1 N_PIG = 0 N_TOTAL = 1", AUTHORITY);
        self.balise(103, "NID_BG = 1 N_PIG = 1 N_TOTAL = 1", packets);
        assert_eq!(self.mode(), Mode::FullSupervision, "{:?}", self.log);
        self
    }

    /// In Sleeping, where the engine may move either way.
    pub fn sleeping() -> Self {
        let mut rig = Self::standby(Config::default());
        rig.input(TrainInput::Cab(None));
        rig.input(TrainInput::Sleeping(true));
        assert_eq!(rig.mode(), Mode::Sleeping);
        rig
    }

    /// Makes `now` the time of the next event.
    pub fn at_time(&mut self, now: Instant) -> &mut Self {
        (self.now, self.step) = (now, Duration::ZERO);
        self
    }

    pub fn handle(&mut self, event: Event<'_>) {
        self.now += std::mem::replace(&mut self.step, STEP);
        for action in self.kernel.handle(self.now, event) {
            match action {
                Action::Lrbg(group) => self.log.lrbgs.push(group.nid_bg),
                Action::Brake { brake: Brake::Service, applied: true, reason } => {
                    self.log.service_brakes.push(reason);
                }
                Action::Rejected { reason, .. } => self.log.rejections.push(reason),
                Action::Inform(reason) => self.log.information.push(reason),
                Action::Retain(record) => self.log.retained.push(record.to_vec()),
                Action::Overflow(reason) => self.log.overflows.push(reason),
                Action::Mode { reason, .. } => self.log.mode_reason = Some(reason),
                _ => {}
            }
        }
    }

    pub fn input(&mut self, input: TrainInput<'_>) {
        self.handle(Event::Train(input));
    }

    pub fn driver(&mut self, input: DriverInput<'_>) {
        self.handle(Event::Driver(input));
    }

    pub fn odometry(&mut self, odometer: Odometer, kmh: u32, towards: Cab) {
        self.handle(Event::Odometry(Odometry::new(odometer, Speed::from_kmh(kmh), towards)));
    }

    pub fn run_to(&mut self, at: i64) {
        self.odometry(stamp(at).odometer, 18, if at < self.at { Cab::B } else { Cab::A });
        self.at = at;
    }

    /// Ticks until the kernel has no deadline, and gives the times. Each must write the record, and
    /// do nothing else.
    pub fn tick_at_every_deadline(&mut self) -> Vec<Instant> {
        let tick = || {
            self.now = self.kernel.deadline()?;
            let actions: Vec<_> = self.kernel.handle(self.now, Event::Tick).collect();
            assert!(matches!(actions[..], [Action::Retain(_)]), "{actions:?}");
            Some(self.now)
        };
        std::iter::from_fn(tick).take(1000).collect()
    }

    pub fn stop(&mut self) {
        self.odometry(stamp(self.at).odometer, 0, Cab::A);
    }

    /// These bytes from a balise at `stamp`, with no odometry.
    pub fn read(&mut self, stamp: Stamp, bytes: &[u8]) {
        self.handle(Event::Balise(BaliseEvent::telegram(Telegram::decode(bytes), stamp)));
    }

    /// A telegram of version 2.0 and country 1, with no odometry.
    pub fn telegram(&mut self, stamp: Stamp, header: &str, packets: &str) {
        self.read(stamp, &encode(&format!("telegram 2.0 NID_C = 1 {header} {packets}")));
    }

    /// Runs to a balise and reads it.
    pub fn balise(&mut self, at: i64, header: &str, packets: &str) {
        self.run_to(at);
        self.telegram(stamp(at), header, packets);
    }

    /// The same with the whole text of the telegram.
    pub fn foreign_balise(&mut self, at: i64, text: &str) {
        self.run_to(at);
        self.read(stamp(at), &encode(text));
    }

    pub fn unreadable(&mut self, at: i64) {
        self.run_to(at);
        self.handle(Event::Balise(BaliseEvent::unreadable(stamp(at))));
    }

    /// A telegram whose header is sound, and whose last packet has a spare Q_DIR.
    pub fn invalid(&mut self, at: i64, header: &str, marker: Option<u8>) {
        let marker = marker.map(|marker| format!("packet 0 NID_VBCMK = {marker}"));
        let q_dir = 50 + if marker.is_some() { 14 } else { 0 } + 8;
        let marker = marker.unwrap_or_default();
        let text = format!("telegram 2.0 NID_C = 1 {header} {marker} packet 254 Q_DIR = both");
        let mut bytes = encode(&text);
        bytes[(q_dir + 1) / 8] |= 0x80 >> ((q_dir + 1) % 8);
        assert!(Telegram::decode(&bytes).is_err());
        self.run_to(at);
        self.read(stamp(at), &bytes);
    }

    /// Runs up over a linked group of two balises, 3 m apart, with N_PIG 0 at `at`.
    pub fn group(&mut self, nid_bg: u16, at: i64, packets: &str) {
        self.pair(&format!("NID_BG = {nid_bg}"), [at, at + 3], packets);
    }

    pub fn unlinked_group(&mut self, nid_bg: u16, at: i64, packets: &str) {
        self.pair(&format!("NID_BG = {nid_bg} Q_LINK = 0"), [at, at + 3], packets);
    }

    /// Runs over N_PIG 0 and 1 at these positions, the nearer first.
    pub fn pair(&mut self, header: &str, at: [i64; 2], packets: &str) {
        let mut balises = [(at[0], 0, packets), (at[1], 1, "")];
        balises.sort_by_key(|(at, ..)| (at - self.at).abs());
        for (at, n_pig, packets) in balises {
            self.balise(at, &format!("{header} N_PIG = {n_pig} N_TOTAL = 1"), packets);
        }
    }

    pub fn loop_message(&mut self, text: &str) {
        self.handle(Event::Balise(BaliseEvent::Loop(LoopMessage::decode(&encode(text)))));
    }

    pub fn mode(&self) -> Mode {
        self.kernel.status().mode
    }

    /// Why the train is tripped, if it is.
    pub fn trip(&self) -> Option<Reason> {
        self.log.mode_reason.filter(|_| self.mode() == Mode::Trip)
    }

    pub fn position(&self) -> PositionStatus {
        self.kernel.status().position
    }

    pub fn expected(&self) -> Option<u16> {
        self.position().expected_group.map(|group| group.nid_bg)
    }

    /// From the estimated front end, which is 5 m ahead of the antenna.
    pub fn to_end_of_authority(&self) -> Distance {
        self.kernel.status().track.authority.expect("an authority").end
    }

    /// The markers of the stored covers, in rising order.
    pub fn marks(&self) -> Vec<u8> {
        let mut marks: Vec<_> = self.position().covers.iter().map(|it| it.nid_vbcmk).collect();
        marks.sort_unstable();
        marks
    }
}
