//! The results as a chart of speed against distance, in the colours of the driver's display.

use etcs_kernel::braking::{Ceiling, Target};
use plotters::prelude::*;

use super::report::{Row, kmh};
use super::{Case, Report};
use crate::terminal::printable;

const RED: RGBColor = RGBColor(191, 0, 2);
const ORANGE: RGBColor = RGBColor(234, 125, 0);
const BROWN: RGBColor = RGBColor(140, 81, 10);
const YELLOW: RGBColor = RGBColor(205, 180, 0);
const GREY: RGBColor = RGBColor(60, 60, 60);
const GREEN: RGBColor = RGBColor(27, 140, 80);
const BLUE: RGBColor = RGBColor(33, 102, 172);
const PURPLE: RGBColor = RGBColor(118, 42, 131);
const FONT: &str = "sans-serif";

/// A line of the chart. Its points are metres beyond the target and km/h.
struct Line {
    label: &'static str,
    colour: RGBColor,
    dashed: bool,
    points: Vec<(f64, f64)>,
}

/// The chart as an SVG document.
pub fn plot(case: &Case, report: &Report) -> Result<String, String> {
    let mut svg = String::new();
    draw(&mut svg, case, report).map_err(|error| format!("cannot draw the curves: {error}"))?;
    Ok(svg)
}

/// The distances that the chart shows, in metres beyond the target.
fn extent(case: &Case, report: &Report) -> (f64, f64) {
    let top = kmh(Ceiling::new(case.line_speed).ebi);
    let rows = report.fine.iter().filter(|row| row.speed_kmh <= top);
    let distances = rows.flat_map(|row| {
        [row.ebd_m, row.ebi_m, row.indication_m.filter(|_| row.speed_kmh <= kmh(case.line_speed))]
    });
    let distances = distances.chain([report.summary.pre_indication_m]).flatten();
    let (nearest, farthest) =
        distances.fold((0.0, 100.0), |(low, high), at| (at.min(low), at.max(high)));
    let margin = (farthest - nearest) * 0.04;
    (-farthest - margin, -nearest + margin)
}

fn lines(case: &Case, report: &Report, (left, right): (f64, f64), top: f64) -> Vec<Line> {
    let (line, target) = (Ceiling::new(case.line_speed), Ceiling::new(case.target_speed));
    let has_floor = matches!(case.target, Target::SpeedDecrease { .. });
    let curve = |value: fn(&Row) -> Option<f64>, lowest: f64, highest: f64| -> Vec<_> {
        let rows =
            report.fine.iter().rev().filter(|row| (lowest..=highest).contains(&row.speed_kmh));
        rows.filter_map(|row| Some((-value(row)?, row.speed_kmh)))
            .filter(|(at, _)| *at >= left)
            .collect()
    };
    // A limit runs along its ceiling, down its curve, and on along its ceiling at the target.
    let limit = |value, ceiling: fn(&Ceiling) -> _| {
        let (high, low) =
            (kmh(ceiling(&line)), if has_floor { kmh(ceiling(&target)) } else { 0.0 });
        let mut points = curve(value, low, high);
        if let (Some(&(first, speed)), Some(&(last, _))) = (points.first(), points.last()) {
            if high - speed < 1.0 {
                points.splice(..0, [(left, high), (first, high)]);
            }
            points.extend(has_floor.then_some([(last, low), (right, low)]).into_iter().flatten());
        }
        points
    };
    let summary = &report.summary;
    let pre_indication =
        summary.pre_indication_m.map(|at| vec![(-at, 0.0), (-at, kmh(case.line_speed))]);
    let release = summary.start_rsm_m.zip(summary.release_speed_kmh);
    let release =
        release.map(|(at, speed)| vec![(-at, 0.0), (-at, speed), (at.min(0.0).abs(), speed)]);
    let lines = [
        ("EBD: emergency brake deceleration", RED, true, curve(|row| row.ebd_m, 0.0, top)),
        ("SBD: service brake deceleration", BROWN, true, curve(|row| row.sbd_m, 0.0, top)),
        ("GUI: guidance curve", BLUE, true, curve(|row| row.gui_m, 0.0, top)),
        ("EBI: emergency brake intervention", RED, false, limit(|row| row.ebi_m, |c| c.ebi)),
        ("SBI1: service brake intervention, SBD", BROWN, false, limit(|row| row.sbi1_m, |c| c.sbi)),
        (
            "SBI2: service brake intervention, EBD",
            ORANGE,
            false,
            limit(|row| row.sbi2_m, |c| c.sbi),
        ),
        ("Warning", YELLOW, false, limit(|row| row.warning_m, |c| c.warning)),
        ("Permitted speed", GREY, false, limit(|row| row.permitted_m, |c| c.permitted)),
        ("Indication", GREEN, false, curve(|row| row.indication_m, 0.0, kmh(case.line_speed))),
        ("Pre-indication", GREEN, true, pre_indication.unwrap_or_default()),
        ("Release speed monitoring", PURPLE, false, release.unwrap_or_default()),
    ];
    let drawn = lines.into_iter().filter(|(.., points)| !points.is_empty());
    drawn.map(|(label, colour, dashed, points)| Line { label, colour, dashed, points }).collect()
}

fn draw(svg: &mut String, case: &Case, report: &Report) -> Result<(), Box<dyn std::error::Error>> {
    let (left, right) = extent(case, report);
    let top =
        (kmh(Ceiling::new(case.line_speed.max(case.target_speed)).ebi) / 10.0).ceil() * 10.0 + 10.0;
    let lines = lines(case, report, (left, right), top);

    let page = SVGBackend::with_string(svg, (1320, 700)).into_drawing_area();
    page.fill(&WHITE)?;
    let (chart_area, legend) = page.split_horizontally(1020);
    let name = case.name.as_deref().map_or("Braking curves".into(), printable);
    chart_area.draw(&Text::new(name, (80, 14), (FONT, 24)))?;
    chart_area.draw(&Text::new(case.describe_target(), (80, 42), (FONT, 17)))?;
    let mut chart = ChartBuilder::on(&chart_area)
        .margin(10)
        .margin_top(70)
        .x_label_area_size(55)
        .y_label_area_size(70)
        .build_cartesian_2d(left..right, 0.0..top)?;
    chart
        .configure_mesh()
        .x_desc("Distance in rear of the target (m)")
        .y_desc("Speed (km/h)")
        .x_label_formatter(&|at| format!("{:.0}", 0.0 - at))
        .y_label_formatter(&|speed| format!("{speed:.0}"))
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.12))
        .label_style((FONT, 16))
        .axis_desc_style((FONT, 18))
        .draw()?;

    for (Line { label, colour, dashed, points }, y) in lines.into_iter().zip((85..).step_by(26)) {
        let points = smooth(points, right - left);
        let (style, sample) = (colour.stroke_width(2), [(10, y), (40, y)]);
        if dashed {
            chart.draw_series(DashedLineSeries::new(points, 8, 5, style))?;
            legend.draw(&plotters::element::DashedPathElement::new(sample, 8, 3, style))?;
        } else {
            chart.draw_series(LineSeries::new(points, style))?;
            legend.draw(&PathElement::new(sample, style))?;
        }
        legend.draw(&Text::new(label, (48, y - 6), (FONT, 16)))?;
    }
    Ok(page.present()?)
}

/// Leaves out points that are only a few pixels apart: whole pixels would make steps of them.
fn smooth(points: Vec<(f64, f64)>, width: f64) -> Vec<(f64, f64)> {
    let mut kept: Vec<(f64, f64)> = Vec::new();
    for (index, &(at, speed)) in points.iter().enumerate() {
        let far = |(x, y): (f64, f64)| (at - x).abs() > width / 60.0 || (speed - y).abs() >= 3.0;
        let is_corner = points.get(index + 1).is_none_or(|&next| far(next));
        if is_corner || kept.last().is_none_or(|&last| far(last)) {
            kept.push((at, speed));
        }
    }
    kept
}
