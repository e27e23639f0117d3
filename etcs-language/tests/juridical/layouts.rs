//! Every message, typed and as the rows of its table.

use etcs_language::List;
use etcs_language::bitvec::prelude::*;
use etcs_language::juridical::*;
use etcs_language::to_track::{NationalSystem, TractionSystem};
use etcs_language::values::*;

use crate::rows::{Rows, assert_is, encoded};

const fn kmh(kmh: u16) -> Speed {
    Speed::from_kmh(kmh)
}

const fn ms(milliseconds: u32) -> Milliseconds {
    Milliseconds::from_milliseconds(milliseconds)
}

/// Clauses: Subset-027 4.2.2.2, Subset-027 4.2.4.1, Subset-027 4.2.4.27
#[test]
fn the_header_alone_takes_39_bytes() {
    assert_is(1, Body::General, "");
    assert_is(27, Body::SafetyCriticalFault, "");
    assert_eq!(encoded(&Body::General).unwrap().len(), MIN_BYTES);
    // 00000001 00000100111 0011000 0010 11101 10111 …
    assert_eq!(encoded(&Body::General).unwrap()[..5], [0x01, 0x04, 0xE6, 0x0B, 0xB7]);
}

#[test]
fn a_state_or_an_input_is_one_bit() {
    for (state, bit) in [(false, 0), (true, 1)] {
        for (nid, body, name) in [
            (3, Body::EmergencyBrakeCommandState(state), "M_BRAKE_COMMAND_STATE"),
            (4, Body::ServiceBrakeCommandState(state), "M_BRAKE_COMMAND_STATE"),
            (30, Body::SleepingInput(state), "M_SLEEPING"),
            (31, Body::PassiveShuntingInput(state), "M_PASSIVE_SHUNTING"),
            (32, Body::NonLeadingInput(state), "M_NON_LEADING"),
            (33, Body::RegenerativeBrakeStatus(state), "M_RB_STATUS"),
            (35, Body::EddyCurrentBrakeStatus(state), "M_ECB_STATUS"),
            (36, Body::ElectroPneumaticBrakeStatus(state), "M_EP_STATUS"),
            (37, Body::AdditionalBrakeStatus(state), "M_AB_STATUS"),
            (40, Body::TractionStatus(state), "M_TRACTION_STATUS"),
            (43, Body::TractionCutOffCommandState(state), "M_TCO_COMMAND_STATE"),
        ] {
            assert_is(nid, body, &format!("{name}:1={bit}"));
        }
    }
    assert_is(34, Body::MagneticShoeBrakeStatus(MagneticShoeStatus::Active), "M_MSB_STATUS:1=0");
    let state =
        NationalSystemIsolation { nid_ntc: 20, m_national_system_isolation: Isolation::Isolated };
    let rows = "NID_NTC:8=20 M_NATIONAL_SYSTEM_ISOLATION:1=0";
    assert_is(42, Body::NationalSystemIsolation(state), rows);
}

#[test]
fn messages_of_one_variable() {
    assert_is(11, Body::DriversAction(DriverAction::Start), "M_DRIVER_ACTION:8=19");
    assert_is(11, Body::DriversAction(DriverAction::ScrollDown), "M_DRIVER_ACTION:8=42");
    assert_is(15, Body::ColdMovement(ColdMovement::NotAvailable), "M_COLD_MVT:2=2");
    assert_is(16, Body::StartFixedText(QText::Acknowledgement), "Q_TEXT:8=1");
    assert_is(17, Body::StopFixedText(QText::LevelCrossingNotProtected), "Q_TEXT:8=0");
    assert_is(18, Body::StartPlainText("Hä".into()), "L_TEXT:8=2 X_TEXT:8=72 X_TEXT:8=228");
    assert_is(19, Body::StopPlainText("".into()), "L_TEXT:8=0");
    let symbols = Symbols::named("LE01").unwrap() | Symbols::named("LS01").unwrap();
    assert_is(21, Body::SymbolStatus(symbols), "DMI_SYMB_STATUS:87=0x4000000000000000000001");
    assert_is(22, Body::SoundStatus(Sounds::WARNING), "DMI_SOUND_STATUS:3=4");
    let shown = StatusMessages::BALISE_READ_ERROR | StatusMessages::REGISTRATION_FAILED;
    assert_is(23, Body::SystemStatus(shown), "SYSTEM_STATUS_MESSAGE:23=0x400001");
    assert_is(26, Body::NtcSelected(45), "NID_NTC:8=45");
    let backward = Body::DirectionController(DirectionController::Backward);
    assert_is(39, backward, "M_DIRECTION_CONTROLLER:2=1");
    assert_is(41, Body::TrainDataEntry(TrainDataEntry::Switchable), "M_TRAIN_DATA_ENTRY:2=2");
    assert_is(44, Body::Lssma(kmh(37).into()), "V_LSSMA:10=37");
    assert_is(44, Body::Lssma(OrNone::None), "V_LSSMA:10=1023");
}

/// Clauses: Subset-027 4.2.4.5, Subset-027 4.2.4.6, Subset-027 4.2.4.7, Subset-027 4.2.4.8
/// Clauses: Subset-027 4.2.4.9, Subset-027 4.2.4.10, Subset-027 4.2.4.45
#[test]
fn bytes_follow_the_last_variable_at_once() {
    let (message, data) = (Payload::new(&[0xC3, 0x01]), "OTHER_DATA:8=0xC3 OTHER_DATA:8=1");
    let riu = RiuMessage { nid_c: 1023, nid_riu: 9, message };
    let rbc = RbcMessage { nid_c: 5, nid_rbc: 16_382, message };
    assert_is(5, Body::MessageToRiu(riu), &format!("NID_C:10=1023 NID_RIU:14=9 {data}"));
    assert_is(6, Body::TelegramFromBalise(message), data);
    assert_is(7, Body::MessageFromLoop(message), data);
    assert_is(8, Body::MessageFromRiu(riu), &format!("NID_C:10=1023 NID_RIU:14=9 {data}"));
    assert_is(9, Body::MessageFromRbc(rbc), &format!("NID_C:10=5 NID_RBC:14=16382 {data}"));
    assert_is(10, Body::MessageToRbc(rbc), &format!("NID_C:10=5 NID_RBC:14=16382 {data}"));
    assert_is(255, Body::Proprietary(message), data);
}

#[test]
fn any_bytes_come_back_whole() {
    for length in (0..20).chain([1023, MAX_BYTES - MIN_BYTES]) {
        for fill in [0, 0xFF, 0xA5] {
            let given = vec![fill; length];
            let bytes = encoded(&Body::TelegramFromBalise(Payload::new(&given))).unwrap();
            let Body::TelegramFromBalise(kept) = Message::decode(&bytes).unwrap().body() else {
                panic!("another message")
            };
            assert_eq!((Vec::from_iter(kept.bytes()), kept.rest()), (given, 0));
        }
    }
}

#[test]
fn a_telegram_may_end_in_the_last_half_byte() {
    let rest = "OTHER_DATA_BIT:1=1 OTHER_DATA_BIT:1=1 OTHER_DATA_BIT:1=0 OTHER_DATA_BIT:1=0";
    let bytes = Rows::new(6, &format!("OTHER_DATA:8=7 {rest}")).bytes();
    let body = Message::decode(&bytes).unwrap().body();
    assert!(matches!(body, Body::TelegramFromBalise(it) if it.rest() == 0xC0));
    assert_is(6, body, &format!("OTHER_DATA:8=7 {rest}"));
}

/// Clauses: Subset-027 4.2.4.12, Subset-027 4.2.4.13
#[test]
fn errors_name_their_source() {
    let (nid_errorbg, m_error) = (OrUnknown::Unknown, MError::DoubleLinking);
    let group = Body::BaliseGroupError(BaliseGroupError { nid_c: 426, nid_errorbg, m_error });
    assert_is(12, group, "NID_C:10=426 NID_ERRORBG:14=16383 M_ERROR:8=7");
    let radio = RadioError { nid_c: 426, nid_rbc: 3, m_error: MError::RadioSequence };
    assert_is(13, Body::RadioError(radio), "NID_C:10=426 NID_RBC:14=3 M_ERROR:8=4");
}

/// Clauses: Subset-027 4.2.4.14
#[test]
fn each_event_of_an_stm_has_its_own_variables() {
    let of = |nid_stmevent| Body::StmInformation(StmInformation { nid_stmx: 255, nid_stmevent });
    let request = StmDisconnection {
        m_discsender: DisconnectionSender::ControlFunction,
        m_disctype: DisconnectionType::Final,
        m_discreason: 0x21,
    };
    let rows = "NID_STMX:8=255 NID_STMEVENT:2=0 M_DISCSENDER:1=1 M_DISCTYPE:1=0 M_DISCREASON:8=33";
    assert_is(14, of(StmEvent::Disconnection(request)), rows);
    let rows = "NID_STMX:8=255 NID_STMEVENT:2=1 STM_SYSTEM_STATUS_MESSAGE:4=8";
    assert_is(14, of(StmEvent::StatusMessage(StmStatusMessages::NOT_AVAILABLE)), rows);
    let data = OtherData(&[0x81_u8, 0x40].view_bits()[..10]);
    let packet = StmPacket { nid_stmpacket: StmPacketKind::JuridicalData, data };
    let rows = "NID_STMX:8=255 NID_STMEVENT:2=2 NID_STMPACKET:8=161 L_STMPACKET:13=10
        OTHER_DATA:8=0x81 OTHER_DATA_BIT:1=0 OTHER_DATA_BIT:1=1";
    assert_is(14, of(StmEvent::Packet(packet)), rows);
}

/// Clauses: Subset-027 4.2.4.20
#[test]
fn monitoring_is_in_whole_km_h_and_metres() {
    let monitoring = Monitoring {
        m_sdmtype: MonitoringType::Target,
        m_sdmsupstat: SupervisionStatus::Warning,
        v_perm: kmh(97).into(),
        v_sbi: kmh(600).into(),
        v_target: kmh(0).into(),
        d_target: Distance::from_metres(32_766).into(),
        v_release: OrNone::None,
    };
    let rows = "M_SDMTYPE:2=2 M_SDMSUPSTAT:3=3 V_PERM:10=97 V_SBI:10=600 V_TARGET:10=0
        D_TARGET:15=32766 V_RELEASE:10=1023";
    assert_is(20, Body::Monitoring(monitoring), rows);
}

/// Clauses: Subset-027 4.2.4.24
#[test]
fn only_an_entered_rbc_has_an_identity() {
    let mut data = AdditionalData {
        m_adhesion: MAdhesion::NonSlippery,
        nid_mn: "20421".parse().unwrap(),
        q_rbcentry: RbcEntry::ShortNumber,
        nid_operational: OrUnknown::Unknown,
    };
    let rows = "M_ADHESION:1=1 NID_MN:24=0x20421F Q_RBCENTRY:2=1 NID_OPERATIONAL:32=0xFFFFFFFF";
    assert_is(24, Body::AdditionalData(data), rows);
    let nid_radio = OrShortNumber::Value("0031".parse().unwrap());
    data.q_rbcentry = RbcEntry::Entered(EnteredRbc { nid_c: 426, nid_rbc: 2, nid_radio });
    data.nid_operational = OrUnknown::Value("4711".parse().unwrap());
    let rows = "M_ADHESION:1=1 NID_MN:24=0x20421F Q_RBCENTRY:2=2 NID_C:10=426 NID_RBC:14=2
        NID_RADIO:64=0x0031FFFFFFFFFFFF NID_OPERATIONAL:32=0x4711FFFF";
    assert_is(24, Body::AdditionalData(data), rows);
}

/// Clauses: Subset-027 4.2.4.25, Subset-027 4.2.4.28, Subset-027 4.2.4.29, Subset-027 4.2.4.38
#[test]
fn limits_covers_and_cabs() {
    let limits = SrLimits { d_sr: Distance::from_metres(100_000), v_sr: kmh(25) };
    assert_is(25, Body::SrLimits(limits), "D_SR:17=100000 V_SR:10=25");
    let set = CoverSet { nid_vbcmk: 33, nid_c: 426, t_vbc: Days::from_days(200) };
    assert_is(28, Body::CoverSet(set), "NID_VBCMK:6=33 NID_C:10=426 T_VBC:8=200");
    let removed = CoverRemoved { nid_c: 426, nid_vbcmk: 33 };
    assert_is(29, Body::CoverRemoved(removed), "NID_C:10=426 NID_VBCMK:6=33");
    let cabs = |a, b| Body::CabStatus(CabStatus { m_cab_a_status: a, m_cab_b_status: b });
    assert_is(38, cabs(true, None), "M_CAB_A_STATUS:1=1 Q_CAB_B:1=0");
    assert_is(38, cabs(false, Some(true)), "M_CAB_A_STATUS:1=0 Q_CAB_B:1=1 M_CAB_B_STATUS:1=1");
}

pub fn train_data(q_brake_capt_type: Brakes<'_>) -> Body<'_> {
    const TRACTION: &[TractionSystem] = &[
        TractionSystem { m_voltage: Traction::Dc3Kv(12) },
        TractionSystem { m_voltage: Traction::NotFitted },
    ];
    Body::TrainData(TrainData {
        v_maxtrain: kmh(160),
        nc_cdtrain: CantDeficiency::Mm150,
        nc_train: TrainCategories::FREIGHT_G,
        l_train: Distance::from_metres(740),
        t_traction_cut_off: ms(1230),
        m_brake_position: BrakePosition::FreightG,
        m_nom_rot_mass: Percent::from_percent(9).into(),
        m_regenerativebrake: BrakeInterface::Service,
        m_eddycurrentbrake: BrakeInterface::Both,
        m_magneticshoebrake: MagneticShoeInterface::Emergency,
        m_electropneumaticbrake: ElectroPneumaticInterface::Both,
        q_tractioncutoffinterface: true,
        q_servicebrakeinterface: false,
        q_servicebrakefeedback: true,
        q_brake_capt_type,
        m_loadinggauge: LoadingGauge::Gb,
        n_axle: OrUnknown::Value(4),
        m_axleloadcat: AxleLoadCategory::D4,
        traction_systems: List::new(TRACTION),
        national_systems: List::new(&[NationalSystem { nid_ntc: 20 }]),
        m_airtight: MAirtight::Fitted,
    })
}

fn train_rows(brakes: &str) -> String {
    format!(
        "V_MAXTRAIN:7=32 NC_CDTRAIN:4=3 NC_TRAIN:15=2 L_TRAIN:12=740 T_TRACTION_CUT_OFF:12=123
        M_BRAKE_POSITION:2=1 M_NOM_ROT_MASS:5=9 M_REGENERATIVEBRAKE:2=2 M_EDDYCURRENTBRAKE:2=3
        M_MAGNETICSHOEBRAKE:2=1 M_ELECTROPNEUMATICBRAKE:2=2 Q_TRACTIONCUTOFFINTERFACE:1=1
        Q_SERVICEBRAKEINTERFACE:1=0 Q_SERVICEBRAKEFEEDBACK:1=1 {brakes} M_LOADINGGAUGE:8=3
        N_AXLE:10=4 M_AXLELOADCAT:7=9 N_ITER:5=2 M_VOLTAGE:4=3 NID_CTRACTION:10=12 M_VOLTAGE:4=0
        N_ITER:5=1 NID_NTC:8=20 M_AIRTIGHT:2=1"
    )
}

/// Clauses: Subset-027 4.2.4.2
#[test]
fn train_data_of_a_lambda_train() {
    let combinations = [(LambdaBrakes::NONE, 6500), (LambdaBrakes::ELECTRO_PNEUMATIC, 204_750)]
        .map(|(it, time)| LambdaCombination { m_brake_lambda_conf: it, t_brake_service: ms(time) });
    let m_brake_percentage = Percent::from_percent(135);
    let lambda = Lambda { m_brake_percentage, combinations: List::new(&combinations) };
    let rows = "Q_BRAKE_CAPT_TYPE:1=0 M_BRAKE_PERCENTAGE:8=135 N_BRAKE_CONF:4=1
        M_BRAKE_LAMBDA_CONF:3=0 T_BRAKE_SERVICE:12=130 M_BRAKE_LAMBDA_CONF:3=4 T_BRAKE_SERVICE:12=4095";
    assert_is(2, train_data(Brakes::Lambda(lambda)), &train_rows(rows));
}

/// Clauses: Subset-027 4.2.4.2
#[test]
fn train_data_of_a_gamma_train_up_to_the_largest() {
    let emergency = [EmergencySection {
        v_brake_emergency_comp: kmh(121),
        a_brake_emergency_comp: Deceleration::from_mm_per_s2(2550),
        m_kdry_rst: [1000, 950, 900, 850, 800, 750, 700, 650, 600, 550]
            .map(Factor::from_thousandths),
        m_kwet_rst: Factor::from_thousandths(1550),
    }; 7];
    let service = [ServiceSection {
        v_brake_service_comp: kmh(33),
        a_brake_service_comp: Deceleration::from_mm_per_s2(870),
    }; 7];
    let kdry = String::from_iter((11..=20).rev().map(|raw| format!("M_KDRY_RST:5={raw} ")));
    let emergency_rows = format!(
        "V_BRAKE_EMERGENCY_COMP:10=121 A_BRAKE_EMERGENCY_COMP:8=255 {kdry} M_KWET_RST:5=31 "
    );
    for (count, n_brake_conf, sections, steps) in [(1, 0, 1, 2), (15, 14, 2, 1), (16, 15, 7, 7)] {
        let combination = GammaCombination {
            m_brake_gamma_conf: GammaBrakes::MAGNETIC_SHOE | GammaBrakes::REGENERATIVE,
            t_brake_emergency: ms(1500),
            emergency: List::new(&emergency[..sections]),
            t_brake_service: ms(2050),
            service: List::new(&service[..steps]),
        };
        let rows = format!(
            "M_BRAKE_GAMMA_CONF:4=5 T_BRAKE_EMERGENCY:12=30 N_BRAKE_SECTIONS:3={sections} {}
            T_BRAKE_SERVICE:12=41 N_BRAKE_SECTIONS:3={steps} {}",
            emergency_rows.repeat(sections),
            "V_BRAKE_SERVICE_COMP:10=33 A_BRAKE_SERVICE_COMP:8=87 ".repeat(steps)
        );
        let rows =
            format!("Q_BRAKE_CAPT_TYPE:1=1 N_BRAKE_CONF:4={n_brake_conf} {}", rows.repeat(count));
        let combinations = vec![combination; count];
        let body = train_data(Brakes::Gamma(List::new(&combinations)));
        assert_is(2, body, &train_rows(&rows));
        let bytes = encoded(&body).unwrap();
        let last = Fields::new(&bytes).filter(|field| field.name() == "M_KWET_RST").last();
        assert_eq!(last.unwrap().iteration(), [count as u8, sections as u8]);
    }
}
