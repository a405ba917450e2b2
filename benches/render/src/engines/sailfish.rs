//! sailfish. A component is an `include!`, which it inlines.

use sailfish::TemplateSimple;

use super::Engine;
use crate::data::{Comment, Dashboard, League, Shop};

pub const ENGINE: Engine = Engine {
    name: "sailfish",
    table: |rows| TablePage { rows }.render_once().unwrap(),
    teams: |league| TeamsPage { league }.render_once().unwrap(),
    comments: |comments| CommentsPage { comments }.render_once().unwrap(),
    shop: |shop| ShopPage { shop }.render_once().unwrap(),
    dashboard: |dashboard| DashboardPage { dashboard }.render_once().unwrap(),
};

#[derive(TemplateSimple)]
#[template(path = "sailfish/table.stpl", rm_whitespace = true, rm_newline = true)]
struct TablePage<'a> {
    rows: &'a [Vec<u32>],
}

#[derive(TemplateSimple)]
#[template(path = "sailfish/teams.stpl", rm_whitespace = true, rm_newline = true)]
struct TeamsPage<'a> {
    league: &'a League,
}

#[derive(TemplateSimple)]
#[template(path = "sailfish/comments.stpl", rm_whitespace = true, rm_newline = true)]
struct CommentsPage<'a> {
    comments: &'a [Comment],
}

#[derive(TemplateSimple)]
#[template(path = "sailfish/shop.stpl", rm_whitespace = true, rm_newline = true)]
struct ShopPage<'a> {
    shop: &'a Shop,
}

#[derive(TemplateSimple)]
#[template(path = "sailfish/dashboard.stpl", rm_whitespace = true, rm_newline = true)]
struct DashboardPage<'a> {
    dashboard: &'a Dashboard,
}
