//! askama. A component is a macro, which it inlines.

use askama::Template;

use super::Engine;
use crate::data::{Comment, Dashboard, League, Shop};

pub const ENGINE: Engine = Engine {
    name: "askama",
    table: |rows| TablePage { rows }.render().unwrap(),
    teams: |league| TeamsPage { league }.render().unwrap(),
    comments: |comments| CommentsPage { comments }.render().unwrap(),
    shop: |shop| ShopPage { shop }.render().unwrap(),
    dashboard: |dashboard| DashboardPage { dashboard }.render().unwrap(),
    list: None,
    form: None,
    board: None,
    layered_form: None,
};

#[derive(Template)]
#[template(path = "askama/table.html")]
struct TablePage<'a> {
    rows: &'a [Vec<u32>],
}

#[derive(Template)]
#[template(path = "askama/teams.html")]
struct TeamsPage<'a> {
    league: &'a League,
}

#[derive(Template)]
#[template(path = "askama/comments.html")]
struct CommentsPage<'a> {
    comments: &'a [Comment],
}

#[derive(Template)]
#[template(path = "askama/shop.html")]
struct ShopPage<'a> {
    shop: &'a Shop,
}

#[derive(Template)]
#[template(path = "askama/dashboard.html")]
struct DashboardPage<'a> {
    dashboard: &'a Dashboard,
}
