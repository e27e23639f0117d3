//! Lines of a log: a time stamp, a direction or both, and then the bits.

use std::ops::Range;

use super::Context;
use crate::input::SHORTEST_BYTES;

/// The text of a log line's bits, and what stands around it.
pub(super) struct LogLine {
    pub payload: String,
    pub context: Context,
}

/// Takes a line apart. `None` if no time stamp or direction stands before anything like bits.
pub(super) fn split(text: &str) -> Option<Result<LogLine, String>> {
    let text =
        [" # ", " // "].iter().fold(text, |text, mark| text.split(mark).next().unwrap_or(text));
    let words = words(text);
    let marker = words.iter().position(|word| is_time(word) || is_direction(word))?;
    let mut runs = Vec::new();
    let mut next = marker + usize::from(!is_direction(words[marker]));
    while next < words.len() {
        let run = next..next + run_length(&words[next..]);
        next = run.end.max(next + 1);
        let digits = words[run.clone()].iter().flat_map(|word| value(word).chars());
        if digits.filter(char::is_ascii_hexdigit).count() >= 2 * SHORTEST_BYTES - 4 {
            runs.push(run);
        }
    }
    let last = words.len() - 1;
    let run = match &runs[..] {
        [run] => run.clone(),
        // Base64, or hex with a slip in it, which its reader will name.
        [] if last > marker && may_be_bits(words[last]) => last..words.len(),
        [] => return None,
        _ => {
            return Some(Err("more than one part of this log line may be the hex; \
                             make it a table with a column `hex`"
                .to_owned()));
        }
    };
    let payload = words[run.clone()].iter().map(|word| value(word)).collect::<Vec<_>>().join(" ");
    Some(Ok(LogLine { payload, context: context(&words, run) }))
}

fn may_be_bits(word: &str) -> bool {
    word.len() > SHORTEST_BYTES && !is_time(word) && !word.chars().all(char::is_lowercase)
}

fn words(text: &str) -> Vec<&str> {
    let is_gap =
        |c: char| c.is_whitespace() || matches!(c, ';' | '|' | '[' | ']' | '(' | ')' | '"');
    let mut words = Vec::new();
    for word in text.split(is_gap) {
        // The comma of `10:15:02,120` is a decimal mark.
        match word.split_once(',') {
            Some((time, fraction))
                if is_clock(time) && is_number(fraction) && fraction.len() <= 9 =>
            {
                words.push(word);
            }
            _ => words.extend(word.split(',').filter(|word| !word.is_empty())),
        }
    }
    words
}

/// What follows `hex=` or `RX:`, or else the whole word.
fn value(word: &str) -> &str {
    match word.split_once(['=', ':']) {
        Some((key, value)) if !is_hex(key) && !value.is_empty() && !value.starts_with('=') => value,
        _ => word,
    }
}

/// How many words at the start are groups of hex of one size, the last of which may be shorter.
fn run_length(words: &[&str]) -> usize {
    let size =
        |word: &&str| Some(value(word)).filter(|it| is_hex(it) && !is_time(word)).map(str::len);
    let Some(first) = words.first().and_then(size) else { return 0 };
    let size = |word: &&str| size(word).filter(|_| value(word) == *word);
    let full = 1 + words[1..].iter().take_while(|word| size(word) == Some(first)).count();
    let is_rest = |size: usize| size < first && (full > 1 || size >= 2 * SHORTEST_BYTES);
    full + usize::from(words.get(full).and_then(size).is_some_and(is_rest))
}

fn is_hex(word: &str) -> bool {
    let digits = word.strip_prefix("0x").unwrap_or(word);
    digits.starts_with(|c: char| c.is_ascii_hexdigit())
        && digits.chars().all(|c| c.is_ascii_hexdigit() || matches!(c, ':' | '-' | '_'))
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `10:15:02.120`, `2024-03-05`, `05.03.2024` or `2024-03-05T10:15:02Z`.
fn is_time(word: &str) -> bool {
    let is_date = |text: &str| {
        let parts = || text.split(['-', '/', '.']);
        parts().count() == 3 && parts().all(|part| is_number(part) && part.len() <= 4)
    };
    let word = word.trim_end_matches(':');
    is_date(word) || is_clock(word.split_once(['T', '_']).map_or(word, |(_, clock)| clock))
}

fn is_clock(text: &str) -> bool {
    let parts = || text.split(['.', ',', '+', '-', 'Z']).next().unwrap_or(text).split(':');
    (2..=4).contains(&parts().count()) && parts().all(|part| is_number(part) && part.len() <= 3)
}

fn is_direction(word: &str) -> bool {
    const NAMES: [&str; 17] = [
        "rx", "tx", "in", "out", "up", "down", "ul", "dl", "uplink", "downlink", "send", "sent",
        "recv", "rcvd", "received", "to-train", "to-track",
    ];
    let name = word.split(':').next().unwrap_or(word);
    NAMES.iter().any(|known| name.eq_ignore_ascii_case(known))
        || word.contains(['<', '>', '←', '→'])
}

/// `RBC1` or `riu-7`, also as one end of `OBU->RBC1`.
fn peer(word: &str) -> Option<&str> {
    let ends = word.split(['<', '>', '←', '→']).map(|end| end.trim_matches(['-', '=', ':']));
    ends.into_iter().find(|end| {
        end.get(..3)
            .is_some_and(|start| ["rbc", "riu"].iter().any(|it| start.eq_ignore_ascii_case(it)))
    })
}

fn context(words: &[&str], payload: Range<usize>) -> Context {
    let mut context = Context::default();
    for (index, &word) in words.iter().enumerate().filter(|(index, _)| !payload.contains(index)) {
        let word = word.trim_end_matches(':');
        let is_seconds = index == 0 && word.parse::<f64>().is_ok() && !is_time(words[1]);
        match word.split_once('=') {
            _ if is_time(word) || is_seconds => context.append("time", word),
            _ if is_direction(word) => {
                context.append("direction", word);
                peer(word).into_iter().for_each(|peer| context.append("peer", peer));
            }
            Some((key, value)) if !key.is_empty() => context.append(key, value),
            _ if peer(word).is_some() => context.append("peer", word),
            _ if word.is_empty() => {}
            _ => context.append("text", word),
        }
    }
    let first = words[payload.start];
    if let Some((label, _)) = first.split_once(':').filter(|_| is_direction(first)) {
        context.append("direction", label);
    }
    context
}
