//! The record that the app manages.

use std::collections::BTreeSet;

use crate::role::Role;

pub const TEAMS: [&str; 3] = ["Design", "Engineering", "Support"];

#[derive(Clone, Debug, PartialEq)]
pub struct User {
    /// Zero until the user is saved.
    pub id: i64,
    pub name: String,
    pub email: String,
    pub team: String,
    pub roles: BTreeSet<Role>,
}

impl User {
    pub fn new(team: &str, roles: impl IntoIterator<Item = Role>) -> Self {
        Self {
            id: 0,
            name: String::new(),
            email: String::new(),
            team: team.to_owned(),
            roles: roles.into_iter().collect(),
        }
    }

    /// What a user whom this one creates starts as.
    pub fn new_teammate(&self) -> Self {
        Self::new(&self.team, [Role::Member])
    }

    pub fn is_new(&self) -> bool {
        self.id == 0
    }

    /// Where the user is shown, and where their form is sent.
    pub fn url(&self) -> String {
        if self.is_new() {
            "/users".into()
        } else {
            format!("/users/{}", self.id)
        }
    }

    /// The fields that are invalid, each with its message.
    pub fn errors(&self) -> Vec<(&'static str, &'static str)> {
        let is_email = self.email.split_once('@').is_some_and(|(mailbox, host)| {
            !mailbox.is_empty() && !host.is_empty() && !host.contains('@')
        });
        let is_odd = |c: char| c.is_whitespace() || c.is_control();
        let checks = [
            ("name", !self.name.is_empty(), "Enter a name."),
            (
                "name",
                self.name.chars().count() <= 80,
                "Use at most 80 characters.",
            ),
            (
                "name",
                !self.name.contains(char::is_control),
                "Use printable characters.",
            ),
            (
                "email",
                is_email && !self.email.contains(is_odd),
                "Enter an address like name@example.com.",
            ),
            (
                "email",
                self.email.chars().count() <= 254,
                "Use at most 254 characters.",
            ),
            ("team", TEAMS.contains(&&*self.team), "Choose a team."),
            ("roles", !self.roles.is_empty(), "Choose at least one role."),
        ];
        let failed = checks.into_iter().filter(|(_, is_valid, _)| !is_valid);
        failed.map(|(field, _, message)| (field, message)).collect()
    }
}
