//! The runtime, called as generated code calls it.

use std::fmt;

use rsx::{Buffer, Html};

/// What one hole writes.
macro_rules! hole {
    ($value:expr) => {
        crate::written(|out| {
            #[allow(unused_imports)]
            use rsx::__private::prelude::*;
            ($value).__rsx_hole().__rsx_emit(out, "", "");
        })
    };
}

/// What one attribute of the given kind writes.
macro_rules! attr {
    ($kind:ident, $value:expr) => {
        crate::written(|out| {
            #[allow(unused_imports)]
            use rsx::__private::prelude::*;
            rsx::__private::Attr(&$value).$kind(out, " a=\"", 0, "\"");
        })
    };
}

mod attributes;
mod built_in;
mod holes;
mod memory;
mod numbers;
mod regions;
mod scripts;
mod spreads;
mod stores;

fn written(write: impl FnOnce(&mut Buffer)) -> String {
    let mut out = Buffer::new();
    write(&mut out);
    Html::from(out).into_string()
}

/// A type with `Display` alone, which writes its text in pieces.
#[derive(Clone, Copy)]
struct Pieces(&'static [&'static str]);

impl fmt::Display for Pieces {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| f.write_str(piece))
    }
}

const ODD: Pieces = Pieces(&["<", "b"]);
