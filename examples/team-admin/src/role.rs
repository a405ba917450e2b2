//! The roles, and what each can and cannot do. This is the only place that grants anything.

use crate::policy::Action::{Assign, Create, Delete, Edit, View};
use crate::policy::Condition::{Lacks, OtherTeam, OwnProfile, OwnTeam};
use crate::policy::{Rule, can, cannot};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Admin,
    Manager,
    Member,
    Auditor,
    Contractor,
}

use Role::{Admin, Auditor, Contractor, Manager, Member};

impl Role {
    pub const ALL: [Self; 5] = [Admin, Manager, Member, Auditor, Contractor];

    pub fn rules(self) -> Vec<Rule> {
        match self {
            Admin => vec![can(&[View, Create, Edit, Assign, Delete], &[])],
            Manager => vec![
                can(&[View, Create], &[OwnTeam]),
                can(&[Edit], &[OwnTeam, Lacks(Admin)]),
                can(&[Delete], &[OwnTeam, Lacks(Admin), Lacks(Manager)]),
            ],
            Member => vec![can(&[View], &[OwnTeam]), can(&[Edit], &[OwnProfile])],
            Auditor => vec![can(&[View], &[])],
            Contractor => vec![
                can(&[View, Edit], &[OwnProfile]),
                cannot(&[View, Create, Edit], &[OtherTeam]),
                cannot(&[Assign, Delete], &[]),
            ],
        }
    }

    /// What the database and forms hold. A key must never change.
    pub fn key(self) -> &'static str {
        match self {
            Admin => "admin",
            Manager => "manager",
            Member => "member",
            Auditor => "auditor",
            Contractor => "contractor",
        }
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|role| role.key() == key)
    }

    pub fn label(self) -> &'static str {
        match self {
            Admin => "Admin",
            Manager => "Manager",
            Member => "Member",
            Auditor => "Auditor",
            Contractor => "Contractor",
        }
    }

    pub fn summary(self) -> &'static str {
        match self {
            Admin => "Manages everyone, and assigns teams and roles.",
            Manager => "Adds, edits and removes people in their own team.",
            Member => "Sees their own team, and edits their own profile.",
            Auditor => "Sees everyone.",
            Contractor => "Is kept to their own team, whatever other roles allow.",
        }
    }
}
