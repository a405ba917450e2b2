//! `--allow` and `--deny`. They are not derived, because the later of two wins and a derive keeps no order between them.

use clap::{Arg, ArgAction, ArgMatches, Command};
use rsx_build::console;
use rsx_build::levels::{Levels, WarningLevel};
use rsx_build::report::Message;
use rsx_parser::Diagnostic;

const FLAGS: [(&str, WarningLevel, &str); 2] = [
    ("allow", WarningLevel::Allow, "Do not report the warning NAME, or with `warnings` any; may be repeated"),
    ("deny", WarningLevel::Deny, "Make the warning NAME an error, or with `warnings` all; may be repeated"),
];

pub(super) struct LevelArgs(pub Levels);

impl LevelArgs {
    /// A command runs no transforms, so it can tell every name that has no effect.
    pub fn unknown_names(&self) -> Vec<Diagnostic> {
        self.0.unknown_names(false)
    }

    /// Prints the [`unknown_names`](Self::unknown_names). Returns `false` if they are errors.
    pub fn check_names(&self) -> bool {
        let unknown = self.unknown_names();
        for diagnostic in &unknown {
            console::eprint(Message::without_source(diagnostic).render(console::style()));
        }
        !unknown.iter().any(Diagnostic::is_error)
    }
}

impl clap::Args for LevelArgs {
    fn augment_args(command: Command) -> Command {
        command.args(FLAGS.map(|(flag, _, help)| {
            Arg::new(flag).long(flag).value_name("NAME").value_delimiter(',').action(ArgAction::Append).help(help)
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for LevelArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut given = Vec::new();
        for (flag, level, _) in FLAGS {
            let indices = matches.indices_of(flag).into_iter().flatten();
            let names = matches.get_many::<String>(flag).into_iter().flatten();
            given.extend(indices.zip(names).map(|(index, name)| (index, name.trim(), level)));
        }
        given.sort_by_key(|(index, ..)| *index);
        let mut levels = Levels::default();
        for (_, name, level) in given {
            levels.set(name.to_owned(), level);
        }
        Ok(Self(levels))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
