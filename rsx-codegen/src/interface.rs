//! The last line of the code, which checks that the runtime has what the code calls.

use rsx_analysis::Program;

/// `V4` is the version of `rsx::__`, which changes apart from that of the packages. Raise it, here and in the runtime,
/// in a release whose code would not work with the runtime of the one before.
///
/// After `compile_error!`, rustc would go on to report each call that does not fit. A missing file ends its run.
const CHECK: &str = "\n::rsx::__rsx_build_method!{[V4] [(); ::core::include!(\n\
    \"... this code is for another version of rsx-runtime. Use one version of it and rsxc, then run `rsxc build`\"\n\
    )] []}\n";

/// The check, or nothing for code that may be compiled without the runtime: a `cfg` may turn all its tags off.
pub(crate) fn check(program: &Program<'_>, source: &str) -> &'static str {
    let before_tags = program.code.tags.first().and_then(|first| source.get(..first.tag.span.range().start));
    if before_tags.is_some_and(|text| !text.contains("cfg")) { CHECK } else { "" }
}
