//! The engine, its train and its driver.

use etcs_kernel::balise::CoverId;
use etcs_kernel::braking::{
    BrakePosition, BrakeStatus, Brakes, Combinations, EmergencyStep, Factor, Feedback, Gamma,
    Pressure, SpecialBrakes, Steps,
};
use etcs_kernel::driver::{Acknowledgement, DriverInput, DriverRequest};
use etcs_kernel::level::StmSpeeds;
use etcs_kernel::position::Cab;
use etcs_kernel::radio::{RbcChoice, RbcContact};
use etcs_kernel::train::{
    AxleLoad, ColdMovement, Controller, Integrity, TractionSystem, TrainData, TrainInput, Voltage,
};
use etcs_kernel::units::{Acceleration, Distance, Duration, Speed};
use etcs_kernel::{Config, Event, Level, Mode};

use super::draft::COUNTRY;
use super::{Choices, LEVELS, World};

pub fn config(choose: &mut Choices<'_>) -> Config {
    let mut config = Config::default();
    config.levels.national_systems.push(1).unwrap();
    config.juridical = choose.flag();
    let braking = &mut config.train.braking;
    for _ in 0..choose.below(3) {
        match choose.below(9) {
            0 => braking.service_brake_interface = false,
            1 => braking.traction_cut_off_interface = false,
            2 => braking.service_brake_feedback = Some(Feedback::BrakePipe),
            3 => braking.emergency_special_brakes = SpecialBrakes::ALL,
            4 => config.train.direction_controller = false,
            5 => config.position.telegram_delay = Duration::from_millis(300),
            6 => config.radio.terminals.truncate(choose.pick(&[1, 1, 0])),
            7 => config.levels.level_3 = false,
            _ => config.position.antenna_to_cab_a = Distance::from_metres(12),
        }
    }
    config
}

/// Train Data, which are seldom out of range.
pub fn train_data(choose: &mut Choices<'_>) -> TrainData {
    use BrakePosition::*;
    let mut data = TrainData::default();
    if choose.flag() {
        let train = &mut data.train;
        train.length = Distance::from_metres(choose.pick(&[400, 20, 1, 750, 900, 4095]));
        train.max_speed = Speed::from_kmh(choose.pick(&[200, 160, 100, 1, 200, 600]));
        train.brake_position = choose.pick(&[PassengerP, FreightP, FreightG]);
        train.traction_cut_off = Duration::from_secs(choose.pick(&[0, 2, 120]));
        let percentage = choose.pick(&[100, 30, 250, 60, 0]);
        train.brakes = if choose.flag() { gamma(choose) } else { Brakes::lambda(percentage) };
        data.axle_load = choose.pick(&[AxleLoad::A, AxleLoad::C4, AxleLoad::E5]);
        data.airtight = choose.flag();
    }
    data
}

fn gamma(choose: &mut Choices<'_>) -> Brakes {
    let mut rate = || {
        let rates = [900_000, 600_000, 1_300_000, 50_000, 0, 10_000_000];
        Acceleration::from_micrometres_per_s2(choose.pick(&rates))
    };
    let factor = Factor::from_percent(90);
    let step =
        |deceleration| EmergencyStep { deceleration, kdry_rst: [factor; 10], kwet_rst: factor };
    let emergency = Steps::new(step(rate())).above(Speed::from_kmh(60), step(rate())).unwrap();
    let with_shoe = Steps::new(step(rate()));
    let service = Steps::new(rate());
    let time = Duration::from_secs(choose.pick(&[3, 0, 120]));
    let emergency = Combinations::new(emergency).with(SpecialBrakes::MAGNETIC_SHOE, with_shoe);
    Brakes::Gamma(Gamma::new(
        emergency.unwrap(),
        Combinations::new(service),
        Combinations::new(time),
        Combinations::new(time),
    ))
}

impl World<'_> {
    pub(super) fn driver(&mut self, input: DriverInput<'_>) {
        self.give(Event::Driver(input));
    }

    pub(super) fn train(&mut self, input: TrainInput<'_>) {
        self.give(Event::Train(input));
    }

    /// Answers one request, if any stands, and tells whether one did.
    pub(super) fn answer_driver(&mut self) -> bool {
        let requests = self.watch.kernel().status().driver.requests;
        if requests.is_empty() {
            return false;
        }
        let data;
        let input = match self.choose.pick(requests) {
            DriverRequest::DriverId => DriverInput::DriverId("1"),
            DriverRequest::Level => DriverInput::Level(self.level),
            DriverRequest::RbcContact => DriverInput::Rbc(self.rbc()),
            DriverRequest::TrainData => {
                data = if self.data.validate().is_ok() { self.data } else { TrainData::default() };
                DriverInput::TrainData(&data)
            }
            DriverRequest::RunningNumber => DriverInput::RunningNumber("3051"),
            DriverRequest::Acknowledge(what) => DriverInput::Acknowledge(what),
            DriverRequest::TrackAheadFree => DriverInput::TrackAheadFree,
            _ => DriverInput::Start,
        };
        self.driver(input);
        true
    }

    fn rbc(&mut self) -> RbcChoice {
        let contact = RbcContact { nid_c: COUNTRY, nid_rbc: 1, number: "1".parse().unwrap() };
        let impossible = RbcChoice::Entered(RbcContact { nid_rbc: u16::MAX, ..contact });
        let others = [RbcChoice::Stored, RbcChoice::ShortNumber, impossible];
        self.choose.mostly(RbcChoice::Entered(contact), 4, &others)
    }

    fn any_speed(&mut self) -> Speed {
        let wild = Speed::from_metres_per_hour(self.choose.extreme(32) as u32);
        self.choose.mostly(Speed::from_kmh(30), 4, &[wild])
    }

    fn any_distance(&mut self) -> Distance {
        let wild = Distance::from_millimetres(self.choose.extreme(64) as i64);
        self.choose.mostly(Distance::from_metres(300), 4, &[wild])
    }

    fn any_text(&mut self) -> &'static str {
        self.choose.pick(&["7", "12345678", "", "123456789", "Brücke", "ABCDEFGHIJKLMNOPQ"])
    }

    fn any_level(&mut self) -> Level {
        let level = self.choose.pick(&LEVELS);
        self.choose.mostly(level, 16, &[Level::Ntc(255)])
    }

    /// Something that the driver does unasked, mostly at standstill.
    pub(super) fn any_driver_input(&mut self) {
        use DriverInput::*;
        if !self.choose.one_in(4) {
            self.stop();
        }
        let data;
        let cover = CoverId { nid_c: COUNTRY, nid_vbcmk: self.choose.mostly(0, 2, &[1, 63, 255]) };
        let input = match self.choose.below(24) {
            0..3 => Override,
            3 => Start,
            4 | 5 => Shunting,
            6 => self.choose.pick(&[ExitShunting, ContinueShunting, NonLeading]),
            7..10 => {
                self.level = self.any_level();
                Level(self.level)
            }
            10 => DriverId(self.any_text()),
            11 => RunningNumber(self.any_text()),
            12 => self.choose.pick(&[NoRadioNetwork, RadioNetwork("20421".parse().unwrap())]),
            13 => Rbc(self.rbc()),
            14 => {
                self.choose.pick(&[BeginTrainData, BeginSrLimits, CancelEntry, RevalidateTrainData])
            }
            15 | 16 => {
                data = train_data(&mut self.choose);
                TrainData(&data)
            }
            17 => SrLimits { speed: Some(self.any_speed()), distance: Some(self.any_distance()) },
            18 => SlipperyRail(!self.choose.flag()),
            19 => self.choose.pick(&[ConfirmIntegrity, TrackAheadFree]),
            20 if self.choose.flag() => RemoveCover(cover),
            20 => SetCover { cover, days: self.choose.byte() },
            21 => self.choose.pick(&[ShowLimits(true), ShowTunnelStoppingAreas(true)]),
            22 => Acknowledge(match self.choose.below(4) {
                0 => Acknowledgement::Mode(self.choose.pick(Mode::ALL)),
                1 => Acknowledgement::Level(self.any_level()),
                2 => Acknowledgement::Text(self.choose.byte().into()),
                _ => self.choose.pick(&[Acknowledgement::Trip, Acknowledgement::Brake]),
            }),
            _ => self.choose.mostly(CancelEntry, 6, &[Isolate]),
        };
        self.driver(input);
    }

    /// A change of any signal of the train interface.
    pub(super) fn any_train_input(&mut self) {
        use TrainInput::*;
        let (data, on) = (train_data(&mut self.choose), !self.choose.flag());
        let systems = [TractionSystem { voltage: Voltage::Ac25kv, nid_ctraction: 1 }; 40];
        let input = match self.choose.below(20) {
            0..3 => Cab(self.choose.pick(&[None, Some(self::Cab::A), Some(self::Cab::B)])),
            3..5 => {
                use Controller::*;
                DirectionController(self.choose.pick(&[Forward, Backward, Neutral]))
            }
            5 => Sleeping(on),
            6 => PassiveShunting(on),
            7 => NonLeading(on),
            8 => {
                let age = Duration::from_millis(self.choose.extreme(64));
                Integrity(if on {
                    self::Integrity::Confirmed { age }
                } else {
                    self::Integrity::Lost
                })
            }
            9 => {
                let mut status = self::BrakeStatus::default();
                status.special = if on { SpecialBrakes::ALL } else { SpecialBrakes::NONE };
                status.adhesion_independent = self.choose.flag();
                BrakeStatus(status)
            }
            10 => BrakePressure(Pressure::from_kilopascals(self.choose.extreme(10) as u16)),
            11 => ServiceBrakeFailed(on),
            12 => TrainData(&data),
            13 => TrainDataToValidate,
            14 => TractionSystems(&systems[..self.choose.pick(&[1, 0, 31, 40])]),
            15 => RunningNumber(self.any_text()),
            16 => NationalTrip(on),
            17 => {
                let mut speeds = self::StmSpeeds::new(1);
                speeds.max_speed = Some(self.any_speed());
                speeds.system_speed = Some((self.any_speed(), self.any_distance()));
                StmSpeeds(speeds)
            }
            18 => self.choose.pick(&[PowerOff, SafetyFault]),
            _ => TrainInput::power_on(None, ColdMovement::NotMoved),
        };
        self.train(input);
    }

    /// Powers the on-board, with cab A open and its controller forward.
    pub(super) fn power_on(&mut self, retained: Option<&[u8]>) {
        use ColdMovement::*;
        let cold_movement = self.choose.pick(&[NotAvailable, NotMoved, NotMoved, Moved]);
        self.train(TrainInput::power_on(retained, cold_movement));
        self.stop();
        self.answer_radio();
        self.train(TrainInput::Cab(Some(Cab::A)));
        self.train(TrainInput::DirectionController(Controller::Forward));
    }
}
