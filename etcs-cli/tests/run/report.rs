//! `etcs run --report`.

use std::path::Path;
use std::process::Command;

use crate::command::etcs;
use crate::folder;

const MARKUP: &str = "</pre><img src=x onerror=alert(1)>";

/// The report of a trip on a line whose title and text message are markup.
fn report(scratch: &Path) -> String {
    let scenario = format!(
        "scenario 1
title {MARKUP}
group 1 at 50 m
  route to 900 m at 60 km/h
  linking 2 reversed
  packet 72 Q_DIR=1 Q_TEXTCLASS=0 Q_TEXTDISPLAY=0 D_TEXTDISPLAY=0 M_MODETEXTDISPLAY=15
    M_LEVELTEXTDISPLAY=5 L_TEXTDISPLAY=100 T_TEXTDISPLAY=1023 M_MODETEXTDISPLAY=15
    M_LEVELTEXTDISPLAY=5 Q_TEXTCONFIRM=0 X_TEXT=\"{MARKUP}\"
group 2 at 300 m
expect mode TR"
    );
    let (source, page) = (scratch.join("trip.scenario"), scratch.join("run.html"));
    std::fs::write(&source, scenario).unwrap();
    let run = etcs(&[&"run", &source, &"--report", &page]);
    assert_eq!(run.status, 0, "{}", run.errors);
    std::fs::read_to_string(page).unwrap()
}

#[test]
fn the_page_has_the_chart_the_findings_and_the_fields_and_fetches_nothing() {
    let page = report(folder(&[]).path());
    for part in [
        "id=\"speed\"",
        "band mode TR",
        "band level L1",
        "3.16.2.3.2",
        "Q_LINKORIENTATION",
        "title=\"22 GROUP_IN_WRONG_DIRECTION\">3.16.2.3.2",
        "linking received at 55.0 m",
    ] {
        assert!(page.contains(part), "{part}");
    }
    for part in ["<img", "<script", "<link", "http:", "https:", "url(", "NaN"] {
        assert!(!page.contains(part), "{part}");
    }
}

#[test]
fn a_train_that_never_moves_has_a_report_too() {
    let scratch = folder(&[("balises.csv", "position_m,hex\n")]);
    let page = scratch.path().join("run.html");
    assert_eq!(etcs(&[&"run", &scratch.path(), &"--speed=0", &"--report", &page]).status, 0);
    let page = std::fs::read_to_string(page).unwrap();
    assert!(page.contains("There were none") && !page.contains("NaN"));
}

/// Works the page as a reader would, and names what is not as it should be.
const READER: &str = r#"<iframe src="run.html" width="1200" height="900"></iframe><script>
onload = () => {
  const page = frames[0].document, one = s => page.querySelector(s), all = s => [...page.querySelectorAll(s)];
  const width = s => one(s).getBoundingClientRect().width, narrow = width('#plot');
  const follow = link => one(link.getAttribute('href'));
  const linking = follow(all('#findings a').find(a => a.text.includes('linking'))).querySelector('details');
  const checks = {
    curves: ['#speed', '#permitted', '#intervention', '#confidence'].every(s => width(s) > narrow / 3),
    bands: all('.band.mode text').map(t => t.textContent).join() == 'SR,FS,TR',
    groups: all('.group').length == 2 && follow(all('.group')[1]).textContent.includes('1/2'),
    text: one('h1').textContent.includes('<img') && !one('img'),
    closed: !linking.querySelector('pre').checkVisibility(),
    opens: (linking.querySelector('summary').click(), linking.innerText.includes('Q_LINKORIENTATION')),
    zoom: (one('#zoom1').click(), Math.round(width('#plot') / narrow) == 4),
    filter: (one('#show-track').click(), !linking.checkVisibility()),
    offline: frames[0].performance.getEntriesByType('resource').length == 0,
  };
  document.body.textContent = 'wrong: [' + Object.keys(checks).filter(name => !checks[name]) + ']';
};
</script>"#;

#[test]
#[ignore = "needs Chromium: cargo test -p etcs-cli --test run -- --ignored"]
fn the_page_works_in_chromium() {
    let scratch = folder(&[("reader.html", READER)]);
    report(scratch.path());
    let output = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()))
        .args(["--headless", "--no-sandbox", "--allow-file-access-from-files", "--dump-dom"])
        .args(["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"])
        .arg(format!("--user-data-dir={}", scratch.path().join("profile").display()))
        .arg(scratch.path().join("reader.html"))
        .output()
        .unwrap();
    let page = String::from_utf8_lossy(&output.stdout);
    assert!(
        page.contains("<body>wrong: []"),
        "{page}\n{}",
        String::from_utf8_lossy(&output.stderr)
    );
}
