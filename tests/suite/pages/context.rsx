//! Context across a wait, in deferred parts, and where it is read too early.

use std::panic::catch_unwind;
use std::pin::pin;
use std::process::Command;

use rsx::prelude::*;
use rsx::{Defer, Provide, context, provide, provide_async};

use super::{Gate, Reader, Task, pause, wait};

#[component]
async fn Shown() -> Html {
    pause().await;
    <i>{context::<u8>()}{context::<char>()}</i>
}

#[test]
fn the_nearest_value_wins_and_only_its_future_sees_it() {
    let page = provide_async(1u8, async {
        let inner = provide_async(2u8, <Shown />).await;
        let local = provide(3u8, context::<u8>);
        let on_thread = std::thread::spawn(context::<u8>).join().unwrap();
        <>{inner}{local}{on_thread}{<Shown />.await}</>
    });
    assert_eq!(provide(0u8, || wait(page)).as_str(), "<i>2</i>3<i>1</i>");

    let gate = Gate::default();
    let mut waiting = pin!(provide_async(1u8, gate.then(context::<u8>)));
    assert_eq!((Task::new().run(waiting.as_mut()), context::<u8>()), (None, None));
    gate.open();
    assert_eq!(std::thread::scope(|scope| scope.spawn(|| wait(waiting)).join().unwrap()), Some(1));
}

#[test]
fn a_part_sees_the_context_of_its_tag_and_not_of_its_reader() {
    let nested = async { <Provide value={'b'} shared><Defer content={<Shown />} /></Provide> };
    let page = wait(provide_async(1u8, async { <><Defer content={<Shown />} /><Defer content={nested} /></> }));
    let page = <>{page}<Defer content={<Shown />} /></>;
    let read = provide('z', || wait(provide_async(9u8, async { (page.complete().await, context::<u8>()) })));
    assert_eq!((read.0.as_str(), read.1), ("<i>1</i><i>1b</i><i></i>", Some(9)));
}

#[test]
fn a_value_that_is_not_shared_panics_when_a_part_reads_it() {
    let page = <Provide shared value={1u8}><Provide value={2u8}><Defer content={<Shown />} /></Provide></Provide>;
    let panic = catch_unwind(|| wait(page.complete())).unwrap_err();
    let message = panic.downcast_ref::<String>().unwrap();
    assert!(["`u8`", "rsx::provide_async", "<rsx::Provide shared"].iter().all(|word| message.contains(word)), "{message}");

    let unread = <Provide value={std::rc::Rc::new(1)}><Defer content={<Shown />} /></Provide>;
    assert_eq!(wait(unread.complete()).as_str(), "<i></i>");
}

#[derive(Clone)]
struct Theme<const CASE: u8>;

#[component]
fn Themed<const CASE: u8>(#[slot] aside: Option<Html>, children: Children) -> Html {
    <Provide value={Theme::<CASE>}>{aside}{children}</Provide>
}

#[component]
async fn ThemedLater<const CASE: u8>(#[slot] aside: Html) -> Html {
    pause().await;
    provide(Theme::<CASE>, || aside)
}

#[component]
fn Plain(#[slot] aside: Option<Html>, children: Children) -> Html {
    <>{aside}{children}</>
}

fn read<const CASE: u8>() -> bool {
    context::<Theme<CASE>>().is_some()
}

async fn read_later<const CASE: u8>() -> bool {
    pause().await;
    read::<CASE>()
}

#[allow(clippy::unit_arg)]
async fn too_early() -> Option<Html> {
    Some(<>
        <Themed::<1>><WithAside>{read::<1>()}</WithAside></Themed>
        <Themed::<2>>{Some(read::<2>())?}</Themed>
        <Themed::<3>>{read_later::<3>().await}{pause().await}</Themed>
        <Plain><Themed::<4>>{read_later::<4>().await}</Themed></Plain>
        <Themed::<5>><WithAside><Plain><WithAside>{read_later::<5>().await}</WithAside></Plain></WithAside></Themed>
        {<ThemedLater::<6>><WithAside>{read::<6>()}</WithAside></ThemedLater>.await}
    </>)
}

async fn in_time() -> Html {
    <>
        <Themed::<10>><WithAside>{read::<11>()}</WithAside>{read::<10>()}</Themed>
        <Themed::<12>><WithAside><Themed::<12>>{read::<12>()}</Themed></WithAside></Themed>
        <Themed::<13>>{provide_async(Theme::<13>, read_later::<13>()).await}</Themed>
        <Plain><WithAside>{read::<14>()}</WithAside><Themed::<14> /></Plain>
        <Themed::<14> />
    </>
}

/// The reports go to the real standard error, so the test runs itself again to read them.
#[test]
#[allow(clippy::unit_arg)]
fn a_debug_build_reports_once_for_each_place() {
    const AGAIN: &str = "RSX_TEST_REPORTS";
    if std::env::var_os(AGAIN).is_some() {
        for _ in 0..2 {
            drop((wait(too_early()), wait(in_time())));
            let page = <Defer content={<Shown />} />;
            assert!(!page.is_empty() && page == page.clone() && Reader::new(page).read().contains("<i>"));
            assert_eq!(<Defer content={<Shown />}>left</Defer>.as_str(), "left");
        }
        // Another task reads the type while this one waits.
        let gate = Gate::default();
        let mut waiting = pin!(async { <Themed::<15>>{gate.then(|| ()).await}</Themed> });
        assert!(Task::new().run(waiting.as_mut()).is_none() && !read::<15>());
        gate.open();
        return drop(wait(waiting));
    }
    let mut again = Command::new(std::env::current_exe().unwrap());
    let done = again.arg("a_debug_build_reports_once_for_each_place").env(AGAIN, "").output().unwrap();
    assert!(done.status.success(), "{done:?}");
    let printed = String::from_utf8(done.stderr).unwrap();
    let expected = ["Theme<1>", "Theme<2>", "Theme<3>", "Theme<4>", "Theme<5>", "Theme<6>", "was left out"];
    let expected = if cfg!(debug_assertions) { &expected[..] } else { &[] };
    assert_eq!(printed.lines().count(), expected.len(), "{printed}");
    assert!(printed.lines().zip(expected).all(|(line, word)| line.contains(word) && line.contains("context.rs:")), "{printed}");
}

#[test]
fn watching_early_code_allocates_nothing() {
    let render = || drop(wait(async { <Plain>{read_later::<20>().await}</Plain> }));
    (0..4).for_each(|_| render());
    // The task's waker and the page.
    assert_eq!(allocation_counter::measure(render).count_total, 2);
}
