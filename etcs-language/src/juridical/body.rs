//! What follows the header in each message (4.2.4).

use super::payload::Counted;
use super::qualifiers::*;
use super::variables::{D_SR, NID_OPERATIONAL, *};
use super::{Payload, Symbols, TABLES, TrainData};
use crate::wire::macros::choices;
use crate::wire::prelude::*;

choices! {
    /// NID_MESSAGE, and the complementary variables of that message (4.2.1.1). Message N is
    /// defined in 4.2.4.N, and message 255 in 4.2.4.45.
    #[non_exhaustive]
    pub enum Body<'a> {
        General "General message" = 1,
        TrainData(data: TrainData<'a> = TrainData<'a>) "Train data" = 2,
        EmergencyBrakeCommandState(m_brake_command_state: bool = M_BRAKE_COMMAND_STATE)
            "Emergency brake command state" = 3,
        ServiceBrakeCommandState(m_brake_command_state: bool = M_BRAKE_COMMAND_STATE)
            "Service brake command state" = 4,
        MessageToRiu(message: RiuMessage<'a> = RiuMessage<'a>) "Message to radio infill unit" = 5,
        TelegramFromBalise(telegram: Payload<'a> = Payload<'a>) "Telegram from balise" = 6,
        MessageFromLoop(message: Payload<'a> = Payload<'a>) "Message from Euroloop" = 7,
        MessageFromRiu(message: RiuMessage<'a> = RiuMessage<'a>)
            "Message from radio infill unit" = 8,
        MessageFromRbc(message: RbcMessage<'a> = RbcMessage<'a>) "Message from RBC" = 9,
        MessageToRbc(message: RbcMessage<'a> = RbcMessage<'a>) "Message to RBC" = 10,
        DriversAction(m_driver_action: DriverAction = M_DRIVER_ACTION) "Driver's actions" = 11,
        BaliseGroupError(error: BaliseGroupError = BaliseGroupError) "Balise group error" = 12,
        RadioError(error: RadioError = RadioError) "Radio error" = 13,
        StmInformation(information: StmInformation<'a> = StmInformation<'a>) "STM information" = 14,
        ColdMovement(m_cold_mvt: ColdMovement = M_COLD_MVT)
            "Information from cold movement detector" = 15,
        StartFixedText(q_text: QText = Q_TEXT) "Start displaying fixed text message" = 16,
        StopFixedText(q_text: QText = Q_TEXT) "Stop displaying fixed text message" = 17,
        StartPlainText(x_text: Text<'a> = Text<'a>) "Start displaying plain text message" = 18,
        StopPlainText(x_text: Text<'a> = Text<'a>) "Stop displaying plain text message" = 19,
        Monitoring(information: Monitoring = Monitoring)
            "Speed and distance monitoring information" = 20,
        SymbolStatus(dmi_symb_status: Symbols = Symbols) "DMI symbol status" = 21,
        SoundStatus(dmi_sound_status: Sounds = DMI_SOUND_STATUS) "DMI sound status" = 22,
        SystemStatus(system_status_message: StatusMessages = SYSTEM_STATUS_MESSAGE)
            "DMI system status message" = 23,
        AdditionalData(data: AdditionalData = AdditionalData) "Additional data" = 24,
        SrLimits(limits: SrLimits = SrLimits) "SR speed/distance entered by the driver" = 25,
        NtcSelected(nid_ntc: u8 = NID_NTC) "NTC selected" = 26,
        SafetyCriticalFault "Safety critical fault in mode SL, NL or PS" = 27,
        CoverSet(cover: CoverSet = CoverSet) "Virtual balise cover set by the driver" = 28,
        CoverRemoved(cover: CoverRemoved = CoverRemoved)
            "Virtual balise cover removed by the driver" = 29,
        SleepingInput(m_sleeping: bool = M_SLEEPING) "Sleeping input" = 30,
        PassiveShuntingInput(m_passive_shunting: bool = M_PASSIVE_SHUNTING)
            "Passive shunting input" = 31,
        NonLeadingInput(m_non_leading: bool = M_NON_LEADING) "Non leading input" = 32,
        RegenerativeBrakeStatus(m_rb_status: bool = M_RB_STATUS) "Regenerative brake status" = 33,
        MagneticShoeBrakeStatus(m_msb_status: MagneticShoeStatus = M_MSB_STATUS)
            "Magnetic shoe brake status" = 34,
        EddyCurrentBrakeStatus(m_ecb_status: bool = M_ECB_STATUS) "Eddy current brake status" = 35,
        ElectroPneumaticBrakeStatus(m_ep_status: bool = M_EP_STATUS)
            "Electro pneumatic brake status" = 36,
        AdditionalBrakeStatus(m_ab_status: bool = M_AB_STATUS) "Additional brake status" = 37,
        CabStatus(status: CabStatus = CabStatus) "Cab status" = 38,
        DirectionController(m_direction_controller: DirectionController = M_DIRECTION_CONTROLLER)
            "Direction controller position" = 39,
        TractionStatus(m_traction_status: bool = M_TRACTION_STATUS) "Traction status" = 40,
        TrainDataEntry(m_train_data_entry: TrainDataEntry = M_TRAIN_DATA_ENTRY)
            "Type of train data" = 41,
        NationalSystemIsolation(state: NationalSystemIsolation = NationalSystemIsolation)
            "National system isolation" = 42,
        TractionCutOffCommandState(m_tco_command_state: bool = M_TCO_COMMAND_STATE)
            "Traction cut off command state" = 43,
        Lssma(v_lssma: OrNone<Speed> = V_LSSMA)
            "Lowest supervised speed within the movement authority" = 44,
        Proprietary(data: Payload<'a> = Payload<'a>)
            "ETCS on-board proprietary juridical data" = 255,
    }

    /// NID_STMEVENT, and what follows it (4.2.4.14).
    pub enum StmEvent<'a> {
        Disconnection(request: StmDisconnection = StmDisconnection) "disconnection" = 0,
        StatusMessage(stm_system_status_message: StmStatusMessages = STM_SYSTEM_STATUS_MESSAGE)
            "system status message" = 1,
        Packet(packet: StmPacket<'a> = StmPacket<'a>) "packet" = 2,
    }

    /// Q_RBCENTRY, and what follows it (4.2.4.24).
    pub enum RbcEntry {
        LastKnown "last known RBC" = 0,
        ShortNumber "short number" = 1,
        Entered(rbc: EnteredRbc = EnteredRbc) "entered" = 2,
    }
}

groups! {
    /// Messages 5 and 8 (4.2.4.5, 4.2.4.8).
    pub struct RiuMessage<'a> {
        nid_c: u16 = NID_C,
        nid_riu: u16 = NID_RIU,
        /// What was sent or received.
        message: Payload<'a>,
    }

    /// Messages 9 and 10 (4.2.4.9, 4.2.4.10).
    pub struct RbcMessage<'a> {
        nid_c: u16 = NID_C,
        nid_rbc: u16 = NID_RBC,
        /// What was sent or received.
        message: Payload<'a>,
    }

    /// Message 12 (4.2.4.12).
    pub struct BaliseGroupError {
        nid_c: u16 = NID_C,
        nid_errorbg: OrUnknown<u16> = NID_ERRORBG,
        m_error: MError = AsVersion2<M_ERROR>,
    }

    /// Message 13 (4.2.4.13).
    pub struct RadioError {
        nid_c: u16 = NID_C,
        nid_rbc: u16 = NID_RBC,
        m_error: MError = AsVersion2<M_ERROR>,
    }

    /// Message 14 (4.2.4.14).
    pub struct StmInformation<'a> {
        /// 255 stands for all that are connected.
        nid_stmx: u8 = NID_STMX,
        nid_stmevent: StmEvent<'a> = Choice<NID_STMEVENT, StmEvent<'a>>,
    }

    /// A request to disconnect an STM.
    pub struct StmDisconnection {
        m_discsender: DisconnectionSender = M_DISCSENDER,
        m_disctype: DisconnectionType = M_DISCTYPE,
        m_discreason: u8 = M_DISCREASON,
    }

    /// A packet of Subset-058.
    pub struct StmPacket<'a> {
        nid_stmpacket: StmPacketKind = NID_STMPACKET,
        /// Its variables after L_PACKET.
        data: OtherData<'a> = Counted<L_STMPACKET>,
    }

    /// Message 20 (4.2.4.20).
    pub struct Monitoring {
        m_sdmtype: MonitoringType = M_SDMTYPE,
        m_sdmsupstat: SupervisionStatus = M_SDMSUPSTAT,
        v_perm: OrNone<Speed> = V_PERM,
        v_sbi: OrNone<Speed> = V_SBI,
        v_target: OrNone<Speed> = V_TARGET,
        d_target: OrNone<Distance> = D_TARGET,
        v_release: OrNone<Speed> = V_RELEASE,
    }

    /// Message 24 (4.2.4.24).
    pub struct AdditionalData {
        m_adhesion: MAdhesion = M_ADHESION,
        nid_mn: NetworkId = NID_MN,
        q_rbcentry: RbcEntry = Choice<Q_RBCENTRY, RbcEntry>,
        nid_operational: OrUnknown<TrainRunningNumberDigits> = NID_OPERATIONAL,
    }

    /// The RBC that the driver has entered.
    pub struct EnteredRbc {
        nid_c: u16 = NID_C,
        nid_rbc: u16 = NID_RBC,
        nid_radio: OrShortNumber<RadioNumber> = NID_RADIO,
    }

    /// Message 25 (4.2.4.25).
    pub struct SrLimits {
        d_sr: Distance = D_SR,
        v_sr: Speed = V_SR,
    }

    /// Message 28 (4.2.4.28).
    pub struct CoverSet {
        nid_vbcmk: u8 = NID_VBCMK,
        nid_c: u16 = NID_C,
        t_vbc: Days = T_VBC,
    }

    /// Message 29 (4.2.4.29).
    pub struct CoverRemoved {
        nid_c: u16 = NID_C,
        nid_vbcmk: u8 = NID_VBCMK,
    }

    /// Message 38 (4.2.4.38).
    pub struct CabStatus {
        m_cab_a_status: bool = M_CAB_A_STATUS,
        m_cab_b_status: Option<bool> = If<Q_CAB_B, M_CAB_B_STATUS>,
    }

    /// Message 42 (4.2.4.42).
    pub struct NationalSystemIsolation {
        nid_ntc: u8 = NID_NTC,
        m_national_system_isolation: Isolation = M_NATIONAL_SYSTEM_ISOLATION,
    }
}

impl Body<'_> {
    /// The message's number.
    pub fn nid_message(&self) -> u8 {
        // Every message exists in every version.
        self.raw(TABLES).unwrap_or_default() as u8
    }
}
