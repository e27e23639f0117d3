use std::io::{self, Cursor, Read};

use super::*;

fn lines(bytes: impl AsRef<[u8]>) -> Lines {
    Lines::new("file", Cursor::new(bytes.as_ref().to_vec())).unwrap()
}

fn rows(text: &str) -> Result<Vec<(usize, f64, String)>, String> {
    rows_with(text, None)
}

fn rows_with(text: &str, mark: Option<DecimalMark>) -> Result<Vec<(usize, f64, String)>, String> {
    let read = || {
        let mut table = Table::new(lines(text), &["position_m", "hex"])?;
        let mut rows = Vec::new();
        while let Some(row) = table.next_row()? {
            rows.push((
                row.line(),
                row.decimal("position_m", mark)?,
                hex::format(&row.hex("hex")?),
            ));
        }
        table.finish().map(|()| rows)
    };
    read().map_err(|error: Error| error.to_string())
}

#[test]
fn every_encoding_and_line_end_gives_the_same_text() {
    let text = "Zürich €\r\n\rb\nc";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    };
    let marked = format!("\u{FEFF}{text}");
    for bytes in [
        text.as_bytes().to_vec(),
        marked.as_bytes().to_vec(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16("Zurich", u16::to_le_bytes),
        b"Z\xFCrich \x80\r\n\rb\nc".to_vec(),
        b"Z\xFCrich \xE2\x82\xAC\r\n\rb\nc".to_vec(),
    ] {
        let expected = if bytes.starts_with(b"Z\0") { "Zurich\n" } else { "Zürich €\n\nb\nc\n" };
        assert_eq!(lines(&bytes).into_document().unwrap(), expected, "{bytes:?}");
    }
}

#[test]
fn a_workbook_is_named_as_such() {
    let error = Lines::new("a.xlsx", &b"PK\x03\x04..."[..]).err().unwrap().to_string();
    assert!(error.contains("a.xlsx") && error.contains("save it as CSV"), "{error}");
}

#[test]
fn endless_input_is_refused_at_the_limit() {
    let endless = |start: &'static str, byte| {
        Lines::new("file", start.as_bytes().chain(io::repeat(byte))).unwrap()
    };
    let error = endless("a\n", b'0').into_document().unwrap_err().to_string();
    assert_eq!(error, "file, line 2: the line is longer than the limit of 1 MiB");

    let line = "x".repeat(1 << 16) + "\n";
    let error = lines(line.repeat(257)).into_document().unwrap_err().to_string();
    assert_eq!(error, "file, line 256: the file exceeds 16 MiB");

    let error = rows(&format!("position_m,hex\n1,\"{}", line.repeat(20))).unwrap_err();
    assert!(error.starts_with("file, line 2: the quoted cell is longer"), "{error}");
}

#[test]
fn a_line_is_handed_out_without_waiting_for_the_next() {
    struct Stalled;
    impl Read for Stalled {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("read past the first line")
        }
    }
    let mut lines = Lines::new("pipe", b"first\r".chain(Stalled)).unwrap();
    assert_eq!(lines.next_line().unwrap(), Some(Line { number: 1, text: "first" }));
    assert!(lines.is_drained());
}

#[test]
fn hex_is_read_however_it_is_spaced() {
    for text in
        ["90aB0f", "0x90AB0F", " 90 AB 0F # x", "0x90, 0xAB, 0X0F,", "90:ab:0f", "\"90AB 0F\""]
    {
        assert_eq!(hex::parse(text), Ok(vec![0x90, 0xAB, 0x0F]), "{text}");
    }
    for text in ["90\tAB\t0F", "\t90AB0F\t", "90AB0F\t# x", "\"\t90AB0F\""] {
        assert_eq!(hex::parse(text), Ok(vec![0x90, 0xAB, 0x0F]), "{text}");
    }
    assert_eq!(hex::parse("=\"0090\""), Ok(vec![0x00, 0x90]));
    assert_eq!(hex::parse(&"F".repeat(53)).unwrap().len(), 27);
}

#[test]
fn doubtful_hex_is_refused_with_the_cause() {
    for (text, cause) in [
        ("90A", "odd number of hex digits (3)"),
        (" 90 AG", "`G` at character 6"),
        ("0x9 0x2", "splits a byte"),
        ("12,9002", "needs a header"),
        ("12\t9002", "needs a header"),
        ("9002\t12", "needs a header"),
        ("9.00E+27", "spreadsheet"),
        ("0x", "no hex digits"),
    ] {
        assert!(hex::parse(text).unwrap_err().contains(cause), "{text}");
    }
}

#[test]
fn numbers_are_read_with_either_mark() {
    let decimal = |text| decimal::Decimal::parse(text, None).map(|number| number.value);
    for text in ["1234.5", "1234,5", "1 234,5", "1\u{A0}234,500", "1,234.5", "1.234,5", "1,2345E3"]
    {
        assert_eq!(decimal(text), Ok(1234.5), "{text}");
    }
    assert_eq!(decimal("−0,250"), Ok(-0.25));
    assert_eq!(decimal("1,234,567"), Ok(1_234_567.0));
    for text in ["", "NaN", "inf", "1e999", "12 34", "1.2.3", "--1", "n/a"] {
        assert!(decimal(text).is_err(), "{text}");
    }
}

#[test]
fn a_table_is_read_as_spreadsheets_save_it() {
    for (text, line) in [
        ("position_m,hex\n240.5,90AB", 2),
        ("Line 7, up\n\nHEX;Note;Position (m)\n# 1;2;3\n;;\n90 ab;\"a;\nb\";240,5\n;;\n", 6),
        ("sep=\t\n#\tposition_m\thex\t\n1\t240,50\t0x90AB\t\n#\tposition_m\thex\t\n", 3),
        ("\"position_m\", \"hex\"\nposition_m,hex\n240.5 m, \"90AB\" # a, b\n", 3),
    ] {
        assert_eq!(rows(text), Ok(vec![(line, 240.5, "90AB".to_owned())]), "{text}");
    }
}

#[test]
fn a_doubtful_table_is_refused_at_its_line() {
    for (text, cause) in [
        ("position_m,hex\n240,50,90AB", "line 2: the row has 3 cells"),
        ("position_m,hex\n\"1,250\",90", "line 2: `1,250` may have"),
        ("position_m;hex\n1.250;90\n1300,5;90", "line 2: `1.250` may have"),
        ("position_m,hex\n\n240", "line 3: the row ends before the column `hex`"),
        ("position_m,hex\n1,\"90\n2,91", "line 2: a quote is never closed"),
        ("position_m,hex\n#DIV/0!,90", "line 2: column `position_m`: `#DIV/0!` is not a number"),
        ("position_m,hex,Hex\n", "line 1: two columns are named `hex`"),
        ("position_km,hex\n1,90", "no header with the columns `position_m` and `hex`"),
    ] {
        let error = rows(text).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn the_flag_settles_a_number_that_has_two_readings() {
    let text = "position_m,hex\n\"1,250\",90\n-2.500,90\n3.5,90\n\"4,5\",90";
    assert!(rows(text).unwrap_err().contains("--decimal-mark"));
    let positions = |mark| -> Vec<_> {
        rows_with(text, Some(mark)).unwrap().into_iter().map(|row| row.1).collect()
    };
    assert_eq!(positions(DecimalMark::Point), [1250.0, -2.5, 3.5, 4.5]);
    assert_eq!(positions(DecimalMark::Comma), [1.25, -2500.0, 3.5, 4.5]);
}

#[test]
fn thousands_are_not_taken_for_decimals_where_no_number_shows_the_mark() {
    for doubtful in ["1.497", "1,497"] {
        let text = format!("position_m;hex\n903;90\n{doubtful};90");
        assert!(rows(&text).unwrap_err().contains("--decimal-mark"), "{text}");
    }
    assert_eq!(rows("position_m;hex\n0,5;90\n1,497;90").unwrap()[1].1, 1.497);
}

#[test]
fn a_separator_in_a_remark_after_the_telegram_does_no_harm() {
    let hex = "A0007F8020A0BFFF";
    let remark = format!("position_m,hex,note\n240.5,{hex},home signal, up");
    assert_eq!(rows(&remark), Ok(vec![(2, 240.5, hex.to_owned())]));
    for moved in [
        format!("position_m,hex,note\n240,5,{hex},up"),
        format!("hex,position_m\n{hex},240,5"),
        format!("position_m,old,hex\n240,5,{hex},{hex}"),
    ] {
        assert!(rows(&moved).unwrap_err().contains("cells, but the header has"), "{moved}");
    }
}

#[test]
fn a_bad_first_line_is_a_title_only_above_a_header() {
    let read = |text: &str| {
        let mut input = Captures::new("file", Cursor::new(text.to_owned()), None).unwrap();
        std::iter::from_fn(|| input.next_capture().unwrap())
            .map(|line| (line.number, line.bits.is_ok()))
            .collect::<Vec<_>>()
    };
    assert_eq!(read("Title\n# hex\nA0007F8020A0BFFF\nhex"), [(1, false), (3, true), (4, false)]);
    assert_eq!(read("Title\n2026\nid,hex\n1,A0\n2,\n3,A0"), [(4, true), (5, false), (6, true)]);
    assert_eq!(read("hex;\n0x90, 0x02;"), [(2, true)]);
}

#[test]
fn json_objects_are_found_in_any_layout() {
    let read = |text: &str| {
        let mut input = JsonObjects::new(lines(text));
        let mut found = Vec::new();
        while let Some(object) = input.next_object().map_err(|error| error.to_string())? {
            found.push(format!("{} {}", object.number, object.text));
        }
        Ok::<_, String>(found)
    };
    let array = "// note\n[{\"a\":\"}\\\"\"}, {\n \"b\": [1]\n}]";
    assert_eq!(read(array).unwrap(), ["2 {\"a\":\"}\\\"\"}", "2 {\n \"b\": [1]\n}"]);
    assert_eq!(read("{\"a\":[1\n{\"b\":2}\nx").unwrap(), ["1 {\"a\":[1", "2 {\"b\":2}", "3 x"]);
    assert!(read(&"[\n".repeat(99)).unwrap_err().starts_with("file, line 33: the JSON is nested"));
    assert!(read("[{},\n{}").unwrap_err().contains("line 2: the array is not closed"));
    assert!(read(&"{\"a\":".repeat(33)).unwrap_err().contains("deeper than the limit of 32"));
}
