//! Writes test input the way the tables of the standard read, without the codec's help.

use etcs_language::fields::{self, Fields};
use etcs_language::schema::{Kind, MAX_BYTES};
use etcs_language::{
    Error, ErrorKind, LoopMessage, Radio, Telegram, Transmission, Version, to_track, to_train,
};

/// Bits packed from rows `NAME:width=value`. A length whose value is `?` is computed.
pub struct Sample {
    pub kind: Kind,
    pub version: Version,
    pub fields: Vec<(String, u64)>,
    pub bytes: Vec<u8>,
}

pub const REPORT: &str = "NID_PACKET:8=0 L_PACKET:13=? Q_SCALE:2=1 NID_LRBG:24=16385 D_LRBG:15=70
    Q_DIRLRBG:2=1 Q_DLRBG:2=1 L_DOUBTOVER:15=5 L_DOUBTUNDER:15=6 Q_LENGTH:2=0 V_TRAIN:7=8
    Q_DIRTRAIN:2=1";

/// The rows of packet `nid` to the train, for the nominal direction.
pub fn packet(nid: u8, rows: &str) -> String {
    format!(" NID_PACKET:8={nid} Q_DIR:2=1 L_PACKET:13=? {rows} ")
}

/// Packet 15 with one section of 900 m.
pub fn authority() -> String {
    packet(
        15,
        "Q_SCALE:2=1 V_EMA:7=0 T_EMA:10=1023 N_ITER:5=0 L_ENDSECTION:15=900 Q_SECTIONTIMER:1=0
        Q_ENDTIMER:1=0 Q_DANGERPOINT:1=0 Q_OVERLAP:1=0",
    )
}

pub fn version(text: &str) -> Version {
    text.parse().unwrap()
}

/// The header of the second of two balises of group 426/77, whose counter is 9.
pub fn header(m_version: &str) -> String {
    format!(
        "Q_UPDOWN:1=1 M_VERSION:7={} Q_MEDIA:1=0 N_PIG:3=1 N_TOTAL:3=1 M_DUP:2=0 M_MCOUNT:8=9
        NID_C:10=426 NID_BG:14=77 Q_LINK:1=1 ",
        version(m_version).raw()
    )
}

pub fn telegram(m_version: &str, packets: &str) -> Sample {
    let rows = format!("{} {packets} NID_PACKET:8=255", header(m_version));
    Sample::new(Kind::Telegram, m_version, &rows)
}

pub fn loop_message(m_version: &str, packets: &str) -> Sample {
    let rows = format!(
        "Q_UPDOWN:1=1 M_VERSION:7={} Q_MEDIA:1=1 NID_C:10=426 NID_LOOP:14=12 {packets}
        NID_PACKET:8=255",
        version(m_version).raw()
    );
    Sample::new(Kind::Loop, m_version, &rows)
}

pub fn to_train(session: &str, nid: u8, rows: &str) -> Sample {
    let rows = format!(
        "NID_MESSAGE:8={nid} L_MESSAGE:10=? T_TRAIN:32=500 M_ACK:1=1 NID_LRBG:24=16385 {rows}"
    );
    Sample::new(Kind::ToTrain, session, &rows)
}

pub fn to_track(session: &str, nid: u8, rows: &str) -> Sample {
    let rows = format!("NID_MESSAGE:8={nid} L_MESSAGE:10=? T_TRAIN:32=500 NID_ENGINE:24=7 {rows}");
    Sample::new(Kind::ToTrack, session, &rows)
}

impl Sample {
    pub fn new(kind: Kind, session: &str, rows: &str) -> Self {
        let rows: Vec<(&str, usize, &str)> = rows
            .split_whitespace()
            .map(|row| {
                let (name, rest) = row.split_once(':').unwrap();
                let (width, value) = rest.split_once('=').unwrap();
                (name, width.parse().unwrap(), value)
            })
            .collect();
        let width = |rows: &[(&str, usize, &str)]| rows.iter().map(|row| row.1).sum::<usize>();
        let begins_packet = |row: &(&str, usize, &str)| row.0 == "NID_PACKET";
        let (mut bits, mut fields) = (Vec::new(), Vec::new());
        for (index, &(name, bit_count, value)) in rows.iter().enumerate() {
            let raw = match (name, value, value.strip_prefix("0x")) {
                ("L_MESSAGE", "?", _) => width(&rows).div_ceil(8) as u64,
                (_, "?", _) => {
                    let first = rows[..index].iter().rposition(begins_packet).unwrap();
                    let rest = rows[index..].iter().take_while(|row| !begins_packet(row)).count();
                    width(&rows[first..index + rest]) as u64
                }
                (_, _, Some(hex)) => u64::from_str_radix(hex, 16).unwrap(),
                _ => value.parse().unwrap(),
            };
            bits.extend((0..bit_count).rev().map(|bit| (raw >> bit & 1) as u8));
            fields.push((name.to_string(), raw));
        }
        bits.resize(bits.len().next_multiple_of(8), u8::from(!kind.is_radio()));
        let bytes = bits.chunks(8).map(|byte| byte.iter().fold(0, |all, bit| all << 1 | bit));
        Self { kind, version: version(session), fields, bytes: bytes.collect() }
    }

    pub fn telegram(&self) -> Telegram<'_> {
        Telegram::decode(&self.bytes).unwrap()
    }

    pub fn first_packet(&self) -> to_train::Packet<'_> {
        self.telegram().packets().next().unwrap()
    }

    pub fn message<H: Radio>(&self) -> Transmission<'_, H> {
        Transmission::<H>::decode(&self.bytes, self.version).unwrap()
    }

    pub fn named(&self) -> Vec<(&str, u64)> {
        self.fields.iter().map(|(name, raw)| (name.as_str(), *raw)).collect()
    }

    #[track_caller]
    pub fn assert_valid(&self) {
        assert_agree(self.kind, self.version, &self.named(), &self.bytes);
    }

    #[track_caller]
    pub fn error(&self) -> Error {
        fields::validate(self.kind, self.version, &self.bytes).unwrap_err()
    }

    /// The cause, variable, packet and bit of its error.
    #[track_caller]
    pub fn fault(&self) -> (ErrorKind, &'static str, Option<u8>, usize) {
        let error = self.error();
        (error.kind(), error.variable().map_or("", |it| it.name), error.packet(), error.bit())
    }
}

/// Decodes into the typed API, and encodes what that gives.
pub fn through_types(kind: Kind, version: Version, bytes: &[u8]) -> Result<Vec<u8>, Error> {
    fn radio<H: Radio>(version: Version, bytes: &[u8], out: &mut [u8]) -> Result<Vec<u8>, Error> {
        let it = Transmission::<H>::decode(bytes, version)?;
        Transmission::<H>::encode(version, &it.header(), &it.body(), it.optional_packets(), out)
            .map(|it| it.as_bytes().to_vec())
    }
    let out = &mut [0xA5; MAX_BYTES];
    match kind {
        Kind::Telegram => Telegram::decode(bytes).and_then(|it| {
            Ok(Telegram::encode(&it.header(), it.packets(), out)?.as_bytes().into())
        }),
        Kind::Loop => LoopMessage::decode(bytes).and_then(|it| {
            Ok(LoopMessage::encode(&it.header(), it.packets(), out)?.as_bytes().into())
        }),
        Kind::ToTrain => radio::<to_train::Header>(version, bytes, out),
        Kind::ToTrack => radio::<to_track::Header>(version, bytes, out),
    }
}

/// The bytes are valid, are these fields in both directions, and survive the typed API.
#[track_caller]
pub fn assert_agree(kind: Kind, version: Version, named: &[(&str, u64)], bytes: &[u8]) {
    assert_eq!(fields::validate(kind, version, bytes), Ok(version), "{named:?}");
    let walked = Fields::new(kind, version, bytes).map(|field| (field.name(), field.raw));
    assert_eq!(walked.collect::<Vec<_>>(), named);
    assert_eq!(fields::encode(kind, version, named, &mut [0x5A; MAX_BYTES]), Ok(bytes));
    assert_eq!(through_types(kind, version, bytes).as_deref(), Ok(bytes), "{named:?}");
}
