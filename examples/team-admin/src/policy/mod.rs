//! Reads the rules of a user's roles: in Rust for one record, and in SQL for a list.

#[cfg(test)]
mod tests;

use rusqlite::types::Value;

use crate::error::{Error, Result};
use crate::role::Role;
use crate::user::User;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    View,
    Create,
    Edit,
    /// To choose a user's team and roles, while creating or editing them.
    Assign,
    Delete,
}

/// Something that is true or false of a record, as a viewer sees it.
#[derive(Clone, Copy)]
pub enum Condition {
    OwnProfile,
    OwnTeam,
    OtherTeam,
    Lacks(Role),
}

impl Condition {
    fn holds(self, viewer: &User, record: &User) -> bool {
        match self {
            Self::OwnProfile => record.id == viewer.id,
            Self::OwnTeam => record.team == viewer.team,
            Self::OtherTeam => record.team != viewer.team,
            Self::Lacks(role) => !record.roles.contains(&role),
        }
    }

    fn sql(self, viewer: &User) -> (&'static str, Value) {
        match self {
            Self::OwnProfile => ("id = ?", viewer.id.into()),
            Self::OwnTeam => ("team = ?", viewer.team.clone().into()),
            Self::OtherTeam => ("team <> ?", viewer.team.clone().into()),
            Self::Lacks(role) => (
                "id NOT IN (SELECT user_id FROM user_roles WHERE role = ?)",
                role.key().to_owned().into(),
            ),
        }
    }
}

/// Allows or forbids some actions on the records that meet all of its conditions.
pub struct Rule {
    pub allows: bool,
    pub actions: &'static [Action],
    pub conditions: &'static [Condition],
}

pub fn can(actions: &'static [Action], conditions: &'static [Condition]) -> Rule {
    Rule {
        allows: true,
        actions,
        conditions,
    }
}

pub fn cannot(actions: &'static [Action], conditions: &'static [Condition]) -> Rule {
    Rule {
        allows: false,
        actions,
        conditions,
    }
}

/// A condition on the table `users`, and a value for each `?` in it.
pub struct Filter {
    pub sql: String,
    pub values: Vec<Value>,
}

impl User {
    /// Whether a "can" of any role applies, and no "cannot".
    pub fn can(&self, action: Action, record: &User) -> bool {
        let applies = |rule: Rule| rule.conditions.iter().all(|it| it.holds(self, record));
        self.rules(true, action).any(applies) && !self.rules(false, action).any(applies)
    }

    /// Selects the records for which [`can`](Self::can) is true.
    pub fn filter(&self, action: Action) -> Filter {
        let mut values = Vec::new();
        let [allowed, forbidden] = [true, false].map(|allows| {
            let mut any = String::from("FALSE");
            for rule in self.rules(allows, action) {
                any += " OR TRUE";
                for (sql, value) in rule.conditions.iter().map(|it| it.sql(self)) {
                    any += &format!(" AND {sql}");
                    values.push(value);
                }
            }
            any
        });
        let sql = format!("({allowed}) AND NOT ({forbidden})");
        Filter { sql, values }
    }

    /// Whether they can hand out roles. An admin who is a contractor too cannot.
    pub fn is_acting_admin(&self) -> bool {
        self.can(Action::Edit, self) && self.can(Action::Assign, self)
    }

    fn rules(&self, allows: bool, action: Action) -> impl Iterator<Item = Rule> {
        let rules = self.roles.iter().flat_map(|role| role.rules());
        rules.filter(move |rule| rule.allows == allows && rule.actions.contains(&action))
    }
}

/// Who is signed in. Handlers are given it, and components find it by context.
pub struct Viewer {
    pub user: User,
    /// The id of the acting admin, if there is only one.
    pub last_admin: Option<i64>,
}

impl Viewer {
    /// The handlers' check.
    pub fn authorize(&self, action: Action, record: &User) -> Result<()> {
        if !self.user.can(action, record) {
            return Err(Error::Forbidden);
        }
        self.obstacle(action, record)
            .map_or(Ok(()), |reason| Err(Error::NotNow(reason)))
    }

    /// Why an action is not possible now, even for those who are allowed it.
    pub fn obstacle(&self, action: Action, record: &User) -> Option<&'static str> {
        (action == Action::Delete && self.last_admin == Some(record.id))
            .then_some("The last admin cannot be deleted.")
    }
}
