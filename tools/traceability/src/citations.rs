//! Finds the clauses that a file cites.

/// A clause number in a file.
#[derive(Debug, PartialEq, Eq)]
pub struct Citation {
    /// In a test of the generated tables of chapter 7, it may end in `.*` for all under it.
    pub clause: String,
    pub line: usize,
    pub by: By,
    /// The one baseline that it is about, and whose numbers it uses. Otherwise it is about all, in
    /// the numbers of the first that has the clause.
    pub baseline: Option<String>,
}

/// What cites a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum By {
    /// The `Clauses:` line of a test or scenario.
    Test,
    /// A comment or a reason in the product.
    Code,
    /// The same, in a comment that also names another document or issue, whose clause it may be.
    MixedComment,
}

/// The citations in a source or scenario file. Only the `product`'s comments and reasons count.
pub fn find(text: &str, product: bool) -> Vec<Citation> {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let mut citations = Vec::new();
    let mut in_tests = !product;
    let pinned = lines.iter().find_map(|line| {
        line.strip_prefix("baseline ").or(line.strip_prefix("//! Baseline: "))?.split(' ').next()
    });
    let pinned = pinned.filter(|name| name.starts_with(|c: char| c.is_ascii_digit()));
    for (index, &line) in lines.iter().enumerate() {
        let mut cite = |clause: &str, by, baseline: Option<&str>| {
            let baseline = baseline.map(str::to_owned);
            citations.push(Citation { clause: clause.into(), line: index + 1, by, baseline });
        };
        in_tests |= line.starts_with("mod tests {");
        if let Some(list) = line.strip_prefix("/// Clauses:").or(line.strip_prefix("# Clauses:")) {
            for item in list.split(',').filter(|item| !item.trim().starts_with("Subset-")) {
                let named = item.split_whitespace().find_map(baseline_named);
                let number = item.split_whitespace().find(|word| baseline_named(word).is_none());
                number.into_iter().for_each(|number| cite(number, By::Test, named.or(pinned)));
            }
        } else if !in_tests {
            let by = if is_mixed(&lines, index) { By::MixedComment } else { By::Code };
            clause_numbers(line).for_each(|number| cite(number, by, None));
        }
    }
    citations
}

/// The baseline that a word such as `v3.6.0` names.
fn baseline_named(word: &str) -> Option<&str> {
    word.strip_prefix('v').filter(|name| name.starts_with(|c: char| c.is_ascii_digit()))
}

/// Whether the line, or the comment that it is in or follows, names another document or issue.
fn is_mixed(lines: &[&str], index: usize) -> bool {
    let is_comment = |line: &&&str| line.starts_with("//");
    let above = lines[..index].iter().rev().take_while(is_comment);
    let below = lines[index..].iter().take_while(is_comment);
    above.chain(below).chain([&lines[index]]).any(|line| {
        ["v3.6.0", "v4.0.0", "FROM_2_", "FROM_3_"].iter().any(|issue| line.contains(issue))
            || line.replace("Subset-026", "").contains("Subset-")
    })
}

/// The numbers of three or more parts that begin as a clause of chapters 3 to 8 does.
fn clause_numbers(line: &str) -> impl Iterator<Item = &str> {
    let words = line.split(|c: char| !c.is_ascii_alphanumeric() && c != '.');
    words.map(|word| word.trim_matches('.')).filter(|word| {
        let mut parts = word.split('.');
        matches!(parts.next(), Some("A" | "3" | "4" | "5" | "6" | "7" | "8"))
            && !["3.3.0", "3.6.0"].contains(word)
            && parts.clone().count() >= 2
            && parts.all(|part| part.parse::<u8>().is_ok())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(text: &str, product: bool) -> Vec<(String, By)> {
        find(text, product).into_iter().map(|citation| (citation.clause, citation.by)).collect()
    }

    #[test]
    fn a_test_cites_its_clauses_without_letters_or_other_documents() {
        let line = ["///", "Clauses: 3.6.2.2.2 c, Subset-036 4.3.4, A.3.4"].join(" ");
        assert_eq!(
            found(&line, false),
            [("3.6.2.2.2".into(), By::Test), ("A.3.4".into(), By::Test)]
        );
    }

    #[test]
    fn a_test_is_about_one_baseline_if_it_or_its_scenario_names_one() {
        let baselines = |text: &str| -> Vec<_> {
            find(&text.replace("CITES", "# Clauses:"), false)
                .into_iter()
                .map(|it| it.baseline)
                .collect()
        };
        let [old, new] = ["3.3.0", "3.6.0"].map(|name| Some(name.to_owned()));
        assert_eq!(baselines("CITES 3.4.1.1, v3.6.0 3.13.11.2"), [None, new.clone()]);
        assert_eq!(baselines("CITES 3.4.1.1, 3.13.11.2 of v3.6.0\nbaseline 3.3.0"), [old, new]);
    }

    #[test]
    fn a_file_of_tests_may_name_its_baseline() {
        let text = ["//! Baseline: 3.6.0\n///", "Clauses: 3.13.11.2"].join(" ");
        assert_eq!(find(&text, false)[0].baseline.as_deref(), Some("3.6.0"));
    }

    #[test]
    fn versions_and_decimals_are_not_clauses() {
        let line = "// 7.5 km/h in v3.3.0 (3.13.9.2.3).";
        assert_eq!(found(line, true), [("3.13.9.2.3".into(), By::Code)]);
        assert_eq!(found(line, false), []);
    }

    #[test]
    fn a_comment_that_names_another_document_is_mixed_to_its_end() {
        let text = "// Subset-040 has\n// 4.3.2.1.1.\nlet a = 1;\n// 4.8.3";
        let expected = [("4.3.2.1.1".into(), By::MixedComment), ("4.8.3".into(), By::Code)];
        assert_eq!(found(text, true), expected);
    }
}
