//! The public items of `rsx-fmt`.

use std::fmt::Debug;

use rsx_fmt::{Options, Rustfmt, format};
use rsx_lexer::Syntax;
use rsx_parser::Diagnostic;

use crate::AutoTraits;

fn options(options: Options) {
    let _: usize = options.max_width;
    let _: usize = options.tab_spaces;
    let _: bool = options.hard_tabs;
    let _: bool = options.disable_all_formatting;
    let _: fn(&str) -> Options = Options::from_printed_config;
    implements!(Options: Clone, Debug, PartialEq, Eq, Default, AutoTraits);
}

fn functions() {
    let _: fn(&str, Syntax, &Options, &Rustfmt<'_>) -> Result<String, Vec<Diagnostic>> = format;
}

fn rustfmt<'a>(_: &Rustfmt<'a>) {
    same_type!(Rustfmt<'a>, dyn Fn(&str) -> Result<String, String> + 'a);
}

fn re_exports() {
    same_type!(rsx_fmt::Diagnostic, Diagnostic);
    same_type!(rsx_fmt::Syntax, Syntax);
}
