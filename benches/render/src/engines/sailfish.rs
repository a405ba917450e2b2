//! sailfish. A component is an `include!`, which it inlines.
//!
//! The list and the board write their enums and amounts unescaped, since escaping the filter `disp` would allocate.

use sailfish::TemplateSimple;

use super::Engine;
use crate::data::{Board, Comment, Dashboard, Form, League, List, Shop};

pub const ENGINE: Engine = Engine {
    name: "sailfish",
    table: |rows| TablePage { rows }.render_once().unwrap(),
    teams: |league| TeamsPage { league }.render_once().unwrap(),
    comments: |comments| CommentsPage { comments }.render_once().unwrap(),
    shop: |shop| ShopPage { shop }.render_once().unwrap(),
    dashboard: |dashboard| DashboardPage { dashboard }.render_once().unwrap(),
    list: Some([|list| ListPage { list }.render_once().unwrap(); 2]),
    form: Some([|form| FormPage { form }.render_once().unwrap(); 2]),
    board: Some(|board| BoardPage { board }.render_once().unwrap()),
    layered_form: Some(|form| FormPage { form }.render_once().unwrap()),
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

#[derive(TemplateSimple)]
#[template(path = "sailfish/list.stpl", rm_whitespace = true, rm_newline = true)]
struct ListPage<'a> {
    list: &'a List,
}

#[derive(TemplateSimple)]
#[template(path = "sailfish/form.stpl", rm_whitespace = true, rm_newline = true)]
struct FormPage<'a> {
    form: &'a Form,
}

#[derive(TemplateSimple)]
#[template(path = "sailfish/board.stpl", rm_whitespace = true, rm_newline = true)]
struct BoardPage<'a> {
    board: &'a Board,
}
