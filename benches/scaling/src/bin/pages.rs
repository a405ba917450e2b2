//! Renders and sends each shape of page at one size and at ten times that, and prints the ratios of time and of memory.

use std::hint::black_box;

use rsx::Html;
use scaling::Cost;

mod views {
    rsx::include_modules!("src/views");
}

const SMALL: usize = 1000;

type Shape = fn(usize) -> Html;

const SHAPES: [(&str, Shape); 6] = [
    ("head and once elements", views::head_elements),
    ("parts that finish together", views::together),
    ("parts that finish last first, with head elements", views::last_first),
    ("`in-order` parts, with head elements", views::in_order),
    ("parts, each in the last one's content", views::nested),
    ("parts in a `Cache` that misses", views::cached),
];

async fn send(page: Html, is_streamed: bool) {
    if !is_streamed {
        return drop(black_box(page.complete().await.into_string()));
    }
    let mut chunks = page.into_stream();
    while black_box(chunks.next().await).is_some() {}
}

fn main() -> std::io::Result<()> {
    let runtime = tokio::runtime::Builder::new_current_thread().build()?;
    println!(
        "| Grows in | Streamed: 10,000 take | Time ratio | Memory ratio | Complete: 10,000 take | Time ratio | Memory ratio |"
    );
    println!("|---|{}", "--:|".repeat(6));
    for (name, shape) in SHAPES {
        print!("| {name} |");
        for is_streamed in [true, false] {
            let job = |count| runtime.block_on(send(shape(count).with_nonce("nonce"), is_streamed));
            // The kernel's count of time is too coarse for one run, and what a cache keeps would add up over many.
            let cost = |count, runs| Cost { bytes: Cost::of(1, || job(count)).bytes, ..Cost::of(runs, || job(count)) };
            let (small, large) = (cost(SMALL, 300), cost(10 * SMALL, 30));
            let (time, memory) = (large.time.div_duration_f64(small.time), large.bytes as f64 / small.bytes as f64);
            print!(" {:.1} ms | {time:.1} | {memory:.1} |", large.time.as_secs_f64() * 1e3);
        }
        println!();
    }
    Ok(())
}
