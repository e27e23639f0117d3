//! Modes, levels and procedures (chapters 4 and 5). The changed rows of their tables are in `tables`.
//!
//! These changes of v3.6.0 need no entry:
//!
//! - A fault in SL and NL need no longer be remembered (4.4.6.1.6), and still is.
//! - Start in SR needs a session (4.4.11.1.6), without which it could never ask for anything.
//! - Closing the desk in Start of Mission ends the session (5.4.3.2.2), an unknown position counts as
//!   invalid at D32, Stand By asks for a level only when it changes (5.10.4.1.2), Override retains an
//!   LOA (5.8.3.1.1), and the trip passes through D020 (5.11.2.2): v3.3.0 is read that way too.
//! - Sleeping is no End of Mission (5.5.2.2): it follows only SB and PS, where none is on-going.
//! - From UN and SN no area ahead is asked for (5.9.4.2, 5.19.4.2), which 4.7.2 never allowed.
//! - An Override by an STM is not shown (5.8.3.7.1): no input lets an STM start one.

use crate::units::Duration;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct ProcedureRules {
    /// What the driver enters must have the resolution of A.3.11 (3.18.3.2.3, 4.4.11.1.5.2).
    pub(crate) driver_entries_in_steps: bool,
    /// At standstill the driver may change the RBC in level 2/3, and the radio network in any level,
    /// which ends the session (3.18.4.3.2, 3.18.4.3.6, 5.4.3.2 S3, 5.4.5.3 j).
    pub(crate) radio_data_at_standstill: bool,
    /// How long after the last order to register Start of Mission waits for a terminal, if it does
    /// (5.4.3.2 D7, S4, A.3.1).
    pub(crate) registration_time: Option<Duration>,
    /// 5.8.2.1 c).
    pub(crate) override_needs_running_number: bool,
    /// An Override that was selected in another level is still shown in level NTC (5.8.3.7.2).
    pub(crate) override_shown_into_ntc: bool,
    /// Also under system version 1, a group of the SR list may order a stop without tripping the
    /// train (6.6.2.2.1, 6.6.2.2.2).
    pub(crate) sr_list_lifts_stop_in_version_1: bool,
    /// Limited Supervision shows its limits only while something but the mode and the train restricts
    /// the speed. Otherwise the release speed always shows, beside the LSSMA (4.4.19.1.4).
    pub(crate) ls_hides_limits: bool,
}

pub(super) const V3_3_0: ProcedureRules = ProcedureRules {
    driver_entries_in_steps: false,
    radio_data_at_standstill: false,
    registration_time: None,
    override_needs_running_number: false,
    override_shown_into_ntc: true,
    sr_list_lifts_stop_in_version_1: true,
    ls_hides_limits: true,
};

pub(super) const V3_6_0: ProcedureRules = ProcedureRules {
    driver_entries_in_steps: true,
    radio_data_at_standstill: true,
    registration_time: Some(Duration::from_secs(40)),
    override_needs_running_number: true,
    override_shown_into_ntc: false,
    sr_list_lifts_stop_in_version_1: false,
    ls_hides_limits: false,
};
