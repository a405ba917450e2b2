//! `<Can>`, the handlers' check and the SQL filter agree, for every set of roles and every record.

use std::sync::Arc;

use rusqlite::Connection;

use super::Action::{Assign, Create, Delete, Edit, View};
use super::{Action, Viewer};
use crate::db;
use crate::role::Role::{self, Admin, Auditor, Contractor, Manager, Member};
use crate::user::User;
use crate::views::actions::Can;

const ACTIONS: [Action; 5] = [View, Create, Edit, Assign, Delete];

/// A database with a user for each set of roles in each of two teams, and all of its users.
fn every_kind_of_user() -> (Connection, Vec<User>) {
    let db = db::open(":memory:".as_ref()).unwrap();
    for team in ["Design", "x' OR TRUE --"] {
        for set in 0..1 << Role::ALL.len() {
            let roles = Role::ALL
                .into_iter()
                .filter(|&role| set >> role as u32 & 1 == 1);
            let mut user = User::new(team, roles);
            user.email = format!("{set}@{team}");
            db::save(&db, &user).unwrap();
        }
    }
    let users = db::everyone(&db).unwrap();
    (db, users)
}

#[test]
fn the_component_the_check_and_the_filter_agree() {
    let (db, users) = every_kind_of_user();
    for user in &users {
        let viewer = Arc::new(Viewer {
            user: user.clone(),
            last_admin: None,
        });
        for action in ACTIONS {
            let listed = db::search(&db, user.filter(action), "", 1, 1000)
                .unwrap()
                .users;
            for record in &users {
                let can = || Can(action, record, rsx::raw("shown").into());
                let is_shown = !rsx::provide(viewer.clone(), can).is_empty();
                let is_authorized = viewer.authorize(action, record).is_ok();
                assert_eq!(
                    [is_shown, is_authorized],
                    [listed.contains(record); 2],
                    "{action:?} by {user:?} on {record:?}"
                );
            }
        }
    }
}

#[test]
fn roles_add_up_a_cannot_wins_and_the_rest_is_denied() {
    let records = [
        User {
            id: 2,
            ..User::new("Design", [Member])
        },
        User {
            id: 3,
            ..User::new("Design", [Admin])
        },
        User {
            id: 4,
            ..User::new("Support", [Member])
        },
    ];
    // The initials of the actions allowed on: themselves, a teammate, the team's admin, an outsider.
    let cases: [(&[Role], [&str; 4]); 9] = [
        (&[], ["", "", "", ""]),
        (&[Admin], ["VCEAD", "VCEAD", "VCEAD", "VCEAD"]),
        (&[Manager], ["VCE", "VCED", "VC", ""]),
        (&[Member], ["VE", "V", "V", ""]),
        (&[Auditor], ["V", "V", "V", "V"]),
        (&[Contractor], ["VE", "", "", ""]),
        (&[Member, Auditor], ["VE", "V", "V", "V"]),
        (&[Auditor, Contractor], ["VE", "V", "V", ""]),
        (&[Admin, Contractor], ["VCE", "VCE", "VCE", ""]),
    ];
    for (roles, expected) in cases {
        let user = User {
            id: 1,
            ..User::new("Design", roles.iter().copied())
        };
        let allowed = [&user, &records[0], &records[1], &records[2]].map(|record| {
            let actions = ACTIONS
                .into_iter()
                .filter(|&action| user.can(action, record));
            actions
                .map(|action| format!("{action:?}").remove(0))
                .collect::<String>()
        });
        assert_eq!(allowed, expected, "{roles:?}");
    }
}

#[test]
fn whoever_can_assign_roles_has_nothing_to_gain() {
    let (_, users) = every_kind_of_user();
    for user in users
        .iter()
        .filter(|user| users.iter().any(|it| user.can(Assign, it)))
    {
        for record in &users {
            assert!(
                ACTIONS.iter().all(|&action| user.can(action, record)),
                "{user:?}"
            );
        }
    }
}
