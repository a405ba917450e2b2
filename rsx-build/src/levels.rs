//! The levels that a project gives its warnings, with `Build::allow` and `Build::deny` or with flags.

use rsx_analysis::warning_names;
use rsx_lexer::Span;
use rsx_parser::{Diagnostic, Severity};

/// As in rustc, this name stands for every warning that has no level of its own.
const GROUP: &str = "warnings";

/// What becomes of a warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WarningLevel {
    /// It is not reported.
    Allow,
    /// It is an error.
    Deny,
}

/// The names that have been given a level.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Levels(Vec<(String, WarningLevel)>);

impl Levels {
    /// Replaces any level that `name` had.
    pub fn set(&mut self, name: String, level: WarningLevel) {
        self.0.retain(|(earlier, _)| *earlier != name);
        self.0.push((name, level));
    }

    /// Each name with its level.
    pub fn iter(&self) -> impl Iterator<Item = (&str, WarningLevel)> {
        self.0.iter().map(|(name, level)| (name.as_str(), *level))
    }

    /// Whether `diagnostic` is a warning that is not to be reported.
    pub fn allows(&self, diagnostic: &Diagnostic) -> bool {
        matches!(self.setting_for(diagnostic), Some((_, WarningLevel::Allow)))
    }

    /// Removes the warnings that are allowed, and makes errors of those that are denied.
    pub fn apply(&self, diagnostics: &mut Vec<Diagnostic>) {
        diagnostics.retain(|diagnostic| !self.allows(diagnostic));
        for diagnostic in diagnostics {
            let Some((name, WarningLevel::Deny)) = self.setting_for(diagnostic) else {
                continue;
            };
            let reason = if name == GROUP { "warnings are denied" } else { "this warning is denied" };
            diagnostic.severity = Severity::Error;
            diagnostic.label = Some(match &diagnostic.label {
                Some(label) => format!("{label}; {reason}"),
                None => reason.to_owned(),
            });
        }
    }

    /// A diagnostic, with no place, for each name that no warning has. The levels apply to these too.
    ///
    /// Allowing all warnings does not hide them, or a misspelt name beside it would let a check pass for ever.
    pub fn unknown_names(&self, may_have_transforms: bool) -> Vec<Diagnostic> {
        let mut found = Vec::new();
        for (name, _) in &self.0 {
            found.extend(warning_names::check(name, Span::NONE, &[GROUP], may_have_transforms));
        }
        let mut levels = self.clone();
        levels.0.retain(|(name, level)| (name.as_str(), *level) != (GROUP, WarningLevel::Allow));
        levels.apply(&mut found);
        found
    }

    fn setting_for(&self, diagnostic: &Diagnostic) -> Option<&(String, WarningLevel)> {
        if diagnostic.is_error() {
            return None;
        }
        let find = |wanted: &str| self.0.iter().find(|(name, _)| name == wanted);
        diagnostic.name.and_then(find).or_else(|| find(GROUP))
    }
}
