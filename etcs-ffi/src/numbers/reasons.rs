//! The number of each reason. `tests/header.rs` writes this file from `Reason::ALL`.

#![allow(rustdoc::broken_intra_doc_links, reason = "clauses have brackets")]

use crate::reason::etcs_reason;

/// 4.8.5.3: the transition buffer was full, and its oldest set is replaced.
pub const ETCS_REASON_TRANSITION_BUFFER_FULL: etcs_reason = 1;
/// 4.8.3: the level does not accept this information from this medium.
pub const ETCS_REASON_NOT_IN_THIS_LEVEL: etcs_reason = 2;
/// 4.8.3: the RBC has not yet acknowledged the Train Data.
pub const ETCS_REASON_TRAIN_DATA_UNACKNOWLEDGED: etcs_reason = 3;
/// 4.8.3: no transition to level 2 or 3 is ordered.
pub const ETCS_REASON_NO_RBC_LEVEL_ORDERED: etcs_reason = 4;
/// 4.8.3: a level transition order takes precedence over a conditional one.
pub const ETCS_REASON_LEVEL_ORDER_PENDING: etcs_reason = 5;
/// 4.8.3: it does not come with an immediate order to level 1, 2 or 3.
pub const ETCS_REASON_NO_IMMEDIATE_LEVEL_ORDER: etcs_reason = 6;
/// 4.8.2.1: the Accepting RBC does not supervise the train yet.
pub const ETCS_REASON_NOT_FROM_ACCEPTING_RBC: etcs_reason = 7;
/// 4.8.4: the mode does not accept this information.
pub const ETCS_REASON_NOT_IN_THIS_MODE: etcs_reason = 8;
/// 4.8.4: no RBC has recognised the exit from Trip before this information.
pub const ETCS_REASON_TRIP_EXIT_NOT_RECOGNISED: etcs_reason = 9;
/// 4.8.4: Post Trip accepts this information only in level 2 or 3.
pub const ETCS_REASON_NOT_IN_POST_TRIP_WITHOUT_RBC: etcs_reason = 10;
/// 4.8.4: Stand By accepts this information only with an active cab.
pub const ETCS_REASON_NO_CAB_FOR_INFORMATION: etcs_reason = 11;
/// 4.8.4: Stand By accepts this information only with valid Train Data.
pub const ETCS_REASON_NO_TRAIN_DATA_FOR_INFORMATION: etcs_reason = 12;
/// 4.8.4: Post Trip accepts only the announcement of a level transition.
pub const ETCS_REASON_ONLY_ANNOUNCEMENTS: etcs_reason = 13;
/// 4.8.4: a shunting movement accepts no announcement of a transition.
pub const ETCS_REASON_NO_ANNOUNCEMENTS: etcs_reason = 14;
/// 4.8.4: this information is not accepted while Override is active.
pub const ETCS_REASON_NOT_DURING_OVERRIDE: etcs_reason = 15;
/// 4.8.4.1.1: only Full and Limited Supervision accept infill information.
pub const ETCS_REASON_INFILL_NOT_IN_THIS_MODE: etcs_reason = 16;
/// 3.6.3.1.4: it is for one direction of a group whose orientation is not known.
pub const ETCS_REASON_NO_COORDINATE_SYSTEM: etcs_reason = 17;
/// 3.6.2.2.1: it gives locations, but no LRBG that they could refer to.
pub const ETCS_REASON_NO_LOCATION_REFERENCE: etcs_reason = 18;
/// 3.8.4.6.4: linking does not announce the group that the infill information refers to.
pub const ETCS_REASON_INFILL_NOT_LINKED: etcs_reason = 19;
/// 3.14.3.6: the group was passed against the permitted direction of movement.
pub const ETCS_REASON_REVERSE_MOVEMENT: etcs_reason = 20;
/// 3.14.1: one event gave more actions than the kernel holds; the commands stand.
pub const ETCS_REASON_ACTIONS_LOST: etcs_reason = 21;
/// 3.16.2.3.2: the expected balise group was passed in the direction opposite to the announced one.
pub const ETCS_REASON_GROUP_IN_WRONG_DIRECTION: etcs_reason = 22;
/// 3.16.2.3.1.1: the balise group was found outside its expectation window.
pub const ETCS_REASON_GROUP_OUT_OF_TURN: etcs_reason = 23;
/// 3.16.2.4.3: the balise group is marked as linked, but linking has not announced it.
pub const ETCS_REASON_GROUP_NOT_ANNOUNCED: etcs_reason = 24;
/// 3.16.2.7.1.1: two announced balise groups in a row were not detected.
pub const ETCS_REASON_TWO_GROUPS_MISSED: etcs_reason = 25;
/// 3.16.2.7.2.2: a second balise group answers the same repositioning announcement.
pub const ETCS_REASON_SECOND_REPOSITIONING_GROUP: etcs_reason = 26;
/// 3.15.9.1: no room for another virtual balise cover; its balises are read.
pub const ETCS_REASON_COVERS_FULL: etcs_reason = 27;
/// 3.15.9.1: no balise can carry this cover's country and marker.
pub const ETCS_REASON_COVER_OUT_OF_RANGE: etcs_reason = 28;
/// 3.15.9.2: no such virtual balise cover is stored.
pub const ETCS_REASON_COVER_NOT_STORED: etcs_reason = 29;
/// 3.16.2.4.1: a balise of the expected group was missed.
pub const ETCS_REASON_EXPECTED_GROUP_INCOMPLETE: etcs_reason = 30;
/// 3.16.2.4.1: a balise of the expected group gave no telegram.
pub const ETCS_REASON_EXPECTED_GROUP_UNREADABLE: etcs_reason = 31;
/// 3.16.2.4.1: the expected balise group sent invalid values.
pub const ETCS_REASON_EXPECTED_GROUP_INVALID: etcs_reason = 32;
/// 3.16.2.4.1: the message counters of the expected balise group do not match.
pub const ETCS_REASON_EXPECTED_GROUP_COUNTERS: etcs_reason = 33;
/// 3.16.2.4.4: a balise of a linked group was missed.
pub const ETCS_REASON_LINKED_GROUP_INCOMPLETE: etcs_reason = 34;
/// 3.16.2.4.4: a balise of a linked group gave no telegram.
pub const ETCS_REASON_LINKED_GROUP_UNREADABLE: etcs_reason = 35;
/// 3.16.2.4.4: a linked balise group sent invalid values.
pub const ETCS_REASON_LINKED_GROUP_INVALID: etcs_reason = 36;
/// 3.16.2.4.4: the message counters of a linked balise group do not match.
pub const ETCS_REASON_LINKED_GROUP_COUNTERS: etcs_reason = 37;
/// 3.16.2.5.1: a balise of an unlinked group was missed.
pub const ETCS_REASON_UNLINKED_GROUP_INCOMPLETE: etcs_reason = 38;
/// 3.16.2.5.1: a balise of an unlinked or unidentified group gave no telegram.
pub const ETCS_REASON_UNLINKED_GROUP_UNREADABLE: etcs_reason = 39;
/// 3.16.2.5.1: an unlinked or unidentified balise group sent invalid values.
pub const ETCS_REASON_UNLINKED_GROUP_INVALID: etcs_reason = 40;
/// 3.16.2.5.1: the message counters of an unlinked balise group do not match.
pub const ETCS_REASON_UNLINKED_GROUP_COUNTERS: etcs_reason = 41;
/// 3.16.2.3.1: the expected balise group was found in rear of its expectation window.
pub const ETCS_REASON_GROUP_TOO_EARLY: etcs_reason = 42;
/// 3.16.2.3.1: the expected balise group was not found inside its expectation window.
pub const ETCS_REASON_GROUP_NOT_FOUND: etcs_reason = 43;
/// 3.16.2.3.1: a balise group that is announced for later was found in place of the expected one.
pub const ETCS_REASON_GROUP_SKIPPED: etcs_reason = 44;
/// 3.4.4.4.5: no room for all announced balise groups; the train is braked where the stored ones end.
pub const ETCS_REASON_LINKING_FULL: etcs_reason = 45;
/// 3.17.3.6: the loop's system version is greater than the on-board supports.
pub const ETCS_REASON_LOOP_VERSION_TOO_HIGH: etcs_reason = 46;
/// 3.16.1.1: the loop message does not respect the ETCS language.
pub const ETCS_REASON_LOOP_INVALID: etcs_reason = 47;
/// 3.9.2.6: no End Of Loop Marker has announced this loop.
pub const ETCS_REASON_LOOP_NOT_ANNOUNCED: etcs_reason = 48;
/// 3.15.7.1: the balise transmission reports a malfunction where no big metal mass is announced.
pub const ETCS_REASON_BALISE_ALARM: etcs_reason = 49;
/// 3.15.7.2: the balise transmission has reported a malfunction for more than 300 m.
pub const ETCS_REASON_BALISE_ALARM_PERSISTS: etcs_reason = 50;
/// 3.12.1.3: no room for another big metal mass; an alarm there is not ignored.
pub const ETCS_REASON_METAL_MASSES_FULL: etcs_reason = 51;
/// 3.16.2.4.9: trackside equipment has failed, and sends its default information.
pub const ETCS_REASON_DEFAULT_BALISE_INFORMATION: etcs_reason = 52;
/// 3.17.3.5: the balise is of system version 0, and is ignored.
pub const ETCS_REASON_BALISE_VERSION_OBSOLETE: etcs_reason = 53;
/// 3.17.3.5: the balise's system version is greater than the on-board supports.
pub const ETCS_REASON_BALISE_VERSION_TOO_HIGH: etcs_reason = 54;
/// 3.15.9.3: the balise is under a virtual balise cover.
pub const ETCS_REASON_BALISE_COVERED: etcs_reason = 55;
/// 4.4.4.1.2: the on-board has no power.
pub const ETCS_REASON_BRAKED_IN_NO_POWER: etcs_reason = 56;
/// 4.4.5.1.2: the on-board has failed.
pub const ETCS_REASON_BRAKED_IN_SYSTEM_FAILURE: etcs_reason = 57;
/// 4.4.13.1.2: the train is tripped.
pub const ETCS_REASON_BRAKED_IN_TRIP: etcs_reason = 58;
/// 3.14.1.2: the service brake is commanded but fails to apply.
pub const ETCS_REASON_SERVICE_BRAKE_FAILED: etcs_reason = 59;
/// 3.14.1: too many reasons to brake at once: the train is stopped.
pub const ETCS_REASON_TOO_MANY_BRAKE_REASONS: etcs_reason = 60;
/// 4.4.5.1.1: position.antenna_to_cab_a must be from 0 to 4095 m.
pub const ETCS_REASON_CONFIG_ANTENNA_TO_CAB_A: etcs_reason = 61;
/// 4.4.5.1.1: position.antenna_to_cab_b must be from 0 to 4095 m.
pub const ETCS_REASON_CONFIG_ANTENNA_TO_CAB_B: etcs_reason = 62;
/// 4.4.5.1.1: position.antenna_to_cab_a plus position.antenna_to_cab_b, the engine's length, must be above 0 and at most 4095 m.
pub const ETCS_REASON_CONFIG_ENGINE_LENGTH: etcs_reason = 63;
/// 4.4.5.1.1: position.telegram_delay must be from 0 to 10 s.
pub const ETCS_REASON_CONFIG_TELEGRAM_DELAY: etcs_reason = 64;
/// 4.4.5.1.1: position.odometry_timeout must be 1 ms or more, or not set.
pub const ETCS_REASON_CONFIG_ODOMETRY_TIMEOUT: etcs_reason = 65;
/// 4.4.5.1.1: radio.nid_engine must be from 0 to 16777215.
pub const ETCS_REASON_CONFIG_NID_ENGINE: etcs_reason = 66;
/// 4.4.5.1.1: radio.terminals must have numbers of 1 to 16 digits from 0 to 9.
pub const ETCS_REASON_CONFIG_TERMINAL_NUMBER: etcs_reason = 67;
/// 4.4.5.1.1: radio.terminals must have each number at most once.
pub const ETCS_REASON_CONFIG_TERMINAL_TWICE: etcs_reason = 68;
/// 4.4.5.1.1: radio.default_network must have 1 to 6 digits from 0 to 9.
pub const ETCS_REASON_CONFIG_DEFAULT_NETWORK: etcs_reason = 69;
/// 4.4.5.1.1: levels.national_systems must have each NID_NTC at most once.
pub const ETCS_REASON_CONFIG_NATIONAL_SYSTEM_TWICE: etcs_reason = 70;
/// 4.4.5.1.1: train.braking.service_brake_feedback must have a k1 from 0.0001 to 6.5535.
pub const ETCS_REASON_CONFIG_K1: etcs_reason = 71;
/// 4.4.5.1.1: train.braking.emergency_special_brakes must be from 0 to 15, a bit for each special brake.
pub const ETCS_REASON_CONFIG_EMERGENCY_SPECIAL_BRAKES: etcs_reason = 72;
/// 4.4.5.1.1: train.braking.service_special_brakes must be from 0 to 15, a bit for each special brake.
pub const ETCS_REASON_CONFIG_SERVICE_SPECIAL_BRAKES: etcs_reason = 73;
/// 4.4.5.1.1: train.traction_systems must each have a nid_ctraction from 0 to 1023.
pub const ETCS_REASON_CONFIG_NID_CTRACTION: etcs_reason = 74;
/// 4.4.5.1.1: train.axles must be from 1 to 65535, or unknown.
pub const ETCS_REASON_CONFIG_AXLES: etcs_reason = 75;
/// 4.4.7.1.4: no desk is open.
pub const ETCS_REASON_NO_DESK_OPEN: etcs_reason = 76;
/// 4.7.2: the driver cannot do that in this mode.
pub const ETCS_REASON_NOT_OFFERED_IN_THIS_MODE: etcs_reason = 77;
/// 5.4.5.3: the driver cannot do that at this step of Start of Mission.
pub const ETCS_REASON_NOT_OFFERED_AT_THIS_STEP: etcs_reason = 78;
/// 4.7.2.1.2: the driver cannot do that in this level.
pub const ETCS_REASON_NOT_OFFERED_IN_THIS_LEVEL: etcs_reason = 79;
/// 4.7.2.1.2: the driver can do that only at standstill.
pub const ETCS_REASON_ONLY_AT_STANDSTILL: etcs_reason = 80;
/// 4.7.2.1.2: the driver can do that only with valid Train Data.
pub const ETCS_REASON_ONLY_WITH_TRAIN_DATA: etcs_reason = 81;
/// 4.7.2.1.2: the driver can do that only during a session with the RBC.
pub const ETCS_REASON_ONLY_WITH_SESSION: etcs_reason = 82;
/// 4.7.2.1.2: the driver has selected that already.
pub const ETCS_REASON_ALREADY_SELECTED: etcs_reason = 83;
/// 3.18.4.1.2: the national values allow no change of driver ID while running.
pub const ETCS_REASON_DRIVER_ID_FIXED_WHILE_RUNNING: etcs_reason = 84;
/// 3.18.4.6.2.1: the national values do not let the driver change the adhesion.
pub const ETCS_REASON_ADHESION_NOT_FOR_DRIVER: etcs_reason = 85;
/// 3.18.4.3.3: the RBC contact changes only by trackside order now.
pub const ETCS_REASON_RBC_CONTACT_FIXED: etcs_reason = 86;
/// 4.4.15.1.1.2: the train does not permit non leading.
pub const ETCS_REASON_NON_LEADING_NOT_PERMITTED: etcs_reason = 87;
/// 5.8.2.1 a: the train is too fast for Override.
pub const ETCS_REASON_TOO_FAST_FOR_OVERRIDE: etcs_reason = 88;
/// 5.11.2.2 S120: the RBC has not recognised the exit from Trip.
pub const ETCS_REASON_TRIP_EXIT_AWAITED: etcs_reason = 89;
/// 5.11.2.2 S130: the RBC has not revoked every emergency stop.
pub const ETCS_REASON_EMERGENCY_STOP_NOT_REVOKED: etcs_reason = 90;
/// 4.7.2.1.2: the driver is not asked for that.
pub const ETCS_REASON_NOT_ASKED_FOR: etcs_reason = 91;
/// 4.4.5.1.1: a rule had more consequences than the kernel holds.
pub const ETCS_REASON_EFFECTS_LOST: etcs_reason = 92;
/// 3.20.1.2: one event gave more juridical records than the kernel holds.
pub const ETCS_REASON_RECORDS_LOST: etcs_reason = 93;
/// 4.4.5.1.1: the clock has run backwards, so no timer can be trusted.
pub const ETCS_REASON_CLOCK_RAN_BACKWARDS: etcs_reason = 94;
/// 4.4.5.1.1: the consequences of an event have not come to an end.
pub const ETCS_REASON_EVENT_NOT_SETTLED: etcs_reason = 95;
/// 3.18.4.2: the driver has selected the level.
pub const ETCS_REASON_LEVEL_SELECTED: etcs_reason = 96;
/// 5.10.1.5: the front end has passed the announced level border.
pub const ETCS_REASON_LEVEL_BORDER_PASSED: etcs_reason = 97;
/// 5.10.1.4: trackside has ordered the level with immediate effect.
pub const ETCS_REASON_LEVEL_ORDERED: etcs_reason = 98;
/// 3.18.4.2.5: that level is not in the list of supported levels.
pub const ETCS_REASON_LEVEL_NOT_SUPPORTED: etcs_reason = 99;
/// 5.10.4.2: the driver has not acknowledged the level transition.
pub const ETCS_REASON_LEVEL_NOT_ACKNOWLEDGED: etcs_reason = 100;
/// 4.8.3.2: no transition to that National System is announced.
pub const ETCS_REASON_STM_NOT_ANNOUNCED: etcs_reason = 101;
/// 4.4.3.3.1: the driver has isolated the on-board: condition 1 of 4.6.3.
pub const ETCS_REASON_ISOLATED: etcs_reason = 102;
/// 4.4.6.1.7: a desk of the sleeping engine is open: condition 2 of 4.6.3.
pub const ETCS_REASON_DESK_OPENED_WHILE_SLEEPING: etcs_reason = 103;
/// 4.4.6.1.8: sleeping is no longer requested, and the train stands: condition 3 of 4.6.3.
pub const ETCS_REASON_SLEEPING_ENDED: etcs_reason = 104;
/// 4.4.7.1.2: the on-board is powered: condition 4 of 4.6.3.
pub const ETCS_REASON_POWERED: etcs_reason = 105;
/// 5.6.2.2 A050: the driver has selected Shunting: condition 5 of 4.6.3.
pub const ETCS_REASON_SH_SELECTED: etcs_reason = 106;
/// 5.6.2.2 A050: the RBC has granted the driver's request for Shunting: condition 6 of 4.6.3.
pub const ETCS_REASON_SH_GRANTED: etcs_reason = 107;
/// 4.4.14.1.1: the driver has acknowledged the trip: condition 7 of 4.6.3.
pub const ETCS_REASON_TRIP_ACKNOWLEDGED: etcs_reason = 108;
/// 5.4.3.2 S24: the driver has acknowledged Staff Responsible: condition 8 of 4.6.3.
pub const ETCS_REASON_SR_ACKNOWLEDGED_AT_START: etcs_reason = 109;
/// 5.11.2.2 S160: the driver has acknowledged Staff Responsible: condition 8 of 4.6.3.
pub const ETCS_REASON_SR_ACKNOWLEDGED_AFTER_TRIP: etcs_reason = 110;
/// 5.4.3.2 S21: Train Data and an authority with its profiles are on board: condition 10 of 4.6.3.
pub const ETCS_REASON_AUTHORITY_AT_START: etcs_reason = 111;
/// 4.4.5.1.1: the equipment has a fault that affects safety: condition 13 of 4.6.3.
pub const ETCS_REASON_SAFETY_FAULT: etcs_reason = 112;
/// 4.4.6.1.5: sleeping is requested, with the desks closed and the train standing: condition 14 of 4.6.3.
pub const ETCS_REASON_SLEEPING_REQUESTED: etcs_reason = 113;
/// 5.9.3.6: the driver has acknowledged On Sight ahead of its area: condition 15 of 4.6.3.
pub const ETCS_REASON_OS_ACKNOWLEDGED_AHEAD: etcs_reason = 114;
/// 5.9.5.2: the driver has acknowledged On Sight inside its area: condition 15 of 4.6.3.
pub const ETCS_REASON_OS_ACKNOWLEDGED_INSIDE: etcs_reason = 115;
/// 4.6.3: the driver has selected the exit from Shunting: condition 19 of 4.6.3.
pub const ETCS_REASON_SH_EXITED: etcs_reason = 116;
/// 4.6.3: the level has changed to 0: condition 21 of 4.6.3.
pub const ETCS_REASON_LEVEL_0_ENTERED: etcs_reason = 117;
/// 4.4.20.1.9: a desk is open, and trackside has ordered shunting to stop then: condition 22 of 4.6.3.
pub const ETCS_REASON_SH_STOPPED_ON_DESK_OPENING: etcs_reason = 118;
/// 4.4.20.1.8: a desk is open, and shunting goes on: condition 23 of 4.6.3.
pub const ETCS_REASON_SH_RESUMED: etcs_reason = 119;
/// 4.4.9.1.2: level 1, 2 or 3 is entered with an authority and its profiles: condition 25 of 4.6.3.
pub const ETCS_REASON_LEVEL_ENTERED_WITH_AUTHORITY: etcs_reason = 120;
/// 4.4.20.1.6: the desks are closed, and the driver has chosen to continue shunting: condition 26 of 4.6.3.
pub const ETCS_REASON_SH_CONTINUED_PASSIVELY: etcs_reason = 121;
/// 4.4.20.1.6: the desks are closed, and the driver has not chosen to continue shunting: condition 27 of 4.6.3.
pub const ETCS_REASON_SH_NOT_CONTINUED: etcs_reason = 122;
/// 5.12.2.3: the desks are closed: condition 28 of 4.6.3.
pub const ETCS_REASON_DESK_CLOSED: etcs_reason = 123;
/// 4.4.4.1.1: the on-board has no power: condition 29 of 4.6.3.
pub const ETCS_REASON_POWER_LOST: etcs_reason = 124;
/// 4.4.20.1.6: the desks are closed, and passive shunting is not permitted: condition 30 of 4.6.3.
pub const ETCS_REASON_PASSIVE_SHUNTING_NOT_PERMITTED: etcs_reason = 125;
/// 4.4.9.1.2: an authority with its profiles is on board, and asks for no other mode: condition 31 of 4.6.3.
pub const ETCS_REASON_AUTHORITY_IN_LEVEL_2_OR_3: etcs_reason = 126;
/// 4.4.9.1.2: an authority with its profiles is on board, and asks for no other mode: condition 32 of 4.6.3.
pub const ETCS_REASON_AUTHORITY_IN_LEVEL_1: etcs_reason = 127;
/// 5.9.4.1: level 1, 2 or 3 is entered inside an On Sight area: condition 34 of 4.6.3.
pub const ETCS_REASON_LEVEL_ENTERED_IN_OS_AREA: etcs_reason = 128;
/// 5.6.2.2 A030: Shunting is selected during a trip of the National System: condition 35 of 4.6.3.
pub const ETCS_REASON_SH_SELECTED_IN_NATIONAL_TRIP: etcs_reason = 129;
/// 5.8.3.1 a: the driver has selected Override: condition 37 of 4.6.3.
pub const ETCS_REASON_OVERRIDE_SELECTED: etcs_reason = 130;
/// 4.6.3: level NTC is left during a trip of the National System: condition 38 of 4.6.3.
pub const ETCS_REASON_NTC_LEFT_IN_NATIONAL_TRIP: etcs_reason = 131;
/// 5.10.3.4.1: level 1 is entered from level 0 without an authority: condition 39 of 4.6.3.
pub const ETCS_REASON_NO_AUTHORITY_FROM_0_TO_1: etcs_reason = 132;
/// 5.10.3.2.3: level 2 or 3 is entered from level 0 without an authority: condition 39 of 4.6.3.
pub const ETCS_REASON_NO_AUTHORITY_FROM_0_TO_2_OR_3: etcs_reason = 133;
/// 5.10.3.8.1: level 1 is entered from level NTC without an authority: condition 39 of 4.6.3.
pub const ETCS_REASON_NO_AUTHORITY_FROM_NTC_TO_1: etcs_reason = 134;
/// 5.10.3.7.3: level 2 or 3 is entered from level NTC without an authority: condition 39 of 4.6.3.
pub const ETCS_REASON_NO_AUTHORITY_FROM_NTC_TO_2_OR_3: etcs_reason = 135;
/// 5.9.2: On Sight is ordered where the max safe front end already is: condition 40 of 4.6.3.
pub const ETCS_REASON_OS_ORDERED_HERE: etcs_reason = 136;
/// 5.9.3.7: the max safe front end has reached an On Sight area: condition 40 of 4.6.3.
pub const ETCS_REASON_OS_AREA_REACHED: etcs_reason = 137;
/// 5.8.3.1 c: level 1 is entered while Override is active: condition 44 of 4.6.3.
pub const ETCS_REASON_LEVEL_1_ENTERED_UNDER_OVERRIDE: etcs_reason = 138;
/// 5.8.3.1 c: level 2 or 3 is entered while Override is active: condition 45 of 4.6.3.
pub const ETCS_REASON_LEVEL_2_OR_3_ENTERED_UNDER_OVERRIDE: etcs_reason = 139;
/// 4.4.15.1.1.2: the driver has selected Non Leading, and the train permits it: condition 46 of 4.6.3.
pub const ETCS_REASON_NON_LEADING_SELECTED: etcs_reason = 140;
/// 4.4.15.1.1.3: non leading is no longer permitted, and the train stands: condition 47 of 4.6.3.
pub const ETCS_REASON_NON_LEADING_ENDED: etcs_reason = 141;
/// 5.7.3.5: the driver has acknowledged Shunting ahead of its area: condition 50 of 4.6.3.
pub const ETCS_REASON_SH_ACKNOWLEDGED_AHEAD: etcs_reason = 142;
/// 5.7.4.2: the driver has acknowledged Shunting inside its area: condition 50 of 4.6.3.
pub const ETCS_REASON_SH_ACKNOWLEDGED_INSIDE: etcs_reason = 143;
/// 5.7.2.3: Shunting is ordered where the max safe front end already is: condition 51 of 4.6.3.
pub const ETCS_REASON_SH_ORDERED_HERE: etcs_reason = 144;
/// 5.7.3.6: the max safe front end has reached a shunting area: condition 51 of 4.6.3.
pub const ETCS_REASON_SH_AREA_REACHED: etcs_reason = 145;
/// 4.6.3: the level has changed to NTC: condition 56 of 4.6.3.
pub const ETCS_REASON_LEVEL_NTC_ENTERED: etcs_reason = 146;
/// 5.4.3.2 S22: the driver has acknowledged the National System: condition 58 of 4.6.3.
pub const ETCS_REASON_SN_ACKNOWLEDGED: etcs_reason = 147;
/// 5.13.1.5: the driver has acknowledged Reversing: condition 59 of 4.6.3.
pub const ETCS_REASON_RV_ACKNOWLEDGED: etcs_reason = 148;
/// 5.4.3.2 S23: the driver has acknowledged Unfitted: condition 60 of 4.6.3.
pub const ETCS_REASON_UN_ACKNOWLEDGED: etcs_reason = 149;
/// 5.7.2.3: level 1, 2 or 3 is entered inside a shunting area: condition 61 of 4.6.3.
pub const ETCS_REASON_LEVEL_ENTERED_IN_SH_AREA: etcs_reason = 150;
/// 5.11.2.2 A145: the driver has acknowledged the trip in level 0: condition 62 of 4.6.3.
pub const ETCS_REASON_TRIP_ACKNOWLEDGED_IN_LEVEL_0: etcs_reason = 151;
/// 5.11.2.2 A150: the driver has acknowledged the trip in level NTC: condition 63 of 4.6.3.
pub const ETCS_REASON_TRIP_ACKNOWLEDGED_IN_LEVEL_NTC: etcs_reason = 152;
/// 3.11.6.4: level 1 is entered at a signal that orders a trip: condition 67 of 4.6.3.
pub const ETCS_REASON_LEVEL_ENTERED_AT_TRIP_ORDER: etcs_reason = 153;
/// 5.11.2.2 A140: the driver has acknowledged the trip, and no Train Data are valid: condition 68 of 4.6.3.
pub const ETCS_REASON_TRIP_ACKNOWLEDGED_WITHOUT_TRAIN_DATA: etcs_reason = 154;
/// 5.19.3.6: the driver has acknowledged Limited Supervision ahead of its area: condition 70 of 4.6.3.
pub const ETCS_REASON_LS_ACKNOWLEDGED_AHEAD: etcs_reason = 155;
/// 5.19.5.2: the driver has acknowledged Limited Supervision inside its area: condition 70 of 4.6.3.
pub const ETCS_REASON_LS_ACKNOWLEDGED_INSIDE: etcs_reason = 156;
/// 5.19.4.1: level 1, 2 or 3 is entered inside a Limited Supervision area: condition 71 of 4.6.3.
pub const ETCS_REASON_LEVEL_ENTERED_IN_LS_AREA: etcs_reason = 157;
/// 5.19.2: Limited Supervision is ordered where the max safe front end already is: condition 72 of 4.6.3.
pub const ETCS_REASON_LS_ORDERED_HERE: etcs_reason = 158;
/// 5.19.3.7: the max safe front end has reached a Limited Supervision area: condition 72 of 4.6.3.
pub const ETCS_REASON_LS_AREA_REACHED: etcs_reason = 159;
/// 5.9.1.1: the max safe front end is in an On Sight area: condition 73 of 4.6.3.
pub const ETCS_REASON_OS_FOLLOWS_LS: etcs_reason = 160;
/// 4.4.19.1.2: the max safe front end is in a Limited Supervision area: condition 74 of 4.6.3.
pub const ETCS_REASON_LS_FOLLOWS_OS: etcs_reason = 161;
/// 3.4.2.3.3.8: the balise group has been reported with different previous LRBGs.
pub const ETCS_REASON_ASSIGNMENT_AMBIGUOUS: etcs_reason = 162;
/// 4.4.5.1.1: an odometer reading is out of range, or its interval excludes its own estimate.
pub const ETCS_REASON_ODOMETRY_IMPOSSIBLE: etcs_reason = 163;
/// 3.6.4.4: no odometer reading has come within the time-out, and the train may be moving.
pub const ETCS_REASON_ODOMETRY_SILENT: etcs_reason = 164;
/// 3.6.4.4: the odometer's speed and distance have contradicted each other for the time-out.
pub const ETCS_REASON_ODOMETRY_CONTRADICTORY: etcs_reason = 165;
/// 3.18.3.3.1: the train moves while its Train Data are being entered.
pub const ETCS_REASON_MOVED_DURING_TRAIN_DATA_ENTRY: etcs_reason = 166;
/// 4.4.11.1.5.1: the train moves while the SR limits are being entered.
pub const ETCS_REASON_MOVED_DURING_SR_ENTRY: etcs_reason = 167;
/// 5.17.2.2 A1: the train has changed its Train Data.
pub const ETCS_REASON_TRAIN_DATA_CHANGED: etcs_reason = 168;
/// 5.17.2.2: the Train Data have changed while the train runs.
pub const ETCS_REASON_TRAIN_DATA_CHANGED_WHILE_RUNNING: etcs_reason = 169;
/// 4.7.2.1.2: no entry is open that the driver may cancel.
pub const ETCS_REASON_NO_ENTRY_TO_CANCEL: etcs_reason = 170;
/// 5.8.3.1.2: the train has passed the former EOA after Override has ended: condition 43 of 4.6.3.
pub const ETCS_REASON_FORMER_EOA_PASSED: etcs_reason = 171;
/// 5.7.2.4: the driver has not acknowledged Shunting.
pub const ETCS_REASON_SH_NOT_ACKNOWLEDGED: etcs_reason = 172;
/// 5.9.2.4: the driver has not acknowledged On Sight.
pub const ETCS_REASON_OS_NOT_ACKNOWLEDGED: etcs_reason = 173;
/// 5.19.2.4: the driver has not acknowledged Limited Supervision.
pub const ETCS_REASON_LS_NOT_ACKNOWLEDGED: etcs_reason = 174;
/// 4.4.11.1.5: the SR speed is above 600 km/h.
pub const ETCS_REASON_SR_SPEED_OUT_OF_RANGE: etcs_reason = 175;
/// 4.4.11.1.5: the SR distance is not from 0 to 100 km.
pub const ETCS_REASON_SR_DISTANCE_OUT_OF_RANGE: etcs_reason = 176;
/// 5.4.3.2 A29: no mobile terminal is registered to a radio network.
pub const ETCS_REASON_REGISTRATION_FAILED: etcs_reason = 177;
/// 5.4.3.2 A40: the RBC has rejected the train.
pub const ETCS_REASON_TRAIN_REJECTED: etcs_reason = 178;
/// 4.4.8.1.1 b: a balise group is passed that is not in the list for the shunting area: condition 52 of 4.6.3.
pub const ETCS_REASON_GROUP_NOT_IN_SH_LIST: etcs_reason = 179;
/// 4.4.8.1.1 c: a balise group orders a shunting movement to stop: condition 49 of 4.6.3.
pub const ETCS_REASON_STOP_IF_IN_SHUNTING: etcs_reason = 180;
/// 4.4.11.1.3 c: a balise group is passed that is not in the list for Staff Responsible: condition 36 of 4.6.3.
pub const ETCS_REASON_GROUP_NOT_IN_SR_LIST: etcs_reason = 181;
/// 4.4.11.1.3 d: a balise group orders a train in Staff Responsible to stop: condition 54 of 4.6.3.
pub const ETCS_REASON_STOP_IF_IN_SR: etcs_reason = 182;
/// 5.6.2.2 A220: the RBC has refused Shunting.
pub const ETCS_REASON_SHUNTING_REFUSED: etcs_reason = 183;
/// 5.6.2.2 S050: it answers no request for Shunting that is open.
pub const ETCS_REASON_SHUNTING_NOT_REQUESTED: etcs_reason = 184;
/// 4.4.8.1.6: Shunting is granted, but the train no longer stands.
pub const ETCS_REASON_SHUNTING_GRANTED_WHILE_RUNNING: etcs_reason = 185;
/// 5.4.3.2 S21: Staff Responsible is authorised before the driver has selected Start.
pub const ETCS_REASON_SR_NOT_REQUESTED: etcs_reason = 186;
/// 5.4.3.2 D33: it answers no Start of Mission position report that is open.
pub const ETCS_REASON_SOM_ANSWER_NOT_AWAITED: etcs_reason = 187;
/// 4.4.11.1.3.1 c: the loop gives no SR distance from the LRBG.
pub const ETCS_REASON_LOOP_DISTANCE_WITHOUT_LRBG: etcs_reason = 188;
/// 4.4.11.1.6.7: the main signal of this loop is passed.
pub const ETCS_REASON_LOOP_SIGNAL_PASSED: etcs_reason = 189;
/// 3.18.4.3: that is not the identity and number of an RBC.
pub const ETCS_REASON_RBC_CONTACT_OUT_OF_RANGE: etcs_reason = 190;
/// 3.5.6.7: no Mobile Terminal is registered to a radio network.
pub const ETCS_REASON_NOT_REGISTERED: etcs_reason = 191;
/// 3.5.3.13.1: no RBC identity and number are stored.
pub const ETCS_REASON_NO_RBC_STORED: etcs_reason = 192;
/// 3.5.3.5: the order to call is not meant for a sleeping engine.
pub const ETCS_REASON_NOT_FOR_SLEEPING_ENGINE: etcs_reason = 193;
/// 3.5.5.1: there is no session with the RBC or RIU that is named.
pub const ETCS_REASON_NO_SESSION_TO_TERMINATE: etcs_reason = 194;
/// 3.5.6: the configuration has no such Mobile Terminal.
pub const ETCS_REASON_TERMINAL_NOT_FITTED: etcs_reason = 195;
/// 4.5.2: no communication session is managed in this mode.
pub const ETCS_REASON_RADIO_NOT_ACTIVE: etcs_reason = 196;
/// 3.5.3.8: the system version of the RBC or RIU is not supported.
pub const ETCS_REASON_PEER_VERSION_INCOMPATIBLE: etcs_reason = 197;
/// 3.16.3.4.1: no safe message has come from the RBC within T_NVCONTACT.
pub const ETCS_REASON_RADIO_CONTACT_LOST: etcs_reason = 198;
/// 4.4.8.1.5.2: a handover is not announced to a shunting engine.
pub const ETCS_REASON_NO_HANDOVER_IN_SHUNTING: etcs_reason = 199;
/// 3.9.3.6: a session with the next RIU would need a second terminal.
pub const ETCS_REASON_NO_SECOND_SESSION: etcs_reason = 200;
/// 3.9.3.8: too many radio infill orders wait: this one is not stored.
pub const ETCS_REASON_TOO_MANY_INFILL_AREAS: etcs_reason = 201;
/// 3.5.2.1: there is no safe connection with the sender.
pub const ETCS_REASON_NO_CONNECTION: etcs_reason = 202;
/// 3.5.3: the session is not established yet.
pub const ETCS_REASON_SESSION_NOT_ESTABLISHED: etcs_reason = 203;
/// 3.5.5.6: the on-board has terminated the session.
pub const ETCS_REASON_SESSION_TERMINATING: etcs_reason = 204;
/// 3.5: this step of a session is not the one that is due.
pub const ETCS_REASON_SESSION_MESSAGE_UNEXPECTED: etcs_reason = 205;
/// 3.16.3.1.1: the radio message cannot be decoded.
pub const ETCS_REASON_MESSAGE_MALFORMED: etcs_reason = 206;
/// 3.17.3.2: the message is not read in its session's version.
pub const ETCS_REASON_MESSAGE_OF_OTHER_VERSION: etcs_reason = 207;
/// 8.5.3: this kind of trackside equipment does not send that.
pub const ETCS_REASON_MESSAGE_FROM_WRONG_SENDER: etcs_reason = 208;
/// 3.17.3.11: the message belongs to a higher system version.
pub const ETCS_REASON_MESSAGE_UNKNOWN: etcs_reason = 209;
/// 3.16.3.1.3.1: only an emergency stop may come as high priority data.
pub const ETCS_REASON_WRONG_PRIORITY: etcs_reason = 210;
/// 3.16.3.3.3: the time stamp is not later than the one before.
pub const ETCS_REASON_OUT_OF_SEQUENCE: etcs_reason = 211;
/// 3.6.2.2.2: the message refers to a group that is not a recent LRBG.
pub const ETCS_REASON_LRBG_NOT_REPORTED: etcs_reason = 212;
/// 3.6.2.2.2.3: the LRBG is "unknown", but the RBC knows the train's position.
pub const ETCS_REASON_LRBG_OMITTED: etcs_reason = 213;
/// 3.15.1.3.5: this RBC does not supervise the train.
pub const ETCS_REASON_RBC_NOT_RESPONSIBLE: etcs_reason = 214;
/// 3.16.3.5: one event gave more messages than are held: the last are lost.
pub const ETCS_REASON_TOO_MANY_MESSAGES: etcs_reason = 215;
/// 5.6.4.1.2: the RBC has not answered the request for shunting.
pub const ETCS_REASON_SHUNTING_REQUEST_UNANSWERED: etcs_reason = 216;
/// 3.18.3.4.1: these are not the Train Data that were last sent.
pub const ETCS_REASON_OTHER_TRAIN_DATA_ACKNOWLEDGED: etcs_reason = 217;
/// 5.4.3.2: no connection to the RBC could be set up.
pub const ETCS_REASON_CONNECTION_FAILED: etcs_reason = 218;
/// 3.5.3: the connection is not the one asked for, nor an RBC's call.
pub const ETCS_REASON_CONNECTION_UNWANTED: etcs_reason = 219;
/// 3.5.3.4: too many sessions wait for a terminal: this one is not opened.
pub const ETCS_REASON_TOO_MANY_SESSIONS: etcs_reason = 220;
/// 8.4.4.7: a message is not sent: a configured value is out of range.
pub const ETCS_REASON_MESSAGE_NOT_ENCODED: etcs_reason = 221;
/// 4.11: the retained record is cut short, so its data are unknown.
pub const ETCS_REASON_RETAINED_RECORD_CUT: etcs_reason = 222;
/// 4.11: the retained record fails its check, so its data are unknown.
pub const ETCS_REASON_RETAINED_RECORD_DAMAGED: etcs_reason = 223;
/// 4.11: the retained record is of a newer format, so its data are unknown.
pub const ETCS_REASON_RETAINED_RECORD_NEWER: etcs_reason = 224;
/// 4.11: the retained record holds a value that cannot be, so its data are unknown.
pub const ETCS_REASON_RETAINED_RECORD_OUT_OF_RANGE: etcs_reason = 225;
/// 3.13.7.2: the speed and gradient profiles are too detailed: some restrictions are lengthened.
pub const ETCS_REASON_SUPERVISION_FULL: etcs_reason = 226;
/// 3.13.10.2.6: the min safe front end has passed the end of authority.
pub const ETCS_REASON_EOA_OVERPASSED: etcs_reason = 227;
/// 3.13.10.2.6: the min safe front end has passed the limit of authority.
pub const ETCS_REASON_LOA_OVERPASSED: etcs_reason = 228;
/// 3.13.10.2.7: the min safe antenna position has passed the end of authority.
pub const ETCS_REASON_EOA_OVERPASSED_BY_ANTENNA: etcs_reason = 229;
/// 3.13.10.2.7: the min safe antenna position has passed the limit of authority.
pub const ETCS_REASON_LOA_OVERPASSED_BY_ANTENNA: etcs_reason = 230;
/// 4.4.11.1.3: the train has run farther than it may in Staff Responsible.
pub const ETCS_REASON_SR_DISTANCE_OVERPASSED: etcs_reason = 231;
/// 3.13.10.3.3: the speed is above the service brake intervention limit.
pub const ETCS_REASON_CEILING_SBI_EXCEEDED: etcs_reason = 232;
/// 3.13.10.3.3: the speed is above the emergency brake intervention limit.
pub const ETCS_REASON_CEILING_EBI_EXCEEDED: etcs_reason = 233;
/// 3.13.10.4.10: the train has exceeded the warning limit while approaching a target.
pub const ETCS_REASON_TARGET_WARNING_EXCEEDED: etcs_reason = 234;
/// 3.13.10.4.10: the train has exceeded the service brake intervention limit while approaching a target.
pub const ETCS_REASON_TARGET_SBI_EXCEEDED: etcs_reason = 235;
/// 3.13.10.4.10: the train has exceeded the emergency brake intervention limit while approaching a target.
pub const ETCS_REASON_TARGET_EBI_EXCEEDED: etcs_reason = 236;
/// 3.13.10.5.4: the speed is above the release speed.
pub const ETCS_REASON_RELEASE_SPEED_EXCEEDED: etcs_reason = 237;
/// 3.13.9.1.2: the train accelerates too hard under its release speed to stop at the supervised location.
pub const ETCS_REASON_SVL_ENDANGERED: etcs_reason = 238;
/// 3.14.2.4: the train has rolled against the position of the direction controller.
pub const ETCS_REASON_ROLLED_AWAY: etcs_reason = 239;
/// 3.14.3.2: the train has moved against the permitted direction.
pub const ETCS_REASON_MOVED_IN_REVERSE: etcs_reason = 240;
/// 3.14.4.2: the train has moved under standstill supervision.
pub const ETCS_REASON_MOVED_IN_STAND_BY: etcs_reason = 241;
/// 4.4.14.1.3: the train has run farther backwards than it may in Post Trip.
pub const ETCS_REASON_POST_TRIP_DISTANCE_OVERPASSED: etcs_reason = 242;
/// 3.15.4.8: the train has run farther backwards than it may in Reversing.
pub const ETCS_REASON_REVERSING_DISTANCE_OVERPASSED: etcs_reason = 243;
/// 3.8.6.1 b: the train is beyond the indication limit of the proposed authority.
pub const ETCS_REASON_SHORTENING_TOO_LATE: etcs_reason = 244;
/// 3.8.6.1 a: the proposed authority reaches beyond the stored one.
pub const ETCS_REASON_SHORTENING_EXTENDS: etcs_reason = 245;
/// Subset-040 4.3.2.1.1 a: too many sections: the authority ends at the first that is lost.
pub const ETCS_REASON_SECTION_STORE_FULL: etcs_reason = 246;
/// 3.11.6.4: the train has passed a signal at danger.
pub const ETCS_REASON_TRIP_ORDER: etcs_reason = 247;
/// 3.7.2.3: the authority is shortened to what the speed and gradient profiles now cover.
pub const ETCS_REASON_AUTHORITY_NO_LONGER_COVERED: etcs_reason = 248;
/// 3.8.4.1.2: the End Section timer has expired: the authority ends at the train.
pub const ETCS_REASON_END_SECTION_TIMED_OUT: etcs_reason = 249;
/// 3.8.4.2.2: a Section timer has expired: the authority ends where that section begins.
pub const ETCS_REASON_SECTION_TIMED_OUT: etcs_reason = 250;
/// 3.8.4.3.2: the speed at the Limit of Authority has timed out and is now zero.
pub const ETCS_REASON_LOA_SPEED_TIMED_OUT: etcs_reason = 251;
/// 3.8.4.4.2: the overlap is no longer available.
pub const ETCS_REASON_OVERLAP_TIMED_OUT: etcs_reason = 252;
/// 3.7.2.3: the speed and gradient profiles do not cover the authority.
pub const ETCS_REASON_AUTHORITY_NOT_COVERED: etcs_reason = 253;
/// 3.10.2.4: an emergency stop has not been revoked.
pub const ETCS_REASON_AUTHORITY_DURING_EMERGENCY_STOP: etcs_reason = 254;
/// 3.8.5.1 b: the authority ends in rear of the main signal that the infill refers to.
pub const ETCS_REASON_INFILL_BEYOND_AUTHORITY: etcs_reason = 255;
/// 3.12.3.4.7: a text was not acknowledged in time.
pub const ETCS_REASON_TEXT_NOT_ACKNOWLEDGED: etcs_reason = 256;
/// 3.12.3.4.7: a text that commands the emergency brake was not acknowledged in time.
pub const ETCS_REASON_URGENT_TEXT_NOT_ACKNOWLEDGED: etcs_reason = 257;
/// 3.18.4.6.2.1: the national values do not let the driver change the adhesion.
pub const ETCS_REASON_ADHESION_NOT_SELECTABLE: etcs_reason = 258;
/// Subset-040 4.3.2.1.1 d: too many changes of static speed: the lowest of the last ones applies.
pub const ETCS_REASON_STATIC_SPEED_STORE_FULL: etcs_reason = 259;
/// Subset-040 4.3.2.1.1 e: too many TSRs: two are joined at the lower speed and cannot be revoked.
pub const ETCS_REASON_TSR_STORE_FULL: etcs_reason = 260;
/// Subset-040 4.3.2.1.1 f: too many changes of gradient: the most downhill of the last ones applies.
pub const ETCS_REASON_GRADIENT_STORE_FULL: etcs_reason = 261;
/// Subset-040 4.3.2.1.1 l: too many track conditions: the train must stop in rear of the first that is lost.
pub const ETCS_REASON_CONDITION_STORE_FULL: etcs_reason = 262;
/// Subset-040 4.3.2.1.1 o: too many axle load restrictions: two are joined at the lower speed.
pub const ETCS_REASON_AXLE_LOAD_STORE_FULL: etcs_reason = 263;
/// Subset-040 4.3.2.1.1 q: too many areas of slippery rail: two are joined.
pub const ETCS_REASON_ADHESION_STORE_FULL: etcs_reason = 264;
/// Subset-040 4.3.2.1.1 s: too many permitted braking distances: two are joined at the shorter.
pub const ETCS_REASON_BRAKING_DISTANCE_STORE_FULL: etcs_reason = 265;
/// Subset-040 4.3.2.1.1 t: too many platforms: the farthest are lost.
pub const ETCS_REASON_PLATFORM_STORE_FULL: etcs_reason = 266;
/// Subset-040 4.3.2.1.1 v: too many level crossings: the train must stop in rear of the farthest.
pub const ETCS_REASON_CROSSING_STORE_FULL: etcs_reason = 267;
/// 3.11.6.2: too many signalling related speed restrictions: two are joined at the lower speed.
pub const ETCS_REASON_SIGNALLING_SPEED_STORE_FULL: etcs_reason = 268;
/// Subset-040 4.3.2.1.1 c: too many mode profile areas: the authority ends at the first that is lost.
pub const ETCS_REASON_MODE_PROFILE_STORE_FULL: etcs_reason = 269;
/// 3.13.2.3.7: too many steps of a correction factor: the lowest of the last ones applies.
pub const ETCS_REASON_CORRECTION_STEPS_FULL: etcs_reason = 270;
/// 3.8.5.2.2: linking has not announced a group with repositioning information.
pub const ETCS_REASON_REPOSITIONING_NOT_ANNOUNCED: etcs_reason = 271;
/// 3.8.5.2: no authority is stored, or the on-board has withdrawn it.
pub const ETCS_REASON_NOTHING_TO_REPOSITION: etcs_reason = 272;
/// 3.10.2.2: the min safe front end has passed the location of the conditional emergency stop.
pub const ETCS_REASON_EMERGENCY_STOP_PASSED: etcs_reason = 273;
/// 3.10.2.6: a conditional emergency stop is accepted.
pub const ETCS_REASON_CONDITIONAL_EMERGENCY_STOP: etcs_reason = 274;
/// 3.10.2.3: the RBC has ordered an unconditional emergency stop.
pub const ETCS_REASON_UNCONDITIONAL_EMERGENCY_STOP: etcs_reason = 275;
/// 3.7.1.1 b: there is no authority that the mode profile could belong to.
pub const ETCS_REASON_MODE_PROFILE_WITHOUT_AUTHORITY: etcs_reason = 276;
/// 3.11.5.13: the RBC has inhibited revocable TSRs from balises.
pub const ETCS_REASON_REVOCABLE_TSR_INHIBITED: etcs_reason = 277;
/// 3.12.3.5.3: a text with this identity has not been acknowledged yet.
pub const ETCS_REASON_TEXT_IDENTITY_IN_USE: etcs_reason = 278;
/// Subset-040 4.3.2.1.1 h: too many texts: the oldest that needs no acknowledgement is deleted.
pub const ETCS_REASON_TEXT_STORE_FULL: etcs_reason = 279;
/// Subset-040 4.3.2.1.1 h: too many texts await acknowledgement: the new one is lost.
pub const ETCS_REASON_TEXT_LOST: etcs_reason = 280;
/// 4.6.3: the train's front is in rear of the start of the speed or gradient profile.
pub const ETCS_REASON_IN_REAR_OF_TRACK_DESCRIPTION: etcs_reason = 281;
/// 3.18.2.5: national values that are not valid in this country have fallen back on their defaults.
pub const ETCS_REASON_NATIONAL_VALUES_OF_ANOTHER_COUNTRY: etcs_reason = 282;
/// 3.18.3.2 b: the train length is out of range.
pub const ETCS_REASON_TRAIN_LENGTH_OUT_OF_RANGE: etcs_reason = 283;
/// 3.18.3.2 d: the maximum train speed is out of range.
pub const ETCS_REASON_TRAIN_MAX_SPEED_OUT_OF_RANGE: etcs_reason = 284;
/// 3.13.3.2.1: the brake percentage is out of range.
pub const ETCS_REASON_BRAKE_PERCENTAGE_OUT_OF_RANGE: etcs_reason = 285;
/// 3.18.3.2 c: a traction or brake parameter is out of range.
pub const ETCS_REASON_BRAKE_PARAMETER_OUT_OF_RANGE: etcs_reason = 286;
/// 7.5.1.92: a train running number has one to eight digits.
pub const ETCS_REASON_RUNNING_NUMBER_MALFORMED: etcs_reason = 287;
/// 3.18.4.1: a driver ID has one to sixteen letters or digits.
pub const ETCS_REASON_DRIVER_ID_MALFORMED: etcs_reason = 288;
/// 4.4.4.1.1: the on-board has no power.
pub const ETCS_REASON_UNPOWERED: etcs_reason = 289;
/// 4.4.4: the on-board is powered already.
pub const ETCS_REASON_ALREADY_POWERED: etcs_reason = 290;
/// 3.18.3.3: no Train Data are stored that could still be right.
pub const ETCS_REASON_NO_TRAIN_DATA_TO_REVALIDATE: etcs_reason = 291;
/// 5.17.2.2 S0: this mode takes no Train Data from the train.
pub const ETCS_REASON_TRAIN_DATA_NOT_TAKEN: etcs_reason = 292;
/// 3.18.3.2 g: there are over 31 traction systems, or NID_CTRACTION is over 1023.
pub const ETCS_REASON_TRACTION_SYSTEMS_OUT_OF_RANGE: etcs_reason = 293;
/// 4.8.3: this information is not accepted until every emergency stop is revoked.
pub const ETCS_REASON_NOT_DURING_EMERGENCY_STOP: etcs_reason = 294;
/// 4.8.3: the order is to call the RBC that a handover leads to.
pub const ETCS_REASON_RBC_OF_HANDOVER: etcs_reason = 295;
/// 4.8.4: the message has no Limited Supervision area that holds the max safe front end.
pub const ETCS_REASON_NOT_INSIDE_LS_AREA: etcs_reason = 296;
/// 5.8.2.1 c: the driver can do that only with a train running number.
pub const ETCS_REASON_ONLY_WITH_RUNNING_NUMBER: etcs_reason = 297;
/// A.3.11: the driver enters speeds in steps of 5 km/h and distances in whole metres.
pub const ETCS_REASON_ENTRY_NOT_IN_STEPS: etcs_reason = 298;
/// 3.5.3.1: only the on-board initiates a session.
pub const ETCS_REASON_RBC_MAY_NOT_CALL: etcs_reason = 299;
/// 3.6.2.3.1: the infill has no packet 136 for this direction.
pub const ETCS_REASON_INFILL_WITHOUT_REFERENCE: etcs_reason = 300;
