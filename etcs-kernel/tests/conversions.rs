//! The kernel's types and the language's stand for the same values.
#![allow(clippy::unwrap_used)]

use etcs_kernel::braking::{ConfidenceLevel, Factor};
use etcs_kernel::radio::{NetworkId, PhoneNumber};
use etcs_kernel::train::*;
use etcs_kernel::units::{Acceleration, Distance, Duration, Speed};
use etcs_kernel::{GroupId, Mode, Peer};
use etcs_language::{Version, values};

/// Clauses: 7.5.1.62, 7.5.1.68, 7.5.1.82.2
#[test]
fn each_category_keeps_its_value_on_the_wire() {
    macro_rules! check {
        ($ours:ty, $theirs:ty, $count:literal) => {
            let all = (0..=255)
                .filter_map(|raw| Some((raw, <$theirs>::from_raw(raw, Version::HIGHEST)?)));
            let converted = all.inspect(|&(raw, theirs)| {
                assert_eq!(<$ours>::from(theirs) as u8, raw);
                assert_eq!(<$theirs>::from(<$ours>::from(theirs)), theirs);
            });
            assert_eq!(converted.count(), $count);
        };
    }
    check!(AxleLoad, values::AxleLoadCategory, 13);
    check!(CantDeficiency, values::CantDeficiency, 11);
    check!(LoadingGauge, values::LoadingGauge, 5);
    for set in (0..8).map(values::TrainCategories::from_raw) {
        assert_eq!(values::TrainCategories::from(OtherCategories::from(set)), set);
    }
    assert!(OtherCategories::from(values::TrainCategories::from_raw(2)).freight_g);
    assert_eq!(ConfidenceLevel::from(values::MNvEbcl::TwoNines).m_nvebcl(), 2);
    assert_eq!(values::MNvEbcl::from(ConfidenceLevel::new(0)), values::MNvEbcl::Half);
}

#[test]
fn what_has_no_counterpart_is_refused() {
    for &mode in Mode::ALL {
        let back = values::MMode::try_from(mode).and_then(Mode::try_from);
        assert_eq!(back.ok(), (mode != Mode::NoPower).then_some(mode));
    }
    assert!(Mode::try_from(values::MMode::AutomaticDriving).is_err());
    assert!(TractionSystem::try_from(values::Traction::NotFitted).is_err());
    let system = TractionSystem { voltage: Voltage::Dc1500v, nid_ctraction: 7 };
    assert_eq!(values::Traction::from(system), values::Traction::Dc1500V(7));
    assert_eq!(values::Traction::Dc1500V(7).try_into(), Ok(system));

    assert_eq!(Speed::from_kmh(160).try_into(), Ok(values::Speed::from_kmh(160)));
    for kmh in [162, 605] {
        let error = values::Speed::try_from(Speed::from_kmh(kmh)).unwrap_err();
        assert_eq!(error.to_string(), "expected a multiple of 5 km/h up to 600 km/h");
    }
    assert_eq!(Distance::from_metres(-3).try_into(), Ok(values::Distance::from_metres(-3)));
    assert!(values::Distance::try_from(Distance::from_metres(3_000_000)).is_err());
    assert_eq!(Duration::from_secs(9).try_into(), Ok(values::Seconds::from_seconds(9)));
    assert!(values::Seconds::try_from(Duration::from_millis(9001)).is_err());
    assert!(values::RadioNumber::try_from(PhoneNumber::SHORT).is_err());
}

#[test]
fn quantities_keep_their_size() {
    assert_eq!((Speed::from_kmh(90).kmh(), Speed::from_kmh(90).metres_per_second()), (90.0, 25.0));
    assert_eq!(Duration::from(values::Days::from_days(1)), Duration::from_secs(24 * 3600));
    assert_eq!(Factor::from(values::Factor::from_thousandths(970)), Factor::from_percent(97));
    let deceleration = Acceleration::from(values::Deceleration::from_mm_per_s2(700));
    assert_eq!(deceleration.micrometres_per_s2(), 700_000);
}

#[test]
fn numbers_and_identities_keep_their_text() {
    let network: values::NetworkId = "20421".parse().unwrap();
    assert_eq!(NetworkId::from(network).to_string(), "20421");
    assert_eq!(values::NetworkId::from(NetworkId::from(network)), network);
    let number: values::RadioNumber = "0031840".parse().unwrap();
    assert_eq!(PhoneNumber::from(number).to_string(), "0031840");
    let short: values::OrShortNumber<values::RadioNumber> = PhoneNumber::SHORT.into();
    assert_eq!((short, short.into()), (values::OrShortNumber::ShortNumber, PhoneNumber::SHORT));
    let running: RunningNumber = "0042".parse().unwrap();
    let digits = values::TrainRunningNumberDigits::from(running);
    assert_eq!((digits.to_string(), digits.try_into()), ("0042".into(), Ok(running)));

    assert_eq!("426/7".parse(), Ok(GroupId { nid_c: 426, nid_bg: 7 }));
    assert_eq!("RIU 1/2".parse(), Ok(Peer::Riu { nid_c: 1, nid_riu: 2 }));
    assert_eq!("RBC 1/2".parse(), Ok(Peer::Rbc { nid_c: 1, nid_rbc: 2 }));
    assert!("RBC 1024/2".parse::<Peer>().is_err() && "1/2".parse::<Peer>().is_err());
}
