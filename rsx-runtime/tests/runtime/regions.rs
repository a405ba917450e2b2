//! Roots, size hints, and text that is taken back.

use rsx::__private as P;
use rsx::{Attrs, Buffer, Html, raw};

use crate::written;

fn page(hint: &'static P::SizeHint, len: usize) -> String {
    let mut root = P::start(hint);
    root.buffer().push(&"x".repeat(len));
    P::finish(root).into_string()
}

#[test]
fn a_result_keeps_little_spare_capacity() {
    static HINT: P::SizeHint = P::SizeHint::new();
    for len in [0, 10, 1 << 20, 10, 10, 5000, 4000, 0, 100] {
        let html = page(&HINT, len);
        assert_eq!(html.len(), len);
        assert!(html.capacity() <= 2 * len + 64, "{} for {len}", html.capacity());
    }
}

#[test]
fn an_early_return_replaces_what_was_written() {
    let run = |result: fn() -> Html| {
        written(|out| {
            out.push("a");
            P::region(out, |out| {
                out.push("b");
                result()
            });
        })
    };
    assert_eq!(run(P::written), "ab");
    assert_eq!(run(|| raw("<i>")), "a<i>");
    assert_eq!(run(Html::default), "a");
}

#[test]
fn an_early_return_replaces_a_root() {
    static HINT: P::SizeHint = P::SizeHint::new();
    for (result, expected) in [(P::written(), "a"), (P::fixed("<i>"), "<i>")] {
        let mut root = P::start(&HINT);
        root.buffer().push("a");
        assert_eq!(P::finish_with(root, result).as_str(), expected);
    }
}

#[test]
fn a_guard_takes_back_what_is_not_committed() {
    let html = written(|out| {
        for n in 0..3 {
            let mut guard = P::guard(out);
            guard.buffer().push(&n);
            if n == 1 {
                continue;
            }
            guard.commit();
        }
    });
    assert_eq!(html, "02");
}

#[test]
fn a_first_line_break_is_doubled() {
    for (text, expected) in [("\né", "\n\n\né"), ("\r\n", "\n\n\r\n"), ("a\n", "\na\n"), ("", "\n")] {
        let html = written(|out| {
            out.push("\n");
            let mark = P::mark(out);
            out.push(text);
            P::keep_line_break(out, mark);
        });
        assert_eq!(html, expected);
    }
}

#[test]
fn what_lives_across_an_await_is_send() {
    fn assert_send<T: Send + Sync>() {}
    assert_send::<(Html, Buffer, Attrs, rsx::Tag)>();
    assert_send::<(P::Root, P::Guard<'_>, P::AttrList<'_>, P::AttrsBuilder)>();
}
