//! Writes a message the way the tables read, without the codec's help.

use etcs_language::Version;
use etcs_language::juridical::*;
use etcs_language::values::*;

/// Fields 3 to 11 of [`header`].
pub const HEADER: &str = "YEAR:7=24 MONTH:4=2 DAY:5=29 HOUR:5=23 MINUTES:6=58 SECONDS:6=57 TTS:5=19
    Q_SCALE:2=2 NID_LRBG:24=6979661 D_LRBG:15=1234 Q_DIRLRBG:2=1 Q_DLRBG:2=0 L_DOUBTOVER:15=7
    L_DOUBTUNDER:15=32767 V_TRAIN:10=163 DRIVER_ID:128=0x4162E937000000000000000000000000
    NID_ENGINE:24=11259375 M_VERSION:7=33 M_LEVEL:3=1 M_MODE:4=13";

pub fn header() -> Header {
    Header {
        // `date -u -d 2024-02-29T23:58:57 +%s`
        time: Utc::from_unix_millis(1_709_251_137_999),
        train_position: TrainPosition {
            q_scale: QScale::TenMetres,
            nid_lrbg: BaliseGroupId { nid_c: 426, nid_bg: 77 }.into(),
            d_lrbg: Distance::from_metres(12_340).into(),
            q_dirlrbg: ReportedDirection::Nominal,
            q_dlrbg: ReportedDirection::Reverse,
            l_doubtover: Distance::from_metres(70).into(),
            l_doubtunder: OrUnknown::Unknown,
        },
        v_train: Speed::from_kmh(163).into(),
        driver_id: "Abé7".parse().unwrap(),
        nid_engine: 0xAB_CDEF,
        m_version: Version::V2_1,
        m_level: HeaderLevel::Ntc,
        m_mode: MMode::NationalSystem,
    }
}

/// The name, width and value of each variable.
pub struct Rows(pub Vec<(String, usize, u128)>);

impl Rows {
    /// Message `nid` with [`HEADER`] and the rows `NAME:width=value` of `body`.
    pub fn new(nid: u8, body: &str) -> Self {
        let row = |row: &str| {
            let [name, width, value] = row.split([':', '=']).collect::<Vec<_>>()[..] else {
                panic!("{row}")
            };
            let hex = value.strip_prefix("0x").map(|hex| u128::from_str_radix(hex, 16));
            (name.into(), width.parse().unwrap(), hex.unwrap_or_else(|| value.parse()).unwrap())
        };
        let text = format!("NID_MESSAGE:8={nid} L_MESSAGE:11=0 {HEADER} {body}");
        let rows = Self(text.split_whitespace().map(row).collect());
        let length = rows.bytes().len();
        rows.with("L_MESSAGE", length as u128)
    }

    /// With another value for the first variable of this name.
    pub fn with(mut self, name: &str, value: u128) -> Self {
        self.0.iter_mut().find(|row| row.0 == name).unwrap().2 = value;
        self
    }

    pub fn bytes(&self) -> Vec<u8> {
        let digits = self.0.iter().map(|(name, width, value)| {
            assert_eq!(value.unbounded_shr(*width as u32), 0, "{name}");
            format!("{value:0width$b}")
        });
        let byte = |bits: &[u8]| format!("{:0<8}", str::from_utf8(bits).unwrap());
        let digits = String::from_iter(digits);
        digits
            .as_bytes()
            .chunks(8)
            .map(|bits| u8::from_str_radix(&byte(bits), 2).unwrap())
            .collect()
    }
}

pub fn encoded(body: &Body<'_>) -> Result<Vec<u8>, etcs_language::Error> {
    encode(&header(), body, &mut [0x55; 3000]).map(<[u8]>::to_vec)
}

/// `body` encodes to these rows, and they decode to `body` and to their names.
#[track_caller]
pub fn assert_is(nid: u8, body: Body<'_>, rows: &str) {
    let rows = Rows::new(nid, rows);
    let bytes = rows.bytes();
    assert_eq!(encoded(&body).as_ref(), Ok(&bytes), "{body:?}");
    let message = Message::decode(&bytes).unwrap();
    assert_eq!((message.nid_message(), message.header(), message.body()), (nid, header(), body));
    let walked = message.fields().map(|field| (field.name().to_owned(), field.width(), field.raw));
    assert_eq!(Vec::from_iter(walked), rows.0);
}
