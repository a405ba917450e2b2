//! The cargo features and the targets of each crate.

use std::process::Command;

use serde_json::Value;

fn package(name: &str) -> Value {
    let output = Command::new(env!("CARGO")).args(["metadata", "--no-deps", "--format-version=1"]).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    metadata["packages"].as_array().unwrap().iter().find(|package| package["name"] == name).unwrap().clone()
}

#[track_caller]
fn assert_features(package: &Value, default: &str, others: &[&str]) {
    let features = &package["features"];
    assert!(features["default"].as_array().unwrap().contains(&default.into()), "`{default}` is not a default");
    for feature in others {
        assert!(features[feature].is_array(), "the feature `{feature}` is gone");
    }
}

#[test]
fn the_runtime_has_its_features() {
    assert_features(&package("rsx-runtime"), "cache", &["json", "actix-web", "axum", "redis"]);
}

#[test]
fn rsxc_has_its_feature_and_its_program() {
    let rsxc = package("rsxc");
    assert_features(&rsxc, "cli", &[]);
    let targets = rsxc["targets"].as_array().unwrap();
    assert!(targets.iter().any(|target| target["name"] == "rsxc" && target["kind"][0] == "bin"));
}
