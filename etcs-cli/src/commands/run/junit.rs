//! Verdicts as JUnit XML: a suite for each folder, and a case for each scenario.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::campaign::Case;
use crate::input;

pub(super) fn write(cases: &[Case], out: impl Write) -> io::Result<()> {
    let mut folders = BTreeMap::<_, Vec<_>>::new();
    for case in cases {
        let folder = case.path.parent().filter(|folder| !folder.as_os_str().is_empty());
        folders.entry(folder.unwrap_or(Path::new("."))).or_default().push(case);
    }
    let mut report = Report::new("etcs run");
    report.set_time(cases.iter().map(|case| case.took).sum());
    for (folder, cases) in folders {
        let name = input::name(folder);
        let mut suite = TestSuite::new(&name);
        suite.set_time(cases.iter().map(|case| case.took).sum());
        suite.add_test_cases(cases.into_iter().map(|case| test_case(case, &name)));
        report.add_test_suite(suite);
    }
    report.serialize(out).map_err(io::Error::other)
}

/// A scenario that could not be run is an error, and one that has not held is a failure.
fn test_case(case: &Case, suite: &str) -> TestCase {
    let mut status = TestCaseStatus::success();
    if let Some(first) = case.failures.first() {
        let kind = case.held.map_or(NonSuccessKind::Error, |_| NonSuccessKind::Failure);
        status = TestCaseStatus::non_success(kind);
        status.set_message(first.lines().next().unwrap_or_default());
        status.set_description(case.failures.join("\n"));
    }
    let file = case.path.file_name().map_or(&*case.path, Path::new);
    let mut test = TestCase::new(input::name(file), status);
    test.set_classname(suite).set_time(case.took);
    if let Some(title) = &case.title {
        test.set_system_out(title);
    }
    if !case.warnings.is_empty() {
        test.set_system_err(case.warnings.join("\n"));
    }
    test
}
