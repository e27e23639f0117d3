//! The geometry of the report's chart. Across it, everything is placed in per cent of the width,
//! so that the page can zoom by widening the drawing alone.

use std::fmt::Write;

use serde::Serialize;

use super::events::Event;
use crate::sim::{History, Sample};

/// The magnifications that the page offers.
const ZOOMS: [f64; 4] = [1.0, 4.0, 16.0, 64.0];
/// The room that one character of a label needs, in per cent of the unmagnified width.
const CHARACTER: f64 = 0.62;

/// Something at one place.
#[derive(Serialize)]
struct Mark {
    x: String,
    label: String,
    /// The first magnification, by its number, that has room for the label.
    zoom: usize,
    /// The row of the table that it leads to.
    row: Option<usize>,
    hint: String,
}

/// A stretch in one mode or level, or under a brake command.
#[derive(Serialize)]
struct Band {
    x: String,
    width: String,
    label: String,
    /// As [`Mark::zoom`].
    zoom: usize,
}

/// A horizontal line of a panel.
#[derive(Serialize)]
struct Gridline {
    /// From the top of the panel, as a share of its height.
    y: f64,
    label: String,
}

#[derive(Serialize)]
pub(super) struct Chart {
    zooms: [f64; 4],
    /// SVG paths in a square of 100 by 100.
    speed: String,
    permitted: String,
    intervention: String,
    max_safe: String,
    min_safe: String,
    speed_grid: Vec<Gridline>,
    doubt_grid: Vec<Gridline>,
    ticks: Vec<Mark>,
    groups: Vec<Mark>,
    ends: Vec<Mark>,
    findings: Vec<Mark>,
    modes: Vec<Band>,
    levels: Vec<Band>,
    brakes: Vec<Band>,
}

/// The stretch of line that is drawn, in metres.
#[derive(Clone, Copy)]
struct Axis {
    start: f64,
    end: f64,
}

/// The least of 1, 2 and 5 times a power of ten that is at least `least`.
fn round_step(least: f64) -> f64 {
    let power = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|factor| factor * power)
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

impl Axis {
    fn x(self, position: f64) -> f64 {
        (position - self.start) / (self.end - self.start) * 100.0
    }

    /// Marks at their positions, each labelled from the first magnification that has room for it.
    fn marks(
        self,
        marks: impl IntoIterator<Item = (f64, String, Option<usize>, String)>,
    ) -> Vec<Mark> {
        let mut marks: Vec<_> =
            marks.into_iter().filter(|mark| (self.start..=self.end).contains(&mark.0)).collect();
        marks.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut zooms = vec![ZOOMS.len(); marks.len()];
        for (number, zoom) in ZOOMS.into_iter().enumerate() {
            let mut last = f64::NEG_INFINITY;
            for index in 0..marks.len() {
                let x = self.x(marks[index].0);
                let room = (marks[index].1.chars().count() + 1) as f64 * CHARACTER / zoom;
                let near =
                    (index + 1..marks.len()).take_while(|&later| self.x(marks[later].0) - x < room);
                let crowded =
                    x - last < room || near.into_iter().any(|later| zooms[later] < number);
                if zooms[index] < number || !crowded {
                    (zooms[index], last) = (zooms[index].min(number), x);
                }
            }
        }
        let mark = |((position, label, row, hint), zoom)| Mark {
            x: format!("{:.3}", self.x(position)),
            label,
            zoom,
            row,
            hint,
        };
        marks.into_iter().zip(zooms).map(mark).collect()
    }

    fn ticks(self) -> Vec<Mark> {
        let mut ticks: Vec<(i64, Mark)> = Vec::new();
        let mut coarser = None;
        for (zoom, magnification) in ZOOMS.into_iter().enumerate() {
            let mut step =
                round_step((self.end - self.start) / 14.0 / magnification).max(1.0) as i64;
            // A step of 2 under one of 5 would put two labels next to each other.
            if coarser.is_some_and(|coarser: i64| coarser % step != 0) {
                step = step * 5 / 4;
            }
            let step = step.max(1);
            coarser = Some(step);
            for metres in ((self.start / step as f64).ceil() as i64..=self.end as i64 / step)
                .map(|n| n * step)
            {
                if ticks.iter().all(|(known, _)| *known != metres) {
                    let (x, label) = (
                        format!("{:.3}", self.x(metres as f64)),
                        format!("{}", metres as f64 / 1000.0),
                    );
                    ticks.push((metres, Mark { x, label, zoom, row: None, hint: String::new() }));
                }
            }
        }
        ticks.into_iter().map(|(_, mark)| mark).collect()
    }

    /// The line of a value from 0 at the top to 100, with a gap where it has none. Points that lie
    /// on the way between their neighbours are left out.
    fn path(self, trace: &[Sample], y: impl Fn(&Sample) -> Option<f64>) -> String {
        let points: Vec<_> = trace
            .iter()
            .map(|sample| Some((self.x(sample.front), y(sample)?.clamp(0.0, 100.0))))
            .collect();
        let mut path = String::new();
        for run in points.split(Option::is_none) {
            let mut drawn: Option<(f64, f64)> = None;
            for (index, &(x, y)) in run.iter().flatten().enumerate() {
                let next = run.get(index + 1).copied().flatten();
                let matters = drawn.zip(next).is_none_or(|((x0, y0), (x1, y1))| {
                    (y1 - y0).abs() > 0.1 || (x1 - x) * (x - x0) < 0.0
                });
                if matters {
                    let _ =
                        write!(path, "{}{x:.3} {y:.2}", if drawn.is_some() { 'L' } else { 'M' });
                    drawn = Some((x, y));
                }
            }
        }
        path
    }

    fn bands(self, trace: &[Sample], label: impl Fn(&Sample) -> Option<String>) -> Vec<Band> {
        let (mut bands, mut first) = (Vec::new(), 0);
        for run in trace.chunk_by(|a, b| label(a) == label(b)) {
            // It lasts until the first sample of the next.
            let places =
                trace[first..].iter().take(run.len() + 1).map(|sample| self.x(sample.front));
            let (from, to) =
                places.fold((f64::MAX, f64::MIN), |(from, to), x| (from.min(x), to.max(x)));
            let label = label(&run[0]).filter(|_| to > from);
            let room = |label: &str| (label.len() as f64 + 1.0) * CHARACTER;
            bands.extend(label.map(|label| Band {
                zoom: ZOOMS.iter().take_while(|&zoom| (to - from) * zoom < room(&label)).count(),
                x: format!("{from:.3}"),
                width: format!("{:.3}", to - from),
                label,
            }));
            first += run.len();
        }
        bands
    }
}

impl Chart {
    pub(super) fn new(history: &History, events: &[Event]) -> Self {
        let trace = &history.trace[..];
        let most = |value: &dyn Fn(&Sample) -> f64| trace.iter().map(value).fold(0.0, f64::max);
        let (start, end) =
            (-most(&|sample| -sample.front), most(&|sample| sample.front).max(100.0));
        // The end of authority that the train was making for is shown too, if it is near.
        let ends = history.ends_of_authority();
        let near = ends.iter().copied().filter(|&at| at < end + (end - start) / 4.0);
        let end = near.fold(end, f64::max);
        let margin = (end - start) * 0.02;
        let axis = Axis { start: start - margin, end: end + margin };

        let fastest =
            most(&|sample| sample.speed.max(sample.intervention.unwrap_or(0.0)) * 3.6).max(10.0);
        let step = round_step(fastest / 9.0);
        let steps = (fastest / step).ceil();
        let height = |speed: f64| 100.0 - speed * 3.6 / (steps * step) * 100.0;
        let gridline = |n: usize| Gridline {
            y: 1.0 - n as f64 / steps,
            label: format!("{}", n as f64 * step),
        };

        let error = |sample: &Sample| {
            sample.safe_front_ends.map(|(min, max)| (min - sample.front, max - sample.front))
        };
        let doubt = round_step(
            most(&|sample| error(sample).map_or(1.0, |(min, max)| min.abs().max(max.abs())))
                .max(1.0),
        );
        let offset = |metres: f64| 50.0 - metres / doubt * 50.0;
        let doubt_grid =
            [(0.0, format!("+{doubt}")), (0.5, "0".into()), (1.0, format!("−{doubt}"))];

        let rows = || history.log.iter().zip(events).enumerate();
        let mut groups: Vec<_> = rows()
            .filter(|(_, (record, _))| record.entry.action == "balise")
            .filter_map(|(row, (record, event))| {
                Some((record.entry.transmission.as_ref()?.balise()?.0, row, event))
            })
            .collect();
        groups.dedup_by_key(|(id, ..)| *id);
        let groups = groups.into_iter().map(|(id, row, event)| {
            (
                event.position,
                id.nid_bg.to_string(),
                Some(row),
                format!("Group {id}, read at {} m", event.place),
            )
        });
        let findings = rows().filter(|(_, (_, event))| event.finding).map(|(row, (_, event))| {
            let hint = format!(
                "{} m, {}: {}",
                event.place,
                event.text,
                event.reason.as_deref().unwrap_or_default()
            );
            (event.position, String::new(), Some(row), hint)
        });
        let ends = ends.into_iter();
        let ends = ends
            .map(|end| (end, format!("{end:.0}"), None, format!("End of authority at {end:.1} m")));

        Self {
            zooms: ZOOMS,
            speed: axis.path(trace, |sample| Some(height(sample.speed))),
            permitted: axis.path(trace, |sample| sample.permitted.map(height)),
            intervention: axis.path(trace, |sample| sample.intervention.map(height)),
            max_safe: axis.path(trace, |sample| error(sample).map(|(_, max)| offset(max))),
            min_safe: axis.path(trace, |sample| error(sample).map(|(min, _)| offset(min))),
            speed_grid: (0..=steps as usize).map(gridline).collect(),
            doubt_grid: doubt_grid.map(|(y, label)| Gridline { y, label }).into(),
            ticks: axis.ticks(),
            groups: axis.marks(groups),
            ends: axis.marks(ends),
            findings: axis.marks(findings),
            modes: axis.bands(trace, |sample| Some(sample.mode.to_string())),
            levels: axis.bands(trace, |sample| sample.level.map(|level| level.to_string())),
            brakes: axis.bands(trace, |sample| sample.braked.then(String::new)),
        }
    }
}
