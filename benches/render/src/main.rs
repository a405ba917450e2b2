//! Times the pages, and prints the ratios as Markdown tables.

mod chart;
mod measure;

use std::error::Error;
use std::process::ExitCode;

use measure::Job;
use render::data::{Data, SETS};
use render::engines::{ENGINES, Page, RSX, SAILFISH};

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
    let peer = names.iter().position(|name| *name == SAILFISH.name).ok_or("sailfish is missing")?;

    println!("| Page | {} | rsx, µs | Bytes |", names.join(" | "));
    println!("|---|{}", "---:|".repeat(names.len() + 2));
    let mut pages = Vec::new();
    for page in Page::ALL {
        let seconds = measure::seconds(&jobs(data, page));
        let ratios: Vec<f64> = seconds.iter().map(|time| time / seconds[peer]).collect();
        let cells: Vec<String> = ratios.iter().map(|ratio| format!("{ratio:.2}")).collect();
        let bytes = RSX.render(page, data, 0).len();
        println!("| {} | {} | {:.3} | {bytes} |", page.name(), cells.join(" | "), seconds[0] * 1e6);
        pages.push((page.name(), ratios));
    }
    let mean = pages[..4].iter().map(|(_, ratios)| ratios[0]).product::<f64>().powf(0.25);
    println!("\nGeometric mean of rsx on the first four pages: {mean:.2}\n");

    print_scaling(data);
    if let Some(path) = chart {
        std::fs::write(path, format!("{}\n", chart::draw(&names, &pages)))?;
    }
    Ok(())
}

/// One job for each engine, and last the floor: a copy of the finished page.
fn jobs(data: &Data, page: Page) -> Vec<Job<'_>> {
    let sets = if matches!(page, Page::Table | Page::Teams) { 1 } else { SETS };
    let finished: Vec<String> = (0..sets).map(|set| RSX.render(page, data, set)).collect();
    let mut jobs: Vec<Job<'_>> = Vec::new();
    for engine in ENGINES {
        jobs.push(Box::new(move |turn| engine.render(page, data, turn)));
    }
    jobs.push(Box::new(move |turn| finished[turn & (sets - 1)].clone()));
    jobs
}

/// The copy shares nothing between threads, so it shows what the machine allows.
fn print_scaling(data: &Data) {
    println!("| Page | Two threads over one: rsx | copy |\n|---|---:|---:|");
    let row = |name: &str, ours: &Job<'_>, copy: &Job<'_>| {
        println!("| {name} | {:.2} | {:.2} |", measure::speed_up(ours), measure::speed_up(copy));
    };
    for page in Page::ALL {
        let jobs = jobs(data, page);
        row(&page.name(), &jobs[0], &jobs[ENGINES.len()]);
    }
    // Both threads ask for the same hundred entries, which is the worst case for a shared cache.
    let cached: Job<'_> = Box::new(|_| render::views::shop::cached_page(&data.shops[0]).into_string());
    row("shop, each card cached", &cached, &jobs(data, Page::Shop)[ENGINES.len()]);
}

fn repeat(data: &Data, engine: &str, page: &str, count: &str) -> Result {
    let engine = ENGINES.into_iter().find(|known| known.name == engine).ok_or("no such engine")?;
    let page = Page::ALL.into_iter().find(|known| known.name() == page).ok_or("no such page")?;
    let job: Job<'_> = Box::new(move |turn| engine.render(page, data, turn));
    println!("{:?}", measure::run(&job, count.parse()?));
    Ok(())
}
