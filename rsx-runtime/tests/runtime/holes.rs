//! Which way a hole writes each kind of value.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::rc::Rc;
use std::sync::Arc;

use rsx::__private::{self as P, prelude::*};
use rsx::{Children, Html, Render, raw};

use crate::{ODD, Pieces, written};

struct Both;

impl Render for Both {
    fn render(&self) -> Html {
        raw("<i>")
    }
}

impl Display for Both {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("wrong")
    }
}

#[test]
fn text_is_escaped() {
    let owned = String::from("<\"&'>é");
    assert_eq!(hole!(owned), "&lt;&quot;&amp;&#39;&gt;é");
    assert_eq!(hole!(owned[..1]), "&lt;");
    assert_eq!(hole!(Cow::from("&amp;")), "&amp;amp;");
    assert_eq!(hole!('<'), "&lt;");
    assert_eq!(hole!(format_args!("{:>3}", "<")), "  &lt;");
}

#[test]
fn literals_need_no_type() {
    assert_eq!(hole!(1 + 1), "2");
    assert_eq!(hole!(0.5), "0.5");
    assert_eq!(hole!(Some(1)), "1");
    assert_eq!(hole!(&&2), "2");
    assert_eq!(hole!(1..4), "123");
    assert_eq!(hole!([Some(1), None]), "1");
    assert_eq!(hole!(true), "true");
    assert_eq!(hole!(()), "");
}

#[test]
fn pointers_and_sequences_are_transparent() {
    assert_eq!(hole!(Box::<str>::from("<")), "&lt;");
    assert_eq!(hole!(Rc::new(raw("<br>"))), "<br>");
    assert_eq!(hole!(Arc::<[Html]>::from([raw("<a>"), raw("<b>")])), "<a><b>");
    assert_eq!(hole!(&mut Some(Some(raw("<hr>")))), "<hr>");
    assert_eq!(hole!(Cow::from(vec![1, 2])), "12");
}

#[test]
fn render_wins_over_display() {
    let boxed: Box<dyn Render> = Box::new(Both);
    assert_eq!(hole!(Both), "<i>");
    assert_eq!(hole!(boxed), "<i>");
    assert_eq!(hole!(vec![Some(&Both)]), "<i>");
    assert_eq!(hole!([Both].iter()), "<i>");
    assert_eq!(hole!((0..2).map(|_| [Both].into_iter())), "<i><i>");
}

#[test]
fn display_is_escaped_wherever_it_stands() {
    fn generic(value: impl Display) -> String {
        hole!(Some(&value))
    }
    let erased: &dyn Display = &ODD;
    for html in [
        hole!(ODD),
        hole!(*erased),
        hole!(Some(ODD)),
        hole!(&&Some(&ODD)),
        hole!(vec![Some(ODD), None]),
        hole!([ODD][..]),
        hole!(Box::new(Some(Box::new(ODD)))),
        hole!([ODD].iter()),
        hole!([Some(ODD), None].iter()),
        hole!([Some(ODD), None].into_iter()),
        hole!([[ODD]].iter().map(|row| row.iter())),
        hole!(Some([ODD].iter())),
        generic(ODD),
    ] {
        assert_eq!(html, "&lt;b");
    }
}

#[test]
fn iterators_are_consumed() {
    let boxed: Box<dyn Iterator<Item = u8>> = Box::new(1..3);
    let mut numbers = 1..3;
    assert_eq!(hole!(boxed), "12");
    assert_eq!(hole!(&mut numbers), "12");
    assert!(numbers.is_empty());
    assert_eq!(hole!(Some(1..3)), "12");
    assert_eq!(hole!((1..3).map(|n| (0..n).map(|m| 0..=m))), "0001");
    assert_eq!(hole!((1..3).map(|n| (n > 1).then_some(0..n))), "01");
    assert_eq!(hole!('ß'.to_uppercase()), "SS");
}

#[test]
#[expect(unreachable_code, clippy::never_loop, clippy::diverging_sub_expression)]
fn a_hole_may_diverge() {
    let html = written(|out| {
        loop {
            out.push("a");
            (break).__rsx_hole().__rsx_emit(out, "<b>", "</b>");
        }
    });
    assert_eq!(html, "a");
}

#[test]
fn every_kind_of_hole_writes_the_markup_around_it() {
    macro_rules! check {
        ($($value:expr),*) => {$(
            assert_eq!(written(|out| $value.__rsx_hole().__rsx_emit(out, "<td>", "</td>")), "<td>1</td>");
        )*};
    }
    check!(1, &&1u8, "1", Some(1), Pieces(&["1"]), Children::from(raw(1)), 1..2);
    check!((1..2).map(|n| n..2), [Pieces(&["1"])].iter());
    assert_eq!(written(|out| (-12).__rsx_hole().__rsx_emit(out, "<p>", "</p>")), "<p>-12</p>");
}

#[test]
fn children_run_when_they_are_written() {
    let mut runs = 0;
    assert!(!P::lazy_children(&mut P::once(|_| runs += 1)).is_empty());
    assert_eq!(runs, 0);
    assert_eq!(hole!(P::lazy_children(&mut P::once(|out| out.push("<")))), "&lt;");
    assert_eq!(hole!(Some(P::lazy_children(&mut "<br>"))), "<br>");
    assert_eq!(hole!([Children::from(raw("<br>"))].into_iter()), "<br>");
    assert_eq!(hole!(Children::default()), "");
    assert_eq!(Html::from(P::lazy_children(&mut "<br>")), raw("<br>"));
}

#[test]
fn children_can_be_passed_on_with_a_shorter_lifetime() {
    fn shorten<'short, 'long: 'short>(children: Children<'long>) -> Children<'short> {
        children
    }
    assert!(shorten(Children::default()).is_empty());
}

#[test]
fn drain_runs_every_closure() {
    let html = written(|out| {
        let mut write = |n: u8| {
            out.push(&n);
            P::Wrote
        };
        P::drain((1..3).map(&mut write));
        P::drain(Some(3).map(&mut write));
        P::drain([4, 5].map(&mut write));
    });
    assert_eq!(html, "12345");
}
