//! The inputs, some of which borrow. Their bytes are those that release 0.1.0 writes.

use etcs_kernel::Level;
use etcs_kernel::balise::CoverId;
use etcs_kernel::braking::{BrakeStatus, Pressure, SpecialBrakes};
use etcs_kernel::driver::{Acknowledgement, DriverInput};
use etcs_kernel::level::StmSpeeds;
use etcs_kernel::position::Cab;
use etcs_kernel::radio::RbcChoice;
use etcs_kernel::train::{ColdMovement, Controller, Integrity, TrainData, TrainInput};
use etcs_kernel::units::Speed;

use crate::round_trip::written;

/// Each input has its place in the list as its first byte, and comes back as itself or, if it is
/// one of the borrowed ones, as an error.
macro_rules! assert_in_place {
    ($type:ident: $inputs:expr, borrowed $borrowed:pat) => {
        for (place, input) in $inputs.into_iter().enumerate() {
            let (bytes, text) = written(&input);
            assert_eq!(usize::from(bytes[0]), place, "{input:?}");
            let expected = (!matches!(input, $borrowed)).then_some(input);
            assert_eq!(postcard::from_bytes::<$type>(&bytes).ok(), expected);
            assert_eq!(serde_json::from_str::<$type>(&text).ok(), expected);
        }
    };
}

#[test]
fn no_input_of_the_driver_comes_back_as_another() {
    use DriverInput as In;
    let data = TrainData::default();
    let cover: CoverId = postcard::from_bytes(&[1, 2]).unwrap();
    let inputs = [
        In::DriverId("D1"),
        In::RunningNumber("42"),
        In::Level(Level::Ntc(20)),
        In::RadioNetwork("20421".parse().unwrap()),
        In::NoRadioNetwork,
        In::Rbc(RbcChoice::ShortNumber),
        In::BeginTrainData,
        In::TrainData(&data),
        In::RevalidateTrainData,
        In::BeginSrLimits,
        In::SrLimits { speed: Some(Speed::from_kmh(30)), distance: None },
        In::CancelEntry,
        In::SlipperyRail(true),
        In::ConfirmIntegrity,
        In::SetCover { cover, days: 3 },
        In::RemoveCover(cover),
        In::Start,
        In::Override,
        In::Shunting,
        In::ContinueShunting,
        In::ExitShunting,
        In::NonLeading,
        In::Acknowledge(Acknowledgement::Text(7)),
        In::TrackAheadFree,
        In::ShowLimits(true),
        In::ShowTunnelStoppingAreas(true),
        In::Isolate,
        In::BeginRadioNetwork,
    ];
    assert_in_place!(DriverInput: inputs, borrowed In::TrainData(_));
}

#[test]
fn no_input_of_the_train_comes_back_as_another() {
    use TrainInput as In;
    let data = TrainData::default();
    let inputs = [
        In::power_on(None, ColdMovement::Moved),
        In::PowerOff,
        In::Cab(Some(Cab::B)),
        In::DirectionController(Controller::Backward),
        In::Sleeping(true),
        In::PassiveShunting(true),
        In::NonLeading(true),
        In::Integrity(Integrity::Lost),
        In::BrakeStatus(BrakeStatus::new(SpecialBrakes::EDDY_CURRENT)),
        In::BrakePressure(Pressure::from_kilopascals(500)),
        In::ServiceBrakeFailed(true),
        In::TrainData(&data),
        In::TrainDataToValidate,
        In::TractionSystems(&[]),
        In::RunningNumber("42"),
        In::SafetyFault,
        In::NationalTrip(true),
        In::StmSpeeds(StmSpeeds::new(20)),
        In::SetSpeed(Some(etcs_kernel::units::Speed::from_kmh(80))),
    ];
    assert_in_place!(TrainInput: inputs, borrowed In::TrainData(_) | In::TractionSystems(_));
}

#[test]
fn a_retained_record_is_borrowed_from_bytes_and_refused_from_text() {
    let input = TrainInput::power_on(Some(&[7, 200]), ColdMovement::NotMoved);
    let (bytes, text) = written(&input);
    assert_eq!(bytes, [0, 1, 2, 7, 200, 2]);
    assert_eq!(postcard::from_bytes(&bytes), Ok(input));
    for text in [&*text, r#"{"power_on":{"retained":"07C8"}}"#] {
        let error = serde_json::from_str::<TrainInput>(text).unwrap_err();
        assert!(error.to_string().contains("retained record"), "{error}");
    }
    let bare = serde_json::from_str::<TrainInput>(r#"{"power_on":{}}"#).unwrap();
    assert_eq!(bare, TrainInput::power_on(None, ColdMovement::NotAvailable));
}
