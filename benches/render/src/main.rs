//! Times the pages, and prints the ratios as Markdown tables.

mod chart;
mod measure;

use std::error::Error;
use std::process::ExitCode;

use chart::Bar;
use measure::Job;
use render::data::{Data, SETS};
use render::engines::{ENGINES, Engine, Page, RSX, SAILFISH};

const USAGE: &str = "usage: render [--chart FILE.svg]
       render --repeat ENGINE PAGE COUNT    (renders and times nothing else, for a profiler)";

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let data = Data::default();
    let result = match args.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => compare(&data, None),
        ["--chart", path] => compare(&data, Some(path)),
        ["--repeat", engine, page, count] => repeat(&data, engine, page, count),
        _ => Err(USAGE.into()),
    };
    if let Err(error) = &result {
        eprintln!("{error}");
    }
    if result.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn compare(data: &Data, chart: Option<&str>) -> Result {
    render::agreement::check(data)?;
    let names: Vec<&str> = ENGINES.iter().map(|engine| engine.name).chain(["copy"]).collect();

    println!("| Page | {} | rsx, µs | Bytes |", names.join(" | "));
    println!("|---|{}", "---:|".repeat(names.len() + 2));
    let mut pages = Vec::new();
    for page in Page::ALL {
        let (timed, jobs): (Vec<&str>, Vec<Job<'_>>) = jobs(data, page).into_iter().unzip();
        let seconds = measure::seconds(&jobs);
        let peer = timed.iter().position(|name| *name == SAILFISH.name).ok_or("sailfish is missing")?;
        let bars: Vec<Bar> = timed.into_iter().zip(seconds.iter().map(|time| time / seconds[peer])).collect();
        let cells: Vec<String> = names.iter().map(|name| cell(&bars, name)).collect();
        let bytes = RSX.render(page, data, 0).len();
        println!("| {} | {} | {:.3} | {bytes} |", page.name(), cells.join(" | "), seconds[0] * 1e6);
        pages.push((page.name(), bars));
    }
    let mean = pages[..4].iter().map(|(_, bars)| bars[0].1).product::<f64>().powf(0.25);
    println!("\nGeometric mean of rsx on the first four pages: {mean:.2}\n");

    print_scaling(data);
    if let Some(path) = chart {
        std::fs::write(path, format!("{}\n", chart::draw(&pages)))?;
    }
    Ok(())
}

/// The engine's ratio, or a dash if it does not have the page.
fn cell(bars: &[Bar], engine: &str) -> String {
    match bars.iter().find(|(name, _)| *name == engine) {
        Some((_, ratio)) => format!("{ratio:.2}"),
        None => "–".to_owned(),
    }
}

/// A named job for each engine that has the page, and last the copy.
fn jobs(data: &Data, page: Page) -> Vec<(&'static str, Job<'_>)> {
    let engines = ENGINES.into_iter().filter(|engine| engine.has(page));
    engines
        .map(|engine| (engine.name, render_job(data, page, engine)))
        .chain([("copy", copy_job(data, page))])
        .collect()
}

fn render_job(data: &Data, page: Page, engine: Engine) -> Job<'_> {
    Box::new(move |turn| engine.render(page, data, turn))
}

/// The floor: a copy of the finished page.
fn copy_job(data: &Data, page: Page) -> Job<'_> {
    let sets = if matches!(page, Page::Table | Page::Teams) { 1 } else { SETS };
    let finished: Vec<String> = (0..sets).map(|set| RSX.render(page, data, set)).collect();
    Box::new(move |turn| finished[turn & (sets - 1)].clone())
}

/// The copy shares nothing between threads, so it shows what the machine allows.
fn print_scaling(data: &Data) {
    println!("| Page | Two threads over one: rsx | copy |\n|---|---:|---:|");
    let row = |name: &str, ours: &Job<'_>, copy: &Job<'_>| {
        println!("| {name} | {:.2} | {:.2} |", measure::speed_up(ours), measure::speed_up(copy));
    };
    for page in Page::ALL {
        row(page.name(), &render_job(data, page, RSX), &copy_job(data, page));
    }
    // Both threads ask for the same hundred entries, which is the worst case for a shared cache.
    let cached: Job<'_> = Box::new(|_| render::views::shop::cached_page(&data.shops[0]).into_string());
    row("shop, each card cached", &cached, &copy_job(data, Page::Shop));
}

fn repeat(data: &Data, engine: &str, page: &str, count: &str) -> Result {
    let engine = ENGINES.into_iter().find(|known| known.name == engine).ok_or("no such engine")?;
    let page = Page::ALL.into_iter().find(|known| known.name() == page).ok_or("no such page")?;
    if !engine.has(page) {
        return Err(format!("{} does not have the page {}", engine.name, page.name()).into());
    }
    println!("{:?}", measure::run(&render_job(data, page, engine), count.parse()?));
    Ok(())
}
