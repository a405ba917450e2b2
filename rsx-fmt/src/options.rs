//! The settings of `rustfmt` that markup follows too.

use unicode_width::UnicodeWidthStr;

/// The settings of `rustfmt` that markup follows too. The default is `rustfmt`'s.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The width at which lines are wrapped.
    pub max_width: usize,
    /// The width of one level of indentation.
    pub tab_spaces: usize,
    /// Whether to indent with tabs.
    pub hard_tabs: bool,
    /// Whether to leave every source as it is.
    pub disable_all_formatting: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { max_width: 100, tab_spaces: 4, hard_tabs: false, disable_all_formatting: false }
    }
}

impl Options {
    /// Reads what `rustfmt --print-config current PATH` prints.
    ///
    /// ```
    /// let options = rsx_fmt::Options::from_printed_config("max_width = 80\nedition = \"2024\"\n");
    /// assert_eq!((options.max_width, options.tab_spaces), (80, 4));
    /// ```
    pub fn from_printed_config(config: &str) -> Self {
        let mut options = Self::default();
        for (name, value) in config.lines().filter_map(|line| line.split_once(" = ")) {
            match name {
                "max_width" => options.max_width = value.parse().unwrap_or(options.max_width),
                "tab_spaces" => options.tab_spaces = value.parse().unwrap_or(options.tab_spaces),
                "hard_tabs" => options.hard_tabs = value == "true",
                "disable_all_formatting" => options.disable_all_formatting = value == "true",
                _ => {}
            }
        }
        options
    }

    /// The width of one level of indentation, which is safe to divide by.
    pub(crate) fn level(&self) -> usize {
        self.tab_spaces.max(1)
    }

    /// The columns that one line of text takes.
    pub(crate) fn width(&self, text: &str) -> usize {
        text.split('\t').map(|part| part.width() + self.level()).sum::<usize>() - self.level()
    }

    /// The columns of whitespace that `line` starts with.
    pub(crate) fn indent_of(&self, line: &str) -> usize {
        self.width(&line[..line.len() - line.trim_start_matches([' ', '\t']).len()])
    }

    /// Whitespace that takes `columns`.
    pub(crate) fn indentation(&self, columns: usize) -> String {
        if self.hard_tabs {
            "\t".repeat(columns / self.level()) + &" ".repeat(columns % self.level())
        } else {
            " ".repeat(columns)
        }
    }
}
