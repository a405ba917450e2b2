//! Stops a build with one error if an output was generated for another version of this module.
//!
//! Each output names the version that it needs. `rsx_codegen::interface` writes that, and says when to change it.

/// An output calls this with its version and an error, and a runtime that knows the version drops the error.
///
/// The call has the shape that the outputs of rsxc 0.2.0 use for a component's `build`. So a runtime from before this
/// check takes the error for part of a type, and raises it too.
#[doc(hidden)]
#[macro_export]
macro_rules! __rsx_build_method {
    ([V2] [(); $($error:tt)*] []) => {};
    ([V3] [(); $($error:tt)*] []) => {};
    ([V4] [(); $($error:tt)*] []) => {};
    ([$other:ident] [(); $($error:tt)*] []) => {
        $($error)*;
    };
    ($($signature:tt)*) => {
        $crate::__rsx_methods! { build $($signature)* }
    };
}

/// What a macro expands to once it can no longer serve the outputs that call it and name no version.
#[doc(hidden)]
#[macro_export]
macro_rules! __rsx_outdated {
    () => {
        ::core::include! { "... this code is for an older version of rsx-runtime. Update rsxc, then run `rsxc build`" }
    };
}

/// The value of a prop that a bound has shown to be set. Only the outputs of rsxc 0.2.0 call this.
#[inline]
pub fn required<T>(given: Option<T>) -> T {
    given.expect("a tag without a required prop does not compile")
}

/// Nothing implements it. It does for a function below what `__rsx_outdated!` does for a macro.
#[diagnostic::on_unimplemented(
    message = "this code is for an older version of rsx-runtime. Update rsxc, then run `rsxc build`"
)]
pub trait Outdated {}

/// Outputs that name no version may call it for a spread.
pub fn merge<Names: Outdated, Start, Class, Merge>(_: Names, _: Start, _: Class) -> Merge {
    unreachable!("no call of it compiles")
}

impl super::OwnNames {
    /// Those outputs pass it to [`merge`].
    #[expect(clippy::new_ret_no_self, reason = "the name is theirs")]
    pub const fn new(_: &str, _: &[&str], _: &[&str]) {}
}

impl super::Texts {
    /// Those outputs may call it for an `f"…"` in a slot.
    pub fn keep(&self, _: impl Outdated) -> &str {
        unreachable!("no call of it compiles")
    }
}
