//! The order, the repetition and the ends of the packets that a telegram most often has.

use etcs_language::ErrorKind::{self, *};
use etcs_language::to_train::Packet;
use etcs_language::{Telegram, TelegramBuf};

use crate::support::*;

const PACKETS: [(u8, &str); 6] = [
    (
        5,
        "Q_SCALE:2=1 D_LINK:15=900 Q_NEWCOUNTRY:1=0 NID_BG:14=78 Q_LINKORIENTATION:1=1
        Q_LINKREACTION:2=2 Q_LOCACC:6=5 N_ITER:5=0",
    ),
    (
        12,
        "Q_SCALE:2=1 V_MAIN:7=32 V_EMA:7=0 T_EMA:10=1023 N_ITER:5=0 L_ENDSECTION:15=900
        Q_SECTIONTIMER:1=0 Q_ENDTIMER:1=0 Q_DANGERPOINT:1=0 Q_OVERLAP:1=0",
    ),
    (21, "Q_SCALE:2=1 D_GRADIENT:15=0 Q_GDIR:1=1 G_A:8=3 N_ITER:5=0"),
    (27, "Q_SCALE:2=1 D_STATIC:15=0 V_STATIC:7=32 Q_FRONT:1=0 N_ITER:5=0 N_ITER:5=0"),
    (
        79,
        "Q_SCALE:2=1 Q_NEWCOUNTRY:1=0 NID_BG:14=77 D_POSOFF:15=0 Q_MPOSITION:1=1
        M_POSITION:24=1200 N_ITER:5=0",
    ),
    // One that is not frequent, to stand among them.
    (137, "Q_SRSTOP:1=0"),
];

fn towards(q_dir: u8, (nid, rows): (u8, &str)) -> String {
    packet(nid, rows).replace("Q_DIR:2=1", &format!("Q_DIR:2={q_dir}"))
}

/// The numbers of the packets, or the cause of the refusal.
fn decoded(bytes: &[u8]) -> Result<Vec<u8>, ErrorKind> {
    let telegram = Telegram::decode(bytes).map_err(|error| error.kind())?;
    Ok(telegram.packets().map(|packet| packet.nid_packet()).collect())
}

/// Clauses: 3.16.1.1.1, 7.5.1.103, 8.4.1.4
#[test]
fn any_two_come_in_either_order_unless_they_are_of_one_type_for_one_direction() {
    let all = || PACKETS.into_iter().flat_map(|packet| (0..4).map(move |q_dir| (q_dir, packet)));
    for ((one, first), (other, second)) in all().flat_map(|it| all().map(move |next| (it, next))) {
        let expected = if one == 3 || other == 3 {
            Err(SpareValue(3))
        } else if first == second && one + other != 1 {
            Err(RepeatedPacket)
        } else {
            Ok(vec![first.0, second.0])
        };
        for version in ["2.0", "3.0"] {
            let sample = telegram(version, &(towards(one, first) + &towards(other, second)));
            assert_eq!(decoded(&sample.bytes), expected, "Q_DIR {one} and {other}");
        }
    }
}

/// Clauses: 3.16.1.1 a, 8.4.2.1
#[test]
fn a_telegram_that_is_cut_anywhere_is_refused() {
    for first in 0..PACKETS.len() {
        let mut packets = PACKETS;
        packets.rotate_left(first);
        let bytes = telegram("2.0", &packets.map(|it| towards(1, it)).concat()).bytes;
        assert_eq!(decoded(&bytes), Ok(packets.map(|it| it.0).into()));
        for length in 0..bytes.len() {
            let refusal = decoded(&bytes[..length]);
            assert!(matches!(refusal, Err(Truncated | MissingEndOfInformation)), "{refusal:?}");
        }
    }
}

/// Clauses: 8.4.2.1
#[test]
fn what_follows_packet_255_is_no_part_of_the_telegram() {
    let sample = telegram("2.0", &PACKETS.map(|it| towards(2, it)).concat());
    for filling in [0, 0x55, 0xFF] {
        let longer = [sample.bytes.as_slice(), &[filling; 200]].concat();
        let telegram = Telegram::decode(&longer).unwrap();
        assert_eq!(telegram.as_bytes(), sample.bytes);
        assert_eq!(telegram.fields().count(), sample.fields.len());
        assert!(telegram.packets().eq(sample.telegram().packets()));
        assert_eq!(TelegramBuf::new(telegram).unwrap().view(), sample.telegram());
    }
}

/// Clauses: 8.4.1.2, 8.4.1.4
#[test]
fn dispatch_gives_the_packets_of_a_loop_in_any_order() {
    for version in ["1.0", "2.0", "3.0"] {
        // Version 1 has a shorter M_POSITION.
        let rows = PACKETS.into_iter().filter(|it| version != "1.0" || it.0 != 79);
        let all: Vec<_> = rows.flat_map(|packet| [(0, packet), (1, packet)]).collect();
        for (first, step) in (0..all.len()).flat_map(|it| [1, 7, all.len() - 1].map(|by| (it, by)))
        {
            for count in 0..=6 {
                let chosen = (0..count).map(|index| all[(first + index * step) % all.len()]);
                let (numbers, rows): (Vec<_>, String) =
                    chosen.map(|(q_dir, packet)| (packet.0, towards(q_dir, packet))).unzip();
                let (sample, mut given) = (telegram(version, &rows), Vec::new());
                sample.telegram().packets().dispatch(|packet| given.push(packet));
                assert!(given.iter().map(Packet::nid_packet).eq(numbers), "{rows}");
                assert!(sample.telegram().packets().eq(given), "{rows}");
            }
        }
    }
}

/// Clauses: 8.4.2.1
#[test]
fn the_length_in_bits_ends_with_packet_255() {
    // The header, packet 137 and packet 255.
    assert_eq!(telegram("2.0", &packet(137, "Q_SRSTOP:1=0")).telegram().bit_len(), 50 + 24 + 8);
}

/// `count` elements after N_ITER, of which number `odd` has the value `bad` for `good`.
fn elements(count: usize, rows: &str, odd: usize, (good, bad): (&str, &str)) -> String {
    let element = |index| if index == odd { rows.replace(good, bad) } else { rows.into() };
    format!(" N_ITER:5={count} {}", (0..count).map(element).collect::<Vec<_>>().join(" "))
}

/// Clauses: 3.16.1.1.1, 7.5.1.117, 7.5.1.156
#[test]
fn a_spare_value_is_found_in_any_element_of_a_short_list() {
    let link = "D_LINK:15=32767 Q_NEWCOUNTRY:1=1 NID_C:10=1023 NID_BG:14=16382
        Q_LINKORIENTATION:1=1 Q_LINKREACTION:2=2 Q_LOCACC:6=63";
    let category = "Q_DIFF:2=0 NC_CDDIFF:4=10 V_DIFF:7=120";
    for (count, odd) in (0..4).flat_map(|count| (0..=count).map(move |odd| (count, odd))) {
        let links = elements(count, link, odd, ("REACTION:2=2", "REACTION:2=3"));
        let categories = elements(count, category, odd, ("=120", "=121"));
        let speed = format!("D_STATIC:15=0 V_STATIC:7=32 Q_FRONT:1=0 {categories} N_ITER:5=0");
        for (nid, rows, spare) in [(5, format!("{link} {links}"), 3), (27, speed, 121)] {
            // After a list of none come the ones of packet 255, which as an element would be spare.
            let sample = telegram("2.0", &packet(nid, &format!("Q_SCALE:2=1 {rows}")));
            let expected = if odd < count { Err(SpareValue(spare)) } else { Ok(vec![nid]) };
            assert_eq!(decoded(&sample.bytes), expected, "element {odd} of {count}");
        }
    }
}

/// Clauses: 3.16.1.1 a, 7.5.1.49
#[test]
fn a_counter_at_the_end_of_a_packet_must_be_0() {
    for (nid, rows) in PACKETS {
        let Some(before) = rows.strip_suffix("N_ITER:5=0") else { continue };
        let rows = packet(nid, &format!("{before} N_ITER:5=1")) + &towards(1, PACKETS[1]);
        assert_eq!(telegram("2.0", &rows).error().packet(), Some(nid));
    }
}
