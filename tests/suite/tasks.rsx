//! Context on a runtime whose tasks share threads and move between them.

use rsx::prelude::*;
use tokio::task::yield_now;

#[derive(Clone)]
struct Request(usize);

#[component]
fn Current() -> Html {
    <i>{rsx::context::<Request>().map(|request| request.0)}</i>
}

async fn load(id: usize) -> usize {
    yield_now().await;
    assert!(rsx::context::<Request>().is_none(), "a value outlived its tag");
    id
}

async fn page(id: usize) -> Html {
    <p>
        <rsx::Provide value={Request(load(id).await)} rsx:allow="runs-early"><Current />{load(id).await}<Current /></rsx::Provide>
        {load(id).await}<Current />
    </p>
}

#[test]
fn no_task_sees_the_value_of_another() {
    let runtime = tokio::runtime::Builder::new_multi_thread().worker_threads(4).build().unwrap();
    let tasks: Vec<_> = (0..2000).map(|id| runtime.spawn(page(id))).collect();
    for (id, task) in tasks.into_iter().enumerate() {
        let html = runtime.block_on(task).unwrap();
        assert_eq!(html.as_str(), format!("<p><i>{id}</i>{id}<i>{id}</i> {id}<i></i></p>"));
    }
}
