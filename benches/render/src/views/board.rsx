//! A board of cards, from a second design system: wrappers that pass attributes on, struct slots and owned props.

use rsx::classes;
use rsx::prelude::*;

use super::design::Layout;
use crate::data::{Board, Priority, Task, Viewer};

pub fn page(board: &Board) -> Html {
    <rsx::Provide value={board.viewer}>
        <Layout title={board.name}>
            <div class="board">{board.tasks.iter().map(|task| <TaskCard {task} />)}</div>
        </Layout>
    </rsx::Provide>
}

#[component]
fn TaskCard(task: &Task) -> Html {
    let viewer: Viewer = rsx::context().expect("the page provides the viewer");
    <Card
        title={task.title}
        href={format!("/tasks/{}", task.slug)}
        attr:class={format!("card-{}", task.priority)}
        attr:data-id={task.id}
        rsx:trim
    >
        {for label in &task.labels { <WithTag href=f"/labels/{label}">{label}</WithTag> }}
        <p>Due in {task.days} days, budget {format!("{:.2}", task.budget)} {viewer.currency}</p>
        <Avatar src={format!("/avatars/{}.png", task.id)} name={task.owner} />
        <WithFooter rsx:trim>
            <Action priority={task.priority} attr:hx-post=f"/tasks/{task.id}/done" attr:disabled={task.is_blocked}>
                Done
            </Action>
            <IconAction icon="trash" attr:class="danger" attr:type="submit" attr:aria-label=f"Delete {task.title}" />
        </WithFooter>
    </Card>
}

#[component]
struct Tag<'a> {
    href: &'a str,
    children: Html,
}

#[component]
fn Card(
    title: &str,
    href: String,
    #[slot(tag)] tags: Vec<Tag<'_>>,
    #[slot] footer: Html,
    attrs: Attrs,
    children: Children,
) -> Html {
    <article class="card" {..attrs} rsx:trim>
        <h2><a {href}>{title}</a></h2>
        <ul class="tags">{for tag in &tags { <li><a href={tag.href}>{tag.children}</a></li> }}</ul>
        {children}
        <footer>{footer}</footer>
    </article>
}

#[component]
fn Avatar(src: String, name: &str, #[default(32)] size: u16, attrs: Attrs) -> Html {
    <img class="avatar" {src} alt={name} width={size} height={size} {..attrs}>
}

#[component]
fn Action(#[default] priority: Priority, attrs: Attrs, children: Children) -> Html {
    <button class={classes!["action", priority]} type="button" {..attrs}>{children}</button>
}

#[component]
fn IconAction(icon: &str, attrs: Attrs) -> Html {
    <Action attr:class="action-icon" {..attrs}>
        <svg class={format!("icon icon-{icon}")} aria-hidden="true"></svg>
    </Action>
}
