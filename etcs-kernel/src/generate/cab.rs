//! The driver and the train interface.

use std::boxed::Box;

use super::draft::COUNTRY;
use super::play::Play;
use super::world::LEVELS;
use super::{OwnedEvent, engine};
use crate::balise::CoverId;
use crate::braking::{BrakeStatus, Pressure};
use crate::driver::{Acknowledgement, DriverInput, DriverRequest};
use crate::level::StmSpeeds;
use crate::position::Cab;
use crate::radio::{NetworkId, PhoneNumber, RbcChoice, RbcContact};
use crate::train::{ColdMovement, Controller, Integrity, TractionSystem, TrainData, TrainInput};
use crate::units::{Distance, Duration, Speed};
use crate::{Event, Level, Mode};

/// More traction systems than an engine can report.
static TOO_MANY_SYSTEMS: [TractionSystem; 40] = [engine::TRACTION[0]; 40];

impl Play<'_> {
    pub(super) fn driver(&mut self, input: DriverInput<'static>) {
        self.give(Event::Driver(input));
    }

    pub(super) fn train(&mut self, input: TrainInput<'static>) {
        self.give(Event::Train(input));
    }

    /// Answers one request, if any stands, and tells whether one did.
    pub(super) fn answer_driver(&mut self) -> bool {
        let requests = match self.world.driver_may_be_asked {
            true => self.bench.kernel().status().driver.requests,
            false => &[],
        };
        self.world.driver_may_be_asked = !requests.is_empty();
        if requests.is_empty() {
            return false;
        }
        let input = match self.choose.pick(requests) {
            DriverRequest::DriverId => DriverInput::DriverId("1"),
            DriverRequest::Level => DriverInput::Level(self.world.level),
            DriverRequest::RbcContact => DriverInput::Rbc(self.rbc()),
            DriverRequest::TrainData => {
                self.give(OwnedEvent::EnteredTrainData(self.world.data.clone()));
                return true;
            }
            DriverRequest::RunningNumber => DriverInput::RunningNumber("3051"),
            DriverRequest::Acknowledge(what) => DriverInput::Acknowledge(what),
            DriverRequest::TrackAheadFree => DriverInput::TrackAheadFree,
            DriverRequest::Start => DriverInput::Start,
        };
        self.driver(input);
        true
    }

    fn rbc(&mut self) -> RbcChoice {
        let number = PhoneNumber::from_bits(0x1FFF_FFFF_FFFF_FFFF);
        let contact = RbcContact { nid_c: COUNTRY, nid_rbc: 1, number };
        let impossible = RbcChoice::Entered(RbcContact { nid_rbc: u16::MAX, ..contact });
        let others = [RbcChoice::Stored, RbcChoice::ShortNumber, impossible];
        self.choose.mostly(RbcChoice::Entered(contact), 4, &others)
    }

    fn any_speed(&mut self) -> Speed {
        if self.choose.one_in(4) {
            return Speed::from_metres_per_hour(self.choose.extreme(32) as u32);
        }
        Speed::from_kmh(30)
    }

    fn any_distance(&mut self) -> Distance {
        if self.choose.one_in(4) {
            return Distance::from_millimetres(self.choose.extreme(64) as i64);
        }
        Distance::from_metres(300)
    }

    fn any_text(&mut self) -> &'static str {
        self.choose.pick(&["7", "12345678", "", "123456789", "Brücke", "ABCDEFGHIJKLMNOPQ"])
    }

    fn any_level(&mut self) -> Level {
        let level = self.choose.pick(&LEVELS);
        self.choose.mostly(level, 16, &[Level::Ntc(255)])
    }

    fn any_train_data(&mut self) -> Box<TrainData> {
        Box::new(match self.choose.one_in(6) {
            true => engine::impossible_train_data(&mut self.choose),
            false => engine::train_data(&mut self.choose),
        })
    }

    fn any_cover(&mut self) -> CoverId {
        CoverId { nid_c: COUNTRY, nid_vbcmk: self.choose.mostly(0, 2, &[1, 63, 255]) }
    }

    /// Something that the driver does unasked, mostly at standstill.
    pub(super) fn any_driver_input(&mut self) {
        use DriverInput::*;
        let kind = self.choose.below(24);
        if !self.choose.one_in(4) {
            self.stop();
        }
        let input = match kind {
            0..3 => Override,
            3 => Start,
            4 | 5 => Shunting,
            6 => self.choose.pick(&[ExitShunting, ContinueShunting, NonLeading]),
            7..10 => {
                self.world.level = self.any_level();
                Level(self.world.level)
            }
            10 => DriverId(self.any_text()),
            11 => RunningNumber(self.any_text()),
            12 => {
                let network = RadioNetwork(NetworkId::from_bits(0x20421F));
                self.choose.pick(&[network, NoRadioNetwork, BeginRadioNetwork])
            }
            13 => Rbc(self.rbc()),
            14 => {
                self.choose.pick(&[BeginTrainData, BeginSrLimits, CancelEntry, RevalidateTrainData])
            }
            15 | 16 => {
                let data = self.any_train_data();
                return self.give(OwnedEvent::EnteredTrainData(data));
            }
            17 => SrLimits {
                speed: (!self.choose.one_in(4)).then(|| self.any_speed()),
                distance: (!self.choose.one_in(4)).then(|| self.any_distance()),
            },
            18 => SlipperyRail(!self.choose.flag()),
            19 => self.choose.pick(&[ConfirmIntegrity, TrackAheadFree]),
            20 if self.choose.flag() => RemoveCover(self.any_cover()),
            20 => SetCover { cover: self.any_cover(), days: self.choose.byte() },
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
        let (kind, on) = (self.choose.below(21), !self.choose.flag());
        let input = match kind {
            0..3 => Cab(self.choose.pick(&[None, Some(self::Cab::A), Some(self::Cab::B)])),
            3..5 => {
                use Controller::*;
                DirectionController(self.choose.pick(&[Forward, Backward, Neutral]))
            }
            5 => Sleeping(on),
            6 => PassiveShunting(on),
            7 => NonLeading(on),
            8 if on => {
                let age = Duration::from_millis(self.choose.extreme(64));
                Integrity(self::Integrity::Confirmed { age })
            }
            8 => Integrity(self.choose.pick(&[self::Integrity::Lost, self::Integrity::Unknown])),
            9 => {
                let special = engine::special_brakes(&mut self.choose);
                BrakeStatus(self::BrakeStatus { special, adhesion_independent: on })
            }
            10 => BrakePressure(Pressure::from_kilopascals(self.choose.extreme(10) as u16)),
            11 => ServiceBrakeFailed(on),
            12 => {
                let data = self.any_train_data();
                return self.give(OwnedEvent::ChangedTrainData(data));
            }
            13 => TrainDataToValidate,
            14 => {
                TractionSystems(self.choose.pick(&[&engine::TRACTION[..], &[], &TOO_MANY_SYSTEMS]))
            }
            15 => RunningNumber(self.any_text()),
            16 => NationalTrip(on),
            17 => self.stm_speeds(),
            18 => self.choose.pick(&[PowerOff, SafetyFault]),
            19 => SetSpeed(on.then(|| self.any_speed())),
            _ => return self.give(OwnedEvent::PowerOn(None, ColdMovement::NotMoved)),
        };
        self.train(input);
    }

    pub(super) fn stm_speeds(&mut self) -> TrainInput<'static> {
        let mut speeds = StmSpeeds::new(1);
        speeds.max_speed = Some(self.any_speed());
        speeds.system_speed = Some((self.any_speed(), self.any_distance()));
        TrainInput::StmSpeeds(speeds)
    }
}
