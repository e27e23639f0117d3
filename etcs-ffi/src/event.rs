//! What the kernel is told.

use core::ffi::c_char;

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::braking::{BrakeStatus, Pressure};
use etcs_kernel::driver::DriverInput;
use etcs_kernel::level::StmSpeeds;
use etcs_kernel::position::{Cab, Odometer, Odometry, Stamp};
use etcs_kernel::radio::{LinkEvent, RadioEvent, RbcChoice};
use etcs_kernel::train::{Integrity, TractionSystem, TrainData, TrainInput};
use etcs_kernel::units::{Acceleration, Distance, Duration, Instant, Speed};
use etcs_kernel::{Bounded, Event, Kernel};

use crate::fault::{ETCS_ERROR_OVERLAP, ETCS_ERROR_UNKNOWN_MEMBER, Outcome, require};
use crate::numbers::*;
use crate::pointers::{self, growing};
use crate::text::parsed;
use crate::train_data::etcs_train_data;
use crate::words::*;

/// The three counters of the odometer, which know nothing of the active cab. Between two readings
/// the engine has moved towards cab A by at least the growth of the estimate less that of the
/// over-reading, and by at most the growth of the estimate plus that of the under-reading.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_odometer {
    /// The distance moved towards cab A, less that moved towards cab B.
    pub estimate_mm: i64,
    /// The sum of all by which the estimate may have come out too high. It never falls.
    pub over_reading_mm: i64,
    /// The sum of all by which it may have come out too low. It never falls.
    pub under_reading_mm: i64,
}

impl etcs_odometer {
    fn read(&self) -> Odometer {
        Odometer {
            estimate: Distance::from_millimetres(self.estimate_mm),
            over_reading: Distance::from_millimetres(self.over_reading_mm),
            under_reading: Distance::from_millimetres(self.under_reading_mm),
        }
    }
}

/// A reading of the odometer.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_odometry {
    /// The distance counters.
    pub odometer: etcs_odometer,
    /// The estimated speed: 1000 is 1 km/h, and zero is standstill.
    pub speed_m_per_h: u32,
    /// How far the true speed may be above it.
    pub speed_accuracy_m_per_h: u32,
    /// In micrometres a second squared, positive while the speed rises.
    pub acceleration_um_per_s2: i32,
    /// The end of the engine that leads. At standstill it may be 0.
    pub towards: etcs_cab,
}

impl etcs_odometry {
    fn read(&self) -> Outcome<Odometry> {
        let towards = match (self.speed_m_per_h, self.towards) {
            (0, 0) => Cab::default(),
            (_, towards) => variant(towards, "odometry.towards")?,
        };
        let speed = Speed::from_metres_per_hour(self.speed_m_per_h);
        let mut odometry = Odometry::new(self.odometer.read(), speed, towards);
        odometry.speed_accuracy = Speed::from_metres_per_hour(self.speed_accuracy_m_per_h);
        odometry.acceleration = Acceleration::from_micrometres_per_s2(self.acceleration_um_per_s2);
        Ok(odometry)
    }
}

/// Where the antenna was over a balise.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_stamp {
    /// The odometer at that moment.
    pub odometer: etcs_odometer,
    /// How far the balise may be from there, either way: at most 1 m by Subset-036 4.2.10.2.
    pub accuracy_mm: i64,
}

impl etcs_stamp {
    fn read(&self) -> Stamp {
        Stamp::new(self.odometer.read(), Distance::from_millimetres(self.accuracy_mm))
    }
}

/// The speed restrictions of a National System that the train is about to enter (3.11.2.2 g, h).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_stm_speeds {
    /// The National System.
    pub nid_ntc: u32,
    /// Whether it has an STM max speed.
    pub has_max_speed: etcs_bool,
    /// That speed, which holds from the level border on.
    pub max_speed_m_per_h: u32,
    /// Whether it has an STM system speed.
    pub has_system_speed: etcs_bool,
    /// That speed.
    pub system_speed_m_per_h: u32,
    /// Zero.
    pub reserved: u32,
    /// Over what distance in rear of the border it holds.
    pub system_distance_mm: i64,
}

impl etcs_stm_speeds {
    fn read(&self) -> Outcome<StmSpeeds> {
        require(self.reserved == 0, ETCS_ERROR_UNKNOWN_MEMBER, "stm_speeds.reserved")?;
        let max = Speed::from_metres_per_hour(self.max_speed_m_per_h);
        let system = Speed::from_metres_per_hour(self.system_speed_m_per_h);
        let system = (system, Distance::from_millimetres(self.system_distance_mm));
        let mut speeds = StmSpeeds::new(narrow(self.nid_ntc, "stm_speeds.nid_ntc")?);
        speeds.max_speed = optional(self.has_max_speed, "stm_speeds.has_max_speed", max)?;
        speeds.system_speed =
            optional(self.has_system_speed, "stm_speeds.has_system_speed", system)?;
        Ok(speeds)
    }
}

/// An input of the kernel. Its kind says which members are read; leave the others zero.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_event {
    /// The size of this structure.
    pub size: u32,
    /// What it is.
    pub kind: etcs_event_kind,
    /// A reading of the odometer.
    pub odometry: etcs_odometry,
    /// Where a balise is.
    pub stamp: etcs_stamp,
    /// The state of a signal or a switch.
    pub on: etcs_bool,
    /// A Mobile Terminal.
    pub terminal: etcs_terminal,
    /// An RBC or a radio infill unit.
    pub peer: etcs_peer,
    /// How a message was sent.
    pub priority: etcs_priority,
    /// A radio network.
    pub network: etcs_network,
    /// A level.
    pub level: etcs_level,
    /// Which RBC to call.
    pub rbc_choice: etcs_rbc_choice,
    /// The RBC that the driver has entered.
    pub rbc_contact: etcs_rbc_contact,
    /// What the driver acknowledges.
    pub acknowledgement: etcs_acknowledgement,
    /// A virtual balise cover.
    pub cover: etcs_cover,
    /// For how long it is set: up to 255.
    pub cover_days: u32,
    /// Whether a speed is given.
    pub has_speed: etcs_bool,
    /// That speed.
    pub speed_m_per_h: u32,
    /// Whether a distance is given.
    pub has_distance: etcs_bool,
    /// That distance.
    pub distance_mm: i64,
    /// Whether the engine has moved while it was without power.
    pub cold_movement: etcs_cold_movement,
    /// A cab.
    pub cab: etcs_cab,
    /// The position of the direction controller.
    pub controller: etcs_controller,
    /// What the integrity device reports.
    pub integrity: etcs_integrity,
    /// At most how long ago it has found the train whole (3.6.5.2.5).
    pub integrity_age_ms: u64,
    /// The special brakes that are active.
    pub special_brakes: etcs_special_brakes,
    /// Whether a brake is active that is independent of adhesion (3.13.2.2.6.6).
    pub adhesion_independent_brake: etcs_bool,
    /// The pressure in the main brake pipe or a brake cylinder.
    pub pressure_kpa: u32,
    /// Zero.
    pub reserved: u32,
    /// What a National System asks for.
    pub stm_speeds: etcs_stm_speeds,
    /// User bits, a radio message or the retained record.
    pub bytes: *const u8,
    /// How many bytes.
    pub byte_count: usize,
    /// Up to 31 traction systems.
    pub traction_systems: *const etcs_traction_system,
    /// How many.
    pub traction_system_count: usize,
    /// A text in UTF-8 that ends with a zero byte.
    pub text: *const c_char,
    /// The Train Data.
    pub train_data: *const etcs_train_data,
}
growing!(etcs_event up to train_data: *const etcs_train_data);

impl etcs_event {
    /// Gives it to `kernel`, unless it is malformed.
    ///
    /// What converts is kept out of line, so that its locals are off the stack while the kernel
    /// works, and only the events that need room for a large value have it.
    pub(crate) unsafe fn give(&self, kernel: &mut Kernel, now: Instant) -> Outcome {
        require(self.reserved == 0, ETCS_ERROR_UNKNOWN_MEMBER, "reserved")?;
        // SAFETY: the contract.
        unsafe {
            match self.kind {
                ETCS_EVENT_DRIVER_TRAIN_DATA | ETCS_EVENT_TRAIN_DATA => {
                    self.give_train_data(kernel, now)
                }
                ETCS_EVENT_TRAIN_TRACTION_SYSTEMS => self.give_traction_systems(kernel, now),
                _ => self.read(kernel).map(|event| drop(kernel.handle(now, event))),
            }
        }
    }

    #[inline(never)]
    unsafe fn give_train_data(&self, kernel: &mut Kernel, now: Instant) -> Outcome {
        let data = &mut TrainData::default();
        // SAFETY: the contract.
        unsafe { etcs_train_data::read_at(self.train_data, data)? };
        let event = match self.kind {
            ETCS_EVENT_DRIVER_TRAIN_DATA => Event::Driver(DriverInput::TrainData(data)),
            _ => Event::Train(TrainInput::TrainData(data)),
        };
        let _ = kernel.handle(now, event);
        Ok(())
    }

    #[inline(never)]
    unsafe fn give_traction_systems(&self, kernel: &mut Kernel, now: Instant) -> Outcome {
        let (first, count) = (self.traction_systems, self.traction_system_count);
        // SAFETY: the contract.
        let systems = unsafe { pointers::items(first, count, "traction_systems")? };
        let systems: Bounded<_, { TractionSystem::MOST }> =
            bounded(systems, "traction_system_count", etcs_traction_system::read)?;
        let _ = kernel.handle(now, Event::Train(TrainInput::TractionSystems(&systems)));
        Ok(())
    }

    /// The bytes, which must not change while `kernel` does.
    unsafe fn read_bytes<'a>(&self, kernel: &Kernel) -> Outcome<&'a [u8]> {
        let offset = self.bytes.addr().wrapping_sub(core::ptr::from_ref(kernel).addr());
        require(
            self.byte_count == 0 || offset >= size_of::<Kernel>(),
            ETCS_ERROR_OVERLAP,
            "bytes",
        )?;
        // SAFETY: the contract.
        unsafe { pointers::items(self.bytes, self.byte_count, "bytes") }
    }

    /// The event for `kernel`, which decodes the bits and is not changed.
    #[inline(never)]
    unsafe fn read<'a>(&self, kernel: &Kernel) -> Outcome<Event<'a>> {
        use Event::{Balise, Driver, Radio, Train};

        // SAFETY: the contract. Each is followed only if the kind names it.
        let (bytes, text) =
            unsafe { (|| self.read_bytes(kernel), || pointers::text(self.text, "text")) };
        let on = || variant::<bool>(self.on, "on");
        let network = || parsed(&self.network, "network");
        let link = |it| Ok(Radio(RadioEvent::Link(variant(self.terminal, "terminal")?, it)));
        let speed = Speed::from_metres_per_hour(self.speed_m_per_h);
        let speed = || optional(self.has_speed, "has_speed", speed);

        Ok(match self.kind {
            ETCS_EVENT_TICK => Event::Tick,
            ETCS_EVENT_ODOMETRY => Event::Odometry(self.odometry.read()?),

            ETCS_EVENT_BALISE_TELEGRAM => Balise(kernel.decode_balise(bytes()?, self.stamp.read())),
            ETCS_EVENT_BALISE_UNREADABLE => Balise(BaliseEvent::unreadable(self.stamp.read())),
            ETCS_EVENT_BALISE_LOOP => Balise(kernel.decode_loop(bytes()?)),
            ETCS_EVENT_BALISE_ALARM => Balise(BaliseEvent::Alarm(on()?)),

            ETCS_EVENT_RADIO_MESSAGE => {
                let priority = variant(self.priority, "priority")?;
                Radio(kernel.decode_radio(self.peer.read()?, priority, bytes()?))
            }
            ETCS_EVENT_RADIO_REGISTERED => link(LinkEvent::Registered(network()?))?,
            ETCS_EVENT_RADIO_UNREGISTERED => link(LinkEvent::Unregistered)?,
            ETCS_EVENT_RADIO_OUT_OF_ORDER => link(LinkEvent::OutOfOrder)?,
            ETCS_EVENT_RADIO_CONNECTED => link(LinkEvent::Connected(self.peer.read()?))?,
            ETCS_EVENT_RADIO_FAILED => link(LinkEvent::Failed)?,
            ETCS_EVENT_RADIO_LOST => link(LinkEvent::Lost)?,
            ETCS_EVENT_RADIO_RELEASED => link(LinkEvent::Released)?,

            ETCS_EVENT_DRIVER_ID => Driver(DriverInput::DriverId(text()?)),
            ETCS_EVENT_DRIVER_RUNNING_NUMBER => Driver(DriverInput::RunningNumber(text()?)),
            ETCS_EVENT_DRIVER_LEVEL => Driver(DriverInput::Level(self.level.read()?)),
            ETCS_EVENT_DRIVER_BEGIN_RADIO_NETWORK => Driver(DriverInput::BeginRadioNetwork),
            ETCS_EVENT_DRIVER_RADIO_NETWORK => Driver(DriverInput::RadioNetwork(network()?)),
            ETCS_EVENT_DRIVER_NO_RADIO_NETWORK => Driver(DriverInput::NoRadioNetwork),
            ETCS_EVENT_DRIVER_RBC => Driver(DriverInput::Rbc(self.read_rbc()?)),
            ETCS_EVENT_DRIVER_BEGIN_TRAIN_DATA => Driver(DriverInput::BeginTrainData),
            ETCS_EVENT_DRIVER_REVALIDATE_TRAIN_DATA => Driver(DriverInput::RevalidateTrainData),
            ETCS_EVENT_DRIVER_BEGIN_SR_LIMITS => Driver(DriverInput::BeginSrLimits),
            ETCS_EVENT_DRIVER_SR_LIMITS => {
                let distance = Distance::from_millimetres(self.distance_mm);
                let distance = optional(self.has_distance, "has_distance", distance)?;
                Driver(DriverInput::SrLimits { speed: speed()?, distance })
            }
            ETCS_EVENT_DRIVER_CANCEL_ENTRY => Driver(DriverInput::CancelEntry),
            ETCS_EVENT_DRIVER_SLIPPERY_RAIL => Driver(DriverInput::SlipperyRail(on()?)),
            ETCS_EVENT_DRIVER_CONFIRM_INTEGRITY => Driver(DriverInput::ConfirmIntegrity),
            ETCS_EVENT_DRIVER_SET_COVER => {
                let days = narrow(self.cover_days, "cover_days")?;
                Driver(DriverInput::SetCover { cover: self.cover.read()?, days })
            }
            ETCS_EVENT_DRIVER_REMOVE_COVER => Driver(DriverInput::RemoveCover(self.cover.read()?)),
            ETCS_EVENT_DRIVER_START => Driver(DriverInput::Start),
            ETCS_EVENT_DRIVER_OVERRIDE => Driver(DriverInput::Override),
            ETCS_EVENT_DRIVER_SHUNTING => Driver(DriverInput::Shunting),
            ETCS_EVENT_DRIVER_CONTINUE_SHUNTING => Driver(DriverInput::ContinueShunting),
            ETCS_EVENT_DRIVER_EXIT_SHUNTING => Driver(DriverInput::ExitShunting),
            ETCS_EVENT_DRIVER_NON_LEADING => Driver(DriverInput::NonLeading),
            ETCS_EVENT_DRIVER_ACKNOWLEDGE => {
                Driver(DriverInput::Acknowledge(self.acknowledgement.read()?))
            }
            ETCS_EVENT_DRIVER_TRACK_AHEAD_FREE => Driver(DriverInput::TrackAheadFree),
            ETCS_EVENT_DRIVER_SHOW_LIMITS => Driver(DriverInput::ShowLimits(on()?)),
            ETCS_EVENT_DRIVER_SHOW_TUNNEL_STOPPING_AREAS => {
                Driver(DriverInput::ShowTunnelStoppingAreas(on()?))
            }
            ETCS_EVENT_DRIVER_ISOLATE => Driver(DriverInput::Isolate),

            ETCS_EVENT_TRAIN_POWER_ON => {
                let retained = Some(bytes()?).filter(|_| !self.bytes.is_null());
                Train(TrainInput::power_on(retained, variant(self.cold_movement, "cold_movement")?))
            }
            ETCS_EVENT_TRAIN_POWER_OFF => Train(TrainInput::PowerOff),
            ETCS_EVENT_TRAIN_CAB => Train(TrainInput::Cab(variant(self.cab, "cab")?)),
            ETCS_EVENT_TRAIN_DIRECTION_CONTROLLER => {
                Train(TrainInput::DirectionController(variant(self.controller, "controller")?))
            }
            ETCS_EVENT_TRAIN_SLEEPING => Train(TrainInput::Sleeping(on()?)),
            ETCS_EVENT_TRAIN_PASSIVE_SHUNTING => Train(TrainInput::PassiveShunting(on()?)),
            ETCS_EVENT_TRAIN_NON_LEADING => Train(TrainInput::NonLeading(on()?)),
            ETCS_EVENT_TRAIN_INTEGRITY => Train(TrainInput::Integrity(self.read_integrity()?)),
            ETCS_EVENT_TRAIN_BRAKE_STATUS => Train(TrainInput::BrakeStatus(self.read_brakes()?)),
            ETCS_EVENT_TRAIN_BRAKE_PRESSURE => {
                let pressure =
                    Pressure::from_kilopascals(narrow(self.pressure_kpa, "pressure_kpa")?);
                Train(TrainInput::BrakePressure(pressure))
            }
            ETCS_EVENT_TRAIN_SERVICE_BRAKE_FAILED => Train(TrainInput::ServiceBrakeFailed(on()?)),
            ETCS_EVENT_TRAIN_DATA_TO_VALIDATE => Train(TrainInput::TrainDataToValidate),
            ETCS_EVENT_TRAIN_RUNNING_NUMBER => Train(TrainInput::RunningNumber(text()?)),
            ETCS_EVENT_TRAIN_SAFETY_FAULT => Train(TrainInput::SafetyFault),
            ETCS_EVENT_TRAIN_NATIONAL_TRIP => Train(TrainInput::NationalTrip(on()?)),
            ETCS_EVENT_TRAIN_STM_SPEEDS => Train(TrainInput::StmSpeeds(self.stm_speeds.read()?)),
            ETCS_EVENT_TRAIN_SET_SPEED => Train(TrainInput::SetSpeed(speed()?)),
            _ => return Err(no_variant("kind")),
        })
    }

    fn read_rbc(&self) -> Outcome<RbcChoice> {
        match self.rbc_choice {
            ETCS_RBC_CHOICE_STORED => Ok(RbcChoice::Stored),
            ETCS_RBC_CHOICE_SHORT_NUMBER => Ok(RbcChoice::ShortNumber),
            ETCS_RBC_CHOICE_ENTERED => self.rbc_contact.read().map(RbcChoice::Entered),
            _ => Err(no_variant("rbc_choice")),
        }
    }

    fn read_integrity(&self) -> Outcome<Integrity> {
        let age = Duration::from_millis(self.integrity_age_ms);
        match self.integrity {
            ETCS_INTEGRITY_UNKNOWN => Ok(Integrity::Unknown),
            ETCS_INTEGRITY_CONFIRMED => Ok(Integrity::Confirmed { age }),
            ETCS_INTEGRITY_LOST => Ok(Integrity::Lost),
            _ => Err(no_variant("integrity")),
        }
    }

    fn read_brakes(&self) -> Outcome<BrakeStatus> {
        let mut status = BrakeStatus::new(variant(self.special_brakes, "special_brakes")?);
        status.adhesion_independent =
            variant(self.adhesion_independent_brake, "adhesion_independent_brake")?;
        Ok(status)
    }
}
