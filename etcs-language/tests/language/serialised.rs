//! The `serde` forms.

use etcs_language::schema::Kind;
use etcs_language::shaping::{self, Format, Shaped};
use etcs_language::to_train::{self, Packet};
use etcs_language::{Telegram, TelegramBuf, Version, fields};
use serde_json::{from_str, from_value, json, to_string, to_value};

use crate::support::*;

#[test]
fn a_packet_serialises_its_meaning() {
    let rows = "Q_SCALE:2=2 D_GRADIENT:15=0 Q_GDIR:1=1 G_A:8=4 N_ITER:5=1 D_GRADIENT:15=9 Q_GDIR:1=0 G_A:8=255";
    let expected = json!([{"GradientProfile": {"q_dir": "Nominal", "q_scale": "TenMetres", "gradients": [
        {"d_gradient": 0, "q_gdir": "Uphill", "g_a": {"Value": 4}},
        {"d_gradient": 90_000, "q_gdir": "Downhill", "g_a": "End"},
    ]}}]);
    assert_eq!(
        to_value(telegram("2.0", &packet(21, rows)).telegram().packets()).unwrap(),
        expected
    );
}

/// Clauses: 7.5.1.95
#[test]
fn all_64_bits_of_a_subscriber_number_survive_json() {
    let rows =
        "Q_RBC:1=1 NID_C:10=1 NID_RBC:14=2 NID_RADIO:64=0x9876543210987651 Q_SLEEPSESSION:1=0";
    let sample = telegram("2.0", &packet(42, rows));
    let Packet::SessionManagement(order) = sample.first_packet() else { panic!() };
    assert_eq!(
        from_str::<to_train::SessionManagement>(&to_string(&order).unwrap()).unwrap(),
        order
    );
    let field = sample.telegram().fields().find(|field| field.name() == "NID_RADIO");
    let expected = json!({"name": "NID_RADIO", "value": 0x9876_5432_1098_7651_u64, "bit": 98,
        "width": 64, "meaning": "9876543210987651"});
    assert_eq!(to_value(field).unwrap(), expected);
}

#[test]
fn a_stored_telegram_or_message_is_validated_when_it_is_read_back() {
    let sample = telegram("2.1", &packet(99, ""));
    let stored = TelegramBuf::from(Telegram::decode_as(&sample.bytes, Version::V2_0).unwrap());
    let mut value = to_value(stored).unwrap();
    assert_eq!(from_value::<TelegramBuf>(value.clone()).unwrap(), stored);
    value["read_as"] = json!("2.1");
    let error = from_value::<TelegramBuf>(value).unwrap_err();
    assert_eq!(error.to_string(), "this system version has no packet 99 (packet 99, bit 50)");

    let sample = to_train("1.0", 3, &authority());
    let message = sample.message::<to_train::Header>();
    let value = to_value(message).unwrap();
    assert_eq!(from_value::<to_train::MessageBuf>(value.clone()).unwrap().view(), message);
    assert!(from_value::<to_train::MessageBuf<17>>(value).is_err());
}

#[track_caller]
fn assert_survives<T>(value: T)
where
    T: serde::Serialize + serde::de::DeserializeOwned + PartialEq + std::fmt::Debug,
{
    assert_eq!(from_str::<T>(&to_string(&value).unwrap()).unwrap(), value);
}

#[test]
fn an_error_is_read_back_with_its_variable_and_header() {
    assert_survives(telegram("2.0", &packet(16, "Q_SCALE:2=3 L_SECTION:15=1")).error());
    let unknown = [("NID_MESSAGE", 6), ("V_MAIN", 1)];
    assert_survives(
        fields::encode(Kind::ToTrain, Version::V2_0, &unknown, &mut [0; 16]).unwrap_err(),
    );
    assert_survives(shaping::deshape(&[0; 43]).unwrap_err());
}

#[test]
fn shaped_bits_are_checked_when_they_are_read_back() {
    for format in [Format::Long, Format::Short] {
        let shaped = shaping::shape(&telegram("2.0", "").bytes, format).unwrap();
        let mut value = to_value(&shaped).unwrap();
        value[3] = json!(shaped.as_bytes()[3] ^ 1);
        assert!(from_value::<Shaped>(value).unwrap_err().to_string().contains("parity"));
        assert_survives(shaping::deshape(shaped.as_bytes()).unwrap());
        assert_survives(shaped);
    }
}

#[test]
fn a_definition_serialises_its_media_and_layout() {
    let value = to_value(Kind::Telegram.packet(137, Version::V2_0)).unwrap();
    assert_eq!(value["media"]["2.0"], json!(1));
    assert!(value["layout"].to_string().contains(r#"{"Variable":"Q_SRSTOP"}"#), "{value}");
}
