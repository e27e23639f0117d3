//! The kinds of action.

/// What an action is: one of `ETCS_ACTION_*`. Each names the members of `etcs_action` that it sets.
pub type etcs_action_kind = u32;
/// The command to `brake` is `applied` from now on, or has ended, for `reason` (3.14.1).
pub const ETCS_ACTION_BRAKE: etcs_action_kind = 1;
/// The traction cut-off is `applied` from now on, or has ended, for `reason`.
pub const ETCS_ACTION_TRACTION_CUT_OFF: etcs_action_kind = 2;
/// The `mode` has been entered, for `reason`.
pub const ETCS_ACTION_MODE: etcs_action_kind = 3;
/// The `level` has been entered, for `reason`.
pub const ETCS_ACTION_LEVEL: etcs_action_kind = 4;
/// The `group` has become the LRBG.
pub const ETCS_ACTION_LRBG: etcs_action_kind = 5;
/// The `subject` is not used, for `reason`.
pub const ETCS_ACTION_REJECTED: etcs_action_kind = 6;
/// A store was full, and the kernel has taken the safe reaction that `reason` names.
pub const ETCS_ACTION_OVERFLOW: etcs_action_kind = 7;
/// Register `terminal` to `network`, and keep trying.
pub const ETCS_ACTION_REGISTER: etcs_action_kind = 8;
/// Try once to connect `terminal` to `number`. The `peer` must answer, or any RBC if its kind is 0.
pub const ETCS_ACTION_CONNECT: etcs_action_kind = 9;
/// Release the connection of `terminal`, or give up setting it up.
pub const ETCS_ACTION_DISCONNECT: etcs_action_kind = 10;
/// Send the message `bytes` to `peer`. It is of `m_version`, and `nid` is its NID_MESSAGE.
pub const ETCS_ACTION_SEND: etcs_action_kind = 11;
/// Ask the driver for `request`.
pub const ETCS_ACTION_REQUEST: etcs_action_kind = 12;
/// Tell the driver of `reason`.
pub const ETCS_ACTION_INFORM: etcs_action_kind = 13;
/// Give `order` to the train's equipment (3.12.1).
pub const ETCS_ACTION_TRAIN: etcs_action_kind = 14;
/// Pass on packet 44: `q_dir`, NID_XUSER in `nid`, the NID_NTC of `level` if it is for a National
/// System, and `bit_count` bits in `bytes` (3.15.6.5).
pub const ETCS_ACTION_FORWARD: etcs_action_kind = 15;
/// Store `bytes` in place of the last retained record.
pub const ETCS_ACTION_RETAIN: etcs_action_kind = 16;
/// Pass the message `nid` of Subset-027 to the recording device: `etcs_kernel_record` gives its
/// bytes.
pub const ETCS_ACTION_RECORD: etcs_action_kind = 17;
