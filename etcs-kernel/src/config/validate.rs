//! The configurations that the kernel cannot encode, or cannot work safely with.

use core::fmt;

use super::Config;
use crate::Reason;
use crate::braking::{Factor, Feedback, SpecialBrakes};
use crate::config::{LevelConfig, PositionConfig, RadioConfig, TrainConfig};
use crate::reason::{Entry, reasons};
use crate::units::{Distance, Duration};
use crate::words::PhoneNumber;

reasons! {
    CONFIG_ANTENNA_TO_CAB_A = "4.4.5.1.1", "position.antenna_to_cab_a must be from 0 to 4095 m";
    CONFIG_ANTENNA_TO_CAB_B = "4.4.5.1.1", "position.antenna_to_cab_b must be from 0 to 4095 m";
    CONFIG_ENGINE_LENGTH = "4.4.5.1.1", "position.antenna_to_cab_a plus position.antenna_to_cab_b, the engine's length, must be above 0 and at most 4095 m";
    CONFIG_TELEGRAM_DELAY = "4.4.5.1.1", "position.telegram_delay must be from 0 to 10 s";
    CONFIG_ODOMETRY_TIMEOUT = "4.4.5.1.1", "position.odometry_timeout must be 1 ms or more, or not set";
    CONFIG_NID_ENGINE = "4.4.5.1.1", "radio.nid_engine must be from 0 to 16777215";
    CONFIG_TERMINAL_NUMBER = "4.4.5.1.1", "radio.terminals must have numbers of 1 to 16 digits from 0 to 9";
    CONFIG_TERMINAL_TWICE = "4.4.5.1.1", "radio.terminals must have each number at most once";
    CONFIG_DEFAULT_NETWORK = "4.4.5.1.1", "radio.default_network must have 1 to 6 digits from 0 to 9";
    CONFIG_NATIONAL_SYSTEM_TWICE = "4.4.5.1.1", "levels.national_systems must have each NID_NTC at most once";
    CONFIG_K1 = "4.4.5.1.1", "train.braking.service_brake_feedback must have a k1 from 0.0001 to 6.5535";
    CONFIG_EMERGENCY_SPECIAL_BRAKES = "4.4.5.1.1", "train.braking.emergency_special_brakes must be from 0 to 15, a bit for each special brake";
    CONFIG_SERVICE_SPECIAL_BRAKES = "4.4.5.1.1", "train.braking.service_special_brakes must be from 0 to 15, a bit for each special brake";
    CONFIG_NID_CTRACTION = "4.4.5.1.1", "train.traction_systems must each have a nid_ctraction from 0 to 1023";
    CONFIG_AXLES = "4.4.5.1.1", "train.axles must be from 1 to 65535, or unknown";
}

/// An engine alone is a train, and L_TRAIN holds no more (7.5.1.56).
const LONGEST_ENGINE: Distance = Distance::from_metres(4095);
/// The reaction to a missed balise waits this long. The standard gives no figure.
const LONGEST_TELEGRAM_DELAY: Duration = Duration::from_secs(10);

/// A value that no [`Config`] may have. Its text names the field and its range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InvalidConfig(
    /// Not the reason alone, whose text would bring those of all others into the program.
    &'static Entry,
);

impl InvalidConfig {
    /// The path of the field, such as `radio.nid_engine`.
    pub fn field(&self) -> &'static str {
        // Each text begins with it.
        self.0.text.split_ascii_whitespace().next().unwrap_or_default()
    }

    /// The reason with which a kernel of this configuration enters System Failure.
    pub const fn reason(&self) -> Reason {
        self.0.reason
    }
}

impl fmt::Display for InvalidConfig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.text)
    }
}

impl core::error::Error for InvalidConfig {}

impl Config {
    /// Checks every field. A kernel whose configuration fails enters System Failure at power-on.
    ///
    /// ```
    /// let mut config = etcs_kernel::Config::default();
    /// config.radio.nid_engine = 1 << 24;
    /// let error = config.validate().unwrap_err();
    /// assert_eq!(error.to_string(), "radio.nid_engine must be from 0 to 16777215");
    /// ```
    ///
    /// # Errors
    ///
    /// The first value that the kernel cannot encode or work safely with.
    pub fn validate(&self) -> Result<(), InvalidConfig> {
        // No pattern here has `..`, so a new field does not compile until it has been thought about.
        let Self { position, radio, track: _, levels, train, juridical: _, baseline: _ } = self;
        check_position(position)?;
        check_radio(radio)?;
        check_levels(levels)?;
        check_train(train)
    }
}

fn check_position(config: &PositionConfig) -> Result<(), InvalidConfig> {
    let PositionConfig { antenna_to_cab_a, antenna_to_cab_b, telegram_delay, odometry_timeout } =
        *config;
    let on_an_engine = |distance| (Distance::ZERO..=LONGEST_ENGINE).contains(&distance);
    require(on_an_engine(antenna_to_cab_a), &Entry::CONFIG_ANTENNA_TO_CAB_A)?;
    require(on_an_engine(antenna_to_cab_b), &Entry::CONFIG_ANTENNA_TO_CAB_B)?;
    let length = config.engine_length();
    require(on_an_engine(length) && length != Distance::ZERO, &Entry::CONFIG_ENGINE_LENGTH)?;
    require(telegram_delay <= LONGEST_TELEGRAM_DELAY, &Entry::CONFIG_TELEGRAM_DELAY)?;
    require(odometry_timeout != Some(Duration::ZERO), &Entry::CONFIG_ODOMETRY_TIMEOUT)
}

/// 7.5.1.88, 7.5.1.95, 7.5.1.91.1
fn check_radio(config: &RadioConfig) -> Result<(), InvalidConfig> {
    let RadioConfig { nid_engine, terminals, default_network } = config;
    require(*nid_engine < 1 << 24, &Entry::CONFIG_NID_ENGINE)?;
    let is_nid_radio = |number: &PhoneNumber| number.is_decimal() || *number == PhoneNumber::SHORT;
    require(terminals.iter().all(is_nid_radio), &Entry::CONFIG_TERMINAL_NUMBER)?;
    require(are_distinct(terminals), &Entry::CONFIG_TERMINAL_TWICE)?;
    require(default_network.is_decimal(), &Entry::CONFIG_DEFAULT_NETWORK)
}

fn check_levels(config: &LevelConfig) -> Result<(), InvalidConfig> {
    let LevelConfig { level_2: _, level_3: _, national_systems } = config;
    require(are_distinct(national_systems), &Entry::CONFIG_NATIONAL_SYSTEM_TWICE)
}

fn check_train(config: &TrainConfig) -> Result<(), InvalidConfig> {
    let TrainConfig { braking, direction_controller: _, traction_systems, axles } = config;
    // A.3.10.3 divides by it.
    let without_k1 = Some(Feedback::BrakeCylinder { k1: Factor::ZERO });
    require(braking.service_brake_feedback != without_k1, &Entry::CONFIG_K1)?;
    let are_known = |brakes| SpecialBrakes::ALL.contains(brakes);
    require(are_known(braking.emergency_special_brakes), &Entry::CONFIG_EMERGENCY_SPECIAL_BRAKES)?;
    require(are_known(braking.service_special_brakes), &Entry::CONFIG_SERVICE_SPECIAL_BRAKES)?;
    // 7.5.1.86.1
    let fit = traction_systems.iter().all(|system| system.nid_ctraction < 1 << 10);
    require(fit, &Entry::CONFIG_NID_CTRACTION)?;
    require(*axles != Some(0), &Entry::CONFIG_AXLES)
}

fn require(holds: bool, broken: &'static Entry) -> Result<(), InvalidConfig> {
    if holds { Ok(()) } else { Err(InvalidConfig(broken)) }
}

fn are_distinct<T: PartialEq>(mut list: &[T]) -> bool {
    while let [first, rest @ ..] = list {
        if rest.contains(first) {
            return false;
        }
        list = rest;
    }
    true
}
