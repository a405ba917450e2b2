//! The database: its schema, its sample data, and the queries on users.

mod connection;

use std::collections::BTreeMap;
use std::path::Path;

use rusqlite::functions::FunctionFlags;
use rusqlite::types::Value;
use rusqlite::{Connection, TransactionBehavior, params, params_from_iter};

pub use self::connection::{Database, Transaction};
use crate::error::{Error, Result};
use crate::policy::Filter;
use crate::role::Role::{self, Admin, Auditor, Contractor, Manager, Member};
use crate::user::{TEAMS, User};

/// The version of schema.sql, which a file keeps in `PRAGMA user_version`.
const VERSION: i64 = 1;

/// Opens the file. A new one gets the schema and the sample accounts.
pub fn open(path: &Path) -> Result<Connection> {
    let mut db = Connection::open(path)?;
    db.pragma_update(None, "foreign_keys", true)?;
    // SQLite's own `lower` knows only ASCII.
    db.create_scalar_function("lowercase", 1, FunctionFlags::default(), |call| {
        Ok(call.get::<String>(0)?.to_lowercase())
    })?;

    let setup = db.transaction_with_behavior(TransactionBehavior::Immediate)?;
    match setup.pragma_query_value(None, "user_version", |row| row.get(0))? {
        VERSION => {}
        0 if !setup.prepare("SELECT * FROM sqlite_schema")?.exists([])? => {
            setup.execute_batch(include_str!("../schema.sql"))?;
            setup.pragma_update(None, "user_version", VERSION)?;
            seed(&setup)?;
        }
        ..VERSION => return Err(Error::Data("It is another program's database.".into())),
        newer => {
            return Err(Error::Data(format!(
                "Its schema is version {newer}, and this program knows up to {VERSION}. \
                 Run a newer team-admin, or set TEAM_ADMIN_DB to another file."
            )));
        }
    }
    setup.commit()?;
    Ok(db)
}

fn seed(db: &Connection) -> Result<()> {
    let add = |team: &str, title: &str, roles: &[Role]| {
        let mut user = User::new(team, roles.iter().copied());
        user.name = format!("{team} {title}");
        user.email = format!("{}@example.com", user.name.to_lowercase().replace(' ', "."));
        save(db, &user)
    };
    add("Design", "Admin", &[Admin])?;
    add("Engineering", "Auditor", &[Member, Auditor])?;
    add("Support", "Auditor", &[Auditor])?;
    for team in TEAMS {
        add(team, "Manager", &[Manager, Member])?;
        add(team, "Member", &[Member])?;
        add(team, "Trainee", &[Member])?;
        add(team, "Contractor", &[Member, Contractor])?;
    }
    Ok(())
}

/// One page of a search.
pub struct Page {
    pub users: Vec<User>,
    pub number: i64,
    pub last: i64,
    pub total: i64,
}

/// The users that pass `filter` and have `text` in their name or email. A page out of range gives the nearest.
pub fn search(db: &Connection, filter: Filter, text: &str, page: i64, size: i64) -> Result<Page> {
    let Filter { sql, mut values } = filter;
    // Unlike LIKE, `instr` has no wildcards.
    let sql = format!("WHERE {sql} AND (instr(lowercase(name), ?) OR instr(lowercase(email), ?))");
    values.extend(vec![Value::from(text.to_lowercase()); 2]);

    let count = format!("SELECT count(*) FROM users {sql}");
    let total: i64 = db.query_row(&count, params_from_iter(&values), |row| row.get(0))?;
    let last = (total - 1) / size + 1;
    let number = page.min(last).max(1);
    values.extend([size.into(), ((number - 1) * size).into()]);
    let sql = format!("{sql} ORDER BY lowercase(name), id LIMIT ? OFFSET ?");
    let users = select(db, &sql, &values)?;
    Ok(Page {
        users,
        number,
        last,
        total,
    })
}

/// How many of the users that pass `filter` are in each team.
pub fn count_by_team(db: &Connection, filter: Filter) -> Result<BTreeMap<String, i64>> {
    let Filter { sql, values } = filter;
    let sql = format!("SELECT team, count(*) FROM users WHERE {sql} GROUP BY team");
    let mut counts = db.prepare(&sql)?;
    let counts = counts.query_and_then(params_from_iter(values), |row| Ok(row.try_into()?))?;
    counts.collect()
}

/// How many of the users that pass `filter` have each role.
pub fn count_by_role(db: &Connection, filter: Filter) -> Result<BTreeMap<Role, i64>> {
    let Filter { sql, values } = filter;
    let mut counts = db.prepare(&format!(
        "SELECT min(id), role, count(*) FROM users JOIN user_roles ON user_id = id
         WHERE {sql} GROUP BY role"
    ))?;
    let counts = counts.query_and_then(params_from_iter(values), |row| {
        let (user_id, key, count): (_, String, _) = row.try_into()?;
        Ok((role(user_id, &key)?, count))
    })?;
    counts.collect()
}

pub fn everyone(db: &Connection) -> Result<Vec<User>> {
    select(db, "ORDER BY team, id", &[])
}

pub fn find(db: &Connection, id: i64) -> Result<User> {
    select(db, "WHERE id = ?", &[id.into()])?
        .pop()
        .ok_or(Error::NotFound)
}

pub fn last_admin(db: &Connection) -> Result<Option<i64>> {
    let sql = "WHERE id IN (SELECT user_id FROM user_roles WHERE role = ?)";
    let mut admins = select(db, sql, &[Admin.key().to_owned().into()])?;
    admins.retain(User::is_acting_admin);
    Ok((admins.len() == 1).then(|| admins[0].id))
}

pub fn is_email_taken(db: &Connection, user: &User) -> Result<bool> {
    let mut others = db.prepare("SELECT id FROM users WHERE email = ? AND id <> ?")?;
    Ok(others.exists(params![user.email, user.id])?)
}

/// Inserts or updates a user, and returns their id.
pub fn save(db: &Connection, user: &User) -> Result<i64> {
    let id = db.query_row(
        "INSERT INTO users (id, name, email, team) VALUES (nullif(?1, 0), ?2, ?3, ?4)
         ON CONFLICT (id) DO UPDATE SET name = ?2, email = ?3, team = ?4 RETURNING id",
        params![user.id, user.name, user.email, user.team],
        |row| row.get(0),
    )?;
    db.execute("DELETE FROM user_roles WHERE user_id = ?", [id])?;
    for role in &user.roles {
        db.execute(
            "INSERT INTO user_roles VALUES (?, ?)",
            params![id, role.key()],
        )?;
    }
    Ok(id)
}

pub fn delete(db: &Connection, user: &User) -> Result<()> {
    db.execute("DELETE FROM users WHERE id = ?", [user.id])?;
    Ok(())
}

fn select(db: &Connection, clauses: &str, values: &[Value]) -> Result<Vec<User>> {
    let mut users = db.prepare(&format!(
        "SELECT id, name, email, team FROM users {clauses}"
    ))?;
    let mut keys = db.prepare("SELECT role FROM user_roles WHERE user_id = ?")?;
    let users = users.query_and_then(params_from_iter(values), |row| {
        let (id, name, email, team) = row.try_into()?;
        let roles = keys.query_and_then([id], |row| role(id, &row.get::<_, String>(0)?))?;
        let roles = roles.collect::<Result<_>>()?;
        Ok(User {
            id,
            name,
            email,
            team,
            roles,
        })
    })?;
    users.collect()
}

/// An unknown role is never skipped, since it may have been one that forbids something.
fn role(user_id: i64, key: &str) -> Result<Role> {
    Role::from_key(key).ok_or_else(|| {
        let known = Role::ALL.map(Role::key).join(", ");
        Error::Data(format!(
            "User {user_id} has the unknown role `{key}` in the table user_roles. The roles are: {known}."
        ))
    })
}
