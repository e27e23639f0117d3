//! Keeps the tables of `docs/language.md` equal to the declarations.

use std::fmt::Write;

use etcs_language::Version;
use etcs_language::schema::{Kind, Media};

const MARK: &str = "<!-- Generated from the declarations: UPDATE_DOCS=1 cargo test -p etcs-language documentation -->\n";

fn table(
    text: &mut String,
    title: &str,
    rows: impl Iterator<Item = (u8, &'static str, &'static str, Vec<Media>)>,
) {
    let versions =
        Version::KNOWN.iter().map(|&version| version.to_string()).collect::<Vec<_>>().join(" | ");
    let rule = "---|".repeat(3 + Version::KNOWN.len());
    write!(text, "\n### {title}\n\n| No. | Name | Clause | {versions} |\n|{rule}\n").unwrap();
    let letters = [(Media::BALISE, 'B'), (Media::LOOP, 'L'), (Media::RBC, 'R'), (Media::RIU, 'I')];
    for (nid, name, clause, media) in rows {
        let cells = media.iter().map(|media| {
            letters.iter().filter(|(it, _)| media.contains(*it)).map(|it| it.1).collect::<String>()
        });
        writeln!(text, "| {nid} | {name} | {clause} | {} |", cells.collect::<Vec<_>>().join(" | "))
            .unwrap();
    }
}

fn tables() -> String {
    let mut text = String::new();
    for (kind, direction) in [(Kind::ToTrain, "to the train"), (Kind::ToTrack, "from the train")] {
        let packets = kind.packets().iter().map(|packet| {
            (
                packet.nid,
                packet.title,
                packet.clause,
                Version::KNOWN.iter().map(|&it| packet.media(it)).collect(),
            )
        });
        table(&mut text, &format!("Packets {direction}"), packets);
        let messages = kind.messages().iter().map(|message| {
            let media =
                |it| if message.versions.contains(it) { message.media } else { Media::NONE };
            (
                message.nid,
                message.title,
                message.clause,
                Version::KNOWN.iter().copied().map(media).collect(),
            )
        });
        table(&mut text, &format!("Messages {direction}"), messages);
    }
    text
}

#[test]
fn the_tables_of_packets_and_messages_are_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/language.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let (prose, generated) = page.split_once(MARK).unwrap();
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, [prose, MARK, &tables()].concat()).unwrap();
    } else {
        assert!(generated == tables(), "docs/language.md is stale. {MARK}");
    }
}
