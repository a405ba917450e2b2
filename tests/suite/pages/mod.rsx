// What the tests of the head, fragments and streams share.

use std::pin::{Pin, pin};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Wake, Waker};

use rsx::Chunks;
use rsx::prelude::*;

#[component]
fn Document(children: Children) -> Html {
    <html><head><title>Site</title></head><body>{children}</body></html>
}

#[derive(Default)]
struct Woken(AtomicBool);

impl Wake for Woken {
    fn wake(self: Arc<Self>) {
        self.0.store(true, SeqCst);
    }
}

/// A task that is polled only when it has been woken, so that a lost wake-up shows.
struct Task {
    woken: Arc<Woken>,
}

impl Task {
    fn new() -> Self {
        Self { woken: Arc::new(Woken(AtomicBool::new(true))) }
    }

    fn run<T>(&self, mut future: Pin<&mut impl Future<Output = T>>) -> Option<T> {
        let waker = Waker::from(self.woken.clone());
        while self.woken.0.swap(false, SeqCst) {
            if let Poll::Ready(value) = future.as_mut().poll(&mut Context::from_waker(&waker)) {
                self.woken.0.store(true, SeqCst);
                return Some(value);
            }
        }
        None
    }
}

#[track_caller]
fn wait<T>(future: impl Future<Output = T> + Send) -> T {
    Task::new().run(pin!(future)).expect("the future waits for ever")
}

/// Reads a stream as far as it will go.
struct Reader {
    chunks: Chunks,
    task: Task,
    has_ended: bool,
}

impl Reader {
    fn new(page: Html) -> Self {
        Self { chunks: page.into_stream(), task: Task::new(), has_ended: false }
    }

    fn read_raw(&mut self) -> String {
        let mut text = String::new();
        while !self.has_ended {
            match self.task.run(pin!(self.chunks.next())) {
                Some(Some(chunk)) => {
                    assert!(!chunk.is_empty());
                    text += &chunk;
                }
                Some(None) => self.has_ended = true,
                None => break,
            }
        }
        text
    }

    /// The text with a marker's number for its name, and with no body in the script.
    fn read(&mut self) -> String {
        let mut text = self.read_raw();
        text = text.replace(include_str!("../../../rsx-runtime/src/stream/patch.js").trim_end(), "");
        while let Some(start) = text.find("rsx-") {
            let end = start + "rsx-".len() + text[start + "rsx-".len()..].find('-').unwrap();
            text.replace_range(start..=end, "");
        }
        text
    }
}

/// Where parts wait until a test lets them go on.
#[derive(Clone, Default)]
struct Gate(Arc<GateState>);

#[derive(Default)]
struct GateState {
    is_open: AtomicBool,
    wakers: Mutex<Vec<Waker>>,
    started: AtomicUsize,
}

impl Gate {
    fn open(&self) {
        self.0.is_open.store(true, SeqCst);
        std::mem::take(&mut *self.0.wakers.lock().unwrap()).into_iter().for_each(Waker::wake);
    }

    /// A future that runs `then` once the gate is open.
    fn then<T, F: FnOnce() -> T>(&self, then: F) -> impl Future<Output = T> + use<T, F> {
        let Self(state) = self.clone();
        async move {
            state.started.fetch_add(1, SeqCst);
            std::future::poll_fn(|context| {
                state.wakers.lock().unwrap().push(context.waker().clone());
                if state.is_open.load(SeqCst) { Poll::Ready(()) } else { Poll::Pending }
            })
            .await;
            then()
        }
    }

    fn gives(&self, html: Html) -> impl Future<Output = Html> + use<> {
        self.then(|| html)
    }

    fn started(&self) -> usize {
        self.0.started.load(SeqCst)
    }

    /// How many of its futures still exist.
    fn futures(&self) -> usize {
        Arc::strong_count(&self.0) - 1
    }
}

/// Waits once, and wakes itself.
async fn pause() {
    let mut has_waited = false;
    std::future::poll_fn(|context| {
        context.waker().wake_by_ref();
        if std::mem::replace(&mut has_waited, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}
