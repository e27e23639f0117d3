//! Lines into statements and their bodies, by indentation.

use crate::scenario::{Fault, Spot};

/// Deeper than any statement needs, so that no file can exhaust the stack.
const MAX_DEPTH: usize = 16;

/// A line, and the lines that are indented under it.
pub(super) struct Block<'a> {
    pub(super) spot: Spot,
    /// Without indentation and comment.
    pub(super) text: &'a str,
    pub(super) body: Vec<Block<'a>>,
}

impl Block<'_> {
    /// Refuses a body.
    pub(super) fn alone(&self) -> Result<(), Fault> {
        self.body.first().map_or(Ok(()), |line| {
            Err(line.spot.fault(format!("line {} takes no indented lines", self.spot.line)))
        })
    }

    /// This line and all under it, in order.
    pub(super) fn lines(&self) -> Vec<(Spot, String)> {
        let body = self.body.iter().flat_map(Block::lines);
        std::iter::once((self.spot, self.text.to_owned())).chain(body).collect()
    }
}

pub(super) fn outline(text: &str) -> Result<Vec<Block<'_>>, Fault> {
    let mut top = Vec::new();
    for (index, line) in text.lines().enumerate() {
        let text = without_comment(line).trim();
        if text.is_empty() {
            continue;
        }
        let column = 1 + line.chars().take_while(|c| c.is_whitespace()).count();
        place(&mut top, Block { spot: Spot { line: index + 1, column }, text, body: vec![] }, 0)?;
    }
    Ok(top)
}

fn place<'a>(blocks: &mut Vec<Block<'a>>, block: Block<'a>, depth: usize) -> Result<(), Fault> {
    match blocks.last_mut() {
        _ if depth > MAX_DEPTH => Err(block
            .spot
            .fault(format!("this line is indented too many times: the limit is {MAX_DEPTH}"))),
        Some(last) if last.spot.column < block.spot.column => {
            place(&mut last.body, block, depth + 1)
        }
        _ => {
            blocks.push(block);
            Ok(())
        }
    }
}

fn without_comment(line: &str) -> &str {
    let (mut quoted, mut escaped) = (false, false);
    for (at, c) in line.char_indices() {
        match c {
            '#' if !quoted => return &line[..at],
            '"' if !escaped => quoted = !quoted,
            _ => {}
        }
        escaped = c == '\\' && !escaped;
    }
    line
}
