//! The numbers and names of the reasons never change. `docs/reasons.md` lists and pins them.

use std::fmt::Write;
use std::path::Path;

use etcs_kernel::{Baseline, Reason};

const HEAD: &str = "# Reasons

Each `Reason` keeps its number and name in every later release; its text may be reworded. A reason that
only a later baseline gives cites that baseline throughout. Those named `CONFIG_…` are what
`InvalidConfig::reason` gives. This page is written by
`UPDATE_DOCS=1 cargo test -p etcs-kernel --test reasons`.

| Number | Name | Clause | In v3.6.0, if another | Text |
|--:|---|---|---|---|
";

fn page() -> String {
    Reason::ALL.iter().fold(HEAD.to_owned(), |mut page, reason| {
        let (clause, later) = (reason.clause(), reason.clause_in(Baseline::V3_6_0));
        let later = if later == clause { "" } else { later };
        let (number, name, text) = (reason.number(), reason.name(), reason.text());
        _ = writeln!(page, "| {number} | `{name}` | {clause} | {later} | {text} |");
        page
    })
}

fn numbered_names(page: &str) -> Vec<&str> {
    page.lines().filter_map(|row| Some(row.strip_prefix("| ")?.split_once("` |")?.0)).collect()
}

fn only_adds_to(page: &str, listed: &str) -> bool {
    numbered_names(page).starts_with(&numbered_names(listed))
}

#[test]
fn a_reason_that_is_moved_renamed_or_taken_out_is_noticed() {
    let listed = "| 1 | `A` | 3.1 |  | a |\n| 2 | `B` | 3.2 |  | b |\n";
    let allows = |page: &str| only_adds_to(page, listed);
    assert!(allows(&listed.replace("| b |", "| reworded |")));
    assert!(allows(&format!("{listed}| 3 | `C` | 3.3 |  | c |\n")));
    assert!(!allows("| 1 | `B` | 3.2 |  | b |\n| 2 | `A` | 3.1 |  | a |\n"));
    assert!(!allows(&listed.replace("| 2 |", "| 3 |")));
    assert!(!allows(&listed.replace("`B`", "`BB`")));
    assert!(!allows("| 1 | `A` | 3.1 |  | a |\n"));
}

/// The page can be edited along with the list, and these figures are a second lock.
#[test]
fn the_reasons_that_were_numbered_first_keep_their_numbers() {
    let names: String = Reason::ALL[..299].iter().flat_map(|it| [it.name(), "\n"]).collect();
    let crc = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
    assert_eq!(crc.checksum(names.as_bytes()), 0xA526_DE1A);
}

#[test]
fn no_reason_has_moved_and_the_page_lists_all() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/reasons.md");
    let (listed, page) = (std::fs::read_to_string(&path).unwrap(), page());
    assert!(only_adds_to(&page, &listed), "a new reason goes last, and none is renamed");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, page).unwrap();
    } else {
        assert!(listed == page, "docs/reasons.md is stale: run this test with UPDATE_DOCS=1");
    }
}

#[test]
fn each_reason_is_found_by_its_number_and_equals_no_other() {
    for (number, &reason) in (1..).zip(Reason::ALL) {
        assert_eq!((reason.number(), Reason::from_number(number)), (number, Some(reason)));
        assert_eq!(Reason::ALL.iter().filter(|&&other| other == reason).count(), 1);
    }
    let beyond = u16::try_from(Reason::ALL.len() + 1).unwrap();
    assert_eq!([0, beyond].map(Reason::from_number), [None; 2]);
}

#[test]
fn a_reason_is_shown_with_its_clause() {
    let shown = Reason::CONNECTION_FAILED.to_string();
    assert_eq!(shown, "no connection to the RBC could be set up (5.4.3.2)");
}
