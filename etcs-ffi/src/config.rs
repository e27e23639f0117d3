//! What the integrator fixes for an engine.

use etcs_kernel::Config;
use etcs_kernel::braking::{Equipment, Factor, Feedback};
use etcs_kernel::units::{Distance, Duration};

use crate::fault::*;
use crate::numbers::*;
use crate::pointers::{self, Out, growing};
use crate::text::{parsed, shown};
use crate::words::*;

/// The balise antenna, and the watch on the odometer.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_position_config {
    /// From the antenna to end A of the engine.
    pub antenna_to_cab_a_mm: i64,
    /// From the antenna to end B. The two make the engine's length.
    pub antenna_to_cab_b_mm: i64,
    /// How long a telegram may arrive after odometry that is already past its balise.
    pub telegram_delay_ms: u64,
    /// How long a train that may be moving runs without a believable odometer reading before the
    /// emergency brake is commanded. With 0, the default, the odometer is not watched.
    pub odometry_timeout_ms: u64,
}

/// The radio equipment.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_radio_config {
    /// The ETCS identity of the on-board, 24 bits (3.18.4.4).
    pub nid_engine: u32,
    /// How many Mobile Terminals there are.
    pub terminal_count: u32,
    /// The number of each.
    pub terminals: [etcs_phone_number; 2],
    /// The network to register with while none is stored (3.5.6.3).
    pub default_network: etcs_network,
}

/// Which track conditions the train acts on by itself.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_track_config {
    /// It lowers and raises the pantograph (5.18.2).
    pub automatic_pantograph: etcs_bool,
    /// It works the main power switch (5.18.3).
    pub automatic_main_switch: etcs_bool,
    /// It closes and opens the air conditioning intake (5.18.6).
    pub automatic_air_tightness: etcs_bool,
    /// It inhibits the special brakes (5.18.7).
    pub automatic_brake_inhibition: etcs_bool,
    /// It changes the traction system (5.18.10).
    pub automatic_traction_change: etcs_bool,
}

/// The levels that can be operated beside 0 and 1.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_level_config {
    /// Level 2.
    pub level_2: etcs_bool,
    /// Level 3.
    pub level_3: etcs_bool,
    /// How many National Systems are available on board.
    pub national_system_count: u32,
    /// NID_NTC of each.
    pub national_systems: [u32; 31],
}

/// How the on-board is connected to the brakes (3.13.2.2.6 to 3.13.2.2.8).
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_braking_config {
    /// It can command the service brake.
    pub service_brake_interface: etcs_bool,
    /// How it learns that the service brake is applied, or 0 if it does not.
    pub service_brake_feedback: etcs_feedback,
    /// With the brake cylinder's feedback, the vehicle's constant (A.3.10.3): 20000 is 2.0.
    pub k1_per_10000: u32,
    /// It can cut off the traction.
    pub traction_cut_off_interface: etcs_bool,
    /// The special brakes whose status selects the emergency brake model.
    pub emergency_special_brakes: etcs_special_brakes,
    /// Those whose status selects the service brake model.
    pub service_special_brakes: etcs_special_brakes,
    /// It may count on a brake that is independent of adhesion (3.13.2.2.6.4).
    pub adhesion_independent_brake: etcs_bool,
    /// The regenerative brake works in a powerless section too (3.12.1.3.3).
    pub regenerative_brake_without_catenary: etcs_bool,
}

/// The engine's side of the train interface.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_train_config {
    /// The interfaces to the brakes and to traction.
    pub braking: etcs_braking_config,
    /// The position of the direction controller is reported (3.14.2.1).
    pub direction_controller: etcs_bool,
    /// The engine's axles, or 0 if they are unknown.
    pub axles: u32,
    /// How many traction systems the engine accepts at power-on.
    pub traction_system_count: u32,
    /// Each of them.
    pub traction_systems: [etcs_traction_system; 31],
}

/// The fixed properties of an on-board unit. Begin with `etcs_config_default`.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct etcs_config {
    /// The size of this structure.
    pub size: u32,
    /// The issue of Subset-026 that the kernel follows.
    pub baseline: etcs_baseline,
    /// The antenna and the odometer.
    pub position: etcs_position_config,
    /// The ETCS identity and the Mobile Terminals.
    pub radio: etcs_radio_config,
    /// The track conditions that the train acts on by itself.
    pub track: etcs_track_config,
    /// The levels that can be operated.
    pub levels: etcs_level_config,
    /// The train interface.
    pub train: etcs_train_config,
    /// A recording device is connected, so `ETCS_ACTION_RECORD` is given.
    pub juridical: etcs_bool,
    /// Zero.
    pub reserved: u32,
}
growing!(etcs_config up to reserved: u32);

/// Sets each member of `$to` from the one of `$from` that has the same path, and is its number.
macro_rules! read_variants {
    ($to:ident = $from:ident: $($head:ident $(.$tail:ident)*),* $(,)?) => {$(
        let name = concat!(stringify!($head) $(, ".", stringify!($tail))*);
        $to.$head$(.$tail)* = variant($from.$head$(.$tail)*, name)?;
    )*};
}

impl etcs_config {
    /// The configuration, if the kernel can work with it.
    pub(crate) fn read(&self, report: &mut Report) -> Outcome<Config> {
        require(self.reserved == 0, ETCS_ERROR_UNKNOWN_MEMBER, "reserved")?;
        let Self { position, radio, levels, train, .. } = self;
        let mut config = Config::default();
        read_variants! {
            config = self:
            baseline,
            juridical,
            track.automatic_pantograph,
            track.automatic_main_switch,
            track.automatic_air_tightness,
            track.automatic_brake_inhibition,
            track.automatic_traction_change,
            levels.level_2,
            levels.level_3,
            train.direction_controller,
            train.braking.service_brake_interface,
            train.braking.traction_cut_off_interface,
            train.braking.emergency_special_brakes,
            train.braking.service_special_brakes,
            train.braking.adhesion_independent_brake,
            train.braking.regenerative_brake_without_catenary,
        }

        config.position.antenna_to_cab_a = Distance::from_millimetres(position.antenna_to_cab_a_mm);
        config.position.antenna_to_cab_b = Distance::from_millimetres(position.antenna_to_cab_b_mm);
        config.position.telegram_delay = Duration::from_millis(position.telegram_delay_ms);
        config.position.odometry_timeout =
            Some(position.odometry_timeout_ms).filter(|&ms| ms > 0).map(Duration::from_millis);

        config.radio.nid_engine = radio.nid_engine;
        config.radio.default_network = parsed(&radio.default_network, "radio.default_network")?;
        let terminals = first(&radio.terminals, radio.terminal_count, "radio.terminal_count")?;
        config.radio.terminals = bounded(terminals, "", |it| parsed(it, "radio.terminals"))?;

        let count = levels.national_system_count;
        let systems = first(&levels.national_systems, count, "levels.national_system_count")?;
        config.levels.national_systems =
            bounded(systems, "", |&nid_ntc| narrow(nid_ntc, "levels.national_systems"))?;

        let count = train.traction_system_count;
        let systems = first(&train.traction_systems, count, "train.traction_system_count")?;
        config.train.traction_systems = bounded(systems, "", etcs_traction_system::read)?;
        config.train.axles = Some(narrow(train.axles, "train.axles")?).filter(|&axles| axles > 0);
        config.train.braking.service_brake_feedback = train.braking.read_feedback()?;

        config.validate().map_err(|invalid| {
            let fault = etcs_fault::new(ETCS_ERROR_CONFIG, invalid.field(), &invalid);
            report.tell(etcs_fault { reason: invalid.reason().code(), ..fault })
        })?;
        Ok(config)
    }
}

impl etcs_braking_config {
    fn read_feedback(&self) -> Outcome<Option<Feedback>> {
        Ok(match self.service_brake_feedback {
            0 => None,
            ETCS_FEEDBACK_BRAKE_PIPE => Some(Feedback::BrakePipe),
            ETCS_FEEDBACK_BRAKE_CYLINDER => {
                let k1 = narrow(self.k1_per_10000, "train.braking.k1_per_10000")?;
                Some(Feedback::BrakeCylinder { k1: Factor::from_ten_thousandths(k1) })
            }
            _ => return Err(no_variant("train.braking.service_brake_feedback")),
        })
    }
}

impl From<&Equipment> for etcs_braking_config {
    fn from(it: &Equipment) -> Self {
        let (service_brake_feedback, k1) = match it.service_brake_feedback {
            None => (0, Factor::ZERO),
            Some(Feedback::BrakePipe) => (ETCS_FEEDBACK_BRAKE_PIPE, Factor::ZERO),
            Some(Feedback::BrakeCylinder { k1 }) => (ETCS_FEEDBACK_BRAKE_CYLINDER, k1),
            Some(_) => (UNNUMBERED, Factor::ZERO),
        };
        Self {
            service_brake_interface: it.service_brake_interface.into(),
            service_brake_feedback,
            k1_per_10000: k1.ten_thousandths().into(),
            traction_cut_off_interface: it.traction_cut_off_interface.into(),
            emergency_special_brakes: it.emergency_special_brakes.code(),
            service_special_brakes: it.service_special_brakes.code(),
            adhesion_independent_brake: it.adhesion_independent_brake.into(),
            regenerative_brake_without_catenary: it.regenerative_brake_without_catenary.into(),
        }
    }
}

impl From<&Config> for etcs_config {
    fn from(config: &Config) -> Self {
        let Config { position, radio, track, levels, train, juridical, baseline, .. } = config;
        let (terminal_count, terminals) = counted(radio.terminals.iter().map(|it| shown(it)));
        let (national_system_count, national_systems) =
            counted(levels.national_systems.iter().map(|&nid_ntc| nid_ntc.into()));
        let (traction_system_count, traction_systems) =
            counted(train.traction_systems.iter().map(|&system| system.into()));
        Self {
            size: 0,
            baseline: baseline.code(),
            position: etcs_position_config {
                antenna_to_cab_a_mm: position.antenna_to_cab_a.millimetres(),
                antenna_to_cab_b_mm: position.antenna_to_cab_b.millimetres(),
                telegram_delay_ms: position.telegram_delay.millis(),
                odometry_timeout_ms: position.odometry_timeout.map_or(0, Duration::millis),
            },
            radio: etcs_radio_config {
                nid_engine: radio.nid_engine,
                terminal_count,
                terminals,
                default_network: shown(&radio.default_network),
            },
            track: etcs_track_config {
                automatic_pantograph: track.automatic_pantograph.into(),
                automatic_main_switch: track.automatic_main_switch.into(),
                automatic_air_tightness: track.automatic_air_tightness.into(),
                automatic_brake_inhibition: track.automatic_brake_inhibition.into(),
                automatic_traction_change: track.automatic_traction_change.into(),
            },
            levels: etcs_level_config {
                level_2: levels.level_2.into(),
                level_3: levels.level_3.into(),
                national_system_count,
                national_systems,
            },
            train: etcs_train_config {
                braking: (&train.braking).into(),
                direction_controller: train.direction_controller.into(),
                axles: train.axles.map_or(0, u32::from),
                traction_system_count,
                traction_systems,
            },
            juridical: juridical.code(),
            reserved: 0,
        }
    }
}

/// Fills `config` with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_config_default(config: *mut etcs_config) -> etcs_result {
    // SAFETY: the contract.
    run(|| unsafe { Out::at(config, "config") }.map(|out| out.fill((&Config::default()).into())))
}

/// Checks `config` as `etcs_kernel_init` does. The fault names the first impossible member.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn etcs_config_validate(
    config: *const etcs_config,
    fault: *mut etcs_fault,
) -> etcs_result {
    // SAFETY: the contract.
    unsafe { Report::run(fault, |report| pointers::read(config, "config")?.read(report).map(drop)) }
}
