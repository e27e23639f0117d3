//! Reads the tables of Subset-026 from its text.

use std::path::Path;

/// A numbered clause, up to the next.
pub struct Clause {
    pub number: String,
    /// The first has the heading, without the number.
    pub lines: Vec<String>,
}

/// The clauses of one chapter of an issue such as `v3.3.0`.
pub fn chapter(folder: &Path, issue: &str, chapter: u8) -> Vec<Clause> {
    let path = folder.join(format!("standards/subset-026-{issue}/chapter-{chapter}.txt"));
    let (text, prefix) = (std::fs::read_to_string(path).unwrap(), format!("{chapter}."));
    let mut clauses = Vec::<Clause>::new();
    let lines = text.lines().filter(|line| !line.contains("(toc)") && !line.starts_with("[page"));
    for line in lines.filter(|line| !line.trim().is_empty()) {
        // Two headings of v3.3.0 are indented.
        let heading = if line.contains("  Message ") { line.trim_start() } else { line };
        match (heading.split_once(' '), clauses.last_mut()) {
            (Some((number, rest)), _) if number.starts_with(&prefix) => {
                clauses.push(Clause { number: number.into(), lines: vec![rest.trim().into()] });
            }
            (_, Some(clause)) => clause.lines.push(line.into()),
            _ => {}
        }
    }
    clauses
}

/// Lines as one, with single spaces.
pub fn joined<'a>(lines: impl Iterator<Item = &'a String>) -> String {
    lines.flat_map(|line| line.split_whitespace()).collect::<Vec<_>>().join(" ")
}

/// What stands between runs of spaces.
pub fn cells(line: &str) -> Vec<&str> {
    line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).collect()
}

pub fn is_name(word: &str) -> bool {
    word.contains('_') && word.bytes().all(|c| matches!(c, b'A'..=b'Z' | b'0'..=b'9' | b'_'))
}

/// The length that `text` begins with: `15`, `7 bits` or `10 + 14`.
pub fn width(text: &str) -> Option<u32> {
    text.split('+').map(|part| part.split_whitespace().next()?.parse::<u32>().ok()).sum()
}

/// Each number of `text` in thousandths of its unit, with km as m and ms as s.
pub fn quantities(text: &str) -> Vec<i64> {
    let text = text.replace('’', "").replace("m/s 2", "").replace("m/s^2", "");
    let is_part = |c: char| c.is_ascii_digit() || c == '.';
    let (mut rest, mut found) = (text.as_str(), Vec::new());
    while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
        let digits;
        rest = &rest[start..];
        (digits, rest) = rest.split_at(rest.find(|c| !is_part(c)).unwrap_or(rest.len()));
        let size = match rest.split_whitespace().next() {
            Some("km") => 1e6,
            Some("ms") => 1.0,
            _ => 1e3,
        };
        found.extend(digits.parse().map(|number: f64| (number * size).round() as i64));
    }
    found
}

impl Clause {
    /// The number after `words` in its first lines, as in "Packet Number 5:".
    pub fn number_after(&self, words: &str) -> Option<u8> {
        let heading = self.heading().to_lowercase();
        heading.split_once(words)?.1.split_once(':')?.0.trim().parse().ok()
    }

    /// Its first two lines.
    pub fn heading(&self) -> String {
        joined(self.lines.iter().take(2))
    }

    /// The rest of the line that begins with `label`, and the lines after it.
    pub fn from(&self, label: &str) -> Option<(&str, &[String])> {
        self.lines.iter().enumerate().find_map(|(at, line)| {
            Some((line.trim().strip_prefix(label)?.trim(), &self.lines[at + 1..]))
        })
    }

    /// The name and length in each row of a packet's table.
    pub fn rows(&self) -> Vec<(&str, u32)> {
        fn row(lines: &[String]) -> Option<(&str, u32)> {
            let (above, own) = (cells(&lines[0]), cells(&lines[1]));
            let name = own[0].split(['(', ' ']).next().filter(|name| is_name(name))?;
            // In packet 70, one length stands a line higher than its name.
            Some((name, width(own.get(1)?).or_else(|| above[0].parse().ok())?))
        }
        self.lines.windows(2).filter_map(row).collect()
    }

    /// The text of each numbered row of a table: its number, and the cells after it.
    pub fn numbered_rows(&self) -> Vec<(u8, Vec<&str>)> {
        let rows = self.lines.iter().skip(1).map(|line| cells(line));
        rows.filter_map(|cells| Some((cells.first()?.parse().ok()?, cells[1..].to_vec()))).collect()
    }
}

/// A row of "Special/Reserved Values".
pub struct Listed<'a> {
    /// The lowest and the highest value; with bits written `x`, what the others must be.
    pub range: (u64, u64),
    pub mask: u64,
    pub meaning: &'a str,
}

impl Listed<'_> {
    pub fn has(&self, raw: u64) -> bool {
        (self.range.0..=self.range.1).contains(&(raw & self.mask))
    }

    pub fn is_spare(&self) -> bool {
        self.meaning.eq_ignore_ascii_case("spare") || self.meaning == "Not valid"
    }
}

/// The rows of "Special/Reserved Values" of a variable of `width` bits whose resolution is `step`
/// thousandths. A row of dots carries on the one before it.
pub fn listed(clause: &Clause, width: u32, step: i64) -> Vec<Listed<'_>> {
    let Some((first, others)) = clause.from("Special/Reserved Values") else { return Vec::new() };
    let value = |text: &str| match text {
        _ if text.contains('…') => Some((1 << width) - 1),
        _ if text.contains('.') => Some((quantities(text).first()? / step) as u64),
        _ if text.len() == width as usize && u64::from_str_radix(text, 2).is_ok() => {
            u64::from_str_radix(text, 2).ok()
        }
        _ => text.parse().ok(),
    };
    let (mut rows, mut dots) = (Vec::<Listed<'_>>::new(), false);
    for cells in [first].into_iter().chain(others.iter().map(String::as_str)).map(cells) {
        let text = cells[0].replace([' ', '’'], "").to_lowercase();
        if text.starts_with(['…', '.']) {
            dots = true;
            continue;
        }
        let bits = |text: String| u64::from_str_radix(&text, 2).ok();
        let (low, high) = text.split_once(['-', '–']).unwrap_or((&text, &text));
        let (range, mask) = match bits(text.replace('0', "1").replace('x', "0")) {
            Some(mask) if text.contains('x') => {
                (bits(text.replace('x', "0")).map(|it| (it, it)), mask)
            }
            _ => (value(low).zip(value(high)), u64::MAX),
        };
        let Some(range) = range else { continue };
        if let Some(before) = rows.last_mut().filter(|_| std::mem::take(&mut dots)) {
            before.range.1 = range.0 - 1;
        }
        rows.push(Listed { range, mask, meaning: cells.get(1).unwrap_or(&"") });
    }
    rows
}
