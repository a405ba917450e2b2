//! Statements that many tags need. As macros they take little room on the lines that hold the user's Rust.

/// Brings the traits of the prelude into scope. rustc does not report an unused import from another crate's macro.
#[doc(hidden)]
#[macro_export]
macro_rules! __rsx_traits {
    () => {
        use $crate::__private::prelude::*;
    };
}

/// Starts a render of the size that this place has needed before.
#[doc(hidden)]
#[macro_export]
macro_rules! __rsx_start {
    ($root:ident, $out:ident) => {
        use $crate::__private::prelude::*;
        static __RSX_HINT: $crate::__private::SizeHint = $crate::__private::SizeHint::new();
        let mut $root = $crate::__private::start(&__RSX_HINT);
        let $out = $root.buffer();
    };
}

/// Starts a render of markup that a tag makes for a component.
#[doc(hidden)]
#[macro_export]
macro_rules! __rsx_brief {
    ($brief:ident, $out:ident) => {
        use $crate::__private::prelude::*;
        $crate::__rsx_scratch!($brief, $out);
    };
}

/// The body of a component's ordinary function, which gives its writer a new buffer. It may end in `; await`.
#[doc(hidden)]
#[macro_export]
macro_rules! __rsx_run {
    ($writer:expr $(, $prop:ident)* $(; $wait:tt)?) => {{
        let mut __rsx_root = $crate::__private::start_here();
        let __rsx_html = $writer(__rsx_root.buffer() $(, $prop)*) $(.$wait)?;
        $crate::__private::finish_with(__rsx_root, __rsx_html)
    }};
}

/// Starts the text of an `f"…"`.
#[doc(hidden)]
#[macro_export]
macro_rules! __rsx_scratch {
    ($scratch:ident, $out:ident) => {
        let mut $scratch = $crate::__private::Scratch::new();
        let $out = $scratch.buffer();
    };
}
