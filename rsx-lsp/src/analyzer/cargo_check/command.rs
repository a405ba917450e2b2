//! The command that the user's settings for rust-analyzer ask for.

use std::collections::BTreeMap;
use std::process::Command;

use serde::Deserialize;
use serde_json::Value;

use crate::protocol::params::{self, Lenient};

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct CheckSettings {
    check_on_save: Lenient<Option<bool>>,
    check: Lenient<Section>,
    /// These count where `check` has none of its own.
    cargo: Lenient<Section>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Section {
    command: Lenient<Option<String>>,
    override_command: Lenient<Vec<String>>,
    all_targets: Lenient<Option<bool>>,
    features: Lenient<Option<Features>>,
    no_default_features: Lenient<Option<bool>>,
    target: Lenient<Option<String>>,
    target_dir: Lenient<Option<TargetDir>>,
    extra_args: Lenient<Vec<String>>,
    extra_env: Lenient<BTreeMap<String, String>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Features {
    All,
    #[serde(untagged)]
    Named(Vec<String>),
}

#[derive(Deserialize)]
#[serde(untagged)]
enum TargetDir {
    IsOwn(bool),
    Path(String),
}

impl CheckSettings {
    pub fn new(user: &Value) -> Self {
        params::parse(user.clone())
    }

    pub fn checks_on_save(&self) -> bool {
        *self.check_on_save != Some(false)
    }

    pub fn command(&self) -> Command {
        let mut command = match self.check.override_command.split_first() {
            Some((program, arguments)) => {
                let mut command = Command::new(program);
                command.args(arguments);
                command
            }
            None => {
                let mut command = rsx_cargo::command();
                command.args(self.arguments());
                command
            }
        };
        command.envs(self.cargo.extra_env.iter().chain(self.check.extra_env.iter()));
        command
    }

    fn arguments(&self) -> Vec<&str> {
        let Self { check, cargo, .. } = self;
        let mut arguments = vec![check.command.as_deref().unwrap_or("check")];
        arguments.extend(["--workspace", "--keep-going", "--message-format=json"]);
        if check.all_targets.or(*cargo.all_targets) != Some(false) {
            arguments.push("--all-targets");
        }
        if check.no_default_features.or(*cargo.no_default_features) == Some(true) {
            arguments.push("--no-default-features");
        }
        match check.features.as_ref().or(cargo.features.as_ref()) {
            Some(Features::All) => arguments.push("--all-features"),
            Some(Features::Named(names)) => arguments.extend(names.iter().flat_map(|name| ["--features", name])),
            None => {}
        }
        arguments.extend(cargo.target.iter().flat_map(|target| ["--target", target]));
        match &*cargo.target_dir {
            Some(TargetDir::IsOwn(true)) => arguments.extend(["--target-dir", "target/rust-analyzer"]),
            Some(TargetDir::Path(path)) => arguments.extend(["--target-dir", path]),
            Some(TargetDir::IsOwn(false)) | None => {}
        }
        arguments.extend(cargo.extra_args.iter().chain(check.extra_args.iter()).map(String::as_str));
        arguments
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn cargo_follows_the_settings_that_are_well_formed() {
        let line = |settings| CheckSettings::new(&settings).arguments().join(" ");
        let fixed = "--workspace --keep-going --message-format=json";
        assert_eq!(line(Value::Null), format!("check {fixed} --all-targets"));
        assert!(!CheckSettings::new(&json!({"checkOnSave": false, "cargo": 7})).checks_on_save());
        assert_eq!(
            line(
                json!({"checkOnSave": {}, "cargo": {"features": "all"}, "check": {"command": "clippy", "extraArgs": 1}})
            ),
            format!("clippy {fixed} --all-targets --all-features")
        );
        let cargo = json!({"features": "all", "noDefaultFeatures": true, "allTargets": false, "targetDir": "t"});
        assert_eq!(
            line(json!({"cargo": cargo, "check": {"features": ["a"], "extraArgs": ["-q"]}})),
            format!("check {fixed} --no-default-features --features a --target-dir t -q")
        );
    }

    #[test]
    fn a_command_of_the_user_s_takes_the_place_of_cargo() {
        let settings = json!({"check": {"overrideCommand": ["make", "check"], "extraEnv": {"A": "1"}}});
        let command = CheckSettings::new(&settings).command();
        assert_eq!(
            (command.get_program(), Vec::from_iter(command.get_args())),
            ("make".as_ref(), vec!["check".as_ref()])
        );
        assert_eq!(Vec::from_iter(command.get_envs()), [("A".as_ref(), Some("1".as_ref()))]);
    }
}
