//! Runs `cargo check` on the saved files, and reads its messages as `rsxc cargo` does.
//!
//! rust-analyzer's own check is turned off. It passes on too little of rustc's messages to word them
//! in terms of tags and props, and passes on none for a file that its first build did not produce.

mod command;
mod reports;

use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::sync::mpsc::Sender;
use std::{fs, thread};

use rsx_build::input;
use rsx_build::output::{self, Job};
use rsx_build::report::Style;
use rsx_cargo::{Rendering, Running};
use serde_json::Value;

use self::command::CheckSettings;
use super::rust_analyzer::Input;
use super::workspace::MANIFEST;
use super::{Event, STACK_BYTES};
use crate::protocol::client::{self, Client};

/// The server never shows the drawn text of a diagnostic, so it asks for the cheapest.
const RENDERING: Rendering = Rendering { style: Style::Plain, is_short: true };

/// Dropping this ends a check that is running.
pub(super) struct CargoCheck {
    client: Client,
    settings: CheckSettings,
    is_scheduled: bool,
    running: Vec<Running>,
}

impl CargoCheck {
    pub fn new(client: &Client) -> Self {
        Self {
            client: client.clone(),
            settings: CheckSettings::new(&client.analyzer_settings),
            is_scheduled: false,
            running: Vec::new(),
        }
    }

    /// Takes the user's new settings for rust-analyzer.
    pub fn configure(&mut self, settings: &Value) {
        self.settings = CheckSettings::new(settings);
        self.is_scheduled = self.settings.checks_on_save();
    }

    /// Asks for a check, unless the user has turned checking off.
    pub fn schedule(&mut self) {
        self.is_scheduled |= self.settings.checks_on_save();
    }

    /// Asks for one in any case.
    pub fn request(&mut self) {
        self.is_scheduled = true;
    }

    /// Checks each root. The results go to `inputs`, as [`Event::CargoCheckFinished`].
    pub fn start_if_scheduled(&mut self, roots: &[PathBuf], inputs: &Sender<Input>) {
        if !self.is_scheduled || !self.running.is_empty() {
            return;
        }
        self.is_scheduled = false;
        let mut builds = Vec::new();
        for root in roots.iter().filter(|root| root.join(MANIFEST).is_file()) {
            let mut command = self.settings.command();
            // Cargo must not read the server's standard input, which carries the protocol.
            command.current_dir(root).stdin(Stdio::null()).stderr(Stdio::null());
            match rsx_cargo::spawn(&mut command, RENDERING) {
                Ok((running, messages)) => {
                    self.running.push(running);
                    builds.push((root.clone(), messages));
                }
                Err(error) => client::log(&format!("cannot run cargo: {error}")),
            }
        }
        if builds.is_empty() {
            return;
        }
        let (inputs, client) = (inputs.clone(), self.client.clone());
        let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
            let mut all = Vec::new();
            for (root, messages) in builds {
                client::catch_panic(None, || all.extend(reports::collect(&root, &client, messages)));
            }
            let _ = inputs.send(Input::Event(Event::CargoCheckFinished(all)));
        });
    }

    pub fn finish(&mut self) {
        self.running.clear();
    }
}

/// Regenerates the output beside a source that was saved, because cargo reads that output. One
/// that does not exist, or that was built with `--pretty`, is left to the user.
pub(super) fn update_output(source: &Path) {
    let job = Job::beside(source);
    let Ok(old) = fs::read_to_string(&job.output) else {
        return;
    };
    let result = input::read(source).and_then(|text| {
        let new = rsx_codegen::compile(text.text(), &job.options());
        let is_plain_output = output::split_header(&old).is_some_and(|(_, body)| body.starts_with(' '));
        if new.has_errors() || !is_plain_output {
            return Ok(());
        }
        job.write(&new.code)?;
        Ok(())
    });
    if let Err(error) = result {
        client::log(&error.message);
    }
}
